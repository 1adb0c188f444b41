"""The bed's particles, and the gas velocities that lift them and that carry them away."""

from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import GRAVITY, Gas, Real


class Solids(NamedTuple):
    diameter: Real  # Sauter mean, m
    density: Real  # kg/m³
    sphericity: Real
    loose_porosity: Real  # at minimum fluidization


def archimedes(solids: Solids, gas: Gas) -> Real:
    """Ar = d³·ρ·(ρs − ρ)·g/μ²."""
    buoyant = solids.density - gas.density
    return solids.diameter**3 * gas.density * buoyant * GRAVITY / gas.viscosity**2


def minimum_fluidization(solids: Solids, gas: Gas) -> Real:
    """Umf in m/s, from Re = √(33.7² + 0.0408·Ar) − 33.7: Wen and Yu (1966) (2.1)."""
    lift = 0.0408 * archimedes(solids, gas)
    # Rationalised: the difference cancels for fine powders.
    reynolds: Real = lift / (np.sqrt(33.7**2 + lift) + 33.7)
    return reynolds * gas.viscosity / (gas.density * solids.diameter)


def terminal_velocity(solids: Solids, gas: Gas) -> Real:
    """Ut in m/s, for sphericities φ of 0.6 to 1: Massarani (1985) (2.17-2.21).

    Re = K1·X/24/(1 + (K1·√(K2·X)/24)^n)^(1/n), X = 4Ar/3, K1 = 0.843·log(φ/0.065),
    K2 = 5.31 − 4.88φ, n = 2.7 − 1.75φ. Below φ = 0.8, n stays at 1.3; the thesis prints 1/3,
    which would break the curve there.
    """
    drag = 4 / 3 * archimedes(solids, gas)
    k1, k2 = 0.843 * np.log10(solids.sphericity / 0.065), 5.31 - 4.88 * solids.sphericity
    n = 2.7 - 1.75 * np.maximum(solids.sphericity, 0.8)
    reynolds: Real = k1 * drag / 24 / (1 + (k1 * np.sqrt(k2 * drag) / 24) ** n) ** (1 / n)
    return reynolds * gas.viscosity / (gas.density * solids.diameter)
