"""The swirl behind each kind of inlet, after Muschelknautz (2019, VDI Heat Atlas, L3.4).

θ is the mass of dust for each mass of gas. The loss is Hoffmann and Stein's (2008, 6.6.1-2). No
measurement in the databank tests a volute or vanes.
"""

from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Cyclone, Geometry, Real
from ciclone_tui.models.inlet import SLOT, Inlet
from ciclone_tui.models.muschelknautz_flow import CORE_SWIRL, MAIN_FLOW, jet_contraction
from ciclone_tui.models.remembering import by_value, remembered
from ciclone_tui.models.working import noted, part

# What these equations tell apart. They take a pipe for a square slot.
INLET_FEATURES = ("volute", "half-volute", "wrap", "axial")
_SMOOTH_FRICTION = 0.005
_VANE_CONTRACTION = {"straight": 0.85, "curved": 0.95, "twisted": 1.05}


class Swirl(NamedTuple):
    """One cyclone's vortex. Its velocities are in m/s."""

    radius: Real  # of the barrel, m
    friction: Real
    contraction: Real  # of the entering jet
    wall: Real
    area: Real  # all that the swirl rubs on, m²

    def at(self, radius: Real, area: Real, flow: Real) -> Real:
        """The swirl at `radius`, once `flow` has rubbed on `area`."""
        inward = self.radius / radius
        braking = self.friction * area * self.wall * np.sqrt(inward) / (2 * flow)
        swirl: Real = self.wall * inward / (1 + braking)
        return swirl

    def at_core(self, cyclone: Cyclone) -> Real:
        return noted(CORE_SWIRL, self.at(cyclone.geometry.De / 2, self.area, cyclone.flow), "m/s")


def _rubbed_area(g: Geometry, inlet: Inlet) -> Real:
    """Roof, barrel, outlet tube and the cone as far as it is wider than the tube, less the part
    of the barrel that a volute replaces."""
    end, height = np.maximum(g.Db, g.De), g.S + g.core_length(g.De) - g.h
    noted("Dk = max(Db, De)", end, "m")
    slant = noted("Lg = √((S + Lc − h)² + (D − Dk)²/4)", np.hypot(height, (g.D - end) / 2), "m")
    cone = (g.D + end) / 2 * slant
    whole = np.pi * ((g.D**2 - g.De**2) / 4 + g.D * g.h + g.De * g.S + cone)
    area: Real = whole - inlet.wrapped * g.D / 2 * np.minimum(g.a, g.h)
    step = "A = π·((D² − De²)/4 + D·h + De·S + (D + Dk)/2·Lg) − ε·D/2·min(a, h)"
    return noted(step, area, "m²")


def swirl_behind(inlet: Inlet, cyclone: Cyclone, theta: Real) -> Swirl:
    """The vortex that `inlet` would make in this cyclone, with the same a, b and velocity."""
    g, velocity, radius = cyclone.geometry, cyclone.velocity, cyclone.geometry.D / 2
    friction = _SMOOTH_FRICTION * (1 + np.where(theta > 1, 3, 2) * np.sqrt(theta))
    noted("f = 0.005·(1 + 2·√(θ)) if θ ≤ 1; 0.005·(1 + 3·√(θ))", friction)
    noted("ε", inlet.wrapped, "rad")
    contraction = jet_contraction(g, theta)
    entering = radius + (noted("so", inlet.share_outside) - 0.5) * g.b
    noted("Rj = D/2 + (so − 0.5)·b", entering, "m")
    wall = velocity * entering / radius
    if inlet.is_volute:
        scroll = inlet.wrapped * entering * (g.a + g.b)
        wall = wall / (1 + friction * scroll * np.sqrt(entering / radius) / (2 * g.inlet_area))
        noted("vw = v·2·Rj/D/(1 + f·ε·Rj·(a + b)·√(2·Rj/D)/(2·a·b))", wall, "m/s")
    elif inlet.kind == "axial":
        contraction = noted("α", _VANE_CONTRACTION[inlet.vane_shape])
        wall = wall * np.cos(inlet.given("vane_angle")) / contraction
        noted("vw = v·2·Rj/D·cos(δ)/α", wall, "m/s")
    else:
        wall = noted("vw = v·2·Rj/D/α", wall / contraction, "m/s")
    return Swirl(radius, friction, contraction, wall, _rubbed_area(g, inlet))


def _loss(inlet: Inlet, cyclone: Cyclone, theta: Real) -> Real:
    """L, in m²/s². Use it only in ratios: ½ρL itself misses the databank's readings widely."""
    swirl = swirl_behind(inlet, cyclone, theta)
    core, leaving = swirl.at_core(cyclone), cyclone.flow / cyclone.geometry.outlet_area
    body = swirl.friction * swirl.area * (swirl.wall * core) ** 1.5 / (MAIN_FLOW * cyclone.flow)
    loss = body + leaving**2 * (2 + (core / leaving) ** 2 + 3 * (core / leaving) ** (4 / 3))
    step = "Y = f·A·(vw·vθ)^1.5/(0.9·Q) + ve²·(2 + (vθ/ve)² + 3·(vθ/ve)^(4/3))"
    return noted(step, loss, "m²/s²")


@remembered(lambda c: (c.geometry, c.inlet, c.options, by_value(c.velocity)))
def cut_factor(cyclone: Cyclone) -> Real:
    """The cut size with the cyclone's inlet over that with a slot of the same a and b.

    It is the inverse ratio of their swirls at the core in clean gas, which is our judgement.
    """
    if cyclone.entry.kind in ("tangential", "round"):
        return noted("Fi", 1.0)
    part("inlet_slot")
    slot = noted("slot = vθ", swirl_behind(SLOT, cyclone, noted("θ", 0.0)).at_core(cyclone))
    part("inlet_own")
    return noted("Fi = slot/vθ", slot / swirl_behind(cyclone.entry, cyclone, 0.0).at_core(cyclone))


def loss_factor(cyclone: Cyclone, theta: Real) -> Real:
    """The loss with the cyclone's inlet at the loading θ, over that of a slot in clean gas.

    Holding it constant above θ = 1 is our judgement.
    """
    own = noted(
        "own = Y", _loss(cyclone.entry, cyclone, noted("θ = min(θ, 1)", np.minimum(theta, 1)))
    )
    part("loss_slot")
    return noted("Fy = own/Y", own / _loss(SLOT, cyclone, noted("θ", 0.0)))
