"""Names whatever holds numbers and was not read, so that nothing is passed over in silence."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ciclone_tui.base.text import printable
from ciclone_tui.imports.sizes.samples import sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.words import are_percents

# Fewer numbers than this, or fewer rows of them, are a date, a lot or a note.
_FEWEST_NUMBERS, _FEWEST_ROWS = 2, 3


class LeftOut(NamedTuple):
    # `sheet`, `column`, `row` or `lines`.
    kind: str
    name: str
    # Whether it could be a sample for all that we know, and so deserves a warning.
    doubtful: bool


def sheets_left_out(sheets: Sequence[Sheet], read: set[str]) -> Iterator[LeftOut]:
    for sheet in sheets:
        if sheet.name not in read and (numbers := sum(sheet.numbers_by_row)):
            yield LeftOut("sheet", printable(sheet.name), numbers > _FEWEST_NUMBERS)


def _places(table: Table) -> list[int]:
    return [column.place for column in (table.sizes, *table.values, table.ends) if column]


def cells_left_out(table: Table, tables: Sequence[Table]) -> Iterator[LeftOut]:
    """The table's columns that are no samples; then the sheet's lines that are in no table."""
    sheet = table.sheet
    tables = [other for other in tables if other.sheet is sheet]
    taken = {place for other in tables if other.turned == table.turned for place in _places(other)}
    rest = (table.column(n) for n in range(len(table.grid[0])) if n not in taken)
    beside = [(c, False) for c in rest if sum(cell.kind == "number" for cell in c.cells) > 2]
    for column, doubtful in sorted(sorted_columns(table)[1] + beside, key=lambda it: it[0].place):
        title = f' "{printable(column.title[:30])}"' if column.title else ""
        yield LeftOut("row" if table.turned else "column", f"{column.place + 1}{title}", doubtful)
    taken = {
        n for t in tables for n in (_places(t) if t.turned else range(t.rows[0], t.rows[-1] + 1))
    }
    loose = [
        n >= _FEWEST_NUMBERS and row not in taken for row, n in enumerate(sheet.numbers_by_row)
    ]
    for unread, group in groupby(range(len(loose)), loose.__getitem__):
        if unread and len(rows := list(group)) >= _FEWEST_ROWS:
            # Metadata has a label on each line; a table of sizes starts its lines with numbers.
            firsts = [next(cell for cell in sheet.rows[n] if cell.text) for n in rows]
            numbered = all(cell.sizelike for cell in firsts) and not are_percents(firsts)
            first, last = (sheet.spot(rows[end], 0)[0] + 1 for end in (0, -1))
            yield LeftOut("lines", f"{first}-{last}", numbered)
