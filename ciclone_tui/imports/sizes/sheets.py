"""From a file's bytes, or pasted text, to rectangles of cells that have been read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.numerals import marks_shown, prevailing_mark
from ciclone_tui.imports.sizes import certificate, text_rows
from ciclone_tui.imports.sizes.cells import BLANK, Cell, read_cell
from ciclone_tui.imports.sizes.words import senses
from ciclone_tui.imports.tables.cells import refuse_cells_over_limit
from ciclone_tui.imports.tables.source import content_of

Grid = Sequence[Sequence[Cell]]
_TEXTS_SEARCHED = 2000


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    rows: Grid
    # None where neither the user nor the numbers tell.
    mark: str | None
    # The file's line for each row, where rows have been moved.
    lines: Sequence[int] = ()
    # The rows of the workbook's sheets that hold no table, and may say what this one measures.
    notes: Grid = ()

    @cached_property
    def columns(self) -> Grid:
        return list(zip(*self.rows, strict=True))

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


def _sheet(name: str, raw: Sequence[Sequence[str | float]], mark: str | None) -> Sheet:
    width = max(map(len, raw), default=0)
    _refuse_over(len(raw), width)
    cells = {
        item: read_cell(item if isinstance(item, str) or math.isfinite(item) else str(item))
        for item in {item for row in raw for item in row}
    }
    mark = mark or prevailing_mark(marks_shown(n for cell in cells.values() for n in cell.numerals))
    cells |= {item: read_cell(item, mark) for item, cell in cells.items() if cell.two_ways}
    rows = [[*map(cells.__getitem__, row), *[BLANK] * (width - len(row))] for row in raw]
    return Sheet(name, rows, mark)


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
    return [_sheet("", text_rows.rows_of(certificate.as_table(text)), mark)]
