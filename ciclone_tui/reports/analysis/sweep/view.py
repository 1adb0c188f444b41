"""The tables, plots and CSV of a sweep: how each figure follows the input that was varied."""

from collections.abc import Iterator, Mapping

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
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
    Holder,
    collection_figures,
    pressure_figures,
    with_later_keys,
)
from ciclone_tui.case.ratings import Group, Rating
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.analysis.sweep.first_page import (
    DIPLEG_FIGURES,
    decisive,
    glance,
    leading_methods,
    point_warnings,
    possible_points,
    ratings_at,
    summary,
    swept_figures,
)
from ciclone_tui.reports.analysis.sweep.rig import RIG_VIEW
from ciclone_tui.reports.sections.curves import first_and_more
from ciclone_tui.reports.sections.leaders import best_first, emission_figure, operation_of
from ciclone_tui.reports.sections.measurements import measured_points
from ciclone_tui.reports.sections.rating_tables import method_header, why_not
from ciclone_tui.reports.sections.stack import stack_table
from ciclone_tui.reports.sections.warnings import nowhere_valid
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Footnotes,
    Heading,
    Paragraph,
    Table,
    left_out,
    thinned,
)
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, band_series
from ciclone_tui.studies.registry import equipment_of
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.sweep import FEW_POINTS, VARIABLES, Point, SweepAnswer

_COLLECTION = collection_figures(CUT, without=[OUTLET_DUST])
_PLOTTED: tuple[tuple[Group, Figure], ...] = (
    ("efficiency", OVERALL),
    ("efficiency", CUT),
    ("pressure_drop", PASCALS),
)
_LEAST = DIPLEG_FIGURES[1]
_MOST_ROWS, _MOST_METHODS = 21, 6


def _variable(numbers: SweepAnswer) -> str:
    return VARIABLES[numbers["variable"]].title


def _value(numbers: SweepAnswer, point: Point) -> str:
    return VARIABLES[numbers["variable"]].rounded(point["value"])


def _ratings(numbers: SweepAnswer, group: Group, method: str) -> list[Rating]:
    """A method's rating at each point, which is empty where the case is impossible."""
    return [point[group][method] if group in point else {} for point in numbers["points"]]


def _table(numbers: SweepAnswer, groups: Mapping[Group, str], notes: Footnotes | None) -> Blocks:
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
    yield Heading(" + ".join(dict.fromkeys(map(method_title, groups.values()))))
    yield Table([say("sweep.value"), *titles], rows, left=(len(titles),))


def _stack(case: Document, numbers: SweepAnswer, method: str) -> Blocks:
    values = (_value(numbers, point) for point in numbers["points"])
    named = zip(values, _ratings(numbers, "efficiency", method), strict=True)
    return stack_table(case, f"{method_title(method)}\n{say('sweep.value')}", named, bands=False)


def _legs(numbers: SweepAnswer) -> Blocks:
    """Every point, since a leg may be worst at neither end. An older result has no legs."""
    points = [point for point in possible_points(numbers) if point.get("diplegs")]
    if not points:
        return
    header = [say("sweep.value")]
    for leg in points[0]["diplegs"]:
        name = say("column.cyclone", number=leg["stage"])
        header += [f"{name}\n{_LEAST.header}", say("column.flooded")]
    rows = (
        [_value(numbers, point), *(cell for leg in point["diplegs"] for cell in _leg_cells(leg))]
        for point in points
    )
    yield Heading(say("dipleg.title"))
    yield Table(header, rows, left=())


def _leg_cells(leg: Holder) -> tuple[str, str]:
    floods = say("two_points.floods" if leg["flooded"] else "choice.no")
    return _LEAST.show(_LEAST.of(leg)), "-" if leg["flooded"] is None else floods


def _thinned(numbers: SweepAnswer) -> SweepAnswer:
    return {**numbers, "points": list(thinned(numbers["points"], _MOST_ROWS))}


def _body(result: Result[SweepAnswer]) -> Blocks:
    numbers, few = result["results"], _thinned(result["results"])
    ratings = ratings_at(numbers, possible_points(numbers))
    if len(numbers["points"]) == sum("error" not in rating for rating in ratings) <= FEW_POINTS:
        # Page one has them all.
        return
    yield from _table(few, leading_methods(numbers), None)
    yield from left_out(len(few["points"]), len(numbers["points"]))
    yield Paragraph(say("sweep.varied", variable=_variable(numbers)))
    yield from _legs(few)


def _by_method(numbers: SweepAnswer, group: Group, figure: Figure) -> Blocks:
    """The best few methods side by side."""
    names = best_first(group, numbers["methods"][group])[:_MOST_METHODS]
    columns = [list(map(figure.of, _ratings(numbers, group, name))) for name in names]
    if names[1:] and any(map(any, columns)):
        yield Heading(f"{figure.label} ({figure.shown_unit})")
        values = (_value(numbers, point) for point in numbers["points"])
        rows = zip(values, *(map(figure.show, column) for column in columns), strict=True)
        yield Table([say("sweep.value"), *map(method_header, names)], rows, left=())


def _extras(result: Result[SweepAnswer]) -> Iterator[Blocks]:
    few = _thinned(result["results"])
    stack = _stack(result["case"], few, leading_methods(result["results"])["efficiency"])
    yield stack if "stack" in result["case"] else iter(())
    yield _by_method(few, "efficiency", OVERALL if "particles" in result["case"] else CUT)
    yield _by_method(few, "pressure_drop", PASCALS)


def _details(result: Result[SweepAnswer]) -> Blocks:
    numbers = result["results"]
    methods, notes = numbers["methods"], Footnotes(numbers["warnings"])
    yield Paragraph(say("sweep.varied", variable=_variable(numbers)))
    if all(len(names) == 1 for names in methods.values()):
        yield from _table(numbers, {group: methods[group][0] for group in methods}, notes)
    else:
        for group, names in methods.items():
            for name in names:
                yield from _table(numbers, {group: name}, notes)
    yield from notes.unprinted()
    yield from _legs(numbers)
    # For the first method only: a table for each would double the report.
    yield from _stack(result["case"], numbers, methods["efficiency"][0])


def _series(numbers: SweepAnswer, group: Group, method: str, figure: Figure) -> list[Series]:
    values = [point["value"] for point in numbers["points"]]
    ratings = _ratings(numbers, group, method)
    edges = zip(*(figure.band_of(item) or (None, None) for item in ratings), strict=True)
    curve = Series(method_title(method), values, list(map(figure.of, ratings)))
    return [item for item in (curve, *band_series(values, edges)) if any(item.y)]


def plot_of(result: Result[SweepAnswer], group: Group, figure: Figure) -> Plot:
    numbers = result["results"]
    curves = {name: _series(numbers, group, name, figure) for name in numbers["methods"][group]}
    series, more = first_and_more(group, {name: own for name, own in curves.items() if own})
    series += measured_points(result, numbers["variable"], figure) if series else []
    plot = Plot(figure.label, _variable(numbers), figure.shown_unit, series, more=more)
    return plot.in_shown_units(VARIABLES[numbers["variable"]].unit, figure.unit)


def _plots(result: Result[SweepAnswer]) -> list[Plot]:
    if len(result["results"]["points"]) <= FEW_POINTS:
        # The tables have every point, so only the decision's figures are drawn.
        figures = dict.fromkeys([*swept_figures(result)[:1], PASCALS])
        return [
            plot_of(result, "pressure_drop" if f is PASCALS else "efficiency", f) for f in figures
        ]
    plots = [plot_of(result, group, figure) for group, figure in _PLOTTED]
    emission = emission_figure(operation_of(result))
    if not (losses := plot_of(result, "efficiency", emission)).series:
        return plots
    # Where losses are counted by the day, the efficiency is too near 100 % to show them.
    return [losses, *plots] if emission is DAILY else [*plots, losses]


def _rows(result: Result[SweepAnswer]) -> Rows:
    numbers = result["results"]
    released = ["cut_diameter_um", "overall_pct", "emission_g_m3", "emission_kg_h", "pa"]
    keys = with_later_keys(["quantity", "method", *released, "warnings", "error"])
    legs = [
        {
            f"dipleg_{leg['stage']}_{f.key}": f.of(leg)
            for leg in p.get("diplegs", [])
            for f in DIPLEG_FIGURES
        }
        for p in numbers["points"]
    ]
    keys += dict.fromkeys(key for own in legs for key in own)
    yield [numbers["variable"], *keys]
    for point, of_legs in zip(numbers["points"], legs, strict=True):
        for group, names in numbers["methods"].items():
            for name in names:
                item: Rating = (
                    {"error": point["error"]["code"]} if "error" in point else point[group][name]
                )
                codes = codes_of([*point.get("warnings", []), *item.get("warnings", [])])
                cells = {**item, **of_legs, "quantity": group, "method": name, "warnings": codes}
                yield [point["value"], *map(cells.get, keys)]


VIEW = View(
    _body,
    _rows,
    _plots,
    summary=summary,
    glance=glance,
    decisive=decisive,
    details=_details,
    warnings=point_warnings,
    extras=_extras,
    void=lambda result: nowhere_valid(possible_points(result["results"])),
    instead=lambda result: None if equipment_of(result["case"]).name == "cyclone" else RIG_VIEW,
)
