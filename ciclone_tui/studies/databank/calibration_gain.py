"""How far a calibration to one run carries to the same cyclone at another velocity."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import permutations
from statistics import NormalDist
from typing import Any, NamedTuple, TypedDict

import numpy as np

from ciclone_tui.models.bands import Band, sharpened
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.efficiency.recommended import Estimate
from ciclone_tui.models.evidence import DUST_ERROR, T_80, Carry
from ciclone_tui.studies.databank.held_out import COVERAGE, Estimates, Unseen, band
from ciclone_tui.studies.databank.profiles import OwnFit, Profile
from ciclone_tui.studies.databank.real_dust import in_cut_sizes
from ciclone_tui.studies.databank.trials import (
    Trial,
    over_sources,
    shape_of,
)

# Velocities closer than this share are one velocity.
_SAME_VELOCITY = 0.05
_GSD, _MEDIAN_IN_CUT_SIZES = 2.2, 3
# No laboratory resolves less than this.
_LEAST_ESCAPE = 0.003
# The logarithms of the cut factors that are tried.
_SHIFTS = np.linspace(-3, 3, 121)
# A source left out moves either constant by about 0.1, so finer steps would mean nothing.
_STEPS = np.arange(31) * 0.05
# The reading's own error, as equally likely values.
_NOISE = np.array([NormalDist(0, DUST_ERROR).inv_cdf((n + 0.5) / 21) for n in range(21)])


class CurveGain(TypedDict):
    """RMSE in points, on runs that the calibration did not see."""

    uncalibrated: float | None
    cut: float | None
    cut_and_slope: float | None
    pairs: int


class Pair(NamedTuple):
    """One cyclone at two velocities, and the estimate that never saw its source."""

    first: Trial
    own: OwnFit
    other: Trial
    estimate: Estimate


def pairs_of(profiles: Sequence[Profile], estimates: Estimates) -> Iterator[Pair]:
    cyclones = defaultdict(list)
    for profile in profiles:
        trial, unit = profile.trial, profile.trial.cyclone
        named = trial.run.document["source"].get("cyclone")
        cyclones[trial.source, named, shape_of(unit), float(unit.dust.density)].append(profile)
    for runs in cyclones.values():
        for (first, _, own), (other, _, _) in permutations(runs, 2):
            moved = abs(float(other.cyclone.velocity / first.cyclone.velocity) - 1) > _SAME_VELOCITY
            if own and moved and (estimate := estimates[other.source]):
                yield Pair(first, own, other, estimate)


def curve_gain(pairs: Sequence[Pair]) -> CurveGain:
    trials, errors = [pair.other for pair in pairs], []
    for _, own, other, estimate in pairs:
        unit = other.cyclone
        tunings = ((estimate.cut_factor, 1), (own.cut_factor_alone, 1), own[:2])
        vortices = (
            sharpened(
                estimate._replace(cut_factor=cut).as_method().vortex_grade(unit, other.at), slope
            )
            for cut, slope in tunings
        )
        grades = (1 - estimate.carried(unit) * (1 - np.asarray(vortex)) for vortex in vortices)
        errors.append([other.error(grade) for grade in grades])
    none, cut, both = (over_sources(trials, column) for column in zip(*errors, strict=True))
    return {"uncalibrated": none, "cut": cut, "cut_and_slope": both, "pairs": len(trials)}


def calibrated_pressure_band(errors: Sequence[tuple[Trial, Array]]) -> Band | None:
    """Each reading over what another reading of the same cyclone would have predicted."""
    cyclones: dict[Hashable, list[float]] = defaultdict(list)
    first: dict[Hashable, Trial] = {}
    for trial, ratios in errors:
        cyclones[trial.source, trial.group] += ratios.tolist()
        first.setdefault((trial.source, trial.group), trial)
    misses = {key: [a / b for a, b in permutations(ratios, 2)] for key, ratios in cyclones.items()}
    return band([(first[key], np.array(some)) for key, some in misses.items() if some])


class _Escapes(NamedTuple):
    """A pair's, as logarithms: the run that is the reading, and the run to be predicted."""

    source: str
    slowing: float  # ln(v₀/v)
    read: float
    truth: float
    # The model's, at each of _SHIFTS.
    at_reading: Array
    at_other: Array
    # ln(top/bottom) of the band without the reading.
    widest: float

    def miss(self, exponent: float, noise: Array, nudge: float = 0) -> Array:
        """The truth over what the reading predicts."""
        shift = np.interp(self.read + noise, self.at_reading, _SHIFTS) + nudge
        shift += np.log(Carry(exponent, 0).turndown(1, np.exp(self.slowing)))
        return self.truth - np.interp(shift, _SHIFTS, self.at_other)


def _escapes(pair: Pair, unseen: Unseen) -> _Escapes:
    """No run gives both a size distribution and an emission. So the pair is given a log-normal
    dust on the sizes that both runs measured, and its escapes come from the raw points."""
    runs, estimate = (pair.first, pair.other), pair.estimate
    method, unit = estimate.as_method(), pair.other.cyclone
    sizes = np.geomspace(max(t.at.min() for t in runs), min(t.at.max() for t in runs), 40)
    cut = np.sqrt(np.prod([t.at[0] / in_cut_sizes(t, estimate)[0] for t in runs]))
    mass = np.exp(-0.5 * (np.log(sizes / (_MEDIAN_IN_CUT_SIZES * cut)) / np.log(_GSD)) ** 2)
    mass /= mass.sum()

    def measured(trial: Trial) -> float:
        order = np.argsort(trial.at)
        grade = np.interp(np.log(sizes), np.log(trial.at[order]), trial.measured[order])
        return float(np.log(max((1 - grade.clip(0, 1)) @ mass, _LEAST_ESCAPE)))

    def predicted(trial: Trial) -> Array:
        grade = method.grade(trial.cyclone, sizes / np.exp(_SHIFTS)[:, None])
        return np.asarray(np.log(np.maximum((1 - grade) @ mass, 1e-12)))

    bands = unseen.efficiency_bands_for(pair.other)
    assert bands
    vortex = (unit.dust.phase, method.vortex_grade(unit, sizes), estimate.carried(unit))
    top, bottom = (np.sum(bands.escape_edge(*vortex, good=good) * mass) for good in (False, True))
    slowing = float(np.log(pair.first.cyclone.velocity / unit.velocity))
    read, truth = map(measured, runs)
    at_reading, at_other = map(predicted, runs)
    widest = np.log(top / bottom)
    return _Escapes(pair.other.source, slowing, read, truth, at_reading, at_other, widest)


def _mean(pairs: Sequence[_Escapes], values: Any) -> Any:
    """Every source weighs the same."""
    counts = Counter(pair.source for pair in pairs)
    return np.average(values, axis=0, weights=[1 / counts[pair.source] for pair in pairs])


def _carry(pairs: Sequence[_Escapes]) -> Carry:
    """γ by least squares, and the r whose band holds most nearly four truths in five."""
    squares = [[pair.miss(step, np.zeros(1))[0] ** 2 for step in _STEPS] for pair in pairs]
    exponent = float(_STEPS[_mean(pairs, squares).argmin()])
    misses = np.abs([pair.miss(exponent, _NOISE) for pair in pairs])
    away = np.abs([[pair.slowing] for pair in pairs])
    reaches = (T_80 * np.sqrt(Carry(exponent, step).variance(DUST_ERROR, away)) for step in _STEPS)
    held = np.array([_mean(pairs, (misses < reach).mean(axis=1)) for reach in reaches])
    return Carry(exponent, float(_STEPS[np.abs(held - COVERAGE).argmin()]))


def _score(pairs: Sequence[_Escapes], carries: dict[str, Carry], *, sensitive: bool) -> Any:
    rows = []
    for pair in pairs:
        carry = carries[pair.source]
        miss = pair.miss(carry.turndown_exponent, _NOISE)
        sensitivity = (miss - pair.miss(carry.turndown_exponent, _NOISE, 0.05)) / 0.05
        variance = carry.variance(DUST_ERROR, abs(pair.slowing), sensitivity * sensitive)
        reach = np.minimum(T_80 * np.sqrt(variance), pair.widest / 2)
        rows.append(np.mean([np.abs(miss) < reach, miss > reach, 2 * reach], axis=1))
    holds, above, width = _mean(pairs, rows)
    return {"holds_pct": 100 * holds, "above_pct": 100 * above, "top_over_bottom": np.exp(width)}


def carry_of_one_reading(pairs: Sequence[Pair], unseen: Unseen) -> dict[str, Any]:
    """The two constants, and the band's score on each source with constants from the others."""
    every = [_escapes(pair, unseen) for pair in pairs]
    sources = dict.fromkeys(pair.source for pair in every)
    without = {name: _carry([pair for pair in every if pair.source != name]) for name in sources}
    columns = zip(Carry._fields, zip(*without.values(), strict=True), strict=True)
    return _carry(every)._asdict() | {
        "with_a_source_left_out": {name: [min(values), max(values)] for name, values in columns},
        "held_out": _score(every, without, sensitive=False),
        "held_out_with_sensitivity": _score(every, without, sensitive=True),
        "uncalibrated_top_over_bottom": np.exp(_mean(every, [pair.widest for pair in every])),
    }
