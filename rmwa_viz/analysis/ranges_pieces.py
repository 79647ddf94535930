"""Stretches of the number line with exact ends, and what a method gives on each."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from rmwa_viz.analysis.sweep import Kind, Target
from rmwa_viz.decimals import Number
from rmwa_viz.model import Instance
from rmwa_viz.solvers.state import Status

Rows = tuple[int, ...]


class Cut(NamedTuple):
    """A place between numbers: just before `value`, or just after it. Cuts sort from left to right."""

    value: Number | float  # a float only at an infinite end
    is_after: bool

    @property
    def number(self) -> Number | None:
        if isinstance(self.value, float):
            return None
        return self.value.numerator if self.value.denominator == 1 else self.value


FIRST, LAST = Cut(-math.inf, True), Cut(math.inf, False)


class Span(NamedTuple):
    start: Cut
    end: Cut

    @classmethod
    def point(cls, value: Number) -> "Span":
        return cls(Cut(value, False), Cut(value, True))

    @property
    def low(self) -> Number | None:
        return self.start.number

    @property
    def high(self) -> Number | None:
        return self.end.number

    @property
    def includes_low(self) -> bool:
        return not self.start.is_after

    @property
    def includes_high(self) -> bool:
        return self.end.is_after

    def holds(self, value: Number) -> bool:
        return self.start <= Cut(value, False) < self.end

    def middle(self) -> Number:
        """A number inside."""
        if self.low is None:
            return 0 if self.high is None else self.high - 1
        return self.low + 1 if self.high is None else Fraction(self.low + self.high, 2)


@dataclass(frozen=True)
class Outcome:
    """Arcs are rows of the instance. The tree costs `base + slope × number`; with no tree, `base` is None."""

    status: Status
    arcs: Rows = ()  # also those that a stuck run ends with
    base: Number | None = None
    slope: int = 0
    banned: Rows = ()
    cycles: tuple[Rows, ...] = ()

    def cost_at(self, value: Number) -> Number | None:
        return None if self.base is None else self.base + self.slope * value

    def with_tree(self, instance: Instance, target: Target) -> "Outcome":
        """`arcs` are a tree: add its cost."""
        arcs = [instance.arcs[row] for row in self.arcs]
        fixed = [arc.cost for arc in arcs if target.kind != "cost" or arc[:2] != target.ends]
        return replace(self, base=sum(fixed), slope=len(arcs) - len(fixed))


class Stretch(NamedTuple):
    span: Span
    outcome: Outcome


class OutOfTimeError(Exception):
    """The exact ranges need more time than they were given."""


def seconds_left(deadline: float) -> float:
    if (left := deadline - time.monotonic()) <= 0:
        raise OutOfTimeError
    return left


def domain(kind: Kind) -> Span:
    return Span(FIRST if kind == "cost" else Cut(0, False), LAST)


def precision(instance: Instance, kind: Kind) -> Number:
    """The last decimal place that the costs use, or that the resources and budgets use."""
    if kind == "cost":
        numbers = [arc.cost for arc in instance.arcs]
    else:
        numbers = [arc.resource for arc in instance.arcs] + [v.budget or 0 for v in instance.vertices]
    common, scale = math.lcm(*(number.denominator for number in numbers)), 1
    while scale % common:
        scale *= 10
    return 1 if scale == 1 else Fraction(1, scale)


def merged(
    stretches: Iterable[Stretch], key: Callable[[Outcome], object] = lambda outcome: outcome
) -> list[Stretch]:
    """Neighbours with the same key become one."""
    groups = (list(group) for _, group in groupby(stretches, lambda stretch: key(stretch.outcome)))
    return [Stretch(Span(group[0].span.start, group[-1].span.end), group[0].outcome) for group in groups]


def outcome_at(stretches: Iterable[Stretch], value: Number) -> Outcome:
    return next(outcome for span, outcome in stretches if span.holds(value))
