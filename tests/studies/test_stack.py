"""Emissions as permits state them. Expected values are recomputed by hand, none published."""

import csv
from pathlib import Path

import numpy as np
import pytest

from ciclone_tui.case.stack import limit_verdict
from ciclone_tui.models.cyclone import Feed
from ciclone_tui.models.emission import physical_diameter, share_below

BOILER = """
format = 1
[operation]
temperature_c = 180
flow_m3_h = 12000
gas = "flue"
dust = "fly-ash"
solids_loading_g_m3 = 5
[geometry]
family = "stairmand"
body_diameter_m = 1.4
[particles]
diameter_um = [1, 2, 4, 7, 12, 20, 35, 60, 100]
mass_pct = [2, 4, 8, 12, 18, 20, 18, 12, 6]
"""
WET_NORMAL = 453.15 / 273.15
FIGURES = ("emission_t_day", "emission_mg_nm3", "pm10_kg_h", "pm2_5_kg_h")


@pytest.fixture(autouse=True)
def boiler():
    Path("boiler.dad").write_text(BOILER)


def sets(*changes):
    return [word for change in changes for word in ("--set", change)]


@pytest.fixture
def rating(as_json):
    def rate(*changes, method="lapple"):
        found = as_json("calc", "boiler.dad", "--efficiency", method, *sets(*changes))
        return found["efficiency"][method]

    return rate


def test_fine_fractions_follow_the_aerodynamic_size():
    feed = Feed(np.array([1, 2, 4, 7, 12]) * 1e-6, [0.15, 0.25, 0.35, 0.2, 0.05])
    sizes = physical_diameter(np.array([[2.5e-6], [10e-6]]), 2200)
    assert sizes.ravel() == pytest.approx([1.6599454e-6, 6.7156678e-6], rel=1e-4)
    assert share_below(feed, sizes).ravel() == pytest.approx([0.221227, 0.829623], rel=1e-4)
    assert share_below(feed, feed.percentile(0.5)) == pytest.approx(0.5)
    assert np.isnan(share_below(feed, 0.9e-6))
    assert share_below(feed, 13e-6) == pytest.approx(1)


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ((), WET_NORMAL / 0.89),
        (("reference_o2_pct=6",), 1189.51619 / 750),
        (("pressure_kpa=202.65",), WET_NORMAL / 0.89 / 2),
        (("gas=air",), WET_NORMAL),
        (("gas=air", "water_pct=20", "dry_o2_pct=16", "reference_o2_pct=11"), WET_NORMAL / 0.4),
    ],
)
def test_the_concentration_is_dry_normal_and_at_the_reference_oxygen(rating, changes, factor):
    found = rating(*changes)
    assert found["emission_mg_nm3"] == pytest.approx(1000 * factor * found["emission_g_m3"])
    assert found["emission_t_day"] == pytest.approx(0.024 * found["emission_kg_h"])
    assert 0 < found["pm2_5_kg_h"] < found["pm10_kg_h"] < found["emission_kg_h"]


@pytest.mark.parametrize("typed", ["solids_loading_g_nm3=8", "solids_loading_g_m3=8000 mg/Nm3"])
def test_a_loading_may_be_per_normal_cubic_metre(rating, typed):
    actual = rating(f"solids_loading_g_m3={8 / WET_NORMAL}")
    assert rating(typed)["emission_kg_h"] == pytest.approx(actual["emission_kg_h"])


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        (("gas=air", "reference_o2_pct=6"), "stack.reference_o2_pct"),
        (("reference_o2_pct=21",), "stack.reference_o2_pct"),
        (("gas=steam", "limit_mg_nm3=50"), "stack.water_pct"),
        (("limit_mg_nm3=-5",), "stack.limit_mg_nm3"),
    ],
)
def test_an_impossible_stack_names_its_field(ciclone, changes, field):
    done = ciclone("calc", "boiler.dad", *sets(*changes))
    assert done.status and field in done.err


def test_a_gas_that_is_only_typed_says_what_was_assumed(ciclone, as_json):
    assert "stack.dry_o2_pct" in ciclone("calc", "coury", *sets("reference_o2_pct=6")).err
    found = as_json("check", "coury", *sets("limit_mg_nm3=50", "gas_density_kg_m3=3"))
    assert {"stack_taken_dry", "stack_pressure_assumed"} <= {w["code"] for w in found["warnings"]}


def test_the_verdict_respects_the_band(rating):
    low, high = rating(method="recommended")["band"]["emission_mg_nm3"]
    for limit, verdict in [(1.01 * high, "meets"), (0.99 * high, "cannot_tell"),
                           (1.01 * low, "cannot_tell"), (0.99 * low, "exceeds")]:  # fmt: skip
        assert rating(f"limit_mg_nm3={limit}", method="recommended")["limit_verdict"] == verdict
    assert rating("limit_mg_nm3=1e5")["limit_verdict"] == "cannot_tell"
    assert limit_verdict(100, [None, None]) == "cannot_tell"
    assert "limit_verdict" not in rating()


@pytest.mark.parametrize("command", ["calc", "compare", "check", "sweep", "batch"])
def test_every_study_gives_the_figures_and_the_verdict(ciclone, command):
    Path("boiler.dad").write_text(BOILER + "[stack]\nlimit_mg_nm3 = 10\nreference_o2_pct = 6\n")
    Path("log.csv").write_text("solids_loading_g_nm3\n8\n")
    words = [command, "boiler.dad", *["log.csv"] * (command == "batch"), "--lang", "en"]
    first = next(csv.DictReader(ciclone(*words, "--format", "csv").out.splitlines()))
    assert all(float(first[key]) > 0 for key in FIGURES)
    assert first["limit_verdict"] == "exceeds"
    report = ciclone(*words, "--format", "text").out
    assert "exceeds" in report.lower() and "mg/Nm³" in report
    assert max(map(len, report.splitlines())) <= 76
