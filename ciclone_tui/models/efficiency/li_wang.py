"""Li and Wang (1989): a radial concentration profile, with diffusion and bounce at the wall."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.vortex import natural_length, turbulent_diffusivity, vortex_exponent
from ciclone_tui.models.working import noted


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1 − exp(−λθ), θ = 2π(S + l)/a, λ = (1 − α)·K·w/(Dr·rwⁿ) (2.85-2.99).

    K = τ·v·rwⁿ and w = τ·v²/rw, with τ = Δρd²/(18μ) and v the swirl at the wall (2.93).
    α is the share re-entrained: 0 for droplets, and by default.
    """
    g, n = cyclone.geometry, vortex_exponent(cyclone)
    wall, core = g.D / 2, g.De / 2
    swirl = (1 - n) * cyclone.flow / (g.b * (wall ** (1 - n) - core ** (1 - n)) * wall**n)
    noted("vw = (1 − n)·Q/(b·((D/2)^(1 − n) − (De/2)^(1 − n))·(D/2)^n)", swirl, "m/s")
    diffusivity = turbulent_diffusivity(wall - core, swirl)
    noted("Dr = 0.052·(D − De)/2·vw·√(0.02/8)", diffusivity, "m²/s")
    angle = noted("Θ = 2·π·(S + L)/a", 2 * np.pi * (g.S + natural_length(g)) / g.a, "rad")
    staying = 1 - noted("αr", cyclone.options.li_wang_reentrainment)
    relaxation = cyclone.buoyant_density * diameter**2 / (18 * cyclone.gas.viscosity)
    deposit = noted("τ = Δρ·d²/(18·μ)", relaxation, "s") ** 2 * swirl**3 / (wall * diffusivity)
    rate = noted("Λ = (1 − αr)·τ²·vw³/(D/2·Dr)", staying * deposit)
    grade: Real = -np.expm1(-rate * angle)
    return noted("η = 1 − exp(−Λ·Θ)", grade)


METHOD = EfficiencyMethod(
    id="li-wang",
    name="Li-Wang",
    reference="Li & Wang (1989)",
    curve=curve,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
    options=("li_wang_reentrainment",),
)
