"""A historian's tags, each with times of its own, turned into a table with a column for each."""

import re
from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby, islice, pairwise, zip_longest
from typing import NamedTuple

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files.lines import is_empty, join, lines_of, split
from ciclone_tui.imports.numerals import tidy
from ciclone_tui.imports.readings import screening
from ciclone_tui.imports.readings.header_line import Header, has_bare_number, missing_header
from ciclone_tui.imports.readings.headers import gauge_heading, heading_of, plain, with_unit
from ciclone_tui.imports.readings.mapping import is_named
from ciclone_tui.imports.readings.times import Clock, is_moment, night_hour, seconds_of
from ciclone_tui.imports.readings.units import looks_like_unit

SAMPLED = 2000
_VALUE = re.compile(r"\b((float)?value|valor|val|wert|messwert|valeur|reading|leitura)\b")
_TAG = re.compile(r"\b(tag|tagname|name|nome|point|ponto|variable|variavel|signal|sensor)\b")
_SECONDS = re.compile(r"(?<=\d:\d\d):\d\d([.,]\d+)?")
_ENDS = {"end", "stop", "finish", "fim", "final", "termino", "fin", "ende"}
# A line's number, and its cells.
_Record = tuple[int, list[str]]
# By the place of its values: a tag, and the places of its time.
_Tags = dict[int, tuple[str, list[int]]]
# The first four of a `Log`'s fields.
_Table = tuple[list[str], Header, Sequence[int], set[int]]


class _Places(NamedTuple):
    times: list[int]
    # Those of them that tell one moment from another.
    clock: list[int]
    tag: int
    # The value's, and its quality's if there is one.
    kept: list[int]
    unit: int | None = None
    denials: Sequence[str] = ()


def _is_known(title: str, mapping: Mapping[str, str]) -> bool:
    return bool(heading_of(title)) or any(is_named(title, name) for name in mapping)


def _list_in(header: Header, lines: Sequence[str], mapping: Mapping[str, str]) -> _Places | None:
    """Known by its shape: times, one column of numbers, and a column of names for them."""
    titles, width = header.titles, len(header.titles)
    if any(_is_known(title, mapping) for title in titles):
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
    known = {n: sum(_is_known(name, mapping) for name in names[n]) for n in tags}
    tag = max(tags, key=lambda n: (apart[n], known[n], bool(_TAG.search(plain(titles[n])))))
    # A log with one column of readings and another of remarks has the same shape.
    listed = named or known[tag] or len(set(moments)) < len(moments)
    clock = screening.times_among(titles, {n: columns[n] for n in times})
    denials = screening.denials_under(titles[quality[0]]) if quality else ()
    return _Places(times, clock, tag, values + quality, unit, denials) if listed else None


def _records(header: Header, text: str, width: int) -> Iterator[_Record]:
    lines = lines_of(text)
    own = list(islice(lines, header.end))[header.at :]
    for number, line in enumerate(lines, start=header.end + 1):
        if not is_empty(line) and line not in own and not line.startswith(("# ", "//")):
            cells = [cell.strip() for cell in split(line, header.separator)]
            if any(cells[width:]):
                raise InputError("batch_extra_cells", line=number, count=len(cells), columns=width)
            yield number, cells + [""] * (width - len(cells))


def _in_step(clocks: Sequence[Sequence[str]]) -> bool:
    """Whether each line's times are within a quarter of the way to the next. Our judgement."""
    lines = np.array([row for row in zip(*map(seconds_of, clocks), strict=True) if any(row)], float)
    return len(lines) > 2 and bool(np.all(4 * np.ptp(lines, 1).max() <= abs(np.diff(lines[:, 0]))))


def _are_peers(titles: Sequence[str]) -> bool:
    """Whether times have one title, or each adds a name of its own to a common word. Otherwise a
    time amid several readings is a fact of its row, as `Lab time` is beside `Time`."""
    words = {frozenset(re.findall(r"[^\W\d]+", plain(title))) for title in titles}
    common = frozenset.intersection(*words) if words else None
    named = common and common not in words and all(map(_ENDS.isdisjoint, words))
    return len(words) == 1 or bool(named)


def _side_by_side(header: Header, lines: Sequence[str], mapping: Mapping[str, str]) -> _Tags:
    """Known by readings after each of several columns of times, which differ."""
    rows = [split(line, header.separator) for line in lines[header.end :]]
    columns = list(islice(zip_longest(*rows, fillvalue=""), limits.READINGS_COLUMNS))
    titles, tags, clocks = header.titles + [""] * len(columns), _Tags(), []
    timed = [screening.holds_times(*each) for each in zip(columns, titles, strict=False)]
    used = [n for n, cells in enumerate(columns) if titles[n] or any(cells)]
    runs = [list(run) for _, run in groupby(used, timed.__getitem__)]
    alike = _are_peers([titles[run[-1]] for run in runs if timed[run[0]]])
    for times, values in (pair for pair in pairwise(runs) if timed[pair[0][0]]):
        # A tag's name may stand over its time, with nothing or `Value` over its readings.
        name = titles[values[0] if titles.count(titles[values[0]]) == 1 else times[0]]
        for n in values:
            own = titles.count(titles[n]) == 1
            tags[n] = titles[n] if own else f"{name} {titles[n]}".strip(), times
        filled = {n: tags[n][0] for n in values if any(columns[n])}
        named = [n for n, tag in filled.items() if _is_known(tag, mapping) or gauge_heading(tag)]
        known = named or [n for n in filled if not titles[n]]
        stamps = [" ".join(cells) for cells in zip(*(columns[n] for n in times), strict=True)]
        clocked = known == values[:1] or (known and alike)
        if clocked and any(is_moment(each, titles[times[-1]]) for each in stamps):
            clocks.append([_SECONDS.sub("", each).strip() for each in stamps])
        elif known:
            return {}
    apart = any(len({*row} - {""}) > 1 for row in zip(*clocks, strict=True))
    apart = apart and not _in_step(clocks)
    return tags if apart or (len(clocks) > 1 and not titles[used[-1]]) else {}


def _stacked(header: Header, text: str, tags: _Tags) -> Iterator[_Record]:
    """Tags that stand side by side, as a list of time, tag and value."""
    for place, (tag, times) in tags.items():
        for line, cells in _records(header, text, max(len(header.titles), max(tags) + 1)):
            if time := " ".join(cells[n] for n in times).strip():
                yield line, [time, tag, cells[place]]


def _pivot(
    records: Callable[[], Iterator[_Record]],
    places: _Places,
    header: Header,
    by_minute: bool = True,
) -> _Table:
    """Tags read in turn are stamped seconds apart. So a minute makes one row, unless a tag is
    read more often than that."""
    titles, separator = [header.titles[n] or "time" for n in places.times], header.separator
    tags: dict[str, tuple[int, str]] = {}
    latest: dict[str, int] = {}
    last_read: dict[int, tuple[str, str]] = {}
    # One string for each row, to spare memory: its time, then a line for each tag that was read,
    # with the tag's number, a space and its cells.
    rows, lines, again = [""], array("q", [header.at + 1]), set[int]()
    clock = Clock([" ".join(c[n] for n in places.clock) for _, c in islice(records(), SAMPLED)])
    each, turns, before = len(places.kept), 0, -1
    for line, cells in records():
        tag, unit = tidy(cells[places.tag]), "" if places.unit is None else cells[places.unit]
        if tag.casefold() not in tags:
            if screening.is_housekeeping(tag):
                continue
            tags[tag.casefold()] = len(tags), unit
            titles += [with_unit(tag, unit), f"{tag} quality"][:each]
        number, first_unit = tags[tag.casefold()]
        turns, before = turns + (number != before), number
        if unit != first_unit and cells[places.kept[0]]:
            cells[places.kept[0]] += f" {unit}"
        if cells[places.kept[-1]].lower() in places.denials:
            # The table's title for this column no longer tells which way its yes and no go.
            cells[places.kept[-1]] += " (bad)"
        time = " ".join([cells[place] for place in places.clock])
        when, lead = _SECONDS.sub("", time) if by_minute else time, f"\n{number} "
        if (last := last_read.get(number)) and last[0] == when and last[1] != time:
            return _pivot(records, places, header, by_minute=False)
        last_read[number], repeated = (when, time), clock.is_again(number, time)
        when += "\n" * repeated
        if when not in latest or lead in rows[latest[when]]:
            latest[when] = len(rows)
            again.update([len(rows)] * repeated)
            rows.append(join([cells[place] for place in places.times], separator))
            lines.append(line)
        rows[latest[when]] += lead + join([cells[place] for place in places.kept], separator)
        width = len(tags) * each
        if width > limits.READINGS_COLUMNS or width * len(rows) > limits.READINGS_FILE_BYTES / 4:
            raise InputError("batch_too_many_columns", limit=limits.READINGS_COLUMNS)
    # Where the file goes tag by tag, a tag that passed through that hour once could be of either.
    in_turn = latest.items() if turns == len(tags) else ()
    sure = {n: seen for at, n in in_turn if (seen := clock.repeated.get(night_hour(at)[0]))}
    for index, row in enumerate(rows):
        time, *parts = row.split("\n")
        cells = [separator * (each - 1)] * len(tags)
        for text, _, value in (part.partition(" ") for part in parts):
            if index not in sure or int(text) in sure[index]:
                cells[int(text)] = value
        rows[index] = separator.join([time, *cells])
    rows[0] = join(titles, separator)
    return rows, Header(0, separator, titles, titles, 1), lines, again


def widened(
    header: Header, head: Sequence[str], text: str, mapping: Mapping[str, str]
) -> _Table | None:
    """None for what is an ordinary table already. `head` has the text's first lines."""
    if blocks := _side_by_side(header, head, mapping):
        records = partial(_stacked, header, text, blocks)
        return _pivot(records, _Places([0], [0], 1, [2]), header._replace(titles=[""]))
    for listed in filter(None, (missing_header(head), header)):
        if places := _list_in(listed, head, mapping):
            records = partial(_records, listed, text, len(listed.titles))
            return _pivot(records, places, listed)
    return None
