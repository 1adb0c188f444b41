"""The temperature and humidity of a dryer's air, in a solved flow. Everything here is SI.

The solids pass down the outer wall from node to node, sharing their time by length. The air is
linear in what they give it, so it is reduced to its influence from wall node to wall node, and
Newton's method works on the wall alone.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.units import ZERO_CELSIUS
from ciclone_tui.models.cyclone import Array, Real
from ciclone_tui.models.dryer import humid_air as air
from ciclone_tui.models.dryer.balances import Dryer, State
from ciclone_tui.models.dryer.transfer import wall_nusselt
from ciclone_tui.models.field.dust import steady_concentration
from ciclone_tui.models.field.solver import Flow, Tick

_MOST_STEPS, _WHOLE_STEPS = 200, 20
_MOST_STEP_KELVIN = 15
_MOST_CROWDING = 0.5
# For the air's and the solids' temperatures, the humidity and the moisture, in that order: the
# nudges that give derivatives, and what each one's balance may miss, in J/kg or kg/kg.
_NUDGES = np.array([1e-5, 1e-5, 1e-8, 1e-9])
_TOLERANCES = np.array([1e-4, 1e-4, 1e-10, 1e-10])


class Drying(NamedTuple):
    # The air's part is at every node, and the solids' down the outer wall.
    states: State
    outlet: State
    converged: bool


def _air_temperature(enthalpy: Real, humidity: Real) -> Real:
    sensible = enthalpy - air.enthalpy(ZERO_CELSIUS, humidity)
    return ZERO_CELSIUS + sensible / air.heat_capacity(humidity)


class _Wall:
    """The exchange along the outer wall. Its unknowns have the shape (4, ..., wall nodes)."""

    def __init__(self, flow: Flow, dryer: Dryer, feed: State, diameter: float, velocity: float):
        mesh, equations, side = flow.mesh, flow.equations, flow.mesh.side
        self.dryer, self.feed = dryer, feed
        self.feed_enthalpy = air.enthalpy(feed.air_temperature, feed.humidity)
        length = mesh.length_along(side)[side]
        area = 2 * np.pi * diameter**2 * mesh.r[side] * length
        self.times = dryer.residence_time * length / length.sum()
        self.conductance = dryer.conductance * area / area.sum()
        self.slip = velocity * equations.wall_speeds(flow.state)[1][side]
        layer = dryer.solids_volume_flow * self.times / (area * dryer.particle.diameter)
        self.crowding = np.minimum(layer, _MOST_CROWDING)

        # What 1 kg/s of water, or 1 W, at each wall node adds to a kg of dry air at every node.
        sources = np.zeros((mesh.size, len(side)))
        sources[side, np.arange(len(side))] = equations.throughput / dryer.air_flow
        diffusivity = equations.diffusivity + 1 / equations.conditions.reynolds
        self.influence = steady_concentration(flow, diffusivity, sources)
        self._on_itself = self.influence[side].T

    def exchange(self, unknowns: Array) -> tuple[Array, Array, Array]:
        """The water that a kg of solids loses at each node, the heat it gains, and the W lost."""
        dryer, state = self.dryer, State(*unknowns)
        nusselt = partial(wall_nusselt, dryer.reynolds(state, self.slip), crowding=self.crowding)
        heat, drying = dryer.transfer(state, nusselt)
        arriving = np.insert(unknowns[3, ..., :-1], 0, self.feed.moisture, axis=-1)
        water = np.minimum(self.times * drying, arriving)
        kept = self.times * heat - water * air.vapour_enthalpy(state.solids_temperature)
        return water, kept, self.conductance * (state.air_temperature - dryer.ambient_temperature)

    def misses(self, unknowns: Array) -> Array:
        """What each of the four balances misses at each node."""
        dryer, state = self.dryer, State(*unknowns)
        water, heat, loss = self.exchange(unknowns)
        cooling = (dryer.solids_flow * heat + loss) @ self._on_itself
        wetting = dryer.solids_flow * water @ self._on_itself
        solids, fed = (dryer.enthalpy_flows(at)[1] / dryer.solids_flow for at in (state, self.feed))
        return np.array(
            [
                air.enthalpy(state.air_temperature, state.humidity) - self.feed_enthalpy + cooling,
                np.diff(solids, prepend=fed) - heat,
                state.humidity - self.feed.humidity - wetting,
                np.diff(state.moisture, prepend=self.feed.moisture) + water,
            ]
        )

    def settle(self, tick: Tick) -> tuple[Array, bool]:
        nodes = len(self.times)
        unknowns = np.array(self.feed[:4], dtype=float)[:, None] + np.zeros(nodes)
        nudges, scales = np.repeat(_NUDGES, nodes), np.repeat(_TOLERANCES, nodes)
        each_nudged = np.diag(nudges).reshape(-1, 4, nodes).swapaxes(0, 1)
        for count in range(_MOST_STEPS):
            tick()
            misses = self.misses(unknowns).ravel() / scales
            nudged = self.misses(unknowns[:, None] + each_nudged).swapaxes(0, 1)
            jacobian = (nudged.reshape(4 * nodes, -1) / scales - misses).T / nudges
            try:
                correction = np.linalg.solve(jacobian, -misses).reshape(4, nodes)
            except np.linalg.LinAlgError:
                break
            # Solids that dry out make whole steps go round in a cycle.
            share = 1 if count < _WHOLE_STEPS else 0.5
            share = min(share, _MOST_STEP_KELVIN / np.abs(correction[1]).max())
            unknowns = unknowns + share * correction
            unknowns[2:] = np.maximum(unknowns[2:], 0)
            if np.abs(misses).max() < 1:
                return unknowns, True
        return unknowns, False


def dry(
    flow: Flow, dryer: Dryer, feed: State, diameter: float, velocity: float, tick: Tick
) -> Drying:
    """`feed` is what enters the cyclone, whose body diameter and inlet velocity are given."""
    wall = _Wall(flow, dryer, feed, diameter, velocity)
    with np.errstate(all="ignore"):
        unknowns, converged = wall.settle(tick)
        water, heat, loss = wall.exchange(unknowns)
        humidity = feed.humidity + wall.influence @ (dryer.solids_flow * water)
        enthalpy = wall.feed_enthalpy - wall.influence @ (dryer.solids_flow * heat + loss)
        leaving = flow.equations.outflow / flow.equations.throughput
        outlet = State(
            air_temperature=_air_temperature(leaving @ enthalpy, leaving @ humidity),
            solids_temperature=unknowns[1, -1],
            humidity=leaving @ humidity,
            moisture=unknowns[3, -1],
            heat_lost=feed.heat_lost + loss.sum(),
        )
        states = State(_air_temperature(enthalpy, humidity), unknowns[1], humidity, unknowns[3])
    return Drying(states, outlet, converged)
