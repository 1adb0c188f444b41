"""The types of cases and questions agree with the field tables, and mypy holds code to them."""

import re
from pathlib import Path
from types import NoneType, UnionType
from typing import get_args, get_origin, get_type_hints

import pytest
from mypy import api as mypy

from ciclone_tui.base.case_types import Document, RunDocument
from ciclone_tui.base.run_fields import RUN_SECTIONS
from ciclone_tui.reports.export.stl import STL, StlQuestion
from ciclone_tui.studies.batch import rating
from ciclone_tui.studies.dryer.case import DryerDocument
from ciclone_tui.studies.loop.fields import LoopDocument
from ciclone_tui.studies.registry import OTHER_EQUIPMENT, STUDIES, equipment_named, study_named

TYPES = {
    "number": float,
    "integer": int,
    "choice": str,
    "text": str,
    "flag": bool,
    "numbers": list[float],
    "choices": list[str],
    "texts": list[str],
}
CASES = {"cyclone": Document, "chamber": Document, "loop": LoopDocument, "dryer": DryerDocument}


def declared(typed):
    """Each key's types, apart from None."""
    return {
        key: set(get_args(hint) if isinstance(hint, UnionType) else [hint]) - {NoneType}
        for key, hint in get_type_hints(typed).items()
    }


def implied(section):
    return {
        field.key: {TYPES[field.kind]}
        | ({str} if field.kind == "number" and field.choices else set())
        for field in section.fields
    }


def declared_by_path(case):
    paths = {}
    for name, hint in get_type_hints(case).items():
        table = get_args(hint)[0] if get_origin(hint) is list else hint
        if table is str:
            paths["", name] = {str}
        else:
            paths |= {(name, key): types for key, types in declared(table).items()}
    return paths


def implied_by_path(sections):
    return {(each.name, key): types for each in sections for key, types in implied(each).items()}


@pytest.mark.parametrize("name", ["cyclone", *OTHER_EQUIPMENT])
def test_a_case_has_the_keys_of_its_fields(name):
    fields, keys = implied_by_path(equipment_named(name).sections), declared_by_path(CASES[name])
    # A chamber's case is a cyclone's with fewer fields.
    assert fields == ({path: keys[path] for path in fields} if name == "chamber" else keys)


def test_a_run_has_the_keys_of_its_fields_and_of_a_case():
    assert declared_by_path(RunDocument) == declared_by_path(Document) | implied_by_path(
        RUN_SECTIONS
    )


ASKING = [name for name in STUDIES if study_named(name).question.fields]


@pytest.mark.parametrize("name", ASKING)
def test_a_study_takes_the_keys_of_its_question(name):
    study = study_named(name)
    (typed,) = get_args(get_type_hints(study.answer)["request"])
    assert declared(typed) == implied(study.question)
    may_be_blank = {
        key for key, hint in get_type_hints(typed).items() if NoneType in get_args(hint)
    }
    assert may_be_blank == {
        f.key for f in study.question.fields if f.default is None and not f.required
    }


@pytest.mark.parametrize(
    ("typed", "section"), [(rating.BatchQuestion, rating.QUESTION), (StlQuestion, STL)]
)
def test_the_other_questions_have_the_keys_of_their_fields(typed, section):
    assert declared(typed) == implied(section)


SLIPS = """
from ciclone_tui.base.case_types import Document, OptionsTable, StackTable

def read(case: Document, either: OptionsTable | StackTable) -> object:
    return [
        case["option"],  # option
        case.get("geometri"),  # geometri
        "stak" in case,  # stak
        "inlets" not in case.get("options", {}),  # inlets
        case.get("options", {}).get("barth", 1),  # barth
        case.get("stack", {}).get("water_pct"),
        case.keys() & {"bed", "stage"},  # stage
        case.keys() >= {"beds"},  # beds
        "inlet" in either,
        "water" in either,  # water
    ]
"""


def test_mypy_refuses_a_misspelt_key_however_it_is_read(monkeypatch, tmp_path):
    monkeypatch.chdir(Path(__file__).parents[1])
    (tmp_path / "slips.py").write_text(SLIPS)
    said = mypy.run(["--cache-dir", str(tmp_path), str(tmp_path / "slips.py")])[0]
    assert set(re.findall(r'has no key "(\w+)"', said)) == set(re.findall(r"# (\w+)", SLIPS))
