"""Work for the pool that has no function of the right shape elsewhere. Workers import this, not Streamlit."""

from collections.abc import Callable

from rmwa_viz.model import Instance
from rmwa_viz.solvers import trace
from rmwa_viz.solvers.state import State


def improved_run(instance: Instance, report: Callable[[object], None]) -> list[State]:
    return list(trace(instance, "improve"))
