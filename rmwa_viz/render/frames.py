"""States as frames for the player. A frame holds only what its step changes or points at."""

from collections.abc import Sequence
from typing import Any

from rmwa_viz.decimals import format_number
from rmwa_viz.formats.json_text import cell_text
from rmwa_viz.model import Instance
from rmwa_viz.model.graph import Graph
from rmwa_viz.render.looks import LOOK_OF_MARK, passing_looks
from rmwa_viz.render.narration import caption
from rmwa_viz.render.narration.caption import Caption, WorkList
from rmwa_viz.solvers.state import Selection, State, changes

Json = dict[str, Any]


def build_frames(instance: Instance, states: Sequence[State], lang: str) -> Json:
    """The frames, and the work lists that they refer to by number. docs/architecture.md has the fields."""
    graph, now = Graph(instance), Selection(instance)
    frames: list[Json] = []
    lists: list[Json] = []
    for state in states:
        said = caption(state)
        touched: dict[str, None] = {}
        marks = []
        for arc, mark in changes(state):
            now.mark(arc, mark)
            marks.append((graph.row[arc], LOOK_OF_MARK[mark]))
            touched[arc.tail] = touched[arc.head] = None
        if said.work and not said.cursor:
            lists.append(_work_list(said.work(), graph, lang))
        group = said.grouping
        frame: Json = {
            "text": said.text.text(lang),
            "line": said.line,
            "phase": said.phase,
            "cost": format_number(state.cost),
            "marks": marks,
            "loads": [_load(vertex, graph, now) for vertex in touched],
            "looks": [(graph.row[arc], look) for arc, look in passing_looks(state).items()],
            "labels": [(graph.row[arc], label) for arc, label in said.labels.items()],
            "arcs": [graph.row[arc] for arc in said.arcs],
            "vertices": [graph.position[vertex] for vertex in said.vertices],
            "work": said.work and (len(lists) - 1, said.cursor),
            "tick": said.tick,
            "group": None
            if group is None
            else (group.number, [graph.row[a] for a in group.cycle], group.inner),
        }
        frames.append({key: value for key, value in frame.items() if value} | _diagrams(said, graph, lang))
    return {"frames": frames, "lists": lists}


def _diagrams(said: Caption, graph: Graph, lang: str) -> Json:
    fields: Json = {}
    if said.second is not None:
        fields["second"] = [graph.row[arc] for arc in said.second]
    if said.nodes:
        fields["nodes"] = [
            (number, parent, name.text(lang), cell_text(value), note.text(lang) if note else "", look)
            for number, parent, name, value, note, look in said.nodes
        ]
    if said.node is not None:
        fields["node"] = [said.node]
    if point := said.point:
        fields["point"] = (point.x, [None if value is None else format_number(value) for value in point[1:]])
    return fields


def _load(vertex: str, graph: Graph, now: Selection) -> tuple[int, str, int, int]:
    used = now.used[vertex]
    return (
        graph.position[vertex],
        format_number(used),
        len(now.into[vertex]),
        int(not graph.affords(vertex, used)),
    )


def _work_list(work: WorkList, graph: Graph, lang: str) -> Json:
    rows = [(graph.row[row.arc], cell_text(row.number), row.outcome) for row in work.rows]
    return {"title": work.title.text(lang), "measure": work.measure, "rows": rows}
