"""A loop against the user's own measurements, and the dead inventory that suits them best: the
solids that were charged but take no part in the balances."""

from typing import NamedTuple

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import to_figures
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.loop.circuit import Loop
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.loop.answer import Fit, RiserDrops
from ciclone_tui.studies.loop.case import (
    check_circulation,
    loop_of,
    readings_of,
    settings,
    tap_drop,
)
from ciclone_tui.studies.loop.fields import LoopDocument

_COLUMNS = {
    "inventory_kg": "run_inventory_kg",
    "solids_flux_kg_m2_s": "run_flux_kg_m2_s",
    "primary_velocity_m_s": "run_primary_m_s",
    "total_velocity_m_s": "run_total_m_s",
}
# With fewer runs, leaving one out says nothing.
_FEWEST_TO_LEAVE_OUT = 3
CANDIDATES = 1001


class Runs(NamedTuple):
    """Measured pressure drops between two taps, one run a row."""

    loop: Loop
    inventory: Array
    low: Array
    high: Array
    measured: Array

    def predicted(self, dead: Array) -> Array:
        """The same drops, with a column for each dead inventory."""
        levels = self.loop.tabled_levels(self.inventory - dead)
        return np.asarray(self.loop.riser_drop(levels, self.low, self.high))


def runs_of(document: LoopDocument) -> Runs | None:
    """The case's own taps, if it has any, and then its other runs."""
    values, other = settings(document), document.get("other_runs", {})
    span = other.get("lowest_tap_m", 0), other.get("highest_tap_m", values["riser_height_m"])
    rows = []
    if taps := tap_drop(readings_of(document)):
        rows.append([*(by_key(values)[key] for key in _COLUMNS), *taps])
    for n, measured in enumerate(other.get("run_riser_pa", [])):
        rows.append([*(by_key(other)[key][n] for key in _COLUMNS.values()), *span, measured])
    if not rows:
        return None
    *conditions, low, high, measured = np.array(rows, dtype=float).T[..., None]
    loop = loop_of(document, dict(zip(_COLUMNS, conditions, strict=True)))
    columns = ("run_primary_m_s", "run_total_m_s", "run_flux_kg_m2_s")
    check_circulation(loop, *(f"other_runs.{key}" for key in columns))
    return Runs(loop, conditions[0], low, high, measured)


def predicted_beside_measured(runs: Runs, dead: float) -> RiserDrops:
    circulating = runs.inventory - dead
    least, most = runs.loop.inventory_range
    predicted = runs.loop.riser_drop(runs.loop.level(circulating), runs.low, runs.high)
    return {
        "measured_pa": runs.measured.ravel().tolist(),
        "predicted_pa": np.ravel(predicted).tolist(),
        "error_pct": rigs.median_error_pct(predicted, runs.measured),
        "without_steady_state": int(np.sum((circulating < least) | (circulating > most))),
    }


def _candidates(loop: Loop, inventory: float) -> Array:
    """Dead inventories that leave the case itself a steady state; just none if there are none."""
    least, most = map(float, loop.inventory_range)
    margin = (min(most, inventory) - least) / 1e4
    low, high = max(inventory - most + margin, 0), inventory - least - margin
    return np.linspace(low, high, CANDIDATES) if high > low and margin > 0 else np.zeros(1)


def fit_dead_inventory(
    document: LoopDocument, loop: Loop, runs: Runs | None
) -> tuple[Fit, list[Notice]]:
    """Fits to the riser's pressure drops; failing those, to the porosities."""
    inventory, readings = document["operation"]["inventory_kg"], readings_of(document)
    candidates = _candidates(loop, inventory)
    if runs:
        predicted, measured = runs.predicted(candidates), runs.measured
    elif "porosity" in readings:
        heights, measured = (np.c_[readings[key]] for key in ("porosity_height_m", "porosity"))
        levels = loop.tabled_levels(inventory - candidates[None])
        predicted = np.asarray(loop.porosity(levels, heights))
    else:
        raise InputError("loop_nothing_to_fit", field="fit")
    misses = np.abs(predicted - measured)
    best = misses.sum(axis=0).argmin()
    dead, step = float(candidates[best]), np.ptp(candidates) / CANDIDATES
    rounded = to_figures(dead, 4)
    numbers: Fit = {
        "dead_inventory_kg": rounded if abs(rounded - dead) < step / 20 or not dead else dead,
        "fitted_to": "riser_pa" if runs else "porosity",
        "readings": len(measured),
        "left_out_error_pct": None,
    }
    warnings = []
    if best in (0, len(candidates) - 1):
        warnings.append(notice("loop_fit_at_limit"))
    if runs and len(measured) >= _FEWEST_TO_LEAVE_OUT:
        unseen = np.take_along_axis(predicted, rigs.best_for_others(misses)[:, None], axis=1)
        numbers["left_out_error_pct"] = rigs.median_error_pct(unseen, measured)
    else:
        warnings.append(notice("loop_fit_unproven", fewest=_FEWEST_TO_LEAVE_OUT))
    return numbers, warnings
