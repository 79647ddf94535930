"""The exact ranges of one number, as the API and the command line give them."""

from collections.abc import Sequence
from dataclasses import dataclass

from rmwa_viz.analysis.ranges_pieces import Outcome, Rows, Stretch, merged
from rmwa_viz.analysis.ranges_search import survey
from rmwa_viz.analysis.sweep import KINDS, Target
from rmwa_viz.decimals import Number
from rmwa_viz.model import Arc, InputError, Instance
from rmwa_viz.model.errors import excerpt, expect
from rmwa_viz.model.validation import id_text
from rmwa_viz.solvers.state import Status

SECONDS = 60.0


@dataclass(frozen=True)
class Piece:
    """An end of None is no end. `arcs` are (tail, head) pairs, and empty where there is no tree."""

    low: Number | None
    high: Number | None
    includes_low: bool
    includes_high: bool
    status: Status
    arcs: tuple[tuple[str, str], ...]
    cycles: int


@dataclass(frozen=True)
class Ranges:
    """Both lists cover the domain, in order. Unless `exact`, pieces that were not solved are "unknown"."""

    hgda: tuple[Piece, ...]
    optimum: tuple[Piece, ...]
    exact: bool


def ranges(
    instance: Instance,
    *,
    cost: Sequence[object] | None = None,
    resource: Sequence[object] | None = None,
    budget: object = None,
) -> Ranges:
    """Split the domain of one number where HGDA's outcome changes, and where the optimal tree must.

    Give `cost` or `resource` as an arc's (tail, head), or `budget` as a vertex. The work takes about a minute
    at most: an instance that needs more is solved on a grid around the present value.
    """
    expect(instance, Instance, "instance", "Instance")
    found = survey(instance, _target(cost, resource, budget), SECONDS)
    return Ranges(pieces_of(instance, found.hgda), pieces_of(instance, found.optimum), not found.grid)


def as_reported(stretches: list[Stretch]) -> list[Stretch]:
    """Runs with the same tree and as many cycles count as one outcome, and so do stuck ones."""
    return merged(stretches, lambda outcome: (outcome.status, tree_of(outcome), len(outcome.cycles)))


def tree_of(outcome: Outcome) -> Rows:
    return () if outcome.base is None else outcome.arcs


def pieces_of(instance: Instance, stretches: list[Stretch]) -> tuple[Piece, ...]:
    return tuple(
        Piece(
            span.low,
            span.high,
            span.includes_low,
            span.includes_high,
            outcome.status,
            tuple(instance.arcs[row][:2] for row in tree_of(outcome)),
            len(outcome.cycles),
        )
        for span, outcome in as_reported(stretches)
    )


def _target(*choices: object) -> Target:
    given = [(kind, choice) for kind, choice in zip(KINDS, choices, strict=True) if choice is not None]
    if len(given) != 1:
        raise InputError.of("ranges_target")
    [(kind, choice)] = given
    if kind == "budget":
        ends = [choice]
    elif isinstance(choice, Arc) or (isinstance(choice, tuple | list) and len(choice) == 2):
        ends = list(choice[:2])
    else:
        raise InputError.of("argument", name=kind, expected="(tail, head)", found=excerpt(choice))
    return Target(kind, tuple(id_text(end) or excerpt(end) for end in ends))
