"""Leith and Licht (1972): dust fully mixed across each section, for the mean residence time.

Koch and Licht's version is the same model with a slightly different vortex exponent.
"""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Geometry, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.vortex import natural_length, vortex_exponent
from ciclone_tui.models.working import noted


def design_number(g: Geometry) -> Real:
    """C = 8·(Vs + Vnl/2)/(abD) (2.36-2.42, 2.52-2.56).

    Vs is the annulus around the outlet tube. Vnl lies between the wall and a core of diameter
    De, from the tube's mouth to the vortex's end, or to where that core meets the cone.
    """
    annulus = np.pi / 4 * (g.D**2 - g.De**2) * g.annulus_height
    noted("Vs = π/4·(D² − De²)·Sa", annulus, "m³")
    length = noted("L = min(L, Lc)", np.minimum(natural_length(g), g.core_length(g.De)), "m")
    above = noted("above = V", g.volume_above(noted("z = S", g.S)))
    below = g.volume_above(noted("z = S + L", g.S + length, "m")) - above - g.outlet_area * length
    noted("Vnl = V − above − π/4·De²·L", below, "m³")
    number: Real = 8 * (annulus + below / 2) / (g.inlet_area * g.D)
    return noted("C = 8·(Vs + Vnl/2)/(a·b·D)", number)


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1 − exp(−2·(Cψ)^(1/(2n + 2))), ψ = ρp·d²·v·(n + 1)/(18μD) (2.50, 2.51)."""
    g, n = cyclone.geometry, vortex_exponent(cyclone)
    inertia = cyclone.dust.density * cyclone.velocity * (n + 1) / (18 * cyclone.gas.viscosity * g.D)
    group = design_number(g) * inertia * diameter**2
    noted("Cψ = C·ρp·d²·v·(n + 1)/(18·μ·D)", group)
    return noted("η = 1 − exp(−2·Cψ^(1/(2·n + 2)))", -np.expm1(-2 * group ** (1 / (2 * n + 2))))


METHOD = EfficiencyMethod(
    id="leith-licht",
    name="Leith-Licht",
    reference="Leith & Licht (1972)",
    curve=curve,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
    aliases=("koch-licht",),
)
