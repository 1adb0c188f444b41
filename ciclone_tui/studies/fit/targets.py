"""What a fit is held against: databank runs, and the user's own readings on the case."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import TypedDict, cast

import numpy as np

from ciclone_tui.base.case_types import Document, MeasurementTable, RunDocument
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.units import to_si
from ciclone_tui.case.calibration import BORROWED, OWN, calibration_of, geometry_mark
from ciclone_tui.case.cyclone import OPTION_NAMES, Case, case_of, options_of
from ciclone_tui.case.measurements import with_conditions
from ciclone_tui.studies.databank.runs import as_case, grade_points, pressure_points
from ciclone_tui.studies.databank.trials import grade_in_si, shape_of, source_of
from ciclone_tui.studies.fit.search import PARAMETERS, Target, tuned
from ciclone_tui.studies.study import OpenedFile, Run

_NOWHERE = np.array([])


class FitQuestion(TypedDict):
    parameter: list[str] | None
    runs: list[str] | None
    overall_pct: float | None
    pressure_drop_pa: float | None
    loss_t_day: float | None
    efficiency: str
    pressure_drop: str
    refit: bool


def settings_of(document: Document) -> Values:
    """The case's present value of all that a fit may change; the defaults without a case."""
    options, calibration = options_of(document), calibration_of(document)
    tunable = (key for key in PARAMETERS if key not in calibration)
    return by_key(calibration) | {
        key: getattr(options, OPTION_NAMES.get(key, key)) for key in tunable
    }


def named_runs(
    runs: Sequence[Run], names: Sequence[str], files: Sequence[OpenedFile] = ()
) -> list[Run]:
    """Names may also be parted by commas, which no entry made here has in its name. `files` are
    the runs that were named by their paths."""
    known = {run.name: run for run in runs}
    known |= {
        file["name"]: Run(
            PurePath(file["name"]).name.removesuffix(".bdd"), cast(RunDocument, file["content"])
        )
        for file in files
    }
    chosen: dict[str, Run] = {}
    for text in names:
        for part in [text] if text in known else filter(None, map(str.strip, text.split(","))):
            run = known.get(part) or known.get(part.removesuffix(".bdd"))
            if run is None:
                raise InputError("unknown_run", field="runs", name=part[:100])
            # Two folders may each hold a run of one name.
            namesake = chosen.get(run.name, run).document != run.document
            run = run._replace(name=part) if namesake else run
            chosen[run.name] = run
    return list(chosen.values())


def run_targets(run: Run, settings: Values) -> Iterator[Target]:
    """The run is rated with the case's settings, as the fitted value will be once stored."""
    case, source = tuned(case_of(as_case(run.document)), settings), source_of(run)
    measured = run.document.get("measured", {})
    if points := grade_points(measured):
        yield Target(run, source, run.name, case, "grade", *grade_in_si(points))
    elif "overall_pct" in measured and case.plant.dust.feed:
        overall = np.array([to_si(measured["overall_pct"], "%")])
        yield Target(run, source, run.name, case, "overall", _NOWHERE, overall)
    if points := pressure_points(measured):
        velocities, drops = np.array(points, dtype=float).T
        shape = shape_of(case.plant.unit())
        yield Target(run, source, shape, case, "pressure", velocities, drops)


def overall_readings(runs: Sequence[Run]) -> Iterator[MeasurementTable]:
    """Each run's overall efficiency, as a case keeps a measurement."""
    for run in runs:
        overall, case = run.document.get("measured", {}).get("overall_pct", 0), run.document
        if 0 < overall < 100 and "particles" in case:
            tested = as_case(case)
            yield with_conditions({"overall_pct": overall}, tested, case_of(tested).plant)


def basis_of(targets: Sequence[Target], document: Document) -> str:
    """Whether all the readings are of the case's own cyclone: typed, or runs of its geometry."""
    own = geometry_mark(document) if "geometry" in document else None
    runs = (target.run.document for target in targets if target.run)
    return OWN if own and all(geometry_mark(run) == own for run in runs) else BORROWED


def own_targets(document: Document, question: FitQuestion) -> Iterator[Target]:
    """The case counts as one more source."""
    for key in ("overall_pct", "pressure_drop_pa"):
        if (reading := question[key]) is None:
            continue
        if not document:
            raise InputError("reading_needs_case", field=key)
        case: Case = case_of(document)
        if key == "pressure_drop_pa":
            velocity, drop = np.array([case.plant.unit().velocity]), np.array([reading])
            yield Target(None, "", None, case, "pressure", velocity, drop)
        elif case.plant.dust.feed is None:
            raise InputError("overall_needs_feed", field=key)
        else:
            overall = np.array([to_si(reading, "%")])
            yield Target(None, "", None, case, "overall", _NOWHERE, overall)
