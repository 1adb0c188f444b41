"""Designs that one would build. No value here is published: each is checked against `calc`."""

from pathlib import Path

import pytest

SAWDUST = """
format = 1
[operation]
temperature_c = 25
flow_m3_h = 1500
gas = "air"
dust = "sawdust"
"""


def codes(holder):
    return {warning["code"] for warning in holder["warnings"]}


def test_practical_designs_come_first_and_the_rest_are_flagged(ciclone, as_json):
    Path("saw.dad").write_text(SAWDUST)
    asked = ("size", "saw.dad", "--target-cut-um", 20)
    found = as_json(*asked)
    flags = [design["practical"] for design in found["designs"]]
    assert flags == sorted(flags, reverse=True) and flags[0] and not flags[-1]
    for design in found["designs"]:
        assert design["practical"] == (15 <= design["inlet_velocity_m_s"] <= 30)
        assert design["practical"] != ("too_slow_to_build" in codes(design))
    assert "combustible" in codes(found)
    assert "Explosion protection is outside" in " ".join(
        ciclone(*asked, "--lang", "en").out.split()
    )


def test_a_pressure_limit_that_forces_slow_gas_says_so(as_json):
    designs = as_json("size", "boiler-duty", "--target-pct", 50, "--max-pa", 150)["designs"]
    assert designs and all("too_slow_to_build" in codes(design) for design in designs)


@pytest.mark.parametrize(("stage", "low", "high"), [(1, 16.8, 19.8), (2, 19.8, 22.9)])
def test_catalyst_keeps_to_its_own_velocities(as_json, stage, low, high):
    found = as_json("size", "fcc-regenerator", "--target-pct", 90, "--stage", stage)
    assert low <= found["designs"][0]["inlet_velocity_m_s"] <= high
    assert "dipleg_left_out" in codes(found)
    # The present second stage is too fast, which matters only while it stays.
    assert ("inlet_wears" in codes(found) | codes(found["designs"][0])) == (stage == 1)


@pytest.mark.parametrize("stage", [1, 2])
def test_the_vanes_are_warned_of_only_while_they_stay(as_json, stage):
    found = as_json("size", "multicyclone", "--target-pct", 90, "--stage", stage)
    assert ("vane_loss_omitted" in codes(found) | codes(found["designs"][0])) == (stage == 2)


def test_the_case_s_limit_is_the_target_unless_another_is_given(as_json):
    case = ("size", "boiler-duty", "--set", "reference_o2_pct=8", "--efficiency", "lapple")
    typed = as_json(*case, "--target-mg-nm3", 1200)
    assert 0.98 * 1200 < typed["designs"][0]["emission_mg_nm3"] <= 1200
    limited = (*case, "--set", "limit_mg_nm3=1200")
    assert as_json(*limited)["designs"][0]["geometry"] == typed["designs"][0]["geometry"]
    assert as_json(*limited, "--target-pct", 60)["targets"] == {"target_pct": 60}


@pytest.mark.parametrize(
    ("target", "key", "poor_end"),
    [
        (("--target-pct", 75), "overall_pct", min),
        (("--target-mg-nm3", 2500), "emission_mg_nm3", max),
        (("--target-cut-um", 6), "cut_diameter_um", max),
        (("--target-pct", 70, "--at-size-um", 10), "at_size_pct", min),
    ],
)
def test_a_margin_holds_the_target_at_the_poor_edge(as_json, target, key, poor_end):
    designs = as_json("size", "boiler-duty", *target, "--margin", "band")["designs"]
    edges = [poor_end(design["band"][key]) for design in designs]
    assert poor_end(*edges, target[1]) == target[1]
    assert poor_end(edges) == pytest.approx(target[1], rel=0.01)


def test_a_margin_needs_a_band_and_a_target(ciclone):
    for words in (("--target-pct", 80, "--efficiency", "lapple"), ("--max-pa", 900)):
        done = ciclone("size", "boiler-duty", "--margin", "band", *words)
        assert done.status == 2 and "--margin" in done.err


def test_the_votes_are_those_of_calc(as_json):
    asked = ("--target-pct", 85, "--efficiency", "lapple", "--store", "first.dad")
    first = as_json("size", "boiler-duty", *asked)["designs"][0]
    silent = ("lapple", "recommended", "zenz-approximate", "zenz-adapted")
    others = [
        rating["overall_pct"]
        for name, rating in as_json("calc", "first.dad")["efficiency"].items()
        if name not in silent and "unverified" not in codes(rating)
    ]
    assert first["methods_asked"] == len(others)
    assert 0 < first["methods_agreeing"] == sum(found >= 85 for found in others)


SHOP = ("size", "shop.dad", "--target-pct", 95, "--max-pa", 650, "--units", 1)


@pytest.fixture
def shop(ciclone):
    law = "[particles]\nmedian_um = 150\ngsd = 3.5\n"
    Path("shop.dad").write_text(SAWDUST.replace("1500", "1700") + law)


def test_out_of_reach_of_practice_the_designs_come_as_near_as_they_can(shop, as_json):
    designs = as_json(*SHOP)["designs"]
    assert len(designs) == 5 and not any(design["practical"] for design in designs)
    assert all(640 < design["pa"] <= 650 for design in designs)
    assert designs[0]["family"] == "stairmand"
    assert designs[0]["inlet_velocity_m_s"] == pytest.approx(13.8, abs=0.2)


def test_no_two_designs_are_twins(shop, as_json):
    """At this cut size, each family's slowest design is a hair slower than its practical one."""
    asked = ("size", "shop.dad", "--units", 1, "--family", "lapple")
    cut = as_json(*asked, "--velocity-m-s", 14.7)["designs"][0]["cut_diameter_um"]
    (design,) = as_json(*asked, "--target-cut-um", cut)["designs"]
    assert design["practical"]


@pytest.mark.parametrize("study", ["size", "optimum"])
def test_the_height_may_take_in_the_outlet_tube(shop, as_json, study):
    asked = (study, "shop.dad", "--max-pa", 1200, "--units", 1, "--max-height-m", 1.9)
    found = as_json(*asked, "--height-of", "with-outlet")
    designs = found.get("designs") or found["front"]
    for design in designs:
        g = design["geometry"]
        whole = g["total_height_m"] + g["outlet_diameter_m"]
        assert design["height_with_outlet_m"] == pytest.approx(whole) and whole <= 1.9 + 1e-9
    assert designs


@pytest.mark.parametrize(
    ("flags", "velocity"),
    [(("--velocity-m-s", 15), 15), (("--min-velocity-m-s", 12, "--max-velocity-m-s", 12), 12)],
)
def test_one_fixed_velocity(shop, as_json, ciclone, flags, velocity):
    designs = as_json("size", "shop.dad", "--target-pct", 90, *flags)["designs"]
    designs.append(as_json("optimum", "shop.dad", "--max-pa", 4000, *flags)["winner"])
    assert len(designs) == 16
    for design in designs:
        assert design["inlet_velocity_m_s"] == pytest.approx(velocity, rel=0.003)
        assert design["practical"] == (velocity == 15)
    assert f"fixa = {velocity} m/s" in " ".join(
        ciclone("size", "shop.dad", "--target-cut-um", 0.5, *flags).out.split()
    )


def test_with_nothing_feasible_optimum_is_offered_and_may_find_a_design(shop, ciclone, as_json):
    asked = (*SHOP, "--max-height-m", 1.5)
    question = as_json(*asked)["optimum_question"]
    assert question == {"max_pa": 650, "units": 1, "max_height_m": 1.5}
    assert "Otimizar" in ciclone(*asked).out
    winner = as_json("optimum", "shop.dad", *asked[4:])["winner"]
    assert winner["overall_pct"] > 95


def test_without_sizes_the_best_cut_is_offered(ciclone, as_json):
    Path("saw.dad").write_text(SAWDUST)
    asked = ("size", "saw.dad", "--target-pct", 95, "--max-pa", 900, "--units", 1)
    for words in (asked, asked[:2]):
        done = ciclone(*words)
        assert done.status == 2 and "--best-cut" in done.err
    found = as_json(*asked, "--best-cut")
    assert "targets_set_aside" in codes(found) and found["designs"][0]["overall_pct"] is None
    assert found["designs"] == as_json(*asked[:2], *asked[4:])["designs"]


def test_a_limit_that_the_nearest_design_keeps_is_not_called_unmet(shop, ciclone):
    text = ciclone("size", "shop.dad", "--target-pct", 99.9, "--max-pa", 650, "--units", 1).out
    assert "Restrições que impedem: Queda de pressão máxima" in " ".join(text.split())


def test_a_limit_on_the_body_still_tells_the_height_with_the_tube(shop, ciclone):
    report = ciclone("size", "shop.dad", "--max-pa", 1200, "--units", 1, "--max-height-m", 1.9).out
    assert "com o duto de saída)" in " ".join(report.split())
