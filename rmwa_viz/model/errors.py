from collections.abc import Callable
from typing import Any, NamedTuple

from rmwa_viz.text import Message, say

MOST_PROBLEMS_SHOWN = 10

PlaceNamer = Callable[[str, int], Message]


def table_row(table: str, row: int) -> Message:
    return Message(f"place.{table}", row=row + 1)


class Problem(NamedTuple):
    """One thing wrong with the input. `table`, `row` (from 0) and `column` locate the cell, if any."""

    message: Message
    table: str = ""
    row: int = -1
    column: str = ""


class InputError(ValueError):
    """Input that cannot be used. The text names each place and cause."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def of(cls, key: str, /, **arguments: object) -> "InputError":
        return cls(Problem(Message(f"error.{key}", **arguments)))

    def lines(self, lang: str = "en") -> list[str]:
        lines = [problem.message.text(lang) for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if rest := len(self.problems) - len(lines):
            lines.append(say(lang, "error.more", count=rest))
        return lines

    def __str__(self) -> str:
        return "\n".join(self.lines())


def expect(value: object, kind: Any, name: str, expected: str) -> None:
    """For the arguments of the public API, which answers any bad input with InputError."""
    if not isinstance(value, kind):
        raise InputError.of("argument", name=name, expected=expected, found=type(value).__name__)


def excerpt(value: object) -> str:
    """A value as it is quoted in a message: short and printable."""
    if isinstance(value, list | dict):
        return "[…]" if isinstance(value, list) else "{…}"
    try:
        whole = str(value)
    except ValueError:  # an integer of thousands of digits
        return "…"
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in whole[:41])
    return text if len(text) <= 40 else text[:40] + "…"
