"""Prediction questions, made from a trace."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rmwa_viz.model import Instance
from rmwa_viz.model.graph import Graph
from rmwa_viz.render.narration.question import Option, ask
from rmwa_viz.solvers.state import State
from rmwa_viz.text import Message


class Question(NamedTuple):
    asked_at: int  # the step on screen while the student thinks
    answered_at: int
    line: str
    vertex: str | None
    text: Message
    options: list[Option]  # in table order, which gives nothing away
    needs_labels: bool = False


def questions(instance: Instance, states: Sequence[State]) -> Iterator[Question]:
    graph = Graph(instance)
    for step, state in enumerate(states):
        if asked := ask(state.event, state, graph):
            line, vertex, text, options, takes, ahead, needs_labels = asked
            options.sort(key=lambda option: len(graph.row) if option.arc is None else graph.row[option.arc])
            yield Question(step - ahead, step + takes, line, vertex, text, options, needs_labels)
