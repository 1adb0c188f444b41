"""Gathers what a trend is made of, from a case's log or from a historian's export."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.dates import moment_of
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files.shift.entries import Entry, standing_checks
from ciclone_tui.files.shift.logbook import Logbook, merged_entries
from ciclone_tui.imports.readings.log import log_of_checks
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.imports.readings.times import Times
from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies.batch.rating import Row
from ciclone_tui.studies.batch.row_warnings import MEASURED
from ciclone_tui.studies.study import Progress
from ciclone_tui.studies.trend.history import Evidence, History, gauge_beside_expected

_SAMPLED_ROWS, _ROWS_PER_STEP = 200, 5000


def _unread(readings: Readings) -> Iterator[Notice]:
    if not set(FLOW_KEYS) & set(readings.keys):
        yield notice("trend_no_flow")
    if "temperature_c" not in readings.keys:
        yield notice("trend_no_temperature")


def dated(
    path: Path,
    readings: Readings,
    tabulate: Callable[[Iterator[Row]], Array],
    order: str | None = None,
    progress: Progress = lambda _: None,
) -> History:
    """The rows that have a date and a gauge's reading, as `tabulate` makes a table of them."""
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
        table = tabulate(sound(times))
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


def _cleanings(entries: Sequence[Entry]) -> list[tuple[int, Evidence]]:
    """A healthy reading is taken on a clean cyclone, unless an older one was then put back, or
    one of an earlier day was stored in its place."""
    marks: dict[int, tuple[datetime, Evidence]] = {}
    places = {entry.number: place for place, entry in enumerate(entries)}
    for place, entry in enumerate(entries):
        if entry.event == "restored":
            back_to = places.get(entry.cells["refers_to"], place)
            marks = {n: mark for n, mark in marks.items() if mark[1] == "cleaned" or n <= back_to}
        elif entry.struck or not (at := entry.moment):
            continue
        elif entry.event == "cleaned":
            marks[place] = at, "cleaned"
        elif entry.event == "healthy":
            marks = {n: mark for n, mark in marks.items() if mark[1] == "cleaned" or mark[0] <= at}
            marks[place] = at, "healthy"
    return [(int((at - moment_of(0)).total_seconds()), mark) for at, mark in marks.values()]


def _told_apart(entries: Sequence[Entry]) -> Iterator[Entry]:
    """A spreadsheet drops the seconds. A cleaning then shares the time of the fouled reading before
    it, and so it and what follows are put a second later."""
    last: datetime | None = None
    checked, delay = False, 0
    for entry in entries:
        if entry.moment != last:
            last, checked, delay = entry.moment, False, 0
        if entry.event == "cleaned" and checked:
            checked, delay = False, delay + 1
        checked = checked or entry.event == "check"
        later = {"time": str(last + timedelta(seconds=delay))} if last and delay else {}
        yield entry._replace(cells={**entry.cells, **later}) if later else entry


def of_log(document: Document, book: Logbook | None, order: str | None = None) -> History:
    logs = book.files(order) if book else []
    logs = [log._replace(entries=list(_told_apart(log.entries))) for log in logs]
    parts = [
        dated(
            path,
            Readings(log_of_checks(entries, warnings)),
            partial(gauge_beside_expected, document),
            order,
        )
        for path, entries, warnings in logs
        if any(standing_checks(entries))
    ]
    return _joined(parts)._replace(cleanings=_cleanings(merged_entries(logs)))


def of_export(
    document: Document,
    book: Logbook | None,
    path: Path,
    readings: Readings,
    order: str | None = None,
    progress: Progress = lambda _: None,
) -> History:
    """With the cleanings that the case's log has within the export's time."""
    history = _joined(
        [dated(path, readings, partial(gauge_beside_expected, document), order, progress)]
    )
    logged: list[tuple[int, Evidence]] = []
    with suppress(CicloneError):
        logged = _cleanings(book.entries()) if book and len(history.seconds) else []
    within = [mark for mark in logged if history.seconds[0] < mark[0] <= history.seconds[-1]]
    return history._replace(cleanings=within)
