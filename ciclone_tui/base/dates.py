"""Dates and times as plants write them, with every meaning that each could have."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import language
from ciclone_tui.base.text import unaccented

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
COUNTED = re.compile(r"\d{5,13}(?:[.,]\d+)?")
EPOCH = date(1970, 1, 1).toordinal()
_EXCEL_EPOCH = date(1899, 12, 30).toordinal()
_YEARS = range(1970, 2200)


class Stamp(NamedTuple):
    # Still as text, since its meaning may depend on the other rows.
    day: str
    seconds: int | None


def _day_number(year: int, month: int, day: int) -> int | None:
    year += 0 if year > 99 else 2000 if year < 70 else 1900
    try:
        return date(year, month, day).toordinal() - EPOCH if year in _YEARS else None
    except (ValueError, OverflowError):
        return None


@lru_cache(maxsize=4096)
def days_meant(text: str) -> Mapping[str, int]:
    """Days since 1970, for each order in which `text` is a date; under "" if it has only one."""
    parts = re.findall(r"\d+", text)
    # Exports write a missing date as 0001-01-01, which is no short way to write 2001.
    if any(len(part) == 4 and part.startswith("00") for part in parts):
        return {}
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
        return _counted(text) if COUNTED.fullmatch(text) else Stamp(text, None)
    hours, minutes, seconds = int(found[1]), int(found[2] or 0), int(found[3] or 0)
    if found[4] and hours <= 12:
        hours = hours % 12 + 12 * (found[4] == "p")
    total = (hours * 60 + minutes) * 60 + seconds
    day = text[: found.start()] + text[found.end() :]
    return Stamp(day, total) if total <= DAY and minutes < 60 and seconds <= 60 else None


def moment_of(seconds: int) -> datetime:
    """From seconds since 1970, by the plant's clock."""
    return datetime(1970, 1, 1) + timedelta(seconds=seconds)


def latest_allowed() -> datetime:
    """Now, with room for a wall clock that runs ahead of the computer's."""
    return datetime.now() + timedelta(minutes=10)


def typed_time(text: str) -> datetime:
    """A time that has passed. Without a year or a day, it is the latest that fits.

    In Portuguese the day comes first. In English a date that could go either way is refused.
    """
    stamp, latest = stamp_of(text), latest_allowed()
    if not stamp or (stamp.seconds is None and not stamp.day):
        raise InputError("bad_time", text=text[:40])
    day, meanings = re.sub(r"[\s,]*\b(as|at)?[\s,]*$", "", unaccented(stamp.day)), {}
    if not day:
        dates = [str(latest.date() - timedelta(days=back)) for back in (1, 0)]
    else:
        dates = [day] if days_meant(day) else [f"{day}/{latest.year - back}" for back in (1, 0)]
    for each in dates:
        for order, number in days_meant(each).items():
            moment = moment_of(number * DAY + (stamp.seconds or 0))
            if order != "ymd" and (moment <= latest or order not in meanings):
                meanings[order] = moment
    if language() == "pt" and "dmy" in meanings:
        meanings = {"dmy": meanings["dmy"]}
    past = sorted({moment for moment in meanings.values() if moment <= latest})
    if len(past) > 1:
        raise InputError("ambiguous_time", text=text[:40], meant=[str(m.date()) for m in past])
    if not past:
        raise InputError("future_time" if meanings else "bad_time", text=text[:40])
    return past[0]
