"""Sweep one number over a range: its settings, and its chart."""

from fractions import Fraction
from typing import Any, NamedTuple

import streamlit as st

from rmwa_viz.analysis.sweep import KINDS, Point, Target, sweep_values
from rmwa_viz.app.panels.notices import show_lines
from rmwa_viz.app.pool import tasks
from rmwa_viz.app.pool.jobs import Job
from rmwa_viz.app.session import Session
from rmwa_viz.app.solving import follow
from rmwa_viz.app.work.workspace import LAST_STEP
from rmwa_viz.decimals import Number, format_number
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.graph import bare
from rmwa_viz.render.sweep_chart import sweep_charts

PAPER_ARC = ("3", "6")  # the cost that the paper's second example turns on


class Plan(NamedTuple):
    base: Instance  # with the swept number at the first value, so that opening a point changes no plan
    target: Target
    values: list[Number]


def sweep_settings(session: Session) -> Plan | None:
    say, instance = session.say, session.valid_instance()
    if instance is None:
        return None
    kinds = {kind: say(f"sweep.{kind}") for kind in KINDS}
    kind = st.selectbox(
        say("sweep.kind"), KINDS, format_func=kinds.__getitem__, key="sweep-kind", persist_state="session"
    )
    options: list[tuple[str, ...]] = (
        [v[:1] for v in instance.vertices] if kind == "budget" else [a[:2] for a in instance.arcs]
    )
    noun = "vertex" if kind == "budget" else "arc"
    first = options.index(PAPER_ARC) if PAPER_ARC in options else 0
    ends = st.selectbox(
        say(f"sweep.{noun}"), options, first, "→".join, f"sweep-{noun}", persist_state="session"
    )
    if ends is None:
        return None
    target = Target(kind, ends)
    now = target.value_in(instance)
    # The suggested range stays while points are opened, although that changes the value.
    suggested = session.memo(
        "sweep-range", (target, session.workspace.sheet.baseline), lambda: _around(now or 0)
    )
    typed = [
        column.text_input(
            say(f"sweep.{name}"),
            format_number(value),
            key=f"sweep-{name}-{target}-{suggested}",
            persist_state="session",
        )
        for column, name, value in zip(
            st.columns(3, gap="xsmall"), ("from", "to", "step"), suggested, strict=True
        )
    ]
    show_lines([say("sweep.now", value="∞" if now is None else now), say("sweep.hint")])
    try:
        values = sweep_values(kind, *typed)
    except InputError as error:
        show_lines(error.lines(session.workspace.lang), is_error=True)
        return None
    return Plan(bare(target.set_in(instance, values[0])), target, values)


def show_sweep(session: Session, plan: Plan) -> None:
    say, state, workspace = session.say, st.session_state, session.workspace
    stopped_plan, stopped_points = state.get("sweep-stopped", (None, []))

    def job() -> Job | None:
        return None if stopped_plan == plan else session.job("sweep", "long", tasks.swept, *plan)

    def stop() -> None:
        running = job()
        state["sweep-stopped"] = (plan, (running and running.value) or [])
        session.release("sweep")

    def open_point(selection: Any) -> None:
        value = plan.values[int(selection[0]["index"])]
        workspace.edit(workspace.draft.with_item(plan.target.ends, {plan.target.kind: value}, may_add=False))
        workspace.tool = "table"
        workspace.go_to(LAST_STEP)

    def draw() -> None:
        running = job()
        points: list[Point] = (running.value or []) if running else stopped_points
        if len(points) < len(plan.values):
            text = "app.failed" if running and running.state == "failed" else "sweep.progress"
            st.progress(len(points) / len(plan.values), say(text, done=len(points), total=len(plan.values)))
        theme = st.context.theme.type or "light"
        for number, spec in enumerate(sweep_charts(plan.target, plan.values, points, workspace.lang, theme)):
            key = f"sweep-chart-{number}-{workspace.cue.serial}"  # a new key forgets the last click
            chosen = st.container(key=f"sweep-part-{number}").vega_lite_chart(
                spec=spec, width="stretch", height=240, on_select="rerun", key=key
            )
            if selection := chosen.selection.get("point"):
                open_point(selection)
                st.rerun()

    first = job()
    is_open = first is not None and not first.ended.wait(0.3)
    with st.container(key="sweep-button"):
        if is_open:
            st.button(say("sweep.stop"), on_click=stop)
        elif first is None:
            st.button(say("sweep.again"), on_click=state.pop, args=("sweep-stopped", None))
    follow(job, is_open, draw)


def _around(value: Number) -> tuple[Number, Number, Number]:
    """From, to and step: some ten to fifty round values about the present one."""
    size, step = max(value, -value), Fraction(1)
    while size > 25 * step:
        step *= 10
    while 0 < size < step:
        step /= 10
    reach = max(10, 2 * size // step) * step
    return (-reach, reach, step) if value < 0 else (0, reach, step)
