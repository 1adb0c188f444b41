"""One problem solved: its values, its errors before and after, and the doubts about it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice, parameters_of
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.performance import CURVE_UM, method_warnings
from ciclone_tui.case.ratings import Group
from ciclone_tui.case.tuned_methods import FACTOR_CODES
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.efficiency.recommended import SHIPPED
from ciclone_tui.models.measured import MOST_SEPARATION
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.registry import RECOMMENDED
from ciclone_tui.studies.databank.entries import assumed_of, assumption_warnings
from ciclone_tui.studies.fit import search
from ciclone_tui.studies.fit.answer import FailedFit, Fit, FittedRun, Readings
from ciclone_tui.studies.fit.search import (
    ATTRITION,
    CUT,
    DROP,
    METHOD_KEYS,
    REFIT,
    SLOPE,
    Problem,
    Target,
)
from ciclone_tui.studies.fit.targets import basis_of
from ciclone_tui.studies.study import Progress

# The databank's runs need nothing near this; a slip of units or a faulty cyclone does.
_SUSPECT_FACTOR = 3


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


def is_suspect(key: str, value: float) -> bool:
    return key in (CUT, DROP, REFIT) and not 1 / _SUSPECT_FACTOR < value < _SUSPECT_FACTOR


def _doubts(problem: Problem, values: dict[str, float]) -> Iterator[Notice]:
    worn, values = ATTRITION in values, {key: values[key] for key in values if key != ATTRITION}
    # On a bound it is the misfit that is large, and the bound says so better.
    free = {key for key, value in values.items() if not search.on_bound(key, value)}
    if worn:
        share = from_si(MOST_SEPARATION, "%")
        yield from [notice("loss_below_separation", share_pct=share)] * (CUT in values)
    elif open_keys := [key for key in search.unidentifiable(problem, values) if key in free]:
        yield notice("not_identifiable", parameters=open_keys)
    for key, value in values.items():
        if key not in free:
            yield notice("on_bound", parameter=key, value=value)
        elif is_suspect(key, value):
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
        line = replace(target, at=np.linspace(0.05, 1.25, 25) * target.at.max())
    else:
        line = replace(target, kind="grade", at=to_si(CURVE_UM, "µm"))
    before, after = (search.predict(line, problem.method, some) for some in ({}, values))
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
            search.predict(target, problem.method, {})
            kept.append(target)
        except NotApplicable as obstacle:
            reasons.append(
                notice("run_not_rated", name=target.name, reason=obstacle.code)
                if target.name
                else notice("case_not_rated", reason=obstacle.code)
            )
    return replace(problem, targets=kept), reasons


def fit_of(
    problem: Problem,
    settings: Values,
    progress: Progress,
    document: Document,
    known: dict[str, float] | None = None,
) -> Fit | FailedFit:
    problem, warnings = _applicable(problem)
    method = problem.method
    group: Group = "efficiency" if isinstance(method, EfficiencyMethod) else "pressure_drop"
    if not problem.targets:
        reason = parameters_of(warnings[0])["reason"]
        return {"quantity": group, "method": method.id, "error": reason, "storable": False}
    values = known or search.best_values(problem, progress)
    before, after = replace(problem, held={}).predictions({}), problem.predictions(values)
    doubts = list(_doubts(problem, values))
    if SLOPE in values and not _is_storable(doubts):
        alone = fit_of(replace(problem, keys=[CUT]), settings, progress, document)
        if "error" not in alone:
            alone["warnings"] += [notice("slope_left_alone"), *warnings]
        return alone
    if not METHOD_KEYS.keys() & values.keys():
        # A stored factor on this method stays in force, and so shapes the fitted value.
        stored = method_warnings(problem.targets[0].case, method, [])
        warnings += [item for item in stored if item["code"] in FACTOR_CODES]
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
    if ATTRITION not in values and _is_storable(doubts):
        for key, error in search.standard_errors(problem, values).items():
            if not search.on_bound(key, values[key]):
                numbers["parameters"][key]["standard_error"] = error
    if len(problem.targets) == 1:
        numbers["curve"] = _curves(problem, problem.held | values)
    return numbers
