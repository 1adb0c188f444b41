"""Rewrites `models/fitted.json` from the shipped databank:

python -m ciclone_tui.refit
"""

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ciclone_tui.base.units import to_figures
from ciclone_tui.files import disk
from ciclone_tui.files.databank import SHIPPED, Databank
from ciclone_tui.models import scores
from ciclone_tui.models.cyclone import Cyclone
from ciclone_tui.models.efficiency.recommended import Estimate
from ciclone_tui.models.validity import QUANTITIES
from ciclone_tui.studies.databank import calibration_gain, held_out, real_dust, scoring
from ciclone_tui.studies.databank.entries import is_complete
from ciclone_tui.studies.databank.profiles import cut_factors, profiles_of
from ciclone_tui.studies.databank.trials import (
    Trial,
    Trials,
    is_scored,
    over_sources,
    trials_of,
)

_SPANNED = (
    *("body_diameter", "velocity", "reynolds"),
    *("outlet_ratio", "inlet_area_ratio", "height_ratio"),
)
# A cleaner or colder gas than the runs' is no step into the unknown.
_CAPPED = ("loading", "temperature")


def _ranges(cyclones: Sequence[Cyclone]) -> dict[str, list[float]]:
    ranges = {}
    for name in (*_SPANNED, *_CAPPED):
        values = np.hstack([QUANTITIES[name](cyclone) for cyclone in cyclones])
        ranges[name] = [values.min() if name in _SPANNED else 0, values.max()]
    return ranges


def _scores(trials: Sequence[Trial], errors: scoring.Errors) -> dict[str, float | None]:
    return {name: over_sources(trials, values) for name, values in errors.items()}


def _rounded(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        value = {k: item for k, item in value._asdict().items() if k not in value._field_defaults}
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item) for item in value]
    return None if value is None else to_figures(value, 5)


def _estimate(trials: Trials, cut_factor: float | None, without: str | None = None) -> Estimate:
    if cut_factor is None:
        raise SystemExit("The shipped databank needs complete curves from at least two sources.")
    # One source alone teaches the loading's exponent, which therefore cannot be held out. So the
    # estimates that are scored go without it.
    estimate = Estimate(cut_factor, 0, 0 if without else real_dust.loading_exponent(trials.overall))
    teachers = [trial for trial in trials.grade if trial.source != without]
    return estimate._replace(tail_share=real_dust.tail_share(teachers, estimate))


def fitted() -> dict[str, Any]:
    """What the file should hold."""
    trials = trials_of([run for run in Databank(SHIPPED).runs() if is_scored(run)])
    grade, pressure, _ = trials
    factor, without = cut_factors(profiles_of(grade))
    estimate = _estimate(trials, factor)
    estimates = {source: _estimate(trials, without[source], source) for source in without}
    profiles = profiles_of(grade, estimate=estimate)
    curves = list(held_out.curve_errors(profiles, estimates))
    drops = scoring.pressure_ratios(pressure)
    unseen = held_out.unseen_from(estimates, curves, drops)
    predicted = scoring.predicted_grades(grade, unseen, lambda _: None)
    pairs = list(calibration_gain.pairs_of(profiles, estimates))
    dusts = real_dust.mineral_dust_trials(grade)
    efficiency = {
        **estimate._asdict(),
        "bands": held_out.efficiency_bands(curves),
        "calibrated": calibration_gain.curve_gain(pairs),
        "measured": calibration_gain.carry_of_one_reading(pairs, unseen),
        "coarsest_in_cut_sizes": max(real_dust.in_cut_sizes(t, estimate).max() for t in dusts),
        # One anonymous curve with assumed dimensions is no proof that a size has been measured.
        "ranges": _ranges([trial.cyclone for trial in grade if is_complete(trial.run)]),
        "scores": _scores(grade, scoring.errors_of(grade, predicted)),
    }
    pressure_drop = {
        "bands": held_out.pressure_bands(drops),
        "calibrated_band": calibration_gain.calibrated_pressure_band(drops),
        "ranges": _ranges([replace(trial.cyclone, velocity=trial.at) for trial in pressure]),
        "scores": _scores(pressure, scoring.pressure_errors(pressure, lambda _: None)),
    }
    return {
        "generated_by": "python -m ciclone_tui.refit",
        "efficiency": _rounded(efficiency),
        "pressure_drop": _rounded(pressure_drop),
        "held_out": _rounded(unseen),
    }


if __name__ == "__main__":
    disk.write_atomically(scores.PATH, f"{json.dumps(fitted(), indent=2)}\n".encode())
