"""The dryer's co-current balances, per second of a particle's life (3.18-3.20, 4.3, 5.8-5.10).

The particle's surface is always wet (constant-rate drying) and saturated at the particle's own
temperature. The latent heat comes from the particle, the vapour's superheat from the air.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.units import ZERO_CELSIUS
from ciclone_tui.models.cyclone import Gas, Real
from ciclone_tui.models.dryer import humid_air as air
from ciclone_tui.models.dryer.transfer import drag_rate, duct_nusselt, wall_nusselt

# The share of the duct's section that the particles fill as they are fed (Table C.1).
FEED_SHARE = 0.1


class State(NamedTuple):
    """At one moment, or at many; also its rate of change."""

    air_temperature: Real
    solids_temperature: Real
    humidity: Real
    moisture: Real
    heat_lost: Real = 0.0  # through the wall so far, W
    position: Real = 0.0  # along the duct, m
    velocity: Real = 0.0  # of the particles in the duct, m/s


class Particle(NamedTuple):
    diameter: float
    density: float  # dry, kg/m³
    heat_capacity: float  # dry, J/(kg·K)


class Duct(NamedTuple):
    """Horizontal and rectangular: straight, then widening into the cyclone's inlet. In metres."""

    width: float
    start_height: float
    end_height: float
    straight_length: float
    diffuser_length: float

    @property
    def length(self) -> float:
        return self.straight_length + self.diffuser_length

    def area(self, position: Real) -> float:
        widened = min(max(float(position) - self.straight_length, 0) / self.diffuser_length, 1)
        return self.width * (self.start_height + (self.end_height - self.start_height) * widened)


@dataclass(frozen=True)
class Dryer:
    air_flow: float  # dry, kg/s
    solids_flow: float  # dry, kg/s
    pressure: float
    feed: State
    particle: Particle
    duct: Duct
    residence_time: float  # in the cyclone, s
    wall_area: float  # m²
    conductance: float  # UA, from the cyclone's air to the room, W/K
    ambient_temperature: float

    @property
    def solids_volume_flow(self) -> float:
        return self.solids_flow / self.particle.density

    @property
    def feed_velocity(self) -> float:
        return self.solids_volume_flow / (FEED_SHARE * self.duct.area(0))

    @property
    def crowding(self) -> float:
        """φ: the solids' share of a layer one particle thick on the cyclone's wall."""
        layer = self.wall_area * self.particle.diameter
        return self.solids_volume_flow * self.residence_time / layer

    def air_density(self, state: State) -> Real:
        return air.density(state.air_temperature, state.humidity, self.pressure)

    def gas(self, state: State) -> Gas:
        temperature = state.air_temperature
        return Gas(temperature, self.air_density(state), air.viscosity(temperature))

    def air_volume_flow(self, state: State) -> Real:
        return self.air_flow * (1 + state.humidity) / self.air_density(state)

    def _solids_heat_capacity(self, state: State) -> Real:
        """J/K per kg of dry solid (A.26)."""
        return self.particle.heat_capacity + state.moisture * air.WATER_HEAT_CAPACITY

    def water_flow(self, state: State) -> Real:
        """In both streams, kg/s."""
        return self.air_flow * state.humidity + self.solids_flow * state.moisture

    def enthalpy_flows(self, state: State) -> tuple[Real, Real]:
        """Of the air and of the solids, W."""
        solids = self._solids_heat_capacity(state) * (state.solids_temperature - ZERO_CELSIUS)
        humid = air.enthalpy(state.air_temperature, state.humidity)
        return self.air_flow * humid, self.solids_flow * solids

    def dryness(self, state: State) -> Real:
        """Ysat − Y: what drives the drying. Below zero, water condenses on the particles."""
        return air.saturation_humidity(state.solids_temperature, self.pressure) - state.humidity

    def reynolds(self, state: State, slip: Real) -> Real:
        per_velocity = self.air_density(state) / air.viscosity(state.air_temperature)
        reynolds: Real = per_velocity * np.abs(slip) * self.particle.diameter
        return reynolds

    def transfer(self, state: State, nusselt: Callable[[Real], Real]) -> tuple[Real, Real]:
        """The W that a kg of dry solid gains from the air, and the kg/s that it loses if wet."""
        temperature, diameter = state.air_temperature, self.particle.diameter
        density, viscosity = self.air_density(state), air.viscosity(temperature)
        conductivity, humid_heat = air.conductivity(temperature), air.heat_capacity(state.humidity)
        diffusion = density * air.diffusivity(temperature, self.pressure)
        # Surface per kg of dry solid, over the diameter in Nu and Sh.
        surface = 6 / (self.particle.density * diameter**2)
        gap = temperature - state.solids_temperature
        prandtl = viscosity * humid_heat / (1 + state.humidity) / conductivity
        heat = surface * nusselt(prandtl) * conductivity * gap
        return heat, surface * nusselt(viscosity / diffusion) * diffusion * self.dryness(state)

    def _exchange(
        self, state: State, nusselt: Callable[[Real], Real], loss: Real, wet: bool
    ) -> State:
        heat, drying = self.transfer(state, nusselt)
        drying, gap = drying * wet, state.air_temperature - state.solids_temperature
        given = self.solids_flow * (heat + drying * air.VAPOUR_HEAT_CAPACITY * gap) + loss
        kept = heat - drying * air.latent_heat(state.solids_temperature)
        return State(
            air_temperature=-given / (self.air_flow * air.heat_capacity(state.humidity)),
            solids_temperature=kept / self._solids_heat_capacity(state),
            humidity=drying * self.solids_flow / self.air_flow,
            moisture=-drying,
            heat_lost=loss,
        )

    def in_duct(self, state: State, wet: bool) -> State:
        """The rates while drag speeds the particles up. The duct loses no heat."""
        area = self.duct.area(state.position)
        # The floor only keeps the integrator's trial steps finite.
        free = max(area - self.solids_volume_flow / max(float(state.velocity), 1e-30), area / 10)
        slip = self.air_volume_flow(state) / free - state.velocity
        reynolds = self.reynolds(state, slip)
        viscosity = air.viscosity(state.air_temperature)
        moist_density = self.particle.density * (1 + state.moisture)
        drag = drag_rate(reynolds, viscosity, moist_density, self.particle.diameter)
        rates = self._exchange(state, partial(duct_nusselt, reynolds), 0.0, wet)
        return rates._replace(position=state.velocity, velocity=drag * slip)

    def in_cyclone(self, state: State, wet: bool) -> State:
        """The rates on the wall. This stands in for the thesis's two-dimensional flow.

        The air passes the particles at its inlet velocity, and the loss is spread evenly.
        """
        slip = self.air_volume_flow(state) / self.duct.area(self.duct.length)
        nusselt = partial(wall_nusselt, self.reynolds(state, slip), crowding=self.crowding)
        loss = self.conductance * (state.air_temperature - self.ambient_temperature)
        return self._exchange(state, nusselt, loss / self.residence_time, wet)
