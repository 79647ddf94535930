"""The lesson: parts made of beats. One press of a clicker is one beat, with its own text and picture."""

from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from rmwa_viz.analysis.sweep import Target
from rmwa_viz.formats.samples import PAPER_PAIR, load_sample
from rmwa_viz.solvers import trace

PAPER, MODIFIED = PAPER_PAIR
END = -1
PAPER_COST = Target("cost", ("3", "6"))

# "ask" hides all that could answer the question, and the next beat answers it. Only "judge" shows the verdict.
Mood = Literal["tell", "ask", "judge"]


class Beat(NamedTuple):
    text: str  # a key of the part's table in the catalogue
    sample: str
    step: int
    mood: Mood = "tell"
    method: str = "hgda"
    points_at: tuple[tuple[str, ...], ...] = ()  # vertices and arcs
    value: int | None = None  # of PAPER_COST, shown with its chart in place of the step
    shows_optimum: bool = False


class Part(NamedTuple):
    name: str
    minutes: int
    beats: list[Beat]
    is_optional: bool = False


@cache
def last_step(sample: str, method: str) -> int:
    return sum(1 for _ in trace(load_sample(sample), method)) - 1


def _walk(text: str, sample: str, first: int, last: int, method: str = "hgda") -> Iterator[Beat]:
    """The same text, while the run goes on step by step."""
    stop = last_step(sample, method) if last == END else last
    return (Beat(text, sample, step, method=method) for step in range(first, stop + 1))


@cache
def lesson() -> list[Part]:
    parts = [
        Part(
            "tree", 2, [Beat("what", PAPER, END), Beat("ask", PAPER, END, "ask"), Beat("answer", PAPER, END)]
        ),
        Part(
            "model", 2, [Beat("budgets", PAPER, 0, points_at=(("1",), ("1", "4"))), Beat("model", PAPER, 0)]
        ),
        Part(
            "split",
            3,
            [
                Beat("two_copies", PAPER, 0),
                Beat("halves", PAPER, 0),
                Beat("ask", PAPER, 0, "ask", "edmonds"),
                Beat("answer", PAPER, END, method="edmonds"),
            ],
        ),
        Part(
            "knapsacks",
            3,
            [
                Beat("what", PAPER, 0, points_at=(("1",),)),
                *_walk("rule", PAPER, 1, 3),
                Beat("ask", PAPER, 3, "ask", points_at=(("4",),)),
                Beat("answer", PAPER, 4),
                *_walk("ties", PAPER, 5, 7),
            ],
        ),
        Part(
            "repair",
            2,
            [
                Beat("count", PAPER, 8),
                Beat("ask", PAPER, 8, "ask", points_at=(("2",),)),
                *_walk("answer", PAPER, 9, 10),
                Beat("done", PAPER, END, "judge"),
            ],
        ),
        Part(
            "cycle",
            3,
            [
                Beat("change", MODIFIED, 0, points_at=(("5", "6"), ("3", "6"))),
                Beat("ask_keep", MODIFIED, 9, "ask", points_at=(("6",),)),
                Beat("answer_keep", MODIFIED, 10),
                Beat("ask_cut", MODIFIED, 11, "ask"),
                Beat("answer_cut", MODIFIED, 12),
                *_walk("attach", MODIFIED, 13, 14),
                Beat("returns", MODIFIED, 15),
                Beat("returns", MODIFIED, END, "judge"),
            ],
        ),
        Part(
            "what_if",
            1,
            [
                Beat("ask", PAPER, END, "ask", points_at=(PAPER_COST.ends,)),
                Beat("cycle", PAPER, END, value=8),
                Beat("worse", PAPER, END, value=12),
            ],
        ),
        Part(
            "above",
            2,
            [
                Beat("ask", "twice_the_optimum", 0, "ask"),
                Beat("knapsack", "twice_the_optimum", 1),
                Beat("answer", "twice_the_optimum", END, "judge", shows_optimum=True),
            ],
        ),
        Part(
            "stuck",
            2,
            [
                Beat("theorem", "stuck_but_feasible", 6),
                Beat("ask", "stuck_but_feasible", 7, "ask"),
                Beat("answer", "stuck_but_feasible", END, "judge", shows_optimum=True),
                Beat("better", "stuck_but_feasible", END, "judge", "improve"),
            ],
        ),
        Part(
            "seventeen",
            2,
            [Beat("idea", PAPER, 0, method="branch"), *_walk("proof", PAPER, 1, END, "branch")],
            is_optional=True,
        ),
        Part(
            "branch",
            5,
            [
                *_walk("bound", "branching", 0, 1, "branch"),
                Beat("ask", "branching", 1, "ask", "branch"),
                *_walk("split", "branching", 2, 4, "branch"),
                *_walk("close", "branching", 5, END, "branch"),
            ],
            is_optional=True,
        ),
        Part(
            "prices",
            6,
            [
                *_walk("idea", "prices", 0, 5, "lagrange"),
                Beat("ask", "prices", 5, "ask", "lagrange"),
                *_walk("rounds", "prices", 6, last_step("prices", "lagrange") - 1, "lagrange"),
                Beat("done", "prices", END, "judge", "lagrange"),
            ],
            is_optional=True,
        ),
    ]
    return [part._replace(beats=[_with_step_number(beat) for beat in part.beats]) for part in parts]


def _with_step_number(beat: Beat) -> Beat:
    return beat._replace(step=last_step(beat.sample, beat.method)) if beat.step == END else beat
