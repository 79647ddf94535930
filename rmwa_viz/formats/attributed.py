"""An instance from a graph with named attributes, as GraphML and networkx have them."""

from collections.abc import Mapping, Sequence

from rmwa_viz.formats.headers import field_of
from rmwa_viz.formats.json_format import check_version
from rmwa_viz.formats.loaded import Loaded, guess_root
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.errors import excerpt
from rmwa_viz.model.validation import id_text
from rmwa_viz.text import Message

Attributes = Mapping[object, object]
Node = tuple[object, Attributes]
Edge = tuple[object, object, bool, Attributes]  # the flag: is it directed?


def from_attributed(graph: Attributes, nodes: Sequence[Node], edges: Sequence[Edge]) -> Loaded:
    notes: list[Message] = []
    unknown: dict[str, None] = {}

    def read(attributes: Attributes, *wanted: str) -> list[object]:
        found: dict[str, object] = {}
        for name in attributes:
            field = field_of(name)
            if field in wanted and field in found:
                raise InputError.of("two_columns", columns=[excerpt(found[field]), excerpt(name)])
            if field in wanted:
                found[field] = name
            elif name != "order":
                unknown[excerpt(name)] = None
        return [attributes[found[field]] if field in found else None for field in wanted]

    root, name, description, version = read(graph, "root", "name", "description", "version")
    check_version(version)
    vertices = [[node, *read(attributes, "budget", "x", "y")] for node, attributes in nodes]
    arcs = []
    for tail, head, is_directed, attributes in edges:
        numbers = read(attributes, "cost", "resource")
        arcs += [[tail, head, *numbers]] + [[head, tail, *numbers]] * (not is_directed and tail != head)
    if len(arcs) > len(edges):
        notes.append(Message("note.undirected"))
    if root is None:
        root = guess_root(
            [id_text(v[0]) or "" for v in vertices],
            [(id_text(a[0]) or "", id_text(a[1]) or "") for a in arcs],
            notes,
        )
        if all(vertex[1] is None for vertex in vertices):
            notes.append(Message("note.unlimited"))
    if arcs and all(arc[3] is None for arc in arcs) and all(vertex[1] is None for vertex in vertices):
        notes.append(Message("note.no_resources"))
        arcs = [[*arc[:3], 0] for arc in arcs]
    if unknown:
        notes.append(Message("note.unknown_columns", columns=list(unknown)))
    return Loaded(Instance(root, vertices, arcs, name, description), tuple(notes))
