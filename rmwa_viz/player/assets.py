"""The player's JavaScript and CSS as single texts, for a page that can request nothing else."""

import json
import re
from functools import cache
from importlib.resources import files
from pathlib import Path

from rmwa_viz.decimals import MAX_DIGITS
from rmwa_viz.render.style import ARC_LOOKS, PALETTES, SIZES, arrow_length, edge_options, node_colours

WEB = Path(__file__).parent / "web"
THEMES = ("light", "dark")
_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)


@cache
def script(entry: Path) -> str:
    """vis-network, the styles, and `entry` with the modules that it imports, in one module."""
    vis = (files("pyvis") / "lib/vis-9.1.2/vis-network.min.js").read_text(encoding="utf-8")
    vis = re.sub(r"^//# sourceMappingURL=.*", "", vis, flags=re.MULTILINE)
    modules: dict[Path, str] = {}
    _collect(entry.resolve(), modules)
    return "\n".join([vis, f";const STYLE = {json.dumps(_style())};", *modules.values()])


def stylesheet(*more: Path) -> str:
    themes = [
        f'[data-rmwa-theme="{theme}"] {{{"".join(f"--rmwa-{k}:{v};" for k, v in PALETTES[theme].items())}}}'
        for theme in THEMES
    ]
    return "\n".join([*themes, *(path.read_text(encoding="utf-8") for path in (WEB / "player.css", *more))])


def _collect(path: Path, modules: dict[Path, str]) -> None:
    """Named imports become plain references, so top-level names must be unique across the modules."""
    if path not in modules:
        source = path.read_text(encoding="utf-8")
        for imported in _IMPORT.findall(source):
            _collect((path.parent / imported).resolve(), modules)
        modules[path] = re.sub(r"^export (?!default)", "", _IMPORT.sub("", source), flags=re.MULTILINE)


def _style() -> dict[str, object]:
    themes = {
        theme: {
            "colours": palette,
            "edges": {name: edge_options(look, palette) for name, look in ARC_LOOKS.items()},
            "root": node_colours(True, palette),
            "vertex": node_colours(False, palette),
        }
        for theme, palette in PALETTES.items()
        if theme in THEMES
    }
    return {
        "themes": themes,
        "decimalPlaces": MAX_DIGITS,
        "sizes": SIZES,
        "looks": {name: {**look._asdict(), "arrow": arrow_length(look)} for name, look in ARC_LOOKS.items()},
    }
