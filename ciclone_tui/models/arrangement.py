"""Stages in series, each of equal units in parallel, perhaps behind a settling chamber.

The flow splits evenly, and the gas keeps its temperature and density from stage to stage.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Feed, Gas, Geometry, Options, Real
from ciclone_tui.models.inlet import SLOT, Inlet
from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod, require
from ciclone_tui.models.settling import Chamber, terminal_velocity

Grade = Callable[[Real], Real]


class Stage(NamedTuple):
    geometry: Geometry
    units: Real = 1
    # Behind a pipe or vanes, the geometry has their equivalent a and b.
    inlet: Inlet = SLOT


@dataclass(frozen=True, eq=False)
class Arrangement:
    flow: Real  # through all units together, m³/s
    gas: Gas
    dust: Dust
    stages: tuple[Stage, ...]
    chamber: Chamber | None = None
    options: Options = field(default_factory=Options)

    def unit(self, index: int = 0, dust: Dust | None = None) -> Cyclone:
        """One cyclone of a stage, fed `dust`, or else the arrangement's own."""
        geometry, units, inlet = self.stages[index]
        velocity = self.flow / (units * geometry.inlet_area)
        upstream = "cyclone" if index else "chamber" if self.chamber else ""
        dust = dust or self.dust
        return Cyclone(geometry, velocity, self.gas, dust, self.options, upstream, inlet)

    def at_velocity(self, velocity: Real) -> "Arrangement":
        """The same equipment, with this velocity in the first cyclone's inlet."""
        return replace(self, flow=self.flow * velocity / self.unit().velocity)


class Step(NamedTuple):
    """What one stage does to the dust that reaches it."""

    cyclone: Cyclone | None  # None for the chamber
    grade: Grade
    entering: Dust
    leaving: Dust
    overall: Real | None  # None without a feed


class Separation(NamedTuple):
    steps: Sequence[Step]

    def grade(self, diameter: Real) -> Real:
        escaping: Real = 1.0
        for step in self.steps:
            escaping = escaping * (1 - step.grade(diameter))
        return 1 - escaping

    @property
    def overall(self) -> Real | None:
        escaping: Real = 1.0
        for step in self.steps:
            if step.overall is None:
                return None
            escaping = escaping * (1 - step.overall)
        return 1 - escaping

    def cut_size(self, *, single: bool = False) -> Array:
        return size_at(self.grade, single=single)

    @property
    def leaving(self) -> Dust:
        return self.steps[-1].leaving

    @property
    def cyclones(self) -> list[Cyclone]:
        return [step.cyclone for step in self.steps if step.cyclone]


def share_of(feed: Feed, kept: Real) -> Feed:
    """The distribution of the part `kept` of each class; the feed's own where nothing is."""
    total = feed.average(kept)
    part = feed.fractions * kept / np.maximum(total, 1e-300)
    return Feed(feed.diameters, np.where(total > 1e-300, part, feed.fractions))


def step_of(cyclone: Cyclone | None, grade: Grade, dust: Dust, overall: Real | None = None) -> Step:
    """`dust` passed through one grade curve."""
    if dust.feed is None:
        # Unknown sizes: the next stage is given the same loading, an upper bound.
        return Step(cyclone, grade, dust, dust, None)
    classes = grade(dust.feed.diameters)
    overall = np.clip(dust.feed.average(classes) if overall is None else overall, 0, 1)
    leaving = replace(
        dust, loading=dust.loading * (1 - overall), feed=share_of(dust.feed, 1 - classes)
    )
    return Step(cyclone, grade, dust, leaving, overall)


def _chamber_grade(plant: Arrangement, chamber: Chamber, diameter: Real) -> Real:
    require(np.isfinite(plant.dust.density), "needs_dust_density")
    return chamber.grade(terminal_velocity(diameter, plant.dust.density, plant.gas), plant.flow)


def _cyclone_grade(method: EfficiencyMethod, cyclone: Cyclone, shift: Real, size: Real) -> Real:
    return method.grade(cyclone, size / shift)


def separate(plant: Arrangement, method: EfficiencyMethod, cut_factor: Real = 1.0) -> Separation:
    """Passes the dust through each stage. `cut_factor` scales every cyclone's curve in size."""
    dust, steps = plant.dust, []
    if plant.chamber:
        steps.append(step_of(None, partial(_chamber_grade, plant, plant.chamber), dust))
    for index in range(len(plant.stages)):
        dust = steps[-1].leaving if steps else dust
        cyclone, overall = plant.unit(index, dust), None
        if method.overall and np.all(cut_factor == 1):
            with np.errstate(all="ignore"):
                overall = method.overall(cyclone)
        grade = partial(_cyclone_grade, method, cyclone, cut_factor)
        steps.append(step_of(cyclone, grade, dust, overall))
    return Separation(steps)


def pressure_drops(cyclones: Sequence[Cyclone], method: PressureDropMethod) -> list[Array]:
    """Each stage's loss in Pa. A settling chamber's is negligible beside a cyclone's."""
    return [method.heads(cyclone) * cyclone.velocity_head for cyclone in cyclones]


def size_at(grade: Grade, share: float = 0.5, *, single: bool = False) -> Array:
    """The diameter (m) at which a rising curve crosses `share`; NaN where it never does.

    The search spans 1 nm to 10 cm. Arrays of designs keep their last axis. For a `single` design
    calls cost more than points, so the same brackets are found in fewer passes.
    """
    parts, passes = (256, 2) if single else (16, 4)
    start, span = np.log([1e-9]), np.log(1e8)
    for refinement in range(passes):
        span /= parts
        excess = np.asarray(grade(np.exp(start + span * np.arange(parts + 1)))) - share
        if not refinement:
            crosses = (excess[..., :1] < 0) & (excess[..., -1:] >= 0)
        below = np.clip((excess < 0).sum(axis=-1, keepdims=True) - 1, 0, parts - 1)
        start = start + span * below
    low, high = (np.take_along_axis(excess, below + step, axis=-1) for step in (0, 1))
    between = np.clip(-low, 0, high - low) / np.maximum(high - low, 1e-300)
    size = np.where(crosses, np.exp(start + span * between), np.nan)
    return size if size.ndim > 1 else size.reshape(())
