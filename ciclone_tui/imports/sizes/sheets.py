"""From a file's bytes, or pasted text, to rectangles of cells that have been read."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.numerals import marks_shown, prevailing_mark
from ciclone_tui.imports.sizes.cells import BLANK, Cell, class_in_name, read_cell
from ciclone_tui.imports.sizes.text_rows import certificate_as_table, rows_of
from ciclone_tui.imports.sizes.words import senses
from ciclone_tui.imports.tables.cells import Rows, refuse_cells_over_limit
from ciclone_tui.imports.tables.grid import Spot
from ciclone_tui.imports.tables.source import content_of

Grid = Sequence[Sequence[Cell]]
_TEXTS_SEARCHED = 2000


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    rows: Grid
    # None where neither the user nor the numbers tell.
    mark: str | None = None
    # Where rows have been moved: the file's own cell at which each starts.
    starts: Sequence[Spot] = ()
    # The rows of the workbook's sheets that hold no table, and may say what this one measures.
    notes: Grid = ()
    # The name of the one record that it holds, if it was made from a single line.
    record: str = ""
    # As the file gave it, which knows the rows that are hidden.
    raw: Rows = field(default_factory=list)

    def spot(self, row: int, column: int) -> Spot:
        """Where this cell is in the file."""
        row, shift = self.starts[row] if self.starts else (row, 0)
        return row, column + shift

    def with_cells(self, cells: Mapping[Spot, Cell]) -> "Sheet":
        rows = list(self.rows)
        for (row, column), cell in cells.items():
            rows[row] = [*rows[row][:column], cell, *rows[row][column + 1 :]]
        return replace(self, rows=rows)

    @cached_property
    def columns(self) -> Grid:
        return list(zip(*self.rows, strict=True))

    @cached_property
    def numbers_by_row(self) -> list[int]:
        return [sum(cell.kind == "number" for cell in row) for row in self.rows]

    @cached_property
    def numbers_by_column(self) -> list[int]:
        return [sum(cell.kind == "number" for cell in column) for column in self.columns]

    @cached_property
    def said(self) -> frozenset[str]:
        """What the words anywhere on the sheet suggest."""
        found = (cell.text for row in self.rows for cell in row if cell.kind == "text" or cell.unit)
        return frozenset().union(*map(senses, list(dict.fromkeys(found))[:_TEXTS_SEARCHED]))


def _refuse_over(rows: int, columns: int) -> None:
    if rows > limits.IMPORT_LINES:
        raise InputError("psd_too_many_lines", limit=limits.IMPORT_LINES)
    if columns > limits.IMPORT_COLUMNS:
        raise InputError("psd_too_many_columns", limit=limits.IMPORT_COLUMNS)
    refuse_cells_over_limit(rows * columns)


def _sheet(name: str, raw: Rows, mark: str | None) -> Sheet:
    width = max(map(len, raw), default=0)
    _refuse_over(len(raw), width)
    cells = {
        item: read_cell(item if isinstance(item, str) or math.isfinite(item) else str(item))
        for item in {item for row in raw for item in row}
    }
    mark = mark or prevailing_mark(marks_shown(n for cell in cells.values() for n in cell.numerals))
    cells |= {item: read_cell(item, mark) for item, cell in cells.items() if cell.two_ways}
    named = {item: found for item, cell in cells.items() if (found := class_in_name(cell, mark))}
    # One or two such cells are titles; more are the classes' names.
    cells |= named if len(named) > 2 else {}
    rows = [[*map(cells.__getitem__, row), *[BLANK] * (width - len(row))] for row in raw]
    return Sheet(name, rows, mark, raw=raw)


def _is_notes(sheet: Sheet) -> bool:
    return all(sum(cell.kind not in ("blank", "text") for cell in row) < 2 for row in sheet.rows)


def sheets_of(source: bytes | str, mark: str | None) -> list[Sheet]:
    content = content_of(source if isinstance(source, bytes) else source.encode(errors="replace"))
    if not isinstance(content, str):
        sheets = [_sheet(name, rows, mark) for name, rows in content.items()]
        notes = [row for sheet in filter(_is_notes, sheets) for row in sheet.rows]
        return [replace(sheet, notes=notes) for sheet in sheets]
    text = content.rstrip()
    _refuse_over(text.count("\n"), 1)
    # Before any cell is made. A comma may be a decimal mark, and a space part of a word.
    loose = max(text.count(","), len(text.split(maxsplit=3 * limits.IMPORT_CELLS))) // 2
    refuse_cells_over_limit(max(loose, *map(text.count, "\t;|")))
    return [_sheet("", [[*row] for row in rows_of(certificate_as_table(text))], mark)]
