"""Look-ups over an instance that solvers and drawings share."""

from functools import cached_property

from rmwa_viz.decimals import Number
from rmwa_viz.model.instance import Instance
from rmwa_viz.model.parts import Arc


class Graph:
    """Adjacency in table order. Self-loops and arcs into the root can be in no tree, and are set aside."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.root = instance.root
        self.ids = [vertex.id for vertex in instance.vertices]
        self.non_roots = [vertex for vertex in self.ids if vertex != self.root]
        self.position = {vertex: row for row, vertex in enumerate(self.ids)}
        self.usable: list[Arc] = []
        self.set_aside: list[Arc] = []
        self.out_of: dict[str, list[Arc]] = {vertex: [] for vertex in self.ids}
        self.into: dict[str, list[Arc]] = {vertex: [] for vertex in self.ids}
        for arc in instance.arcs:
            if arc.head in (self.root, arc.tail):
                self.set_aside.append(arc)
            else:
                self.usable.append(arc)
                self.out_of[arc.tail].append(arc)
                self.into[arc.head].append(arc)

    @cached_property
    def row(self) -> dict[Arc, int]:
        return {arc: row for row, arc in enumerate(self.instance.arcs)}

    def affords(self, vertex: str, amount: Number) -> bool:
        budget = self.instance.budget(vertex)
        return budget is None or amount <= budget

    def affordable(self) -> list[Arc]:
        """The usable arcs that fit their tail's budget on their own."""
        return [arc for arc in self.usable if self.affords(arc.tail, arc.resource)]


def problem_key(instance: Instance) -> tuple[object, ...]:
    """Equal for two instances that differ only in name, description and positions."""
    return instance.root, tuple(vertex[:2] for vertex in instance.vertices), instance.arcs


def bare(instance: Instance) -> Instance:
    """The same problem without name, description and positions."""
    return instance._without_presentation()
