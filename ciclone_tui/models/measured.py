"""The recommended estimate and its band, as the user's own measurements leave them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.models.arrangement import Arrangement, pressure_drops, size_at
from ciclone_tui.models.cyclone import Array, Real
from ciclone_tui.models.efficiency import recommended as grade
from ciclone_tui.models.evidence import (
    ALIKE,
    FOR_DUST,
    FOR_PRESSURE,
    T_80,
    T_95,
    Carry,
    Conditions,
    distance,
    gauge_reach,
    pooled,
)
from ciclone_tui.models.loading import worn_fines
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.pressure_drop import recommended as drop
from ciclone_tui.models.scores import FITTED
from ciclone_tui.models.separation import Separation, Tuning, chamber_steps, separate
from ciclone_tui.models.working import is_noting, noted

CARRY = Carry(*(FITTED["efficiency"]["measured"][name] for name in Carry._fields))
_FARTHEST_GAUGE = np.log(FITTED["pressure_drop"]["calibrated_band"][1])
# These three are our judgement. A circulating catalyst sheds its original fines within hours, so
# its steady loss is mostly newly worn, and separation explains at most this share of it.
MOST_SEPARATION = 0.5
# An inlet loading that was not measured may be this many times off.
_GUESSED_LOADING = 2
# No cut size is this many times from the model's.
_MOST_FACTOR = 100
_NUDGE = 1.02


class Reading(NamedTuple):
    """One measurement, with the plant as it was then."""

    number: int
    plant: Arrangement
    error: float
    # The pressure drop in Pa, or the share of the dust that escaped. NaN where that is unknown.
    value: float
    outlet: float = np.nan
    # Whether most of what escaped was worn off in the cyclones.
    worn: bool = False
    on_a_guess: bool = False


class Evidence(NamedTuple):
    """The mean of the readings that were made under like conditions."""

    # Their places among the case's measurements, from one.
    numbers: tuple[int, ...]
    conditions: Conditions
    error: float
    # On the pressure drop or on the cut size. NaN where the model cannot be fitted to it.
    factor: float
    attrition: float = 0.0
    # The share of the dust that escaped, and the kg of it in each m³. NaN where unknown.
    escape: float = np.nan
    outlet: float = np.nan
    # Whether the escape rests on an inlet loading that was not measured.
    on_a_guess: bool = False


class Measured(NamedTuple):
    """All the evidence on one quantity."""

    evidence: tuple[Evidence, ...]
    # It is of this many cyclone stages, from the first.
    stages: int
    # The numbers of two readings that cannot both be right, if there are such.
    at_odds: tuple[int, ...] = ()
    # That of a measured grade curve, which a single reading cannot tell.
    slope_factor: Real = 1.0
    # The size now over the size that was measured; None if they are the same.
    scale: float | None = None

    @property
    def fitted(self) -> list[Evidence]:
        return [item for item in self.evidence if np.isfinite(item.factor)]


def conditions_of(plant: Arrangement) -> Conditions:
    before = chamber_steps(plant) if plant.dust.feed else []
    return Conditions.of(plant.unit(0, before[-1].leaving if before else None))


def _tuning_for(plant: Arrangement, escape: float, start: Tuning, *, worn: bool) -> Tuning | None:
    """What makes the method let this share of the dust escape; None if nothing does. With `worn`,
    the cut size stays as in `start` unless separation would then explain too much."""

    def log_escape(size: Real) -> Real:
        cut = np.reshape(size, (-1, 1)) / middle
        passed = separate(plant, method, start._replace(cut_factor=cut)).passed
        return np.log(np.maximum(passed, 1e-300)).ravel()

    method, middle = grade.METHOD, 1e-5
    sorted_out = MOST_SEPARATION * escape if worn else escape
    if not worn or separate(plant, method, start).passed > sorted_out:
        factor = float(size_at(log_escape, np.log(sorted_out))) / middle
        if not 1 / _MOST_FACTOR < factor < _MOST_FACTOR:
            return None
        start = start._replace(cut_factor=factor)
    if not worn:
        return start
    separation = separate(plant, method, start)
    fines = sum(map(worn_fines, separation.cyclones)) / plant.dust.loading
    return start._replace(attrition=float((escape - separation.passed) / fines))


def _like_groups(readings: Sequence[Reading], weights: Conditions) -> list[list[Reading]]:
    groups: list[tuple[Conditions, list[Reading]]] = []
    for reading in readings:
        own = conditions_of(reading.plant)
        like = (some for then, some in groups if distance(own, then, weights) <= ALIKE)
        if (group := next(like, None)) is None:
            groups.append((own, group := []))
        group.append(reading)
    return [group for _, group in groups]


def _typical(group: Sequence[Reading]) -> Arrangement:
    """The last one's plant, at the mean of their flows."""
    flow = np.exp(np.mean([np.log(reading.plant.flow) for reading in group]))
    return replace(group[-1].plant, flow=flow)


def _evidence(group: Sequence[Reading], values: Sequence[float], plant: Arrangement) -> Evidence:
    mean, error = pooled(np.array(values), np.array([reading.error for reading in group]))
    return Evidence(tuple(reading.number for reading in group), conditions_of(plant), error, mean)


def _at_odds(readings: Sequence[Reading], gaps: Array, variances: Real) -> tuple[int, ...]:
    """The two that are furthest apart, if chance would do that less than once in twenty."""
    excess = np.nan_to_num(np.abs(gaps) / np.sqrt(variances))
    pair = np.unravel_index(excess.argmax(), excess.shape)
    return tuple(sorted(readings[int(n)].number for n in pair)) if excess.max() > T_95 else ()


def _apart(readings: Sequence[Reading], weights: Conditions) -> Real:
    table = np.array([conditions_of(reading.plant) for reading in readings])
    return distance(Conditions(*table.T[:, :, None]), Conditions(*table.T), weights)


def gauge_measured(readings: Sequence[Reading]) -> Measured:
    factors = {}
    for number, plant, _, pa, *_ in readings:
        cyclones = separate(plant, grade.METHOD).cyclones if plant.dust.feed else plant.units
        factors[number] = pa / float(sum(pressure_drops(cyclones, drop.METHOD)))
    evidence = (
        _evidence(group, [factors[reading.number] for reading in group], _typical(group))
        for group in _like_groups(readings, FOR_PRESSURE)
    )
    logs, errors = np.log([*factors.values()]), np.array([reading.error for reading in readings])
    moved = gauge_reach(0, _apart(readings, FOR_PRESSURE), _FARTHEST_GAUGE) / T_80
    at_odds = _at_odds(readings, logs - logs[:, None], errors**2 + errors[:, None] ** 2 + moved**2)
    return Measured(tuple(evidence), len(readings[0].plant.stages), at_odds)


def dust_measured(readings: Sequence[Reading], start: Tuning) -> Measured:
    evidence, gaps = [], np.zeros((len(readings),) * 2)
    for group in _like_groups(readings, FOR_DUST):
        plant, escapes = _typical(group), [reading.value for reading in group]
        outlets = [reading.outlet for reading in group]
        values = escapes if np.isfinite(escapes).all() else outlets
        item = _evidence(group, values, plant)
        escape, outlet = (_evidence(group, some, plant).factor for some in (escapes, outlets))
        tuning = None
        if plant.dust.feed and np.isfinite(escape):
            worn = bool(plant.dust.loading) and any(reading.worn for reading in group)
            tuning = _tuning_for(plant, escape, start, worn=worn)
        cut, _, attrition, *_ = tuning or Tuning(np.nan)
        fitted: Any = {"factor": cut, "attrition": attrition, "escape": escape, "outlet": outlet}
        evidence.append(item._replace(**fitted, on_a_guess=all(r.on_a_guess for r in group)))
        rows = [n for n, reading in enumerate(readings) if reading.number in item.numbers]
        gaps[np.ix_(rows, rows)] = np.subtract.outer(np.log(values), np.log(values))
    measured = Measured(tuple(evidence), len(readings[0].plant.stages), (), start.slope_factor)
    sensitivity = np.ones(len(readings))
    if measured.fitted[1:]:
        # What each of the others would have predicted of this reading.
        sources = {n: e for e in measured.fitted for n in e.numbers}
        rows = [n for n, reading in enumerate(readings) if reading.number in sources]
        others = [sources[readings[n].number] for n in rows]
        cut, attrition, velocity = np.array(
            [(e.factor, e.attrition, e.conditions.velocity) for e in others]
        ).T[:, :, None]
        for row, own in zip(rows, others, strict=True):
            plant = readings[row].plant
            slowed = cut * CARRY.turndown(plant.unit().velocity, velocity)
            tuning = Tuning(slowed, start.slope_factor, attrition)
            predicted = separate(plant, grade.METHOD, tuning)
            sensitivity[row] = np.max(_sensitivity(plant, grade.METHOD, tuning, predicted))
            gap = np.ravel(_log_ratio(readings[row].value, predicted.escape))
            gaps[row, rows] = np.where([e is own for e in others], gaps[row, rows], gap)
    errors = np.array([reading.error for reading in readings])
    variances = CARRY.variance(errors, _apart(readings, FOR_DUST), sensitivity[:, None])
    at_odds = _at_odds(readings, gaps, variances + CARRY.variance(errors[:, None], 0))
    return measured._replace(at_odds=at_odds)


def _mean(values: Sequence[Real], weights: Sequence[Real]) -> Real:
    return sum(v * w for v, w in zip(values, weights, strict=True)) / sum(weights)


def _least(values: Sequence[Real]) -> Real:
    least: Real = np.min(np.broadcast_arrays(*values), axis=0)
    return least


def _note_mean(
    symbol: str, mean: Real, items: Sequence[Evidence], weights: Sequence[Real], own: str, term: str
) -> None:
    """The steps to a geometric mean of each reading's `term`. `own` is that of its factor."""
    numbers = [item.numbers[0] for item in items]
    for number, item, weight in zip(numbers, items, weights, strict=True):
        noted(own.format(number), item.factor)
        noted(f"Wm{number}", weight / sum(weights))
    logs = " + ".join(f"Wm{number}·ln({term.format(number)})" for number in numbers)
    noted(f"{symbol} = {f'exp({logs})' if items[1:] else term.format(numbers[0])}", mean)


def tuning_at(measured: Measured, plant: Arrangement) -> Tuning:
    """Each reading's own tuning, weighed by how much it says of these conditions."""
    now, fitted = conditions_of(plant), measured.fitted
    weights = [1 / CARRY.variance(e.error, distance(now, e.conditions)) for e in fitted]
    cuts = [np.log(e.factor * CARRY.turndown(now.velocity, e.conditions.velocity)) for e in fitted]
    attrition = _mean([item.attrition for item in fitted], weights)
    cut = np.exp(_mean(cuts, weights))
    if is_noting():
        for item in fitted:
            noted(f"Em{item.numbers[0]}", 100 * (1 - item.escape), "%")
            noted(f"vm{item.numbers[0]}", item.conditions.velocity, "m/s")
        noted("et", CARRY.turndown_exponent)
        _note_mean("Fc", cut, fitted, weights, "Fm{0}: E = Em{0}", "Fm{0}·(max(vm{0}/v, 1))^et")
    return Tuning(cut, measured.slope_factor, attrition)


def nearest(evidence: Sequence[Evidence], plant: Arrangement) -> tuple[Real, Any]:
    """The distance to the nearest of these readings, and its index."""
    now = conditions_of(plant)
    away = np.broadcast_arrays(*(distance(now, item.conditions) for item in evidence))
    return np.min(away, axis=0), np.argmin(away, axis=0)


def _log_ratio(first: Real, second: Real) -> Real:
    ratio: Real = np.log(np.maximum(first, 1e-15) / np.maximum(second, 1e-15))
    return ratio


def _sensitivity(
    plant: Arrangement, method: EfficiencyMethod, tuning: Tuning, middle: Separation
) -> Real:
    """d ln(escape)/d ln(cut), of the separation alone."""
    nudged = separate(plant, method, tuning._replace(cut_factor=tuning.cut_factor * _NUDGE))
    slope: Real = _log_ratio(nudged.passed, middle.passed) / np.log(_NUDGE)
    return slope


def measured_band(
    measured: Measured, plant: Arrangement, method: EfficiencyMethod, tuning: Tuning
) -> list[Separation]:
    """The poor and the good end. The emission's is the estimate times exp(±t·√variance), with the
    error of any later stage added in squares, and is no wider than without the measurement. But it
    always holds what a later stage would do if the measured factor were the dust's."""
    assert tuning.behind
    middle = separate(plant, method, tuning)
    poor, good = (separate(plant, method, tuning, edge) for edge in ("poor", "good"))
    if middle.overall is None:
        return [poor, good]
    sensitivity = _sensitivity(plant, method, tuning, middle)
    now, fitted = conditions_of(plant), measured.fitted
    variances = [CARRY.variance(e.error, distance(now, e.conditions), sensitivity) for e in fitted]
    own = T_80 * np.sqrt(CARRY.variance(min(item.error for item in fitted), 0))
    widest = _log_ratio(*(separate(plant, tuning.behind, None, e).passed for e in ("poor", "good")))
    widest = np.maximum(widest, 2 * own)
    # No later stage is credited with any worn fines, so it can only do better on them.
    later = (_log_ratio(poor.escape, middle.escape), _log_ratio(middle.passed, good.passed))
    by_dust: Real = 0.0
    if measured.stages < len(plant.stages):
        # A dust finer than stated by some factor is a cut coarser by that factor in every stage.
        alike = separate(plant, method, tuning._replace(stages=None)).passed
        by_dust = _log_ratio(middle.escape - middle.passed + alike, middle.escape)

    def factors(variance: Real, guessed: float = 0) -> list[Real]:
        up, down = (np.sqrt(T_80**2 * variance + guessed**2 + side**2) for side in later)
        kept = np.minimum(widest / (up + down), 1)
        return [np.exp(np.maximum(kept * up, by_dust)), np.exp(np.minimum(-kept * down, by_dust))]

    guessed = np.log(_GUESSED_LOADING) * all(item.on_a_guess for item in fitted)
    variance = _least(variances)
    ends = zip((poor, good), factors(variance), factors(variance, guessed), strict=True)
    return [middle.at_end(curves, emission, escape) for curves, emission, escape in ends]


def as_read(measured: Measured, plant: Arrangement) -> tuple[list[Real], list[Real]] | None:
    """For readings that the model cannot be fitted to: the outlet's loading, and the share that
    escapes, each with its poor and good end. They are NaN but at the measured conditions."""
    unfitted = [item for item in measured.evidence if np.isnan(item.factor)]
    if not unfitted or measured.scale or measured.stages != len(plant.stages):
        return None
    away, index = nearest(unfitted, plant)
    table = np.array([(e.error, e.outlet, e.escape, e.on_a_guess) for e in unfitted])
    error, outlet, escape, on_a_guess = (column[index] for column in table.T)
    reach = np.where(away <= ALIKE, T_80 * np.sqrt(CARRY.variance(error, away)), np.nan)
    wider = np.hypot(reach, np.log(_GUESSED_LOADING) * on_a_guess)
    return (
        [outlet * np.exp(side * reach) for side in (0, 1, -1)],
        [np.minimum(escape * np.exp(side * wider), 1) for side in (0, 1, -1)],
    )


def gauge_factor_at(measured: Measured, plant: Arrangement) -> tuple[Real, list[Real]]:
    """The factor on the pressure drop at these conditions, and those of its band's two ends."""
    now = conditions_of(plant)
    reaches = [
        gauge_reach(item.error, distance(now, item.conditions, FOR_PRESSURE), _FARTHEST_GAUGE)
        for item in measured.evidence
    ]
    logs = [np.log(item.factor) for item in measured.evidence]
    weights = [reach**-2 for reach in reaches]
    factor, reach = np.exp(_mean(logs, weights)), _least(reaches)
    if is_noting():
        _note_mean("Fp", factor, measured.evidence, weights, "Fg{0}", "Fg{0}")
    return factor, [np.exp(-reach), np.exp(reach)]
