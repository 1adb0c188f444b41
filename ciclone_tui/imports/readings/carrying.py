"""Readings that were stamped at different times, brought together by carrying each forward."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.dates import DAY, days_meant, stamp_of
from ciclone_tui.files.lines import join, split

_HOUR = 3600
# Our judgement: a value stands for two of the slowest tag's intervals, and for this at most.
_INTERVALS, _LONGEST_S = 2, 1800
# Clocks go back between 23:00 and 04:00. The groups are what surrounds the minutes and seconds.
_NIGHT = re.compile(r"(.*?(?<![\d:+-])(?:0?[0-3]|23|1[12](?=.*[AP]M))):(\d\d)(:\d\d[.,\d]*)?(.*)")


class Clock:
    """Tells the second pass through the hour that repeats when summer time ends.

    A tag's time then goes back, or stands still, within one hour of the night.
    """

    def __init__(self, *, newest_first: bool) -> None:
        self._sign = -1 if newest_first else 1
        self._last: dict[int, tuple[str, float]] = {}
        self._hour, self._second, self._again = "", 0.0, False
        # The tags that were seen in the second pass of each hour.
        self.repeated: dict[str, set[int]] = {}

    @staticmethod
    def place_of(time: str) -> tuple[str, float]:
        """The hour of the night, or nothing; and the seconds into it."""
        if not (found := _NIGHT.match(time)):
            return "", 0
        seconds = (found[3] or ":0")[1:3]
        return found[1] + found[4], 60 * int(found[2]) + int(seconds)

    def is_again(self, tag: int, time: str) -> bool:
        """To be asked for each line in the file's order."""
        hour, second = self.place_of(time)
        second *= self._sign
        own, self._last[tag] = self._last.get(tag), (hour, second)
        if hour != self._hour or not own:
            self._again = False
        elif self._second - second > _HOUR / 2:
            self._again = True
        self._again |= bool(hour and own and own[0] == hour and own[1] >= second)
        self._hour, self._second = hour, second
        if self._again:
            self.repeated.setdefault(hour, set()).add(tag)
        return self._again


def seconds_of(time: str) -> int | None:
    """To tell how far apart two rows are, for which either order of day and month will do."""
    days = days_meant(stamp.day) if (stamp := stamp_of(time)) else {}
    if not stamp or (not days and stamp.seconds is None):
        return None
    return next(iter(days.values()), 0) * DAY + (stamp.seconds or 0)


def runs_backwards(times: Sequence[str]) -> bool:
    steps = np.diff([second for time in times if (second := seconds_of(time)) is not None])
    return bool((steps < 0).sum() > (steps > 0).sum())


class Carried(NamedTuple):
    lines: list[str]
    minutes: float


def carried(
    lines: Sequence[str],
    start: int,
    separator: str,
    times: Sequence[int],
    groups: Sequence[Sequence[int]],
    minutes: float | None,
    again: set[int] | None,
) -> Carried | None:
    """The lines, with each empty reading filled from the last one of the past `minutes`.

    Each group has the place of a reading, and then those that go with it. `again` has the lines
    of a repeated hour's second pass, if they are known. None if nothing could be filled.
    """
    width = max(*times, *map(max, groups)) + 1
    rows, stamps, filled = [], [], []
    for index in range(start, len(lines)):
        cells = split(lines[index], separator)
        if len(cells) < width:
            continue
        has, time = [bool(cells[g[0]].strip()) for g in groups], " ".join(cells[n] for n in times)
        if any(has) and seconds_of(time) is not None:
            rows.append(index)
            stamps.append(time)
            filled.append(has)
    if not rows:
        return None
    backwards = runs_backwards(stamps[:2000])
    if again is None:
        clock = Clock(newest_first=backwards)
        marks = zip(rows, filled, stamps, strict=True)
        again = {row for row, has, time in marks if clock.is_again(has.index(True), time)}
    seconds = np.array(list(map(seconds_of, stamps)), np.int64)
    second_pass, hours = np.isin(rows, list(again)), seconds // _HOUR
    for hour in np.unique(hours[second_pass]):
        seconds += _HOUR * ((hours > hour) | ((hours == hour) & (second_pass != backwards)))
    order = np.argsort(seconds, kind="stable")
    seconds, present, at = seconds[order], np.array(filled)[order], np.array(rows)[order]
    if minutes is None:
        gaps = [np.median(np.diff(seconds[c])) if c.sum() > 1 else _LONGEST_S for c in present.T]
        minutes = float(np.ceil(min(_INTERVALS * max(gaps), _LONGEST_S) / 60))
    source = np.maximum.accumulate(np.where(present, np.arange(len(at))[:, None], -1))
    fresh = (source >= 0) & (seconds[:, None] - seconds[source] <= 60 * minutes)
    if not (fresh & ~present).any():
        return None
    result = list(lines)
    for row in np.flatnonzero((fresh & ~present).any(axis=1)).tolist():
        cells = split(lines[at[row]], separator)
        for group in np.flatnonzero(fresh[row] & ~present[row]).tolist():
            earlier = split(lines[at[source[row, group]]], separator)
            for place in groups[group]:
                cells[place] = earlier[place]
        result[at[row]] = join(cells, separator)
    # The first rows only wait for the other tags, and are no faults.
    first = int(np.argmax(fresh.all(axis=1)))
    for row in range(first):
        if seconds[first] - seconds[row] <= 60 * minutes:
            result[at[row]] = ""
    return Carried(result, minutes)
