"""The command line, the app and the library give one answer to one question."""

import json
import warnings
from pathlib import Path
from types import SimpleNamespace

import pytest

from ciclone_tui import api
from ciclone_tui.base.errors import InputError
from ciclone_tui.files import preferences, stored
from ciclone_tui.files.lookup import path_named
from ciclone_tui.studies.registry import DATABANK_STUDIES, STUDIES, study_named
from ciclone_tui.studies.registry import as_json as json_of
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import naming_files, results
from ciclone_tui.tui.session import Session

# Its dimensions were partly assumed, which only its file can tell.
RUN = "compiled-a-01"
QUESTIONS = {
    "calc": (RUN, {}),
    "compare": (RUN, {}),
    "check": (RUN, {"pressure_drop_pa": 500}),
    "trend": (RUN, {}),
    "sweep": (RUN, {"vary": "temperature_c", "to": "80", "points": 3}),
    "system": (RUN, {}),
    "sensitivity": (RUN, {"change_pct": 10}),
    "size": ("boiler-duty", {"target_pct": 85}),
    "optimum": ("stairmand", {"max_pa": 900}),
    "field": (RUN, {}),
    "plates": (RUN, {"thickness_mm": 1}),
    "alternatives": (None, {"cases": [RUN, "stairmand"]}),
    "calibrate": ("multicyclone", {"overall_pct": 85, "date": "2025-03-14"}),
    "quote": (
        RUN,
        {"cut_um": 3, "at_pa": 800, "at_flow_m3_h": 90, "at_temperature_c": 20}
        | {"at_density_kg_m3": 2000},
    ),
    "stack-test": ("stairmand", {"feed": "feed.csv", "emission": "fine.csv", "overall_pct": 80}),
    "chamber": ("settling-chamber", {}),
    "loop": ("pecora-loop", {}),
    "dryer": ("silva-dryer", {}),
    "rank": (None, {}),
    "fit": (None, {"runs": ["dirgo-leith-15"]}),
}


def command(name, case, question):
    words = ["databank"] * (name in DATABANK_STUDIES) + [name] + [case] * bool(case)
    for key, value in question.items():
        flag = [] if key in study_named(name).keys_of_cases else ["--" + key.replace("_", "-")]
        words += [*flag, *(value if isinstance(value, list) else [value])]
    return words


def in_the_app(name, case, question):
    session = Session({}, "unicode", preferences.databank_folder({}))
    if case:
        session.case_file = stored.load(path_named(case, session.databank))
        session.case = stored.case_in(session.case_file)
        session.run = session.case_file if session.case_file.kind == "run" else None
    result = naming_files.answer(session, study_named(name), session.case or {}, question)
    return json_of(results._with_loaded_run(SimpleNamespace(session=session), result))


@pytest.mark.parametrize("name", STUDIES)
def test_all_three_agree_on_every_study(ciclone, as_json, name):
    case, question = QUESTIONS[name]
    ciclone("psd", "--median-um", 12, "--gsd", 2.5, "--output", "feed.csv")
    ciclone("psd", "--median-um", 3, "--gsd", 2, "--output", "fine.csv")
    expected = as_json(*command(name, case, question))
    assert api.run(name, case and api.load_case(case), **question) == expected
    assert in_the_app(name, case, question) == expected
    if RUN in (case, *question.get("cases", ())):
        assert "assumed_in_runs" in json.dumps(expected)


def test_a_loaded_run_stays_a_plain_dict_and_keeps_its_warning(as_json):
    case = api.load_case(RUN)
    assert type(case) is dict
    assert api.calculate(json.loads(json.dumps(case))) == as_json("calc", RUN)
    own = api.calculate(case | {"title": "Our own cyclone"})
    assert "assumed_in_runs" not in json.dumps(own)


def test_settings_and_their_warning_reach_the_library(as_json):
    expected = as_json("calc", "coury", "--set", "temperature_c=400")
    assert {"code": "gas_left_behind"} in expected["warnings"]
    assert api.run("calc", "coury", set={"temperature_c": 400}) == expected
    assert api.run("calc", "coury", set=["temperature_c=400"]) == expected


def test_alternatives_take_cases_that_are_in_no_file():
    named = api.run("alternatives", ["coury", "stairmand"])
    held = api.run("alternatives", [api.load_case("coury"), Path("stairmand")])
    assert json.dumps(held).replace("#1", "coury") == json.dumps(named)


def test_a_loaded_run_keeps_its_warning_among_alternatives():
    held = api.run("alternatives", [api.load_case(RUN), "stairmand"])
    assert "assumed_in_runs" in json.dumps(held)
    session = Session({}, "unicode", preferences.databank_folder({}))
    file = stored.load(path_named(RUN, session.databank))
    session.open_case(stored.case_in(file), file)
    question = {"cases": [*naming_files.places_of(session).held, "stairmand"]}
    result = naming_files.answer(session, study_named("alternatives"), {}, question)
    assert "assumed_in_runs" in json.dumps(result["results"])


@pytest.mark.parametrize("example", ["boiler-duty", "pecora-loop"])
@pytest.mark.parametrize(
    "words",
    [
        "calc",
        "compare",
        "check",
        "trend",
        "trend gauge.csv",
        "plates --thickness-mm 2",
        "calibrate --overall-pct 80",
        "batch gauge.csv",
        "log --import gauge.csv",
        "stl --output c.stl",
        "alternatives stairmand",
    ],
)
def test_a_case_that_cannot_be_asked_is_named(ciclone, words, example):
    Path("mine.dad").write_bytes(stored.load_example(example).data)
    Path("gauge.csv").write_text("time,pressure_drop_pa\n2025-03-14 08:00,900\n")
    name, *rest = words.split()
    status, _, errors = ciclone(name, "mine.dad", *rest)
    assert status == 2
    assert errors.startswith("ciclone: mine.dad: ")


def test_an_example_is_named_without_its_folder(ciclone):
    for *words, name in (
        ("calc", "boiler-duty"),
        ("loop", RUN),
        ("alternatives", "stairmand", "pecora-loop"),
    ):
        assert ciclone(*words, name).err.startswith(f"ciclone: {name}: ")


def test_the_library_and_the_app_name_such_a_case_too():
    Path("mine.dad").write_bytes(stored.load_example("boiler-duty").data)
    with pytest.raises(ValueError, match=r"^mine\.dad: this case has no cyclone"):
        api.run("calc", "mine.dad")
    with pytest.raises(ValueError, match=r"^target_pct: "):
        api.run("size", "mine.dad", target_pct=100)
    session = Session({}, "unicode", preferences.databank_folder({}))
    session.case_file = stored.load(Path("mine.dad").absolute())
    error = InputError("wrong_equipment", given="cyclone", needed="loop")
    assert Desk.problem(SimpleNamespace(session=session), error).lines[0].startswith("mine.dad: ")


def test_a_number_will_do_where_a_flag_takes_text(as_json):
    expected = as_json("sweep", "coury", "--vary", "flow_m3_h", "--from", 400.125, "--to", 900)
    assert api.run("sweep", "coury", vary="flow_m3_h", from_=400.125, to=900) == expected


def test_the_trend_of_a_table(as_json):
    days = [f"2025-03-{day:02d} 08:00,{900 + 5 * day}" for day in range(1, 29)]
    Path("gauge.csv").write_text("\n".join(["time,pressure_drop_pa", *days]))
    answer = api.run("trend", "stairmand", readings=Path("gauge.csv"))
    assert len(answer["readings"]) == 28
    assert answer == as_json("trend", "stairmand", "gauge.csv")


@pytest.mark.parametrize(
    ("arguments", "question", "words"),
    [
        (("sweeep", "coury"), {}, "unknown study"),
        (("calc",), {}, "needs a case"),
        (("calc", 3), {}, "a case is a dict"),
        (("calc", "coury"), {"eficiency": "barth"}, "efficiency"),
        (("alternatives", "coury"), {}, "list of cases"),
        (("size", "boiler-duty"), {"target_pct": 120}, "target_pct"),
    ],
)
def test_a_bad_question_is_a_value_error(arguments, question, words):
    with pytest.raises(ValueError, match=words):
        api.run(*arguments, **question)


def test_feeds_are_those_of_psd(as_json):
    table = as_json("psd", "--median-um", 20, "--gsd", 3, "--output", "lab.csv")
    for feed in (api.log_normal_feed(20e-6, 3), api.read_feed("lab.csv")):
        assert feed.diameters * 1e6 == pytest.approx(table["diameter_um"])
        assert feed.fractions * 100 == pytest.approx(table["mass_pct"], abs=1e-3)
    with pytest.raises(ValueError, match="takes SI"):
        api.log_normal_feed(20, 3)


def test_a_temperature_meant_as_celsius_is_pointed_out():
    with pytest.warns(UserWarning, match="150 °C is 423.15 K") as given:
        cold = api.gas("air", 150)
    assert given[0].filename == __file__
    cyclone = api.Cyclone(api.standard_geometry("stairmand", 0.3), 15, cold, api.Dust(2000))
    with pytest.warns(UserWarning, match="150 K"):
        api.cut_size(cyclone)
    assert api.efficiency_warnings(cyclone)[0]["field"] == "temperature_c"
    with warnings.catch_warnings(action="error"):
        api.gas("air", [253, 423.15])
