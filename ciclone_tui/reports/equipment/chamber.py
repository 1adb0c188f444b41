"""The report of `chamber`: the box, then both flow patterns by full drag and by Stokes's law."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import cast

from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of
from ciclone_tui.base.rounding import amount
from ciclone_tui.case.figures import CUT, OVERALL, collection_figures, with_later_keys, with_values
from ciclone_tui.reports.sections.figure_bars import glance
from ciclone_tui.reports.sections.main_figures import decision
from ciclone_tui.reports.sections.rating_tables import figure_table
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph, Table, table_by_columns
from ciclone_tui.reports.toolkit.layout import choice_lines
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, grade_plot
from ciclone_tui.studies.chamber import SIDES, BoxRating, ChamberAnswer, ChamberQuestion, Design
from ciclone_tui.studies.study import Result

_MOST_ROWS = 20


def _ratings(numbers: ChamberAnswer) -> Iterator[tuple[str, str, BoxRating]]:
    """Flow pattern, drag law and figures; the box's own pattern by full drag comes first."""
    own = numbers["chamber"]["mixing"]
    patterns = sorted(numbers["efficiency"].items(), key=lambda pair: pair[0] != own)
    yield from ((mixing, "full", item) for mixing, item in patterns)
    yield from ((mixing, "stokes", item["stokes"]) for mixing, item in patterns)


def _name(mixing: str, drag: str) -> str:
    return say(f"chamber.by_{drag}", mixing=mixing)


def _design_table(designs: list[Design], sides: Mapping[str, str]) -> Table:
    """`sides` has the header of each key."""
    rows = ([say(f"choice.{d['mixing']}"), *(amount(by_key(d)[k]) for k in sides)] for d in designs)
    return Table([say("field.mixing"), *sides.values()], rows)


def _sides() -> dict[str, str]:
    return {key: f"{say(f'field.{key}')} (m)" for key in SIDES}


def _sizing(result: Result[ChamberAnswer]) -> Blocks:
    question, designs = cast(ChamberQuestion, result["question"]), result["results"]["designs"]
    percent = question.get("target_pct", 100)
    shown = number(percent, figures=9)
    if "target_size_um" in question:
        title = say("chamber.for_size", percent=shown, size=question["target_size_um"])
    else:
        title = say("chamber.for_feed", percent=shown)
    yield Heading(title)
    yield _design_table(designs, _sides() | {"stokes_length_m": say("chamber.stokes_length")})
    if percent == 100:
        yield Paragraph(say("chamber.never_all"))


def _by_size(numbers: ChamberAnswer, most: int | None = None) -> Blocks:
    columns: dict[str, Iterator[str]] = {
        say("column.size"): map(number, numbers["diameter_um"]),
        say("chamber.terminal"): map(amount, numbers["terminal_velocity_m_s"]),
        say("chamber.stokes"): map(amount, numbers["stokes_velocity_m_s"]),
    }
    for mixing, drag, item in _ratings(numbers):
        title = _name(mixing, drag).replace(",", "").replace(" ", "\n") + "\n(%)"
        columns[title] = (number(value, 1) for value in item["grade_pct"])
    yield Heading(say("chamber.by_size"))
    yield from table_by_columns(columns.items(), most)


def _summary(result: Result[ChamberAnswer]) -> Blocks:
    numbers = result["results"]
    box, mixing = numbers["chamber"], numbers["chamber"]["mixing"]
    words = {key: amount(box[key]) for key in SIDES}
    words["velocity"] = amount(numbers["gas_velocity_m_s"])
    opening = say("chamber.sized" if numbers["designs"] else "chamber.rated", **words)
    yield from [] if numbers["designs"] else decision(result)
    yield Paragraph(opening)
    other = next(item for name, item in numbers["efficiency"].items() if name != mixing)
    figure = CUT if OVERALL.of(other) is None else OVERALL
    value = f"{figure.label.lower()} = {figure.with_unit(figure.of(other))}"
    yield Paragraph(f"{say(f'chamber.trust_{mixing}', other=value)} {say('chamber.theory')}")


def _body(result: Result[ChamberAnswer], most: int | None = _MOST_ROWS) -> Blocks:
    numbers = result["results"]
    if numbers["designs"]:
        yield from _sizing(result)
    sides = {key: amount(numbers["chamber"][key]) for key in SIDES}
    yield Heading(say("chamber.box", **sides, velocity=amount(numbers["gas_velocity_m_s"])))
    ratings = list(_ratings(numbers))
    figures = [CUT, *with_values(collection_figures(without=[CUT]), [ratings[0][2]])]
    named = ((_name(mixing, drag), item) for mixing, drag, item in ratings)
    yield figure_table(say("field.mixing"), named, figures)
    yield Paragraph(say("chamber.patterns"))
    if numbers["stokes_limit_um"]:
        yield Paragraph(say("chamber.stokes_limit", size=amount(numbers["stokes_limit_um"])))
    if "particles" not in result["case"]:
        yield Paragraph(say("calc.no_feed"))
    yield from _by_size(numbers, most)


def _rows(result: Result[ChamberAnswer]) -> Rows:
    numbers = result["results"]
    figures = ("cut_diameter_um", "overall_pct", "emission_g_m3", "emission_kg_h")
    by_size = ("diameter_um", "settling_velocity_m_s", "grade_pct")
    keys = with_later_keys(["mixing", "drag", *SIDES, *figures, *by_size, "warnings"])
    yield keys
    box = {**numbers["chamber"], "warnings": codes_of(numbers["warnings"])}
    for mixing, drag, item in _ratings(numbers):
        speeds = numbers["stokes_velocity_m_s" if drag == "stokes" else "terminal_velocity_m_s"]
        for values in zip(numbers["diameter_um"], speeds, item["grade_pct"], strict=True):
            cells = {**box, **item, "mixing": mixing, "drag": drag}
            yield [(cells | dict(zip(by_size, values, strict=True))).get(key) for key in keys]


def _plots(result: Result[ChamberAnswer]) -> list[Plot]:
    numbers = result["results"]
    sizes = numbers["curve_diameter_um"]
    series = [
        Series(_name(mixing, drag), sizes, item["curve_pct"])
        for mixing, drag, item in _ratings(numbers)
    ]
    plot = grade_plot(say("plot.efficiency"), series)
    return [plot._replace(x_range=(sizes[0], sizes[-1]), window=None)]


def _choices(result: Result[ChamberAnswer]) -> list[str]:
    designs = result["results"]["designs"]
    return choice_lines(_design_table(designs, _sides())) if designs else []


VIEW = View(
    _body,
    _rows,
    _plots,
    _choices,
    summary=_summary,
    glance=glance,
    details=partial(_body, most=None),
)
