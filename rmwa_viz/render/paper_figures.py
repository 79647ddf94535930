"""Where the paper's four figures are in the runs of its two samples."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rmwa_viz.formats.samples import load_sample
from rmwa_viz.model import Instance
from rmwa_viz.model.graph import problem_key
from rmwa_viz.solvers import trace


class PaperFigure(NamedTuple):
    sample: str
    step: int


@cache
def paper_figures() -> dict[int, PaperFigure]:
    """The steps count in the default order of HGDA; Figure 3 occurs in no other."""
    original, modified = (list(trace(load_sample(name))) for name in ("paper_example", "paper_modified"))
    return {
        1: PaperFigure("paper_example", 0),
        2: PaperFigure("paper_example", len(original) - 1),
        3: PaperFigure("paper_modified", next(step for step, state in enumerate(modified) if state.cycle)),
        4: PaperFigure("paper_modified", len(modified) - 1),
    }


def figure_steps(instance: Instance, method: str) -> Sequence[tuple[int, int | None]]:
    """Each figure's number, with its step if this very run shows it."""
    key = problem_key(instance)
    return [
        (number, step if method == "hgda" and key == problem_key(load_sample(sample)) else None)
        for number, (sample, step) in paper_figures().items()
    ]
