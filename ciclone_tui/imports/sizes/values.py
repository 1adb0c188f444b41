"""What a column of values means, by its header, its sum and the lines around its table."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.sizes.cells import Cell, side_of
from ciclone_tui.imports.sizes.reading import Marks
from ciclone_tui.imports.sizes.sheets import Grid, Sheet
from ciclone_tui.imports.sizes.tables import Column, Table
from ciclone_tui.imports.sizes.words import AMOUNTS, senses

CUMULATIVE, DENSITIES = ("passing", "retained"), ("log-density", "density")
MEANINGS = ("per-class", "amounts", *CUMULATIVE, "number", *DENSITIES)
# The share of the whole by which classes may miss it, as in a case's own table.
MOST_MISSING = 0.02
# Of the whole: what rounding may take off a cumulative curve, or add to its end.
ROUNDING = 0.005
_LINES_SEARCHED = 200
_WEIGHED = {"mass", "grams", "volume"}
# No sieve or balance parts a dust as fine as this; an instrument that does so counts particles.
_FINEST_WEIGHED_UM, _MANY_COUNTS = 40, 1000
# No cascade impactor has more stages, or a coarser one. Our judgement.
_MOST_STAGES, _COARSEST_STAGE_UM = 16, 60


class Meaning(NamedTuple):
    name: str
    # Whether the numbers bear it out; if not, reading them will say what is wrong.
    fits: bool = True
    sure: bool = True

    @property
    def proven(self) -> bool:
        return self.fits and self.sure


class Sample(NamedTuple):
    table: Table
    column: Column
    meaning: Meaning
    # "upper" or "lower", where a cumulative column beside it shows which edge the sizes are.
    edge: str = ""
    # That column is not said to be what passes each size, and may be a running sum over centres.
    summed: bool = False

    @property
    def is_curve(self) -> bool:
        return self.meaning.name in CUMULATIVE

    @property
    def is_density(self) -> bool:
        return self.meaning.name in DENSITIES

    @property
    def whole(self) -> float:
        """Of a curve. Under a header of %, small values are fractions only if they end at 1."""
        most = max(self.column.values)
        return 1 if most <= 1.005 and ("percent" not in self.column.said or whole_of(most)) else 100

    @property
    def marks(self) -> Marks:
        return self.table.marks(self.column)

    def fault(self, index: int, code: str, *, in_value: bool = False) -> InputError:
        """An error in its row `index`: in the size, or else in the value."""
        column = self.column if in_value else self.table.sizes
        return column.cells[index].fault(code, self.table.spots(column)[index])


def whole_of(total: float) -> float | None:
    """100 for percentages and 1 for fractions."""
    return next((n for n in (100, 1) if abs(total / n - 1) <= MOST_MISSING + 1e-9), None)


def _in_order(cells: Sequence[Cell], order: Sequence[int]) -> list[float]:
    return [cells[index].value for index in order if cells[index].kind == "number"]


def _nested_meaning(table: Table, column: Column) -> Meaning | None:
    """Rows that each hold the one before are cumulative, unless their values cannot be."""
    said, side, order = column.said, table.nested, table.order
    if not side or ("cumulative" not in said and any("cumulative" in c.said for c in table.values)):
        return None
    rows = [row for row in order if side_of(table.sizes.cells[row]) == side]
    values = _in_order(column.cells, rows)
    closes = whole_of(sum(column.values))
    headed = bool(said & {"cumulative", "passing", "oversize"})
    # With a row for the rest, these may be a stack of sieves: +150, +75, +45, -45.
    stack = len(rows) < len(order)
    if stack and (closes or ("grams" in said and "percent" not in said)):
        return Meaning("per-class", sure=False) if closes and side == "passing" else None
    if values == sorted(values, reverse=side == "retained"):
        return Meaning(side, sure=headed or not closes)
    return Meaning("per-class", sure=False) if closes and not headed else None


def meaning_of(table: Table, column: Column) -> Meaning:
    order, has_pan = table.order, table.has_pan
    said, values = column.said, _in_order(column.cells, order)
    # A curve may dip below zero by its rounding.
    sound = any(values) and min(values) >= -ROUNDING * max(values)
    if said & {"per_log", "per_size"}:
        return Meaning("log-density" if "per_log" in said else "density", sound)
    if not sound:
        return Meaning("per-class", fits=False)
    if "density" in said and "cumulative" not in said and not whole_of(sum(values)):
        # Only a density over the size itself has the whole for its area over the size.
        sizes = [table.sizes.cells[n].middle for n in order if column.cells[n].kind == "number"]
        steps = zip(pairwise(sizes), pairwise(values), strict=True)
        area = sum((b - a) * (first + second) / 2 for (a, b), (first, second) in steps)
        return Meaning("density" if whole_of(area) else "log-density", sure=False)
    if nested := _nested_meaning(table, column):
        return nested
    # Only a header that names a curve excuses its rounding.
    slack = ROUNDING * max(values) * bool(said & {"cumulative", "passing", "oversize"})
    rises = all(a <= b + slack for a, b in pairwise(values))
    falls = all(a >= b - slack for a, b in pairwise(values))
    trend = "passing" if values[-1] > values[0] else "retained"
    steady = rises != falls and max(values) <= 100.5
    closes, ends_whole = whole_of(sum(values)), whole_of(max(values))
    weighed = "percent" not in said and "grams" in said
    if "cumulative" in said or (said & {"passing", "oversize"} and (steady or not closes)):
        named = "retained" if said & {"retained", "oversize"} else trend
        named = "passing" if "passing" in said else named
        return Meaning(named, rises if named == "passing" else falls)
    if weighed:
        return Meaning("amounts")
    if closes:
        # 10, 20, 30, 40 would also do as the start of a cumulative curve.
        per_class = has_pan or (rises if "retained" in said else said & {"mass", "share"})
        sure = bool(per_class) or not steady or len(values) < 3
        return Meaning("per-class", sure=sure and "passing" not in said)
    may_be_weights = "mass" in said and not said & {"percent", "share"}
    if steady and (ends_whole or (sum(values) > 102 and len(values) > 2 and not may_be_weights)):
        against = "retained" in said and trend == "passing"
        return Meaning(trend, fits=not against, sure=bool(ends_whole))
    if "grams" in said or (not said & {"percent", "share"} and (has_pan or "mass" in said)):
        return Meaning("amounts", sure=False)
    return Meaning("per-class", fits=False)


class Basis(NamedTuple):
    # `mass`, `number` or `surface`.
    weight: str
    # `log-density`, `density`, or empty.
    density: str
    # Whether the weight is our guess, where the other one would be no surprise.
    guessed: bool


def _said_in(rows: Grid) -> set[str]:
    found: set[str] = set()
    for row in rows:
        # `Mean by number, 0.8` gives a figure, and says nothing of the table.
        figure = len(row) > 1 and row[1].kind == "number"
        said = senses(" ".join(cell.text for cell in row[:8]))
        found |= said - {"by_number", "by_surface"} if figure else said
    return found


def _around(sample: Sample) -> set[str]:
    """What is said around the table, and beside the sample where each has a row."""
    table, place = sample.table, sample.column.place
    before, end = table.grid[: table.rows[0]][-_LINES_SEARCHED:], table.rows[-1] + 1
    above = table.sheet.upright.rows[: table.place][-_LINES_SEARCHED:] if table.turned else before
    said = _said_in(above)
    further = _said_in(table.sheet.notes[:_LINES_SEARCHED])
    if table.turned:
        labels = {0, table.place} - {place}
        said.update(*(senses(f"{row[n].text} {row[place].text}") for row in before for n in labels))
    elif max(table.sheet.numbers[end:], default=0) < 2:
        # Lines under the last table are about it; above another, they are that one's.
        further |= _said_in(table.grid[end : end + _LINES_SEARCHED])
    return said if "by_mass" in said | further else said | further


def basis_of(sample: Sample) -> Basis:
    said, around = sample.column.said, _around(sample)
    # Metadata may mention counts or a density beside values that plainly are percentages.
    shares = sample.meaning.proven and max(sample.column.values) <= 100.5
    unexplained = not shares and not said & AMOUNTS
    hints = around if unexplained else around & {"by_number", "by_surface"}
    signs = (
        ("number" in said, "number"),
        (said & _WEIGHED, "mass"),
        ("by_surface" in hints, "surface"),
        ("by_number" in hints or ("counted" in hints and "by_mass" not in hints), "number"),
    )
    weight = next((name for shown, name in signs if shown), "mass")
    density = "log-density" * ("per_log" in hints) or "density" * ("per_size" in hints)
    stated = said & {"number", *_WEIGHED} or around & {"by_mass", "by_number", "by_surface"}
    suspect = density or sample.is_density or "counted" in around
    guessed = suspect and not stated and not (density and "number" in around)
    return Basis(weight, density, bool(guessed))


def meaning_in_context(sample: Sample, basis: Basis, largest_um: float) -> tuple[str, bool]:
    """What the values are, by the lines around them too; and whether that is sure."""
    (name, fits, sure), said, values = sample.meaning, sample.column.said, sample.column.values
    if basis.density and not sample.is_density and not sample.meaning.proven:
        return basis.density, True
    if sample.is_density or sample.is_curve:
        return name, sure
    # Many whole numbers, of fine sizes, under no header that says what they are.
    many = all(value.is_integer() for value in values) and sum(values) > _MANY_COUNTS
    counts = many and not said & AMOUNTS and largest_um <= _FINEST_WEIGHED_UM
    if basis.weight == "number" or (counts and not fits):
        return "number", basis.weight == "number"
    if fits or "percent" in said:
        return name, sure
    if "share" not in said and "by_mass" in _around(sample):
        return "amounts", True
    # The user says that this is the table, so values that add up to anything are amounts.
    return ("amounts", False) if sample.table.marked else (name, sure)


def diameter_of(
    sheet: Sheet, titles: Sequence[str], sizes_um: list[float], given: Values, doubts: list[Notice]
) -> str:
    """`aerodynamic` or `physical`. Only the user or the sizes' own header can make it sure."""
    said, headed = sheet.said, senses(titles[0]) & {"aerodynamic", "physical"}
    if kind := given.get("diameter", min(headed, default="")):
        doubts += [notice("psd_aerodynamic")] * (kind == "aerodynamic")
        return str(kind)
    stages = len(sizes_um) <= _MOST_STAGES and max(sizes_um) <= _COARSEST_STAGE_UM
    # Where another method is named, the impactor may be a crusher, or have drawn the sample.
    impactor = said & {"impactor", "physical"} == {"impactor"} or {"stage", "catch"} <= said
    if "aerodynamic" in said or (stages and impactor):
        doubts.append(notice("psd_aerodynamic_assumed"))
        return "aerodynamic"
    # Little but an impactor parts so fine a dust into classes that can be weighed.
    caught = "stage" in said or "catch" in senses(titles[0]) or "grams" in senses(titles[1])
    if "may_be_aerodynamic" in said or (stages and caught):
        doubts.append(notice("psd_physical_assumed"))
    return "physical"
