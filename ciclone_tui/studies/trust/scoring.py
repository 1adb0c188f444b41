"""Every method's error on a set of runs, and how often the recommended bands hold."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TypedDict

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.efficiency.recommended import SHIPPED, Estimate
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.study import Progress
from ciclone_tui.studies.trust import held_out
from ciclone_tui.studies.trust.held_out import Profile, Unseen
from ciclone_tui.studies.trust.trials import (
    Trial,
    batches,
    by_source,
    over_sources,
    predictions,
    relative_error_pct,
    rmse_points,
)

# For each method, one error for each trial; None where it cannot answer.
Errors = dict[str, list[float | None]]


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + (end - start) * share)


def _errors(
    trials: Sequence[Trial],
    predictors: dict[str, Callable[[Cyclone, Array], Real]],
    error: Callable[[Array, Array], float],
    progress: Progress,
) -> Errors:
    errors: Errors = {name: [] for name in predictors}
    done = 0
    for batch in batches(trials):
        progress(done / len(trials))
        done += len(batch.trials)
        for name, predict in predictors.items():
            rated = zip(batch.trials, predictions(batch, predict), strict=True)
            errors[name] += [
                None if rows is None else error(rows[:, 0], trial.measured) for trial, rows in rated
            ]
    return errors


def _drops(method: PressureDropMethod, cyclone: Cyclone, velocity: Array) -> Real:
    cyclone = replace(cyclone, velocity=velocity)
    return method.heads(cyclone) * cyclone.velocity_head


def pressure_errors(trials: Sequence[Trial], progress: Progress) -> Errors:
    """The recommended pressure drop has nothing fitted, so every source is already held out."""
    predictors = {name: partial(_drops, method) for name, method in PRESSURE_DROP.items()}
    return _errors(trials, {**predictors}, relative_error_pct, progress)


def pressure_ratios(trials: Sequence[Trial]) -> list[Array]:
    """Each trial's readings over the recommended pressure drop."""
    method = PRESSURE_DROP[RECOMMENDED]
    return [
        trial.measured / rows[:, 0]
        for batch in batches(trials)
        for trial, rows in zip(
            batch.trials, batch.split(_drops(method, batch.cyclone, batch.at)), strict=True
        )
    ]


def grade_errors(trials: Sequence[Trial], unseen: Unseen, progress: Progress) -> Errors:
    # A method with an overall efficiency of its own has no curve without a feed.
    published = {
        m.id: m.grade for m in EFFICIENCY.values() if not m.overall and m.id != RECOMMENDED
    }
    recommended: list[float | None] = [None] * len(trials)
    for index, trial in enumerate(trials):
        progress(index / len(trials) / 2)
        factor = unseen.cut_factors.get(trial.source, SHIPPED.cut_factor)
        with suppress(NotApplicable):
            if factor:
                grade = held_out.grade_with(factor, trial.cyclone, trial.at)
                recommended[index] = rmse_points(grade, trial.measured)
    others = _errors(trials, {**published}, rmse_points, part_of(progress, 0.5, 1))
    return {RECOMMENDED: recommended} | others


class Coverage(TypedDict):
    """The share of measurements inside a band that their source had no part in, in %."""

    pct: float | None
    runs: int


def _coverage(trials: Sequence[Trial], shares: Sequence[float | None]) -> Coverage:
    share = over_sources(by_source(trials, shares))
    return {"pct": share and from_si(share, "%"), "runs": sum(item is not None for item in shares)}


def _inside(values: Real, low: Real, high: Real) -> float:
    return float(np.mean((low <= values) & (values <= high)))


def _edges(estimate: Estimate, cyclone: Cyclone, sizes: Array) -> list[Real]:
    with np.errstate(all="ignore"):
        return [estimate.edge(cyclone, sizes, upper=upper) for upper in (False, True)]


def efficiency_coverage(
    profiles: Sequence[Profile], overall: Sequence[Trial], unseen: Unseen, progress: Progress
) -> dict[str, Coverage]:
    points: list[float | None] = [None] * len(profiles)
    cuts = points.copy()
    totals: list[float | None] = [None] * len(overall)
    for index, (trial, _, own) in enumerate(profiles):
        progress(index / len(profiles))
        if estimate := unseen.estimates.get(trial.source, SHIPPED):
            points[index] = _inside(trial.measured, *_edges(estimate, trial.cyclone, trial.at))
            cuts[index] = own and _inside(own[0] / estimate.cut_factor, *estimate.cut_band)
    for index, trial in enumerate(overall):
        dust, estimate = trial.cyclone.dust, unseen.estimates.get(trial.source, SHIPPED)
        if dust.feed and np.isfinite(dust.density) and estimate:
            edges = _edges(estimate, trial.cyclone, dust.feed.diameters)
            totals[index] = _inside(trial.measured, *map(dust.feed.average, edges))
    trials = [profile.trial for profile in profiles]
    return {
        "grade": _coverage(trials, points),
        "cut": _coverage(trials, cuts),
        "overall": _coverage(overall, totals),
    }


def pressure_coverage(trials: Sequence[Trial], unseen: Unseen) -> Coverage:
    shipped = PRESSURE_DROP[RECOMMENDED].band
    bands = (unseen.pressure_bands.get(trial.source, shipped) for trial in trials)
    rated = zip(bands, pressure_ratios(trials), strict=True)
    return _coverage(trials, [_inside(ratios, *ends) if ends else None for ends, ratios in rated])
