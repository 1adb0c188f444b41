"""The loop model against Pécora's 64 tests. Whatever is fitted never sees the test it predicts."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.fields import Values
from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.loop.answer import KnownError, Score, Variant, VariantName
from ciclone_tui.studies.loop.case import loop_of
from ciclone_tui.studies.loop.fields import LoopDocument
from ciclone_tui.studies.loop.fit import CANDIDATES
from ciclone_tui.studies.study import Measurements, Progress

# The thesis lacks the return's height, the standpipe's diameter and the cyclone's inlet area. The
# first two are assumed, and the third makes 5.3 fit the measured losses.
RIG: LoopDocument = {
    "operation": {"temperature_c": 100, "gas": "air", "pressure_kpa": 95},
    "solids": {"particle_density_kg_m3": 2600, "sphericity": 0.7},
    "riser": {
        "riser_diameter_m": 0.1,
        "riser_height_m": 4,
        "secondary_air_height_m": 0.92,
        "return_height_m": 0.34,
    },
    "return_leg": {
        "cyclone_inlet_area_m2": 0.00173,
        "standpipe_diameter_m": 0.063,
        "valve_height_m": 0.42,
    },
}
_TAPS = (0, 3.815)
# Read from these same tests, so their score flatters.
_EXTENDED = {"fixed_loss_pa": 1900, "bend_factor": 9.1, "dilute_factor": 10}

# What every report quotes of the score. A test keeps it fresh.
KNOWN_ERROR: KnownError = {
    "tests": 64,
    "fitted_pct": 29,
    "unfitted_pct": 74,
    "straight_line_pct": 27,
}


class _Data(NamedTuple):
    tests: dict[str, Array]  # columns, so one test a row
    # For each porosity reading: its test's row, its height and its value.
    rows: NDArray[np.intp]
    heights: Array
    porosities: Array


def _data(databank: Measurements) -> _Data:
    tests = rigs.columns_of(databank.table("pecora-tests"), skip="doubt")
    points = rigs.columns_of(databank.table("pecora-porosity"))
    rows = np.searchsorted(tests["test"], points["test"])
    columns = {key: values[:, None] for key, values in tests.items()}
    return _Data(columns, rows, points["height_m"], points["porosity"])


def _errors(data: _Data, riser: Array, porosity: Array) -> Variant:
    measured = data.tests["riser_pa"].ravel()
    return {
        "riser_error_pct": rigs.median_error_pct(riser, measured),
        "riser_mae_pa": rigs.mean_error(riser, measured),
        "porosity_mae": rigs.mean_error(porosity, data.porosities),
        "predicted_pa": riser.tolist(),
    }


def _variant(data: _Data, changes: Values, *, fitting: bool) -> Variant:
    loop, inventory = loop_of(RIG, data.tests | changes), data.tests["inventory_kg"]
    candidates = np.linspace(0, inventory.min(), CANDIDATES) if fitting else np.zeros(1)
    drops = loop.riser_drop(loop.tabled_levels(inventory - candidates), *_TAPS)
    misses = np.abs(drops - data.tests["riser_pa"])
    circulating = inventory - candidates[rigs.best_for_others(misses), None]
    # A test without a steady state is scored as all dilute, not dropped.
    level = loop.level(circulating)
    profiles = np.asarray(loop.porosity(level, data.heights))
    porosity = profiles[data.rows, np.arange(len(data.rows))]
    return _errors(data, np.ravel(loop.riser_drop(level, *_TAPS)), porosity) | {
        "dead_inventory_kg": float(candidates[misses.sum(axis=0).argmin()]),
        "without_steady_state": int(np.sum(circulating < loop.inventory_range[0])),
    }


def _baseline(data: _Data) -> Variant:
    """No physics: a straight line in the inventory, and the mean porosity at each height."""
    inventory, measured = (data.tests[key].ravel() for key in ("inventory_kg", "riser_pa"))
    riser = [
        np.polyval(np.polyfit(np.delete(inventory, n), np.delete(measured, n), 1), inventory[n])
        for n in range(len(inventory))
    ]
    porosity = np.empty_like(data.porosities)
    for height in set(data.heights):
        here = data.heights == height
        porosity[here] = rigs.mean_of_others(data.porosities[here])
    return _errors(data, np.array(riser), porosity)


def score(databank: Measurements, progress: Progress) -> Score:
    data = _data(databank)
    plans: dict[VariantName, Values] = {"unfitted": {}, "fitted": {}, "extended": _EXTENDED}
    variants: dict[VariantName, Variant] = {}
    for done, (name, changes) in enumerate(plans.items()):
        progress(done / len(plans))
        variants[name] = _variant(data, changes, fitting=name != "unfitted")
    variants["baseline"] = _baseline(data)
    losses = loop_of(RIG, data.tests).losses(0.0)
    return {
        "riser_error_pct": variants["fitted"]["riser_error_pct"],
        "valve_error_pct": rigs.median_error_pct(losses["valve"], data.tests["valve_pa"]),
        "dust_outlet_error_pct": rigs.median_error_pct(
            losses["dust_outlet"], data.tests["dust_outlet_pa"]
        ),
        "profiles": len(set(data.rows)),
        "measured_pa": data.tests["riser_pa"].ravel().tolist(),
        "variants": variants,
        "warnings": [],
    }
