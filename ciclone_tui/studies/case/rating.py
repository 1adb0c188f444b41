"""One method's verdict on one case, in the units that reports and JSON use."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, Rule, in_row, notices_of, rule
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.models.arrangement import (
    Separation,
    Step,
    pressure_drops,
    separate,
    share_of,
)
from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.efficiency.recommended import SHIPPED
from ciclone_tui.models.method import EfficiencyMethod, Method, PressureDropMethod
from ciclone_tui.models.registry import EFFICIENCY, RECOMMENDED
from ciclone_tui.studies.case.cyclone import Case, at_stage
from ciclone_tui.studies.case.figures import COLLECTION, HEADS, PASCALS, VELOCITY, limit_figures
from ciclone_tui.studies.case.ratings import (
    Collection,
    Distributions,
    DropRating,
    EfficiencyRating,
    Rating,
    StageCollection,
)

# Where curves are stored for plotting, in µm: twenty points to the decade.
CURVE_UM = np.logspace(-2, 3, 101)
# Where rows differ only in their numbers, these refusals hold for every row or for none.
OF_THE_CASE = ("needs_feed", "needs_dust_density")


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


def method_rules(case: Case, method: Method, cyclones: Sequence[Cyclone]) -> Iterator[Rule]:
    for index, cyclone in enumerate(cyclones):
        yield from at_stage(case.plant, index, method.rules(cyclone))
    if (factor := _factor(case, method)) != 1:
        fitted = "cut_size" if isinstance(method, EfficiencyMethod) else "pressure_drop"
        words = {"parameter": f"{fitted}_factor", "factor": factor}
        runs = case.calibration[f"{fitted}_runs"]
        yield rule("borrowed_factor", **words, runs=runs) if runs else rule("calibrated", **words)
    if refit := _refit(case, method):
        yield rule("refitted", factor=float(refit), shipped=SHIPPED.cut_factor)


def method_warnings(case: Case, method: Method, cyclones: Sequence[Cyclone]) -> list[Notice]:
    return notices_of(method_rules(case, method, cyclones))


def _number(row: int, value: Real | None) -> float | None:
    number: float | None = in_row(row, value)
    return None if isinstance(number, float) and math.isnan(number) else number


class Rated(NamedTuple):
    """A method's figures and warnings, for one design or for a column of them."""

    figures: dict[str, Real | None]
    # The lower end first.
    band: dict[str, list[Real | None]]
    rules: list[Rule]
    # In a series, each stage's own figures.
    stages: Sequence[dict[str, Real]] = ()

    def row(self, row: int = 0) -> Rating:
        """One design's rating."""
        found: Values = {key: _number(row, value) for key, value in self.figures.items()}
        if self.band:
            found["band"] = {
                key: [_number(row, end) for end in self.band[key]] for key in self.band
            }
        if self.stages:
            found["stages"] = [{key: _number(row, s[key]) for key in s} for s in self.stages]
        return cast(Rating, found | {"warnings": notices_of(self.rules, row)})


def _figures(case: Case, separation: Separation) -> dict[str, Real | None]:
    return {figure.key: figure.rated(case, separation) for figure in COLLECTION}


def collection_of(case: Case, separation: Separation) -> Collection:
    """The figures of a single design."""
    figures = _figures(case, separation).items()
    return cast(Collection, {key: _number(0, value) for key, value in figures})


def _collected(
    case: Case, method: EfficiencyMethod, separation: Separation, ends: Sequence[Separation]
) -> Rated:
    band = {
        figure.key: [figure.rated(case, end) for end in (ends if figure.rises else ends[::-1])]
        for figure in (COLLECTION if ends else ())
    }
    rules = list(method_rules(case, method, separation.cyclones))
    return Rated(_figures(case, separation) | limit_figures(case, band), band, rules)


def collected(case: Case, method: EfficiencyMethod) -> Rated:
    return _collected(case, method, separation_of(case, method), band_of(case, method))


def lost(case: Case, method: PressureDropMethod) -> Rated:
    """Velocity heads are those of the first stage's inlet, even for a series."""
    cyclones = loaded_cyclones(case, method)
    drops = [_factor(case, method) * drop for drop in pressure_drops(cyclones, method)]
    pa = sum(drops)
    stages = zip(cyclones, drops, strict=True) if len(cyclones) > 1 else ()
    return Rated(
        {HEADS.key: pa / cyclones[0].velocity_head, PASCALS.key: pa},
        {PASCALS.key: [factor * pa for factor in method.band]} if method.band else {},
        list(method_rules(case, method, cyclones)),
        [{VELOCITY.key: unit.velocity, PASCALS.key: drop} for unit, drop in stages],
    )


def _percents(fractions: Real) -> list[float]:
    percents: list[float] = from_si(np.asarray(fractions), "%").tolist()
    return percents


def _distributions(separation: Separation) -> Distributions:
    feed, escaped = separation.steps[0].entering.feed, separation.leaving.feed
    if not feed or not escaped:
        return {}
    caught = share_of(feed, separation.grade(feed.diameters))
    return {"caught_pct": _percents(caught.fractions), "escaped_pct": _percents(escaped.fractions)}


def _stage(case: Case, step: Step) -> StageCollection:
    alone = Separation([step])
    return {
        "equipment": "cyclone" if step.cyclone else "chamber",
        "loading_g_m3": from_si(float(step.entering.loading), "g/m³"),
        **collection_of(case, alone),
        **_distributions(alone),
    }


def _curves(separation: Separation, sizes_um: Array) -> tuple[list[float], list[float]]:
    """The grade efficiency at these sizes, and at CURVE_UM."""
    both = _percents(separation.grade(to_si(np.concatenate([sizes_um, CURVE_UM]), "µm")))
    return both[: len(sizes_um)], np.round(both[len(sizes_um) :], 3).tolist()


def rate_efficiency(
    case: Case, method: EfficiencyMethod, sizes_um: Array | None = None
) -> EfficiencyRating:
    """A single design's figures; with `sizes_um`, also its curves, distributions and stages."""
    separation, ends = separation_of(case, method), band_of(case, method)
    rating = cast(EfficiencyRating, _collected(case, method, separation, ends).row())
    if sizes_um is not None:
        rating["diameter_um"] = sizes_um.tolist()
        rating["grade_pct"], rating["curve_pct"] = _curves(separation, sizes_um)
        rating.update(cast(EfficiencyRating, _distributions(separation)))
        if ends:
            edges = [_curves(end, sizes_um) for end in ends]
            rating["band"]["grade_pct"] = [grade for grade, _ in edges]
            rating["band"]["curve_pct"] = [curve for _, curve in edges]
        if len(separation.steps) > 1:
            rating["stages"] = [_stage(case, step) for step in separation.steps]
    return rating


def rate_pressure_drop(
    case: Case, method: PressureDropMethod, velocities: Array | None = None
) -> DropRating:
    rating = cast(DropRating, lost(case, method).row())
    if velocities is not None:
        swept = case._replace(plant=case.plant.at_velocity(velocities[:, None]))
        pa = total_pa(swept, method).ravel()
        rating["curve"] = {"velocity_m_s": velocities.tolist(), "pa": pa.tolist()}
    return rating
