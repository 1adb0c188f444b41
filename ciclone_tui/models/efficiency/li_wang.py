"""Li and Wang (1989): a radial concentration profile, with diffusion and bounce at the wall."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.vortex import natural_length, turbulent_diffusivity, vortex_exponent


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1 − exp(−λθ), θ = 2π(S + l)/a, λ = (1 − α)·K·w/(Dr·rwⁿ) (2.85-2.99).

    K = τ·v·rwⁿ and w = τ·v²/rw, with τ = Δρd²/(18μ) and v the swirl at the wall (2.93).
    α is the share re-entrained: 0 for droplets, and by default.
    """
    g, n = cyclone.geometry, vortex_exponent(cyclone)
    wall, core = g.D / 2, g.De / 2
    swirl = (1 - n) * cyclone.flow / (g.b * (wall ** (1 - n) - core ** (1 - n)) * wall**n)
    relaxation = cyclone.buoyant_density * diameter**2 / (18 * cyclone.gas.viscosity)
    deposit = relaxation**2 * swirl**3 / (wall * turbulent_diffusivity(wall - core, swirl))
    angle = 2 * np.pi * (g.S + natural_length(g)) / g.a
    grade: Real = -np.expm1(-(1 - cyclone.options.li_wang_reentrainment) * deposit * angle)
    return grade


METHOD = EfficiencyMethod(
    id="li-wang",
    name="Li-Wang",
    reference="Li & Wang (1989)",
    curve=curve,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
    options=("li_wang_reentrainment",),
)
