"""What must hold for every method in the registry, on wild but valid cyclones. Seeded."""

import json
from contextlib import suppress
from dataclasses import astuple, replace

import numpy as np
import pytest
from pytest import approx

from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import DIMENSIONS, FAMILIES
from ciclone_tui.base.notices import describe
from ciclone_tui.case.geometry import geometry_of
from ciclone_tui.models.cyclone import Cyclone, Dust, Feed, Gas, Geometry, Options
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.models.validity import QUANTITIES

SIZES = np.geomspace(1e-9, 0.1, 161)
FEED = Feed(1e-6 * np.array([1, 3, 10, 30, 100]), np.array([0.1, 0.2, 0.3, 0.25, 0.15]))
AIR = Gas(293.15, 1.2, 1.8e-5)
ORDINARY = Cyclone(
    Geometry(*(0.25 * np.array(FAMILIES["stairmand"]))), 15, AIR, Dust(2000, 0, FEED)
)
METHODS = {f"efficiency {name}": method for name, method in EFFICIENCY.items()}
METHODS |= {f"pressure-drop {name}": method for name, method in PRESSURE_DROP.items()}

every_efficiency = pytest.mark.parametrize("method", EFFICIENCY.values(), ids=EFFICIENCY)
every_pressure_drop = pytest.mark.parametrize("method", PRESSURE_DROP.values(), ids=PRESSURE_DROP)
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


def wild_cyclones(count, seed):
    random = np.random.default_rng(seed)

    def spread(low, high):
        return np.exp(random.uniform(np.log(low), np.log(high)))

    def one_of(*values):
        return values[random.integers(len(values))]

    while count:
        D = spread(1e-3, 30)
        H = D * spread(0.2, 20)
        a, S, h = H * random.uniform(0.01, 0.99, 3)
        De, b, Db = D * random.uniform(0.02, 0.99, 3) * (1, 0.5, 1)
        sides = (D, De, a, b, S, one_of(h, h, h, H), H, one_of(Db, Db, Db, D, De))
        gas = Gas(spread(80, 3000), spread(0.01, 100), spread(5e-6, 1e-4))
        sizes = Feed(np.array([spread(1e-8, 1e-2) for _ in range(5)]), random.dirichlet([0.5] * 5))
        loading = one_of(0, spread(1e-7, 1e3))
        dust = Dust(gas.density + spread(0.1, 2e4), loading, one_of(sizes, sizes, None))
        options = Options(
            inlet=one_of("tangential", "volute"),
            barth_factor=spread(1e-3, 1e3),
            zenz_factor=one_of(1, 2),
            area_ratio=one_of(0, 1, random.random()),
            li_wang_reentrainment=one_of(0, 1, random.random()),
            mothes_friction=spread(1e-5, 1),
            mothes_diffusivity=one_of(None, spread(1e-7, 100)),
            lapple_turns=one_of("geometric", spread(0.01, 1e3)),
            muschelknautz_slope=random.uniform(2, 7),
            wall_roughness=one_of(0, spread(1e-6, 0.05)),
        )
        with suppress(InputError):
            g = geometry_of(dict(zip(DIMENSIONS.values(), sides, strict=True)))
            yield Cyclone(g, spread(0.01, 500), gas, dust, one_of(options, Options()))
            count -= 1


WILD = list(wild_cyclones(150, seed=1994))


def answer(method, cyclone, sizes=SIZES):
    return method.grade(cyclone, sizes) if hasattr(method, "curve") else method.heads(cyclone)


def answers(method):
    """Each wild cyclone that the method accepts, and its answer. Only NotApplicable stops it."""
    accepted = []
    for cyclone in WILD:
        try:
            accepted.append((cyclone, answer(method, cyclone)))
        except NotApplicable as obstacle:
            assert obstacle.reason
    assert len(accepted) > len(WILD) / 3
    for cyclone, _ in accepted[:40]:
        for warning in method.warnings(cyclone):
            assert json.dumps(warning, allow_nan=False)
            assert "code = " not in describe(warning)
    return accepted


@every_efficiency
def test_efficiency_is_a_real_share_that_never_falls_with_size(method):
    for cyclone, grade in answers(method):
        assert grade.dtype == float
        assert np.all((grade >= 0) & (grade <= 1))
        assert np.diff(grade).min() > -1e-9, cyclone


@every_efficiency
def test_no_curve_leans_on_the_final_clip(method):
    # Zenz Adaptado is known to go negative, and warns.
    least = -np.inf if method.id == "zenz-adapted" else -1e-9
    for cyclone, _ in answers(method):
        with np.errstate(all="ignore"):
            raw = method.curve(cyclone, SIZES)
        assert np.all((raw >= least) & (raw <= 1 + 1e-9)), cyclone


@every_pressure_drop
def test_the_loss_is_real_and_positive(method):
    for _, heads in answers(method):
        assert heads.dtype == float
        assert 0 < heads < np.inf


def scaled(cyclone, factor):
    return replace(cyclone, geometry=Geometry(*(factor * np.array(astuple(cyclone.geometry)))))


@pytest.mark.parametrize("name", ["lapple", "barth"])
def test_efficiency_is_the_same_at_the_same_stokes_number(name):
    for cyclone in WILD[:40]:
        model = replace(scaled(cyclone, 8), velocity=2 * cyclone.velocity)
        grade = EFFICIENCY[name].grade(cyclone, SIZES)
        assert EFFICIENCY[name].grade(model, 2 * SIZES) == approx(grade, abs=1e-12)


# Alexander's exponent holds D in metres, and Muschelknautz's friction a Reynolds number.
@pytest.mark.parametrize(
    "name", sorted({*PRESSURE_DROP} - {"alexander", "muschelknautz", RECOMMENDED})
)
def test_velocity_heads_of_clean_gas_depend_on_proportions_alone(name):
    for cyclone in WILD[:40]:
        clean = replace(cyclone, dust=Dust(np.nan))
        model = replace(scaled(clean, 7), velocity=3, gas=AIR)
        with suppress(NotApplicable):
            assert answer(PRESSURE_DROP[name], model) == approx(answer(PRESSURE_DROP[name], clean))


@every_method
def test_an_array_of_designs_equals_one_by_one(method):
    random = np.random.default_rng(2)
    shapes = np.array([*FAMILIES.values(), (1, 0.63, 0.7, 0.3, 0.66, 0.53, 1.12, 0.27)])
    sides = shapes * random.uniform(0.05, 2, (6, 1))
    velocity, temperature = random.uniform(5, 30, 6), random.uniform(280, 900, 6)
    loading = np.array([0, 1e-4, 0.003, 0.05, 1, 5])

    def cyclone(pick):
        gas = Gas(pick(temperature), 353 / pick(temperature), 2e-5)
        geometry = Geometry(*map(pick, sides.T))
        return Cyclone(geometry, pick(velocity), gas, Dust(2000, pick(loading), FEED))

    together = answer(method, cyclone(lambda values: values[:, None]))
    for row in range(6):
        alone = answer(method, cyclone(lambda values, row=row: values[row]))
        assert together[row] == approx(np.atleast_1d(alone), rel=1e-6, abs=1e-9)


@every_method
def test_leaving_a_stated_range_warns_and_staying_inside_does_not(method):
    assert method.ranges
    for cyclone in [ORDINARY, *WILD[:40]]:
        try:
            answer(method, cyclone, 1e-6)
        except NotApplicable:
            continue
        warnings = method.warnings(cyclone)
        named = {q for item in warnings for q in item.get("quantities", [item.get("quantity")])}
        for limit in method.ranges:
            value, high = QUANTITIES[limit.quantity](cyclone), limit.high or np.inf
            if not limit.low / 1.02 <= value <= high * 1.02:
                assert limit.quantity in named
            elif limit.low <= value <= high:
                assert limit.quantity not in named


@every_method
def test_an_ordinary_cyclone_draws_no_warning_from_a_verified_method(method):
    assert bool(method.warnings(ORDINARY)) != method.verified


@pytest.mark.parametrize(
    ("name", "edge"),
    [("pressure-drop first", {"h": 1}), ("efficiency mothes-loeffler", {"Db": 0.25})],
)
def test_without_a_cone_only_the_method_that_needs_one_refuses(name, edge):
    cyclone = replace(ORDINARY, geometry=replace(ORDINARY.geometry, **edge))
    with pytest.raises(NotApplicable, match="requer um cone"):
        answer(METHODS[name], cyclone)
    for other in METHODS.keys() - {name}:
        answer(METHODS[other], cyclone)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("pressure-drop first", {"h": 0.99}),
        ("pressure-drop ramachandran", {"Db": 0.01}),
        ("efficiency mothes-loeffler", {"Db": 0.245}),
        ("efficiency barth", {"S": 0.85, "h": 0.9}),
        ("efficiency iozia-leith", {"S": 0.85, "h": 0.9}),
    ],
)
def test_a_formula_warns_near_its_singularity(name, change):
    cyclone = replace(ORDINARY, geometry=replace(ORDINARY.geometry, **change))
    assert METHODS[name].warnings(cyclone)
