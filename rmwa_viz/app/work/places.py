"""A sample's place names, which differ from language to language."""

from collections.abc import Mapping
from dataclasses import replace

from rmwa_viz.app.work.draft import Draft, Row
from rmwa_viz.text import LANGUAGES, section


def language_of_places(draft: Draft, sample: str) -> str:
    """The language that most of the draft's place names are in."""
    names = {cell for row in (*draft.vertices, *draft.arcs) for cell in row.cells[:2]}
    return max(LANGUAGES, key=lambda lang: len(names.intersection(_places(sample, lang).values())))


def translation(sample: str, lang: str) -> dict[str, str]:
    """From a place's name in any language to its name in `lang`."""
    wanted = _places(sample, lang)
    return {name: wanted[key] for other in LANGUAGES for key, name in _places(sample, other).items()}


def renamed(draft: Draft, names: Mapping[str, str]) -> Draft:
    def rows(table: tuple[Row, ...], columns: int) -> tuple[Row, ...]:
        return tuple(
            Row(key, (*(names.get(cell, cell) for cell in cells[:columns]), *cells[columns:]))
            for key, cells in table
        )

    root = names.get(draft.root, draft.root)
    return replace(draft, root=root, vertices=rows(draft.vertices, 1), arcs=rows(draft.arcs, 2))


def _places(sample: str, lang: str) -> dict[str, str]:
    return section(lang, f"places.{sample}")
