"""A historian's list of one value to a line, by time and tag, turned into a column for each tag."""

import re
from array import array
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files.lines import is_empty, join, lines_of, split
from ciclone_tui.imports.numerals import tidy
from ciclone_tui.imports.readings.carrying import Clock, runs_backwards
from ciclone_tui.imports.readings.header_line import Header, has_bare_number
from ciclone_tui.imports.readings.headers import heading_of, plain, with_unit
from ciclone_tui.imports.readings.mapping import is_named
from ciclone_tui.imports.readings.screening import (
    holds_quality,
    holds_times,
    is_housekeeping,
    times_among,
)
from ciclone_tui.imports.readings.units import looks_like_unit

SAMPLED = 2000
_VALUE = re.compile(r"\b(value|valor|val|wert|messwert|valeur|reading|leitura)\b")
_TAG = re.compile(r"\b(tag|tagname|name|nome|point|ponto|variable|variavel|signal|sensor)\b")
_SECONDS = re.compile(r"(?<=\d:\d\d):\d\d([.,]\d+)?")


class Places(NamedTuple):
    times: list[int]
    # Those of them that tell one moment from another.
    clock: list[int]
    tag: int
    value: int
    unit: int | None
    quality: int | None

    @property
    def kept(self) -> tuple[int, ...]:
        return (self.value,) if self.quality is None else (self.value, self.quality)


class _Moments(NamedTuple):
    # Each tag's number, first spelling and first unit.
    tags: dict[str, tuple[int, str, str]]
    # One string for each moment, to spare memory: its time, then a line for each tag that was
    # read, with the tag's number, a space and its cells.
    packed: list[str]
    # The file's line on which each moment starts.
    lines: "array[int]"
    # The moments in the second pass of an hour that the clock repeats.
    again: set[int]


def places_in(header: Header, lines: Sequence[str], mapping: Mapping[str, str]) -> Places | None:
    """Known by its shape: times, one column of numbers, and a column of names for them."""
    titles, width = header.titles, len(header.titles)
    if width < 3 or any(heading_of(t) or any(is_named(t, m) for m in mapping) for t in titles):
        return None
    rows = (split(line, header.separator) for line in lines[header.end : header.end + SAMPLED])
    columns = list(zip(*(map(tidy, row[:width]) for row in rows if len(row) >= width), strict=True))
    times = [place for place, cells in enumerate(columns) if holds_times(cells, titles[place])]
    rest = [place for place in range(len(columns)) if place not in times]
    quality = next((n for n in rest if holds_quality(titles[n], columns[n])), None)
    rest = [place for place in rest if place != quality]
    numbers = [place for place in rest if has_bare_number(columns[place])]
    named = [place for place in numbers if _VALUE.search(plain(titles[place]))]
    unit = next((n for n in rest if any(map(looks_like_unit, set(columns[n][:50])))), None)
    values = named or numbers
    tags = [n for n in rest if n != unit and n not in values and any(columns[n])]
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
    clock = times_among(titles, {n: columns[n] for n in times})
    return Places(times, clock, tag, values[0], unit, quality) if listed else None


def _records(header: Header, text: str) -> Iterator[tuple[int, list[str]]]:
    lines, width = lines_of(text), len(header.titles)
    own = list(islice(lines, header.end))[header.at :]
    for number, line in enumerate(lines, start=header.end + 1):
        if not is_empty(line) and line not in own and not line.startswith(("# ", "//")):
            cells = split(line, header.separator)
            if "".join(cells[width:]).strip():
                raise InputError("batch_extra_cells", line=number, count=len(cells), columns=width)
            yield number, cells + [""] * (width - len(cells))


def _gathered(header: Header, text: str, places: Places, *, by_minute: bool) -> _Moments | None:
    """Tags read in turn are stamped seconds apart, and `by_minute` makes one moment of them. It
    gives None if a tag is read more often than that."""
    tags, moments, lines, again = found = _Moments({}, [], array("q"), set())
    latest: dict[str, int] = {}
    last_read: dict[int, tuple[str, str]] = {}
    head = [cells for _, cells in islice(_records(header, text), SAMPLED)]
    clock = Clock(newest_first=runs_backwards([" ".join(c[n] for n in places.clock) for c in head]))
    changes, before = 0, -1
    for line, cells in _records(header, text):
        unit = "" if places.unit is None else cells[places.unit].strip()
        tag = cells[places.tag].strip()
        if tag.casefold() not in tags and is_housekeeping(tag):
            continue
        number, _, first_unit = tags.setdefault(tag.casefold(), (len(tags), tag, unit))
        changes, before = changes + (number != before), number
        if unit != first_unit and cells[places.value].strip():
            cells[places.value] += f" {unit}"
        time = join([cells[place].strip() for place in places.clock], header.separator)
        when, lead = _SECONDS.sub("", time) if by_minute else time, f"\n{number} "
        if by_minute and (last := last_read.get(number)) and last[0] == when and last[1] != time:
            return None
        last_read[number], repeated = (when, time), clock.is_again(number, time)
        when += "\n" * repeated
        if when not in latest or lead in moments[latest[when]]:
            again.update([len(moments)] * repeated)
            latest[when] = len(moments)
            moments.append(join([cells[place].strip() for place in places.times], header.separator))
            lines.append(line)
        moments[latest[when]] += lead + join([cells[n] for n in places.kept], header.separator)
        if len(tags) * len(places.kept) > limits.READINGS_COLUMNS:
            raise InputError("batch_too_many_columns", limit=limits.READINGS_COLUMNS)
    # Where the file goes tag by tag, a tag that passed through that hour once could be of either.
    for when, index in latest.items() if clock.repeated and changes == len(tags) else ():
        if sure := clock.repeated.get(Clock.place_of(when)[0]):
            time, *parts = moments[index].split("\n")
            moments[index] = "\n".join([time, *(p for p in parts if int(p.split(" ")[0]) in sure)])
    return found


def widened(header: Header, text: str, places: Places) -> tuple[list[str], Sequence[int], set[int]]:
    """The lines of an ordinary table, header first; the file's line for each; and the places of
    those in a repeated hour's second pass."""
    found = _gathered(header, text, places, by_minute=True)
    found = found or _gathered(header, text, places, by_minute=False)
    assert found
    (tags, rows, lines, again), separator, each = found, header.separator, len(places.kept)
    if len(tags) * each * len(rows) > limits.READINGS_FILE_BYTES / 4:
        raise InputError("batch_too_many_columns", limit=limits.READINGS_COLUMNS)
    titles = [header.titles[place] or "time" for place in places.times]
    for _, tag, unit in tags.values():
        titles += [with_unit(tag, unit), f"{tag} quality"][:each]
    for index, moment in enumerate(rows):
        times, *parts = moment.split("\n")
        cells = [separator * (each - 1)] * len(tags)
        for number, _, value in (part.partition(" ") for part in parts):
            cells[int(number)] = value
        rows[index] = separator.join([times, *cells])
    lines.insert(0, header.at + 1)
    return [join(titles, separator), *rows], lines, {index + 1 for index in again}
