"""Fits the recommended estimate and its bands, with and without each source.

Each run's error is tabulated once against the cut factor. Leaving a source out is then a
subtraction, so the work is linear in the runs however many sources there are.

Only complete runs teach: an assumed dimension would pass its own error on to the estimate.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Cyclone, Real
from ciclone_tui.models.efficiency.recommended import METHOD, Estimate, blend, sharpened
from ciclone_tui.models.scores import FITTED
from ciclone_tui.studies.study import Progress
from ciclone_tui.studies.trust.entries import is_complete
from ciclone_tui.studies.trust.trials import Trial, batches, weights

Band = tuple[float, float]

COVERAGE = 0.8
# A band is tested without each source in turn; beyond this many sources, without each tenth.
_FOLDS = 10
# The logarithms of the cut factors, and the sharpnesses, that are tried.
_SHIFTS = np.linspace(-2.3, 2.3, 231)
FACTOR_LIMITS = float(np.exp(_SHIFTS[0])), float(np.exp(_SHIFTS[-1]))
_SHARPNESSES = np.geomspace(1 / 5, 5, 33)
_UNFITTED = replace(METHOD, curve=blend)


class Profile(NamedTuple):
    """One run's grade curve, held against the unfitted estimate."""

    trial: Trial
    errors: Array  # RMSE at each of _SHIFTS
    # The cut factor and sharpness that suit this run alone; None if its points cannot tell.
    own: tuple[float, float] | None


def _locates_cut(measured: Array) -> bool:
    """A curve of two parameters needs three points, and some of them on its rise."""
    rises = np.ptp(measured) >= 0.2 and np.abs(measured - 0.5).min() < 0.4
    return len(measured) >= 3 and bool(rises)


def profiles_of(trials: Sequence[Trial], progress: Progress = lambda _: None) -> list[Profile]:
    profiles: list[Profile] = []
    for batch in batches([t for t in trials if np.isfinite(t.cyclone.dust.density)]):
        progress(len(profiles) / len(trials))
        grade = _UNFITTED.grade(batch.cyclone, batch.at / np.exp(_SHIFTS))
        measured = np.concatenate([trial.measured for trial in batch.trials])[:, None]
        starts = np.cumsum([0, *(len(trial.at) for trial in batch.trials[:-1])])
        with np.errstate(all="ignore"):
            curves = (sharpened(grade, sharpness) for sharpness in _SHARPNESSES)
            shaped = np.stack([np.add.reduceat((c - measured) ** 2, starts) for c in curves], 1)
        squares = np.add.reduceat((grade - measured) ** 2, starts)
        for trial, plain, table in zip(batch.trials, squares, shaped, strict=True):
            row, column = np.unravel_index(table.argmin(), table.shape)
            own = float(np.exp(_SHIFTS[column])), float(_SHARPNESSES[row])
            errors = np.sqrt(plain / len(trial.at))
            profiles.append(Profile(trial, errors, own if _locates_cut(trial.measured) else None))
    return profiles


def teaching(profiles: Sequence[Profile]) -> list[Profile]:
    return [profile for profile in profiles if is_complete(profile.trial.run)]


def _best_factor(errors: Array) -> float:
    """The least of the tabulated errors, refined by a parabola through its neighbours."""
    best = int(errors.argmin())
    shift = _SHIFTS[best]
    if 0 < best < len(errors) - 1:
        before, here, after = errors[best - 1 : best + 2]
        curvature = max(before - 2 * here + after, 1e-300)
        shift += (_SHIFTS[1] - _SHIFTS[0]) * (before - after) / (2 * curvature)
    return float(np.exp(shift))


def cut_factors(profiles: Sequence[Profile]) -> tuple[float | None, dict[str, float]]:
    """The factor that best scores on all the complete runs, and the one without each source."""
    profiles = teaching(profiles)
    totals: dict[str, Array] = {}
    for profile, weight in zip(profiles, weights([p.trial for p in profiles]), strict=True):
        source = profile.trial.source
        totals[source] = totals.get(source, 0) + weight * profile.errors
    if not totals:
        return None, {}
    total = np.sum(list(totals.values()), axis=0)
    without = {name: _best_factor(total - own) for name, own in totals.items() if len(totals) > 1}
    return _best_factor(total), without


def band(trials: Sequence[Trial], ratios: Sequence[Real]) -> Band | None:
    """The factors between which a new source's measured over predicted should fall four times
    in five. `ratios` holds each trial's held-out ones. None with fewer than two sources.

    A quantile of few sources is too narrow for the next one, so, as in conformal prediction,
    n sources are asked for a share (n + 1)/n larger.
    """
    sources = len({trial.source for trial in trials})
    if sources < 2:
        return None
    counts = [np.size(ratio) for ratio in ratios]
    values, mass = np.hstack(ratios), np.repeat(weights(trials) / counts / sources, counts)
    order = np.argsort(values, kind="stable")
    below = np.cumsum(mass[order]) - mass[order] / 2
    tail = max(1 - COVERAGE * (sources + 1) / sources, 0) / 2
    low, high = np.interp([tail, 1 - tail], below, values[order])
    return min(float(low), 1.0), max(float(high), 1.0)


def estimate_from(profiles: Sequence[Profile]) -> Estimate | None:
    """None with fewer than two sources: nothing can then be held out to give a band."""
    factor, without = cut_factors(profiles)
    located = [(p.trial, *p.own) for p in teaching(profiles) if p.own and without]
    trials = [trial for trial, _, _ in located]
    cuts = band(trials, [cut / without[trial.source] for trial, cut, _ in located])
    sharpnesses = band(trials, [sharpness for _, _, sharpness in located])
    if not (factor and cuts and sharpnesses):
        return None
    # The sharpest curve at the farthest cut spans 0 to 100 %, and covers no more points than this.
    return Estimate(factor, cuts, (sharpnesses[0], sharpnesses[1] ** 0.5))


def pressure_band(trials: Sequence[Trial], ratios: Sequence[Array]) -> Band | None:
    kept = [index for index, trial in enumerate(trials) if is_complete(trial.run)]
    return band([trials[index] for index in kept], [ratios[index] for index in kept])


def _folds(trials: Sequence[Trial]) -> Iterator[set[str]]:
    """The sources to hold out together when a band is tested. Those that teach nothing are one
    more fold, since leaving them out changes nothing."""
    sources = sorted({trial.source for trial in trials if is_complete(trial.run)})
    yield from (set(sources[start::_FOLDS]) for start in range(min(len(sources), _FOLDS)))
    if others := {trial.source for trial in trials}.difference(sources):
        yield others


class Unseen(NamedTuple):
    """For each source, what the others alone would have given; None if they are too few. A source
    that is not listed has never been seen by the estimate as shipped."""

    cut_factors: dict[str, float | None]
    estimates: dict[str, Estimate | None]
    pressure_bands: dict[str, Band | None]


def unseen_from(
    profiles: Sequence[Profile], pressure: Sequence[Trial], ratios: Sequence[Array]
) -> Unseen:
    grade = [profile.trial for profile in profiles]
    factor, without = cut_factors(profiles)
    unseen = Unseen({trial.source: factor for trial in grade}, {}, {})
    for trial, _, _ in teaching(profiles):
        unseen.cut_factors[trial.source] = without.get(trial.source)
    for fold in _folds(grade):
        estimate = estimate_from([p for p in profiles if p.trial.source not in fold])
        unseen.estimates.update(dict.fromkeys(sorted(fold), estimate))
    for fold in _folds(pressure):
        kept = [index for index, trial in enumerate(pressure) if trial.source not in fold]
        ends = pressure_band([pressure[index] for index in kept], [ratios[index] for index in kept])
        unseen.pressure_bands.update(dict.fromkeys(sorted(fold), ends))
    return unseen


def unseen_as_shipped() -> Unseen:
    """Stored, so that it still holds where a user's copies hide the shipped entries."""
    stored = Unseen(**FITTED["held_out"])
    estimates = {source: Estimate(*item) for source, item in stored.estimates.items() if item}
    return stored._replace(estimates=stored.estimates | estimates)


def grade_with(factor: Real, cyclone: Cyclone, diameter: Real) -> Array:
    """The recommended curve, had its cut factor been `factor`."""
    return _UNFITTED.grade(cyclone, diameter / factor)
