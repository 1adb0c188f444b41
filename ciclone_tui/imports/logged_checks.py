"""Between the quick check and the log: a check goes in, and the recent trend comes out."""

from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Document, Values
from ciclone_tui.base.notices import notice
from ciclone_tui.files.shift.entries import READING_COLUMNS
from ciclone_tui.files.shift.logbook import Logbook, Written
from ciclone_tui.imports.history import of_log
from ciclone_tui.studies.check import CheckAnswer
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trend.history import History
from ciclone_tui.studies.trend.study import CheckWithTrend, TrendAnswer, trend_of


def record(book: Logbook, numbers: CheckAnswer, signature: Values) -> Written:
    reading = numbers["reading"]
    if reading["pa"] is None:
        raise InputError("missing", field="pressure_drop_pa")
    deviation = reading.get("deviation_pct")
    cells = {column: numbers.get(column) for column in READING_COLUMNS} | {
        "pressure_drop_pa": reading["pa"],
        "expected_pa": reading["expected_pa"],
        "deviation_pct": deviation and round(deviation, 2),
        "verdict": reading["verdict"],
    }
    return book.add("check", cells | signature)


def recent_trend(document: Document, book: Logbook | None) -> TrendAnswer:
    """A log that cannot be read must not stop a check, so it only leaves a warning."""
    try:
        history = of_log(document, book)._replace(warnings=())
    except CicloneError:
        history = History(warnings=[notice("log_unread")])
    trend = trend_of(document, history)
    trend["readings"] = []
    return trend


def with_trend(result: Result[CheckAnswer], trend: TrendAnswer) -> Result[CheckWithTrend]:
    numbers: CheckWithTrend = {**result["results"], "trend": trend}
    return {**result, "results": numbers}
