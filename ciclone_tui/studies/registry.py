"""The kinds of equipment and the studies, imported only when used, and how one is asked.

`studies/<name>.py` holds the `STUDY` (and the `EQUIPMENT`), and `reports/<group>/<name>.py` its
`VIEW`. One with several parts has a folder instead, with `study.py` or `view.py` in it.
"""

import math
from collections.abc import Mapping
from datetime import datetime
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, cast

from ciclone_tui import __version__
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import clean_document, clean_section, in_field, slips
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.notices import distinct
from ciclone_tui.case.equipment import Equipment, Findings
from ciclone_tui.studies.study import (
    Answer,
    Answered,
    AnyResult,
    Files,
    Measurements,
    Progress,
    Question,
    Request,
    Result,
    Study,
)

# Each of these is also a study, a subcommand and an item of Outros Equipamentos.
OTHER_EQUIPMENT = ("chamber", "loop", "dryer")
# Each study, with the folder of `reports/` that holds its view.
CASE_STUDIES = {
    "calc": "prediction",
    "compare": "prediction",
    "check": "plant",
    "trend": "plant",
    "calibrate": "plant",
    "system": "plant",
    "sweep": "analysis",
    "sensitivity": "analysis",
    "size": "design",
    "optimum": "design",
    "field": "analysis",
    "plates": "design",
    "alternatives": "design",
    "quote": "design",
    "stack-test": "databank",
    **dict.fromkeys(OTHER_EQUIPMENT, "equipment"),
}
DATABANK_STUDIES = dict.fromkeys(("rank", "fit"), "databank")
STUDIES = CASE_STUDIES | DATABANK_STUDIES

_KIND = Field("equipment", kind="choice", choices=("cyclone", *OTHER_EQUIPMENT))


def home_of(package: str, name: str, in_folder: str) -> ModuleType:
    """The module `name`; or, where that is a folder, its module `in_folder`."""
    module = import_module(f"{package}.{name.replace('-', '_')}")
    return (
        import_module(f"{module.__name__}.{in_folder}") if hasattr(module, "__path__") else module
    )


def study_named(name: str) -> Study[Answer]:
    study: Study[Answer] = home_of("ciclone_tui.studies", name, "study").STUDY
    return study


@cache
def equipment_named(name: str) -> Equipment:
    package = "ciclone_tui.studies" if name in OTHER_EQUIPMENT else "ciclone_tui.case"
    equipment: Equipment = home_of(package, name, "study").EQUIPMENT
    return equipment


def equipment_of(document: Mapping[str, Any]) -> Equipment:
    if not (kind := document.get("equipment")):
        return equipment_named("cyclone")
    with in_field("equipment"):
        return equipment_named(_KIND.read(kind))


def require_equipment(document: Mapping[str, Any], needed: str, *or_else: str) -> None:
    if (given := equipment_of(document).name) not in (needed, *or_else):
        raise InputError("wrong_equipment", given=given, needed=needed)


def examine(document: Document) -> Findings:
    """What a cleaned case implies, with any likely slips of units first."""
    equipment = equipment_of(document)
    derived, warnings = equipment.examine(document)
    return Findings(derived, distinct([*slips(document, equipment.sections), *warnings]))


def checked_case(raw: Mapping[str, Any]) -> Document:
    """A case as typed or read, cleaned and known to be possible; or an InputError."""
    equipment = equipment_of(raw)
    document = clean_document(raw, equipment.sections)
    equipment.examine(document)
    return equipment.upgraded(document)


class Plain(list[Any]):
    """A long list that JSON can hold as it is, so that `plain` need not walk it."""


def plain(value: Any) -> Any:
    """NumPy's numbers and arrays as JSON's, with None for what is not finite."""
    if value is None or type(value) is str:
        return value
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        finite = set(map(type, value)) <= {float} and math.isfinite(sum(value))
        return list(value) if finite or type(value) is Plain else [plain(item) for item in value]
    return plain(value.tolist()) if hasattr(value, "tolist") else value


def as_json(result: AnyResult) -> dict[str, Any]:
    """What `--format json` gives."""
    return {"study": result["study"], **result["results"], "derived": result["derived"]}


def ask(
    study: Study[Answered],
    document: Document,
    question: Mapping[str, Any],
    databank: Measurements,
    progress: Progress = lambda _: None,
    known_decimal: str = ".",
    files: Files | None = None,
    history: Any = None,
) -> Result[Answered]:
    """Answers `study` for a checked case, and records all that the answer came from."""
    if document:
        require_equipment(document, study.equipment, *study.also_for)
    study = study.for_case(document)
    asked = clean_section(study.question, question, known_decimal=known_decimal)
    document = {} if asked.get(study.caseless_flag) else document
    findings = examine(document) if document else Findings({}, [])
    request = Request(
        document,
        study.question.with_defaults(asked),
        databank,
        progress,
        known_decimal,
        files or {},
        history,
        findings.warnings,
    )
    numbers = cast(Answer, study.answer(request))
    doubtful = slips({"question": asked}, [study.question])
    of_case = [] if study.moves_case else findings.warnings
    of_case = [item for item in of_case if item["code"] not in study.ignores]
    numbers["warnings"] = distinct([*of_case, *doubtful, *numbers.get("warnings", [])])
    result: Result[Answered] = {
        "study": study.name,
        "version": __version__,
        "date": datetime.now().astimezone().isoformat(timespec="seconds"),
        "case": document,
        "derived": plain(findings.derived),
        "question": cast(Question, asked),
        "results": plain(numbers),
    }
    if files:
        result["files"] = files
    return result
