"""Every method's error on a set of runs, and how often the recommended bands hold."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TypedDict, get_args

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.units import from_si
from ciclone_tui.models.arrangement import Arrangement, Stage
from ciclone_tui.models.cyclone import Array, Cyclone, Feed, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.pressure_drop.recommended import band_from
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.models.separation import Edge, Separation, separate
from ciclone_tui.studies.databank.held_out import Unseen
from ciclone_tui.studies.databank.profiles import Profile
from ciclone_tui.studies.databank.real_dust import COARSE_SPANS, coarse_points, mineral_dust_trials
from ciclone_tui.studies.databank.trials import (
    Trial,
    batches,
    over_sources,
    predictions,
)
from ciclone_tui.studies.study import Progress, part_of

# For each method, one error for each trial; None where it cannot answer.
Errors = dict[str, list[float | None]]
# The same for its predictions at each trial's sizes or velocities.
Predicted = dict[str, list[Array | None]]


def _predicted(
    trials: Sequence[Trial],
    predictors: Mapping[str, Callable[[Cyclone, Array], Real]],
    progress: Progress,
) -> Predicted:
    predicted: Predicted = {name: [] for name in predictors}
    done = 0
    for batch in batches(trials):
        progress(done / len(trials))
        done += len(batch.trials)
        for name, predict in predictors.items():
            predicted[name] += predictions(batch, predict)
    return predicted


def errors_of(trials: Sequence[Trial], predicted: Predicted) -> Errors:
    return {
        name: [
            None if values is None else trial.error(values)
            for trial, values in zip(trials, column, strict=True)
        ]
        for name, column in predicted.items()
    }


def _drops(method: PressureDropMethod, cyclone: Cyclone, velocity: Array) -> Real:
    cyclone = replace(cyclone, velocity=velocity)
    return method.heads(cyclone) * cyclone.velocity_head


def pressure_errors(trials: Sequence[Trial], progress: Progress) -> Errors:
    """The recommended pressure drop has nothing fitted, so every source is already held out."""
    predictors = {name: partial(_drops, method) for name, method in PRESSURE_DROP.items()}
    return errors_of(trials, _predicted(trials, predictors, progress))


def pressure_ratios(trials: Sequence[Trial]) -> list[tuple[Trial, Array]]:
    """Each trial, with its readings over the recommended pressure drop."""
    predictor = partial(_drops, PRESSURE_DROP[RECOMMENDED])
    drops = _predicted(trials, {RECOMMENDED: predictor}, lambda _: None)[RECOMMENDED]
    rated = zip(trials, drops, strict=True)
    return [(trial, trial.measured / drop) for trial, drop in rated if drop is not None]


def predicted_grades(trials: Sequence[Trial], unseen: Unseen, progress: Progress) -> Predicted:
    # A method with an overall efficiency of its own has no curve without a feed.
    published = {
        m.id: m.grade for m in EFFICIENCY.values() if not m.overall and m.id != RECOMMENDED
    }
    recommended: list[Array | None] = [None] * len(trials)
    for index, trial in enumerate(trials):
        progress(index / len(trials) / 2)
        with suppress(NotApplicable):
            if estimate := unseen.estimate_for(trial):
                recommended[index] = estimate.as_method().grade(trial.cyclone, trial.at)
    others = _predicted(trials, published, part_of(progress, 0.5, 1))
    return {RECOMMENDED: recommended} | others


class Escape(TypedDict):
    """The mean escape of mineral dust in one coarse span, in %."""

    measured_pct: float
    predicted_pct: float
    # The larger of the two over the smaller; None where either is nothing.
    factor: float | None
    sources: int


def escape_by_span(
    trials: Sequence[Trial], grades: Sequence[Array | None], unseen: Unseen
) -> dict[str, Escape]:
    """One method's escape beside the measured one, in each coarse span that has any points."""
    rows = defaultdict(list)
    for trial, grade in zip(trials, grades, strict=True):
        if (
            grade is not None
            and mineral_dust_trials([trial])
            and (estimate := unseen.estimate_for(trial))
        ):
            for span, points in coarse_points(trial, estimate).items():
                both = (float(np.mean(1 - curve[points])) for curve in (trial.measured, grade))
                rows[span].append((trial, *both))
    found: dict[str, Escape] = {}
    for span in filter(rows.__contains__, COARSE_SPANS):
        runs, *columns = zip(*rows[span], strict=True)
        measured, predicted = (over_sources(runs, values) or 0.0 for values in columns)
        low, high = sorted((measured, predicted))
        found[span] = {
            "measured_pct": from_si(measured, "%"),
            "predicted_pct": from_si(predicted, "%"),
            "factor": high / low if low > 1e-12 else None,
            "sources": len({run.source for run in runs}),
        }
    return found


class Coverage(TypedDict):
    """The share of measurements inside a band that their source had no part in, in %."""

    pct: float | None
    runs: int


def _coverage(trials: Sequence[Trial], shares: Sequence[float | None]) -> Coverage:
    share = over_sources(trials, shares)
    return {"pct": share and from_si(share, "%"), "runs": sum(item is not None for item in shares)}


def _share_inside(values: Real, low: Real, high: Real) -> float:
    return float(np.mean((low <= values) & (values <= high)))


def _band_ends(trial: Trial, unseen: Unseen) -> list[Separation]:
    """The poor and the good end of the bands that the trial's source had no part in."""
    estimate, bands = unseen.estimate_for(trial), unseen.efficiency_bands_for(trial)
    if not (estimate and bands and np.isfinite(trial.cyclone.dust.density)):
        return []
    unit, method = trial.cyclone, replace(estimate.as_method(), band=bands)
    stage = Stage(unit.geometry, 1, unit.entry)
    plant = Arrangement(unit.flow, unit.gas, unit.dust, (stage,), options=unit.options)
    return [separate(plant, method, edge=edge) for edge in get_args(Edge)]


def _overall_inside(trial: Trial, measured: Real, unseen: Unseen) -> float | None:
    poor, good = [end.overall for end in _band_ends(trial, unseen)] or (None, None)
    return None if poor is None or good is None else _share_inside(measured, poor, good)


def _emission_inside(trial: Trial, unseen: Unseen) -> float | None:
    """No run gives both a feed and an emission. So the measured curve is weighed with a feed of
    equal masses at its own sizes, and that is held against the band for the same feed."""
    feed = Feed(trial.at, np.full(len(trial.at), 1 / len(trial.at)))
    fed = replace(trial.cyclone, dust=replace(trial.cyclone.dust, feed=feed))
    return _overall_inside(replace(trial, cyclone=fed), feed.average(trial.measured), unseen)


def efficiency_coverage(
    profiles: Sequence[Profile], overall: Sequence[Trial], unseen: Unseen, progress: Progress
) -> dict[str, Coverage]:
    points: list[float | None] = [None] * len(profiles)
    cuts, emissions = points.copy(), points.copy()
    for index, (trial, _, own) in enumerate(profiles):
        progress(index / len(profiles))
        estimate, bands = unseen.estimate_for(trial), unseen.efficiency_bands_for(trial)
        if estimate and bands:
            edges = (end.grade(trial.at) for end in _band_ends(trial, unseen))
            points[index] = _share_inside(trial.measured, *edges)
            cuts[index] = own and _share_inside(own.cut_factor / estimate.cut_factor, *bands.cut)
            emissions[index] = _emission_inside(trial, unseen)
    trials = [profile.trial for profile in profiles]
    return {
        "grade": _coverage(trials, points),
        "cut": _coverage(trials, cuts),
        "escape": _coverage(trials, emissions),
        "overall": _coverage(overall, [_overall_inside(t, t.measured, unseen) for t in overall]),
    }


def pressure_coverage(trials: Sequence[Trial], unseen: Unseen) -> Coverage:
    rated = pressure_ratios(trials)
    shares = [
        _share_inside(ratios, *band_from(bands, trial.cyclone))
        if (bands := unseen.pressure_bands_for(trial))
        else None
        for trial, ratios in rated
    ]
    return _coverage([trial for trial, _ in rated], shares)
