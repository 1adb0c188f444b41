"""`--column`, and the case's memory of it."""

import io
import json
import sys
from pathlib import Path

import pytest

from ciclone_tui.files import stored
from tests.imports.sizes.test_refusals import workbook

LOG = "Time,TT-101 (K),FT-7\n1:00,300,500\n"
FLAGS = ["--column", "TT-101=temperature_c", "--column", "FT-7=flow_m3_h"]


@pytest.fixture
def plant(ciclone):
    Path("log.csv").write_text(LOG)
    Path("plant.dad").write_bytes(b"# Ours\n" + stored.load_example("stairmand").data)


def first_row(done):
    row = json.loads(done.out)["rows"][0]
    return row.get("temperature_c"), row.get("flow_m3_h")


def test_the_case_remembers_its_columns_and_nothing_else(ciclone, plant):
    batch = ["batch", "plant.dad", "log.csv", "--format", "json"]
    before = stored.load(Path("plant.dad")).content
    assert ciclone(*batch).status == 2
    assert first_row(ciclone(*batch, *FLAGS, "--set", "units=4")) == (26.85, 500)
    assert first_row(ciclone(*batch)) == (26.85, 500)
    after = stored.load(Path("plant.dad"))
    assert after.content == before | {"columns": {"mapped": FLAGS[1::2]}}
    assert after.data.startswith(b"# Ours")
    assert first_row(ciclone(*batch, "--column", "ft-7=none")) == (26.85, None)
    assert ciclone("calc", "plant.dad").status == 0


def test_a_stored_mapping_is_understood(ciclone):
    Path("log.csv").write_text("TT-101 (K),FT-7,PT-3,Temp\n300,1000,-2,15\n")
    case = Path(__file__).parents[2] / "frozen" / "release-1.1" / "columns.dad"
    [row] = json.loads(ciclone("batch", case, "log.csv", "--format", "json").out)["rows"]
    assert (row["temperature_c"], row["pressure_kpa"]) == (26.85, 99.325)
    assert row["flow_nm3_h"] == pytest.approx(1699.01 * 273.15 / 288.706, rel=1e-5)


def test_an_example_is_left_as_it_is(ciclone, plant):
    done = ciclone("batch", "stairmand", "log.csv", *FLAGS, "--format", "json", "--lang", "en")
    assert first_row(done) == (26.85, 500)
    assert "not remembered" in done.err
    assert "columns" not in stored.load_example("stairmand").content


@pytest.mark.parametrize("entry", ["TT-101", "TT-101=colour", "TT-9=temperature_c"])
def test_a_bad_mapping_is_refused_and_forgotten(ciclone, plant, entry):
    before = Path("plant.dad").read_bytes()
    done = ciclone("batch", "plant.dad", "log.csv", "--column", entry)
    assert (done.status, done.out, Path("plant.dad").read_bytes()) == (2, "", before)
    assert "--column" in done.err


def test_a_sheet_is_chosen_by_its_name(ciclone, plant):
    header = ["Temp (C)", "Flow (m3/h)"]
    workbook(Jan=[header, [20, 400]], Março=[header, [30, 500]]).save("log.xlsx")
    batch = ["batch", "plant.dad", "log.xlsx", "--format", "json"]
    unasked, asked = ciclone(*batch), ciclone(*batch, "--sheet", "marco")
    assert (first_row(unasked), first_row(asked)) == ((20, 400), (30, 500))
    assert "--sheet" in unasked.err
    assert "--sheet" not in asked.err
    missing = ciclone(*batch, "--sheet", "Abril")
    assert (missing.status, "Jan, Março" in missing.err) == (2, True)
    assert ciclone("batch", "plant.dad", "log.csv", *FLAGS, "--sheet", "Jan").status == 2


def test_readings_from_standard_input(ciclone, plant, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(LOG.encode())))
    assert first_row(ciclone("batch", "plant.dad", "-", *FLAGS, "--format", "json")) == (26.85, 500)
