"""An instance as JSON, version 1."""

from typing import Any

from rmwa_viz.formats.json_text import dump_json, parse_json
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.errors import excerpt, table_row

VERSION = 1
VERTEX_FIELDS = ("id", "budget", "x", "y")
ARC_FIELDS = ("from", "to", "cost", "resource")


def read_json(text: str) -> Instance:
    return from_document(parse_json(text))


def write_json(instance: Instance) -> str:
    return dump_json(to_document(instance)) + "\n"


def check_version(version: object) -> None:
    if isinstance(version, bool) or version not in (None, VERSION, str(VERSION), f"{VERSION}.0"):
        raise InputError.of("version", value=excerpt(version), known=VERSION)


def from_document(document: Any) -> Instance:
    if not isinstance(document, dict):
        raise InputError.of("json_not_object")
    if "scenarios" in document and "arcs" not in document:
        raise InputError.of("is_scenarios")
    check_version(document.get("version"))
    return Instance(
        document.get("root"),
        _rows(document, "vertices", VERTEX_FIELDS),
        _rows(document, "arcs", ARC_FIELDS),
        document.get("name"),
        document.get("description"),
    )


def to_document(instance: Instance) -> dict[str, Any]:
    texts = {"name": instance.name, "description": instance.description}
    return {
        "version": VERSION,
        **{field: text for field, text in texts.items() if text},
        "root": instance.root,
        "vertices": [
            dict(zip(VERTEX_FIELDS, vertex[:2] if vertex.x is None else vertex, strict=False))
            for vertex in instance.vertices
        ],
        "arcs": [dict(zip(ARC_FIELDS, arc, strict=True)) for arc in instance.arcs],
    }


def _rows(document: dict[str, Any], table: str, fields: tuple[str, ...]) -> list[list[object]]:
    items = document.get(table)
    if not isinstance(items, list):
        raise InputError.of("json_not_list", key=table)
    rows = []
    for row, item in enumerate(items):
        if not isinstance(item, dict):
            raise InputError.of("json_row", place=table_row(table, row), fields=fields)
        # A misspelt "budget" would otherwise read as unlimited.
        if fields[1] not in item and (unknown := [key for key in item if key not in fields]):
            place = table_row(table, row)
            raise InputError.of("json_unknown_key", place=place, key=excerpt(unknown[0]), fields=fields)
        rows.append([item.get(field) for field in fields])
    return rows
