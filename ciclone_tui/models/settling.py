"""A sphere falling through gas, and the settling chamber that relies on it."""

from dataclasses import dataclass, replace

import numpy as np

from ciclone_tui.models.cyclone import GRAVITY, Feed, Gas, Real
from ciclone_tui.models.working import noted

STOKES_REYNOLDS = 0.5
DRAG_CRISIS_REYNOLDS = 2e5
# Of a duct, on its hydraulic diameter.
LAMINAR_REYNOLDS = 2300
# Faster gas lifts the settled dust again.
MOST_VELOCITY = 3.0


def stokes_velocity(diameter: Real, particle_density: Real, gas: Gas) -> Real:
    """g·d²·Δρ/(18μ), m/s. True only below a particle Reynolds number of 0.5."""
    return GRAVITY * diameter**2 * (particle_density - gas.density) / (18 * gas.viscosity)


def terminal_velocity(diameter: Real, particle_density: Real, gas: Gas) -> Real:
    """The speed at which drag carries the weight, m/s, up to a Reynolds number of 2e5.

    Cd = max(24·(1 + 0.15·Re^0.687)/Re, 0.44): Schiller and Naumann (1933), then Newton's regime.
    """
    per_velocity = gas.density * diameter / gas.viscosity
    creeping = stokes_velocity(diameter, particle_density, gas) * per_velocity
    reynolds = creeping
    # Newton's method, from above on a convex function, so it cannot overshoot.
    for _ in range(30):
        inertia = 0.15 * reynolds**0.687
        reynolds = reynolds - (reynolds * (1 + inertia) - creeping) / (1 + 1.687 * inertia)
    velocity: Real = np.minimum(reynolds, np.sqrt(24 * creeping / 0.44)) / per_velocity
    step = "vt: 0.75·max(24·μ/(ρg·vt·d)·(1 + 0.15·(ρg·vt·d/μ)^0.687), 0.44)·ρg·vt² = 9.80665·Δρ·d"
    return noted(step, velocity, "m/s")


def particle_reynolds(diameter: Real, particle_density: Real, gas: Gas) -> Real:
    """At the terminal velocity."""
    velocity = terminal_velocity(diameter, particle_density, gas)
    return gas.density * velocity * diameter / gas.viscosity


@dataclass(frozen=True, eq=False, repr=False)
class Chamber:
    """A box that the gas crosses lengthwise, in metres."""

    length: Real
    width: Real
    height: Real
    mixed: bool = True

    def velocity(self, flow: Real) -> Real:
        return flow / (self.width * self.height)

    def reynolds(self, flow: Real, gas: Gas) -> Real:
        """Of the gas, on the hydraulic diameter."""
        return 2 * gas.density * flow / ((self.width + self.height) * gas.viscosity)

    def fall(self, settling_velocity: Real, flow: Real) -> Real:
        """x = vt·L·W/Q: how many heights of the box a particle falls while it is inside."""
        return (
            settling_velocity * noted("Lb", self.length, "m") * noted("Wb", self.width, "m") / flow
        )

    def grade(self, settling_velocity: Real, flow: Real) -> Real:
        """min(x, 1) in laminar plug flow, 1 − exp(−x) in well-mixed gas."""
        fall = self.fall(settling_velocity, flow)
        if self.mixed:
            return noted("η = 1 − exp(−vt·Lb·Wb/Qt)", -np.expm1(-fall))
        return noted("η = min(vt·Lb·Wb/Qt, 1)", np.minimum(fall, 1))

    def length_to_collect(
        self, share: float, feed: Feed, settling_velocity: Real, flow: Real
    ) -> float:
        """The least length at which this cross-section collects `share` of the feed.

        `settling_velocity` is that of each class. Mixed gas never gives up all of its dust, so
        there `share` must be below one.
        """
        short, long = 1e-30, 1e30
        for _ in range(60):
            length = (short * long) ** 0.5
            escaping = feed.average(1 - replace(self, length=length).grade(settling_velocity, flow))
            short, long = (length, long) if escaping > 1 - share else (short, length)
        return long
