"""Rewrites `models/fitted.json` from the shipped databank:

python -m ciclone_tui.files.regenerate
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
from ciclone_tui.models.validity import QUANTITIES
from ciclone_tui.studies.trust import held_out, scoring
from ciclone_tui.studies.trust.trials import Trial, by_source, is_scored, over_sources, trials_of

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
    return {name: over_sources(by_source(trials, values)) for name, values in errors.items()}


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item) for item in value]
    return None if value is None else to_figures(value, 5)


def fitted() -> dict[str, Any]:
    """What the file should hold."""
    grade, pressure, _ = trials_of([run for run in Databank(SHIPPED).runs() if is_scored(run)])
    profiles = held_out.profiles_of(grade)
    estimate = held_out.estimate_from(profiles)
    if estimate is None:
        raise SystemExit("The shipped databank needs grade curves from at least two sources.")
    ratios = scoring.pressure_ratios(pressure)
    unseen = held_out.unseen_from(profiles, pressure, ratios)
    efficiency = {
        **estimate._asdict(),
        "ranges": _ranges([trial.cyclone for trial in grade]),
        "scores": _scores(grade, scoring.grade_errors(grade, unseen, lambda _: None)),
    }
    pressure_drop = {
        "band": held_out.pressure_band(pressure, ratios),
        "ranges": _ranges([replace(trial.cyclone, velocity=trial.at) for trial in pressure]),
        "scores": _scores(pressure, scoring.pressure_errors(pressure, lambda _: None)),
    }
    return {
        "generated_by": "python -m ciclone_tui.files.regenerate",
        "efficiency": _rounded(efficiency),
        "pressure_drop": _rounded(pressure_drop),
        "held_out": _rounded(unseen._asdict()),
    }


if __name__ == "__main__":
    disk.write_atomically(scores.PATH, f"{json.dumps(fitted(), indent=2)}\n".encode())
