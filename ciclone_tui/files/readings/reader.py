"""Finds the header of a file of readings, and turns each line after it into a row."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files import disk
from ciclone_tui.files.numerals import marks_shown, prevailing_mark, tidy
from ciclone_tui.files.readings.columns import Column, quantities_in
from ciclone_tui.files.readings.headers import (
    completed,
    field_taking,
    heading_of,
    looks_like_input,
    looks_like_unit,
    misspelling_of,
    unit_in,
    with_unit,
)
from ciclone_tui.studies.batch.rating import READINGS, Row
from ciclone_tui.studies.batch.row_warnings import MEASURED

_SEPARATORS = (";", "\t", ",", "|", " ")
_HEADER_WITHIN, _SAMPLED_LINES, _LINES_IN_A_CELL = 100, 5000, 20
_TOTALS = ("total", "totals", "totais", "sum", "soma")
_SHORT = (notice("short_row"),)


def _split(line: str, separator: str, *, strict: bool = False) -> list[str]:
    if separator == " ":
        line = " ".join(line.split())
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=strict))
    except csv.Error:
        return [line]


def _joined(lines: Sequence[str], index: int, separator: str) -> tuple[list[str], int]:
    """The cells of a line that opens a quote, and the number of lines that they take."""
    text = lines[index]
    for taken, line in enumerate(lines[index + 1 : index + _LINES_IN_A_CELL], start=2):
        text += " " + line
        if line.count('"') % 2:
            if len(cells := _split(text, separator, strict=True)) > 1:
                return cells, taken
            break
    return _split(lines[index], separator), 1


def _titles(lines: Sequence[str], index: int, separator: str) -> tuple[list[str], int]:
    line = lines[index]
    if line.count('"') % 2:
        cells, taken = _joined(lines, index, separator)
    else:
        cells, taken = _split(line.lstrip("#"), separator), 1
    titles = [tidy(cell) for cell in cells]
    while titles and not titles[-1]:
        titles.pop()
    return titles, taken


def _parted_by_spaces(lines: Sequence[str], index: int) -> bool:
    """Loose words of a title or of longer names are no columns: each needs a cell below it."""
    if re.search(r"[;,|\t]| [(\[]", lines[index].strip()):
        return False
    width = len(_split(lines[index].lstrip("#"), " "))
    rows = (_split(line, " ") for line in lines[index + 1 : index + 6])
    return any(len(row) == width and quantities_in(row) for row in rows)


def _find_header(lines: Sequence[str]) -> tuple[int, str]:
    """The line and the separator that give the most known columns, and no numbers."""
    known = cache(heading_of)

    def merit(choice: tuple[int, str]) -> tuple[int, int, int]:
        titles = _titles(lines, *choice)[0][: limits.READINGS_COLUMNS]
        if any(not unit for _, unit in quantities_in(titles[:50])):
            return (0, 0, 0)
        headings = [known(title) for title in titles]
        named = len({heading.field.key for heading in headings if heading})
        if choice[1] == " " and (named < 2 or not _parted_by_spaces(lines, choice[0])):
            return (0, 0, 0)
        return named, choice[1] != " ", len(titles)

    indexes = range(min(len(lines), _HEADER_WITHIN))
    choices = []
    for index in indexes:
        if len(lines[index]) < limits.TEXT_CHARACTERS * 10:
            choices += [(index, separator) for separator in _SEPARATORS]
        # The header is above the numbers.
        if index > 5 and all(
            sum(map(str.isdigit, line[:200])) > 0.3 * len(line[:200])
            for line in lines[index - 5 : index]
        ):
            break
    return max(choices, key=merit, default=(0, ";"))


class Readings:
    """A file whose header has been understood. `rows` reads the rest as it is asked for."""

    def __init__(self, text: str, mark: str | None = None) -> None:
        if text.count("\n") > limits.READINGS_ROWS + _HEADER_WITHIN:
            raise InputError("batch_too_many_rows", limit=limits.READINGS_ROWS)
        self._lines = text.split("\n")
        self.warnings: list[Notice] = []
        header, self._separator = _find_header(self._lines)
        self._titles, taken = _titles(self._lines, header, self._separator)
        self._start, self._repeats = header + taken, {self._lines[header]}
        above = _split(self._lines[header - 1], self._separator) if header else []
        for place, cell in enumerate(above[: min(len(self._titles), limits.READINGS_COLUMNS)]):
            self._titles[place] = completed(self._titles[place], tidy(cell))
        try:
            self._columns = self._known_columns(self._with_units())
            used = {column.place for column in self._columns}
            self._others = [place for place in range(len(self._titles)) if place not in used]
            self.keys = [column.heading.field.key for column in self._columns]
            self.other_titles = [self._titles[place] for place in self._others]
            self._check_others()
        except InputError as error:
            error.line = header + 1
            raise
        self._study_cells(mark)
        if next(self.rows(), None) is None:
            raise InputError("batch_no_rows")

    def has_accents(self) -> bool:
        """Whether any text that passes through may need more than ASCII."""
        texts = (*self.other_titles, *self._lines[self._start :])
        return bool(self._others) and not all(map(str.isascii, texts))

    def _with_units(self) -> list[str]:
        """The titles, joined to a line below that holds their units."""
        if len(self._titles) > limits.READINGS_COLUMNS:
            raise InputError("batch_too_many_columns", limit=limits.READINGS_COLUMNS)
        width = len(self._titles)
        # A historian may put a line of tags, or an empty one, between the names and the units.
        below = self._lines[self._start : self._start + 3]
        for taken, line in enumerate(below, start=1):
            cells = [tidy(cell).strip("()[]") for cell in _split(line, self._separator)]
            cells = (cells + [""] * width)[:width]
            if quantities_in(cells):
                break
            if any(map(looks_like_unit, cells)):
                self._start += taken
                self._repeats.update(below[:taken])
                self._titles = list(map(with_unit, self._titles, cells))
                break
        return self._titles

    def _known_columns(self, titles: Sequence[str]) -> list[Column]:
        columns: dict[str, Column] = {}
        for place, title in enumerate(titles):
            if heading := heading_of(title):
                key = heading.field.key
                for rival in {key, *READINGS.rivals(key)} & columns.keys():
                    raise InputError("batch_same_quantity", titles=[columns[rival].title, title])
                try:
                    columns[key] = Column(place, title, heading)
                except InputError as error:
                    error.field = title
                    raise
        return list(columns.values())

    def _check_others(self) -> None:
        for title in self.other_titles:
            likely = misspelling_of(title)
            if likely and not {likely, *READINGS.rivals(likely)} & set(self.keys):
                raise InputError("batch_misspelt", title=title[:60], likely=likely)
            if likely or looks_like_input(title):
                self.warnings.append(notice("column_unused", title=title[:60]))
        if not self._columns:
            raise InputError("batch_no_columns", known=[field.key for field in READINGS.fields])

    def _study_cells(self, mark: str | None) -> None:
        """Settles each column's decimal mark by its own numbers, or else by the others'."""
        body = self._lines[self._start :]
        sample = [
            _split(line, self._separator) for line in body[:: len(body) // _SAMPLED_LINES + 1]
        ]
        everywhere: Counter[str] = Counter()
        for column in self._columns:
            found = quantities_in(row[column.place] for row in sample if column.place < len(row))
            shown = marks_shown(numeral for numeral, _ in found)
            column.mark, everywhere = mark or prevailing_mark(shown), everywhere + shown
            field = column.heading.field
            # `500 Nm3/h` in a column of flows is shown under its own key.
            units = {unit_in(unit) for unit in {unit for _, unit in found if unit}} - {""}
            self.keys += sorted({field_taking(field, unit).key for unit in units} - set(self.keys))
            if not column.heading.unit and any(not unit for _, unit in found) and field.unit:
                self.warnings.append(notice("column_unit", title=column.title, unit=field.unit))
            if field.key == "pressure_kpa" and not re.search("abs|_kpa", column.title.lower()):
                self.warnings.append(notice("column_absolute", title=column.title))
            if column.heading.vague:
                self.warnings.append(notice("column_inlet", title=column.title))
        usual = prevailing_mark(everywhere) if everywhere or self._separator != "," else "."
        for column in self._columns:
            column.mark = column.mark or usual

    def _row(self, line: int, cells: list[str]) -> Row:
        width, values, fault = len(self._titles), Values(), None
        warnings = _SHORT if len(cells) < width else ()
        cells += [""] * (width - len(cells))
        texts = [cells[place].strip() for place in self._others]
        if len(cells) > width and "".join(cells[width:]).strip():
            error = InputError("batch_extra_cells", line=line, count=len(cells), columns=width)
            return Row(line, values, texts, error)
        if texts and texts[0].lower() in _TOTALS:
            return Row(line, values, texts, InputError("batch_total_row", line=line))
        for column in self._columns:
            try:
                key, value = column.read(cells[column.place])
                if value is not None:
                    values[key] = value
                elif key != MEASURED.key:
                    # The case's own value in its place would pass for a reading.
                    raise InputError("missing")
            except InputError as error:
                error.line, error.field = line, column.title
                fault = fault or error.with_traceback(None)
        return Row(line, values, texts, fault, warnings)

    def rows(self) -> Iterator[Row]:
        """Empty lines, comments and repeats of the header are no rows."""
        index, lines, separator = self._start, self._lines, self._separator
        while index < len(lines):
            line, taken = lines[index], 1
            if (
                line.strip(' \t;,|"\x00')
                and line not in self._repeats
                and not self._is_comment(line)
            ):
                if line.count('"') % 2:
                    cells, taken = _joined(lines, index, separator)
                    if len(cells) < len(self._titles) or any(cells[len(self._titles) :]):
                        cells, taken = _split(line, separator), 1
                else:
                    cells = _split(line, separator)
                yield self._row(index + 1, cells)
            index += taken

    def _is_comment(self, line: str) -> bool:
        """A tag may start with `#` too, but then the line has all of its cells."""
        if not line.lstrip().startswith(("#", "//")):
            return False
        cells = _split(line, self._separator)
        return len(quantities_in(cells)) < min(len(self._columns), 2) or line.startswith(
            ("# ", "//")
        )


def read_readings(path: Path, mark: str | None = None) -> Readings:
    data = disk.read_bytes(path, limits.READINGS_FILE_BYTES)
    with in_file(path):
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise InputError("batch_not_csv")
        return Readings(disk.decode(data), mark)
