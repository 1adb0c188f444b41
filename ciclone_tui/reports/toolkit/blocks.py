"""What a report's lines were made from, so that a PDF can set them as headings and tables.

A report is written once, as lines of text. Each line that `layout` makes remembers its block.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias


class Masthead(NamedTuple):
    subject: str
    title: str
    version: str
    stamp: str


class Heading(NamedTuple):
    title: str


class Prose(NamedTuple):
    text: str
    # What stands before the first line: "! " for a warning, "[3] " for a footnote.
    lead: str = ""


class Pairs(NamedTuple):
    rows: Sequence[tuple[str, str]]


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    left: Sequence[int] = (0,)


class Verbatim(NamedTuple):
    """Lines that were laid out by hand, and so need a fixed pitch."""

    lines: Sequence[str]


Block: TypeAlias = Masthead | Heading | Prose | Pairs | Table | Verbatim


class _Line(str):
    __slots__ = ("blocks", "of")
    # One list for all the lines of a group, and for no others.
    blocks: list[Block]
    # How many lines those blocks took.
    of: int


def standing_for(lines: Iterable[str], *blocks: Block) -> Iterator[str]:
    """The same lines, which a PDF replaces by `blocks`."""
    texts, shared = list(lines), list(blocks)
    for text in texts:
        line = _Line(text)
        line.blocks, line.of = shared, len(texts)
        yield line


def blocks_of(lines: Iterable[str]) -> Iterator[Block]:
    """A block of which some lines were cut is given as the lines that are left."""
    for _, group in groupby(lines, lambda line: id(getattr(line, "blocks", None))):
        first, *rest = group
        if isinstance(first, _Line) and first.of == 1 + len(rest):
            yield from first.blocks
        elif text := "\n".join([first, *rest]).strip("\n"):
            yield Verbatim(text.split("\n"))
