"""networkx graphs and pandas frames. Neither library is imported until it is used."""

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from rmwa_viz.formats.attributed import from_attributed
from rmwa_viz.formats.loaded import warn_of_notes
from rmwa_viz.formats.sheets import Sheet, read_sheet
from rmwa_viz.formats.tabular import from_sheets, side_by_side, to_rows
from rmwa_viz.model import Instance
from rmwa_viz.model.validation import id_text

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


def to_networkx(instance: Instance) -> "nx.DiGraph":
    """Edges have `cost`, `resource` and their table `order`; nodes have `budget`, `x` and `y` where set."""
    import networkx as nx

    graph = nx.DiGraph(root=instance.root, name=instance.name, description=instance.description)
    for vertex in instance.vertices:
        fields = zip(vertex._fields[1:], vertex[1:], strict=True)
        graph.add_node(vertex.id, **{name: _plain(value) for name, value in fields if value is not None})
    for order, arc in enumerate(instance.arcs):
        graph.add_edge(arc.tail, arc.head, cost=_plain(arc.cost), resource=_plain(arc.resource), order=order)
    return graph


def from_networkx(graph: "nx.Graph", *, root: object = None) -> Instance:
    """Attributes may have any of the names that a table's columns may. Assumptions come as warnings."""

    def name(node: object) -> str:
        return id_text(node) or str(node)

    edges = sorted(graph.edges(data=True), key=lambda edge: edge[2].get("order", float("inf")))
    loaded = from_attributed(
        {**graph.graph, **({} if root is None else {"root": name(root)})},
        [(name(node), attributes) for node, attributes in graph.nodes(data=True)],
        [(name(tail), name(head), graph.is_directed(), attributes) for tail, head, attributes in edges],
    )
    return warn_of_notes(loaded)


def to_frames(instance: Instance) -> tuple["pd.DataFrame", "pd.DataFrame"]:
    """The arcs and the vertices, with the columns of a workbook's two sheets."""
    import pandas as pd

    def frame(header: Any, *rows: Any) -> "pd.DataFrame":
        plain = pd.DataFrame([list(map(_plain, row)) for row in rows], columns=header, dtype=object)
        is_large = plain.map(lambda value: isinstance(value, int) and abs(value) > 2**53).to_numpy().any()
        return plain if is_large else plain.infer_objects()  # a float column would round large integers

    tables = to_rows(instance)
    return frame(*tables["arcs"]), frame(*side_by_side(tables["vertices"], tables["about"]))


def from_frames(arcs: "pd.DataFrame", vertices: "pd.DataFrame | None" = None) -> Instance:
    """Read as a workbook's sheets are. Assumptions come as warnings."""
    frames = {"arcs": arcs} if vertices is None else {"arcs": arcs, "vertices": vertices}
    return warn_of_notes(from_sheets([_sheet(name, frame) for name, frame in frames.items()]))


def _sheet(name: str, frame: "pd.DataFrame") -> Sheet:
    if any(frame.index.names):
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return read_sheet(name, enumerate([list(map(str, frame.columns)), *cells]))


def _plain(value: object) -> object:
    """A float where it prints as the same decimal."""
    return float(value) if isinstance(value, Fraction) and Fraction(repr(float(value))) == value else value
