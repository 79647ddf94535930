"""Work for the pool that has no function of the right shape elsewhere. Workers import this, not Streamlit."""

from collections.abc import Callable, Sequence

from rmwa_viz.analysis.sweep import Point, Target, sweep
from rmwa_viz.decimals import Number
from rmwa_viz.model import Instance
from rmwa_viz.solvers import trace
from rmwa_viz.solvers.state import State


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
