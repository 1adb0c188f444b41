"""Cells named and shown as a spreadsheet does it."""

import re
from collections.abc import Iterable

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.text import printable, shorten, width

# A cell's row and column, from zero.
Spot = tuple[int, int]

_CELL = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
_RANGE = re.compile(rf"{_CELL}(?: ?(?::|\.\.|-) ?{_CELL})?")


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


def spot_of(name: str | None) -> Spot | None:
    found = re.fullmatch(_CELL, name or "")
    return found and (int(found[2]) - 1, column_number(found[1]) - 1)


def padded(text: str, columns: int) -> str:
    """A cell's text, made safe, in exactly so many columns. A number loses its last decimals."""
    if len(text) > columns and re.fullmatch(r"-?\d{1,6}[.,]\d+", text):
        text = text[: columns - 1] + "…"
    text = shorten(printable(text), columns)
    return text + " " * (columns - width(text))
