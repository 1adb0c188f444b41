"""What is offered beside a reading: the choices made for an earlier file, or a look at the grid."""

from collections.abc import Callable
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
from ciclone_tui.imports.sizes.stretches import stretches
from ciclone_tui.imports.tables.grid import corner, range_name, read_range

# So many of the longest lists are looked at for one that is in order.
_TRIED = 20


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


def _cells_to_try(reader: Reader) -> Marks:
    """Those of the table that shows itself to be of sizes, or else of the longest list in order."""
    sized = [each for each in reader.found.tables if each.evidence.named or each.evidence.series]
    found = [sample[:2] for each in sized for sample in each.samples][: reader.index + 1][-1:]
    tables = [t for view in (reader.sheet, reader.sheet.flipped) for t in stretches(view, None)]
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


def refusal_view(
    source: Source, choices: Values, error: InputError, spelled: Callable[[Values], str]
) -> list[str]:
    """The corner of the grid where the trouble is, and the choices to try, as `spelled`."""
    with suppress(InputError):
        reader = Reader(source, choices)
        marks, sheet = _cells_to_try(reader), reader.sheet
        if any(sheet.numbers):
            numbered = next((n for n, count in enumerate(sheet.numbers) if count > 1), 0)
            row, column = min(marks.sizes + marks.values, default=(numbered, 0))
            first = (max(row - 2, (error.line or 0) - 7, 0), max(column - 2, 0))
            size = (len(sheet.rows), sheet.width)
            grid = corner(lambda spot: sheet.rows[spot[0]][spot[1]].text, size, first)
            advice = ["", say("psd.try_cells"), f"  {spelled(marks.choices)}"]
            return ["", *grid, *(advice if marks.size_cells else ())]
    return []
