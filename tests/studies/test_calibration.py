"""Calibrations: those of release 1.0, their slope, another size, and a measured loss.

The expected values are recomputed, or are release 1.0's own output, frozen with its file.
"""

import re
import shutil
from pathlib import Path

import pytest

from ciclone_tui.files import stored
from ciclone_tui.models.scores import FITTED
from tests.test_frozen import FROZEN

HEAVY = FROZEN / "format-1" / "heavy-calibrated.dad"


def recommended(answer):
    return answer["efficiency"]["recommended"] | {"drop": answer["pressure_drop"]["recommended"]}


def codes(item):
    return {warning["code"] for warning in item["warnings"]}


def test_a_heavy_calibration_of_release_1_0_gives_the_figures_that_it_gave(as_json):
    old = stored.load(HEAVY.with_suffix(".res")).content["results"]
    new = as_json("check", HEAVY, "--pressure-drop-pa", 4100)
    for key in ("overall_pct", "cut_diameter_um", "emission_kg_h"):
        assert recommended(new)[key] == pytest.approx(recommended(old)[key], rel=1e-6)
    assert recommended(new)["drop"]["pa"] == pytest.approx(4000, rel=1e-4)
    assert new["reading"]["expected_pa"] == pytest.approx(old["reading"]["expected_pa"], rel=0.01)
    assert "calibrated_by_1_0" in codes(recommended(new))


def test_a_healthy_reading_follows_the_loading_even_one_of_release_1_0(ciclone, as_json):
    ciclone("check", "stairmand", "--pressure-drop-pa", 800, "--store", "new.dad")
    for case, more in (("new.dad", 500), (HEAVY, 400)):
        usual, other = (
            as_json("check", case, *change)["reading"]["expected_pa"]
            for change in ([], ["--set", f"solids_loading_g_m3={more}"])
        )
        assert other < 0.9 * usual


def test_a_new_calibration_includes_the_loading_and_narrows_the_band(ciclone, as_json):
    laden = ["coury", "--set", "solids_loading_g_m3=300"]
    readings = ["--overall-pct", 90, "--pressure-drop-pa", 500]
    assert ciclone("databank", "fit", *laden, *readings, "--store", "own.dad").status == 0
    before, after = (recommended(as_json("calc", *case)) for case in (laden, ["own.dad"]))
    assert (after["overall_pct"], after["drop"]["pa"]) == pytest.approx((90, 500), rel=1e-4)
    assert "calibrated_by_1_0" not in codes(after)
    for old, new, key in (
        (before, after, "cut_diameter_um"),
        (before["drop"], after["drop"], "pa"),
    ):
        assert new["band"][key][1] / new["band"][key][0] < old["band"][key][1] / old["band"][key][0]
    lighter = recommended(as_json("calc", "own.dad", "--set", "solids_loading_g_m3=1"))
    assert lighter["overall_pct"] < 85


def test_a_curve_is_fitted_in_cut_and_slope_which_predicts_other_velocities_better(as_json):
    fit = ["databank", "fit", "six-a-05", "--runs", "six-a-05"]
    both, alone = (
        as_json(*fit, *more)["fits"][0] for more in ([], ["--parameter", "cut_size_factor"])
    )
    assert list(both["parameters"]) == ["cut_size_factor", "slope_factor"]
    assert both["error_after_pct"] < alone["error_after_pct"]
    gain = FITTED["efficiency"]["calibrated"]
    assert gain["cut_and_slope"] < gain["cut"] < gain["uncalibrated"]


def test_a_later_fit_of_the_cut_alone_drops_the_old_slope(ciclone):
    ciclone("databank", "fit", "coury", "--runs", "dirgo-leith-15", "--store", "own.dad")
    assert "slope_factor" in stored.load(Path("own.dad")).content["calibration"]
    ciclone("databank", "fit", "own.dad", "--overall-pct", 80, "--store", "own.dad")
    assert "slope_factor" not in stored.load(Path("own.dad")).content["calibration"]


@pytest.mark.parametrize("release", ["this", "1.0"])
def test_a_calibration_carries_to_the_same_shape_at_another_size(ciclone, as_json, release):
    """Stokes's and Euler's numbers are kept: at one velocity, the cut size goes as √D."""
    if release == "1.0":
        shutil.copy(HEAVY, "own.dad")
        edits = {"body_diameter_m = 1.5": "body_diameter_m = 4.5", "60000": "540000"}
    else:
        readings = ["--overall-pct", 55, "--pressure-drop-pa", 700]
        text = stored.load_example("stairmand").data.decode()
        family = '[geometry]\nfamily = "lapple"\nbody_diameter_m = 0.3\n\n[particles]'
        Path("own.dad").write_text(re.sub(r"(?s)\[geometry\].*\[particles\]", family, text))
        ciclone("databank", "fit", "own.dad", *readings, "--store", "own.dad")
        edits = {"body_diameter_m = 0.3": "body_diameter_m = 0.9"}
    small, text = recommended(as_json("calc", "own.dad")), Path("own.dad").read_text()
    for old, new in edits.items():
        assert old in text
        text = text.replace(old, new)
    Path("large.dad").write_text(text)
    large = recommended(as_json("calc", "large.dad"))
    assert large["cut_diameter_um"] == pytest.approx(3**0.5 * small["cut_diameter_um"], rel=1e-3)
    assert large["drop"]["pa"] == pytest.approx(small["drop"]["pa"], rel=1e-3)
    assert large["overall_pct"] < small["overall_pct"]
    assert "calibration_scaled" in codes(large)
    assert ("healthy_not_scaled" in codes(large)) == (release == "1.0")
    for change in ("outlet_depth_m=0.7", "geometry.inlet=half-volute"):
        assert "calibration_stale" in codes(as_json("calc", "large.dad", "--set", change))


@pytest.mark.parametrize("loss", [0.2, 2, 20])
def test_a_measured_loss_is_met_and_rises_with_the_air(ciclone, as_json, loss):
    assert "attrition_left_out" in codes(as_json("calc", "fcc-regenerator"))
    done = ciclone("databank", "fit", "fcc-regenerator", "--loss-t-day", loss, "--store", "own.dad")
    assert "Calibre" not in done.out
    assert done.status == 0, done.err
    now, more = (
        recommended(as_json("calc", "own.dad", "--set", f"flow_nm3_h={flow}"))
        for flow in (60000, 66000)
    )
    assert now["emission_t_day"] == pytest.approx(loss, rel=1e-3)
    assert 1.05 * loss < more["emission_t_day"] < 1.1**3 * loss
    assert now["pm10_kg_h"] is None
    assert "attrition_included" in codes(now)
    assert not {"attrition_left_out", "loading_credits_fines"} & codes(now)


@pytest.mark.parametrize(
    "more", [["--loss-t-day", 1e6], ["--loss-t-day", 2, "--set", "solids_loading_g_m3=0"]]
)
def test_an_impossible_loss_names_its_flag(ciclone, more):
    done = ciclone("databank", "fit", "fcc-regenerator", *more)
    assert (done.status, "--loss-t-day" in done.err) == (2, True)


@pytest.mark.parametrize("name", ["calibrated-loss", "calibrated-slope"])
def test_a_calibration_of_release_1_1_gives_the_figures_that_it_gave(as_json, name):
    """If a change to `recommended` fails this, stored factors must keep the estimate that they
    were fitted to, as `case/upgrades.py` does for release 1.0's."""
    case = FROZEN / "release-1.1" / f"{name}.dad"
    old = recommended(stored.load(case.with_suffix(".res")).content["results"])
    new = recommended(as_json("calc", case))
    for key in ("overall_pct", "cut_diameter_um", "emission_kg_h"):
        assert new[key] == pytest.approx(old[key], rel=0.002)
    assert new["drop"]["pa"] == pytest.approx(old["drop"]["pa"], rel=0.01)
