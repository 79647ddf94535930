"""The graph as the player draws it."""

from rmwa_viz.decimals import format_number
from rmwa_viz.model import Instance
from rmwa_viz.render.frames import Json
from rmwa_viz.render.lettering import budget_text, name_lines, short_name
from rmwa_viz.render.network import bare_network
from rmwa_viz.render.scene import TIDY_ARCS, build_scene
from rmwa_viz.text import say

SMALL_VERTICES = 40
DRAWN_VERTICES, DRAWN_ARCS = 3000, 30_000


def graph_payload(instance: Instance, lang: str) -> Json:
    scene = build_scene(instance)
    network = bare_network(scene)
    index = {vertex.id: row for row, vertex in enumerate(instance.vertices)}
    return {
        "root": index[instance.root],
        "vertices": [
            {
                "name": vertex.id,
                "label": short_name(vertex.id),
                "lines": name_lines(vertex.id),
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
        "size": _size(instance),
        "note": say(lang, "player.undrawn", vertices=DRAWN_VERTICES, arcs=DRAWN_ARCS),
    }


def _size(instance: Instance) -> str:
    vertices, arcs = len(instance.vertices), len(instance.arcs)
    if vertices > DRAWN_VERTICES or arcs > DRAWN_ARCS:
        return "undrawn"
    return "large" if vertices > SMALL_VERTICES or arcs > TIDY_ARCS else "small"
