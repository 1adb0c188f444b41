"""`field --score`: the model's errors on Silva's rig, and on the databank as clean gas."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import filterfalse

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.notices import notice
from ciclone_tui.models.cyclone import Cyclone
from ciclone_tui.models.field import dust
from ciclone_tui.models.field.conditions import conditions_of, without_dust
from ciclone_tui.models.field.pressure import velocity_heads
from ciclone_tui.models.field.solver import Flow
from ciclone_tui.studies.databank.entries import is_complete
from ciclone_tui.studies.databank.scoring import part_of
from ciclone_tui.studies.databank.trials import (
    Trial,
    by_source,
    is_ranked,
    over_sources,
    references_of,
    shape_of,
    trials_of,
)
from ciclone_tui.studies.field import silva
from ciclone_tui.studies.field.answer import DatabankScore, Score, SourceScore
from ciclone_tui.studies.field.solving import solved, ticks_of
from ciclone_tui.studies.study import Measurements, Progress, Run

FlowIn = Callable[[Cyclone], Flow]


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
    velocities, drying = silva.velocity_score(databank, tick), silva.drying_score(databank, tick)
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
