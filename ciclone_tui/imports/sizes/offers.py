"""What is offered beside a reading: the choices made for an earlier file, or a look at the grid."""

from collections.abc import Callable
from contextlib import suppress
from itertools import takewhile

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.imports.sizes.marking import strip_of
from ciclone_tui.imports.sizes.reader import Source, likeliest_cells, read_alone, sheet_of
from ciclone_tui.imports.tables.grid import corner, range_name, read_range

_RANGES = ("size_cells", "value_cells")


def _list_length(source: Source, choices: Values) -> int:
    """How many sizes follow one another from the first that is marked."""
    strip = strip_of(sheet_of(source, choices), choices["size_cells"], "size_cells")
    cells = (row[strip.place] for row in strip.grid[strip.top :])
    return sum(1 for _ in takewhile(lambda cell: cell.sizelike, cells))


def _stretched(cells: str, more: int) -> str:
    rows, columns = read_range(cells, "size_cells")
    along_a_row = len(columns) > len(rows)
    last = (rows[-1] + more * (not along_a_row), columns[-1] + more * along_a_row)
    return range_name([(rows[0], columns[0]), last])


def carried_over(earlier: Source, chosen: Values, source: Source) -> Values:
    """The choices made for the `earlier` file, fitted to this one if it has the same layout."""
    choices = {key: value for key, value in chosen.items() if key != "sample"}
    with suppress(InputError):
        if "size_cells" in choices:
            # The next sample may have been put through more sieves, or fewer.
            more = _list_length(source, choices) - _list_length(earlier, choices)
            choices |= {key: _stretched(choices[key], more) for key in _RANGES if key in choices}
        before, now = read_alone(earlier, chosen), read_alone(source, choices)
        if (before.titles[0], before.marks.sizes[0]) == (now.titles[0], now.marks.sizes[0]):
            return choices
    return {}


def refusal_view(
    source: Source, choices: Values, error: InputError, spelled: Callable[[Values], str]
) -> list[str]:
    """The corner of the grid where the trouble is, and the choices to try, as `spelled`."""
    with suppress(InputError):
        marks = likeliest_cells(source, choices)
        sheet = sheet_of(source, choices | ({"sheet": marks.sheet} if marks.sheet else {}))
        numbered = (n for n, count in enumerate(sheet.numbers_by_row) if count > 1)
        row, column = min([*marks.sizes, *marks.values], default=(next(numbered, 0), 0))
        first = (max(row - 2, (error.line or 0) - 7, 0), max(column - 2, 0))
        size = (len(sheet.rows), len(sheet.rows[0]))
        example = {"size_cells": "A2:A9", "value_cells": "B2:B9"} | marks.choices
        example |= {"sheet": sheet.name} if sheet.name else {}
        grid = corner(lambda spot: sheet.rows[spot[0]][spot[1]].text, size, first)
        if any(sheet.numbers_by_row):
            return ["", *grid, "", say("psd.try_cells"), f"  {spelled(example)}"]
    return []
