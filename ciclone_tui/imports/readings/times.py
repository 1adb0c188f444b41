"""The time of each row of a table, whichever of day and month comes first, and in summer time."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from datetime import date

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.dates import COUNTED, DAY, EPOCH, days_meant, stamp_of
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.text import unaccented

DATE_ORDER = Field("date_order", kind="choice", choices=("dmy", "mdy", "ymd"))
_TIME_TITLE = re.compile(r"time|dat[ae]|hora|fecha|datum|zeit|tempo|instante|epoch|\b(dia|day)\b")
_HOUR, EITHER_PASS = 3600, -1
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


def _days_and_seconds(times: set[str]) -> dict[str, tuple[int | None, int]]:
    """To tell how far apart rows are, for which the order that spans the least time will do."""
    stamps = {time: stamp for time in times if (stamp := stamp_of(time))}
    meant = {day: days_meant(day) for day in {stamp.day for stamp in stamps.values()}}
    orders = _orders([days for days in meant.values() if days and "" not in days])
    order = min(orders, key=lambda each: np.ptp(orders[each] or [0]), default="")
    found = {}
    for time, (text, second) in stamps.items():
        day = meant[text].get(order) or next(iter(meant[text].values()), None)
        if day or second is not None:
            zone = _ZONE.search(time)
            found[time] = day, (second or 0) - (_HOUR * int(zone[1]) if zone else 0)
    return found


def instants(
    tags: Sequence[int], times: Sequence[str], *, tag_by_tag: bool = False
) -> list[int | None]:
    """Each sample's time in seconds, by a clock that does not go back when summer time ends.

    The second pass through an hour of the night shows when a tag's time goes back or stands still.
    None is for what is no time, and EITHER_PASS for one that could be of both.
    """
    stamps = _days_and_seconds(set(times))
    head = [(stamps[t][0] or 0) * DAY + stamps[t][1] for t in times[:2000] if t in stamps]
    sign = -1 if np.sign(np.diff(head)).sum() < 0 else 1
    samples, day, before, again = [], 0, 0, False
    last: dict[int, int] = {}
    repeated: dict[int, set[int]] = {}
    for place, (tag, time) in enumerate(zip(tags, times, strict=True)):
        if time not in stamps:
            continue
        written, second = stamps[time]
        if tag_by_tag and tag not in last:
            day = 0
        elif not written and last and sign * (before - day * DAY - second) > _HOUR:
            # With no date, a clock that goes far back starts a new day.
            day += sign
        day = written or day
        hour = (now := day * DAY + second) // _HOUR
        if hour % 24 in _NIGHT and tag in last:
            again = hour == before // _HOUR and (again or sign * (before - now) > _HOUR / 2)
            again |= hour == last[tag] // _HOUR and sign * (last[tag] - now) >= 0
        else:
            again = False
        if again:
            repeated.setdefault(hour, set()).add(tag)
        last[tag] = before = now
        samples.append((place, now, again))
    found: list[int | None] = [None] * len(times)
    hours = sorted(repeated)
    for place, now, again in samples:
        hour = now // _HOUR
        passed = bisect_left(hours, hour) + (hour in repeated and again != (sign < 0))
        unsure = tag_by_tag and hour in repeated and tags[place] not in repeated[hour]
        found[place] = EITHER_PASS if unsure else now + _HOUR * passed
    return found


class Times:
    """Collects the time of each row. `sample` has the first rows' cells under these titles."""

    def __init__(self, titles: Sequence[str], sample: Sequence[Sequence[str]]) -> None:
        columns = [[cell for cell in column if cell] for column in zip(*sample, strict=True)]
        dates = [
            sum(_is_date(c, t) for c in cells) for t, cells in zip(titles, columns, strict=True)
        ]
        clocks = [sum(map(_is_clock, cells)) for cells in columns]
        if not any(dates):
            raise InputError("no_dates")
        self._date = dates.index(max(dates))
        self._clock = clocks.index(max(clocks)) if 2 * max(clocks) > len(sample) else None
        self.title, self._titles = titles[self._date], titles
        self._last_date = ""
        self._days: dict[str, int] = {}
        self._day_of_row, self._seconds = array("l"), array("l")

    def add(self, texts: Sequence[str]) -> None:
        """Raises an InputError, and adds nothing, if the row has no date."""
        # A date that is written once holds for the times of day below it.
        timed = self._clock is not None and _is_clock(texts[self._clock])
        self._last_date = texts[self._date] or (self._last_date if timed else "")
        stamp = stamp_of(self._last_date)
        if not stamp or not (stamp.day in self._days or days_meant(stamp.day)):
            raise InputError("bad_date", field=self.title, text=texts[self._date][:40])
        seconds = stamp.seconds
        if not seconds and self._clock is not None and (hour := texts[self._clock]):
            if not (clock := stamp_of(hour)) or clock.seconds is None:
                raise InputError("bad_date", field=self._titles[self._clock], text=hour[:40])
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
