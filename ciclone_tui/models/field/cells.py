"""Finite volumes around the nodes, worked out cell by cell.

A cell is cut into four quarters, one for each corner's volume. Four inner faces part them: two
that the gas crosses outwards (upper, lower), then two that it crosses downwards (inner, outer).
Values at a cell's corners or faces have the shape (..., 4, cells).
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.models.cyclone import Array, Real

# Each face leads from one corner to another.
BEHIND, AHEAD = [0, 2, 0, 1], [1, 3, 2, 3]
# The outward face and the downward face that touch each corner.
_ROW_FACE, _COLUMN_FACE = [0, 0, 1, 1], [2, 3, 2, 3]
# From the flows through the faces to what leaves each corner's quarter.
NET_OUTFLOW = np.eye(4)[:, BEHIND] - np.eye(4)[:, AHEAD]
# From the corners' stream function to the flow through each face, so that mass closes exactly.
FACE_FLOW = np.array([[1, 1, -1, -1], [1, 1, -1, -1], [-1, 1, -1, 1], [-1, 1, -1, 1]]) / 4


def step(values: Array) -> Array:
    """The change across each face."""
    change: Array = values[..., AHEAD, :] - values[..., BEHIND, :]
    return change


def midway(values: Array) -> Array:
    mean: Array = (values[..., AHEAD, :] + values[..., BEHIND, :]) / 2
    return mean


def convected(flow: Array, conductance: Array, values: Array) -> Array:
    """What `flow` carries through each face.

    Central differences where diffusion rules and upwind ones where the flow does, blended
    smoothly because Newton's method needs a derivative.
    """
    added_diffusion = np.sqrt(conductance**2 + flow**2 / 4) - conductance
    carried: Array = flow * midway(values) - added_diffusion * step(values)
    return carried


class Cells:
    def __init__(self, corners: NDArray[np.intp], r: Array, z: Array) -> None:
        self.corners, self.nodes = corners, len(r)
        self.corner_r, self.corner_z = r[corners], z[corners]
        self.r = self.corner_r.mean(axis=0)
        self.height = self.corner_z[2] - self.corner_z[0]
        self._edge_widths = step(self.corner_r)[:2]
        self.width = self._edge_widths.mean(axis=0)
        # dr/dz along the cell's inner and outer sides, which lean with the cone.
        self._side_slopes = step(self.corner_r)[2:] / self.height
        self.slope = self._side_slopes.mean(axis=0)
        edge_r = midway(self.corner_r)
        self.face_r = np.vstack([edge_r[:2], (edge_r[2:] + self.r) / 2])
        # A face's length over the distance between its two nodes.
        outwards = (1 + self.slope**2) * self.height / 2 / self._edge_widths
        self.face_ratio = np.vstack([outwards, [self.width / 2 / self.height] * 2])
        self.quarter_area = self._edge_widths[_ROW_FACE] * self.height / 4
        self.quarter_volume = self.quarter_area * (self.corner_r + edge_r[_ROW_FACE]) / 2
        self.node_volume = self.gather(self.quarter_volume)
        self._band = int(np.ptp(corners, axis=0).max())
        self._band_places: dict[int, NDArray[np.intp]] = {}

    def gather(self, at_corners: Array) -> Array:
        """The sum at each node over the cells around it."""
        return np.bincount(self.corners.ravel(), at_corners.ravel(), self.nodes).astype(float)

    def node_mean(self, of_cells: Array) -> Array:
        """A mean of the cells around each node, in which the small ones, being nearer, rule."""
        return self.gather(of_cells / self.quarter_area) / self.gather(1 / self.quarter_area)

    def gradient(self, values: Array) -> tuple[Array, Array]:
        """∂/∂r and ∂/∂z at each cell's centre."""
        steps = step(values)
        radial = (steps[..., 0, :] + steps[..., 1, :]) / (2 * self.width)
        along_sides = (steps[..., 2, :] + steps[..., 3, :]) / (2 * self.height)
        return radial, along_sides - self.slope * radial

    def corner_gradient(self, values: Array) -> tuple[Array, Array]:
        """∂/∂r and ∂/∂z in each quarter."""
        steps = step(values)
        radial = steps[..., _ROW_FACE, :] / self._edge_widths[_ROW_FACE]
        along_sides = steps[..., _COLUMN_FACE, :] / self.height
        return radial, along_sides - self._side_slopes[[0, 1, 0, 1]] * radial

    def through_faces(self, values: Array) -> Array:
        """The gradient normal to each face, times its length. Leaning sides add a cross term."""
        steps = step(values)
        sideways = (steps[..., [2, 2, 0, 0], :] + steps[..., [3, 3, 1, 1], :]) / 4
        normal: Array = self.face_ratio * steps - self.slope * sideways
        return normal

    def transported(self, flow: Array, diffusivity: Real, values: Array) -> Array:
        """What leaves each quarter by convection and diffusion."""
        spread = diffusivity * self.face_r
        carried = convected(flow, spread * self.face_ratio, values)
        leaving: Array = NET_OUTFLOW @ (carried - spread * self.through_faces(values))
        return leaving

    def matrices_of(self, linear: Callable[[Array], Array]) -> Array:
        """The 4 × 4 matrix, for each cell, of a linear function of its corners' values."""
        units = np.broadcast_to(np.eye(4)[:, :, None], (4, *self.corners.shape))
        return linear(units).swapaxes(0, 1)

    def _places(self, unknowns: int, band: int) -> NDArray[np.intp]:
        """Where each entry of the cells' and nodes' matrices goes in LAPACK's band storage."""
        if unknowns not in self._band_places:
            offsets = np.arange(unknowns)[:, None]
            of_cells = (unknowns * self.corners + offsets[:, None]).reshape(4 * unknowns, -1)
            of_nodes = unknowns * np.arange(self.nodes) + offsets
            places = [
                (band + index[:, None] - index[None]) * unknowns * self.nodes + index[None]
                for index in (of_cells, of_nodes)
            ]
            self._band_places[unknowns] = np.concatenate([part.ravel() for part in places])
        return self._band_places[unknowns]

    def solve(self, of_cells: Array, of_nodes: Array, right: Array) -> Array:
        """Solves for k unknowns at each node, numbered node by node.

        The matrix is the sum of the cells' (4k, 4k, cells) and the nodes' (k, k, nodes).
        """
        from scipy.linalg import solve_banded

        unknowns = len(of_cells) // 4
        band, size = unknowns * (self._band + 1) - 1, unknowns * self.nodes
        entries = np.concatenate([of_cells.ravel(), of_nodes.ravel()])
        bands = np.bincount(self._places(unknowns, band), entries, (2 * band + 1) * size)
        solution = solve_banded((band, band), bands.reshape(-1, size), right, check_finite=False)
        return np.asarray(solution, dtype=float)
