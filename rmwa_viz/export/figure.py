"""A drawing as SVG, PNG or PDF, through matplotlib."""

import io
import re
import warnings
from typing import Any

from rmwa_viz.export.fonts import BASE_FONT, CHINESE_FONTS, fonts_for
from rmwa_viz.model import InputError
from rmwa_viz.render.drawing import Arrowhead, Box, Drawing, Line, Text

POINTS_PER_UNIT = 0.6
LONGEST_SIDE = 5000  # points for PDF and SVG, and pixels for PNG
TEXT_SHRINK = 0.86  # DejaVu Sans runs wider than the screen's typeface


def figure_bytes(drawing: Drawing, kind: str) -> bytes:
    import matplotlib
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Circle, FancyBboxPatch, Polygon

    try:
        fonts = fonts_for(drawing.text())
    except InputError:
        if kind != "svg":
            raise
        fonts = [BASE_FONT]  # an SVG holds real text, and its viewer brings the fonts
    left, top, right, bottom = drawing.bounds()
    unit = min(POINTS_PER_UNIT, LONGEST_SIDE / max(right - left, bottom - top))
    size = ((right - left) * unit / 72, (bottom - top) * unit / 72)
    settings: Any = {
        "svg.fonttype": "none",
        "svg.hashsalt": "rmwa",
        "lines.scale_dashes": False,
        "font.family": fonts,
    }
    out = io.BytesIO()
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=size, dpi=min(200, LONGEST_SIDE / max(size)))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
        axes.set_axis_off()
        for layer, shape in enumerate(drawing.shapes):
            fill: dict[str, Any] = {"color": shape.colour, "linewidth": 0, "zorder": layer}
            match shape:
                case Line(points, colour, width, dashes):
                    line = Line2D(*points.T, color=colour, linewidth=width * unit, zorder=layer)
                    line.set(solid_capstyle="round", dash_capstyle="round")
                    line.set_dashes([dash * unit for dash in dashes])
                    axes.add_artist(line)
                case Arrowhead(points):
                    axes.add_artist(Polygon(points, **fill))
                case Box(x, y, width, _, radius) if radius == width:
                    axes.add_artist(Circle((x, y), radius, **fill))
                case Box(x, y, width, height, radius):
                    corner, rounding = (x - width, y - height), f"round,pad=0,rounding_size={radius}"
                    axes.add_artist(FancyBboxPatch(corner, 2 * width, 2 * height, rounding, **fill))
                case Text(x, y, text, points_high, colour, bold):
                    font = {"size": points_high * unit * TEXT_SHRINK, "weight": "bold" if bold else "normal"}
                    baseline = y + 0.32 * points_high
                    axes.text(
                        x, baseline, text, font, color=colour, ha="center", zorder=layer, parse_math=False
                    )
        figure.savefig(
            out, format=kind, metadata={"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
        )
    if kind != "svg":
        return out.getvalue()
    elsewhere = ", ".join(f"'{font}'" for font in (BASE_FONT, "Verdana", *CHINESE_FONTS[:3]))
    return re.sub(
        rb"(<text style=\"[^\"]*)'DejaVu Sans'[^;\"]*", rf"\1{elsewhere}, sans-serif".encode(), out.getvalue()
    )
