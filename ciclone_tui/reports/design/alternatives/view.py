"""Alternativas in words, tables and plots. The cases are known by their letters."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import cast

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS, GEOMETRY
from ciclone_tui.base.case_types import GeometryTable
from ciclone_tui.base.families import family_like
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import Notice, describe, notice
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.case.figures import (
    AT_STACK,
    CUT,
    FAN,
    LIMIT,
    LIMIT_VERDICT,
    OVERALL,
    PASCALS,
    Figure,
    with_values,
)
from ciclone_tui.case.geometry import stage_tables
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.design.alternatives import tables
from ciclone_tui.reports.report import opening
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.elevation import cyclone_sketches
from ciclone_tui.reports.sections.inputs import full_inputs, parts_of
from ciclone_tui.reports.sections.summary import banded, emission_figure
from ciclone_tui.reports.toolkit.blocks import Blocks, Footnotes, Heading, Pairs, Paragraph
from ciclone_tui.reports.toolkit.layout import SHORT_LINES, WIDTH, text_lines
from ciclone_tui.reports.toolkit.sketch import Sketch
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.alternatives import (
    COST,
    FIGURES,
    LETTERS,
    Alternative,
    AlternativesAnswer,
    AlternativesQuestion,
    DifferingInput,
)
from ciclone_tui.studies.study import Result

Compared = Result[AlternativesAnswer]

# What a short report keeps for its title, its question and its last line.
_FRAME_LINES = 10
_FILE_COLUMNS = 32


def _letters(chosen: Sequence[bool], start: int = 0) -> str:
    return listed([LETTERS[n] for n, is_chosen in enumerate(chosen, start) if is_chosen])


def _file_name(case: Alternative) -> str:
    return shorten(printable(PurePath(case["file"]).name), _FILE_COLUMNS)


def _shared_title(result: Compared) -> str:
    titles = {file["content"].get("title", "") for file in result["files"]["cases"]}
    return "" if len(titles) > 1 else titles.pop()


def _stage(table: GeometryTable) -> str:
    family = table.get("family") or family_like(by_key(table))
    kind = GEOMETRY["family"].show(family) if family else say("alternatives.cyclone")
    size = {"units": table.get("units", 1), "diameter": table["body_diameter_m"]}
    return say("alternatives.stage", kind=kind, **size)


def _names(result: Compared, columns: int = WIDTH - 8) -> Iterator[str]:
    """Each case's file, then its title; or its cyclones, if no title tells it from the others."""
    for case, file in zip(result["results"]["cases"], result["files"]["cases"], strict=True):
        name, title = _file_name(case), file["content"].get("title")
        if not title or _shared_title(result):
            title = " + ".join(map(_stage, stage_tables(file["content"]).values()))
        yield f"{name}: {shorten(printable(title), columns - len(name) - 2)}"


def _common_figure(cases: Sequence[Alternative]) -> Figure | None:
    """The figure of collection that every case has."""
    return next((f for f in (OVERALL, CUT) if all(f.of(c) is not None for c in cases)), None)


def _best(cases: Sequence[Alternative], figure: Figure) -> tuple[Alternative, str]:
    """The best case by this figure, and its letter with those of any that equal it."""
    best = (max if figure.rises else min)(cases, key=lambda case: figure.of(case) or 0)
    return best, _letters([figure.of(case) == figure.of(best) for case in cases])


def _findings(numbers: AlternativesAnswer) -> Iterator[str]:
    cases = numbers["cases"]
    if figure := _common_figure(cases):
        best, which = _best(cases, figure)
        yield say(f"alternatives.best_{figure.key}", which=which, value=banded(figure, best))
    best, which = _best(cases, FAN)
    figures = {"power": FAN.with_unit(best["fan_kw"]), "cost": COST.show(COST.of(best))}
    basis = {"hours": number(numbers["hours_per_year"]), "price": number(numbers["price_per_kwh"])}
    yield say("alternatives.cheapest", which=which, **figures, **basis)
    verdicts = [case.get(LIMIT_VERDICT) for case in cases]
    for verdict in ("meets", "exceeds", "cannot_tell"):
        if verdict in verdicts:
            yield say(f"alternatives.{verdict}", which=_letters([v == verdict for v in verdicts]))


def _trust(cases: Sequence[Alternative]) -> Iterator[str]:
    doubted = False
    for figure in filter(None, (_common_figure(cases), PASCALS)):
        found = [
            case["bands_overlap"].get(figure.key) if case["difference"][figure.key] else "equal"
            for case in cases[1:]
        ]
        for overlap, words in ((True, "within"), (False, "beyond"), (None, "unbanded")):
            if overlap in found:
                which = _letters([each is overlap for each in found], start=1)
                yield say(f"alternatives.{words}", figure=figure.label.lower(), which=which)
        doubted = doubted or True in found
    if doubted:
        yield say("alternatives.shared_error")


def _summary(result: Compared) -> Blocks:
    cases = result["results"]["cases"]
    yield Paragraph(" ".join(_findings(result["results"])))
    yield Pairs(zip(LETTERS, _names(result), strict=False))
    if title := _shared_title(result):
        yield Paragraph(say("alternatives.all_of", title=shorten(printable(title), 2 * WIDTH)))
    if trust := " ".join(_trust(cases)):
        yield Paragraph(trust)


def _warnings(result: Compared) -> Iterator[Notice]:
    """The cases' warnings, each given once with the cases that it is about."""
    cases = result["results"]["cases"]
    own = [
        {describe(item): item for item in case["warnings"]}
        | (
            {case["error"]: notice("case_not_rated", reason=case["error"])}
            if "error" in case
            else {}
        )
        for case in cases
    ]
    for text, item in {text: item for some in own for text, item in some.items()}.items():
        sharing = [text in some for some in own]
        words = "alternatives.cases" if sum(sharing) > 1 else "alternatives.case"
        yield item if all(sharing) else {**item, "among": say(words, which=_letters(sharing))}


def _basis(result: Compared) -> Blocks:
    numbers, cases = result["results"], result["results"]["cases"]
    names = (case[key] for case in cases for key in ("efficiency_method", "pressure_drop_method"))
    words = [say("alternatives.methods", methods=list(dict.fromkeys(map(method_title, names))))]
    if any(healthy := [case["from_healthy"] for case in cases]):
        words.append(say("alternatives.healthy", which=_letters(healthy)))
    words.append(say("alternatives.cost_basis"))
    if "hours_per_year" not in cast(AlternativesQuestion, result["question"]):
        words.append(say("alternatives.assumed_hours", hours=number(numbers["hours_per_year"])))
    if "price_per_kwh" not in cast(AlternativesQuestion, result["question"]):
        words.append(say("alternatives.assumed_price", price=number(numbers["price_per_kwh"])))
    yield Paragraph(" ".join(words))


def _figure_tables(result: Compared, figures: Sequence[Figure], bands: Sequence[Figure]) -> Blocks:
    cases = result["results"]["cases"]
    figures = with_values(figures, cases)
    yield Heading(say("alternatives.results"))
    yield from tables.side_by_side(tables.result_rows(cases, figures, bands), len(cases))
    yield from _basis(result)
    yield Heading(say("alternatives.differences"))
    yield from tables.side_by_side(tables.difference_rows(cases, figures), len(cases))
    if any(any(case["bands_overlap"].values()) for case in cases[1:]):
        yield Paragraph(say("alternatives.overlap"), f"{tables.OVERLAP_MARK} ")


def _input_table(differing: Sequence[DifferingInput], left_out: int = 0) -> Blocks:
    if differing or left_out:
        yield Heading(say("alternatives.inputs"))
    if differing:
        yield from tables.side_by_side(tables.input_rows(differing), len(differing[0]["values"]))
    if left_out:
        yield Paragraph(say("alternatives.more_inputs", count=left_out))


def _body(result: Compared, _: Footnotes) -> Blocks:
    emission = emission_figure(result["files"]["cases"][0]["content"]["operation"])
    banded_figures = (OVERALL, CUT, emission, AT_STACK, PASCALS)
    blocks = list(_figure_tables(result, (*banded_figures, FAN, COST), (*banded_figures, COST)))
    differing = result["results"]["differing_inputs"]
    warnings = [*result["results"]["warnings"], *_warnings(result)]
    room = (
        SHORT_LINES
        - _FRAME_LINES
        - len(text_lines([*opening(_summary(result), warnings, False), *blocks]))
    )
    # What only follows from other inputs gives way first.
    wanted = sorted(differing, key=lambda item: item["derived"])
    for count in range(len(wanted), -1, -1):
        shown = [item for item in differing if item in wanted[:count]]
        inputs = list(_input_table(shown, len(differing) - count))
        if len(text_lines(inputs)) <= room:
            break
    yield from (*blocks, *inputs)


def _details(result: Compared, _: Footnotes) -> Blocks:
    yield from _figure_tables(result, FIGURES, FIGURES)
    yield from _input_table(result["results"]["differing_inputs"])
    for position, file in enumerate(result["files"]["cases"]):
        which = say("alternatives.case", which=LETTERS[position])
        parts = parts_of(file["content"], CYCLONE_SECTIONS, {})
        yield from full_inputs([part._replace(title=f"{which}: {part.title}") for part in parts])


def _rows(result: Compared) -> Rows:
    keys = [figure.key for figure in FIGURES]
    plain = ["title", "file", *keys, LIMIT.key, LIMIT_VERDICT]
    yield [*plain, *(f"{key}_{end}" for key in keys for end in ("low", "high", "difference"))]
    for case in result["results"]["cases"]:
        differences = case.get("difference", {})
        more = [(*(f.band_of(case) or (None, None)), differences.get(f.key)) for f in FIGURES]
        yield [*map(case.get, plain), *(cell for cells in more for cell in cells)]


def _plots(result: Compared) -> list[Plot]:
    numbers = result["results"]
    named = [(f"{_file_name(c)} ({LETTERS[n]})", c) for n, c in enumerate(numbers["cases"])]
    along = numbers["curve_diameter_um"]
    curves = [Series(name, along[: len(c["curve_pct"])], c["curve_pct"]) for name, c in named]
    cuts = [cut for _, case in named if (cut := CUT.of(case))] or [0.4, 16]
    window = (max(min(cuts) / 4, along[0]), min(max(cuts) * 8, along[-1]))
    labels = say("plot.efficiency"), say("plot.size"), say("plot.percent_collected")
    plots = [Plot(*labels, curves, log_x=True, x_range=window, y_range=(0, 100))]
    if figure := _common_figure(numbers["cases"]):
        points = [Series(name, [c["fan_kw"]], [figure.of(c)], "points") for name, c in named]
        axes = (f"{each.label} ({each.unit})" for each in (FAN, figure))
        plots.append(Plot(say("alternatives.trade"), next(axes), next(axes), points))
    return plots


def _choices(result: Compared) -> list[str]:
    return ["", *(f"{LETTERS[n]}  {name}" for n, name in enumerate(_names(result, 64)))]


def _sketches(result: Compared) -> list[Sketch]:
    return [
        sketch
        for position, file in enumerate(result["files"]["cases"])
        for sketch in cyclone_sketches(
            file["content"], say("alternatives.case", which=LETTERS[position])
        )
    ]


VIEW = View(
    _body,
    _rows,
    _plots,
    _choices,
    _sketches,
    summary=_summary,
    details=_details,
    warnings=_warnings,
)
