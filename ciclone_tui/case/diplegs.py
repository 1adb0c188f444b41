"""What each stage's dipleg carries, how high its solids stand, and whether it floods."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple, TypedDict

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.case.calibration import extent_of
from ciclone_tui.case.cyclone import Case, at_stage, diplegs_of
from ciclone_tui.case.performance import loaded_cyclones, separation_of
from ciclone_tui.case.tuned_methods import tuned_pressure_drop
from ciclone_tui.case.wear import MOST_DIPLEG_FLUX
from ciclone_tui.models.arrangement import pressure_drops
from ciclone_tui.models.columns import by_row
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.dipleg import Dipleg, flux
from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.scores import FITTED

# Our judgement: a stage's share is as unsure as a calibrated pressure drop at other conditions.
_MOST_SHARE = FITTED["pressure_drop"]["calibrated_band"][1]


class DiplegRating(TypedDict):
    """One leg of a stage. What the case does not tell enough for is None."""

    stage: int
    efficiency_method: str
    pressure_drop_method: str
    solids_kg_s: float | None
    flux_kg_m2_s: float | None
    # Of this stage and all before it.
    pa: float | None
    # Both above the tip; the second at the highest pressure drop of the method's band.
    level_m: float | None
    highest_level_m: float | None
    least_length_m: float | None
    length_m: float | None
    flooded: bool | None


class Duty(NamedTuple):
    """What one leg is asked to do, for one case or a column of readings. NaN where unknown."""

    position: int  # of its stage, from zero
    leg: Dipleg
    solids: Real
    drop: Real
    highest_drop: Real


def _caught_by_stage(case: Case, method: EfficiencyMethod) -> list[Real]:
    """By one unit of each stage, in kg/s."""
    caught: list[Real] = [np.nan] * len(case.plant.stages)
    with suppress(NotApplicable):
        steps = [step for step in separation_of(case, method).steps if step.cyclone]
        for index, step in enumerate(steps):
            if step.overall is not None:
                fed = step.entering.loading * case.plant.unit(index).flow
                caught[index] = np.where(case.plant.dust.loading > 0, fed * step.overall, np.nan)
    return caught


def _drops(case: Case, method: PressureDropMethod) -> list[tuple[Real, Real]]:
    """From the first inlet to each stage's outlet: the estimate, and its band's upper end."""
    cyclones = loaded_cyclones(case, method)
    method = tuned_pressure_drop(case.calibration, method, case.plant)
    try:
        drops = pressure_drops(cyclones, method)
    except NotApplicable:
        return [(np.nan, np.nan)] * len(cyclones)
    factors = [method.band(unit)[1] if method.band else np.nan for unit in cyclones]
    highest = list(accumulate(f * drop for f, drop in zip(factors, drops, strict=True)))
    # A gauge across several stages tells their sum, and not how they share it.
    whole = highest[(extent_of(case.calibration, "gauge")[0] or len(drops)) - 1]
    return [
        (drop, np.maximum(high, np.minimum(_MOST_SHARE * drop, whole)))
        for drop, high in zip(accumulate(drops), highest, strict=True)
    ]


def _rules(duty: Duty) -> Iterator[Rule]:
    leg, carried = duty.leg, flux(duty.solids, duty.leg.diameter)
    least, highest = leg.least_length(duty.drop), leg.least_length(duty.highest_drop)
    yield rule("dipleg_floods", leg.length < least, length_m=leg.length, least_m=least)
    at_risk = (least <= leg.length) & (leg.length < highest)
    yield rule("dipleg_may_flood", at_risk, length_m=leg.length, least_m=highest)
    yield rule("dipleg_flux", carried > MOST_DIPLEG_FLUX, flux=carried, limit=MOST_DIPLEG_FLUX)
    yield rule("dipleg_needs_densities", np.isnan(leg.level(0)))


class Diplegs(NamedTuple):
    """A case's legs, by one method of each kind."""

    case: Case
    efficiency: str
    pressure_drop: str
    duties: list[Duty]

    def rules(self) -> Iterator[Rule]:
        for duty in self.duties:
            yield from at_stage(self.case.plant, duty.position, _rules(duty))

    def ratings(self, count: int = 1) -> list[list[DiplegRating]]:
        """For each of `count` designs."""
        return by_row([self._figures(duty) for duty in self.duties], count)

    def _figures(self, duty: Duty) -> Values:
        leg, least = duty.leg, duty.leg.least_length(duty.drop)
        return {
            "stage": duty.position + 1,
            "efficiency_method": self.efficiency,
            "pressure_drop_method": self.pressure_drop,
            "solids_kg_s": duty.solids,
            "flux_kg_m2_s": flux(duty.solids, leg.diameter),
            "pa": duty.drop,
            "level_m": leg.level(duty.drop),
            "highest_level_m": leg.level(duty.highest_drop),
            "least_length_m": least,
            "length_m": float(leg.length),
            "flooded": np.where(np.isnan(leg.length + least), np.array(None), leg.length < least),
        }


def _one_of(asked: Sequence[str], usual: str) -> str:
    return asked[0] if asked and usual not in asked else usual


def diplegs_in(
    document: Document, case: Case, efficiency: Sequence[str] = (), drop: Sequence[str] = ()
) -> Diplegs:
    """By the case's usual methods; or, where only others were asked for, by the first of those."""
    catching = _one_of(efficiency, case.calibration["efficiency_method"])
    losing = _one_of(drop, case.calibration["pressure_drop_method"])
    duties = []
    if legs := diplegs_of(document):
        caught = _caught_by_stage(case, EFFICIENCY[catching])
        drops = _drops(case, PRESSURE_DROP[losing])
        duties = [Duty(index, leg, caught[index], *drops[index]) for index, leg in legs.items()]
    return Diplegs(case, catching, losing, duties)
