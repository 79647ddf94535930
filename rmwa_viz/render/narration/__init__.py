"""States in words. Each algorithm's file registers a Caption for each of its events."""

from rmwa_viz.render.narration import hgda  # noqa: F401
from rmwa_viz.render.narration.caption import Caption, describe
from rmwa_viz.solvers.state import State


def caption(state: State) -> Caption:
    return describe(state.event, state)


def narrate(state: State, lang: str = "en") -> str:
    """A sentence or two on what happened in this state, with the numbers behind it."""
    return caption(state).text.text(lang)
