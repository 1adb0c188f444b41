"""Inputs that calculate, but are probably not what was meant."""

from pathlib import Path

import pytest

from ciclone_tui.files.databank import SHIPPED
from ciclone_tui.files.stored import EXAMPLES, load
from ciclone_tui.studies.registry import examine


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.dad")), ids=lambda path: path.stem)
def test_no_example_is_doubted(path):
    warnings = examine(load(path).content).warnings
    # These are true of any multicyclone, or of any catalyst.
    usual = {"shared_hopper", "vane_loss_omitted", "attrition_left_out"}
    # The regenerator's second stage runs a little fast, which its comment says.
    usual |= {"inlet_wears"} if path.stem == "fcc-regenerator" else set()
    assert {item["code"] for item in warnings} <= usual


@pytest.mark.parametrize(
    ("case", "settings", "code"),
    [
        ("coury", ["temperature_c=700"], "room_air"),
        ("coury", ["gas=co2"], "gas_contradicted"),
        ("coury", ["flow_m3_h=1.200"], "too_slow"),
        ("coury", ["inlet_velocity_m_s=480"], "compressible"),
        ("coury", ["family=lapple"], "family_overridden"),
        ("coury", ["gas_viscosity_cp=1.8e-5"], "unit_slip"),
        ("stairmand", ["gas=steam"], "gas_condenses"),
        ("stairmand", ["gas=co2", "pressure_kpa=20 bar"], "not_ideal_gas"),
    ],
)
def test_the_warning_reaches_each_methods_result(as_json, case, settings, code):
    answer = as_json("calc", case, *(f"--set={setting}" for setting in settings))
    assert code in codes(answer)
    assert code in codes(answer["pressure_drop"]["casal"])


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("85.1", "851", "851 %"),
        ("[785]", "[7.85]", "cargas de velocidade"),
        ("[3.47, 22.4, 25.1, 77.3, 85.1, 96]", "[0.03, 0.2, 0.3, 0.8, 0.9, 0.96]", "frações"),
    ],
)
def test_an_unlikely_measurement_is_pointed_out_where_it_counts(ciclone, old, new, said):
    Path("mine").mkdir()
    Path("mine/slip.bdd").write_text((SHIPPED / "dirgo-leith-15.bdd").read_text().replace(old, new))
    assert said in ciclone("show", "mine/slip.bdd").out
    assert "O ensaio slip tem" in ciclone("databank", "rank", "--databank", "mine").out


def test_no_shipped_run_is_doubted(as_json):
    assert "doubtful_run" not in codes(as_json("databank", "rank"))


def test_a_factor_says_where_it_came_from(ciclone, as_json):
    ciclone("databank", "fit", "stairmand", "--overall-pct", 70, "--store", "plant.dad")
    assert codes(as_json("calc", "plant.dad")["efficiency"]["recommended"]) == ["calibrated"]
    fit = as_json("databank", "fit", "plant.dad", "--runs", "kim-lee-i-1", "--store", "plant.dad")
    assert "replaces_factor" in codes(fit["fits"][0])
    warning = as_json("calc", "plant.dad")["efficiency"]["recommended"]["warnings"][0]
    assert (warning["code"], warning["runs"]) == ("borrowed_factor", "kim-lee-i-1")


def test_a_sweep_of_an_unused_input_says_so(as_json):
    assert "no_effect" in codes(as_json("sweep", "stairmand", "--vary", "barth_factor"))
    assert not codes(
        as_json("sweep", "stairmand", "--vary", "barth_factor", "--efficiency", "barth")
    )
