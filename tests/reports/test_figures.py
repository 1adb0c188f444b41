"""Plots, figures and flags without effect. Expected values are recomputed."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.optimize import curve_fit

from ciclone_tui.files import stored
from ciclone_tui.reports.analysis.field.section import swatches
from ciclone_tui.reports.report import result_plots
from ciclone_tui.reports.toolkit.plot import draw, extent
from ciclone_tui.reports.toolkit.view import Plot, Series
from ciclone_tui.studies.databank.beside import beside_run

RUN = "dirgo-leith-15"


def words_of(svg):
    return [text.text for text in ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")]


def plots_of(file):
    return result_plots(stored.load(Path(file)).content)


def test_a_scale_up_shows_the_points_the_fit_and_the_prediction(ciclone, as_json):
    fit = as_json("databank", "fit", RUN, "--runs", RUN, "--store", "rig.dad")["fits"][0]
    ciclone("calc", "rig.dad", "--set", "scale=4", "--save", "large.res")
    run = as_json("databank", "show", RUN)
    result = beside_run(stored.load(Path("large.res")).content, RUN, run)
    codes = [item["code"] for item in result["results"]["warnings"]]
    assert "run_was_fitted" in codes
    assert "run_of_other_cyclone" not in codes
    error = result["results"]["efficiency"]["recommended"]["run_rmse_pct"]
    assert error == pytest.approx(fit["error_after_pct"], abs=0.01)
    plot = result_plots(result)[0]
    predicted, _, _, fitted, points = plot.series[:5]
    assert plot.title == "Eficiência de coleta"
    assert fitted.label.split() == ["Ajustado,", "D", "=", "0,305", "m"]
    assert list(points.y) == run["measured"]["efficiency_pct"]
    assert fitted.y == pytest.approx(fit["curve"]["after_pct"], abs=0.01)
    # At one velocity, four times the size has twice the cut size.
    large, small = (np.interp(50, curve.y, curve.x) for curve in (predicted, fitted))
    assert large / small == pytest.approx(2, rel=0.01)


def test_standard_errors_are_those_of_least_squares(as_json):
    (fit, _) = as_json("databank", "fit", "--runs", RUN, "--efficiency", "lapple")["fits"]
    run, (cut, slope) = fit["runs"][0], fit["parameters"].values()
    odds = np.array(run["before_pct"]) / (100 - np.array(run["before_pct"]))

    def model(odds, cut, slope):
        return 100 / (1 + (cut**2 / odds) ** slope)

    _, covariance = curve_fit(model, odds, run["measured_pct"], (cut["after"], slope["after"]))
    errors = [cut["standard_error"], slope["standard_error"]]
    assert errors == pytest.approx(np.sqrt(np.diag(covariance)), rel=0.02)


def test_one_reading_gives_a_factor_the_gauges_error(as_json):
    (fit,) = as_json("databank", "fit", "coury", "--pressure-drop-pa", 700)["fits"]
    (change,) = fit["parameters"].values()
    assert change["standard_error"] == pytest.approx(0.05 * change["after"], rel=0.01)


def test_a_figure_takes_the_users_words_as_text_and_their_ranges(ciclone):
    words = ("--title", r"$\bad{ <b> & $5", "--legend", "_$a$", "", "--caption", "")
    ranges = ("--x-min", "2", "--x-max", "20", "--y-min", "40", "--y-max", "90")
    done = ciclone("plot", "coury", *words, *ranges, "--output", "f.svg")
    assert (done.status, "--figure N" in done.err) == (0, True)
    drawn = words_of("f.svg")
    assert {r"$\bad{ <b> & $5", "_$a$"} <= set(drawn)
    assert not {"Recomendado", "faixa de 80 %", "Queda de pressão"} & set(drawn)
    assert [word for word in drawn if word.isdigit()] == [
        *("2", "5", "10", "20"),
        *map(str, range(40, 100, 10)),
    ]
    assert ciclone("plot", "coury", "--figure", 2, "--title", "Perda").out.startswith("Perda: Pa")


@pytest.mark.parametrize(
    "flags", ["--x-min 0", "--y-min 200", "--x-max abc", "--figure 3", "--legend a b c d e f g"]
)
def test_a_range_or_a_legend_that_cannot_be_is_refused_by_its_flag(ciclone, flags):
    done = ciclone("plot", "coury", *flags.split())
    assert done.status == 2
    assert f"{flags.split()[0]}: " in done.err


@pytest.mark.parametrize(
    ("command", "idle"),
    [
        ("plot both.res", f"--run {RUN}"),
        ("plot coury --figure 1", "--caption x"),
        ("calc coury --format csv", "--plot"),
        ("calc coury --format csv", "--full"),
        ("calc coury --pressure-drop casal --format csv", "--sizes-um 3"),
        ("sweep coury --points 2 --format csv", "--stage 1"),
        ("databank fit coury --pressure-drop-pa 700 --format csv", "--efficiency barth"),
        ("databank fit coury --pressure-drop-pa 700 --format csv", "--choose 1"),
        ("psd --median-um 9 --gsd 2", "--title x"),
        ("print coury --output paper.txt", "--printer lp"),
    ],
)
def test_a_flag_without_effect_is_told_of(ciclone, command, idle):
    if "both.res" in command:
        ciclone("alternatives", "coury", "stairmand", "--save", "both.res")
    plain, done = ciclone(*command.split()), ciclone(*command.split(), *idle.split())
    assert (done.status, done.out) == (0, plain.out)
    assert f"{idle.split()[0]} não teve efeito" in done.err
    assert "não teve efeito" not in plain.err


def test_the_axes_follow_the_curves_that_are_shown(ciclone):
    ciclone("calc", "fcc-regenerator", "--velocities", 10, 25, 4, "--save", "all.res")
    grade, drop = plots_of("all.res")
    assert extent(drop)[1] == (0, max(y for item in drop.series for y in item.y))
    assert extent(drop.with_more())[1][1] > extent(drop)[1][1]
    (low, high), (lower, higher) = grade.x_range, grade.with_more().x_range
    assert higher / lower > high / low


@pytest.mark.parametrize(("charset", "shade"), [("unicode", "░"), ("ascii", ".")])
def test_a_band_is_filled_and_a_long_name_is_whole(charset, shade):
    name = "Nas medidas do caso, com todos os ventiladores ligados"
    edges = [Series("band", (0, 1), (2, 2), "band"), Series("", (0, 1), (8, 8), "band")]
    plot = Plot("", "", "", [Series(name, (0, 1), (5, 5)), *edges], y_range=(0, 10))
    lines = draw(plot, 60, 16, charset)
    assert [shade * 30 in line for line in lines[2:13]] == [n in "234678" for n in "0123456789A"]
    assert all(word in "".join(lines) for word in name.split())


def test_the_fields_paints_grow_lighter_class_by_class():
    def luminance(paint):
        levels = np.array([0, 95, 135, 175, 215, 255]) / 255
        return levels[list(np.unravel_index(paint - 16, (6, 6, 6)))] ** 2.2 @ (0.21, 0.72, 0.07)

    looks = swatches(range(8), signed=False, painted=True)
    steps = np.diff([luminance(look.paper) ** (1 / 3) for look in looks])
    assert 0.02 < steps.min() < steps.max() < 0.16


def test_calibrate_plots_its_reading_on_the_band_against_the_flow(ciclone):
    ciclone("calibrate", "multicyclone", "--emission-kg-h", 3, "--save", "c.res")
    ((curve, low, high, point),) = (plot.series for plot in plots_of("c.res"))
    assert (point.x, point.y) == (pytest.approx([36000]), pytest.approx([3]))
    ends = [np.interp(36000, curve.x, item.y) for item in (low, curve, high)]
    assert ends == pytest.approx([3 * 0.79, 3, 3 * 1.26], rel=0.05)
