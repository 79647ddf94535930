"""The search for a cycle among the selected arcs, in the order that the tie rules ask for."""

from rmwa_viz.model import Arc
from rmwa_viz.model.graph import Graph
from rmwa_viz.solvers.state import Mark, Selection


class CycleFinder:
    """Depth-first search, with vertices and arcs in table order.

    A vertex that leads to no cycle is remembered as safe. Deselecting an arc cannot change that, so
    repeated searches stay cheap; the caller reports each arc that it selects after the first search.
    """

    def __init__(self, graph: Graph, y: Selection) -> None:
        self._graph = graph
        self._y = y
        self._safe: set[str] = set()

    def selected(self, arc: Arc) -> None:
        doubtful = [arc.tail]
        while doubtful:
            vertex = doubtful.pop()
            if vertex in self._safe:
                self._safe.remove(vertex)
                doubtful.extend(parent.tail for parent in self._y.into[vertex])

    def first(self) -> list[Arc]:
        """The arcs of the first cycle, in order round it. Empty if there is none."""
        if len(self._safe) < len(self._graph.ids):
            for start in self._graph.ids:
                if start not in self._safe and (cycle := self._search(start)):
                    return cycle
        return []

    def _search(self, start: str) -> list[Arc]:
        path: list[Arc] = []
        depth = {start: 0}
        stack = [(start, iter(self._graph.out_of[start]))]
        while stack:
            vertex, arcs = stack[-1]
            for arc in arcs:
                if arc.head in self._safe or self._y.mark_of(arc) is not Mark.SELECTED:
                    continue
                if arc.head in depth:
                    return [*path[depth[arc.head] :], arc]
                path.append(arc)
                depth[arc.head] = len(path)
                stack.append((arc.head, iter(self._graph.out_of[arc.head])))
                break
            else:
                self._safe.add(vertex)
                stack.pop()
                del path[-1:]
        return []
