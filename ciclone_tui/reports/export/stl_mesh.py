"""A solid as binary STL, proved watertight in the single precision that the file holds."""

import struct
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.errors import InputError
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.solid import Solid

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
# Shares of the solid's size. Finer slivers are removed, no more of them than rounding requires.
_TOLERANCES = (2e-7, 1e-6, 5e-6)
_MOST_VOLUME_ERROR = 1e-3


class Mesh(NamedTuple):
    """Its points are exact in single precision, and no two are equal."""

    points: Array
    faces: NDArray[np.int64]

    @property
    def volume(self) -> float:
        return float(np.linalg.det((self.points - self.points[0])[self.faces]).sum() / 6)

    @property
    def watertight(self) -> bool:
        """Every edge is run once in each direction."""
        starts, ends = self.faces.ravel(), np.roll(self.faces, 1, axis=1).ravel()
        forward, backward = starts * len(self.points) + ends, ends * len(self.points) + starts
        return np.array_equal(np.unique(forward), np.sort(backward))


def _rounded(points: Array, faces: NDArray[np.int64]) -> Mesh:
    """STL has no indices: a reader joins the corners that are equal, and so must the proof."""
    # Single precision is finer near zero; one grid keeps readers from joining what we did not.
    step = float(np.spacing(np.float32(np.abs(points).max())))
    points, index = np.unique(np.round(points / step) * step + 0.0, axis=0, return_inverse=True)
    faces = index.ravel()[faces]
    return Mesh(points, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])


def mesh_of(solid: Solid, floor: float, scale: float) -> Mesh:
    """The solid with the height `floor` moved to zero, then scaled."""
    size = np.abs(solid.bounding_box()).max()
    for tolerance in _TOLERANCES:
        simple = solid.simplify(tolerance * size)
        if simple.is_empty() or len(simple.decompose()) != 1:
            continue
        exact = simple.to_mesh64()
        points = (np.asarray(exact.vert_properties)[:, :3] - (0, 0, floor)) * scale
        mesh = _rounded(points, np.asarray(exact.tri_verts, dtype=np.int64))
        error = abs(mesh.volume / (solid.volume() * scale**3) - 1)
        if mesh.watertight and error < _MOST_VOLUME_ERROR:
            return mesh
    raise InputError("stl_too_fine")


def stl_bytes(mesh: Mesh, title: str) -> bytes:
    corners = mesh.points[mesh.faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), _FACET)
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    facets["corners"] = corners
    return struct.pack("<80sI", title.encode("ascii").ljust(80), len(facets)) + facets.tobytes()
