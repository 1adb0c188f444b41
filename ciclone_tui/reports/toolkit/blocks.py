"""A report is a list of blocks. `layout` sets them as text, and `export/typeset` as a PDF."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe
from ciclone_tui.base.rounding import Rounding
from ciclone_tui.base.text import Charset, printable

# The role that colours each verdict on screen.
VERDICT_ROLES = {"meets": "good", "exceeds": "error", "cannot_tell": "key"}

_Row = TypeVar("_Row")
_NUMBER = re.compile(r">?\d+([.,]?\d*)")


class Masthead(NamedTuple):
    subject: str
    title: str
    version: str
    stamp: str
    # The client and the author, each with its label.
    parties: Sequence[tuple[str, str]] = ()


class Heading(NamedTuple):
    title: str


class Paragraph(NamedTuple):
    text: str
    # Before the first line: "! " for a warning, "!! " for a grave one, "[3] " for a note.
    lead: str = ""
    # The verdict on a limit that it states, which gives it its colour.
    verdict: str = ""


class Pairs:
    """Labels, each with its value beside it."""

    def __init__(self, rows: Iterable[tuple[str, str]], label_share: float = 0) -> None:
        # With a share of the page for the labels, a PDF lines several lists up.
        self.rows, self.label_share = list(rows), label_share


class Table:
    """Columns under headers, which may hold line breaks. Those numbered in `left` are flush left.

    A table too wide goes on in further parts, each repeating the first column. A row shorter
    than the header lets its last cell run on as prose. An empty row is a rule.
    """

    def __init__(
        self, header: Sequence[str], rows: Iterable[Sequence[str]], left: Sequence[int] = (0,)
    ) -> None:
        self.header, self.left = header, left
        self.rows = [[printable(cell) for cell in row] for row in rows]


def on_decimal_marks(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """The rows with blanks after their numbers, so that each column's decimal marks line up."""
    tails = [
        {n: len(found[1]) for n, cell in enumerate(row) if (found := _NUMBER.fullmatch(cell))}
        for row in rows
    ]
    most = {n: max(own.get(n, 0) for own in tails) for n in set[int]().union(*tails)}
    return [
        [cell + " " * (most[n] - own[n] if n in own else 0) for n, cell in enumerate(row)]
        for row, own in zip(rows, tails, strict=True)
    ]


class ByMedium(NamedTuple):
    """Content that plain text, a PDF and the app show differently."""

    text: Sequence["Block"]
    pdf: Sequence["Block"] = ()
    # Where the app's is not the plain text's.
    screen: Sequence["Block"] | None = None
    # Where the glyphs are few, and replacing them one for one would change the meaning.
    spelt: Sequence["Block"] | None = None


class FirstPlot:
    """Where a PDF puts the first plot. The others follow the report. Without it, it has none."""


class PageBreak:
    """Ends page one of a PDF."""


# A bare string is one line laid out by hand, which a PDF sets in a fixed pitch.
Block: TypeAlias = (
    Masthead | Heading | Paragraph | Pairs | Table | ByMedium | FirstPlot | PageBreak | str
)
Blocks: TypeAlias = Iterator[Block]


def for_charset(blocks: Iterable[Block], charset: Charset) -> list[Block]:
    plain = charset != "unicode"
    return [
        ByMedium(b.spelt, b.pdf) if plain and isinstance(b, ByMedium) and b.spelt else b
        for b in blocks
    ]


def thinned(rows: Sequence[_Row], most: int | None) -> Sequence[_Row]:
    """At most `most` rows, evenly spread, with the first and the last.

    >>> thinned("abcdefghij", 4)
    ['a', 'd', 'g', 'j']
    """
    if most is None or len(rows) <= most:
        return rows
    step = -((1 - len(rows)) // (most - 1))
    return [*rows[:-1:step], rows[-1]]


def left_out(shown: int, count: int) -> Blocks:
    """A note that a table shows only some of its rows."""
    if shown < count:
        yield Paragraph(say("report.thinned", shown=shown, count=count))


def table_by_columns(
    columns: Iterable[tuple[str, Iterable[str]]], most: int | None = None, left: Sequence[int] = ()
) -> Blocks:
    """From each column's header and cells, thinned to `most` rows."""
    header, cells = zip(*columns, strict=True)
    rows = list(zip(*cells, strict=True))
    yield Table(header, shown := thinned(rows, most), left)
    yield from left_out(len(shown), len(rows))


def keyed_table(
    group: str,
    title: str,
    named: Iterable[tuple[str, Mapping[str, Any]]],
    roundings: Mapping[str, Rounding],
) -> Table:
    """A row for each named item, and a column for each key, under the message `<group>.<key>`."""
    rows = ([name, *(show(item.get(k)) for k, show in roundings.items())] for name, item in named)
    return Table([title, *(say(f"{group}.{key}") for key in roundings)], rows)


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

    def unprinted(self) -> Blocks:
        """The warnings first marked since the last call."""
        for text, number in list(self._numbers.items())[self._printed :]:
            yield Paragraph(text, f"[{number}] ")
        self._printed = len(self._numbers)
