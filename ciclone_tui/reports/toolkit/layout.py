"""The pieces that reports are built from. Each yields lines of at most WIDTH columns.

A PDF sets these pieces as real headings, paragraphs and tables. A line that is made by hand, or
changed afterwards, is set in a fixed pitch, unless `blocks.standing_for` says what it is.
"""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe
from ciclone_tui.base.text import printable, width
from ciclone_tui.reports.toolkit.blocks import Heading, Pairs, Prose, Table, standing_for

# 80 columns, less a window's frame and scroll bar: the screen shows what the printer prints.
WIDTH = 76
_GAP = 2
# No line ends between a number and its unit. Printable text cannot hold the glue.
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|°C|(µm|mm|m|k?Pa|mmH2O|kW|kg)\b|[a-zN]{1,2}³?/)")
_GLUE = "\0"
# A short report keeps within two printed pages.
SHORT_LINES = 120

Lines = Iterator[str]
_Row = TypeVar("_Row")


def _pad(text: str, columns: int, *, right: bool = False) -> str:
    fill = " " * (columns - width(text))
    return fill + text if right else text + fill


def heading(title: str) -> Lines:
    return standing_for(["", f"── {title} ".ljust(WIDTH, "─")], Heading(title))


def paragraph(text: str, lead: str = "", columns: int = WIDTH) -> Lines:
    """`text` wrapped, with `lead` before its first line and blanks before the rest."""
    return standing_for(_wrapped(text, lead, columns), Prose(text, lead))


def _wrapped(text: str, lead: str, columns: int = WIDTH) -> Lines:
    room = max(columns - width(lead), 10)
    for part in text.split("\n"):
        part = printable(part)
        # Wide glyphs take two columns each.
        fit = room if width(part) <= len(part) else room // 2
        glued = _BEFORE_UNIT.sub(_GLUE, part)
        for line in textwrap.wrap(glued, fit, break_on_hyphens=False) or [""]:
            yield (lead + line.replace(_GLUE, " ")).rstrip()
            lead = " " * width(lead)


def pairs(rows: Iterable[tuple[str, str]]) -> Lines:
    """Labels, each with its value beside it."""
    rows = list(rows)
    labels = max((width(label) for label, _ in rows), default=0)
    lines = (line for label, value in rows for line in _wrapped(value, _pad(label, labels + _GAP)))
    return standing_for(lines, Pairs(rows))


def table(
    header: Sequence[str], rows: Iterable[Sequence[str]], left: Sequence[int] = (0,)
) -> Lines:
    """Columns under headers, which may hold line breaks. Those numbered in `left` are flush left.

    A table too wide goes on in further blocks, each repeating the first column. A row shorter
    than the header lets its last cell run on as prose.
    """
    body = [[printable(cell) for cell in row] for row in rows]
    return standing_for(_columns(header, body, left), Table(header, body, left))


def _columns(header: Sequence[str], body: list[list[str]], left: Sequence[int]) -> Lines:
    titles = [title.split("\n") for title in header]
    depth = max(map(len, titles))
    head = [list(row) for row in zip(*([""] * (depth - len(t)) + t for t in titles), strict=True)]
    sized = [row if len(row) == len(header) else row[:-1] for row in head + body]
    widths = [max(width(row[n]) for row in sized if n < len(row)) for n in range(len(header))]
    blocks: list[list[int]] = [[0]]
    for column in range(1, len(header)):
        if sum(widths[n] + _GAP for n in blocks[-1]) + widths[column] > WIDTH and blocks[-1][1:]:
            blocks.append([0])
        blocks[-1].append(column)
    for block in blocks:
        if block is not blocks[0]:
            yield ""
        for row in [*head, ["-" * columns for columns in widths], *body]:
            whole = len(row) == len(header)
            shown = [n for n in block if n < len(row) - (not whole)]
            line = "".join(_pad(row[n], widths[n], right=n not in left) + " " * _GAP for n in shown)
            yield from [line.rstrip()] if whole else _wrapped(row[-1], line)


def thinned(rows: Sequence[_Row], most: int | None) -> Sequence[_Row]:
    """At most `most` rows, evenly spread, with the first and the last.

    >>> thinned("abcdefghij", 4)
    ['a', 'd', 'g', 'j']
    """
    if most is None or len(rows) <= most:
        return rows
    step = -((1 - len(rows)) // (most - 1))
    return [*rows[:-1:step], rows[-1]]


def left_out(shown: int, count: int) -> Lines:
    """Says so under a table that was thinned."""
    if shown < count:
        yield from paragraph(say("report.thinned", shown=shown, count=count))


class Footnotes:
    """Numbers the warnings that a table's rows point to; one shared by many is printed once."""

    def __init__(self, stated_above: Iterable[Notice] = ()) -> None:
        self._stated = {describe(item) for item in stated_above}
        self._numbers: dict[str, int] = {}
        self._printed = 0

    def mark(self, notices: Iterable[Notice]) -> str:
        """The numbers of these warnings, as `1,3-5`."""
        texts = (text for text in map(describe, notices) if text not in self._stated)
        numbers = {self._numbers.setdefault(text, len(self._numbers) + 1) for text in texts}
        starts = sorted(n for n in numbers if n - 1 not in numbers)
        ends = sorted(n for n in numbers if n + 1 not in numbers)
        spans = zip(starts, ends, strict=True)
        return ",".join(str(start) if start == end else f"{start}-{end}" for start, end in spans)

    def lines(self) -> Lines:
        """The warnings first marked since the last call."""
        for text, number in list(self._numbers.items())[self._printed :]:
            yield from paragraph(text, f"[{number}] ")
        self._printed = len(self._numbers)
