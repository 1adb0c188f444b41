"""Reads a stored field at any point, and parts its values into the classes of a colour scale."""

from collections.abc import Sequence

import numpy as np

from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.field.mesh import Layout, values_at_depth
from ciclone_tui.reports.toolkit.plot import even_ticks
from ciclone_tui.reports.toolkit.view import FieldMap, Plot, Series

# Each streamline has this share of the gas between it and the wall or the axis. The last ones
# ring the eddies, where there are any.
STREAMLINES = (0.04, 0.25, 0.6, 0.95, 1.4, 2.0)
# The flow is singular at the outlet tube's lip, so the scale leaves out so much at either end.
_OUTLYING_PCT = 0.3
_SCALE_SAMPLES = 60
_LINE_STEPS_IN_DIAMETER = 8


class Sampler:
    """Raises ValueError for a field that was damaged in its file."""

    def __init__(self, field: FieldMap) -> None:
        self.layout = Layout(**field.layout)
        self.size = len(field.radius)
        if not 0 < min(self.layout) <= sum(self.layout) <= self.size:
            raise ValueError("layout")
        self.grid = self.layout.grid()
        self.radius, self.depth = self.checked(field.radius), self.checked(field.depth)
        self.stream = self.checked(field.stream)
        self.depths = self.depth[self.grid[:, 0]]
        self.height, self.body_radius = float(self.depths[-1]), float(self.radius.max())
        self.tube_radius = float(self.radius[self.layout.core_columns])
        self.tube_depth = float(self.depths[self.layout.lip_row])
        if not (np.diff(self.depths) > 0).all() or min(self.height, self.tube_radius) <= 0:
            raise ValueError("depth")

    def checked(self, values: Sequence[float]) -> Array:
        array = np.array(values, dtype=float)
        if array.shape != (self.grid.max() + 1,) or not np.isfinite(array).all():
            raise ValueError("nodes")
        return array

    def across(self, values: Array, depth: float) -> Array:
        """From the axis to the wall. Above the roof there is only the outlet tube."""
        grid = self.grid if depth >= 0 else self.grid[:, : self.layout.core_columns + 1]
        return values_at_depth(grid, self.depths, values, depth)

    def raster(self, values: Array, offsets: Array, depths: Array) -> Array:
        """A row for each depth, at these distances to either side of the axis; NaN outside."""
        rows = np.full((len(depths), len(offsets)), np.nan)
        for row, depth in zip(rows, depths, strict=True):
            if self.depths[0] <= depth <= self.height:
                radii, level = self.across(self.radius, depth), self.across(values, depth)
                row[:] = np.interp(np.abs(offsets), radii, level, right=np.nan)
        return rows

    def scale(self, values: Array, most: int, *, signed: bool) -> list[float]:
        """Round edges for at most so many classes. A signed quantity has one at zero."""
        offsets = np.linspace(0, self.body_radius, _SCALE_SAMPLES)
        raster = self.raster(values, offsets, np.linspace(0, self.height, _SCALE_SAMPLES))
        low, high = np.nanpercentile(raster, [_OUTLYING_PCT, 100 - _OUTLYING_PCT]).tolist()
        if signed and low < 0 < high:
            below = most * 2 // 5
            return _edges(low, 0, below)[:-1] + _edges(0, high, most - below)
        return _edges(low, max(high, low + 1e-3 * (abs(low) or 1)), most)


def _edges(low: float, high: float, most: int) -> list[float]:
    tried = (even_ticks(low, high, count, widen=True) for count in range(most + 1, 1, -1))
    edges = next((ticks for ticks in tried if len(ticks) <= most + 1), [low, high])
    return [round(edge, 12) for edge in edges]


def with_line_at(plot: Plot, depth: float) -> Plot:
    """The field's plot, with the radial profile at a depth as its series."""
    assert plot.field
    sampler = Sampler(plot.field)
    radii = sampler.across(sampler.radius, depth).tolist()
    series = [
        Series(label, radii, sampler.across(sampler.checked(values), depth).tolist())
        for label, values in plot.field.curves.items()
    ]
    field = plot.field._replace(line_depth=depth)
    return plot._replace(series=series, x_range=(0, sampler.body_radius), field=field)


def line_stops(field: FieldMap) -> list[float]:
    """The depths that keys move the line to: the roof, the floor, and even steps from its own."""
    height = max(field.depth)
    step = max(2 * max(field.radius) / _LINE_STEPS_IN_DIAMETER, height / 200)
    step = min(step, height / 10)
    between = np.arange(field.line_depth % step, height, step).tolist()
    return [0.0, *(depth for depth in between if step / 4 < depth < height - step / 4), height]
