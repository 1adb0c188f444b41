"""Cells named as a spreadsheet names them, and a corner of a sheet as plain text."""

import re
from collections.abc import Callable, Iterable

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.text import printable, shorten, width

# A cell's row and column, from zero.
Spot = tuple[int, int]

_CELL = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
_RANGE = re.compile(rf"{_CELL}(?: ?(?::|\.\.|-) ?{_CELL})?")
_CORNER_ROWS, _CORNER_COLUMNS, _CORNER_WIDTH = 10, 6, 11


def letters(column: int) -> str:
    """
    >>> letters(0), letters(27)
    ('A', 'AB')
    """
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def address(spot: Spot) -> str:
    return f"{letters(spot[1])}{spot[0] + 1}"


def range_name(spots: Iterable[Spot]) -> str:
    """The name of the smallest rectangle that holds these cells.

    >>> range_name([(19, 0), (4, 1)])
    'A5:B20'
    """
    rows, columns = zip(*spots, strict=True)
    return f"{address((min(rows), min(columns)))}:{address((max(rows), max(columns)))}"


def column_number(name: str) -> int:
    """Counted from one, which is column A."""
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(name)))


def read_range(text: str, field: str) -> tuple[range, range]:
    """The rows and the columns of a rectangle such as `A5:B20`."""
    if not (found := _RANGE.fullmatch(text.strip().upper())):
        raise InputError("psd_bad_range", field=field, text=text[:20])
    rows = [int(number) - 1 for number in (found[2], found[4]) if number]
    columns = [column_number(name) - 1 for name in (found[1], found[3]) if name]
    return range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1)


def padded(text: str, columns: int) -> str:
    """A cell's text, made safe, in exactly so many columns of the screen."""
    text = shorten(printable(text), columns)
    return text + " " * (columns - width(text))


def corner(text_at: Callable[[Spot], str], size: Spot, first: Spot) -> list[str]:
    """A few rows and columns from `first` on, of a sheet with `size` rows and columns."""
    rows = range(first[0], size[0])[:_CORNER_ROWS]
    columns = range(first[1], size[1])[:_CORNER_COLUMNS]
    lines = [("", [*map(letters, columns)])]
    lines += [(str(row + 1), [text_at((row, column)) for column in columns]) for row in rows]
    return [
        " ".join([f"{number:>5} ", *(padded(text, _CORNER_WIDTH) for text in texts)]).rstrip()
        for number, texts in lines
    ]
