"""Material to take away: the player as one page, figures, a worksheet and the step log."""

from collections.abc import Callable

from rmwa_viz.export.figure import figure_bytes
from rmwa_viz.export.handout import Handout
from rmwa_viz.export.page import player_page
from rmwa_viz.export.step_log import step_log
from rmwa_viz.export.tikz import tikz

EXPORTS: dict[str, Callable[[Handout], bytes]] = {
    ".html": player_page,
    ".svg": lambda handout: figure_bytes(handout.drawing(), "svg"),
    ".png": lambda handout: figure_bytes(handout.drawing(), "png"),
    ".pdf": lambda handout: figure_bytes(handout.drawing(), "pdf"),
    ".tex": lambda handout: tikz(handout.drawing()).encode(),
    ".csv": step_log,
}
