"""The loss in a duct, and the curve of a fan. In SI."""

from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Gas, Real


class Duct(NamedTuple):
    diameter: float
    length: float
    # Of 90°, at a radius of 1.5 diameters.
    bends: int
    # In velocity heads: hoods, dampers and the like.
    loss_coefficient: float
    roughness: float

    def velocity(self, flow: Real) -> Real:
        return flow / (np.pi / 4 * self.diameter**2)

    def loss(self, flow: Real, gas: Gas) -> Array:
        """Δp = (f·L/d + bends·K_b + K)·ρv²/2 in Pa, for clean, incompressible gas.

        Darcy's f is Colebrook's (1939), or 64/Re if laminar. K_b is Rennels and Hudson's (2012).
        """
        from fluids.fittings import bend_rounded
        from fluids.friction import friction_factor

        def heads(reynolds: float) -> float:
            friction: float = friction_factor(reynolds, self.roughness / self.diameter)
            bend: float = bend_rounded(self.diameter, 90, friction, bend_diameters=1.5)
            return friction * self.length / self.diameter + self.bends * bend

        velocity = self.velocity(flow)
        found = np.vectorize(heads)(gas.density * velocity * self.diameter / gas.viscosity)
        return np.asarray((found + self.loss_coefficient) * gas.density * velocity**2 / 2)


def _end_slope(widths: Array, chords: Array) -> float:
    """That of the parabola through the first three points, kept from overshooting."""
    slope = chords[0] + (chords[0] - chords[1]) * widths[0] / (widths[0] + widths[1])
    return float(np.median([0, slope, 3 * chords[0]]))


class Fan(NamedTuple):
    """The points of its curve, by rising flow."""

    flows: Array
    pressures: Array

    def at(self, speed_ratio: float, density_ratio: float) -> "Fan":
        """The fan laws: flow goes as n, and pressure as n²·ρ."""
        return Fan(self.flows * speed_ratio, self.pressures * speed_ratio**2 * density_ratio)

    def pressure(self, flow: Real) -> Array:
        """By the monotone cubic (PCHIP) of Fritsch and Butland (1984); NaN beyond the points.

        scipy has it, but takes longer to import than the whole answer may.
        """
        widths = np.diff(self.flows)
        chords = np.diff(self.pressures) / widths
        slopes = np.repeat(chords, 2)
        if len(chords) > 1:
            left, right = chords[:-1], chords[1:]
            share = (1 + widths[1:] / (widths[1:] + widths[:-1])) / 3
            mean = np.where(left * right > 0, share * right + (1 - share) * left, np.inf)
            ends = _end_slope(widths, chords), _end_slope(widths[::-1], chords[::-1])
            slopes = np.r_[ends[0], left * right / mean, ends[1]]
        n = np.clip(np.searchsorted(self.flows, flow) - 1, 0, len(widths) - 1)
        t = (flow - self.flows[n]) / widths[n]
        bow = (1 - t) * ((1 - t) * (slopes[n] - chords[n]) - t * (slopes[n + 1] - chords[n]))
        pressure = self.pressures[n] + t * widths[n] * (chords[n] + bow)
        return np.where(np.abs(t - 0.5) <= 0.5 + 1e-9, pressure, np.nan)

    def samples(self) -> Array:
        """Flows above zero that span the curve, close enough to be joined by straight lines."""
        ends = max(self.flows[0], self.flows[-1] / 1000), self.flows[-1]
        return np.sort(np.r_[np.linspace(*ends, 150), np.geomspace(*ends, 50)[1:-1]])


def crossings(x: Array, excess: Array) -> list[float]:
    """Each x at which `excess` changes sign."""
    n = np.flatnonzero(np.diff(excess > 0) & np.isfinite(np.diff(excess)))
    return list(map(float, x[n] + (x[n + 1] - x[n]) * excess[n] / (excess[n] - excess[n + 1])))
