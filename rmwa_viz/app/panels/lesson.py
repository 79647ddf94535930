"""A short guided path. Each part is a few sentences, and puts its own picture into the player."""

from typing import NamedTuple

import streamlit as st

from rmwa_viz.app.session import Session
from rmwa_viz.app.work.workspace import LAST_STEP, Workspace
from rmwa_viz.render.paper_figures import paper_figures


class Part(NamedTuple):
    name: str  # its title and text are in the catalogue's [lesson] table
    sample: str
    step: int
    method: str = "hgda"


def parts() -> list[Part]:
    figures = paper_figures()
    return [
        Part("tree", *figures[2]),
        Part("model", *figures[1]),
        Part("split", "paper_example", LAST_STEP, "edmonds"),
        Part("knapsacks", "paper_example", 1),
        Part("repair", "paper_example", 8),
        Part("cycle", *figures[3]),
        Part("dear", "twice_the_optimum", LAST_STEP),
        Part("stuck", "stuck_but_feasible", LAST_STEP),
        Part("better", "stuck_but_feasible", LAST_STEP, "improve"),
    ]


def show_lesson(session: Session) -> None:
    workspace, say, path = session.workspace, session.say, parts()
    number = min(max(workspace.lesson_part or 0, 0), len(path) - 1)
    part = path[number]
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        for label, to in (("back", number - 1), ("next", number + 1)):
            st.button(
                say(f"lesson.{label}"),
                on_click=open_part,
                args=(workspace, to),
                disabled=to not in range(len(path)),
                type="primary" if to > number else "secondary",
            )
        st.caption(f"{number + 1} / {len(path)}")
    st.container(key="lesson").markdown(
        f"**{say(f'lesson.{part.name}_title')}**\n\n{say(f'lesson.{part.name}')}"
    )
    if (workspace.sheet.sample, workspace.method) != (part.sample, part.method) or workspace.is_edited:
        st.button(say("lesson.show"), on_click=open_part, args=(workspace, number), width="stretch")


def begin_lesson(workspace: Workspace) -> None:
    """The first look at the lesson brings its picture, but never in place of the user's own work."""
    if workspace.lesson_part is None and workspace.sheet.sample and not workspace.is_edited:
        open_part(workspace, 0)
    workspace.lesson_part = workspace.lesson_part or 0


def open_part(workspace: Workspace, number: int) -> None:
    part = parts()[number]
    workspace.load_sample(part.sample)
    workspace.lesson_part, workspace.method = number, part.method
    workspace.go_to(part.step, refit=True)
