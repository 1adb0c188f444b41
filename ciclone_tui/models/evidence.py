"""How a measurement's error grows away from the conditions that it was made under.

The two constants of `Carry` are fitted; the rest is our judgement. See docs/calibration.md.
"""

from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Cyclone, Real

# The relative error of a reading whose own is not given.
DUST_ERROR, GAUGE_ERROR = 0.15, 0.05
# Conditions no further apart than this are the same.
ALIKE = 0.05
# Student's t for five degrees of freedom, at 80 % and at 95 %.
T_80, T_95 = 1.476, 2.571
# The scatter of another day at the same conditions.
ANOTHER_DAY = 0.05
# This far away, a gauge's reading has the whole band of a calibrated pressure drop.
_FAR_FROM_GAUGE = np.log(2)


class Conditions(NamedTuple):
    """At the first cyclone's inlet, in SI. What is unknown is NaN or zero."""

    velocity: Real
    viscosity: Real
    gas_density: Real
    particle_density: Real
    loading: Real
    median: Real
    # D50 over D10: what escapes is the feed's fine end.
    spread: Real

    @classmethod
    def of(cls, cyclone: Cyclone) -> "Conditions":
        gas, dust = cyclone.gas, cyclone.dust
        median, fine = (dust.feed.percentile(x) if dust.feed else np.nan for x in (0.5, 0.1))
        state = (cyclone.velocity, gas.viscosity, gas.density, dust.density, dust.loading)
        return cls(*state, median, median / fine)


# How much each of the conditions counts, in their order.
FOR_DUST, FOR_PRESSURE = Conditions(1, 1, 0, 1, 0.5, 0.5, 0.5), Conditions(1, 1, 1, 0, 0.5, 0, 0)


def distance(now: Conditions, then: Conditions, weights: Conditions = FOR_DUST) -> Real:
    """x = Σ weight·|ln(now/then)|. What is unknown on either side adds nothing.

    >>> then = Conditions(20, 2e-5, 1, 2000, 0.004, np.nan, np.nan)
    >>> round(float(distance(then._replace(velocity=10, loading=0.001), then)), 3)
    1.386
    """
    total: Real = 0.0
    with np.errstate(all="ignore"):
        for new, old, weight in zip(now, then, weights, strict=True):
            apart = np.abs(np.log(np.divide(new, old)))
            total = total + weight * np.where(np.isfinite(apart), apart, 0)
    return total


class Carry(NamedTuple):
    """How a cut size that was fitted to one reading carries to other conditions."""

    turndown_exponent: float  # γ
    drift: float  # r

    def turndown(self, velocity: Real, measured_at: Real) -> Real:
        """(v₀/v)^γ on the cut size, below the measured velocity: there real cyclones lose more
        than the model does."""
        factor: Real = np.maximum(measured_at / velocity, 1) ** self.turndown_exponent
        return factor

    def variance(self, error: Real, away: Real, sensitivity: Real = 1.0) -> Real:
        """e² + 0.05² + r²·x, in ln(escape). A `sensitivity`, d ln(escape)/d ln(cut), that is
        above one multiplies r."""
        drift = self.drift * np.maximum(sensitivity, 1)
        variance: Real = error**2 + ANOTHER_DAY**2 + drift**2 * away
        return variance


def gauge_reach(error: float, away: Real, farthest: float) -> Real:
    """Half of a pressure drop's band, as a logarithm: from the gauge's error out to `farthest`."""
    own = np.log1p(error) ** 2
    gone = np.minimum(away / _FAR_FROM_GAUGE, 1)
    reach: Real = np.sqrt(own + max(farthest**2 - own, 0) * gone)
    return reach


def pooled(values: Array, errors: Array) -> tuple[float, float]:
    """The mean in the logarithm of like readings, and its relative error. That falls as 1/√n, but
    never below their own standard error.

    >>> [round(x, 3) for x in pooled(np.array([200, 242]), np.array([0.15, 0.15]))]
    [220.0, 0.106]
    """
    logs, weights = np.log(values), errors**-2.0
    scatter = logs.std(ddof=1) / np.sqrt(len(logs)) if len(logs) > 1 else 0
    error = max(weights.sum() ** -0.5, scatter)
    return float(np.exp(np.average(logs, weights=weights))), float(error)
