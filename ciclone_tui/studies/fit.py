"""Ajustar Parâmetros: a method's parameters fitted to runs, or to readings on the case."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ciclone_tui.base.case_fields import CALIBRATION
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Document, Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, notice, parameters_of
from ciclone_tui.base.text import shorten
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.efficiency.recommended import SHIPPED
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.case.calibration import calibrated, calibration_of, is_of_this_equipment
from ciclone_tui.studies.case.cyclone import case_of
from ciclone_tui.studies.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.studies.case.rating import CURVE_UM, method_warnings
from ciclone_tui.studies.study import Progress, Request, Result, Study
from ciclone_tui.studies.trust import fitting
from ciclone_tui.studies.trust.entries import assumed_of, assumption_warnings, is_complete
from ciclone_tui.studies.trust.fit_answer import (
    FailedFit,
    Fit,
    FitAnswer,
    FittedRun,
    Quantity,
    Readings,
)
from ciclone_tui.studies.trust.fit_targets import (
    basis_of,
    named_runs,
    own_targets,
    run_targets,
    settings_of,
)
from ciclone_tui.studies.trust.fitting import (
    ATTRITION,
    CUT,
    DROP,
    METHOD_KEYS,
    PARAMETERS,
    REFIT,
    SLOPE,
    Problem,
    Target,
    held_for,
)
from ciclone_tui.studies.trust.loss_fit import MOST_SEPARATION, fitted_to_loss, loss_target
from ciclone_tui.studies.trust.profiles import cut_factors, locates_cut, profiles_of
from ciclone_tui.studies.trust.scoring import part_of
from ciclone_tui.studies.trust.trials import is_one_cyclone, is_scored, trials_of

# The databank's runs need nothing near this; a slip of units or a faulty cyclone does.
_SUSPECT_FACTOR = 3
# A curve's slope comes with its cut size, and a refit has a flag of its own.
_CHOICES = tuple(key for key in PARAMETERS if key not in (SLOPE, REFIT))

QUESTION = Section(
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


def _problems(question: Values, targets: Sequence[Target]) -> Iterator[Problem]:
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


def _present(key: str, method: str, settings: Values) -> float | str | None:
    """What the method is using for `key` before the fit."""
    if key == REFIT:
        return float(settings[REFIT] or SHIPPED.cut_factor)
    if key in (SLOPE, ATTRITION):
        return float((settings[METHOD_KEYS[CUT]] == method and settings[key]) or key == SLOPE)
    if key not in METHOD_KEYS:
        present: float | str | None = settings[key]
        return present
    if settings[key] and settings[METHOD_KEYS[key]] == method:
        return float(settings[key])
    refitted = key == CUT and method == RECOMMENDED and settings[REFIT]
    return float(settings[REFIT] / SHIPPED.cut_factor) if refitted else 1.0


def _doubts(problem: Problem, values: dict[str, float]) -> Iterator[Notice]:
    worn, values = ATTRITION in values, {key: values[key] for key in values if key != ATTRITION}
    # On a bound it is the misfit that is large, and the bound says so better.
    free = {key for key, value in values.items() if not fitting.on_bound(key, value)}
    if worn:
        share = from_si(MOST_SEPARATION, "%")
        yield from [notice("loss_below_separation", share_pct=share)] * (CUT in values)
    elif open_keys := [key for key in fitting.unidentifiable(problem, values) if key in free]:
        yield notice("not_identifiable", parameters=open_keys)
    for key, value in values.items():
        if key not in free:
            yield notice("on_bound", parameter=key, value=value)
        elif key in (CUT, DROP, REFIT) and not 1 / _SUSPECT_FACTOR < value < _SUSPECT_FACTOR:
            yield notice("suspect_factor", parameter=key, value=value)


def _is_storable(doubts: Sequence[Notice]) -> bool:
    """No re-entrainment is a real answer; any other bound is only where the search ended."""
    return not any(
        item["code"] == "not_identifiable"
        or (item["code"] == "on_bound" and parameters_of(item)["value"])
        for item in doubts
    )


def _curves(problem: Problem, values: Values) -> Readings:
    """The lone target's curve before and after, for the plot."""
    target = problem.targets[0]
    if target.kind == "pressure":
        line = target._replace(at=np.linspace(0.05, 1.25, 25) * target.at.max())
    else:
        line = target._replace(kind="grade", at=to_si(CURVE_UM, "µm"))
    before, after = (fitting.predict(line, problem.method, some) for some in ({}, values))
    curves = _readings(line, before, after)
    curves.pop("measured_pa", None)
    curves.pop("measured_pct", None)
    return curves


def _readings(target: Target, before: Array, after: Array) -> Readings:
    if target.kind == "pressure":
        return {
            "velocity_m_s": target.at.tolist(),
            "measured_pa": target.measured.tolist(),
            "before_pa": before.tolist(),
            "after_pa": after.tolist(),
        }
    readings = Readings()
    if target.kind == "grade":
        readings["diameter_um"] = np.round(from_si(target.at, "µm"), 9).tolist()
    readings["measured_pct"], readings["before_pct"], readings["after_pct"] = (
        np.round(from_si(shares, "%"), 6).tolist() for shares in (target.measured, before, after)
    )
    return readings


def _fitted_run(target: Target, before: Array, after: Array) -> FittedRun:
    return {
        "name": target.name,
        "error_before_pct": target.error(before),
        "error_after_pct": target.error(after),
        "assumed": assumed_of(target.run.document) if target.run else [],
        **_readings(target, before, after),
    }


def _applicable(problem: Problem) -> tuple[Problem, list[Notice]]:
    """The problem without the targets that its method cannot rate, and why each went."""
    kept, reasons = [], []
    for target in problem.targets:
        problem.pulse()
        try:
            fitting.predict(target, problem.method, {})
            kept.append(target)
        except NotApplicable as obstacle:
            reasons.append(
                notice("run_not_rated", name=target.name, reason=obstacle.code)
                if target.name
                else notice("case_not_rated", reason=obstacle.code)
            )
    return replace(problem, targets=kept), reasons


def _fit(
    problem: Problem,
    settings: Values,
    progress: Progress,
    document: Document,
    known: dict[str, float] | None = None,
) -> Fit | FailedFit:
    problem, warnings = _applicable(problem)
    method = problem.method
    group: Quantity = "efficiency" if isinstance(method, EfficiencyMethod) else "pressure_drop"
    if not problem.targets:
        reason = parameters_of(warnings[0])["reason"]
        return {"quantity": group, "method": method.id, "error": reason, "storable": False}
    values = known or fitting.best_values(problem, progress)
    before, after = replace(problem, held={}).predictions({}), problem.predictions(values)
    doubts = list(_doubts(problem, values))
    if SLOPE in values and not _is_storable(doubts):
        alone = _fit(replace(problem, keys=[CUT]), settings, progress, document)
        if "error" not in alone:
            alone["warnings"] += [notice("slope_left_alone"), *warnings]
        return alone
    if not METHOD_KEYS.keys() & values.keys():
        # A stored factor on this method stays in force, and so shapes the fitted value.
        stored = method_warnings(problem.targets[0].case, method, [])
        warnings += [item for item in stored if item["code"] in ("calibrated", "borrowed_factor")]
    elif any(_present(key, method.id, settings) != 1 for key in METHOD_KEYS.keys() & values.keys()):
        warnings.append(notice("replaces_factor"))
    warnings += assumption_warnings(target.run for target in problem.targets if target.run)
    numbers: Fit = {
        "quantity": group,
        "method": method.id,
        "parameters": {
            key: {"before": _present(key, method.id, settings), "after": value}
            for key, value in values.items()
        },
        "error_before_pct": problem.score(before),
        "error_after_pct": problem.score(after),
        "runs": [_fitted_run(*rated) for rated in zip(problem.targets, before, after, strict=True)],
        "basis": basis_of(problem.targets, document),
        "storable": _is_storable(doubts),
        "warnings": [*doubts, *warnings],
    }
    if len(problem.targets) == 1:
        numbers["curve"] = _curves(problem, problem.held | values)
    return numbers


def _refit(request: Request, settings: Values) -> FitAnswer:
    """The recommended estimate's one parameter, from every complete run: the ranking's refit."""
    for key in ("parameter", "runs", "overall_pct", "pressure_drop_pa", "loss_t_day"):
        if request.question[key] is not None:
            raise InputError("only_one_of", field="refit", keys=["refit", key])
    progress = request.progress
    runs = request.databank.runs(part_of(progress, 0, 0.4))
    scored = [run for run in runs if is_scored(run) and is_one_cyclone(run) and is_complete(run)]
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
    fit = _fit(problem, general, progress, {}, {REFIT: to_figures(factor, 5)})
    warnings = [notice("refit_runs", runs=len(taught), own=sum(not r.shipped for r in taught))]
    if settings[CUT] and settings[METHOD_KEYS[CUT]] == RECOMMENDED:
        warnings.append(notice("refit_overruled"))
    return {"fits": [fit], "warnings": [*request.databank.skipped(), *warnings]}


def _loss_fit(
    document: Document, question: Values, settings: Values, progress: Progress
) -> Fit | FailedFit:
    if not document:
        raise InputError("reading_needs_case", field="loss_t_day")
    target, method = (
        loss_target(case_of(document), question["loss_t_day"]),
        EFFICIENCY[question["efficiency"]],
    )
    try:
        problem, values = fitted_to_loss(target, method, progress)
    except NotApplicable as obstacle:
        raise InputError(obstacle.code, field="efficiency") from None
    return _fit(problem, settings, progress, document, values)


def _unused(runs: Sequence[str], fits: Sequence[Problem], question: Values) -> Iterator[Notice]:
    used = [target for problem in fits for target in problem.targets]
    if idle := sorted(set(runs) - {target.name for target in used}):
        yield notice("runs_unused", names=idle)
    for kind, key in (("overall", "overall_pct"), ("pressure", "pressure_drop_pa")):
        if question[key] is not None and not any(t.kind == kind and not t.name for t in used):
            yield notice("reading_unused", reading=QUESTION[key].name)


def answer(request: Request) -> FitAnswer:
    question, document = request.question, request.document
    if not is_of_this_equipment(document):
        # Storing the new calibration drops this one, so the fit must not lean on it.
        document = {key: value for key, value in document.items() if key != "calibration"}
    if document:
        case_of(document)
    settings = settings_of(document)
    if question["refit"]:
        return _refit(request, settings)
    targets, runs, warnings = list(own_targets(document, question)), [], []
    if question["runs"]:
        entries = request.databank.runs(part_of(request.progress, 0, 0.1))
        runs = named_runs(entries, question["runs"], request.files.get("runs", ()))
        targets += [target for run in runs for target in run_targets(run, settings)]
        warnings += request.databank.skipped()
        if doubtful := [run.name for run in runs if not is_scored(run)]:
            warnings.append(notice("runs_not_scored", names=doubtful))
    fits = (
        [_loss_fit(document, question, settings, request.progress)]
        if question["loss_t_day"]
        else []
    )
    if not targets and not fits:
        raise InputError("nothing_to_fit", field="runs")
    problems = list(_problems(question, targets))
    if fits and any(CUT in problem.keys for problem in problems):
        raise InputError("only_one_of", field="loss_t_day", keys=["loss_t_day", "runs"])
    for done, problem in enumerate(problems):
        start, end = (0.1 + 0.9 * count / len(problems) for count in (done, done + 1))
        fits.append(_fit(problem, settings, part_of(request.progress, start, end), document))
    warnings += _unused([run.name for run in runs], problems, question)
    return {"fits": fits, "warnings": warnings}


def choices_of(result: Result[FitAnswer]) -> list[list[Fit]]:
    """What may be stored in the case: all the sound fits together, then each alone."""
    sound = (fit for fit in result["results"]["fits"] if "error" not in fit)
    fits = [fit for fit in sound if fit["storable"] and result["case"]]
    return [fits] * (len(fits) > 1) + [[fit] for fit in fits]


def _origin(key: str, fit: Fit, stored: Values) -> Values:
    """What is stored with a fitted value: its method and basis, and the runs that it came from
    unless the case's own readings count."""
    if key == ATTRITION and stored["efficiency_method"] != fit["method"]:
        return held_for(CUT, fit["method"], None) | {CUT: None, "cut_size_runs": None}
    if key not in (*METHOD_KEYS, REFIT):
        return {}
    # A fit that release 1.0 saved has no basis, and so keeps that release's meaning.
    origin = held_for(key, fit["method"], fit.get("basis"))
    if key in METHOD_KEYS:
        names = [run["name"] or "" for run in fit["runs"]]
        runs = shorten(", ".join(dict.fromkeys(names)), 60) if all(names) else None
        origin[key.replace("_factor", "_runs")] = runs
    return origin


def adopt(result: Result[FitAnswer], index: int) -> Document:
    document: Document = result["case"]
    for fit in choices_of(result)[index]:
        for key, change in fit["parameters"].items():
            value = {key: change["after"]}
            if key in CALIBRATION:
                document = calibrated(document, _origin(key, fit, calibration_of(document)) | value)
            else:
                document = document | {"options": document.get("options", {}) | value}
    return document


STUDY = Study(
    "fit",
    QUESTION,
    answer,
    case="optional",
    adopt=adopt,
    files={"runs": "run"},
    ignores=("attrition_left_out",),
)
