"""A drawing to scale, described without drawing it. Lengths are true ones, in millimetres."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from ciclone_tui.base.messages import number

if TYPE_CHECKING:
    from ciclone_tui.models.plates import Corner

Point = tuple[float, float]
Pen = Literal["edge", "hidden", "axis", "mark"]


class Stroke(NamedTuple):
    points: Sequence[Point]
    pen: Pen = "edge"
    # A closed stroke is filled: as material, or as a hole in it.
    fill: Literal["solid", "hole"] | None = None


class Dimension(NamedTuple):
    text: str
    # The two points measured between, and the ends of the arrow.
    points: tuple[Point, Point]
    arrow: tuple[Point, Point]


class Label(NamedTuple):
    text: str
    at: Point


class Sketch(NamedTuple):
    title: str
    strokes: Sequence[Stroke]
    dimensions: Sequence[Dimension] = ()
    labels: Sequence[Label] = ()
    note: str = ""
    # The most height that it takes on paper, in millimetres. Two of these fill a page.
    tallest: float = 100

    def points(self) -> Iterator[Point]:
        yield from (point for stroke in self.strokes for point in stroke.points)
        yield from (point for dimension in self.dimensions for point in dimension.arrow)
        yield from (label.at for label in self.labels)


class Cut(NamedTuple):
    """A plate's closed outlines: its edge, then any holes."""

    name: str
    outlines: Sequence[Sequence["Corner"]]
    # Lines to scribe on it.
    marks: Sequence[Sequence["Corner"]] = ()


class Cutting(NamedTuple):
    """What a cutter is sent."""

    cuts: Sequence[Cut]
    notes: Sequence[str]


def bounds(points: Sequence[Point]) -> tuple[Point, Point]:
    """The lower left and the upper right corner."""
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))


def millimetres(length: float) -> str:
    """To the millimetre, or finer on a laboratory cyclone."""
    return number(length, figures=4 if length >= 1000 else 3)


def _named(name: str, length: float) -> str:
    return f"{name} {millimetres(length)}".strip()


def across(start: Point, end: Point, y: float, name: str = "") -> Dimension:
    """The width between two points, shown at the height `y`."""
    text = _named(name, abs(end[0] - start[0]))
    return Dimension(text, (start, end), ((start[0], y), (end[0], y)))


def upright(start: Point, end: Point, x: float, name: str = "") -> Dimension:
    """The height between two points, shown at `x`."""
    text = _named(name, abs(end[1] - start[1]))
    return Dimension(text, (start, end), ((x, start[1]), (x, end[1])))


def along(start: Point, end: Point, aside: float) -> Dimension:
    """The distance between two points, shown `aside` to the left of the way from `start`."""
    length = math.dist(start, end)
    dx, dy = (start[1] - end[1]) * aside / length, (end[0] - start[0]) * aside / length
    arrow = (start[0] + dx, start[1] + dy), (end[0] + dx, end[1] + dy)
    return Dimension(millimetres(length), (start, end), arrow)


def circle(centre: Point, radius: float) -> list[Point]:
    turns = (math.radians(degrees) for degrees in range(0, 361, 2))
    return [(centre[0] + radius * math.cos(t), centre[1] + radius * math.sin(t)) for t in turns]


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
