"""Everything that belongs to one browser tab."""

import secrets
import time
from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from rmwa_viz.app import launch
from rmwa_viz.app.panels.notices import show_lines
from rmwa_viz.app.pool.jobs import Job, Lane, shared_pool
from rmwa_viz.app.work.actions import Inbox
from rmwa_viz.app.work.link import link_parameters, read_link
from rmwa_viz.app.work.workspace import Workspace
from rmwa_viz.model import InputError, Instance
from rmwa_viz.text import language_for, say

T = TypeVar("T")


class Session:
    def __init__(self) -> None:
        self.id = secrets.token_hex(8)
        self.workspace = Workspace()
        self.inbox = Inbox()
        self.link_error: InputError | None = None
        self._memos: dict[str, tuple[object, Any]] = {}
        self._jobs: dict[str, tuple[object, Job]] = {}
        self._run_started = 0.0

    def say(self, key: str, /, **arguments: object) -> str:
        return say(self.workspace.lang, key, **arguments)

    def valid_instance(self) -> Instance | None:
        """For a tool that needs what the tables say now. If there is none, it says why."""
        workspace = self.workspace
        if workspace.error or workspace.instance is None:
            show_lines([self.say("app.needs_instance")], is_error=True)
            return None
        return workspace.instance

    def link(self) -> dict[str, str] | None:
        (draft, _, sample), method = self.workspace.sheet, self.workspace.method
        found = self.memo("link", (draft, sample, method), lambda: link_parameters(draft, sample, method))
        return {**found, "lang": self.workspace.lang} if found and self.workspace.chose_lang else found

    def memo(self, slot: str, inputs: object, compute: Callable[[], T]) -> T:
        """The slot's last value while its inputs are unchanged. One value per slot keeps memory level."""
        held = self._memos.get(slot)
        if held is None or held[0] != inputs:
            held = self._memos[slot] = (inputs, compute())
        value: T = held[1]
        return value

    def job(self, slot: str, lane: Lane, function: Callable[..., Any], *arguments: object) -> Job:
        """The slot's job. Asking keeps it alive; asking for other work lets the old job go."""
        request, job = self._jobs.get(slot, (None, None))
        if job is None or job.state == "dropped" or request != (function, arguments):
            self.release(slot)
            job = shared_pool().hold((self.id, slot), lane, function, *arguments)
            self._jobs[slot] = ((function, arguments), job)
        job.asked = time.monotonic()
        return job

    def release(self, slot: str) -> None:
        if held := self._jobs.pop(slot, None):
            held[1].holders.discard((self.id, slot))

    def begin_run(self) -> None:
        self._run_started = time.monotonic()
        if self.workspace.past:
            self.link_error = None

    def end_run(self) -> None:
        """Lets go of unfinished work for panels that are no longer in sight."""
        for slot, (_, job) in list(self._jobs.items()):
            if job.is_open and job.asked < self._run_started:
                self.release(slot)


def current_session() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = _start()
    session: Session = st.session_state.session
    return session


def _start() -> Session:
    session, parameters = Session(), st.query_params.to_dict()
    workspace = session.workspace
    workspace.lang = language_for(parameters.get("lang") or st.context.locale)
    workspace.chose_lang = "lang" in parameters
    try:
        link = read_link(parameters) if "v" in parameters or "g" in parameters else None
    except InputError as error:
        link, session.link_error = None, error
    if link:
        workspace.load_link(link)
    elif launch.opening_instance:
        workspace.load(launch.opening_instance)
    else:
        workspace.load_sample("paper_example")
    workspace.past.clear()
    return session
