"""The whole loop, closed by its mass and pressure balances (3.24-3.29)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import GRAVITY, Array, Gas, Real
from ciclone_tui.models.loop.particles import Solids, terminal_velocity
from ciclone_tui.models.loop.return_leg import DUST_OUTLET_LOSSES, ReturnLeg
from ciclone_tui.models.loop.riser import Zone, bisect, dense_fraction, dilute_fraction

Loss = Literal["riser", "bend", "dust_outlet", "valve", "fixed"]
Part = Literal["riser", "cyclone", "standpipe", "valve"]
_TABLED_LEVELS = 801


class Riser(NamedTuple):
    """In metres; heights are above the distributor."""

    diameter: Real
    height: Real
    secondary_air_height: Real
    return_height: Real

    @property
    def area(self) -> Real:
        return np.pi / 4 * self.diameter**2


class Tuning(NamedTuple):
    """What differs from rig to rig. The last three are not in the thesis."""

    decay: Real  # c of 3.17, 1/m
    dilute_factor: Real  # multiplies the dilute region's solids
    bend_factor: Real  # the exit bend loses this many ρU²
    fixed_loss: Real  # Pa


@dataclass(frozen=True, eq=False)
class Loop:
    riser: Riser
    leg: ReturnLeg
    solids: Solids
    gas: Gas
    tuning: Tuning
    # Superficial, below and above the secondary air, m/s.
    primary_velocity: Real
    total_velocity: Real
    flux: Real  # Gs, kg/(m²·s) of the riser's section

    def _zone(self, bottom: Real, top: Real, velocity: Real) -> Zone:
        flow = (velocity, self.flux, self.riser.diameter)
        # The bubbles are sized where the solids come back, which is normally inside the bed.
        dense = dense_fraction(*flow, self.riser.return_height, self.solids, self.gas)
        dilute = dilute_fraction(*flow, dense, self.solids, self.gas)
        scaled = np.where(dilute < dense, self.tuning.dilute_factor * dilute, dense)
        return Zone(bottom, top, dense, np.minimum(scaled, dense), self.tuning.decay)

    @cached_property
    def zones(self) -> tuple[Zone, Zone]:
        """Below and above the secondary air."""
        split = self.riser.secondary_air_height
        lower = self._zone(0.0, split, self.primary_velocity)
        return lower, self._zone(split, self.riser.height, self.total_velocity)

    @property
    def empty_level(self) -> Real:
        """The bed level below which the whole riser is dilute."""
        lower, upper = self.zones
        level: Real = -np.maximum(lower.transition_length, upper.transition_length)
        return level

    def porosity(self, level: Real, height: Real) -> Real:
        lower, upper = (zone.fraction(level, height) for zone in self.zones)
        return 1 - np.where(height < self.riser.secondary_air_height, lower, upper)

    def _holdup(self, level: Real, low: Real, high: Real) -> Real:
        """The solids between two heights, kg per m² of section."""
        parts = (part for zone in self.zones for part in zone.holdups(level, low, high))
        return self.solids.density * sum(parts)

    def riser_drop(self, level: Real, low: Real, high: Real) -> Real:
        """The weight of the solids between two heights, Pa (3.9, 3.16, 3.23)."""
        return GRAVITY * self._holdup(level, low, high)

    @property
    def cyclone_velocity(self) -> Real:
        return self.total_velocity * self.riser.area / self.leg.cyclone_inlet_area

    def losses(self, level: Real) -> dict[Loss, Real]:
        """What the standpipe makes up, Pa (3.29). The riser counts only above the return."""
        to_dust_outlet = DUST_OUTLET_LOSSES[self.leg.correlation]
        return {
            "riser": self.riser_drop(level, self.riser.return_height, self.riser.height),
            "bend": self.tuning.bend_factor * self.gas.density * self.total_velocity**2,
            "dust_outlet": to_dust_outlet(self.cyclone_velocity, self.gas.density),
            "valve": self.leg.valve_loss(self.flux),
            "fixed": self.tuning.fixed_loss,
        }

    @property
    def loose_density(self) -> Real:
        """Of the bed in the standpipe and the valve, kg/m³."""
        return self.solids.density * (1 - self.solids.loose_porosity)

    @cached_property
    def _cyclone_mass(self) -> Real:
        """The cyclone's volume at the concentration Gs/(U − Ut), kg (3.24, 3.25)."""
        rise = np.maximum(self.total_velocity - terminal_velocity(self.solids, self.gas), 1e-12)
        densest = self.solids.density * self.zones[1].dense
        mass: Real = self.leg.cyclone_volume * np.minimum(self.flux / rise, densest)
        return mass

    def masses(self, level: Real) -> dict[Part, Real]:
        """Each part's solids when the pressures balance at this bed level, kg (3.26-3.28)."""
        return {
            "riser": self.riser.area * self._holdup(level, 0.0, self.riser.height),
            "cyclone": self._cyclone_mass,
            "standpipe": sum(self.losses(level).values()) * self.leg.area / GRAVITY,
            "valve": self.loose_density * self.leg.area * self.leg.valve_height,
        }

    def inventory(self, level: Real) -> Real:
        """The circulating solids that hold the bed at `level`, kg. It never falls as that rises."""
        return sum(self.masses(level).values())

    @property
    def inventory_range(self) -> tuple[Real, Real]:
        """With the riser all dilute, and all dense. There is a steady state only between them."""
        return self.inventory(self.empty_level), self.inventory(self.riser.height)

    def level(self, inventory: Real) -> Real:
        """The bed level for these circulating solids, m; beyond their range, that of its end."""
        return bisect(lambda z: self.inventory(z) - inventory, self.empty_level, self.riser.height)

    def tabled_levels(self, inventories: Array) -> Array:
        """The same for each loop (a row) and each of its many inventories.

        The inventory is explicit in the level, so one table a loop replaces thousands of roots.
        """
        # Closest at the foot, where the surface is in a tall riser.
        shares = np.linspace(0, 1, _TABLED_LEVELS) ** 2
        table = self.empty_level + (self.riser.height - self.empty_level) * shares
        rows = np.broadcast_arrays(np.atleast_2d(self.inventory(table)), table)
        return np.array([np.interp(*row) for row in zip(inventories, *rows, strict=True)])
