"""The report of Calibrar: what the new measurement changes, and all that the case holds."""

from collections.abc import Iterator
from typing import Any

from ciclone_tui.base.case_fields import MEASUREMENTS
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.case.figures import AT_STACK, DAILY, EMISSION, OVERALL, PASCALS
from ciclone_tui.case.measurements import GAUGE, reading_key
from ciclone_tui.case.ratings import by_group
from ciclone_tui.models.evidence import DUST_ERROR, GAUGE_ERROR
from ciclone_tui.reports.analysis.sweep.view import plot_of
from ciclone_tui.reports.sections.figure_bars import glance
from ciclone_tui.reports.sections.leaders import leading_warnings
from ciclone_tui.reports.sections.main_figures import decision
from ciclone_tui.reports.sections.measurements import conditions_words, day_of, reading_words
from ciclone_tui.reports.sections.page_one import Basis, case_basis
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph
from ciclone_tui.reports.toolkit.view import Plot, Rows, View, records
from ciclone_tui.studies.calibrate import CalibrateAnswer, Listed, adopt
from ciclone_tui.studies.study import Result

# The figure that each kind of reading is of.
_FIGURES = {
    "emission_mg_nm3": AT_STACK,
    "emission_kg_h": EMISSION,
    "overall_pct": OVERALL,
    "loss_t_day": DAILY,
    GAUGE: PASCALS,
}


def _changes(numbers: CalibrateAnswer) -> Iterator[str]:
    for table in numbers["removed"]:
        yield say("measured.removed", reading=reading_words(table), day=day_of(table))
    for item in numbers["entered"]:
        table = numbers["measurements"][item["number"] - 1]
        words = {"reading": reading_words(table)}
        if (before := item["before"]) is None:
            yield say("measured.entered", **words)
        else:
            yield say("measured.against", **words, before=reading_words(table, before))
        if item["elsewhere"] and (verdict := item["limit_verdict"]):
            yield say("measured.verdict_there", verdict=verdict)
    if any(item["elsewhere"] for item in numbers["entered"]):
        yield say("measured.elsewhere")


def _summary(result: Result[CalibrateAnswer]) -> Blocks:
    yield from decision(result)
    if result["results"]["changed"]:
        yield Paragraph(" ".join([*_changes(result["results"]), say("measured.to_store")]))


def _basis(result: Result[CalibrateAnswer]) -> Basis:
    """Of the case as it is once the change is stored."""
    tables: Any = result["results"]["measurements"]
    states = {f"measurements.{table['number']}": table for table in tables}
    case = result["case"] | {"measurements": tables}
    return case_basis(case, result["derived"] | states, predicted=True)


def _described(table: Listed) -> str:
    error = table.get("error_pct") or 100 * (GAUGE_ERROR if GAUGE in table else DUST_ERROR)
    words = {
        "day": day_of(table),
        "reading": reading_words(table),
        "conditions": conditions_words(table),
    }
    return say("measured.listed", **words, error=error, state=table["state"])


def _body(result: Result[CalibrateAnswer]) -> Blocks:
    if tables := result["results"]["measurements"]:
        yield Heading(say("measured.title"))
        yield from (Paragraph(_described(table), f"{table['number']:>2}. ") for table in tables)


def _warnings(result: Result[CalibrateAnswer]) -> list[Notice]:
    numbers = result["results"]
    doubts = [item for fit in numbers["fits"] if "error" not in fit for item in fit["warnings"]]
    return [*doubts, *(w for w in leading_warnings(by_group(numbers)) if w["code"] != "calibrated")]


def _rows(result: Result[CalibrateAnswer]) -> Rows:
    keys = ["number", "state", *(field.key for field in MEASUREMENTS.fields if not field.hidden)]
    return records(keys, result["results"]["measurements"])


def _plots(result: Result[CalibrateAnswer]) -> list[Plot]:
    """What was measured, on the calibrated curve and its band against the flow."""
    numbers = result["results"]
    if "along_flow" not in numbers or not (tables := numbers["measurements"]):
        return []
    states = {f"measurements.{table['number']}": table for table in tables}
    changed = {"case": adopt(result, 0), "derived": result["derived"] | states}
    swept: Any = {**result, **changed, "results": numbers["along_flow"]}
    figures = dict.fromkeys(_FIGURES[reading_key(table)] for table in tables)
    return [plot_of(swept, "pressure_drop" if f is PASCALS else "efficiency", f) for f in figures]


def _choices(result: Result[CalibrateAnswer]) -> list[str]:
    return [say("fit.store"), say("measured.store")] * result["results"]["changed"]


VIEW = View(
    _body,
    _rows,
    _plots,
    choices=_choices,
    summary=_summary,
    glance=glance,
    basis=_basis,
    warnings=_warnings,
)
