"""The report of `calc`: the methods side by side, then each in detail."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of
from ciclone_tui.base.rounding import Rounding, amount, between, pascals, percent, size, span
from ciclone_tui.base.units import MM_WATER
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, method_title
from ciclone_tui.reports.curves import answered, method_plots
from ciclone_tui.reports.layout import Footnotes, Lines, heading, pairs, paragraph, table
from ciclone_tui.reports.view import Rows, View
from ciclone_tui.studies.study import Numbers, Result
from ciclone_tui.studies.trust.runs import grade_points

# A column of a method table: the message `column.<name>`, the figure's key, and its rounding.
Column = tuple[str, str, Rounding]

CUT: Column = ("cut", "cut_diameter_um", size)
OVERALL: Column = ("overall", "overall_pct", percent)
EMISSIONS: list[Column] = [
    ("emission_g_m3", "emission_g_m3", amount),
    ("emission_kg_h", "emission_kg_h", amount),
]
PASCALS: Column = ("pa", "pa", pascals)
WATER: Column = ("mm_water", "pa", lambda pa: number(pa and pa / MM_WATER, 1))
HEADS: Column = ("heads", "velocity_heads", lambda heads: number(heads, 2))


def why_not(code: str) -> str:
    try:
        return say(f"error.{code}")
    except KeyError:
        return code


def method_table(methods: Numbers, columns: Sequence[Column], notes: Footnotes) -> Lines:
    """One row for each method, and one more for a band. Empty columns are left out."""
    good = answered(methods).values()
    columns = [c for c in columns if any(item.get(c[1]) is not None for item in good)] or columns[
        :1
    ]
    rows: list[list[str]] = []
    for name, item in methods.items():
        if "error" in item:
            rows.append([method_title(name), why_not(item["error"])])
            continue
        figures = [rounded(item.get(key)) for _, key, rounded in columns]
        rows.append([method_title(name), *figures, notes.mark(item["warnings"])])
        if band := item.get("band"):
            spans = [span(band[key], rounded) if key in band else "" for _, key, rounded in columns]
            rows.append(["  " + say("plot.band"), *spans, ""])
    header = [say(f"column.{name}") for name in ("method", *(c[0] for c in columns), "warnings")]
    yield from table(header, rows, left=(0, len(header) - 1))


def _spread(methods: Numbers, key: str, rounded: Rounding, message: str) -> Lines:
    values = [item[key] for item in answered(methods).values() if item[key]]
    if len(values) > 1:
        ends = between((min(values), max(values)), rounded)
        yield from paragraph(say(message, span=ends, factor=max(values) / min(values)))


def method_header(name: str) -> str:
    """A word to a line, to head a narrow column."""
    return method_title(name).replace("-", "-\n").replace(" ", "\n")


def _by_size(title: str, sizes: Sequence[float], columns: dict[str, list[str]]) -> Lines:
    yield from heading(title)
    rows = zip(map(number, sizes), *columns.values(), strict=True)
    yield from table([say("column.size"), *columns], rows, left=())


def _grade_table(result: Result[Numbers], methods: Numbers) -> Lines:
    sizes = next(iter(methods.values()))["diameter_um"]
    columns: dict[str, list[str]] = {}
    measured = result.get("run", {}).get("measured", {})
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


def _named_stages(item: Numbers) -> Iterator[tuple[str, Numbers]]:
    """Only cyclones are counted, as in the warnings and the form."""
    numbers = count(1)
    for stage in item.get("stages", []):
        boxed = stage.get("equipment") == "chamber"
        yield say("column.chamber") if boxed else say("column.cyclone", number=next(numbers)), stage


def _distribution_tables(result: Result[Numbers], methods: Numbers) -> Lines:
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


def _stage_table(methods: Numbers, title: str, columns: Sequence[Column]) -> Lines:
    rows = [
        [
            "" if position else method_title(name),
            label,
            *(rounded(stage[key]) for _, key, rounded in columns),
        ]
        for name, item in methods.items()
        for position, (label, stage) in enumerate(_named_stages(item))
    ]
    if rows:
        yield from heading(title)
        header = [say(f"column.{name}") for name in ("method", "stage", *(c[0] for c in columns))]
        yield from table(header, rows, left=(0, 1))


def _velocity_table(methods: Numbers) -> Lines:
    curves = {
        method_header(name): item["curve"] for name, item in methods.items() if "curve" in item
    }
    if curves:
        velocities = [number(v, 2) for v in next(iter(curves.values()))["velocity_m_s"]]
        for title, (_, _, rounded) in (("calc.curve_pa", PASCALS), ("calc.curve_water", WATER)):
            yield from heading(say(title))
            columns = (map(rounded, curve["pa"]) for curve in curves.values())
            rows = zip(velocities, *columns, strict=True)
            yield from table([say("column.velocity"), *curves], rows, left=())


def stage_tables(result: Result[Numbers]) -> Lines:
    efficiency = answered(result["results"]["efficiency"])
    pressure_drop = answered(result["results"]["pressure_drop"])
    stage_figures = [("loading", "loading_g_m3", amount), CUT, OVERALL, EMISSIONS[1]]
    yield from _stage_table(efficiency, say("calc.stage_efficiency"), stage_figures)
    stage_figures = [("velocity", "velocity_m_s", amount), PASCALS, WATER]
    yield from _stage_table(pressure_drop, say("calc.stage_pressure_drop"), stage_figures)


def references(numbers: Numbers) -> Lines:
    used = [
        registry[name]
        for group, registry in (("efficiency", EFFICIENCY), ("pressure_drop", PRESSURE_DROP))
        for name in numbers.get(group, {})
        if name in registry
    ]
    yield from heading(say("calc.references"))
    credits: dict[str, str] = {}
    for method in used:
        credits.setdefault(method.title, method.reference)
    yield from pairs(credits.items())


def _body(result: Result[Numbers], notes: Footnotes) -> Lines:
    numbers = result["results"]
    if methods := numbers["efficiency"]:
        yield from heading(say("calc.efficiency", velocity=numbers["inlet_velocity_m_s"]))
        yield from method_table(methods, [CUT, OVERALL, *EMISSIONS], notes)
        yield from _spread(methods, "cut_diameter_um", size, "calc.cut_spread")
        if "particles" not in result["case"]:
            yield from paragraph(say("calc.no_feed"))
        yield from notes.lines()
    if methods := numbers["pressure_drop"]:
        yield from heading(say("calc.pressure_drop", velocity=numbers["inlet_velocity_m_s"]))
        yield from method_table(methods, [HEADS, PASCALS, WATER], notes)
        yield from _spread(methods, "pa", pascals, "calc.pressure_spread")
        if "stages" in result["case"]:
            yield from paragraph(say("calc.series_heads"))
        yield from notes.lines()
    yield from stage_tables(result)
    if efficiency := answered(numbers["efficiency"]):
        yield from _grade_table(result, efficiency)
        yield from _distribution_tables(result, efficiency)
    yield from _velocity_table(answered(numbers["pressure_drop"]))
    yield from references(numbers)


def _cells(group: str, name: str, item: Numbers) -> Iterator[dict[str, Any]]:
    codes = codes_of(item.get("warnings", []))
    common = item | {"quantity": group, "method": name, "warnings": codes}
    if "grade_pct" in item:
        for diameter, grade in zip(item["diameter_um"], item["grade_pct"], strict=True):
            yield common | {"diameter_um": diameter, "grade_pct": grade}
        return
    yield common
    curve = item.get("curve", {"velocity_m_s": [], "pa": []})
    for velocity, pa in zip(curve["velocity_m_s"], curve["pa"], strict=True):
        yield common | {"velocity_m_s": velocity, "pa": pa, "velocity_heads": None}


def rows(result: Result[Numbers], extra_keys: Sequence[str] = ()) -> Rows:
    numbers = result["results"]
    keys = [
        *("quantity", "method", "velocity_m_s", "cut_diameter_um", "overall_pct", "emission_g_m3"),
        *("emission_kg_h", "diameter_um", "grade_pct", "velocity_heads", "pa", *extra_keys),
        *("warnings", "error"),
    ]
    yield keys
    for group in ("efficiency", "pressure_drop"):
        for name, item in numbers[group].items():
            for cells in _cells(group, name, item):
                cells.setdefault("velocity_m_s", numbers["inlet_velocity_m_s"])
                yield [cells.get(key) for key in keys]


VIEW = View(_body, rows, method_plots)
