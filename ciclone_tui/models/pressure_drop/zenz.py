"""Zenz (1975): inlet, dust acceleration, wall friction, reversal and outlet, added up."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.reals import polynomial_at
from ciclone_tui.models.validity import ORDINARY_CYCLONE
from ciclone_tui.models.working import noted, polynomial

_FANNING_FRICTION = 0.006
_SHARP, _MILD = (-12.5, 10, -2.625, -0.125, 0.5), (-0.0370769, -0.156813, -0.306574, 0.500465)
_CONTRACTION_STEP = f"Kc = {polynomial(_SHARP, 'r')} if r ≤ 0.4; {polynomial(_MILD, 'r')}"


def _contraction(area_ratio: Real) -> Real:
    """1 + K − r², for a sudden contraction to the area ratio r. K is 4.17, or 4.20 above 0.4."""
    sharp = polynomial_at(_SHARP, area_ratio)
    mild = polynomial_at(_MILD, area_ratio)
    heads: Real = (
        1 + noted(_CONTRACTION_STEP, np.where(area_ratio <= 0.4, sharp, mild)) - area_ratio**2
    )
    return heads


def loss(cyclone: Cyclone) -> Real:
    """3.23-3.30. The area ratio is the inlet over the space upstream: 1 for a duct, near 0 inside
    a vessel. The gas turns H/Dh times (3.26); the 1994 program took h."""
    g, upstream = cyclone.geometry, noted("r", cyclone.options.area_ratio)
    inlet = noted("Hi = 1 + Kc − r²", _contraction(upstream))
    acceleration = 2 * cyclone.dust.loading / cyclone.gas.density * (1 - upstream)
    noted("Hs = 2·c/ρg·(1 − r)", acceleration)
    hydraulic = noted("Dy = 2·a·b/(a + b)", 2 * g.inlet_area / (g.a + g.b), "m")
    friction = 4 * np.pi * _FANNING_FRICTION * g.D * g.H / hydraulic**2
    noted("Hf = 4·π·0.006·D·H/Dy²", friction)
    reversal, narrowing = noted("Hr", 1), noted("r = (De/D)²", (g.De / g.D) ** 2)
    outlet = (g.inlet_area / g.outlet_area) ** 2 * _contraction(narrowing)
    noted("Ho = (ve/v)²·(1 + Kc − r²)", outlet)
    return noted("ΔH = Hi + Hs + Hf + Hr + Ho", inlet + acceleration + friction + reversal + outlet)


METHOD = PressureDropMethod(
    id="zenz",
    name="Zenz",
    reference="Zenz (1975)",
    loss=loss,
    ranges=ORDINARY_CYCLONE,
    options=("area_ratio",),
)
