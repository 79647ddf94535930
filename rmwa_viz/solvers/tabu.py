"""Tabu search over arborescences. A move gives one vertex another parent; overspending is allowed at a price.

Each vertex has its own price, which rises while it overspends and falls while all budgets hold. Floats only
steer the search: budgets and costs are tracked in exact integers.
"""

import math
import random
import time
from collections.abc import Sequence
from heapq import heappop, heappush

import numpy as np
from numpy.typing import NDArray

from rmwa_viz.decimals import Number, as_integers
from rmwa_viz.model import Arc
from rmwa_viz.model.graph import Graph

RAISE, LOWER = 1.12, 0.85
PATIENCE = 12  # moves per vertex without a better tree, before the search returns to the best one


def search(graph: Graph, selected: Sequence[Arc], moves: int, deadline: float = math.inf) -> list[Arc] | None:
    """The cheapest tree within the budgets that `moves` moves meet, starting near `selected`."""
    arcs = graph.affordable()
    start = _grow_tree(graph, arcs, set(selected))
    if start is None or not arcs:
        return start
    return _Search(graph, arcs).run(start, moves, deadline)


def _grow_tree(graph: Graph, arcs: list[Arc], preferred: set[Arc]) -> list[Arc] | None:
    allowed, reached, tree = set(arcs), {graph.root}, list[Arc]()
    frontier: list[tuple[bool, Number, int, Arc]] = []
    vertex = graph.root
    while True:
        for arc in graph.out_of[vertex]:
            if arc in allowed:
                heappush(frontier, (arc not in preferred, arc.cost, graph.row[arc], arc))
        while vertex in reached:
            if not frontier:
                return tree if len(reached) == len(graph.ids) else None
            best = heappop(frontier)[-1]
            vertex = best.head
        reached.add(vertex)
        tree.append(best)


class _Search:
    def __init__(self, graph: Graph, arcs: list[Arc]) -> None:
        self.graph, self.arcs = graph, arcs
        self.tails = [graph.position[arc.tail] for arc in arcs]
        self.heads = [graph.position[arc.head] for arc in arcs]
        self.tail, self.head = np.array(self.tails), np.array(self.heads)
        self.costs = as_integers(arc.cost for arc in arcs)[0]
        lowest = min(self.costs)
        self.cost = np.array([cost - lowest for cost in self.costs], dtype=float)
        self.cost /= self.cost.mean() or 1
        budgets = [vertex.budget for vertex in graph.instance.vertices]
        amounts = as_integers([*(arc.resource for arc in arcs), *(budget or 0 for budget in budgets)])[0]
        self.needs = amounts[: len(arcs)]
        self.need = np.array(self.needs, dtype=float)
        enough = sum(self.needs)
        self.budgets = [
            enough if b is None else a for b, a in zip(budgets, amounts[len(arcs) :], strict=True)
        ]
        self.root = graph.position[graph.root]

    def run(self, start: list[Arc], moves: int, deadline: float) -> list[Arc] | None:
        index = {arc: k for k, arc in enumerate(self.arcs)}
        self.reset([index[arc] for arc in start])
        size = len(self.budgets)
        rng = random.Random(0)
        unit = 1 / (self.need.mean() or 1)
        price = np.full(size, 0.5 * unit)
        best: list[int] | None = None
        best_cost, last_gain = math.inf, 0
        tenure = 3 + math.isqrt(size)
        for move in range(moves + 1):
            overspent = self.room < 0
            if overspent.any():
                price[overspent] = np.minimum(price[overspent] * RAISE, 1e4 * unit)
            else:
                if self.total < best_cost:
                    best, best_cost, last_gain = self.tree(), self.total, move
                price = np.maximum(price * LOWER, 1e-4 * unit)
            if move == moves or (move % 64 == 0 and time.monotonic() > deadline):
                break
            if best and move - last_gain > PATIENCE * size:
                self.reset(best)
                last_gain = move
            arc = self.best_move(price, move)
            if arc is not None:
                self.free_from[self.swap_in(arc)] = move + 2 + int(rng.random() * tenure)
        return None if best is None else [self.arcs[k] for k in best]

    def tree(self) -> list[int]:
        return [k for vertex, k in enumerate(self.parent_arc.tolist()) if vertex != self.root]

    def reset(self, tree: list[int]) -> None:
        self.parent_arc = np.zeros(len(self.budgets), dtype=int)
        self.parent = [-1] * len(self.budgets)
        self.exact_room = list(self.budgets)
        for k in tree:
            self.parent_arc[self.heads[k]], self.parent[self.heads[k]] = k, self.tails[k]
            self.exact_room[self.tails[k]] -= self.needs[k]
        self.room = np.array(self.exact_room, dtype=float)
        self.total = sum(self.costs[k] for k in tree)
        self.free_from = np.zeros(len(self.arcs))  # the move at which each arc stops being tabu
        self.free_from[tree] = math.inf

    def best_move(self, price: NDArray[np.float64], move: int) -> int | None:
        over = np.maximum(-self.room, 0)
        old = self.parent_arc
        old_tail = self.tail[old]
        saved = self.cost[old] + price[old_tail] * np.minimum(over[old_tail], self.need[old])
        added = np.maximum(self.need - np.maximum(self.room, 0)[self.tail], 0)
        change = self.cost + price[self.tail] * added - saved[self.head]
        change[self.free_from > move] = math.inf
        while change[arc := int(change.argmin())] < math.inf:
            ancestor, head = self.tails[arc], self.heads[arc]
            while ancestor not in (head, -1):
                ancestor = self.parent[ancestor]
            if ancestor == -1:
                return arc
            change[arc] = math.inf
        return None

    def swap_in(self, arc: int) -> int:
        """Returns the arc that leaves."""
        head = self.heads[arc]
        old = int(self.parent_arc[head])
        self.parent_arc[head], self.parent[head] = arc, self.tails[arc]
        self.total += self.costs[arc] - self.costs[old]
        for tail, amount in ((self.tails[old], self.needs[old]), (self.tails[arc], -self.needs[arc])):
            self.exact_room[tail] += amount
            self.room[tail] = float(self.exact_room[tail])
        self.free_from[arc] = math.inf
        return old
