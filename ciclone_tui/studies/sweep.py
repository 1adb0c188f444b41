"""Efficiency and pressure drop while one input is varied and the others are held."""

from functools import partial

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import (
    CHAMBER,
    CYCLONE_SECTIONS,
    FLUE_GAS,
    GEOMETRY,
    OPERATION,
    OPTIONS,
)
from ciclone_tui.base.documents import in_field, locate, tables_of, with_value
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document, Field, Section, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import to_figures
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies.case.cyclone import case_of, case_warnings
from ciclone_tui.studies.case.gas_and_dust import at_state, state_warnings
from ciclone_tui.studies.case.method_fields import EFFICIENCY_METHODS, PRESSURE_DROP_METHODS
from ciclone_tui.studies.case.rating import or_error, rate_efficiency, rate_pressure_drop
from ciclone_tui.studies.registry import checked_case, examine
from ciclone_tui.studies.study import Numbers, Request, Study

_NUMERIC = [
    (section, field)
    for section in (OPERATION, GEOMETRY, OPTIONS, CHAMBER, FLUE_GAS)
    for field in section.fields
    if field.kind in ("number", "integer")
]
VARIABLES = {field.key: field for _, field in _NUMERIC}
_STATE = ("temperature_c", "pressure_kpa")

QUESTION = Section(
    "question",
    (
        Field(
            "vary",
            kind="choice",
            default="inlet_velocity_m_s",
            choices=tuple(VARIABLES),
            aliases={f"{section.name}.{field.key}": field.key for section, field in _NUMERIC},
            choice_name=lambda key: VARIABLES[key].label,
        ),
        # Text, because their unit and bounds are those of the input that is varied.
        Field("from", kind="text", worded_as="sweep_from"),
        Field("to", kind="text", worded_as="sweep_to"),
        Field("points", "", 2, limits.POINTS, kind="integer", default=11, worded_as="sweep_points"),
        Field("stage", "", 1, limits.STAGES, kind="integer", worded_as="sweep_stage"),
        EFFICIENCY_METHODS,
        PRESSURE_DROP_METHODS,
    ),
)


def _name(document: Document, question: Values) -> str:
    key, later = question["vary"], (question["stage"] or 1) - 1
    if later > (most := len(document.get("stages", []))):
        raise InputError("out_of_bounds", field="stage", bounds=f"1 .. {most + 1}")
    if key in CHAMBER and "chamber" not in document:
        raise InputError("nothing_to_vary", field="vary")
    return f"stages.{later}.{key}" if later and key in GEOMETRY else key


def _present_value(document: Document, name: str) -> float:
    path, section, key = locate(document, CYCLONE_SECTIONS, name)
    typed = next(values for at, _, values in tables_of(document, CYCLONE_SECTIONS) if at == path)
    value = section.with_defaults(examine(document).derived.get(path, {}) | typed)[key]
    return float(value) if isinstance(value, int | float) else 0.0


def _values(document: Document, name: str, question: Values, known_decimal: str) -> list[float]:
    """An end left blank is half, or one and a half times, the present value."""
    field, present, ends = VARIABLES[question["vary"]], _present_value(document, name), []
    for key, share in (("from", 0.5), ("to", 1.5)):
        with in_field(key):
            if question[key] is not None:
                ends.append(field.read_number(question[key], known_decimal))
            elif present:
                ends.append(min(max(share * present, field.low), field.high))
            else:
                raise InputError("missing")
    if ends[0] == ends[1]:
        raise InputError("empty_sweep", field="to")
    values = np.linspace(ends[0], ends[1], question["points"])
    whole = field.kind == "integer"
    return list(dict.fromkeys(round(v) if whole else to_figures(v, 10) for v in values))


def _point(document: Document, name: str, value: float, methods: dict[str, list[str]]) -> Numbers:
    try:
        if name in _STATE:
            varied = at_state(document, **{name: value})
        else:
            varied = checked_case(with_value(document, CYCLONE_SECTIONS, name, value))
        case = case_of(varied)
    except InputError as error:
        return {"value": value, "error": notice(error.code, **error.parameters)}
    return {
        "value": value,
        "inlet_velocity_m_s": case.plant.unit().velocity,
        "efficiency": {
            method: or_error(partial(rate_efficiency, case, EFFICIENCY[method]))
            for method in methods["efficiency"]
        },
        "pressure_drop": {
            method: or_error(partial(rate_pressure_drop, case, PRESSURE_DROP[method]))
            for method in methods["pressure_drop"]
        },
        "warnings": case_warnings(varied, case.plant),
    }


def _figures(point: Numbers) -> list[str]:
    items = (*point.get("efficiency", {}).values(), *point.get("pressure_drop", {}).values())
    return [repr(item | {"warnings": None}) for item in items]


def answer(request: Request) -> Numbers:
    document, question = request.document, request.question
    calibration = case_of(document).calibration
    methods = {
        group: question[group] or [calibration[f"{group}_method"]]
        for group in ("efficiency", "pressure_drop")
    }
    name = _name(document, question)
    warnings: list[Notice] = state_warnings(document) if name in _STATE else []
    if question["vary"] in GEOMETRY and "calibration" in document:
        document = {key: document[key] for key in document if key != "calibration"}
        warnings.append(notice("swept_uncalibrated"))
    values, points = _values(document, name, question, request.known_decimal), []
    for done, value in enumerate(values):
        request.progress(done / len(values))
        points.append(_point(document, name, value, methods))
    if all(_figures(point) == _figures(points[0]) for point in points) and "error" not in points[0]:
        warnings.append(notice("no_effect"))
    return {
        "variable": question["vary"],
        "methods": methods,
        "points": points,
        "warnings": warnings,
    }


STUDY = Study("sweep", QUESTION, answer)
