"""Stairmand (1949): losses at the inlet, across the vortex and in the outlet tube."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE
from ciclone_tui.models.working import noted

_FRICTION = 0.005


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 1 + 2φ²·(2(D − b)/De − 1) + 2·(4ab/(πDe²))² (3.54).

    φ = (√(r + 4GA/ab) − √r)/(2GA/ab), with r = De/(2(D − b)), G = 0.005 and A the wall area (3.44).
    """
    g = cyclone.geometry
    radii = noted("rs = De/(2·(D − b))", g.De / (2 * (g.D - g.b)))
    swirl = 2 / (np.sqrt(radii + 4 * _FRICTION * g.wall_area / g.inlet_area) + np.sqrt(radii))
    noted("φ = 2/(√(rs + 4·0.005·A/(a·b)) + √(rs))", swirl)
    heads: Real = 1 + 2 * swirl**2 * (1 / radii - 1) + 2 * (g.inlet_area / g.outlet_area) ** 2
    return noted("ΔH = 1 + 2·φ²·(1/rs − 1) + 2·(ve/v)²", heads)


METHOD = PressureDropMethod(
    id="stairmand",
    name="Stairmand",
    reference="Stairmand (1949)",
    loss=loss,
    ranges=(*ORDINARY_CYCLONE, DILUTE),
)
