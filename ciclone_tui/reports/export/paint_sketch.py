"""Paints a Sketch on a matplotlib panel, at a round scale that holds when printed full size."""

import math
from textwrap import fill
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import FancyArrowPatch

from ciclone_tui.base.messages import number, say
from ciclone_tui.reports.export.house_style import BLUE, GREY, INK, TINT, WIDTH_MM, legible
from ciclone_tui.reports.toolkit.sketch import Dimension, Pen, Sketch, bounds

_PENS: dict[Pen, dict[str, Any]] = {
    "edge": {"color": INK, "lw": 1},
    "hidden": {"color": INK, "lw": 0.6, "dashes": (5, 2.5)},
    "axis": {"color": GREY, "lw": 0.35, "dashes": (22, 5, 3, 5)},
    "mark": {"color": GREY, "lw": 0.45},
}
_FILLS = {"solid": TINT, "hole": "white"}
_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 8, 10)
# On paper, in millimetres.
_MOST_WIDTH, _TITLE, _MARGIN, _NOTE_LINE, _LETTER = 150, 7, 4, 3.3, 1.5
_NOTE_LETTERS = 130


def _scale(sketch: Sketch) -> float:
    """True millimetres to one on paper."""
    (left, bottom), (right, top) = bounds(list(sketch.points()))
    least = max((right - left) / _MOST_WIDTH, (top - bottom) / sketch.tallest)
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * step for step in _SCALES if power * step >= least)


def _note(sketch: Sketch) -> str:
    scale = _scale(sketch)
    ratio = f"1:{number(scale)}" if scale >= 1 else f"{number(1 / scale)}:1"
    return fill(legible(f"{say('sketch.scale', ratio=ratio)} {sketch.note}"), _NOTE_LETTERS)


def height_mm(sketch: Sketch) -> float:
    (_, bottom), (_, top) = bounds(list(sketch.points()))
    note = _NOTE_LINE * len(_note(sketch).splitlines())
    return (top - bottom) / _scale(sketch) + _TITLE + 2 * _MARGIN + note + 1


def _dimension(axes: Axes, item: Dimension, scale: float) -> None:
    for point, tip in zip(item.points, item.arrow, strict=True):
        axes.plot(*zip(point, tip, strict=True), color=BLUE, lw=0.25)
    start, end = sorted(item.arrow)
    length = math.dist(start, end)
    if not length:
        return
    head = min(7, 2 * length / scale)
    style: dict[str, Any] = {
        "arrowstyle": "<|-|>,head_width=0.13,head_length=0.55",
        "shrinkA": 0,
        "shrinkB": 0,
    }
    axes.add_patch(FancyArrowPatch(start, end, color=BLUE, lw=0.4, mutation_scale=head, **style))
    turn = math.atan2(end[1] - start[1], end[0] - start[0])
    cos, sin = math.cos(turn), math.sin(turn)
    # A figure too long for its arrow stands beyond it: to the right, or below.
    room = len(item.text) * _LETTER * scale
    beyond = 0 if room < length else (length + room) / 2 + scale
    beyond *= -1 if sin > 0.7 else 1
    x = (start[0] + end[0]) / 2 + beyond * cos - 0.5 * scale * sin
    y = (start[1] + end[1]) / 2 + beyond * sin + 0.5 * scale * cos
    turned: dict[str, Any] = {"rotation": math.degrees(turn), "rotation_mode": "anchor"}
    turned["bbox"] = {"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 0.4}
    axes.text(x, y, legible(item.text), size=6.5, color=BLUE, ha="center", va="bottom", **turned)


def paint(sketch: Sketch, panel: SubFigure) -> None:
    scale, height = _scale(sketch), height_mm(sketch)
    (left, _), (right, top) = bounds(list(sketch.points()))
    axes = panel.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    for order, stroke in enumerate(sketch.strokes):
        # Each stroke covers those before it, and all lie under the dimensions.
        xs, ys = zip(*stroke.points, strict=True)
        layer = order - len(sketch.strokes)
        if stroke.fill:
            axes.fill(xs, ys, color=_FILLS[stroke.fill], lw=0, zorder=layer)
        axes.plot(xs, ys, zorder=layer, **_PENS[stroke.pen])
    for dimension in sketch.dimensions:
        _dimension(axes, dimension, scale)
    for label in sketch.labels:
        axes.text(*label.at, legible(label.text), size=7, ha="center", va="center")
    middle, ceiling = (left + right) / 2, top + (_TITLE + _MARGIN) * scale
    axes.set_xlim(middle - WIDTH_MM * scale / 2, middle + WIDTH_MM * scale / 2)
    axes.set_ylim(ceiling - height * scale, ceiling)
    panel.text(0.01, 1 - 2 / height, legible(sketch.title), size=9, weight="bold", va="top")
    panel.text(0.01, 1 / height, _note(sketch), size=6.5, color=GREY, va="bottom")
