"""Zenz's joins, volute and loading rules. The fits are published (Souza 4.1-4.15); the values
expected here were recomputed from them."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.models.cyclone import Cyclone, Dust, Feed, Gas, Geometry, Options
from ciclone_tui.models.efficiency.zenz_loaded import efficiency_at_loading
from ciclone_tui.models.registry import EFFICIENCY

GRAIN = 2.288e-3
SHAPE = Geometry(0.3, 0.15, 0.15, 0.06, 0.15, 0.45, 1.2, 0.11)
CLEAN = Cyclone(SHAPE, 15, Gas(293.15, 1.2, 1.8e-5), Dust(2000))
TURNS = 6 * (1 - np.exp(-0.0288 * (15 / 0.3048) ** 0.91))
CUT = np.sqrt(9 * 1.8e-5 * 0.06 / (np.pi * 1998.8 * 15 * TURNS))
RATIOS = np.geomspace(0.01, 100, 8001)


def percent(ratio, cyclone=CLEAN, **options):
    cyclone = replace(cyclone, options=Options(**options))
    return 100 * EFFICIENCY["zenz"].grade(cyclone, CUT * np.asarray(ratio))


def laden(loading, sizes, fractions):
    return replace(
        CLEAN, dust=Dust(2000, loading, Feed(CUT * np.array(sizes), np.array(fractions)))
    )


@pytest.mark.parametrize("inlet", ["tangential", "volute"])
def test_the_curve_rises_from_nothing_to_all_without_a_step(inlet):
    curve = percent(RATIOS, inlet=inlet)
    assert np.diff(curve).min() >= 0
    assert np.diff(curve).max() < 0.1
    assert curve[[0, -1]] == approx([0, 100], abs=0.05)


def test_the_bridge_meets_its_neighbours_in_value_and_slope():
    assert percent([0.17, 1, 2, 4, 10]) == approx([2.0, 50.03, 72.34, 86.01, 100], abs=0.01)
    for join in (0.17, 1):
        before, after = np.diff(percent(join + np.array([-1e-5, 0, 1e-5])))
        assert before == approx(after, rel=1e-3)


def test_the_volute_is_cut_at_twice_the_size():
    assert percent([0.27, 2], inlet="volute") == approx([0, 50], abs=0.1)
    lost = 100 - percent([5, 10, 20], inlet="volute")
    assert lost == approx(lost[0] / np.array([1, 4, 16]))


def test_a_factor_of_two_divides_the_cut_size_by_its_root():
    assert percent(RATIOS / 2**0.5, zenz_factor=2) == approx(percent(RATIOS), abs=1e-6)


@pytest.mark.parametrize("inlet", ["tangential", "volute"])
def test_a_short_outlet_tube_lowers_either_curve(inlet):
    short = replace(CLEAN, geometry=replace(SHAPE, S=0.075))
    assert percent(RATIOS, short, inlet=inlet) == approx(
        0.983 * percent(RATIOS, inlet=inlet), rel=1e-3
    )


def test_up_to_one_grain_nothing_is_corrected():
    dilute = np.linspace(0, 1, 201)
    for loading in (0, GRAIN / 2, GRAIN):
        assert efficiency_at_loading(dilute, loading) == approx(dilute, abs=1e-12)


def test_loading_follows_the_chart_s_curves():
    # 4.13, 4.10 and 4.5, at 1 and at 100 grains/ft³.
    assert efficiency_at_loading(np.array([0.1025, 0.64984, 0.998]), 100 * GRAIN) == approx(
        [0.2775, 0.97370, 0.99937], abs=1e-4
    )


def test_loading_never_lowers_and_is_held_above_1000_grains():
    dilute, loading = np.linspace(0, 1, 201), GRAIN * np.geomspace(1, 1000, 61)[:, None]
    chart = efficiency_at_loading(dilute, loading)
    assert np.all(chart >= dilute)
    assert np.diff(chart, axis=1).min() >= 0
    assert np.diff(chart, axis=0).min() > -1e-6
    assert chart[:, [0, -1]] == approx(np.tile([0, 1], (61, 1)))
    assert efficiency_at_loading(dilute, 1e5 * GRAIN) == approx(chart[-1])
    (warning,) = EFFICIENCY["zenz-approximate"].warnings(laden(2000 * GRAIN, [1], [1]))
    assert warning["quantity"] == "loading"


def test_the_adapted_classes_sum_to_the_chart_s_overall_figure_or_warn():
    method, clipped = EFFICIENCY["zenz-adapted"], []
    for sizes, fractions in (([0.3, 1, 5], [0.2, 0.3, 0.5]), ([0.01, 5, 20], [1e-4, 0.4999, 0.5])):
        for grains in (3, 30, 900):
            cyclone = laden(grains * GRAIN, sizes, fractions)
            overall = efficiency_at_loading(np.dot(fractions, percent(sizes) / 100), grains * GRAIN)
            assert method.overall(cyclone) == approx(overall)
            summed = np.dot(fractions, method.grade(cyclone, cyclone.dust.feed.diameters))
            clipped.append({"code": "classes_clipped"} in method.warnings(cyclone))
            assert (summed == approx(overall, abs=1e-9)) != clipped[-1]
    assert set(clipped) == {True, False}


def test_adapted_warns_when_it_credits_dust_that_no_cyclone_catches():
    method, cyclone = EFFICIENCY["zenz-adapted"], laden(100 * GRAIN, [0.01, 20], [0.2, 0.8])
    (warning,) = method.warnings(cyclone)
    assert warning["code"] == "fines_credited"
    assert warning["floor_pct"] == approx(100 * method.grade(cyclone, 1e-10), abs=0.01)
    assert warning["floor_pct"] > 90


def test_adapted_needs_a_feed_and_survives_collecting_all_of_it():
    with pytest.raises(NotApplicable):
        EFFICIENCY["zenz-adapted"].grade(CLEAN, CUT)
    assert EFFICIENCY["zenz-adapted"].grade(laden(0.1, [20, 50], [0.5, 0.5]), 20 * CUT) == approx(1)
