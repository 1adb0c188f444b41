"""A file of readings as lines under a header: from text, a list of tags, or a workbook's sheet."""

from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files import disk
from ciclone_tui.files.lines import join, lines_of
from ciclone_tui.files.shift.entries import (
    COLUMNS,
    READING_COLUMNS,
    Entry,
    standing_checks,
    with_strikes,
)
from ciclone_tui.files.shift.log_csv import parse_log
from ciclone_tui.imports.numerals import two_ways
from ciclone_tui.imports.readings import tagged
from ciclone_tui.imports.readings.header_line import (
    HEADER_WITHIN,
    Header,
    find_header,
    has_bare_number,
)
from ciclone_tui.imports.readings.headers import plain
from ciclone_tui.imports.readings.layout import headings_of
from ciclone_tui.imports.tables.cells import Rows, Worksheet, hidden_rows
from ciclone_tui.imports.tables.source import content_of

_SHEETS_NAMED = 12


class Log(NamedTuple):
    """A file's lines under their header, before any column is given a meaning."""

    lines: list[str]
    header: Header
    # The file's own number for each line.
    numbers: Sequence[int]
    # Only for a list of tags: its lines in the second pass of an hour that the clock repeats.
    again: set[int] | None = None
    warnings: Sequence[Notice] = ()
    # What the kind of file itself settles: the decimal mark, and the columns that are no readings.
    mark: str | None = None
    unused: Sequence[str] = ()
    # A workbook's sheets that hold numbers, and first the one that was read.
    sheets: Sequence[str] = ()


def log_of_checks(
    entries: Sequence[Entry], warnings: Sequence[Notice], titles: Sequence[str] = COLUMNS
) -> Log:
    """Of a case's own log, only the checks that stand."""
    checks, header = list(standing_checks(entries)), Header(0, ";", [*titles], [*titles], 1)
    lines, numbers = [join(titles, ";")], [1, *(entry.at + 1 for entry in checks)]
    for entry in checks:
        exact = {key: repr(entry.values[key]) for key in READING_COLUMNS if key in entry.values}
        lines.append(join((exact.get(t, entry.cells.get(t, "")) for t in titles), ";"))
    unused = [title for title in titles if title not in READING_COLUMNS]
    return Log(lines, header, numbers, warnings=warnings, mark=".", unused=unused)


def log_of(text: str, mapping: Mapping[str, str]) -> Log:
    if text.count("\n") > limits.READINGS_ROWS + HEADER_WITHIN:
        raise InputError("batch_too_many_rows", limit=limits.READINGS_ROWS)
    head = list(islice(lines_of(text), 2 * HEADER_WITHIN + tagged.SAMPLED))
    if parse_log(head) and (page := parse_log(text.split("\n"))):
        entries, warnings = page.read()
        return log_of_checks(with_strikes(entries), warnings, page.titles)
    header = find_header(head, mapping)
    if widened := tagged.widened(header, head, text, mapping):
        return Log(*widened)
    lines = text.split("\n")
    return Log(lines, header, range(1, len(lines) + 1))


def _as_text(cell: str | float) -> str:
    if isinstance(cell, str):
        return " ".join(cell.split())
    # A fourth decimal keeps 1.125 from being taken for thousands.
    return (text := f"{cell:.15g}") + "0" * two_ways(text)


def _texts(rows: Rows) -> list[list[str]]:
    """A merged cell holds for each row of readings that it spans."""
    texts = [list(map(_as_text, row)) for row in rows]
    for top, bottom, column in rows.scan.merged if isinstance(rows, Worksheet) else ():
        for row in texts[top + 1 : bottom + 1]:
            if has_bare_number(row):
                row[column : column + 1] = texts[top][column : column + 1]
    return texts


def sheet_log(sheets: Mapping[str, Rows], mapping: Mapping[str, str], wanted: str | None) -> Log:
    """Of the sheet that is `wanted`, or else of the first with the most known columns."""
    texts = {name: _texts(rows) for name, rows in sheets.items()}
    if not (names := [name for name, rows in texts.items() if any(map(has_bare_number, rows))]):
        raise InputError("batch_no_rows")
    alike = [name for name in names if wanted is None or plain(name) == plain(wanted)]
    if not alike:
        raise InputError("batch_no_sheet", name=wanted, known=names[:_SHEETS_NAMED])
    logs = {
        name: log_of("\n".join(join(row, "\t") for row in texts[name]), mapping)
        for name in ([wanted] if wanted in names else alike)
    }
    best = max(logs, key=lambda name: len(dict(headings_of(logs[name].header.titles, mapping))))
    others = [name for name in names if name != best]
    left_out = [notice("sheets_left_out", sheet=best, others=others[:_SHEETS_NAMED])]
    warnings = left_out if others and wanted is None else []
    warnings += hidden_rows(sheets[best], range(logs[best].header.end, len(sheets[best])))
    return logs[best]._replace(warnings=warnings, sheets=[best, *others])


def read_log(path: Path, mapping: Mapping[str, str], sheet: str | None = None) -> Log:
    with in_file(path):
        content = content_of(disk.read_bytes(path, limits.READINGS_FILE_BYTES))
        if not isinstance(content, str):
            return sheet_log(content, mapping, sheet)
        if sheet is not None:
            raise InputError("batch_no_sheets")
        return log_of(content, mapping)
