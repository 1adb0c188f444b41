"""Readings that were stamped at different times, brought together by carrying each forward."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from ciclone_tui.files.lines import join, split
from ciclone_tui.imports.readings.layout import Layout
from ciclone_tui.imports.readings.times import Clock

# Our judgement: a value stands for two of the slowest tag's intervals, and for this at most.
_INTERVALS, _LONGEST_S = 2, 1800


def _limit_minutes(rows: Sequence[tuple[int, int, tuple[int, ...]]], places: set[int]) -> float:
    read_at = ([second for second, _, filled in rows if place in filled] for place in places)
    gaps = (median([b - a for a, b in pairwise(each)] or [_LONGEST_S]) for each in read_at)
    return float(math.ceil(min(_INTERVALS * max(gaps), _LONGEST_S) / 60))


def carry(
    lines: list[str], layout: Layout, minutes: float | None, again: set[int] | None
) -> float | None:
    """Fills each empty reading from the last one of the past `minutes`, and tells how many those
    were; None if it could fill nothing. `again` is as a `Log` has it."""
    separator, groups = layout.header.separator, layout.groups
    width, read, stamps = max(*layout.times, *map(max, groups.values())) + 1, {}, []
    for index in range(layout.header.end, len(lines)):
        cells = split(lines[index], separator)
        if len(cells) >= width and (filled := layout.filled(cells)):
            read[index] = filled
            stamps.append(" ".join(cells[place] for place in layout.times))
    late = None if again is None else [index in again for index in read]
    seconds = Clock(stamps[:2000]).instants([each[0] for each in read.values()], stamps, late)
    timed = zip(seconds, read, read.values(), strict=True)
    rows = sorted((second, index, filled) for second, index, filled in timed if second is not None)
    minutes = minutes or _limit_minutes(rows, set(groups))
    last: dict[int, tuple[int, list[str]]] = {}
    carried, whole = False, []
    for second, index, filled in rows:
        cells = split(lines[index], separator)
        last |= dict.fromkeys(filled, (second, cells))
        fresh = {n: earlier for n, (at, earlier) in last.items() if second - at <= 60 * minutes}
        for reading in fresh.keys() - filled:
            for place in groups[reading]:
                cells[place], carried = fresh[reading][place], True
        lines[index] = join(cells, separator)
        whole.append(len(fresh) == len(groups))
    if not carried:
        return None
    waiting = whole.index(max(whole))
    # The first rows only wait for the other tags, and are no faults.
    for second, index, _ in rows[:waiting]:
        if rows[waiting][0] - second <= 60 * minutes:
            lines[index] = ""
    return minutes
