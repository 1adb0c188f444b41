"""The same cyclone at another size. The expected values follow from Stokes and Euler scaling."""

from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.studies.rescaling import rescaled

LAB = """
format = 1

[operation]
temperature_c = 25
flow_m3_h = 170
gas = "air"
particle_density_kg_m3 = 2700

[geometry]
family = "stairmand"
body_diameter_m = 0.2
outlet_diameter_m = 0.08
inlet = "round"
inlet_diameter_m = 0.06

[particles]
diameter_um = [1, 3, 10]
mass_pct = [20, 30, 50]
"""


@pytest.fixture
def lab(ciclone):
    Path("lab.dad").write_text(LAB)
    readings = ("--overall-pct", 70, "--pressure-drop-pa", 1300)
    ciclone("databank", "fit", "lab.dad", *readings, "--store", "lab.dad")
    return "lab.dad"


def test_a_threefold_scale_up_carries_the_calibration_and_says_so(as_json, lab):
    small, large = as_json("compare", lab), as_json("compare", lab, "--set", "scale=3")
    cuts = [answer["efficiency"]["recommended"]["cut_diameter_um"] for answer in (small, large)]
    assert cuts[1] / cuts[0] == pytest.approx(3**0.5, rel=0.01)
    assert large["pressure_drop"]["recommended"]["pa"] == pytest.approx(1300, rel=0.01)
    assert large["inlet_velocity_m_s"] == pytest.approx(small["inlet_velocity_m_s"])
    assert "calibration_scaled" in [item["code"] for item in large["warnings"]]


def test_changing_one_dimension_points_to_the_scale(ciclone, lab):
    report = ciclone("compare", lab, "--set", "body_diameter_m=0.6").out
    assert "scale=3" in report


def test_every_stage_is_scaled_but_not_the_height_of_its_dipleg():
    case = stored.load_example("fcc-regenerator").content
    large = rescaled(case, 2)
    for before, after in zip(*([c["geometry"], *c["stages"]] for c in (case, large)), strict=True):
        assert after["body_diameter_m"] == 2 * before["body_diameter_m"]
        assert after["dipleg_diameter_m"] == 2 * before["dipleg_diameter_m"]
        assert after["dipleg_length_m"] == before["dipleg_length_m"]


@pytest.mark.parametrize(
    ("case", "factor"), [("coury", "0"), ("coury", "big"), ("coury", ""), ("boiler-duty", "3")]
)
def test_what_cannot_be_scaled_is_refused(ciclone, case, factor):
    done = ciclone("calc", case, "--set", f"scale={factor}")
    assert done.status and "--set" in done.err


def test_a_scaled_case_is_not_said_to_be_the_calibrated_cyclone(ciclone, lab):
    report = " ".join(ciclone("--lang", "en", "calc", lab, "--set", "scale=3").out.split())
    assert "another size of this cyclone" in report and "to this cyclone" not in report


def test_alternatives_with_different_duties_say_so(ciclone, as_json, lab):
    ciclone("calc", lab, "--set", "scale=3", "--save", "large.res")
    ciclone("size", lab, "--target-pct", 60, "--store", "sized.dad")

    def duties(other):
        warnings = as_json("alternatives", lab, other)["warnings"]
        return [item["inputs"] for item in warnings if item["code"] == "alternatives_duties"]

    assert duties("large.res") == [["flow_m3_h"]]
    assert duties("sized.dad") == []
