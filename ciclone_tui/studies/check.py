"""The operator's quick check: what to expect today, and whether the gauge agrees."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.case_fields import FLOW_KEYS, MEASUREMENTS, OPERATION
from ciclone_tui.base.case_types import CalibrationTable, Document
from ciclone_tui.base.chosen_units import typed_unit
from ciclone_tui.base.documents import TYPED_AS
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Section, by_key
from ciclone_tui.base.notices import Notice, Rule, notice, notices_of, rule
from ciclone_tui.base.seriousness import no_method_holds
from ciclone_tui.base.units import convert, from_si, to_figures, to_si
from ciclone_tui.case.calibration import calibrated
from ciclone_tui.case.changes import state_rules, with_operation
from ciclone_tui.case.cyclone import Case, case_of, case_warnings
from ciclone_tui.case.diplegs import diplegs_in
from ciclone_tui.case.performance import rate_efficiency, rate_pressure_drop, total_pa
from ciclone_tui.case.ratings import Ratings, or_error
from ciclone_tui.models.cyclone import Array, Real
from ciclone_tui.models.gas import actual_per_normal
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.studies.study import Answer, Request, Result, Study

# Repeated readings of one cyclone in the databank mostly stay this close to their own mean.
TOLERANCE = 0.15
# Beyond this ratio of velocities the healthy reading is stretched too far.
MOST_STRETCH = 1.5
# Beyond the recommended band on either side: likely a slip of units, or not healthy at all.
_MOST_DISAGREEMENT = 2.5
# A reading this many times off is more often in another unit than a fault.
_LEAST_SLIP = 4
EXTRAPOLATION = "extrapolation"
_GAUGE_UNITS = ("mmH2O", "mbar", "kPa", "Pa")
_OF_TODAY = (*FLOW_KEYS, "temperature_c")


class CheckQuestion(TypedDict):
    inlet_velocity_m_s: float | None
    flow_m3_h: float | None
    flow_nm3_h: float | None
    flow_kg_h: float | None
    dry_flow_nm3_h: float | None
    temperature_c: float | None
    pressure_drop_pa: float | None
    typed_as: list[str] | None


QUESTION = Section[CheckQuestion](
    "question",
    (
        *(OPERATION[key]._replace(required=False) for key in _OF_TODAY),
        MEASUREMENTS["pressure_drop_pa"]._replace(low=1e-3, worded_as="gauge_pa"),
        TYPED_AS,
    ),
    alternatives=(FLOW_KEYS,),
)


class Reading(TypedDict):
    """The gauge's reading, held against the healthy one."""

    pa: float | None
    expected_pa: float | None
    verdict: str | None
    normal_pa: NotRequired[list[float]]
    deviation_pct: NotRequired[float | None]


class CheckAnswer(Answer, Ratings):
    inlet_velocity_m_s: float
    flow_m3_h: float
    temperature_c: float
    gas_density_kg_m3: float
    # A result stored by release 1.0 lacks these three.
    solids_loading_g_m3: NotRequired[float]
    flow_nm3_h: NotRequired[float]
    pressure_kpa: NotRequired[float]
    reading: Reading


def healthy_pa(case: Case, method: PressureDropMethod) -> Array | None:
    """The stored healthy reading, carried by `method` to the case's velocity, gas and loading."""
    stored = case.calibration
    reading, velocity = stored["healthy_pa"], stored["healthy_velocity_m_s"]
    density = stored["healthy_gas_density_kg_m3"]
    if not (reading and velocity and density):
        return None
    plant, loading = case.plant, stored["healthy_loading_g_m3"]
    dust = plant.dust if loading is None else replace(plant.dust, loading=to_si(loading, "g/m³"))
    then = replace(plant.at_velocity(velocity), gas=replace(plant.gas, density=density), dust=dust)
    # A pressure factor would cancel, and one of release 1.0 would hide the loading.
    now = case._replace(calibration=stored | {"pressure_drop_factor": None})
    carried: Array = reading * total_pa(now, method) / total_pa(now._replace(plant=then), method)
    return carried


def verdict(case: Case, method: PressureDropMethod, measured_pa: Real) -> NDArray[np.str_]:
    """`normal`, `high` or `low` against the healthy reading. Without one, `uncalibrated`: the
    published methods are too loose to tell a fouled cyclone from a sound one."""
    expected = healthy_pa(case, method)
    if expected is None:
        return np.full(np.shape(measured_pa), "uncalibrated")
    return verdict_on(measured_pa / expected - 1)


def verdict_on(excess: Real) -> NDArray[np.str_]:
    """`excess` is the share by which a reading is above the expected one."""
    return np.where(excess > TOLERANCE, "high", np.where(excess < -TOLERANCE, "low", "normal"))


def _reading(case: Case, method: PressureDropMethod, measured: float | None) -> Reading:
    healthy = healthy_pa(case, method)
    expected = None if healthy is None else float(healthy)
    reading: Reading = {"pa": measured, "expected_pa": expected, "verdict": None}
    if expected:
        reading["normal_pa"] = [expected * (1 - TOLERANCE), expected * (1 + TOLERANCE)]
    if measured is not None:
        reading["verdict"] = str(verdict(case, method, measured))
        reading["deviation_pct"] = from_si(measured / expected - 1, "%") if expected else None
    return reading


def stretch_rules(case: Case) -> Iterator[Rule]:
    if then := case.calibration["healthy_velocity_m_s"]:
        stretch = case.plant.unit().velocity / then
        too_far = (stretch < 1 / MOST_STRETCH) | (stretch > MOST_STRETCH)
        yield rule("far_from_healthy", too_far, velocity_m_s=then)


def unused_healthy(case: Case) -> Iterator[Notice]:
    """For a study that predicts a pressure drop: the healthy reading, if it says otherwise."""
    with suppress(NotApplicable):
        if (pa := healthy_pa(case, case.pressure_drop_method)) is not None:
            predicted = total_pa(case, case.pressure_drop_method)
            if verdict_on(pa / predicted - 1) != "normal":
                yield notice("healthy_unused", pa=float(pa), predicted_pa=float(predicted))


def _doubts_on_healthy(case: Case, method: PressureDropMethod) -> Iterator[Notice]:
    if (expected := healthy_pa(case, method)) is not None:
        ratio = float(expected / total_pa(case, method))
        if not 1 / _MOST_DISAGREEMENT <= ratio <= _MOST_DISAGREEMENT:
            yield notice("healthy_doubtful", ratio=ratio)


def is_far_off(measured: float | None, expected: float | None) -> bool:
    """Whether a reading is so far from the expected one that a slip is likelier than a fault."""
    return bool(measured and expected and not 1 / _LEAST_SLIP <= measured / expected <= _LEAST_SLIP)


def _is_ordinary(pa: float, expected: float) -> bool:
    return 1 / _MOST_DISAGREEMENT <= pa / expected <= _MOST_DISAGREEMENT


def _gauge_slips(measured: float | None, expected: float) -> Iterator[Notice]:
    """A reading that is far off, and would be ordinary with a decimal mark or in another unit."""
    if measured is None or not is_far_off(measured, expected):
        return
    own = typed_unit("Pa")
    # Without its mark the reading is a whole number, in the unit that it was typed in.
    typed = ((unit, to_figures(convert(measured, "Pa", unit), 7)) for unit in (own, *_GAUGE_UNITS))
    unit, whole = next((each for each in typed if each[1].is_integer()), ("", 0))
    for shift in (10, 100) if unit else ():
        if _is_ordinary(measured / shift, expected):
            yield notice("mark_slip", typed=whole, typed_unit=unit, meant=whole / shift)
    value = convert(measured, "Pa", own)
    for unit in _GAUGE_UNITS:
        if _is_ordinary(to_si(value, unit), expected):
            given = {"field": "gauge_pa", "value": value, "unit": own}
            meant = convert(value, unit, own)
            yield notice("unit_slip", **given, likely_unit=unit, likely_value=meant)
            return


def _flow_slips(request: Request[CheckQuestion], today: Case, expected: float) -> Iterator[Notice]:
    """A flow far from the case's own is doubted if it would be ordinary as a velocity, or the
    reverse; or if the gauge reads what the case's own flow would give."""
    question, velocity = by_key(request.question), float(today.plant.unit().velocity)
    key = next((key for key in FLOW_KEYS if question[key] is not None), None)
    usual = float(case_of(request.document).plant.unit().velocity) if key else velocity
    if not key or _is_ordinary(velocity, usual):
        return
    unit = typed_unit(OPERATION[key].unit)
    value = convert(question[key], OPERATION[key].unit, unit)
    other, meant = "m/s", value
    if unit == other:
        other = typed_unit("m³/h")
        meant = velocity * to_si(value, other) / float(today.plant.flow)
    given, measured = {"field": key, "value": value, "unit": unit}, question["pressure_drop_pa"]
    if _is_ordinary(meant, usual):
        yield notice("unit_slip", **given, likely_unit=other, likely_value=value * meant / velocity)
    elif measured and _is_ordinary(measured, expected * (usual / velocity) ** 2):
        own = value * usual / velocity
        yield notice("unusual_value", **given, low=own / MOST_STRETCH, high=own * MOST_STRETCH)


def answer(request: Request[CheckQuestion]) -> CheckAnswer:
    question = request.question
    today = with_operation(request.document, {key: question.get(key) for key in _OF_TODAY})
    case = case_of(today)
    efficiency = case.efficiency_method
    pressure_drop = case.pressure_drop_method
    moved = today["operation"]["temperature_c"] != request.document["operation"]["temperature_c"]
    reading = _reading(case, pressure_drop, question["pressure_drop_pa"])
    expected = float(reading["expected_pa"] or total_pa(case, pressure_drop))
    drop, gas = rate_pressure_drop(case, pressure_drop), case.plant.gas
    if reading["expected_pa"]:
        # The method then gives only a ratio, and the level is the cyclone's own.
        drop["warnings"] = [item for item in drop["warnings"] if item["code"] != EXTRAPOLATION]
    of_case = case_warnings(today, case.plant)
    slips = list(_flow_slips(request, case, expected))
    # What is expected of the gauge follows from the flow, so a wrong flow is no fault of the gauge.
    if not slips and not no_method_holds(of_case):
        slips = list(_gauge_slips(reading["pa"], expected))
    normal_flow = case.plant.flow / actual_per_normal(gas.temperature, gas.pressure)
    return {
        "inlet_velocity_m_s": float(case.plant.unit().velocity),
        "flow_m3_h": from_si(float(case.plant.flow), "m³/h"),
        "temperature_c": today["operation"]["temperature_c"],
        "gas_density_kg_m3": float(case.plant.gas.density),
        "solids_loading_g_m3": from_si(float(case.plant.dust.loading), "g/m³"),
        "flow_nm3_h": from_si(float(normal_flow), "Nm³/h"),
        "pressure_kpa": from_si(float(gas.pressure), "kPa"),
        "efficiency": {efficiency.id: or_error(lambda: rate_efficiency(case, efficiency))},
        "pressure_drop": {pressure_drop.id: drop},
        "reading": reading,
        "warnings": [
            *slips,
            *of_case,
            *notices_of(diplegs_in(today, case).rules()),
            *notices_of(stretch_rules(case)),
            *_doubts_on_healthy(case, pressure_drop),
            *notices_of(state_rules(today, moved)),
        ],
    }


def adopt(result: Result[CheckAnswer], _: int) -> Document:
    """Stores the gauge's reading as the healthy one."""
    numbers = result["results"]
    if numbers["reading"]["pa"] is None:
        raise InputError("missing", field="pressure_drop_pa")
    loading = numbers.get("solids_loading_g_m3")
    state: CalibrationTable = {
        "healthy_velocity_m_s": to_figures(numbers["inlet_velocity_m_s"], 6),
        "healthy_gas_density_kg_m3": to_figures(numbers["gas_density_kg_m3"], 6),
        "healthy_loading_g_m3": None if loading is None else to_figures(loading, 6),
    }
    return calibrated(result["case"], {"healthy_pa": numbers["reading"]["pa"], **state})


STUDY = Study("check", QUESTION, answer, adopt=adopt, log="drift", moves_case=True)
