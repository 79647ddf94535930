"""The page: a header, the player, and beside it the verdict and the tools."""

import streamlit as st

from rmwa_viz.app.components import mount, mount_bridge, mount_library
from rmwa_viz.app.header import show_header
from rmwa_viz.app.player_panel import show_player
from rmwa_viz.app.random_panel import show_random
from rmwa_viz.app.session import current_session
from rmwa_viz.app.table_panel import show_tables
from rmwa_viz.app.verdict_panel import show_verdict

TOOLS = {"table": show_tables, "new": show_random}


def show_page() -> None:
    st.set_page_config(page_title="rmwa-viz", page_icon="🌳", layout="wide")
    session = current_session()
    with st.container(key="plumbing"):
        mount_library()
        mount_bridge(session)
    show_header(session)
    with st.container(key="body", horizontal=True):
        with st.container(key="main"):
            show_player(session)
        with st.container(key="side"):
            verdict_place = st.container(key="verdict")
            mount(
                "tabs",
                tools=[(name, session.say(f"tool.{name}")) for name in TOOLS],
                chosen=session.workspace.tool,
            )
            with st.container(key="tool"):
                TOOLS[session.workspace.tool](session)  # the tools that are out of sight do not run
    with verdict_place:
        show_verdict(session)
