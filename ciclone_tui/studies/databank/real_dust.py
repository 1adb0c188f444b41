"""Fits what solid dust and its loading do to the recommended curve, and scores the escape."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.efficiency.blend import blend_of
from ciclone_tui.models.efficiency.recommended import Estimate
from ciclone_tui.models.loading import DILUTE_THETA, MEASURED_THETA
from ciclone_tui.studies.databank.entries import is_mineral_dust
from ciclone_tui.studies.databank.trials import Trial, shape_of, weights

# Emission is decided at the coarse end. Each span is in multiples of the recommended cut size.
COARSE_SPANS = {"2_to_4": (2, 4), "above_4": (4, np.inf)}
# A slope, a velocity term and a level are three unknowns.
_LEAST_RUNS = 5


def mineral_dust_trials(trials: Sequence[Trial]) -> list[Trial]:
    return [t for t in trials if is_mineral_dust(t.run) and np.isfinite(t.cyclone.dust.density)]


def in_cut_sizes(trial: Trial, estimate: Estimate) -> Array:
    with np.errstate(all="ignore"):
        return np.asarray(trial.at / (estimate.cut_factor * blend_of(trial.cyclone).cut))


def coarse_points(trial: Trial, estimate: Estimate) -> dict[str, NDArray[np.bool_]]:
    """For each span that the trial reaches, which of its points are in it."""
    multiples = in_cut_sizes(trial, estimate)
    inside = {k: (low <= multiples) & (multiples < high) for k, (low, high) in COARSE_SPANS.items()}
    return {name: points for name, points in inside.items() if points.any()}


def tail_share(trials: Sequence[Trial], estimate: Estimate) -> float:
    """The share w that best gives the mean escape in each coarse span of the mineral dusts.

    The escape is linear in w, so this is plain least squares, with each source weighing the same.
    """
    ends = [estimate._replace(tail_share=share).as_method() for share in (0, 1)]
    spans, gaps = defaultdict(list), []
    for trial in mineral_dust_trials(trials):
        bare, tailed = (method.grade(trial.cyclone, trial.at) for method in ends)
        for name, points in coarse_points(trial, estimate).items():
            wanted, offered = (
                np.mean((bare - other)[points]) for other in (trial.measured, tailed)
            )
            spans[name].append((trial, wanted, offered))
    for rows in spans.values():
        shares = weights([trial for trial, _, _ in rows])
        gaps += [(share, *row[1:]) for share, row in zip(shares, rows, strict=True)]
    if not gaps:
        return 0.0
    weight, wanted, offered = np.array(gaps).T
    return float(np.clip(np.sum(weight * wanted * offered) / np.sum(weight * offered**2), 0, 1))


def loading_exponent(overall: Sequence[Trial]) -> float:
    """How fast the escape falls with the loading: n in ln(1 − η) = a − n·ln θ + b·ln v.

    It is fitted on the overall efficiencies of each cyclone that has enough of them. The tail only
    changes a and b, so the two fits do not disturb each other. Zero if there is no such cyclone.
    """
    series = defaultdict(list)
    for trial in overall:
        theta = np.clip(trial.cyclone.loading_ratio, DILUTE_THETA, MEASURED_THETA)
        escape = max(1 - trial.measured[0], 1e-9)
        row = np.log(np.array([np.e, theta, trial.cyclone.velocity, escape]))
        series[trial.source, shape_of(trial.cyclone)].append(row)
    tables = [np.array(rows) for rows in series.values() if len(rows) >= _LEAST_RUNS]
    slopes = [np.linalg.lstsq(table[:, :3], table[:, 3])[0][1] for table in tables]
    return float(np.clip(-np.mean(slopes), 0, 0.5)) if slopes else 0.0
