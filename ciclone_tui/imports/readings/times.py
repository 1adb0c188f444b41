"""Dates and times as plants write them. A day and a month that could be swapped are asked."""

import re
from array import array
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.text import unaccented

DATE_ORDER = Field("date_order", kind="choice", choices=("dmy", "mdy", "ymd"))
DAY = 86_400

# How each month's name begins, in Portuguese, English, Spanish and German.
_NAMES = "jan/ene fev/feb mar abr/apr mai/may jun jul ago/aug set/sep out/oct/okt nov dez/dec/dic"
_MONTHS = {start: n for n, names in enumerate(_NAMES.split(), 1) for start in names.split("/")}
# A zone is passed over, so that times stay as the plant wrote them.
_CLOCK = re.compile(
    r"(?:(?<![\d:])|(?<=\d{4}:))"
    r"(\d\d?)(?:[:h](\d\d)(?:[:m](\d\d)(?:[.,:]\d+)?)?|h\b|(?= ?[ap]\.? ?m\b))"
    r"(?: ?([ap])\.? ?m\b\.?)?(?:z| ?(?:utc|gmt)?[-+]\d\d(?::?\d\d)?$)?"
)
_DOTTED_CLOCK = re.compile(r"(?<=\d\d[ _t])(\d\d?)[.-](\d\d)(?:[.-](\d\d))?()$")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:[ _t-]?(\d\d)(\d\d)(\d\d)?z?)?")
_NUMBER = re.compile(r"\d{5,13}(?:[.,]\d+)?")
_TIME_TITLE = re.compile(r"time|dat[ae]|hora|fecha|datum|zeit|tempo|instante|epoch|\b(dia|day)\b")
_EPOCH = date(1970, 1, 1).toordinal()
_EXCEL_EPOCH = date(1899, 12, 30).toordinal()
_YEARS = range(1970, 2200)


class Stamp(NamedTuple):
    # Still as text, since its meaning may depend on the other rows.
    day: str
    seconds: int | None


def _day_number(year: int, month: int, day: int) -> int | None:
    year += 0 if year > 99 else 2000 if year < 70 else 1900
    try:
        return date(year, month, day).toordinal() - _EPOCH if year in _YEARS else None
    except (ValueError, OverflowError):
        return None


@lru_cache(maxsize=4096)
def days_meant(text: str) -> Mapping[str, int]:
    """Days since 1970, for each order in which `text` is a date; under "" if it has only one."""
    parts = re.findall(r"\d+", text)
    numbers = [int(part[:9]) for part in parts]
    words = re.findall("[a-z]{3,}", unaccented(text))
    months = [_MONTHS[word[:3]] for word in words if word[:3] in _MONTHS]
    ways: dict[str, Sequence[int]] = {}
    if len(numbers) == 2 and months:
        year, day = numbers if len(parts[0]) == 4 else reversed(numbers)
        ways = {"": (year, months[-1], day)}
    elif len(numbers) == 3 and len(parts[0]) == 4:
        ways = {"": numbers}
    elif len(numbers) == 3 and len(parts[2]) in (2, 4):
        first, second, last = numbers
        ways = {"dmy": (last, second, first), "mdy": (last, first, second)}
        ways |= {"ymd": numbers} if len(parts[2]) == 2 else {}
    days = {order: _day_number(*way) for order, way in ways.items()}
    return {order: day for order, day in days.items() if day is not None}


def _counted(text: str) -> Stamp | None:
    """Excel's count of days, or Unix's of seconds or milliseconds."""
    value = float(text.replace(",", "."))
    if 30_000 < value < 80_000:
        days, seconds = divmod(round(value * DAY), DAY)
        return Stamp(str(date.fromordinal(_EXCEL_EPOCH + days)), seconds or None)
    value /= 1 if value < 1e11 else 1000
    return stamp_of(str(datetime.fromtimestamp(int(value)))) if 9e8 < value < 5e9 else None


def stamp_of(cell: str) -> Stamp | None:
    """A cell parted into its date and its time of day; None if the time is impossible."""
    text = cell.strip().lower()[:80]
    if not (found := _CLOCK.search(text) or _DOTTED_CLOCK.search(text)):
        if found := _COMPACT.fullmatch(text):
            clock = f" {found[4]}:{found[5]}:{found[6] or '00'}" if found[4] else ""
            return stamp_of(f"{found[1]}-{found[2]}-{found[3]}{clock}")
        return _counted(text) if _NUMBER.fullmatch(text) else Stamp(text, None)
    hours, minutes, seconds = int(found[1]), int(found[2] or 0), int(found[3] or 0)
    if found[4] and hours <= 12:
        hours = hours % 12 + 12 * (found[4] == "p")
    total = (hours * 60 + minutes) * 60 + seconds
    day = text[: found.start()] + text[found.end() :]
    return Stamp(day, total) if total <= DAY and minutes < 60 and seconds <= 60 else None


def _is_date(cell: str, title: str) -> bool:
    # A bare number is a date only under a header that says so.
    if _NUMBER.fullmatch(cell) and not _TIME_TITLE.search(unaccented(title)):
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
        self._days: dict[str, int] = {}
        self._day_of_row, self._seconds = array("l"), array("l")

    def add(self, texts: Sequence[str]) -> None:
        """Raises an InputError, and adds nothing, if the row has no date."""
        stamp = stamp_of(texts[self._date])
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
            against = (
                next((t for t in doubtful if o not in doubtful[t]), "") for o in ("mdy", "dmy")
            )
            raise InputError("mixed_dates", field=self.title, texts=[t.strip() for t in against])
        text = next(t for t, days in doubtful.items() if len({days[o] for o in fitting}) > 1)
        meant = {order: str(date.fromordinal(_EPOCH + doubtful[text][order])) for order in fitting}
        raise InputError("ambiguous_dates", field=self.title, text=text.strip(), meant=meant)

    def seconds(self, order: str | None) -> NDArray[np.int64]:
        """Since 1970, by the plant's clock, for each row that was added."""
        order, days = order or self._order(), []
        for text in self._days:
            if (day := days_meant(text).get("", days_meant(text).get(order))) is None:
                raise InputError(
                    "date_not_in_order", field=self.title, text=text.strip(), order=order
                )
            days.append(day)
        midnights: NDArray[np.int64] = (
            np.array(days, np.int64)[np.array(self._day_of_row, int)] * DAY
        )
        return midnights + np.array(self._seconds, np.int64)
