"""The report of `databank fit`: each parameter and each run, before and after."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple, cast

from ciclone_tui.base.chosen_units import shown, shown_unit
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import Notice, codes_of
from ciclone_tui.base.rounding import decimals, pascals, percent
from ciclone_tui.base.seriousness import no_method_holds
from ciclone_tui.base.text import shorten
from ciclone_tui.case.figures import DAILY, OVERALL, PASCALS
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.databank.run_list import assumed_mark
from ciclone_tui.reports.sections.rating_tables import why_not
from ciclone_tui.reports.sections.warnings import merge_extrapolations, naming_assumed
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph, Table, table_by_columns
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, grade_plot, parity_plot
from ciclone_tui.studies.fit.answer import Change, FailedFit, Fit, FitAnswer, FittedRun, Readings
from ciclone_tui.studies.fit.storing import choices_of
from ciclone_tui.studies.fit.targets import FitQuestion
from ciclone_tui.studies.study import Result

# Of a fit's readings, in a short report.
_MOST_ROWS = 25

_UNITS = {"pct": "%", "pa": "Pa"}


class _Columns(NamedTuple):
    """Readings of either quantity. An overall efficiency is at no size, and a curve unmeasured."""

    at: list[float]
    measured: list[float]
    before: list[float]
    after: list[float]


def _columns(item: Readings) -> _Columns:
    if "before_pa" in item:
        at, measured = item["velocity_m_s"], item.get("measured_pa", [])
        return _Columns(at, measured, item["before_pa"], item["after_pa"])
    at, measured = item.get("diameter_um", []), item.get("measured_pct", [])
    return _Columns(at, measured, item["before_pct"], item["after_pct"])


def _value(value: float | str | None) -> str:
    if value is None:
        return say("fit.taylor")
    return say(f"choice.{value}") if isinstance(value, str) else number(value, figures=3)


def _fitted(change: Change) -> tuple[str, str]:
    """The value, to the place of its standard error; and that, to two figures."""
    if not (error := change.get("standard_error")):
        return _value(change["after"]), ""
    places = max(1 - math.floor(math.log10(error)), 0)
    return number(change["after"], places), number(error, places)


def _values(fit: Fit) -> str:
    changes = fit["parameters"].items()
    return "; ".join(f"{say(f'field.{key}')} = {_fitted(change)[0]}" for key, change in changes)


def _basis_of_errors(fits: list[Fit]) -> Iterator[str]:
    for fit in fits:
        if any("standard_error" in change for change in fit["parameters"].values()):
            count = sum(len(_columns(run).measured) for run in fit["runs"])
            scatter = "runs" if fit["runs"][1:] else "points"
            yield say(f"fit.error_of_{scatter if count > len(fit['parameters']) else 'reading'}")


def _title(fit: Fit | FailedFit) -> str:
    return f"{say('rank_quantity.' + fit['quantity'])}: {method_title(fit['method'])}"


def _unit(fit: Fit) -> str:
    return "pct" if fit["quantity"] == "efficiency" else "pa"


def _name(run: FittedRun) -> str:
    name = shorten(run["name"], 40) if run["name"] else say("fit.this_case")
    return name + assumed_mark(run.get("assumed", []))


def _errors(item: Fit | FittedRun) -> list[str]:
    return [number(item["error_before_pct"], 1), number(item["error_after_pct"], 1)]


def _changes(fit: Fit) -> Blocks:
    rows = [
        [say(f"field.{key}"), _value(change["before"]), *_fitted(change)]
        for key, change in fit["parameters"].items()
    ]
    unit = _unit(fit)
    for run in fit["runs"]:
        if not run["name"]:
            rounded = percent if unit == "pct" else pascals
            measured, before, after = (column[0] for column in _columns(run)[1:])
            label = say(
                f"fit.own_{unit}",
                measured=number(shown(measured, _UNITS[unit]), figures=5 if unit == "pct" else 4),
            )
            rows.append([label, rounded(before), rounded(after), ""])
    if any(run["name"] for run in fit["runs"]):
        rows.append([say(f"rank.{fit['quantity']}_error"), *_errors(fit), ""])
    errors = say("fit.standard_error") if any(row[3] for row in rows) else ""
    yield from ("", Table([_title(fit), say("fit.before"), say("fit.after"), errors], rows))


def _readings(fit: Fit, most: int | None = None) -> Blocks:
    runs, unit = fit["runs"], _unit(fit)
    titles = say("column.measured"), say("fit.before"), say("fit.after")
    if len(runs) > 1:
        yield Heading(say(f"fit.by_run_{unit}", method=method_title(fit["method"])))
        errors = zip(titles[1:], zip(*map(_errors, runs), strict=True), strict=True)
        yield from table_by_columns([(say("rank.run"), map(_name, runs)), *errors], most, [0])
    elif runs and runs[0]["name"]:
        at, *values = _columns(runs[0])
        yield Heading(say(f"fit.points_{unit}", method=method_title(fit["method"])))
        title, rounded = ("size", decimals(1)) if unit == "pct" else ("velocity", pascals)
        first = say(f"column.{title}"), [*map(number, at)] or [say("rank_quantity.overall")]
        columns = zip(titles, ([*map(rounded, own)] for own in values), strict=True)
        yield from table_by_columns([first, *columns], most)


def _own_reading(fit: Fit, run: FittedRun, loss: float | None) -> Iterator[str]:
    """The reading, and the prediction before and after, in the unit that the reading came in."""
    values = [column[0] for column in _columns(run)[1:]]
    if fit["quantity"] == "pressure_drop":
        return map(PASCALS.with_unit, values)
    if loss and values[0] < 100:
        return (DAILY.with_unit(loss * (100 - value) / (100 - values[0])) for value in values)
    return map(OVERALL.with_unit, values)


def _sentences(fit: Fit | FailedFit, loss: float | None) -> Iterator[str]:
    if "error" in fit:
        yield say("fit.failed", method=method_title(fit["method"]), reason=why_not(fit["error"]))
        return
    yield say("fit.found", method=method_title(fit["method"]), values=_values(fit))
    for run in fit["runs"]:
        if not run["name"]:
            measured, before, after = _own_reading(fit, run, loss)
            yield say("fit.own_reading", before=before, after=after, measured=measured)
    if runs := sum(bool(run["name"]) for run in fit["runs"]):
        before, after = _errors(fit)
        yield say(f"fit.runs_{_unit(fit)}", before=before, after=after, runs=runs)
    if not fit["storable"]:
        yield say("fit.not_storable")


def _summary(result: Result[FitAnswer]) -> Blocks:
    loss = cast(FitQuestion, result["question"]).get("loss_t_day")
    yield from (Paragraph(" ".join(_sentences(fit, loss))) for fit in result["results"]["fits"])
    errors = dict.fromkeys(_basis_of_errors(_successful_fits(result)))
    to_store = [say("fit.to_store")] if choices_of(result) else []
    yield Paragraph(" ".join([*errors, say("fit.in_sample"), *to_store]))


def _successful_fits(result: Result[FitAnswer]) -> list[Fit]:
    return [fit for fit in result["results"]["fits"] if "error" not in fit]


def _warnings(result: Result[FitAnswer]) -> list[Notice]:
    return merge_extrapolations(
        item for fit in _successful_fits(result) for item in fit["warnings"]
    )


def _void(result: Result[FitAnswer]) -> bool:
    """A fit to the databank's runs alone does not rest on the case's flow."""
    own = any(not run["name"] for fit in _successful_fits(result) for run in fit["runs"])
    return own and no_method_holds(result["results"]["warnings"])


def _extras(result: Result[FitAnswer]) -> Iterator[Blocks]:
    """Page one has the whole answer, so the readings are given only if there is room."""
    return (_readings(fit, _MOST_ROWS) for fit in _successful_fits(result))


def _details(result: Result[FitAnswer]) -> Blocks:
    for fit in _successful_fits(result):
        yield from _readings(fit)


def _rows(result: Result[FitAnswer]) -> Rows:
    keys = ["quantity", "method", "parameter", "before", "after"]
    keys += ["error_before_pct", "error_after_pct", "storable", "warnings", "error"]
    keys += ["standard_error"]
    yield keys
    for fit in result["results"]["fits"]:
        rows: list[dict[str, Any]] = [{**fit, "warnings": ""}]
        if "error" not in fit:
            changes, codes = fit["parameters"].items(), codes_of(fit["warnings"])
            rows = [{**fit, **change, "parameter": k, "warnings": codes} for k, change in changes]
        yield from ([cells.get(key) for key in keys] for cells in rows)


def _within_frame(values: list[float], unit: str) -> list[float]:
    return [min(max(value, 0), 100) for value in values] if unit == "pct" else values


def _curve_plot(fit: Fit) -> Plot:
    curve, run, unit = _columns(fit["curve"]), _columns(fit["runs"][0]), _unit(fit)
    series = [
        Series(say("fit.before"), curve.at, curve.before),
        Series(say("fit.after"), curve.at, curve.after),
    ]
    if run.at:
        measured = _within_frame(run.measured, unit)
        series.append(Series(say("column.measured"), run.at, measured, "points"))
    if unit == "pct":
        return grade_plot(_title(fit), series)
    plot = Plot(_title(fit), say("plot.velocity"), PASCALS.shown_unit, series)
    return plot.in_shown_units(y="Pa")


def _parity_plot(fit: Fit) -> Plot:
    """Each reading against its prediction, since several runs share no one curve."""
    unit = _unit(fit)
    measured, before, after = (
        _within_frame([value for column in columns for value in column], unit)
        for columns in zip(*(_columns(run)[1:] for run in fit["runs"]), strict=True)
    )
    ends = [0, 100 if unit == "pct" else max(measured)]
    # The first is drawn on top.
    stages = (("fit.after", after), ("fit.before", before))
    series = [Series(say(stage), measured, values, "points") for stage, values in stages]
    symbol = shown_unit(own := _UNITS[unit])
    labels = f"{say('column.measured')} ({symbol})", f"{say('fit.predicted')} ({symbol})"
    return parity_plot(_title(fit), *labels, series, ends).in_shown_units(own, own)


def _plots(result: Result[FitAnswer]) -> list[Plot]:
    return [
        naming_assumed((_curve_plot if "curve" in fit else _parity_plot)(fit), fit["warnings"])
        for fit in _successful_fits(result)
    ]


def _choice(fits: list[Fit]) -> str:
    if len(fits) > 1:
        return say("fit.all")
    method, values = method_title(fits[0]["method"]), _values(fits[0])
    if len(method + values) > WIDTH - 6:
        bare = (_fitted(change)[0] for change in fits[0]["parameters"].values())
        values = say("fit.these", values="; ".join(bare))
    return f"{method}: {values}"


def _choices(result: Result[FitAnswer]) -> list[str]:
    choices = choices_of(result)
    return [say("fit.store"), *map(_choice, choices)] if choices else []


VIEW = View(
    lambda _: (),
    _rows,
    _plots,
    _choices,
    summary=_summary,
    glance=lambda result: (block for fit in _successful_fits(result) for block in _changes(fit)),
    details=_details,
    warnings=_warnings,
    extras=_extras,
    void=_void,
)
