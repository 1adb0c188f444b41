"""Names whatever holds numbers and was not read, so that nothing is passed over in silence."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ciclone_tui.base.text import printable
from ciclone_tui.imports.sizes.samples import Sample, sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Table

# Fewer numbers than this, or fewer rows of them, are a date, a lot or a note.
_FEWEST_NUMBERS, _FEWEST_ROWS = 2, 3


class LeftOut(NamedTuple):
    # `sheet`, `column`, `row` or `lines`.
    kind: str
    name: str
    # Whether it could be a sample for all that we know, and so deserves a warning.
    doubtful: bool


def _count(sheet: Sheet) -> list[int]:
    return [sum(bool(cell.numerals) or cell.kind == "number" for cell in row) for row in sheet.rows]


def sheets_left_out(sheets: Sequence[Sheet], read: Sequence[Sheet]) -> Iterator[LeftOut]:
    names = {sheet.name for sheet in read}
    for sheet in sheets:
        if sheet.name not in names and (numbers := sum(_count(sheet))):
            yield LeftOut("sheet", printable(sheet.name), numbers > _FEWEST_NUMBERS)


def _places(table: Table) -> list[int]:
    return [column.place for column in (table.sizes, *table.values, table.ends) if column]


def _columns(sample: Sample, tables: Iterable[Table]) -> Iterator[LeftOut]:
    """Those of the sample's table that are no samples, and any others along the same rows."""
    table = sample.table
    taken = {place for other in tables if other.turned == table.turned for place in _places(other)}
    rest = (table.column(n) for n in range(len(table.grid[0])) if n not in taken)
    beside = [(c, False) for c in rest if sum(cell.kind == "number" for cell in c.cells) > 2]
    for column, doubtful in sorted(
        [*sorted_columns(table)[1], *beside], key=lambda it: it[0].place
    ):
        title = f' "{printable(column.title[:30])}"' if column.title else ""
        yield LeftOut("row" if table.turned else "column", f"{column.place + 1}{title}", doubtful)


def _lines(sheet: Sheet, tables: Iterable[Table]) -> Iterator[LeftOut]:
    """Blocks of rows with several numbers each, outside every table of the sheet."""
    taken: set[int] = set()
    for table in tables:
        taken.update(_places(table) if table.turned else range(table.rows[0], table.rows[-1] + 1))
    start = None
    for index, count in enumerate([*_count(sheet), 0]):
        if count >= _FEWEST_NUMBERS and index not in taken:
            start = index if start is None else start
        elif start is not None:
            if index - start >= _FEWEST_ROWS:
                first, last = (sheet.lines[n] if sheet.lines else n + 1 for n in (start, index - 1))
                # Metadata has a label on each line; a table of sizes starts its lines with numbers.
                firsts = (next(c for c in row if c.text) for row in sheet.rows[start:index])
                yield LeftOut("lines", f"{first}-{last}", all(c.sizelike for c in firsts))
            start = None


def left_out(sheets: Sequence[Sheet], samples: Sequence[Sample], sample: Sample) -> list[LeftOut]:
    sheet, read = sample.table.sheet, [other.table.sheet for other in samples]
    tables = {other.table for other in samples if other.table.sheet is sheet}
    return [*sheets_left_out(sheets, read), *_columns(sample, tables), *_lines(sheet, tables)]
