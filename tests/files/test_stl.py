"""The files are read back by trimesh, and held against volumes integrated here, slice by slice."""

import io
import itertools
import math
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import trimesh
from pytest import approx

from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.reports.export import stl

# D, De, a, b, S, h, H, Db in mm. The first five are the databank's.
SHAPES = {
    "stairmand": (305, 152, 152, 61, 152, 457, 1220, 114),
    "tiny, inlet on the tube": (21.9, 13.6, 10.3, 7, 36, 45, 95, 15),
    "S < a": (300, 150, 210, 90, 200, 430, 1550, 132),
    "S > h, a > h": (300, 190, 210, 90, 210, 160, 335, 80),
    "inlet nearly to the axis": (150, 75, 100, 70, 95, 215, 775, 75),
    "h = H": (100, 50, 50, 25, 60, 300, 300, 30),
    "Db = D": (100, 50, 50, 25, 60, 200, 400, 100),
    "h = H, Db = D": (100, 50, 50, 25, 50, 300, 300, 100),
    "nearly flat cone": (100, 50, 50, 20, 60, 200, 205, 20),
}
WALL, CLEARANCE, JOINT, INLET, OUTLET, DUST = 2, 0.3, 6, 40, 30, 25
ASKED = {
    "wall_mm": WALL,
    "clearance_mm": CLEARANCE,
    "joint_mm": JOINT,
    "inlet_length_mm": INLET,
    "outlet_length_mm": OUTLET,
    "dust_length_mm": DUST,
}
NECK = 2 * WALL + JOINT
every_shape = pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)


def case(shape):
    return {
        "geometry": {key: mm / 1000 for key, mm in zip(DIMENSIONS.values(), shape, strict=True)}
    }


def meshes(export):
    return {
        piece.name: trimesh.load(io.BytesIO(export.files[piece.path]), file_type="stl")
        for piece in export.solids
    }


@cache
def exported(shape, kind=None):
    return meshes(stl.build(case(shape), ASKED | ({kind: True} if kind else {}), Path("c.stl")))


def inside(mesh, point):
    """By the solid angle that the surface subtends."""
    a, b, c = (mesh.triangles - point).transpose(1, 0, 2)
    la, lb, lc = (np.linalg.norm(v, axis=1) for v in (a, b, c))
    below = la * lb * lc + np.vecdot(a, b) * lc + np.vecdot(b, c) * la + np.vecdot(c, a) * lb
    return np.arctan2(np.vecdot(a, np.cross(b, c)), below).sum() > np.pi


def radii_at(mesh, z):
    cut = trimesh.intersections.mesh_plane(mesh, (0, 0, 1), (0, 0, z)).reshape(-1, 3)
    return np.hypot(cut[:, 0], cut[:, 1])


def midpoints(low, high, count):
    return low + (np.arange(count) + 0.5) * (high - low) / count


def turned(radius, top, bottom):
    return np.pi * np.mean(radius(midpoints(top, bottom, 20000)) ** 2) * (bottom - top)


def duct_beyond(radius, xs, ys, depths):
    """The volume of a box that lies outside the round body."""
    r, y = radius(midpoints(*depths, 300))[:, None], midpoints(*ys, 300)
    chord = np.sqrt(np.maximum(r**2 - y**2, 0))
    return np.mean(xs[1] - xs[0] - chord - np.minimum(chord, xs[1])) * np.ptp(ys) * np.ptp(depths)


class Analytic:
    def __init__(self, shape):
        D, De, self.a, self.b, self.S, self.h, self.H, Db = shape
        self.R, self.bore = D / 2, De / 2
        mitre = WALL * math.tan(math.atan2(D / 2 - Db / 2, self.H - self.h) / 2)
        ends, radii = np.array([self.h, self.H + 1e-9]), np.array([D / 2, Db / 2])
        self.inner = lambda depth: np.interp(depth, ends, radii)
        self.outer = lambda depth: np.interp(depth, ends + mitre, radii + WALL)
        self.tube = np.pi * ((self.bore + WALL) ** 2 - self.bore**2)

    def hollow(self, bottom, length):
        box = (-self.R - length, 0), (self.R - self.b, self.R), (0, self.a)
        return turned(self.inner, 0, bottom) + duct_beyond(self.inner, *box)

    def wall(self, roof, bottom):
        """Roof, body and inlet, with no hole in the roof."""
        xs = (-self.R - WALL - INLET, WALL if self.a > self.h else 0)
        box = xs, (self.R - self.b - WALL, self.R + WALL), (-roof, self.a + WALL)
        block = turned(self.outer, -roof, bottom) + duct_beyond(self.outer, *box)
        return block - self.hollow(bottom, WALL + INLET)

    def spigot(self, end):
        return np.pi * self.outer(end - JOINT) ** 2 * JOINT - turned(self.outer, end - JOINT, end)

    def below_socket(self, start, end):
        bore = self.outer(start - JOINT) + CLEARANCE
        chamfer = start + 2 * WALL + CLEARANCE

        def outside(depth):
            cup = bore + WALL - np.maximum(depth - start - WALL, 0)
            spigot = np.where(depth > end - JOINT, self.outer(end - JOINT), 0)
            return np.max([self.outer(depth), np.where(depth < chamfer, cup, 0), spigot], axis=0)

        rim = np.pi * ((bore + WALL) ** 2 - bore**2) * JOINT
        return rim + turned(outside, start, end) - turned(self.inner, start, end)


@every_shape
@pytest.mark.parametrize("kind", [None, "cfd", "parts", "one_body"])
def test_each_solid_is_watertight_with_its_openings(shape, kind):
    for name, mesh in exported(shape, kind).items():
        assert mesh.is_volume
        assert mesh.body_count == 1
        # A closed ball, a wall with three openings, or a pipe.
        assert mesh.euler_number == {"fluid": 2, "whole": -2, "barrel": -2, "body": -2}.get(name, 0)


@every_shape
def test_the_fluid_has_the_analytic_volume_in_metres(shape):
    g, mesh = Analytic(shape), exported(shape, "cfd")["fluid"]
    volume = g.hollow(g.H + DUST, INLET) - g.tube * g.S + np.pi * g.bore**2 * OUTLET
    assert mesh.volume * 1e9 == approx(volume, rel=1e-3)
    assert mesh.extents * 1e3 == approx([2 * g.R + INLET, 2 * g.R, g.H + DUST + OUTLET], rel=1e-5)
    mouth = mesh.triangles_center[:, 0] < mesh.bounds[0, 0] + 1e-7
    assert mesh.area_faces[mouth].sum() * 1e6 == approx(g.a * g.b, rel=1e-4)


@every_shape
def test_the_whole_has_the_analytic_volume(shape):
    g = Analytic(shape)
    volume = g.wall(WALL, g.H + NECK + DUST) - np.pi * g.bore**2 * WALL + g.tube * (g.S + OUTLET)
    assert exported(shape)["whole"].volume == approx(volume, rel=3e-3)


@every_shape
def test_each_part_has_the_analytic_volume(shape):
    g, parts, lip = Analytic(shape), exported(shape, "parts"), WALL + CLEARANCE
    tube, neck = g.bore + WALL, g.H + NECK
    # By Pappus: a rectangle, and a triangle on it.
    flange = 2 * np.pi * ((tube + lip / 2) * lip * WALL + (tube + lip / 3) * lip**2 / 2)
    joint = max(g.h, g.a + 2 * WALL + JOINT) if "cone" in parts else neck
    barrel = g.wall(JOINT, joint) + g.spigot(joint) - np.pi * (tube + CLEARANCE) ** 2 * JOINT
    volumes = {
        "gas-outlet": g.tube * (g.S + JOINT + WALL + lip + OUTLET) + flange,
        "dust-extension": g.below_socket(neck, neck + DUST),
    }
    volumes |= {"body": barrel} if g.h == g.H else {"barrel": barrel}
    if g.h < g.H:
        volumes["cone"] = g.below_socket(joint, neck)
    assert {name: mesh.volume for name, mesh in parts.items()} == approx(volumes, rel=3e-3)


@every_shape
def test_the_inlet_is_open_through_to_the_body(shape):
    g = Analytic(shape)
    roof, y = g.H + NECK + DUST, g.R - min(g.b, g.R - g.bore - WALL) / 2
    z = roof - min(g.a, g.h) / 2
    parts = exported(shape, "parts")
    for mesh in (exported(shape)["whole"], parts.get("barrel", parts.get("body"))):
        cut = trimesh.intersections.mesh_plane(mesh, (0, 0, 1), (0, 0, z))
        crossing = cut[(cut[:, 0, 1] - y) * (cut[:, 1, 1] - y) < 0]
        # The jet meets no wall until it has passed the axis.
        assert crossing[:, :, 0].min() >= 0
        assert inside(mesh, (-g.R - INLET, g.R + WALL / 2, z))
        assert not inside(mesh, (-g.R - INLET, y, z))


@every_shape
def test_the_parts_slide_together_without_overlap(shape):
    parts = list(exported(shape, "parts").values())
    for upper, lower in itertools.combinations(parts, 2):
        for lift in (0, JOINT / 2, 2 * JOINT, shape[4] / 2):
            moved = upper.copy().apply_translation((0, 0, lift))
            if moved.bounds[0, 2] < lower.bounds[1, 2]:
                common = trimesh.boolean.intersection([moved, lower])
                assert np.linalg.det(common.triangles).sum() / 6 == approx(0, abs=1e-3)


@every_shape
def test_each_joint_has_its_clearance_and_a_seat(shape):
    tube, barrel, *below = exported(shape, "parts").values()
    roof = barrel.bounds[1, 2]
    gap = radii_at(barrel, roof - 1).min() - radii_at(tube, roof - 1).max()
    assert gap == approx(CLEARANCE, abs=0.02)
    flange = radii_at(tube, roof + 0.01).max()
    assert inside(barrel, (flange - 0.5, 0, roof - 0.01))
    for upper, lower in itertools.pairwise([barrel, *below]):
        seat = upper.bounds[0, 2]
        assert lower.bounds[1, 2] - seat == approx(JOINT, abs=1e-3)
        for z in seat + JOINT * np.array([0.01, 0.5, 0.99]):
            gap = radii_at(lower, z).min() - radii_at(upper, z).max()
            assert gap == approx(CLEARANCE, abs=0.02)
        assert inside(lower, (radii_at(upper, seat + 0.01).max() - 0.5, 0, seat - 0.01))
    # Extensions stack.
    socket = radii_at(below[-1], below[-1].bounds[1, 2] - 1).min()
    assert socket - radii_at(below[-1], JOINT - 0.01).max() == approx(CLEARANCE, abs=0.02)


def test_wild_shapes_are_watertight_too():
    random = np.random.default_rng(5)
    for _ in range(8):
        D = 10 ** random.uniform(1, 4)
        H, Db = D * random.uniform(0.5, 6), D * random.uniform(0.05, 1)
        a, S, h = H * random.uniform(0.02, 0.99, 3)
        De = np.interp(S, (h, H), (D, Db)) * random.uniform(0.1, 0.97)
        shape = (D, De, a, D * random.uniform(0.02, 0.499), S, h, H, Db)
        for values in ({}, {"cfd": True}, {"parts": True}):
            solids = meshes(stl.build(case(shape), values, Path("c.stl")))
            assert all(mesh.is_volume for mesh in solids.values())


def test_building_writes_nothing_and_reports_what_the_files_hold():
    export = stl.build(case(SHAPES["Db = D"]), {"parts": "yes"}, Path("c.stl"))
    assert not list(Path().glob("*.stl"))
    stl.write(export)
    names = ["c-barrel.stl", "c-cone.stl", "c-dust-extension.stl", "c-gas-outlet.stl"]
    assert sorted(map(str, Path().glob("*.stl"))) == names
    for piece in export.solids:
        mesh = trimesh.load(piece.path)
        assert piece.size == approx(mesh.extents)
        assert piece.volume == approx(mesh.volume)


@pytest.mark.parametrize(
    ("room", "fits"),
    [
        ((160, 110, 400), True),
        ((110, 160, 400), True),
        ((140, 140, 400), True),
        ((110, 110, 400), False),
        ((500, 500, 300), False),
    ],
)
def test_a_solid_may_be_turned_to_fit_the_printer(room, fits):
    # It measures 154 × 104 × 361 mm.
    export = stl.build(
        case(SHAPES["h = H"]), dict(zip(stl.PRINTER_KEYS, room, strict=True)), Path("c")
    )
    assert export.solids[0].fits is fits
    assert [item["code"] for item in export.warnings] == ([] if fits else ["stl_too_big"])


def test_without_the_extra_it_says_how_to_install_it(ciclone, monkeypatch):
    monkeypatch.setitem(sys.modules, "manifold3d", None)
    done = ciclone("stl", "stairmand", "--output", "c.stl")
    assert done.status == 1
    assert '"manifold3d>=4"' in done.err
