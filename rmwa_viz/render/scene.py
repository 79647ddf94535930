"""The geometry that all steps share: where vertices stand, how arcs bend, where their labels sit."""

import math
import unicodedata
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rmwa_viz.decimals import Number, format_number
from rmwa_viz.model import Arc, Instance
from rmwa_viz.render.layout import Points, positions
from rmwa_viz.render.style import SIZES

RADIUS = 37
WIDEST_BOX = 190
LONGEST_NAME = 20  # on the canvas; tooltips and tables have the whole name
TIDY_ARCS = 120  # past this, arcs are straight and labels sit at a fixed share of the way
OPPOSITE_BEND = 0.2
LOOP_RADIUS = 24

_SAMPLES = np.linspace(0, 1, 61)
_LABEL_SPOTS = np.array(sorted(np.linspace(0.14, 0.86, 37), key=lambda t: abs(t - 0.479)))


@dataclass(frozen=True)
class Scene:
    instance: Instance
    scale: float  # scene units per unit of the instance's own positions
    points: dict[str, tuple[float, float]]
    is_round: bool  # circles for short names, boxes for long ones
    half_size: tuple[float, float]
    bends: list[float]
    label_spots: list[float]  # how far along each arc, from 0 to 1

    def curve(self, row: int, shares: Points = _SAMPLES) -> Points:
        return _curve(self, self.instance.arcs[row], self.bends[row], shares)

    def label_point(self, row: int) -> Points:
        return np.asarray(self.curve(row, np.array([self.label_spots[row]]))[0])

    def inside(self, points: Points, centres: Points, margin: float = 0) -> NDArray[np.bool_]:
        offsets = np.abs(points - centres) / (np.array(self.half_size) + margin)
        return np.asarray((np.linalg.norm(offsets, axis=-1) if self.is_round else offsets.max(axis=-1)) < 1)


def build_scene(instance: Instance) -> Scene:
    own = positions(instance)
    scale = _scale(np.array(own))
    points = {v.id: (x * scale, y * scale) for v, (x, y) in zip(instance.vertices, own, strict=True)}
    pairs = {arc[:2] for arc in instance.arcs}
    bends = [OPPOSITE_BEND * ((arc.head, arc.tail) in pairs) for arc in instance.arcs]
    scene = Scene(instance, scale, points, *_vertex_shape(instance), bends, [0.5] * len(bends))
    if 0 < len(bends) <= TIDY_ARCS:
        _bend_round_vertices(scene)
        _place_labels(scene)
    return scene


def arc_label(arc: Arc) -> str:
    return f"{format_number(arc.cost)}, {format_number(arc.resource)}"


def budget_text(budget: Number | None) -> str:
    return "∞" if budget is None else format_number(budget)


def short_name(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


def text_width(text: str, size: float) -> float:
    """An estimate that needs no font."""
    wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    narrow = sum(map(text.count, " ,.il"))
    return size * (0.6 * len(text) + 0.4 * wide - 0.3 * narrow)


def label_half_size(arc: Arc) -> tuple[float, float]:
    return text_width(arc_label(arc), SIZES["label"]) / 2 + 5, SIZES["labelHeight"] / 2


def _scale(points: Points) -> float:
    """Positions in degrees or in metres would pile the vertices up or lose them; others stay as they are."""
    spacing = float(np.ptp(points, axis=0).max()) / math.sqrt(len(points))
    return 1 if spacing < 1e-12 or 45 <= spacing <= 2500 else 2.0 ** round(math.log2(260 / spacing))


def _vertex_shape(instance: Instance) -> tuple[bool, tuple[float, float]]:
    name = max(text_width(short_name(vertex.id), SIZES["boxName"]) for vertex in instance.vertices)
    budget = 2 * max(text_width(budget_text(vertex.budget), SIZES["budget"]) for vertex in instance.vertices)
    if name <= 56 and budget <= 70:
        return True, (RADIUS, RADIUS)
    return False, (round(min(max(name, budget + 8) + 14, WIDEST_BOX) / 2), 29)


def _curve(scene: Scene, arc: Arc, bend: float, shares: Points) -> Points:
    """The same curve as vis-network's curvedCW (bend > 0) and curvedCCW (bend < 0)."""
    start, end = complex(*scene.points[arc.tail]), complex(*scene.points[arc.head])
    if arc.tail == arc.head:
        corner = complex(scene.half_size[0], -scene.half_size[1])
        line = start + corner + LOOP_RADIUS * np.exp(2j * np.pi * (shares + 0.375))
    else:
        via = start + (end - start) * (1 + abs(bend)) / 2 * np.exp(-0.5j * np.pi * bend)
        line = (1 - shares) ** 2 * start + 2 * shares * (1 - shares) * via + shares**2 * end
    return np.column_stack([line.real, line.imag])


def _bend_round_vertices(scene: Scene) -> None:
    ids, centres = np.array(list(scene.points)), np.array(list(scene.points.values()))
    for row, arc in enumerate(scene.instance.arcs):
        others = centres[(ids != arc.tail) & (ids != arc.head)][:, None]
        has_opposite = scene.bends[row] != 0
        fewest = math.inf
        for bend in (OPPOSITE_BEND, 0.28, 0.4) if has_opposite else (0, 0.14, -0.14, 0.26, -0.26, 0.4, -0.4):
            hits = scene.inside(_curve(scene, arc, bend, _SAMPLES), others, margin=12).sum()
            if hits < fewest:
                fewest, scene.bends[row] = hits, bend
            if not hits:
                break


def _place_labels(scene: Scene) -> None:
    """Each label slides along its own arc to where it covers least; short arcs choose first."""
    arcs = scene.instance.arcs
    curves = np.array([scene.curve(row) for row in range(len(arcs))])
    centres = np.array(list(scene.points.values()))
    halves = np.array([label_half_size(arc) for arc in arcs])
    placed = np.full((len(arcs), 2), np.inf)
    for row in np.argsort(np.linalg.norm(curves[:, 0] - curves[:, -1], axis=1), kind="stable"):
        if arcs[row].tail != arcs[row].head:
            spots = scene.curve(row, _LABEL_SPOTS)[:, None]
            lines = np.delete(curves, row, axis=0).reshape(-1, 2)
            lines = lines[((lines > spots.min(axis=0) - 99) & (lines < spots.max(axis=0) + 99)).all(axis=1)]
            vertex = halves[row] + scene.half_size
            covered = (
                _overlaps(spots, lines, halves[row] + 8)
                + 60 * _overlaps(spots, placed, halves[row] + halves + 3)
                + 90 * _overlaps(spots, centres, vertex + 2)
                + 6 * _overlaps(spots, curves[row, -1:], vertex + 28)  # its own arrowhead
            )
            scene.label_spots[row] = round(float(_LABEL_SPOTS[covered.argmin()]), 3)
        placed[row] = scene.label_point(row)


def _overlaps(spots: Points, centres: Points, reach: Points) -> NDArray[np.int64]:
    return np.asarray((np.abs(spots - centres) < reach).all(axis=2).sum(axis=1))
