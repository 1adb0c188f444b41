"""Carries one piece of equipment's stated performance to other conditions, with no geometry.

Each efficiency keeps its Stokes number, and the loss its Euler number. That holds for dilute dust
in turbulent flow; the Reynolds number's own effect and the loading's are left out.
"""

from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Gas, Real


class Conditions(NamedTuple):
    flow: Real  # m³/s
    gas: Gas
    particle_density: Real  # kg/m³


def size_ratio(stated: Conditions, actual: Conditions) -> Real:
    """d/d₀ = √[(μ/μ₀)·(Δρ₀/Δρ)·(Q₀/Q)], between sizes that are collected alike."""
    throws = [
        (c.particle_density - c.gas.density) * c.flow / c.gas.viscosity for c in (stated, actual)
    ]
    return np.sqrt(throws[0] / throws[1])


def loss_ratio(stated: Conditions, actual: Conditions) -> Real:
    """Δp/Δp₀ = (ρ/ρ₀)·(Q/Q₀)²."""
    return actual.gas.density / stated.gas.density * (actual.flow / stated.flow) ** 2


def curve_through(sizes: Array, grades: Array, diameter: Real) -> Real:
    """The fraction collected, on a curve through points at rising sizes.

    Between points the log-odds are straight in ln d, or the fraction itself beside a 0 or a 1.
    Beyond them the odds go as d², which is Lapple's (1950) shape.

    >>> curve_through(np.array([5.0]), np.array([0.5]), np.array([2.5, 10])).round(3).tolist()
    [0.2, 0.8]
    """
    known, wanted = np.log(sizes), np.log(diameter)
    beyond = wanted - np.clip(wanted, known[0], known[-1])
    with np.errstate(all="ignore"):
        log_odds = np.interp(wanted, known, np.log(grades / (1 - grades))) + 2 * beyond
        smooth = 1 / (1 + np.exp(-log_odds))
    return np.where(np.isfinite(log_odds), smooth, np.interp(wanted, known, grades))
