"""The ticks of a plot whose x is a time, counted in days since 1970."""

import math
from datetime import datetime, timedelta

from ciclone_tui.base.messages import say

_EPOCH = datetime(1970, 1, 1)
_DAY = timedelta(days=1)
_STEPS = (
    *(timedelta(minutes=count) for count in (1, 5, 15, 30)),
    *(timedelta(hours=count) for count in (1, 2, 3, 6, 12)),
    *(timedelta(days=count) for count in (1, 2, 4, 7, 14, 21)),
)
_MONTH_DAYS = 30.44


def in_days(time: str) -> float:
    return (datetime.fromisoformat(time) - _EPOCH) / _DAY


def date_ticks(low: float, high: float, most: int) -> tuple[list[float], list[str]]:
    """At most `most` round times between these days, and their labels."""
    rough = (high - low) / max(most - 1, 1)
    if step := next((step for step in _STEPS if step / _DAY >= rough), None):
        counts = range(math.ceil(low * _DAY / step), math.floor(high * _DAY / step) + 1)
        times = [_EPOCH + count * step for count in counts]
        shapes = ["day" if step >= _DAY or not (t.hour or t.minute) else "clock" for t in times]
    else:
        months = math.ceil(rough / _MONTH_DAYS)
        first = int(low / _MONTH_DAYS) // months * months
        counts = range(max(first, 0), int(high / _MONTH_DAYS) + 2, months)
        times = [datetime(_EPOCH.year + count // 12, count % 12 + 1, 1) for count in counts]
        times = [time for time in times if low <= (time - _EPOCH) / _DAY <= high]
        shapes = ["month"] * len(times)
    labels = [date_words(time, shape) for time, shape in zip(times, shapes, strict=True)]
    return [(time - _EPOCH) / _DAY for time in times], labels


def date_words(time: datetime | str, shape: str = "date") -> str:
    """By the message `date.<shape>`. A month goes by its name, which no reader takes for a day."""
    time = datetime.fromisoformat(time) if isinstance(time, str) else time
    month = say("date.months").split()[time.month - 1]
    return say(f"date.{shape}", day=time.day, month=month, year=time.year, clock=f"{time:%H:%M}")
