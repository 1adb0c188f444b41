"""The time of each row of a table, whichever of day and month comes first, and in summer time."""

import math
import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from datetime import date
from functools import lru_cache
from itertools import compress, groupby

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.dates import COUNTED, DAY, EPOCH, days_meant, stamp_of
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.text import unaccented

DATE_ORDER = Field("date_order", kind="choice", choices=("dmy", "mdy", "ymd"))
_TIME_TITLE = re.compile(r"time|dat[ae]|hora|fecha|datum|zeit|tempo|instante|epoch|\b(dia|day)\b")
_HOUR = 3600
# The hours that a clock may repeat when summer time ends.
_NIGHT = (23, 0, 1, 2, 3)
_ZONE = re.compile(r":\d\d:[\d.,]+ ?([-+]\d\d):?(?:\d\d)?$")


def _is_date(cell: str, title: str) -> bool:
    # A bare number is a date only under a header that says so.
    if COUNTED.fullmatch(cell) and not _TIME_TITLE.search(unaccented(title)):
        return False
    return bool((stamp := stamp_of(cell)) and days_meant(stamp.day))


def _is_clock(cell: str) -> bool:
    """Excel gives a time alone a date of its own, long ago."""
    stamp = stamp_of(cell)
    return bool(stamp and stamp.seconds is not None and not days_meant(stamp.day))


def _orders(doubtful: Sequence[Mapping[str, int]]) -> dict[str, list[int]]:
    """The days that these dates are, in each order that all of them allow."""
    meant = {order: [days.get(order, -1) for days in doubtful] for order in DATE_ORDER.choices}
    return {order: days for order, days in meant.items() if -1 not in days}


def seconds_of(times: Sequence[str]) -> list[int | None]:
    """To tell how far apart rows are, for which the order of day and month that spans the least
    time will do. A time with no date is under a day, or little more with its zone."""
    stamps = list(map(stamp_of, times))
    meant = {stamp.day: days_meant(stamp.day) for stamp in stamps if stamp}
    orders = _orders([days for days in meant.values() if days.keys() - {""}])
    order = min(orders, key=lambda each: np.ptp(orders[each] or [0]), default="")
    days = {text: each.get(order) or max(each.values(), default=0) for text, each in meant.items()}
    zones = (_HOUR * int(zone[1]) if zone else 0 for zone in map(_ZONE.search, times))
    return [
        days[stamp.day] * DAY + (stamp.seconds or 0) - zone
        if stamp and (days[stamp.day] or stamp.seconds is not None)
        else None
        for stamp, zone in zip(stamps, zones, strict=True)
    ]


@lru_cache(maxsize=16)
def night_hour(time: str) -> tuple[str, int]:
    """A name for the hour, if it is of the night; and the seconds into it."""
    day, seconds = stamp_of(time) or ("", None)
    if seconds is None or seconds // _HOUR not in _NIGHT:
        return "", 0
    return f"{days_meant(day)} {seconds // _HOUR} {_ZONE.findall(time)}", seconds % _HOUR


def is_moment(cell: str, title: str) -> bool:
    """A time of day with no date, under a title that says nothing of time, may be a duration."""
    day, seconds = stamp_of(cell) or ("", None)
    return seconds is not None and bool(days_meant(day) or _TIME_TITLE.search(unaccented(title)))


class Clock:
    """Tells the second pass through the hour that repeats when summer time ends.

    A tag's time then goes back, or stands still, within one hour of the night.
    """

    def __init__(self, first_times: Sequence[str]) -> None:
        steps = np.diff([second for second in seconds_of(first_times) if second is not None])
        self._sign = -1 if np.sign(steps).sum() < 0 else 1
        self._last: dict[int, tuple[str, int]] = {}
        self._hour, self._second, self._again = "", 0, False
        # The tags that were seen in the second pass of each hour.
        self.repeated: dict[str, set[int]] = {}

    def is_again(self, tag: int, time: str) -> bool:
        """To be asked for each line in the file's order."""
        hour, second = night_hour(time)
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

    def instants(
        self, tags: Sequence[int], times: Sequence[str], again: Sequence[bool] | None
    ) -> list[int | None]:
        """Each row's seconds, by a clock that never goes back. A list of tags knows which of its
        rows are of a second pass, and may give its tags one after the other."""
        in_turn = again is not None and len(list(groupby(tags))) == len(set(tags))
        again = again or list(map(self.is_again, tags, times))
        seconds, before = seconds_of(times), None
        for row, second in enumerate(seconds):
            if in_turn and tags[row] != tags[row - 1]:
                before = None
            if before and second is not None and second < 2 * DAY:
                # With no date, it is the first such time after the row before.
                back = self._sign * (before - second) - _HOUR
                seconds[row] = second + self._sign * DAY * math.ceil(back / DAY)
            before = seconds[row] or before
        hours = sorted({(second or 0) // _HOUR for second in compress(seconds, again)})
        for row, (second, late) in enumerate(zip(seconds, again, strict=True)):
            if second is not None:
                passed = bisect_right if late != (self._sign < 0) else bisect_left
                seconds[row] = second + _HOUR * passed(hours, second // _HOUR)
        return seconds


class Times:
    """Collects the time of each row. `sample` has the first rows' cells under these titles."""

    def __init__(self, titles: Sequence[str], sample: Sequence[Sequence[str]]) -> None:
        columns = list(zip(*sample, strict=True))
        dates = [
            sum(_is_date(c, t) for c in cells) for t, cells in zip(titles, columns, strict=True)
        ]
        clocks = [sum(map(_is_clock, cells)) for cells in columns]
        if not any(dates):
            raise InputError("no_dates")
        self._date = dates.index(max(dates))
        self._clock = clocks.index(max(clocks)) if 2 * max(clocks) > len(sample) else None
        self.title, self._hour_title = titles[self._date], titles[clocks.index(max(clocks))]
        self._last_date = ""
        self._days: dict[str, int] = {}
        self._day_of_row, self._seconds = array("l"), array("l")

    def add(self, texts: Sequence[str]) -> None:
        """Raises an InputError, and adds nothing, if the row has no date."""
        # A date that is written once holds for the times of day below it.
        hour = "" if self._clock is None else texts[self._clock]
        self._last_date = texts[self._date] or (self._last_date if hour else "")
        if not (stamp := stamp_of(self._last_date)) or not days_meant(stamp.day):
            raise InputError("bad_date", field=self.title, text=texts[self._date][:40])
        seconds = stamp.seconds
        if hour and not seconds:
            if not (clock := stamp_of(hour)) or clock.seconds is None:
                raise InputError("bad_date", field=self._hour_title, text=hour[:40])
            seconds = clock.seconds
        self._day_of_row.append(self._days.setdefault(stamp.day, len(self._days)))
        self._seconds.append(seconds or 0)

    def _order(self) -> str:
        """The one order that every date allows."""
        doubtful = {text: days for text in self._days if "" not in (days := days_meant(text))}
        fitting = _orders(list(doubtful.values()))
        if doubtful and "ymd" in fitting:
            # A short year comes first so seldom that it is a rival only if it spans less time.
            spans = {order: max(days) - min(days) for order, days in fitting.items()}
            if any(spans[order] <= spans["ymd"] for order in spans if order != "ymd"):
                del fitting["ymd"]
        if len(set(map(tuple, fitting.values()))) == 1:
            return next(iter(fitting))
        if not fitting:
            against = ((t for t in doubtful if o not in doubtful[t]) for o in ("mdy", "dmy"))
            texts = [next(each, "").strip() for each in against]
            raise InputError("mixed_dates", field=self.title, texts=texts)
        text = next(t for t, days in doubtful.items() if len({days[o] for o in fitting}) > 1)
        meant = {order: str(date.fromordinal(EPOCH + doubtful[text][order])) for order in fitting}
        raise InputError("ambiguous_dates", field=self.title, text=text.strip(), meant=meant)

    def seconds(self, order: str | None) -> NDArray[np.int64]:
        """Since 1970, by the plant's clock, for each row that was added."""
        order, days = order or self._order(), []
        for text in self._days:
            if (day := days_meant(text).get("", days_meant(text).get(order))) is None:
                text = text.strip()
                raise InputError("date_not_in_order", field=self.title, text=text, order=order)
            days.append(day)
        row_days: NDArray[np.int64] = np.array(days, np.int64)[np.array(self._day_of_row, int)]
        return row_days * DAY + np.array(self._seconds, np.int64)
