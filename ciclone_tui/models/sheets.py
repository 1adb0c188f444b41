"""Divides flat plates to fit a stock sheet, and adds the allowance for their seams. In metres.

Each seam within a plate has the allowance on one of its sides: a piece's right edge, and the lower
edge of a course that has another below it. Joints between different plates have none.
"""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ciclone_tui.models.plates import Corner, Outline, Plate, flat_sheet, sector, sector_edge

MOST_PIECES = 200
# Seams keep this share of an opening's size away from it. Our judgement.
_CLEARANCE = 0.1
_HAIR = 1e-9


class Stock(NamedTuple):
    width: float
    length: float
    seam: float

    def holds(self, plate: Plate) -> bool:
        """Along the sheet or across it."""
        sides = zip(sorted(plate.blank), sorted(self[:2]), strict=True)
        return all(side <= room + _HAIR for side, room in sides)


def _allowed(net: Plate, edge: Outline, side: float, below: float = 0) -> Plate:
    """The piece cut along `edge`, with its true outline as the first mark."""
    extra = {key: size for key, size in (("seam_m", side), ("lap_m", below)) if size}
    if not extra:
        return net
    marks = [net.outlines[0], *net.marks]
    return net._replace(outlines=[edge, *net.outlines[1:]], sizes=net.sizes | extra, marks=marks)


def _shares(total: float, room: float, seam: float, ring: bool, first: float = 0) -> list[float]:
    """The fewest lengths that make up `total`: equal, unless the first must be longer."""
    if total + seam * ring <= room + _HAIR or first >= total:
        return [total]
    count = math.ceil(total / (room - seam) - _HAIR)
    if first > total / count:
        return [first, *_shares(total - first, room, seam, ring)]
    return [total / count] * count


def _with_opening(piece: Plate, whole: Plate) -> Plate:
    """The barrel's opening, in the middle of this piece's top."""
    dx = (piece.sizes["length_m"] - whole.sizes["length_m"]) / 2
    dy = piece.sizes["height_m"] - whole.sizes["height_m"]
    edge, *holes = ([Corner(c.x + dx, c.y + dy) for c in line] for line in whole.outlines)
    own, marks = piece.outlines[0], whole.offsets
    return piece._replace(
        outlines=[[*own[:3], *edge[3:-1], own[3]], *holes],
        sizes=whole.sizes | piece.sizes | {"opening_start_m": whole.sizes["opening_start_m"] + dx},
        offsets=marks and marks | {"from_seam_m": [x + dx for x in marks["from_seam_m"]]},
    )


def _rectangles(plate: Plate, across: float, down: float, seam: float) -> Iterator[Plate]:
    sizes, rolled = plate.sizes, not plate.name.startswith("inlet_")
    length, height, wide = sizes["length_m"], sizes["height_m"], sizes.get("opening_length_m", 0)
    deep = max(plate.offsets["lower_edge_m"]) if plate.offsets else sizes.get("opening_height_m", 0)
    around, under = wide * (1 + 2 * _CLEARANCE), min(deep * (1 + _CLEARANCE), height)
    heights = _shares(height, down, seam, False, under)
    # A slot too large for one piece is a gap between the ends of the upper courses.
    gapped = "opening_height_m" in sizes and (
        around + seam > across or heights[0] + seam * (len(heights) > 1) > down + _HAIR
    )
    if gapped:
        heights = [h for part in (deep, height - deep) for h in _shares(part, down, seam, True)]
    for row, high in enumerate(heights):
        gap = wide if gapped and sum(heights[:row]) < deep - _HAIR else 0
        ring, holed = rolled and not gap, wide and not row and not gapped
        lengths = _shares(length - gap, across, seam, ring, around if holed else 0)
        for column, long in enumerate(lengths):
            net = flat_sheet(plate.name, long, high)._replace(course=row + 1 if heights[1:] else 0)
            net.sizes.update({"gap_m": gap} if gap else {})
            net.sizes.update({k: sizes[k] for k in sizes.keys() & {"below_roof_m"}})
            net = _with_opening(net, plate) if holed and not column else net
            side = seam * (ring or column < len(lengths) - 1)
            below = seam * (row < len(heights) - 1)
            edge = [Corner(0, -below), Corner(long + side, -below), Corner(long + side, high)]
            yield _allowed(net, [*edge, *net.outlines[0][3:]], side, below)


def _gores(name: str, radii: tuple[float, float, float], courses: int, stock: Stock) -> list[Plate]:
    """A sector of these radii and half-angle, in equal courses, each of the fewest gores."""
    (outer, inner, half), seam, pieces = radii, stock.seam, []
    step = (outer - inner) / courses
    for row in range(courses):
        top, below = outer - row * step, seam * (row < courses - 1)
        # A sector of nearly a full turn has no room for its allowance.
        fewest = 1 + (2 * half + math.asin(seam / (top - step - below)) >= math.tau)
        for count in range(fewest, MOST_PIECES):
            net = sector(name, top, top - step, half / count)
            edge = sector_edge(top, top - step - below, half / count, seam)
            if stock.holds(piece := _allowed(net, edge, seam, below)):
                break
        pieces += [piece._replace(course=row + 1 if courses > 1 else 0)] * count
    return pieces


def _with_strip(plate: Plate, at: int, seam: float) -> Plate:
    """With the allowance along the straight edge from corner number `at`."""
    edge = list(plate.outlines[0])
    start, end = (complex(*corner[:2]) for corner in edge[at : at + 2])
    out = -1j * seam * (end - start) / abs(end - start)
    edge[at + 1 : at + 1] = [Corner(z.real, z.imag) for z in (start + out, end + out)]
    return _allowed(plate, edge, seam)


def pieces_of(plate: Plate, stock: Stock) -> list[Plate]:
    """The fewest pieces that fit, with the least cutting. What cannot be divided stays whole."""
    sizes, seam = plate.sizes, stock.seam
    if plate.name in ("inlet_pipe", "transition"):
        return [_with_strip(plate, 1 if plate.name == "inlet_pipe" else 3, seam)]
    if "length_m" in sizes:
        ways = [list(_rectangles(plate, *sides, seam)) for sides in (stock[:2], stock[1::-1])]
    elif "slant_m" not in sizes and ("hole_diameter_m" not in sizes or stock.holds(plate)):
        return [plate]
    else:
        if "slant_m" in sizes:
            half = math.radians(sizes["angle_deg"]) / 2
            radii = sizes["outer_radius_m"], sizes["inner_radius_m"], half
        else:
            radii = sizes["outer_diameter_m"] / 2, sizes["hole_diameter_m"] / 2, math.pi
        fewest, most = (int((radii[0] - radii[1]) / f(stock[:2])) + 1 for f in (max, min))
        ways = [_gores(plate.name, radii, n, stock) for n in range(fewest, 2 * most + 1)]

    def cost(way: list[Plate]) -> tuple[bool, int, float]:
        return not all(map(stock.holds, way)), len(way), sum(sum(piece.blank) for piece in way)

    return [piece._replace(copies=len(list(same))) for piece, same in groupby(min(ways, key=cost))]
