"""Barth (1956): the cut particle hangs at the edge of the core below the outlet tube."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod, logistic
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE, Range
from ciclone_tui.models.vortex import barth_swirl_ratio
from ciclone_tui.models.working import noted

# Only the core below the outlet tube separates, so a deep tube sends the cut size up without bound.
ROOM_FOR_CORE = Range("outlet_depth_ratio", high=0.5)


def static_particle(cyclone: Cyclone, core_length: Real, swirl: Real) -> Real:
    """√(9μQ / (π·L·ρp·v²)), in metres: inward drag balances the centrifugal force (2.16)."""
    throw = np.pi * core_length * cyclone.dust.density * swirl**2
    cut = np.sqrt(9 * cyclone.gas.viscosity * cyclone.flow / throw)
    return noted("dc = √(9·μ·Q/(π·Lc·ρp·vθ²))", cut, "m")


def cut_size(cyclone: Cyclone) -> Real:
    """dc/√K. K is 1 for Barth; Dirgo and Leith (1985) needed 4 on their own cyclone."""
    g = cyclone.geometry
    swirl = noted("vθ = U·ve", barth_swirl_ratio(g) * cyclone.flow / g.outlet_area, "m/s")
    cut: Real = static_particle(cyclone, g.core_length(g.De), swirl)
    return cut / noted("K", cyclone.options.barth_factor) ** 0.5


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    """η = 1/(1 + (K·d²/dc²)^−3.2) (2.14, 2.15)."""
    return noted("η = 1/(1 + (dc²/(K·d²))^3.2)", logistic(cut_size(cyclone), diameter, 6.4))


METHOD = EfficiencyMethod(
    id="barth",
    name="Barth",
    reference="Barth (1956)",
    curve=curve,
    cut=cut_size,
    ranges=(*ORDINARY_CYCLONE, DILUTE, ROOM_FOR_CORE),
    options=("barth_factor",),
)
