"""The report of `sweep`: a table and a plot for each figure, against the input that was varied."""

from collections.abc import Iterator, Mapping

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import codes_of, parameters_of
from ciclone_tui.case.figures import (
    CUT,
    DAILY,
    OUTLET_DUST,
    OVERALL,
    PASCALS,
    VELOCITY,
    Figure,
    collection_figures,
    pressure_figures,
    with_later_keys,
)
from ciclone_tui.case.ratings import Group, Rating
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.analysis.sweep.summary import leading_methods, point_warnings, summary
from ciclone_tui.reports.prediction.calc import why_not
from ciclone_tui.reports.sections.conclusion import best_first, emission_figure, operation_of
from ciclone_tui.reports.sections.curves import few_first
from ciclone_tui.reports.sections.rating_tables import method_header
from ciclone_tui.reports.sections.stack import stack_table
from ciclone_tui.reports.toolkit.layout import (
    Footnotes,
    Lines,
    heading,
    left_out,
    paragraph,
    table,
    thinned,
)
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.sweep import VARIABLES, Point, SweepAnswer

_COLLECTION = collection_figures(CUT, without=[OUTLET_DUST])
_PLOTTED: tuple[tuple[Group, Figure], ...] = (
    ("efficiency", OVERALL),
    ("efficiency", CUT),
    ("pressure_drop", PASCALS),
)
_MOST_ROWS, _MOST_METHODS = 21, 6


def _variable(numbers: SweepAnswer) -> str:
    return VARIABLES[numbers["variable"]].title


def _value(numbers: SweepAnswer, point: Point) -> str:
    return VARIABLES[numbers["variable"]].rounded(point["value"])


def _ratings(numbers: SweepAnswer, group: Group, method: str) -> list[Rating]:
    """One for each point; empty where the case is impossible."""
    return [point[group][method] if group in point else {} for point in numbers["points"]]


def _table(numbers: SweepAnswer, groups: Mapping[Group, str], notes: Footnotes | None) -> Lines:
    """One method of each group in `groups`. Without `notes`, no warnings are marked."""
    columns = [
        (figure, values)
        for group, method in groups.items()
        for figure in (_COLLECTION if group == "efficiency" else pressure_figures())
        if any(values := list(map(figure.of, _ratings(numbers, group, method))))
    ]
    also = [] if numbers["variable"] == "inlet_velocity_m_s" else [VELOCITY]
    rows = []
    for index, point in enumerate(numbers["points"]):
        items = [point[group][method] for group, method in groups.items() if group in point]
        if "error" in point:
            error = InputError(point["error"]["code"], **parameters_of(point["error"]))
            rows.append([_value(numbers, point), error.reason])
        elif all("error" in item for item in items):
            rows.append([_value(numbers, point), why_not(items[0]["error"])])
        else:
            warnings = [
                *point["warnings"],
                *(w for item in items for w in item.get("warnings", [])),
            ]
            figures = [figure.show(values[index]) for figure, values in columns]
            velocity = [figure.show(point["inlet_velocity_m_s"]) for figure in also]
            marks = notes.mark(warnings) if notes else ""
            rows.append([_value(numbers, point), *velocity, *figures, marks])
    titles = [
        *(f.header for f in (*also, *(f for f, _ in columns))),
        say("column.warnings") if notes else "",
    ]
    yield from heading(" + ".join(dict.fromkeys(map(method_title, groups.values()))))
    yield from table([say("sweep.value"), *titles], rows, left=(len(titles),))


def _stack(case: Document, numbers: SweepAnswer, method: str) -> Lines:
    values = (_value(numbers, point) for point in numbers["points"])
    named = zip(values, _ratings(numbers, "efficiency", method), strict=True)
    return stack_table(case, f"{method_title(method)}\n{say('sweep.value')}", named, bands=False)


def _thinned(numbers: SweepAnswer) -> SweepAnswer:
    return {**numbers, "points": list(thinned(numbers["points"], _MOST_ROWS))}


def _body(result: Result[SweepAnswer], _: Footnotes) -> Lines:
    numbers, few = result["results"], _thinned(result["results"])
    yield from _table(few, leading_methods(numbers), None)
    yield from left_out(len(few["points"]), len(numbers["points"]))
    yield from paragraph(say("sweep.varied", variable=_variable(numbers)))


def _by_method(numbers: SweepAnswer, group: Group, figure: Figure) -> Lines:
    """The best few methods side by side."""
    names = best_first(group, numbers["methods"][group])[:_MOST_METHODS]
    columns = [list(map(figure.of, _ratings(numbers, group, name))) for name in names]
    if names[1:] and any(map(any, columns)):
        yield from heading(f"{figure.label} ({figure.shown_unit})")
        values = (_value(numbers, point) for point in numbers["points"])
        rows = zip(values, *(map(figure.show, column) for column in columns), strict=True)
        yield from table([say("sweep.value"), *map(method_header, names)], rows, left=())


def _extras(result: Result[SweepAnswer]) -> Iterator[Lines]:
    few = _thinned(result["results"])
    stack = _stack(result["case"], few, leading_methods(result["results"])["efficiency"])
    yield stack if "stack" in result["case"] else iter(())
    yield _by_method(few, "efficiency", OVERALL if "particles" in result["case"] else CUT)
    yield _by_method(few, "pressure_drop", PASCALS)


def _details(result: Result[SweepAnswer], notes: Footnotes) -> Lines:
    numbers = result["results"]
    methods = numbers["methods"]
    yield from paragraph(say("sweep.varied", variable=_variable(numbers)))
    if all(len(names) == 1 for names in methods.values()):
        yield from _table(numbers, {group: methods[group][0] for group in methods}, notes)
    else:
        for group, names in methods.items():
            for name in names:
                yield from _table(numbers, {group: name}, notes)
    yield from notes.lines()
    # For the first method only: a table for each would double the report.
    yield from _stack(result["case"], numbers, methods["efficiency"][0])


def _series(numbers: SweepAnswer, group: Group, method: str, figure: Figure) -> list[Series]:
    values = [point["value"] for point in numbers["points"]]
    ratings = _ratings(numbers, group, method)
    low, high = zip(*(figure.band_of(item) or (None, None) for item in ratings), strict=True)
    series = (
        Series(method_title(method), values, list(map(figure.of, ratings))),
        Series(say("plot.band"), values, low, "band"),
        Series("", values, high, "band"),
    )
    return [item for item in series if any(item.y)]


def _plot(numbers: SweepAnswer, group: Group, figure: Figure) -> Plot:
    curves = {name: _series(numbers, group, name, figure) for name in numbers["methods"][group]}
    series, more = few_first(group, {name: own for name, own in curves.items() if own})
    plot = Plot(figure.label, _variable(numbers), figure.shown_unit, series, more=more)
    return plot.in_shown_units(VARIABLES[numbers["variable"]].unit, figure.unit)


def _plots(result: Result[SweepAnswer]) -> list[Plot]:
    numbers = result["results"]
    plots = [_plot(numbers, group, figure) for group, figure in _PLOTTED]
    emission = emission_figure(operation_of(result))
    if not (losses := _plot(numbers, "efficiency", emission)).series:
        return plots
    # Where losses are counted by the day, the efficiency is too near 100 % to show them.
    return [losses, *plots] if emission is DAILY else [*plots, losses]


def _rows(result: Result[SweepAnswer]) -> Rows:
    numbers = result["results"]
    released = ["cut_diameter_um", "overall_pct", "emission_g_m3", "emission_kg_h", "pa"]
    keys = with_later_keys(["quantity", "method", *released, "warnings", "error"])
    yield [numbers["variable"], *keys]
    for point in numbers["points"]:
        for group, names in numbers["methods"].items():
            for name in names:
                item: Rating = (
                    {"error": point["error"]["code"]} if "error" in point else point[group][name]
                )
                codes = codes_of([*point.get("warnings", []), *item.get("warnings", [])])
                cells = {**item, "quantity": group, "method": name, "warnings": codes}
                yield [point["value"], *map(cells.get, keys)]


VIEW = View(
    _body, _rows, _plots, summary=summary, details=_details, warnings=point_warnings, extras=_extras
)
