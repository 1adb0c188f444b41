"""The tables of Alternativas. Each has a column for every case, and is never split."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS, PARTICLES
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount, span
from ciclone_tui.base.text import width
from ciclone_tui.case.figures import LIMIT, OVERALL, Figure
from ciclone_tui.reports.sections.inputs import percentiles_of, table_title
from ciclone_tui.reports.sections.stack import verdict_word
from ciclone_tui.reports.toolkit.blocks import Blocks, ByMedium, Table
from ciclone_tui.reports.toolkit.layout import WIDTH, wrapped
from ciclone_tui.studies.alternatives import LETTERS, Alternative, DifferingInput

Row = Sequence[str]
OVERLAP_MARK = "~"
_GAP, _LEAST_LABEL = 2, 16


def _cell_columns(count: int) -> int:
    return (WIDTH - _LEAST_LABEL) // count - _GAP


def _folded(text: str, columns: int) -> list[str]:
    if width(text) <= columns:
        return [text]
    words = text.lstrip()
    return list(wrapped(words, text.removesuffix(words), columns))


def side_by_side(rows: Iterable[Row], count: int) -> Blocks:
    """Rows of a label and `count` cells. What is too wide is folded within its own column."""
    rows = list(rows)
    folded = [(label, [_folded(c, _cell_columns(count)) for c in cells]) for label, *cells in rows]
    used = [max(width(line) for _, cells in folded for line in cells[n]) for n in range(count)]
    room = WIDTH - sum(max(columns, 1) + _GAP for columns in used)
    lines = (zip_longest(_folded(label, room), *cells, fillvalue="") for label, cells in folded)
    header = ["", *LETTERS[:count]]
    narrow = Table(header, (line for row in lines for line in row))
    # A PDF has room for the rows as they are.
    yield ByMedium([narrow], [Table(header, rows)])


def _label(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _band_rows(figure: Figure, cases: Sequence[Alternative]) -> Iterator[Row]:
    bands = [figure.band_of(case) for case in cases]
    spans = [span(ends, figure.show) for ends in bands]
    if max(map(width, spans)) > _cell_columns(len(cases)):
        for end, word in enumerate((say("alternatives.band_from"), say("alternatives.band_to"))):
            yield [f"  {word}", *(figure.show(ends[end]) if any(ends) else "" for ends in bands)]
    elif any(spans):
        yield ["  " + say("plot.band"), *spans]


def result_rows(
    cases: Sequence[Alternative], figures: Sequence[Figure], banded: Sequence[Figure]
) -> Iterator[Row]:
    for figure in figures:
        yield [_label(figure.label, figure.shown_unit), *(figure.show(figure.of(c)) for c in cases)]
        yield from _band_rows(figure, cases) if figure in banded else ()
    if any(map(verdict_word, cases)):
        limits = (LIMIT.show(LIMIT.of(case)) for case in cases)
        yield [_label(say("column.limit_verdict"), LIMIT.shown_unit), *limits]
        yield ["  " + say("alternatives.verdict"), *(verdict_word(case) or "-" for case in cases)]


def _difference(figure: Figure, case: Alternative) -> str:
    if (change := case["difference"].get(figure.key)) is None:
        return "-"
    if not change:
        return "0"
    size = amount(abs(change)) if figure is OVERALL else figure.show(abs(change))
    mark = f"{OVERLAP_MARK} " if case["bands_overlap"].get(figure.key) else ""
    return f"{mark}{'+' if change > 0 else '-'}{size}"


def difference_rows(cases: Sequence[Alternative], figures: Sequence[Figure]) -> Iterator[Row]:
    for figure in figures:
        unit = say("alternatives.points") if figure is OVERALL else figure.shown_unit
        yield [_label(figure.label, unit), "", *(_difference(figure, case) for case in cases[1:])]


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


def input_rows(differing: Iterable[DifferingInput]) -> Iterator[Row]:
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
            label = _label(" ".join(field.label.split()), field.shown_unit)
            yield [f"  {label}", *_values(field, item["values"])]
