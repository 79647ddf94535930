import warnings
from collections.abc import Sequence
from typing import NamedTuple

from rmwa_viz.model import Instance
from rmwa_viz.text import Message


class Loaded(NamedTuple):
    """An instance, with a note for everything that the reader had to assume or leave out."""

    instance: Instance
    notes: tuple[Message, ...] = ()


def guess_root(ids: Sequence[str], ends: Sequence[tuple[str, str]], notes: list[Message]) -> str:
    """The first vertex that no arc enters, or failing that the first vertex."""
    entered = {head for tail, head in ends if tail != head}
    root = next((name for name in ids if name not in entered), ids[0] if ids else "")
    notes.append(Message("note.root", root=root))
    return root


def warn_of_notes(loaded: Loaded) -> Instance:
    """For the Python API, which has no other place to show them."""
    for note in loaded.notes:
        warnings.warn(str(note), stacklevel=3)
    return loaded.instance
