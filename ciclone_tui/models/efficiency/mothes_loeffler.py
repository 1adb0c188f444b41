"""Mothes and Löffler (1988): Dietz's regions with Meissner's (1978) swirl and with diffusion."""

from collections.abc import Callable

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import EfficiencyMethod, require
from ciclone_tui.models.validity import DILUTE, ORDINARY_CYCLONE, Range
from ciclone_tui.models.vortex import turbulent_diffusivity
from ciclone_tui.models.working import noted


def _swirl_profile(cyclone: Cyclone) -> Callable[[Real], Real]:
    """The tangential velocity at a radius, for wall friction ξ (2.100-2.107)."""
    g, friction = cyclone.geometry, noted("ξ", cyclone.options.mothes_friction)
    require(g.Db < g.D, "needs_cone")
    radius = g.D / 2
    axial = noted("vb = 4·Q/(π·D²)", cyclone.flow / (np.pi * radius**2), "m/s")
    frictionless = cyclone.velocity / (0.889 - 0.204 * g.b / radius) / axial
    noted("Uf = v/(0.889 − 0.408·b/D)/vb", frictionless)
    rubbed = (g.h - g.a * np.arccos(g.b / radius - 1) / (2 * np.pi)) / radius
    noted("hz = (h − a·arccos(2·b/D − 1)/(2·π))/(D/2)", rubbed)
    wall = frictionless / (np.sqrt(0.25 + friction * rubbed * frictionless) + 0.5)
    noted("Uw = Uf/(√(0.25 + ξ·hz·Uf) + 0.5)", wall)
    cone_sine = np.sin(np.arctan2((g.D - g.Db) / 2, g.H - g.h))
    noted("sc = (D − Db)/√((D − Db)² + 4·(H − h)²)", cone_sine)
    exchange = noted("Dm = Uw·(ξ + ξ/sc)", wall * (friction + friction / cone_sine))
    return lambda r: wall * axial / (r / radius * (1 + exchange * (1 - r / radius)))


def curve_of(cyclone: Cyclone) -> Callable[[Real], Real]:
    """η = 1 − (c1(S)/c0)·(K1 − A)/B, without re-entrainment (2.108-2.144).

    The body becomes a cylinder of equal height and volume. K1 is the larger root of 2.128.
    The diffusivity is Taylor's unless the options give a constant one.
    """
    g, swirl = cyclone.geometry, _swirl_profile(cyclone)
    volume = noted("V = π/4·(D²·h + (H − h)·(D² + D·Db + Db²)/3)", g.volume_above(g.H), "m³")
    wall, core = np.sqrt(volume / (np.pi * g.H)), g.De / 2
    require(wall > core, "core_too_wide")
    noted("Ra = √(V/(π·H))", wall, "m")
    outer = noted("va = Uw·vb/(2·Ra/D·(1 + Dm·(1 − 2·Ra/D)))", swirl(wall), "m/s")
    inner = noted("vc = Uw·vb/(De/D·(1 + Dm·(1 − De/D)))", swirl(core), "m/s")
    step, diffusivity = "Dr", cyclone.options.mothes_diffusivity
    if diffusivity is None:
        step = "Dr = 0.052·(Ra − De/2)·vc·√(0.02/8)"
        diffusivity = turbulent_diffusivity(wall - core, inner)
    noted(step, diffusivity, "m²/s")
    # Each transfer is a share of the gas flow, over the height below the outlet tube.
    per_flow = 2 * np.pi * (g.H - g.S) / cyclone.flow
    throw = per_flow * cyclone.buoyant_density / (18 * cyclone.gas.viscosity)
    at_wall, at_core = throw * outer**2, throw * inner**2
    diffusion = per_flow * core * diffusivity / (wall - core)
    noted("Xd = π·(H − S)·De·Dr/(Q·(Ra − De/2))", diffusion)
    above_outlet = g.annulus_height / (g.H - g.S)

    def grade(diameter: Real) -> Real:
        square = diameter**2
        to_wall = noted("Xa = π·(H − S)·Δρ·va²·d²/(9·μ·Q)", at_wall * square)
        outward = noted("Xi = π·(H − S)·Δρ·vc²·d²/(9·μ·Q) − 1", at_core * square - 1)
        b = noted("XB = −Xd − max(Xi, 0)", -diffusion - np.maximum(outward, 0))
        c = noted("XC = Xd − min(Xi, 0)", diffusion - np.minimum(outward, 0))
        half_gap = noted("XG = (Xa + XC − XB)/2", (to_wall + c - b) / 2)  # (A − D)/2
        # (K1 − A)/B, rationalised: the difference cancels for coarse dust.
        escaping = c / (half_gap + np.sqrt(np.maximum(half_gap**2 + b * c, 0)))
        caught: Real = 1 - escaping * np.exp(-above_outlet * to_wall)
        return noted("η = 1 − XC/(XG + √(XG² + XB·XC))·exp(−Xa·Sa/(H − S))", caught)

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
