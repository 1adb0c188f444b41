"""The flow field against Silva's (1991) velocities and drying tests."""

from typing import NamedTuple, cast

import numpy as np

from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Gas
from ciclone_tui.models.dryer import humid_air
from ciclone_tui.models.field.conditions import conditions_of, with_coarse_solids
from ciclone_tui.models.field.solver import Flow, Tick
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.dryer.case import Settings, dryer_of
from ciclone_tui.studies.dryer.score import RIG
from ciclone_tui.studies.field.answer import DryingScore, KnownError, ProbePoint, VelocityScore
from ciclone_tui.studies.field.solving import (
    SILVA_CYCLONE,
    SILVA_INLET,
    dried,
    dryer_inlet,
    losing_heat_upstream,
    solved,
)
from ciclone_tui.studies.study import Measurements

# What every report quotes of the score. A test keeps it fresh.
KNOWN_ERROR = KnownError(swirl_low_pct=26, moisture_mae=0.074, air_temperature_mae_k=8.6)

# Our guesses, in metres below the roof.
_PORT_DEPTHS = {1: 0.325, 2: 0.53}
# Her glass beads (Tables 2.3 and 2.5), and the room's temperature in her other tests.
_BEAD_DIAMETER, _BEAD_DENSITY, _ROOM_KELVIN = 1.434e-3, 2460, 302


class _Traverse(NamedTuple):
    """One port's readings in one test, from the wall inwards."""

    port: int
    cyclone: Cyclone
    radii: Array
    swirl: Array
    axial: Array

    def read(self, flow: Flow, values: Array) -> Array:
        """A model's velocities, in inlet velocities, where the probe was."""
        body = float(SILVA_CYCLONE.D)
        return flow.mesh.at(values, self.radii / body, _PORT_DEPTHS[self.port] / body)


def _traverses(databank: Measurements) -> list[_Traverse]:
    table = rigs.columns_of(databank.table("silva-velocities"))
    keys = ("port", "solids_flow_kg_s", "air_flow_kg_s", "inlet_velocity_m_s")
    tests = np.array([table[key] for key in keys]).T
    found = []
    for test in np.unique(tests, axis=0):
        port, solids_flow, air_flow, velocity = test
        flow, own = velocity * SILVA_CYCLONE.inlet_area, (tests == test).all(axis=1)
        gas = Gas(_ROOM_KELVIN, air_flow / flow, humid_air.viscosity(_ROOM_KELVIN))
        dust = Dust(_BEAD_DENSITY, solids_flow / flow)
        cyclone = Cyclone(SILVA_CYCLONE, velocity, gas, dust, inlet=SILVA_INLET)
        radii = SILVA_CYCLONE.D / 2 - table["wall_distance_m"][own]
        readings = table["swirl_m_s"][own], table["axial_m_s"][own]
        found.append(_Traverse(int(port), cyclone, radii, *readings))
    return found


def _braking_misses(
    loaded: _Traverse, clean: _Traverse, flow: Flow, times: dict[str, Array], tick: Tick
) -> dict[str, Array]:
    """Of the loaded swirl over the clean. The point at the wall, among the beads, is left out."""
    cyclone = loaded.cyclone
    logarithms = np.log(times["solids_flow_kg_s"]), np.log(times["residence_time_s"])
    seconds = np.exp(np.interp(np.log(cyclone.dust.loading * cyclone.flow), *logarithms))
    coarse = with_coarse_solids(cyclone, _BEAD_DIAMETER, float(seconds))
    flows = {
        "coarse_solids": solved(coarse, tick, flow),
        "loading_factor": solved(conditions_of(cyclone), tick, flow),
        "none": flow,
    }
    measured = loaded.swirl / cyclone.velocity / (clean.swirl / clean.cyclone.velocity)
    return {
        name: (loaded.read(braked, braked.swirl) / clean.read(flow, flow.swirl) - measured)[1:]
        for name, braked in flows.items()
    }


def velocity_score(databank: Measurements, tick: Tick) -> VelocityScore:
    traverses = _traverses(databank)
    times = rigs.columns_of(databank.table("silva-residence-times"))
    points: list[ProbePoint] = []
    misses, flow = [], None
    for clean in (item for item in traverses if not item.cyclone.dust.loading):
        flow = solved(conditions_of(clean.cyclone), tick, flow)
        swirl = clean.cyclone.velocity * clean.read(flow, flow.swirl)
        axial = -clean.cyclone.velocity * clean.read(flow, flow.velocities()[1])
        points += [
            ProbePoint(
                port=clean.port,
                radius_m=radius,
                swirl_m_s=swirl[n],
                measured_swirl_m_s=clean.swirl[n],
                axial_m_s=axial[n],
                measured_axial_m_s=clean.axial[n],
            )
            for n, radius in enumerate(clean.radii)
        ]
        misses += [
            _braking_misses(item, clean, flow, times, tick)
            for item in traverses
            if item.port == clean.port and item is not clean
        ]
    braking = {name: np.concatenate([item[name] for item in misses]) for name in misses[0]}
    shortfall = np.mean([1 - p["swirl_m_s"] / p["measured_swirl_m_s"] for p in points])
    axial_misses = [p["axial_m_s"] - p["measured_axial_m_s"] for p in points]
    return VelocityScore(
        points=points,
        swirl_low_pct=from_si(float(shortfall), "%"),
        axial_mae_m_s=float(np.abs(axial_misses).mean()),
        braking_mae={name: float(np.abs(values).mean()) for name, values in braking.items()},
        braking_points=len(braking["none"]),
    )


def drying_score(databank: Measurements, tick: Tick) -> dict[str, DryingScore]:
    tests = rigs.columns_of(databank.table("silva-tests"))
    dryers = [
        dryer_of(cast(Settings, RIG | {key: float(values[n]) for key, values in tests.items()}))
        for n in range(len(tests["test"]))
    ]
    scores, flow = {}, None
    for name, variants in {"upstream": map(losing_heat_upstream, dryers), "wall": dryers}.items():
        outlets = []
        for dryer in variants:
            inlet = dryer_inlet(dryer, SILVA_CYCLONE, SILVA_INLET)
            flow = solved(conditions_of(inlet.cyclone), tick, flow)
            outlets.append(dried(inlet, flow, tick).outlet)
        moisture = np.array([outlet.moisture for outlet in outlets])
        celsius = from_si(np.array([outlet.air_temperature for outlet in outlets]), "°C")
        scores[name] = DryingScore(
            moisture_mae=rigs.mean_error(moisture, tests["outlet_moisture_kg_kg"]),
            air_temperature_mae_k=rigs.mean_error(celsius, tests["outlet_air_temperature_c"]),
        )
    return scores
