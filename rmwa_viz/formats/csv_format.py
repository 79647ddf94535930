"""CSV and TSV. One file holds a whole instance: arcs, vertices and the name stand side by side."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from rmwa_viz.formats.headers import header_fields
from rmwa_viz.formats.json_text import cell_text
from rmwa_viz.formats.sheets import Sheet, fault, place, read_sheet
from rmwa_viz.formats.tabular import Rows, side_by_side, to_rows
from rmwa_viz.model import Instance

DELIMITERS = ",;\t|，"
HEADER_WITHIN = 50  # lines
# A spreadsheet would run such text as a formula. An apostrophe keeps it text, and reading takes it off.
_FORMULA = re.compile(r"'*[=+\-@＝＋－＠]")


def read_csv(text: str, name: str = "") -> list[Sheet]:
    delimiter = max(DELIMITERS, key=lambda delimiter: _known_columns(text, delimiter))
    return [read_sheet(name, _rows(text, delimiter, name), decimal_comma=delimiter == ";")]


def write_csv(instance: Instance, delimiter: str = ",") -> bytes:
    return csv_bytes(side_by_side(*to_rows(instance).values()), delimiter)


def csv_bytes(rows: Rows, delimiter: str = ",") -> bytes:
    """With a byte-order mark, without which Excel misreads Chinese."""
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(
        ["'" + cell if isinstance(cell, str) and _FORMULA.match(cell) else cell_text(cell) for cell in row]
        for row in rows
    )
    return out.getvalue().encode("utf-8-sig")


def _known_columns(text: str, delimiter: str) -> int:
    try:
        rows = list(
            islice(csv.reader(io.StringIO(text[:20_000], newline=""), delimiter=delimiter), HEADER_WITHIN)
        )
    except csv.Error:
        return 0
    return max((sum(map(bool, header_fields(row) or ())) for row in rows), default=0)


def _rows(text: str, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    # The sentinel ends up inside a cell if a quote is never closed; strict mode would also refuse `"a" ,b`.
    lines = io.StringIO(text + "\n\ufffe", newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if row == ["\ufffe"]:
                return
            if row and row[-1].endswith("\ufffe"):
                raise fault(place(name, line), "open_quote")
            yield line, [cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell for cell in row]
            line = reader.line_num + 1
    except csv.Error:
        raise fault(place(name, line), "open_quote") from None
