"""Quadrilaterals in level rows, fitted to the cone and packed towards the walls and the lip.

The outlet tube is a slit of doubled nodes. It rises two of its diameters above the roof.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.models.cyclone import Array, Geometry, Real
from ciclone_tui.models.field.cells import Cells

Nodes: TypeAlias = NDArray[np.intp]

_PIPE_DIAMETERS = 2


class Layout(NamedTuple):
    """How many cells lie across and down each part of the cyclone."""

    core_columns: int
    outer_columns: int
    pipe_rows: int
    upper_rows: int
    lower_rows: int

    @classmethod
    def of_level(cls, level: int) -> "Layout":
        return cls(*(level * count for count in (6, 8, 3, 7, 16)))

    @property
    def lip_row(self) -> int:
        return self.pipe_rows + self.upper_rows

    def owned(self) -> NDArray[np.bool_]:
        """The places of the grid that have a node of their own."""
        slit = self.core_columns + 1
        owned = np.ones((self.lip_row + self.lower_rows + 1, slit + self.outer_columns + 1), bool)
        owned[: self.pipe_rows, slit:] = False
        owned[self.lip_row :, slit] = False
        return owned

    def grid(self) -> Nodes:
        """The node at each row and column. A place without one repeats the node on its left."""
        owned = self.owned()
        return np.cumsum(owned).reshape(owned.shape) - 1

    def corners(self) -> Nodes:
        """Each cell's nodes: upper inner, upper outer, lower inner and lower outer."""
        grid = self.grid()
        row, column = np.indices(grid[1:, 1:].shape)
        outer = (column > self.core_columns) & (row >= self.pipe_rows)
        filled = (column < self.core_columns) | outer
        quarters = (grid[:-1, :-1], grid[:-1, 1:], grid[1:, :-1], grid[1:, 1:])
        return np.array([quarter[filled] for quarter in quarters])


def _spaced(start: Real, end: Real, cells: int, first: Real, last: Real) -> Array:
    """Points on a cubic, so that the end cells are about `first` and `last` times the mean."""
    t = np.linspace(0, 1, cells + 1)
    stretched = t + t * (1 - t) * ((first - 1) * (1 - t) - (last - 1) * t)
    points: Array = start + (end - start) * stretched
    return points


def _row_depths(shape: Geometry, layout: Layout, level: int) -> Array:
    upper, lower = shape.S / layout.upper_rows, (shape.H - shape.S) / layout.lower_rows
    at_lip = np.min([upper / 2, lower / 2, 0.12 * shape.De / level])
    at_roof = np.minimum(upper / 2, 0.04 / level)
    pipe = _PIPE_DIAMETERS * shape.De
    pipe_foot = np.minimum(0.4 * upper * layout.pipe_rows / pipe, 1)
    return np.concatenate(
        [
            _spaced(-pipe, 0, layout.pipe_rows, 1, pipe_foot)[:-1],
            _spaced(0, shape.S, layout.upper_rows, at_roof / upper, at_lip / upper)[:-1],
            _spaced(shape.S, shape.H, layout.lower_rows, at_lip / lower, 0.4),
        ]
    )


def _grid_radii(shape: Geometry, layout: Layout, depths: Array) -> Array:
    wall, tube = shape.diameter_at(depths[:, None]) / 2, shape.De / 2
    wall_at_lip = shape.diameter_at(shape.S) / 2
    # Below the lip, the tube's grid line narrows with the cone and keeps clear of it.
    seam = tube * np.minimum(wall / wall_at_lip, 1) ** 0.6
    seam = np.minimum(seam, wall * np.maximum(0.7, tube / wall_at_lip))
    core = _spaced(0, seam, layout.core_columns, 1, 0.6)
    return np.hstack([core, _spaced(seam, wall, layout.outer_columns, 0.7, 0.4)])


def values_at_depth(grid: Nodes, depths: Array, values: Array, depth: float) -> Array:
    """Nodal `values` at any depth, one for each column from the axis to the wall."""
    row = int(np.clip(np.searchsorted(depths, depth, side="right") - 1, 0, len(depths) - 2))
    share = (depth - depths[row]) / (depths[row + 1] - depths[row])
    level: Array = (1 - share) * values[grid[row]] + share * values[grid[row + 1]]
    return level


class Mesh:
    """The nodes of a shape whose diameter is one. Each boundary is a path of node numbers."""

    def __init__(self, shape: Geometry, level: int) -> None:
        self.shape, self.level, self.layout = shape, level, Layout.of_level(level)
        self.depths = _row_depths(shape, self.layout, level)
        owned = self.layout.owned()
        self.r: Array = _grid_radii(shape, self.layout, self.depths)[owned]
        self.z: Array = np.broadcast_to(self.depths[:, None], owned.shape)[owned]
        self.size = len(self.r)
        self.cells = Cells(self.layout.corners(), self.r, self.z)

        grid = self.grid = self.layout.grid()
        roof, lip, tube = self.layout.pipe_rows, self.layout.lip_row, self.layout.core_columns
        self.axis, self.outlet, self.side = grid[:, 0], grid[0, : tube + 1], grid[roof:, -1]
        self.floor, self.roof = np.unique(grid[-1]), grid[roof, tube + 1 :]
        self.tube_inside, self.tube_outside = grid[: lip + 1, tube], grid[roof : lip + 1, tube + 1]
        self.lip, self.tube_at_roof = grid[lip, tube], grid[roof, tube]
        walls = (self.side, self.floor, self.roof, self.tube_inside, self.tube_outside)
        self.wall_length: Array = np.sum([self.length_along(wall) for wall in walls], axis=0)

    def shared_along(self, path: Nodes, of_edges: Array) -> Array:
        """Gives half of each edge's amount to each of its two nodes."""
        halves = np.tile(of_edges / 2, 2)
        return np.bincount(np.r_[path[:-1], path[1:]], halves, self.size).astype(float)

    def rise_along(self, path: Nodes, values: Array) -> Array:
        """Each node's share of the change of `values` along a path."""
        return self.shared_along(path, np.diff(values[path]))

    def length_along(self, path: Nodes) -> Array:
        return self.shared_along(path, np.hypot(np.diff(self.r[path]), np.diff(self.z[path])))

    def across(self, values: Array, depth: float) -> Array:
        return values_at_depth(self.grid, self.depths, values, depth)

    def at(self, values: Array, radii: Real, depth: float) -> Array:
        return np.asarray(np.interp(radii, self.across(self.r, depth), self.across(values, depth)))

    def taken_from(self, coarse: "Mesh", values: Array) -> Array:
        """A coarser mesh's nodal values on this one, interpolated by row and column number."""

        def row_marks(layout: Layout) -> list[int]:
            return [0, layout.pipe_rows, layout.lip_row, layout.lip_row + layout.lower_rows]

        def column_marks(layout: Layout) -> list[int]:
            slit = layout.core_columns + 1
            return [0, slit - 1, slit, slit + layout.outer_columns]

        def weights(own: list[int], theirs: list[int]) -> Array:
            places = np.interp(np.arange(own[-1] + 1), own, theirs)
            near: Array = np.maximum(1 - np.abs(places[:, None] - np.arange(theirs[-1] + 1)), 0)
            return near

        rows = weights(row_marks(self.layout), row_marks(coarse.layout))
        columns = weights(column_marks(self.layout), column_marks(coarse.layout))
        fine: Array = (rows @ values[..., coarse.grid] @ columns.T)[..., self.layout.owned()]
        return fine
