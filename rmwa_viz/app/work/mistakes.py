"""One message for each mistake in the tables. Validation also reports all that follows from a mistake."""

from typing import NamedTuple

from rmwa_viz.app.work.draft import Draft
from rmwa_viz.model import InputError, Problem
from rmwa_viz.text import Message


class Mistakes(NamedTuple):
    error: InputError  # what to say
    cells: list[tuple[str, int, str]]  # what to mark: table, row and column
    unknown: list[str]  # names in arcs that could become vertices


def mistakes(draft: Draft, error: InputError) -> Mistakes:
    # While a vertex has no usable name, its arcs and the root only seem to point at nothing.
    is_misnamed = any((problem.table, problem.column) == ("vertices", "id") for problem in error.problems)
    said: dict[object, Problem] = {}
    cells = []
    unknown: dict[str, None] = {}
    for number, problem in enumerate(error.problems):
        cause = _cause(problem)
        if is_misnamed and cause in ("error.unknown_vertex", "error.unknown_root", "error.no_vertices"):
            continue
        if problem.table:
            cells.append((problem.table, problem.row, problem.column))
        if cause == "error.unknown_vertex":
            name = draft.arcs[problem.row].cells[problem.column == "to"].strip()
            unknown[name] = None
            said.setdefault(name, problem)
        elif cause == "error.missing":
            said.setdefault((problem.table, problem.row), problem)
        elif not (unknown and cause in ("error.no_vertices", "error.no_root")):
            said[number] = problem
    return Mistakes(InputError(*said.values()), cells, list(unknown))


def _cause(problem: Problem) -> str:
    cause = problem.message.arguments.get("cause")
    return cause.key if isinstance(cause, Message) else problem.message.key
