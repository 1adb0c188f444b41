"""Lays a report's blocks out as plain text, in lines of at most WIDTH columns."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import Charset, in_charset, printable, shorten, width
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    ByMedium,
    Heading,
    Masthead,
    Pairs,
    Paragraph,
    Table,
    for_charset,
)

# 80 columns, less a window's frame and scroll bar: the screen shows what the printer prints.
WIDTH = 76
_GAP = 2
# No line ends between a number and its unit.
BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|°C|([µm]?m|k?Pa|mmH2O|mmca|kW|[km]?g|t)\b|[a-zN]{1,2}³?/)")
# It holds the two together. Printable text cannot have it.
_GLUE = "\0"
# A short report keeps within two printed pages.
SHORT_LINES = 120


def _pad(text: str, columns: int, *, right: bool = False) -> str:
    fill = " " * (columns - width(text))
    return fill + text if right else text + fill


def in_columns(cells: Iterable[str], widths: Iterable[int]) -> str:
    """One line of a list, with each cell cut or padded to its width."""
    pairs = zip(cells, widths, strict=True)
    return " ".join(_pad(shorten(printable(cell), room), room) for cell, room in pairs).rstrip()


def as_shown(blocks: Iterable[Block], *, on_screen: bool = False) -> Iterator[Block]:
    """The blocks of plain text, or those of the app's screen."""
    for block in blocks:
        if isinstance(block, ByMedium):
            own = block.screen if on_screen and block.screen is not None else block.text
            yield from as_shown(own, on_screen=on_screen)
        else:
            yield block


def text_lines(blocks: Iterable[Block]) -> list[str]:
    return [line for block in as_shown(blocks) for line in _lines(block)]


def choice_lines(table: Table) -> list[str]:
    """For a list to choose from: the header, then a line for each row."""
    header, _, *lines = text_lines([table])
    return [header, *lines]


def height(*blocks: Block) -> int:
    return len(text_lines(blocks))


def _lines(block: Block) -> Iterable[str]:
    match block:
        case Masthead(subject, title, version, stamp, parties):
            head = f"CICLONE {version} - {subject} - {stamp}"
            texts = filter(None, (head, title, "   ".join(map(": ".join, parties))))
            return [line for text in texts for line in wrapped(text)]
        case Heading(title):
            return ["", f"── {title} ".ljust(WIDTH, "─")]
        case Paragraph():
            return wrapped(block.text, block.lead)
        case Pairs():
            room = max((width(label) for label, _ in block.rows), default=0) + _GAP
            return [line for label, text in block.rows for line in wrapped(text, _pad(label, room))]
        case Table():
            return _columns(block.header, block.rows, block.left)
    return [block] if isinstance(block, str) else []


# A report is measured several times before it is shown.
@lru_cache(maxsize=256)
def _broken(text: str, columns: int) -> list[str]:
    lines = textwrap.wrap(BEFORE_UNIT.sub(_GLUE, text), columns, break_on_hyphens=False)
    return [line.replace(_GLUE, " ") for line in lines] or [""]


def wrapped(text: str, lead: str = "", columns: int = WIDTH) -> Iterator[str]:
    """`text` in lines, with `lead` before the first and blanks before the rest."""
    room = max(columns - width(lead), 10)
    for part in text.split("\n"):
        part = printable(part)
        # Wide glyphs take two columns each.
        fit = room if width(part) <= len(part) else room // 2
        for line in [part] if len(part) <= fit else _broken(part, fit):
            yield (lead + line).rstrip()
            lead = " " * width(lead)


def table_parts(widths: Sequence[float], room: float) -> list[list[int]]:
    """The columns of each part of a table that is too wide. Each part repeats the first."""
    parts = [[0]]
    for column in range(1, len(widths)):
        if sum(widths[n] for n in parts[-1]) + widths[column] > room and parts[-1][1:]:
            parts.append([0])
        parts[-1].append(column)
    return parts


def _columns(header: Sequence[str], body: list[list[str]], left: Sequence[int]) -> Iterator[str]:
    titles = [title.split("\n") for title in header]
    depth = max(map(len, titles))
    head = [list(row) for row in zip(*([""] * (depth - len(t)) + t for t in titles), strict=True)]
    sized = [row if len(row) == len(header) else row[:-1] for row in head + body]
    widths = [max(width(row[n]) for row in sized if n < len(row)) for n in range(len(header))]
    parts = table_parts([columns + _GAP for columns in widths], WIDTH + _GAP)
    for part in parts:
        if part is not parts[0]:
            yield ""
        rule = ["-" * columns for columns in widths]
        for row in (row or rule for row in [*head, rule, *body]):
            whole = len(row) == len(header)
            shown = [n for n in part if n < len(row) - (not whole)]
            line = "".join(_pad(row[n], widths[n], right=n not in left) + " " * _GAP for n in shown)
            yield from [line.rstrip()] if whole else wrapped(row[-1], line)


def on_paper(report: Iterable[Block], charset: Charset, page_lines: int | None) -> str:
    """The text for a printer or a file; with `page_lines`, in numbered pages with form feeds."""
    lines = text_lines(for_charset(report, charset))
    if page_lines:
        # The last line stays free: a form feed after a full page would eject a blank sheet.
        room = page_lines - 3
        pages = [lines[start : start + room] for start in range(0, len(lines), room)]
        text = "".join(
            "\n".join([*page, "", say("report.page", page=number, pages=len(pages)), "\f"])
            for number, page in enumerate(pages, start=1)
        )
    else:
        text = "\n".join([*lines, ""])
    return in_charset(text, charset)
