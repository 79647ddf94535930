"""The graph as a pyvis Network: the bare one that the player mounts, and one state for a notebook."""

import re
import webbrowser
from html import escape
from pathlib import Path
from typing import Any

from pyvis.network import Network

from rmwa_viz.decimals import format_number
from rmwa_viz.render.lettering import arc_label, budget_text, short_name
from rmwa_viz.render.looks import arc_looks
from rmwa_viz.render.network_options import AdjustableNetwork
from rmwa_viz.render.scene import LOOP_RADIUS, Scene, build_scene
from rmwa_viz.render.style import ARC_LOOKS, PALETTES, SIZES, edge_options, node_colours
from rmwa_viz.solvers.state import State

MARGINS, BUTTONS_HEIGHT = 50, 400  # pixels that pyvis's page needs beside the picture
_OUTSIDE_TAG = re.compile(r'<link\s+href="https://[^>]*>|<script\s+src="https://[^>]*></script>')


def inline_frame(page: str, width: str, height: str) -> str:
    """A whole page inside a notebook's output, which keeps their styles and keys apart."""
    style = escape(f"width: {width}; height: {height}; border: 0")
    return f'<iframe srcdoc="{escape(page)}" style="{style}" title="rmwa-viz" allowfullscreen></iframe>'


class OfflineNetwork(AdjustableNetwork):
    """pyvis, without its requests for Bootstrap and its dependence on the system's code page."""

    def __init__(self, notebook: bool = False) -> None:
        super().__init__(directed=True, notebook=notebook, cdn_resources="in_line")

    def generate_html(self, *args: Any, **kwargs: Any) -> str:
        return _OUTSIDE_TAG.sub("", super().generate_html(*args, **kwargs))

    def _repr_html_(self) -> str:
        height = f"{self.height}px" if isinstance(self.height, int) else self.height
        extra = BUTTONS_HEIGHT if self.conf else 0
        return inline_frame(self.generate_html(), self.width, f"calc({height} + {MARGINS + extra}px)")

    def write_html(
        self, name: str, local: bool = True, notebook: bool = False, open_browser: bool = False
    ) -> None:
        self.html = self.generate_html(notebook=notebook)
        Path(name).write_text(self.html, encoding="utf-8")
        if open_browser:
            webbrowser.open(Path(name).resolve().as_uri())


def bare_network(scene: Scene, notebook: bool = False) -> Network:
    network = OfflineNetwork(notebook)
    shape = "dot" if scene.is_round else "box"
    for vertex, (x, y) in scene.points.items():
        network.add_node(vertex, label=short_name(vertex), shape=shape, x=x, y=y)
    # pyvis searches this list for both ends of every arc, which is quadratic.
    node_list, network.node_ids = network.node_ids, set(network.node_ids)
    for row, (arc, bend) in enumerate(zip(scene.instance.arcs, scene.bends, strict=True)):
        if bend:
            curve = {"enabled": True, "type": "curvedCW" if bend > 0 else "curvedCCW", "roundness": abs(bend)}
            network.add_edge(arc.tail, arc.head, id=row, smooth=curve)
        else:
            network.add_edge(arc.tail, arc.head, id=row)
    network.node_ids = node_list
    network.options = {
        "physics": {"enabled": False},
        "layout": {"improvedLayout": False},
        "nodes": {
            "borderWidth": 2.5,
            "borderWidthSelected": 2.5,
            "chosen": False,
            "size": scene.half_size[0],
        },
        "edges": {
            "smooth": False,
            "chosen": False,
            "arrowStrikethrough": False,
            "selfReference": {"size": LOOP_RADIUS},
        },
    }
    return network


def state_network(state: State) -> Network:
    instance, palette, used = state.instance, PALETTES["light"], state.used
    scene = build_scene(instance)
    network = bare_network(scene, notebook=True)
    for node, vertex in zip(network.nodes, instance.vertices, strict=True):
        is_root = vertex.id == instance.root
        node.update(
            label=f"{node['label']}\n{format_number(used[vertex.id])}/{budget_text(vertex.budget)}",
            shape="circle" if scene.is_round else "box",
            margin=10,
            color=node_colours(is_root, palette),
            font={"size": SIZES["boxName"], "color": palette["paper" if is_root else "ink"]},
        )
    for arc in state.cycle:
        node = network.node_map[arc.head]
        node.update(borderWidth=SIZES["ring"], color={**node["color"], "border": palette["cycle"]})
    for edge, arc, look in zip(network.edges, instance.arcs, arc_looks(state), strict=True):
        edge.update(
            edge_options(ARC_LOOKS[look], palette),
            label=f"✕ {arc_label(arc)}" if look == "banned" else arc_label(arc),
            font={"size": SIZES["label"], "background": palette["paper"]},
        )
    return network
