"""Turns a file of readings into rows, each read by the header that it stands under."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import notice
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.gas_and_dust import atmosphere_of
from ciclone_tui.files.lines import is_empty, record_at, split
from ciclone_tui.imports.numerals import tidy
from ciclone_tui.imports.readings.carrying import carried
from ciclone_tui.imports.readings.columns import quantities_in
from ciclone_tui.imports.readings.header_line import Header, has_bare_number, header_at, with_units
from ciclone_tui.imports.readings.headers import heading_of, looks_like_input, plain, splits
from ciclone_tui.imports.readings.layout import Layout
from ciclone_tui.imports.readings.log import Log, log_of
from ciclone_tui.imports.readings.mapping import UNUSED
from ciclone_tui.imports.readings.screening import is_housekeeping, is_time, sums_up
from ciclone_tui.imports.readings.units import looks_like_unit
from ciclone_tui.imports.tables.source import ERROR_CELL
from ciclone_tui.studies.batch.rating import READINGS, Row, at_reading

# Each different header costs a look at the whole file.
_MOST_HEADERS = 20
# Summaries with no known word are sought in the last lines of files no longer than this.
_SUMMED_ROWS, _LAST_LINES = 20_000, 8
# Nearly every line of readings has a cell that starts with a digit, and nearly no header has.
_NUMBER_FIRST = re.compile(r'(?:^|[;,|\t])[" ]*\d')
# The share of a tag's readings that must lack another input for values to be carried unasked.
_STAGGERED_LIST, _STAGGERED_TABLE = 0.5, 0.9
# Our judgement. A burner's fuel is under a tenth of its flue gas, but its air is nearly as much.
_SAME_FLOW = 2
_DUSTY_GAS = re.compile(
    r"\b(flue|exhaust|exaustao|gases|fumos|(waste|off|process) gas|duct|duto|dr[iy]er|secador|mill"
    r"|moinho|kiln)\b"
)
_OTHER_STREAM = re.compile(
    r"\b(fuel|combustivel|queimador|firing|oven|coke|(glp|lpg|gn|ng)\b|combustion air|ar de combus"
    r"|primar|sec[ou]ndar|ter[ct]iar|recirc|by ?pass|quench|dilu[it]|seal|selag|aera[ct]|dipleg)"
)


class LooseFlow(NamedTuple):
    """A column that only a part of its name makes the flow."""

    title: str
    key: str
    # Its median, and the case's value.
    value: float
    own: float
    # An instrument's tag, or its being the file's only reading, speaks for it.
    backed: bool

    @property
    def likely(self) -> bool:
        """A level near the case's proves nothing alone: a boiler's `gas flow` is its fuel."""
        name, near = plain(self.title), 1 / _SAME_FLOW <= self.value / self.own <= _SAME_FLOW
        dusty = _DUSTY_GAS.search(name) or self.backed
        ours = re.search("c[iy]clon", name) or (near and dusty)
        return bool(ours) and not _OTHER_STREAM.search(name)


def loose_flow(layout: Layout, case: Document) -> LooseFlow | None:
    for column in layout.columns:
        key = column.heading.field.key
        if column.heading.guessed and key in FLOW_KEYS and (value := column.typical()) is not None:
            own = case_of(case).plant.flow / case_of(at_reading(case, {key: 1})).plant.flow
            backed = column.heading.tagged or len(layout.columns) == 1
            return LooseFlow(column.title, key, value, float(own), backed)
    return None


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
        self._mark = mark = log.mark or mark
        self._mapping = {**(mapping or {}), **dict.fromkeys(log.unused, UNUSED)}
        self._atmosphere = float(atmosphere_of(case.get("operation", {}) if case else {}))
        self.last_line = max(log.numbers)
        self._later: dict[tuple[str, ...], Layout | None] = {}
        self._case = case
        try:
            self._first = first = self._layout(log.header)
        except InputError as error:
            error.line = log.numbers[log.header.at]
            raise
        self.keys = list(dict.fromkeys(key for each in self._layouts() for key in each.keys))
        self.other_titles = [first.titles[place] for place in first.others]
        self.later_keys = first.later_keys
        self.warnings = [*log.warnings, *first.warnings]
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
        if minutes == 0 or len(first.groups) < 2 or not first.times or self._later:
            return
        least = _STAGGERED_TABLE if log.again is None else _STAGGERED_LIST
        if (staggered := first.incomplete_share(log.lines) >= least) or minutes:
            where = log.header.end, log.header.separator, first.times, first.groups
            if done := carried(log.lines, *where, minutes, log.again):
                self._log = log._replace(lines=done.lines)
                self.warnings.append(notice("values_carried", minutes=done.minutes))
            elif staggered:
                self.warnings.append(notice("values_apart"))

    def has_accents(self) -> bool:
        """Whether any text that passes through may need more than ASCII."""
        texts = (*self.other_titles, *self._log.lines[self._log.header.end :])
        return bool(self.other_titles) and not all(map(str.isascii, texts))

    def _new_header(self, index: int, cells: list[str], current: Header) -> Header | None:
        """The header that starts at a line with no readings, if one does."""
        lines, cells = self._log.lines, [tidy(cell) for cell in cells]
        if any(map(is_time, cells)):
            # A logger may stamp its new header with the time, as it does its faults and alarms.
            headings = (heading_of(cell) for cell in cells if cell[:1].isalpha())
            renamed = sum(bool(h and h.unit) for h in headings) >= len(self._first.columns)
            return current._replace(at=index, titles=cells, end=index + 1) if renamed else None
        if any(not unit or looks_like_unit(unit) for _, unit in quantities_in(cells)):
            return None
        names = re.split(r"[;,|\t]", lines[index][:2000].replace('"', ""))
        if not any(map(heading_of, cells)) and any(map(looks_like_unit, cells)):
            return with_units(current._replace(at=index), lines, index)
        with_unit = (looks_like_unit(unit) for name in names for _, unit in splits(name))
        again = len(cells) > 1 and set(current.names) & set(cells) - {""}
        tags = len(set(filter(looks_like_input, cells[:50]))) > 1
        tags = tags or self._first.is_renamed_by(cells)
        if again or tags or any(with_unit) or any(map(heading_of, names)):
            # `Flow: 500` above a second export is a line of its preamble.
            header = None if has_bare_number(names) else header_at(lines, index, self._mapping)
            return header if header and len(header.names) >= min(len(current.names), 2) else None
        return None

    def _layouts(self) -> Iterator[Layout]:
        """Under every header. The output needs their columns before any row is read."""
        yield self._first
        lines, header = self._log.lines, self._log.header
        seen = set(self._first.own_lines)
        for index, line in enumerate(lines):
            if _NUMBER_FIRST.search(line) or index < header.end or line in seen:
                continue
            seen.add(line)
            cells = split(line, header.separator)
            new = not self._is_comment(line, header) and self._new_header(index, cells, header)
            if new and (layout := self._layout_under(new)):
                yield layout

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
            if lost := layout.lacks(self._first.keys):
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
            if line in repeats:
                continue
            if line[:1].isdigit() and '"' not in line:
                cells, taken = split(line, header.separator), 1
            elif is_empty(line) or self._is_comment(line, header):
                continue
            else:
                cells, taken = self._cells(at, header)
            index = at + taken
            if layout and self._log.again is not None and layout.is_blank(cells):
                continue
            if layout:
                row = layout.row(numbers[at], cells)
            else:
                error = InputError("batch_header_changed", line=numbers[at], at=numbers[header.at])
                row = Row(numbers[at], {}, [""] * len(self.other_titles), error)
            if not row.values and is_housekeeping(line):
                continue
            if not row.values and (new := self._new_header(at, cells, header)):
                header, layout = new, self._layout_under(new)
                layout = layout if layout and {*layout.keys} <= {*self.keys} else None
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
