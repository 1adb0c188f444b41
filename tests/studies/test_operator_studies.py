"""Comparison, quick check and sweep. Expected values are recomputed here from their definitions."""

import pytest

FLOW = 10 * 0.151 * 0.06


def test_compare_gives_power_and_dimensionless_numbers(as_json):
    answer = as_json("compare", "coury")
    casal, lapple = answer["pressure_drop"]["casal"], answer["efficiency"]["lapple"]
    assert casal["fan_kw"] == pytest.approx(FLOW * casal["pa"] / 0.7 / 1000)
    assert lapple["emission_kg_h"] == pytest.approx(
        0.02 * FLOW * 36 * (100 - lapple["overall_pct"])
    )
    assert lapple["stokes_50"] == pytest.approx(0.06 / 0.302 / (4 * 3.14159265 * 5))
    assert lapple["databank_rmse_pct"] == pytest.approx(23.8, abs=0.1)
    numbers = answer["dimensionless"]
    assert numbers["reynolds"] == pytest.approx(1.18 * 10 * 0.302 / 1.8e-5)
    assert [warning["code"] for warning in numbers["warnings"]] == ["saltation"]


def test_compare_leaves_the_dimensionless_numbers_to_the_details(ciclone):
    assert "v/Us" not in ciclone("compare", "stairmand").out
    assert "Número de Reynolds, Re" in ciclone("compare", "stairmand", "--full").out


@pytest.fixture
def healthy(ciclone):
    assert ciclone("check", "coury", "--pressure-drop-pa", 400, "--store", "plant.dad").status == 0
    return "plant.dad"


def test_without_a_healthy_reading_there_is_no_verdict(as_json):
    assert (
        as_json("check", "coury", "--pressure-drop-pa", 9000)["reading"]["verdict"]
        == "uncalibrated"
    )


@pytest.mark.parametrize(("share", "verdict"), [(1.1, "normal"), (1.2, "high"), (0.8, "low")])
def test_the_healthy_reading_is_carried_to_todays_flow_and_temperature(
    as_json, healthy, share, verdict
):
    expected = 400 * 1.2**2 * 300.15 / 373.15
    today = ("--inlet-velocity-m-s", 12, "--temperature-c", 100)
    reading = as_json("check", healthy, *today, "--pressure-drop-pa", share * expected)["reading"]
    # The thinner gas carries more dust to the kg, which takes off another 1 %.
    assert reading["expected_pa"] == pytest.approx(0.99 * expected, rel=0.005)
    assert reading["verdict"] == verdict


def test_a_healthy_reading_lapses_with_the_geometry(as_json, healthy):
    answer = as_json("check", healthy, "--pressure-drop-pa", 400, "--set", "outlet_diameter_m=0.12")
    assert answer["reading"]["verdict"] == "uncalibrated"
    assert {"code": "calibration_stale"} in answer["warnings"]


def test_a_reading_that_fits_another_unit_gets_no_causes(ciclone, healthy):
    report = ciclone("check", healthy, "--pressure-drop-pa", 55).out
    assert "Seria 55 mmca" in report
    assert "Causas usuais" not in report


def test_a_series_dimensionless_numbers_are_its_first_cyclones(as_json):
    answer = as_json("compare", "fcc-regenerator")
    assert answer["pressure_drop"]["shepherd-lapple"]["euler"] == pytest.approx(8)
    assert answer["efficiency"]["lapple"]["stokes_50"] == pytest.approx(0.25 / (20 * 3.14159265))


def test_an_unlikely_healthy_reading_is_doubted(ciclone, as_json):
    ciclone("check", "coury", "--pressure-drop-pa", 35, "--store", "slip.dad")
    assert "healthy_doubtful" in [
        warning["code"] for warning in as_json("check", "slip.dad")["warnings"]
    ]


def test_each_point_of_a_sweep_is_what_calc_gives(as_json):
    methods = ("--efficiency", "dietz", "--pressure-drop", "barth")
    varied = (
        "--vary",
        "geometry.body_diameter_m",
        "--stage",
        2,
        "--from",
        "1200 mm",
        "--to",
        "1,8",
    )
    points = as_json("sweep", "fcc-regenerator", *varied, "--points", 3, *methods)["points"]
    assert [point["value"] for point in points] == [1.2, 1.5, 1.8]
    alone = as_json("calc", "fcc-regenerator", "--set", "stages.1.body_diameter_m=1.8", *methods)
    for group, name, key in (
        ("efficiency", "dietz", "overall_pct"),
        ("pressure_drop", "barth", "pa"),
    ):
        assert points[2][group][name][key] == pytest.approx(alone[group][name][key], rel=1e-12)


def test_a_sweep_of_temperature_carries_the_typed_gas_along(as_json):
    varied = ("--vary", "temperature_c", "--from", 27, "--to", 327.15, "--points", 2)
    cold, hot = as_json("sweep", "coury", *varied, "--pressure-drop", "casal")["points"]
    assert hot["pressure_drop"]["casal"]["pa"] == pytest.approx(
        cold["pressure_drop"]["casal"]["pa"] / 2
    )


def test_a_sweep_goes_on_past_impossible_points(as_json):
    points = as_json("sweep", "coury", "--vary", "inlet_width_m", "--from", 0.2, "--to", 0.05)[
        "points"
    ]
    assert points[0]["error"]["code"] == "impossible_geometry"
    assert points[-1]["pressure_drop"]["recommended"]["pa"] > 0


def test_a_reading_is_held_against_a_measured_pressure_drop(ciclone):
    ciclone("calibrate", "multicyclone", "--pressure-drop-pa", 800, "--store", "mine.dad")
    report = " ".join(ciclone("check", "mine.dad", "--pressure-drop-pa", 1000).out.split())
    assert "25 % acima do que a calibração" in report  # recomputed: 1000/800
    assert "erram demais" not in report
