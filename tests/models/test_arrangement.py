"""Units in parallel and stages in series. Every expectation is an identity, not a measurement."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ciclone_tui.base.families import FAMILIES
from ciclone_tui.models.arrangement import Arrangement, Stage, pressure_drops, size_at
from ciclone_tui.models.cyclone import Dust, Feed, Gas, Geometry
from ciclone_tui.models.method import logistic
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.separation import separate, share_of
from ciclone_tui.models.settling import Chamber

SIZES = 1e-6 * np.array([0.5, 2, 5, 12, 30, 80])
FEED = Feed(SIZES, np.array([0.05, 0.1, 0.2, 0.3, 0.2, 0.15]))
every_efficiency = pytest.mark.parametrize("method", EFFICIENCY.values(), ids=EFFICIENCY)


def stage(family, diameter, units=1):
    return Stage(Geometry(*(diameter * ratio for ratio in FAMILIES[family])), units)


def plant(*stages, flow=1.0, loading=0.05, feed=FEED, chamber=None):
    return Arrangement(flow, Gas(400, 0.88, 2.3e-5), Dust(2000, loading, feed), stages, chamber)


SERIES = plant(
    stage("lapple", 0.8),
    stage("stairmand", 0.4, 4),
    stage("swift-high-efficiency", 0.2, 15),
    chamber=Chamber(3, 1, 1),
)


@every_efficiency
def test_units_in_parallel_collect_as_one_on_its_share_of_the_flow(method):
    many = separate(plant(stage("stairmand", 0.3, 7)), method)
    one = separate(plant(stage("stairmand", 0.3), flow=1 / 7), method)
    assert many.overall == approx(one.overall, rel=1e-9)
    assert many.grade(SIZES) == approx(one.grade(SIZES), rel=1e-9)


@pytest.mark.parametrize("method", PRESSURE_DROP.values(), ids=PRESSURE_DROP)
def test_units_in_parallel_lose_what_one_does(method):
    many, one = plant(stage("stairmand", 0.3, 7)), plant(stage("stairmand", 0.3), flow=1 / 7)
    assert many.unit().velocity == approx(1 / (7 * 0.15 * 0.06))
    assert pressure_drops([many.unit()], method) == approx(pressure_drops([one.unit()], method))


@every_efficiency
def test_each_stage_does_alone_what_it_does_on_what_the_last_let_through(method):
    steps = separate(SERIES, method).steps
    assert steps[0].entering is SERIES.dust
    for each, before, step in zip(SERIES.stages, steps, steps[1:], strict=False):
        dust = before.leaving
        alone = separate(plant(each, loading=dust.loading, feed=dust.feed), method)
        assert step.cyclone.dust is dust
        assert step.overall == approx(alone.overall, rel=1e-12)


@every_efficiency
@pytest.mark.parametrize("loading", [1e-4, 0.05, 5])
def test_mass_closes_in_all_and_in_each_class(method, loading):
    whole = separate(replace(SERIES, dust=Dust(2000, loading, FEED)), method)
    caught = [
        step.entering.loading
        * step.overall
        * share_of(step.entering.feed, step.grade(SIZES)).fractions
        for step in whole.steps
    ]
    last = whole.steps[-1].leaving
    assert np.sum(caught) == approx(loading * whole.overall, rel=1e-9)
    assert np.sum(caught) + last.loading == approx(loading, rel=1e-9)
    # Zenz Adaptado's classes do not add up once clipped, and it says so.
    codes = {item["code"] for cyclone in whole.cyclones for item in method.warnings(cyclone)}
    if "classes_clipped" not in codes:
        found = sum(caught) + last.loading * last.feed.fractions
        assert found == approx(loading * FEED.fractions, rel=1e-9)
        assert whole.overall == approx(FEED.average(whole.grade(SIZES)), rel=1e-9)


def test_a_second_equal_stage_squares_each_loss_and_collects_less():
    each, method = stage("lapple", 0.8), EFFICIENCY["lapple"]
    one, two = separate(plant(each), method), separate(plant(each, each), method)
    assert 1 - two.grade(SIZES) == approx((1 - one.grade(SIZES)) ** 2)
    assert two.steps[1].overall < two.steps[0].overall


@every_efficiency
def test_a_stage_that_receives_nothing_still_answers(method):
    gravel = Feed(np.array([0.01, 0.02]), np.array([0.5, 0.5]))
    whole = separate(
        replace(SERIES, dust=Dust(2000, 0.05, gravel), chamber=Chamber(9, 1, 1, False)), method
    )
    assert whole.overall == 1
    assert all(0 <= step.overall <= 1 and step.leaving.loading == 0 for step in whole.steps)


def test_without_a_feed_there_is_a_curve_and_no_overall_figure():
    whole = separate(replace(SERIES, dust=Dust(2000, 0.05)), EFFICIENCY["lapple"])
    assert whole.overall is None
    assert whole.grade(size_at(whole.grade)) == approx(0.5, abs=1e-6)


@every_efficiency
def test_a_series_broadcasts_over_flows(method):
    flows = np.array([0.6, 1, 1.7])
    together = separate(replace(SERIES, flow=flows[:, None]), method).overall
    alone = [separate(replace(SERIES, flow=flow), method).overall for flow in flows]
    assert together.ravel() == approx(alone, rel=1e-6)


def test_the_cut_size_is_where_the_curve_crosses_half_or_nan():
    cuts = np.geomspace(1e-8, 1e-2, 13)[:, None]
    assert size_at(lambda size: logistic(cuts, size, 3)) == approx(cuts, rel=1e-6)
    assert np.isnan(size_at(lambda size: 0.6 + 0.4 * logistic(1e-6, size, 3)))
    assert np.isnan(size_at(lambda size: 0.4 * logistic(1e-6, size, 3)))


def test_many_designs_get_the_sizes_that_a_few_get():
    cuts = np.geomspace(1e-10, 1, 400)[:, None]
    together = size_at(lambda size: logistic(cuts, size, 3))
    apart = [size_at(lambda size, c=few: logistic(c, size, 3)) for few in np.split(cuts, 8)]
    np.testing.assert_array_equal(together, np.concatenate(apart))
    assert 0 < np.isnan(together).sum() < 100


def test_many_cut_sizes_are_found_on_a_step_and_where_some_curves_never_cross():
    cuts = np.geomspace(1e-10, 1e-3, 400)[:, None]
    found = size_at(lambda size: np.where(size > cuts, 0.51, 0.0))
    assert found == approx(np.where(cuts > 1e-9, cuts, np.nan), rel=3e-4, nan_ok=True)
