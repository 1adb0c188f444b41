"""The dust's way through an arrangement: what each stage collects, and what leaves the last."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from ciclone_tui.models.arrangement import Arrangement, Grade, in_reach, size_at
from ciclone_tui.models.bands import sharpened
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Feed, Real
from ciclone_tui.models.loading import worn_fines
from ciclone_tui.models.method import EfficiencyMethod, require
from ciclone_tui.models.reals import within
from ciclone_tui.models.remembering import by_value, remembered
from ciclone_tui.models.settling import Chamber, terminal_velocity
from ciclone_tui.models.working import noted, part

Edge = Literal["poor", "good"]
# Our judgement of how far the worn fines may be off, away from where they were measured.
_WORN_BAND = {None: 1.0, "poor": 2.0, "good": 0.5}


class Tuning(NamedTuple):
    """What a calibration does to the cyclones of an arrangement."""

    cut_factor: Real = 1.0
    slope_factor: Real = 1.0
    attrition: Real = 0.0  # s²/m³
    # It holds for this many stages; None for all. Later ones are rated by the method `behind`.
    stages: int | None = None
    behind: EfficiencyMethod | None = None
    # Whether the escape from those stages was measured, so that its band is not the method's.
    measured: bool = False

    def at_stage(self, method: EfficiencyMethod, index: int) -> tuple[EfficiencyMethod, "Tuning"]:
        behind = self.stages and index >= self.stages
        return (self.behind or method, Tuning()) if behind else (method, self)


class Step(NamedTuple):
    """What one stage does to the dust that reaches it."""

    cyclone: Cyclone | None  # None for the chamber
    grade: Grade
    # The curve without what a heavy loading drops at the inlet.
    vortex: Grade
    entering: Dust
    leaving: Dust
    overall: Real | None  # None without a feed
    # Gives the cut size of `vortex` with less work than a search; it takes `single`.
    cut: Callable[[bool], Array] | None = None


def _in_series(grades: Sequence[Grade], diameter: Real) -> Real:
    if len(grades) == 1:
        return grades[0](diameter)
    escaping: Real = 1.0
    for grade in grades:
        escaping = escaping * (1 - grade(diameter))
    return 1 - escaping


class Separation(NamedTuple):
    steps: Sequence[Step]
    # Fines worn off inside the cyclones, in kg/m³ of gas. All of them escape.
    worn: Real = 0.0
    # At an end of a measurement's band: the factors on the emission and on the share that escapes.
    off_by: tuple[Real, Real] | None = None

    def grade(self, diameter: Real) -> Real:
        return _in_series([step.grade for step in self.steps], diameter)

    def vortex_grade(self, diameter: Real) -> Real:
        """The curve that the cut size is read from."""
        return _in_series([step.vortex for step in self.steps], diameter)

    def cut_size(self, *, single: bool = False) -> Array:
        if len(self.steps) == 1 and self.steps[0].cut:
            return self.steps[0].cut(single)
        return size_at(self.vortex_grade, single=single)

    @property
    def passed(self) -> Real:
        """The share of the feed that no stage collects; NaN without a feed."""
        passed: Real = 1.0
        for step in self.steps:
            passed = passed * (np.nan if step.overall is None else 1 - step.overall)
        return passed

    @property
    def escape(self) -> Real:
        """That share, with the worn fines."""
        escape: Real = self.passed + self.worn / np.maximum(self.steps[0].entering.loading, 1e-300)
        return escape * self.off_by[1] if self.off_by else escape

    @property
    def overall(self) -> Real | None:
        return None if self.steps[0].overall is None else np.maximum(1 - self.escape, 0)

    @property
    def leaving(self) -> Dust:
        """The worn fines count in its loading, but not in its sizes, since theirs are unknown."""
        sorted_out = self.steps[-1].leaving
        if not (self.off_by or np.count_nonzero(self.worn)):
            return sorted_out
        loading = (sorted_out.loading + self.worn) * (self.off_by[0] if self.off_by else 1)
        return replace(sorted_out, loading=np.minimum(loading, self.steps[0].entering.loading))

    def at_end(self, curves: "Separation", emission: Real, escape: Real) -> "Separation":
        """An end of a band: the grade curves of `curves`, and what leaves times these factors."""
        pairs = zip(self.steps, curves.steps, strict=True)
        steps = [own._replace(grade=to.grade, vortex=to.vortex, cut=to.cut) for own, to in pairs]
        return Separation(steps, self.worn, (emission, escape))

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
        return Step(cyclone, grade, grade, dust, dust, None)
    classes = grade(dust.feed.diameters)
    overall = within(dust.feed.average(classes) if overall is None else overall, 0, 1)
    feed = share_of(dust.feed, 1 - classes)
    leaving = Dust(dust.density, dust.loading * (1 - overall), feed, dust.phase)
    return Step(cyclone, grade, grade, dust, leaving, overall)


def _chamber_grade(plant: Arrangement, chamber: Chamber, diameter: Real) -> Real:
    require(np.isfinite(plant.dust.density), "needs_dust_density")
    return chamber.grade(terminal_velocity(diameter, plant.dust.density, plant.gas), plant.flow)


def chamber_steps(plant: Arrangement) -> list[Step]:
    """What comes before the cyclones."""
    box = plant.chamber
    return [step_of(None, partial(_chamber_grade, plant, box), plant.dust)] if box else []


# The band's two ends ask for the feed's classes again.
_grade_of_classes = remembered(lambda method, unit, size: (method, unit, by_value(size)))(
    EfficiencyMethod.vortex_grade
)


def tuned_grade(method: EfficiencyMethod, cyclone: Cyclone, tuning: Tuning, diameter: Real) -> Real:
    size = noted("d = d/Fc", diameter / tuning.cut_factor, "m")
    part("method")
    of_feed = cyclone.dust.feed and diameter is cyclone.dust.feed.diameters
    grade = (_grade_of_classes if of_feed else EfficiencyMethod.vortex_grade)(method, cyclone, size)
    slope = tuning.slope_factor
    noted("η = min(max(η, 0), 1)", grade)
    if not np.count_nonzero(slope != 1):
        return grade
    part("calibration")
    step = "η = 0 if η ≤ 0; 1/(1 + (1/η − 1)^Fβ)"
    return noted(step, sharpened(grade, noted("Fβ", slope)))


@remembered(lambda method, unit, tuning, single: (method, unit, *map(by_value, tuning[:2]), single))
def _tuned_cut(method: EfficiencyMethod, cyclone: Cyclone, tuning: Tuning, single: bool) -> Array:
    if not method.cut:
        return size_at(partial(tuned_grade, method, cyclone, tuning), single=single)
    with np.errstate(all="ignore"):
        return in_reach(method.cut(cyclone) * tuning.cut_factor)


def _laden(vortex: Grade, carried: Real) -> Grade:
    return lambda diameter: 1 - carried * (1 - vortex(diameter))


def _cyclone_step(cyclone: Cyclone, method: EfficiencyMethod, tuning: Tuning) -> Step:
    vortex, overall = partial(tuned_grade, method, cyclone, tuning), None
    if method.overall and np.all((tuning.cut_factor == 1) & (tuning.slope_factor == 1)):
        with np.errstate(all="ignore"):
            overall = method.overall(cyclone)
    grade = _laden(vortex, method.carried(cyclone)) if method.carried else vortex
    cut = partial(_tuned_cut, method, cyclone, tuning)
    return step_of(cyclone, grade, cyclone.dust, overall)._replace(vortex=vortex, cut=cut)


def _edge_step(
    cyclone: Cyclone, method: EfficiencyMethod, tuning: Tuning, *, good: bool, stages: int
) -> Step:
    """Its curves are the ends of the curve's band. What leaves it is an end of the emission's
    band, which is not the same: no cyclone is at its worst at every size at once."""
    bands, dust = method.band, cyclone.dust
    assert bands
    middle = partial(tuned_grade, method, cyclone, tuning)
    carried = method.carried(cyclone) if method.carried else 1.0

    def caught(diameter: Real) -> Real:
        grade = middle(diameter)
        if tuning.measured:
            return 1 - carried * (1 - grade)
        return 1 - bands.escape_edge(dust.phase, grade, carried, good=good, stages=stages)

    def cut(single: bool) -> Array:
        """An edge is the middle curve moved along the sizes, and turned about its cut."""
        return _tuned_cut(method, cyclone, tuning, single) * bands.cut[not good]

    vortex = partial(bands.curve_edge, middle, good=good)
    grade = _laden(vortex, bands.carried_edge(carried, good=good))
    return step_of(cyclone, caught, dust)._replace(grade=grade, vortex=vortex, cut=cut)


def separate(
    plant: Arrangement,
    method: EfficiencyMethod,
    tuning: Tuning | None = None,
    edge: Edge | None = None,
) -> Separation:
    """Passes the dust through each stage; with `edge`, at that end of the method's bands."""
    tuning, steps, count = tuning or Tuning(), chamber_steps(plant), len(plant.stages)
    tuned = tuning.stages or count
    step: Callable[[Cyclone, EfficiencyMethod, Tuning], Step] = _cyclone_step
    if edge:
        step = partial(_edge_step, good=edge == "good", stages=count - tuned * tuning.measured)
    for index in range(count):
        unit = plant.unit(index, steps[-1].leaving if steps else None)
        steps.append(step(unit, *tuning.at_stage(method, index)))
    separation = Separation(steps)
    if not np.count_nonzero(tuning.attrition):
        return separation
    worn = tuning.attrition * sum(map(worn_fines, separation.cyclones[:tuned]))
    return separation._replace(worn=_WORN_BAND[None if tuning.measured else edge] * worn)
