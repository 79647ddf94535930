"""How the app's browser code reaches the page, and how its actions come back."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from rmwa_viz.app.session import Session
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


def mount(view: str, **data: object) -> None:
    """Shows one of the views that web/main.js names."""
    _components()[1](key=f"rmwa-{view}", data={"view": view, **data})


def mount_bridge(session: Session, **data: object) -> None:
    def receive() -> None:
        session.inbox.receive(session.workspace, st.session_state["rmwa-bridge"].get("actions") or ())

    data.update(view="bridge", session=session.id, acknowledged=session.inbox.acknowledged)
    _components()[1](key="rmwa-bridge", data=data, on_actions_change=receive)


def packed(payload: object) -> dict[str, str]:
    """Large data as text with a digest, so that neither side handles it again while it is unchanged."""
    text = json.dumps(payload, ensure_ascii=False, separators=(",", ":"))
    return {"digest": hashlib.blake2b(text.encode(errors="replace"), digest_size=8).hexdigest(), "json": text}
