"""Stages in series, each of equal units in parallel, perhaps behind a settling chamber.

The flow splits evenly, and the gas keeps its temperature and density from stage to stage.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Gas, Geometry, Options, Real
from ciclone_tui.models.inlet import SLOT, Inlet
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.remembering import remembered
from ciclone_tui.models.settling import Chamber

Grade = Callable[[Real], Real]
# About where a point at a time overtakes a grid.
_MANY_DESIGNS = 200
# A size is interpolated within one of this many cells, of equal ratio.
_CELLS = 2**16
# A curve is followed between these sizes, in metres.
_FINEST, _COARSEST = 1e-9, 0.1


class Stage(NamedTuple):
    geometry: Geometry
    units: Real = 1
    # Behind a pipe or vanes, the geometry has their equivalent a and b.
    inlet: Inlet = SLOT


@dataclass(frozen=True, eq=False, repr=False)
class Arrangement:
    """The whole plant at one operating point."""

    flow: Real  # through all units together, m³/s
    gas: Gas
    dust: Dust
    stages: tuple[Stage, ...]
    chamber: Chamber | None = None
    options: Options = field(default_factory=Options)

    # Whatever was worked out for a cyclone is remembered by the object, so it is handed out again.
    @remembered(lambda plant, index=0, dust=None: (plant, index, dust))
    def unit(self, index: int = 0, dust: Dust | None = None) -> Cyclone:
        """One cyclone of a stage, fed `dust`, or else the arrangement's own."""
        geometry, units, inlet = self.stages[index]
        velocity = self.flow / (units * geometry.inlet_area)
        upstream = "cyclone" if index else "chamber" if self.chamber else ""
        dust = dust or self.dust
        return Cyclone(geometry, velocity, self.gas, dust, self.options, upstream, inlet, index)

    @property
    def units(self) -> list[Cyclone]:
        """One cyclone of each stage, all fed the arrangement's own dust."""
        return [self.unit(index) for index in range(len(self.stages))]

    def at_velocity(self, velocity: Real) -> "Arrangement":
        """The same equipment, with this velocity in the first cyclone's inlet."""
        return replace(self, flow=self.flow * velocity / self.unit().velocity)


def pressure_drops(cyclones: Sequence[Cyclone], method: PressureDropMethod) -> list[Array]:
    """Each stage's loss in Pa. A settling chamber's is negligible beside a cyclone's."""
    return [method.heads(cyclone) * cyclone.velocity_head for cyclone in cyclones]


def in_reach(size: Real) -> Array:
    """NaN where `size_at` would not have found it."""
    return np.where((size > _FINEST) & (size <= _COARSEST), size, np.nan)


# A cell of the search, and a curve's excess at its two edges.
_Cell = tuple[Real, Real, Real]


def _by_grids(excess: Callable[[Real], Array], grid: Array) -> _Cell:
    """From a grid over the whole span. Each later one divides a part of the one before."""
    parts = grid.shape[-1] - 1
    cell, width = np.zeros(1, int), _CELLS // parts
    while True:
        below = np.minimum(np.maximum((grid < 0).sum(axis=-1, keepdims=True), 1), parts) - 1
        cell, width = cell + width * below, width // parts
        if not width:
            low, high = (np.take_along_axis(grid, n, -1) for n in (below, below + 1))
            return cell, low, high
        grid = excess(cell + width * np.arange(parts + 1))


def _by_chords(excess: Grade, low: Real, high: Real) -> _Cell:
    """From the excess at the span's ends. Halving comes first, until the curve is nearly straight,
    and last, for one that has a step."""
    cell, width = np.zeros(1), np.where((low < 0) & (high >= 0), _CELLS, 1)
    for turn in count():
        if width.max() <= 1:
            break
        share = low / np.minimum(low - high, -1e-300) if 6 <= turn < 12 else 0.5
        step = np.maximum(np.minimum(np.rint(share * width), width - 1), 1)
        short = ((found := excess(cell + step)) < 0) & (width > 1)
        cell, width = cell + step * short, np.where(short, width - step, step)
        low, high = np.where(short, found, low), np.where(short, high, found)
    return cell, low, high


def size_at(grade: Grade, share: float = 0.5, *, single: bool = False) -> Array:
    """The diameter (m) at which a rising curve crosses `share`; NaN where it never does.

    Arrays of designs keep their last axis. For a `single` design calls cost more than points, and
    for many designs points cost more, so each has its way to the same cell.
    """
    start, span = np.log(_FINEST), np.log(_COARSEST / _FINEST) / _CELLS

    def excess(cells: Real) -> Array:
        return np.asarray(grade(np.exp(start + span * cells)) - share)

    ends = excess(np.arange(0, _CELLS + 1, 256 if single else _CELLS))
    crosses = (ends[..., :1] < 0) & (ends[..., -1:] >= 0)
    if crosses.size >= _MANY_DESIGNS:
        cell, low, high = _by_chords(excess, ends[..., :1], ends[..., -1:])
    else:
        first = ends if single else excess(np.arange(0, _CELLS + 1, _CELLS // 16))
        cell, low, high = _by_grids(excess, first)
    between = np.minimum(np.maximum(-low, 0), high - low) / np.maximum(high - low, 1e-300)
    size = np.where(crosses, np.exp(start + span * (cell + between)), np.nan)
    return size if size.ndim > 1 else size.reshape(())
