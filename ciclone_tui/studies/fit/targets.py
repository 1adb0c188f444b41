"""What a fit is held against: databank runs, and the user's own readings on the case."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import TypedDict, cast

import numpy as np

from ciclone_tui.base.case_types import Document, MeasurementTable, RunDocument
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.calibration import BORROWED, OWN, calibration_of, geometry_mark
from ciclone_tui.case.cyclone import OPTION_NAMES, Case, case_of, options_of
from ciclone_tui.case.measurements import with_conditions
from ciclone_tui.studies.databank.runs import as_case
from ciclone_tui.studies.databank.trials import points_to_match
from ciclone_tui.studies.fit.search import PARAMETERS, Target, tuned
from ciclone_tui.studies.study import OpenedFile, Run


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
    case = tuned(case_of(as_case(run.document)), settings)
    return (Target(**vars(points), case=case, run=run) for points in points_to_match(run, case))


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


def _overall_target(case: Case, share: float) -> Target:
    return Target("overall", np.array([]), np.array([share]), "", None, case)


def own_targets(document: Document, question: FitQuestion) -> Iterator[Target]:
    """The case counts as one more source."""
    for key in ("overall_pct", "pressure_drop_pa", "loss_t_day"):
        if question[key] is not None and not document:
            raise InputError("reading_needs_case", field=key)
    if (percent := question["overall_pct"]) is not None:
        if (case := case_of(document)).plant.dust.feed is None:
            raise InputError("overall_needs_feed", field="overall_pct")
        yield _overall_target(case, to_si(percent, "%"))
    if pa := question["pressure_drop_pa"]:
        velocity = np.array([(case := case_of(document)).plant.unit().velocity])
        yield Target("pressure", velocity, np.array([pa]), "", None, case)


def loss_target(case: Case, loss_t_day: float) -> Target:
    """The loss as an overall efficiency."""
    if case.plant.dust.feed is None or not case.plant.dust.loading:
        raise InputError("loss_needs_feed", field="loss_t_day")
    entering = float(case.plant.dust.loading * case.plant.flow)
    if (loss := to_si(loss_t_day, "t/d")) >= entering:
        raise InputError("loss_over_feed", field="loss_t_day", most=from_si(entering, "t/d"))
    return _overall_target(case, 1 - loss / entering)
