"""The dryer model against Silva's six drying tests."""

from dataclasses import replace
from typing import cast

import numpy as np

from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.dryer.balances import Dryer
from ciclone_tui.models.dryer.passage import Leg, through_cyclone, through_duct
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.dryer.answer import KnownError, OutletErrors, Score, Variant, VariantName
from ciclone_tui.studies.dryer.case import Settings, dryer_of
from ciclone_tui.studies.study import Measurements, Progress

# The duct's shape is read from a figure's labels, and the wall's area is a guess. The heat loss
# comes from Silva's separate test with glass beads, not from those scored here.
RIG = {
    "particle_diameter_um": 880,
    "dry_density_kg_m3": 1200,
    "heat_capacity_j_kg_k": 1554,
    "duct_width_m": 0.056,
    "duct_start_height_m": 0.075,
    "duct_end_height_m": 0.25,
    "straight_length_m": 0.08,
    "diffuser_length_m": 0.52,
    "residence_time_s": 2.4,
    "wall_area_m2": 1,
    "heat_loss_w_k": 27,
}

# What every report quotes of the score. A test keeps it fresh.
KNOWN_ERROR: KnownError = {
    "tests": 6,
    "moisture_mae": 0.067,
    "air_temperature_mae_k": 3.0,
    "adiabatic_mae_k": 18,
    "evaporation_error_pct": 34,
}


def _outlet(dryer: Dryer, duct: Leg, conductance: float) -> tuple[float, float]:
    """The moisture, and the air's temperature in °C."""
    end = through_cyclone(replace(dryer, conductance=conductance), duct).end
    return float(end.moisture), from_si(float(end.air_temperature), "°C")


def silva_tests(databank: Measurements) -> tuple[dict[str, Array], list[Dryer]]:
    """Her table, and her dryer in each of its tests."""
    tests = rigs.columns_of(databank.table("silva-tests"))
    rows = (dict(zip(tests, row, strict=True)) for row in np.transpose([*tests.values()]).tolist())
    return tests, [dryer_of(cast(Settings, RIG | row)) for row in rows]


def outlet_errors(tests: dict[str, Array], moisture: Array, temperature: Array) -> OutletErrors:
    return {
        "moisture_mae": rigs.mean_error(moisture, tests["outlet_moisture_kg_kg"]),
        "air_temperature_mae_k": rigs.mean_error(temperature, tests["outlet_air_temperature_c"]),
    }


def _errors(tests: dict[str, Array], moisture: Array, temperature: Array) -> Variant:
    measured = tests["outlet_moisture_kg_kg"]
    evaporated = (tests["moisture_kg_kg"] - moisture) / (tests["moisture_kg_kg"] - measured)
    others = {
        "evaporation_error_pct": from_si(rigs.mean_error(evaporated, 1), "%"),
        "moisture_kg_kg": moisture.tolist(),
        "air_temperature_c": temperature.tolist(),
    }
    return cast(Variant, {**outlet_errors(tests, moisture, temperature), **others})


def _baseline(tests: dict[str, Array]) -> Variant:
    """No physics: the other tests' mean loss of moisture and mean thermal efficiency."""
    inlet = tests["air_temperature_c"]
    heating = tests["air_temperature_c"] - tests["ambient_temperature_c"]
    drop = rigs.mean_of_others(tests["moisture_kg_kg"] - tests["outlet_moisture_kg_kg"])
    efficiency = rigs.mean_of_others((inlet - tests["outlet_air_temperature_c"]) / heating)
    return _errors(tests, tests["moisture_kg_kg"] - drop, inlet - efficiency * heating)


def _left_out_conductances(tried: Array, misses: Array) -> Array:
    """For each test, the UA with the least squared error in the others' air temperatures."""
    fine = np.linspace(tried[0], tried[-1], 601)
    # The temperature is so smooth in UA that a cubic through a few solutions stands for it.
    curves = np.polynomial.polynomial.polyfit(tried, misses.T, 3)
    squares = np.square(np.polynomial.polynomial.polyval(fine, curves), dtype=float)
    return fine[rigs.best_for_others(squares)]


def score(databank: Measurements, progress: Progress) -> Score:
    tests, dryers = silva_tests(databank)
    count, preset = len(dryers), RIG["heat_loss_w_k"]
    tried = preset * np.array([0, 0.5, 1, 2])
    cases, outlets = [], []
    for n, dryer in enumerate(dryers):
        progress(n / (count + 1))
        cases.append((dryer, through_duct(dryer)))
        outlets.append([_outlet(*cases[-1], conductance) for conductance in tried])
    moisture, temperature = np.moveaxis(np.array(outlets), -1, 0)
    misses = temperature - tests["outlet_air_temperature_c"][:, None]
    conductances = _left_out_conductances(tried, misses)
    progress(count / (count + 1))
    unseen = [_outlet(*case, ua) for case, ua in zip(cases, conductances, strict=True)]
    variants: dict[VariantName, Variant] = {
        "adiabatic": _errors(tests, moisture[:, 0], temperature[:, 0]),
        "preset": _errors(tests, moisture[:, 2], temperature[:, 2]) | {"heat_loss_w_k": preset},
        "fitted": _errors(tests, *np.transpose(unseen)) | {"heat_loss_w_k": conductances.tolist()},
        "baseline": _baseline(tests),
    }
    return {
        "moisture_mae": variants["preset"]["moisture_mae"],
        "air_temperature_mae_k": variants["preset"]["air_temperature_mae_k"],
        "measured": {
            "moisture_kg_kg": tests["outlet_moisture_kg_kg"].tolist(),
            "air_temperature_c": tests["outlet_air_temperature_c"].tolist(),
        },
        "variants": variants,
        "warnings": [],
    }
