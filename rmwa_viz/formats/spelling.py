"""One vertex written in two ways, as happens in tables that are typed by hand."""

import re
import unicodedata
from collections.abc import Iterable

from rmwa_viz.formats.records import Record
from rmwa_viz.model.errors import excerpt
from rmwa_viz.text import Message

_WHOLE = re.compile(r"(-?(?:0|[1-9]\d*))\.0+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def unify(arcs: list[Record], listed: list[Record], notes: list[Message]) -> None:
    """Ends that only look different get one spelling. Two vertices that are both listed stay two."""
    declared = dict.fromkeys(vertex.name("id") for vertex in listed)
    used = dict.fromkeys(arc.name(end) for arc in arcs for end in ("from", "to"))
    groups: dict[str, list[str]] = {}
    for name in declared | used:
        groups.setdefault(plain_spelling(name), []).append(name)
    # A column that has passed through floats says 1.0 where another says 1, and then 3.0 is 3 as well.
    has_floats = any(plain in names and any(map(_WHOLE.fullmatch, names)) for plain, names in groups.items())
    meant: dict[str, str] = {}
    for plain, names in groups.items():
        if len(names) > 1 or (has_floats and _WHOLE.fullmatch(names[0])):
            is_plain = plain in names or _WHOLE.fullmatch(names[0])
            best = min((name for name in names if name in declared), default=plain if is_plain else names[0])
            meant |= {name: best for name in names if name != best and name not in declared and name and best}
    if not meant:
        return
    for arc in arcs:
        for end in ("from", "to"):
            if arc.name(end) in meant:
                arc.values[end] = meant[arc.name(end)]
    notes.append(Message("note.whole_ids", ids=[f"{excerpt(old)} = {new}" for old, new in meant.items()]))


def name_near_twins(names: Iterable[str], notes: list[Message]) -> None:
    """Q and q may well be two vertices, so they are only pointed out."""
    groups: dict[str, list[str]] = {}
    for name in names:
        groups.setdefault(plain_spelling(name).casefold().replace(" ", "").lstrip("0"), []).append(name)
    if twins := [" / ".join(group) for group in groups.values() if len(group) > 1]:
        notes.append(Message("note.near_twins", ids=twins))


def plain_spelling(name: str) -> str:
    name = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", name)).translate(_HALF_WIDTH).split())
    return match[1] if (match := _WHOLE.fullmatch(name)) else name
