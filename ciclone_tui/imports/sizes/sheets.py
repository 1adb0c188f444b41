"""From a file's bytes, or pasted text, to rectangles of cells that have been read."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.numerals import marks_shown, prevailing_mark
from ciclone_tui.imports.sizes.cells import BLANK, Cell, read_cell, size_in_name
from ciclone_tui.imports.sizes.text_rows import certificate_as_table, rows_of
from ciclone_tui.imports.sizes.words import UNITS, plain, senses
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
    # As the file gave it, which knows the rows that are hidden.
    raw: Rows = field(default_factory=list)
    # The rows of the workbook's sheets that hold no table, and may say what this one measures.
    notes: Grid = ()
    # Its name, or that of its one record if it was made from a single line.
    title: str = ""
    # Whether its rows are the file's columns.
    turned: bool = False
    # Where cells have been moved: the place of each in the file.
    origins: Sequence[Sequence[Spot]] = ()

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @cached_property
    def flipped(self) -> "Sheet":
        rows, origins = (list(zip(*grid, strict=True)) for grid in (self.rows, self.origins))
        return replace(self, rows=rows, origins=origins, turned=not self.turned)

    @property
    def upright(self) -> "Sheet":
        return self.flipped if self.turned else self

    def spot(self, row: int, column: int) -> Spot:
        """Where this cell is in the file."""
        if self.origins:
            return self.origins[row][column]
        return (column, row) if self.turned else (row, column)

    def rearranged(self, lines: Sequence[Sequence[Spot]]) -> "Sheet":
        """Another sheet of the cells at these spots. Those beyond this one's width are blank."""
        width = max(map(len, lines))
        lines = [[*line, *[(0, self.width)] * (width - len(line))] for line in lines]
        rows = [[self.rows[r][c] if c < self.width else BLANK for r, c in line] for line in lines]
        return replace(self, rows=rows, origins=[[self.spot(*at) for at in line] for line in lines])

    @cached_property
    def numbers(self) -> list[int]:
        """How many each row holds."""
        return [sum(cell.kind == "number" for cell in row) for row in self.rows]

    @cached_property
    def figures(self) -> list[int]:
        """Like `numbers`; but a row with none counts as one if it has a range or an error."""
        rows = zip(self.numbers, self.rows, strict=True)
        return [count or any(c.kind == "range" or c.is_error for c in row) for count, row in rows]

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


def _sizes_in_names(cells: dict[str | float, Cell], mark: str | None) -> dict[str | float, Cell]:
    """One or two such names are titles. More are classes, or else sizes amid the same words."""
    alike = defaultdict[str, dict[str | float, Cell]](dict)
    names = {item: found for item, cell in cells.items() if (found := size_in_name(cell, mark))}
    # Where a header names the sizes, `Beads 20 µm` is a sample.
    others = (cell.text for item, cell in cells.items() if not cell.numerals and item not in names)
    headed = names and any(senses(it) & {"size", "sieve"} or plain(it) in UNITS for it in others)
    for item, (size, words) in names.items():
        if size.kind != "number" or not (headed or "statistic" in senses(size.text)):
            alike[words * (size.kind == "number")][item] = size
    return {item: size for each in alike.values() if len(each) > 2 for item, size in each.items()}


def _sheet(name: str, raw: Rows, mark: str | None) -> Sheet:
    width = max(map(len, raw), default=0)
    _refuse_over(len(raw), width)
    cells = {
        item: read_cell(item if isinstance(item, str) or math.isfinite(item) else str(item))
        for item in {item for row in raw for item in row}
    }
    mark = mark or prevailing_mark(marks_shown(n for cell in cells.values() for n in cell.numerals))
    cells |= {item: read_cell(item, mark) for item, cell in cells.items() if cell.two_ways}
    cells |= _sizes_in_names(cells, mark)
    rows = [[*map(cells.__getitem__, row), *[BLANK] * (width - len(row))] for row in raw]
    return Sheet(name, rows, mark, raw, title=name)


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
