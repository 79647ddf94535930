"""Rows under no known header: a header in other words, or none, or a first line `n m root`."""

import re

from rmwa_viz.formats.headers import could_be_header
from rmwa_viz.formats.tables import Row, Table, fault, is_number, name_of, place
from rmwa_viz.model.validation import MAX_VERTICES, is_blank, too_large
from rmwa_viz.text import Message

_COMMENT = re.compile(
    r"\s*(%|//|#(?!N/A$|(DIV/0|REF|VALUE|NUM|NULL)!|NAME\?))"
)  # a spreadsheet's error is none


def is_comment(cell: object) -> bool:
    return isinstance(cell, str) and _COMMENT.match(cell) is not None


def unrecognised_tables(sheet: str, rows: list[Row]) -> list[Table]:
    if not rows:
        return []
    plain = [row for row in rows if not is_comment(row.cells[0]) and len(row.filled()) > 1] or rows
    first = plain[0]
    above = [row for row in rows if row.line < first.line]
    below = [row for row in rows if row.line > first.line]
    table = Table("sheet", [], below, sheet, rows[0].line, is_sure=False)
    if above:
        table.notes.append(Message("note.skipped", place=place(sheet, above[0].line), count=len(above)))
    if could_be_header(first.cells):
        table.headers = list(map(name_of, first.cells))
        return [table]
    if counted := _counted(table, first, plain[1:]):
        return counted
    table.rows = [first, *below]
    _by_position(table, first)
    return [table]


def _by_position(table: Table, first: Row) -> None:
    columns = [column for column, cell in enumerate(first.cells) if not is_blank(cell)]
    if len(columns) > 2 and is_number(first.cells[columns[2]]):
        has_resource = len(columns) > 3 and is_number(first.cells[columns[3]])
        table.given = dict(zip(columns, ("from", "to", "cost", "resource")[: 3 + has_resource], strict=False))


def _counted(table: Table, first: Row, arcs: list[Row]) -> list[Table]:
    """`n m` or `n m root` before the arcs. It is an arc itself if it is as wide as one and the counts are off."""
    texts = list(map(name_of, first.cells))
    if not arcs or len(texts) not in (2, 3) or len(arcs[0].cells) < 3:
        return []
    if not all(text.isdecimal() and len(text) < 10 for text in texts[:2]):
        return []
    count, arc_count = int(texts[0]), int(texts[1])
    names = dict.fromkeys(name_of(cell) for row in arcs for cell in row.cells[:2])
    where = place(table.sheet, first.line)
    if arc_count != len(arcs) or len(names) > count:
        counts = {"n": count, "m": arc_count, "vertices": len(names), "arcs": len(arcs)}
        if len(texts) == len(arcs[0].cells):
            if len(names) == count:
                table.notes.append(Message("note.counts_as_arc", place=where, **counts))
            return []
        table.error = fault(where, "counts", **counts)
    if count > MAX_VERTICES:
        table.error, count = too_large(), 0
    start = 0 if "0" in names or texts[2:] == ["0"] else 1
    numbered = dict.fromkeys(str(number) for number in range(start, start + count))
    is_numbered = names.keys() <= numbered.keys()
    if len(texts) == 3 and texts[2] not in (numbered if is_numbered else names) and len(arcs[0].cells) == 3:
        return []
    if not is_numbered and len(names) < count:
        table.notes.append(Message("note.fewer_vertices", place=where, n=count, vertices=len(names)))
    _by_position(table, arcs[0])
    table.notes.append(Message("note.counts", place=where))
    root = texts[2] if len(texts) == 3 else None
    rows = [Row(first.line, [name]) for name in (numbered if is_numbered else names)]
    vertices = Table("sheet", ["vertex"], rows, table.sheet, first.line, is_implied=True)
    if root is None:
        return [table, vertices]
    roots = Table("graph", ["root"], [Row(first.line, [root])], table.sheet)
    return [table, vertices, roots]
