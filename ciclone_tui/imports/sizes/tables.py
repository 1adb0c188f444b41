"""Finds the stretches of a sheet that could be sizes, and the headers and values around each.

A sheet whose sizes run along a row is turned first, so "row" and "column" here are the table's.
"""

import operator
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.imports.sizes.cells import BLANK, Cell, Kind, as_open, side_of
from ciclone_tui.imports.sizes.sheets import Grid, Sheet
from ciclone_tui.imports.sizes.units import MESHES, sieve_unit
from ciclone_tui.imports.sizes.words import OF_SIZES, OF_VALUES, SIDES, UNITS, names_sizes, senses
from ciclone_tui.imports.tables.grid import Spot

# Enough of a stretch to see that it is no list of sizes; and a sheet too big to try pairs in.
_GLIMPSE, _MANY_ROWS = 12, 300
_HEADER_ROWS, _LOOK_UP = 3, 8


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


def _repeats(column: Sequence[Cell], run: list[int]) -> list[list[int]]:
    """Samples listed one under another start again from the same size."""
    starts = [n for n, row in enumerate(run) if column[row] == column[run[0]]]
    pieces = [run[start:end] for start, end in pairwise([*starts, len(run)])]
    return pieces if min(map(len, pieces)) > 2 else [run]


def _trimmed(column: Sequence[Cell], run: list[int], numbers: Sequence[int]) -> list[int]:
    """Without a lone number at either end, such as a count of rows, that breaks the order."""
    for part in (run, run[1:], run[:-1]):
        lone = all(numbers[row] == 1 for row in {run[0], run[-1]}.difference(part))
        if lone and out_of_order([column[row] for row in part]) is None:
            return part
    return run


def _stretches(
    column: Sequence[Cell], numbers: Sequence[int], headers: set[int]
) -> Iterator[list[int]]:
    """A stretch goes on over empty rows, comments and repeated headers if its order does.

    `numbers` counts the numbers in each row of the sheet, and `headers` start its tables.
    """
    run: list[int] = []
    for row, cell in enumerate(column):
        if not numbers[row]:
            continue
        sized, ended = cell.sizelike, False
        if len(run) > 1 and row > run[-1] + 1:
            last = [column[n] for n in (*run[-3:], row)]
            ended = last[-2].kind == "pan" or bool(out_of_order(last))
        if run and row - 1 in headers:
            ended = ended or column[row - 1] not in column[max(run[0] - 3, 0) : run[0]]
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
        if edges and (run != [edges[-1] + 2] or column[run[0] - 1].kind != "blank"):
            yield edges
            edges = []
        if len(run) == 1:
            edges += run
        else:
            yield run
    if edges:
        yield edges


def _plainly_unordered(column: Sequence[Cell], rows: Sequence[int], crowded: bool) -> bool:
    if len(rows) < _GLIMPSE:
        return crowded and len(rows) < 4
    values = [column[row].middle for row in rows[:_GLIMPSE]]
    rises, falls = (sum(map(way, values, values[1:])) for way in (operator.lt, operator.gt))
    return max(rises, falls) < _GLIMPSE - 4


class Column(NamedTuple):
    place: int  # from zero
    title: str
    cells: Sequence[Cell]
    # Each value is on the row between two sizes.
    between: bool = False
    # The place of the tares that have been taken off these weights.
    tare: int | None = None
    # Where its cells are in the file, if the user marked them away from the sizes.
    spots: Sequence[Spot] = ()

    @property
    def said(self) -> frozenset[str]:
        """What its header suggests, and any unit of amount that is written in its cells."""
        units = {cell.unit for cell in self.cells[:20]}
        unit = {"percent"} if "%" in units else {"grams"} if units & {"g", "kg", "mg"} else set()
        return senses(self.title) | unit

    @property
    def values(self) -> list[float]:
        return [cell.value for cell in self.cells]

    def cells_of(self, kind: Kind) -> int:
        return sum(cell.kind == kind for cell in self.cells)


def _size_cell(row: Sequence[Cell], place: int) -> Cell:
    """The pan has no opening, so its name is often in the column of sieve numbers."""
    if row[place].kind != "blank":
        return row[place]
    return next((c for c in row[max(place - 2, 0) : place + 2] if c.kind == "pan"), row[place])


def _rank(cell: Cell, backwards: bool) -> tuple[float, float]:
    size = cell.scaled
    # A sieve named in inches is coarser than any that has a number.
    backwards = backwards and cell.unit != "in"
    if cell.kind == "pan" or (backwards and not cell.value):
        return (-float("inf"), 0)
    side = {"below": -1, "above": 1}.get(cell.kind, 0)
    return (-size if backwards else size, side)


def _shared_edges(starts: Sequence[float], ends: Sequence[float]) -> int:
    return sum(start == end != 0 for start, end in zip(starts[1:], ends, strict=False))


@dataclass(frozen=True, eq=False)
class Table:
    sheet: Sheet
    turned: bool
    place: int
    rows: Sequence[int]
    # The row under the header: the first, unless another sample comes between.
    top: int
    # The user marked its cells, and perhaps a second column of edges.
    marked: bool = False
    ends_place: int | None = None

    @property
    def grid(self) -> Grid:
        return self.sheet.columns if self.turned else self.sheet.rows

    @property
    def numbers(self) -> Sequence[int]:
        """How many numbers each row of the sheet holds."""
        return self.sheet.numbers_by_column if self.turned else self.sheet.numbers_by_row

    def spot(self, row: int, place: int) -> Spot:
        return self.sheet.spot(*((place, row) if self.turned else (row, place)))

    def spots(self, column: Column) -> Sequence[Spot]:
        """Where each cell of the column is in the file."""
        last = len(self.grid) - 1
        rows = (min(row + column.between, last) for row in self.rows)
        return column.spots or [self.spot(row, column.place) for row in rows]

    @cached_property
    def header_rows(self) -> list[int]:
        """Nearest first. One with numbers counts only if they are the samples' names."""
        found: list[int] = []
        for row in range(self.top - 1, max(self.top - _LOOK_UP, 0) - 1, -1):
            cells = self.grid[row]
            own = cells[self.place].text
            if self.numbers[row]:
                named = not any(map(str.isdigit, own)) and (names_sizes(own) or not row)
                # `Median` beside a row of sizes heads a column of its own.
                named = named and not (row and "statistic" in senses(own))
                if named and not found and (own or cells[0].kind == "blank"):
                    found.append(row)
                break
            filled = sum(cell.kind != "blank" for cell in cells)
            # A lone cell further up is a title, unless it stands over a header that it completes.
            completes = filled and found and not cells[0].text
            alone = not found and names_sizes(own) and (self.turned or row + 1 == self.top)
            if filled > 1 or completes or alone:
                found.append(row)
            elif found:
                break
            if len(found) == _HEADER_ROWS:
                break
        # Over a header that names the sizes, rows with more about that column are metadata.
        texts = {row: self.grid[row][self.place].text for row in found}
        sized = next((row for row in found if "size" in senses(texts[row])), 0)
        return [row for row in found if row >= sized or not texts[row]]

    @cached_property
    def caption(self) -> str:
        """The words near the top of the table, and any such as `Mode (nm)` after its sizes."""
        above = self.grid[max(self.top - _LOOK_UP, 0) : self.top + 1]
        after = (row[self.place] for row in self.grid[self.rows[-1] + 1 :][:_LOOK_UP])
        cells = [cell for row in above for cell in row[:20]]
        cells += [cell for cell in after if "statistic" in senses(cell.text)]
        return " ".join(cell.text for cell in cells if cell.kind == "text")

    def column(self, place: int) -> Column:
        parts = []
        for row in reversed(self.header_rows):
            # A merged cell, such as a sample's name, stands over the next columns too.
            spans = row != self.header_rows[0] and place > self.place
            over = self.grid[row][max(place - 3, self.place + 1) if spans else place : place + 1]
            parts += [cell.text for cell in over if cell.text][-1:]
        grid, title = self.grid, " ".join(parts)
        cells = [grid[row][place] for row in self.rows]
        # Where the edges are on every other row, the values are on the rows between.
        if between := all(cell.kind == "blank" for cell in cells):
            cells = [*(grid[row + 1][place] for row in self.rows[:-1]), BLANK]
        return Column(place, title, cells, between)

    def value(self, row: int, column: Column) -> Cell:
        """The column's cell in any row of the sheet, less its tare."""
        cell = self.grid[row][column.place]
        if column.tare is None or not cell.value:
            return cell
        tare = self.grid[row][column.tare]
        text, net = f"{cell.text} - {tare.text or '?'}", round(cell.value - tare.value, 9)
        if tare.kind != "number":
            return Cell("text", text)
        return cell._replace(text=text if net < 0 else cell.text, value=net, end=net)

    @cached_property
    def sizes(self) -> Column:
        cells = [_size_cell(self.grid[row], self.place) for row in self.rows]
        return self.column(self.place)._replace(cells=cells)

    @property
    def headed(self) -> bool:
        return names_sizes(self.sizes.title)

    @cached_property
    def ordered(self) -> bool:
        return out_of_order(self.sizes.cells) is None

    @cached_property
    def ranged(self) -> bool:
        """Whether the cells are classes, among which `+150` and `-38` are open ones."""
        return bool(self.nested or self.sizes.cells_of("range"))

    @cached_property
    def nested(self) -> str:
        """`passing` for `<20, <40` or `0-20, 0-40`, and `retained` for `>20, >40`; else empty.

        One row may face the other way, and hold the rest.
        """
        sides = [side_of(cell) for cell in self.sizes.cells]
        if not all(sides) or "phi" in self.sizes.said:
            return ""
        side = max(sides, key=Counter(sides).__getitem__)
        return side if sides.count(side) >= max(2, len(sides) - 1) else ""

    @cached_property
    def names_a_curve(self) -> bool:
        return any("cumulative" in column.said for column in self.values)

    @cached_property
    def ends(self) -> Column | None:
        """The classes' other edges, where one class ends at the size at which the next starts."""
        if self.ends_place is not None:
            return self.column(self.ends_place)
        width = len(self.grid[0])
        # The last column is left for the values, unless they come first.
        for place in range(self.place + 1, min(self.place + 3, width - (not self.place))):
            other = self.column(place)
            if out_of_order([cell for cell in other.cells[1:-1] if cell.sizelike]) is not None:
                continue
            mine, its = self.sizes.values, other.values
            meeting = max(_shared_edges(mine, its), _shared_edges(its, mine))
            said = self.sizes.said | senses(other.title)
            # A header of sizes over two columns is likelier than values that equal the sizes.
            enough = 0.8 * (len(mine) - 1) if said & OF_SIZES else len(mine) - 2
            edges = {"lower", "upper"} <= said or meeting >= max(enough, 2)
            # Edges may be named for the sieves: retained on one, and passing the next.
            of_values = OF_VALUES - SIDES if meeting > 1 else OF_VALUES
            if edges and not senses(other.title) & of_values:
                return other
        return None

    def _beside(self, places: range) -> Iterator[Column]:
        found = False
        empty: list[Column] = []
        for column in map(self.column, places):
            errors = sum(cell.is_error for cell in column.cells)
            numbers, words = column.cells_of("number") + errors, column.cells_of("text") - errors
            # A sample may be named after a size, but its values do not run in order.
            sizes = names_sizes(column.title) and (
                column.title == self.sizes.title
                or out_of_order([cell for cell in column.cells if cell.sizelike]) is None
            )
            if sizes or (self.ends and column.place == self.ends.place):
                if found:
                    # The next table, side by side with this one.
                    return
            elif not numbers and not words and column.title:
                # A sample that was not measured keeps its number, if others follow.
                empty.append(column)
            elif numbers > words and (
                numbers < 4 or senses(column.title) & OF_VALUES or not counts_rows(column.cells)
            ):
                yield from (*empty, column)
                found, empty = True, []

    @cached_property
    def values(self) -> list[Column]:
        after = list(self._beside(range(self.place + 1, len(self.grid[0]))))
        places = range(self.place - 1, -1, -1)
        if not after:
            return list(self._beside(places))[::-1]
        before = [self.column(place) for place in reversed(places[:20])]
        if any(names_sizes(column.title) for column in before):
            return after
        return [c for c in before if senses(c.title) & OF_VALUES and c.cells_of("number")] + after

    @cached_property
    def by_mesh(self) -> bool:
        """Whether the sizes are sieve numbers. A header may say `Mesh` over the openings."""
        said, cells = self.sizes.said, self.sizes.cells
        numbers = {abs(cell.value) for cell in cells if cell.value and cell.unit != "in"}
        listed = any(numbers <= series.keys() for series in MESHES.values())
        openings = min(numbers, default=1) < 1 or (sieve_unit(numbers) and not listed)
        headed = "mesh" in said and not said & UNITS and not openings
        return headed or any(cell.unit == "mesh" for cell in cells)

    @cached_property
    def has_pan(self) -> bool:
        count = self.sizes.cells_of
        return bool(count("pan") or (count("below") == 1 and count("number")))

    @cached_property
    def order(self) -> list[int]:
        """The table's rows from fine to coarse. Sieve numbers and phi fall as the size grows."""
        cells, rows = self.sizes.cells, range(len(self.rows))
        if "phi" in self.sizes.said:
            return sorted(rows, key=lambda n: (cells[n].kind != "pan", -cells[n].value))
        cells = [as_open(cell) for cell in cells] if self.ranged else cells
        return sorted(rows, key=lambda n: _rank(cells[n], self.by_mesh))


def candidates(sheet: Sheet, turned: bool, place: int | None) -> Iterator[Table]:
    """A table for each stretch in the sheet, or in its column `place`."""
    rows, columns = (sheet.columns, sheet.rows) if turned else (sheet.rows, sheet.columns)
    numbers = sheet.numbers_by_column if turned else sheet.numbers_by_row
    ranged = [
        count or any(cell.kind == "range" or cell.is_error for cell in row)
        for count, row in zip(numbers, rows, strict=True)
    ]
    pans = [n for n, row in enumerate(rows) if any(cell.kind == "pan" for cell in row)]
    filled = [sum(bool(cell.text) for cell in row) for row in rows]
    headers = {
        n
        for n in range(1, len(rows) - 1)
        if not (filled[n - 1] or ranged[n]) and filled[n] >= max(numbers[n + 1] - 1, 2)
    }
    crowded = max(len(rows), len(columns)) > _MANY_ROWS
    for index in (n for n in range(len(columns)) if place in (None, n)):
        column = list(columns[index])
        for row in pans:
            column[row] = _size_cell(rows[row], index)
        for stretch in _staggered(column, _stretches(column, ranged, headers)):
            above = column[max(stretch[0] - 2, 0) : stretch[0]]
            headed = any(cell.kind == "text" and names_sizes(cell.text) for cell in above)
            if headed or not _plainly_unordered(column, stretch, crowded):
                run = _trimmed(column, stretch, ranged)
                yield from (Table(sheet, turned, index, n, run[0]) for n in _repeats(column, run))
