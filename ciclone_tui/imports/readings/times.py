"""The time of each row of a table. A day and a month that could be swapped are asked."""

import re
from array import array
from collections.abc import Sequence
from datetime import date

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.dates import COUNTED, DAY, EPOCH, days_meant, stamp_of
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.text import unaccented

DATE_ORDER = Field("date_order", kind="choice", choices=("dmy", "mdy", "ymd"))
_TIME_TITLE = re.compile(r"time|dat[ae]|hora|fecha|datum|zeit|tempo|instante|epoch|\b(dia|day)\b")


def _is_date(cell: str, title: str) -> bool:
    # A bare number is a date only under a header that says so.
    if COUNTED.fullmatch(cell) and not _TIME_TITLE.search(unaccented(title)):
        return False
    return bool((stamp := stamp_of(cell)) and days_meant(stamp.day))


def _is_clock(cell: str) -> bool:
    """Excel gives a time alone a date of its own, long ago."""
    stamp = stamp_of(cell)
    return bool(stamp and stamp.seconds is not None and not days_meant(stamp.day))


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
        self.title = titles[self._date]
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
        if not seconds and self._clock is not None and (clock := stamp_of(texts[self._clock])):
            seconds = clock.seconds
        self._day_of_row.append(self._days.setdefault(stamp.day, len(self._days)))
        self._seconds.append(seconds or 0)

    def _order(self) -> str:
        """The one order that every date allows."""
        doubtful = {text: days for text in self._days if "" not in (days := days_meant(text))}
        fitting = {
            order: [days[order] for days in doubtful.values()]
            for order in DATE_ORDER.choices
            if all(order in days for days in doubtful.values())
        }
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
