"""The instance after an edit, without checking all the other rows again."""

from rmwa_viz.app.work.draft import Draft
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.edits import differing
from rmwa_viz.model.validation import MAX_ARCS


def revised(instance: Instance, before: Draft, after: Draft) -> Instance | None:
    """`after.instance()`, given that `instance` is `before.instance()`. None if only a full check can tell."""
    has_blank_rows = (len(before.vertices), len(before.arcs)) != (len(instance.vertices), len(instance.arcs))
    if (
        has_blank_rows
        or _outline(before) != _outline(after)
        or not len(before.arcs) <= len(after.arcs) <= MAX_ARCS
    ):
        return None
    vertex_rows, arc_rows = differing(before.vertices, after.vertices), differing(before.arcs, after.arcs)
    # The changed rows are checked as a small instance of their own.
    changed = {instance.vertices[row].id: after.vertices[row].cells for row in vertex_rows}
    ends = {instance.root, *(end for row in arc_rows for end in after.arcs[row].cells[:2])} - changed.keys()
    others = [(vertex.id,) for vertex in instance.vertices if vertex.id in ends]
    try:
        part = Instance(
            instance.root, [*changed.values(), *others], [after.arcs[row].cells for row in arc_rows]
        )
    except InputError:
        return None
    vertices, arcs = list(instance.vertices), list(instance.arcs)
    for row, vertex in zip(vertex_rows, part.vertices, strict=False):
        vertices[row] = vertex
    for row, arc in zip(arc_rows, part.arcs, strict=True):
        arcs[row : row + 1] = [arc]
    tails = {arc.tail for arc in part.arcs}
    rivals = [arc[:2] for arc in arcs if arc.tail in tails]
    if len(set(rivals)) < len(rivals):
        return None
    return instance._with_valid(vertices=tuple(vertices), arcs=tuple(arcs))


def _outline(draft: Draft) -> tuple[object, ...]:
    return draft.root, draft.name, draft.description, draft.ids()
