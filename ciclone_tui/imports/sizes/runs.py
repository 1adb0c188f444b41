"""The stretches of one column that could be a list of sizes."""

import operator
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.imports.sizes.cells import Cell
from ciclone_tui.imports.sizes.words import names_sizes

_MOST_SKIPPED = 40
# Enough of a stretch to see that it is no list of sizes; and a sheet too big to try pairs in.
_GLIMPSE, _MANY_ROWS = 12, 300


class Run(NamedTuple):
    rows: list[int]
    # The row under the header: the first, unless another sample comes between.
    top: int


def _steps(cells: Sequence[Cell]) -> list[tuple[int, float]]:
    """Each cell's rise over the one before. An open class at either end repeats an edge."""
    ends = (0, len(cells) - 1)
    # Sieves named in inches may head a column of mesh numbers, which run the other way.
    mixed = len({cell.unit == "in" for cell in cells if cell.kind != "pan"}) > 1
    sized = [
        (index, cell.scaled)
        for index, cell in enumerate(cells)
        if cell.kind != "pan" and not (index in ends and _is_open(cell))
        if not (mixed and cell.unit == "in")
    ]
    return [(index, size - before) for (_, before), (index, size) in pairwise(sized)]


def _is_open(cell: Cell) -> bool:
    signed = cell.kind == "number" and (cell.text[0] in "+-" or not cell.value)
    return signed or cell.kind in ("below", "above")


def out_of_order(cells: Sequence[Cell]) -> int | None:
    """The first cell that goes against the order of the rest."""
    steps = _steps(cells)
    rising = 2 * sum(step > 0 for _, step in steps) >= len(steps)
    return next((index for index, step in steps if (step <= 0 if rising else step >= 0)), None)


def counts_rows(cells: Sequence[Cell]) -> bool:
    """Whether the column goes 1, 2, 3; or, if it is long, counts up from any whole number."""
    first = cells[0].value
    start = first in (0, 1) or (len(cells) > 4 and first.is_integer())
    return start and all(cell.value == first + n for n, cell in enumerate(cells))


def _repeats(column: Sequence[Cell], run: list[int]) -> Iterator[Run]:
    """Samples listed one under another start again from the same size."""
    starts = [n for n, row in enumerate(run) if column[row] == column[run[0]]]
    pieces = [run[start:end] for start, end in pairwise([*starts, len(run)])]
    yield from (Run(rows, run[0]) for rows in (pieces if min(map(len, pieces)) > 2 else [run]))


def _trimmed(column: Sequence[Cell], run: list[int], numbers: Sequence[int]) -> list[int]:
    """Without a lone number at either end, such as a count of rows, that breaks the order."""
    for part in (run, run[1:], run[:-1]):
        lone = all(numbers[row] == 1 for row in {run[0], run[-1]}.difference(part))
        if part and lone and out_of_order([column[row] for row in part]) is None:
            return part
    return run


def _stretches(column: Sequence[Cell], numbers: Sequence[int]) -> Iterator[list[int]]:
    """A stretch goes on over empty rows, comments and repeated headers if its order does."""
    run: list[int] = []
    for row, cell in enumerate(column):
        if not numbers[row]:
            continue
        sized, ended = cell.sizelike, False
        if sized and len(run) > 1 and (skipped := row - run[-1] - 1):
            last = [column[n] for n in (*run[-3:], row)]
            ended = skipped > _MOST_SKIPPED or last[-2].kind == "pan" or bool(out_of_order(last))
        if run and (ended or not sized):
            yield run
            run = []
        if sized:
            run.append(row)
    if run:
        yield run


def _staggered(column: Sequence[Cell], runs: Iterable[list[int]]) -> Iterator[list[int]]:
    """Joins edges on every other row, which have their classes' values on the rows between."""
    edges: list[int] = []
    for run in runs:
        follows = edges and run[0] == edges[-1] + 2 and column[run[0] - 1].kind == "blank"
        if edges and not (follows and len(run) == 1):
            yield edges
            edges = []
        if len(run) == 1:
            edges += run
        else:
            yield run
    if edges:
        yield edges


def _hopeless(column: Sequence[Cell], rows: Sequence[int], crowded: bool) -> bool:
    if len(rows) < _GLIMPSE:
        return crowded and len(rows) < 4
    values = [column[row].middle for row in rows[:_GLIMPSE]]
    rises, falls = (sum(map(way, values, values[1:])) for way in (operator.lt, operator.gt))
    return max(rises, falls) < _GLIMPSE - 4


def runs_in(column: Sequence[Cell], numbers: Sequence[int], width: int) -> Iterator[Run]:
    """`numbers` counts the numbers in each row of the sheet, which has `width` columns."""
    crowded = max(len(column), width) > _MANY_ROWS
    for rows in _staggered(column, _stretches(column, numbers)):
        above = column[max(rows[0] - 2, 0) : rows[0]]
        headed = any(cell.kind == "text" and names_sizes(cell.text) for cell in above)
        if headed or not _hopeless(column, rows, crowded):
            yield from _repeats(column, _trimmed(column, rows, numbers))
