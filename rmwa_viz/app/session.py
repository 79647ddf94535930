"""Everything that belongs to one browser tab."""

import secrets
import time
from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from rmwa_viz.app import launch
from rmwa_viz.app.actions import Inbox
from rmwa_viz.app.jobs import Job, Lane, shared_pool
from rmwa_viz.app.workspace import Workspace
from rmwa_viz.text import say

T = TypeVar("T")


class Session:
    def __init__(self) -> None:
        self.id = secrets.token_hex(8)
        self.workspace = Workspace()
        self.inbox = Inbox()
        self._memos: dict[str, tuple[object, Any]] = {}
        self._jobs: dict[str, tuple[object, Job]] = {}

    def say(self, key: str, /, **arguments: object) -> str:
        return say(self.workspace.lang, key, **arguments)

    def memo(self, slot: str, inputs: object, compute: Callable[[], T]) -> T:
        """The slot's last value while its inputs are unchanged. One value per slot keeps memory level."""
        if slot not in self._memos or self._memos[slot][0] != inputs:
            self._memos[slot] = (inputs, compute())
        value: T = self._memos[slot][1]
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


def current_session() -> Session:
    if "session" not in st.session_state:
        session = Session()
        if launch.opening_instance:
            session.workspace.load(launch.opening_instance)
        else:
            session.workspace.load_sample("paper_example")
        st.session_state.session = session
    found: Session = st.session_state.session
    return found
