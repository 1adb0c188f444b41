"""A circulating fluidized bed: its porosity profile, its pressures and where its solids are."""

from typing import cast

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import from_si
from ciclone_tui.case.equipment import Equipment
from ciclone_tui.models.loop.circuit import Loop
from ciclone_tui.models.loop.particles import minimum_fluidization, terminal_velocity
from ciclone_tui.models.loop.return_leg import DUST_OUTLET_LOSSES
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.databank.rigs import RigQuestion
from ciclone_tui.studies.loop import case, fit, score
from ciclone_tui.studies.loop.answer import (
    Fitted,
    LoopAnswer,
    Pressures,
    Readings,
    RegionName,
    SteadyState,
)
from ciclone_tui.studies.loop.fields import SECTIONS, LoopDocument, LoopReadings, Settings
from ciclone_tui.studies.study import Request, Result, Study

REGIONS: tuple[RegionName, ...] = ("dense", "transition", "dilute")
_PROFILE_POINTS = 81
# The gas has one density all round, which fails once the pressure changes by this share.
_MOST_PRESSURE_CHANGE = 0.2

QUESTION = rigs.question_of("loop")


def _level(loop: Loop, values: Settings) -> float:
    """The bed level that closes both balances; or why none does."""
    dead, where = values["dead_inventory_kg"], "operation.inventory_kg"
    circulating = values["inventory_kg"] - dead
    least, most = map(float, loop.inventory_range)
    if circulating < least:
        losses = loop.losses(loop.empty_level)
        raise InputError(
            "loop_too_few_solids",
            field=where,
            least=least + dead,
            dead=float(dead),
            total=float(sum(losses.values())),
            cyclone=float(losses["dust_outlet"]),
            valve=float(losses["valve"]),
        )
    if circulating > most:
        raise InputError("loop_too_many_solids", field=where, most=most + dead)
    return float(loop.level(circulating))


def _standpipe_level(loop: Loop, level: float, values: Settings) -> float:
    """Of the solids, above the valve's top."""
    height = float(loop.masses(level)["standpipe"] / (loop.loose_density * loop.leg.area))
    # No standpipe reaches above the riser's top, where its cyclone is fed.
    room = max(values["riser_height_m"] - values["return_height_m"] - values["valve_height_m"], 0)
    room = values["standpipe_length_m"] or room
    if height > room:
        raise InputError(
            "loop_floods", field="return_leg.standpipe_length_m", level=height, room=float(room)
        )
    return height


def _steady_state(loop: Loop, level: float, values: Settings) -> SteadyState:
    top, losses = loop.riser.height, loop.losses(level)
    heights = np.linspace(0, top, _PROFILE_POINTS)
    lengths = np.array([zone.lengths(level) for zone in loop.zones]).sum(axis=0)
    holdups = np.array([zone.holdups(level, 0.0, top) for zone in loop.zones]).sum(axis=0)
    return {
        "riser_pa": float(loop.riser_drop(level, 0.0, top)),
        "standpipe_pa": float(sum(losses.values())),
        "standpipe_level_m": _standpipe_level(loop, level, values),
        "minimum_fluidization_m_s": float(minimum_fluidization(loop.solids, loop.gas)),
        "terminal_velocity_m_s": float(terminal_velocity(loop.solids, loop.gas)),
        "regions": {
            name: {
                "length_m": length,
                "porosity": 1 - holdup / length if length else None,
                "mass_kg": holdup * loop.solids.density * loop.riser.area,
            }
            for name, length, holdup in zip(REGIONS, lengths, holdups, strict=True)
        },
        "losses_pa": {name: np.asarray(pa).item() for name, pa in losses.items()},
        "masses_kg": {
            **{name: float(mass) for name, mass in loop.masses(level).items()},
            "dead": values["dead_inventory_kg"],
        },
        "dust_outlet_loss_pa": {
            name: float(loss(loop.cyclone_velocity, loop.gas.density))
            for name, loss in DUST_OUTLET_LOSSES.items()
        },
        "profile": {
            "height_m": heights.tolist(),
            "porosity": np.ravel(loop.porosity(level, heights)).tolist(),
            "pressure_pa": np.ravel(loop.riser_drop(level, heights, top)).tolist(),
        },
    }


def _measured_points(loop: Loop, level: float, readings: LoopReadings) -> Readings:
    """The readings as the plots need them: pressures agree with the model at the highest tap."""
    points: Readings = {}
    if "porosity" in readings:
        heights, measured = readings["porosity_height_m"], readings["porosity"]
        points["porosity"] = {"height_m": heights, "porosity": measured}
        predicted = loop.porosity(level, np.array(heights))
        points["porosity_mae"] = rigs.mean_error(predicted, np.array(measured))
    if "tap_height_m" in readings:
        highest, pressure = max(
            zip(readings["tap_height_m"], readings["tap_pressure_pa"], strict=True)
        )
        shift = float(loop.riser_drop(level, highest, loop.riser.height) - pressure)

        def shifted(heights: list[float], pressures: list[float]) -> Pressures:
            return {"height_m": heights, "pressure_pa": [pa + shift for pa in pressures]}

        points["riser_taps"] = shifted(readings["tap_height_m"], readings["tap_pressure_pa"])
        if "return_tap_height_m" in readings:
            points["return_taps"] = shifted(
                readings["return_tap_height_m"], readings["return_tap_pressure_pa"]
            )
    return points


def _with_dead_inventory(document: LoopDocument, dead: float) -> LoopDocument:
    tuning = document.get("calibration", {}) | {"dead_inventory_kg": dead}
    mark = case.rig_mark(document | {"calibration": tuning})
    return document | {"calibration": tuning | {"rig_mark": mark}}


def answer(request: Request[RigQuestion]) -> LoopAnswer:
    rigs.refuse_fit_with_score(request.question)
    if request.question["score"]:
        return score.score(request.databank, request.progress)
    document = cast(LoopDocument, request.document)
    loop = case.loop_of(document)
    primary, total = "operation.primary_velocity_m_s", "operation.total_velocity_m_s"
    total = total if "total_velocity_m_s" in document["operation"] else primary
    case.check_circulation(loop, primary, total, "operation.solids_flux_kg_m2_s")
    runs = fit.runs_of(document)
    fitted: Fitted = {}
    warnings: list[Notice] = []
    if request.question["fit"]:
        request.progress(0)
        fitted["fit"], warnings = fit.fit_dead_inventory(document, loop, runs)
        document = _with_dead_inventory(document, fitted["fit"]["dead_inventory_kg"])
    values = case.settings(document)
    level = _level(loop, values)
    state = _steady_state(loop, level, values)
    readings = _measured_points(loop, level, case.readings_of(document))
    if runs:
        readings["riser"] = fit.predicted_beside_measured(runs, values["dead_inventory_kg"])
    warnings += case.case_warnings(document, loop)
    span = max(state["riser_pa"], state["standpipe_pa"]) / float(loop.gas.pressure)
    if span > _MOST_PRESSURE_CHANGE:
        warnings.append(notice("loop_gas_expands", change_pct=from_si(span, "%")))
    return {
        **fitted,
        **state,
        "readings": readings,
        "known_error": score.KNOWN_ERROR,
        "warnings": warnings,
    }


def _adopt(result: Result[LoopAnswer], _: int) -> Document:
    numbers = result["results"]
    assert "fit" in numbers
    document = cast(LoopDocument, result["case"])
    return cast(Document, _with_dead_inventory(document, numbers["fit"]["dead_inventory_kg"]))


EQUIPMENT = Equipment("loop", SECTIONS, case.examine, example="pecora-loop")
STUDY = Study("loop", QUESTION, answer, "loop", "example", _adopt, caseless_flag="score")
