"""The report of `databank fit`: each parameter and each run, before and after."""

from typing import Any

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of
from ciclone_tui.base.rounding import pascals, percent
from ciclone_tui.base.text import shorten
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.calc import why_not
from ciclone_tui.reports.layout import WIDTH, Footnotes, Lines, heading, paragraph, table
from ciclone_tui.reports.view import Plot, Rows, Series, View
from ciclone_tui.studies.fit import choices_of
from ciclone_tui.studies.study import Numbers, Result

_STAGES = ("measured", "before", "after")


def _value(value: float | str | None) -> str:
    if value is None:
        return say("fit.taylor")
    return say(f"choice.{value}") if isinstance(value, str) else number(value, figures=3)


def _title(fit: Numbers) -> str:
    return f"{say('rank_quantity.' + fit['quantity'])}: {method_title(fit['method'])}"


def _unit(fit: Numbers) -> str:
    return "pct" if fit["quantity"] == "efficiency" else "pa"


def _name(run: Numbers) -> str:
    return shorten(run["name"], 40) if run["name"] else say("fit.this_case")


def _errors(item: Numbers) -> list[str]:
    return [number(item[f"error_{stage}_pct"], 1) for stage in _STAGES[1:]]


def _summary(fit: Numbers, notes: Footnotes) -> Lines:
    yield from heading(_title(fit))
    if "error" in fit:
        yield from paragraph(why_not(fit["error"]))
        return
    mark = notes.mark(fit["warnings"])
    rows = [
        [say(f"field.{key}"), _value(change["before"]), _value(change["after"]), mark]
        for key, change in fit["parameters"].items()
    ]
    unit = _unit(fit)
    for run in fit["runs"]:
        if not run["name"]:
            rounded = percent if unit == "pct" else pascals
            measured, before, after = (run[f"{stage}_{unit}"][0] for stage in _STAGES)
            label = say(f"fit.own_{unit}", measured=number(measured, figures=6))
            rows.append([label, rounded(before), rounded(after), ""])
    if any(run["name"] for run in fit["runs"]):
        rows.append([say(f"rank.{fit['quantity']}_error"), *_errors(fit), ""])
    header = ["", say("fit.before"), say("fit.after"), say("column.warnings")]
    yield from table(header, rows, left=(0, 3))
    yield from notes.lines()
    if not fit["storable"]:
        yield from paragraph(say("fit.not_storable"))


def _details(fit: Numbers) -> Lines:
    runs, unit = fit.get("runs", []), _unit(fit)
    stages = [say("column.measured"), say("fit.before"), say("fit.after")]
    if len(runs) > 1:
        yield from heading(say(f"fit.by_run_{unit}", method=method_title(fit["method"])))
        rows = [[_name(run), *_errors(run)] for run in runs]
        yield from table([say("rank.run"), *stages[1:]], rows)
    elif runs and runs[0]["name"]:
        run = runs[0]
        yield from heading(say(f"fit.points_{unit}", method=method_title(fit["method"])))
        key, title = ("diameter_um", "size") if unit == "pct" else ("velocity_m_s", "velocity")
        columns = [[number(v, 1) for v in run[f"{stage}_{unit}"]] for stage in _STAGES]
        at = map(number, run[key]) if key in run else [say("rank_quantity.overall")]
        yield from table([say(f"column.{title}"), *stages], zip(at, *columns, strict=True), left=())


def _body(result: Result[Numbers], notes: Footnotes) -> Lines:
    fits = result["results"]["fits"]
    for fit in fits:
        yield from _summary(fit, notes)
    yield ""
    yield from paragraph(say("fit.in_sample"))
    for fit in fits:
        yield from _details(fit)


def _rows(result: Result[Numbers]) -> Rows:
    keys = ["quantity", "method", "parameter", "before", "after"]
    keys += ["error_before_pct", "error_after_pct", "storable", "warnings", "error"]
    yield keys
    for fit in result["results"]["fits"]:
        codes = codes_of(fit.get("warnings", []))
        for name, change in fit.get("parameters", {None: {}}).items():
            cells: dict[str, Any] = fit | change | {"parameter": name, "warnings": codes}
            yield [cells.get(key) for key in keys]


def _within_frame(values: list[float], unit: str) -> list[float]:
    return [min(max(value, 0), 100) for value in values] if unit == "pct" else values


def _curve_plot(fit: Numbers) -> Plot:
    curve, run, unit = fit["curve"], fit["runs"][0], _unit(fit)
    key = "diameter_um" if unit == "pct" else "velocity_m_s"
    series = [Series(say(f"fit.{s}"), curve[key], curve[f"{s}_{unit}"]) for s in _STAGES[1:]]
    if key in run:
        measured = _within_frame(run[f"measured_{unit}"], unit)
        series.append(Series(say("column.measured"), run[key], measured, "points"))
    if unit == "pa":
        return Plot(_title(fit), say("plot.velocity"), "Pa", series)
    rising = (
        size
        for line in series[:2]
        for size, grade in zip(curve[key], line.y, strict=True)
        if grade and 1 < grade < 99
    )
    sizes = [*rising, *run.get(key, [])] or [0.1, 100]
    labels = _title(fit), say("plot.size"), say("plot.percent_collected")
    window = (min(sizes) / 1.2, max(sizes) * 1.2)
    return Plot(*labels, series, log_x=True, x_range=window, y_range=(0, 100))


def _parity_plot(fit: Numbers) -> Plot:
    """Several runs have no one curve: each reading goes against its prediction."""
    unit = _unit(fit)
    measured, before, after = (
        _within_frame([value for run in fit["runs"] for value in run[f"{stage}_{unit}"]], unit)
        for stage in _STAGES
    )
    ends = [0, 100 if unit == "pct" else max(measured)]
    series = [
        Series(say("fit.perfect"), ends, ends, "band"),
        # The first is drawn on top.
        Series(say("fit.after"), measured, after, "points"),
        Series(say("fit.before"), measured, before, "points"),
    ]
    symbol = "%" if unit == "pct" else "Pa"
    labels = f"{say('column.measured')} ({symbol})", f"{say('fit.predicted')} ({symbol})"
    return Plot(_title(fit), *labels, series)


def _plots(result: Result[Numbers]) -> list[Plot]:
    fits = (fit for fit in result["results"]["fits"] if "error" not in fit)
    return [(_curve_plot if "curve" in fit else _parity_plot)(fit) for fit in fits]


def _choice(fits: list[Numbers]) -> str:
    if len(fits) > 1:
        return say("fit.all")
    changes = fits[0]["parameters"].items()
    values = "; ".join(f"{say(f'field.{key}')} = {_value(c['after'])}" for key, c in changes)
    return shorten(f"{method_title(fits[0]['method'])}: {values}", WIDTH - 4)


def _choices(result: Result[Numbers]) -> list[str]:
    choices = choices_of(result)
    return [say("fit.store"), *map(_choice, choices)] if choices else []


VIEW = View(_body, _rows, _plots, _choices)
