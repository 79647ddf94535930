"""How a file is read: what the user may choose, and what the reader shows of its own proposal."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from rmwa_viz.model import InputError, Instance
from rmwa_viz.text import Message


@dataclass(frozen=True)
class Choices:
    """What is not chosen here, the reader proposes."""

    encoding: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # a column's key: its meaning, or "" for none
    root: str | None = None
    undirected: bool | None = None
    zero_is_arc: bool | None = None  # in a matrix
    headers: Mapping[str, str] = field(default_factory=dict)  # a meaning: its column's header, or "" for none


class PreviewColumn(NamedTuple):
    key: str
    header: str
    meaning: str  # "" if the column is left out
    meanings: tuple[str, ...]  # what it may mean besides "", each with a label at `column.<meaning>`


class PreviewTable(NamedTuple):
    title: Message
    columns: list[PreviewColumn]
    rows: list[list[str]]  # the first few
    row_count: int


@dataclass
class Preview:
    """A reading, as far as it got. It has either an instance or an error."""

    sheets: list[str] = field(default_factory=list)  # empty if there is no choice
    sheet: str | None = None
    tables: list[PreviewTable] = field(default_factory=list)
    vertices: list[str] = field(default_factory=list)
    root: str | None = None
    undirected: bool = False
    zero_is_arc: bool | None = None  # None unless a matrix has a 0 off its diagonal
    instance: Instance | None = None
    notes: list[Message] = field(default_factory=list)
    error: InputError | None = None
    needs_review: bool = False
