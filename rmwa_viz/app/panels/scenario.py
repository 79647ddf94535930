"""Named scenarios, and the choice of the two runs to compare."""

from collections.abc import Callable

import streamlit as st

from rmwa_viz.app.components import mount
from rmwa_viz.app.panels.notices import show_lines
from rmwa_viz.app.session import Session
from rmwa_viz.formats.samples import PAPER_PAIR, load_sample
from rmwa_viz.formats.scenarios import read_scenarios
from rmwa_viz.model import InputError, Instance
from rmwa_viz.solvers import METHODS

SIDES = ("left", "right")
CURRENT = "current:"


def sources(session: Session) -> dict[str, tuple[str, Instance]]:
    """What can be compared, by a key such as "kept:name", with its label."""
    workspace = session.workspace
    found = {CURRENT: (session.say("compare.current"), workspace.instance)} if workspace.instance else {}
    found |= {f"kept:{name}": (f"★ {name}", instance) for name, instance in workspace.scenarios.items()}
    return found | {
        f"sample:{name}": (session.say(f"sample.{name}.name"), load_sample(name)) for name in PAPER_PAIR
    }


def chosen_sides(session: Session) -> list[tuple[str, str]]:
    """The source and the method on each side. The paper's pair until something else is chosen."""
    state, known = st.session_state, sources(session)
    for side, sample in zip(SIDES, PAPER_PAIR, strict=True):
        if state.get(f"{side}-source") not in known:
            state[f"{side}-source"] = f"sample:{sample}"
    return [(state[f"{side}-source"], state.get(f"{side}-method", "hgda")) for side in SIDES]


def show_scenarios(session: Session) -> None:
    say, state, workspace = session.say, st.session_state, session.workspace
    labels = {key: label for key, (label, _) in sources(session).items()}
    methods = {name: say(f"method.{name}") for name in METHODS}

    def keep(named: Callable[[], list[tuple[str, Instance]]]) -> None:
        try:
            workspace.keep(named())
        except InputError as error:
            state["scenario-error"] = error
            return
        if workspace.scenarios and workspace.instance:
            state["left-source"], state["right-source"] = f"kept:{list(workspace.scenarios)[-1]}", CURRENT

    def keep_current() -> None:
        if instance := workspace.instance:
            numbered = say("compare.numbered", number=len(workspace.scenarios) + 1)
            keep(lambda: [(state["scenario-name"].strip() or numbered, instance)])

    def load_file() -> None:
        def named() -> list[tuple[str, Instance]]:
            found = enumerate(read_scenarios(file.getvalue()), 1)
            return [(each.name or say("compare.numbered", number=number), each) for number, each in found]

        if file := state["scenario-file"]:
            keep(named)

    def paper_pair() -> None:
        for side, sample in zip(SIDES, PAPER_PAIR, strict=True):
            state[f"{side}-source"], state[f"{side}-method"] = f"sample:{sample}", "hgda"

    for side in SIDES:
        st.selectbox(
            say(f"compare.{side}"),
            labels,
            format_func=labels.__getitem__,
            key=f"{side}-source",
            persist_state="session",
        )
        st.selectbox(
            say(f"compare.{side}_method"),
            methods,
            format_func=methods.__getitem__,
            key=f"{side}-method",
            persist_state="session",
            label_visibility="collapsed",
        )
    st.button(say("compare.paper_pair"), on_click=paper_pair, width="stretch")
    with st.form("keep", border=False, clear_on_submit=True):
        st.text_input(say("compare.name"), key="scenario-name", max_chars=80)
        is_valid = workspace.instance is not None and workspace.error is None
        st.form_submit_button(
            say("compare.keep"),
            on_click=keep_current,
            disabled=not is_valid,
            type="primary",
            width="stretch",
        )
    if error := state.pop("scenario-error", None):
        show_lines(error.lines(workspace.lang), is_error=True)
    with st.expander(say("compare.manage")):
        if workspace.scenarios:
            mount("download_buttons", what="scenarios", kinds=[(".json", say("compare.save"))])
        st.file_uploader(say("compare.load"), key="scenario-file", on_change=load_file)
        if name := st.selectbox(say("compare.kept"), workspace.scenarios):
            st.button(say("compare.delete"), on_click=lambda: workspace.forget(name))
