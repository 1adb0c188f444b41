"""The correlations against figures in print. Each test says whether its values are published or
were recomputed from the equations, apart from this code."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar

from ciclone_tui.base.families import FAMILIES
from ciclone_tui.models import muschelknautz_flow, vortex
from ciclone_tui.models.arrangement import size_at
from ciclone_tui.models.cyclone import Cyclone, Dust, Feed, Gas, Geometry, Options
from ciclone_tui.models.efficiency import leith_licht, zenz
from ciclone_tui.models.pressure_drop import alexander
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.saltation import saltation_ratio


def feed(sizes_um, percents):
    return Feed(1e-6 * np.array(sizes_um), np.array(percents) / 100)


def overall(name, cyclone):
    sizes = cyclone.dust.feed
    return sizes.average(EFFICIENCY[name].grade(cyclone, sizes.diameters))


def cut(name, cyclone, **options):
    cyclone = replace(cyclone, options=Options(**options))
    return size_at(lambda diameter: EFFICIENCY[name].grade(cyclone, diameter))


def heads(name, cyclone):
    return PRESSURE_DROP[name].heads(cyclone)


def pascals(name, cyclone):
    return heads(name, cyclone) * cyclone.velocity_head


# ---- Souza (1994)

STAIRMAND = Geometry(0.305, 0.152, 0.152, 0.061, 0.152, 0.457, 1.22, 0.114)
SHEET_3 = Cyclone(STAIRMAND, 15, Gas(292.27, 1.2095, 1.8093e-5), Dust(860))
KIM_LEE = Geometry(0.0219, 0.008, 0.0103, 0.007, 0.036, 0.045, 0.095, 0.015)
SHEET_11 = Cyclone(KIM_LEE, 2.87, Gas(293.15, 1, 2e-5), Dust(980))
SIX_LONG = Geometry(0.3, 0.15, 0.21, 0.09, 0.2, 0.43, 1.55, 0.132)
SIX_SHORT = Geometry(0.3, 0.19, 0.21, 0.09, 0.21, 0.16, 0.335, 0.08)
BOYSAN = Geometry(0.203, 0.064, 0.102, 0.03, 0.102, 0.33, 0.432, 0.075)
IOZIA = Geometry(0.25, 0.125, 0.125, 0.05, 0.125, 0.375, 1, 0.0925)
# Published velocity heads: geometry, °C, then Alexander, Shepherd-Lapple, Casal, Zenz and First.
TABLES = {
    "5.8 A": (SIX_LONG, 35, 10.87, 13.44, 11.28, 3.16, 17.22),
    "5.8 B": (replace(SIX_LONG, De=0.11), 35, 21.78, 24.99, 30.83, 7.30, 32.02),
    "5.8 C": (SIX_SHORT, 35, 6.32, 8.37, 6.41, 1.76, 27.70),
    "5.8 D": (replace(SIX_SHORT, De=0.11), 35, 21.83, 24.99, 30.83, 6.92, 82.64),
    "5.10": (STAIRMAND, 19.12, 5.26, 6.42, 5.14, 2.73, 9.21),
    "5.12": (replace(KIM_LEE, De=0.0136), 20, 4.07, 6.24, 5.04, 2.37, 19.98),
    "5.14": (BOYSAN, 20, 10.27, 11.95, 9.62, 4.67, 32.64),
    "5.16": (IOZIA, 20, 5.13, 6.40, 5.13, 2.74, 9.81),
}


@pytest.mark.parametrize("row", TABLES.values(), ids=TABLES)
def test_souza_s_published_velocity_heads(row):
    g, celsius, *printed = row
    cyclone = Cyclone(g, 10, Gas(celsius + 273.15, 1.2, 1.8e-5), Dust(np.nan))
    assert heads("alexander", cyclone) == approx(printed[0], rel=0.007)
    assert heads("shepherd-lapple", cyclone) == approx(printed[1], abs=0.01)
    assert heads("casal", cyclone) == approx(printed[2], rel=0.004)
    # His program's two slips. H enters Zenz's loss only through the number of turns.
    with_h = replace(cyclone, geometry=replace(g, H=g.h))
    assert heads("zenz", with_h) == approx(printed[3], abs=0.011)
    assert heads("zenz", cyclone) > 1.03 * printed[3]
    assert heads("first", cyclone) / np.cbrt(g.D) == approx(printed[4], abs=0.011)


def test_alexander_s_published_table_of_outlet_factors():
    factors = [alexander._outlet_factor(n) for n in (1e-6, 0.2, 0.4, 0.6, 0.8)]
    assert factors == approx([1.90, 1.94, 2.04, 2.21, 2.40], abs=0.005)
    assert alexander._outlet_factor(0.8001) == approx(2.40, rel=0.012)


def test_sheet_3_recomputed():
    percents = {"lapple": 33.3, "barth": 3.0, "iozia-leith": 45.4, "leith-licht": 65.4}
    percents |= {"dietz": 30.5, "li-wang": 55.0, "mothes-loeffler": 74.5}
    ours = {name: 100 * EFFICIENCY[name].grade(SHEET_3, 3.5e-6) for name in percents}
    assert ours == approx(percents, abs=0.06)
    losses = {"zenz": 5.05, "stairmand": 5.25, "barth": 5.82, "first": 6.20}
    assert {name: heads(name, SHEET_3) for name in losses} == approx(losses, abs=0.005)


@pytest.mark.parametrize(
    ("cyclone", "sizes_um", "measured_pct", "recomputed"),
    [
        # Dirgo and Leith chose 4, and Souza 0.3.
        (SHEET_3, [1.35, 2.14, 2.86, 3.5, 4.27, 5], [3.47, 22.4, 25.1, 77.3, 85.1, 96], 3.76),
        (
            SHEET_11,
            [3.04, 3.8, 4.38, 4.92, 5.36, 5.91, 6.56, 7.08, 7.78],
            [0, 12.4, 30.6, 40, 56, 82, 95.8, 97.6, 97.8],
            0.29,
        ),
    ],
)
def test_barth_s_factor_fitted_to_published_points(cyclone, sizes_um, measured_pct, recomputed):
    def misfit(factor):
        scaled = replace(cyclone, options=Options(barth_factor=factor))
        grade = EFFICIENCY["barth"].grade(scaled, 1e-6 * np.array(sizes_um))
        return np.sum((100 * grade - measured_pct) ** 2)

    assert minimize_scalar(misfit, bounds=(0.05, 10)).x == approx(recomputed, abs=0.005)


def test_zenz_s_turns_agree_with_walas_only_in_feet_per_second():
    # Recomputed from Pais's equation 120.
    assert zenz.turns(15.0) == approx(3.67, rel=0.04)


# ---- Pais (2022)

COURY_UM = [0.5, 1.5, 3, 5, 7, 9, 15, 25, 35, 45, 55, 65, 75, 85, 95]
COURY = Cyclone(
    Geometry(0.302, 0.151, 0.151, 0.06, 0.151, 0.453, 1.208, 0.113),
    10,
    Gas(300.15, 1.18, 1.8e-5),
    Dust(860, 0.02, feed(COURY_UM, [1, 2, 4, 6, 8, 10, 13, 15, 12, 10, 7, 5, 4, 2, 1])),
)


def test_coury_s_published_hand_calculation():
    g = COURY.geometry
    assert 3600 * COURY.flow == approx(326.2, rel=0.001)
    assert vortex.natural_length(g) == approx(0.75, rel=0.005)
    assert vortex.vortex_exponent(COURY) == approx(0.56, abs=0.005)
    assert leith_licht.design_number(g) * g.D**2 / g.inlet_area == approx(559.4, rel=0.003)
    assert overall("barth", COURY) == approx(0.8072, abs=0.003)
    assert overall("iozia-leith", COURY) == approx(0.8699, abs=0.003)
    assert overall("leith-licht", COURY) == approx(0.8876, abs=0.002)
    table_5 = [0.2362, 0.4198, 0.5719, 0.6916, 0.7676, 0.8198, 0.9071, 0.9629, 0.9832, 0.9918]
    table_5 += [0.9957, 0.9977, 0.9987, 0.9993, 0.9996]
    grade = EFFICIENCY["leith-licht"].grade(COURY, COURY.dust.feed.diameters)
    assert grade == approx(table_5, abs=0.005)


def test_coury_s_cyclone_recomputed():
    geometric = replace(COURY, options=Options(lapple_turns="geometric"))
    assert cut("lapple", COURY, lapple_turns="geometric") == approx(5.722829e-6, rel=1e-6)
    assert overall("lapple", geometric) == approx(0.814921, rel=1e-6)
    assert COURY.dust.feed.percentile(0.5) == approx(2.366849e-5, rel=1e-6)
    assert muschelknautz_flow.solve(COURY).cut == approx(5.049067e-6, rel=1e-4)
    assert overall("muschelknautz", COURY) == approx(0.9819186, rel=1e-4)
    assert pascals("muschelknautz", COURY) == approx(450.1008, rel=1e-4)
    assert saltation_ratio(COURY) == approx(1.602624, rel=0.001)


def family(name, diameter, velocity, gas, dust):
    return Cyclone(Geometry(*(diameter * ratio for ratio in FAMILIES[name])), velocity, gas, dust)


def test_table_15():
    cyclone = family("stairmand", 0.30195, 10, Gas(300.15, 1.1774, 1.8e-5), COURY.dust)
    assert pascals("miller-lissman", cyclone) == approx(576.95, rel=0.005)
    # Published with D in place of De, which makes them four times too low.
    assert pascals("ramachandran", cyclone) == approx(4 * 71.32, rel=0.005)
    assert pascals("shepherd-lapple", cyclone) == approx(4 * 94.2, rel=0.005)
    recomputed = {"casal": 302.4741, "first": 363.7655, "zones": 191.8798}
    recomputed["muschelknautz"] = 451.4924
    assert {name: pascals(name, cyclone) for name in recomputed} == approx(recomputed, rel=1e-4)


# Nunes took the number of cyclones for the number of turns, and read efficiency off a chart.
# Density, m/s, turns, feed; published cut (µm), efficiency and loss (Pa); recomputed v/Us.
NUNES = {
    "sand": (
        (1760, 35, 3, feed([1000, 500, 100, 75, 50, 10, 1], [7.5, 10, 15, 20, 25, 15, 7.5])),
        (1.343, 0.952, 7363.5, 1.955854),
    ),
    "lime": (
        (320, 24, 4, feed([250, 100, 75, 50, 25, 10, 1], [10, 25, 20, 17.5, 12.5, 10, 5])),
        (3.299, 0.947, 3462.3, 3.047611),
    ),
    "cement": (
        (1600, 37, 3, feed([100, 50, 20, 10, 25, 10, 1], [5, 10, 12.5, 30, 20, 12.5, 10])),
        (1.370, 0.933, 8229.1, 2.056784),
    ),
    "sawdust": (
        (140, 12, 4, feed([2500, 2000, 1500, 1000, 750, 500, 250], [7.5, 15, 35, 20, 10, 7.5, 5])),
        (7.071, 1.0, 865.59, 3.19159),
    ),
}


@pytest.mark.parametrize(("given", "expected"), NUNES.values(), ids=NUNES)
def test_nunes_s_cases(given, expected):
    density, velocity, turns, sizes = given
    cyclone = family("lapple", 0.05, velocity, Gas(288.15, 1.225, 1.86e-5), Dust(density, 0, sizes))
    turning = replace(cyclone, options=Options(lapple_turns=turns))
    assert 1e6 * cut("lapple", cyclone, lapple_turns=turns) == approx(expected[0], rel=0.002)
    assert overall("lapple", turning) == approx(expected[1], abs=0.012)
    assert pascals("miller-lissman", cyclone) == approx(expected[2], rel=0.005)
    assert saltation_ratio(cyclone) == approx(expected[3], rel=0.001)
    assert cut("lapple", cyclone, lapple_turns="geometric") == cut(
        "lapple", cyclone, lapple_turns=6
    )


# ---- Others


def test_a_course_example_of_lapple_s_cut_size():
    cyclone = family("lapple", 0.9, 14.81481, Gas(293.15, 1.2, 1.96e-5), Dust(2500))
    assert cut("lapple", cyclone) == approx(5.8e-6, rel=0.01)  # published, with b = D/4
    stated = replace(cyclone, geometry=replace(cyclone.geometry, b=0.21))
    assert EFFICIENCY["lapple"].grade(stated, 25e-6) == approx(0.9515077, rel=1e-4)  # recomputed


def test_hoffmann_and_stein_s_example_6a1():
    """Published, but known to us only as the tests of github.com/klarriv/flowguard quote it."""
    edges = np.array([0.3, 1, 2, 3, 3.4, 5, 8, 15, 30, 40, 60])
    sizes = feed(np.sqrt(edges[1:] * edges[:-1]), [13.5, 16.5, 14, 6, 13, 12, 10, 9, 3.5, 2.5])
    g = Geometry(0.2, 0.075, 0.1, 0.04, 0.1, 0.3, 0.8, 0.075)
    cyclone = Cyclone(g, 10, Gas(293.15, 1.2, 1.8e-5), Dust(2730, 0.0045, sizes))
    flow = muschelknautz_flow.solve(cyclone)
    assert 10 * 0.8 / flow.wall_swirl == approx(0.623, rel=0.002)
    assert g.wall_area == approx(0.46, rel=0.01)
    assert flow.friction == approx(0.0071, rel=0.04)
    assert flow.core_swirl == approx(18.6, rel=0.015)
    assert flow.cut == approx(1.68e-6, rel=0.015)
    assert pascals("muschelknautz", cyclone) == approx(887, rel=0.015)
    # Their median is 3.4 µm, read between the classes' edges.
    limit = flow.carried * 0.0045 / 1.2 * sizes.percentile(0.5) / 3.4e-6
    assert limit == approx(0.00332, rel=0.015)


def test_the_spreadsheet_after_echeverri():
    """Published in "Simulador de Ciclones"; the gas and velocities are inferred from its cells."""
    cyclone = family("swift-general", 1, 22, Gas(773.15, 0.3158, 3.5e-5), Dust(1200))
    assert saltation_ratio(cyclone) == approx(0.510885, rel=0.001)
    sizes = 1e-6 * np.array([7.5, 17.5, 37.5, 65, 90])
    grade = EFFICIENCY["leith-licht"].grade(replace(cyclone, velocity=24), sizes)
    assert grade == approx([0.6907, 0.8679, 0.9633, 0.991, 0.997], abs=2e-4)
    for name, printed in {
        "lapple": 402.88,
        "swift-general": 381.79,
        "peterson-whitby": 342.29,
    }.items():
        g = Geometry(*FAMILIES[name])
        assert leith_licht.design_number(g) / g.inlet_area == approx(printed, rel=1e-4)


def test_leith_and_licht_s_design_number_recomputed():
    numbers = [leith_licht.design_number(Geometry(*FAMILIES[n])) for n in ("stairmand", "lapple")]
    assert numbers == approx([55.12, 50.36], abs=0.005)
