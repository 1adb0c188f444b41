"""Lays out the table around a stretch of sizes: its headers and its columns of values.

A sheet whose sizes run along a row is turned first, so "row" and "column" here are the table's.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ciclone_tui.files.sizes.cells import Cell
from ciclone_tui.files.sizes.runs import counts_rows, out_of_order, runs_in
from ciclone_tui.files.sizes.sheets import Grid, Sheet
from ciclone_tui.files.sizes.words import OF_VALUES, UNITS, names_sizes, senses

_HEADER_ROWS, _LOOK_UP = 3, 8


class Column(NamedTuple):
    place: int  # from zero
    title: str
    cells: Sequence[Cell]


@dataclass(frozen=True, eq=False)
class Table:
    sheet: Sheet
    turned: bool
    place: int
    rows: Sequence[int]
    # How many numbers each row of the sheet holds.
    numbers: Sequence[int]

    @property
    def grid(self) -> Grid:
        return self.sheet.columns if self.turned else self.sheet.rows

    def line(self, row: int, place: int) -> int:
        """The line of the file on which this cell is."""
        return 1 + (place if self.turned else row)

    @cached_property
    def header_rows(self) -> list[int]:
        """Nearest first. One with numbers counts only if they are the samples' names."""
        found: list[int] = []
        for row in range(self.rows[0] - 1, max(self.rows[0] - _LOOK_UP, 0) - 1, -1):
            cells = self.grid[row]
            own = cells[self.place].text
            if self.numbers[row]:
                named = not any(map(str.isdigit, own)) and (names_sizes(own) or not row)
                if named and not found and (own or cells[0].kind == "blank"):
                    found.append(row)
                break
            filled = sum(cell.kind != "blank" for cell in cells)
            # A lone cell further up is a title, unless it stands over a header that it completes.
            below = self.grid[found[-1]] if found else None
            completes = below and row + 1 == found[-1] and not cells[0].text
            if (
                filled > 1
                or (filled and completes)
                or (not found and names_sizes(own) and self.turned)
            ):
                found.append(row)
            elif found:
                break
            if len(found) == _HEADER_ROWS:
                break
        # Over a header that names the sizes, rows with more about that column are metadata.
        sized = [
            n for n, row in enumerate(found) if "size" in senses(self.grid[row][self.place].text)
        ]
        rest = found[sized[0] + 1 :] if sized else []
        return [row for row in found if row not in rest or not self.grid[row][self.place].text]

    @cached_property
    def caption(self) -> str:
        """The words near the top of the table."""
        above = self.grid[max(self.rows[0] - _LOOK_UP, 0) : self.rows[0] + 1]
        return " ".join(cell.text for row in above for cell in row[:20] if cell.kind == "text")

    def column(self, place: int) -> Column:
        parts = []
        for row in reversed(self.header_rows):
            # A merged cell, such as a sample's name, stands over the next columns too.
            spans = row != self.header_rows[0] and place > self.place
            cells = self.grid[row][max(place - 3, self.place + 1) if spans else place : place + 1]
            parts += [cell.text for cell in cells if cell.text][-1:]
        return Column(place, " ".join(parts), [self.grid[row][place] for row in self.rows])

    @cached_property
    def sizes(self) -> Column:
        return self.column(self.place)

    @cached_property
    def ends(self) -> Column | None:
        """The classes' other edges, where one class ends at the size at which the next starts."""
        for place in range(self.place + 1, min(self.place + 3, len(self.grid[0]))):
            other = self.column(place)
            mine, its = ([cell.value for cell in c.cells] for c in (self.sizes, other))
            meeting = max(
                sum(a == b != 0 for a, b in zip(first[1:], second, strict=False))
                for first, second in ((mine, its), (its, mine))
            )
            said = senses(self.sizes.title) | senses(other.title)
            edges = {"lower", "upper"} <= said or meeting >= max(0.8 * (len(mine) - 1), 2)
            if edges and not senses(other.title) & OF_VALUES:
                return other
        return None

    def _beside(self, places: range) -> Iterator[Column]:
        found = False
        for column in map(self.column, places):
            numbers = sum(cell.kind == "number" for cell in column.cells)
            words = sum(cell.kind == "text" for cell in column.cells)
            # A sample may be named after a size, but its values do not run in order.
            sizes = names_sizes(column.title) and (
                column.title == self.sizes.title
                or out_of_order([cell for cell in column.cells if cell.sizelike]) is None
            )
            if sizes or (self.ends and column.place == self.ends.place):
                if found:
                    # The next table, side by side with this one.
                    return
            elif numbers > words and not (numbers > 3 and counts_rows(column.cells)):
                found = True
                yield column

    @cached_property
    def values(self) -> list[Column]:
        after = list(self._beside(range(self.place + 1, len(self.grid[0]))))
        return after or list(self._beside(range(self.place - 1, -1, -1)))[::-1]

    @cached_property
    def promise(self) -> float:
        """How much the stretch looks like sizes, before its values are looked at."""
        cells, title = self.sizes.cells, self.sizes.title
        said, marked = senses(title), any(cell.kind != "number" or cell.unit for cell in cells)
        score = min(len(cells), 30) / 10 + 2 * marked
        if names_sizes(title):
            meshes = "mesh" in said or any(cell.unit == "mesh" for cell in cells)
            score += 5 if said & UNITS else 2 if meshes else 4
            score -= 0.5 * bool(said & {"centres", "phi", "in"})
        elif said & OF_VALUES and not marked:
            score -= 6
        if len(cells) > 2 and counts_rows(cells) and not said & UNITS:
            score -= 3
        score -= 5 * (len(set(cells)) < 0.8 * len(cells))
        return score - 3 * (out_of_order(cells) is not None) - 4 * (len(cells) < 2)


def candidates(sheet: Sheet, turned: bool, place: int | None) -> Iterator[Table]:
    """A table for each stretch in the sheet, or in its column `place`."""
    rows, columns = (sheet.columns, sheet.rows) if turned else (sheet.rows, sheet.columns)
    numbers = [sum(cell.kind == "number" for cell in row) for row in rows]
    ranged = [
        n or any(cell.kind == "range" for cell in row) for n, row in zip(numbers, rows, strict=True)
    ]
    for index, column in enumerate(columns):
        if place in (None, index):
            for run in runs_in(column, ranged):
                yield Table(sheet, turned, index, run, numbers)
