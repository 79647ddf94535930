from typing import NamedTuple

from rmwa_viz.decimals import Number


class Vertex(NamedTuple):
    """A budget of None is unlimited. The position is optional; y grows downwards."""

    id: str
    budget: Number | None = None
    x: float | None = None
    y: float | None = None


class Arc(NamedTuple):
    """Choosing the arc costs `cost` and takes `resource` from the budget of its tail."""

    tail: str
    head: str
    cost: Number
    resource: Number

    def __str__(self) -> str:
        return f"{self.tail}→{self.head}"
