"""The runs and verdicts that the panels show. Slow ones come from the pool, so a page never waits."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from rmwa_viz.analysis.verdict import Verdict, judge
from rmwa_viz.app import tasks
from rmwa_viz.app.jobs import Job, Lane
from rmwa_viz.app.session import Session
from rmwa_viz.model import Instance
from rmwa_viz.model.graph import bare
from rmwa_viz.solvers import exact, trace
from rmwa_viz.solvers.state import State

QUICK_SECONDS, LONG_SECONDS = 1.0, 30.0
POLL_SECONDS = 0.5


class Judging(NamedTuple):
    verdict: Verdict | None
    job: Job


class Run(NamedTuple):
    """While `job` is open, the states are only the beginning of the run."""

    states: list[State]
    job: Job | None = None

    @property
    def is_open(self) -> bool:
        return self.job is not None and self.job.is_open


def judging(session: Session, instance: Instance, slot: str = "verdict", patience: float = 0) -> Judging:
    """A short try first. Only what that leaves open queues with the long jobs."""
    problem = session.memo(f"{slot}-problem", instance, lambda: bare(instance))
    quick = session.job(slot, "quick", judge, problem, QUICK_SECONDS)
    quick.ended.wait(patience)
    if quick.state != "done" or quick.value.is_settled:
        session.release(f"{slot}-long")
        return Judging(quick.value, quick)
    long = session.job(f"{slot}-long", "long", judge, problem, LONG_SECONDS)
    is_further = long.state == "done" or (long.value and long.value.best.cost is not None)
    return Judging(long.value if is_further else quick.value, long)


def run_of(session: Session, instance: Instance, method: str, slot: str = "verdict") -> Run:
    problem = session.memo(f"{slot}-problem", instance, lambda: bare(instance))
    job = None
    if method == "improve":
        lane: Lane = "quick" if len(problem.vertices) <= 60 else "long"
        job = session.job(f"{slot}-improve", lane, tasks.improved_run, problem)
        if job.state == "done":
            return Run(job.value)
    else:
        session.release(f"{slot}-improve")
    if method == "exact":
        verdict, job = judging(session, instance, slot)

    def compute() -> list[State]:
        if method != "exact":
            return list(trace(problem, "hgda" if job else method))
        if verdict and job and job.state == "done":
            return list(exact.replay(problem, verdict.best))
        return [next(exact.run(problem))]

    return Run(session.memo(f"{slot}-states", (problem, method, job and job.state), compute), job)


def follow(
    get_job: Callable[[], Job | None], was_open: bool, draw: Callable[[], None] = lambda: None
) -> None:
    """Draws now, and twice a second while the job is open. Its end reruns the page, which stops that."""

    @st.fragment(run_every=POLL_SECONDS if was_open else None)
    def panel() -> None:
        if was_open and not ((job := get_job()) and job.is_open):
            st.rerun()
        draw()

    panel()
