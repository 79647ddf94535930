"""A sweep as Vega-Lite charts: two cost curves, and below them a row for each kind of event."""

from collections.abc import Sequence
from typing import Any

from rmwa_viz.analysis.sweep import Point, Target
from rmwa_viz.decimals import Number, format_number
from rmwa_viz.render.style import PALETTES
from rmwa_viz.text import say

LEFT_MARGIN = 170
# Each event's colour and shape.
EVENTS = {
    "hgda_changes": ("selected", "diamond"),
    "optimum_changes": ("best", "diamond"),
    "cycle": ("cycle", "circle"),
    "stuck": ("removed", "triangle-up"),
    "infeasible": ("ink", "square"),
    "unproven": ("idle", "cross"),
}


def point_events(point: Point) -> list[str]:
    happened = (
        point.hgda_tree_changed,
        point.optimal_tree_changed,
        point.cycles > 0,
        point.hgda is None,
        point.status == "infeasible",
        point.status in ("feasible", "unknown"),
    )
    return [event for event, is_so in zip(EVENTS, happened, strict=True) if is_so]


def sweep_charts(
    target: Target, values: Sequence[Number], points: Sequence[Point], lang: str, theme: str
) -> list[dict[str, Any]]:
    """A click anywhere in a value's column selects it, as the parameter "point" with its `index`."""
    colours = PALETTES[theme]
    series = {say(lang, "verdict.optimum"): "optimum", say(lang, "verdict.hgda"): "hgda"}
    seen = {event for point in points for event in point_events(point)}
    events = {say(lang, f"sweep.{e}"): e for e in EVENTS if e != "unproven" or e in seen}
    half = float(values[1] - values[0]) / 2 if len(values) > 1 else 0.5
    scale = {"domain": [float(values[0]) - half, float(values[-1]) + half], "nice": False, "zero": False}
    title = say(lang, f"sweep.axis_{target.kind}", name="→".join(target.ends))
    x = {
        "field": "value",
        "type": "quantitative",
        "scale": scale,
        "title": title,
        "axis": {"tickMinStep": 2 * half},
    }
    size = max(12, min(150, 4000 // len(values)))
    rows = [_row(index, point, half) for index, point in enumerate(points)]
    tips = {"shown": say(lang, "sweep.value"), **{f"{field}_text": label for label, field in series.items()}}
    curves = {
        "data": {
            "values": [
                {**row, "series": s, "cost": row[f], "is_optimum": f == "optimum"}
                for s, f in series.items()
                for row in rows
            ]
        },
        "mark": {
            "type": "line",
            "point": {"size": {"expr": f"datum.is_optimum ? {2.2 * size} : {0.8 * size}"}},
            "invalid": "break-paths-filter-domains",
        },
        "encoding": {
            "x": x,
            "y": {
                "field": "cost",
                "type": "quantitative",
                "scale": {"zero": False, "padding": 20},
                "title": say(lang, "sweep.tree_cost"),
                "axis": {"titleX": -80, "titlePadding": 0, "format": "~f"},
            },
            "color": _channel("series", series, [colours["best"], colours["selected"]], legend=True),
            "shape": _channel("series", series, ["square", "circle"], legend=True),
        },
    }
    marks = [
        {"value": float(point.value), "event": say(lang, f"sweep.{event}")}
        for point in points
        for event in point_events(point)
    ]
    strip = {
        "data": {"values": marks},
        "mark": {"type": "point", "filled": True, "size": size, "opacity": 1},
        "encoding": {
            "x": {**x, "axis": None},
            "y": {
                "field": "event",
                "type": "nominal",
                "scale": {"domain": list(events)},
                "title": None,
                "axis": {"grid": True, "labelLimit": LEFT_MARGIN, "labelOverlap": False},
            },
            "color": _channel("event", events, [colours[EVENTS[event][0]] for event in events.values()]),
            "shape": _channel("event", events, [EVENTS[event][1] for event in events.values()]),
        },
    }
    text = {
        "labelFontSize": 15,
        "titleFontSize": 16,
        "labelColor": colours["ink"],
        "titleColor": colours["ink"],
    }
    axis_room = {"minExtent": LEFT_MARGIN, "maxExtent": LEFT_MARGIN}  # keeps the two charts in line
    config = {"axis": text, "axisY": axis_room, "legend": {**text, "orient": "top", "symbolSize": 150}}

    def clicks(axis: object) -> dict[str, Any]:
        return {
            "data": {"values": rows},
            "params": [{"name": "point", "select": {"type": "point", "fields": ["index"]}}],
            "mark": {"type": "rect", "fill": "transparent", "cursor": "pointer"},
            "encoding": {
                "x": {**x, "field": "left", "axis": axis},
                "x2": {"field": "right"},
                "tooltip": [
                    {"field": field, "type": "nominal", "title": label} for field, label in tips.items()
                ],
            },
        }

    return [
        {"layer": [curves, clicks(x["axis"])], "config": config},
        {"layer": [strip, clicks(None)], "config": config},
    ]


def _row(index: int, point: Point, half: float) -> dict[str, object]:
    value = float(point.value)
    row: dict[str, object] = {"index": index, "value": value, "left": value - half, "right": value + half}
    for field, cost in (("hgda", point.hgda), ("optimum", point.optimum)):
        row[field], row[f"{field}_text"] = (None, "–") if cost is None else (float(cost), format_number(cost))
    return {**row, "shown": format_number(point.value)}


def _channel(
    field: str, domain: dict[str, str], values: Sequence[object], legend: bool = False
) -> dict[str, Any]:
    scale = {"domain": list(domain), "range": values}
    return {
        "field": field,
        "type": "nominal",
        "scale": scale,
        "legend": {"title": None} if legend else None,
    }
