"""The page: a header, the main picture, and a side column with one tool and the verdict."""

from collections.abc import Callable

import streamlit as st

from rmwa_viz.app.components import mount, mount_bridge, mount_library
from rmwa_viz.app.memory import pace_garbage_collection
from rmwa_viz.app.panels.compare import show_comparison
from rmwa_viz.app.panels.deliveries import deliver_downloads
from rmwa_viz.app.panels.export import show_exports
from rmwa_viz.app.panels.header import show_header
from rmwa_viz.app.panels.lesson import begin_lesson, show_lesson
from rmwa_viz.app.panels.open import show_open
from rmwa_viz.app.panels.player import show_player
from rmwa_viz.app.panels.preview import show_preview
from rmwa_viz.app.panels.random import show_random
from rmwa_viz.app.panels.save import show_save
from rmwa_viz.app.panels.scenario import show_scenarios
from rmwa_viz.app.panels.sweep import show_sweep, sweep_settings
from rmwa_viz.app.panels.table import show_tables
from rmwa_viz.app.panels.verdict import show_verdict
from rmwa_viz.app.session import Session, current_session
from rmwa_viz.app.work.workspace import TABS

BESIDE_THE_PLAYER: dict[str, Callable[[Session], None]] = {
    "table": show_tables,
    "random": show_random,
    "open": show_open,
    "save": show_save,
    "export": show_exports,
    "lesson": show_lesson,
}


def show_page() -> None:
    """Only what is in sight runs."""
    st.set_page_config(page_title="rmwa-viz", page_icon="🌳", layout="wide")
    session = current_session()
    session.begin_run()
    acknowledged = session.inbox.acknowledged
    chosen = session.workspace.tool
    if chosen == "lesson":
        begin_lesson(session.workspace)
    with st.container(key="plumbing"):
        mount_library()
        mount_bridge(session)
    show_header(session)
    with st.container(key="body", horizontal=True):
        main, side = st.container(key="main"), st.container(key="side")
    with side:
        _show_tabs(session)
        tool = st.container(key="tool")
    if chosen == "compare":
        with main:
            show_comparison(session)
        with tool:
            show_scenarios(session)
    elif chosen == "sweep":
        with tool:
            plan = sweep_settings(session)
        if plan:
            with main:
                show_sweep(session, plan)
    else:
        with main:
            show_player(session)
        with tool:
            BESIDE_THE_PLAYER[chosen](session)
        with side, st.container(key="verdict"):
            show_verdict(session)
    with st.container(key="receipt"):
        show_preview(session)
        deliver_downloads(session)
        mount("receipt", acknowledged=acknowledged)
    session.end_run()
    pace_garbage_collection()


def _show_tabs(session: Session) -> None:
    tabs = [
        (session.say(f"tool.{tab}"), [(tool, session.say(f"tool.{tool}")) for tool in tools])
        for tab, tools in TABS.items()
    ]
    mount("tabs", tabs=tabs, chosen=session.workspace.tool)
