"""What a column of values means, by its header and by how its numbers add up."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.files.sizes.cells import Cell
from ciclone_tui.files.sizes.tables import Column
from ciclone_tui.files.sizes.words import senses

MEANINGS = ("per-class", "amounts", "passing", "retained", "number")
CUMULATIVE = ("passing", "retained")
# The share of the whole by which classes may miss it, as in a case's own table.
MOST_MISSING = 0.02


class Meaning(NamedTuple):
    name: str
    # Whether the numbers bear it out; if not, reading them will say what is wrong.
    fits: bool = True
    sure: bool = True


def said_of(column: Column) -> frozenset[str]:
    units = {cell.unit for cell in column.cells[:20]}
    written = {"percent"} if "%" in units else {"grams"} if units & {"g", "kg", "mg"} else set()
    return senses(column.title) | written


def whole_of(total: float) -> float | None:
    """100 for percentages and 1 for fractions."""
    return next(
        (whole for whole in (100, 1) if abs(total / whole - 1) <= MOST_MISSING + 1e-9), None
    )


def in_order(cells: Sequence[Cell], order: Sequence[int]) -> list[float]:
    return [cells[index].value for index in order if cells[index].kind == "number"]


def meaning_of(column: Column, order: Sequence[int], has_pan: bool) -> Meaning:
    """`order` lists the rows from the finest size to the coarsest."""
    said, values = said_of(column), in_order(column.cells, order)
    if not values or min(values) < 0 or not max(values):
        return Meaning("per-class", fits=False)
    rises = all(a <= b for a, b in pairwise(values))
    falls = all(a >= b for a, b in pairwise(values))
    trend = "passing" if values[-1] > values[0] else "retained"
    steady = rises != falls and max(values) <= 100.5
    closes, ends_whole = whole_of(sum(values)), whole_of(max(values))
    weighed = "percent" not in said and "grams" in said
    if "cumulative" in said or (said & {"passing", "oversize"} and (steady or not closes)):
        named = (
            "passing"
            if "passing" in said
            else "retained"
            if said & {"retained", "oversize"}
            else trend
        )
        # Below one, they may be fractions or very small percentages.
        sure = bool(ends_whole) or max(values) > 1 or "percent" not in said
        return Meaning(named, rises if named == "passing" else falls, sure)
    if weighed:
        return Meaning("amounts")
    if closes and not (closes == 1 and "percent" in said and steady):
        # 10, 20, 30, 40 would also do as the start of a cumulative curve.
        told = said & {"mass", "share", "retained"} or has_pan
        return Meaning("per-class", sure=bool(told) or not steady or len(values) < 3)
    may_be_weights = "mass" in said and not said & {"percent", "share"}
    if steady and (ends_whole or (sum(values) > 102 and len(values) > 2 and not may_be_weights)):
        against = "retained" in said and trend == "passing"
        return Meaning(trend, fits=not against, sure=bool(ends_whole))
    if "percent" not in said and "share" not in said and (has_pan or "mass" in said):
        return Meaning("amounts", sure=False)
    return Meaning("per-class", fits=False)
