"""Measurements are Pécora's (1995); the model's figures and their limits are recomputed."""

from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.files.databank import Databank
from ciclone_tui.studies.loop import score as loop_score
from ciclone_tui.studies.loop.case import settings

DATABANK = Databank(Path("none"))


@pytest.fixture(scope="module")
def score():
    return loop_score.score(DATABANK, lambda _: None)


def sets(**values):
    return [word for key, value in values.items() for word in ("--set", f"{key}={value}")]


def codes(answer):
    return [item["code"] for item in answer["warnings"]]


def own_case(**sections):
    """The example without its readings or calibration, and with these sections."""
    case = stored.load_example("pecora-loop").content
    kept = {key: case[key] for key in case if key not in ("readings", "calibration")}
    return stored.save("case", kept | sections, Path("own.dad")).path


@pytest.mark.parametrize(
    ("variant", "limits"),
    [("unfitted", (80, 1900, 0.052)), ("fitted", (32, 820, 0.034)), ("extended", (30, 800, 0.028))],
)
def test_the_score_is_within_its_limits(score, variant, limits):
    keys = ("riser_error_pct", "riser_mae_pa", "porosity_mae")
    for key, limit in zip(keys, limits, strict=True):
        assert 0.8 * limit < score["variants"][variant][key] <= limit


def test_the_parts_are_within_their_limits(score):
    assert score["valve_error_pct"] <= 25
    assert score["dust_outlet_error_pct"] <= 16
    assert (len(score["measured_pa"]), score["profiles"]) == (64, 45)


def test_what_reports_quote_is_fresh(score):
    errors = {name: item["riser_error_pct"] for name, item in score["variants"].items()}
    assert errors["fitted"] >= errors["baseline"]
    assert loop_score.KNOWN_ERROR.items() == {
        ("tests", len(score["measured_pa"])),
        ("fitted_pct", round(errors["fitted"])),
        ("unfitted_pct", round(errors["unfitted"])),
        ("straight_line_pct", round(errors["baseline"])),
    }
    drops = zip(score["variants"]["unfitted"]["predicted_pa"], score["measured_pa"], strict=True)
    assert any(predicted > 2 * measured for predicted, measured in drops)


def test_the_docs_are_fresh(score):
    docs = (Path(__file__).parents[2] / "docs" / "equipment.md").read_text(encoding="utf-8")
    for item in score["variants"].values():
        assert (
            "| {riser_error_pct:.1f} | {riser_mae_pa:.0f} | {porosity_mae:.3f} |".format(**item)
            in docs
        )


def test_the_example_is_the_scored_rig_with_its_fit(score):
    example = settings(stored.load_example("pecora-loop").content)
    test = {
        key: float(value)
        for key, value in DATABANK.table("pecora-tests")[42].items()
        if key in example
    }
    dead = {"dead_inventory_kg": round(score["variants"]["fitted"]["dead_inventory_kg"], 1)}
    assert example == settings(loop_score.RIG) | test | dead | {"rig_mark": example["rig_mark"]}


def test_the_score_leaves_the_case_aside(as_json, score):
    answer = as_json("loop", "--score", *sets(riser_diameter_m=2))
    assert answer["riser_error_pct"] == score["variants"]["fitted"]["riser_error_pct"]
    assert answer["warnings"] == []


def test_both_balances_close(as_json):
    answer = as_json("loop")
    assert answer["warnings"] == []
    assert sum(answer["masses_kg"].values()) == pytest.approx(7)
    column = answer["standpipe_level_m"] * 2600 * 0.55 * 9.80665
    assert column == pytest.approx(sum(answer["losses_pa"].values()))
    regions = answer["regions"].values()
    assert sum(item["mass_kg"] for item in regions) == pytest.approx(answer["masses_kg"]["riser"])
    assert answer["profile"]["pressure_pa"][0] == pytest.approx(answer["riser_pa"])
    assert answer["readings"]["riser"]["measured_pa"] == [1745]


@pytest.mark.parametrize("name", ["pecora", "rhodes-geldart", "yang"])
def test_the_chosen_correlation_enters_the_balance(as_json, name):
    answer = as_json("loop", *sets(dust_outlet_loss=name, cyclone_inlet_area_m2=0.008))
    assert answer["losses_pa"]["dust_outlet"] == answer["dust_outlet_loss_pa"][name]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"inventory_kg": 0}, "inventory_kg: must be greater than zero"),
        ({"solids_flux_kg_m2_s": -1}, "solids_flux_kg_m2_s: must be greater than zero"),
        ({"inventory_kg": 4}, "no steady state: too few solids"),
        ({"inventory_kg": 90}, "already fills the riser"),
        ({"primary_velocity_m_s": 2}, "primary_velocity_m_s: no steady state: the gas does not"),
        ({"primary_velocity_m_s": 0.1, "total_velocity_m_s": 6}, "not fluidized"),
        ({"solids_flux_kg_m2_s": 9000}, "chokes"),
        ({"standpipe_length_m": 0.1}, "flood the cyclone"),
        ({"total_velocity_m_s": 5}, "cannot be less"),
        ({"total_velocity_m_s": 8, "secondary_air_height_m": ""}, "give the height"),
        ({"return_height_m": 4}, "return_height_m: must be below"),
        ({"tap_height_m": "[0]", "tap_pressure_pa": "[9]"}, "two riser taps"),
        ({"tap_height_m": "[0,3]", "tap_pressure_pa": "[0,9]"}, "must be greater than at"),
    ],
)
def test_the_impossible_is_explained(ciclone, values, words):
    done = ciclone("loop", "--lang", "en", *sets(**values))
    assert done.status == 2
    assert words in done.err


def test_readings_do_not_outlive_their_conditions(as_json):
    answer = as_json("loop", *sets(inventory_kg=8))
    assert (codes(answer), answer["readings"]) == (["rig_readings_stale"], {})
    assert as_json("loop", *sets(inventory_kg=8, conditions_mark=""))["readings"]


def test_another_rig_is_not_calibrated(as_json):
    assert codes(as_json("loop", *sets(standpipe_diameter_m=0.06))) == ["loop_uncalibrated"]
    assert "rig_untested" in codes(as_json("loop", *sets(particle_diameter_um=100)))


def test_a_fit_is_stored_and_gives_the_reading_back(as_json):
    fitted = as_json("loop", "--fit", "--store", "fitted.dad")
    assert codes(fitted) == ["loop_fit_unproven"]
    again = as_json("loop", "fitted.dad")
    assert again["warnings"] == []
    assert again["riser_pa"] == fitted["riser_pa"]
    assert again["readings"]["riser"]["predicted_pa"] == pytest.approx([1745], rel=0.003)


def test_a_fit_recovers_the_dead_inventory_behind_made_up_readings(as_json):
    inventories = [6, 8, 9]
    made = [as_json("loop", *sets(inventory_kg=kg, dead_inventory_kg=1.3)) for kg in inventories]
    runs = {
        "run_inventory_kg": inventories,
        "run_flux_kg_m2_s": [13.5] * 3,
        "run_primary_m_s": [6.71] * 3,
        "run_total_m_s": [6.71] * 3,
        "run_riser_pa": [answer["riser_pa"] for answer in made],
    }
    fit = as_json("loop", own_case(other_runs=runs), "--fit")["fit"]
    assert fit["dead_inventory_kg"] == pytest.approx(1.3, abs=0.005)
    assert fit["left_out_error_pct"] < 0.2
    profile = as_json("loop", *sets(dead_inventory_kg=1.3))["profile"]
    readings = {"porosity_height_m": profile["height_m"], "porosity": profile["porosity"]}
    fit = as_json("loop", own_case(readings=readings), "--fit")["fit"]
    assert fit["dead_inventory_kg"] == pytest.approx(1.3, abs=0.005)


def test_a_fit_says_when_it_cannot_help(ciclone, as_json):
    assert "no readings to fit" in ciclone("loop", own_case(), "--fit", "--lang", "en").err
    too_high = own_case(readings={"tap_height_m": [0, 4], "tap_pressure_pa": [9000, 0]})
    answer = as_json("loop", too_high, "--fit")
    assert answer["fit"]["dead_inventory_kg"] == 0
    assert "loop_fit_at_limit" in codes(answer)


def test_the_report_is_frank_in_its_first_lines(ciclone):
    top = " ".join(ciclone("loop", "--lang", "en").out.splitlines()[:15])
    for words in ("pressure drop is", "calibrating to each rig", "no better than a straight"):
        assert words in top
