"""Cuts text into rows of cells, and makes a table of a catalyst's one-line certificate."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.units import value_of
from ciclone_tui.files.lines import SPACES, record_at, split
from ciclone_tui.imports.sizes.cells import read_cell
from ciclone_tui.imports.tables.source import ERROR_CELL

_SEPARATORS = ("\t", ";", "|", ",", SPACES, ":")
_SAMPLED_LINES, _SAMPLED_CHARACTERS = 200, 2000
_COMMENT, _UNCUT = re.compile(r"\s*(#+|//)(?!\d)"), re.compile(r"[\d.,]+( +[\d.,]+)+")
# A comma between a word and the line's last number is neither a decimal mark nor prose.
_VALUE_AFTER_WORD = re.compile(r"[^\W\d],[\d.]+\s*$")
# What belongs to the word before it, and what to the word after.
_TRAILS = re.compile(r"[(\[].*|[µμu]m|mm|nm|g")
_LEADS = ("<", ">", "<=", ">=", "≤", "≥")
_JOINS = ("-", "–", "a", "to")
_LONGEST = 2000
_NUMBER, _MICRONS = r"(\d+(?:[.,]\d+)?)", r"(?:\s*\(?(?:[µμu]m?|m[ií]cr\w+)\)?)?"
_FINER = re.compile(
    rf"(?i)(?:(?<![\d.,])0\s*(?:[-–]|a|to)|[<≤])\s*{_NUMBER}{_MICRONS}[\s:=]+{_NUMBER}\s*%?"
)
# The trade's "average particle size" is the median by mass.
_MEDIAN = re.compile(rf"(?i)\b(?:APS|TMP|D50){_MICRONS}[\s:=]*{_NUMBER}{_MICRONS}")


def _words(line: str) -> list[str]:
    cells: list[str] = []
    words, joined = line.split(maxsplit=3 * limits.IMPORT_COLUMNS), False
    for index, word in enumerate(words):
        after_number = bool(cells) and cells[-1][-1].isdigit()
        # Only the first cell can be a range; further on, a dash stands for nothing retained.
        joins = word in _JOINS and index == 1 and after_number and len(words) > 3
        trails = _TRAILS.fullmatch(word) or (word == "%" and after_number)
        if cells and len(cells[-1]) < 80 and (joined or joins or trails):
            cells[-1] += " " + word
        else:
            cells.append(word)
        joined = joins or word in _LEADS
    return cells


def _split(line: str, separator: str) -> list[str]:
    return _words(line) if separator == SPACES else split(line, separator)


def _parted(line: str, separator: str) -> tuple[bool, int, int]:
    """Whether it proves itself on this line; and how many numbers and digits it parts."""
    if separator == SPACES and _VALUE_AFTER_WORD.search(line[-40:]):
        return False, 0, 0
    cells = [read_cell(cell) for cell in _split(line[:_SAMPLED_CHARACTERS], separator)]
    numbers = [cell.text for cell in cells if cell.numerals and len(cells) > 1]
    # Commas, spaces and colons also stand inside numbers, names and times. The others do not.
    uncut = any(_UNCUT.fullmatch(cell.text) for cell in cells if not cell.numerals)
    proved = bool(numbers) and separator in "\t;|" and not uncut
    return proved, len(numbers), sum(map(str.isdigit, "".join(numbers)))


def _separator(lines: list[str]) -> str:
    """Each line speaks for one. Those with a single number count only where none has more."""
    votes = {separator: [0, 0] for separator in _SEPARATORS}
    for line in lines:
        parted = {separator: _parted(line, separator) for separator in _SEPARATORS}
        _, numbers, _ = parted[best := max(parted, key=parted.__getitem__)]
        votes[best][numbers == 1] += numbers
    return max(votes, key=votes.__getitem__)


def _figures(row: list[str]) -> int:
    return sum(read_cell(cell).kind != "text" for cell in row)


def _aligned(lines: list[str], rows: list[list[str]]) -> Iterator[list[str]]:
    """With spaces for separators, words make a header only if they come out one to a column."""
    width = 0
    for line, row in zip(reversed(lines), reversed(rows), strict=True):
        wide = re.split(r"\s{2,}|\t", line.strip())
        if (figures := _figures(row)) * 2 > len(row):
            # A label of several words must not push its numbers along.
            row = wide if _figures(wide) == figures else row
            width = len(row)
        elif row:
            row = wide if len(wide) == width or len(row) != width else row
            row = row if len(row) == width or read_cell(row[-1]).numerals else [line]
        yield row


def _whole_records(lines: list[str]) -> list[str]:
    """Joins a quoted header cell that holds line breaks; the lines after keep their numbers."""
    for index, line in enumerate(lines):
        if re.search(r'(^|[\t;,|])"[^"]*$', line[-200:]):
            records = (record_at(lines, index, separator) for separator in "\t;|,")
            record, taken = max(records, key=lambda found: found[1])
            lines[index : index + taken] = [*[""] * (taken - 1), record]
    return lines


def rows_of(text: str) -> list[list[str]]:
    """One row for each line, so that a row's number is its line's."""
    lines = _whole_records(text.split("\n"))
    filled = [line for line in lines if line.strip()]
    separator = _separator(filled[:: len(filled) // _SAMPLED_LINES + 1])
    rows = []
    for index, line in enumerate(lines):
        if (comment := _COMMENT.match(line)) and not ERROR_CELL.match(line):
            # A comment may be the header; one that holds numbers is a row struck out.
            row = _split(line[comment.end() :], separator)
            if not line[comment.end() :].startswith(separator.strip() or "\n"):
                struck = any(read_cell(cell).kind == "number" for cell in row)
                lines[index] = line[comment.end() :]
                rows.append([line] if struck else row)
                continue
        rows.append(_split(line, separator))
    return list(_aligned(lines, rows))[::-1] if separator == SPACES else rows


def certificate_as_table(text: str) -> str:
    """A certificate as a cumulative table, with its median as one more point. Any text that
    holds other numbers, or that is a plain table already, is left as it is."""
    if len(text) > _LONGEST:
        return text
    # A comma that parts two items is no decimal mark.
    items = re.sub(r"(?<![\d]),|,(?=0\s*[-–])", " ", text)
    finer, medians = _FINER.findall(items), _MEDIAN.findall(items)
    others = re.search(r"\d", _MEDIAN.sub("", _FINER.sub("", items)))
    if len(finer) < 2 or others or medians[1:] or ("\n" in text.strip() and not medians):
        return text
    written = [*finer, *((size, "50") for size in medians)]
    points = sorted({(value_of(size), value_of(share)) for size, share in written})
    if not all(a[0] < b[0] and a[1] <= b[1] <= 100 for a, b in pairwise(points)):
        raise InputError("psd_certificate_order")
    return "\n".join(["d (µm);Q3 (%)", *(f"{size:e};{share:e}" for size, share in points)])
