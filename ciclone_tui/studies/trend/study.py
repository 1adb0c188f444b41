"""The trend: the drift of the gauge since the last cleaning, and when it will leave the band."""

from collections.abc import Iterator
from typing import Literal, NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import Section
from ciclone_tui.base.notices import notice
from ciclone_tui.base.units import from_si
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.drift import Line, medians, period_starts, robust_line, steps_to_zero
from ciclone_tui.studies import check
from ciclone_tui.studies.study import Answer, Study
from ciclone_tui.studies.trend.history import Evidence, History, Seconds

NORMAL_PCT = from_si(check.TOLERANCE, "%")
# Our judgement: less than this says nothing about a month.
LEAST_READINGS, LEAST_DAYS = 5, 2
HORIZON_DAYS = 365
DAY, DRIFT_DAYS = 86_400, 30

_LEAST_STEP_PCT = 6
_LATEST = 6
# More readings than this are shown, and stored in a result, as the medians of periods.
_MOST_SHOWN = 1000


class Point(TypedDict):
    time: str
    deviation_pct: float | None
    verdict: str
    pa: float
    expected_pa: float | None
    # How many readings it is the median of.
    count: int


class Cleaning(TypedDict):
    time: str
    evidence: Evidence


class Outlook(TypedDict):
    """`steady`: no drift can be told from the scatter. `distant`: it can, but the band will hold
    for over a year. `outside`: the line has already left it."""

    outlook: Literal["uncalibrated", "too_few", "steady", "leaving", "distant", "outside"]
    drift_pct_per_30_days: float | None
    drift_range_pct_per_30_days: list[float] | None
    drift_is_distinct: bool
    # The fitted line at the last reading.
    level_pct: float | None
    leaves_band: str | None
    # The latest is None if it is over a year away.
    leaves_band_between: list[str | None] | None


class TrendAnswer(Answer, Outlook):
    sources: list[str]
    count: int
    normal_pct: float
    cleanings: list[Cleaning]
    # The readings that the drift is of: how many, and the times of the first and the last.
    fitted_count: int
    fitted_span: list[str]
    latest: list[Point]
    readings: list[Point]


class CheckWithTrend(check.CheckAnswer):
    """A check of a case that has a log. Of the readings it keeps only the latest."""

    trend: NotRequired[TrendAnswer]
    # The `name`, `remark` and `time` that were typed with the reading.
    signature: NotRequired[dict[str, str]]


def _time(seconds: float) -> str:
    return str(np.datetime64(int(seconds), "s"))


def points(seconds: Seconds, readings: Array, counts: Seconds | None = None) -> Iterator[Point]:
    """From times and rows of a History."""
    excess = readings[:, 0] / readings[:, 1] - 1
    verdicts = np.where(np.isnan(excess), "uncalibrated", check.verdict_on(excess))
    for time, (pa, expected), deviation, verdict, count in zip(
        seconds.astype("datetime64[s]").astype(str).tolist(),
        readings[:, :2].tolist(),
        from_si(excess, "%").tolist(),
        verdicts.tolist(),
        [1] * len(seconds) if counts is None else counts.tolist(),
        strict=True,
    ):
        known = verdict != "uncalibrated"
        yield {
            "time": time,
            "deviation_pct": deviation if known else None,
            "verdict": verdict,
            "pa": pa,
            "expected_pa": expected if known else None,
            "count": count,
        }


def _period(seconds: Seconds) -> int:
    """Readings close in time share their errors, so each period counts once. Whole days, where
    there are enough, also take out what goes with the time of day."""
    span = int(seconds[-1] - seconds[0])
    return DAY * (span // (_MOST_SHOWN * DAY) + 1) if span >= 7 * DAY else max(span // 20, 1)


def _shown(seconds: Seconds, readings: Array, usable: NDArray[np.bool_]) -> list[Point]:
    if len(seconds) <= _MOST_SHOWN:
        return list(points(seconds, readings))
    seconds, readings = seconds[usable], readings[usable]
    starts = period_starts(seconds, _period(seconds))
    pa, ratio = medians(np.c_[readings[:, 0], readings[:, 0] / readings[:, 1]], starts).T
    times, counts = medians(seconds.astype(float), starts), np.diff(starts, append=len(seconds))
    return list(points(times.astype(np.int64), np.c_[pa, pa / ratio], counts))


def _steps(seconds: Seconds, deviation: Array) -> Iterator[int]:
    """The time of the first reading after each sudden return to normal."""
    starts = period_starts(seconds, _period(seconds))
    levels, edges = medians(deviation, starts), np.append(starts, len(seconds))
    for at in steps_to_zero(levels, _LEAST_STEP_PCT, NORMAL_PCT):
        around, middle = deviation[edges[at - 1] : edges[at + 1]], levels[at - 1 : at + 1].mean()
        as_before = np.sign(around - middle) * np.sign(levels[at - 1] - middle)
        yield int(seconds[edges[at - 1] + np.argmax(np.cumsum(as_before[:-1])) + 1])


def _cleanings(history: History, seconds: Seconds, deviation: Array) -> list[tuple[int, Evidence]]:
    """Those that were logged, and the steps between them."""
    found = sorted(history.cleanings)
    cuts = np.searchsorted(seconds, [time for time, _ in found])
    for times, values in zip(np.split(seconds, cuts), np.split(deviation, cuts), strict=True):
        found += [(time, "step") for time in _steps(times, values)] if len(times) else []
    return sorted(found)


def _day_out_of_range(line: Line, slope: float, last: float, middle: float) -> str | None:
    """When a line of this slope, through the readings' middle, leaves the normal range."""
    at_middle = line.level - line.slope * (last - middle)
    day = max(middle + (np.sign(slope) * NORMAL_PCT - at_middle) / slope, last)
    return _time(day * DAY)[:10] if day - last <= HORIZON_DAYS else None


def _outlook(seconds: Seconds, deviation: Array, calibrated: bool) -> Outlook:
    found: Outlook = {
        "outlook": "too_few" if calibrated else "uncalibrated",
        "drift_pct_per_30_days": None,
        "drift_range_pct_per_30_days": None,
        "drift_is_distinct": False,
        "level_pct": None,
        "leaves_band": None,
        "leaves_band_between": None,
    }
    if len(seconds) < LEAST_READINGS or seconds[-1] - seconds[0] < LEAST_DAYS * DAY:
        return found
    starts = period_starts(seconds, _period(seconds))
    if len(starts) < LEAST_READINGS:
        return found
    days, last = medians(seconds / DAY, starts), seconds[-1] / DAY
    line = robust_line(days, levels := medians(deviation, starts))
    line = line._replace(level=line.level + line.slope * (last - days[-1]))
    found["drift_pct_per_30_days"] = line.slope * DRIFT_DAYS
    found["drift_range_pct_per_30_days"] = [line.low * DRIFT_DAYS, line.high * DRIFT_DAYS]
    found["drift_is_distinct"], found["level_pct"] = line.is_distinct, line.level
    # A slope that may be mere scatter cannot carry the line out against the last readings.
    if abs(line.level) > NORMAL_PCT and (line.is_distinct or abs(levels[-2:]).max() > NORMAL_PCT):
        found["outlook"] = "outside"
    elif not line.is_distinct:
        found["outlook"] = "steady"
    else:
        slopes = line.slope, *sorted((line.low, line.high), key=abs, reverse=True)
        day, *ends = (_day_out_of_range(line, slope, last, days.mean()) for slope in slopes)
        found["outlook"], found["leaves_band"] = "leaving" if day else "distant", day
        found["leaves_band_between"] = ends if day else None
    return found


def trend_of(document: Document, history: History) -> TrendAnswer:
    case, warnings = case_of(document), list(history.warnings)
    calibrated = bool(case.calibration["healthy_pa"])
    read, history = len(history.seconds), history.running()
    count, far = len(history.seconds), int(history.stretched.sum())
    if count < read:
        warnings.append(notice("trend_stopped", count=read - count))
    # At a start or a stop the ratio of two small pressures is anything at all.
    usable = ~history.stretched if 2 * far < count else np.ones(count, bool)
    if far:
        warnings.append(notice("trend_far_left" if 2 * far < count else "trend_far", count=far))
    known = usable & np.isfinite(history.deviation_pct)
    seconds, deviation = history.seconds[known], history.deviation_pct[known]
    cleanings = _cleanings(history, seconds, deviation)
    since = np.searchsorted(seconds, cleanings[-1][0]) if cleanings else 0
    seconds, deviation = seconds[since:], deviation[since:]
    return {
        "sources": list(history.sources),
        "count": count,
        "normal_pct": NORMAL_PCT,
        **_outlook(seconds, deviation, calibrated),
        "cleanings": [{"time": _time(time), "evidence": evidence} for time, evidence in cleanings],
        "fitted_count": len(seconds),
        "fitted_span": [_time(seconds[0]), _time(seconds[-1])] if len(seconds) else [],
        "warnings": warnings,
        "latest": list(points(history.seconds[-_LATEST:], history.readings[-_LATEST:])),
        "readings": _shown(history.seconds, history.readings, usable),
    }


STUDY = Study(
    "trend",
    Section("question", ()),
    lambda asked: trend_of(asked.document, asked.history or History()),
    log="history",
)
