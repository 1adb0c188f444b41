"""A sweep of a loop or of a dryer: its own study, asked at each value of one input."""

from typing import Any, NotRequired, TypedDict

from ciclone_tui.base.documents import clean_document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values, without
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.studies.registry import ask, equipment_named, equipment_of, study_named
from ciclone_tui.studies.stepping import input_named
from ciclone_tui.studies.study import Answer, Request, Study
from ciclone_tui.studies.sweep_range import (
    RangeQuestion,
    range_fields,
    values_of,
    variables_of,
)

# Each rig, with the input that is varied unless another is asked for.
_USUAL = {"loop": "solids_flux_kg_m2_s", "dryer": "air_temperature_c"}
RIGS = tuple(_USUAL)
# What was measured belongs to one operating point.
_MEASURED = ("readings", "other_runs")
_LEFT_OUT = ("readings", "profile", "known_error")


class RigPoint(TypedDict):
    """Its other keys are those of the rig's own answer. An impossible one has only its `error`."""

    value: float
    warnings: NotRequired[list[Notice]]
    error: NotRequired[Notice]


class RigSweepAnswer(Answer):
    variable: str
    points: list[RigPoint]
    known_error: Values


def _varied(rig: str) -> list[Section]:
    unused = (*_MEASURED, "dryer_body")
    return [section for section in equipment_named(rig).sections if section.name not in unused]


def rig_variable(rig: str, key: str) -> Field:
    return variables_of(_varied(rig))[key]


def _answer(request: Request[RangeQuestion]) -> RigSweepAnswer:
    rig, key = equipment_of(request.document), request.question["vary"]
    document, item = without(request.document, _MEASURED), input_named(request.document, key)
    values, warnings = values_of(item.field, item.value, request.question, request.known_decimal)
    points: list[Any] = []
    known_error: Values = {}
    for value in values:
        request.progress(len(points) / len(values))
        try:
            varied = clean_document(item.put(document, value), rig.sections)
            found: Any = ask(study_named(rig.name), varied, {}, request.databank)["results"]
        except InputError as error:
            points.append({"value": value, "error": notice(error.code, **error.parameters)})
        else:
            points.append({"value": value, **without(found, _LEFT_OUT)})
            known_error = found["known_error"]
    return {"variable": key, "points": points, "known_error": known_error, "warnings": warnings}


def rig_sweep(rig: str) -> Study[RigSweepAnswer]:
    question = Section[RangeQuestion]("question", tuple(range_fields(_varied(rig), _USUAL[rig])))
    return Study("sweep", question, _answer, rig, moves_case=True)
