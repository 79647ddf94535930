"""The instance as a link or a file."""

import re
from functools import partial

import streamlit as st

from rmwa_viz.app.components import mount
from rmwa_viz.app.panels.notices import show_lines
from rmwa_viz.app.session import Session
from rmwa_viz.formats import WRITERS
from rmwa_viz.model import Instance
from rmwa_viz.text import section


def show_save(session: Session) -> None:
    workspace, say = session.workspace, session.say
    if session.link() is None:
        show_lines([say("save.too_large")], is_error=True)
    else:
        mount("share", words=section(workspace.lang, "save"))
    if instance := session.valid_instance():
        st.caption(say("save.files"))
        with st.container(horizontal=True, gap="xsmall"):
            for extension, write in WRITERS.items():
                name = file_stem(instance) + extension
                st.download_button(extension, partial(write, instance), name, on_click="ignore")


def file_stem(instance: Instance) -> str:
    return re.sub(r"\W+", "-", instance.name).strip("-")[:60] or "instance"
