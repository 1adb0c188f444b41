"""The exercises print no answers: every expected value is recomputed, with g = 9.81 m/s²."""

import math
from pathlib import Path

import fluids
import numpy as np
import pytest
from pytest import approx

from ciclone_tui.models.cyclone import Gas
from ciclone_tui.models.settling import particle_reynolds, stokes_velocity, terminal_velocity

AIR = Gas(293.15, 1.2, 1.8e-5)


def case(flow, density, more=""):
    Path("box.dad").write_text(
        f'format = 1\nequipment = "chamber"\n[operation]\ntemperature_c = 20\nflow_m3_h = {flow}\n'
        f"gas_density_kg_m3 = 1.2\ngas_viscosity_cp = 0.018\nparticle_density_kg_m3 = {density}\n"
        + more
    )
    return "box.dad"


def codes(answer):
    return {warning["code"] for warning in answer["warnings"]}


@pytest.mark.parametrize("density", [300, 2650, 7800])
def test_terminal_velocity_follows_clift_s_curve_in_every_regime(density):
    sizes = np.geomspace(1e-6, 0.02, 60)
    clift = [fluids.v_terminal(d, density, 1.2, 1.8e-5, Method="Clift") for d in sizes]
    assert terminal_velocity(sizes, density, AIR) == approx(clift, rel=0.065)


def test_terminal_velocity_balances_drag_and_weight():
    sizes = np.geomspace(1e-8, 0.1, 200)
    velocity, reynolds = terminal_velocity(sizes, 2650, AIR), particle_reynolds(sizes, 2650, AIR)
    drag = np.maximum(24 * (1 + 0.15 * reynolds**0.687) / reynolds, 0.44)
    assert 0.75 * drag * 1.2 * velocity**2 == approx(9.80665 * sizes * (2650 - 1.2), rel=1e-9)
    assert np.all(velocity <= stokes_velocity(sizes, 2650, AIR))


def test_exercise_1_sizes_a_box_for_50_um(as_json):
    answer = as_json(
        "chamber", case(10000, 2650), "--target-size-um", 50, "--gas-velocity-m-s", 0.4
    )
    (design,) = answer["designs"]
    assert design["mixing"] == "plug"
    assert design["width_m"] == design["height_m"] == 2.64
    # Sides are rounded up to three figures.
    assert design["stokes_length_m"] == approx(5.257, abs=0.01)
    assert design["length_m"] == approx(5.815, abs=0.01)
    at = answer["diameter_um"].index(50)
    assert answer["stokes_velocity_m_s"][at] == approx(0.2004994, rel=1e-3)
    assert answer["terminal_velocity_m_s"][at] == approx(0.1812648, rel=1e-3)
    assert answer["efficiency"]["plug"]["grade_pct"][at] == 100
    assert answer["efficiency"]["mixed"]["grade_pct"][at] == approx(63.2, abs=0.1)
    assert "chamber_turbulent" in codes(answer)


def test_exercise_2_rates_a_box(as_json):
    box = case(7200, 2000, "[chamber]\nlength_m = 10\nwidth_m = 1\nheight_m = 2")
    answer = as_json("chamber", box, "--sizes-um", 1, 10, 20, 50, 80, 100, 120)
    plug, mixed = answer["efficiency"]["plug"], answer["efficiency"]["mixed"]
    assert answer["gas_velocity_m_s"] == approx(1)
    by_stokes = [0.03025961, 3.025961, 12.10384, 75.64903, 100, 100, 100]
    assert plug["stokes"]["grade_pct"] == approx(by_stokes, rel=1e-3)
    assert plug["grade_pct"][3] == approx(69.50322, rel=1e-3)
    assert mixed["grade_pct"][3] == approx(100 * (1 - math.exp(-0.6950322)), rel=1e-3)
    assert plug["stokes"]["cut_diameter_um"] == approx(50 * (50 / 75.64903) ** 0.5, rel=1e-3)
    assert plug["overall_pct"] is None
    assert answer["designs"] == []


@pytest.mark.parametrize(("choice", "mixing"), [(1, "mixed"), (2, "plug")])
def test_an_adopted_box_just_meets_its_target(ciclone, as_json, choice, mixing):
    sizing = ("--target-pct", 90, "--width-ratio", 2, "--gas-velocity-m-s", 0.3)
    assert ciclone("chamber", *sizing, "--store", "new.dad", "--choose", choice).status == 0
    answer = as_json("chamber", "new.dad")
    assert answer["chamber"]["mixing"] == mixing
    assert 90 <= answer["efficiency"][mixing]["overall_pct"] < 90.1
    assert answer["gas_velocity_m_s"] == approx(0.3, rel=0.01)
    assert answer["chamber"]["width_m"] == approx(2 * answer["chamber"]["height_m"], rel=0.01)


def test_sizing_keeps_the_case_s_cross_section_unless_told(as_json):
    for design in as_json("chamber", "--target-pct", 80)["designs"]:
        assert design["width_m"] == design["height_m"] == 2.64


def test_a_chamber_is_the_first_stage_of_a_series(as_json):
    stream = (
        "solids_loading_g_m3 = 30\n[chamber]\nlength_m = 4\nwidth_m = 1\nheight_m = 1\n"
        "[particles]\ndiameter_um = [3, 20, 80]\nmass_pct = [20, 30, 50]\n"
    )
    alone = as_json("chamber", case(1800, 2000, stream))["efficiency"]["mixed"]
    text = Path("box.dad").read_text().replace('equipment = "chamber"\n', "")
    Path("both.dad").write_text(text + '[geometry]\nfamily = "lapple"\nbody_diameter_m = 0.5\n')
    whole = as_json("calc", "both.dad", "--efficiency", "lapple")["efficiency"]["lapple"]
    first, second = whole["stages"]
    assert first["equipment"] == "chamber"
    assert first["overall_pct"] == approx(alone["overall_pct"], rel=1e-12)
    assert second["loading_g_m3"] == approx(alone["emission_g_m3"], rel=1e-12)
    lost = (1 - first["overall_pct"] / 100) * (1 - second["overall_pct"] / 100)
    assert whole["emission_g_m3"] == approx(30 * lost, rel=1e-9)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (("--target-pct", 80, "--gas-velocity-m-s", 5), "chamber_too_fast"),
        (("--set", "flow_m3_h=100000"), "chamber_too_fast"),
        (("--set", "mixing=plug"), "chamber_turbulent"),
        (("--set", "length_m=1"), "chamber_short"),
        (("--target-size-um", 6), "chamber_long"),
        (("--sizes-um", 500000), "drag_crisis"),
    ],
)
def test_a_doubtful_answer_says_so(as_json, arguments, code):
    assert code in codes(as_json("chamber", *arguments))
    assert codes(as_json("chamber")) == set()


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (("box.dad",), "--target-size-um"),
        (("box.dad", "--target-pct", 90), "--target-size-um"),
        (("--gas-velocity-m-s", 1), "--target-pct"),
        (("--target-pct", 101), "--target-pct"),
        (("--target-size-um", 0.01), "Comprimento"),
        (("--set", "width_m=0"), "chamber.width_m"),
        (("--set", "particle_density_kg_m3=1"), "particle_density_kg_m3"),
        (("--set", "inlet_velocity_m_s=10"), "inlet_velocity_m_s"),
        (("--store", "new.dad"), "--store"),
        (("stairmand",), "Ciclone"),
    ],
)
def test_bad_input_is_named(ciclone, arguments, named):
    case(1000, 2000)
    done = ciclone("chamber", *arguments)
    assert done.status == 2
    assert named in done.err


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("sizing", [(), ("--target-pct", 90), ("--target-size-um", 50)])
def test_the_report_fits_and_is_shown_again_as_saved(ciclone, language, sizing):
    done = ciclone("chamber", *sizing, "--lang", language, "--save", "box.res")
    assert max(map(len, done.out.splitlines())) <= 76
    assert ciclone("show", "box.res", "--lang", language).out == done.out
    assert "Stokes" in ciclone("plot", "box.res", "--lang", language).out
    assert "grade_pct" in ciclone("chamber", *sizing, "--format", "csv").out
