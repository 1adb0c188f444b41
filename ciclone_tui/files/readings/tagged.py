"""A historian's list of one value to a line, by time and tag, turned into a column for each tag."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files.numerals import tidy
from ciclone_tui.files.readings.columns import quantities_in
from ciclone_tui.files.readings.header_line import Header, has_bare_number
from ciclone_tui.files.readings.headers import heading_of, plain, with_unit
from ciclone_tui.files.readings.mapping import is_named
from ciclone_tui.files.readings.screening import holds_quality, holds_times
from ciclone_tui.files.readings.units import looks_like_unit
from ciclone_tui.files.tables.lines import join, split

_SAMPLED = 2000
_VALUE = re.compile(r"\b(value|valor|val|wert|messwert|valeur|reading|leitura)\b")
_TAG = re.compile(r"\b(tag|tagname|name|nome|point|ponto|variable|variavel|signal|sensor)\b")
_SECONDS = re.compile(r"(?<=\d:\d\d):\d\d([.,]\d+)?")


class Places(NamedTuple):
    times: list[int]
    tag: int
    value: int
    unit: int | None
    quality: int | None


class _Moment(NamedTuple):
    line: int
    times: str
    # By the tag's number: its value, and its quality if the file has one.
    cells: dict[int, str]


def places_in(header: Header, lines: Sequence[str], mapping: Mapping[str, str]) -> Places | None:
    """Known by its shape: times, one column of numbers, and a column of names for them."""
    titles, width = header.titles, len(header.titles)
    if width < 3 or any(heading_of(t) or any(is_named(t, m) for m in mapping) for t in titles):
        return None
    rows = (split(line, header.separator) for line in lines[header.end : header.end + _SAMPLED])
    columns = list(zip(*(map(tidy, row[:width]) for row in rows if len(row) >= width), strict=True))
    times = [place for place, cells in enumerate(columns) if holds_times(cells, titles[place])]
    rest = [place for place in range(len(columns)) if place not in times]
    quality = next((n for n in rest if holds_quality(titles[n], columns[n])), None)
    rest = [place for place in rest if place != quality]
    numbers = [n for n in rest if quantities_in(columns[n]) and has_bare_number(columns[n])]
    named = [place for place in numbers if _VALUE.search(plain(titles[place]))]
    unit = next((n for n in rest if any(map(looks_like_unit, set(columns[n][:50])))), None)
    values = named or numbers
    tags = [n for n in rest if n != unit and n not in values and any(columns[n])]
    if not times or len(values) != 1 or not tags:
        return None

    def worth(place: int) -> tuple[int, int, bool]:
        names = set(columns[place])
        known = sum(bool(name in mapping or heading_of(name)) for name in list(names)[:50])
        apart = len(set(zip(columns[place], *(columns[n] for n in times), strict=True)))
        return apart, known, bool(_TAG.search(plain(titles[place])))

    tag = max(tags, key=worth)
    # A log with one column of readings and another of remarks has the same shape.
    repeats = len(set(zip(*(columns[n] for n in times), strict=True))) < len(columns[tag])
    listed = named or repeats or worth(tag)[1]
    return Places(times, tag, values[0], unit, quality) if listed else None


def _by_minute(moments: list[_Moment], tags: int) -> list[_Moment]:
    """Tags read in turn are stamped seconds apart. They make one row if none is read twice."""
    if 2 * sum(len(moment.cells) == tags for moment in moments) >= len(moments):
        return moments
    joined: dict[str, _Moment] = {}
    for moment in moments:
        minute = _SECONDS.sub("", moment.times)
        cells = joined.setdefault(minute, moment._replace(cells={})).cells
        if cells.keys() & moment.cells.keys():
            return moments
        cells |= moment.cells
    return list(joined.values())


def _records(header: Header, lines: Sequence[str]) -> Iterator[tuple[int, list[str]]]:
    width, own = len(header.titles), lines[header.at : header.end]
    for index in range(header.end, len(lines)):
        line = lines[index]
        if line.strip(' \t;,|"\x00') and line not in own and not line.startswith(("# ", "//")):
            cells = split(line, header.separator)
            if "".join(cells[width:]).strip():
                raise InputError(
                    "batch_extra_cells", line=index + 1, count=len(cells), columns=width
                )
            yield index + 1, cells + [""] * (width - len(cells))


def widened(header: Header, lines: Sequence[str], places: Places) -> tuple[list[str], list[int]]:
    """The lines of an ordinary table, header first, and the file's line for each."""
    separator = header.separator
    # Each tag's number, first spelling and first unit.
    tags: dict[str, tuple[int, str, str]] = {}
    moments: list[_Moment] = []
    latest: dict[str, _Moment] = {}
    kept = [places.value] if places.quality is None else [places.value, places.quality]
    for line, cells in _records(header, lines):
        unit = "" if places.unit is None else cells[places.unit].strip()
        tag = cells[places.tag].strip()
        number, _, first_unit = tags.setdefault(tag.casefold(), (len(tags), tag, unit))
        if unit != first_unit and cells[places.value].strip():
            cells[places.value] += f" {unit}"
        times = join([cells[place].strip() for place in places.times], separator)
        # A time comes twice when the clocks go back.
        if times not in latest or number in latest[times].cells:
            moments.append(_Moment(line, times, {}))
            latest[times] = moments[-1]
        latest[times].cells[number] = join([cells[place] for place in kept], separator)
    latest.clear()
    width = len(tags) * len(kept)
    if width > limits.READINGS_COLUMNS or width * len(moments) > limits.READINGS_FILE_BYTES / 4:
        raise InputError("batch_too_many_columns", limit=limits.READINGS_COLUMNS)
    titles = [header.titles[place] or "time" for place in places.times]
    for _, tag, unit in tags.values():
        titles += [with_unit(tag, unit), f"{tag} quality"][: len(kept)]
    moments, nothing = _by_minute(moments, len(tags)), separator * (len(kept) - 1)
    rows = (
        separator.join([times, *(cells.get(n, nothing) for n in range(len(tags)))])
        for _, times, cells in moments
    )
    return [join(titles, separator), *rows], [header.at + 1, *(moment.line for moment in moments)]
