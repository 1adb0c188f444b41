"""Finds the header of a file of readings, with its separator and the lines of its units."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files.lines import SPACES, record_at, split
from ciclone_tui.imports.numerals import tidy
from ciclone_tui.imports.readings.columns import quantities_in
from ciclone_tui.imports.readings.headers import (
    Claim,
    completed,
    gauge_heading,
    heading_of,
    looks_like_input,
    plain,
    splits,
    with_unit,
)
from ciclone_tui.imports.readings.screening import is_time
from ciclone_tui.imports.readings.units import looks_like_unit
from ciclone_tui.imports.tables.source import ERROR_CELL

HEADER_WITHIN = 100
_SEPARATORS = (";", "\t", ",", "|", SPACES)
_WORD = re.compile(r"[^\W\d]{2}")
# A logger's line that says how each column was worked out.
_PROCESSING = re.compile(r"avg|average|mean|media|smp|sample|inst|min|max|tot|std|wvc|")


class Header(NamedTuple):
    at: int
    separator: str
    # As on the header's own line; and with what the lines around it add.
    names: list[str]
    titles: list[str]
    # The index of the line after the header's last.
    end: int


class Evidence(NamedTuple):
    """What speaks for a line as the header, the strongest first. A row of readings has none."""

    known_columns: int = 0
    # The next line has a cell under each of its names.
    heads_columns: bool = False
    names: int = 0


def _names(lines: Sequence[str], index: int, separator: str) -> tuple[list[str], int]:
    record, taken = record_at(lines, index, separator)
    # `#` starts a comment that holds the header, unless it is a column's whole name.
    names = [tidy(cell) for cell in split(re.sub(r"^#+(?![#,;|\t])", "", record), separator)]
    while names and not names[-1]:
        names.pop()
    return names, taken


def _parted_by_spaces(lines: Sequence[str], index: int) -> bool:
    """Loose words of a title or of longer names are no columns: each needs a cell below it."""
    if re.search(r"[;,|\t]| [(\[]", lines[index].strip()):
        return False
    width = len(split(lines[index].lstrip("#"), SPACES))
    rows = (split(line, SPACES) for line in lines[index + 1 : index + 6])
    return any(len(row) == width and quantities_in(row) for row in rows)


def has_bare_number(cells: Sequence[str]) -> bool:
    return any(not unit for _, unit in quantities_in(cells[:50]))


def _evidence(
    lines: Sequence[str], index: int, separator: str, mapping: Mapping[str, str]
) -> Evidence:
    names = _names(lines, index, separator)[0][: limits.READINGS_COLUMNS]
    # A decimal comma cuts a row of readings into pieces that still hold their separators.
    miscut = separator == "," and any(max(map(name.count, ";\t|")) > 1 for name in names)
    if miscut or has_bare_number(names) or any(map(is_time, names)):
        return Evidence()
    # A name alone on a line that has separators is a title, or a line cut wrongly.
    whole = len(names) > 1 or not re.search(r"[;|\t]|,\D|\D,", lines[index])
    headings = filter(None, (heading_of(name) or gauge_heading(name) for name in names))
    known = len({h.field.key for h in headings if whole or h.claim != Claim.PART_OF_NAME})
    mapped = tuple(f"{plain(title)} " for title in mapping if whole)
    known += sum(f"{plain(name)} ".startswith(mapped) for name in names)
    if separator == SPACES and (known < 2 or not _parted_by_spaces(lines, index)):
        return Evidence()
    below = split(lines[index + 1][:10_000], separator) if index + 1 < len(lines) else []
    return Evidence(known, 1 < len(names) <= len(below), len(names))


def with_units(header: Header, lines: Sequence[str], start: int) -> Header:
    """With the units on a line at `start` or soon after, in place of any that it had."""
    width, titles, end = len(header.names), header.titles, start
    # A historian may put a line of tags, or an empty one, between the names and the units.
    for index in range(start, min(start + 3, len(lines))):
        cells = [tidy(cell).strip("()[]") for cell in split(lines[index], header.separator)]
        cells = (cells + [""] * width)[:width]
        if quantities_in(cells):
            break
        if titles is header.titles and any(map(looks_like_unit, cells)):
            titles, end = list(map(with_unit, header.names, cells)), index + 1
        elif end == index and all(_PROCESSING.fullmatch(cell.lower()) for cell in cells):
            end += 1
    return header._replace(titles=titles, end=end)


def _best_cut(lines: Sequence[str], index: int, mapping: Mapping[str, str]) -> tuple[Evidence, str]:
    cuts = ((_evidence(lines, index, each, mapping), each) for each in _SEPARATORS)
    return max(cuts, key=lambda cut: cut[0])


def header_at(lines: Sequence[str], index: int, mapping: Mapping[str, str]) -> Header:
    separator = _best_cut(lines, index, mapping)[1]
    names, taken = _names(lines, index, separator)
    if len(names) > limits.READINGS_COLUMNS:
        raise InputError("batch_too_many_columns", line=index + 1, limit=limits.READINGS_COLUMNS)
    above = split(lines[index - 1], separator) if index else []
    for place, cell in enumerate(above[: len(names)]):
        names[place] = completed(names[place], tidy(cell))
    return with_units(Header(index, separator, names, names, index), lines, index + taken)


def missing_header(lines: Sequence[str]) -> Header | None:
    """Blank names, if the first line with several cells already has a time and a number."""
    for at, line in enumerate(lines[:HEADER_WITHIN]):
        for separator in _SEPARATORS[:-1]:
            if len(cells := split(line[: limits.TEXT_CHARACTERS], separator)) > 2:
                timed = has_bare_number(cells) and any(is_time(tidy(cell)) for cell in cells)
                blank = [""] * len(cells)
                return Header(at, separator, blank, blank, at) if timed else None
    return None


def find_header(lines: Sequence[str], mapping: Mapping[str, str]) -> Header:
    found = []
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        short = len(line) < limits.TEXT_CHARACTERS * 10
        found.append(_best_cut(lines, index, mapping)[0] if short else Evidence())
        # The header is above the numbers.
        above = (each[:200] for each in lines[index - 5 : index])
        if index > 5 and all(sum(map(str.isdigit, each)) > 0.3 * len(each) for each in above):
            break
    best = found.index(max(found))
    # Where exports were joined, the first header comes first, though a later one knows more.
    for index, own in enumerate(found[:best]):
        if own.known_columns > (0 if own.heads_columns else 1):
            header = header_at(lines, index, mapping)
            first = split(lines[header.end], header.separator) if header.end < best else []
            filled = 1 < len(header.names) <= len(first) and has_bare_number(first)
            if filled and not heading_of(first[0]):
                return header
    return header_at(lines, best, mapping)


def later_header(
    lines: Sequence[str],
    index: int,
    cells: Sequence[str],
    current: Header,
    mapping: Mapping[str, str],
    label: int | None,
    places: Sequence[int],
) -> Header | None:
    """The header that starts at a line with no readings, if one does. The first header has its
    readings at `places`, and its time or row's number at `label`."""
    cells = [tidy(cell) for cell in cells]
    if any(map(is_time, cells)):
        # A logger may stamp its new header with the time, as it does its faults and alarms.
        headings = (heading_of(cell) for cell in cells if cell[:1].isalpha())
        renamed = sum(bool(h and h.unit) for h in headings) >= len(places)
        return current._replace(at=index, titles=cells, end=index + 1) if renamed else None
    if any(not unit or looks_like_unit(unit) for _, unit in quantities_in(cells)):
        return None
    names = re.split(r"[;,|\t]", lines[index][:2000].replace('"', ""))
    if not any(map(heading_of, cells)) and any(map(looks_like_unit, cells)):
        return with_units(current._replace(at=index), lines, index)
    units = (looks_like_unit(unit) for name in names for _, unit in splits(name))
    again = set(current.names) & set(cells) - {""}
    tags = len(set(filter(looks_like_input, cells[:50]))) > 1
    # In an unknown language: a different word for the label and for each of the readings.
    words = {cell for n, cell in enumerate(cells) if n in (label, *places) and _WORD.search(cell)}
    renamed = sum(not ERROR_CELL.match(word) for word in words) > len(places)
    if again or tags or renamed or any(units) or any(map(heading_of, names)):
        # `Flow: 500` above a second export is a line of its preamble.
        header = None if has_bare_number(names) else header_at(lines, index, mapping)
        return header if header and len(header.names) >= min(len(current.names), 2) else None
    return None
