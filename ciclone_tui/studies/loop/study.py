"""A circulating fluidized bed: its porosity profile, its pressures and where its solids are."""

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document, Field, Section, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.loop.circuit import Loop
from ciclone_tui.models.loop.particles import minimum_fluidization, terminal_velocity
from ciclone_tui.models.loop.return_leg import DUST_OUTLET_LOSSES
from ciclone_tui.studies.loop import case as loop_case
from ciclone_tui.studies.loop import fit as loop_fit
from ciclone_tui.studies.loop import score as loop_score
from ciclone_tui.studies.loop.fields import SECTIONS
from ciclone_tui.studies.study import Equipment, Numbers, Request, Result, Study
from ciclone_tui.studies.trust import rigs

REGIONS = ("dense", "transition", "dilute")
_PROFILE_POINTS = 81
# The gas has one density all round, which fails once the pressure changes by this share.
_MOST_PRESSURE_CHANGE = 0.2

QUESTION = Section(
    "question",
    (
        Field("fit", kind="flag", worded_as="loop_fit"),
        Field("score", kind="flag", worded_as="loop_score"),
    ),
)


def _level(loop: Loop, values: Values) -> float:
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


def _standpipe_level(loop: Loop, level: float, values: Values) -> float:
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


def _steady_state(loop: Loop, level: float, values: Values) -> Numbers:
    top, losses = loop.riser.height, loop.losses(level)
    heights = np.linspace(0, top, _PROFILE_POINTS)
    lengths = np.array([zone.lengths(level) for zone in loop.zones]).sum(axis=0)
    holdups = np.array([zone.holdups(level, 0.0, top) for zone in loop.zones]).sum(axis=0)
    return {
        "riser_pa": loop.riser_drop(level, 0.0, top),
        "standpipe_pa": sum(losses.values()),
        "standpipe_level_m": _standpipe_level(loop, level, values),
        "minimum_fluidization_m_s": minimum_fluidization(loop.solids, loop.gas),
        "terminal_velocity_m_s": terminal_velocity(loop.solids, loop.gas),
        "regions": {
            name: {
                "length_m": length,
                "porosity": 1 - holdup / length if length else None,
                "mass_kg": holdup * loop.solids.density * loop.riser.area,
            }
            for name, length, holdup in zip(REGIONS, lengths, holdups, strict=True)
        },
        "losses_pa": losses,
        "masses_kg": loop.masses(level) | {"dead": values["dead_inventory_kg"]},
        "dust_outlet_loss_pa": {
            name: loss(loop.cyclone_velocity, loop.gas.density)
            for name, loss in DUST_OUTLET_LOSSES.items()
        },
        "profile": {
            "height_m": heights,
            "porosity": loop.porosity(level, heights),
            # Above that at the riser's top.
            "pressure_pa": loop.riser_drop(level, heights, top),
        },
    }


def _measured_points(loop: Loop, level: float, readings: Values) -> Numbers:
    """The readings as the plots need them: pressures agree with the model at the highest tap."""
    points: Numbers = {}
    if "porosity" in readings:
        heights, measured = readings["porosity_height_m"], readings["porosity"]
        points["porosity"] = {"height_m": heights, "porosity": measured}
        predicted = loop.porosity(level, np.array(heights))
        points["porosity_mae"] = rigs.mean_error(predicted, np.array(measured))
    if "tap_height_m" in readings:
        highest, pressure = max(
            zip(readings["tap_height_m"], readings["tap_pressure_pa"], strict=True)
        )
        shift = loop.riser_drop(level, highest, loop.riser.height) - pressure
        for name, prefix in (("riser_taps", "tap"), ("return_taps", "return_tap")):
            if f"{prefix}_height_m" in readings:
                points[name] = {
                    "height_m": readings[f"{prefix}_height_m"],
                    "pressure_pa": np.array(readings[f"{prefix}_pressure_pa"]) + shift,
                }
    return points


def _with_dead_inventory(document: Document, dead: float) -> Document:
    tuning = document.get("calibration", {}) | {"dead_inventory_kg": dead}
    mark = loop_case.rig_mark(document | {"calibration": tuning})
    return document | {"calibration": tuning | {"rig_mark": mark}}


def answer(request: Request) -> Numbers:
    rigs.refuse_fit_with_score(request.question)
    if request.question["score"]:
        return loop_score.score(request.databank, request.progress)
    document, loop = request.document, loop_case.loop_of(request.document)
    primary, total = "operation.primary_velocity_m_s", "operation.total_velocity_m_s"
    total = total if "total_velocity_m_s" in document["operation"] else primary
    loop_case.check_circulation(loop, primary, total, "operation.solids_flux_kg_m2_s")
    runs = loop_fit.runs_of(document)
    numbers: Numbers = {}
    warnings: list[Notice] = []
    if request.question["fit"]:
        request.progress(0)
        numbers["fit"], warnings = loop_fit.fitted(document, loop, runs)
        document = _with_dead_inventory(document, numbers["fit"]["dead_inventory_kg"])
    values = loop_case.settings(document)
    level = _level(loop, values)
    numbers |= _steady_state(loop, level, values)
    numbers["readings"] = _measured_points(loop, level, loop_case.readings_of(document))
    if runs:
        numbers["readings"]["riser"] = loop_fit.compared(runs, values["dead_inventory_kg"])
    warnings += loop_case.case_warnings(document, loop)
    span = max(numbers["riser_pa"], numbers["standpipe_pa"]) / (1000 * values["pressure_kpa"])
    if span > _MOST_PRESSURE_CHANGE:
        warnings.append(notice("loop_gas_expands", change_pct=float(100 * span)))
    return numbers | {"known_error": loop_score.KNOWN_ERROR, "warnings": warnings}


def _adopt(result: Result[Numbers], _: int) -> Document:
    return _with_dead_inventory(result["case"], result["results"]["fit"]["dead_inventory_kg"])


EQUIPMENT = Equipment("loop", SECTIONS, loop_case.examine, example="pecora-loop")
STUDY = Study("loop", QUESTION, answer, "loop", "example", _adopt, caseless_flag="score")
