"""What a spreadsheet does to a log's numbers and dates, and how it is avoided or undone."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.base.dates import DAY, EPOCH, days_meant, moment_of, stamp_of
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import TWO_WAYS, value_of
from ciclone_tui.files.shift.entries import NUMBER_COLUMNS, Entry

# What a column usually holds, where the case does not say.
_USUAL = {"temperature_c": 10.0, "pressure_kpa": 100.0, "expected_pa": 1000.0}
# Our judgement: no plant runs at this many times its case's value.
_IMPLAUSIBLE_RATIO = 200
_DECIMALS = re.compile(r"[-+]?[\d., ]*([.,])(\d{1,2}|\d{4,})")
_ORDERS = ("dmy", "mdy", "ymd")

Usual = Callable[[], Mapping[str, float]]


class Mended(NamedTuple):
    entries: list[Entry]
    warnings: list[Notice]


def safe_numeral(value: float) -> str:
    """With two decimals at most, since the other locale takes `101,325` for thousands. A small
    number that needs more has an exponent and no mark."""
    if abs(round(value, 2) - value) <= 1e-3 * abs(value):
        return f"{value:z.2f}".rstrip("0").rstrip(".")
    digits, exponent = f"{value:.3E}".replace(".", "").split("E")
    return f"{digits}E{int(exponent) - 3}"


def mark_shown(cells: Mapping[str, str]) -> str:
    """The decimal mark that some number of this line proves; else empty."""
    found = (_DECIMALS.fullmatch(cells[column]) for column in NUMBER_COLUMNS)
    return next((each[1] for each in found if each), "")


def _values(cells: Mapping[str, str], mark: str, usual: Usual) -> tuple[dict[str, float], set[str]]:
    """A line's numbers, and the columns in which they had lost their decimal mark."""
    values, markless = dict[str, float](), set[str]()
    for column in reversed(NUMBER_COLUMNS):
        text = "".join(cells[column].split()).replace("−", "-").removesuffix("%")
        with suppress(ValueError):
            two_ways = TWO_WAYS.fullmatch(text)
            value = value_of(text, (mark_shown(cells) or mark) if two_ways else None)
            # In a log of release 1.1 a number has up to seven figures, and no last zero.
            if 1000 < value < 1e7 and value.is_integer() and value % 10:
                near = usual().get(column)
                if column == "pressure_drop_pa":
                    ratio = 1 + values.get("deviation_pct", 0) / 100
                    near = values.get("expected_pa", usual()["expected_pa"]) * max(ratio, 1)
                if near and value > _IMPLAUSIBLE_RATIO * near > 0:
                    value /= 10 ** min(max(round(math.log10(value / near)), 3), 6)
                    markless |= set() if two_ways else {column}
            if math.isfinite(value):
                values[column] = value
    return values, markless


def _order(days: Sequence[Mapping[str, int]], local: str) -> tuple[str | None, list[str]]:
    """The order of day and month, and its rivals if it is in doubt. None if none fits all dates.

    A log runs forward and ends by today. If both orders agree with that, the likelier one puts
    the entries close together, and is the `local` one of the spreadsheet.
    """
    today = date.today().toordinal() - EPOCH
    meant = {
        order: [each.get("", each.get(order, 0)) for each in days]
        for order in sorted(_ORDERS, key=lambda order: order != local)
        if all("" in each or order in each for each in days)
    }
    faults = {
        order: (max(dates) > today + 1, sum(a > b for a, b in pairwise(dates)))
        for order, dates in meant.items()
    }
    orders = [order for order in meant if faults[order] == min(faults.values())]
    if not orders:
        return None, []
    closest = min(orders, key=lambda order: max(meant[order]) - min(meant[order]))
    if closest == orders[0]:
        return closest, []
    # Wherever a semicolon is used the day comes first, so it takes more to overrule that.
    latest = max((closest, orders[0]), key=lambda order: max(meant[order]))
    return latest if local == "dmy" else closest, [orders[0], closest]


def _times(texts: Sequence[str], local: str, order: str | None) -> tuple[list[str], list[Notice]]:
    """In ISO's form. What is no date in the log's order stays as it is, for the trend to name."""
    stamps = list(map(stamp_of, texts))
    days = [days_meant(stamp.day) if stamp else {} for stamp in stamps]
    rivals: list[str] = []
    if not order and any(days):
        order, rivals = _order(list(filter(None, days)), local)
    times, warnings = [], list[Notice]()
    for text, stamp, each in zip(texts, stamps, days, strict=True):
        day = each.get("", each.get(order or ""))
        times.append(
            text if day is None or not stamp else str(moment_of(day * DAY + (stamp.seconds or 0)))
        )
        if not warnings and len({each.get(rival) for rival in rivals}) > 1:
            meant = {rival: str(moment_of(each[rival] * DAY).date()) for rival in rivals}
            warnings.append(notice("log_date_order", text=text[:40], order=order, meant=meant))
    return times, warnings


def mended(
    entries: Sequence[Entry], mark: str, usual: Usual = dict, order: str | None = None
) -> Mended:
    """The entries of one file with their numbers read and their times in ISO's form.

    `mark` is the file's decimal mark, and `usual` gives the case's own value for some columns.
    """
    known = cache(lambda: _USUAL | dict(usual()))
    local = "dmy" if mark == "," else "mdy"
    times, warnings = _times([entry.cells["time"] for entry in entries], local, order)
    read, markless = [], set[str]()
    for entry, time in zip(entries, times, strict=True):
        values, columns = _values(entry.cells, mark, known)
        read.append(entry._replace(cells={**entry.cells, "time": time}, values=values))
        markless |= columns
    if markless:
        warnings.append(notice("log_thousands", columns=sorted(markless)))
    return Mended(read, warnings)
