"""Reading and writing instances. A file is read by what it holds, and written by its extension."""

import sys
from collections.abc import Callable, Collection
from os import PathLike
from pathlib import Path

from rmwa_viz.formats.csv_format import read_csv, write_csv
from rmwa_viz.formats.decoding import decode
from rmwa_viz.formats.graphml_format import read_graphml, write_graphml
from rmwa_viz.formats.json_format import read_json, write_json
from rmwa_viz.formats.loaded import Loaded, warn_of_notes
from rmwa_viz.formats.reading import Choices, Preview
from rmwa_viz.formats.sheets import Sheet
from rmwa_viz.formats.tabular import from_sheets
from rmwa_viz.model import InputError, Instance
from rmwa_viz.text import Message

FilePath = str | PathLike[str]

MAX_FILE_BYTES = 20 * 2**20


def _write_excel(instance: Instance) -> bytes:
    from rmwa_viz.formats.excel_format import write_excel  # openpyxl is slow to import

    return write_excel(instance)


WRITERS: dict[str, Callable[[Instance], bytes]] = {
    ".json": lambda instance: write_json(instance).encode(),
    ".csv": write_csv,
    ".tsv": lambda instance: write_csv(instance, "\t"),
    ".xlsx": _write_excel,
    ".graphml": write_graphml,
}


def load(path: FilePath, *, budgets: FilePath | None = None, encoding: str | None = None) -> Instance:
    """Read JSON, CSV, TSV, Excel or GraphML. What had to be assumed, such as the root, comes as warnings.

    `budgets` is a second table, for an arc list that has none. `encoding` overrides the guess of a code page.
    """
    return warn_of_notes(read_files(path, budgets, encoding))


def save(instance: Instance, path: FilePath) -> None:
    """Write .json, .csv, .tsv, .xlsx or .graphml. Each reads back as an equal instance."""
    write_file(path, WRITERS[extension_of(path, WRITERS)](instance))


def read_files(path: FilePath, budgets: FilePath | None, encoding: str | None) -> Loaded:
    return read(_read_file(path), None if budgets is None else _read_file(budgets), encoding)


def read(data: bytes, budgets: bytes | None = None, encoding: str | None = None) -> Loaded:
    notes: list[Message] = []
    content = _open(data, "", encoding, notes)
    if budgets is not None:
        second = _open(budgets, "budgets", encoding, notes)
        if isinstance(content, Loaded) or isinstance(second, Loaded):
            raise InputError.of("budgets_twice" if isinstance(content, Loaded) else "no_budgets")
        content = from_sheets(content, second)
    loaded = content if isinstance(content, Loaded) else from_sheets(content)
    return Loaded(loaded.instance, (*notes, *loaded.notes))


def preview(data: bytes, budgets: bytes | None = None, choices: Choices = Choices()) -> Preview:  # noqa: B008
    try:
        instance, notes = read(data, budgets, choices.encoding)
    except InputError as error:
        return Preview(error=error, needs_review=True)
    ids = [vertex.id for vertex in instance.vertices]
    return Preview(vertices=ids, root=instance.root, instance=instance, notes=list(notes))


def starts_with_header(text: str) -> bool:
    try:
        return bool(read_csv(text.partition("\n")[0])[0].fields)
    except InputError:
        return False


def check_file_size(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError.of("file_too_large", megabytes=MAX_FILE_BYTES >> 20)


def extension_of(path: FilePath, known: Collection[str]) -> str:
    extension = Path(path).suffix.lower()
    if extension not in known:
        raise InputError.of("extension", path=str(path), known=", ".join(known))
    return extension


def write_file(path: FilePath, data: bytes) -> None:
    try:
        if sys.platform == "win32" and Path(path).is_char_device():  # "nul.json" would swallow the data
            raise InputError.of("device_name", path=str(path))
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError.of("unwritable", path=str(path), cause=error.strerror) from None


def _read_file(path: FilePath) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError.of("unreadable", path=str(path), cause=error.strerror) from None


def _open(data: bytes, name: str, encoding: str | None, notes: list[Message]) -> Loaded | list[Sheet]:
    check_file_size(data)
    if data.startswith(b"PK\x03\x04"):
        from rmwa_viz.formats.excel_format import read_excel

        return read_excel(data, name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError.of("old_workbook")
    text = decode(data, encoding, notes).rstrip("\x1a")  # the end-of-file mark of old Windows tools
    start = text.lstrip()[:1]
    if not start:
        raise InputError.of("empty")
    if start in "{[":
        return Loaded(read_json(text))
    return read_graphml(text) if start == "<" else read_csv(text, name)
