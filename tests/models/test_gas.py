"""Gas properties against CoolProp 8.1.0 at 101.325 kPa, between the nodes of our table.

The table came from CoolProp too: this checks the typing, the interpolation and the ideal gas.
"""

import numpy as np
import pytest
from pytest import approx

from ciclone_tui.models import gas

# 0 °C is a node, and is here as the end of the range. Steam starts at 125 °C.
CELSIUS = (0, 40, 125, 250, 420, 700, 900)
# Densities in kg/m³, then viscosities in µPa·s.
REFERENCE = {
    "air": (
        (1.293, 1.127, 0.8864, 0.6745, 0.5091, 0.3626, 0.3008),
        (17.22, 19.17, 22.98, 27.97, 33.95, 42.52, 48.02),
    ),
    "n2": (
        (1.25, 1.09, 0.8572, 0.6523, 0.4923, 0.3507, 0.2909),
        (16.59, 18.45, 22.05, 26.77, 32.45, 40.73, 46.1),
    ),
    "o2": (
        (1.429, 1.246, 0.9795, 0.7453, 0.5624, 0.4006, 0.3323),
        (19.14, 21.37, 25.75, 31.5, 38.39, 48.24, 54.53),
    ),
    "co2": (
        (1.977, 1.72, 1.35, 1.026, 0.7738, 0.551, 0.4571),
        (13.71, 15.63, 19.55, 24.87, 31.29, 40.38, 46.11),
    ),
    "steam": (
        (0.5577, 0.4211, 0.3171, 0.2257, 0.1872),
        (13.2, 18.25, 25.28, 36.57, 44.2),
    ),
}
FLUE = {"n2": 0.73, "co2": 0.13, "steam": 0.11, "o2": 0.03}


def kelvin(celsius):
    return np.array(celsius) + 273.15


@pytest.mark.parametrize("name", gas.SPECIES)
def test_each_gas_is_within_two_per_cent_from_0_to_900_celsius(name):
    densities, viscosities = REFERENCE[name]
    temperatures = kelvin(CELSIUS[-len(densities) :])
    assert gas.density({name: 1}, temperatures, 101325) == approx(densities, rel=0.02)
    assert 1e6 * gas.viscosity({name: 1}, temperatures) == approx(viscosities, rel=0.02)


def test_flue_gas_is_within_three_per_cent():
    # CoolProp's viscosity of a mixture is itself a mixing rule, though another than ours.
    temperatures = kelvin(CELSIUS[2:])
    densities = [0.8913, 0.678, 0.5117, 0.3645, 0.3023]
    assert gas.density(FLUE, temperatures, 101325) == approx(densities, rel=0.001)
    viscosities = [20.61, 25.54, 31.58, 40.41, 46.12]
    assert 1e6 * gas.viscosity(FLUE, temperatures) == approx(viscosities, rel=0.03)


@pytest.mark.parametrize(
    ("name", "celsius", "pascals", "compressibility"),
    [("co2", 40, 2e6, 0.9105), ("steam", 250, 2e6, 0.9236), ("air", 700, 3e6, 1.0096)],
)
def test_the_departure_from_ideal_is_estimated(name, celsius, pascals, compressibility):
    departure = gas.departure_from_ideal({name: 1}, kelvin(celsius), pascals)
    assert 1 + departure == approx(compressibility, abs=0.01)


@pytest.mark.parametrize(("celsius", "saturation"), [(40, 7385), (125, 232_240), (250, 3_976_200)])
def test_steam_condenses_beyond_saturation(celsius, saturation):
    assert gas.condenses({"steam": 1}, kelvin(celsius), 1.06 * saturation)
    assert not gas.condenses({"steam": 1}, kelvin(celsius), 0.94 * saturation)


def test_a_normal_cubic_metre_keeps_its_mass():
    hot = gas.density({"air": 1}, 973.15, 280e3) * gas.actual_per_normal(973.15, 280e3)
    assert hot == approx(REFERENCE["air"][0][0], rel=0.001)
