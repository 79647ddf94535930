"""Facts about an instance that a sentence must allow for, although the solvers pass over them."""

from weakref import finalize

from rmwa_viz.model import Arc, Instance, unreachable
from rmwa_viz.model.graph import Graph
from rmwa_viz.render.narration.caption import named
from rmwa_viz.text import Message

# By the instance's identity: hashing or scanning its arcs at every step would cost steps × arcs.
_SET_ASIDE: dict[int, dict[str, list[Arc]]] = {}


def set_aside_from(instance: Instance, vertex: str) -> list[Arc]:
    """The vertex's loop and its arc into the root."""
    key = id(instance)
    if key not in _SET_ASIDE:
        by_tail: dict[str, list[Arc]] = {}
        for arc in Graph(instance).set_aside:
            by_tail.setdefault(arc.tail, []).append(arc)
        _SET_ASIDE[key] = by_tail
        finalize(instance, _SET_ASIDE.pop, key, None)
    return _SET_ASIDE[key].get(vertex, [])


def has_loop(instance: Instance, vertex: str) -> bool:
    return any(arc.head == vertex for arc in set_aside_from(instance, vertex))


def outlook(instance: Instance) -> Message:
    """What may be said of a tree's existence when a heuristic has found none."""
    graph = Graph(instance)
    if lost := unreachable(instance, graph.usable):
        return Message("outlook.unreachable", vertices=named(lost))
    if lost := unreachable(instance, graph.affordable()):
        return Message("outlook.unaffordable", vertices=named(lost))
    return Message("outlook.open")
