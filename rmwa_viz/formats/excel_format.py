"""Excel workbooks: a sheet for the arcs and one for the vertices."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell

from rmwa_viz.formats.json_text import cell_text
from rmwa_viz.formats.sheets import MOST_COLUMNS, MOST_ROWS, Sheet, fault, place, read_sheet
from rmwa_viz.formats.tabular import side_by_side, to_rows
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.errors import excerpt
from rmwa_viz.model.validation import too_large
from rmwa_viz.text import Message

MAX_UNPACKED_BYTES = 60 * 2**20
MAX_PARTS = 200
LAST_ROW = 1_048_576
EXCEL_DIGITS = 15


def read_excel(data: bytes, name: str = "") -> list[Sheet]:
    try:
        has_formulas = _inspect(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that we do not read
            values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if has_formulas else None
            return [_read(tab, formulas and formulas[tab.title], name) for tab in values.worksheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets a damaged part raise anything
        raise InputError.of("workbook", cause=excerpt(error)) from None


def write_excel(instance: Instance) -> bytes:
    tables = to_rows(instance)
    book = openpyxl.Workbook(write_only=True)
    for title, rows in (
        ("Arcs", tables["arcs"]),
        ("Vertices", side_by_side(tables["vertices"], tables["about"])),
    ):
        tab = book.create_sheet(title)
        tab.freeze_panes = "A2"
        for row in rows:
            tab.append([_cell(tab, value) for value in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _inspect(data: bytes) -> bool:
    """Refuses a workbook that is too large before it is parsed. True if it has formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise InputError.of("workbook_too_large", megabytes=MAX_UNPACKED_BYTES >> 20, parts=MAX_PARTS)
        rows, has_formulas = 0, False
        for part in (part for part in parts if "worksheets/" in part.filename):
            with archive.open(part) as stream:
                xml = stream.read(part.file_size)
            rows += xml.count(b"</row>")
            has_formulas |= re.search(rb"<(\w+:)?f[ >]", xml) is not None
            if rows > MOST_ROWS:
                raise too_large()
    return has_formulas


def _read(tab: Any, formulas: Any, file: str) -> Sheet:
    name = f"{file} {tab.title}".strip()
    sheet = read_sheet(name, _rows(tab, formulas, name))
    if not sheet.fields:
        sheet.notes.append(Message("note.unused_sheet", sheet=name))
    return sheet


def _rows(tab: Any, formulas: Any, name: str) -> Iterator[tuple[int, list[object]]]:
    for each in filter(None, (tab, formulas)):
        each.reset_dimensions()  # some programs state them wrongly
    sources = formulas.iter_rows() if formulas else None
    for line, cells in enumerate(tab.iter_rows(), 1):
        if line > LAST_ROW or len(cells) > 10 * MOST_COLUMNS:
            raise too_large()
        for cell, source in zip(cells, next(sources) if sources else cells, strict=True):
            if cell.data_type == "e" or (
                source.data_type == "f" and cell.value is None and cell.data_type == "n"
            ):
                raise fault(place(name, line), "formula", cell=cell.coordinate)
        yield line, [_shown(cell.value) for cell in cells]


def _shown(value: object) -> object:
    """Excel shows 0.1 + 0.2 as 0.3, and that is what its user means."""
    return float(f"{value:.{EXCEL_DIGITS}g}") if isinstance(value, float) else value


def _cell(tab: Any, value: object) -> object:
    """A number that Excel would round is written as text, and text is never a formula."""
    if value is None or value == "":
        return None
    if isinstance(value, int | float | Fraction):
        if Fraction(f"{float(value):.{EXCEL_DIGITS}g}") == Fraction(cell_text(value)):
            return float(value) if isinstance(value, Fraction) else value
        value = cell_text(value)
    cell = WriteOnlyCell(tab, value)
    cell.data_type, cell.number_format = "s", "@"
    return cell
