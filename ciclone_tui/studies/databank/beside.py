"""A databank run beside a result: whether it is of the same cyclone, and each method's error."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import cast

import numpy as np

from ciclone_tui.base.case_types import Document, MeasuredTable, RunDocument
from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.case.cyclone import Case, case_of
from ciclone_tui.case.performance import (
    CURVE_UM,
    rate_efficiency,
    rate_pressure_drop,
)
from ciclone_tui.case.ratings import RUN_ERRORS
from ciclone_tui.case.shapes import scale_from, shape_of
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies.databank.runs import (
    ELSEWHERE,
    as_case,
    grade_points,
    has_efficiency,
    pressure_points,
    with_run,
)
from ciclone_tui.studies.databank.trials import points_to_match
from ciclone_tui.studies.study import Answer, AnyResult, OwnCurve, Run

# The studies whose tables and plots show a run's measurements.
_SHOWING_RUNS = ("calc", "compare")
# Values closer than this are taken for one value, rounded differently.
_SAME = 0.01
_OF_THE_MODEL = ("options", "calibration", "measurements")


def _differ(one: Real, other: Real) -> bool:
    return not np.allclose(one, other, rtol=_SAME, atol=0, equal_nan=True)


def _same_equipment(one: Arrangement, other: Arrangement) -> bool:
    if len(one.stages) != len(other.stages) or bool(one.chamber) != bool(other.chamber):
        return False
    units = [(one.unit(index), other.unit(index)) for index in range(len(one.stages))]
    return not any(
        first.entry.kind != second.entry.kind
        or any(map(_differ, vars(first.geometry).values(), vars(second.geometry).values()))
        for first, second in units
    )


def _other_conditions(
    one: Arrangement, other: Arrangement, measured: MeasuredTable
) -> Iterator[str]:
    """The keys of those that differ. A pressure reading brings its own velocity."""
    pairs = {
        "gas_density_kg_m3": (one.gas.density, other.gas.density),
        "gas_viscosity_cp": (one.gas.viscosity, other.gas.viscosity),
        "solids_loading_g_m3": (one.dust.loading, other.dust.loading),
    }
    if has_efficiency(measured):
        pairs["inlet_velocity_m_s"] = (one.unit().velocity, other.unit().velocity)
        pairs["particle_density_kg_m3"] = (one.dust.density, other.dust.density)
    return (key for key, pair in pairs.items() if _differ(*pair))


def _mismatch_warnings(case: Case, own: Case, name: str, measured: MeasuredTable) -> list[Notice]:
    if not _same_equipment(case.plant, own.plant):
        return [notice("run_of_other_cyclone", name=name)]
    keys = list(_other_conditions(case.plant, own.plant, measured))
    return [notice("run_of_other_conditions", name=name, keys=keys)] if keys else []


def _error(group: str, case: Case, name: str, run: Run) -> float | None:
    of_pressure = group == "pressure_drop"
    method = PRESSURE_DROP.get(name) if of_pressure else EFFICIENCY.get(name)
    for points in points_to_match(run, case):
        if method and (points.kind == "pressure") == of_pressure:
            with suppress(NotApplicable):
                return points.error(points.predicted(case, method))
    return None


def _own_curves(
    result: AnyResult, case: Case, name: str, measured: MeasuredTable
) -> Iterator[tuple[str, OwnCurve]]:
    """What the result's own model gives for the run, which is what its points can be held to."""
    stored, speeds = by_key(case.calibration), [speed for speed, _ in pressure_points(measured)]
    for group, runs in (("efficiency", "cut_size_runs"), ("pressure_drop", "pressure_drop_runs")):
        shown, calibrated = by_key(result["results"])[group], stored[f"{group}_method"]
        method = calibrated if calibrated in shown else next(iter(shown), "")
        fitted = method == calibrated and name in (stored[runs] or "").split(", ")
        with suppress(NotApplicable):
            if group == "efficiency" and method in EFFICIENCY and "diameter_um" in measured:
                x = CURVE_UM.tolist()
                y = rate_efficiency(case, EFFICIENCY[method], CURVE_UM)["curve_pct"]
            elif group == "pressure_drop" and method in PRESSURE_DROP and speeds:
                x = np.linspace(0.8 * min(speeds), 1.1 * max(speeds), 20).tolist()
                y = rate_pressure_drop(case, PRESSURE_DROP[method], np.array(x))["curve"]["pa"]
            else:
                continue
            yield group, {"method": method, "x": x, "y": y, "fitted": fitted}


def beside_run(result: AnyResult, name: str, run: RunDocument) -> AnyResult:
    """The result with a run's measurements, and with each method's error on them.

    A run of another cyclone, or of other conditions, gets a warning, and the methods are scored
    on the run's own case, calibrated only if that was to this run.
    Otherwise they are scored as shown, with any calibration.
    """
    result = with_run(result, name, run)
    if result["study"] not in _SHOWING_RUNS:
        return result
    numbers: Values = dict(result["results"])
    case, own, measured = case_of(result["case"]), case_of(as_case(run)), run.get("measured", {})
    elsewhere = _mismatch_warnings(case, own, name, measured) if measured else []
    if elsewhere:
        alike = len(case.plant.stages) == len(own.plant.stages) and not case.plant.chamber
        if alike and scale_from(case.plant.stages, shape_of(own.plant.stages)):
            model = {key: table for key, table in result["case"].items() if key in _OF_THE_MODEL}
            tuned = case_of(cast(Document, {**as_case(run), **model}))
            result["run"]["body_diameter_m"] = float(own.plant.unit().geometry.D)
            result["run"]["curves"] = curves = dict(_own_curves(result, tuned, name, measured))
            if any(curve["fitted"] for curve in curves.values()):
                own, elsewhere = tuned, [notice("run_was_fitted", name=name)]
        case = own
    elif not grade_points(measured):
        # An overall efficiency belongs to the dust that it was measured with.
        case = case._replace(plant=replace(case.plant, dust=own.plant.dust))
    for group, key in RUN_ERRORS.items():
        numbers[group] = {
            method: rating | {key: _error(group, case, method, Run(name, run))}
            for method, rating in numbers[group].items()
        }
    kept = [item for item in numbers["warnings"] if item["code"] not in ELSEWHERE]
    return {**result, "results": cast(Answer, numbers | {"warnings": [*elsewhere, *kept]})}
