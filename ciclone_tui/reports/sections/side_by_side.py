"""Tables with a column for each case or point. They are never split."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import span
from ciclone_tui.base.text import width
from ciclone_tui.case.figures import AT_STACK, LIMIT, Figure, Holder
from ciclone_tui.reports.sections.stack import verdict_word
from ciclone_tui.reports.toolkit.blocks import Block, ByMedium, Table
from ciclone_tui.reports.toolkit.layout import WIDTH, wrapped

Row = Sequence[str]
_GAP, _LEAST_LABEL = 2, 16


def cell_columns(count: int) -> int:
    return (WIDTH - _LEAST_LABEL) // count - _GAP


def _folded(text: str, columns: int) -> list[str]:
    if width(text) <= columns:
        return [text]
    # A band is parted between its two ends, and never within a number.
    words = re.sub(r"^([\d.,]+-)(?=[\d.,]+$)", r"\1 ", text.lstrip())
    return list(wrapped(words, text.removesuffix(text.lstrip()), columns))


def side_by_side(titles: Sequence[str], rows: Iterable[Row]) -> Block:
    """Rows of a label and a cell for each title. What is too wide is folded within its column."""
    rows, room = list(rows), cell_columns(len(titles))
    header = ["", *("\n".join(wrapped(title, columns=room)) for title in titles)]
    folded = [(label, [_folded(cell, room) for cell in cells]) for label, *cells in rows]
    columns = zip(
        [title.split("\n") for title in header[1:]], *(cells for _, cells in folded), strict=True
    )
    left = WIDTH - sum(max(width(line) for cell in own for line in cell) + _GAP for own in columns)
    lines = (zip_longest(_folded(label, left), *cells, fillvalue="") for label, cells in folded)
    # A PDF has room for the rows as they are.
    return ByMedium([Table(header, (line for row in lines for line in row))], [Table(header, rows)])


def label_of(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def figure_rows(
    holders: Sequence[Holder], figures: Sequence[Figure], currency: str = ""
) -> Iterator[Row]:
    """Each figure with its band and limit. A figure with no unit is a sum of money."""
    for figure in figures:
        label = label_of(figure.label, figure.shown_unit or currency)
        yield [label, *(figure.show(figure.of(holder)) for holder in holders)]
        if any(spans := [span(figure.band_of(holder), figure.show) for holder in holders]):
            yield ["  " + say("plot.band"), *spans]
        if figure is AT_STACK and any(verdicts := [verdict_word(h).upper() for h in holders]):
            yield ["  " + say("main_figure.limit"), *(LIMIT.show(LIMIT.of(h)) for h in holders)]
            yield ["  " + say("alternatives.verdict"), *(verdict or "-" for verdict in verdicts)]
