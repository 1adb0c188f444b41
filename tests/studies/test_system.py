"""Ducts and fan. Expected values are recomputed with fluids 1.3.1 and scipy's PCHIP and brentq."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator

from ciclone_tui import api
from ciclone_tui.files import stored
from ciclone_tui.models.installation import Fan
from ciclone_tui.reports.sections.side_by_side import side_by_side
from ciclone_tui.reports.toolkit.layout import text_lines
from ciclone_tui.studies.registry import checked_case
from ciclone_tui.studies.stepping import input_named, stepped

DUCT = {"diameter_m": 0.18, "length_m": 10, "bends": 3, "loss_coefficient": 1}
FAN = {"flow_m3_h": [0, 1000, 2000, 3000], "static_pa": [2600, 2450, 1900, 900]}
LINE = {
    "operation": {
        "temperature_c": 20,
        "flow_m3_h": 2000,
        "gas_density_kg_m3": 1.2,
        "gas_viscosity_cp": 0.0181,
    },
    "geometry": {"family": "stairmand", "body_diameter_m": 0.6},
    "ducts": [DUCT],
    "fan": FAN | {"other_loss_pa": 300},
}
DUSTY = LINE | {
    "operation": LINE["operation"] | {"particle_density_kg_m3": 1500, "solids_kg_h": 20},
    "particles": {"median_um": 15, "gsd": 2.5},
}


def changed(case=LINE, **tables):
    return case | {name: case.get(name, {}) | values for name, values in tables.items()}


def system(case, **question):
    return api.run("system", case, **question)


def codes(holder):
    return [item["code"] for item in holder["warnings"]]


def saved(case, name="line.dad"):
    stored.save("case", checked_case(case), Path(name))
    return name


def test_the_worked_figures():
    found = system(LINE, pressure_drop="shepherd-lapple")
    duty = found["duty"]
    assert duty["ducts"] == [pytest.approx({"velocity_m_s": 21.83, "pa": 812.6}, 2e-4)]
    assert (duty["cyclones_pa"], duty["static_pa"]) == pytest.approx((914.5, 2027), 2e-4)
    assert duty["line_kw"] == pytest.approx(2027 * 2000 / 3600 / 0.7 / 1000, 2e-4)
    assert found["operating"]["flow_m3_h"] == pytest.approx(1953, abs=0.5)
    faster = system(changed(fan={"speed_pct": 110}), pressure_drop="shepherd-lapple")
    assert faster["operating"]["flow_m3_h"] == pytest.approx(2149, abs=0.5)
    assert faster["speed_for_duty_pct"] == pytest.approx(found["speed_for_duty_pct"], 1e-4)
    enough = changed(fan={"speed_pct": found["speed_for_duty_pct"]})
    at_speed = system(enough, pressure_drop="shepherd-lapple")["operating"]
    assert at_speed["flow_m3_h"] == pytest.approx(2000, abs=0.5)


def test_our_pchip_is_scipys_and_is_never_extended():
    rng = np.random.default_rng(0)
    for count in [2, 3, 4, 7] * 20:
        flows, pressures = np.cumsum(rng.uniform(0.1, 2, count)), rng.integers(0, 5, count) * 1.0
        fan, between = Fan(flows, pressures), np.linspace(flows[0], flows[-1], 40)
        expected = PchipInterpolator(flows, pressures)(between)
        assert fan.pressure(between) == pytest.approx(expected, abs=1e-9)
        assert np.isnan(fan.pressure(flows[[0, -1]] * [0.99, 1.01])).all()


def test_a_fan_gives_less_pressure_in_thin_gas():
    thin = system(changed(operation={"gas_density_kg_m3": 0.6}))
    assert max(thin["curves"]["fan_pa"]) == pytest.approx(1300, 1e-3)


@pytest.mark.parametrize("more", [{}, {"stages": [{"family": "lapple", "body_diameter_m": 0.7}]}])
def test_the_dust_is_rated_again_with_its_rate_held(more):
    case = changed(DUSTY, fan={"speed_pct": 80}) | more
    running = system(case)["operating"]
    there = api.run("calc", case, set={"flow_m3_h": running["flow_m3_h"]})
    rated = there["efficiency"]["recommended"]
    assert running["emission_kg_h"] == pytest.approx(rated["emission_kg_h"])
    assert running["emission_kg_h"] == pytest.approx(20 * (1 - running["overall_pct"] / 100))
    assert running["cyclones_pa"] == pytest.approx(there["pressure_drop"]["recommended"]["pa"])
    curve = PchipInterpolator(np.multiply(FAN["flow_m3_h"], 0.8), FAN["static_pa"])
    assert running["static_pa"] == pytest.approx(0.64 * curve(running["flow_m3_h"]), 1e-4)
    low, high = running["band"]["flow_m3_h"]
    # At the lowest flow, the line with the cyclones' greatest loss needs all that the fan gives.
    other = {"other_loss_pa": 300 * (low / 2000) ** 2}
    needed = system(changed(case, operation={"flow_m3_h": low}, fan=other))["duty"]["band"]
    assert needed["static_pa"][1] == pytest.approx(0.64 * curve(low), 1e-3)
    assert low < running["flow_m3_h"] < high


@pytest.mark.parametrize(
    ("flows", "pressures", "crossing", "words"),
    [
        ([0, 500, 1000], [2600, 2550, 2450], "beyond_curve", "do not cross"),
        ([2500, 3000], [1500, 900], "below_curve", "do not cross"),
        ([0, 900, 1500, 3000], [900, 200, 1800, 100], "several", "more than once"),
        ([900, 1500, 1600], [200, 1800, 1750], "unstable", "unstable"),
    ],
)
def test_no_single_crossing_is_said_plainly(ciclone, flows, pressures, crossing, words):
    case = changed(fan={"flow_m3_h": flows, "static_pa": pressures})
    found = system(case)
    assert (found["crossing"], found["operating"]) == (crossing, None)
    assert words in " ".join(ciclone("system", saved(case), "--lang", "en").out.split())


def test_each_warning_on_the_line():
    wide = DUCT | {"diameter_m": 0.3}
    assert "duct_slow" in codes(system(DUSTY | {"ducts": [DUCT, wide]}))
    assert "duct_slow" not in codes(system(DUSTY | {"ducts": [wide | {"clean_gas": True}]}))
    assert "duct_slow" not in codes(system(LINE | {"ducts": [wide]}))
    assert "duct_dust_left_out" in codes(system(changed(DUSTY, operation={"solids_kg_h": 400})))
    bare = {name: DUSTY[name] for name in DUSTY.keys() - {"ducts", "fan"}}
    strained = codes(system(bare | {"fan": {"other_loss_pa": 11_000}}))
    assert {"no_ducts", "line_compresses", "hopper_leaks"} <= set(strained)
    assert not {"no_ducts", "line_compresses", "duct_dust_left_out"} & set(codes(system(DUSTY)))


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (LINE | {"ducts": [DUCT | {"diameter_m": 0}]}, "ducts.1.diameter_m"),
        (LINE | {"ducts": [DUCT, DUCT | {"length_m": -1}]}, "ducts.2.length_m"),
        (LINE | {"ducts": [DUCT | {"bends": 1.5}]}, "ducts.1.bends"),
        (LINE | {"ducts": [DUCT | {"roughness_mm": 95}]}, "ducts.1.roughness_mm"),
        (changed(fan={"flow_m3_h": [0, 1000, 1000, 3000]}), "fan.flow_m3_h"),
        (changed(fan={"flow_m3_h": [1000], "static_pa": [900]}), "fan.flow_m3_h"),
        (changed(fan={"static_pa": [900, 1900]}), "fan.static_pa"),
        (changed(fan={"static_pa": [900, 1900, 2450, 2600]}), "fan.static_pa"),
        (changed(fan={"speed_pct": 0}), "fan.speed_pct"),
    ],
)
def test_an_impossible_value_is_named(case, field):
    with pytest.raises(ValueError, match=field):
        system(case)


def test_a_calibration_outlasts_the_ducts_and_shapes_the_flow(ciclone):
    bare = {name: DUSTY[name] for name in DUSTY.keys() - {"ducts", "fan"}}
    readings = ("--pressure-drop-pa", 1300, "--overall-pct", 80)
    ciclone("calibrate", saved(bare), *readings, "--store", "measured.dad")
    found = system(api.load_case("measured.dad") | {"ducts": [DUCT], "fan": LINE["fan"]})
    assert found["duty"]["cyclones_pa"] == pytest.approx(1300, 1e-3)
    assert found["duty"]["overall_pct"] == pytest.approx(80, 1e-3)
    assert not {"measurement_lapsed", "calibration_stale"} & set(codes(found))
    assert np.ptp(found["operating"]["band"]["flow_m3_h"]) < 150
    assert found["operating"]["flow_m3_h"] < system(DUSTY)["operating"]["flow_m3_h"] - 100


def test_a_healthy_reading_outranks_the_method():
    healthy = {"healthy_velocity_m_s": 2000 / 3600 / 0.036, "healthy_gas_density_kg_m3": 1.2}
    case = LINE | {"calibration": healthy | {"healthy_pa": 1200}}
    found = system(case)
    assert found["from_healthy"]
    assert found["duty"]["cyclones_pa"] == pytest.approx(1200)
    assert found["operating"]["static_pa"] == pytest.approx(
        PchipInterpolator(*FAN.values())(found["operating"]["flow_m3_h"]), 1e-4
    )
    assert system(case, pressure_drop="shepherd-lapple")["duty"]["cyclones_pa"] < 915


def test_size_keeps_within_the_fan():
    found = api.run("size", DUSTY, fan=True, max_units=2)
    assert found["fan_spare_pa"] == pytest.approx(1900 - 812.6 - 300, abs=0.1)
    assert 770 < max(design["pa"] for design in found["designs"]) <= 787.4
    assert api.run("size", DUSTY, fan=True, max_pa=600, units=1)["max_pa"] == 600
    assert "fan_not_a_limit" in codes(api.run("size", DUSTY, max_pa=2000, units=1))
    for case, words in (
        (changed(DUSTY, fan={"other_loss_pa": 1500}), "alone take"),
        (changed(DUSTY, fan={"other_loss_pa": 1500}), r"would move only \d+ m³/h"),
        (changed(DUSTY, fan={"speed_pct": 50}), "never extended"),
        (DUSTY | {"fan": {}}, "no fan's curve"),
    ):
        with pytest.raises(ValueError, match=words):
            api.run("size", case, fan=True)


def test_a_band_too_wide_for_its_column_is_parted_between_its_ends():
    lines = text_lines([side_by_side("ABCDE", [["band", *["0.0552-0.946"] * 5]])])
    assert [line.split()[-1] for line in lines[-2:]] == ["0.0552-", "0.946"]


def test_alternatives_are_compared_at_the_flows_that_they_would_have(ciclone):
    cases = [DUSTY, changed(DUSTY, geometry={"body_diameter_m": 0.45})]
    found = api.run("alternatives", cases)
    for case, rated in zip(cases, found["cases"], strict=True):
        running = system(case)["operating"]
        for key in ("flow_m3_h", "overall_pct", "line_kw"):
            assert rated[key] == pytest.approx(running[key])
        assert rated["energy_kwh_per_year"] == pytest.approx(8000 * running["line_kw"])
    assert ["fan_falls_short" in codes(case) for case in found["cases"]] == [False, True]
    assert not codes(found)
    assert "velocity" not in json.dumps(found["differing_inputs"])
    stalled = changed(DUSTY, fan={"flow_m3_h": [2500, 3000], "static_pa": [1500, 900]})
    mixed = api.run("alternatives", [DUSTY, stalled])
    assert "alternatives_some_fans" in codes(mixed)
    assert "fan_below_curve" in json.dumps(mixed)
    running = mixed["cases"][0]
    assert running["fan_kw"] == pytest.approx(running["flow_m3_h"] / 3600 * running["pa"] / 700)
    text = ciclone("alternatives", saved(DUSTY), saved(stalled, "b.dad"), "--lang", "en").out
    assert "cyclones alone" in " ".join(text.split())


def test_optimum_keeps_within_the_fan_too(ciclone):
    limits = {"fan": True, "units": 1, "max_height_m": 1.7}
    sized = api.run("size", DUSTY, **limits)
    assert sized["optimum_question"] == limits
    # No family is low enough, and the nearest is as low as the fan allows.
    assert sized["nearest"]["pa"] == pytest.approx(787.4, rel=0.01)
    found = api.run("optimum", DUSTY, **limits)
    assert 770 < found["winner"]["pa"] <= found["max_pa"] == 787.4
    assert "sobram 787" in ciclone("optimum", saved(DUSTY), "--fan").out


def test_the_yearly_loss_is_told_where_the_fan_runs(ciclone):
    tonnes = system(DUSTY)["operating"]["emission_kg_h"] * 8000 / 1000
    text = ciclone("system", saved(DUSTY), "--lang", "en").out
    assert f"Loss in a year of 8000 h: {tonnes:.3g} t" in text


def test_the_other_loss_follows_the_flow_or_is_said_to_have_stayed(as_json, ciclone):
    case, halved = checked_case(DUSTY), ("--set", "flow_m3_h=1000")
    answer = as_json("system", saved(case), *halved)
    assert {"code": "loss_left_behind", "pa": 75} in answer["warnings"]
    assert "loss_left_behind" not in codes(as_json("calc", "line.dad", *halved))
    mended = ("system", "line.dad", *halved, "--set", "other_loss_pa=75")
    assert "loss_left_behind" not in codes(as_json(*mended))
    assert "At 1000 m³/h: Duct 1" in ciclone(*mended, "--lang", "en").out

    slower = stepped(case, {input_named(case, "flow_m3_h"): -10})
    running = [system(each)["operating"]["flow_m3_h"] for each in (slower, case)]
    assert running[0] == pytest.approx(running[1], rel=1e-3)
