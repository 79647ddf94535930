"""The row on top: which instance, and which method."""

import streamlit as st

from rmwa_viz.app.components import mount
from rmwa_viz.app.session import Session
from rmwa_viz.formats.samples import SAMPLES
from rmwa_viz.render.sample_text import localised
from rmwa_viz.solvers import METHODS
from rmwa_viz.text import LANGUAGES, catalogue


def show_header(session: Session) -> None:
    workspace, say = session.workspace, session.say
    sample = workspace.sheet.sample
    samples = [(name, say(f"sample.{name}.name")) for name in SAMPLES]
    with st.container(key="header"):
        mount(
            "header",
            words={
                key: say(f"app.{key}")
                for key in ("sample", "method", "undo", "redo", "language", "upload", "offline")
            },
            sample=sample,
            samples=samples
            if sample
            else [("", localised(workspace.draft.name, workspace.lang) or say("app.own")), *samples],
            method=workspace.method,
            methods=[(name, say(f"method.{name}")) for name in METHODS],
            description=localised(workspace.draft.description, workspace.lang),
            lang=workspace.lang,
            languages=[(lang, catalogue(lang)["language"]) for lang in LANGUAGES],
            can={"undo": bool(workspace.past), "redo": bool(workspace.future)},
        )
