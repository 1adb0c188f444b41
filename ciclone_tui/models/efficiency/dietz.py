"""Dietz (1981): three mixed regions, with dust passing between the down flow and the core."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.vortex import natural_length, vortex_exponent
from ciclone_tui.models.working import noted


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1 − (K0 − √(K1² + K2))·exp(−π(2S − a)·ρp·d²·v/(18μab)) (2.79-2.82).

    K0, K1 = (1 ± K2·(1 + y))/2, K2 = (De/D)^2n, y = 9μab/(π·ρp·l·d²·v).
    """
    g = cyclone.geometry
    drift = np.pi * cyclone.dust.density * cyclone.velocity * diameter**2
    drift = drift / (9 * cyclone.gas.viscosity * g.inlet_area)
    y = noted("y = 9·μ·a·b/(π·ρp·L·d²·v)", 1 / (drift * natural_length(g)))
    k2 = noted("K2 = (De/D)^(2·n)", (g.De / g.D) ** (2 * vortex_exponent(cyclone)))
    k0 = noted("K0 = (1 + K2·(1 + y))/2", (1 + k2 * (1 + y)) / 2)
    k1 = noted("K1 = (1 − K2·(1 + y))/2", (1 - k2 * (1 + y)) / 2)
    # Rationalised: the difference cancels badly for fine dust.
    grade: Real = 1 - k2 * y / (k0 + np.sqrt(k1**2 + k2)) * np.exp(-drift * g.annulus_height)
    return noted("η = 1 − K2·y/(K0 + √(K1² + K2))·exp(−Sa/(y·L))", grade)


METHOD = EfficiencyMethod(
    id="dietz",
    name="Dietz",
    reference="Dietz (1981)",
    curve=curve,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
)
