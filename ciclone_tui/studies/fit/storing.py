"""Which fits may be stored in the case, and what is stored with each."""

from typing import cast

from ciclone_tui.base.case_fields import CALIBRATION
from ciclone_tui.base.case_types import CalibrationTable, Document, MeasurementTable, OptionsTable
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.text import shorten
from ciclone_tui.case.calibration import OWN, Calibration, calibrated, calibration_of
from ciclone_tui.case.measurements import quantity_of
from ciclone_tui.models.registry import RECOMMENDED
from ciclone_tui.studies.fit.answer import Fit, FitAnswer
from ciclone_tui.studies.fit.search import (
    ATTRITION,
    CUT,
    DROP,
    METHOD_KEYS,
    REFIT,
    drops_cut_factor,
    held_for,
)
from ciclone_tui.studies.registry import checked_case
from ciclone_tui.studies.study import Result

_READINGS = {
    ATTRITION: {"loss_t_day"},
    CUT: {"overall_pct", "loss_t_day"},
    DROP: {"pressure_drop_pa"},
}


def choices_of(result: Result[FitAnswer]) -> list[list[Fit]]:
    """What may be stored in the case: all the sound fits together, then each alone."""
    sound = (fit for fit in result["results"]["fits"] if "error" not in fit)
    fits = [fit for fit in sound if fit["storable"] and result["case"]]
    return [fits] * (len(fits) > 1) + [[fit] for fit in fits]


def _origin(key: str, fit: Fit, stored: Calibration) -> Values:
    """What is stored with a fitted value: its method and basis, and the runs that it came from
    unless the case's own readings count."""
    if key == ATTRITION and drops_cut_factor(stored, fit["method"]):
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


def _with_reading(document: Document, fit: Fit, result: Result[FitAnswer]) -> Document:
    """A factor fitted to the case's own cyclone is stored with its overall readings, which give it
    its band. Those that came with the factor before go."""
    shape = document["calibration"].get("dimensions_m")
    tables = [
        table
        for table in document.get("measurements", [])
        if not ("stored_factor" in table and table.get("dimensions_m") == shape)
        or quantity_of(table) != fit["quantity"]
    ]
    factor = next(key for key in _READINGS if key in fit["parameters"])
    if fit.get("basis") == OWN and fit["method"] == RECOMMENDED:
        readings = [*map(by_key, fit.get("measurements", []))]
        if not any(run["name"] for run in fit["runs"]):
            typed = {k: x for k, x in by_key(result["question"]).items() if k in _READINGS[factor]}
            readings = [
                typed | {"date": result["date"][:10], "attrition": factor == ATTRITION or None}
            ]
        stored = {"stored_factor": fit["parameters"][factor]["after"]}
        tables += [cast(MeasurementTable, reading | stored) for reading in readings]
    return document | {"measurements": tables}


def adopt(result: Result[FitAnswer], index: int) -> Document:
    document = result["case"]
    for fit in choices_of(result)[index]:
        for key, change in fit["parameters"].items():
            value = {key: change["after"]}
            if key in CALIBRATION:
                stored = _origin(key, fit, calibration_of(document)) | value
                document = calibrated(document, cast(CalibrationTable, stored))
            else:
                document = document | {
                    "options": cast(OptionsTable, {**document.get("options", {}), **value})
                }
        if fit["parameters"].keys() & _READINGS.keys():
            document = _with_reading(document, fit, result)
    return checked_case(document)
