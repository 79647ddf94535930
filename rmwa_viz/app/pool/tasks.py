"""Work for the pool that has no function of the right shape elsewhere. Workers import this, not Streamlit."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rmwa_viz.analysis.sweep import Target
from rmwa_viz.analysis.verdict import Verdict, judge
from rmwa_viz.formats import WRITERS
from rmwa_viz.formats.scenarios import write_scenarios
from rmwa_viz.model import Instance
from rmwa_viz.solvers import exact, trace
from rmwa_viz.solvers.state import State

EXPORT_SOLVE_SECONDS = 10.0


def whole_run(instance: Instance, method: str, report: Callable[[object], None]) -> list[State]:
    return list(trace(instance, method))


def ranged(instance: Instance, target: Target, lang: str, report: Callable[[object], None]) -> object:
    from rmwa_viz.player.ranges_payload import ranges_payload

    return ranges_payload(instance, target, lang)


def smallest_changes(instance: Instance, lang: str, report: Callable[[object], None]) -> object:
    from rmwa_viz.player.ranges_payload import changes_payload

    return changes_payload(instance, lang)


def scenario_costs(instances: Sequence[Instance], lang: str, report: Callable[[object], None]) -> bytes:
    from rmwa_viz.export.scenario_table import scenario_table

    return scenario_table({each.name: judge(each, EXPORT_SOLVE_SECONDS) for each in instances}, lang)


def written(extension: str, instance: Instance, report: Callable[[object], None]) -> bytes:
    return WRITERS[extension](instance)


def scenario_file(instances: Sequence[Instance], report: Callable[[object], None]) -> bytes:
    return write_scenarios(instances).encode()


class ExportOrder(NamedTuple):
    kind: str  # an extension, or "worksheet"
    instance: Instance
    method: str
    lang: str
    step: int
    black_and_white: bool
    verdict: Verdict | None  # the one on screen


def exported(order: ExportOrder, report: Callable[[object], None]) -> bytes:
    from rmwa_viz.export import EXPORTS  # most workers never export
    from rmwa_viz.export.figure import check_figure_size
    from rmwa_viz.export.handout import Handout
    from rmwa_viz.export.worksheet import worksheet

    instance, method, verdict = order.instance, order.method, order.verdict
    if order.kind in (".svg", ".png", ".pdf", "worksheet"):
        check_figure_size(instance)
    if verdict is None and (method == "exact" or order.kind in (".html", "worksheet")):
        verdict = judge(instance, EXPORT_SOLVE_SECONDS)
    # A second solve with a time limit could end on another tree than the one on screen.
    states = list(
        exact.replay(instance, verdict.best) if verdict and method == "exact" else trace(instance, method)
    )
    step = min(order.step, len(states) - 1)
    handout = Handout(instance, method, states, order.lang, step, order.black_and_white, verdict)
    return {**EXPORTS, "worksheet": worksheet}[order.kind](handout)
