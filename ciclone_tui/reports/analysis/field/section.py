"""The cyclone's section as a grid of terminal cells, in true shape.

With 256 colours the quantity is painted, and streamlines are dotted over the right half. Without
them the left half is shaded with characters, and the right half holds the streamlines alone.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from ciclone_tui.models.cyclone import Array
from ciclone_tui.reports.analysis.field.sampling import STREAMLINES, Sampler
from ciclone_tui.reports.toolkit.plot import Cell
from ciclone_tui.reports.toolkit.view import FieldMap

# A terminal's cell is about twice as high as it is wide.
CELL_HEIGHT = 2


class _Ramp(NamedTuple):
    """From the lowest class to the highest."""

    paints: Sequence[int]  # of the 256 colours
    shades: str  # for a terminal without them
    tints: Sequence[int]  # the basic colours of those characters


# Each paint is lighter than the last, by a like step in Ottosson's Oklab, so that the scale shows
# no edge that the field lacks, and reads without telling hues apart.
_RISING = _Ramp((19, 24, 31, 73, 115, 187, 230), ".:-=+*#%@", (12, 6, 14, 15))
# These two grow darker away from zero, in the same way.
_DOWNWARDS = _Ramp((24, 31, 74, 152), "WVv,", (12, 6))
_UPWARDS = _Ramp((224, 216, 173, 131, 124, 88), ".'^AM#", (7, 3))
MOST_PAINTED, MOST_SHADED = len(_RISING.paints), len(_RISING.shades)
# The paints on which black stands out better than white.
_LIGHT = frozenset((73, 115, 187, 230, 74, 152, 224, 216, 173))
_BLACK, _WHITE = 16, 231
_PLAIN_WHITE, _YELLOW = 15, 11

# By the bits of the quarters that are filled: upper left, upper right, lower left, lower right.
QUARTERS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
_BRAILLE, _DOT_BITS = 0x2800, np.array([[1, 8], [2, 16], [4, 32], [64, 128]])
_ROWS_BETWEEN_ARROWS = 5


Grid = list[list[Cell]]
_Option = TypeVar("_Option")


def _spread(options: Sequence[_Option], count: int) -> list[_Option]:
    return [options[round(place)] for place in np.linspace(0, len(options) - 1, count)]


def swatches(edges: Sequence[float], *, signed: bool, painted: bool) -> list[Cell]:
    """How each class of a scale looks, from the lowest."""
    classes, below = len(edges) - 1, sum(edge < 0 for edge in edges[:-1])
    ramps = [(_DOWNWARDS, below), (_UPWARDS, classes - below)] if signed else [(_RISING, classes)]
    looks: list[Cell] = []
    for ramp, count in ramps:
        if painted:
            # Neighbours, from the lowest or from zero: to skip some would make the steps uneven.
            paints = ramp.paints[-count:] if ramp is _DOWNWARDS else ramp.paints[:count]
            looks += [Cell(paper=paint) for paint in _spread(paints, count)]
        else:
            looks += map(Cell, _spread(ramp.shades, count), _spread(ramp.tints, count))
    return looks


def _over(cell: Cell, glyph: str) -> Cell:
    """A glyph that stands out from the cell's colour."""
    if cell.paper is None:
        return Cell(glyph, _PLAIN_WHITE)
    return Cell(glyph, _BLACK if cell.paper in _LIGHT else _WHITE, cell.paper)


class Section:
    """`radius` is the body's, in columns. The rows start at `first`; row 0 is under the roof."""

    def __init__(self, sampler: Sampler, radius: float, first: int, rows: int) -> None:
        self.sampler, self.half, self.first, self.rows = sampler, math.ceil(radius), first, rows
        self.cell_width = sampler.body_radius / radius
        self.cell_height = CELL_HEIGHT * self.cell_width

    def row_at(self, depth: float) -> int:
        lowest = max(self.sampler.height - self.cell_height / 2, 0)
        return int(min(depth, lowest) / self.cell_height) - self.first

    def _sampled(self, values: Array, across: int, down: int) -> Array:
        """At so many points in each cell, with the shape (rows, columns, down, across)."""
        offsets = ((np.arange(2 * self.half * across) + 0.5) / across - self.half) * self.cell_width
        depths = ((np.arange(self.rows * down) + 0.5) / down + self.first) * self.cell_height
        raster = self.sampler.raster(values, offsets, depths)
        return raster.reshape(self.rows, down, -1, across).swapaxes(1, 2)

    def painted(self, values: Array, edges: Sequence[float], looks: Sequence[Cell]) -> Grid:
        """Half blocks double the detail across, and quarter blocks follow the cone."""

        def colour(samples: Array) -> int | None:
            return looks[int(np.searchsorted(edges[1:-1], samples.mean()))].paper

        def cell(samples: Array) -> Cell:
            inside = np.isfinite(samples)
            if not inside.any():
                return Cell()
            if not inside.all():
                return Cell(QUARTERS[inside.ravel() @ [1, 2, 4, 8]], colour(samples[inside]))
            left, right = colour(samples[:, 0]), colour(samples[:, 1])
            return Cell(paper=left) if left == right else Cell("▌", left, right)

        return [[cell(samples) for samples in row] for row in self._sampled(values, 2, 2)]

    def shaded(self, values: Array, edges: Sequence[float], looks: Sequence[Cell]) -> Grid:
        centres = self._sampled(values, 1, 1)[..., 0, 0]
        classes = np.searchsorted(edges[1:-1], centres)
        return [
            [looks[n] if inside else Cell() for n, inside in zip(*row, strict=True)]
            for row in zip(classes, np.isfinite(centres), strict=True)
        ]

    def _crossings(self, across: int, down: int) -> Array:
        """Which points of the right half lie nearest to a streamline: (rows, columns)."""
        stream = self._sampled(self.sampler.stream, across, down)[:, self.half :]
        stream = stream.swapaxes(1, 2).reshape(self.rows * down, -1)
        nearest = np.zeros(stream.shape)
        for level in STREAMLINES:
            excess = stream - level
            for marks, gaps in ((nearest, excess), (nearest.T, excess.T)):
                crossed = gaps[:-1] * gaps[1:] < 0
                first_is_nearer = np.abs(gaps[:-1]) < np.abs(gaps[1:])
                marks[:-1][crossed & first_is_nearer] = 1
                marks[1:][crossed & ~first_is_nearer] = 1
        return nearest

    def _stroke(self, stream: Array, row: int) -> str:
        """The character for a streamline, from the stream function at a cell's four quarters."""
        outwards, downwards = np.diff(stream, axis=1).mean(), np.diff(stream, axis=0).mean()
        if not np.isfinite(outwards + downwards):
            return "/"
        if abs(outwards) > 1.5 * abs(downwards):
            arrowed = (row + self.first) % _ROWS_BETWEEN_ARROWS == 2
            return "│" if not arrowed else "↑" if outwards > 0 else "↓"
        if abs(downwards) > 3 * abs(outwards):
            return "─"
        return "/" if outwards * downwards > 0 else "\\"

    def add_streamlines(self, grid: Grid, *, dotted: bool) -> None:
        quarters = self._sampled(self.sampler.stream, 2, 2)[:, self.half :]
        crossed = self._crossings(1, 1)
        dots = self._crossings(2, 4).reshape(self.rows, 4, -1, 2).swapaxes(1, 2)
        # A cell on the cone's edge has no room for dots, so its neighbour takes them.
        for row, column in np.argwhere(np.isnan(quarters[:, 1:].sum(axis=(2, 3)))):
            dots[row, column, :, 1] = np.maximum(
                dots[row, column, :, 1], dots[row, column + 1].max(axis=1)
            )
        for row, column in np.ndindex(self.rows, self.half):
            cell, bits = grid[row][self.half + column], int((dots[row, column] * _DOT_BITS).sum())
            stroke = self._stroke(quarters[row, column], row) if crossed[row, column] else " "
            if not dotted:
                cell = _over(Cell(), stroke)
            elif bits and cell.paper is not None:
                cell = _over(cell, stroke if stroke in "↑↓" else chr(_BRAILLE + bits))
            grid[row][self.half + column] = cell

    def add_tube(self, grid: Grid) -> None:
        """The outlet tube's wall, from the roof down to its lip."""
        out = min(int(self.sampler.tube_radius / self.cell_width), self.half - 1)
        lip = max(round(self.sampler.tube_depth / self.cell_height), 1)
        for row in grid[max(-self.first, 0) : max(lip - self.first, 0)]:
            for column in (self.half - 1 - out, self.half + out):
                row[column] = _over(row[column], "║")

    def add_walls(self, grid: Grid) -> None:
        """Without paint the outline needs characters. `grid` has a spare column on each side."""
        inside = np.isfinite(self._sampled(self.sampler.radius, 1, 1)[:, self.half :, 0, 0])
        widths = inside.sum(axis=1).tolist()
        for row, width in enumerate(widths):
            depth = (self.first + row + 0.5) * self.cell_height
            if depth > self.sampler.height:
                break
            if self.first + row == -1:
                roof = [Cell("_", _PLAIN_WHITE)] * (self.half - width)
                grid[row][1 : self.half + 1 - width] = grid[row][self.half + 1 + width : -1] = roof
            wall = self.sampler.across(self.sampler.radius, depth)[-1]
            left, right = "\\/" if depth > 0 and wall < 0.99 * self.sampler.body_radius else "║║"
            grid[row][self.half - width] = Cell(left, _PLAIN_WHITE)
            grid[row][self.half + 1 + width] = Cell(right, _PLAIN_WHITE)

    def add_marks(self, grid: Grid, field: FieldMap, *, ruled: bool) -> None:
        """The inlet on the right and the profile's line on the left, in the spare columns."""
        inlet_rows = max(round(field.inlet_height / self.cell_height), 1)
        for row in grid[max(-self.first, 0) : max(inlet_rows - self.first, 0)]:
            row[-1] = Cell("←", _PLAIN_WHITE)
        if 0 <= (line := self.row_at(field.line_depth)) < self.rows:
            grid[line][0] = Cell("►", _YELLOW)
            if ruled:
                grid[line] = [c if c.paper is None else _over(c, "─") for c in grid[line]]
