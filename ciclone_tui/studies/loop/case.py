"""From a loop's case to its model, with the checks that no single field can make."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.notices import Notice, notice, notices_of
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case import gas_and_dust
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.case.cyclone import COMPRESSIBLE_VELOCITY
from ciclone_tui.case.equipment import Findings
from ciclone_tui.models.loop.circuit import Loop, Riser, Tuning
from ciclone_tui.models.loop.particles import Solids, minimum_fluidization, terminal_velocity
from ciclone_tui.models.loop.return_leg import ReturnLeg
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.loop.fields import (
    CALIBRATION,
    LOOP_OPERATION,
    RETURN_LEG,
    RISER,
    SOLIDS,
    LoopDocument,
    LoopReadings,
    Settings,
)

# The span of Pécora's tests.
TESTED = {
    "riser_diameter": (0.1, 0.1),
    "riser_height": (4, 4),
    "particle_size": (200e-6, 920e-6),
    "particle_density": (2600, 2600),
    "gas_density": (0.82, 0.89),
    "gas_velocity": (3.23, 8.5),
    "solids_flux": (2.8, 17.8),
}


def settings(document: LoopDocument) -> Settings:
    values: Settings = {}
    for section in (LOOP_OPERATION, SOLIDS, RISER, RETURN_LEG, CALIBRATION):
        values |= section.with_defaults(by_key(document).get(section.name, {}))
    if values.get("total_velocity_m_s") is None:
        values["total_velocity_m_s"] = values["primary_velocity_m_s"]
    return values


def loop_of(document: LoopDocument, changes: Values | None = None) -> Loop:
    """`changes` replace the case's values; columns of them make one loop a row."""
    v = settings(document) | cast(Settings, changes or {})
    height = v["riser_height_m"]
    return Loop(
        Riser(
            v["riser_diameter_m"],
            height,
            v["secondary_air_height_m"] or height / 2,
            v["return_height_m"],
        ),
        ReturnLeg(
            v["standpipe_diameter_m"],
            v["valve_height_m"],
            v["valve_coefficient_pa_m2_s_kg"],
            v["cyclone_inlet_area_m2"],
            v["cyclone_volume_m3"],
            v["dust_outlet_loss"],
        ),
        Solids(
            to_si(v["particle_diameter_um"], "µm"),
            v["particle_density_kg_m3"],
            v["sphericity"],
            v["loose_porosity"],
        ),
        gas_and_dust.gas_of(cast(Document, document)),
        Tuning(v["decay_per_m"], v["dilute_factor"], v["bend_factor"], v["fixed_loss_pa"]),
        v["primary_velocity_m_s"],
        v["total_velocity_m_s"],
        v["solids_flux_kg_m2_s"],
    )


def rig_mark(document: LoopDocument) -> str:
    """Of all that a dead inventory was fitted with, itself included."""
    values = by_key(settings(document))
    fields = (*RISER.fields, *RETURN_LEG.fields, *CALIBRATION.fields, SOLIDS["loose_porosity"])
    ignored = ("rig_mark", "standpipe_length_m")
    return checksum_of(values[field.key] for field in fields if field.key not in ignored)


def conditions_mark(document: LoopDocument) -> str:
    """Of what was really set during a test. The assumptions may change under its readings."""
    values = by_key(settings(document))
    keys = (
        *("inventory_kg", "solids_flux_kg_m2_s", "primary_velocity_m_s", "total_velocity_m_s"),
        *("temperature_c", "particle_diameter_um", "particle_density_kg_m3"),
        *("riser_diameter_m", "riser_height_m"),
    )
    return checksum_of(values[key] for key in keys)


def readings_of(document: LoopDocument) -> LoopReadings:
    return cast(LoopReadings, rigs.readings_of(document, conditions_mark(document)))


def tap_drop(readings: LoopReadings) -> tuple[float, float, float] | None:
    """The lowest and the highest riser tap, and the pressure drop between them."""
    if "tap_height_m" not in readings:
        return None
    taps = sorted(zip(readings["tap_height_m"], readings["tap_pressure_pa"], strict=True))
    return taps[0][0], taps[-1][0], taps[0][1] - taps[-1][1]


def _check_heights(document: LoopDocument, readings: LoopReadings) -> None:
    top = document["riser"]["riser_height_m"]
    heights = {
        "riser": (document["riser"], ("secondary_air_height_m", "return_height_m")),
        "readings": (readings, ("tap_height_m", "porosity_height_m")),
        "other_runs": (document.get("other_runs", {}), ("lowest_tap_m", "highest_tap_m")),
    }
    for section, (values, keys) in heights.items():
        for key in keys:
            highest = np.max(by_key(values).get(key, 0))
            if highest > top or (highest == top and section == "riser"):
                raise InputError("loop_above_riser", field=f"{section}.{key}", top=top)


def _check_readings(document: LoopDocument, readings: LoopReadings) -> None:
    taps, runs = tap_drop(readings), document.get("other_runs", {})
    if (taps or "return_tap_height_m" in readings) and (not taps or taps[0] == taps[1]):
        raise InputError("loop_two_taps", field="readings.tap_height_m")
    if taps and taps[2] < 0.1:
        raise InputError("loop_taps_reversed", field="readings.tap_pressure_pa")
    if runs.get("lowest_tap_m", 0) >= runs.get(
        "highest_tap_m", document["riser"]["riser_height_m"]
    ):
        raise InputError("loop_two_taps", field="other_runs.lowest_tap_m")


def _check_air(
    document: LoopDocument, primary: list[float], total: list[float], where: str
) -> None:
    if np.any(np.less(total, primary)):
        raise InputError("loop_total_below_primary", field=where)
    if total != primary and "secondary_air_height_m" not in document["riser"]:
        raise InputError("loop_no_secondary_height", field="riser.secondary_air_height_m")


def check_circulation(loop: Loop, primary: str, total: str, flux: str) -> None:
    """Refuses gas that cannot keep the solids going round, naming one of these fields."""
    least = float(minimum_fluidization(loop.solids, loop.gas))
    terminal = float(terminal_velocity(loop.solids, loop.gas))
    if np.any(loop.total_velocity <= terminal):
        raise InputError("loop_not_carried", field=total, terminal=terminal)
    if np.any(loop.primary_velocity <= least):
        raise InputError("loop_not_fluidized", field=primary, least=least)
    if np.any(loop.zones[1].dilute >= loop.zones[1].dense):
        raise InputError("loop_choked", field=flux)


def case_warnings(document: LoopDocument, loop: Loop) -> Iterator[Notice]:
    """Those that concern an answer; the case itself may be sound."""
    if settings(document)["rig_mark"] != rig_mark(document):
        yield notice("loop_uncalibrated")
    values = {
        "riser_diameter": loop.riser.diameter,
        "riser_height": loop.riser.height,
        "particle_size": loop.solids.diameter,
        "particle_density": loop.solids.density,
        "gas_density": loop.gas.density,
        "gas_velocity": loop.total_velocity,
        "solids_flux": loop.flux,
    }
    yield from rigs.untested_warnings(values, TESTED)
    if loop.zones[0].dilute >= loop.zones[0].dense:
        yield notice("loop_foot_dense")
    if loop.cyclone_velocity > COMPRESSIBLE_VELOCITY:
        yield notice("compressible", velocity_m_s=float(loop.cyclone_velocity))


def examine(document: LoopDocument) -> Findings:
    values, gas = settings(document), gas_and_dust.gas_of(cast(Document, document))
    if values["particle_density_kg_m3"] <= gas.density:
        raise InputError(
            "gas_denser", field="solids.particle_density_kg_m3", gas=float(gas.density)
        )
    readings, runs = readings_of(document), document.get("other_runs", {})
    _check_heights(document, readings)
    _check_readings(document, readings)
    velocities = [values["primary_velocity_m_s"]], [values["total_velocity_m_s"]]
    _check_air(document, *velocities, "operation.total_velocity_m_s")
    if "run_total_m_s" in runs:
        _check_air(
            document, runs["run_primary_m_s"], runs["run_total_m_s"], "other_runs.run_total_m_s"
        )
    implied = {
        "total_velocity_m_s": values["total_velocity_m_s"],
        "gas_density_kg_m3": float(gas.density),
        "gas_viscosity_cp": from_si(float(gas.viscosity), "cP"),
    }
    derived = {key: value for key, value in implied.items() if key not in document["operation"]}
    warnings = [
        *notices_of(gas_and_dust.gas_and_dust_rules(cast(Document, document), gas)),
        *rigs.reading_warnings(document, conditions_mark(document)),
    ]
    return Findings({"operation": derived}, warnings)
