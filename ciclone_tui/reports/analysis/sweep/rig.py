"""The report of a sweep of a loop or of a dryer: its main figures at each value."""

from collections.abc import Iterator
from typing import cast

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, codes_of, parameters_of
from ciclone_tui.base.rounding import between
from ciclone_tui.reports.sections.inputs import rounded_with_unit
from ciclone_tui.reports.sections.main_figures import MainFigure, main_figures
from ciclone_tui.reports.sections.warnings import nowhere_valid, warnings_over_points
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph, Table, left_out, thinned
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.registry import equipment_of
from ciclone_tui.studies.rig_sweep import RigPoint, RigSweepAnswer, rig_variable
from ciclone_tui.studies.study import AnyResult, Result

Swept = Result[RigSweepAnswer]
_MOST_ROWS = 21
# In a CSV, for the figures whose own keys make sense only inside their tables.
_COLUMNS = {
    "riser_mass": "riser_kg",
    "dense_bed": "dense_bed_m",
    "moisture": "outlet_moisture_kg_kg",
    "air": "outlet_air_temperature_c",
    "solids": "outlet_solids_temperature_c",
}


def _variable(result: Swept) -> Field:
    return rig_variable(equipment_of(result["case"]).name, result["results"]["variable"])


def _at(result: Swept, point: RigPoint) -> str:
    return rounded_with_unit(_variable(result), point["value"])


def _figures(result: Swept, point: RigPoint) -> list[MainFigure]:
    own = {**result, "study": equipment_of(result["case"]).name, "results": point}
    return [] if "error" in point else main_figures(cast(AnyResult, own))


def _possible(result: Swept) -> list[RigPoint]:
    return [point for point in result["results"]["points"] if "error" not in point]


def _named(result: Swept) -> list[MainFigure]:
    return next((_figures(result, point) for point in _possible(result)), [])


def _summary(result: Swept) -> Blocks:
    numbers, field, possible = result["results"], _variable(result), _possible(result)
    points = numbers["points"]
    span = f"{between([points[0]['value'], points[-1]['value']], field.rounded)} {field.shown_unit}"
    words = [say("rig_sweep.range", variable=" ".join(field.label.split()), span=span.strip())]
    if possible:
        start, end = (_figures(result, possible[place])[0] for place in (0, -1))
        values = {
            "start": start.figure.with_unit(start.value),
            "end": end.figure.with_unit(end.value),
        }
        ends = {"first": _at(result, possible[0]), "last": _at(result, possible[-1])}
        words.append(say("rig_sweep.course", figure=start.label, **values, **ends))
    if impossible := len(points) - len(possible):
        words.append(say("sweep.impossible", count=impossible, points=len(points)))
    yield Paragraph(" ".join(words))
    if possible:
        yield Paragraph(say(f"{equipment_of(result['case']).name}.rough", **numbers["known_error"]))


def _table(result: Swept, points: list[RigPoint]) -> Blocks:
    field, rows = _variable(result), []
    for point in points:
        cells = [item.figure.show(item.value) for item in _figures(result, point)]
        if error := point.get("error"):
            cells = [InputError(error["code"], **parameters_of(error)).reason]
        rows.append([field.rounded(point["value"]), *cells, ""][: 2 if error else None])
    titles = [f"{item.label}\n({item.figure.shown_unit})" for item in _named(result)]
    yield ""
    yield Table([say("sweep.value"), *titles, ""], rows, left=(len(titles) + 1,))
    yield from left_out(len(points), len(result["results"]["points"]))
    yield Paragraph(say("sweep.varied", variable=field.title))


def _glance(result: Swept) -> Blocks:
    return _table(result, list(thinned(result["results"]["points"], _MOST_ROWS)))


def _details(result: Swept) -> Blocks:
    if len(points := result["results"]["points"]) > _MOST_ROWS:
        yield from _table(result, points)


def _warnings(result: Swept) -> Iterator[Notice]:
    possible = _possible(result)
    found = [(_at(result, point), item) for point in possible for item in point.get("warnings", [])]
    return warnings_over_points(found, len(possible))


def _rows(result: Swept) -> Rows:
    keys = [_COLUMNS.get(item.name, item.figure.key) for item in _named(result)]
    yield [result["results"]["variable"], *keys, "warnings", "error"]
    for point in result["results"]["points"]:
        values = [item.value for item in _figures(result, point)] or [None] * len(keys)
        error = point["error"]["code"] if "error" in point else None
        yield [point["value"], *values, codes_of(point.get("warnings", [])), error]


def _plots(result: Swept) -> list[Plot]:
    field, points, plots = _variable(result), _possible(result), []
    for column in zip(*(_figures(result, point) for point in points), strict=True):
        series = Series("", [point["value"] for point in points], [item.value for item in column])
        plot = Plot(column[0].label, field.title, column[0].figure.shown_unit, [series])
        plots.append(plot.in_shown_units(field.unit, column[0].figure.unit))
    return plots


RIG_VIEW = View(
    lambda _: (),
    _rows,
    _plots,
    summary=_summary,
    glance=_glance,
    details=_details,
    warnings=_warnings,
    void=lambda result: nowhere_valid(_possible(result)),
)
