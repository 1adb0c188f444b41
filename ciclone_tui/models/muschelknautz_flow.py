"""Muschelknautz's (1972) swirl and wall friction, as Hoffmann and Stein (2008, ch. 6) give them.

This is not the VDI Heat Atlas variant. Stokes drag only, and no acceleration loss. Numbers are
Pais's (2022) equations, with the corrections in docs/methods.md. Friction depends on how much
dust is collected, so efficiency and pressure drop share one iteration.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import GRAVITY, Cyclone, Geometry, Real
from ciclone_tui.models.method import logistic, require
from ciclone_tui.models.working import noted

# The share of the gas that goes down the wall; the rest leaks along the roof.
MAIN_FLOW = 0.9
_TOLERANCE = 1e-9
CORE_SWIRL = "vθ = vw·D/De/(1 + f·A·vw·√(D/De)/(2·Q))"


class Flow(NamedTuple):
    wall_swirl: Real  # m/s
    core_swirl: Real  # m/s
    friction: Real
    cut: Real  # of the inner vortex, m
    carried: Real  # the share of the dust within the loading limit; the rest falls at the inlet


def jet_contraction(g: Geometry, theta: Real) -> Real:
    """α (23, 25): the jet from a slot contracts against the wall, less so when laden."""
    z = noted("br = 2·b/D", 2 * g.b / g.D)
    inner = np.sqrt(1 - (1 - z**2) * (2 * z - z**2) / (1 + theta))
    contraction: Real = (1 - np.sqrt(1 + (z**2 - 2 * z) * inner)) / z
    step = "α = (1 − √(1 + (br² − 2·br)·√(1 − (1 − br²)·(2·br − br²)/(1 + θ))))/br"
    return noted(step, contraction)


def _wall_swirl(cyclone: Cyclone) -> Real:
    """21 and 26."""
    g = cyclone.geometry
    swirl = cyclone.velocity * (1 - g.b / g.D) / jet_contraction(g, cyclone.loading_ratio)
    return noted("vw = v·(1 − b/D)/α", swirl, "m/s")


def _dust_friction(cyclone: Cyclone, collected: Real) -> Real:
    """The second term of 27, with 28. Bulk density defaults to half the particles'."""
    g, dust, bulk = cyclone.geometry, cyclone.dust, cyclone.options.bulk_density
    froude = cyclone.flow / g.outlet_area / np.sqrt(g.De * GRAVITY)
    noted("Fr = ve/√(9.80665·De)", froude)
    step, bulk = ("ρb = ρp/2", dust.density / 2) if bulk is None else ("ρb", bulk)
    strand = collected * dust.loading * froude / (0.4 * noted(step, bulk, "kg/m³"))
    friction = np.where(dust.loading > 0, 0.25 * (g.De / g.D) ** 0.625 * np.sqrt(strand), 0)
    return noted("fs = 0 if θ ≤ 0; 0.25·(De/D)^0.625·√(Ei·θ·ρg·Fr/(0.4·ρb))", friction)


def _loading_limit(cyclone: Cyclone) -> Callable[[Real], Real]:
    """θlim/θ for a cut size, at most one (8). Below θ = 0.1 the exponent is 0.4; the printed one
    would collect everything as the dust vanishes. Without a feed there is no median, and so no
    limit."""
    if cyclone.dust.feed is None:
        return lambda _: noted("k", 1.0)
    ratio, median = np.maximum(cyclone.loading_ratio, 1e-300), cyclone.dust.feed.percentile(0.5)
    growth = (10 * ratio) ** np.where(ratio < 0.1, 0.4, 0.15)
    noted("dm", median, "m")
    noted("G = (10·θ)^0.4 if θ < 0.1; (10·θ)^0.15", growth)
    step = "k = 1 if θ ≤ 0; min(0.025·dc/dm·G/θ, 1)"
    return lambda cut: noted(step, np.minimum(0.025 * cut / median * growth / ratio, 1))


def _flow_of(cyclone: Cyclone) -> Callable[[Real, Real], Flow]:
    """The flow for a share of the dust collected, found from a guess at the core swirl."""
    g, gas = cyclone.geometry, cyclone.gas
    wall, carried = _wall_swirl(cyclone), _loading_limit(cyclone)
    mean_radius = noted("Rm = √(De·D)/2", np.sqrt(g.De * g.D) / 2, "m")
    axial = MAIN_FLOW * cyclone.flow / (np.pi * (g.D**2 / 4 - mean_radius**2))
    noted("vz = 0.9·Q/(π·(D²/4 − Rm²))", axial, "m/s")
    plain_reynolds = (g.D - g.b) / 2 * mean_radius * axial * gas.density / (g.H * gas.viscosity)
    roughness = np.maximum(2 * noted("ks", cyclone.options.wall_roughness, "m") / g.D, 6e-4)
    roughness = noted("kr = max(2·ks/D, 0.0006) − 0.000599", roughness - 5.99e-4)
    fully_rough = (2.38 * np.log10(1.6 / roughness)) ** -2
    braking = g.wall_area * wall * np.sqrt(g.D / g.De) / (2 * cyclone.flow)
    drag = 18 * gas.viscosity * MAIN_FLOW * cyclone.flow

    def flow_for(collected: Real, core: Real) -> Flow:
        """Repeats 32, 29, 27 and 19 until the core swirl settles."""
        dust_friction = _dust_friction(cyclone, collected)
        for _ in range(200):
            reynolds = plain_reynolds / (1 + axial**2 / (wall * core))
            rough = fully_rough / (1 + 2.25e5 / (reynolds**2 * roughness**0.213))
            friction = 0.323 * reynolds**-0.623 + rough + dust_friction
            core, before = wall * g.D / g.De / (1 + friction * braking), core
            if not np.count_nonzero(abs(core - before) > _TOLERANCE * core):
                break
        noted("vi: vi = vθ", before, "m/s")
        noted("Re = (D − b)/2·Rm·vz·ρg/(H·μ)/(1 + vz²/(vw·vi))", reynolds)
        noted("fr = 1/(2.38·log10(1.6/kr))²/(1 + 225000/(Re²·kr^0.213))", rough)
        noted("f = 0.323/Re^0.623 + fr + fs", friction)
        noted(CORE_SWIRL, core, "m/s")
        cut = np.sqrt(drag / (2 * np.pi * core**2 * (g.H - g.S) * cyclone.buoyant_density))
        noted("dc = √(18·μ·0.9·Q/(2·π·vθ²·(H − S)·Δρ))", cut, "m")
        return Flow(wall, core, friction, cut, carried(cut))

    return flow_for


def grade_in(flow: Flow, cyclone: Cyclone, diameter: Real) -> Real:
    """10 and 12: what falls at the inlet is not classified; the inner vortex sorts the rest."""
    inner = logistic(flow.cut, diameter, noted("m", cyclone.options.muschelknautz_slope))
    return 1 - flow.carried * (1 - inner)


@lru_cache(maxsize=4)
def solve(cyclone: Cyclone) -> Flow:
    """The flow whose friction agrees with the efficiency that it gives.

    Plain substitution can oscillate, so the efficiency is bisected. Without a feed, all of the
    dust is taken to rub on the wall.
    """
    feed = cyclone.dust.feed
    require(np.isfinite(cyclone.dust.density) | (cyclone.dust.loading == 0), "needs_dust_density")
    flow_for = _flow_of(cyclone)
    flow = flow_for(noted("Ei", 1.0), cyclone.velocity)
    if feed is None or not np.any(cyclone.dust.loading):
        return flow
    collected: Real = 0.5
    for halving in range(2, 26):
        flow = flow_for(noted("Ei: Ei = Ec", collected), flow.core_swirl)
        grade = noted("ηf = 1 − k·(1 − 1/(1 + (dc/di)^m))", grade_in(flow, cyclone, feed.diameters))
        overall = noted("Ec = Σ(wi·ηf)", feed.average(grade))
        collected = collected + np.sign(overall - collected) / 2**halving
    return flow
