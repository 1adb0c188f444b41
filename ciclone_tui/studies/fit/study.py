"""The question of `databank fit`, and the problems that it poses."""

from collections.abc import Iterator, Sequence

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.calibration import OWN, is_of_every_stage, uncalibrated
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.measurements import quantity_of
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.case.wear import is_catalyst
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.databank.entries import is_complete
from ciclone_tui.studies.databank.profiles import cut_factors, locates_cut, profiles_of
from ciclone_tui.studies.databank.trials import is_ranked, is_scored, trials_of
from ciclone_tui.studies.fit.answer import FailedFit, Fit, FitAnswer
from ciclone_tui.studies.fit.outcome import fit_of
from ciclone_tui.studies.fit.search import (
    ATTRITION,
    CUT,
    DROP,
    METHOD_KEYS,
    PARAMETERS,
    REFIT,
    SLOPE,
    Problem,
    Target,
    fitted_to_loss,
    held_for,
)
from ciclone_tui.studies.fit.storing import adopt
from ciclone_tui.studies.fit.targets import (
    FitQuestion,
    loss_target,
    named_runs,
    overall_readings,
    own_targets,
    run_targets,
    settings_of,
)
from ciclone_tui.studies.study import Progress, Request, Study, part_of

# A curve's slope comes with its cut size, and a refit has a flag of its own.
_CHOICES = tuple(key for key in PARAMETERS if key not in (SLOPE, REFIT))

QUESTION = Section[FitQuestion](
    "question",
    (
        Field(
            "parameter",
            kind="choices",
            choices=_CHOICES,
            aliases={key.replace("_", "-"): key for key in _CHOICES},
            choice_name=lambda key: say(f"field.{key}"),
            worded_as="fit_parameter",
        ),
        Field("runs", kind="texts", worded_as="fit_runs"),
        Field("overall_pct", "%", 0, 100, usual=(5, 100), worded_as="fit_overall"),
        Field("pressure_drop_pa", "Pa", 1e-6, 1e7, thousands=True, worded_as="fit_pressure"),
        Field("loss_t_day", "t/d", 1e-9, 1e6, worded_as="fit_loss"),
        EFFICIENCY_METHOD._replace(worded_as="fit_efficiency"),
        PRESSURE_DROP_METHOD._replace(worded_as="fit_pressure_method"),
        Field("refit", kind="flag", default=False, worded_as="fit_refit"),
    ),
    alternatives=(("overall_pct", "loss_t_day"),),
)


def _problems(question: FitQuestion, targets: Sequence[Target]) -> Iterator[Problem]:
    """One for each method: parameters of the same method are fitted together."""
    drops = [target for target in targets if target.kind == "pressure"]
    grades = [target for target in targets if target.kind != "pressure"]
    keys = question["parameter"] or [key for key, some in ((CUT, grades), (DROP, drops)) if some]
    by_method: dict[str, list[str]] = {}
    for key in keys:
        if not (drops if key == DROP else grades):
            code = "no_pressure_reading" if key == DROP else "no_efficiency_reading"
            raise InputError(code, field="parameter", key=key)
        if key != DROP:
            by_method.setdefault(PARAMETERS[key].method or question["efficiency"], []).append(key)
    for name, together in by_method.items():
        if not question["parameter"] and any(locates_cut(t.measured) for t in grades):
            together.append(SLOPE)
        yield Problem(
            EFFICIENCY[name], together, grades, held_for(CUT, name) if CUT in together else {}
        )
    if DROP in keys:
        name = question["pressure_drop"]
        yield Problem(PRESSURE_DROP[name], [DROP], drops, held_for(DROP, name))


def _refit(request: Request[FitQuestion], settings: Values) -> FitAnswer:
    """The recommended estimate's one parameter, from every complete run: the ranking's refit."""
    for key in ("parameter", "runs", "overall_pct", "pressure_drop_pa", "loss_t_day"):
        if request.question[key] is not None:
            raise InputError("only_one_of", field="refit", keys=["refit", key])
    progress = request.progress
    runs = request.databank.runs(part_of(progress, 0, 0.4))
    scored = [run for run in runs if is_ranked(run) and is_complete(run)]
    trials = trials_of(scored, part_of(progress, 0.4, 0.5)).grade
    profiles = profiles_of(trials, part_of(progress, 0.5, 0.8))
    factor, taught = cut_factors(profiles)[0], [p.trial.run for p in profiles]
    if factor is None:
        raise InputError("nothing_to_refit", field="refit")
    # A calibration to the case's own cyclone says nothing about the runs'.
    general = settings | {CUT: None, SLOPE: None, ATTRITION: None}
    targets = [t for run in taught for t in run_targets(run, general) if t.kind == "grade"]
    held = held_for(REFIT, RECOMMENDED)
    problem = Problem(EFFICIENCY[RECOMMENDED], [REFIT], targets, held, lambda: progress(0.9))
    fit = fit_of(problem, general, progress, {}, {REFIT: to_figures(factor, 5)})
    warnings = [notice("refit_runs", runs=len(taught), own=sum(not r.shipped for r in taught))]
    if settings[CUT] and settings[METHOD_KEYS[CUT]] == RECOMMENDED:
        warnings.append(notice("refit_overruled"))
    return {"fits": [fit], "warnings": [*request.databank.skipped(), *warnings]}


def _loss_fit(document: Document, loss: float, method: str, progress: Progress) -> Fit | FailedFit:
    target = loss_target(case_of(document), loss)
    try:
        problem, values = fitted_to_loss(target, EFFICIENCY[method], progress)
    except NotApplicable as obstacle:
        raise InputError(obstacle.code, field="efficiency") from None
    return fit_of(problem, settings_of(document), progress, document, values)


def _unused(
    runs: Sequence[str], fits: Sequence[Problem], question: FitQuestion
) -> Iterator[Notice]:
    used = [target for problem in fits for target in problem.targets]
    if idle := sorted(set(runs) - {target.name for target in used}):
        yield notice("runs_unused", names=idle)
    for kind, key in (("overall", "overall_pct"), ("pressure", "pressure_drop_pa")):
        if question.get(key) is not None and not any(t.kind == kind and not t.name for t in used):
            yield notice("reading_unused", reading=QUESTION[key].name)


def answer(request: Request[FitQuestion]) -> FitAnswer:
    question, document = request.question, request.document
    # Storing drops a calibration of other equipment, so the fit must not lean on it.
    document = document.copy() if is_of_every_stage(document) else uncalibrated(document)
    document.pop("measurements", None)
    if document:
        case_of(document)
    settings = settings_of(document)
    if question["refit"]:
        return _refit(request, settings)
    targets, runs, warnings = list(own_targets(document, question)), [], []
    # A dust without a name may be a catalyst.
    loss, named = question["loss_t_day"], "dust" in document.get("operation", {})
    if loss and named and not is_catalyst(document):
        targets, loss = [*targets, loss_target(case_of(document), loss)], None
    if question["runs"]:
        entries = request.databank.runs(part_of(request.progress, 0, 0.1))
        runs = named_runs(entries, question["runs"], request.files.get("runs", ()))
        targets += [target for run in runs for target in run_targets(run, settings)]
        warnings += request.databank.skipped()
        if doubtful := [run.name for run in runs if not is_scored(run)]:
            warnings.append(notice("runs_not_scored", names=doubtful))
    fits = [_loss_fit(document, loss, question["efficiency"], request.progress)] if loss else []
    if not targets and not fits:
        raise InputError("nothing_to_fit", field="runs")
    problems = list(_problems(question, targets))
    if fits and any(CUT in problem.keys for problem in problems):
        raise InputError("only_one_of", field="loss_t_day", keys=["loss_t_day", "runs"])
    for done, problem in enumerate(problems):
        start, end = (0.1 + 0.9 * count / len(problems) for count in (done, done + 1))
        fits.append(fit_of(problem, settings, part_of(request.progress, start, end), document))
    warnings += _unused([run.name for run in runs], problems, question)
    if loss and not named:
        warnings.append(notice("attrition_not_catalyst"))
    tables = (t for t in request.document.get("measurements", []) if "stored_factor" not in t)
    if {quantity_of(table) for table in tables} & {fit["quantity"] for fit in fits}:
        warnings.append(notice("measurements_outrank"))
    for fit in fits:
        if "error" not in fit and CUT in fit["parameters"] and fit["basis"] == OWN:
            fit["measurements"] = [*overall_readings(runs)] if fit["method"] == RECOMMENDED else []
            warnings += [notice("overall_kept")] * bool(fit["measurements"])
    return {"fits": fits, "warnings": warnings}


STUDY = Study(
    "fit",
    QUESTION,
    answer,
    case="optional",
    adopt=adopt,
    files={"runs": "run"},
    ignores=("attrition_left_out",),
)
