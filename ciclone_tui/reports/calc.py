"""The report of `calc`: the methods side by side, then each in detail."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of
from ciclone_tui.base.rounding import between, span
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, method_title
from ciclone_tui.reports.curves import method_plots
from ciclone_tui.reports.layout import Footnotes, Lines, heading, pairs, paragraph, table
from ciclone_tui.reports.stack import leading_limit_lines, stack_lines
from ciclone_tui.reports.view import Rows, View
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.case.figures import (
    CUT,
    EMISSION,
    HEADS,
    LOADING,
    OVERALL,
    PASCALS,
    VELOCITY,
    WATER,
    Figure,
    Holder,
    collection_figures,
    told,
    with_later_keys,
)
from ciclone_tui.studies.case.ratings import (
    DropRating,
    EfficiencyRating,
    Rating,
    Ratings,
    answered,
    by_group,
)
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trust.runs import grade_points


def why_not(code: str) -> str:
    try:
        return say(f"error.{code}")
    except KeyError:
        return code


def method_table(
    methods: Mapping[str, Rating], figures: Sequence[Figure], notes: Footnotes
) -> Lines:
    """One row for each method, and one more for a band. Empty columns are left out."""
    figures = told(figures, methods.values()) or figures[:1]
    rows: list[list[str]] = []
    for name, item in methods.items():
        if "error" in item:
            rows.append([method_title(name), why_not(item["error"])])
            continue
        values = [figure.show(figure.of(item)) for figure in figures]
        rows.append([method_title(name), *values, notes.mark(item["warnings"])])
        if "band" in item:
            spans = [span(figure.band_of(item), figure.show) for figure in figures]
            rows.append(["  " + say("plot.band"), *spans, ""])
    header = [say("column.method"), *(figure.header for figure in figures), say("column.warnings")]
    yield from table(header, rows, left=(0, len(header) - 1))


def _spread(methods: Mapping[str, Rating], figure: Figure, message: str) -> Lines:
    values = [value for item in methods.values() if (value := figure.of(item))]
    if len(values) > 1:
        ends = between((min(values), max(values)), figure.show)
        yield from paragraph(say(message, span=ends, factor=max(values) / min(values)))


def method_header(name: str) -> str:
    """A word to a line, to head a narrow column."""
    return method_title(name).replace("-", "-\n").replace(" ", "\n")


def _by_size(title: str, sizes: Sequence[float], columns: dict[str, list[str]]) -> Lines:
    yield from heading(title)
    rows = zip(map(number, sizes), *columns.values(), strict=True)
    yield from table([say("column.size"), *columns], rows, left=())


def _grade_table(result: Result[CalcAnswer], methods: Mapping[str, EfficiencyRating]) -> Lines:
    sizes = next(iter(methods.values()))["diameter_um"]
    columns: dict[str, list[str]] = {}
    measured = result["run"]["measured"] if "run" in result else {}
    points = {d: number(value, 1) + "?" for d, value in grade_points(measured, trusted=False)}
    points |= {d: number(value, 1) for d, value in grade_points(measured)}
    if points.keys() >= set(sizes):
        columns[say("column.measured")] = [points[diameter] for diameter in sizes]
    for name, item in methods.items():
        columns[method_header(name)] = [number(value, 1) for value in item["grade_pct"]]
        if "band" in item:
            ends = zip(*item["band"]["grade_pct"], strict=True)
            columns[say("column.band")] = [between(pair, lambda v: number(v, 0)) for pair in ends]
    yield from _by_size(say("calc.grade"), sizes, columns)


def _named_stages(item: Holder) -> Iterator[tuple[str, Holder]]:
    """Only cyclones are counted, as in the warnings and the form."""
    numbers = count(1)
    for stage in item.get("stages", []):
        boxed = stage.get("equipment") == "chamber"
        yield say("column.chamber") if boxed else say("column.cyclone", number=next(numbers)), stage


def _distribution_tables(
    result: Result[CalcAnswer], methods: Mapping[str, EfficiencyRating]
) -> Lines:
    """For the first method only: thirteen pairs of such tables would bury the answer."""
    name, item = next(iter(methods.items()))
    if "caught_pct" not in item:
        return
    particles = result["case"]["particles"]
    columns = {say("column.feed"): particles["mass_pct"]}
    for label, stage in _named_stages(item):
        columns[say("column.caught_at", stage=label)] = stage["caught_pct"]
    columns |= {
        say("column.caught"): item["caught_pct"],
        say("column.escaped"): item["escaped_pct"],
    }
    shown = {title: [number(value, 2) for value in values] for title, values in columns.items()}
    title = say("calc.distributions", method=method_title(name))
    yield from _by_size(title, particles["diameter_um"], shown)


def _stage_table(methods: Mapping[str, Rating], title: str, figures: Sequence[Figure]) -> Lines:
    rows = [
        [
            "" if position else method_title(name),
            label,
            *(figure.show(figure.of(stage)) for figure in figures),
        ]
        for name, item in methods.items()
        for position, (label, stage) in enumerate(_named_stages(item))
    ]
    if rows:
        yield from heading(title)
        header = [say("column.method"), say("column.stage"), *(figure.header for figure in figures)]
        yield from table(header, rows, left=(0, 1))


def _velocity_table(methods: Mapping[str, DropRating]) -> Lines:
    curves = {
        method_header(name): item["curve"] for name, item in methods.items() if "curve" in item
    }
    if curves:
        velocities = [number(v, 2) for v in next(iter(curves.values()))["velocity_m_s"]]
        for title, figure in (("calc.curve_pa", PASCALS), ("calc.curve_water", WATER)):
            yield from heading(say(title))
            columns = (map(figure.show, curve["pa"]) for curve in curves.values())
            rows = zip(velocities, *columns, strict=True)
            yield from table([VELOCITY.header, *curves], rows, left=())


def stage_tables(numbers: Ratings) -> Lines:
    figures = [LOADING, CUT, OVERALL, EMISSION]
    yield from _stage_table(numbers["efficiency"], say("calc.stage_efficiency"), figures)
    figures = [VELOCITY, PASCALS, WATER]
    yield from _stage_table(numbers["pressure_drop"], say("calc.stage_pressure_drop"), figures)


def references(numbers: Ratings) -> Lines:
    used: list[Method] = [
        *(EFFICIENCY[name] for name in numbers["efficiency"] if name in EFFICIENCY),
        *(PRESSURE_DROP[name] for name in numbers["pressure_drop"] if name in PRESSURE_DROP),
    ]
    yield from heading(say("calc.references"))
    credits: dict[str, str] = {}
    for method in used:
        credits.setdefault(method.title, method.reference)
    yield from pairs(credits.items())


def _body(result: Result[CalcAnswer], notes: Footnotes) -> Lines:
    numbers = result["results"]
    yield from leading_limit_lines(numbers["efficiency"])
    if methods := numbers["efficiency"]:
        yield from heading(say("calc.efficiency", velocity=numbers["inlet_velocity_m_s"]))
        yield from method_table(methods, collection_figures(CUT), notes)
        yield from _spread(methods, CUT, "calc.cut_spread")
        if "particles" not in result["case"]:
            yield from paragraph(say("calc.no_feed"))
        yield from notes.lines()
    if drops := numbers["pressure_drop"]:
        yield from heading(say("calc.pressure_drop", velocity=numbers["inlet_velocity_m_s"]))
        yield from method_table(drops, [HEADS, PASCALS, WATER], notes)
        yield from _spread(drops, PASCALS, "calc.pressure_spread")
        if "stages" in result["case"]:
            yield from paragraph(say("calc.series_heads"))
        yield from notes.lines()

    yield from stack_lines(result["case"], numbers["efficiency"])
    yield from stage_tables(numbers)
    if efficiency := answered(numbers["efficiency"]):
        yield from _grade_table(result, efficiency)
        yield from _distribution_tables(result, efficiency)
    yield from _velocity_table(numbers["pressure_drop"])
    yield from references(numbers)


def _cells(group: str, name: str, item: Holder) -> Iterator[dict[str, Any]]:
    codes = codes_of(item.get("warnings", []))
    common = {**item, "quantity": group, "method": name, "warnings": codes}
    if "grade_pct" in item:
        for diameter, grade in zip(item["diameter_um"], item["grade_pct"], strict=True):
            yield common | {"diameter_um": diameter, "grade_pct": grade}
        return
    yield common
    curve = item.get("curve", {"velocity_m_s": [], "pa": []})
    for velocity, pa in zip(curve["velocity_m_s"], curve["pa"], strict=True):
        yield common | {"velocity_m_s": velocity, "pa": pa, "velocity_heads": None}


def rows(numbers: CalcAnswer, extra_keys: Sequence[str] = ()) -> Rows:
    released = [
        *("quantity", "method", "velocity_m_s", "cut_diameter_um", "overall_pct", "emission_g_m3"),
        *("emission_kg_h", "diameter_um", "grade_pct", "velocity_heads", "pa", *extra_keys),
        *("warnings", "error"),
    ]
    yield (keys := with_later_keys(released))
    for group, methods in by_group(numbers).items():
        for name, item in methods.items():
            for cells in _cells(group, name, item):
                cells.setdefault("velocity_m_s", numbers["inlet_velocity_m_s"])
                yield [cells.get(key) for key in keys]


VIEW = View(_body, lambda result: rows(result["results"]), method_plots)
