"""A historian's tags, each with times of its own, turned into a table with a column for each."""

import re
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import groupby, islice
from sys import intern
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files.lines import is_empty, join, lines_of, split
from ciclone_tui.imports.numerals import tidy
from ciclone_tui.imports.readings import screening
from ciclone_tui.imports.readings.header_line import Header, has_bare_number, missing_header
from ciclone_tui.imports.readings.headers import heading_of, plain, with_unit
from ciclone_tui.imports.readings.mapping import is_named
from ciclone_tui.imports.readings.times import EITHER_PASS, instants
from ciclone_tui.imports.readings.units import looks_like_unit

SAMPLED = 2000
_VALUE = re.compile(r"\b((float)?value|valor|val|wert|messwert|valeur|reading|leitura)\b")
_TAG = re.compile(r"\b(tag|tagname|name|nome|point|ponto|variable|variavel|signal|sensor)\b")
_SECONDS = re.compile(r"(?<=\d:\d\d):\d\d([.,]\d+)?")
# A line's number, and its cells.
_Record = tuple[int, list[str]]


class _Places(NamedTuple):
    times: list[int]
    # Those of them that tell one moment from another.
    clock: list[int]
    tag: int
    # The value's, and its quality's if there is one.
    kept: list[int]
    unit: int | None = None


class Widened(NamedTuple):
    """An ordinary table, header first; and for each line, the file's own number and its instant."""

    lines: list[str]
    separator: str
    numbers: Sequence[int]
    instants: Sequence[int | None]


def _list_in(header: Header, lines: Sequence[str], mapping: Mapping[str, str]) -> _Places | None:
    """Known by its shape: times, one column of numbers, and a column of names for them."""
    titles, width = header.titles, len(header.titles)
    if any(heading_of(t) or any(is_named(t, name) for name in mapping) for t in titles):
        return None
    rows = (split(line, header.separator) for line in lines[header.end : header.end + SAMPLED])
    columns = list(zip(*(map(tidy, row[:width]) for row in rows if len(row) >= width), strict=True))
    times = [n for n, cells in enumerate(columns) if screening.holds_times(cells, titles[n])]
    rest = [place for place in range(len(columns)) if place not in times]
    quality = [n for n in rest if screening.holds_quality(titles[n], columns[n])][:1]
    numbers = [n for n in rest if n not in quality and has_bare_number(columns[n])]
    named = [place for place in numbers if _VALUE.search(plain(titles[place]))]
    unit = next((n for n in rest if any(map(looks_like_unit, set(columns[n][:50])))), None)
    values = named or numbers
    tags = [n for n in rest if n not in (unit, *values, *quality) and any(columns[n])]
    if not times or len(values) != 1 or not tags:
        return None
    moments = list(zip(*(columns[n] for n in times), strict=True))
    # The tags tell the lines of one moment apart. Of several columns that do, we take that
    # whose names we know, or else the one that is called a tag.
    apart = {n: len(set(zip(columns[n], moments, strict=True))) for n in tags}
    names = {n: list(dict.fromkeys(columns[n]))[:50] for n in tags}
    known = {n: sum(bool(name in mapping or heading_of(name)) for name in names[n]) for n in tags}
    tag = max(tags, key=lambda n: (apart[n], known[n], bool(_TAG.search(plain(titles[n])))))
    # A log with one column of readings and another of remarks has the same shape.
    listed = named or known[tag] or len(set(moments)) < len(moments)
    clock = screening.times_among(titles, {n: columns[n] for n in times})
    return _Places(times, clock, tag, values + quality, unit) if listed else None


def _records(header: Header, text: str, width: int) -> Iterator[_Record]:
    lines = lines_of(text)
    own = list(islice(lines, header.end))[header.at :]
    for number, line in enumerate(lines, start=header.end + 1):
        if not is_empty(line) and line not in own and not line.startswith(("# ", "//")):
            cells = [cell.strip() for cell in split(line, header.separator)]
            if any(cells[width:]):
                raise InputError("batch_extra_cells", line=number, count=len(cells), columns=width)
            yield number, cells + [""] * (width - len(cells))


def _is_stamp(cells: Sequence[str], titles: Sequence[str], places: Sequence[int]) -> bool:
    """A time of day with no date, under a title that says nothing of time, may be a duration."""
    text = " ".join(cells[place] for place in places)
    dated = len(text) > len("00:00:00") or screening.TIME_TITLE.search(plain(titles[places[-1]]))
    return ":" in text and screening.is_time(text) and bool(dated)


def _side_by_side(header: Header, lines: Sequence[str], text: str) -> Iterator[_Record] | None:
    """Time, tag and value, where each tag has a column of times beside it and these differ."""
    rows = [split(line, header.separator) for line in lines[header.end :]] or [[]]
    first, titles = [*map(tidy, rows[0])], header.titles + [""] * len(rows[0])
    used = [n for n, cell in enumerate(first) if cell or titles[n]]
    runs = [list(run) for _, run in groupby(used, lambda n: screening.is_time(first[n]))]
    blocks = list(zip(runs[::2], runs[1::2], strict=False))
    clocks = [times[-1] for times, _ in blocks if _is_stamp(first, titles, times)]
    if not 1 < len(clocks) == len(runs) / 2 or len({len(values) for _, values in blocks}) > 1:
        return None
    minutes = ({_SECONDS.sub("", "".join(row[n : n + 1])) for n in clocks} for row in rows)
    if titles[used[-1]] and all(len(each - {""}) < 2 for each in minutes):
        return None
    # A tag's name may stand over its time, with nothing or `Value` over its readings.
    names = [title if titles.count(title) == 1 else "" for title in titles]
    return (
        (line, [time, names[n] or f"{titles[times[0]]} {titles[n]}".strip(), cells[n]])
        for times, values in blocks
        for n in values
        for line, cells in _records(header, text, len(first))
        if (time := " ".join(cells[place] for place in times).strip())
    )


def _pivot(records: Iterable[_Record], places: _Places, header: Header) -> Widened:
    """Tags read in turn are stamped seconds apart. So a minute makes one row, unless a tag is
    read more often than that."""
    titles, separator = [header.titles[n] or "time" for n in places.times], header.separator
    tags: dict[str, tuple[int, str]] = {}
    last_read: dict[int, str] = {}
    minute_of, by_minute, each = cache(partial(_SECONDS.sub, "")), True, len(places.kept)
    lines, numbers, clocks, times, values = array("q"), array("q"), [], [], []
    for line, cells in records:
        tag, unit = cells[places.tag], "" if places.unit is None else cells[places.unit]
        if tag.casefold() not in tags:
            if screening.is_housekeeping(tag):
                continue
            tags[tag.casefold()] = len(tags), unit
            titles += [with_unit(tag, unit), f"{tag} quality"][:each]
        number, first_unit = tags[tag.casefold()]
        if unit != first_unit and cells[places.kept[0]]:
            cells[places.kept[0]] += f" {unit}"
        lines.append(line)
        numbers.append(number)
        clocks.append(clock := intern(" ".join([cells[place] for place in places.clock])))
        times.append(intern(join([cells[place] for place in places.times], separator)))
        values.append(intern(join([cells[place] for place in places.kept], separator)))
        before, last_read[number] = last_read.get(number, clock), clock
        by_minute = by_minute and (before == clock or minute_of(before) != minute_of(clock))
    seconds = instants(numbers, clocks, tag_by_tag=len(list(groupby(numbers))) == len(tags))
    # Each row's samples, by their tag's number.
    rows: list[dict[int, int]] = []
    latest: dict[tuple[str, int | None], dict[int, int]] = {}
    for sample, (number, clock, second) in enumerate(zip(numbers, clocks, seconds, strict=True)):
        when = minute_of(clock) if by_minute else clock, second and second // 3600
        if when not in latest or number in latest[when]:
            latest[when] = {}
            rows += [latest[when]] * (second != EITHER_PASS)
        latest[when][number] = sample
    if len(tags) * each > min(
        limits.READINGS_COLUMNS, limits.READINGS_FILE_BYTES / 4 / (len(rows) or 1)
    ):
        raise InputError("batch_too_many_columns", limit=limits.READINGS_COLUMNS)
    firsts, blank = [min(row.values()) for row in rows], separator * (each - 1)
    table = (
        separator.join(
            [times[first], *(values[row[n]] if n in row else blank for n in range(len(tags)))]
        )
        for first, row in zip(firsts, rows, strict=True)
    )
    starts, moments = [lines[n] for n in firsts], [seconds[n] for n in firsts]
    return Widened(
        [join(titles, separator), *table], separator, [header.at + 1, *starts], [None, *moments]
    )


def widened(
    header: Header, head: Sequence[str], text: str, mapping: Mapping[str, str]
) -> Widened | None:
    """None for what is an ordinary table already. `head` has the text's first lines."""
    if records := _side_by_side(header, head, text):
        return _pivot(records, _Places([0], [0], 1, [2]), header._replace(titles=["time"]))
    for listed in filter(None, (missing_header(head), header)):
        if places := _list_in(listed, head, mapping):
            return _pivot(_records(listed, text, len(listed.titles)), places, listed)
    return None
