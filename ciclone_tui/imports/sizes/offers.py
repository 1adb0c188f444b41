"""What is offered beside a reading: the choices made for an earlier file, or a look at the grid."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.imports.sizes.marking import strip_of
from ciclone_tui.imports.sizes.reader import Reader, Source
from ciclone_tui.imports.sizes.reading import Marks
from ciclone_tui.imports.sizes.samples import sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.stretches import stretches
from ciclone_tui.imports.tables.grid import Spot, letters, padded, range_name, read_range, spot_of

# So many of the longest lists are looked at for one that is in order.
_TRIED = 20
_CORNER_ROWS, _CORNER_COLUMNS, _CORNER_WIDTH, _WIDEST_CELL = 10, 6, 72, 20


def _list_length(source: Source, choices: Values) -> int:
    """How many sizes follow one another from the first that is marked."""
    strip = strip_of(Reader(source, choices).sheet, choices["size_cells"], "size_cells")
    cells = (row[strip.place] for row in strip.grid[strip.top :])
    return sum(1 for _ in takewhile(lambda cell: cell.sizelike, cells))


def carried_over(earlier: Source, chosen: Values, source: Source) -> Values:
    """The choices made for the `earlier` file, fitted to this one if it has the same layout."""
    choices = {key: value for key, value in chosen.items() if key != "sample"}
    with suppress(InputError):
        if "size_cells" in choices:
            # The next sample may have been put through more sieves, or fewer.
            more = _list_length(source, choices) - _list_length(earlier, choices)
            for key in choices.keys() & {"size_cells", "value_cells"}:
                rows, columns = read_range(choices[key], key)
                down, along = (0, more) if len(columns) > len(rows) else (more, 0)
                corners = [(rows[0], columns[0]), (rows[-1] + down, columns[-1] + along)]
                choices[key] = range_name(corners)
        before, now = Reader(earlier, chosen).first(), Reader(source, choices).first()
        if (before.titles[0], before.marks.sizes[0]) == (now.titles[0], now.marks.sizes[0]):
            return choices
    return {}


def cells_to_try(reader: Reader) -> Marks:
    """Those of the table that shows itself to be of sizes, or else of the longest list in order."""
    sized = [each for each in reader.found.tables if each.evidence.named or each.evidence.series]
    found = [sample[:2] for each in sized for sample in each.samples][: reader.index + 1][-1:]
    views = () if found else (reader.sheet, reader.sheet.flipped)
    tables = [table for view in views for table in stretches(view, None)]
    for table in sorted(tables, key=lambda t: (t.sizes.counts_rows, -len(t.rows)))[:_TRIED]:
        if not found and len(table.rows) > 2 and table.ordered:
            columns = [sample.column for sample in sorted_columns(table)[0]] or table.values
            found = [(table, column) for column in columns]
    for table, column in found[:1]:
        # A faulty size ends a table, though its values go on.
        cells = {n: row[column.place] for n, row in enumerate(table.grid)}
        rows = {n for n, cell in cells.items() if cell.kind == "number" or cell.is_error}
        rows.difference_update(table.header_rows)
        before = takewhile(rows.__contains__, range(table.rows[0])[::-1])
        after = takewhile(rows.__contains__, range(table.rows[-1] + 1, len(cells)))
        return replace(table, rows=[*before, *table.rows, *after]).marks(column)
    return Marks()


def _corner(sheet: Sheet, first: Spot) -> Iterator[str]:
    columns = range(first[1], sheet.width)[:_CORNER_COLUMNS]
    width = min(_CORNER_WIDTH // max(len(columns), 1), _WIDEST_CELL) - 1
    rows = range(first[0], len(sheet.rows))[:_CORNER_ROWS]
    lines = {str(row + 1): [sheet.rows[row][n].text for n in columns] for row in rows}
    for number, texts in ({"": [*map(letters, columns)]} | lines).items():
        yield " ".join([f"{number:>5} ", *(padded(text, width) for text in texts)]).rstrip()


def refusal_view(
    source: Source, choices: Values, error: InputError, spelled: Callable[[Values], str]
) -> list[str]:
    """The corner of the grid where the trouble is, and the choices to try, as `spelled`."""
    with suppress(InputError):
        reader = Reader(source, choices)
        marks, sheet = cells_to_try(reader), reader.sheet
        if any(sheet.numbers):
            numbered = next((n for n, count in enumerate(sheet.numbers) if count > 1), 0)
            row, column = min(marks.sizes + marks.values, default=(numbered, 0))
            line, place = spot_of(error.field) or ((error.line or 0) - 1, 0)
            first = (max(row - 2, line - 6, 0), max(column - 2, place - 4, 0))
            advice = ["", say("psd.try_cells"), f"  {spelled(marks.choices)}"]
            return ["", *_corner(sheet, first), *(advice if marks.size_cells else ())]
    return []
