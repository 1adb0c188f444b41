"""How much a calibration to one run helps on the same cyclone at another velocity."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import permutations
from typing import TypedDict

import numpy as np

from ciclone_tui.models.bands import Band, sharpened
from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies.databank.held_out import Estimates, band
from ciclone_tui.studies.databank.profiles import Profile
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


def curve_gain(profiles: Sequence[Profile], estimates: Estimates) -> CurveGain:
    cyclones = defaultdict(list)
    for profile in profiles:
        unit = profile.trial.cyclone
        cyclones[profile.trial.source, shape_of(unit), float(unit.dust.density)].append(profile)
    trials, errors = [], []
    for runs in cyclones.values():
        for (first, _, own), (other, _, _) in permutations(runs, 2):
            estimate, unit = estimates[other.source], other.cyclone
            moved = abs(float(unit.velocity / first.cyclone.velocity) - 1) > _SAME_VELOCITY
            if not (own and estimate and moved):
                continue
            tunings = ((estimate.cut_factor, 1), (own.cut_factor_alone, 1), own[:2])
            vortices = (
                sharpened(
                    estimate._replace(cut_factor=cut).as_method().vortex_grade(unit, other.at),
                    slope,
                )
                for cut, slope in tunings
            )
            grades = (1 - estimate.carried(unit) * (1 - np.asarray(vortex)) for vortex in vortices)
            trials.append(other)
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
