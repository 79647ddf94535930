"""pyvis's option methods, for a Network whose options are a plain dict.

pyvis's own need its Options object, and its `set_options` would discard the settings that hold the picture still.
"""

import json
from collections.abc import Callable
from typing import Any

from pyvis.network import Network


class AdjustableNetwork(Network):  # type: ignore[misc]
    def set_options(self, options: str) -> None:
        """Adds to the options. Takes JSON, also after "const options =", as the buttons generate it."""
        _merge(self.options, json.JSONDecoder().raw_decode(options, max(options.find("{"), 0))[0])

    def show_buttons(self, filter_: list[str] | str | bool | None = None) -> None:
        self.conf = self.widget = True
        self._set(configure={"enabled": True, "filter": filter_ or True})

    def toggle_physics(self, status: bool) -> None:
        self._set(physics={"enabled": status})

    def toggle_stabilization(self, status: bool) -> None:
        self._set(physics={"stabilization": {"enabled": status}})

    def toggle_drag_nodes(self, status: bool) -> None:
        self._set(interaction={"dragNodes": status})

    def toggle_hide_edges_on_drag(self, status: bool) -> None:
        self._set(interaction={"hideEdgesOnDrag": status})

    def toggle_hide_nodes_on_drag(self, status: bool) -> None:
        self._set(interaction={"hideNodesOnDrag": status})

    def set_edge_smooth(self, smooth_type: str) -> None:
        self._set(edges={"smooth": {"enabled": True, "type": smooth_type}})

    def inherit_edge_colors(self, status: bool | str) -> None:
        self._set(edges={"color": {"inherit": status}})

    def barnes_hut(self, *args: float, **kwargs: float) -> None:
        self._use("barnesHut", lambda plain: plain.barnes_hut(*args, **kwargs))

    def force_atlas_2based(self, *args: float, **kwargs: float) -> None:
        self._use("forceAtlas2Based", lambda plain: plain.force_atlas_2based(*args, **kwargs))

    def repulsion(self, *args: float, **kwargs: float) -> None:
        self._use("repulsion", lambda plain: plain.repulsion(*args, **kwargs))

    def hrepulsion(self, *args: float, **kwargs: float) -> None:
        self._use("hierarchicalRepulsion", lambda plain: plain.hrepulsion(*args, **kwargs))

    def _use(self, solver: str, choose: Callable[[Network], None]) -> None:
        plain = Network()  # it knows the defaults, and vis-network's names for them
        choose(plain)
        self._set(physics={"solver": solver, solver: vars(plain.options.physics[solver])})

    def _set(self, **options: Any) -> None:
        _merge(self.options, options)


def _merge(options: dict[str, Any], changes: dict[str, Any]) -> None:
    for name, value in changes.items():
        present = options.get(name)
        if isinstance(present, dict) and isinstance(value, dict):
            _merge(present, value)
        elif isinstance(present, dict) and "enabled" in present and isinstance(value, bool):
            present["enabled"] = value  # vis-network's short form, which pyvis cannot read
        else:
            options[name] = value
