"""Turns a file of readings into rows, each read by the header that it stands under."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files import disk
from ciclone_tui.files.numerals import tidy, two_ways
from ciclone_tui.files.readings import tagged
from ciclone_tui.files.readings.columns import quantities_in
from ciclone_tui.files.readings.header_line import (
    HEADER_WITHIN,
    Header,
    find_header,
    has_bare_number,
    header_at,
    with_units,
)
from ciclone_tui.files.readings.headers import heading_of, looks_like_input, splits
from ciclone_tui.files.readings.layout import Layout, headings_of
from ciclone_tui.files.readings.mapping import UNUSED
from ciclone_tui.files.readings.screening import sums_up
from ciclone_tui.files.readings.units import looks_like_unit
from ciclone_tui.files.shift.entries import (
    READING_COLUMNS,
    Page,
    page_of,
    standing_checks,
    with_strikes,
)
from ciclone_tui.files.tables.lines import join, record_at, split
from ciclone_tui.files.tables.source import ERROR_CELL, Rows, content_of
from ciclone_tui.studies.batch.rating import Row
from ciclone_tui.studies.batch.row_warnings import MEASURED

# Each different header costs a look at the whole file.
_MOST_HEADERS = 20
# Summaries with no known word are sought in the last lines of files no longer than this.
_SUMMED_ROWS, _LAST_LINES = 20_000, 8


class Log(NamedTuple):
    """A file's lines under their header, before any column is given a meaning."""

    lines: list[str]
    header: Header
    # The file's own number for each line.
    numbers: Sequence[int]
    warnings: Sequence[Notice] = ()
    # What the kind of file itself settles: the decimal mark, and the columns that are no readings.
    mark: str | None = None
    unused: Sequence[str] = ()


def log_of_checks(lines: Sequence[str], page: Page) -> Log:
    """Of a case's own log, only the checks that stand."""
    places = [0, *(entry.at for entry in standing_checks(page.entries))]
    titles = list(page.titles)
    return Log(
        [lines[at] for at in places],
        Header(0, page.separator, titles, titles, 1),
        [at + 1 for at in places],
        [notice("log_torn", lines=page.torn[:10])] if page.torn else [],
        page.decimal_mark,
        [title for title in titles if title not in READING_COLUMNS],
    )


def log_of(text: str, mapping: Mapping[str, str]) -> Log:
    if text.count("\n") > limits.READINGS_ROWS + HEADER_WITHIN:
        raise InputError("batch_too_many_rows", limit=limits.READINGS_ROWS)
    lines = text.split("\n")
    if page := page_of(lines):
        return log_of_checks(lines, page._replace(entries=with_strikes(page.entries)))
    header = find_header(lines, mapping)
    if places := tagged.places_in(header, lines, mapping):
        lines, numbers = tagged.widened(header, lines, places)
        titles = split(lines[0], header.separator)
        return Log(lines, Header(0, header.separator, titles, titles, 1), numbers)
    return Log(lines, header, range(1, len(lines) + 1))


def _as_text(cell: str | float) -> str:
    if isinstance(cell, str):
        return " ".join(cell.split())
    # A fourth decimal keeps 1.125 from being taken for thousands.
    return (text := f"{cell:.15g}") + "0" * two_ways(text)


def _best_sheet(sheets: Mapping[str, Rows], mapping: Mapping[str, str]) -> Log:
    """The first with the most known columns."""
    logs = {
        name: log_of("\n".join(join(map(_as_text, row), "\t") for row in rows), mapping)
        for name, rows in sheets.items()
        if any(has_bare_number(list(map(_as_text, row))) for row in rows)
    }
    if not logs:
        raise InputError("batch_no_rows")
    best = max(logs, key=lambda name: len(headings_of(logs[name].header.titles, mapping)))
    others = [name for name in logs if name != best]
    left_out = [notice("sheets_left_out", sheet=best, others=others[:12])] if others else []
    return logs[best]._replace(warnings=left_out)


def read_log(path: Path, mapping: Mapping[str, str]) -> Log:
    with in_file(path):
        content = content_of(disk.read_bytes(path, limits.READINGS_FILE_BYTES))
        if isinstance(content, str):
            return log_of(content, mapping)
        return _best_sheet(content, mapping)


class Readings:
    """A file whose header has been understood. `rows` reads the rest as it is asked for.

    `mapping` gives the key of any header, as `mapping.parsed` returns it.
    """

    def __init__(
        self, source: str | Log, mark: str | None = None, mapping: Mapping[str, str] | None = None
    ) -> None:
        self._log = log = log_of(source, mapping or {}) if isinstance(source, str) else source
        self._mark = mark = mark or log.mark
        self._mapping = {**(mapping or {}), **dict.fromkeys(log.unused, UNUSED)}
        self.last_line = log.numbers[-1]
        self._later: dict[tuple[str, ...], Layout | None] = {}
        try:
            self._first = first = Layout(log.header, log.lines, self._mapping, mark)
        except InputError as error:
            error.line = log.numbers[log.header.at]
            raise
        self.keys = first.keys
        self.other_titles = [first.titles[place] for place in first.others]
        self.warnings = [*log.warnings, *first.warnings]
        if next(self.rows(), None) is None:
            raise InputError("batch_no_rows")

    def has_accents(self) -> bool:
        """Whether any text that passes through may need more than ASCII."""
        texts = (*self.other_titles, *self._log.lines[self._log.header.end :])
        return bool(self.other_titles) and not all(map(str.isascii, texts))

    def _new_header(self, index: int, cells: list[str], current: Header) -> Header | None:
        """The header that starts at a line with no readings, if one does."""
        lines, cells = self._log.lines, [tidy(cell) for cell in cells]
        if any(cell[:1].isdigit() for cell in cells):
            return None
        names = re.split(r"[;,|\t]", lines[index][:2000].replace('"', ""))
        if not any(map(heading_of, cells)) and any(map(looks_like_unit, cells)):
            return with_units(current._replace(at=index), lines, index)
        with_unit = (looks_like_unit(unit) for name in names for _, unit in splits(name))
        again = len(cells) > 1 and set(current.names) & set(cells) - {""}
        tags = len(set(filter(looks_like_input, cells[:50]))) > 1
        if again or tags or any(with_unit) or any(map(heading_of, names)):
            # `Flow: 500` above a second export is a line of its preamble.
            header = None if has_bare_number(names) else header_at(lines, index, self._mapping)
            return header if header and len(header.names) >= min(len(current.names), 2) else None
        return None

    def _layout_under(self, header: Header) -> Layout | None:
        """None if its rows cannot be read, or have no place among the first header's columns."""
        key = (header.separator, *header.titles)
        if key not in self._later and len(self._later) < _MOST_HEADERS:
            try:
                layout = Layout(header, self._log.lines, self._mapping, self._mark)
                same = {*self.keys} - {MEASURED.key} <= {*layout.keys} <= {*self.keys}
                self._later[key] = layout if same else None
            except InputError:
                self._later[key] = None
        return self._later.get(key)

    def _in_first_columns(self, row: Row, layout: Layout) -> Row:
        own = dict(zip((layout.titles[place] for place in layout.others), row.texts, strict=True))
        texts = [own.get(title, "") for title in self.other_titles]
        if len(row.texts) == len(texts) and not own.keys() >= set(self.other_titles):
            texts = list(row.texts)
        new = [warning for warning in layout.warnings if warning not in self.warnings]
        return row._replace(texts=texts, warnings=[*row.warnings, *new])

    def _cells(self, index: int, header: Header) -> tuple[list[str], int]:
        record, taken = record_at(self._log.lines, index, header.separator)
        cells, width = split(record, header.separator), len(header.titles)
        if taken > 1 and (len(cells) < width or any(cells[width:])):
            return split(self._log.lines[index], header.separator), 1
        return cells, taken

    def _is_comment(self, line: str, header: Header) -> bool:
        """A tag may start with `#` too, but then the line has all of its cells."""
        if not line.lstrip().startswith(("#", "//")) or ERROR_CELL.match(line):
            return False
        cells = split(line, header.separator)
        if len(cells) == len(header.names) and any(map(heading_of, cells)):
            # A second header, written as a comment.
            return False
        few = len(quantities_in(cells)) < min(len(self._first.columns), 2)
        return few or line.startswith(("# ", "//"))

    def _rows(self) -> Iterator[Row]:
        lines, header, numbers, *_ = self._log
        layout: Layout | None = self._first
        index, repeats = header.end, self._first.own_lines
        while index < len(lines):
            line, at = lines[index], index
            index += 1
            if not line.strip(' \t;,|"\x00') or line in repeats or self._is_comment(line, header):
                continue
            cells, taken = self._cells(at, header)
            index = at + taken
            if layout:
                row = layout.row(numbers[at], cells)
            else:
                error = InputError("batch_header_changed", line=numbers[at], at=numbers[header.at])
                row = Row(numbers[at], {}, [""] * len(self.other_titles), error)
            if not row.values and (new := self._new_header(at, cells, header)):
                header, layout = new, self._layout_under(new)
                index, repeats = max(index, new.end), set(lines[new.at : new.end])
            elif layout and layout is not self._first:
                yield self._in_first_columns(row, layout)
            else:
                yield row

    def rows(self) -> Iterator[Row]:
        """Empty lines, comments and headers are no rows."""
        numbers = self._log.numbers
        if self._first.labels.time is not None or len(numbers) > _SUMMED_ROWS:
            yield from self._rows()
            return
        before: list[Values] = []
        for row in self._rows():
            last = row.line > numbers[-1] - _LAST_LINES and not re.search(r"\d", "".join(row.texts))
            if last and not row.error and sums_up(row.values, before):
                row = row._replace(warnings=[*row.warnings, notice("row_summary")])
            elif not row.error and not row.warnings:
                before.append(row.values)
            yield row


def read_readings(
    path: Path, mark: str | None = None, mapping: Mapping[str, str] | None = None
) -> Readings:
    with in_file(path):
        return Readings(read_log(path, mapping or {}), mark, mapping)
