"""A cyclone's plates laid flat, in metres.

The eight dimensions are inside ones. A plate of thickness t keeps its length at mid-thickness when
it is rolled, so that is the surface unfolded here. `sheets.py` adds the seams.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ciclone_tui.models.cyclone import Geometry

STEEL_DENSITY = 7850.0  # kg/m³, carbon steel
# The steps in which half a cone's arc, and half the way round a pipe, are marked out by hand.
_ARC_STEPS, _PIPE_STEPS = 8, 6
# The straight pieces that stand for a curve which is no arc.
_CURVE_STEPS = 360
# The flat facets into which each corner of a transition is bent.
_FACETS = 6


class Corner(NamedTuple):
    x: float
    y: float
    # The edge to the next corner is an arc through this angle, in radians, anticlockwise.
    turn: float = 0.0


Outline = Sequence[Corner]


class Plate(NamedTuple):
    name: str
    # Closed: the edge, then any holes.
    outlines: Sequence[Outline]
    # What marks it out; units are in the keys.
    sizes: dict[str, float]
    copies: int = 1
    # Points along its curved edges, as columns.
    offsets: dict[str, list[float]] | None = None
    # Lines to scribe and not to cut.
    marks: Sequence[Outline] = ()
    # Counted from the top, where a plate is divided in its height.
    course: int = 0

    @property
    def blank(self) -> tuple[float, float]:
        """The rectangle that it is cut from."""
        xs, ys = zip(*outline_points(self.outlines[0]), strict=True)
        return max(xs) - min(xs), max(ys) - min(ys)

    @property
    def area(self) -> float:
        edge, *holes = map(enclosed_area, self.outlines)
        return edge - sum(holes)


def _edges(outline: Outline) -> Iterator[tuple[Corner, Corner]]:
    return zip(outline, [*outline[1:], outline[0]], strict=True)


def enclosed_area(outline: Outline) -> float:
    """The polygon's area, and the segment that each arc adds to it."""
    area = 0.0
    for start, end in _edges(outline):
        area += (start.x * end.y - end.x * start.y) / 2
        if start.turn:
            radius = math.dist(start[:2], end[:2]) / (2 * math.sin(start.turn / 2))
            area += radius**2 * (start.turn - math.sin(start.turn)) / 2
    return abs(area)


def outline_points(outline: Outline) -> list[tuple[float, float]]:
    """Points along the outline and back to the first, a degree of arc apart at most."""
    points = []
    for start, end in _edges(outline):
        points.append((start.x, start.y))
        chord, half = complex(end.x - start.x, end.y - start.y), start.turn / 2
        steps = math.ceil(abs(math.degrees(start.turn)) / 2) * 2
        for part in (half * step / steps for step in range(1, steps)):
            swing = complex(math.cos(part - half), math.sin(part - half))
            way = chord * swing * math.sin(part) / math.sin(half)
            points.append((start.x + way.real, start.y + way.imag))
    return [*points, points[0]]


def _rectangle(length: float, height: float) -> list[Corner]:
    return [Corner(0, 0), Corner(length, 0), Corner(length, height), Corner(0, height)]


def flat_sheet(name: str, length: float, height: float) -> Plate:
    return Plate(name, [_rectangle(length, height)], {"length_m": length, "height_m": height})


def _ring(name: str, outer: float, inner: float) -> Plate:
    quarters = ((1, 0), (0, 1), (-1, 0), (0, -1))
    circles = [
        [Corner(x * diameter / 2, y * diameter / 2, math.pi / 2) for x, y in quarters]
        for diameter in (outer, inner)
    ]
    return Plate(name, circles, {"outer_diameter_m": outer, "hole_diameter_m": inner})


def barrel(g: Geometry, t: float) -> Plate:
    """π(D + t) by h, with the roof's edge on top and no opening."""
    return flat_sheet("barrel", math.pi * float(g.D + t), float(g.h))


def roof(g: Geometry, t: float) -> Plate:
    """It lies on the barrel's edge, and the outlet tube passes through it."""
    return _ring("roof", float(g.D + 2 * t), float(g.De + 2 * t))


def outlet_tube(g: Geometry, t: float, above_roof: float) -> Plate:
    sheet = flat_sheet("outlet_tube", math.pi * float(g.De + t), float(g.S + t + above_roof))
    return sheet._replace(sizes=sheet.sizes | {"below_roof_m": float(g.S)})


def cone(g: Geometry, t: float) -> Plate | None:
    """With γ = atan((D − Db)/(2(H − h))), a sector of angle 2π·sin γ between the radii
    (D + t·cos γ)/(2 sin γ) and (Db + t·cos γ)/(2 sin γ). The middle of its outer arc is at (0, 0).

    A cone with no taper is a rectangle, one with no height a ring, and one with neither is none.

    >>> sizes = cone(Geometry(1, 0.5, 0.5, 0.2, 0.5, 1.5, 4, 0.375), 0.005).sizes
    >>> [round(sizes[key], 2) for key in ("outer_radius_m", "inner_radius_m", "angle_deg")]
    [4.05, 1.53, 44.65]
    """
    D, Db, height = float(g.D), float(g.Db), float(g.H - g.h)
    straight, flat = math.isclose(D, Db, rel_tol=1e-6), height <= 1e-6 * D
    if straight:
        return None if flat else flat_sheet("cone", math.pi * (D + t), height)
    if flat:
        return _ring("cone", D + 2 * t, Db)
    slope = math.atan2((D - Db) / 2, height)
    outer, inner = ((d + t * math.cos(slope)) / (2 * math.sin(slope)) for d in (D, Db))
    return sector("cone", outer, inner, math.pi * math.sin(slope))


def _on_arc(outer: float, radius: float, angle: float, turn: float = 0.0) -> Corner:
    return Corner(radius * math.sin(angle), radius * math.cos(angle) - outer, turn)


def sector_edge(outer: float, inner: float, half: float, wider: float = 0.0) -> Outline:
    """`half` is half its angle. Its right edge is moved out by `wider`."""
    far, near = (half + math.asin(wider / radius) for radius in (outer, inner))
    corners = [(outer, far, far), (outer, 0, half), (outer, -half, 0)]
    corners += [(inner, -half, -half), (inner, 0, -near), (inner, near, 0)]
    return [_on_arc(outer, *corner) for corner in corners]


def sector(name: str, outer: float, inner: float, half: float) -> Plate:
    sizes = {
        "outer_radius_m": outer,
        "inner_radius_m": inner,
        "angle_deg": math.degrees(2 * half),
        "slant_m": outer - inner,
        "outer_chord_m": 2 * outer * math.sin(half),
        "inner_chord_m": 2 * inner * math.sin(half),
        "outer_arc_m": 2 * half * outer,
        "inner_arc_m": 2 * half * inner,
    }
    offsets = {}
    for arc, radius in (("outer", outer), ("inner", inner)):
        marks = [_on_arc(outer, radius, half * n / _ARC_STEPS) for n in range(_ARC_STEPS + 1)]
        offsets[f"{arc}_x_m"] = [mark.x for mark in marks]
        offsets[f"{arc}_y_m"] = [abs(mark.y) for mark in marks]
    return Plate(name, [sector_edge(outer, inner, half)], sizes, offsets=offsets)


def transition(g: Geometry, t: float, bore: float, length: float) -> Plate:
    """Half of the piece from a round duct to the inlet's a × b mouth, on one axis.

    It is unfolded by triangles: a flat one on each side, and a fan from each corner. The fan's
    chords are as long as the duct's arcs, so that the end can be rounded onto it. The seams run
    along the middle of the two upright sides.
    """
    x, y, step = float(g.b + t) / 2, float(g.a + t) / 2, math.pi / (2 * _FACETS)
    radius = (bore + t) / 2 * step / (2 * math.sin(step / 2))
    mouth = [(x, 0.0, 0.0), (x, y, 0.0), (-x, y, 0.0), (-x, 0.0, 0.0)]
    turns = (n * step for n in range(2 * _FACETS + 1))
    rim = [(radius * math.cos(turn), radius * math.sin(turn), length) for turn in turns]
    lower, upper = [0j], [1j * math.dist(mouth[0], rim[0])]
    fan = [(rim, upper)] * _FACETS
    for solid, flat in [(mouth, lower), *fan, (mouth, lower), *fan, (mouth, lower)]:
        # The next triangle stands on the last one's edge, from the mouth to the rim.
        point, base = solid[len(flat)], upper[-1] - lower[-1]
        near, far = math.dist(point, mouth[len(lower) - 1]), math.dist(point, rim[len(upper) - 1])
        angle = math.acos((near**2 + abs(base) ** 2 - far**2) / (2 * near * abs(base)))
        flat.append(lower[-1] + cmath.rect(near, cmath.phase(base) - angle))
    level = [z * abs(lower[-1]) / lower[-1] for z in (*lower, *reversed(upper))]
    left, bottom = min(z.real for z in level), min(z.imag for z in level)
    edge = [Corner(z.real - left, z.imag - bottom) for z in level]
    fans = ((2, edge[4 : 5 + _FACETS]), (1, edge[4 + _FACETS :]))
    return Plate(
        "transition",
        [edge],
        {"duct_diameter_m": bore, "axial_length_m": length},
        copies=2,
        offsets={"x_m": [c.x for c in edge], "y_m": [c.y for c in edge]},
        marks=[[edge[corner], end] for corner, ends in fans for end in ends],
    )


def slot_inlet(g: Geometry, t: float, beyond: float) -> list[Plate]:
    """The barrel with its opening, then the plates of a duct that ends `beyond` its outside.

    The opening is a by ½(D + t)·acos(1 − 2b/D), from the tangent line, and lies opposite the seam.
    The side walls are as high as the passage; the top and the floor cover their edges.
    It holds for a < h.
    """
    R, a, b, whole = float(g.D) / 2, float(g.a), float(g.b), barrel(g, t)
    length, h = whole.sizes["length_m"], whole.sizes["height_m"]
    opening = (R + t / 2) * math.acos(1 - b / R)
    start = (length - opening) / 2
    notch = [(start + opening, h), (start + opening, h - a), (start, h - a), (start, h)]
    edge = _rectangle(length, h)
    edge[3:3] = [Corner(x, y) for x, y in notch]
    sizes = {"opening_start_m": start, "opening_length_m": opening, "opening_height_m": a}
    outside, width = R + t, b + 2 * t
    reach = outside + beyond

    def to_barrel(from_axis: float) -> float:
        return reach - math.sqrt(outside**2 - from_axis**2)

    short, wrap = to_barrel(outside - width), math.acos(1 - width / outside)
    cover = [Corner(0, 0), Corner(short, 0, -wrap), Corner(reach, width), Corner(0, width)]
    sides = {"long_side_m": reach, "short_side_m": short, "width_m": width, "radius_m": outside}
    return [
        Plate("barrel", [edge], whole.sizes | sizes),
        flat_sheet("inlet_outer_wall", reach, a),
        flat_sheet("inlet_inner_wall", to_barrel(R - b), a),
        Plate("inlet_cover", [cover], sides, copies=2),
    ]


def pipe_inlet(g: Geometry, t: float, beyond: float, bore: float) -> list[Plate]:
    """The barrel with its opening, then a pipe that is tangent to it and touches the roof.

    Both are cut where their mid-surfaces meet. The pipe's seam is its shortest line, and the
    opening lies opposite the barrel's seam. It holds for bore + 2t < h and bore < D.
    """
    whole, wall, pipe = barrel(g, t), float(g.D + t) / 2, (bore + t) / 2
    length, h, depth = whole.sizes["length_m"], whole.sizes["height_m"], bore / 2 + t
    opening = wall * math.acos(1 - 2 * pipe / wall)
    start, reach = (length - opening) / 2, wall + t / 2 + beyond

    def meeting(arc: float, steps: int) -> Iterator[tuple[Corner, Corner]]:
        """Each point of the joint, on the barrel and on the pipe."""
        for turn in (arc * step / steps for step in range(steps + 1)):
            angle = math.acos(1 - pipe * (1 + math.cos(turn)) / wall)
            on_barrel = Corner(start + wall * angle, h - depth + pipe * math.sin(turn))
            yield on_barrel, Corner(pipe * turn, reach - wall * math.sin(angle))

    hole, end = zip(*meeting(math.tau, _CURVE_STEPS), strict=True)
    hole_marks, end_marks = zip(*meeting(math.pi, _PIPE_STEPS), strict=True)
    girth = math.tau * pipe
    return [
        Plate(
            "barrel",
            [*whole.outlines, hole[:-1]],
            whole.sizes | {"opening_start_m": start, "opening_length_m": opening},
            offsets={
                "from_seam_m": [mark.x for mark in hole_marks],
                "upper_edge_m": [h - mark.y for mark in hole_marks],
                "lower_edge_m": [2 * depth - (h - mark.y) for mark in hole_marks],
            },
        ),
        Plate(
            "inlet_pipe",
            [[Corner(0, 0), Corner(girth, 0), *reversed(end)]],
            {"length_m": girth, "height_m": reach},
            offsets={
                "from_seam_m": [mark.x for mark in end_marks],
                "from_mouth_m": [mark.y for mark in end_marks],
            },
        ),
    ]
