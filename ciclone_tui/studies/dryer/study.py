"""A cyclone dryer: what leaves it, and the way there through the feed duct and the cyclone."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document, Field, Section, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import ZERO_CELSIUS, to_figures
from ciclone_tui.models.cyclone import Gas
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
from ciclone_tui.studies.case.cyclone import COMPRESSIBLE_VELOCITY
from ciclone_tui.studies.dryer import case as dryer_case
from ciclone_tui.studies.dryer import score as dryer_score
from ciclone_tui.studies.study import Equipment, Numbers, Progress, Request, Result, Study
from ciclone_tui.studies.trust import rigs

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

QUESTION = Section(
    "question",
    (
        Field("fit", kind="flag", worded_as="dryer_fit"),
        Field("score", kind="flag", worded_as="dryer_score"),
    ),
)


def _fitted_conductance(dryer: Dryer, readings: Values, progress: Progress) -> float:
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
        return float(end.air_temperature - ZERO_CELSIUS)

    low, high = sorted((outlet(0), outlet(most)))
    if not low < measured < high:
        where = "readings.outlet_air_temperature_c"
        raise InputError("dryer_cannot_fit", field=where, low=low, high=high)
    found = brentq(lambda conductance: outlet(conductance) - measured, 0, most, rtol=1e-5)
    return to_figures(found, 4)


def _streams(state: State) -> Numbers:
    return {
        "moisture_kg_kg": state.moisture,
        "humidity_kg_kg": state.humidity,
        "air_temperature_c": state.air_temperature - ZERO_CELSIUS,
        "solids_temperature_c": state.solids_temperature - ZERO_CELSIUS,
    }


def _whole_way(path: Passage) -> tuple[Numbers, State]:
    duct, cyclone = path
    states = State(*np.hstack([np.array(duct.states), np.array(cyclone.states)[:, 1:]]))
    times = np.r_[duct.times, duct.times[-1] + cyclone.times[1:]]
    return {"time_s": times, **_streams(states)}, states


def _warnings(dryer: Dryer, path: Passage, states: State, values: Values) -> Iterator[Notice]:
    outlet, duct = path.cyclone.end, path.duct.states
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
    if not dryer.conductance:
        yield notice("dryer_adiabatic", error_k=dryer_score.KNOWN_ERROR["adiabatic_mae_k"])
    speeds = dryer.air_volume_flow(duct) / np.array(
        [dryer.duct.area(x) for x in np.ravel(duct.position)]
    )
    feed = dryer.feed
    gas = Gas(
        feed.air_temperature, dryer.air_density(feed), humid_air.viscosity(feed.air_temperature)
    )
    moist_density = dryer.particle.density * (1 + feed.moisture)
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
    yield from rigs.untested(given, TESTED)


def _heat(dryer: Dryer, outlet: State) -> Numbers:
    feed = dryer.feed
    evaporated = dryer.solids_flow * (feed.moisture - outlet.moisture)
    heating = feed.air_temperature - dryer.ambient_temperature
    supplied = dryer.air_flow * humid_air.heat_capacity(feed.humidity) * heating
    cooling = feed.air_temperature - outlet.air_temperature
    latent = evaporated * humid_air.latent_heat(outlet.solids_temperature)
    # Both shares are of the heater's work, so unheated air has neither.
    heated = heating >= 1
    return {
        "evaporated_kg_h": 3600 * evaporated,
        "heat_loss_w": outlet.heat_lost,
        # Strumillo and Kudra's definition (Silva 5.3), which counts the wall's loss as useful.
        "thermal_efficiency_pct": 100 * cooling / heating if heated else None,
        "evaporation_efficiency_pct": 100 * latent / supplied if heated else None,
    }


def answer(request: Request) -> Numbers:
    rigs.refuse_fit_with_score(request.question)
    if request.question["score"]:
        return dryer_score.score(request.databank, request.progress)
    values, readings = (
        dryer_case.settings(request.document),
        dryer_case.readings_of(request.document),
    )
    dryer = dryer_case.dryer_of(values)
    numbers: Numbers = {}
    if request.question["fit"]:
        dryer = replace(dryer, conductance=_fitted_conductance(dryer, readings, request.progress))
        numbers["fit"] = {"heat_loss_w_k": dryer.conductance}
    path = passage(dryer)
    outlet, (profile, states) = path.cyclone.end, _whole_way(path)
    water, energy = residuals(dryer, outlet)
    if not water + energy <= _MOST_RESIDUAL:
        raise InputError("dryer_unsolved")
    return numbers | {
        "outlet": _streams(outlet),
        **_heat(dryer, outlet),
        "duct_exit": _streams(path.duct.end)
        | {"time_s": path.duct.times[-1], "particle_velocity_m_s": path.duct.end.velocity},
        "residuals": {"water": water, "energy": energy},
        "profile": profile,
        "readings": {key.removeprefix("outlet_"): value for key, value in readings.items()},
        "known_error": dryer_score.KNOWN_ERROR,
        "warnings": list(_warnings(dryer, path, states, values)),
    }


def _adopt(result: Result[Numbers], _: int) -> Document:
    case: Document = result["case"]
    return case | {"drying_cyclone": case["drying_cyclone"] | result["results"]["fit"]}


EQUIPMENT = Equipment("dryer", dryer_case.SECTIONS, dryer_case.examine, example="silva-dryer")
STUDY = Study("dryer", QUESTION, answer, "dryer", "example", _adopt, caseless_flag="score")
