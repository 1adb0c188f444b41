"""Tables of the methods' figures: by method, by particle size, by stage and by velocity."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import between, span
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
    Table,
    thinned_table,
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


def figure_table(
    titles: Sequence[str], figures: Sequence[Figure], rows: Iterable[tuple[Sequence[str], Holder]]
) -> Table:
    """Each row is its labels, under `titles`, and then the figures of its rating."""
    cells = ([*labels, *(f.show(f.of(rating)) for f in figures)] for labels, rating in rows)
    return Table([*titles, *(f.header for f in figures)], cells, left=tuple(range(len(titles))))


def method_table(
    methods: Mapping[str, Rating], figures: Sequence[Figure], notes: Footnotes
) -> Blocks:
    """One row for each method, and one more for a band. Empty columns are left out."""
    figures = with_values(figures, methods.values()) or figures[:1]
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
    yield Table(header, rows, left=(0, len(header) - 1))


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


def _by_size(
    title: str, sizes: Sequence[float], columns: dict[str, list[str]], most: int | None = None
) -> Blocks:
    yield Heading(title)
    rows = zip(map(number, sizes), *columns.values(), strict=True)
    yield from thinned_table([say("column.size"), *columns], rows, most)


def grade_table(
    result: Result[CalcAnswer], methods: Mapping[str, EfficiencyRating], most: int | None = None
) -> Blocks:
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
    yield from _by_size(say("calc.grade"), sizes, columns, most)


def _named_stages(item: Holder) -> Iterator[tuple[str, Holder]]:
    """Each stage with its name. A chamber takes no number, as in the warnings and the form."""
    numbers = count(1)
    for stage in item.get("stages", []):
        boxed = stage.get("equipment") == "chamber"
        yield say("column.chamber") if boxed else say("column.cyclone", number=next(numbers)), stage


def distribution_tables(
    result: Result[CalcAnswer], methods: Mapping[str, EfficiencyRating], most: int | None = None
) -> Blocks:
    """The sizes caught and lost, by the first method only: more would bury the answer."""
    name, item = next(iter(methods.items()))
    if "caught_pct" not in item:
        return
    particles = size_table(result["case"])
    columns = {say("column.feed"): particles["mass_pct"]}
    for label, stage in _named_stages(item):
        columns[say("column.caught_at", stage=label)] = stage["caught_pct"]
    columns |= {
        say("column.caught"): item["caught_pct"],
        say("column.escaped"): item["escaped_pct"],
    }
    shown = {title: [number(value, 2) for value in values] for title, values in columns.items()}
    title = say("calc.distributions", method=method_title(name))
    yield from _by_size(title, particles["diameter_um"], shown, most)


def _stage_table(methods: Mapping[str, Rating], title: str, figures: Sequence[Figure]) -> Blocks:
    rows = [
        (["" if position else method_title(name), label], stage)
        for name, item in methods.items()
        for position, (label, stage) in enumerate(_named_stages(item))
    ]
    if rows:
        yield Heading(title)
        yield figure_table([say("column.method"), say("column.stage")], figures, rows)


def velocity_table(
    methods: Mapping[str, DropRating], figure: Figure, most: int | None = None
) -> Blocks:
    """`figure` is PASCALS or WATER."""
    curves = {
        method_header(name): item["curve"] for name, item in methods.items() if "curve" in item
    }
    if curves:
        velocities = [number(v, 2) for v in next(iter(curves.values()))["velocity_m_s"]]
        yield Heading(say("calc.curve_water" if figure is WATER else "calc.curve_pa"))
        columns = (map(figure.show, curve["pa"]) for curve in curves.values())
        rows = zip(velocities, *columns, strict=True)
        yield from thinned_table([VELOCITY.header, *curves], rows, most)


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
        rows = (([label], stage) for label, stage in stages.items())
        yield figure_table([say("column.stage")], figures, rows)
