"""A databank entry as a case, and as points to hold a prediction against."""

from collections.abc import Mapping
from typing import Any

from ciclone_tui.base.case_fields import FLOW_KEYS, RUN_SECTIONS
from ciclone_tui.base.documents import clean_document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document
from ciclone_tui.studies.cyclone import case_of
from ciclone_tui.studies.study import Result


def checked_run(raw: Mapping[str, Any]) -> Document:
    """An entry as typed or read, cleaned and known to be possible; or an InputError."""
    document = clean_document(raw, RUN_SECTIONS)
    trusted = document.get("measured", {}).get("trusted_um")
    if trusted and (len(trusted) != 2 or trusted[0] > trusted[1]):
        raise InputError("not_a_range", field="measured.trusted_um")
    case_of(as_case(document))
    return document


def as_case(run: Document) -> Document:
    """The run's geometry and conditions. One with several readings takes its highest velocity."""
    case = {key: run[key] for key in run if key not in ("source", "measured")}
    if not case["operation"].keys() & set(FLOW_KEYS):
        velocities = run.get("measured", {}).get("velocity_m_s")
        if not velocities:
            raise InputError("missing", field=f"operation.{FLOW_KEYS[0]}")
        case["operation"] = case["operation"] | {FLOW_KEYS[0]: max(velocities)}
    return case


def grade_points(measured: Mapping[str, Any], *, trusted: bool = True) -> list[tuple[float, float]]:
    """The measured (µm, %) inside the trusted range, or else those outside it."""
    low, high = measured.get("trusted_um", (0, float("inf")))
    points = zip(measured.get("diameter_um", []), measured.get("efficiency_pct", []), strict=True)
    return [point for point in points if (low <= point[0] <= high) == trusted]


def pressure_points(measured: Mapping[str, Any]) -> list[tuple[float, float]]:
    """The measured (m/s, Pa)."""
    velocities, drops = measured.get("velocity_m_s", []), measured.get("pressure_drop_pa", [])
    return list(zip(velocities, drops, strict=True))


def with_run(result: Result, name: str, run: Document) -> Result:
    """The result, carrying a run's measurements to be shown beside it."""
    return result | {"run": {"name": name, "measured": run.get("measured", {})}}
