"""Mothes and Löffler (1988): Dietz's regions with Meissner's (1978) swirl and with diffusion."""

from collections.abc import Callable

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod, require
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE, Range
from ciclone_tui.models.vortex import turbulent_diffusivity


def _swirl_profile(cyclone: Cyclone) -> Callable[[Real], Real]:
    """The tangential velocity at a radius, for wall friction ξ (2.100-2.107)."""
    g, friction = cyclone.geometry, cyclone.options.mothes_friction
    require(g.Db < g.D, "needs_cone")
    radius = g.D / 2
    axial = cyclone.flow / (np.pi * radius**2)
    frictionless = cyclone.velocity / (0.889 - 0.204 * g.b / radius) / axial
    rubbed = (g.h - g.a * np.arccos(g.b / radius - 1) / (2 * np.pi)) / radius
    wall = frictionless / (np.sqrt(0.25 + friction * rubbed * frictionless) + 0.5)
    cone_sine = np.sin(np.arctan2((g.D - g.Db) / 2, g.H - g.h))
    exchange = wall * (friction + friction / cone_sine)
    return lambda r: wall * axial / (r / radius * (1 + exchange * (1 - r / radius)))


def curve_of(cyclone: Cyclone) -> Callable[[Real], Real]:
    """η = 1 − (c1(S)/c0)·(K1 − A)/B, without re-entrainment (2.108-2.144).

    The body becomes a cylinder of equal height and volume. K1 is the larger root of 2.128.
    The diffusivity is Taylor's unless the options give a constant one.
    """
    g, swirl = cyclone.geometry, _swirl_profile(cyclone)
    wall, core = np.sqrt(g.volume_above(g.H) / (np.pi * g.H)), g.De / 2
    require(wall > core, "core_too_wide")
    diffusivity = cyclone.options.mothes_diffusivity
    if diffusivity is None:
        diffusivity = turbulent_diffusivity(wall - core, swirl(core))
    # Each transfer is a share of the gas flow, over the height below the outlet tube.
    per_flow = 2 * np.pi * (g.H - g.S) / cyclone.flow
    throw = per_flow * cyclone.buoyant_density / (18 * cyclone.gas.viscosity)
    at_wall, at_core = throw * swirl(wall) ** 2, throw * swirl(core) ** 2
    diffusion = per_flow * core * diffusivity / (wall - core)
    above_outlet = g.annulus_height / (g.H - g.S)

    def grade(diameter: Real) -> Real:
        to_wall, outward = at_wall * diameter**2, at_core * diameter**2 - 1
        b = -diffusion - np.maximum(outward, 0)
        c = diffusion - np.minimum(outward, 0)
        half_gap = (to_wall + c - b) / 2  # (A − D)/2
        # (K1 − A)/B, rationalised: the difference cancels for coarse dust.
        escaping = c / (half_gap + np.sqrt(np.maximum(half_gap**2 + b * c, 0)))
        caught: Real = 1 - escaping * np.exp(-to_wall * above_outlet)
        return caught

    return grade


def curve(cyclone: Cyclone, diameter: Real) -> Real:
    return curve_of(cyclone)(diameter)


METHOD = EfficiencyMethod(
    id="mothes-loeffler",
    name="Mothes-Löffler",
    reference="Mothes & Löffler (1988)",
    curve=curve,
    ranges=(
        *ORDINARY_CYCLONE,
        DILUTE,
        Range("mothes_friction", 0.0065, 0.0075, published=True),
        # 2.106 divides by the sine of the cone's angle.
        Range("dust_outlet_ratio", high=0.75),
    ),
    options=("mothes_friction", "mothes_diffusivity_m2_s"),
)
