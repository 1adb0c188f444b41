"""How much a calibration to one run helps on the same cyclone at another velocity."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import permutations
from typing import NamedTuple, TypedDict

import numpy as np

from ciclone_tui.models.bands import Band, sharpened
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.efficiency.recommended import Estimate
from ciclone_tui.studies.databank.held_out import Estimates, band
from ciclone_tui.studies.databank.profiles import OwnFit, Profile
from ciclone_tui.studies.databank.trials import (
    Trial,
    by_source,
    over_sources,
    rmse_points,
    shape_of,
)

# Velocities closer than this share are one velocity.
_SAME_VELOCITY = 0.05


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
        errors.append([rmse_points(grade, other.measured) for grade in grades])
    none, cut, both = (
        over_sources(by_source(trials, column)) for column in zip(*errors, strict=True)
    )
    return {"uncalibrated": none, "cut": cut, "cut_and_slope": both, "pairs": len(trials)}


def calibrated_pressure_band(errors: Sequence[tuple[Trial, Array]]) -> Band | None:
    """Each reading over what another reading of the same cyclone would have predicted."""
    cyclones: dict[Hashable, list[float]] = defaultdict(list)
    first: dict[Hashable, Trial] = {}
    for trial, ratios in errors:
        cyclones[trial.source, trial.group] += ratios.tolist()
        first.setdefault((trial.source, trial.group), trial)
    repeated = [key for key, ratios in cyclones.items() if len(ratios) > 1]
    misses = [np.array([a / b for a, b in permutations(cyclones[key], 2)]) for key in repeated]
    return band([first[key] for key in repeated], misses)
