"""Diplegs and wear. Expected values are recomputed by hand from hydrostatics; none is published."""

import csv
import math
from pathlib import Path

import pytest

from ciclone_tui.case.calibration import geometry_mark
from ciclone_tui.files import stored
from ciclone_tui.models.dipleg import Dipleg, flux

METHODS = ("--efficiency", "lapple", "--pressure-drop", "shepherd-lapple")


def sets(*changes):
    return [word for change in changes for word in ("--set", change)]


def codes(holder):
    return {(warning["code"], warning.get("stage")) for warning in holder["warnings"]}


@pytest.mark.parametrize(("drop", "valve", "level"), [(980, 0, 1.562288), (2490, 200, 2.107199)])
def test_the_worked_levels(drop, valve, level):
    leg = Dipleg(0.15, math.nan, 1, valve, 400, 320, 1)
    assert (leg.level(drop), leg.least_length(drop)) == pytest.approx((level, level + 1))
    assert flux(10.74, 0.15) == pytest.approx(607.759676)


def test_each_leg_carries_its_catch_against_every_drop_before_it(as_json):
    found = as_json("calc", "fcc-regenerator", *METHODS)
    stages = found["efficiency"]["lapple"]["stages"]
    drops = [stage["pa"] for stage in found["pressure_drop"]["shepherd-lapple"]["stages"]]
    flow = found["derived"]["operation"]["flow_m3_h"] / 3600 / 4
    legs = zip(found["diplegs"], stages, (0.15, 0.1), (drops[0], sum(drops) + 200), strict=True)
    for leg, stage, diameter, held in legs:
        caught = flow * stage["loading_g_m3"] / 1000 * stage["overall_pct"] / 100
        assert leg["flux_kg_m2_s"] == pytest.approx(caught / (math.pi * diameter**2 / 4))
        assert leg["level_m"] == pytest.approx((held / 9.80665 + 400) / 320)
        assert leg["least_length_m"] == pytest.approx(leg["level_m"] + 1)
        assert (leg["flooded"], leg["highest_level_m"]) == (False, None)
    assert found["outlet_velocity_m_s"] == pytest.approx(flow / (math.pi * 0.75**2 / 4))


def test_a_short_leg_floods_and_one_just_long_enough_may(ciclone, as_json):
    leg = as_json("calc", "fcc-regenerator")["diplegs"][1]
    assert leg["highest_level_m"] > leg["level_m"]
    for extra, code in [(-0.01, "dipleg_floods"), (0.01, "dipleg_may_flood")]:
        length = sets(f"stages.1.dipleg_length_m={leg['least_length_m'] + extra}")
        for study in ("calc", "compare", "check"):
            assert (code, 2) in codes(as_json(study, "fcc-regenerator", *length))
    short = sets("dipleg_length_m=2")
    assert as_json("calc", "fcc-regenerator", *short)["diplegs"][0]["flooded"]
    report = ciclone("calc", "fcc-regenerator", *short, "--lang", "en").out
    assert "FLOOD" in report and "── Diplegs" in report


def test_the_csv_has_a_row_for_each_leg(ciclone, as_json):
    text = ciclone("calc", "fcc-regenerator", "--format", "csv", "--lang", "en").out
    rows = csv.DictReader(text.splitlines())
    levels = [float(row["level_m"]) for row in rows if row["quantity"] == "dipleg"]
    legs = as_json("calc", "fcc-regenerator")["diplegs"]
    assert levels == pytest.approx([leg["level_m"] for leg in legs], rel=1e-4)


def test_a_batch_and_a_sweep_warn_only_where_the_leg_floods(as_json):
    Path("log.csv").write_text("flow_nm3_h\n60000\n200000\n")
    flows = ("--vary", "flow_nm3_h", "--from", 60000, "--to", 200000, "--points", 2)
    for rows in (
        as_json("batch", "fcc-regenerator", "log.csv")["rows"],
        as_json("sweep", "fcc-regenerator", *flows)["points"],
    ):
        assert ["dipleg_floods" in dict(codes(row)) for row in rows] == [False, True]


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ("dipleg_diameter_m=0.12", ("dipleg_flux", 1)),
        ("flow_nm3_h=66000", ("inlet_wears", 1)),
        ("flow_nm3_h=48000", ("inlet_slow", 2)),
        ("outlet_diameter_m=0.45", ("outlet_wears", 1)),
        ("dust_outlet_diameter_m=0.17", ("cone_flux", 1)),
        ("dust=sand", ("dipleg_needs_densities", 1)),
    ],
)
def test_each_warning_comes_only_with_its_cause(as_json, change, warning):
    assert warning not in codes(as_json("calc", "fcc-regenerator", *METHODS))
    assert warning in codes(as_json("calc", "fcc-regenerator", *METHODS, *sets(change)))


def test_another_dust_needs_its_own_densities(as_json):
    sand = ("calc", "fcc-regenerator", *METHODS, *sets("dust=sand"))
    assert as_json(*sand)["diplegs"][0]["level_m"] is None
    leg = as_json(*sand, *sets("bed_density_kg_m3=1200", "dipleg_density_kg_m3=1000"))["diplegs"][0]
    assert leg["level_m"] == pytest.approx((leg["pa"] / 9.80665 + 1200) / 1000)


@pytest.mark.parametrize(
    ("case", "change", "field"),
    [
        ("fcc-regenerator", "dipleg_diameter_m=150", "geometry.dipleg_diameter_m"),
        ("fcc-regenerator", "stages.1.dipleg_submergence_m=7", "stages.1.dipleg_submergence_m"),
        ("fcc-regenerator", "dipleg_length_m=-1", "geometry.dipleg_length_m"),
        ("coury", "dipleg_length_m=2", "geometry.dipleg_diameter_m"),
    ],
)
def test_an_impossible_leg_names_its_field(ciclone, case, change, field):
    done = ciclone("calc", case, *sets(change))
    assert done.status == 2 and field in done.err


def test_a_dipleg_does_not_undo_a_calibration():
    case = stored.load_example("coury").content
    legged = case | {"geometry": case["geometry"] | {"dipleg_diameter_m": 0.05}}
    assert geometry_mark(legged) == geometry_mark(case)


def test_a_gauge_across_both_stages_narrows_the_second_leg_alone(ciclone, as_json):
    ciclone("calibrate", "fcc-regenerator", "--pressure-drop-pa", 3000, "--store", "own.dad")
    legs = as_json("calc", "own.dad")["diplegs"]
    spare = [(leg["highest_level_m"] - leg["level_m"]) * 320 * 9.80665 / leg["pa"] for leg in legs]
    assert spare == pytest.approx([0.30, 0.05], abs=0.005)
