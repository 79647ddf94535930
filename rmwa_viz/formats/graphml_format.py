"""GraphML. networkx's reader would reorder the arcs, which settle ties, and round the numbers."""

import io
from xml.etree.ElementTree import Element, ParseError, SubElement, indent, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from rmwa_viz.formats.attributed import Attributes, from_attributed
from rmwa_viz.formats.json_format import VERSION
from rmwa_viz.formats.json_text import MAX_NESTING, cell_text
from rmwa_viz.formats.loaded import Loaded
from rmwa_viz.model import InputError, Instance
from rmwa_viz.model.validation import check_size

_KEYS = {
    "graph": {"version": "int", "name": "string", "description": "string", "root": "string"},
    "node": {"budget": "double", "x": "double", "y": "double"},
    "edge": {"cost": "double", "resource": "double"},
}


def read_graphml(text: str) -> Loaded:
    check_size(text.count("<node "), text.count("<edge "))
    top = _parse(text)
    graphs = top.findall(".//{*}graph")
    if len(graphs) != 1 or top.find(".//{*}hyperedge") is not None:
        raise InputError.of("graphml_shape")
    [graph] = graphs
    keys = [key for key in top.findall("{*}key") if not key.get("yfiles.type")]
    names = {key.get("id"): key.get("attr.name", key.get("id")) for key in keys}
    defaults = {
        kind: {
            names[key.get("id")]: default.text
            for key in keys
            if key.get("for", "all") in (kind, "all") and (default := key.find("{*}default")) is not None
        }
        for kind in _KEYS
    }

    def attributes(element: Element, kind: str) -> Attributes:
        own = {names[data.get("key")]: data.text for data in element if data.get("key", 0) in names}
        return dict[object, object]({**defaults[kind], **own}.items())

    directed = "false" if graph.get("edgedefault") == "undirected" else "true"
    return from_attributed(
        attributes(graph, "graph"),
        [(node.get("id"), attributes(node, "node")) for node in graph.findall("{*}node")],
        [
            (
                e.get("source"),
                e.get("target"),
                e.get("directed", directed) in ("true", "1"),
                attributes(e, "edge"),
            )
            for e in graph.findall("{*}edge")
        ],
    )


def write_graphml(instance: Instance) -> bytes:
    top = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for kind, keys in _KEYS.items():
        for name, value_type in keys.items():
            SubElement(top, "key", {"id": name, "for": kind, "attr.name": name, "attr.type": value_type})

    def add(parent: Element, kind: str, values: tuple[object, ...], /, **attributes: str) -> Element:
        element = SubElement(parent, kind, attributes)
        for name, value in zip(_KEYS[kind], values, strict=True):
            if text := cell_text(value):
                SubElement(element, "data", key=name).text = text
        return element

    graph = add(
        top, "graph", (VERSION, instance.name, instance.description, instance.root), edgedefault="directed"
    )
    for vertex in instance.vertices:
        add(graph, "node", vertex[1:], id=vertex.id)
    for arc in instance.arcs:
        add(graph, "edge", arc[2:], source=arc.tail, target=arc.head)
    indent(top)
    return b'<?xml version="1.0" encoding="utf-8"?>\n' + tostring(top, encoding="unicode").encode() + b"\n"


def _parse(text: str) -> Element:
    depth = 0
    try:
        for event, element in iterparse(io.StringIO(text.lstrip()), ("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > MAX_NESTING:
                raise InputError.of("too_deep", limit=MAX_NESTING)
            top: Element = element
    except ParseError as error:
        raise InputError.of("xml", cause=str(error)) from None
    except DefusedXmlException:
        raise InputError.of("xml_entities") from None
    return top
