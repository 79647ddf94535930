"""The row on top: which instance, and which method."""

import streamlit as st

from rmwa_viz.app.components import mount
from rmwa_viz.app.session import Session
from rmwa_viz.formats.samples import SAMPLES, load_sample
from rmwa_viz.solvers import METHODS


def show_header(session: Session) -> None:
    workspace, say = session.workspace, session.say
    sample = workspace.sheet.sample
    samples = [(name, load_sample(name).name) for name in SAMPLES]
    with st.container(key="header"):
        mount(
            "header",
            words={key: say(f"app.{key}") for key in ("sample", "method", "undo", "redo")},
            sample=sample,
            samples=samples if sample else [("", workspace.draft.name or say("app.own")), *samples],
            method=workspace.method,
            methods=[(name, say(f"method.{name}")) for name in METHODS],
            description=workspace.draft.description,
            can={"undo": bool(workspace.past), "redo": bool(workspace.future)},
        )
