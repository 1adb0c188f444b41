"""A cyclone dryer: what leaves it, and the way there through the feed duct and the cyclone."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar, cast, get_args

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import ZERO_CELSIUS, from_si, to_figures
from ciclone_tui.case.cyclone import COMPRESSIBLE_VELOCITY
from ciclone_tui.case.equipment import Equipment
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.dryer import humid_air
from ciclone_tui.models.dryer.balances import Dryer, State
from ciclone_tui.models.dryer.passage import (
    Passage,
    passage,
    residuals,
    through_cyclone,
    through_duct,
)
from ciclone_tui.models.settling import terminal_velocity
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.databank.rigs import RigQuestion
from ciclone_tui.studies.dryer import case, score
from ciclone_tui.studies.dryer.answer import (
    DryerAnswer,
    Fitted,
    Heat,
    Profile,
    Quantity,
    Streams,
)
from ciclone_tui.studies.study import Progress, Request, Result, Study

_Value = TypeVar("_Value")

# Silva's coffee grounds never left drier than this, in kg/kg.
_CONSTANT_RATE_MOISTURE = 0.5
_MOST_RESIDUAL = 1e-6
# The span of Silva's drying tests.
TESTED = {
    "air_flow": (0.0902, 0.0953),
    "air_temperature": (96.1, 165.4),
    "solids_to_air": (0.0175, 0.137),
    "particle_size": (880, 880),
    "feed_moisture": (0.946, 0.982),
    "residence_time": (2.4, 2.4),
}

QUESTION = rigs.question_of("dryer")


def _fitted_conductance(dryer: Dryer, readings: case.DryerReadings, progress: Progress) -> float:
    """The UA that gives the measured outlet air temperature."""
    from scipy.optimize import brentq

    if "outlet_air_temperature_c" not in readings:
        raise InputError("dryer_nothing_to_fit", field="fit")
    measured, duct = readings["outlet_air_temperature_c"], through_duct(dryer)
    # Beyond this the air simply leaves at the room's temperature.
    most = min(10 * dryer.air_flow * float(humid_air.heat_capacity(duct.end.humidity)), 1e6)

    def outlet(conductance: float) -> float:
        progress(0.5)
        end = through_cyclone(replace(dryer, conductance=conductance), duct).end
        return from_si(float(end.air_temperature), "°C")

    low, high = sorted((outlet(0), outlet(most)))
    if not low < measured < high:
        where = "readings.outlet_air_temperature_c"
        raise InputError("dryer_cannot_fit", field=where, low=low, high=high)
    found = brentq(lambda conductance: outlet(conductance) - measured, 0, most, rtol=1e-5)
    return to_figures(found, 4)


def streams_of(state: State, as_json: Callable[[Real], _Value]) -> Streams[_Value]:
    return {
        "moisture_kg_kg": as_json(state.moisture),
        "humidity_kg_kg": as_json(state.humidity),
        "air_temperature_c": as_json(from_si(state.air_temperature, "°C")),
        "solids_temperature_c": as_json(from_si(state.solids_temperature, "°C")),
    }


def _whole_way(path: Passage) -> tuple[Profile, State]:
    duct, cyclone = path
    states = State(*np.hstack([np.array(duct.states), np.array(cyclone.states)[:, 1:]]))
    times = np.r_[duct.times, duct.times[-1] + cyclone.times[1:]]
    streams = streams_of(states, lambda column: np.ravel(column).tolist())
    return {"time_s": times.tolist(), **streams}, states


def drying_warnings(dryer: Dryer, outlet: State, states: State) -> Iterator[Notice]:
    """Where the water does what the model leaves out. `states` are those on the way."""
    if dryer.feed.moisture and outlet.moisture < _CONSTANT_RATE_MOISTURE:
        yield notice("dryer_falling_rate", limit=_CONSTANT_RATE_MOISTURE)
    if outlet.moisture > dryer.feed.moisture + 1e-9:
        yield notice("dryer_condenses")
    saturation = humid_air.relative_humidity(
        states.air_temperature, states.humidity, dryer.pressure
    )
    if np.max(saturation) > 1.001:
        yield notice("dryer_fog")
    if np.min(states.solids_temperature) < ZERO_CELSIUS:
        yield notice("dryer_freezes")


def _warnings(
    dryer: Dryer, path: Passage, states: State, values: case.Settings
) -> Iterator[Notice]:
    duct = path.duct.states
    yield from drying_warnings(dryer, path.cyclone.end, states)
    if not dryer.conductance:
        yield notice("dryer_adiabatic", error_k=score.KNOWN_ERROR["adiabatic_mae_k"])
    areas = np.array([dryer.duct.area(x) for x in np.ravel(duct.position)])
    speeds = dryer.air_volume_flow(duct) / areas
    moist_density = dryer.particle.density * (1 + dryer.feed.moisture)
    gas = dryer.gas(dryer.feed)
    falling = float(terminal_velocity(dryer.particle.diameter, moist_density, gas))
    if speeds.min() < falling:
        yield notice("dryer_settles", velocity=float(speeds.min()), terminal=falling)
    if speeds.max() > COMPRESSIBLE_VELOCITY:
        yield notice("compressible", velocity_m_s=float(speeds.max()))
    given = {
        "air_flow": values["air_flow_kg_s"],
        "air_temperature": values["air_temperature_c"],
        "solids_to_air": values["solids_flow_kg_s"] / values["air_flow_kg_s"],
        "particle_size": values["particle_diameter_um"],
        "feed_moisture": values["moisture_kg_kg"],
        "residence_time": values["residence_time_s"],
    }
    yield from rigs.untested_warnings(given, TESTED)


def _heat(dryer: Dryer, outlet: State) -> Heat:
    feed = dryer.feed
    evaporated = dryer.solids_flow * (feed.moisture - outlet.moisture)
    heating = feed.air_temperature - dryer.ambient_temperature
    supplied = dryer.air_flow * humid_air.heat_capacity(feed.humidity) * heating
    cooling = feed.air_temperature - outlet.air_temperature
    latent = evaporated * humid_air.latent_heat(outlet.solids_temperature)
    # Both shares are of the heater's work, so unheated air has neither.
    heated = heating >= 1
    return {
        "evaporated_kg_h": from_si(float(evaporated), "kg/h"),
        "heat_loss_w": float(outlet.heat_lost),
        # Strumillo and Kudra's definition (Silva 5.3), which counts the wall's loss as useful.
        "thermal_efficiency_pct": from_si(float(cooling / heating), "%") if heated else None,
        "evaporation_efficiency_pct": from_si(float(latent / supplied), "%") if heated else None,
    }


def answer(request: Request[RigQuestion]) -> DryerAnswer:
    rigs.refuse_fit_with_score(request.question)
    if request.question["score"]:
        return score.score(request.databank, request.progress)
    document = cast(case.DryerDocument, request.document)
    values, readings = case.settings(document), case.readings_of(document)
    dryer = case.dryer_of(values)
    fitted: Fitted = {}
    if request.question["fit"]:
        dryer = replace(dryer, conductance=_fitted_conductance(dryer, readings, request.progress))
        fitted["fit"] = {"heat_loss_w_k": dryer.conductance}
    path = passage(dryer)
    outlet, (profile, states) = path.cyclone.end, _whole_way(path)
    water, energy = residuals(dryer, outlet)
    if not water + energy <= _MOST_RESIDUAL:
        raise InputError("dryer_unsolved")
    duct_exit = streams_of(path.duct.end, float)
    return {
        **fitted,
        "outlet": streams_of(outlet, float),
        **_heat(dryer, outlet),
        "duct_exit": {
            **duct_exit,
            "time_s": float(path.duct.times[-1]),
            "particle_velocity_m_s": float(path.duct.end.velocity),
        },
        "residuals": {"water": water, "energy": energy},
        "profile": profile,
        "readings": {
            key: by_key(readings)[f"outlet_{key}"]
            for key in get_args(Quantity)
            if f"outlet_{key}" in readings
        },
        "known_error": score.KNOWN_ERROR,
        "warnings": list(_warnings(dryer, path, states, values)),
    }


def _adopt(result: Result[DryerAnswer], _: int) -> Document:
    document, numbers = cast(case.DryerDocument, result["case"]), result["results"]
    assert "fit" in numbers
    return cast(
        Document, document | {"drying_cyclone": {**document["drying_cyclone"], **numbers["fit"]}}
    )


EQUIPMENT = Equipment("dryer", case.SECTIONS, case.examine, example="silva-dryer")
STUDY = Study("dryer", QUESTION, answer, "dryer", "example", _adopt, caseless_flag="score")
