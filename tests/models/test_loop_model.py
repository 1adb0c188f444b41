"""Expected values are recomputed from Pécora's (1995) equations unless a test says published."""

import numpy as np
import pytest

from ciclone_tui.models.cyclone import GRAVITY, Gas
from ciclone_tui.models.loop.particles import Solids, minimum_fluidization, terminal_velocity
from ciclone_tui.models.loop.return_leg import DUST_OUTLET_LOSSES
from ciclone_tui.models.loop.riser import bubble_velocity, solids_friction
from ciclone_tui.studies.databank.rigs import best_for_others
from ciclone_tui.studies.loop.case import loop_of
from ciclone_tui.studies.loop.score import RIG

AIR = Gas(373.15, 0.8869, 2.186e-5)


def rig(primary=6.71, total=6.71, flux=13.5, **changes):
    test = {"primary_velocity_m_s": primary, "total_velocity_m_s": total}
    return loop_of(RIG, test | {"solids_flux_kg_m2_s": flux, "particle_diameter_um": 548} | changes)


def sand(micrometres, sphericity=0.7):
    return Solids(micrometres * 1e-6, 2600, sphericity, 0.45)


@pytest.mark.parametrize(("size", "expected"), [(200, 1.26), (548, 3.06), (920, 4.18)])
def test_terminal_velocity(size, expected):
    assert terminal_velocity(sand(size), AIR) == pytest.approx(expected, abs=0.015)


def test_terminal_velocity_has_no_step_and_tends_to_stokes():
    below, above = (terminal_velocity(sand(548, shape), AIR) for shape in (0.7999, 0.8001))
    assert below == pytest.approx(above, rel=1e-3)
    stokes = GRAVITY * 4e-12 * (2600 - AIR.density) / (18 * AIR.viscosity)
    assert terminal_velocity(sand(2, 1), AIR) == pytest.approx(stokes, rel=0.005)


def test_fine_powder_fluidizes_as_in_wen_and_yus_published_limit():
    limit = 25e-10 * (2600 - AIR.density) * GRAVITY / (1650 * AIR.viscosity)
    assert minimum_fluidization(sand(50), AIR) == pytest.approx(limit, rel=0.005)


def test_bubbles_fill_a_narrow_riser_but_not_a_wide_one():
    assert bubble_velocity(3, 0.34, 0.1) == pytest.approx(0.64 * (GRAVITY * 0.1) ** 0.5)
    assert bubble_velocity(3, 0.34, 2) == bubble_velocity(3, 0.34, 5) == pytest.approx(2.4, 0.01)


def test_dust_outlet_losses():
    # Published: Rhodes and Geldart's 1200 Pa at 6 m/s.
    losses = {name: loss(6, 1.2) for name, loss in DUST_OUTLET_LOSSES.items()}
    assert losses == pytest.approx({"pecora": 10.69, "rhodes-geldart": 1200, "yang": 432}, 1e-3)


def test_test_43_with_nothing_fitted():
    loop = rig()
    level = loop.level(7)
    assert 1 - loop.zones[0].dense == pytest.approx(0.751, abs=5e-4)
    assert loop.zones[1].dilute == pytest.approx(0.00146, rel=0.005)
    assert level == pytest.approx(0.48, abs=0.005)
    assert loop.riser_drop(level, 0, 3.815) == pytest.approx(4690, rel=0.003)


@pytest.mark.parametrize("velocity", [3.5, 4.4, 6.71, 20])
def test_the_dilute_region_satisfies_yangs_equation(velocity):
    loop = rig(velocity, velocity)
    fraction, terminal = loop.zones[1].dilute, terminal_velocity(loop.solids, loop.gas)
    between, carried = velocity / (1 - fraction), 13.5 / (2600 - loop.gas.density) / fraction
    friction = solids_friction(fraction, between - carried, between, terminal)
    drag = (1 + friction * carried**2 / (2 * GRAVITY * 0.1)) * (1 - fraction) ** 4.7
    assert carried == pytest.approx(between - terminal * drag**0.5)


@pytest.mark.parametrize("primary", [2.91, 4, 6])
@pytest.mark.parametrize("level", [-3, -0.4, 0.2, 0.92, 1.5, 3.7])
def test_the_closed_form_holdup_is_the_integral_of_the_profile(primary, level):
    loop = rig(primary, 6)
    heights = (np.arange(40_000) + 0.5) / 10_000
    weights = 2600 * GRAVITY * (1 - loop.porosity(level, heights)) / 10_000
    assert loop.riser_drop(level, 0, 4) == pytest.approx(weights.sum(), rel=1e-6)
    assert loop.losses(level)["riser"] == pytest.approx(weights[heights > 0.34].sum(), rel=1e-6)
    assert sum(sum(zone.lengths(level)) for zone in loop.zones) == pytest.approx(4)


def test_air_below_the_terminal_velocity_leaves_its_zone_dense():
    lower, _ = rig(2.91, 4.99, dilute_factor=0.5).zones
    assert lower.lengths(-1) == pytest.approx((0.92, 0, 0))


def test_the_cyclone_holds_its_volume_at_the_top_concentration():
    held = rig(cyclone_volume_m3=0.01).masses(0.3)["cyclone"]
    assert held == pytest.approx(0.01 * 13.5 / (6.71 - 3.055), rel=0.002)


def test_the_fits_table_agrees_with_the_root():
    loop, inventories = rig(4, 6), np.linspace(2, 25, 50)[None]
    tabled, exact = loop.tabled_levels(inventories), loop.level(inventories)
    assert loop.riser_drop(tabled, 0, 4) == pytest.approx(loop.riser_drop(exact, 0, 4), rel=1e-3)


def test_a_run_that_is_left_out_has_no_say():
    assert best_for_others(np.array([[0, 9], [2, 0], [2, 0]])).tolist() == [1, 0, 0]
