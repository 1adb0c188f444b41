"""The columns under one header, and how a line of them becomes a row."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import isnan, nan

from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import ATMOSPHERE, to_figures
from ciclone_tui.files.lines import split
from ciclone_tui.imports.numerals import marks_shown, prevailing_mark
from ciclone_tui.imports.readings import headers, screening
from ciclone_tui.imports.readings.columns import Column, quantities_in, share_read
from ciclone_tui.imports.readings.header_line import Header
from ciclone_tui.imports.readings.headers import Claim, Heading, heading_of
from ciclone_tui.imports.readings.mapping import is_named, mapped_heading
from ciclone_tui.imports.readings.units import field_taking, looks_like_unit, unit_in
from ciclone_tui.studies.batch.rating import READINGS, Row
from ciclone_tui.studies.batch.row_warnings import MEASURED

_SAMPLED_LINES = 5000
_NO_VALUE = ("", "null", "NULL")
# Below this many kPa, a pressure at the inlet is a draught and no absolute pressure. Two sides
# that differ by more are not counted from one zero.
_LEAST_ABSOLUTE_KPA, _LARGEST_DROP_PA = 30, 5e4
# Cells from all over the file, by their column's place.
Sample = Mapping[int, Sequence[str]]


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


def _sampled_rows(header: Header, lines: Sequence[str]) -> list[list[str]]:
    step = (len(lines) - header.end) // _SAMPLED_LINES + 1
    # An odd step meets every tag of a cycle.
    return [split(line, header.separator) for line in lines[header.end :: step | 1]]


def sample_of(header: Header, lines: Sequence[str]) -> Sample:
    rows = _sampled_rows(header, lines)
    return {n: [row[n] for row in rows if n < len(row)] for n in range(len(header.titles))}


def _is_borne_out(title: str, heading: Heading, cells: Sequence[str]) -> bool:
    """A plant's `Phase` may be `start-up`, and its `Press` a machine. So whatever release 1.0
    copied is read only if its values bear the name out."""
    if heading.claim <= Claim.FIRST_NAME:
        return True
    if heading.field.choices or heading.field.page:
        # Every word must be one of the field's. Among numbers, a logger leaves gaps and faults.
        return share_read(title, heading, cells) >= (1 if heading.field.choices else 0.5)
    if heading.unit and heading.claim < Claim.MANOMETER:
        # A wrong unit or value of an old quantity is still worth an error.
        return looks_like_unit(heading.unit)
    return bool(quantities_in(cells))


def headings_of(
    titles: Sequence[str], mapping: Mapping[str, str], sample: Sample | None = None
) -> list[tuple[int, Heading]]:
    """Each column that is read, by its place. Its `Claim` decides between rivals; where that is
    the same, two guesses are both left, and two plain names both stay, to be refused."""
    mapped = _mapped_places(titles, mapping)
    # Long names that all start alike, each with another quantity, are of one place.
    starts = [headers.plain(t).split()[0] for t in titles if heading_of(t, tied=True)]
    tied = len(starts) > 1 and len(set(starts)) == 1
    meant = [(n, mapped_heading(titles[n], key)) for n, key in reversed(mapped.items())]
    for place, title in enumerate(titles):
        if place not in mapped:
            meant += [(place, heading_of(title, tied=tied)), (place, headers.gauge_heading(title))]
    offers = [
        (n, h) for n, h in meant if h and (not sample or _is_borne_out(titles[n], h, sample[n]))
    ]
    found: list[tuple[int, Heading]] = []
    # Release 1.1 read a flow or a loading, and left the rate by mass beside it.
    rank = {h: (h.claim, h.claim == Claim.LATER_NAME and bool(h.field.page)) for _, h in offers}
    for place, heading in sorted(offers, key=lambda offer: rank[offer[1]]):
        peers = [n for n, h in offers if rank[h] == rank[heading] and _same_quantity(heading, h)]
        # Of the user's words, the last holds.
        peers = [n for n in peers if n not in mapped or titles[n] == titles[place]]
        beaten = any(_same_quantity(heading, h) for n, h in found if n not in peers)
        if not beaten and (heading.claim <= Claim.LATER_NAME or peers == [place]):
            found.append((place, heading))
    paired = {heading.side for _, heading in found} >= {"inlet", "outlet"}
    return sorted((each for each in found if paired or not each[1].side), key=lambda each: each[0])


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
        self.header, self.titles = header, header.titles
        self.warnings: list[Notice] = []
        sample, mapped = sample_of(header, lines), _mapped_places(self.titles, mapping)
        self.columns = self._columns(headings_of(self.titles, mapping, sample), sample, atmosphere)
        used = {column.place for column in self.columns}
        # Release 1.1 copied draughts, manometers and rates by mass, so they are copied still.
        released = {
            column.place: heading.field.key
            for column in self.columns
            if (heading := column.heading).claim < Claim.MANOMETER
            if not (heading.side or heading.field.page)
        }
        self.others = [place for place in range(len(self.titles)) if place not in released]
        self.keys = list(dict.fromkeys(column.heading.field.key for column in self.columns))
        self.later_keys = set(self.keys) - set(released.values())
        texts = {n: sample[n] for n in self.others if n not in used}
        self.labels = screening.Labels(self.titles, texts)
        self.times = screening.times_among(self.titles, texts)
        # A column that is declared unused has no say in which rows are good.
        texts = {n: cells for n, cells in texts.items() if n not in mapped}
        qualities = screening.qualities_in(self.titles, texts)
        self._qualities = [each for each in qualities if each.of is None or each.of in used]
        # Each reading's place, with those of its marks of quality.
        self.groups = {n: [n, *(q.place for q in qualities if q.of == n)] for n in sorted(used)}
        marks = {quality.place for quality in qualities}
        self._check_others({n: cells for n, cells in texts.items() if n not in marks})
        self._study_cells(sample, mark)
        # An instrument has few digits, so a long log repeats its cells.
        self._readers = [(column, lru_cache(2**15)(column.read)) for column in self.columns]
        # The higher first, since some plants log suction as a positive number.
        draughts = (column for column in self.columns if column.heading.side)
        self._draughts = sorted(draughts, key=lambda column: column.typical() or 0, reverse=True)
        if titles := [column.title for column in self._draughts]:
            self.warnings.append(notice("column_difference", higher=titles[0], lower=titles[1]))

    def _columns(
        self, headings: Sequence[tuple[int, Heading]], sample: Sample, atmosphere: float
    ) -> list[Column]:
        """The inlet's column of a pair comes once more, last, if it gives the gas's pressure."""
        columns: list[Column] = []
        sides = {place for place, heading in headings if heading.side}
        twice = [(n, heading) for n, heading in headings if n in sides and not heading.side]
        for place, heading in sorted(headings, key=twice.__contains__):
            title = self.titles[place]
            for rival in columns:
                if _same_quantity(rival.heading, heading):
                    raise InputError("batch_same_quantity", titles=[rival.title, title])
            with in_field(title):
                column = Column(place, title, heading, atmosphere)
            if (place, heading) in twice:
                column.expect((numeral for numeral, _ in quantities_in(sample[place])), None)
                if (column.typical() or 0) < _LEAST_ABSOLUTE_KPA:
                    continue
            columns.append(column)
        return columns

    def _check_others(self, others: Sample) -> None:
        for place, cells in others.items():
            heading = heading_of(title := self.titles[place])
            likely = None if heading else headers.misspelling_of(title)
            if likely and not {likely, *READINGS.rivals(likely)} & set(self.keys):
                raise InputError("batch_misspelt", title=title[:60], likely=likely)
            could_be = headers.looks_like_input(title) and not screening.holds_times(cells)
            if likely or could_be or (heading and share_read(title, heading, cells)):
                self.warnings.append(notice("column_unused", title=title[:60]))
        if not self.columns:
            titles = [title[:30] for title in self.titles[:8]]
            keys = [field.key for field in READINGS.fields]
            raise InputError("batch_no_columns", titles=titles, known=keys)

    def _study_cells(self, sample: Sample, mark: str | None) -> None:
        """Settles each column's decimal mark by its own numbers, or else by the others'."""
        found = {column: quantities_in(sample[column.place]) for column in self.columns}
        shown = {column: marks_shown(numeral for numeral, _ in found[column]) for column in found}
        everywhere = sum(shown.values(), Counter[str]())
        usual = prevailing_mark(everywhere) if everywhere or self.header.separator != "," else "."
        for column, quantities in found.items():
            own = mark or prevailing_mark(shown[column])
            column.expect((numeral for numeral, _ in quantities), own, usual)
            written = {unit for _, unit in quantities}
            # `500 Nm3/h` in a column of flows is shown under its own key.
            units = {unit_in(unit) for unit in written if unit} - {""}
            keys = {field_taking(column.heading.field, unit).key for unit in units}
            self.keys += sorted(keys - set(self.keys))
            self.warnings += column.doubts({column.heading.unit, *units}, bare=None in written)

    def study_marks(self, lines: Sequence[str]) -> None:
        """Once more, since the usual mark of quality shows only when a table's gaps are filled."""
        sample = sample_of(self.header, lines)
        self._qualities = [
            screening.Quality(q.place, q.title, sample[q.place], q.of) for q in self._qualities
        ]

    def filled(self, cells: Sequence[str]) -> tuple[int, ...]:
        """The places of the readings that a row has."""
        return tuple(n for n in self.groups if n < len(cells) and cells[n].strip() not in _NO_VALUE)

    def incomplete_share(self, lines: Sequence[str]) -> float:
        """For the column that fares worst: how many of its readings, out of one, are in a row that
        lacks another input. A single such row is a fault, and does not count."""
        needed = {column.place for column in self.columns if column.heading.field != MEASURED}
        pair = {column.place for column in self._draughts}
        total, lacking = Counter[int](), Counter[int]()
        for filled in map(self.filled, _sampled_rows(self.header, lines)):
            total.update(filled)
            lacking.update(filled if needed - {*filled} or len(pair & {*filled}) == 1 else ())
        return max((lacking[n] / total[n] for n in lacking), default=0) * (lacking.total() > 1)

    def row(self, line: int, cells: list[str]) -> Row:
        values: Values = {}
        doubts: list[Notice] = []
        if (spare := len(cells) - len(self.titles)) < 0:
            cells, doubts = cells + [""] * -spare, [notice("short_row")]
        fault, texts = None, [cells[place].strip() for place in self.others] if self.others else []
        try:
            if spare > 0 and "".join(cells[-spare:]).strip():
                raise InputError("batch_extra_cells", count=len(cells), columns=len(self.titles))
            disowned = self._screened(cells, doubts) if texts else {}
        except InputError as error:
            error.line = line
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
        if self._draughts:
            higher, lower = (values.pop(column.heading.side, nan) for column in self._draughts)
            if 0 < higher - lower < _LARGEST_DROP_PA:
                values[MEASURED.key] = to_figures(higher - lower, 8)
            elif not isnan(higher - lower):
                outlet = max(self._draughts, key=lambda column: column.heading.side)
                doubts.append(notice("gauge_unread", title=outlet.title))
        return Row(line, values, texts, fault, doubts)

    def _screened(self, cells: list[str], doubts: list[Notice]) -> dict[int, InputError]:
        """What the row's labels and marks hold against each of its columns."""
        kind, label = self.labels.summary(cells)
        if kind == "odd":
            doubts.append(notice("row_summary"))
        elif kind:
            raise InputError(f"batch_{kind}_row", text=label.strip()[:40])
        faults = {}
        for quality in self._qualities:
            if (grade := quality.grade(cells[quality.place])) == "odd":
                doubts.append(notice("row_marked", title=quality.title[:60]))
            elif grade:
                text = cells[quality.place].strip()[:40]
                error = InputError("batch_bad_quality", field=quality.title, text=text)
                if quality.of is None:
                    raise error
                faults[quality.of] = error
        return faults
