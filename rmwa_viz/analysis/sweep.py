"""One cost, resource or budget over a range: what HGDA does, and what is best, at each value."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple, get_args

from rmwa_viz.decimals import MAX_DIGITS, Number, NumberError, parse_number
from rmwa_viz.model import Arc, InputError, Instance, Vertex, overspending
from rmwa_viz.model.errors import excerpt
from rmwa_viz.solvers import result_of, solve, trace
from rmwa_viz.solvers.state import Result, Status
from rmwa_viz.text import Message

MAX_POINTS = 2001
SECONDS_PER_POINT = 20.0

Kind = Literal["cost", "resource", "budget"]
KINDS: tuple[Kind, ...] = get_args(Kind)
Tree = frozenset[tuple[str, str]]


class Target(NamedTuple):
    kind: Kind
    ends: tuple[str, ...]  # an arc's tail and head, or a vertex

    def row_in(self, instance: Instance) -> int:
        for number, row in enumerate(instance.vertices if self.kind == "budget" else instance.arcs):
            if row[: len(self.ends)] == self.ends:
                return number
        raise InputError.of(
            "no_such_vertex" if self.kind == "budget" else "no_such_arc", name="→".join(self.ends)
        )

    def value_in(self, instance: Instance) -> Number | None:
        rows = instance.vertices if self.kind == "budget" else instance.arcs
        value: Number | None = getattr(rows[self.row_in(instance)], self.kind)
        return value

    def set_in(self, instance: Instance, value: Number | None) -> Instance:
        return Instance(instance.root, *self.rows_with(instance, value), instance.name, instance.description)

    def rows_with(
        self, instance: Instance, value: Number | None
    ) -> tuple[tuple[Vertex, ...], tuple[Arc, ...]]:
        vertices, arcs = instance.vertices, instance.arcs
        if self.kind == "budget":
            return tuple(v._replace(budget=value) if (v.id,) == self.ends else v for v in vertices), arcs
        change: dict[str, Any] = {self.kind: value}
        return vertices, tuple(arc._replace(**change) if arc[:2] == self.ends else arc for arc in arcs)


class Point(NamedTuple):
    value: Number
    hgda: Number | None
    optimum: Number | None  # only if proven
    status: Status  # of the exact method
    cycles: int
    hgda_tree_changed: bool  # since the last value that had a tree
    optimal_tree_changed: bool


def sweep_values(kind: Kind, start: object, stop: object, step: object) -> list[Number]:
    first, last, stride = (_number(*pair) for pair in (("from", start), ("to", stop), ("step", step)))
    if stride <= 0 or last < first:
        raise InputError.of("sweep_range")
    if first < 0 and kind != "cost":
        raise InputError.of("sweep_negative", column=Message(f"column.{kind}"))
    if (count := (last - first) // stride + 1) > MAX_POINTS:
        raise InputError.of("sweep_too_long", count=count, limit=MAX_POINTS)
    return [parse_number(first + index * stride) for index in range(count)]


def sweep(instance: Instance, target: Target, values: Sequence[Number]) -> Iterator[Point]:
    target.value_in(instance)
    greedy_tree: Tree | None = None
    best_tree: Tree | None = None
    since: tuple[Instance, Result] | None = None  # the first value after the optimal tree last had to change
    for value in values:
        variant = target.set_in(instance, value)
        states = list(trace(variant))
        greedy, best = result_of(states[-1]), solve(variant, "exact", time_limit=SECONDS_PER_POINT)
        is_proven = best.status == "optimal"
        greedy_moved = greedy.cost is not None and greedy_tree != _pairs(greedy.arcs)
        best_moved = False
        if is_proven and not _is_optimal(best_tree, variant, best):
            best_tree = _pairs(best.arcs)
            # A tree that is optimal at two values is optimal between them, so it could have served all along.
            if since is None or not _is_optimal(best_tree, *since):
                best_moved, since = since is not None, (variant, best)
        yield Point(
            value,
            greedy.cost,
            best.cost if is_proven else None,
            best.status,
            sum(bool(state.cycle) for state in states),
            greedy_moved and greedy_tree is not None,
            best_moved,
        )
        greedy_tree = _pairs(greedy.arcs) if greedy_moved else greedy_tree


def _pairs(arcs: Sequence[Arc]) -> Tree:
    return frozenset(arc[:2] for arc in arcs)


def _is_optimal(tree: Tree | None, instance: Instance, best: Result) -> bool:
    """Another tree of the same cost is no change."""
    arcs = [arc for arc in instance.arcs if tree and arc[:2] in tree]
    return (
        tree is not None and sum(arc.cost for arc in arcs) == best.cost and not overspending(instance, arcs)
    )


def _number(name: str, value: object) -> Number:
    try:
        return parse_number(value)
    except NumberError as error:
        place = Message(f"sweep.{name}")
        cause = Message(
            f"error.{error.args[0]}", column=Message("sweep.value"), value=excerpt(value), limit=MAX_DIGITS
        )
        raise InputError.of("at", place=place, cause=cause) from None
