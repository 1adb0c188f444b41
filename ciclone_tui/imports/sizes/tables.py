"""Lays out the table around a stretch of sizes: its headers and its columns of values.

A sheet whose sizes run along a row is turned first, so "row" and "column" here are the table's.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.imports.sizes.cells import BLANK, Cell, side_of
from ciclone_tui.imports.sizes.runs import counts_rows, out_of_order, runs_in
from ciclone_tui.imports.sizes.sheets import Grid, Sheet
from ciclone_tui.imports.sizes.words import (
    OF_SIZES,
    OF_VALUES,
    UNITS,
    names_sizes,
    percentile_in,
    senses,
)

_HEADER_ROWS, _LOOK_UP, _WIDEST_SUMMARY = 3, 8, 200


class Column(NamedTuple):
    place: int  # from zero
    title: str
    cells: Sequence[Cell]
    # Each value is on the row between two sizes.
    between: bool = False
    # The place of the tares that have been taken off these weights.
    tare: int | None = None


def _size_cell(row: Sequence[Cell], place: int) -> Cell:
    """The pan has no opening, so its name is often in the column of sieve numbers."""
    if row[place].kind != "blank":
        return row[place]
    return next((c for c in row[max(place - 2, 0) : place + 2] if c.kind == "pan"), row[place])


@dataclass(frozen=True, eq=False)
class Table:
    sheet: Sheet
    turned: bool
    place: int
    rows: Sequence[int]
    top: int
    # How many numbers each row of the sheet holds.
    numbers: Sequence[int]

    @property
    def grid(self) -> Grid:
        return self.sheet.columns if self.turned else self.sheet.rows

    def line(self, row: int, place: int) -> int:
        """The line of the file on which this cell is."""
        index = place if self.turned else row
        return self.sheet.lines[index] if self.sheet.lines else index + 1

    @cached_property
    def header_rows(self) -> list[int]:
        """Nearest first. One with numbers counts only if they are the samples' names."""
        found: list[int] = []
        for row in range(self.top - 1, max(self.top - _LOOK_UP, 0) - 1, -1):
            cells = self.grid[row]
            own = cells[self.place].text
            if self.numbers[row]:
                named = not any(map(str.isdigit, own)) and (names_sizes(own) or not row)
                named = named and not percentile_in(cells[self.place])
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
                or (not found and names_sizes(own) and (self.turned or row + 1 == self.top))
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
        above = self.grid[max(self.top - _LOOK_UP, 0) : self.top + 1]
        return " ".join(cell.text for row in above for cell in row[:20] if cell.kind == "text")

    def column(self, place: int) -> Column:
        parts = []
        for row in reversed(self.header_rows):
            # A merged cell, such as a sample's name, stands over the next columns too.
            spans = row != self.header_rows[0] and place > self.place
            over = self.grid[row][max(place - 3, self.place + 1) if spans else place : place + 1]
            parts += [cell.text for cell in over if cell.text][-1:]
        grid, title = self.grid, " ".join(parts)
        cells = [grid[row][place] for row in self.rows]
        if self._staggered and all(cell.kind == "blank" for cell in cells):
            return Column(
                place, title, [*(grid[row + 1][place] for row in self.rows[:-1]), BLANK], True
            )
        return Column(place, title, cells)

    def value(self, row: int, column: Column) -> Cell:
        """The column's cell in any row of the sheet, less its tare."""
        cell = self.grid[row][column.place]
        if column.tare is None or cell.kind != "number":
            return cell
        tare = self.grid[row][column.tare]
        text, net = f"{cell.text} - {tare.text or '?'}", round(cell.value - tare.value, 9)
        if tare.kind != "number":
            return Cell("text", text)
        return cell._replace(text=text if net < 0 else cell.text, value=net, end=net)

    @cached_property
    def _staggered(self) -> bool:
        return len(self.rows) > 2 and all(b - a == 2 for a, b in pairwise(self.rows))

    @cached_property
    def sizes(self) -> Column:
        cells = [_size_cell(self.grid[row], self.place) for row in self.rows]
        return self.column(self.place)._replace(cells=cells)

    @cached_property
    def nested(self) -> str:
        """`passing` for `<20, <40` or `0-20, 0-40`, and `retained` for `>20, >40`; else empty.

        One row may face the other way, and hold the rest.
        """
        sides = [side_of(cell) for cell in self.sizes.cells]
        if not all(sides) or "phi" in senses(self.sizes.title):
            return ""
        side = max(sides, key=Counter(sides).__getitem__)
        return side if sides.count(side) >= max(2, len(sides) - 1) else ""

    @cached_property
    def names_a_curve(self) -> bool:
        return any("cumulative" in senses(column.title) for column in self.values)

    @cached_property
    def ends(self) -> Column | None:
        """The classes' other edges, where one class ends at the size at which the next starts."""
        width = len(self.grid[0])
        # The last column is left for the values, unless they come first.
        for place in range(self.place + 1, min(self.place + 3, width - (not self.place))):
            other = self.column(place)
            if out_of_order([cell for cell in other.cells[1:-1] if cell.sizelike]) is not None:
                continue
            mine, its = ([cell.value for cell in c.cells] for c in (self.sizes, other))
            meeting = max(
                sum(a == b != 0 for a, b in zip(first[1:], second, strict=False))
                for first, second in ((mine, its), (its, mine))
            )
            said = senses(self.sizes.title) | senses(other.title)
            # A header of sizes over two columns is likelier than values that equal the sizes.
            enough = 0.8 * (len(mine) - 1) if said & OF_SIZES else len(mine) - 2
            edges = {"lower", "upper"} <= said or meeting >= max(enough, 2)
            # Edges may be named for the sieves: retained on one, and passing the next.
            sides = {"passing", "retained", "oversize"} if meeting > 1 else set()
            if edges and not senses(other.title) & (OF_VALUES - sides):
                return other
        return None

    def _beside(self, places: range) -> Iterator[Column]:
        found = False
        empty: list[Column] = []
        for column in map(self.column, places):
            numbers = sum(cell.kind == "number" or cell.is_error for cell in column.cells)
            words = sum(cell.kind == "text" and not cell.is_error for cell in column.cells)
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
        return [column for column in before if senses(column.title) & OF_VALUES] + after

    @property
    def _among_percentiles(self) -> bool:
        """D10 beside D50 and D90 describes each row's sample. Alone, D50 may be a stage's cut."""
        header = self.grid[self.top - 1] if self.top else ()
        if not header or not percentile_in(header[self.place]):
            return False
        return sum(map(bool, map(percentile_in, header[:_WIDEST_SUMMARY]))) > 1

    @property
    def _beside_sizes(self) -> bool:
        """Whether the next column could be the sizes, and this one only their numbers."""
        if self.place + 2 >= len(self.grid[0]):
            return False
        other = self.column(self.place + 1)
        return out_of_order(other.cells) is None and "percent" not in senses(other.title)

    @cached_property
    def promise(self) -> float:
        """How much the stretch looks like sizes, before its values are looked at."""
        cells, title = self.sizes.cells, self.sizes.title
        said, marked = senses(title), any(cell.kind != "number" or cell.unit for cell in cells)
        score = min(len(cells), 30) / 10 + 2 * marked
        if self._among_percentiles:
            score -= 6
        elif names_sizes(title):
            meshes = "mesh" in said or any(cell.unit == "mesh" for cell in cells)
            score += 5 if said & UNITS else 1 if meshes else 4
            score -= 0.5 * bool(said & {"centres", "phi", "in"})
        elif self.nested and any(cell.unit or cell.kind == "range" for cell in cells):
            # A certificate's classes need no header. A bare `<5` may be another property's limit.
            score += 5
        elif len(cells) > 3 and not said & {"percent", "cumulative"} and self.ends:
            score += 4
        elif said & OF_VALUES and not marked:
            score -= 6
        if len(cells) > 2 and counts_rows(cells) and not said & UNITS:
            score -= 5 if self._beside_sizes else 1.5
        # A row of ranges over columns of counts is the sizes; no column of that table is.
        rows = (*self.header_rows[:1], *self.rows)
        ranges = [row for row in rows if self.grid[row][self.place].kind == "range"]
        if len(ranges) == 1 and sum(cell.kind == "range" for cell in self.grid[ranges[0]]) > 2:
            return -5
        score -= 5 * (len(set(cells)) < 0.8 * len(cells))
        return score - 3 * (out_of_order(cells) is not None) - 4 * (len(cells) < 2)


def candidates(sheet: Sheet, turned: bool, place: int | None) -> Iterator[Table]:
    """A table for each stretch in the sheet, or in its column `place`."""
    rows, columns = (sheet.columns, sheet.rows) if turned else (sheet.rows, sheet.columns)
    numbers = [sum(cell.kind == "number" for cell in row) for row in rows]
    ranged = [
        count or any(cell.kind == "range" or cell.is_error for cell in row)
        for count, row in zip(numbers, rows, strict=True)
    ]
    pans = [n for n, row in enumerate(rows) if any(cell.kind == "pan" for cell in row)]
    for index in range(len(columns)):
        if place in (None, index):
            column = list(columns[index])
            for row in pans:
                column[row] = _size_cell(rows[row], index)
            for run in runs_in(column, ranged, len(columns)):
                yield Table(sheet, turned, index, *run, numbers)


def unwrapped(tables: Sequence[Table]) -> Sheet | None:
    """The sheet again, if it is one long table printed in pieces side by side."""
    upright = [t for t in tables if not t.turned and len(t.rows) > 1 and names_sizes(t.sizes.title)]
    first = max(upright, key=lambda table: table.promise - table.place / 1e3, default=None)
    pieces = [
        t for t in upright if first and (t.sizes.title, t.top) == (first.sizes.title, first.top)
    ]
    sizes = [cell for piece in pieces for cell in piece.sizes.cells]
    if len(pieces) < 2 or out_of_order(sizes) is not None:
        return None
    sheet, start, step = pieces[0].sheet, pieces[0].place, pieces[1].place - pieces[0].place
    moved = [(row, start) for row in range(pieces[0].top)]
    moved += [(row, piece.place) for piece in pieces for row in piece.rows]
    moved += [(row, start) for row in range(pieces[0].rows[-1] + 1, len(sheet.rows))]
    rows = [
        [*[BLANK] * start, *sheet.rows[row][at : at + step], *[BLANK] * step][: start + step]
        for row, at in moved
    ]
    return Sheet(sheet.name, rows, sheet.mark, [row + 1 for row, _ in moved])
