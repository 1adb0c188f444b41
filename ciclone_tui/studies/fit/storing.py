"""Which fits may be stored in the case, and what is stored with each."""

from ciclone_tui.base.case_fields import CALIBRATION
from ciclone_tui.base.fields import Document, Values
from ciclone_tui.base.text import shorten
from ciclone_tui.case.calibration import calibrated, calibration_of
from ciclone_tui.studies.fit.answer import (
    Fit,
    FitAnswer,
)
from ciclone_tui.studies.fit.loss import drops_cut_factor
from ciclone_tui.studies.fit.search import (
    ATTRITION,
    CUT,
    METHOD_KEYS,
    REFIT,
    held_for,
)
from ciclone_tui.studies.study import Result


def choices_of(result: Result[FitAnswer]) -> list[list[Fit]]:
    """What may be stored in the case: all the sound fits together, then each alone."""
    sound = (fit for fit in result["results"]["fits"] if "error" not in fit)
    fits = [fit for fit in sound if fit["storable"] and result["case"]]
    return [fits] * (len(fits) > 1) + [[fit] for fit in fits]


def _origin(key: str, fit: Fit, stored: Values) -> Values:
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
