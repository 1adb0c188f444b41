"""The recommended estimate and its bands as they would be without each source in turn."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.bands import ESCAPE_ZONES, LARGE_BODY, Band, EfficiencyBands, PressureBands
from ciclone_tui.models.cyclone import Array, Real
from ciclone_tui.models.efficiency.recommended import METHOD, SHIPPED, Estimate
from ciclone_tui.models.pressure_drop.recommended import SHIPPED_BANDS
from ciclone_tui.models.scores import FITTED
from ciclone_tui.studies.databank.entries import is_complete, is_mineral_dust
from ciclone_tui.studies.databank.profiles import Profile
from ciclone_tui.studies.databank.trials import Trial, weights

COVERAGE = 0.8
# A band is tested without each source in turn; beyond this many sources, without groups of them.
_FOLDS = 15
# No laboratory resolves an efficiency closer than this to nothing or to everything.
_RESOLUTION = 0.003

Estimates = Mapping[str, Estimate | None]


def band(errors: Sequence[tuple[Trial, Real | None]]) -> Band | None:
    """The factors between which a new source's measured over predicted should fall four times
    in five. `errors` has each trial's held-out ones, if any. None with fewer than two sources.

    A quantile of few sources is too narrow for the next one, so, as in conformal prediction,
    n sources are asked for a share (n + 1)/n larger.
    """
    trials = [trial for trial, ratio in errors if ratio is not None]
    ratios = [ratio for _, ratio in errors if ratio is not None]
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


class CurveErrors(NamedTuple):
    """One run, measured over predicted, by an estimate that its source had no part in."""

    trial: Trial
    cut: float | None
    sharpness: float | None
    # In the odds of escaping, for each of ESCAPE_ZONES.
    escape: list[float | None]


def _escape_odds(escaping: Array) -> float:
    mean = float(np.clip(escaping.mean(), _RESOLUTION, 1 - _RESOLUTION))
    return mean / (1 - mean)


def curve_errors(profiles: Sequence[Profile], estimates: Estimates) -> Iterator[CurveErrors]:
    for trial, _, own in profiles:
        if estimate := estimates.get(trial.source, SHIPPED):
            grade = estimate.as_method().vortex_grade(trial.cyclone, trial.at)
            measured = (1 - trial.measured) / estimate.carried(trial.cyclone)
            zones = ((low < grade) & (grade <= high) for low, high in ESCAPE_ZONES)
            escape = [
                _escape_odds(measured[zone]) / _escape_odds(1 - grade[zone]) if zone.any() else None
                for zone in zones
            ]
            cut = own.cut_factor / float(estimate.cut_factor) if own else None
            yield CurveErrors(trial, cut, own.sharpness if own else None, escape)


def efficiency_bands(errors: Sequence[CurveErrors]) -> EfficiencyBands | None:
    """None with fewer than two sources. A phase with too few sources takes the band of all runs."""

    def escape(runs: Sequence[CurveErrors], zone: int) -> Band | None:
        return band([(run.trial, run.escape[zone]) for run in runs])

    cut = band([(run.trial, run.cut) for run in errors])
    sharpness = band([(run.trial, run.sharpness) for run in errors])
    if not (cut and sharpness):
        return None
    phases = {
        "solid": [run for run in errors if is_mineral_dust(run.trial.run)],
        "liquid": [run for run in errors if run.trial.cyclone.dust.phase == "liquid"],
    }
    zones = range(len(ESCAPE_ZONES))
    escapes = {
        phase: [escape(runs, zone) or escape(errors, zone) or (1.0, 1.0) for zone in zones]
        for phase, runs in phases.items()
    }
    # The sharpest curve at the farthest cut spans 0 to 100 %, and covers few more points than this.
    return EfficiencyBands(cut, (sharpness[0], sharpness[1] ** 0.5), escapes)


def pressure_bands(errors: Sequence[tuple[Trial, Array]]) -> PressureBands | None:
    complete = [(trial, ratios) for trial, ratios in errors if is_complete(trial.run)]
    any_body = band(complete)
    large_body = band([item for item in complete if item[0].cyclone.geometry.D >= LARGE_BODY])
    return PressureBands(any_body, large_body or any_body) if any_body else None


def _folds(trials: Sequence[Trial]) -> Iterator[set[str]]:
    """The sources to hold out together when a band is tested."""
    sources = sorted({trial.source for trial in trials})
    return (set(sources[start::_FOLDS]) for start in range(min(len(sources), _FOLDS)))


class Unseen(NamedTuple):
    """For each source, what the others alone would have given; None if they are too few. A source
    that is not listed has never been seen by the estimate as shipped."""

    estimates: Estimates
    efficiency_bands: dict[str, EfficiencyBands | None]
    pressure_bands: dict[str, PressureBands | None]

    def estimate_for(self, trial: Trial) -> Estimate | None:
        return self.estimates.get(trial.source, SHIPPED)

    def efficiency_bands_for(self, trial: Trial) -> EfficiencyBands | None:
        return self.efficiency_bands.get(trial.source, METHOD.band)

    def pressure_bands_for(self, trial: Trial) -> PressureBands | None:
        return self.pressure_bands.get(trial.source, SHIPPED_BANDS)


def unseen_from(
    estimates: Estimates, curves: Sequence[CurveErrors], drops: Sequence[tuple[Trial, Array]]
) -> Unseen:
    unseen = Unseen(estimates, {}, {})
    for fold in _folds([run.trial for run in curves]):
        others = efficiency_bands([run for run in curves if run.trial.source not in fold])
        unseen.efficiency_bands.update(dict.fromkeys(sorted(fold), others))
    for fold in _folds([trial for trial, _ in drops]):
        ends = pressure_bands([item for item in drops if item[0].source not in fold])
        unseen.pressure_bands.update(dict.fromkeys(sorted(fold), ends))
    return unseen


def unseen_as_shipped() -> Unseen:
    """Stored, so that it still holds where a user's copies hide the shipped entries."""
    estimates, curves, drops = (FITTED["held_out"][name].items() for name in Unseen._fields)
    return Unseen(
        {source: Estimate(**item) for source, item in estimates},
        {source: EfficiencyBands.from_json(item) for source, item in curves},
        {source: PressureBands(**item) for source, item in drops},
    )


def with_cut_factors(factors: Mapping[str, float | None]) -> Estimates:
    """The shipped held-out estimates, with the cut factors of a user's refit."""
    shipped = unseen_as_shipped().estimates
    return {
        source: (shipped.get(source) or SHIPPED)._replace(cut_factor=factor) if factor else None
        for source, factor in factors.items()
    }
