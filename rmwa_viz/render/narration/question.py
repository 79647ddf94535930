"""What Predict asks before a decision."""

from functools import singledispatch
from typing import NamedTuple

from rmwa_viz.model import Arc
from rmwa_viz.model.graph import Graph
from rmwa_viz.solvers.state import Event, State
from rmwa_viz.text import Message


class Option(NamedTuple):
    arc: Arc | None  # None stands for "none of them"
    is_right: bool
    explanation: Message


class Asked(NamedTuple):
    line: str  # of the pseudocode
    vertex: str | None
    text: Message
    options: list[Option]
    takes: int = 0  # further steps until the answer is on screen
    ahead: int = 1  # how many steps before its event it is asked
    needs_labels: bool = False  # otherwise that step's own labels are hidden, as they may give the answer


@singledispatch
def ask(event: Event, state: State, graph: Graph) -> Asked | None:
    """Most events are no decision."""
    return None
