"""The report of the trend: the drift and where it leads, and then the readings against time."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import describe
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import PASCALS
from ciclone_tui.reports.toolkit.blocks import Blocks, ByMedium, Heading, Pairs, Paragraph, Table
from ciclone_tui.reports.toolkit.date_axis import date_words, in_days
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, point_series, records
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trend.study import (
    DRIFT_DAYS,
    LEAST_DAYS,
    LEAST_READINGS,
    Point,
    TrendAnswer,
)

COLUMNS = tuple(Point.__annotations__)
_PLOT_ROWS = 14
_MOST_CLEANINGS = 6
# Our judgement: the scale reaches this many bands beyond twice the bulk of the readings, at most.
_BANDS_BEYOND, _MOST_PLOTTED_PCT = 3, 300
_MOST_OFF_SCALE = 3


def signed(value: float | None, decimals: int = 0) -> str:
    return "+" * (round(value or 0, decimals) > 0) + number(value, decimals)


def latest_readings(numbers: TrendAnswer) -> Blocks:
    """The last readings in one line."""
    if not (latest := numbers["latest"]):
        yield Paragraph(" ".join(map(describe, numbers["warnings"])) or say("trend.log_empty"))
        return
    if numbers["outlook"] == "uncalibrated":
        words, values = "trend.latest_pa", [PASCALS.show(point["pa"]) for point in latest]
    else:
        words, values = "trend.latest", [signed(point["deviation_pct"]) for point in latest]
    yield Paragraph(say(words, values="  ".join(values), day=date_words(latest[-1]["time"], "day")))


def _alarm(numbers: TrendAnswer) -> str:
    """Since when the readings are out of the band; empty if the last one is in it."""
    # A check keeps only the latest readings, which cannot tell since when.
    newest = numbers["readings"][::-1] or numbers["latest"][-1:]
    if not newest or (verdict := newest[0]["verdict"]) not in ("high", "low"):
        return ""
    out = list(takewhile(lambda point: point["verdict"] == verdict, newest))
    key = f"trend.{'since' if len(out) > 1 else 'last'}_{verdict}"
    return say(key, level=signed(out[0]["deviation_pct"]), day=date_words(out[-1]["time"]))


def _drift(numbers: TrendAnswer) -> Iterator[str]:
    drift, outlook = numbers["drift_pct_per_30_days"], numbers["outlook"]
    if drift is None:
        key = "trend.too_few_since" if numbers["cleanings"] else "trend.too_few"
        yield say(key, count=numbers["fitted_count"], least=LEAST_READINGS, days=LEAST_DAYS)
        for mark in numbers["cleanings"][-1:] if numbers["fitted_count"] < numbers["count"] else ():
            if mark["evidence"] == "healthy":
                yield say("trend.healthy_restarts", day=date_words(mark["time"]))
        return
    span = between(numbers["drift_range_pct_per_30_days"] or [], lambda value: signed(value, 1))
    way = ("rising" if drift > 0 else "falling") if numbers["drift_is_distinct"] else "steady"
    yield say(f"trend.{way}", drift=signed(drift, 1), span=span)
    if outlook == "outside" and not _alarm(numbers):
        now, level = numbers["latest"][-1], signed(numbers["level_pct"])
        key = "trend.outside_but_normal" if now["verdict"] == "normal" else "trend.outside"
        yield say(key, level=level, last=signed(now["deviation_pct"]))
    elif outlook == "distant":
        yield say("trend.distant")
    elif (day := numbers["leaves_band"]) and (ends := numbers["leaves_band_between"]):
        first, last = (date_words(end) if end else say("trend.beyond") for end in ends)
        key = "trend.leaving" if first != last else "trend.leaving_on"
        yield say(key, day=date_words(day), first=first, last=last)


def drift_summary(numbers: TrendAnswer) -> Blocks:
    if numbers["outlook"] == "uncalibrated":
        yield Paragraph(say("trend.uncalibrated"))
    else:
        # The line ignores a sudden change, and must not seem to say that all is well.
        yield Paragraph(f"{_alarm(numbers)}\n{' '.join(_drift(numbers))}".lstrip())


def _summary(result: Result[TrendAnswer]) -> Blocks:
    numbers = result["results"]
    yield from drift_summary(numbers)
    if not numbers["count"]:
        yield Paragraph(say("trend.how_to_log"))


def _reach(numbers: TrendAnswer) -> float:
    """The deviation beyond which a reading is off the scale, so that it flattens no others."""
    sizes = sorted(abs(p["deviation_pct"] or 0) for p in numbers["readings"]) or [0]
    bulk = sizes[(len(sizes) - 1) * 3 // 4]
    return min(2 * bulk + _BANDS_BEYOND * numbers["normal_pct"], _MOST_PLOTTED_PCT)


def _off_scale(numbers: TrendAnswer) -> Iterator[tuple[str, str]]:
    reach = _reach(numbers)
    if off := [point for point in numbers["readings"] if abs(point["deviation_pct"] or 0) > reach]:
        words = [
            say(
                "trend.off_at",
                level=signed(p["deviation_pct"]),
                day=date_words(p["time"], "moment"),
            )
            for p in off[-_MOST_OFF_SCALE:]
        ]
        earlier = [say("trend.off_earlier", count=len(off) - len(words))] * (len(off) > len(words))
        yield say("trend.off_scale"), "\n".join([*words, *earlier])


def _plots(result: Result[TrendAnswer]) -> list[Plot]:
    numbers, band = result["results"], result["results"]["normal_pct"]
    shown = [(in_days(point["time"]), point["deviation_pct"]) for point in numbers["readings"]]
    if not (known := [(day, value) for day, value in shown if value is not None]):
        return []
    days, reach = [day for day, _ in known], _reach(numbers)
    inside = [(day, value) for day, value in known if abs(value) <= reach]
    off = [(day, value) for day, value in known if abs(value) > reach]
    values = [value for _, value in inside]
    low, high = min([*values, -band]) - band / 3, max([*values, band])
    high += band / 3 * any(value > 0 for _, value in off)
    cleaned = [in_days(item["time"]) for item in numbers["cleanings"]]
    cleaned = [day for day in cleaned if day > days[0]]
    ends = [days[0], max([days[-1], *cleaned])]
    margin = (ends[1] - ends[0]) / 50 or 1 / 24
    ends = [ends[0] - margin, ends[1] + margin]
    series = [Series(say("trend.readings"), [day for day, _ in inside], values, "points")]
    on_edges = [(day, high if value > 0 else low) for day, value in off]
    series += point_series(say("trend.off_scale"), on_edges, "doubtful")
    if (drift := numbers["drift_pct_per_30_days"]) is not None and numbers["drift_is_distinct"]:
        span, level = list(map(in_days, numbers["fitted_span"])), numbers["level_pct"] or 0
        line = [level - drift * (span[1] - span[0]) / DRIFT_DAYS, level]
        series.append(Series(say("trend.line"), span, line))
    series += [
        Series(say("trend.band"), ends, [-band, -band], "band"),
        Series("", ends, [band, band], "band"),
    ]
    series += point_series(say("trend.cleaning"), [(day, low) for day in cleaned])
    words = say("study.trend"), say("trend.date"), say("trend.deviation")
    across, up = (ends[0], ends[1]), (low, high)
    return [Plot(*words, series, x_range=across, y_range=up, dated=True)]


def _facts(numbers: TrendAnswer) -> Iterator[tuple[str, str]]:
    counted = say("trend.counted", count=numbers["count"], files=numbers["sources"])
    yield say("trend.readings"), counted
    if len(numbers["readings"]) < numbers["count"]:
        yield say("trend.plotted"), say("trend.as_medians", count=len(numbers["readings"]))
    yield from _off_scale(numbers)
    yield say("trend.band"), say("trend.within", band=numbers["normal_pct"])
    cleanings = [
        say(f"cleaning.{item['evidence']}", day=date_words(item["time"]))
        for item in numbers["cleanings"][-_MOST_CLEANINGS:]
    ]
    yield say("trend.cleanings"), "\n".join(cleanings) or say("trend.none")
    if numbers["drift_pct_per_30_days"] is not None:
        first, last = map(date_words, numbers["fitted_span"])
        fitted = say("trend.fitted", count=numbers["fitted_count"], first=first, last=last)
        yield say("trend.line"), fitted


def _readings(title: str, points: Sequence[Point]) -> Blocks:
    header = [say(name) for name in ("trend.date", "batch.measured", "batch.expected")]
    rows = (
        [
            date_words(point["time"], "moment"),
            *map(PASCALS.show, (point["pa"], point["expected_pa"])),
            signed(point["deviation_pct"], 1),
            say(f"batch_verdict.{point['verdict']}"),
        ]
        for point in points
    )
    yield Heading(title)
    yield Table([*header, say("trend.off"), say("batch.verdict")], rows, left=(0, 4))


def _body(result: Result[TrendAnswer], *, full: bool = False) -> Blocks:
    from ciclone_tui.reports.toolkit.plot import draw

    numbers = result["results"]
    for plot in _plots(result):
        # A PDF has the plot as a picture.
        yield ByMedium(["", *draw(plot, WIDTH, _PLOT_ROWS, "console")])
    if numbers["count"]:
        yield ""
        yield Pairs(_facts(numbers))
        shown = numbers["readings" if full else "latest"]
        yield from _readings(say("trend.readings" if full else "trend.latest_title"), shown)


def rows_of(points: Sequence[Point]) -> Rows:
    return ([point.get(key) for key in COLUMNS] for point in points)


VIEW = View(
    _body,
    lambda result: records(COLUMNS, result["results"]["readings"]),
    _plots,
    sketches=lambda _: [],
    summary=_summary,
    details=partial(_body, full=True),
    most_lines=60,
)
