"""The report of `sweep`: how each figure follows the input that was varied."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, codes_of, parameters_of
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import (
    AT_STACK,
    CUT,
    DAILY,
    INLET_VELOCITY,
    LIMIT,
    LIMIT_VERDICT,
    OF_DIPLEG,
    OUTLET_DUST,
    OUTLET_VELOCITY,
    OVERALL,
    PASCALS,
    VELOCITY,
    Figure,
    Holder,
    collection_figures,
    pressure_figures,
    with_later_keys,
    with_values,
)
from ciclone_tui.case.ratings import Group, Rating
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.analysis.rig_sweep import RIG_VIEW
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.curves import first_and_more
from ciclone_tui.reports.sections.diplegs import densities_assumed
from ciclone_tui.reports.sections.leaders import (
    Leader,
    best_first,
    emission_figure,
    leaders,
    operation_of,
    trust_sentences,
)
from ciclone_tui.reports.sections.measurements import measured_points
from ciclone_tui.reports.sections.rating_tables import method_header, why_not
from ciclone_tui.reports.sections.side_by_side import Row, figure_rows, label_of, side_by_side
from ciclone_tui.reports.sections.stack import stack_table
from ciclone_tui.reports.sections.warnings import merge_extrapolations, warnings_over_points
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
_OF_DIPLEG = [f for f in OF_DIPLEG if f.key in ("flux_kg_m2_s", "least_length_m", "length_m")]
_LEAST = _OF_DIPLEG[1]
_MOST_ROWS, _MOST_METHODS = 21, 6


def _possible(numbers: SweepAnswer) -> list[Point]:
    return [point for point in numbers["points"] if "error" not in point]


def _leaders(numbers: SweepAnswer) -> dict[str, Leader]:
    """The leading methods, each with its rating at the first point where it answers."""
    groups: dict[str, dict[str, Rating]] = {group: {} for group in numbers["methods"]}
    points = _possible(numbers)
    for group, names in numbers["methods"].items():
        for name in names:
            answers = (rating for point in points if "error" not in (rating := point[group][name]))
            if first := next(answers, None):
                groups[group][name] = first
    return leaders(groups)


def leading_methods(numbers: SweepAnswer) -> dict[Group, str]:
    led = _leaders(numbers)
    methods = numbers["methods"].items()
    return {group: led[group].name if group in led else names[0] for group, names in methods}


def _at(numbers: SweepAnswer, points: Sequence[Point]) -> str:
    """The value of one point, or the values from the first to the last."""
    ends = points[0]["value"], points[-1]["value"]
    field = VARIABLES[numbers["variable"]]
    span = between(ends, field.rounded) if points[1:] else field.rounded(ends[0])
    return f"{span} {field.shown_unit}".strip()


def _compared(numbers: SweepAnswer) -> list[Point]:
    """Today and the few points; or the two ends of a longer sweep."""
    points, today = _possible(numbers), numbers.get("today")
    if len(numbers["points"]) > FEW_POINTS:
        return [*points[:1], *points[1:][-1:]]
    return [today, *(p for p in points if p["value"] != today["value"])] if today else points


def _ratings_at(numbers: SweepAnswer, points: Sequence[Point]) -> list[Holder]:
    """At each point, both leading methods' figures and bands as one rating."""
    methods = leading_methods(numbers).items()
    pairs = ([by_key(point[group][name]) for group, name in methods] for point in points)
    return [
        one | other | {"band": one.get("band", {}) | other.get("band", {})} for one, other in pairs
    ]


def _main_figures(result: Result[SweepAnswer]) -> list[Figure]:
    numbers, stack = result["results"], [AT_STACK] * ("stack" in result["case"])
    figures = [*stack, emission_figure(operation_of(result)), OVERALL]
    holders = _ratings_at(numbers, _compared(numbers))
    return with_values([*(with_values(figures, holders) or [CUT]), PASCALS], holders)


def _change(figure: Figure, before: Holder, after: Holder) -> Iterator[str]:
    old, new = figure.of(before), figure.of(after)
    if old and new is not None:
        words = {"figure": figure.label.lower(), "new": figure.with_unit(new)}
        way = (
            "steady" if figure.show(old) == figure.show(new) else "rises" if new > old else "falls"
        )
        yield say(f"two_points.{way}", **words, old=figure.show(old))


def _decision(result: Result[SweepAnswer]) -> Blocks:
    """What the last point changes, from today or else from the first."""
    numbers, figures = result["results"], _main_figures(result)
    if not (points := _compared(numbers))[1:]:
        return
    ends = _ratings_at(numbers, (points[0], points[-1]))
    changes = [text for f in dict.fromkeys([*figures[:1], PASCALS]) for text in _change(f, *ends)]
    words = {"old": _at(numbers, points[:1]), "new": _at(numbers, points[-1:])}
    label = " ".join(VARIABLES[numbers["variable"]].label.split())
    key = "two_points.from_today" if "today" in numbers else "two_points.from_first"
    # Between two ends, a verdict on the last alone would be read as one on the whole sweep.
    verdict = ends[1].get(LIMIT_VERDICT, "") if "today" in numbers else ""
    limit = [say(f"terse_limit.{verdict}", limit=LIMIT.of(ends[1]))] if verdict else []
    if changes:
        text = say(key, variable=label, **words, changes=listed(changes))
        yield Paragraph(" ".join([text, *limit]), verdict=verdict or "")


def _titles(numbers: SweepAnswer) -> list[str]:
    titles = [_at(numbers, [point]) for point in _compared(numbers)]
    return (
        [f"{say('two_points.today')}\n{titles[0]}", *titles[1:]] if "today" in numbers else titles
    )


def _glance(result: Result[SweepAnswer]) -> Blocks:
    numbers = result["results"]
    if holders := _ratings_at(numbers, _compared(numbers)):
        yield side_by_side(_titles(numbers), figure_rows(holders, _main_figures(result)))


def _wear_rows(points: Sequence[Point]) -> Iterator[Row]:
    """Each stage's velocities and dipleg, which an older result lacks."""
    for index, stage in enumerate(stages := points[0].get("stages", [])):
        legs = [leg for p in points for leg in p["diplegs"] if leg["stage"] == stage["stage"]]
        if stages[1:]:
            yield [say("sketch.stage", number=stage["stage"]), *[""] * len(points)]
        speeds = [point["stages"][index] for point in points]
        for figure in (INLET_VELOCITY, OUTLET_VELOCITY, *with_values(_OF_DIPLEG, legs)):
            label = label_of(say(f"two_points.{figure.key}"), figure.shown_unit)
            values = map(figure.of, legs if figure in _OF_DIPLEG else speeds)
            yield ["  " * bool(stages[1:]) + label, *map(figure.show, values)]
        if any(leg["flooded"] is not None for leg in legs):
            floods = (say("two_points.floods" if leg["flooded"] else "choice.no") for leg in legs)
            yield ["  " * bool(stages[1:]) + say("two_points.flooded"), *floods]


def _turns(numbers: SweepAnswer, figure: Figure) -> Iterator[str]:
    """Where a figure is highest or lowest, if that is at neither end."""
    points = _possible(numbers)
    values = zip(map(figure.of, _ratings_at(numbers, points)), points, strict=True)
    known = [(value, point) for value, point in values if value is not None]
    for key, pick in (("sweep.highest", max), ("sweep.lowest", min)) if known else ():
        value, point = pick(known, key=lambda pair: pair[0])
        if figure.show(value) not in (figure.show(known[0][0]), figure.show(known[-1][0])):
            words = say(key, value=figure.with_unit(value), at=_at(numbers, [point]))
            yield f"{figure.label}: {words[0].lower()}{words[1:]}"


def _limit(numbers: SweepAnswer, method: str) -> Blocks:
    ratings = [(point, point["efficiency"][method]) for point in _possible(numbers)]
    if limited := [(point, item) for point, item in ratings if LIMIT_VERDICT in item]:
        limit = LIMIT.of(limited[0][1])
        if met := [point for point, item in limited if item.get(LIMIT_VERDICT) == "meets"]:
            yield Paragraph(say("sweep.met", limit=limit, count=len(met), at=_at(numbers, met)))
        else:
            yield Paragraph(say("sweep.never_met", limit=limit))


def summary(result: Result[SweepAnswer]) -> Blocks:
    numbers, points = result["results"], result["results"]["points"]
    yield from _decision(result)
    rate = result["case"]["operation"].get("solids_kg_h")
    if rate and numbers["variable"] in FLOW_KEYS:
        yield Paragraph(say("sweep.solids_held", rate=float(rate)))
    if (compared := _compared(numbers)) and (rows := list(_wear_rows(compared))):
        yield from ("", side_by_side(_titles(numbers), rows))
        if compared[0]["diplegs"]:
            yield from densities_assumed(result)
    sentences = [text for figure in _main_figures(result) for text in _turns(numbers, figure)]
    if impossible := len(points) - len(_possible(numbers)):
        sentences.insert(0, say("sweep.impossible", count=impossible, points=len(points)))
    yield Paragraph(
        " ".join([*sentences, say("two_points.held"), *trust_sentences(_leaders(numbers))])
    )
    if len(points) > FEW_POINTS:
        yield from _limit(numbers, leading_methods(numbers)["efficiency"])


def _decisive(result: Result[SweepAnswer]) -> Collection[str]:
    """More gas would carry more catalyst, and a sweep holds the loading as typed."""
    return ("attrition_included",) if result["results"]["variable"] in FLOW_KEYS else ()


def point_warnings(result: Result[SweepAnswer]) -> Iterator[Notice]:
    """One warning of each kind, unless the case's own says as much."""
    numbers, methods = result["results"], leading_methods(result["results"]).items()
    possible, found = _possible(numbers), list[tuple[str, Notice]]()
    for point in possible:
        own = (item for group, name in methods for item in point[group][name].get("warnings", []))
        found += [
            (_at(numbers, [point]), item)
            for item in merge_extrapolations([*point["warnings"], *own])
        ]
    return warnings_over_points(
        found, len(possible), numbers["warnings"], each=len(possible) <= FEW_POINTS
    )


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
    points = [point for point in _possible(numbers) if point.get("diplegs")]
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


def _body(result: Result[SweepAnswer], _: Footnotes) -> Blocks:
    numbers, few = result["results"], _thinned(result["results"])
    ratings = _ratings_at(numbers, _possible(numbers))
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


def _details(result: Result[SweepAnswer], notes: Footnotes) -> Blocks:
    numbers = result["results"]
    methods = numbers["methods"]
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
        figures = dict.fromkeys([*_main_figures(result)[:1], PASCALS])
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
            for f in _OF_DIPLEG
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
    glance=_glance,
    decisive=_decisive,
    details=_details,
    warnings=point_warnings,
    extras=_extras,
    instead=lambda result: None if equipment_of(result["case"]).name == "cyclone" else RIG_VIEW,
)
