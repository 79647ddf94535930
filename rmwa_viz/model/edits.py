"""Which rows an edit changed. What was worked out for the others may still hold."""

from collections.abc import Sequence
from typing import NamedTuple

from rmwa_viz.model.instance import Instance


class ChangedRows(NamedTuple):
    """With the rows that only the longer of two tables has."""

    vertices: list[int]
    arcs: list[int]


def differing(before: Sequence[object], after: Sequence[object]) -> list[int]:
    pairs = enumerate(zip(before, after, strict=False))
    changed = [row for row, (old, new) in pairs if old is not new and old != new]
    return [*changed, *range(*sorted([len(before), len(after)]))]


def changed_rows(before: Instance, after: Instance) -> ChangedRows | None:
    """None if the root differs, a vertex has another name, or an arc has moved to another row."""
    rows = ChangedRows(differing(before.vertices, after.vertices), differing(before.arcs, after.arcs))
    if before.root != after.root or any(
        old.id != new.id for old, new in zip(before.vertices, after.vertices, strict=False)
    ):
        return None
    old_rows = {before.arcs[row][:2]: row for row in rows.arcs if row < len(before.arcs)}
    has_moved = any(
        old_rows.get(after.arcs[row][:2], row) != row for row in rows.arcs if row < len(after.arcs)
    )
    return None if has_moved else rows
