"""The report of `sweep`: a table and a plot for each figure, against the input that was varied."""

from collections.abc import Iterator

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of, parameters_of
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.calc import why_not
from ciclone_tui.reports.layout import Footnotes, Lines, heading, paragraph, table
from ciclone_tui.reports.stack import stack_table
from ciclone_tui.reports.view import Plot, Rows, Series, View
from ciclone_tui.studies.case.figures import (
    CUT,
    OUTLET_DUST,
    OVERALL,
    PASCALS,
    VELOCITY,
    WATER,
    Figure,
    collection_figures,
    with_later_keys,
)
from ciclone_tui.studies.case.ratings import Rating
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.sweep import VARIABLES, Group, SweepAnswer

_TABULATED: dict[Group, list[Figure]] = {
    "efficiency": collection_figures(CUT, without=[OUTLET_DUST]),
    "pressure_drop": [PASCALS, WATER],
}
_PLOTTED: tuple[tuple[Group, Figure], ...] = (
    ("efficiency", OVERALL),
    ("efficiency", CUT),
    ("pressure_drop", PASCALS),
)


def _variable(numbers: SweepAnswer) -> str:
    field = VARIABLES[numbers["variable"]]
    return f"{field.label} ({field.unit})" if field.unit else field.label


def _ratings(numbers: SweepAnswer, group: Group, method: str) -> list[Rating]:
    """One for each point; empty where the case is impossible."""
    return [point[group][method] if group in point else {} for point in numbers["points"]]


def _table(numbers: SweepAnswer, groups: dict[Group, str], notes: Footnotes) -> Lines:
    """One method of each group in `groups`."""
    columns = [
        (figure, values)
        for group, method in groups.items()
        for figure in _TABULATED[group]
        if any(values := list(map(figure.of, _ratings(numbers, group, method))))
    ]
    also = [] if numbers["variable"] == "inlet_velocity_m_s" else [VELOCITY]
    rows = []
    for index, point in enumerate(numbers["points"]):
        items = [point[group][method] for group, method in groups.items() if group in point]
        if "error" in point:
            error = InputError(point["error"]["code"], **parameters_of(point["error"]))
            rows.append([number(point["value"]), error.reason])
        elif all("error" in item for item in items):
            rows.append([number(point["value"]), why_not(items[0]["error"])])
        else:
            warnings = [
                *point["warnings"],
                *(w for item in items for w in item.get("warnings", [])),
            ]
            figures = [figure.show(values[index]) for figure, values in columns]
            velocity = [figure.show(point["inlet_velocity_m_s"]) for figure in also]
            rows.append([number(point["value"]), *velocity, *figures, notes.mark(warnings)])
    titles = [*(f.header for f in (*also, *(f for f, _ in columns))), say("column.warnings")]
    yield from heading(" + ".join(dict.fromkeys(map(method_title, groups.values()))))
    yield from table([say("sweep.value"), *titles], rows, left=(len(titles),))


def _body(result: Result[SweepAnswer], notes: Footnotes) -> Lines:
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
    first = methods["efficiency"][0]
    values = (number(point["value"]) for point in numbers["points"])
    named = zip(values, _ratings(numbers, "efficiency", first), strict=True)
    title = f"{method_title(first)}\n{say('sweep.value')}"
    yield from stack_table(result["case"], title, named, bands=False)


def _series(numbers: SweepAnswer, group: Group, figure: Figure) -> Iterator[Series]:
    values = [point["value"] for point in numbers["points"]]
    for method in numbers["methods"][group]:
        ratings = _ratings(numbers, group, method)
        low, high = zip(*(figure.band_of(item) or (None, None) for item in ratings), strict=True)
        series = (
            Series(method_title(method), values, list(map(figure.of, ratings))),
            Series(say("plot.band"), values, low, "band"),
            Series("", values, high, "band"),
        )
        yield from (item for item in series if any(item.y))


def _plots(result: Result[SweepAnswer]) -> list[Plot]:
    numbers = result["results"]
    return [
        Plot(figure.label, _variable(numbers), figure.unit, list(_series(numbers, group, figure)))
        for group, figure in _PLOTTED
    ]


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


VIEW = View(_body, _rows, _plots)
