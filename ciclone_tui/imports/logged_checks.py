"""Between checks and the log: a check or a table of them goes in, and the trend comes out."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.dates import latest_allowed, moment_of, typed_time
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import from_si
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.files.shift.entries import READING_COLUMNS, Entry
from ciclone_tui.files.shift.logbook import TIME, Logbook, Written
from ciclone_tui.imports.history import dated, of_log
from ciclone_tui.imports.readings.headers import plain
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.registry import PRESSURE_DROP
from ciclone_tui.studies import check, registry
from ciclone_tui.studies.batch.rating import Row, at_reading, stacked
from ciclone_tui.studies.batch.row_warnings import MEASURED
from ciclone_tui.studies.check import CheckAnswer
from ciclone_tui.studies.trend.history import History, by_kind
from ciclone_tui.studies.trend.study import TrendAnswer, trend_of

# The columns of a table that sign its readings.
_SIGNING = {
    "name": re.compile(r"(name|nome|operador|operator|responsavel)\b"),
    "remark": re.compile(r"(remarks?|obs|observac\w+|notes?|notas?|comments?|comentarios?)\b"),
}
# Two readings of one minute that differ by no more than a spreadsheet's rounding are the same.
_SAME_PA = 0.51
# Every check reads the whole log, so it is no place for a historian's year.
_MOST_IMPORTED = 20_000
_LISTED = 10


class Imported(NamedTuple):
    written: Written
    # How many of the table's readings the log already had.
    known: int
    warnings: list[Notice]


def with_time(signature: Values) -> Values:
    """With the time that was typed, if one was, as the log holds it."""
    if not (text := signature.get(TIME.key)):
        return signature
    return signature | {TIME.key: str(typed_time(text))}


def _unlogged(checks: Sequence[Values], logged: Sequence[Entry]) -> Iterator[Values]:
    """Those that the log lacks. One that was struck out is not brought back."""
    by_minute = defaultdict(list)
    for entry in logged:
        if entry.event == "check":
            by_minute[entry.cells["time"][:16]].append(entry.value(MEASURED.key) or 0)
    for cells in checks:
        there = by_minute[cells["time"][:16]]
        if same := [pa for pa in there if abs(pa - cells[MEASURED.key]) <= _SAME_PA]:
            there.remove(same[0])
        else:
            yield cells


def _cells(state: Mapping[str, Any], pa: float, expected: float | None) -> Values:
    excess = pa / expected - 1 if expected else None
    return {column: state.get(column) for column in READING_COLUMNS} | {
        "event": "check",
        MEASURED.key: pa,
        "expected_pa": expected or None,
        "deviation_pct": excess and round(from_si(excess, "%"), 2),
        "verdict": "uncalibrated" if excess is None else str(check.verdict_on(excess)),
    }


def record(book: Logbook, numbers: CheckAnswer, signature: Values) -> Written:
    """`signature` is as `with_time` gives it. A reading with a time is added once only."""
    reading = numbers["reading"]
    if reading["pa"] is None:
        raise InputError("missing", field="pressure_drop_pa")
    checks = [_cells(numbers, reading["pa"], reading["expected_pa"]) | signature]

    def additions(entries: Callable[[], list[Entry]]) -> list[Values]:
        if TIME.key not in signature:
            return checks
        return list(_unlogged(checks, [entry for entry in entries() if not entry.struck]))

    with book.adding(additions) as written:
        return written


def _states(document: Document, rows: Sequence[Row]) -> Array:
    """The log's READING_COLUMNS, and then the expected reading."""
    values = stacked(rows)
    today = at_reading(document, values)
    case = case_of(today)
    expected = check.healthy_pa(case, PRESSURE_DROP[case.calibration["pressure_drop_method"]])
    columns = (
        from_si(case.plant.flow, "m³/h"),
        today["operation"]["temperature_c"],
        from_si(case.plant.gas.pressure, "kPa"),
        from_si(case.plant.dust.loading, "g/m³"),
        values[MEASURED.key],
        0 if expected is None else expected,
    )
    return np.hstack(np.broadcast_arrays(*columns))


def _signed(titles: Sequence[str], row: Row) -> Values:
    cells = [(plain(title), text) for title, text in zip(titles, row.texts, strict=True) if text]
    return {
        key: text for key, word in _SIGNING.items() for title, text in cells if word.match(title)
    }


def import_table(
    document: Document,
    book: Logbook,
    path: Path,
    readings: Readings,
    order: str | None = None,
    signature: Values | None = None,
) -> Imported:
    """Adds as checks the readings of a table that the log does not have yet, the oldest first."""
    rows: list[Row] = []

    def tabulate(sound: Iterator[Row]) -> Array:
        rows.extend(islice(sound, _MOST_IMPORTED + 1))
        if len(rows) > _MOST_IMPORTED:
            raise InputError("too_many_to_log", limit=_MOST_IMPORTED)
        return by_kind(partial(_states, document), rows, len(READING_COLUMNS) + 1)

    table = dated(path, readings, tabulate, order)
    checks, future, latest = dict[tuple[float, ...], Values](), [], latest_allowed()
    for row, seconds, numbers in zip(
        rows, table.seconds.tolist(), table.readings.tolist(), strict=True
    ):
        if moment_of(seconds) > latest:
            future.append(row.line)
            continue
        state = dict(zip(READING_COLUMNS, numbers, strict=False))
        cells = _cells(state, *numbers[-2:]) | {"time": str(moment_of(seconds))}
        checks[seconds, *numbers] = cells | (signature or {}) | _signed(readings.other_titles, row)
    if not checks:
        raise InputError("nothing_to_log", file=path)
    new: list[Values] = []

    def additions(entries: Callable[[], list[Entry]]) -> list[Values]:
        new[:] = _unlogged(sorted(checks.values(), key=lambda cells: cells["time"]), entries())
        return new

    with book.adding(additions) as written:
        warnings = list(table.warnings)
    if future:
        warnings.append(notice("log_future_rows", lines=future[:_LISTED]))
    numbered = zip(written.numbers, new, strict=True)
    if far := [n for n, c in numbered if check.is_far_off(c[MEASURED.key], c["expected_pa"])]:
        warnings.append(notice("log_far_entries", numbers=far[:_LISTED]))
    return Imported(written, len(rows) - len(future) - len(new), warnings)


def recent_trend(document: Document, book: Logbook | None) -> TrendAnswer:
    """A log that cannot be read must not stop a check, so it only leaves a warning."""
    try:
        history = of_log(document, book)._replace(warnings=())
    except CicloneError:
        history = History(warnings=[notice("log_unread")])
    trend: TrendAnswer = registry.plain(trend_of(document, history))
    trend["readings"] = []
    return trend
