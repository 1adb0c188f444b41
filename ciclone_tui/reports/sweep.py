"""The report of `sweep`: a table and a plot for each figure, against the input that was varied."""

from collections.abc import Iterator
from typing import Literal

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of
from ciclone_tui.base.rounding import amount
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.calc import CUT, EMISSIONS, OVERALL, PASCALS, WATER, Column, why_not
from ciclone_tui.reports.layout import Footnotes, Lines, heading, paragraph, table
from ciclone_tui.reports.view import Plot, Rows, Series, View
from ciclone_tui.studies.study import Numbers, Result
from ciclone_tui.studies.sweep import VARIABLES

_PLOTTED = (
    ("efficiency", "overall_pct", "check.overall_pct", "%"),
    ("efficiency", "cut_diameter_um", "check.cut_diameter_um", "µm"),
    ("pressure_drop", "pa", "plot.pressure_drop", "Pa"),
)


def _variable(numbers: Numbers) -> str:
    field = VARIABLES[numbers["variable"]]
    return f"{field.label} ({field.unit})" if field.unit else field.label


def _column(
    numbers: Numbers, group: str, method: str, key: str, end: int = -1
) -> list[float | None]:
    """A figure at each point; with `end`, that end of its band."""
    items = [point.get(group, {}).get(method, {}) for point in numbers["points"]]
    if end < 0:
        return [item.get(key) for item in items]
    return [item["band"][key][end] if "band" in item else None for item in items]


def _table(numbers: Numbers, groups: dict[str, str], notes: Footnotes) -> Lines:
    """One method of each group in `groups`."""
    wanted = {"efficiency": [CUT, OVERALL, EMISSIONS[1]], "pressure_drop": [PASCALS, WATER]}
    columns: list[tuple[Column, list[float | None]]] = [
        (column, values)
        for group, method in groups.items()
        for column in wanted[group]
        if any(values := _column(numbers, group, method, column[1]))
    ]
    also = [] if numbers["variable"] == "inlet_velocity_m_s" else ["velocity"]
    rows = []
    for index, point in enumerate(numbers["points"]):
        items = [point[group][method] for group, method in groups.items() if group in point]
        if "error" in point:
            parameters = {key: value for key, value in point["error"].items() if key != "code"}
            rows.append(
                [number(point["value"]), InputError(point["error"]["code"], **parameters).reason]
            )
        elif all("error" in item for item in items):
            rows.append([number(point["value"]), why_not(items[0]["error"])])
        else:
            warnings = [w for item in (point, *items) for w in item.get("warnings", [])]
            figures = [rounded(values[index]) for (_, _, rounded), values in columns]
            velocity = [amount(point["inlet_velocity_m_s"])] * len(also)
            rows.append([number(point["value"]), *velocity, *figures, notes.mark(warnings)])
    titles = [say(f"column.{name}") for name in (*also, *(c[0] for c, _ in columns), "warnings")]
    yield from heading(" + ".join(dict.fromkeys(map(method_title, groups.values()))))
    yield from table([say("sweep.value"), *titles], rows, left=(len(titles),))


def _body(result: Result[Numbers], notes: Footnotes) -> Lines:
    numbers = result["results"]
    methods = numbers["methods"]
    yield from paragraph(say("sweep.varied", variable=_variable(numbers)))
    if all(len(names) == 1 for names in methods.values()):
        yield from _table(numbers, {group: methods[group][0] for group in methods}, notes)
        return
    for group, names in methods.items():
        for name in names:
            yield from _table(numbers, {group: name}, notes)


def _series(numbers: Numbers, group: str, key: str) -> Iterator[Series]:
    values = [point["value"] for point in numbers["points"]]
    for method in numbers["methods"][group]:
        curves: list[tuple[str, int, Literal["line", "band"]]] = [
            (method_title(method), -1, "line"),
            (say("plot.band"), 0, "band"),
            ("", 1, "band"),
        ]
        for label, end, style in curves:
            if any(figures := _column(numbers, group, method, key, end)):
                yield Series(label, values, figures, style)


def _plots(result: Result[Numbers]) -> list[Plot]:
    numbers = result["results"]
    return [
        Plot(say(title), _variable(numbers), unit, list(_series(numbers, group, key)))
        for group, key, title, unit in _PLOTTED
    ]


def _rows(result: Result[Numbers]) -> Rows:
    numbers = result["results"]
    figures = ["cut_diameter_um", "overall_pct", "emission_g_m3", "emission_kg_h", "pa"]
    yield [numbers["variable"], "quantity", "method", *figures, "warnings", "error"]
    for point in numbers["points"]:
        for group, names in numbers["methods"].items():
            for name in names:
                item = {"error": point["error"]["code"]} if "error" in point else point[group][name]
                warnings = [*point.get("warnings", []), *item.get("warnings", [])]
                codes = codes_of(warnings)
                yield [
                    point["value"],
                    group,
                    name,
                    *map(item.get, figures),
                    codes,
                    item.get("error"),
                ]


VIEW = View(_body, _rows, _plots)
