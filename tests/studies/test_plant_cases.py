"""A plant's case through several commands, which must agree. Expected values are recomputed."""

import re
from pathlib import Path

import pytest

from ciclone_tui.case.calibration import calibration_of
from ciclone_tui.files import stored
from tests.studies.test_calibration import codes, recommended


def test_a_sweep_carries_a_calibration_only_if_it_holds_at_every_point(ciclone, as_json):
    ciclone("databank", "fit", "multicyclone", "--overall-pct", 70, "--store", "vanes.dad")
    other_shapes = as_json("sweep", "vanes.dad", "--vary", "total_height_m", "--points", 3)
    assert "swept_uncalibrated" in codes(other_shapes)

    text = stored.load_example("stairmand").data.decode()
    family = '[geometry]\nfamily = "lapple"\nbody_diameter_m = 0.4\n\n[particles]'
    Path("own.dad").write_text(re.sub(r"(?s)\[geometry\].*\[particles\]", family, text))
    readings = ["--overall-pct", 55, "--pressure-drop-pa", 700]
    ciclone("databank", "fit", "own.dad", *readings, "--store", "own.dad")
    swept = as_json("sweep", "own.dad", "--vary", "body_diameter_m", "--points", 3)
    assert "swept_uncalibrated" not in codes(swept)
    assert recommended(swept["points"][1])["overall_pct"] == pytest.approx(55, abs=0.01)
    for point in swept["points"]:
        alone = as_json("calc", "own.dad", "--set", f"body_diameter_m={point['value']}")
        ours, theirs = recommended(point), recommended(alone)
        assert ours["overall_pct"] == pytest.approx(theirs["overall_pct"])
        assert ours["drop"]["pa"] == pytest.approx(theirs["drop"]["pa"])


def test_the_band_of_a_loaded_series_holds_its_curve(ciclone, as_json):
    ciclone("databank", "fit", "fcc-regenerator", "--loss-t-day", 2, "--store", "own.dad")
    heavy = ["--set", "solids_loading_g_m3=15000", "--set", "flow_nm3_h=20000"]
    rating = recommended(as_json("calc", "own.dad", *heavy))
    poor, good = rating["band"]["curve_pct"]
    assert all(a <= b <= c for a, b, c in zip(poor, rating["curve_pct"], good, strict=True))


def test_a_sweep_may_end_a_percentage_away(as_json):
    ends = ["--from=-5%", "--to", "+10 %", "--points", 2]
    swept = as_json("sweep", "fcc-regenerator", "--vary", "flow_nm3_h", *ends)
    assert [point["value"] for point in swept["points"]] == [57_000, 66_000]


def test_a_design_in_a_series_warns_of_extrapolation_once(ciclone):
    report = ciclone("size", "fcc-regenerator", "--stage", 2, "--target-pct", 99.9).out
    assert report.count("Extrapolação") == 1


def test_the_quick_check_warns_of_todays_velocity_only(as_json):
    assert "inlet_wears" in codes(recommended(as_json("calc", "fcc-regenerator")))
    assert "inlet_wears" not in codes(as_json("check", "fcc-regenerator", "--flow-nm3-h", 50_000))


def test_a_loss_calibrated_in_tonnes_a_day_is_checked_in_them(ciclone):
    ciclone("databank", "fit", "fcc-regenerator", "--loss-t-day", 2, "--store", "own.dad")
    assert re.search(r"Emissão por dia +2 t/d", ciclone("check", "own.dad").out)


def test_worn_fines_are_not_laid_to_the_finest_class(ciclone, as_json):
    text = stored.load_example("fcc-regenerator").data.decode()
    Path("own.dad").write_text(text.replace("[0.1, 0.4, 2.5,", "[2, 0, 1,"))
    assert "finest_class_decides" in codes(recommended(as_json("calc", "own.dad")))
    ciclone("databank", "fit", "own.dad", "--loss-t-day", 50, "--store", "own.dad")
    rating = recommended(as_json("calc", "own.dad"))
    assert rating["escaped_pct"][0] > 50
    assert "finest_class_decides" not in codes(rating)


def test_a_sweep_of_a_catalyst_plots_its_loss_first(ciclone):
    plots = ciclone("sweep", "fcc-regenerator", "--plot").out.split("Este é o relatório curto")[1]
    assert plots.index("Emissão por dia") < plots.index("Eficiência global")


@pytest.mark.parametrize("second", [0.4, 5])
def test_a_new_loss_leaves_nothing_of_a_mistyped_one(ciclone, second):
    ciclone("databank", "fit", "fcc-regenerator", "--loss-t-day", second, "--store", "once.dad")
    ciclone("databank", "fit", "fcc-regenerator", "--loss-t-day", 0.2, "--store", "own.dad")
    ciclone("databank", "fit", "own.dad", "--loss-t-day", second, "--store", "own.dad", "--yes")
    once, twice = (stored.load(Path(name)).content for name in ("once.dad", "own.dad"))
    assert calibration_of(twice) == calibration_of(once)
