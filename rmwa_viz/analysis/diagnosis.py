"""Why an infeasible instance has no tree, and the smallest increase of budgets that gives it one."""

import math
import time
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from rmwa_viz.decimals import Number, as_integers
from rmwa_viz.model import Instance, overspending, unreachable
from rmwa_viz.model.graph import Graph
from rmwa_viz.solvers import solve
from rmwa_viz.solvers.optimum import optimise
from rmwa_viz.solvers.tree_model import LARGEST_COEFFICIENT, TreeModel


@dataclass(frozen=True)
class Diagnosis:
    cause: Literal["unreachable", "unaffordable", "conflict"]
    vertices: tuple[str, ...]  # those cut off, or those whose budgets cannot all hold
    increases: tuple[tuple[str, Number], ...] = ()  # empty if no budget can help
    is_smallest: bool = False  # proven in time


def diagnose(instance: Instance, time_limit: float) -> Diagnosis:
    """The instance must be infeasible."""
    deadline = time.monotonic() + time_limit
    graph = Graph(instance)
    if lost := unreachable(instance, graph.usable):
        return Diagnosis("unreachable", tuple(lost))
    increases, is_smallest = _smallest_increase(graph, deadline - time_limit / 2)
    if lost := unreachable(instance, graph.affordable()):
        return Diagnosis("unaffordable", tuple(lost), increases, is_smallest)
    return Diagnosis("conflict", _conflict(instance, deadline), increases, is_smallest)


def _smallest_increase(graph: Graph, deadline: float) -> tuple[tuple[tuple[str, Number], ...], bool]:
    """Model (2)–(5) with a column per budget for its increase. Very long numbers are rounded down for
    HiGHS; the increase is then still exact and enough, but not proven to be the smallest."""
    instance, arcs = graph.instance, graph.usable
    model = TreeModel(graph, arcs, deadline)
    limited = [
        (vertex.id, vertex.budget)
        for vertex in instance.vertices
        if vertex.budget is not None and sum(a.resource for a in graph.out_of[vertex.id]) > vertex.budget
    ]
    payers = {vertex for vertex, _ in limited}
    amounts, unit = as_integers([*(a.resource * (a.tail in payers) for a in arcs), *(b for _, b in limited)])
    coarse = -(-max(amounts) // LARGEST_COEFFICIENT)
    amounts = [amount // coarse for amount in amounts]
    rows = [(model.out_of[vertex], b) for (vertex, _), b in zip(limited, amounts[len(arcs) :], strict=True)]
    for columns, budget in rows:
        weights = [*(amounts[column] for column in columns), -1]
        model.add_row(-math.inf, budget, [*columns, model.add_column(math.inf)], weights)

    def increases(tree: list[int]) -> list[int]:
        chosen = set(tree)
        return [max(0, sum(amounts[k] for k in columns if k in chosen) - budget) for columns, budget in rows]

    frugal = Instance(instance.root, instance.vertices, [(*a[:2], a.resource, a.resource) for a in arcs])
    pairs = {arc[:2] for arc in solve(frugal, "edmonds").arcs}
    start = [column for column, arc in enumerate(arcs) if arc[:2] in pairs]
    bound, tree = model.minimise([0] * len(arcs) + [1] * len(rows), increases, start)
    needed = overspending(instance, [arcs[column] for column in tree or start])
    return tuple(needed.items()), sum(needed.values()) == (max(int(bound), 1) if coarse == 1 else 1) * unit


def _conflict(instance: Instance, deadline: float) -> tuple[str, ...]:
    """Budgets that admit no tree together. Given the time, none of them can be left out."""

    def only(kept: Collection[str]) -> Instance:
        vertices = [(v.id, v.budget if v.id in kept else None) for v in instance.vertices]
        return Instance(instance.root, vertices, [(*arc[:2], 0, arc.resource) for arc in instance.arcs])

    suspects: set[str] = set()
    while (result := optimise(only(suspects), deadline - time.monotonic())).status != "infeasible":
        if result.cost is None or time.monotonic() > deadline:
            return tuple(vertex.id for vertex in instance.vertices if vertex.budget is not None)
        suspects.update(overspending(instance, result.arcs))
    ordered = [vertex.id for vertex in instance.vertices if vertex.id in suspects]
    for vertex in ordered:
        left = deadline - time.monotonic()
        if left > 0 and optimise(only(suspects - {vertex}), left).status == "infeasible":
            suspects.remove(vertex)
    return tuple(vertex for vertex in ordered if vertex in suspects)
