"""The algorithms by name, and the checked result of running one."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from rmwa_viz.decimals import Number
from rmwa_viz.model import Arc, InputError, Instance, overspending, tree_faults
from rmwa_viz.solvers import hgda
from rmwa_viz.solvers.state import Ending, State, Status

METHODS: dict[str, Callable[[Instance], Iterator[State]]] = {
    "hgda": hgda.run,
    "hgda-printed": lambda instance: hgda.run(instance, printed_order=True),
}


@dataclass(frozen=True)
class Result:
    """`cost` is None and `arcs` is empty when the method found no tree."""

    status: Status
    cost: Number | None
    arcs: tuple[Arc, ...]


def trace(instance: Instance, method: str = "hgda") -> Iterator[State]:
    """Yield one immutable State per decision. A tree is checked independently before it is yielded."""
    if method not in METHODS:
        raise InputError.of("method", value=method, known=list(METHODS))
    return map(_checked, METHODS[method](instance))


def solve(instance: Instance, method: str = "hgda") -> Result:
    """Run a method to its end."""
    return result_of(deque(trace(instance, method), maxlen=1)[0])


def result_of(last: State) -> Result:
    assert isinstance(last.event, Ending)
    if _claims_tree(last):
        return Result(last.event.status, last.cost, last.selected)
    return Result(last.event.status, None, ())


def _claims_tree(state: State) -> bool:
    return isinstance(state.event, Ending) and state.event.status in ("feasible", "optimal", "over_budget")


def _checked(state: State) -> State:
    if isinstance(state.event, Ending) and _claims_tree(state):
        tree = state.selected
        faults = tree_faults(state.instance, tree)
        if bool(overspending(state.instance, tree)) != (state.event.status == "over_budget"):
            faults.append("the budgets contradict the status")
        if state.cost != sum(arc.cost for arc in tree):
            faults.append("the cost is not the sum of the arcs")
        if faults:
            raise AssertionError(f"A solver returned a wrong tree: {'; '.join(faults)}")
    return state
