"""An instance from the records of one or more sheets, and as rows for a sheet."""

import re
from collections.abc import Sequence

from rmwa_viz.formats.json_format import ARC_FIELDS, VERSION, VERTEX_FIELDS, check_version
from rmwa_viz.formats.loaded import Loaded, guess_root
from rmwa_viz.formats.sheets import Record, Sheet, fault
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.errors import excerpt
from rmwa_viz.model.validation import id_text
from rmwa_viz.text import Message

Rows = list[Sequence[object]]

_YES = {"yes", "y", "true", "x", "1", "1.0", "root", "*", "✓", "是", "根"}
_NO = {"no", "n", "false", "0", "0.0", "否"}
_WHOLE = re.compile(r"(-?(?:0|[1-9]\d*))\.0+")


def to_rows(instance: Instance) -> dict[str, Rows]:
    """Three tables, each with its header."""
    vertices = [(*v[:2], "yes" if v.id == instance.root else None, *v[2:]) for v in instance.vertices]
    return {
        "arcs": [ARC_FIELDS, *instance.arcs],
        "vertices": [("vertex", "budget", "root", "x", "y"), *vertices],
        "about": [("version", "name", "description"), (VERSION, instance.name, instance.description)],
    }


def side_by_side(*tables: Rows) -> Rows:
    height = max(map(len, tables))
    padded = [[*table, *[(None,) * len(table[0])] * (height - len(table))] for table in tables]
    return [[cell for part in parts for cell in part] for parts in zip(*padded, strict=True)]


def from_sheets(sheets: Sequence[Sheet], budgets: Sequence[Sheet] = ()) -> Loaded:
    """`budgets` come from a second file, which need not list every vertex."""
    everything = [*sheets, *budgets]
    notes = [note for sheet in everything for note in sheet.notes]
    records = [record for sheet in everything for record in sheet.records]
    unknown = [column for sheet in everything for column in sheet.unknown_columns]
    _check_columns(sheets, budgets, unknown, notes)
    check_version(_single(records, "version"))
    arcs = [record for record in records if any(name in record.values for name in ARC_FIELDS)]
    listed = [r for r in records if any(name in r.values for name in VERTEX_FIELDS)]
    if not any("id" in sheet.fields for sheet in everything):
        listed = []
    is_complete = bool(listed) and not budgets
    _unify_whole_numbers(arcs, listed, is_complete, notes)
    vertices = listed if is_complete else _with_implied_vertices(arcs, listed, notes)
    if not any("budget" in sheet.fields for sheet in everything):
        notes.append(Message("note.unlimited"))
    root = _marked_root(records, {_name(vertex, "id") for vertex in vertices})
    if root is None:
        ends = [(_name(arc, "from"), _name(arc, "to")) for arc in arcs]
        root = guess_root([_name(vertex, "id") for vertex in vertices], ends, notes)
    no_resources = {} if any("resource" in sheet.fields for sheet in sheets) else {"resource": 0}
    tables = {"vertices": vertices, "arcs": arcs}
    instance = Instance(
        root,
        ([vertex.values.get(name) for name in VERTEX_FIELDS] for vertex in vertices),
        ([arc.values.get(name, no_resources.get(name)) for name in ARC_FIELDS] for arc in arcs),
        _single(records, "name", notes),
        _single(records, "description", notes),
        _place=lambda table, row: tables[table][row].place,
    )
    return Loaded(instance, tuple(notes))


def _name(record: Record, field: str) -> str:
    return id_text(record.values.get(field, "")) or ""


def _check_columns(
    sheets: Sequence[Sheet], budgets: Sequence[Sheet], unknown: list[str], notes: list[Message]
) -> None:
    fields = {name for sheet in sheets for name in sheet.fields}
    if "from" not in fields:
        raise InputError.of("no_header")
    if budgets and not any("budget" in sheet.fields and "from" not in sheet.fields for sheet in budgets):
        raise InputError.of("no_budgets")
    if budgets and "budget" in fields:
        raise InputError.of("budgets_twice")
    # An unknown column, or a budget with nothing to spend it on, is more likely a resource by another name.
    needs_resources = unknown or budgets or "budget" in fields
    for name in ("cost", "resource")[: 2 if needs_resources else 1]:
        if name not in fields:
            raise InputError.of("no_column", column=name, others=unknown or "–")
    if "budget" in fields and "id" not in fields:
        raise InputError.of("budget_without_vertex")
    if "resource" not in fields:
        notes.append(Message("note.no_resources"))
    if unknown:
        notes.append(Message("note.unknown_columns", columns=unknown))


def _single(records: list[Record], field: str, notes: list[Message] | None = None) -> object:
    """A value for the whole instance. A column of many names describes the rows instead, and is left out."""
    values = list(dict.fromkeys(record.values[field] for record in records if field in record.values))
    if len(values) > 1 and notes is not None:
        notes.append(Message("note.unknown_columns", columns=field))
        return None
    return next((value.strip() if isinstance(value, str) else value for value in reversed(values)), None)


def _unify_whole_numbers(
    arcs: list[Record], listed: list[Record], is_complete: bool, notes: list[Message]
) -> None:
    """A column that has passed through floats says 1.0 where another says 1."""
    cells = [(arc, end) for arc in arcs for end in ("from", "to")]
    declared = {_name(vertex, "id") for vertex in listed}
    names = declared | {_name(arc, end) for arc, end in cells}
    whole = {name: match[1] for name in names if (match := _WHOLE.fullmatch(name))}
    if not names.intersection(whole.values()):
        return
    spelling = {whole.get(name, name): name for name in sorted(declared, reverse=True)}
    changed = {}
    for arc, end in cells:
        name = _name(arc, end)
        plain = whole.get(name, name)
        meant = spelling.get(plain, name if is_complete else plain)
        if name not in declared and meant != name:
            arc.values[end] = changed[name] = meant
    if changed:
        notes.append(Message("note.whole_ids", ids=[f"{old} = {new}" for old, new in changed.items()]))


def _with_implied_vertices(arcs: list[Record], listed: list[Record], notes: list[Message]) -> list[Record]:
    implied: dict[str, Record] = {}
    for arc in arcs:
        for end in ("from", "to"):
            if name := _name(arc, end):
                implied.setdefault(name, arc._replace(values={"id": name}))
    declared = {_name(vertex, "id") for vertex in listed}
    missing = [name for name in implied if name not in declared]
    if listed and missing:
        if stranger := next((vertex for vertex in listed if _name(vertex, "id") not in implied), None):
            raise fault(
                stranger.place, "budget_for_nobody", value=excerpt(_name(stranger, "id")), missing=missing
            )
        notes.append(Message("note.some_unlimited", vertices=missing))
    return [*listed, *(implied[name] for name in missing)]


def _marked_root(records: list[Record], ids: set[str]) -> str | None:
    """The root column either marks one vertex's row, or holds the root's id."""
    cells = [(r, _name(r, "root") or str(r.values["root"])) for r in records if "root" in r.values]
    marked = [(record, text) for record, text in cells if text.casefold() not in _NO]
    texts = {text for _, text in cells}
    is_id = len(texts) == 1 and texts <= ids
    if len(marked) == 1 and marked[0][1].casefold() in _YES and "id" in marked[0][0].values:
        record, text = marked[0]
        if is_id and text not in ("yes", _name(record, "id")):
            raise fault(record.place, "ambiguous_root", value=text, vertex=_name(record, "id"))
        return _name(record, "id")
    if is_id or len({text for _, text in marked}) == len(marked) == 1:
        return (marked or cells)[0][1]
    if marked:
        raise fault(marked[1][0].place, "two_roots", first=marked[0][0].place)
    return None
