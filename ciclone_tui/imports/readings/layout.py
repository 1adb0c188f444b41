"""The columns under one header, and how a line of them becomes a row."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.quantities import reference_in
from ciclone_tui.base.units import ABSOLUTE, ATMOSPHERE, GAUGE, to_figures
from ciclone_tui.files.lines import split
from ciclone_tui.imports.numerals import marks_shown, prevailing_mark
from ciclone_tui.imports.readings.columns import Column, quantities_in
from ciclone_tui.imports.readings.gauges import gauges_among
from ciclone_tui.imports.readings.header_line import Header
from ciclone_tui.imports.readings.headers import (
    Heading,
    heading_of,
    looks_like_input,
    misspelling_of,
    plain,
)
from ciclone_tui.imports.readings.later_columns import (
    is_borne_out,
    is_later,
    is_near_a_first_name,
    share_read,
)
from ciclone_tui.imports.readings.mapping import is_named, mapped_heading
from ciclone_tui.imports.readings.screening import labels_in, qualities_in, times_among
from ciclone_tui.imports.readings.units import (
    NORMAL_LOADING,
    PRESSURE,
    field_taking,
    unit_in,
    usual_reference,
)
from ciclone_tui.imports.tables.source import ERROR_CELL
from ciclone_tui.studies.batch.rating import READINGS, Row
from ciclone_tui.studies.batch.row_warnings import MEASURED

_SAMPLED_LINES, _CELLS_TRIED = 5000, 300
_WORD = re.compile(r"[^\W\d]{2}")
# Below this many kPa, a pressure at the inlet is a draught and no absolute pressure.
_LEAST_ABSOLUTE = 30
_SHORT = (notice("short_row"),)


def _same_quantity(first: Heading, second: Heading) -> bool:
    if {first.side, second.side} == {"inlet", "outlet"}:
        return False
    return second.field.key in (first.field.key, *READINGS.rivals(first.field.key))


def _mapped_places(titles: Sequence[str], mapping: Mapping[str, str]) -> dict[int, str]:
    """In the mapping's order. A header given in full is not also another's name without a unit."""
    places: dict[int, str] = {}
    for name, key in mapping.items():
        exact = [place for place, title in enumerate(titles) if title == name]
        for place in exact or [n for n, title in enumerate(titles) if is_named(title, name)]:
            places.pop(place, None)
            places[place] = key
    return places


def _headings(titles: Sequence[str]) -> list[Heading | None]:
    """Long names that all start alike, each with another quantity, are of one place."""
    plainly = list(map(heading_of, titles))
    loosely = [heading_of(title, tied=True) for title in titles]
    starts = [plain(title).split()[0] for title, h in zip(titles, loosely, strict=True) if h]
    return loosely if len(starts) > 1 and len(set(starts)) == 1 else plainly


def sample_of(header: Header, lines: Sequence[str]) -> dict[int, list[str]]:
    """Cells from all over the file, by their column's place."""
    step = (len(lines) - header.end) // _SAMPLED_LINES + 1
    # An odd step meets every tag of a cycle.
    rows = [split(line, header.separator) for line in lines[header.end :: step | 1]]
    return {n: [row[n] for row in rows if n < len(row)] for n in range(len(header.titles))}


def headings_of(
    titles: Sequence[str],
    mapping: Mapping[str, str],
    sample: Mapping[int, Sequence[str]] | None = None,
) -> dict[int, Heading]:
    """By place. The user's word comes first, then plain names, then a guess that has no rival.

    With a `sample` of the cells, a later field or name must be borne out by them.
    """
    mapped, found = _mapped_places(titles, mapping), dict[int, Heading]()
    for place, key in reversed(mapped.items()):
        heading = mapped_heading(titles[place], key)
        rivals = [titles[n] for n in found if heading and _same_quantity(heading, found[n])]
        # Two columns under one name stay, to be refused.
        if heading and rivals in ([], [titles[place]]):
            found[place] = heading
    rest = {n: h for n, h in enumerate(_headings(titles)) if h and n not in mapped}
    rest = {n: h for n, h in rest.items() if not any(_same_quantity(h, m) for m in found.values())}
    first = [heading for n, heading in rest.items() if not is_later(titles[n], heading)]
    for place in [n for n, heading in rest.items() if is_later(titles[n], heading)]:
        taken = any(_same_quantity(rest[place], heading) for heading in first)
        if taken or (sample and not is_borne_out(titles[place], rest[place], sample[place])):
            del rest[place]
    for place, heading in rest.items():
        if not heading.guessed or sum(_same_quantity(heading, h) for h in rest.values()) == 1:
            found[place] = heading
    drops = {n: heading for n, heading in found.items() if heading.field == MEASURED}
    if all(heading.side for heading in drops.values()):
        free = [
            "" if n in mapped or (sample and not quantities_in(sample[n][:_CELLS_TRIED])) else title
            for n, title in enumerate(titles)
        ]
        found = {n: h for n, h in found.items() if n not in drops} | gauges_among(free, drops)
    return dict(sorted(found.items()))


def _doubts(column: Column, units: set[str], bare: bool) -> Iterator[Notice]:
    """`units` are those of the header and the cells; `bare` says that some cell has none."""
    heading, title = column.heading, column.title
    if heading.guessed:
        yield notice("column_guessed", title=title, key=heading.field.key)
    if bare and not heading.unit and heading.field.unit:
        yield notice("column_unit", title=title, unit=heading.field.unit)
    if heading.field == PRESSURE:
        if heading.gauge or any(unit.endswith(GAUGE) for unit in units):
            yield notice("column_gauge", title=title)
        elif not re.search("abs|_kpa", title.lower()) and not heading.unit.endswith(ABSOLUTE):
            yield notice("column_absolute", title=title)
    if heading.vague:
        yield notice("column_inlet", title=title)
    if re.search(r"\bntp\b", plain(title)) and not heading.reference:
        yield notice("column_ntp", title=title)
    if heading.reference and not reference_in(title)[1] and heading.field == NORMAL_LOADING:
        yield notice("column_standard", title=title, temperature_c=heading.reference.temperature_c)
    for usual in filter(None, map(usual_reference, sorted(units))):
        if not heading.reference:
            yield notice("column_standard", title=title, temperature_c=usual.temperature_c)


class Layout:
    def __init__(
        self,
        header: Header,
        lines: Sequence[str],
        mapping: Mapping[str, str],
        mark: str | None,
        atmosphere: float = ATMOSPHERE,
    ) -> None:
        """A gauge pressure is counted from `atmosphere`, in Pa."""
        self.header, self.titles, self._atmosphere = header, header.titles, atmosphere
        self._mapped = mapped = _mapped_places(self.titles, mapping)
        self.own_lines = set(lines[header.at : header.end])
        self.warnings: list[Notice] = []
        sample = sample_of(header, lines)
        self.columns = self._known_columns(headings_of(self.titles, mapping, sample))
        self.columns += self._inlet_pressure(sample)
        used = {column.place for column in self.columns}
        self.draughts = {c.heading.side: c for c in self.columns if c.heading.side}
        released = list(filter(self._was_read_before, self.columns))
        shown = {column.place for column in released}
        self.others = [place for place in range(len(self.titles)) if place not in shown]
        self.keys = list(dict.fromkeys(column.heading.field.key for column in self.columns))
        self.later_keys = set(self.keys) - {column.heading.field.key for column in released}
        texts: dict[int, Sequence[str]] = {n: sample[n] for n in self.others if n not in used}
        self.labels = labels_in(self.titles, texts)
        self.times = times_among(self.titles, texts)
        # A column that is declared unused has no say in which rows are good.
        qualities = qualities_in(self.titles, {n: texts[n] for n in texts if n not in mapped})
        self._qualities = [each for each in qualities if each.of is None or each.of in used]
        # Each reading's place, and then those of its marks of quality.
        self.groups = [[n, *(q.place for q in qualities if q.of == n)] for n in sorted(used)]
        explained = {*mapped, *(quality.place for quality in qualities)}
        self._check_others({n: cells for n, cells in texts.items() if n not in explained})
        self._study_cells(sample, mark)
        # An instrument has few digits, so a long log repeats its cells.
        self._readers = [(column, lru_cache(2**15)(column.read)) for column in self.columns]
        # Some plants log suction as a positive number.
        levels = {side: column.typical() or 0 for side, column in self.draughts.items()}
        self._higher_first = sorted(levels, key=levels.__getitem__, reverse=True)
        if titles := [self.draughts[side].title for side in self._higher_first]:
            self.warnings.append(notice("column_difference", higher=titles[0], lower=titles[1]))

    def _was_read_before(self, column: Column) -> bool:
        """Release 1.1 copied draughts, manometers and rates by mass, so they are copied still."""
        named = column.place in self._mapped or heading_of(column.title, tied=True)
        return bool(named) and not (column.heading.side or column.heading.field.page)

    def is_blank(self, cells: Sequence[str]) -> bool:
        return not any(cells[n].strip() for group in self.groups for n in group if n < len(cells))

    def incomplete_share(self, lines: Sequence[str]) -> float:
        """For the column that fares worst: how many of its readings, out of one, are in a row that
        lacks another input. A single such row is a fault, and does not count."""
        step = (len(lines) - self.header.end) // _SAMPLED_LINES + 1
        rows = (split(line, self.header.separator) for line in lines[self.header.end :: step | 1])
        places = [column.place for column in self.columns]
        needed = {column.place for column in self.columns if column.heading.field != MEASURED}
        pair = {column.place for column in self.draughts.values()}
        total, lacking = Counter[int](), Counter[int]()
        for cells in rows:
            filled = {n for n in places if n < len(cells) and cells[n].strip()}
            total.update(filled)
            lacking.update(filled if needed - filled or len(pair & filled) == 1 else ())
        return max((lacking[n] / total[n] for n in lacking), default=0) * (lacking.total() > 1)

    def lacks(self, keys: Sequence[str]) -> list[str]:
        """Those of another header's inputs that this one gives in no form."""
        own = {MEASURED.key, *self.keys}
        return [key for key in keys if own.isdisjoint((key, *READINGS.rivals(key)))]

    def is_renamed_by(self, cells: Sequence[str]) -> bool:
        """Whether a line has a different word for the row's label and for each of its readings."""
        label = self.labels.number if self.labels.time is None else self.labels.time
        if label is None or len(cells) < len(self.titles):
            return False
        words = {cells[place] for place in (label, *(column.place for column in self.columns))}
        named = all(_WORD.search(word) and not ERROR_CELL.match(word) for word in words)
        return named and len(words) > len(self.columns)

    def _known_columns(self, headings: Mapping[int, Heading]) -> list[Column]:
        columns: list[Column] = []
        for place, heading in headings.items():
            title = self.titles[place]
            for rival in columns:
                if _same_quantity(rival.heading, heading):
                    raise InputError("batch_same_quantity", titles=[rival.title, title])
            with in_field(title):
                columns.append(Column(place, title, heading, self._atmosphere))
        return columns

    def _inlet_pressure(self, sample: Mapping[int, Sequence[str]]) -> list[Column]:
        """The inlet's column of a pair, once more, if it also gives the gas's own pressure."""
        if any(column.heading.field == PRESSURE for column in self.columns):
            return []
        for inlet in (c for c in self.columns if c.heading.side == "inlet"):
            heading = None if inlet.place in self._mapped else heading_of(inlet.title)
            if heading and heading.field == PRESSURE:
                column = Column(inlet.place, inlet.title, heading, self._atmosphere)
                column.expect(numeral for numeral, _ in quantities_in(sample[inlet.place]))
                return [column] if (column.typical() or 0) >= _LEAST_ABSOLUTE else []
        return []

    def _check_others(self, others: Mapping[int, Sequence[str]]) -> None:
        for place, cells in others.items():
            title = self.titles[place]
            heading = heading_of(title)
            likely = misspelling_of(title) if not heading and is_near_a_first_name(title) else None
            if likely and not {likely, *READINGS.rivals(likely)} & set(self.keys):
                raise InputError("batch_misspelt", title=title[:60], likely=likely)
            if likely or looks_like_input(title) or (heading and share_read(title, heading, cells)):
                self.warnings.append(notice("column_unused", title=title[:60]))
        if not self.columns:
            titles = [title[:30] for title in self.titles[:8]]
            keys = [field.key for field in READINGS.fields]
            raise InputError("batch_no_columns", titles=titles, known=keys)

    def _study_cells(self, sample: Mapping[int, Sequence[str]], mark: str | None) -> None:
        """Settles each column's decimal mark by its own numbers, or else by the others'."""
        everywhere: Counter[str] = Counter()
        found = {column: quantities_in(sample[column.place]) for column in self.columns}
        for column, quantities in found.items():
            shown = marks_shown(numeral for numeral, _ in quantities)
            column.mark, everywhere = mark or prevailing_mark(shown), everywhere + shown
            written = {unit for _, unit in quantities}
            # `500 Nm3/h` in a column of flows is shown under its own key.
            units = {unit_in(unit) for unit in written if unit} - {""}
            keys = {field_taking(column.heading.field, unit).key for unit in units}
            self.keys += sorted(keys - set(self.keys))
            self.warnings += _doubts(column, {column.heading.unit, *units}, None in written)
        usual = prevailing_mark(everywhere) if everywhere or self.header.separator != "," else "."
        for column, quantities in found.items():
            column.borrowed, column.mark = not column.mark, column.mark or usual
            column.expect({numeral for numeral, _ in quantities})

    def _screened(self, line: int, cells: list[str]) -> tuple[dict[int, InputError], list[Notice]]:
        """What the row's labels and marks hold against each of its columns, and their doubts."""
        faults, doubts = {}, []
        kind, label = self.labels.summary(cells)
        if kind == "odd":
            doubts.append(notice("row_summary"))
        elif kind:
            raise InputError(f"batch_{kind}_row", line=line, text=label.strip()[:40])
        for quality in self._qualities:
            if (grade := quality.grade(cells[quality.place])) == "odd":
                doubts.append(notice("row_marked", title=quality.title[:60]))
            elif grade:
                error = InputError("batch_bad_quality", text=cells[quality.place].strip()[:40])
                if quality.of is None:
                    error.line, error.field = line, quality.title
                    raise error
                faults[quality.of] = error
        return faults, doubts

    def row(self, line: int, cells: list[str]) -> Row:
        width, fault = len(self.titles), None
        values: Values = {}
        warnings: Sequence[Notice] = _SHORT if len(cells) < width else ()
        cells += [""] * (width - len(cells))
        texts = [cells[place].strip() for place in self.others]
        if len(cells) > width and "".join(cells[width:]).strip():
            error = InputError("batch_extra_cells", line=line, count=len(cells), columns=width)
            return Row(line, values, texts, error)
        try:
            disowned, doubts = self._screened(line, cells) if self.others else ({}, [])
        except InputError as error:
            return Row(line, values, texts, error.with_traceback(None))
        for column, read in self._readers:
            try:
                if column.place in disowned:
                    raise disowned[column.place]
                key, value = read(cells[column.place])
                if value is not None:
                    values[column.heading.side or key] = value
                elif key != MEASURED.key:
                    # The case's own value in its place would pass for a reading.
                    raise InputError("missing")
            except InputError as error:
                if column.heading.field.key == MEASURED.key and error.code != "batch_ambiguous":
                    doubts.append(notice("gauge_unread", title=column.title))
                    continue
                error.line, error.field = line, column.title
                fault = fault or error.with_traceback(None)
        if self.draughts:
            higher, lower = (values.pop(side, None) for side in self._higher_first)
            if higher is not None and lower is not None and higher > lower:
                values[MEASURED.key] = to_figures(higher - lower, 8)
            elif None not in (higher, lower):
                doubts.append(notice("gauge_unread", title=self.draughts["outlet"].title))
        return Row(line, values, texts, fault, [*warnings, *doubts] if doubts else warnings)
