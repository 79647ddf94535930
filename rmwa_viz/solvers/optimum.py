"""The proven optimum, or at the time limit the best tree and a bound."""

import math
import time
from collections import deque
from collections.abc import Callable, Sequence

from rmwa_viz.decimals import Number, as_integers
from rmwa_viz.model import Arc, Instance, overspending, unreachable
from rmwa_viz.model.graph import Graph
from rmwa_viz.solvers import edmonds, hgda, tabu
from rmwa_viz.solvers.state import Result
from rmwa_viz.solvers.tree_model import LARGEST_COEFFICIENT, Outcome, TreeModel

WARM_START_MOVES = 15  # per vertex
DIGIT = 1000


def optimise(
    instance: Instance, time_limit: float = math.inf, report: Callable[[Result], None] = lambda result: None
) -> Result:
    """`report` hears of each better tree or bound."""
    deadline = time.monotonic() + time_limit
    graph = Graph(instance)
    arcs = graph.affordable()
    if unreachable(instance, arcs):
        return Result("infeasible", None, ())
    free = edmonds.cheapest_affordable(graph)
    bound = sum(arc.cost for arc in free)
    if not overspending(instance, free):
        return _result(free, bound)
    greedy = deque(hgda.run(instance), maxlen=1)[0].selected
    tree = tabu.search(graph, greedy, WARM_START_MOVES * len(graph.ids), deadline - min(time_limit, 1e9) / 2)
    return _Stages(graph, arcs, deadline, bound, report).run(tree)


def _result(tree: Sequence[Arc] | None, bound: Number | None) -> Result:
    if tree is None:
        return Result("infeasible" if bound is None else "unknown", None, (), bound)
    cost = sum(arc.cost for arc in tree)
    return Result("optimal" if cost == bound else "feasible", cost, tuple(tree), bound)


class _Stages:
    """Costs that span too many digits for floats are minimised three digits at a time.

    Dropping the lower digits changes a tree's cost by less than one unit per arc. So after each stage the
    true optimum lies within that many units of the stage's own. An integer column carries the difference,
    and counts 1,000 times in the next stage. Ordinary costs need one stage.
    """

    def __init__(
        self, graph: Graph, arcs: list[Arc], deadline: float, bound: Number, report: Callable[[Result], None]
    ) -> None:
        self.arcs, self.report = arcs, report
        cheapest: dict[str, Number] = {}
        for arc in arcs:
            cheapest[arc.head] = min(arc.cost, cheapest.get(arc.head, arc.cost))
        self.offset = sum(cheapest.values())  # every tree pays at least this
        self.costs, self.unit = as_integers(arc.cost - cheapest[arc.head] for arc in arcs)
        self.bound: Number | None = bound
        self.best: list[int] | None = None
        self.done: list[tuple[int, int]] = []  # each finished stage's divisor and optimum
        self.model = TreeModel(graph, arcs, deadline)
        self.model.add_budgets()

    def run(self, start: list[Arc] | None) -> Result:
        if start is not None:
            in_start = set(start)
            self.best = [column for column, arc in enumerate(self.arcs) if arc in in_start]
        self.report(self.result())
        divisor = 1
        while max(self.costs) > LARGEST_COEFFICIENT and max(self.costs) // divisor >= DIGIT:
            divisor *= DIGIT
        while self.result().status in ("feasible", "unknown") and self.stage(divisor) and divisor > 1:
            divisor //= DIGIT
        return self.result()

    def stage(self, divisor: int) -> bool:
        """False if it could not prove its optimum."""
        objective = [cost // divisor for cost in self.costs]
        base = 0
        if self.done:
            objective = [*(digits % DIGIT for digits in objective), *[0] * (len(self.done) - 1), DIGIT]
            base = self.done[-1][1] * DIGIT
        outcome = self.model.minimise(
            objective, self.carries, self.best, lambda o: self.note(o, base, divisor)
        )
        self.note(outcome, base, divisor)
        if outcome.tree is None or self.cost(outcome.tree, divisor) != base + outcome.bound:
            return False
        assert self.best is not None
        optimum = base + int(outcome.bound)
        carry = self.model.add_column(self.cost(self.best) // divisor - optimum)
        self.model.add_row(outcome.bound, outcome.bound, range(carry + 1), [*objective, -1])
        self.done.append((divisor, optimum))
        return True

    def note(self, outcome: Outcome, base: int, divisor: int) -> None:
        if outcome.tree is not None and (self.best is None or self.cost(outcome.tree) < self.cost(self.best)):
            self.best = outcome.tree
        if math.isinf(outcome.bound) or self.bound is None:
            self.bound = None
        else:
            self.bound = max(self.bound, self.offset + (base + int(outcome.bound)) * divisor * self.unit)
        self.report(self.result())

    def cost(self, tree: list[int], divisor: int = 1) -> int:
        return sum(self.costs[column] // divisor for column in tree)

    def carries(self, tree: list[int]) -> list[int]:
        return [self.cost(tree, divisor) - optimum for divisor, optimum in self.done]

    def result(self) -> Result:
        return _result(None if self.best is None else [self.arcs[k] for k in self.best], self.bound)
