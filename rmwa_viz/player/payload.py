"""Everything that the player needs to show one run, as plain data."""

from collections.abc import Sequence

from rmwa_viz.analysis.verdict import Verdict
from rmwa_viz.decimals import format_number
from rmwa_viz.formats.json_text import cell_text
from rmwa_viz.model import Instance
from rmwa_viz.model.graph import Graph
from rmwa_viz.render.frames import Json, build_frames
from rmwa_viz.render.narration import pseudocode
from rmwa_viz.render.network import bare_network
from rmwa_viz.render.paper_figures import figure_steps
from rmwa_viz.render.questions import questions
from rmwa_viz.render.scene import TIDY_ARCS, budget_text, build_scene, short_name
from rmwa_viz.render.verdict_text import verdict_figures, verdict_sentence
from rmwa_viz.solvers.state import State
from rmwa_viz.text import say, section

SMALL_VERTICES = 40
DRAWN_VERTICES, DRAWN_ARCS = 3000, 30_000
WORDS = ("player", "legend", "outcome", "phase", "list", "predict", "challenge")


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


def run_payload(
    instance: Instance, states: Sequence[State], method: str, lang: str, with_questions: bool = False
) -> Json:
    return {
        "lang": lang,
        "method": method,
        "questions": _questions(instance, states, lang) if with_questions else None,
        "words": {name: section(lang, name) for name in WORDS},
        "graph": graph_payload(instance, lang),
        "code": pseudocode(method, lang),
        "figures": figure_steps(instance, method),
        **build_frames(instance, states, lang),
    }


def verdict_payload(instance: Instance, verdict: Verdict, is_final: bool, lang: str) -> Json:
    best, tree = verdict.best, set(verdict.best.arcs)
    return {
        "status": best.status,
        "hgda": None if verdict.hgda.cost is None else format_number(verdict.hgda.cost),
        "optimum": cell_text(best.cost) if best.status == "optimal" else None,
        "figures": verdict_figures(verdict, lang),
        "text": verdict_sentence(instance, verdict, is_final).text(lang),
        "tree": None if best.cost is None else [row for row, arc in enumerate(instance.arcs) if arc in tree],
    }


def blank_payload(method: str, lang: str) -> Json:
    """A run on a graph that has no vertices yet."""
    run = run_payload(Instance("1", [("1",)], []), [], method, lang)
    frame = {"text": say(lang, "draw.blank"), "phase": "start", "cost": "0"}
    return {**run, "graph": {**run["graph"], "vertices": []}, "frames": [frame]}


def _size(instance: Instance) -> str:
    vertices, arcs = len(instance.vertices), len(instance.arcs)
    if vertices > DRAWN_VERTICES or arcs > DRAWN_ARCS:
        return "undrawn"
    return "large" if vertices > SMALL_VERTICES or arcs > TIDY_ARCS else "small"


def _questions(instance: Instance, states: Sequence[State], lang: str) -> list[Json]:
    graph = Graph(instance)
    return [
        {
            "askedAt": question.asked_at,
            "answeredAt": question.answered_at,
            "line": question.line,
            "vertices": [] if question.vertex is None else [graph.position[question.vertex]],
            "text": question.text.text(lang),
            "options": [
                (arc and graph.row[arc], right, why.text(lang)) for arc, right, why in question.options
            ],
        }
        for question in questions(instance, states)
    ]
