"""Formats that we know and do not read, so that the message can say so."""

import re

from rmwa_viz.model import InputError

_SIGNATURES = {
    b"%PDF-": "PDF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"GIF89a": "GIF",
    b"\x1f\x8b": "gzip",
    b"MATLAB 5": "MATLAB",
    b"\x93NUMPY": "NumPy",
    b"PAR1": "Parquet",
}
_PARTS = {"content.xml": "OpenDocument", "word/document.xml": "Word", "ppt/presentation.xml": "PowerPoint"}
_XML_TOPS = {
    "gexf": "GEXF",
    "gxl": "GXL",
    "svg": "SVG",
    "html": "HTML",
    "mxfile": "diagrams.net",
    "Workbook": "Excel 2003 XML",
}
_LINES = {
    "DOT": r"(strict +)?(di)?graph( +(\w+|\"[^\"\n]*\"))?\s*\{",
    "GML": r"graph\s*\[\s*$|graph *\[ *(node|directed)\b",
    "TSPLIB": r"(NODE_COORD_SECTION|EDGE_WEIGHT_SECTION|EDGE_WEIGHT_TYPE *:.*) *\r?$",
    "Pajek": r"\*vertices +\d",
    "DIMACS": r"p +(sp|edge|max|min|col) +\d+ +\d+",
    "SteinLib": r"33D32945 STP",
    "Matrix Market": r"%%MatrixMarket",
    "GDF": r"nodedef>",
}


def refuse_foreign_bytes(data: bytes) -> None:
    _refuse(next((name for start, name in _SIGNATURES.items() if data.startswith(start)), None))


def refuse_foreign_archive(parts: list[str]) -> None:
    _refuse(next((name for part, name in _PARTS.items() if part in parts), None))


def refuse_foreign_xml(text: str) -> None:
    top = re.search(r"<(?:\w+:)?(\w+)", text[:5000])
    _refuse(_XML_TOPS.get(top[1]) if top else None)


def refuse_foreign_text(text: str) -> None:
    head, flags = text[:5000], re.MULTILINE | re.IGNORECASE
    _refuse(
        next((name for name, line in _LINES.items() if re.search(f"^[ \t]*(?:{line})", head, flags)), None)
    )


def _refuse(name: str | None) -> None:
    if name:
        raise InputError.of("foreign", format=name)
