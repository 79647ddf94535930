"""Rows of cells, from a CSV file, a workbook or a frame, as records with named fields."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rmwa_viz.formats.headers import header_fields
from rmwa_viz.model import InputError
from rmwa_viz.model.errors import excerpt
from rmwa_viz.model.validation import MAX_ARCS, MAX_VERTICES, is_blank, too_large
from rmwa_viz.text import Message

MOST_ROWS = MAX_ARCS + MAX_VERTICES + 100
MOST_COLUMNS = 100
NUMBER_FIELDS = ("cost", "resource", "budget", "x", "y")

_COMMA_DECIMAL = re.compile(r"[-+−]?\d*,\d+(e[-+]?\d+)?", re.IGNORECASE)
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")


class Record(NamedTuple):
    sheet: str
    line: int
    values: dict[str, object]  # the cells that are not blank

    @property
    def place(self) -> Message:
        return place(self.sheet, self.line)


def place(sheet: str, line: int) -> Message:
    return Message("place.sheet" if sheet else "place.line", sheet=sheet, line=line)


def fault(where: Message, key: str, /, **arguments: object) -> InputError:
    return InputError.of("at", place=where, cause=Message(f"error.{key}", **arguments))


@dataclass
class Sheet:
    records: list[Record] = field(default_factory=list)
    fields: set[str] = field(default_factory=set)
    unknown_columns: list[str] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


def read_sheet(name: str, rows: Iterable[tuple[int, Sequence[object]]], decimal_comma: bool = False) -> Sheet:
    """`rows` come with their line numbers. A sheet may hold a second table below the first.

    `decimal_comma` says that the file's dialect makes a comma in a number likely to be a decimal one.
    """
    sheet, header, skipped = Sheet(), None, []
    named: Sequence[object] = ()
    for line, cells in rows:
        if len(cells) > MOST_COLUMNS and not all(map(is_blank, cells[MOST_COLUMNS:])):
            raise fault(place(name, line), "too_wide", limit=MOST_COLUMNS)
        cells = cells[:MOST_COLUMNS]
        filled = [(column, cell) for column, cell in enumerate(cells) if not is_blank(cell)]
        if not filled:
            continue
        fields = header_fields(cells)
        if fields and (header is None or _starts_a_table(fields)):
            header, named = fields, cells
            _take_header(sheet, fields, cells, place(name, line))
        elif header is None:
            skipped.append(line)
        else:
            column, last = filled[-1]
            if column >= len(header) or is_blank(named[column]):
                raise fault(place(name, line), "stray_cell", value=excerpt(last))
            sheet.records.append(Record(name, line, {f: cell for c, cell in filled if (f := header[c])}))
        if len(sheet.records) + len(skipped) > MOST_ROWS:
            raise too_large()
    if skipped and header:
        sheet.notes.append(Message("note.skipped", place=place(name, skipped[0]), count=len(skipped)))
    _settle_decimal_marks(sheet.records, decimal_comma)
    return sheet


def _starts_a_table(fields: list[str | None]) -> bool:
    """Below a header, a half-typed arc from "i" to "j" must not pass for another."""
    return "cost" in fields or "from" not in fields


def _take_header(sheet: Sheet, fields: list[str | None], cells: Sequence[object], where: Message) -> None:
    for name, cell in zip(fields, cells, strict=True):
        if name is None and not is_blank(cell):
            sheet.unknown_columns.append(excerpt(cell))
        elif name is not None and fields.count(name) > 1:
            rivals = [excerpt(c) for f, c in zip(fields, cells, strict=True) if f == name]
            raise fault(where, "two_columns", columns=rivals)
    sheet.fields.update(filter(None, fields))


def _settle_decimal_marks(records: list[Record], decimal_comma: bool) -> None:
    """1,5 is one and a half. 1,500 and 1.500 could have a thousands mark, so the other numbers must tell."""
    marked = [
        (record, name, text.strip())
        for record in records
        for name in NUMBER_FIELDS
        if isinstance(text := record.values.get(name), str) and ("," in text or "." in text)
    ]
    plain = [text for _, _, text in marked if not _THOUSANDS.fullmatch(text)]
    has_comma = any(_COMMA_DECIMAL.fullmatch(text) for text in plain)
    has_point = any("," not in text for text in plain)
    for record, name, text in marked:
        if _THOUSANDS.fullmatch(text):
            point_is_doubtful = has_comma or (decimal_comma and not has_point)
            if (has_point or not has_comma) if "," in text else point_is_doubtful:
                raise fault(record.place, "ambiguous_number", value=text, whole=re.sub("[.,]", "", text))
        if _COMMA_DECIMAL.fullmatch(text):
            record.values[name] = text.replace(",", ".")
