"""Prediction questions, made from a trace. Each option has an explanation with its own numbers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rmwa_viz.model import Arc, Instance
from rmwa_viz.model.graph import Graph
from rmwa_viz.render.lettering import budget_text
from rmwa_viz.render.narration.hgda import judgement
from rmwa_viz.solvers import edmonds, hgda
from rmwa_viz.solvers.state import State
from rmwa_viz.text import Message


class Option(NamedTuple):
    arc: Arc | None  # None stands for "none of them"
    is_right: bool
    explanation: Message


class Question(NamedTuple):
    asked_at: int  # the step on screen while the student thinks
    answered_at: int
    line: str
    vertex: str | None
    text: Message
    options: list[Option]  # in table order, which gives nothing away


def questions(instance: Instance, states: Sequence[State]) -> Iterator[Question]:
    graph = Graph(instance)
    for step, state in enumerate(states):
        answered_at = step
        match event := state.event:
            case hgda.Packed() if event.dropped or event.kept:
                asked = _pack(event, instance)
            case hgda.KeptCheapest():
                asked = _keep(event, graph)
            case hgda.CycleCut():
                asked = _cut(event)
            case hgda.Tried(index=0):
                outcomes = [candidate.outcome for candidate in event.candidates]
                answered_at += outcomes.index("fits") if "fits" in outcomes else len(outcomes)
                asked = _attach(event, state)
            case edmonds.Chose() if len(event.options) > 1:
                asked = _choose(event)
            case _:
                continue
        line, vertex, text, options = asked
        options.sort(key=lambda option: len(graph.row) if option.arc is None else graph.row[option.arc])
        yield Question(step - 1, answered_at, line, vertex, text, options)


Asked = tuple[str, str | None, Message, list[Option]]


def _ranked(kind: str, arc: Arc, best: Arc, measure: str) -> Option:
    """An arc that ties with the algorithm's choice is just as right."""
    own, top = getattr(arc, measure), getattr(best, measure)
    verdict = "right" if arc == best else "tie" if own == top else "wrong"
    return Option(arc, own == top, Message(f"ask.{kind}_{verdict}", arc=arc, own=own, best=best, top=top))


def _pack(event: hgda.Packed, instance: Instance) -> Asked:
    arcs = event.dropped + event.kept
    numbers = {"theta": event.theta, "b": budget_text(instance.budget(event.vertex))}
    if event.dropped:
        options = [_ranked("pack", arc, arcs[0], "resource") for arc in arcs]
        options.append(Option(None, False, Message("ask.pack_none_wrong", best=arcs[0], **numbers)))
    else:
        options = [Option(a, False, Message("ask.pack_fits", arc=a, own=a.resource, **numbers)) for a in arcs]
        options.append(Option(None, True, Message("ask.pack_none_right", **numbers)))
    return "pack", event.vertex, Message("ask.pack", i=event.vertex, b=numbers["b"]), options


def _keep(event: hgda.KeptCheapest, graph: Graph) -> Asked:
    selected = {event.kept, *event.removed}
    options = [
        _ranked("keep", arc, event.kept, "cost")
        if arc in selected
        else Option(arc, False, Message("ask.keep_unselected", arc=arc, own=arc.cost, best=event.kept))
        for arc in graph.into[event.vertex]
    ]
    return "keep", event.vertex, Message("ask.keep", j=event.vertex, m=len(selected)), options


def _cut(event: hgda.CycleCut) -> Asked:
    eligible = set(event.eligible)
    options = [
        _ranked("cut", arc, event.arc, "cost")
        if arc in eligible
        else Option(arc, False, Message("ask.cut_spared", arc=arc, own=arc.cost, j=arc.head, best=event.arc))
        for arc in event.cycle
    ]
    return "find", None, Message("ask.cut"), options


def _attach(event: hgda.Tried, state: State) -> Asked:
    winner = next((candidate for candidate in event.candidates if candidate.outcome == "fits"), None)
    options = [
        _ranked("attach", candidate.arc, winner.arc, "cost")
        if winner and candidate.outcome == "fits"
        else Option(candidate.arc, False, judgement(candidate, state))
        for candidate in event.candidates
    ]
    options.append(
        Option(None, not winner, judgement(winner, state) if winner else Message("ask.attach_none"))
    )
    return "attach", event.vertex, Message("ask.attach", j=event.vertex), options


def _choose(event: edmonds.Chose) -> Asked:
    reduced = [option.arc._replace(cost=option.reduced) for option in event.options]
    kind = "choose" if isinstance(event.node, str) else "reduced"
    options = [
        _ranked(kind, arc, reduced[0], "cost")._replace(arc=option.arc)
        for arc, option in zip(reduced, event.options, strict=True)
    ]
    return (
        "choose",
        event.node if isinstance(event.node, str) else None,
        Message(f"ask.{kind}", j=event.node),
        options,
    )
