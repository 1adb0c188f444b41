"""Describes a list of sizes: its header, the classes' other edges, and the values beside it.

A sheet whose sizes run along a row is turned first, so "row" and "column" here are the table's.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ciclone_tui.imports.sizes.cells import BLANK, Cell, Kind, as_open, out_of_order, side_of
from ciclone_tui.imports.sizes.reading import Marks
from ciclone_tui.imports.sizes.sheets import Grid, Sheet
from ciclone_tui.imports.sizes.units import MESHES, sieve_unit
from ciclone_tui.imports.sizes.words import OF_SIZES, OF_VALUES, SIDES, UNITS, names_sizes, senses
from ciclone_tui.imports.tables.grid import Spot, range_name
from ciclone_tui.models.cyclone import Array

_HEADER_ROWS, _LOOK_UP = 3, 8
_WRITTEN = {"%": "percent", "g": "grams", "kg": "grams", "mg": "grams", "phi": "phi"}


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
        """What its header suggests, and any unit that is written in its cells."""
        return senses(self.title) | {
            _WRITTEN[c.unit] for c in self.cells[:20] if c.unit in _WRITTEN
        }

    @property
    def values(self) -> list[float]:
        return [cell.value for cell in self.cells]

    def cells_of(self, kind: Kind) -> int:
        return sum(cell.kind == kind for cell in self.cells)

    @property
    def counts_rows(self) -> bool:
        """Whether it goes 1, 2, 3; or, if it is long, counts up from any whole number."""
        first = self.cells[0].value
        start = first in (0, 1) or (len(self.cells) > 4 and first.is_integer())
        return start and all(cell.value == first + n for n, cell in enumerate(self.cells))


def size_cell(row: Sequence[Cell], place: int) -> Cell:
    """The pan has no opening, so its name is often in the column of sieve numbers."""
    near = () if row[place].text else row[max(place - 2, 0) : place + 2]
    return next((cell for cell in near if cell.kind == "pan"), row[place])


def _shared_edges(starts: Sequence[float], ends: Sequence[float]) -> int:
    return sum(start == end != 0 for start, end in zip(starts[1:], ends, strict=False))


@dataclass(frozen=True, eq=False)
class Table:
    sheet: Sheet
    place: int
    rows: Sequence[int]
    # The row under the header: the first, unless another sample comes between.
    top: int
    # The user marked its cells, and perhaps a second column of edges.
    marked: bool = False
    ends_place: int | None = None
    # By row: a word that is taken for the pan because of where it stands.
    pans: Mapping[int, str] = field(default_factory=dict)

    @property
    def grid(self) -> Grid:
        return self.sheet.rows

    @property
    def turned(self) -> bool:
        return self.sheet.turned

    def outside(self, count: int) -> list[int]:
        """So many rows before it, and so many after."""
        return [*range(self.rows[0])[-count:], *range(self.rows[-1] + 1, len(self.grid))[:count]]

    def spots(self, column: Column) -> Sequence[Spot]:
        """Where each cell of the column is in the file."""
        rows = (min(row + column.between, len(self.grid) - 1) for row in self.rows)
        return column.spots or [self.sheet.spot(row, column.place) for row in rows]

    def marks(self, column: Column) -> Marks:
        sizes = [*self.spots(self.sizes), *(self.spots(self.ends) if self.ends else ())]
        values = self.spots(column)
        # No two ranges can name a table that is printed in pieces.
        names = ("", "") if self.sheet.origins else (range_name(sizes), range_name(values))
        return Marks(self.sheet.name, tuple(sizes), tuple(values), *names)

    @cached_property
    def header_rows(self) -> list[int]:
        """Nearest first. One with numbers counts only if they are the samples' names."""
        found: list[int] = []
        for row in range(self.top - 1, max(self.top - _LOOK_UP, 0) - 1, -1):
            cells = self.grid[row]
            own = cells[self.place].text
            if self.sheet.numbers[row]:
                named = not any(map(str.isdigit, own)) and (names_sizes(own) or not row)
                # `Median` beside a row of sizes heads a column of its own.
                named = named and not (row and "statistic" in senses(own))
                if named and not found and (own or cells[0].kind == "blank"):
                    found.append(row)
                break
            filled = sum(cell.kind != "blank" for cell in cells)
            # A lone cell further up is a title, unless it stands over a header that it completes.
            completes = filled and found and not cells[0].text
            alone = names_sizes(own) and (self.turned or row + 1 == self.top)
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
        return cell._replace(text=text, value=net, end=net)

    @cached_property
    def sizes(self) -> Column:
        pans = {row: Cell("pan", word) for row, word in self.pans.items()}
        cells = [pans.get(row) or size_cell(self.grid[row], self.place) for row in self.rows]
        return self.column(self.place)._replace(cells=cells)

    @property
    def headed(self) -> bool:
        return names_sizes(self.sizes.title)

    @property
    def follows_titles(self) -> bool:
        """Whether only titles come before its cells, as in `Lot;Moisture;45;90;180`."""
        return self.top > 1 and all(row[self.place].kind == "text" for row in self.grid[: self.top])

    @property
    def positive_sizes(self) -> list[float]:
        return [size for size in self.sizes.values if size > 0]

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
    def ends(self) -> Column | None:
        """The classes' other edges, where one class ends at the size at which the next starts."""
        if self.ends_place is not None:
            return self.column(self.ends_place)
        # The last column is left for the values, unless they come first.
        for place in range(self.place + 1, self.sheet.width - (not self.place))[:2]:
            other = self.column(place)
            mine, its = self.sizes.values, other.values
            meeting = max(_shared_edges(mine, its), _shared_edges(its, mine))
            said = self.sizes.said | senses(other.title)
            # A header of sizes over two columns is likelier than values that equal the sizes.
            enough = 0.8 * (len(mine) - 1) if said & OF_SIZES else len(mine) - 2
            # A specification's `Min` and `Max` overlap from one row to the next.
            apart = all(a[1] <= b[0] for a, b in pairwise(sorted(zip(mine, its, strict=True))[:-1]))
            named = {"lower", "upper"} <= said and (said & OF_SIZES or apart)
            edges = named or meeting >= max(enough, 2)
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
            elif numbers <= (found and len(self.rows) > 3) and not words and column.title:
                # A sample that was not measured keeps its number, if others follow. If none does,
                # a lone number is a note such as `Moisture (%);3`.
                empty.append(column)
            elif numbers > words and (
                numbers < 4 or senses(column.title) & OF_VALUES or not column.counts_rows
            ):
                yield from (*empty, column)
                found, empty = True, []

    @cached_property
    def values(self) -> list[Column]:
        after = list(self._beside(range(self.place + 1, self.sheet.width)))
        places = range(self.place)[::-1]
        before = list(self._beside(places) if not after else map(self.column, places[:20]))[::-1]
        if after and any(names_sizes(column.title) for column in before):
            return after
        # A line such as `Mass (g);150` above a row of sizes is no sample.
        full = (column for column in before if 2 * column.cells_of("number") >= len(self.rows))
        return [column for column in full if not after or senses(column.title) & OF_VALUES] + after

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

    @property
    def edge(self) -> str:
        """Which edge each size is to the class that follows it."""
        return "lower" if self.order[0] < self.order[-1] else "upper"

    @cached_property
    def order(self) -> list[int]:
        """The table's rows from fine to coarse. Sieve numbers and phi fall as the size grows."""
        phi = "phi" in self.sizes.said

        def rank(row: int) -> tuple[float, int]:
            cell = self.sizes.cells[row] if phi else as_open(self.sizes.cells[row])
            if cell.kind == "pan" or not (cell.scaled or phi):
                return -float("inf"), 0
            # A sieve named in inches is coarser than any that has a number.
            way = -1 if phi or (self.by_mesh and cell.unit != "in") else 1
            return way * cell.scaled, {"below": -1, "above": 1}.get(cell.kind, 0)

        return sorted(range(len(self.rows)), key=rank)

    @cached_property
    def middles(self) -> Array:
        """Of its classes, from fine to coarse."""
        edges = [[cell.scaled for cell in each.cells] for each in (self.sizes, self.ends) if each]
        return np.asarray(np.mean(edges, axis=0)[self.order])
