"""What is offered beside a reading: the choices made for an earlier file, or a look at the grid."""

from collections.abc import Callable
from contextlib import suppress
from itertools import takewhile

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.imports.sizes.marking import strip_of
from ciclone_tui.imports.sizes.reader import Reader, Source
from ciclone_tui.imports.tables.grid import corner, range_name, read_range

_RANGES = ("size_cells", "value_cells")


def _list_length(source: Source, choices: Values) -> int:
    """How many sizes follow one another from the first that is marked."""
    strip = strip_of(Reader(source, choices).sheet, choices["size_cells"], "size_cells")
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
        before, now = Reader(earlier, chosen).first(), Reader(source, choices).first()
        if (before.titles[0], before.marks.sizes[0]) == (now.titles[0], now.marks.sizes[0]):
            return choices
    return {}


def refusal_view(
    source: Source, choices: Values, error: InputError, spelled: Callable[[Values], str]
) -> list[str]:
    """The corner of the grid where the trouble is, and the choices to try, as `spelled`."""
    with suppress(InputError):
        reader = Reader(source, choices)
        marks, sheet = reader.likeliest_cells(), reader.sheet
        if not any(numbers := sheet.numbers_by_row):
            return []
        numbered = next((n for n, count in enumerate(numbers) if count > 1), 0)
        row, column = min(marks.sizes + marks.values, default=(numbered, 0))
        first = (max(row - 2, (error.line or 0) - 7, 0), max(column - 2, 0))
        size = (len(sheet.rows), len(sheet.rows[0]))
        example = {"size_cells": "A2:A9", "value_cells": "B2:B9"} | marks.choices
        if marks.size_cells and marks.sizes[0][0] < (last := marks.sizes[-1][0]):
            # The table was found only as far as its fault.
            more = sum(1 for _ in takewhile(bool, numbers[last + 1 :]))
            example |= {key: _stretched(example[key], more) for key in _RANGES}
        grid = corner(lambda spot: sheet.rows[spot[0]][spot[1]].text, size, first)
        return ["", *grid, "", say("psd.try_cells"), f"  {spelled(example)}"]
    return []
