"""Measurements are Silva's (1991); the model's figures and their limits are recomputed."""

from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.files.databank import Databank
from ciclone_tui.models.dryer.balances import State
from ciclone_tui.studies.dryer import score as dryer_score
from ciclone_tui.studies.dryer.case import dryer_of, readings_of, settings

DATABANK = Databank(Path("none"))
TESTS = [{key: float(row[key]) for key in row} for row in DATABANK.table("silva-tests")]


@pytest.fixture(scope="module")
def score():
    return dryer_score.score(DATABANK, lambda _: None)


def sets(**values):
    return [word for key, value in values.items() for word in ("--set", f"{key}={value}")]


@pytest.mark.parametrize(("variant", "kelvin"), [("adiabatic", 21), ("preset", 4.5), ("fitted", 5)])
def test_the_score_is_within_its_limits(score, variant, kelvin):
    errors = score["variants"][variant]
    assert 0.06 < errors["moisture_mae"] <= 0.08
    assert 0.6 * kelvin < errors["air_temperature_mae_k"] <= kelvin


def test_what_reports_quote_is_fresh(score):
    preset, adiabatic = (score["variants"][name] for name in ("preset", "adiabatic"))
    airs = zip(adiabatic["air_temperature_c"], score["measured"]["air_temperature_c"], strict=True)
    assert all(predicted > measured for predicted, measured in airs)
    assert dryer_score.KNOWN_ERROR.items() == {
        ("tests", len(TESTS)),
        ("moisture_mae", round(score["moisture_mae"], 3)),
        ("air_temperature_mae_k", round(score["air_temperature_mae_k"], 1)),
        ("adiabatic_mae_k", round(adiabatic["air_temperature_mae_k"])),
        ("evaporation_error_pct", round(preset["evaporation_error_pct"])),
    }


def test_five_tests_lose_about_half_their_heat_as_the_report_says():
    shares = []
    for test in TESTS:
        dryer, moisture = dryer_of(dryer_score.RIG | test), test["outlet_moisture_kg_kg"]
        humidity = (dryer.water_flow(dryer.feed) - dryer.solids_flow * moisture) / dryer.air_flow
        kelvin = [test[f"outlet_{part}_temperature_c"] + 273.15 for part in ("air", "solids")]
        cooled = dryer.feed._replace(air_temperature=kelvin[0])
        fed, left, given_up = (
            sum(dryer.enthalpy_flows(state))
            for state in (dryer.feed, State(*kelvin, humidity, moisture), cooled)
        )
        shares.append((fed - left) / (fed - given_up))
    assert sum(0.45 < share < 0.6 for share in shares) == 5


def test_the_docs_are_fresh(score):
    docs = (Path(__file__).parents[2] / "docs" / "equipment.md").read_text(encoding="utf-8")
    row = "| {moisture_mae:.3f} | {air_temperature_mae_k:.1f} | {evaporation_error_pct:.0f} |"
    for item in score["variants"].values():
        assert row.format(**item) in docs


def test_the_example_is_the_scored_rig_in_test_2():
    case = stored.load_example("silva-dryer").content
    assert settings(case) | readings_of(case) | {"test": 2} == dryer_score.RIG | TESTS[1]


def test_the_example_answers_as_it_is_scored(as_json, score):
    answer = as_json("dryer")
    outlet = answer["outlet"]
    assert answer["warnings"] == []
    assert outlet["moisture_kg_kg"] == pytest.approx(
        score["variants"]["preset"]["moisture_kg_kg"][1]
    )
    assert max(answer["residuals"].values()) < 1e-6
    efficiency = 100 * (165 - outlet["air_temperature_c"]) / (165 - 29.6)
    assert answer["thermal_efficiency_pct"] == pytest.approx(efficiency)
    assert {key: answer["profile"][key][-1] for key in outlet} == outlet


def test_unheated_air_has_no_efficiency(as_json):
    assert as_json("dryer", *sets(air_temperature_c=29.6))["thermal_efficiency_pct"] is None


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"air_temperature_c": 20}, "humidity_kg_kg: the air is beyond saturation"),
        ({"air_flow_kg_s": -1}, "air_flow_kg_s: must be greater than zero"),
        ({"moisture_kg_kg": -0.1}, "moisture_kg_kg: must be within"),
        ({"solids_temperature_c": 99}, "below the boiling point"),
        ({"solids_flow_kg_s": 20}, "too many solids"),
        ({"residence_time_s": 500}, "do not fit in one layer"),
        ({"air_flow_kg_s": 1e-5, "solids_flow_kg_s": 1e-6, "duct_width_m": 5}, "too slow"),
    ],
)
def test_the_impossible_is_explained(ciclone, values, words):
    done = ciclone("dryer", "--lang", "en", *sets(**values))
    assert done.status == 2
    assert words in done.err


@pytest.mark.parametrize(
    ("values", "code"),
    [
        ({"residence_time_s": 8}, "dryer_falling_rate"),
        ({"heat_loss_w_k": 0}, "dryer_adiabatic"),
        ({"heat_loss_w_k": 900, "humidity_kg_kg": 0.1}, "dryer_fog"),
        ({"air_temperature_c": 70, "humidity_kg_kg": 0.25, "heat_loss_w_k": 0}, "dryer_condenses"),
        (
            {
                "air_temperature_c": 2,
                "humidity_kg_kg": 0,
                "solids_temperature_c": 1,
                "heat_loss_w_k": 0,
            },
            "dryer_freezes",
        ),
        ({"particle_diameter_um": 5000}, "dryer_settles"),
        ({"air_temperature_c": 300}, "rig_untested"),
        ({"air_temperature_c": 150}, "rig_readings_stale"),
    ],
)
def test_the_doubtful_is_flagged(as_json, values, code):
    assert code in [item["code"] for item in as_json("dryer", *sets(**values))["warnings"]]


def test_a_fitted_heat_loss_is_stored_and_gives_the_reading_back(ciclone, as_json):
    as_json("dryer", "--fit", "--store", "fitted.dad")
    outlet = as_json("dryer", "fitted.dad")["outlet"]
    assert outlet["air_temperature_c"] == pytest.approx(84.2, abs=0.01)
    too_hot = ciclone("dryer", "--fit", "--lang", "en", *sets(outlet_air_temperature_c=150))
    assert "no heat loss gives" in too_hot.err
