"""Everything that the player needs to show one run, as plain data."""

from collections.abc import Sequence

from rmwa_viz.decimals import format_number
from rmwa_viz.model import Instance
from rmwa_viz.render.frames import Json, build_frames
from rmwa_viz.render.network import bare_network
from rmwa_viz.render.paper_figures import figure_steps
from rmwa_viz.render.scene import budget_text, build_scene, short_name
from rmwa_viz.solvers.state import State
from rmwa_viz.text import section


def graph_payload(instance: Instance) -> Json:
    scene = build_scene(instance)
    network = bare_network(scene)
    index = {vertex.id: row for row, vertex in enumerate(instance.vertices)}
    return {
        "root": index[instance.root],
        "vertices": [
            {
                "name": vertex.id,
                "label": short_name(vertex.id),
                "budget": budget_text(vertex.budget),
                "x": node["x"],
                "y": node["y"],
            }
            for vertex, node in zip(instance.vertices, network.nodes, strict=True)
        ],
        # Vertices go by number in the browser: vis-network keeps ids as object keys, where "__proto__" breaks.
        "arcs": [
            (
                index[edge["from"]],
                index[edge["to"]],
                format_number(arc.cost),
                format_number(arc.resource),
                spot,
                edge.get("smooth", 0),
            )
            for arc, edge, spot in zip(instance.arcs, network.edges, scene.label_spots, strict=True)
        ],
        "options": network.options,
        "shape": network.nodes[0]["shape"],
        "halfSize": scene.half_size,
        "scale": scene.scale,
    }


def run_payload(instance: Instance, states: Sequence[State], method: str, lang: str) -> Json:
    return {
        "lang": lang,
        "words": {name: section(lang, name) for name in ("player", "legend", "outcome", "phase")},
        "graph": graph_payload(instance),
        "code": [(key, *line.split("|")) for key, line in section(lang, f"code.{method}").items()],
        "figures": figure_steps(instance, method),
        **build_frames(instance, states, lang),
    }
