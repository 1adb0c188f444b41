"""`field --score`: the model's errors on Silva's rig, and on the databank as clean gas."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import filterfalse
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.notices import notice
from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Gas
from ciclone_tui.models.dryer import humid_air
from ciclone_tui.models.field import dust
from ciclone_tui.models.field.conditions import conditions_of, with_coarse_solids, without_dust
from ciclone_tui.models.field.pressure import velocity_heads
from ciclone_tui.models.field.solver import Flow, Tick
from ciclone_tui.studies.databank import rigs
from ciclone_tui.studies.databank.entries import is_complete
from ciclone_tui.studies.databank.trials import (
    Trial,
    by_source,
    is_ranked,
    over_sources,
    references_of,
    shape_of,
    trials_of,
)
from ciclone_tui.studies.dryer.answer import OutletErrors
from ciclone_tui.studies.dryer.score import outlet_errors, silva_tests
from ciclone_tui.studies.field.answer import (
    DatabankScore,
    KnownError,
    ProbePoint,
    Score,
    SourceScore,
    VelocityScore,
)
from ciclone_tui.studies.field.solving import (
    SILVA_CYCLONE,
    SILVA_INLET,
    dried,
    dryer_inlet,
    losing_heat_upstream,
    solved,
    ticks_of,
)
from ciclone_tui.studies.study import Measurements, Progress, Run, part_of

# What every report quotes of the score. A test keeps it fresh.
KNOWN_ERROR = KnownError(swirl_low_pct=26, moisture_mae=0.074, air_temperature_mae_k=8.6)

# Our guesses, in metres below the roof.
_PORT_DEPTHS = {1: 0.325, 2: 0.53}
# Her glass beads (Tables 2.3 and 2.5), and the room's temperature in her other tests.
_BEAD_DIAMETER, _BEAD_DENSITY, _ROOM_KELVIN = 1.434e-3, 2460, 302
FlowIn = Callable[[Cyclone], Flow]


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


def _velocity_score(databank: Measurements, tick: Tick) -> VelocityScore:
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


def _drying_score(databank: Measurements, tick: Tick) -> dict[str, OutletErrors]:
    tests, dryers = silva_tests(databank)
    scores, flow = {}, None
    for name, variants in {"upstream": map(losing_heat_upstream, dryers), "wall": dryers}.items():
        outlets = []
        for dryer in variants:
            inlet = dryer_inlet(dryer, SILVA_CYCLONE, SILVA_INLET)
            flow = solved(conditions_of(inlet.cyclone), tick, flow)
            outlets.append(dried(inlet, flow, tick).outlet)
        moisture = np.array([outlet.moisture for outlet in outlets])
        celsius = from_si(np.array([outlet.air_temperature for outlet in outlets]), "°C")
        scores[name] = outlet_errors(tests, moisture, celsius)
    return scores


def _grade_error(trial: Trial, flow_in: FlowIn) -> float:
    if not np.isfinite(trial.cyclone.dust.density):
        raise NotApplicable("needs_dust_density")
    flow = flow_in(trial.cyclone)
    grade = np.array([dust.grade_efficiency(flow, trial.cyclone, size) for size in trial.at])
    return trial.error(grade)


def _pressure_error(trial: Trial, flow_in: FlowIn) -> float:
    cyclones = [replace(trial.cyclone, velocity=velocity) for velocity in trial.at]
    drops = [velocity_heads(flow_in(cyclone)) * cyclone.velocity_head for cyclone in cyclones]
    return trial.error(np.array(drops))


def _errors(
    trials: Sequence[Trial], error: Callable[[Trial, FlowIn], float], progress: Progress
) -> Iterator[float | None]:
    """None for a trial that cannot be solved. Neighbouring runs often share their shape."""
    last: dict[tuple[float, ...], Flow] = {}
    share = 0.0

    def flow_in(cyclone: Cyclone) -> Flow:
        shape, conditions = shape_of(cyclone), conditions_of(without_dust(cyclone))
        flow = solved(conditions, lambda: progress(share), last.get(shape))
        last.clear()
        last[shape] = flow
        return flow

    for done, trial in enumerate(trials):
        share = done / len(trials)
        try:
            yield error(trial, flow_in)
        except NotApplicable:
            yield None


def _databank_score(runs: Sequence[Run], progress: Progress) -> tuple[DatabankScore, set[str]]:
    """With the names of the runs that could not be solved."""
    trials = trials_of(runs)
    grade = list(_errors(trials.grade, _grade_error, part_of(progress, 0, 0.5)))
    pressure = list(_errors(trials.pressure, _pressure_error, part_of(progress, 0.5, 1)))
    outcomes = list(zip([*trials.grade, *trials.pressure], [*grade, *pressure], strict=True))
    references = references_of([trial for trial, _ in outcomes])
    grades, pressures = by_source(trials.grade, grade), by_source(trials.pressure, pressure)
    scored = DatabankScore(
        runs=len({trial.run.name for trial, error in outcomes if error is not None}),
        grade_rmse_points=over_sources(trials.grade, grade),
        pressure_error_pct=over_sources(trials.pressure, pressure),
        sources=[
            SourceScore(
                source=reference,
                grade_rmse_points=grades.get(source),
                pressure_error_pct=pressures.get(source),
            )
            for source, reference in sorted(references.items())
        ],
    )
    return scored, {trial.run.name for trial, error in outcomes if error is None}


def score(databank: Measurements, progress: Progress) -> Score:
    tick = ticks_of(part_of(progress, 0, 0.1))
    velocities, drying = _velocity_score(databank, tick), _drying_score(databank, tick)
    runs = [run for run in databank.runs(lambda _: tick()) if is_ranked(run)]
    published, guessed = list(filter(is_complete, runs)), list(filterfalse(is_complete, runs))
    complete, failed = _databank_score(published, part_of(progress, 0.1, 0.6))
    assumed, also_failed = _databank_score(guessed, part_of(progress, 0.6, 1))
    unsolved = sorted(failed | also_failed)
    return Score(
        converged=not unsolved,
        silva=velocities,
        drying=drying,
        **complete,
        assumed=assumed,
        warnings=databank.skipped() + [notice("field_unscored", runs=unsolved)] * bool(unsolved),
    )
