"""Reading and writing instances."""

from os import PathLike
from pathlib import Path

from rmwa_viz.formats.json_format import read_json, write_json
from rmwa_viz.model import InputError, Instance


def load(path: str | PathLike[str]) -> Instance:
    """Read an instance from a JSON file."""
    try:
        return read_json(Path(path).read_text(encoding="utf-8-sig"))
    except (OSError, UnicodeError) as error:
        raise InputError.of("unreadable", path=str(path), cause=str(error)) from None


def save(instance: Instance, path: str | PathLike[str]) -> None:
    Path(path).write_text(write_json(instance), encoding="utf-8")
