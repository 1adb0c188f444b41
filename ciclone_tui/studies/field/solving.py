"""Flows that have converged, or else an error; and the way from a dryer to its cyclone."""

from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.models.cyclone import Cyclone, Dust, Geometry
from ciclone_tui.models.dryer import humid_air
from ciclone_tui.models.dryer.balances import Dryer, State
from ciclone_tui.models.dryer.passage import through_duct
from ciclone_tui.models.field import solver
from ciclone_tui.models.field.conditions import Conditions
from ciclone_tui.models.field.drying import Drying, dry
from ciclone_tui.models.field.solver import Flow, Tick
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.studies.study import Progress

# Silva's cyclone. Only the body's diameter and the inlet are certain: the labels of her Fig. 3.3
# are scrambled, and the rest are our guesses from them.
SILVA_CYCLONE = Geometry(D=0.315, De=0.15, a=0.25, b=0.056, S=0.28, h=0.545, H=1.305, Db=0.09)
SILVA_INLET = Inlet("volute")
_USUAL_STEPS = 25


def ticks_of(progress: Progress) -> Tick:
    """Nobody knows how many steps a solution will take, so the bar slows as it nears its end."""
    steps = count()
    return lambda: progress(1 - 0.5 ** (next(steps) / _USUAL_STEPS))


def solved(conditions: Conditions, tick: Tick, alike: Flow | None = None) -> Flow:
    """`alike` is a flow in the same shape to start from."""
    if alike:
        flow = solver.solve_from(alike, conditions, tick)
    else:
        flow = solver.solve(conditions, tick=tick)
    if not flow.converged:
        raise NotApplicable("field_not_converged")
    return flow


class DryerInlet(NamedTuple):
    """A dryer's cyclone, and the air and solids that the duct brings to it."""

    dryer: Dryer
    feed: State
    cyclone: Cyclone


def losing_heat_upstream(dryer: Dryer) -> Dryer:
    """The dryer with its air cooled by all of UA before the duct, and its wall insulated.

    Silva's hottest reading in the cyclone is already 34 K below her heater's, and the same loss
    through the wall would leave the core far too cold.
    """
    feed, room = dryer.feed, dryer.ambient_temperature
    capacity = dryer.air_flow * humid_air.heat_capacity(feed.humidity)
    cooled = room + (feed.air_temperature - room) * np.exp(-dryer.conductance / capacity)
    return replace(dryer, feed=feed._replace(air_temperature=float(cooled)), conductance=0.0)


def dryer_inlet(dryer: Dryer, geometry: Geometry, inlet: Inlet) -> DryerInlet:
    feed = through_duct(dryer).end
    flow, gas = dryer.air_volume_flow(feed), dryer.gas(feed)
    dust = Dust(dryer.particle.density, dryer.solids_flow / flow)
    cyclone = Cyclone(geometry, flow / geometry.inlet_area, gas, dust, inlet=inlet)
    return DryerInlet(dryer, feed, cyclone)


def dried(inlet: DryerInlet, flow: Flow, tick: Tick) -> Drying:
    diameter, velocity = float(inlet.cyclone.geometry.D), float(inlet.cyclone.velocity)
    drying = dry(flow, inlet.dryer, inlet.feed, diameter, velocity, tick)
    if not drying.converged:
        raise NotApplicable("field_not_converged")
    return drying
