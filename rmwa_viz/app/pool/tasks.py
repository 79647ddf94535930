"""Work for the pool that has no function of the right shape elsewhere. Workers import this, not Streamlit."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from rmwa_viz.analysis.sweep import Point, Target, sweep
from rmwa_viz.decimals import Number
from rmwa_viz.model import Instance
from rmwa_viz.solvers import trace
from rmwa_viz.solvers.state import State

if TYPE_CHECKING:
    from rmwa_viz.export.handout import Handout


def improved_run(instance: Instance, report: Callable[[object], None]) -> list[State]:
    return list(trace(instance, "improve"))


def swept(
    instance: Instance, target: Target, values: Sequence[Number], report: Callable[[object], None]
) -> list[Point]:
    points = []
    for point in sweep(instance, target, values):
        points.append(point)
        report(points)
    return points


def exported(kind: str, handout: "Handout", report: Callable[[object], None]) -> bytes:
    """`kind` is an extension, or "worksheet"."""
    from rmwa_viz.export import EXPORTS  # most workers never export
    from rmwa_viz.export.worksheet import worksheet

    return {**EXPORTS, "worksheet": worksheet}[kind](handout)
