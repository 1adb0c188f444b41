"""Alternativas in words, tables and plots. The cases are known by their letters."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import PurePath
from typing import Any

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS, GEOMETRY, PARTICLES
from ciclone_tui.base.case_types import Document, GeometryTable
from ciclone_tui.base.families import family_like
from ciclone_tui.base.fields import Field, by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import Notice, describe, notice
from ciclone_tui.base.rounding import amount
from ciclone_tui.base.seriousness import no_method_holds, of_no_stage
from ciclone_tui.base.text import printable
from ciclone_tui.case.figures import (
    AT_STACK,
    CUT,
    FAN,
    FLOW,
    LIMIT,
    LIMIT_VERDICT,
    LINE_POWER,
    OVERALL,
    PASCALS,
    TOTALS,
    Figure,
    with_values,
)
from ciclone_tui.case.geometry import stage_tables
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.sections.case_sentences import listed
from ciclone_tui.reports.sections.elevation import cyclone_sketches
from ciclone_tui.reports.sections.inputs import full_inputs, parts_of, percentiles_of, table_title
from ciclone_tui.reports.sections.leaders import emission_figure
from ciclone_tui.reports.sections.page_one import Basis, duty_basis, measured_basis, page_one
from ciclone_tui.reports.sections.side_by_side import (
    Row,
    cell_columns,
    figure_rows,
    label_of,
    side_by_side,
)
from ciclone_tui.reports.sections.warnings import merge_extrapolations
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Pairs, Paragraph
from ciclone_tui.reports.toolkit.layout import SHORT_LINES, height, wrapped
from ciclone_tui.reports.toolkit.sketch import Sketch
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, grade_plot
from ciclone_tui.studies.alternatives import (
    COST,
    FIGURES,
    LETTERS,
    ON_FAN,
    PRICED,
    QUESTION,
    TOTAL,
    Alternative,
    AlternativesAnswer,
    DifferingInput,
)
from ciclone_tui.studies.registry import examine
from ciclone_tui.studies.study import Result

Compared = Result[AlternativesAnswer]

# What a short report keeps for its title, its question and its last line.
_FRAME_LINES = 14
# A longer name is given once, above the table, and not over its column.
_MOST_TITLE_LINES = 3


def _letters(chosen: Sequence[bool], start: int = 0) -> str:
    return listed([LETTERS[n] for n, is_chosen in enumerate(chosen, start) if is_chosen])


def _stage(table: GeometryTable) -> str:
    family = table.get("family") or family_like(by_key(table))
    kind = GEOMETRY["family"].show(family) if family else say("alternatives.cyclone")
    size = {"units": table.get("units", 1), "diameter": table["body_diameter_m"]}
    return say("alternatives.stage", kind=kind, **size)


def _contents(result: Compared) -> list[Document]:
    return [file["content"] for file in result["files"]["cases"]]


def _cyclones(result: Compared) -> list[str]:
    return [" + ".join(map(_stage, stage_tables(case).values())) for case in _contents(result)]


def _names(result: Compared) -> list[str]:
    """Those that the user gave; or else the first thing that tells the cases apart."""
    cases = result["results"]["cases"]
    files = [PurePath(case["file"]) for case in cases]
    titles = [case.get("title", "") for case in _contents(result)]
    # An example, or a design held in the app, has a name in place of a file's.
    own = [
        cyclones if f.suffix else f.name
        for f, cyclones in zip(files, _cyclones(result), strict=True)
    ]
    distinct = (names for names in (titles, own) if all(names) and len(set(names)) == len(names))
    usual = next(distinct, [file.stem for file in files])
    return [printable(case.get("name") or name) for case, name in zip(cases, usual, strict=True)]


def _common_figure(cases: Sequence[Alternative]) -> Figure | None:
    """The figure of collection that every case has. Under a limit, it is what the limit is on."""
    figures = [AT_STACK] * all(LIMIT.key in case for case in cases) + [OVERALL, CUT]
    return next((f for f in figures if all(f.of(case) is not None for case in cases)), None)


def _money(numbers: AlternativesAnswer, figure: str) -> str:
    return f"{numbers.get('currency', '')}\xa0{figure}".strip()


def _decision(result: Compared) -> Paragraph:
    """The cheapest case that meets its limit; or else the cleanest, beside the cheapest of all."""
    numbers, cases = result["results"], result["results"]["cases"]
    cost = TOTAL if TOTAL.key in cases[0] else COST

    def best(figure: Figure, among: Sequence[Alternative]) -> tuple[Alternative, str]:
        case = (max if figure.rises else min)(among, key=lambda case: figure.of(case) or 0)
        shown = figure.show(figure.of(case))
        tied = [other in among and figure.show(figure.of(other)) == shown for other in cases]
        name = _names(result)[tied.index(True)]
        return case, _letters(tied) + f" ({name})" * (sum(tied) == 1)

    verdicts = [str(case.get(LIMIT_VERDICT) or "") for case in cases]
    meeting = [case for case in cases if case.get(LIMIT_VERDICT) == "meets"]
    cheapest, which = best(cost, meeting or cases)
    money = _money(numbers, cost.show(cost.of(cheapest)))
    costs = say(f"alternatives.least_{cost.key}", which=which, cost=money)
    if meeting:
        value = AT_STACK.with_unit(AT_STACK.of(cheapest))
        return Paragraph(say("alternatives.choice", costs=costs, value=value), verdict="meets")
    if not (figure := _common_figure(cases)):
        return Paragraph(f"{costs[0].upper()}{costs[1:]}.")
    cleanest, which = best(figure, cases)
    words = {"which": which, "value": figure.with_unit(figure.of(cleanest))}
    finding = say(f"alternatives.best_{figure.key}", **words, costs=costs)
    if not any(verdicts):
        return Paragraph(finding)
    verdict = "exceeds" if set(verdicts) == {"exceeds"} else "cannot_tell"
    return Paragraph(f"{say(f'alternatives.none_{verdict}')} {finding}", verdict=verdict)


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
    yield _decision(result)
    if trust := " ".join(_trust(result["results"]["cases"])):
        yield Paragraph(trust)


def _main_figures(result: Compared) -> list[Figure]:
    cases, first = result["results"]["cases"], _contents(result)[0]
    figures = [AT_STACK] * any("stack" in case for case in _contents(result))
    figures += [OVERALL, emission_figure(first["operation"] | examine(first).derived["operation"])]
    figures += [CUT] * (_common_figure(cases) is CUT)
    power = LINE_POWER if "whole_line" in result["results"] else FAN
    return with_values([FLOW, *figures, PASCALS, power, COST, *PRICED], cases)


def _glance(result: Compared) -> Blocks:
    numbers, names = result["results"], _names(result)
    described = (
        ": ".join(dict.fromkeys(pair)) for pair in zip(names, _cyclones(result), strict=True)
    )
    yield Pairs(zip(LETTERS, described, strict=False))
    titles = [f"{LETTERS[n]}: {name}" for n, name in enumerate(names)]
    room = cell_columns(len(titles))
    if any(
        len(list(wrapped(t, columns=room))) > _MOST_TITLE_LINES or max(map(len, t.split())) > room
        for t in titles
    ):
        titles = list(LETTERS[: len(titles)])
    # The energy's bands only repeat the pressure drop's.
    unbanded = [FAN.key, *[COST.key] * (TOTAL.key in numbers["cases"][0])]
    cases = [
        {**c, "band": by_key(c["band"]) | dict.fromkeys(unbanded, ())} for c in numbers["cases"]
    ]
    yield side_by_side(
        titles, figure_rows(cases, _main_figures(result), numbers.get("currency", ""))
    )


def _warnings(result: Compared) -> Iterator[Notice]:
    """The cases' warnings, each given once with the cases that it is about."""
    cases = result["results"]["cases"]
    beyond = merge_extrapolations(
        w for case in cases for w in case["warnings"] if w["code"] == "extrapolation"
    )
    # What single cyclones share with a series' first stage is one warning.
    unstaged = {w["code"] for case in cases for w in case["warnings"] if "stage" not in w}
    own = []
    for case in cases:
        found = [beyond[0] if w["code"] == "extrapolation" else w for w in case["warnings"]]
        found = [
            of_no_stage(w) if w.get("stage") == 1 and w["code"] in unstaged else w for w in found
        ]
        found += [notice("case_not_rated", reason=case["error"])] if "error" in case else []
        own.append({describe(item): item for item in found})
    for text, item in {text: item for some in own for text, item in some.items()}.items():
        sharing = [text in some for some in own]
        words = "alternatives.cases" if sum(sharing) > 1 else "alternatives.case"
        yield item if all(sharing) else {**item, "among": say(words, which=_letters(sharing))}


def _costs(result: Compared) -> Iterator[str]:
    yield say(f"alternatives.{'whole_line' if 'whole_line' in result['results'] else 'share'}")
    numbers, asked = result["results"], by_key(result["question"])
    hours = number(numbers["hours_per_year"])
    price = _money(numbers, number(numbers["price_per_kwh"]))
    first = by_key(result["files"]["cases"][0]["content"])["operation"]
    stated = {*asked, *first}
    terms = {"hours_per_year": hours, "price_per_kwh": price}
    if "purchase_prices" in asked:
        values = by_key(QUESTION.with_defaults(asked))
        terms |= {key: number(values[key]) for key in ("years", "interest_pct")}
    for key, value in terms.items():
        words = say(f"alternatives.{key}", value=value)
        yield words if key in stated else say("alternatives.assumed", term=words)


def _basis(result: Compared) -> Basis:
    """The first case's duty: a warning says so if the others differ from it."""
    cases, (first, *_) = result["results"]["cases"], _contents(result)
    whose = any(item["code"] == "alternatives_duties" for item in result["results"]["warnings"])
    for label, words in duty_basis(first, examine(first).derived):
        yield label + f" ({LETTERS[0]})" * whose, words
    held = [
        list(measured_basis(case, examine(case).derived, predicted=True))
        for case in _contents(result)
    ]
    for label, words in dict.fromkeys(rows[0] for rows in held):
        sharing = [rows[0][1] == words for rows in held]
        yield label if all(sharing) else f"{label} ({_letters(sharing)})", words
    names = (case[key] for case in cases for key in ("efficiency_method", "pressure_drop_method"))
    methods = [listed(list(dict.fromkeys(map(method_title, names))))]
    if any(healthy := [case["from_healthy"] for case in cases]):
        methods.append(say("alternatives.healthy", which=_letters(healthy)))
    yield say("column.method"), "; ".join(methods)
    if any(on_fan := [FLOW.key in case for case in cases]):
        yield say("section.fan"), say("alternatives.on_fan", which=_letters(on_fan))
    yield say("alternatives.costs"), "; ".join(_costs(result))


def _difference(figure: Figure, case: Alternative) -> str:
    if not (change := case["difference"].get(figure.key)):
        return "-" if change is None else say("alternatives.same")
    size = amount(abs(change)) if figure is OVERALL else figure.show(abs(change))
    words = say("alternatives.more" if change > 0 else "alternatives.less", size=size)
    doubtful = case["bands_overlap"].get(figure.key)
    return say("alternatives.doubtful", difference=words) if doubtful else words


def _difference_table(result: Compared, figures: Sequence[Figure]) -> Blocks:
    cases, currency = result["results"]["cases"], result["results"].get("currency", "")
    rows = []
    for figure in figures:
        unit = say("alternatives.points") if figure is OVERALL else figure.shown_unit or currency
        rows.append([label_of(figure.label, unit), *(_difference(figure, c) for c in cases[1:])])
    yield Heading(say("alternatives.differences"))
    yield side_by_side(LETTERS[1 : len(cases)], rows)
    if any(any(case["bands_overlap"].values()) for case in cases[1:]):
        yield Paragraph(say("alternatives.overlap"))


def _size_rows(tables: Sequence[Any]) -> Iterator[Row]:
    """Which cases share a size table, and each table's percentiles."""
    owners = (LETTERS[tables.index(sizes)] if sizes else "-" for sizes in tables)
    yield ["  " + say("alternatives.same_table"), *owners]
    found = [percentiles_of(sizes) if sizes else {} for sizes in tables]
    for key in max(found, key=len):
        yield [f"  {key.upper()} (µm)", *(own.get(key, "-") for own in found)]


def _values(field: Field, values: Sequence[Any]) -> list[str]:
    """Rounded, unless that would hide how they differ."""
    exact = ["-" if value is None else field.show(value) for value in values]
    cells = zip(values, exact, strict=True)
    short = [field.rounded(value) if isinstance(value, float) else text for value, text in cells]
    return short if len(set(short)) == len(set(exact)) else exact


def _input_rows(differing: Iterable[DifferingInput]) -> Iterator[Row]:
    sections, heading = {section.name: section for section in CYCLONE_SECTIONS}, ""
    for item in differing:
        path, _, key = item["key"].rpartition(".")
        if (path or key) != heading:
            heading = path or key
            yield [table_title(heading), *[""] * len(item["values"])]
        if item["key"] == PARTICLES.name:
            yield from _size_rows(item["values"])
        else:
            field = sections[path.partition(".")[0]][key]
            label = label_of(" ".join(field.label.split()), field.shown_unit)
            yield [f"  {label}", *_values(field, item["values"])]


def _input_table(differing: Sequence[DifferingInput], left_out: int = 0) -> Blocks:
    if differing or left_out:
        yield Heading(say("alternatives.inputs"))
    if differing:
        yield side_by_side(LETTERS[: len(differing[0]["values"])], _input_rows(differing))
    if left_out:
        yield Paragraph(say("alternatives.more_inputs", count=left_out))


def _body(result: Compared) -> Blocks:
    differing = result["results"]["differing_inputs"]
    blocks = list(_difference_table(result, _main_figures(result)))
    room = SHORT_LINES - _FRAME_LINES - height(*page_one(result, VIEW).blocks(), *blocks)
    # What only follows from other inputs gives way first.
    wanted = sorted(differing, key=lambda item: item["derived"])
    for count in range(len(wanted), -1, -1):
        shown = [item for item in differing if item in wanted[:count]]
        inputs = list(_input_table(shown, len(differing) - count))
        if height(*inputs) <= room:
            break
    yield from (*blocks, *inputs)


def _details(result: Compared) -> Blocks:
    cases, currency = result["results"]["cases"], result["results"].get("currency", "")
    figures = with_values((*FIGURES, *PRICED, *ON_FAN), cases)
    yield Heading(say("alternatives.results"))
    yield side_by_side(LETTERS[: len(cases)], figure_rows(cases, figures, currency))
    yield from _difference_table(result, figures)
    yield from _input_table(result["results"]["differing_inputs"])
    for position, file in enumerate(result["files"]["cases"]):
        which = say("alternatives.case", which=LETTERS[position])
        parts = parts_of(file["content"], CYCLONE_SECTIONS, {})
        yield from full_inputs([part._replace(title=f"{which}: {part.title}") for part in parts])


def _rows(result: Compared) -> Rows:
    released = [figure for figure in FIGURES if figure not in TOTALS]
    keys = [figure.key for figure in released]
    plain = ["title", "file", *keys, LIMIT.key, LIMIT_VERDICT]
    later = ["name", *(figure.key for figure in (*PRICED, *ON_FAN, *TOTALS))]
    ends = ("low", "high", "difference")
    yield [*plain, *(f"{key}_{end}" for key in keys for end in ends), *later]
    for case in result["results"]["cases"]:
        differences = case.get("difference", {})
        more = [(*(f.band_of(case) or (None, None)), differences.get(f.key)) for f in released]
        yield [*map(case.get, plain), *chain(*more), *map(case.get, later)]


def _plots(result: Compared) -> list[Plot]:
    numbers = result["results"]
    named = list(zip(_choices(result)[1:], numbers["cases"], strict=True))
    along = numbers["curve_diameter_um"]
    curves = [Series(name, along[: len(c["curve_pct"])], c["curve_pct"]) for name, c in named]
    return [grade_plot(say("plot.efficiency"), curves)]


def _choices(result: Compared) -> list[str]:
    return ["", *(f"{LETTERS[n]}: {name}" for n, name in enumerate(_names(result)))]


def _sketches(result: Compared) -> list[Sketch]:
    named = zip(_contents(result), _choices(result)[1:], strict=True)
    drawn: dict[str, Sketch] = {}
    for sketch in (sketch for case, name in named for sketch in cyclone_sketches(case, name)):
        # A stage that several cases share is drawn once.
        drawn.setdefault(repr(sketch[1:]), sketch)
    return list(drawn.values())


VIEW: View[AlternativesAnswer] = View(
    _body,
    _rows,
    _plots,
    _choices,
    _sketches,
    summary=_summary,
    glance=_glance,
    basis=_basis,
    details=_details,
    warnings=_warnings,
    void=lambda result: no_method_holds(_warnings(result)),
)
