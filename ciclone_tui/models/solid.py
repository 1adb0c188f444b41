"""A cyclone as solids: its fluid volume, its wall in one piece, or that wall as push-fit parts.

Any one unit of length serves. The eight dimensions are inside ones, so walls grow outward. The
axis is z, the roof's underside is z = 0, and the gas enters along +x at y from D/2 − b to D/2.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.models.cyclone import Array, Geometry, Real

# A multiple of four, so that the inlet's outer face meets the barrel on an edge.
SEGMENTS = 256
USUAL_WALL_MM = 2

Solid = Any  # a manifold3d.Manifold
Outline = Any  # a manifold3d.CrossSection, of radius and height


class Build(NamedTuple):
    """What the eight dimensions leave open."""

    wall: float
    outlet_wall: float
    clearance: float  # radial, between a spigot and its socket
    joint: float  # how far a spigot goes in
    inlet_length: float  # beyond the barrel
    outlet_length: float  # above the roof
    dust_length: float  # of the extension


def _library() -> Any:
    try:
        import manifold3d
    except ImportError:
        from ciclone_tui.base.extras import install_command

        raise CicloneError("needs_extra", form="STL", command=install_command("stl")) from None
    return manifold3d


def _outline(*corners: tuple[Any, Any]) -> Outline:
    """The polygon with these corners of radius and depth, taken downward on its outer side."""
    return _library().CrossSection([[(float(r), -float(depth)) for r, depth in corners[::-1]]])


def _ring(inner: Any, outer: Any, top: Any, bottom: Any) -> Outline:
    return _outline((inner, top), (outer, top), (outer, bottom), (inner, bottom))


def _revolved(outline: Outline) -> Solid:
    return outline.revolve(SEGMENTS)


def usual_joint_mm(diameter_mm: Real) -> Real:
    """How far a spigot goes in unless the user says, before rounding."""
    return np.clip(0.05 * diameter_mm, 4, 15)


def outlet_gap(g: Geometry) -> float:
    """The narrowest ring between the gas outlet's bore and the body."""
    return float(g.diameter_at(g.S) - g.De) / 2


@dataclass(frozen=True)
class Shape:
    g: Geometry
    build: Build

    def _duct(self, length: float, wall: float = 0, ceiling: float = 0) -> Solid:
        """The inlet's passage; or, with walls, its outside. It ends at the plane of the axis."""
        g = self.g
        # Below the cylinder the passage stands clear of the cone, and needs an end wall.
        xs = (-g.D / 2 - length, wall if g.a > g.h else 0)
        ys, zs = (g.D / 2 - g.b - wall, g.D / 2 + wall), (-g.a - wall, ceiling)
        corners = [(x, y, z) for x in xs for y in ys for z in zs]
        return _library().Manifold.hull_points(np.array(corners, dtype=float))

    def _inside(self, hole: Any, top: Any, bottom: Any) -> Outline:
        """The body's inside, with a round hole up through the roof."""
        g = self.g
        roof = [(0, top), (hole, top), (hole, 0), (g.D / 2, 0)]
        return _outline(*roof, (g.D / 2, g.h), (g.Db / 2, g.H), (g.Db / 2, bottom), (0, bottom))

    def _outer_wall(self) -> list[tuple[Any, Any]]:
        """Where the cone's outside starts and ends. The wall is measured square to the cone."""
        g, wall = self.g, self.build.wall
        mitre = wall * math.tan(math.atan2((g.D - g.Db) / 2, g.H - g.h) / 2)
        return [(g.D / 2 + wall, g.h + mitre), (g.Db / 2 + wall, g.H + mitre)]

    def _outside(self, roof: float, bottom: float) -> Outline:
        upper, lower = self._outer_wall()
        return _outline(
            (0, -roof), (upper[0], -roof), upper, lower, (lower[0], bottom), (0, bottom)
        )

    def _gas(self, inlet_length: float, top: float, bottom: float) -> Solid:
        bore, wall = self.g.De / 2, self.build.outlet_wall
        # The hole ends inside the tube's wall, so that no two curved faces coincide.
        body = _revolved(self._inside(bore + wall / 2, top, bottom)) + self._duct(inlet_length)
        return body - _revolved(_ring(bore, bore + wall, 2 * top, self.g.S))

    @property
    def neck_end(self) -> float:
        """The depth to which the cone runs on as a pipe, to take the dust extension."""
        return float(self.g.H) + 2 * self.build.wall + self.build.joint

    def fluid(self) -> Solid:
        b = self.build
        return self._gas(b.inlet_length, -b.outlet_length, float(self.g.H) + b.dust_length)

    def whole(self) -> Solid:
        g, b = self.g, self.build
        top, bottom = -b.wall - b.outlet_length, self.neck_end + b.dust_length
        outside = self._outside(b.wall, bottom) + _ring(0, g.De / 2 + b.outlet_wall, top, 0)
        block = _revolved(outside) + self._duct(b.wall + b.inlet_length, b.wall, b.wall)
        return block - self._gas(2 * b.wall + b.inlet_length, top - b.wall, bottom + b.wall)

    def cone_joint(self) -> float | None:
        """The depth at which barrel and cone part: h, or lower if the socket would meet the inlet.
        None if no cone is left below it."""
        g, b = self.g, self.build
        depth = float(max(g.h, g.a + 2 * b.wall + b.joint))
        return depth if depth + b.wall <= g.H else None

    def _spigot_radius(self, depth: float) -> float:
        """The outside radius where the spigot starts, which it keeps to its end."""
        radii, depths = zip(*self._outer_wall(), strict=True)
        return float(np.interp(depth - self.build.joint, depths, radii))

    def _socket(self, depth: float) -> Outline:
        """A cup outside the wall, so that the inside stays smooth. It is chamfered below."""
        b = self.build
        bore = self._spigot_radius(depth) + b.clearance
        rim, mouth, lip = bore + b.wall, depth - b.joint, b.wall + b.clearance
        cup = [(0, depth), (bore, depth), (bore, mouth), (rim, mouth), (rim, depth + b.wall)]
        return _outline(*cup, (rim - lip, depth + b.wall + lip), (0, depth + b.wall + lip))

    def _gas_outlet(self, roof: float) -> Solid:
        """A tube that goes in from above, until its flange rests on the roof."""
        g, b = self.g, self.build
        bore, lip = g.De / 2, b.wall + b.clearance
        tube, flange = bore + b.outlet_wall, -roof - b.wall
        top = flange - lip - b.outlet_length
        above = [(bore, top), (tube, top), (tube, flange - lip), (tube + lip, flange)]
        return _revolved(
            _outline(*above, (tube + lip, -roof), (tube, -roof), (tube, g.S), (bore, g.S))
        )

    def parts(self, *, one_body: bool = False) -> dict[str, Solid]:
        """From the top down, each where it sits once assembled."""
        g, b = self.g, self.build
        # The roof is the gas outlet's socket, and flat, so that the barrel prints standing on it.
        roof = max(b.wall, b.joint)
        cone = None if one_body else self.cone_joint()
        starts = {"barrel": -roof, "cone": cone} if cone else {"body": -roof}
        if b.dust_length:
            starts["dust-extension"] = self.neck_end
        bottom = self.neck_end + b.dust_length
        hole = g.De / 2 + b.outlet_wall + b.clearance
        inside = self._inside(hole, -roof - b.wall, bottom + b.wall)
        outside, reach = self._outside(roof, bottom), g.D + 2 * b.wall
        solids = {"gas-outlet": self._gas_outlet(roof)}
        for name, (start, end) in zip(starts, pairwise([*starts.values(), bottom]), strict=True):
            piece = outside + _ring(0, self._spigot_radius(end), end - b.joint, end)
            piece ^= _ring(0, reach, start, end)
            if start > 0:
                solids[name] = _revolved(piece + self._socket(start) - inside)
            else:
                block = _revolved(piece) + self._duct(b.wall + b.inlet_length, b.wall, roof)
                solids[name] = block - (_revolved(inside) + self._duct(2 * b.wall + b.inlet_length))
        return solids


def lowest_point(solids: Iterable[Solid]) -> float:
    return float(min(solid.bounding_box()[2] for solid in solids))


def fits_upright(points: Array, room: Sequence[float]) -> bool:
    """Whether these points fit a box of width, depth and height, if turned about the axis."""
    angles = np.radians(np.arange(180))
    spans = np.ptp(points[:, :2] @ np.array([np.cos(angles), np.sin(angles)]), axis=0)
    on_bed = (spans <= room[0]) & (np.roll(spans, 90) <= room[1])
    return bool(on_bed.any() and np.ptp(points[:, 2]) <= room[2])
