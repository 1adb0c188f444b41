"""The report of `sensitivity`: which input matters most, and what to measure first."""

from collections.abc import Iterator
from functools import partial

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS
from ciclone_tui.base.fields import Field, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import AT_STACK, EMISSION, LIMIT, PASCALS, Figure
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.figure_bars import figure_blocks
from ciclone_tui.reports.sections.inputs import table_title
from ciclone_tui.reports.sections.main_figures import collection_and_drop
from ciclone_tui.reports.sections.rating_tables import titled
from ciclone_tui.reports.sections.side_by_side import side_by_side
from ciclone_tui.reports.toolkit.blocks import Blocks, ByMedium, Heading, Paragraph
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.tornado import tornado_lines
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, Tornado, View
from ciclone_tui.studies.sensitivity import (
    FIGURES,
    LEAST_DEGREES,
    MEDIAN,
    OF_DUTY,
    Moved,
    SensitivityAnswer,
    swing,
)
from ciclone_tui.studies.study import Result

_MOST_BARS, _MOST_ROWS = 9, 12
# A bar shorter than this share of the longest is left out of the plot.
_NEGLIGIBLE = 1e-3


def _field(moved: Moved) -> Field:
    name, key = moved["table"].partition(".")[0], moved["key"].rpartition(".")[2]
    return MEDIAN if key == MEDIAN.key else next(s for s in CYCLONE_SECTIONS if s.name == name)[key]


def _label(moved: Moved) -> str:
    label = " ".join(_field(moved).label.split())
    return f"{table_title(moved['table'])}: {label}" if "." in moved["key"] else label


def _range(field: Field, ends: list[float]) -> str:
    return f"{between(ends, lambda end: field.rounded(end, 3))} {field.shown_unit}"


def _figures(numbers: SensitivityAnswer) -> list[Figure]:
    return [figure for figure in FIGURES if figure.key in (numbers["ranked_by"], PASCALS.key)]


def _strongest(numbers: SensitivityAnswer, figure: Figure) -> list[Moved]:
    """Of the duty alone: no one doubts a dimension by as much, and its bar would dwarf the rest."""
    inputs = (moved for moved in numbers["inputs"] if moved["table"] in OF_DUTY)
    swings = [(swing(figure, numbers["base"], moved), moved) for moved in inputs]
    swings.sort(key=lambda pair: -pair[0])
    return [moved for size, moved in swings if size > _NEGLIGIBLE * swings[0][0]]


def _plots(result: Result[SensitivityAnswer]) -> list[Plot]:
    numbers, plots = result["results"], []
    for figure in _figures(numbers):
        band = figure.band_of(numbers["base"])
        series = [Series(say("tornado.band"), band, (), "band")] if band and all(band) else []
        strongest = _strongest(numbers, figure)[:_MOST_BARS]
        series += [Series(_label(moved), by_key(moved)[figure.key], ()) for moved in strongest]
        title = say("tornado.title", change=numbers["change_pct"])
        plot = Plot(title, titled(figure), "", series)
        tornado = Tornado(numbers["base"][figure.key], figure.show)
        plots += [plot._replace(tornado=tornado)] if series else []
    return plots


def _drawn(plots: list[Plot]) -> Blocks:
    """A PDF has the plots as pictures."""
    for plot in plots:
        yield ByMedium(["", *tornado_lines(plot, WIDTH, _MOST_BARS + 3), ""])


def _glance(result: Result[SensitivityAnswer]) -> Blocks:
    """As text, the first plot has today's figure and its band."""
    base = result["results"]["base"]
    yield ByMedium([], list(figure_blocks(collection_and_drop(result, base, base))))
    yield from _drawn(_plots(result)[:1])


def _summary(result: Result[SensitivityAnswer]) -> Blocks:
    numbers, sentences = result["results"], []
    for figure in _figures(numbers):
        for moved in _strongest(numbers, figure)[:1]:
            base = numbers["base"][figure.key]
            values = sorted(filter(None, [base, *by_key(moved)[figure.key]]))
            words = {"name": _label(moved), "span": between(values[:1] + values[-1:], figure.show)}
            sentences.append(
                say("sensitivity.most", figure=figure.label, **words, unit=figure.shown_unit)
            )
    yield Paragraph(" ".join(sentences) or say("sensitivity.nothing"))
    yield Paragraph(" ".join(_advice(numbers)))


def _advice(numbers: SensitivityAnswer) -> Iterator[str]:
    figure, base = _figures(numbers)[0], numbers["base"]
    first = next((m for m in numbers["inputs"] if m["key"] == numbers["measure_first"]), None)
    if not first:
        return
    low, high = figure.band_of(base) or (None, None)
    if figure.needs and any(item["code"] == "band_too_wide" for item in numbers["warnings"]):
        advice = "result"
    elif low is None or high is None:
        advice = "unbanded"
    elif high - low <= swing(figure, base, first):
        advice = "input"
    else:
        advice = "measured" if numbers["calibrated"] else "result"
    measurable = PASCALS if figure is PASCALS else EMISSION
    # One analysis gives both the median and the spread.
    name = say("sensitivity.sizes") if first["table"] == "particles" else _label(first)
    yield say(f"sensitivity.measure_{advice}", name=name, what=measurable.label.lower())


def _across_the_limit(numbers: SensitivityAnswer) -> Blocks:
    limit, now = LIMIT.of(numbers["base"]), AT_STACK.of(numbers["base"])
    if limit and now is not None and numbers["ranked_by"] == EMISSION.key:
        inputs = _strongest(numbers, AT_STACK)
        ends = [(moved, filter(None, by_key(moved)[AT_STACK.key])) for moved in inputs]
        names = [_label(m) for m, own in ends if any((end > limit) != (now > limit) for end in own)]
        words = {"value": AT_STACK.show(now), "limit": limit, "names": listed(names)}
        yield Paragraph(say("sensitivity.across" if names else "sensitivity.none_across", **words))


def _body(result: Result[SensitivityAnswer], most: int | None = _MOST_ROWS) -> Blocks:
    numbers, figures = result["results"], _figures(result["results"])
    yield from _drawn(_plots(result)[1:])
    rows = [
        [
            _label(moved),
            _range(_field(moved), moved["values"]),
            *(" / ".join(map(f.show, by_key(moved)[f.key])) for f in figures),
        ]
        for moved in numbers["inputs"]
    ]
    titles = [say("sensitivity.moved"), *map(titled, figures)]
    yield Heading(say("sensitivity.each"))
    yield side_by_side(titles, rows[:most])
    if most and rows[most:]:
        yield Paragraph(say("sensitivity.weaker", count=len(rows) - most))
    yield Paragraph(say("sensitivity.how", degrees=LEAST_DEGREES))
    if any(None in by_key(moved)[f.key] for moved in numbers["inputs"] for f in figures):
        yield Paragraph(say("sensitivity.impossible"))
    if numbers["calibrated"]:
        yield Paragraph(say("sensitivity.calibrated"))
    yield Heading(say("sensitivity.measure"))
    yield from _across_the_limit(numbers)
    yield Paragraph(" ".join([*_advice(numbers), say("sensitivity.own_doubt")]))


def _rows(result: Result[SensitivityAnswer]) -> Rows:
    keys = ["values", *(figure.key for figure in FIGURES)]
    yield ["key", "value", *(f"{key}_{end}" for key in keys for end in ("lowered", "raised"))]
    for moved in result["results"]["inputs"]:
        yield [moved["key"], moved["value"], *(end for key in keys for end in by_key(moved)[key])]


VIEW = View(
    _body,
    _rows,
    _plots,
    summary=_summary,
    details=partial(_body, most=None),
    glance=_glance,
)
