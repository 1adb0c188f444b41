"""The tables of Alternativas that show how its cases differ, in figures and in inputs."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS, PARTICLES
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount
from ciclone_tui.case.figures import OVERALL, Figure
from ciclone_tui.reports.sections.inputs import percentiles_of, table_title
from ciclone_tui.reports.sections.side_by_side import Row, label_of, side_by_side
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph
from ciclone_tui.studies.alternatives import (
    LETTERS,
    Alternative,
    AlternativesAnswer,
    DifferingInput,
)
from ciclone_tui.studies.study import Result


def _difference(figure: Figure, case: Alternative) -> str:
    if not (change := case["difference"].get(figure.key)):
        return "-" if change is None else say("alternatives.same")
    size = amount(abs(change)) if figure is OVERALL else figure.show(abs(change))
    words = say("alternatives.more" if change > 0 else "alternatives.less", size=size)
    doubtful = case["bands_overlap"].get(figure.key)
    return say("alternatives.doubtful", difference=words) if doubtful else words


def _difference_rows(
    cases: Sequence[Alternative], figures: Sequence[Figure], currency: str
) -> Iterator[Row]:
    for figure in figures:
        unit = say("alternatives.points") if figure is OVERALL else figure.shown_unit or currency
        yield [label_of(figure.label, unit), *(_difference(figure, case) for case in cases[1:])]


def difference_table(result: Result[AlternativesAnswer], figures: Sequence[Figure]) -> Blocks:
    cases, currency = result["results"]["cases"], result["results"].get("currency", "")
    yield Heading(say("alternatives.differences"))
    yield side_by_side(LETTERS[1 : len(cases)], _difference_rows(cases, figures, currency))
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


def input_table(differing: Sequence[DifferingInput], left_out: int = 0) -> Blocks:
    if differing or left_out:
        yield Heading(say("alternatives.inputs"))
    if differing:
        yield side_by_side(LETTERS[: len(differing[0]["values"])], _input_rows(differing))
    if left_out:
        yield Paragraph(say("alternatives.more_inputs", count=left_out))
