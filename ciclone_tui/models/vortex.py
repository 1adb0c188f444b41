"""Descriptions of the swirl that several methods share. Numbers are Souza's (1994) equations."""

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Geometry, Real
from ciclone_tui.models.method import require
from ciclone_tui.models.working import noted

BARTH_FRICTION = 0.02


def unchecked_exponent(cyclone: Cyclone) -> Real:
    n: Real = 1 - (1 - 0.67 * cyclone.geometry.D**0.14) * (cyclone.gas.temperature / 283) ** 0.3
    return noted("n = 1 − (1 − 0.67·D^0.14)·(T/283)^0.3", n)


def vortex_exponent(cyclone: Cyclone) -> Real:
    """n in v·rⁿ = constant: 1 − (1 − 0.67·D^0.14)(T/283)^0.3, D in m, T in K.

    Alexander (1949); 2.30. Only 0 < n < 1 is a real vortex: it fails above D = 17 m, and for
    millimetric cyclones when hot.
    """
    n = unchecked_exponent(cyclone)
    require((n > 0) & (n < 1), "no_vortex_exponent")
    return n


def unbounded_length(g: Geometry) -> Real:
    """How far below the outlet tube the vortex would turn: 2.3·De·∛(D²/ab).

    Alexander (1949); 2.31.
    """
    length: Real = 2.3 * g.De * np.cbrt(g.D**2 / g.inlet_area)
    return noted("L = 2.3·De·(D²/(a·b))^(1/3)", length, "m")


def natural_length(g: Geometry) -> Real:
    """Alexander's length, or H − S where the body is shorter."""
    return noted("L = min(L, H − S)", np.minimum(unbounded_length(g), g.H - g.S), "m")


def barth_swirl_ratio(g: Geometry) -> Real:
    """Swirl at the core's edge over the outlet velocity. Barth (1956); 2.11, 2.12.

    (De/2)(D − b)π / (2abγ + h*(D − b)λπ), with γ = 1 − 1.2·b/D and h* the core's length.
    """
    contraction = noted("γ = 1 − 1.2·b/D", 1 - 1.2 * g.b / g.D)
    friction = g.core_length(g.De) * (g.D - g.b) * noted("f", BARTH_FRICTION) * np.pi
    ratio = g.De / 2 * (g.D - g.b) * np.pi / (2 * g.inlet_area * contraction + friction)
    return noted("U = De/2·(D − b)·π/(2·a·b·γ + Lc·(D − b)·f·π)", ratio)


def turbulent_diffusivity(gap: Real, swirl: Real) -> Real:
    """0.052·gap·v·√(λ/8) with λ = 0.02, in m²/s. Taylor (1954); 2.91."""
    diffusivity: Real = 0.052 * gap * swirl * (0.02 / 8) ** 0.5
    return diffusivity
