"""Stages in series, each of equal units in parallel, perhaps behind a settling chamber.

The flow splits evenly, and the gas keeps its temperature and density from stage to stage.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Gas, Geometry, Options, Real
from ciclone_tui.models.inlet import SLOT, Inlet
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.remembering import remembered
from ciclone_tui.models.settling import Chamber

Grade = Callable[[Real], Real]
# About where bisection overtakes a grid.
_MANY_DESIGNS = 200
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


def size_at(grade: Grade, share: float = 0.5, *, single: bool = False) -> Array:
    """The diameter (m) at which a rising curve crosses `share`; NaN where it never does.

    Arrays of designs keep their last axis. For a `single` design calls cost more than points, so
    the same brackets are found in fewer passes. For many designs points cost more, so each pass is
    made by bisection.
    """
    parts, passes = (256, 2) if single else (16, 4)
    start, span = np.log([_FINEST]), np.log(_COARSEST / _FINEST) / parts

    def excess(steps: Real) -> Array:
        return np.asarray(grade(np.exp(start + span * steps)) - share)

    grid = excess(np.arange(parts + 1) if single else np.array([0, parts]))
    crosses = (grid[..., :1] < 0) & (grid[..., -1:] >= 0)
    many, below = crosses.size >= _MANY_DESIGNS, np.zeros(1, int)
    for refinement in range(passes):
        if refinement:
            start, span = start + span * below, span / parts
        if many:
            below = np.zeros(1, int)
            for step in parts >> np.arange(1, parts.bit_length()):
                below = below + step * (excess(below + step) < 0)
        else:
            grid = grid if single and not refinement else excess(np.arange(parts + 1))
            below = np.minimum(np.maximum((grid < 0).sum(axis=-1, keepdims=True), 1), parts) - 1
    low, high = (excess(n) if many else np.take_along_axis(grid, n, -1) for n in (below, below + 1))
    between = np.minimum(np.maximum(-low, 0), high - low) / np.maximum(high - low, 1e-300)
    size = np.where(crosses, np.exp(start + span * below + span * between), np.nan)
    return size if size.ndim > 1 else size.reshape(())
