"""`ciclone batch`. Expected values are recomputed by `calc` and `check`, one row at a time."""

import csv
import io
import json
import random
from pathlib import Path

import pytest

from ciclone_tui.base.messages import LANGUAGES
from ciclone_tui.base.notices import notice, notices_of
from ciclone_tui.case.cyclone import case_of, case_warnings
from ciclone_tui.case.diplegs import diplegs_in
from ciclone_tui.case.figures import COLLECTION, PASCALS
from ciclone_tui.case.performance import rate_efficiency, rate_pressure_drop
from ciclone_tui.case.ratings import or_error
from ciclone_tui.files import stored
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.reports.plant.batch.view import Tally
from ciclone_tui.studies.batch import rating as study
from ciclone_tui.studies.batch.rating import Batch, Row, at_reading


def write(text, name="log.csv"):
    Path(name).write_text(text)
    return name


def random_values(generator):
    return {
        "temperature_c": generator.choice([-90, 20, 60, 300, 1500]),
        "inlet_velocity_m_s": 10 ** generator.uniform(-0.5, 2.2),
        "pressure_kpa": generator.choice([1, 101.325, 300, 9000]),
        "solids_loading_g_m3": generator.choice([0, 1, 50, 5000]),
        "gas": generator.choice(["air", "steam"]),
    }


METHODS = list(zip(EFFICIENCY, [*PRESSURE_DROP, *PRESSURE_DROP], strict=False))


@pytest.mark.parametrize(
    ("example", "efficiency", "pressure_drop"),
    [*(("stairmand", *pair) for pair in METHODS), ("fcc-regenerator", "recommended", "barth")],
)
def test_each_row_is_the_single_case(example, efficiency, pressure_drop):
    document, generator = stored.load_example(example).content, random.Random(3)
    if example != "stairmand":
        document["chamber"] = {"length_m": 9, "width_m": 4, "height_m": 3}
    rows = [Row(line, random_values(generator)) for line in range(25)]
    batch = Batch(document, {"efficiency": efficiency, "pressure_drop": pressure_drop})
    [rated] = batch.rate(rows)
    assert [item.row for item in rated] == rows
    for item in rated:
        today = at_reading(document, item.row.values)
        case = case_of(today)
        parts = (
            or_error(lambda: rate_efficiency(case, batch.efficiency)),  # noqa: B023
            or_error(lambda: rate_pressure_drop(case, batch.pressure_drop)),  # noqa: B023
        )
        single, expected = parts[0] | parts[1], case_warnings(today, case.plant)
        expected += notices_of(diplegs_in(today, case).rules())
        for part in parts:
            expected += part.get("warnings", [{"code": "method_inapplicable"}])
            for key, ends in part.get("band", {}).items():
                single |= {f"{key}_low": ends[0], f"{key}_high": ends[1]}
        for key in (f.key + end for f in (*COLLECTION, PASCALS) for end in ("", *study.ENDS)):
            value = single.get(key)
            value = pytest.approx(value, rel=1e-5) if value is not None and value == value else None
            assert item.figures.get(key) == value, key
        assert {w["code"] for w in item.warnings} == {w["code"] for w in expected}


def test_the_verdict_and_a_typed_gas_follow_the_quick_check(ciclone, as_json):
    typed = ["--set", "gas_density_kg_m3=1.3", "--set", "gas_viscosity_cp=0.02"]
    ciclone("check", "stairmand", *typed, "--pressure-drop-pa", 800, "--store", "plant.dad")
    readings = [(20, 500, 800), (200, 500, 800), (20, 900, 800)]
    lines = ["temperature_c,flow_m3_h,pressure_drop_pa", *(",".join(map(str, r)) for r in readings)]
    rows = as_json("batch", "plant.dad", write("\n".join(lines)))["rows"]
    assert [row["verdict"] for row in rows] == ["normal", "high", "low"]
    for row, (temperature, flow, pa) in zip(rows, readings, strict=True):
        flags = ["--temperature-c", temperature, "--flow-m3-h", flow, "--pressure-drop-pa", pa]
        single = as_json("check", "plant.dad", *flags)
        efficiency = single["efficiency"]["recommended"]
        assert row["expected_pa"] == pytest.approx(single["reading"]["expected_pa"])
        assert row["overall_pct"] == pytest.approx(efficiency["overall_pct"])
        assert all({"code": item["code"]} in row["warnings"] for item in single["warnings"])
    assert as_json("batch", "stairmand", "log.csv")["rows"][0]["verdict"] == "uncalibrated"


def test_a_bad_row_is_reported_and_the_rest_go_on(ciclone, monkeypatch):
    monkeypatch.setattr(study, "_CHUNK_ROWS", 3)
    log = write("tag,particle_density_kg_m3\nA,900\nB,x\nC,0.5\nD,2000\nE,2500")
    done = ciclone("batch", "stairmand", log, "--lang", "en")
    rows = list(csv.DictReader(io.StringIO(done.out)))
    assert done.status == 2
    assert [(row["line"], row["tag"], row["error"], bool(row["pa"])) for row in rows] == [
        ("2", "A", "", True),
        ("3", "B", "not_a_number", False),
        ("4", "C", "gas_denser", False),
        ("5", "D", "", True),
        ("6", "E", "", True),
    ]
    assert "log.csv: line 3: particle_density_kg_m3" in done.err
    assert "line 4" in done.err
    assert len(json.loads(ciclone("batch", "stairmand", log, "--format", "json").out)["rows"]) == 5


def test_a_method_that_cannot_rate_one_row_leaves_the_other_figures(as_json):
    log = write("temperature_c\n20\n2900\n30")
    rows = as_json("batch", "kim-lee-i-1", log, "--efficiency", "leith-licht")["rows"]
    assert [bool(row["cut_diameter_um"]) for row in rows] == [True, False, True]
    assert all(row["pa"] for row in rows)
    bare = as_json("batch", "dirgo-leith-15", log, "--efficiency", "zenz-adapted")["rows"]
    assert all(row["pa"] and {"code": "method_inapplicable"} in row["warnings"] for row in bare)


def test_a_normal_loading_is_taken_to_the_state_of_each_row(as_json):
    def rows(title, *loadings):
        lines = map(",".join, zip(("273.15,101.325", "0,303.975"), loadings, strict=True))
        log = write("\n".join([f"temperature_c,pressure_kpa,{title}", *lines]))
        return as_json("batch", "stairmand", log)["rows"]

    normal, actual = rows("Loading (mg/Nm3)", "8000", "8000"), rows("Loading (g/m3)", "4", "24")
    for key in ("overall_pct", "emission_kg_h", "pa"):
        assert [row[key] for row in normal] == pytest.approx([row[key] for row in actual])


def test_methods_are_named_by_their_titles(ciclone):
    flags = ["--efficiency", "zenz-adapted", "--format", "text"]
    done = ciclone("batch", "dirgo-leith-15", write("temperature_c\n20"), *flags)
    assert f"O método {EFFICIENCY['zenz-adapted'].title}" in done.out


def test_warnings_with_one_code_are_each_worded():
    keys = ("cut_size_factor", "pressure_drop_factor")
    warnings = [notice("calibrated", parameter=key, factor=1.2) for key in keys]
    tally, chunk = Tally(), study.Chunk([Row(2, {})])
    chunk.warnings.lists[0] = warnings
    tally.add(chunk)
    assert [item["parameter"] for item in tally.warnings()] == list(keys)


def test_the_csv_opens_in_excel_and_holds_no_formula(ciclone):
    log = write("pa,=Nota,temperature_c\n1,=1+1 ação,20.5")
    assert ciclone("batch", "stairmand", log, "--output", "out.csv")[:2] == (0, "")
    header, row = Path("out.csv").read_bytes().decode().splitlines()
    assert header.startswith("\ufeffline;pa_1;'=Nota;temperature_c;overall_pct;")
    assert row.startswith("2;1;'=1+1 ação;20,5;")
    assert ciclone("batch", "stairmand", log, "--ascii").out.isascii()


def test_a_column_left_unused_marks_every_row(ciclone):
    done = ciclone("batch", "stairmand", write("TI-1 (K),flow_m3_h\n400,500"))
    assert done.status == 0
    assert "column_unused" in done.out
    assert "TI-1 (K)" in done.err


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_report_fits(ciclone, language):
    log = write(f"Hora;Vazão;ΔP (mmH2O)\n{'x' * 90};500;80\n\x1b[2J;-1;80\n11:00;90000;")
    done = ciclone("batch", "stairmand", log, "--format", "text", "--lang", language, "--ascii")
    assert done.out.isascii()
    assert "\x1b" not in done.out
    assert max(map(len, done.out.splitlines())) <= 76


@pytest.mark.parametrize(
    "flags", [["--output", "log.csv"], ["--output", "a.dad"], ["--efficiency", "none"]]
)
def test_bad_usage(ciclone, flags):
    done = ciclone("batch", "stairmand", write("temperature_c\n20"), *flags)
    assert (done.status, done.out, Path("log.csv").read_text()) == (2, "", "temperature_c\n20")
