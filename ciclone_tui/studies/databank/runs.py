"""A databank entry as a case, and as points to hold a prediction against."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.case_types import Document, MeasuredTable, RunDocument
from ciclone_tui.base.documents import clean_document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import without
from ciclone_tui.base.notices import Notice, distinct, notice
from ciclone_tui.base.run_fields import PARTICLE_PHASES, RUN_SECTIONS
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.equipment import Findings
from ciclone_tui.case.gas_and_dust import gas_of
from ciclone_tui.studies.databank.entries import (
    assumed_of,
    assumption_warnings,
    phase_of,
    stays_on_the_wall,
    symbols_of,
)
from ciclone_tui.studies.registry import examine
from ciclone_tui.studies.study import AnyResult, Run

# Percentage points outside 0-100 % that a measurement may fall.
_SCATTER = 10
_USUAL_HEADS = (1, 150)
# The warnings that a run was not measured on the case that it is shown beside.
ELSEWHERE = ("run_of_other_cyclone", "run_of_other_conditions", "run_was_fitted")


def _check(run: RunDocument) -> None:
    trusted = run.get("measured", {}).get("trusted_um")
    if trusted and (len(trusted) != 2 or trusted[0] > trusted[1]):
        raise InputError("not_a_range", field="measured.trusted_um")
    kind, phase = run["source"].get("particle_kind"), phase_of(run)
    if PARTICLE_PHASES.get(kind or "") not in (None, phase):
        raise InputError("kind_against_phase", field="source.particle_kind", kind=kind, phase=phase)


def checked_run(raw: Mapping[str, Any]) -> RunDocument:
    """An entry as typed or read, cleaned and known to be possible; or an InputError."""
    document: RunDocument = clean_document(raw, RUN_SECTIONS)
    _check(document)
    case_of(as_case(document))
    return document


def has_efficiency(measured: MeasuredTable) -> bool:
    return "diameter_um" in measured or "overall_pct" in measured


def as_case(run: RunDocument) -> Document:
    """The run's geometry and conditions. One with several readings takes its highest velocity."""
    case: Document = without(run, ("source", "measured"))
    if stays_on_the_wall(run):
        case["operation"] = {"phase": "liquid", **case["operation"]}
    if not case["operation"].keys() & set(FLOW_KEYS):
        measured = run.get("measured", {})
        velocities = measured.get("velocity_m_s", [])
        # Efficiencies belong to one velocity, which must not be guessed.
        if not velocities or (velocities[1:] and has_efficiency(measured)):
            raise InputError("missing", field=f"operation.{FLOW_KEYS[0]}")
        case["operation"] = case["operation"] | {"inlet_velocity_m_s": max(velocities)}
    return case


def grade_points(measured: MeasuredTable, *, trusted: bool = True) -> list[tuple[float, float]]:
    """The measured (µm, %) inside the trusted range, or else those outside it."""
    low, high = measured.get("trusted_um", (0, float("inf")))
    points = zip(measured.get("diameter_um", []), measured.get("efficiency_pct", []), strict=True)
    return [point for point in points if (low <= point[0] <= high) == trusted]


def unlikely_measurements(run: RunDocument) -> Iterator[Notice]:
    """What in a scored run is likelier a slip than scatter; the first of each kind."""
    measured = run.get("measured", {}) if run["source"].get("scored", True) else {}
    points = grade_points(measured)
    for size, value in points:
        if not -_SCATTER <= value <= 100 + _SCATTER:
            yield notice("impossible_measurement", diameter_um=size, value=value)
            break
    if points and max(value for _, value in points) <= 1:
        yield notice("measured_as_fractions")
    density = float(gas_of(run).density)
    for velocity, pa in pressure_points(measured):
        heads = 2 * pa / (density * velocity**2)
        if not _USUAL_HEADS[0] <= heads <= _USUAL_HEADS[1]:
            yield notice("unlikely_pressure_drop", pa=pa, velocity_m_s=velocity, heads=heads)
            break


def examine_run(run: RunDocument) -> Findings:
    """What a cleaned entry implies; or an InputError."""
    _check(run)
    derived, warnings = examine(as_case(run))
    symbols = symbols_of(assumed_of(run))
    assumed = [notice("assumed_dimensions", symbols=symbols)] if symbols else []
    return Findings(derived, [*assumed, *unlikely_measurements(run), *warnings])


def pressure_points(measured: MeasuredTable) -> list[tuple[float, float]]:
    """The measured (m/s, Pa)."""
    velocities, drops = measured.get("velocity_m_s", []), measured.get("pressure_drop_pa", [])
    return list(zip(velocities, drops, strict=True))


def with_warnings(result: AnyResult, warnings: Iterable[Notice]) -> AnyResult:
    answer = result["results"].copy()
    answer["warnings"] = distinct([*warnings, *answer["warnings"]])
    return {**result, "results": answer}


def with_run(result: AnyResult, name: str, run: RunDocument) -> AnyResult:
    """The result, carrying a run's measurements to be shown beside it."""
    # Only beside a cyclone are the measurements shown.
    if "geometry" in result["case"] and assumed_of(run):
        result = with_warnings(result, assumption_warnings([Run(name, run)]))
    return {**result, "run": {"name": name, "measured": run.get("measured", {})}}
