"""Tables of the methods' figures: by method, by particle size, by stage and by velocity."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import notice
from ciclone_tui.base.rounding import between, decimals, span
from ciclone_tui.case.figures import (
    CUT,
    EMISSION,
    LOADING,
    OVERALL,
    PASCALS,
    VELOCITY,
    WATER,
    Figure,
    Holder,
    pressure_figures,
    with_values,
)
from ciclone_tui.case.ratings import DropRating, EfficiencyRating, Rating, Ratings, by_group
from ciclone_tui.case.size_table import size_table
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, method_title
from ciclone_tui.reports.sections.leaders import leaders
from ciclone_tui.reports.toolkit.blocks import (
    Blocks,
    Footnotes,
    Heading,
    Pairs,
    Paragraph,
    Table,
    table_by_columns,
)
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.databank.runs import grade_points
from ciclone_tui.studies.study import Result


def why_not(code: str) -> str:
    try:
        return say(f"error.{code}")
    except KeyError:
        return code


def method_header(name: str) -> str:
    """A word to a line, to head a narrow column."""
    return method_title(name).replace("-", "-\n").replace(" ", "\n")


def by_title(methods: Mapping[str, Holder]) -> list[tuple[str, Holder]]:
    return [(method_title(name), rating) for name, rating in methods.items()]


def titled(figure: Figure) -> str:
    return f"{figure.label} ({figure.shown_unit})"


def with_band(figure: Figure, holder: Holder) -> tuple[str, str]:
    """Two cells: the figure, and its band."""
    return figure.show(figure.of(holder)), span(figure.band_of(holder), figure.show)


def cells_of(figures: Iterable[Figure], holder: Holder) -> list[str]:
    return [figure.show(figure.of(holder)) for figure in figures]


def figure_table(
    title: str,
    named: Iterable[tuple[str, Holder]],
    figures: Sequence[Figure],
    remarks: Mapping[str, Callable[[Holder], str]] | None = None,
    *,
    bands: bool = False,
) -> Table:
    """A row for each rating, under its name: its figures, or why it has none. `remarks` are
    further columns of words, by their headers. With `bands`, a rating's have a row below it."""
    remarks, rows = remarks or {}, []
    for name, rating in named:
        if "error" in rating:
            rows.append([name, why_not(rating["error"])])
            continue
        rows.append([name, *cells_of(figures, rating), *(of(rating) for of in remarks.values())])
        if bands and any(spans := [span(f.band_of(rating), f.show) for f in figures]):
            rows.append(["  " + say("plot.band"), *spans, *[""] * len(remarks)])
    header = [title, *(figure.header for figure in figures), *remarks]
    return Table(header, rows, left=(0, *range(len(figures) + 1, len(header))))


def method_table(
    methods: Mapping[str, Rating], figures: Sequence[Figure], notes: Footnotes
) -> Table:
    """Each method with its band and its warnings. Empty columns are left out."""
    figures = with_values(figures, methods.values()) or figures[:1]
    marks = {say("column.warnings"): lambda rating: notes.mark(rating["warnings"])}
    return figure_table(say("column.method"), by_title(methods), figures, marks, bands=True)


def references(numbers: Ratings) -> Blocks:
    used: list[Method] = [
        *(EFFICIENCY[name] for name in numbers["efficiency"] if name in EFFICIENCY),
        *(PRESSURE_DROP[name] for name in numbers["pressure_drop"] if name in PRESSURE_DROP),
    ]
    yield Heading(say("calc.references"))
    credits: dict[str, str] = {}
    for method in used:
        credits.setdefault(method.title, method.reference)
    yield Pairs(credits.items())


def grade_table(
    result: Result[CalcAnswer], methods: Mapping[str, EfficiencyRating], most: int | None = None
) -> Blocks:
    sizes = next(iter(methods.values()))["diameter_um"]
    columns = {say("column.size"): list(map(number, sizes))}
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
    yield Heading(say("calc.grade"))
    yield from table_by_columns(columns.items(), most)


def _named_stages(item: Holder) -> Iterator[tuple[str, Holder]]:
    """Each stage with its name. A chamber takes no number, as in the warnings and the form."""
    numbers = count(1)
    for stage in item.get("stages", []):
        boxed = stage.get("equipment") == "chamber"
        yield say("column.chamber") if boxed else say("column.cyclone", number=next(numbers)), stage


def _without_worn(ratings: Iterable[Holder]) -> Blocks:
    """Stages and sizes leave out the worn fines, which the whole's emission holds."""
    if any(notice("attrition_included") in rating.get("warnings", []) for rating in ratings):
        yield Paragraph(say("calc.without_worn"))


def distribution_tables(
    result: Result[CalcAnswer], methods: Mapping[str, EfficiencyRating]
) -> Blocks:
    """The sizes caught and lost, by the first method only: more would bury the answer."""
    name, item = next(iter(methods.items()))
    if "caught_pct" not in item:
        return
    particles = size_table(result["case"])
    columns = {say("column.feed"): particles["mass_pct"]}
    for label, stage in _named_stages(item):
        columns[say("column.caught_at", stage=label)] = stage["caught_pct"]
    columns[say("column.caught")] = item["caught_pct"]
    columns[say("column.escaped")] = item["escaped_pct"]
    shown = ((title, map(decimals(2), values)) for title, values in columns.items())
    yield Heading(say("calc.distributions", method=method_title(name)))
    yield from table_by_columns(
        [(say("column.size"), map(number, particles["diameter_um"])), *shown]
    )
    yield from _without_worn([item])


def _stage_table(methods: Mapping[str, Rating], title: str, figures: Sequence[Figure]) -> Blocks:
    rows = [
        ["" if position else method_title(name), label, *cells_of(figures, stage)]
        for name, item in methods.items()
        for position, (label, stage) in enumerate(_named_stages(item))
    ]
    if rows:
        yield Heading(title)
        header = [say("column.method"), say("column.stage"), *(f.header for f in figures)]
        yield Table(header, rows, left=(0, 1))
        yield from _without_worn(methods.values())


def velocity_table(
    methods: Mapping[str, DropRating], figure: Figure, most: int | None = None
) -> Blocks:
    """`figure` is PASCALS or WATER."""
    if curves := {name: item["curve"] for name, item in methods.items() if "curve" in item}:
        velocities = map(decimals(2), next(iter(curves.values()))["velocity_m_s"])
        columns = ((method_header(name), map(figure.show, curves[name]["pa"])) for name in curves)
        yield Heading(say("calc.curve_water" if figure is WATER else "calc.curve_pa"))
        yield from table_by_columns([(VELOCITY.header, velocities), *columns], most)


def tables_by_stage(numbers: Ratings) -> Blocks:
    figures = [LOADING, CUT, OVERALL, EMISSION]
    yield from _stage_table(numbers["efficiency"], say("calc.stage_efficiency"), figures)
    figures = [VELOCITY, *pressure_figures()]
    yield from _stage_table(numbers["pressure_drop"], say("calc.stage_pressure_drop"), figures)


def leading_stage_table(numbers: Ratings) -> Blocks:
    """Each stage's figures in one row, by the methods that the summary quotes."""
    led = leaders(by_group(numbers)).values()
    stages: dict[str, dict[str, Any]] = {}
    for leader in led:
        for label, stage in _named_stages(leader.rating):
            stages.setdefault(label, {}).update(stage)
    wanted = [LOADING, CUT, OVERALL, EMISSION, VELOCITY, PASCALS]
    if figures := with_values(wanted, stages.values()):
        methods = " + ".join(dict.fromkeys(method_title(leader.name) for leader in led))
        yield Heading(say("conclusion.stages", method=methods))
        yield figure_table(say("column.stage"), stages.items(), figures)
        yield from _without_worn(leader.rating for leader in led)
