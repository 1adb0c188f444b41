"""Follows a particle through the duct and the cyclone."""

import threading
import warnings
from collections.abc import Callable
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.dryer.balances import Dryer, State

# An ordinary case takes some hundreds.
_MOST_EVALUATIONS = 10_000
_MOST_DUCT_SECONDS = 3600.0
_POINTS = 21
# LSODA keeps its work in globals.
_SOLVER = threading.Lock()


class Leg(NamedTuple):
    """Evenly spaced moments in the duct or in the cyclone, from its start."""

    times: Array
    states: State
    end: State


class Passage(NamedTuple):
    duct: Leg
    cyclone: Leg


def _stop_when_falling(function: Callable[[State], Any]) -> Any:
    def event(_: float, values: Array) -> Any:
        return function(State(*values))

    vars(event).update(terminal=True, direction=-1)
    return event


def _bounded(values: Array) -> State:
    """A trial step may leave the range where the properties are defined; no solution does."""
    air, solids, humidity, moisture, *rest = values.tolist()
    air, solids = (min(max(kelvin, 150), 1500) for kelvin in (air, solids))
    return State(air, solids, max(humidity, 0), max(moisture, -0.01), *rest)


def _integrate_leg(
    dryer: Dryer, rates: Callable[[State, bool], State], start: State, seconds: float, end: float
) -> Leg:
    """Integrates for `seconds` or up to the position `end`, anew when drying stops or starts."""
    from scipy.integrate import solve_ivp

    evaluations = count()

    def slopes(_: float, values: Array) -> Any:
        if next(evaluations) > _MOST_EVALUATIONS:
            raise InputError("dryer_unsolved")
        return rates(_bounded(values), wet)

    arrives = _stop_when_falling(lambda state: end - state.position)
    dries = _stop_when_falling(lambda state: state.moisture + 1e-13)
    dews = _stop_when_falling(lambda state: dryer.dryness(state) + 1e-9)
    time, values, pieces = 0.0, np.array(start, dtype=float), []
    wet = bool(start.moisture > 0 or dryer.dryness(start) < 0)
    while True:
        piece = solve_ivp(
            slopes,
            (time, seconds),
            values,
            method="LSODA",
            events=[arrives, dries if wet else dews],
            dense_output=True,
            rtol=1e-10,
            atol=1e-12,
        )
        if not piece.success or piece.sol is None or piece.t_events is None:
            raise InputError("dryer_unsolved")
        pieces.append((time, piece.sol))
        time, values = float(piece.t[-1]), piece.y[:, -1]
        if not piece.t_events[1].size:
            break
        wet, values = not wet, np.array(State(*values)._replace(moisture=0.0))
    times = np.linspace(0, time, _POINTS)
    inner = [next(path for since, path in pieces[::-1] if since <= t)(t) for t in times[1:-1]]
    states = State(*np.array([start, *inner, values], dtype=float).T)
    states = states._replace(moisture=np.maximum(states.moisture, 0))
    return Leg(times, states, State(*np.array(states)[:, -1].tolist()))


def _leg(*course: Any) -> Leg:
    with _SOLVER, warnings.catch_warnings():
        # LSODA warns as well as failing, and its failure is reported in the user's language.
        warnings.filterwarnings("ignore", "lsoda", UserWarning)
        try:
            return _integrate_leg(*course)
        except ValueError:
            # scipy's search for an event loses its bracket when the steps are near rounding.
            raise InputError("dryer_unsolved") from None


def through_duct(dryer: Dryer) -> Leg:
    start = dryer.feed._replace(velocity=dryer.feed_velocity)
    leg = _leg(dryer, dryer.in_duct, start, _MOST_DUCT_SECONDS, dryer.duct.length)
    if leg.times[-1] >= _MOST_DUCT_SECONDS:
        raise InputError("dryer_not_conveyed", field="air.air_flow_kg_s")
    return leg


def through_cyclone(dryer: Dryer, duct: Leg) -> Leg:
    return _leg(dryer, dryer.in_cyclone, duct.end, dryer.residence_time, np.inf)


def passage(dryer: Dryer) -> Passage:
    duct = through_duct(dryer)
    return Passage(duct, through_cyclone(dryer, duct))


def residuals(dryer: Dryer, outlet: State) -> tuple[float, float]:
    """What the water and energy balances miss, as shares of what flows in.

    Temperatures are integrated, not enthalpies, so the second is a real check on the solution.
    """
    water, left = (float(dryer.water_flow(state)) for state in (dryer.feed, outlet))
    before, after = dryer.enthalpy_flows(dryer.feed), dryer.enthalpy_flows(outlet)
    missing = float(sum(before) - sum(after) - outlet.heat_lost)
    scale = sum(abs(float(flow)) for flow in (*before, outlet.heat_lost))
    return abs(water - left) / (water or 1), abs(missing) / (scale or 1)
