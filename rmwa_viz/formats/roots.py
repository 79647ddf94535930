"""The root: chosen, marked in the file, or guessed."""

from collections.abc import Mapping

from rmwa_viz.formats.meanings import NO, YES
from rmwa_viz.formats.records import Record
from rmwa_viz.formats.tables import fault
from rmwa_viz.model.errors import excerpt
from rmwa_viz.text import Message


def marked_root(records: list[Record], names: Mapping[str, str]) -> str | None:
    """A graph's own root comes before a flag on a vertex. `names` has the name of each id."""
    stated = next((r for r in records if r.table.kind == "graph" and "root" in r.values), None)
    root = _text(stated) if stated else _root_column(records, set(names))
    return None if root is None else names.get(root, root)


def guess_root(names: list[str], arcs: list[Record], notes: list[Message]) -> str:
    """The first vertex that no arc enters, or failing that the first vertex."""
    entered = {head for arc in arcs if (head := arc.name("to")) != arc.name("from")}
    sources = [name for name in names if name not in entered]
    root = (sources or names or [""])[0]
    notes.append(Message("note.root" if len(sources) == 1 else "note.root_guessed", root=root))
    return root


def _text(record: Record) -> str:
    return record.name("root") or excerpt(record.values["root"])


def _root_column(records: list[Record], ids: set[str]) -> str | None:
    """The column either marks one vertex's row, or holds the root's id."""
    cells = [(record, _text(record)) for record in records if "root" in record.values]
    marked = [(record, text) for record, text in cells if text.casefold() not in NO]
    texts = {text for _, text in cells}
    is_id = len(texts) == 1 and texts <= ids
    if len(marked) == 1 and marked[0][1].casefold() in YES and "id" in marked[0][0].values:
        record, text = marked[0]
        if is_id and text not in ("yes", record.name("id")) and record.table.kind == "sheet":
            raise fault(record.place, "ambiguous_root", value=text, vertex=record.name("id"))
        return record.name("id")
    if is_id or len({text for _, text in marked}) == len(marked) == 1:
        return (marked or cells)[0][1]
    if marked:
        raise fault(marked[1][0].place, "two_roots", first=marked[0][0].place)
    return None
