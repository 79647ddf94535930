"""Material to take away. Nothing is made until its button is clicked."""

from functools import partial

import streamlit as st

from rmwa_viz.app.components import mount
from rmwa_viz.app.panels.notices import show_lines
from rmwa_viz.app.panels.save import file_stem
from rmwa_viz.app.pool import tasks
from rmwa_viz.app.pool.jobs import Lane, shared_pool
from rmwa_viz.app.session import Session
from rmwa_viz.app.solving import judging, run_of
from rmwa_viz.export.fonts import fonts_for
from rmwa_viz.export.handout import Handout
from rmwa_viz.model import InputError
from rmwa_viz.render.scene import TIDY_ARCS

MOST_SECONDS = 180


def show_exports(session: Session) -> None:
    workspace, say, instance = session.workspace, session.say, session.valid_instance()
    if instance is None:
        return
    run = run_of(session, instance, workspace.method)
    if run.job:
        show_lines([say("app.working")])
        return
    step, stem = min(workspace.step, len(run.states) - 1), file_stem(instance)
    mount("figure_step", step=workspace.step, text=say("export.figure", step=step))
    figure_buttons = st.container(horizontal=True, gap="xsmall")
    black_and_white = st.toggle(say("export.black_and_white"), key="black-and-white", persist_state="session")
    verdict = judging(session, instance, patience=0.1).verdict
    handout = Handout(instance, workspace.method, run.states, workspace.lang, step, black_and_white, verdict)
    try:
        words = [*(vertex.id for vertex in instance.vertices), say("legend.selected")]
        session.memo("fonts", words, lambda: fonts_for("".join(words)))
        lacks_font = False
    except InputError as error:
        show_lines(error.lines(workspace.lang), is_error=True)
        lacks_font = True
    for extension in (".svg", ".png", ".pdf", ".tex"):
        contents, name = partial(_make, extension, handout), f"{stem}-step-{step}{extension}"
        disabled = lacks_font and extension in (".png", ".pdf")
        figure_buttons.download_button(extension, contents, name, on_click="ignore", disabled=disabled)
    for key, kind, name in [
        ("page", ".html", f"{stem}.html"),
        ("worksheet", "worksheet", f"{stem}-worksheet.html"),
        ("log", ".csv", f"{stem}-steps.csv"),
    ]:
        st.download_button(
            say(f"export.{key}"), partial(_make, kind, handout), name, on_click="ignore", width="stretch"
        )


def _make(kind: str, handout: Handout) -> bytes:
    """In a worker, since a large figure takes seconds that the other visitors would feel."""
    lane: Lane = "quick" if len(handout.instance.arcs) <= TIDY_ARCS else "long"
    contents: bytes = shared_pool().wait_for(MOST_SECONDS, lane, tasks.exported, kind, handout)
    return contents
