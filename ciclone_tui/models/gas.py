"""A gas or a mixture at a temperature (K) and pressure (Pa): density, viscosity and saturation."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.units import ATMOSPHERE, ZERO_CELSIUS
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.working import noted

GAS_CONSTANT = 8.314462618
TABULATED_K = (200, 273.15, 350, 450, 600, 800, 1200, 2000)
_MM_MERCURY = 133.322
_EARTH_RADIUS = 6_356_766
_ANTOINE = (18.3036, 3816.44, 46.13)

# Mole fractions by species.
Composition = Mapping[str, float]


class Species(NamedTuple):
    molar_mass: float  # kg/mol
    critical_k: float
    critical_pa: float
    acentric: float
    viscosity: tuple[float, ...]  # of the dilute gas at TABULATED_K, µPa·s


# Computed with CoolProp (Bell et al. 2014) from the reference correlations: Lemmon and Jacobsen
# (2004) for air and O2, Huber et al. (2024) for N2, Laesecke and Muzny (2017) for CO2, and Huber
# et al. (2009) for water.
SPECIES = {
    "air": Species(
        0.028965, 132.5, 3.786e6, 0.034, (13.32, 17.2, 20.85, 25.11, 30.76, 37.36, 48.72, 68.07)
    ),
    "n2": Species(
        0.028013, 126.2, 3.396e6, 0.037, (12.82, 16.57, 20.05, 24.07, 29.42, 35.74, 46.8, 65.67)
    ),
    "o2": Species(
        0.031999, 154.6, 5.046e6, 0.022, (14.69, 19.12, 23.3, 28.2, 34.71, 42.32, 55.34, 77.17)
    ),
    "co2": Species(
        0.04401, 304.1, 7.377e6, 0.224, (10.14, 13.7, 17.35, 21.81, 27.86, 34.93, 46.84, 66.08)
    ),
    "steam": Species(
        0.018015, 647.1, 22.064e6, 0.344, (7.62, 8.95, 11.49, 15.31, 21.43, 29.65, 45.19, 71.78)
    ),
}


def density(composition: Composition, temperature: Real, pressure: Real) -> Real:
    """The ideal gas, kg/m³.

    >>> round(density({"air": 1}, 293.15, 101325), 3)
    1.204
    """
    molar_mass = sum(share * SPECIES[name].molar_mass for name, share in composition.items())
    ideal = pressure * noted("M", molar_mass, "kg/mol") / (GAS_CONSTANT * temperature)
    return noted("ρg = P·M/(8.314463·T)", ideal, "kg/m³")


def viscosity(composition: Composition, temperature: Real) -> Real:
    """Pa·s, at low pressure. Mixtures by Herning and Zipperer (1936): weights of y·√M."""
    weights = {name: share * SPECIES[name].molar_mass ** 0.5 for name, share in composition.items()}
    total: Real = 0.0
    for name, weight in weights.items():
        table = np.log(SPECIES[name].viscosity)
        total = total + weight * np.exp(np.interp(np.log(temperature), np.log(TABULATED_K), table))
    return 1e-6 * total / sum(weights.values())


def departure_from_ideal(composition: Composition, temperature: Real, pressure: Real) -> Real:
    """Z − 1 by Pitzer's second virial coefficient, each species at its partial pressure."""
    departure: Real = 0.0
    for name, share in composition.items():
        species = SPECIES[name]
        reduced = temperature / species.critical_k
        virial = 0.083 - 0.422 / reduced**1.6 + species.acentric * (0.139 - 0.172 / reduced**4.2)
        departure = departure + share**2 * virial * pressure / species.critical_pa / reduced
    return departure


def saturation_pressure(temperature: Real) -> Real:
    """Of water, Pa, by Antoine's equation: ln(P/mmHg) = 18.3036 − 3816.44/(T − 46.13).

    The constants are Silva's (1991, A.4, printed without the ln).

    >>> round(float(saturation_pressure(373.15)), -2)
    101300.0
    """
    a, b, c = _ANTOINE
    pressure: Real = _MM_MERCURY * np.exp(a - b / (temperature - c))
    return pressure


def boiling_point(pressure: Real) -> Real:
    """The inverse of `saturation_pressure`, K."""
    a, b, c = _ANTOINE
    temperature: Real = c + b / (a - np.log(pressure / _MM_MERCURY))
    return temperature


def condenses(composition: Composition, temperature: Real, pressure: Real) -> Real:
    """Whether the water in the gas is beyond saturation."""
    # Antoine's equation has a pole at 46 K, so a colder gas is taken at −100 °C.
    saturation = saturation_pressure(np.maximum(temperature, ZERO_CELSIUS - 100))
    return np.asarray(composition.get("steam", 0) * pressure > 1.001 * saturation)


def standard_atmosphere(altitude: Real) -> Real:
    """Pa, at an altitude in m up to 11 km: the US Standard Atmosphere (1976).

    p = 101325·(1 − 0.0065·H/288.15)^5.255876, where H is the geopotential height.

    >>> round(standard_atmosphere(800), -1)
    92080.0
    """
    height = altitude / (1 + altitude / _EARTH_RADIUS)
    pressure: Real = ATMOSPHERE * (1 - 0.0065 * height / 288.15) ** 5.255876
    return pressure


def with_humidity(dry_gas: str, humidity: float) -> Composition:
    """Of a gas that carries `humidity` kg of water for each kg of itself."""
    moles = humidity * SPECIES[dry_gas].molar_mass / SPECIES["steam"].molar_mass
    return {dry_gas: 1 / (1 + moles), "steam": moles / (1 + moles)}


def actual_per_normal(temperature: Real, pressure: Real) -> Real:
    """Actual m³ in one normal m³, which is taken at 0 °C and 101.325 kPa."""
    return temperature / ZERO_CELSIUS * ATMOSPHERE / pressure
