"""Turns a file of readings into rows, each read by the header that it stands under."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice, zip_longest
from operator import itemgetter
from typing import NamedTuple

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import notice
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.gas_and_dust import atmosphere_of
from ciclone_tui.files.lines import SPACES, is_empty, record_at, split
from ciclone_tui.imports.readings.carrying import carry
from ciclone_tui.imports.readings.columns import quantities_in
from ciclone_tui.imports.readings.header_line import Header, later_header
from ciclone_tui.imports.readings.headers import OTHER_STREAM, Claim, heading_of, plain
from ciclone_tui.imports.readings.layout import Layout
from ciclone_tui.imports.readings.log import Log, log_of
from ciclone_tui.imports.readings.mapping import UNUSED
from ciclone_tui.imports.readings.screening import is_housekeeping, sums_up
from ciclone_tui.imports.tables.source import ERROR_CELL
from ciclone_tui.studies.batch.rating import READINGS, Row, at_reading
from ciclone_tui.studies.batch.row_warnings import MEASURED

# Each different header costs a look at the whole file.
_MOST_HEADERS = 20
# Summaries with no known word are sought in the last lines of files no longer than this.
_SUMMED_ROWS, _LAST_LINES = 20_000, 8
# The share of a tag's readings that must lack another input for values to be carried unasked.
_STAGGERED_LIST, _STAGGERED_TABLE = 0.5, 0.9
# Our judgement. A burner's fuel is under a tenth of its flue gas, but its air is nearly as much.
_SAME_FLOW = 2
_DUSTY_GAS = re.compile(
    r"\b(flue|exhaust|exaustao|gases|fumos|(waste|off|process) gas|duct|duto|dr[iy]er|secador|mill"
    r"|moinho|kiln)\b"
)


class LooseFlow(NamedTuple):
    """A column that only a part of its name makes the flow."""

    title: str
    key: str
    # Its median, and the case's value.
    value: float
    own: float
    likely: bool


def loose_flow(layout: Layout, case: Document) -> LooseFlow | None:
    """A level near the case's proves nothing alone: a boiler's `gas flow` is its fuel. A word, an
    instrument's tag, or its being the file's only reading must speak for it too."""
    for column in layout.columns:
        heading, name, key = column.heading, plain(column.title), column.heading.field.key
        value = column.typical()
        if heading.claim == Claim.PART_OF_NAME and key in FLOW_KEYS and value is not None:
            own = float(case_of(case).plant.flow / case_of(at_reading(case, {key: 1})).plant.flow)
            near = 1 / _SAME_FLOW <= value / own <= _SAME_FLOW
            backed = _DUSTY_GAS.search(name) or heading.tagged or len(layout.columns) == 1
            ours = bool(re.search("c[iy]clon", name) or (near and backed))
            return LooseFlow(column.title, key, value, own, ours and not OTHER_STREAM.search(name))
    return None


def _plain_row(layout: Layout) -> re.Pattern[str]:
    """Matches a line with a bare number for its first reading, as nearly all are and no header."""
    first = min(layout.columns, key=lambda column: bool(column.heading.field.choices))
    mark = re.escape(layout.header.separator)
    gap = " +" if layout.header.separator == SPACES else mark
    before = f"(?:[^{mark}]*{gap}){{{first.place}}}"
    return re.compile(rf' *+(?!#|//){before}[" ]*-?\d[\d.,]*[" ]*(?:{mark}|$)')


class Readings:
    """A file whose header has been understood. `rows` reads the rest as it is asked for.

    `mapping` gives the key of any header, as `mapping.parsed` returns it. The `case` tells whether
    a loosely named flow is the cyclone's, and for how long a value may be carried forward.
    """

    def __init__(
        self,
        source: str | Log,
        mark: str | None = None,
        mapping: Mapping[str, str] | None = None,
        case: Document | None = None,
    ) -> None:
        self._log = log = log_of(source, mapping or {}) if isinstance(source, str) else source
        self._mark, self._case = log.mark or mark, case
        self._mapping = {**(mapping or {}), **dict.fromkeys(log.unused, UNUSED)}
        self._atmosphere = float(atmosphere_of(case.get("operation", {}) if case else {}))
        self.last_line = max(log.numbers)
        try:
            self._first = first = self._layout(log.header)
        except InputError as error:
            error.line = log.numbers[log.header.at]
            raise
        self.other_titles = [first.titles[place] for place in first.others]
        self.later_keys = first.later_keys
        self.warnings = [*log.warnings, *first.warnings]
        # The lines, with each one that is no row emptied.
        self._lines = list(log.lines)
        self._later: dict[tuple[str, ...], Layout | None] = {}
        self._parts: list[tuple[Header, Layout | None]] = [(log.header, first)]
        if log.again is None:
            self._parts += self._later_parts()
        else:
            # A moment at which only other tags were read is no row.
            separator = log.header.separator
            self._lines = [
                line if first.filled(split(line, separator)) else "" for line in log.lines
            ]
        self.keys = list(dict.fromkeys(k for _, each in self._parts if each for k in each.keys))
        self._carry(case.get("columns", {}).get("carry_min") if case else None)
        if next(self.rows(), None) is None:
            raise InputError("batch_no_rows")

    def _layout(self, header: Header) -> Layout:
        """Without a loosely named flow that may be another stream's."""
        layout = Layout(header, self._log.lines, self._mapping, self._mark, self._atmosphere)
        if not self._case or not (loose := loose_flow(layout, self._case)) or loose.likely:
            return layout
        unit = READINGS[loose.key].unit
        facts: Values = {"title": loose.title, "value": loose.value, "own": loose.own, "unit": unit}
        if len(layout.columns) == 1:
            raise InputError("only_loose_flow", **facts)
        mapping = self._mapping | {loose.title: UNUSED}
        layout = Layout(header, self._log.lines, mapping, self._mark, self._atmosphere)
        layout.warnings.insert(0, notice("flow_unused", **facts))
        return layout

    def _carry(self, minutes: float | None) -> None:
        """Unasked, only where tags seldom share a time. An ordinary table's gaps stay faults."""
        log, first = self._log, self._first
        if minutes == 0 or not first.times or self._later:
            return
        least = _STAGGERED_LIST if log.again is not None else _STAGGERED_TABLE
        if (staggered := first.incomplete_share(self._lines) >= least) or minutes:
            if minutes := carry(self._lines, first, minutes, log.again):
                first.study_marks(self._lines)
                self.warnings.append(notice("values_carried", minutes=minutes))
            elif staggered:
                self.warnings.append(notice("values_apart"))

    def has_accents(self) -> bool:
        """Whether any text that passes through may need more than ASCII."""
        texts = (*self.other_titles, *self._log.lines[self._log.header.end :])
        return bool(self.other_titles) and not all(map(str.isascii, texts))

    def _later_parts(self) -> Iterator[tuple[Header, Layout | None]]:
        """Each later header, which must be known before any row is read. On the way, it empties
        comments and repeated headers, and joins the lines of a quoted cell."""
        lines, header = self._lines, self._log.header
        layout: Layout | None = self._first
        repeats, is_plain = set(lines[header.at : header.end]), _plain_row(self._first).match
        for index, line in enumerate(islice(lines, header.end, None), header.end):
            if is_plain(line) and not line.count('"') % 2:
                continue
            cells, end = self._record(index, header)
            if line in repeats or is_empty(line) or self._is_comment(line, header):
                lines[index] = ""
            elif new := self._header_in(index, cells, header, layout):
                yield (header := new), (layout := self._layout_under(new))
                repeats = set(lines[new.at : new.end])
                is_plain = _plain_row(layout or self._first).match
                end = max(new.end, index + 1)
                lines[index:end] = [""] * (end - index)
            else:
                lines[index:end] = [" ".join(lines[index:end]), *[""] * (end - index - 1)]

    def _header_in(
        self, index: int, cells: list[str], header: Header, layout: Layout | None
    ) -> Header | None:
        if (layout and layout.row(0, cells).values) or is_housekeeping(self._lines[index]):
            return None
        first = self._first
        label = 0 if first.labels.numbered else first.labels.time
        places = [column.place for column in first.columns]
        return later_header(self._log.lines, index, cells, header, self._mapping, label, places)

    def _layout_under(self, header: Header) -> Layout | None:
        """None if its rows cannot be read, or a column that we do not know may be a lost input."""
        key = (header.separator, *header.titles)
        if key not in self._later and len(self._later) < _MOST_HEADERS:
            try:
                layout = self._layout(header)
            except InputError:
                self._later[key] = None
                return None
            new_titles = {layout.titles[n] for n in layout.others} - {*self._first.titles}
            own = {MEASURED.key, *layout.keys}
            if lost := [k for k in self._first.keys if own.isdisjoint((k, *READINGS.rivals(k)))]:
                layout.warnings.append(notice("header_lacks", keys=lost))
            self._later[key] = None if lost and new_titles else layout
        return self._later.get(key)

    def _in_first_columns(self, row: Row, layout: Layout) -> Row:
        own = dict(zip((layout.titles[place] for place in layout.others), row.texts, strict=True))
        texts = [own.get(title, "") for title in self.other_titles]
        if len(row.texts) == len(texts) and not own.keys() >= set(self.other_titles):
            texts = list(row.texts)
        new = [warning for warning in layout.warnings if warning not in self.warnings]
        return row._replace(texts=texts, warnings=[*row.warnings, *new])

    def _record(self, index: int, header: Header) -> tuple[list[str], int]:
        """The cells that start at a line, and the index after their last."""
        record, taken = record_at(self._lines, index, header.separator)
        cells, width = split(record, header.separator), len(header.titles)
        if len(cells) < width or any(cells[width:]):
            return split(self._lines[index], header.separator), index + 1
        return cells, index + taken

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
        numbers, stops = self._log.numbers, [header.at for header, _ in self._parts[1:]]
        for (header, layout), stop in zip_longest(self._parts, stops):
            lines = zip(numbers[header.end : stop], self._lines[header.end : stop], strict=True)
            later = header is not self._log.header
            for number, line in filter(itemgetter(1), lines):
                if layout:
                    row = layout.row(number, split(line, header.separator))
                else:
                    error = InputError("batch_header_changed", line=number, at=numbers[header.at])
                    row = Row(number, {}, [""] * len(self.other_titles), error)
                if row.values or not is_housekeeping(line):
                    yield self._in_first_columns(row, layout) if layout and later else row

    def rows(self) -> Iterator[Row]:
        """Empty lines, comments and headers are no rows."""
        numbers = self._log.numbers
        if len(numbers) > _SUMMED_ROWS:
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
