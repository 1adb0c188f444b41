"""Zenz (1975): inlet, dust acceleration, wall friction, reversal and outlet, added up."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import ORDINARY_CYCLONE

_FANNING_FRICTION = 0.006


def _contraction(area_ratio: Real) -> Real:
    """1 + K − r², for a sudden contraction to the area ratio r. K is 4.17, or 4.20 above 0.4."""
    sharp = np.polyval((-12.5, 10, -2.625, -0.125, 0.5), area_ratio)
    mild = np.polyval((-0.0370769, -0.156813, -0.306574, 0.500465), area_ratio)
    heads: Real = 1 + np.where(area_ratio <= 0.4, sharp, mild) - area_ratio**2
    return heads


def loss(cyclone: Cyclone) -> Real:
    """3.23-3.30. The area ratio is the inlet over the space upstream: 1 for a duct, near 0 inside
    a vessel. The gas turns H/Dh times (3.26); the 1994 program took h."""
    g, upstream = cyclone.geometry, cyclone.options.area_ratio
    acceleration = 2 * cyclone.dust.loading / cyclone.gas.density * (1 - upstream)
    hydraulic = 2 * g.inlet_area / (g.a + g.b)
    friction = 4 * np.pi * _FANNING_FRICTION * g.D * g.H / hydraulic**2
    reversal = 1
    outlet = (g.inlet_area / g.outlet_area) ** 2 * _contraction((g.De / g.D) ** 2)
    return _contraction(upstream) + acceleration + friction + reversal + outlet


METHOD = PressureDropMethod(
    id="zenz",
    name="Zenz",
    reference="Zenz (1975)",
    loss=loss,
    ranges=ORDINARY_CYCLONE,
    options=("area_ratio",),
)
