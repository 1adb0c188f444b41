"""Each measured curve against the recommended one, tabulated once for every fit that needs it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.bands import sharpened
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.efficiency.blend import blend_of
from ciclone_tui.models.efficiency.recommended import SHIPPED, Estimate
from ciclone_tui.studies.databank.entries import is_complete
from ciclone_tui.studies.databank.trials import Trial, batches, weights
from ciclone_tui.studies.study import Progress

# The logarithms of the cut factors, and the sharpnesses, that are tried.
_SHIFTS = np.linspace(-2.3, 2.3, 231)
FACTOR_LIMITS = float(np.exp(_SHIFTS[0])), float(np.exp(_SHIFTS[-1]))
_SHARPNESSES = np.geomspace(1 / 5, 5, 33)


class OwnFit(NamedTuple):
    """What suits one run alone."""

    cut_factor: float
    sharpness: float
    # The best cut factor if the slope is left as it is.
    cut_factor_alone: float


class Profile(NamedTuple):
    trial: Trial
    errors: Array  # the bare blend's RMSE at each of _SHIFTS
    own: OwnFit | None  # None if its points cannot tell


def locates_cut(measured: Array) -> bool:
    """A curve of two parameters needs three points, and some of them on its rise."""
    rises = np.ptp(measured) >= 0.2 and np.abs(measured - 0.5).min() < 0.4
    return len(measured) >= 3 and bool(rises)


def _own_fit(squares: Array) -> OwnFit:
    row, column = np.unravel_index(squares.argmin(), squares.shape)
    alone = squares[len(_SHARPNESSES) // 2].argmin()
    cuts = np.exp(_SHIFTS[[column, alone]])
    return OwnFit(float(cuts[0]), float(_SHARPNESSES[row]), float(cuts[1]))


def profiles_of(
    trials: Sequence[Trial], progress: Progress = lambda _: None, estimate: Estimate = SHIPPED
) -> list[Profile]:
    profiles: list[Profile] = []
    shifted = estimate._replace(cut_factor=np.exp(_SHIFTS)).as_method()
    for batch in batches([t for t in trials if np.isfinite(t.cyclone.dust.density)]):
        progress(len(profiles) / len(trials))
        measured = np.concatenate([trial.measured for trial in batch.trials])[:, None]
        starts = np.cumsum([0, *(len(trial.at) for trial in batch.trials[:-1])])
        vortex = shifted.vortex_grade(batch.cyclone, batch.at)
        carried = estimate.carried(batch.cyclone)
        with np.errstate(all="ignore"):
            bare = blend_of(batch.cyclone).grade(batch.at / np.exp(_SHIFTS))
        curves = (1 - carried * (1 - sharpened(vortex, sharpness)) for sharpness in _SHARPNESSES)
        shaped = np.stack([np.add.reduceat((c - measured) ** 2, starts) for c in curves], 1)
        squares = np.add.reduceat((bare - measured) ** 2, starts)
        for trial, plain, table in zip(batch.trials, squares, shaped, strict=True):
            own = _own_fit(table) if locates_cut(trial.measured) else None
            profiles.append(Profile(trial, np.sqrt(plain / len(trial.at)), own))
    return profiles


def _best_factor(errors: Array) -> float:
    """The least of the tabulated errors, refined by a parabola through its neighbours."""
    best = int(errors.argmin())
    shift = _SHIFTS[best]
    if 0 < best < len(errors) - 1:
        before, here, after = errors[best - 1 : best + 2]
        curvature = max(before - 2 * here + after, 1e-300)
        shift += (_SHIFTS[1] - _SHIFTS[0]) * (before - after) / (2 * curvature)
    return float(np.exp(shift))


def cut_factors(profiles: Sequence[Profile]) -> tuple[float | None, dict[str, float | None]]:
    """The factor that scores best on all the complete runs, and the one without each source.

    An assumed dimension would pass its own error on to the cut size, so such runs do not teach it.
    Leaving a source out is a subtraction, so the work is linear in the runs.
    """
    complete = [profile for profile in profiles if is_complete(profile.trial.run)]
    totals: dict[str, Array] = {}
    for profile, weight in zip(complete, weights([p.trial for p in complete]), strict=True):
        source = profile.trial.source
        totals[source] = totals.get(source, 0) + weight * profile.errors
    sources = dict.fromkeys(profile.trial.source for profile in profiles)
    if not totals:
        return None, sources
    total = np.sum(list(totals.values()), axis=0)
    without = {
        name: _best_factor(total - totals.get(name, 0)) if totals.keys() - {name} else None
        for name in sources
    }
    return _best_factor(total), without
