"""Which look an arc has in a state."""

from rmwa_viz.model import Arc
from rmwa_viz.solvers.state import Mark, State, changes

LOOK_OF_MARK = {Mark.NONE: "idle", Mark.SELECTED: "selected", Mark.REMOVED: "faint", Mark.BANNED: "banned"}


def passing_looks(state: State) -> dict[Arc, str]:
    """The looks that last for this step only, and override those of the marks."""
    removed = {arc: "removed" for arc, mark in dict(changes(state)).items() if mark is Mark.REMOVED}
    return {**removed, **dict.fromkeys(state.cycle, "cycle")}


def arc_looks(state: State) -> list[str]:
    """A key of ARC_LOOKS for each arc, in table order."""
    looks: dict[Arc, str] = {
        **dict.fromkeys(state.selected, LOOK_OF_MARK[Mark.SELECTED]),
        **dict.fromkeys(state.removed, LOOK_OF_MARK[Mark.REMOVED]),
        **dict.fromkeys(state.banned, LOOK_OF_MARK[Mark.BANNED]),
        **passing_looks(state),
    }
    return [looks.get(arc, LOOK_OF_MARK[Mark.NONE]) for arc in state.instance.arcs]
