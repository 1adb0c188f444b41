"""Properties of humid air and of water (Annex A). Enthalpies count from liquid water at 0 °C."""

import numpy as np

from ciclone_tui.base.units import ATMOSPHERE, ZERO_CELSIUS
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.gas import GAS_CONSTANT, SPECIES, saturation_pressure

# J/(kg·K). The air's is Silva's mean over 40-180 °C, the water's over 30-80 °C.
AIR_HEAT_CAPACITY = 1013.5
VAPOUR_HEAT_CAPACITY = 1892.0
WATER_HEAT_CAPACITY = 4186.0

_AIR, _WATER = SPECIES["air"], SPECIES["steam"]
_MASS_RATIO = 0.622


def density(temperature: Real, humidity: Real, pressure: Real) -> Real:
    """The ideal gas, kg of humid air per m³ (A.1, A.2)."""
    molar_mass = (1 + humidity) / (1 / _AIR.molar_mass + humidity / _WATER.molar_mass)
    return pressure * molar_mass / (GAS_CONSTANT * temperature)


def saturation_humidity(temperature: Real, pressure: Real) -> Real:
    """0.622·Psat/(P − Psat) (A.32). It has no limit at the boiling point; we cap it at 622."""
    vapour = saturation_pressure(temperature)
    humidity: Real = _MASS_RATIO * vapour / np.maximum(pressure - vapour, vapour / 1000)
    return humidity


def relative_humidity(temperature: Real, humidity: Real, pressure: Real) -> Real:
    return pressure * humidity / (_MASS_RATIO + humidity) / saturation_pressure(temperature)


def heat_capacity(humidity: Real) -> Real:
    """J/K per kg of dry air (A.22)."""
    return AIR_HEAT_CAPACITY + humidity * VAPOUR_HEAT_CAPACITY


def vapour_enthalpy(temperature: Real) -> Real:
    """2505.3 + 1.892·t kJ/kg, in J/kg (A.6)."""
    return 2505.3e3 + VAPOUR_HEAT_CAPACITY * (temperature - ZERO_CELSIUS)


def latent_heat(temperature: Real) -> Real:
    """J/kg (A.5, A.7)."""
    return vapour_enthalpy(temperature) - WATER_HEAT_CAPACITY * (temperature - ZERO_CELSIUS)


def enthalpy(temperature: Real, humidity: Real) -> Real:
    """J per kg of dry air."""
    dry = AIR_HEAT_CAPACITY * (temperature - ZERO_CELSIUS)
    return dry + humidity * vapour_enthalpy(temperature)


def viscosity(temperature: Real) -> Real:
    """Of dry air, Pa·s: Rohsenow and Hartnett (A.23, whose linear term is misprinted)."""
    t = temperature
    return 1e-7 * (4.0201 + t * (0.74582 + t * (-5.7171e-4 + t * (2.9928e-7 - t * 6.2524e-11))))


def conductivity(temperature: Real) -> Real:
    """Of dry air, W/(m·K): Rohsenow and Hartnett (A.24, printed ten times too small)."""
    t = temperature
    return 0.4186e-2 * 0.632 * t**0.5 / (1 + 245 / t * 10 ** (-12 / t))


def diffusivity(temperature: Real, pressure: Real) -> Real:
    """Of water vapour in air at low pressure, m²/s: Bird et al. (A.25).

    P·D = 3.64e-4·(T/√(Ta·Tv))^2.334·(Pa·Pv)^(1/3)·(Ta·Tv)^(5/12)·√(1/Ma + 1/Mv), with the
    critical points in K and atm, M in g/mol and D in cm²/s.
    """
    critical_k = _AIR.critical_k * _WATER.critical_k
    critical_atm = _AIR.critical_pa * _WATER.critical_pa / ATMOSPHERE**2
    masses = (1e-3 / _AIR.molar_mass + 1e-3 / _WATER.molar_mass) ** 0.5
    scale = 3.64e-8 * critical_atm ** (1 / 3) * critical_k ** (5 / 12) * masses
    value: Real = scale * (temperature / critical_k**0.5) ** 2.334 * ATMOSPHERE / pressure
    return value
