"""How the app's browser code reaches the page, and how its actions come back."""

import hashlib
import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from rmwa_viz.app.session import Session, current_session
from rmwa_viz.app.work.workspace import Workspace
from rmwa_viz.player.assets import script, stylesheet

WEB = Path(__file__).parent / "web"


@cache
def _components() -> tuple[Any, Any]:
    """Streamlit resends a component's code with its data. So the large library has no data, and the
    views that have data are a few lines that hand it to the library."""
    library = st.components.v2.component(
        "rmwa_library", js=script(WEB / "main.js"), css=stylesheet(WEB / "app.css"), isolate_styles=False
    )
    stub = (WEB / "view.js").read_text(encoding="utf-8")
    return library, st.components.v2.component("rmwa_view", js=stub, isolate_styles=False)


def mount_library() -> None:
    _components()[0](key="rmwa-library")


def mount(view: str, /, **arguments: Any) -> None:
    """Shows one of the views that web/main.js names. An argument `on_x` hears what the view sends as "x"."""
    key = f"rmwa-{view}"

    def listener(event: str) -> Callable[[], None]:
        def hear() -> None:
            if (value := st.session_state[key].get(event)) is not None:
                arguments[f"on_{event}"](value)

        return hear

    data = {name: value for name, value in arguments.items() if not name.startswith("on_")}
    listeners = {f"{name}_change": listener(name[3:]) for name in arguments if name not in data}
    session = current_session()
    about = {
        "view": view,
        "session": session.id,
        "opened": session.is_opened,
        "graph": session.workspace.sheet.graph,
    }
    _components()[1](key=key, data={**about, **data}, **listeners)


def mount_bridge(session: Session) -> None:
    """The work for the browser to keep, with exactly the actions that are in it."""
    with session.inbox.lock:
        acknowledged, kept = session.inbox.acknowledged, None
        if session.is_opened:
            workspace = session.workspace
            kept = {**session.packer.snapshot(workspace)._asdict(), "summary": _summary(workspace)}
    # What could not be opened stays in the address until the user changes something.
    address = {} if session.setback else {"address": session.link()}
    mount(
        "bridge",
        acknowledged=acknowledged,
        kept=kept,
        on_letter=session.receive,
        **address,
    )


def _summary(workspace: Workspace) -> dict[str, object]:
    """For the list of recent graphs."""
    draft = workspace.draft
    is_own = not workspace.sheet.sample and not draft.is_blank()
    return {
        "title": draft.name,
        "sample": workspace.sheet.sample,
        "vertices": len(draft.vertices),
        "kind": "edited" if workspace.is_edited else "loaded" if is_own else "sample",
    }


def packed(payload: object) -> dict[str, str]:
    """Large data as text with a digest, so that neither side handles it again while it is unchanged."""
    text = json.dumps(payload, ensure_ascii=False, check_circular=False, separators=(",", ":"))
    return {"digest": hashlib.blake2b(text.encode(errors="replace"), digest_size=8).hexdigest(), "json": text}
