"""Each stage's inlet, as a user of the command line meets it."""

import math
from pathlib import Path

import pytest
from pytest import approx

from ciclone_tui import api
from ciclone_tui.case.calibration import geometry_mark
from ciclone_tui.studies.design.brief import with_design

ROUND = ("inlet=round", "inlet_diameter_m=70 mm")
AXIAL = ("inlet=axial", "vanes=6", "vane_angle_deg=20")


def sets(*settings):
    return [part for setting in settings for part in ("--set", setting)]


def codes(item):
    return [warning["code"] for warning in item["warnings"]]


def ratings(answer):
    return {(g, name): r for g in ("efficiency", "pressure_drop") for name, r in answer[g].items()}


def test_a_pipe_has_its_true_area_and_needs_no_a_or_b(as_json):
    answer = as_json("calc", "coury", *sets(*ROUND, "flow_m3_h=200"))
    area, derived = math.pi * 0.035**2, answer["derived"]["geometry"]
    assert answer["inlet_velocity_m_s"] == approx(200 / 3600 / area)
    assert (derived["inlet"], derived["inlet_area_m2"]) == ("round", approx(area))
    assert derived["inlet_height_m"] == derived["inlet_width_m"] == approx(0.886 * 0.07, rel=1e-3)


def test_a_family_keeps_its_body_behind_a_pipe(as_json):
    answer = as_json("calc", "fcc-regenerator", *sets("inlet=round", "inlet_diameter_m=0.37"))
    derived = answer["derived"]["geometry"]
    assert (derived["total_height_m"], derived["inlet_width_m"]) == approx((6, 0.3279), rel=1e-3)
    assert "family_overridden" not in codes(answer)


def test_vanes_fill_the_ring_and_a_typed_width_is_pointed_out(as_json):
    answer = as_json("calc", "stairmand", *sets(*AXIAL, "inlet_width_m=0.02"))
    derived = answer["derived"]["geometry"]
    assert derived["hub_diameter_m"] == approx(0.152)
    ring = math.pi / 4 * (0.305**2 - 0.152**2)
    assert derived["inlet_area_m2"] == approx(ring * math.sin(math.radians(20)))
    assert codes(answer) == ["slot_ignored", "vane_loss_omitted"]


@pytest.mark.parametrize("inlet", [("inlet=volute",), ("inlet=half-volute",), ROUND, AXIAL])
def test_every_method_answers_and_either_tells_the_inlet_apart_or_says_so(as_json, inlet):
    own = as_json("calc", "stairmand", *sets(*inlet))
    sizes = own["derived"]["geometry"]
    same = [f"{key}={sizes[key]}" for key in ("inlet_height_m", "inlet_width_m") if key in sizes]
    slot = ratings(as_json("calc", "stairmand", *sets(*same)))
    for (group, name), rating in ratings(own).items():
        key = "pa" if group == "pressure_drop" else "overall_pct"
        assert 0.4 < rating[key] / slot[group, name][key] < 1.5, name
        if rating[key] == approx(slot[group, name][key]):
            assert "inlet_ignored" in codes(rating), name
        elif inlet is not AXIAL or "zenz" not in name:
            # Zenz's penalty for a short outlet tube is for a slot alone.
            assert "inlet_ignored" not in codes(rating), name


@pytest.mark.parametrize(
    ("setting", "code"),
    [("wall_roughness_mm=3", "roughness_ignored"), ("wrap_deg=100", "wrap_ignored")],
)
def test_a_method_either_feels_a_value_or_says_so(as_json, setting, code):
    before = ratings(as_json("calc", "stairmand", *sets("inlet=volute")))
    for name, rating in ratings(
        as_json("calc", "stairmand", *sets("inlet=volute", setting))
    ).items():
        unmoved = all(rating.get(key) == before[name].get(key) for key in ("pa", "overall_pct"))
        blind = code == "wrap_ignored" and "inlet_ignored" in codes(rating)
        assert unmoved == (blind or code in codes(rating)), name
        assert code not in codes(before[name])


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        (("inlet=spiral",), "geometry.inlet"),
        (("inlet=round",), "geometry.inlet_diameter_m"),
        ((*ROUND, "inlet_diameter_m=0.2"), "geometry.inlet_diameter_m"),
        (("inlet_diameter_m=0.05",), "geometry.inlet_diameter_m"),
        (("inlet=volute", "wrap_deg=400"), "geometry.wrap_deg"),
        (("inlet=axial", "vanes=6"), "geometry.vane_angle_deg"),
        ((*AXIAL, "vane_angle_deg=90"), "geometry.vane_angle_deg"),
        ((*AXIAL, "vanes=2.5"), "geometry.vanes"),
        ((*AXIAL, "hub_diameter_m=0.305"), "geometry.hub_diameter_m"),
        ((*AXIAL, "hub_diameter_m=0.1"), "geometry.hub_diameter_m"),
        ((*AXIAL, "vane_thickness_mm=50"), "geometry.vane_thickness_mm"),
    ],
)
def test_an_impossible_inlet_names_its_field(ciclone, settings, field):
    done = ciclone("calc", "stairmand", *sets(*settings))
    assert done.status == 2
    assert f"{field}: " in done.err


def test_a_stages_inlet_wins_over_the_options(as_json):
    def inlets(*settings):
        derived = as_json("calc", "fcc-regenerator", *sets(*settings))["derived"]
        return [derived[path]["inlet"] for path in ("geometry", "stages.1")]

    assert inlets("options.inlet=volute", "stages.1.inlet=tangential") == ["volute", "tangential"]
    assert inlets("inlet=volute") == ["volute", "volute"]
    assert inlets("inlet=round", "inlet_diameter_m=0.6") == ["round", "tangential"]


def test_the_mark_follows_the_inlet_but_not_what_release_1_0_could_store():
    case = api.load_case("stairmand")

    def mark(usual="tangential", **own):
        return geometry_mark(
            case | {"options": {"inlet": usual}, "geometry": case["geometry"] | own}
        )

    # As release 1.0 computes it.
    assert mark() == mark("volute") == mark(inlet="tangential") == "8b3ce53a"
    others = [mark(inlet="volute"), mark(inlet="volute", wrap_deg=200), mark("half-volute")]
    others += [mark("volute", inlet="tangential"), mark(inlet="round", inlet_diameter_m=0.07)]
    assert len({mark(), *others}) == 6


def test_a_sweep_of_the_vanes_gives_what_calc_gives(as_json, ciclone):
    method = ("--efficiency", "muschelknautz-vdi")
    asked = ("--vary", "vane_angle_deg", "--from", 15, "--to", 30, "--points", 2)
    last = as_json("sweep", "multicyclone", *asked, *method)["points"][-1]
    alone = as_json("calc", "multicyclone", *sets("vane_angle_deg=30"), *method)
    swept, single = (item["efficiency"][method[1]]["overall_pct"] for item in (last, alone))
    assert swept == approx(single)
    assert "geometry.wrap_deg" in ciclone("sweep", "multicyclone", "--vary", "wrap_deg").err


def test_a_battery_a_wide_inlet_and_a_forgotten_count_are_pointed_out(as_json):
    assert codes(as_json("calc", "multicyclone")) == ["vane_loss_omitted", "shared_hopper"]
    assert "inlet_wide" in codes(as_json("calc", "stairmand", *sets("inlet_width_m=0.1")))
    answer = as_json("calc", "fcc-regenerator", *sets("stages.1.units="))
    assert {"code": "one_unit_assumed", "units": 4, "stage": 2} in answer["warnings"]


def test_the_natural_length_stands_beside_the_room_for_it(as_json):
    derived = as_json("calc", "fcc-regenerator", *sets("stages.1.body_diameter_m=1"))["derived"][
        "stages.1"
    ]
    # Recomputed from Alexander's formula.
    assert derived["natural_length_m"] == approx(2.47759989)
    assert derived["length_below_outlet_m"] == 3.5


@pytest.mark.parametrize("inlet", [("options.inlet=volute",), ("inlet=half-volute",), ROUND, AXIAL])
def test_stl_refuses_an_inlet_that_it_cannot_build(ciclone, inlet):
    done = ciclone("stl", "stairmand", *sets(*inlet), "--output", "c.stl")
    assert (done.status, ".inlet: " in done.err, Path("c.stl").exists()) == (2, True, False)


def test_a_design_keeps_a_volute_and_says_that_it_drops_vanes(as_json):
    case = api.load_case("stairmand")
    case["geometry"] |= {"inlet": "volute", "wrap_deg": 200}
    design = {"units": 1, "geometry": {"family": "lapple", "body_diameter_m": 1}}
    assert with_design(case, 1, design)["geometry"]["wrap_deg"] == 200
    asked = ("--target-pct", 70, "--family", "stairmand", "--max-units", 3)
    assert "inlet_replaced" in codes(as_json("size", "multicyclone", *asked))
