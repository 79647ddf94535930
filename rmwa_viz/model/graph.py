"""Look-ups over an instance that solvers and drawings share."""

from functools import cached_property

from rmwa_viz.decimals import Number
from rmwa_viz.model.instance import Instance
from rmwa_viz.model.parts import Arc, Vertex


class Graph:
    """Adjacency in table order. Self-loops and arcs into the root can be in no tree, and are set aside."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.root = instance.root
        self.ids = [vertex.id for vertex in instance.vertices]
        self.non_roots = [vertex for vertex in self.ids if vertex != self.root]
        self.position = {vertex: row for row, vertex in enumerate(self.ids)}

    @cached_property
    def usable(self) -> list[Arc]:
        return [arc for arc in self.instance.arcs if arc.head != self.root and arc.head != arc.tail]

    @cached_property
    def set_aside(self) -> list[Arc]:
        return [arc for arc in self.instance.arcs if arc.head == self.root or arc.head == arc.tail]

    @cached_property
    def out_of(self) -> dict[str, list[Arc]]:
        arcs: dict[str, list[Arc]] = {vertex: [] for vertex in self.ids}
        for arc in self.usable:
            arcs[arc.tail].append(arc)
        return arcs

    @cached_property
    def into(self) -> dict[str, list[Arc]]:
        arcs: dict[str, list[Arc]] = {vertex: [] for vertex in self.ids}
        for arc in self.usable:
            arcs[arc.head].append(arc)
        return arcs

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
    vertices = tuple(Vertex(vertex.id, vertex.budget) for vertex in instance.vertices)
    return instance._with_valid(vertices=vertices, name="", description="")
