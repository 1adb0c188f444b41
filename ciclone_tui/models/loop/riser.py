"""The solids along the riser: a dense bed, an exponential transition, then dilute transport."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import GRAVITY, Gas, Real
from ciclone_tui.models.loop.particles import Solids, minimum_fluidization, terminal_velocity

# Visible bubble flow over that of the two-phase theory: Pécora's choice for Geldart's group B.
_BUBBLE_FLOW = 0.6


def bisect(rising: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """Where `rising` passes zero; the nearer bound if it never does."""
    for _ in range(60):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2


def bubble_velocity(excess_velocity: Real, height: Real, riser_diameter: Real) -> Real:
    """Ubs = φ·√(g·db) in m/s, for group B: Davidson, Clift and Harrison (1985) (3.4, 3.6).

    φ = 0.64 up to D = 0.1 m, then 1.6·D^0.4 up to 1 m, where we hold it. By Stubington et al.
    (1984) (3.7), db = 0.43·(U − Umf)^0.4·(z + 0.1272)^0.8·g^−0.2, but never more than D.
    """
    free = 0.43 * excess_velocity**0.4 * (height + 0.1272) ** 0.8 * GRAVITY**-0.2
    wall = np.clip(1.6 * riser_diameter**0.4, 0.64, 1.6)
    velocity: Real = wall * np.sqrt(GRAVITY * np.minimum(free, riser_diameter))
    return velocity


def dense_fraction(
    velocity: Real, flux: Real, diameter: Real, height: Real, solids: Solids, gas: Gas
) -> Real:
    """(1 − εb)·(1 − εmf) in a bubbling bed of group B: Rhodes and Geldart (1987) (3.1, 3.3).

    εb = 0.6x/(x + Ubs), x = U − Gs/ρs − Umf, with the bubbles' size taken at `height`. This is
    the form in Pécora's program; the printed one lacks the x below, and exceeds 1.
    """
    excess = np.maximum(velocity - minimum_fluidization(solids, gas), 1e-12)
    bubbling = np.maximum(excess - flux / solids.density, 0)
    bubbles = _BUBBLE_FLOW * bubbling / (bubbling + bubble_velocity(excess, height, diameter))
    fraction: Real = (1 - bubbles) * (1 - solids.loose_porosity)
    return fraction


def solids_friction(fraction: Real, slip: Real, gas_velocity: Real, terminal: Real) -> Real:
    """fs = k·(1 − ε)/ε³·((1 − ε)·Ut/slip)^−m: Yang (1978) (3.21).

    k, m = 0.0126, 0.979 where the gas passes 1.5·Ut, else 0.041, 1.021. The thesis prints the
    second exponent without its sign.
    """
    ratio = slip / (fraction * terminal)
    fast = gas_velocity > 1.5 * terminal
    factor = np.where(fast, 0.0126 * ratio**0.979, 0.041 * ratio**1.021)
    friction: Real = factor * fraction / (1 - fraction) ** 3
    return friction


def dilute_fraction(
    velocity: Real, flux: Real, diameter: Real, most: Real, solids: Solids, gas: Gas
) -> Real:
    """Gs/((ρs − ρ)·Us) in vertical pneumatic transport: Yang (1977) (3.19, 3.20).

    Us = U/ε − Ut·√((1 + fs·Us²/(2gD))·ε^4.7). Gas that cannot carry the flux gives `most`.
    """
    terminal = terminal_velocity(solids, gas)
    volume_flux = flux / (solids.density - gas.density)

    def spare_slip(log_fraction: Real) -> Real:
        fraction = np.exp(log_fraction)
        between, carried = velocity / (1 - fraction), volume_flux / fraction
        friction = solids_friction(fraction, np.maximum(between - carried, 0), between, terminal)
        drag = (1 + friction * carried**2 / (2 * GRAVITY * diameter)) * (1 - fraction) ** 4.7
        spare: Real = between - carried - terminal * np.sqrt(drag)
        return spare

    # The solids cannot outrun the gas.
    least = np.minimum(volume_flux / (velocity + volume_flux), most)
    carried = (velocity > terminal) & (spare_slip(np.log(most)) > 0)
    return np.where(carried, np.exp(bisect(spare_slip, np.log(least), np.log(most))), most)


class Zone(NamedTuple):
    """A stretch of riser at one gas velocity.

    Its solids fraction is max(dilute, dense·exp(−c·max(z − level, 0))): Lewis, Gilliland and Lang
    (1962) (3.17). One bed level, which may be negative, stands for the nine cases of Fig. 3.2.
    """

    bottom: Real
    top: Real
    dense: Real
    dilute: Real
    decay: Real  # c, 1/m

    @property
    def transition_length(self) -> Real:
        """ln(dense/dilute)/c (3.18); zero where the gas carries nothing and all is dense."""
        length: Real = np.log(self.dense / self.dilute) / self.decay
        return length

    def fraction(self, level: Real, height: Real) -> Real:
        decayed = self.dense * np.exp(-self.decay * np.maximum(height - level, 0))
        return np.maximum(self.dilute, decayed)

    def _edges(self, level: Real, low: Real, high: Real) -> tuple[Real, Real, Real, Real]:
        low, high = np.clip(low, self.bottom, self.top), np.clip(high, self.bottom, self.top)
        level = np.where(self.dilute < self.dense, level, np.maximum(level, self.top))
        clear = level + self.transition_length
        return low, np.clip(level, low, high), np.clip(clear, low, high), high

    def lengths(self, level: Real) -> tuple[Real, Real, Real]:
        """Of the dense, transition and dilute regions, m."""
        low, surface, clear, high = self._edges(level, self.bottom, self.top)
        return surface - low, clear - surface, high - clear

    def holdups(self, level: Real, low: Real, high: Real) -> tuple[Real, Real, Real]:
        """∫(1 − ε)·dz over each region's part between two heights, m (3.8, 3.15, 3.22)."""
        low, surface, clear, high = self._edges(level, low, high)
        fading = -np.expm1(-self.decay * (clear - surface)) / self.decay
        transition = self.fraction(level, surface) * fading
        return self.dense * (surface - low), transition, self.dilute * (high - clear)
