"""Finds the stretches of a sheet's columns that could be lists of sizes."""

import operator
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ciclone_tui.imports.sizes.cells import Cell, as_open, out_of_order
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Table, size_cell
from ciclone_tui.imports.sizes.words import names_sizes

# Enough of a stretch to see that it is no list of sizes, and how many steps may go astray in it.
_GLIMPSE, _ASTRAY = 12, 3
# Sizes come before their values, so only the first stretches with no header of sizes are kept.
_MOST_UNHEADED = 64


def _goes_on(sheet: Sheet, column: Sequence[Cell], run: list[int], row: int) -> bool:
    """Whether the size in `row` belongs to the stretch, though other rows come between."""
    between = range(run[-1] + 1, row)
    if any(sheet.figures[n] for n in between):
        # Edges may be on every other row, with their classes' values on the rows between.
        around = (cell for n in (run[-1] - 1, row + 1) for cell in column[n : n + 1])
        return (
            len(between) == 1 and not column[row - 1].text and not any(c.sizelike for c in around)
        )
    filled = {n: sum(bool(cell.text) for cell in sheet.rows[n]) for n in between}
    own, above = column[max(run[0] - 3, 0) : run[0]], max(filter(filled.get, filled), default=0)
    # A header ends what came before, unless it only carries a table of sizes on to a new page.
    spaced = not all(filled[n] for n in range(between[0], above))
    headed = above and (names_sizes(column[above].text) or (spaced and filled[above] > 1))
    sized = any(names_sizes(cell.text) for cell in own)
    apart = filled.get(above - 1) == 0 and above == row - 1
    paged = column[above] in own or (sized and not apart)
    if headed and not paged:
        return False
    last = [column[n] for n in (*run[-3:], row)]
    mixed = {"number", "range"} <= {as_open(cell).kind for cell in last}
    return last[-2].kind != "pan" and not mixed and out_of_order(last) is None


def _runs(sheet: Sheet, column: Sequence[Cell]) -> list[list[int]]:
    runs: list[list[int]] = []
    for row, cell in enumerate(column):
        if sheet.figures[row] and cell.sizelike:
            if not runs or (row > runs[-1][-1] + 1 and not _goes_on(sheet, column, runs[-1], row)):
                runs.append([])
            runs[-1].append(row)
    return runs


def _trimmed(sheet: Sheet, column: Sequence[Cell], run: list[int]) -> list[int]:
    """Without a lone number at either end, such as a count of rows, that breaks the order."""
    for part in (run, run[1:], run[:-1]):
        lone = all(sheet.figures[row] == 1 for row in {run[0], run[-1]}.difference(part))
        if lone and out_of_order([column[row] for row in part]) is None:
            return part
    return run


def _repeats(column: Sequence[Cell], run: list[int]) -> list[list[int]]:
    """Samples listed one under another go through the same sizes again, though not all of them."""
    cells = [column[row] for row in run]
    rises = [a.scaled < b.scaled for a, b in pairwise(cells)]
    turns = (n for n in range(1, len(rises)) if rises[n - 1] != rises[0] == rises[n])
    again = {n for n in turns if cells[n].scaled and {*cells[n : n + 2]} <= {*cells[:_GLIMPSE][:n]}}
    starts = [n for n, cell in enumerate(cells) if cell == cells[0] or n in again]
    pieces = [run[start:end] for start, end in pairwise([*starts, len(run)])]
    return pieces if min(map(len, pieces)) > 2 else [run]


def _starts_in_order(column: Sequence[Cell], run: list[int]) -> bool:
    values = [column[row].middle for row in run[:_GLIMPSE]]
    astray = min(sum(map(way, values, values[1:])) for way in (operator.le, operator.ge))
    return len(run) < _GLIMPSE or astray <= _ASTRAY


def stretches(sheet: Sheet, place: int | None) -> Iterator[Table]:
    """A table for each stretch in the sheet, or in its column `place`."""
    numbers, unheaded = sum(sheet.numbers), 0
    for index in (n for n in range(sheet.width) if place in (None, n)):
        column = [size_cell(row, index) for row in sheet.rows]
        # A single size makes a table only where the file has no other numbers.
        for run in (r for r in _runs(sheet, column) if r[1:] or sheet.numbers[r[0]] == numbers):
            if not any(names_sizes(cell.text) for cell in column[max(run[0] - 3, 0) : run[0]]):
                if unheaded == _MOST_UNHEADED or not _starts_in_order(column, run):
                    continue
                unheaded += 1
            run = _trimmed(sheet, column, run)
            yield from (Table(sheet, index, rows, run[0]) for rows in _repeats(column, run))
