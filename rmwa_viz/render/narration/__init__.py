"""States in words. Each algorithm's file registers a Caption for each of its events."""

from rmwa_viz.render.narration import branch, edmonds, exact, greedy_questions, hgda, improve, lagrange  # noqa: F401
from rmwa_viz.render.narration.caption import Caption, describe
from rmwa_viz.solvers.state import State
from rmwa_viz.text import section


def caption(state: State) -> Caption:
    return describe(state.event, state)


def narrate(state: State, lang: str = "en") -> str:
    """A sentence or two on what happened in this state, with the numbers behind it."""
    return caption(state).text.text(lang)


def pseudocode(method: str, lang: str) -> list[tuple[str, str, str]]:
    """Each line's key, step label and text. "improve" goes on below HGDA's lines."""
    lines = {**(section(lang, "code.hgda") if method == "improve" else {}), **section(lang, f"code.{method}")}
    return [(key, *line.partition("|")[::2]) for key, line in lines.items()]
