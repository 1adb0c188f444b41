"""Leith and Licht (1972): dust fully mixed across each section, for the mean residence time.

Koch and Licht's version is the same model with a slightly different vortex exponent.
"""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Geometry, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.vortex import natural_length, vortex_exponent


def design_number(g: Geometry) -> Real:
    """C = 8·(Vs + Vnl/2)/(abD) (2.36-2.42, 2.52-2.56).

    Vs is the annulus around the outlet tube. Vnl lies between the wall and a core of diameter
    De, from the tube's mouth to the vortex's end, or to where that core meets the cone.
    """
    annulus = np.pi / 4 * (g.D**2 - g.De**2) * g.annulus_height
    length = np.minimum(natural_length(g), g.core_length(g.De))
    below = g.volume_above(g.S + length) - g.volume_above(g.S) - g.outlet_area * length
    number: Real = 8 * (annulus + below / 2) / (g.inlet_area * g.D)
    return number


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1 − exp(−2·(Cψ)^(1/(2n + 2))), ψ = ρp·d²·v·(n + 1)/(18μD) (2.50, 2.51)."""
    g, n = cyclone.geometry, vortex_exponent(cyclone)
    inertia = cyclone.dust.density * cyclone.velocity * (n + 1) / (18 * cyclone.gas.viscosity * g.D)
    return -np.expm1(-2 * (design_number(g) * inertia * diameter**2) ** (1 / (2 * n + 2)))


METHOD = EfficiencyMethod(
    id="leith-licht",
    name="Leith-Licht",
    reference="Leith & Licht (1972)",
    curve=curve,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
    aliases=("koch-licht",),
)
