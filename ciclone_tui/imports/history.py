"""Gathers what a trend is made of, from a case's log or from a historian's export."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import islice
from pathlib import Path

import numpy as np

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import Document
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files.shift.entries import Entry, standing_checks
from ciclone_tui.files.shift.logbook import Logbook
from ciclone_tui.imports.readings.log import log_of_checks
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.imports.readings.times import Times, days_meant, stamp_of
from ciclone_tui.studies.batch.rating import Row
from ciclone_tui.studies.batch.row_warnings import MEASURED
from ciclone_tui.studies.study import Progress
from ciclone_tui.studies.trend.history import Evidence, History, compared

_SAMPLED_ROWS, _ROWS_PER_STEP = 200, 5000


def _unread(readings: Readings) -> Iterator[Notice]:
    if not set(FLOW_KEYS) & set(readings.keys):
        yield notice("trend_no_flow")
    if "temperature_c" not in readings.keys:
        yield notice("trend_no_temperature")


def _read(
    document: Document, path: Path, readings: Readings, order: str | None, progress: Progress
) -> History:
    if MEASURED.key not in readings.keys:
        raise InputError("trend_no_gauge", file=path)
    left_out, first, fault = 0, 0, None

    def sound(times: Times) -> Iterator[Row]:
        nonlocal left_out, first, fault
        for count, row in enumerate(readings.rows()):
            if not count % _ROWS_PER_STEP:
                progress(row.line / readings.last_line)
            if not row.error and MEASURED.key in row.values:
                with suppress(InputError):
                    times.add(row.texts)
                    yield row
                    continue
            left_out, first = left_out + 1, first or row.line
            fault = fault or row.error

    with in_file(path):
        sample = [row.texts for row in islice(readings.rows(), _SAMPLED_ROWS)]
        times = Times(readings.other_titles, sample)
        table = compared(document, sound(times))
        if fault and not len(table):
            raise fault
        seconds = times.seconds(order)
    warnings = [*readings.warnings, *_unread(readings)]
    if left_out:
        warnings.append(notice("trend_rows_left", count=left_out, first=first))
    return History(seconds, table, (), [path.name], warnings)


def _joined(parts: Sequence[History]) -> History:
    """In order of time, since some exports put the newest first."""
    seconds = np.concatenate([part.seconds for part in (History(), *parts)])
    order = np.argsort(seconds, kind="stable")
    readings = np.vstack([part.readings for part in (History(), *parts)])
    sources = [name for part in parts for name in part.sources]
    warnings = [item for part in parts for item in part.warnings]
    return History(seconds[order], readings[order], (), sources, warnings)


def _cleanings(entries: Sequence[Entry], order: str | None) -> list[tuple[int, Evidence]]:
    """A healthy reading is taken on a clean cyclone, unless an older one was then put back."""
    marks: dict[int, Evidence] = {}
    places = {entry.number: place for place, entry in enumerate(entries)}
    for place, entry in enumerate(entries):
        if entry.event == "restored":
            back_to = places.get(entry.cells["refers_to"], place)
            marks = {n: mark for n, mark in marks.items() if mark == "cleaned" or n <= back_to}
        elif entry.event in ("cleaned", "healthy") and not entry.struck:
            marks[place] = "cleaned" if entry.event == "cleaned" else "healthy"
    if not marks:
        return []
    # Every date takes part, so that any of them can settle the order of day and month.
    cells, dated = [[entry.cells["time"]] for entry in entries], []
    times = Times(["time"], cells)
    for place, texts in enumerate(cells):
        with suppress(InputError):
            times.add(texts)
            dated.append(place)
    seconds = zip(dated, times.seconds(order).tolist(), strict=True)
    return [(time, marks[place]) for place, time in seconds if place in marks]


def _order_of_log(entries: Sequence[Entry]) -> str | None:
    """Excel rewrites the dates of a log that it saves. A log runs forward and ends by today, and
    often only one order of day and month agrees with that."""
    days = [days_meant(stamp.day) for e in entries if (stamp := stamp_of(e.cells["time"]))]
    today, possible = days_meant(str(date.today()))[""], []
    for order in ("dmy", "mdy"):
        meant = [*(each.get("", each.get(order, today + 1)) for each in days if each), today]
        possible += [order] if meant == sorted(meant) else []
    return possible[0] if len(possible) == 1 else None


def of_log(document: Document, book: Logbook | None, order: str | None = None) -> History:
    if not book:
        return History()
    entries = book.entries()
    order = order or _order_of_log(entries)
    parts = [
        _read(document, path, Readings(log_of_checks(lines, page)), order, lambda _: None)
        for path, lines, page in book.sheets()
        if any(standing_checks(page.entries))
    ]
    with in_file(book.beside):
        return _joined(parts)._replace(cleanings=_cleanings(entries, order))


def of_export(
    document: Document,
    book: Logbook | None,
    path: Path,
    readings: Readings,
    order: str | None = None,
    progress: Progress = lambda _: None,
) -> History:
    """With the cleanings that the case's log has within the export's time."""
    history = _joined([_read(document, path, readings, order, progress)])
    logged: list[tuple[int, Evidence]] = []
    with suppress(CicloneError):
        logged = _cleanings(book.entries(), None) if book and len(history.seconds) else []
    within = [mark for mark in logged if history.seconds[0] < mark[0] <= history.seconds[-1]]
    return history._replace(cleanings=within)
