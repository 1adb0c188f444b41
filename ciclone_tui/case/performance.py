"""A case's efficiency and pressure drop by one method, in the units that reports and JSON use."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, cast, get_args

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, Rule, in_row, notices_of, rule
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.as_measured import from_readings, what_would_decide
from ciclone_tui.case.calibration import calibration_of
from ciclone_tui.case.cyclone import Case, at_stage
from ciclone_tui.case.doubts import answer_rules, is_too_wide, tail_rules
from ciclone_tui.case.figures import (
    AT_STACK,
    COLLECTION,
    CUT,
    HEADS,
    LIMIT_VERDICT,
    PASCALS,
    VELOCITY,
    Figure,
    limit_figures,
)
from ciclone_tui.case.ratings import (
    Collection,
    Distributions,
    DropRating,
    EfficiencyRating,
    Rating,
    StageCollection,
)
from ciclone_tui.case.tuned_methods import (
    near_measured,
    tuned_efficiency,
    tuned_pressure_drop,
    tuning_rules,
)
from ciclone_tui.models.arrangement import pressure_drops
from ciclone_tui.models.columns import by_row, notices_by_row
from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.emission import aerodynamic_diameter
from ciclone_tui.models.measured import measured_band
from ciclone_tui.models.method import EfficiencyMethod, Method, PressureDropMethod
from ciclone_tui.models.reals import either
from ciclone_tui.models.registry import EFFICIENCY, RECOMMENDED
from ciclone_tui.models.remembering import remembered
from ciclone_tui.models.separation import Edge, Separation, Step, separate, share_of

# Where curves are stored for plotting, in µm: twenty points to the decade.
CURVE_UM = np.logspace(-2, 3, 101)
# Where rows differ only in their numbers, these refusals hold for every row or for none.
OF_THE_CASE = ("needs_feed", "needs_dust_density")
# These doubt the databank's reach, on which a figure near a measurement no longer rests.
_SETTLED_BY_MEASURING = (
    "extrapolation",
    "loading_untested",
    "loading_extreme",
    "finest_class_decides",
)


@remembered(lambda case, method: (case.plant, id(case.calibration), method))
def separation_of(case: Case, method: EfficiencyMethod) -> Separation:
    return separate(case.plant, *tuned_efficiency(case.calibration, method, case.plant))


def band_of(case: Case, method: EfficiencyMethod) -> list[Separation]:
    """The worse and the better end of the method's band; empty if it has none."""
    method, tuning = tuned_efficiency(case.calibration, method, case.plant)
    if tuning.measured and method.band:
        return measured_band(case.calibration["dust"], case.plant, method, tuning)
    return [separate(case.plant, method, tuning, edge) for edge in get_args(Edge) if method.band]


def loaded_cyclones(case: Case, method: PressureDropMethod) -> list[Cyclone]:
    """Each stage with the dust that reaches it, as this method's namesake or else the
    recommended one predicts. Failing that, every stage gets the inlet's dust."""
    plant = case.plant
    if method.id == RECOMMENDED and case.calibration["pressure_drop_basis"]:
        # A measured pressure drop must stand when the efficiency is calibrated afterwards.
        case = case._replace(calibration=calibration_of({}))
    if len(plant.stages) > 1 or plant.chamber:
        with suppress(NotApplicable):
            return separation_of(case, EFFICIENCY.get(method.id, EFFICIENCY[RECOMMENDED])).cyclones
    return plant.units


def total_pa(case: Case, method: PressureDropMethod) -> Array:
    tuned = tuned_pressure_drop(case.calibration, method, case.plant)
    return np.asarray(sum(pressure_drops(loaded_cyclones(case, method), tuned)))


def _unless_measured(rules: Iterable[Rule], near: Any) -> Iterator[Rule]:
    for item in rules:
        settled = item.code in _SETTLED_BY_MEASURING and np.count_nonzero(near)
        yield item._replace(applies=np.where(near, 0, item.applies)) if settled else item


def method_rules(case: Case, method: Method, cyclones: Sequence[Cyclone]) -> Iterator[Rule]:
    stages, near = near_measured(case.calibration, method, case.plant)
    for index, cyclone in enumerate(cyclones):
        rules = _unless_measured(method.rules(cyclone), index < stages and near)
        yield from at_stage(case.plant, index, rules)
    yield from tuning_rules(case.calibration, method, case.plant)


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

    def rows(self, count: int) -> list[Rating]:
        """Each design's rating, put together a column at a time."""
        found: Values = {**self.figures}
        found |= {"band": self.band} if self.band else {}
        found |= {"stages": self.stages} if self.stages else {}
        ratings = by_row(found, count)
        for rating, warnings in zip(ratings, notices_by_row(self.rules, count), strict=True):
            rating["warnings"] = warnings
        return ratings


def _figures(case: Case, separation: Separation) -> dict[str, Real | None]:
    return {figure.key: figure.rated(case, separation) for figure in COLLECTION}


def collection_of(case: Case, separation: Separation) -> Collection:
    """The figures of a single design."""
    figures = _figures(case, separation).items()
    return cast(Collection, {key: _number(0, value) for key, value in figures})


def _banded_figures(
    case: Case, method: EfficiencyMethod, separation: Separation, ends: Sequence[Separation]
) -> Rated:
    too_wide = is_too_wide(ends)

    def end_of(figure: Figure, end: Separation) -> Real | None:
        value = figure.rated(case, end)
        if value is None or "feed" not in figure.needs:
            return value
        return either(too_wide, np.nan, value)

    band = {
        figure.key: [end_of(figure, end) for end in (ends if figure.rises else ends[::-1])]
        for figure in (COLLECTION if ends else ())
    }
    tuned, tuning = tuned_efficiency(case.calibration, method, case.plant)
    figures = _figures(case, separation)
    stages, near = near_measured(case.calibration, method, case.plant)
    doubts = answer_rules(case.plant, tuned, separation, lambda p: separate(p, tuned, tuning))
    rules = [
        *(
            from_readings(case, separation, figures, band)
            if method.id == RECOMMENDED and ends
            else ()
        ),
        rule("band_too_wide", too_wide),
        *tail_rules(case, method, separation, figures[CUT.key]),
        *method_rules(case, tuned, separation.cyclones),
        *_unless_measured(doubts, stages == len(case.plant.stages) and near),
    ]
    figures |= limit_figures(case, band)
    if LIMIT_VERDICT in figures and method.id == RECOMMENDED:
        figures |= what_would_decide(case, figures[AT_STACK.key])
    return Rated(figures, band, rules)


def efficiency_figures(case: Case, method: EfficiencyMethod) -> Rated:
    return _banded_figures(case, method, separation_of(case, method), band_of(case, method))


def pressure_drop_figures(case: Case, method: PressureDropMethod) -> Rated:
    """Velocity heads are those of the first stage's inlet, even for a series."""
    cyclones = loaded_cyclones(case, method)
    method = tuned_pressure_drop(case.calibration, method, case.plant)
    drops = pressure_drops(cyclones, method)
    pa, band = sum(drops), dict[str, list[Real | None]]()
    if method.band:
        ends = zip(*map(method.band, cyclones), strict=True)
        band[PASCALS.key] = [
            sum(f * drop for f, drop in zip(end, drops, strict=True)) for end in ends
        ]
    stages = zip(cyclones, drops, strict=True) if len(cyclones) > 1 else ()
    return Rated(
        {HEADS.key: pa / cyclones[0].velocity_head, PASCALS.key: pa},
        band,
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


def _curves(separations: Sequence[Separation], sizes_um: Array) -> tuple[Array, Array]:
    """A row for each separation: the grade efficiency in % at these sizes, and at CURVE_UM."""
    sizes = to_si(np.concatenate([sizes_um, CURVE_UM]), "µm")
    both = from_si(np.array([separation.grade(sizes) for separation in separations]), "%")
    return both[:, : len(sizes_um)], both[:, len(sizes_um) :].round(3)


def _around(curves: Array) -> list[list[float]]:
    """A band that holds its curve. A poorer first stage loads the next one more, and that credits
    the finest dust, so in a series the edges can cross the curve."""
    curve, poor, good = curves
    return [np.minimum(poor, curve).tolist(), np.maximum(good, curve).tolist()]


def rate_efficiency(
    case: Case, method: EfficiencyMethod, sizes_um: Array | None = None
) -> EfficiencyRating:
    """A single design's figures; with `sizes_um`, also its curves, distributions and stages."""
    separation, ends = separation_of(case, method), band_of(case, method)
    rating = cast(EfficiencyRating, _banded_figures(case, method, separation, ends).row())
    if sizes_um is not None:
        cut, density = to_si(rating["cut_diameter_um"] or math.nan, "µm"), case.plant.dust.density
        rating["aerodynamic_cut_um"] = _number(0, from_si(aerodynamic_diameter(cut, density), "µm"))
        rating["diameter_um"] = sizes_um.tolist()
        grades, curves = _curves([separation, *ends], sizes_um)
        rating["grade_pct"], rating["curve_pct"] = grades[0].tolist(), curves[0].tolist()
        rating.update(cast(EfficiencyRating, _distributions(separation)))
        if ends:
            rating["band"]["grade_pct"] = _around(grades)
            rating["band"]["curve_pct"] = _around(curves)
        if len(separation.steps) > 1:
            rating["stages"] = [_stage(case, step) for step in separation.steps]
    return rating


def rate_pressure_drop(
    case: Case, method: PressureDropMethod, velocities: Array | None = None
) -> DropRating:
    rating = cast(DropRating, pressure_drop_figures(case, method).row())
    if velocities is not None:
        swept = case._replace(plant=case.plant.at_velocity(velocities[:, None]))
        pa = total_pa(swept, method).ravel()
        rating["curve"] = {"velocity_m_s": velocities.tolist(), "pa": pa.tolist()}
        if "gauge" in case.calibration and method.band:
            ends = pressure_drop_figures(swept, method).band[PASCALS.key]
            rating["curve"]["band"] = [np.ravel(np.asarray(end)).tolist() for end in ends]
    return rating
