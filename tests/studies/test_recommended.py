"""The recommended estimate. Every expected value here is recomputed, none published."""

import subprocess
import sys
from dataclasses import astuple, replace

import numpy as np
import pytest

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.case.geometry import geometry_of
from ciclone_tui.models import scores
from ciclone_tui.models.arrangement import Arrangement, Stage, size_at
from ciclone_tui.models.cyclone import Cyclone, Dust, Gas, Geometry, Options
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.separation import Tuning, separate
from ciclone_tui.refit import fitted

GRADE, DROP = EFFICIENCY["recommended"], PRESSURE_DROP["recommended"]
SIZES = np.geomspace(1e-9, 1e-2, 141)
STAIRMAND = np.array([1, 0.5, 0.5, 0.2, 0.5, 1.5, 4, 0.375])
AIR, FLUE = Gas(293.15, 1.2, 1.8e-5), Gas(973.15, 1.0, 4.1e-5)


def stairmand(diameter=0.3, gas=AIR):
    return Cyclone(Geometry(*(diameter * STAIRMAND)), 15, gas, Dust(1500))


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    elif not isinstance(value, str):
        yield path, value


def test_the_generated_file_is_fresh():
    """If not, run `python -m ciclone_tui.refit`. A method added since it was last
    run may lack a score: it is then shown without one, which misleads no one."""
    stored = dict(leaves(scores.FITTED))
    fresh = {at: value for at, value in leaves(fitted()) if at in stored or "scores" not in at}
    assert stored == pytest.approx(fresh, rel=1e-3)


def test_an_unscored_or_unknown_method_has_no_error():
    assert scores.efficiency_error("zenz-adapted") is None
    assert scores.efficiency_error("nobody") is scores.pressure_drop_error("nobody") is None


@pytest.fixture(scope="module")
def odd_designs():
    """Any geometry that a case accepts, with the edges h = H and Db = D often."""
    random, designs = np.random.default_rng(3), []
    while len(designs) < 150:
        diameter, height = 10 ** random.uniform(-2.5, 1.5), 10 ** random.uniform(-0.5, 1)
        de, a, b, s, h, db = random.uniform(0.02, [1, 1, 0.5, 1, 1.3, 1.3])
        ratios = [1, de, a * height, b, s * height, min(h, 1) * height, height, min(db, 1)]
        sizes = dict(zip(DIMENSIONS.values(), diameter * np.array(ratios), strict=True))
        try:
            geometry = geometry_of(sizes)
        except InputError:
            continue
        designs.append([*astuple(geometry), random.uniform(1, 40), random.uniform(250, 2500)])
    return np.array(designs)


def cyclone_of(values):
    *sizes, velocity, temperature = values
    return Cyclone(Geometry(*sizes), velocity, Gas(temperature, 1, 2e-5), Dust(2000, 0.05))


def test_any_valid_design_gets_a_rising_curve_inside_its_band(odd_designs):
    designs = cyclone_of(odd_designs.T[..., None])
    plant = Arrangement(designs.flow, designs.gas, designs.dust, (Stage(designs.geometry),))
    low, middle, high = (
        separate(plant, GRADE, edge=e).grade(SIZES) for e in ("poor", None, "good")
    )
    for curve in (low, middle, high):
        assert np.diff(curve).min() > -1e-5
    assert (low <= middle + 1e-5).all()
    assert (middle <= high + 1e-5).all()


@pytest.mark.parametrize("tuning", [Tuning(), Tuning(cut_factor=1.7, slope_factor=0.6)])
@pytest.mark.parametrize("edge", ["poor", None, "good"])
def test_the_cut_size_is_where_the_curve_is_a_half(odd_designs, tuning, edge):
    designs = cyclone_of(odd_designs.T[..., None])
    plant = Arrangement(designs.flow, designs.gas, designs.dust, (Stage(designs.geometry),))
    separation = separate(plant, GRADE, tuning, edge)
    np.testing.assert_allclose(separation.vortex_grade(separation.cut_size()), 0.5, atol=1e-6)


def test_an_array_of_designs_answers_as_each_does_alone(odd_designs):
    designs = cyclone_of(odd_designs.T[..., None])
    alone = list(map(cyclone_of, odd_designs))
    np.testing.assert_allclose(DROP.heads(designs).ravel(), list(map(DROP.heads, alone)), rtol=1e-6)
    expected = np.array([GRADE.grade(one, SIZES) for one in alone])
    np.testing.assert_allclose(GRADE.grade(designs, SIZES), expected, atol=1e-6)


def test_the_pressure_drop_is_the_median_of_those_that_apply():
    members = "alexander shepherd-lapple casal zenz stairmand barth first muschelknautz"
    members = [*members.split(), "ramachandran", "miller-lissman", "zones"]
    usual = stairmand()
    no_cone = replace(usual, geometry=replace(usual.geometry, h=usual.geometry.H))
    for cyclone, absent in ((usual, ""), (no_cone, "first"), (stairmand(20), "alexander")):
        votes = [PRESSURE_DROP[name].heads(cyclone) for name in members if name != absent]
        assert DROP.heads(cyclone) == pytest.approx(np.median(votes))


def test_the_methods_own_options_change_nothing():
    options = Options("tangential", 4, 2, 0.1, 0.5, 0.02, 0.1, 9, 2, 0.005, 300)
    plain, tuned = stairmand(), replace(stairmand(), options=options)
    assert DROP.heads(tuned) == DROP.heads(plain)
    assert (GRADE.grade(tuned, SIZES) == GRADE.grade(plain, SIZES)).all()


def test_big_hot_cyclones_keep_their_stokes_number_and_their_slope():
    cyclones = [stairmand(diameter, FLUE) for diameter in (1, 2, 5)]
    stokes = []
    for cyclone in cyclones:
        cut, most = (size_at(lambda d, c=cyclone: GRADE.grade(c, d), s) for s in (0.5, 0.9))
        stokes.append(cyclone.stokes(cut))
        assert 2.5 < most / cut < 3.5
    assert max(stokes) / min(stokes) < 1.15


@pytest.mark.parametrize("method", [GRADE, DROP])
def test_it_warns_only_beyond_the_data(method):
    assert method.warnings(stairmand()) == []
    beyond = replace(stairmand(3, FLUE), dust=Dust(1500, 0.099))
    quantities = ["body_diameter", "reynolds", "loading", "temperature"]
    assert method.warnings(beyond) == [{"code": "extrapolation", "quantities": quantities}]


def test_calc_gives_every_figure_a_band(as_json):
    numbers = as_json("calc", "fcc-regenerator")
    for group, key in [
        *(("efficiency", key) for key in ("overall_pct", "cut_diameter_um", "emission_g_m3")),
        ("pressure_drop", "pa"),
    ]:
        item = numbers[group]["recommended"]
        assert item["band"][key][0] < item[key] < item["band"][key][1]


def test_calc_loads_neither_scipy_nor_the_fitting_code():
    code = (
        "import sys; from ciclone_tui.cli.main import main; main(['calc', 'coury']);"
        "sys.exit(bool({'scipy', 'ciclone_tui.studies.databank.held_out'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
