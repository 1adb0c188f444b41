"""Slips that must give neither a confident figure nor a message about something never typed."""

import csv
import shutil
from pathlib import Path

import pytest

from ciclone_tui import api

MEASURED = Path(__file__).parent / "frozen" / "release-1.2" / "measured.dad"


def imported(ciclone, *days):
    shutil.copy(MEASURED, "plant.dad")
    rows = "".join(f"{day} 08:00,326,400\n" for day in days)
    Path("readings.csv").write_text(f"time,flow_m3_h,pressure_drop_pa\n{rows}")
    assert ciclone("log", "plant.dad", "--import", "readings.csv").status == 0
    lines = Path("plant.log.csv").read_text(encoding="utf-8-sig").splitlines()
    return list(csv.DictReader(lines, delimiter=";" if ";" in lines[0] else ","))


def test_an_import_without_a_healthy_reading_expects_nothing(ciclone):
    (entry,) = imported(ciclone, "2025-01-20")
    assert (entry["verdict"], entry["expected_pa"]) == ("uncalibrated", "")


@pytest.mark.parametrize("missing", ["0001-01-01", "01/01/0001"])
def test_an_exports_missing_date_is_not_in_2001(ciclone, missing):
    entries = imported(ciclone, "2025-01-20", missing, "2025-01-21")
    assert [entry["time"][:10] for entry in entries] == ["2025-01-20", "2025-01-21"]
    done = ciclone("calibrate", "plant.dad", "--pressure-drop-pa", 400, "--date", missing)
    assert done.status == 2
    assert "--date" in done.err


@pytest.mark.parametrize(
    ("flow", "warned", "judged"), [(10_000, False, True), (2000, True, True), (2.8, True, False)]
)
def test_a_quote_carried_to_an_impossible_loss_is_not_plausible(as_json, flow, warned, judged):
    claim = ("--cut-um", 5, "--at-pa", 1000, "--at-density-kg-m3", 2000, "--at-temperature-c", 20)
    answer = as_json("quote", "boiler-duty", *claim, "--at-flow-m3-h", flow)
    assert ("quote_loss_too_high" in {item["code"] for item in answer["warnings"]}) == warned
    assert (answer["plausibility"] != "unknown") == judged


@pytest.mark.parametrize("flow", [1e-6, 1e9])
def test_a_measured_flow_at_its_bound_is_doubted_as_a_measurement(ciclone, flow):
    done = ciclone("calibrate", MEASURED, "--overall-pct", 85, "--flow-m3-h", flow, "--lang", "en")
    assert "!! No cut size gives the measurement (no. 3)" in done.out


def test_a_clients_name_keeps_to_its_line(ciclone):
    case = MEASURED.read_text().replace("format = 1", 'format = 1\nclient = "Usina\\nModelo"')
    Path("plant.dad").write_text(case)
    assert "Cliente: Usina Modelo" in ciclone("calc", "plant.dad").out


def test_the_library_removes_a_key_set_to_none():
    answer = api.run("calc", "coury", set={"solids_loading_g_m3": None})
    assert answer == api.run("calc", "coury", set="solids_loading_g_m3=")
    assert answer != api.run("calc", "coury", set=None)


@pytest.mark.parametrize("settings", [5, [("temperature_c", 20)]])
def test_the_library_says_what_set_takes(settings):
    with pytest.raises(ValueError, match="set: give a dict"):
        api.run("calc", "coury", set=settings)
