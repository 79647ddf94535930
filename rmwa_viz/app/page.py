"""The page: a header, the player, and the tables beside it."""

import streamlit as st

from rmwa_viz.app.components import mount_bridge, mount_library
from rmwa_viz.app.header import show_header
from rmwa_viz.app.player_panel import show_player
from rmwa_viz.app.session import current_session
from rmwa_viz.app.table_panel import show_tables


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
            show_tables(session)
