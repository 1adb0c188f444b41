"""One method's verdict on one case, in the units that reports and JSON use."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.arrangement import (
    Arrangement,
    Separation,
    Step,
    pressure_drops,
    separate,
    share_of,
    size_at,
)
from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.efficiency.recommended import SHIPPED
from ciclone_tui.models.method import EfficiencyMethod, Method, PressureDropMethod
from ciclone_tui.models.registry import EFFICIENCY, RECOMMENDED
from ciclone_tui.studies.case.cyclone import Case, at_stage
from ciclone_tui.studies.study import Numbers

# Where curves are stored for plotting, in µm: twenty points to the decade.
CURVE_UM = np.logspace(-2, 3, 101)


def or_error(rate: Callable[[], Numbers]) -> Numbers:
    """A method that cannot apply says why, and the others still answer."""
    try:
        return rate()
    except NotApplicable as obstacle:
        return {"error": obstacle.code}


def _factor(case: Case, method: Method) -> float:
    """The case's calibration factor, which holds only for the method that it was fitted to."""
    if isinstance(method, EfficiencyMethod):
        fitted, factor = case.calibration["efficiency_method"], case.calibration["cut_size_factor"]
    else:
        fitted = case.calibration["pressure_drop_method"]
        factor = case.calibration["pressure_drop_factor"]
    return float(factor) if factor and fitted == method.id else 1.0


def _refit(case: Case, method: Method) -> float | None:
    """The user's refit of the recommended curve. A calibration to this very cyclone wins."""
    calibration = case.calibration
    own = calibration["cut_size_factor"] and calibration["efficiency_method"] == RECOMMENDED
    applies = isinstance(method, EfficiencyMethod) and method.id == RECOMMENDED and not own
    return calibration["refit_cut_factor"] if applies else None


def separation_of(case: Case, method: EfficiencyMethod) -> Separation:
    refit = _refit(case, method)
    shift = refit / SHIPPED.cut_factor if refit else _factor(case, method)
    return separate(case.plant, method, shift)


def band_of(case: Case, method: EfficiencyMethod) -> list[Separation]:
    """The worse and the better end of the method's band; empty if it has none."""
    return [separation_of(case, replace(method, curve=curve)) for curve in method.band or ()]


def loaded_cyclones(case: Case, method: PressureDropMethod) -> list[Cyclone]:
    """Each stage with the dust that reaches it, as this method's namesake or else the
    recommended one predicts. Failing that, every stage gets the inlet's dust."""
    plant = case.plant
    if len(plant.stages) > 1 or plant.chamber:
        with suppress(NotApplicable):
            return separation_of(case, EFFICIENCY.get(method.id, EFFICIENCY[RECOMMENDED])).cyclones
    return [plant.unit(index) for index in range(len(plant.stages))]


def total_pa(case: Case, method: PressureDropMethod) -> Array:
    drops = pressure_drops(loaded_cyclones(case, method), method)
    return np.asarray(_factor(case, method) * sum(drops))


def method_warnings(case: Case, method: Method, cyclones: Sequence[Cyclone]) -> list[Notice]:
    warnings = [
        at_stage(case.plant, index, item)
        for index, cyclone in enumerate(cyclones)
        for item in method.warnings(cyclone)
    ]
    if (factor := _factor(case, method)) != 1:
        fitted = "cut_size" if isinstance(method, EfficiencyMethod) else "pressure_drop"
        words = {"parameter": f"{fitted}_factor", "factor": factor}
        runs = case.calibration[f"{fitted}_runs"]
        warnings.append(
            notice("borrowed_factor", **words, runs=runs) if runs else notice("calibrated", **words)
        )
    if refit := _refit(case, method):
        warnings.append(notice("refitted", factor=float(refit), shipped=SHIPPED.cut_factor))
    return warnings


def headline(plant: Arrangement, separation: Separation, *, single: bool = False) -> Numbers:
    """Cut size, overall efficiency and emission; None where the case cannot tell."""
    overall = separation.overall
    laden = overall is not None and np.any(plant.dust.loading)
    escaping = separation.steps[-1].leaving.loading
    return {
        "overall_pct": None if overall is None else 100 * overall,
        "cut_diameter_um": 1e6 * size_at(separation.grade, single=single),
        "emission_g_m3": 1000 * escaping if laden else None,
        "emission_kg_h": 3600 * escaping * plant.flow if laden else None,
    }


def headline_band(
    plant: Arrangement, ends: Sequence[Separation], *, single: bool = False
) -> Numbers:
    """Each headline figure at the two ends that `band_of` gave, the lower value first."""
    worse, better = (headline(plant, end, single=single) for end in ends)
    band = {key: [better[key], worse[key]] for key in worse}
    band["overall_pct"].reverse()
    return band


def _distributions(separation: Separation) -> Numbers:
    feed, escaped = separation.steps[0].entering.feed, separation.steps[-1].leaving.feed
    if not feed or not escaped:
        return {}
    caught = share_of(feed, separation.grade(feed.diameters))
    return {"caught_pct": 100 * caught.fractions, "escaped_pct": 100 * escaped.fractions}


def _stage(plant: Arrangement, step: Step) -> Numbers:
    alone = Separation([step])
    return {
        "equipment": "cyclone" if step.cyclone else "chamber",
        "loading_g_m3": 1000 * step.entering.loading,
        **headline(plant, alone, single=True),
        **_distributions(alone),
    }


def rate_efficiency(case: Case, method: EfficiencyMethod, sizes_um: Array | None = None) -> Numbers:
    """The headline figures; with `sizes_um`, also the curves, distributions and stages."""
    plant, separation, ends = case.plant, separation_of(case, method), band_of(case, method)
    numbers = headline(plant, separation, single=True)
    if ends:
        numbers["band"] = headline_band(plant, ends, single=True)
    if sizes_um is not None:

        def curves(of: Separation) -> dict[str, Real]:
            both = 100 * np.asarray(of.grade(1e-6 * np.concatenate([sizes_um, CURVE_UM])))
            return {"grade_pct": both[: len(sizes_um)], "curve_pct": both[len(sizes_um) :].round(3)}

        numbers |= {"diameter_um": sizes_um, **curves(separation), **_distributions(separation)}
        if ends:
            low, high = map(curves, ends)
            numbers["band"] |= {key: [low[key], high[key]] for key in low}
        if len(separation.steps) > 1:
            numbers["stages"] = [_stage(plant, step) for step in separation.steps]
    return numbers | {"warnings": method_warnings(case, method, separation.cyclones)}


def rate_pressure_drop(
    case: Case, method: PressureDropMethod, velocities: Array | None = None
) -> Numbers:
    """Velocity heads are those of the first stage's inlet, even for a series."""
    cyclones = loaded_cyclones(case, method)
    drops = [_factor(case, method) * drop for drop in pressure_drops(cyclones, method)]
    pa = sum(drops)
    numbers: Numbers = {"velocity_heads": pa / cyclones[0].velocity_head, "pa": pa}
    if method.band:
        numbers["band"] = {"pa": [factor * pa for factor in method.band]}
    if len(cyclones) > 1:
        stages = zip(cyclones, drops, strict=True)
        numbers["stages"] = [{"velocity_m_s": unit.velocity, "pa": drop} for unit, drop in stages]
    if velocities is not None:
        swept = case._replace(plant=case.plant.at_velocity(velocities[:, None]))
        numbers["curve"] = {"velocity_m_s": velocities, "pa": total_pa(swept, method).ravel()}
    return numbers | {"warnings": method_warnings(case, method, cyclones)}
