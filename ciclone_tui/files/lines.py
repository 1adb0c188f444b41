"""Cuts a line of text into cells, and joins cells into a line."""

import csv
from collections.abc import Iterable, Iterator, Sequence

SPACES = " "
_LINES_IN_A_CELL = 20
_BLOCK = 100_000


def lines_of(text: str) -> Iterator[str]:
    """A block at a time, since a list of them all takes three times the text's memory."""
    start = 0
    while (end := text.find("\n", start + _BLOCK)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def split(line: str, separator: str, *, strict: bool = False) -> list[str]:
    if separator == SPACES:
        line = " ".join(line.split())
    if '"' not in line:
        return line.split(separator)
    try:
        # A line at a time, so that one stray quote cannot swallow the table.
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=strict))
    except csv.Error:
        return [line]


def is_empty(line: str) -> bool:
    """Separators alone, or a rule of dashes under a header."""
    return not line.strip(' \t;,|"\x00-=')


def record_at(lines: Sequence[str], index: int, separator: str) -> tuple[str, int]:
    """A line, joined to those that a quoted cell of it runs on to; and how many lines that is."""
    text = lines[index]
    if text.count('"') % 2:
        for taken, line in enumerate(lines[index + 1 : index + _LINES_IN_A_CELL], start=2):
            text += " " + line
            if line.count('"') % 2:
                if len(split(text, separator, strict=True)) > 1:
                    return text, taken
                break
    return lines[index], 1


def quoted(cell: str, separator: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if separator in cell or '"' in cell else cell


def join(cells: Iterable[str], separator: str) -> str:
    """The line that `split` turns back into these cells."""
    return separator.join(quoted(cell, separator) for cell in cells)
