"""Columns that follow from others by arithmetic, and so are no samples, whatever their headers."""

from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from ciclone_tui.imports.sizes.tables import Column, Table
from ciclone_tui.imports.sizes.values import whole_of
from ciclone_tui.imports.sizes.words import senses
from ciclone_tui.models.cyclone import Array

# Related columns stand this close together, which also keeps the cost linear.
_NEIGHBOURS = 6
# No sheet of weighings is larger.
_MOST_COLUMNS, _MOST_SIEVES = 200, 60
# Sieves and dishes weigh within this ratio of each other; a dust's classes do not.
_FLAT = 0.4
# Weights all within this ratio are more like sieves than like the dust on them.
ALIKE = 0.6
# Of the largest net weight: an empty sieve may weigh this much less than its tare.
_MISWEIGHED = 0.05
# Of its range: how far rounding may take a column from a straight line through another.
_MISSED = 0.01
# The share of a density's area by which it may miss the slope of its curve.
_SLOPE_MISSED = 0.05


def _numbers(column: Column, order: Sequence[int]) -> Array:
    return np.array([column.cells[row].value for row in order])


def _complete_rows(columns: Sequence[Column]) -> list[int]:
    filled = (column.cells for column in columns if any(cell.text for cell in column.cells))
    rows = enumerate(zip(*filled, strict=True))
    return [
        row
        for row, cells in rows
        if all(cell.kind == "number" for cell in cells) and any(cell.value for cell in cells)
    ]


def _rounding(*columns: Column) -> float:
    """How far a difference of these may be off, by their last digits."""
    decimals = (max(len(f"{c.value:.10g}".partition(".")[2]) for c in one.cells) for one in columns)
    return sum(0.5 * 10.0**-count for count in decimals) + 1e-9


def _is_flat(values: Array) -> bool:
    return bool(values.min() > _FLAT * values.max() > 0)


def _tares_among(columns: Sequence[Column], every: dict[int, Array]) -> Iterator[Column]:
    """The gross weights and tares of the first column, if it holds net weights."""
    net, *others = columns
    for gross in others:
        # An empty sieve is often not weighed, and is written as 0.
        weighed = (every[gross.place] > 0) | (every[net.place] > 0)
        weights = {column.place: every[column.place][weighed] for column in columns}
        if len(mine := weights[net.place]) < 3 or not np.ptp(mine):
            continue
        # Percentages stand for the net weights too, on another scale.
        spread = np.ptp(weights[gross.place])
        dish = weights[gross.place] - mine * spread / np.ptp(mine)
        if len(mine) > 4 and np.ptp(dish) < _MISSED * spread < dish.min() / 5:
            yield gross
        tare = weights[gross.place] - mine
        if tare.min() <= 0:
            continue
        if np.ptp(tare) <= min(2 * _rounding(net, gross), 0.1 * np.ptp(mine)):
            yield gross
        # Of two columns that add up to a third, the tare is the flatter.
        if _is_flat(tare) and tare.min() / tare.max() > mine.min() / mine.max():
            for listed in others:
                if np.abs(tare - weights[listed.place]).max() <= _rounding(net, gross, listed):
                    yield from (gross, listed)


def tared(columns: Sequence[Column]) -> set[int]:
    """The places of gross weights and tares that stand beside their net weights."""
    rows = _complete_rows(columns) if 1 < len(columns) < _MOST_COLUMNS else []
    if not 2 < len(rows) < _MOST_SIEVES:
        return set()
    weights, found = {column.place: _numbers(column, rows) for column in columns}, set[int]()
    for index, net in enumerate(columns):
        near = columns[max(index - _NEIGHBOURS, 0) : index + _NEIGHBOURS + 1]
        if np.ptp(weights[net.place]) and weights[net.place].min() >= 0:
            others = (column for column in near if column is not net)
            found |= {column.place for column in _tares_among([net, *others], weights)}
    return found


def likely_tared(columns: Sequence[Column]) -> set[int]:
    """With no tare listed: a column that outweighs an uneven one by much the same in each row."""
    rows = _complete_rows(columns) if 1 < len(columns) <= _NEIGHBOURS else []
    if len(rows) < 4:
        return set()
    pairs = permutations([(column.place, _numbers(column, rows)) for column in columns], 2)
    return {
        place
        for (place, gross), (_, net) in pairs
        if _is_flat(gross - net) and net.max() > 0 and not _is_flat(net)
    }


def net_weights(table: Table, columns: Sequence[Column]) -> list[Column]:
    """Where no net weights are listed: each of the other columns, less the one that holds tares."""
    rows = _complete_rows(columns) if 1 < len(columns) <= _NEIGHBOURS else []
    if not 3 < len(rows) < _MOST_SIEVES:
        return []
    tare = min(columns, key=lambda column: _numbers(column, rows).sum())
    tares, said = _numbers(tare, rows), senses(tare.title)
    # Two samples may differ like this too, so tares that no header names must be more alike.
    if not tares.min() > (_FLAT if "aside" in said else ALIKE) * tares.max() or "percent" in said:
        return []
    nets = []
    for gross in (column._replace(tare=tare.place) for column in columns if column is not tare):
        nets.append(gross._replace(cells=[table.value(row, gross) for row in table.rows]))
        weights = _numbers(nets[-1], rows)
        if weights.min() <= -_MISWEIGHED * weights.max() or _is_flat(weights):
            return []
    return nets


def _missed(values: Array, shapes: Sequence[Array]) -> float:
    """How little `values` differ from any of the shapes, which may lack the first or last row."""
    pairs = [(mine, its) for its in shapes for mine in (values[: len(its)], values[-len(its) :])]
    gaps = (a / a.sum() - b / b.sum() for a, b in pairs if a.sum() > 0 < b.sum())
    return min((float(np.abs(gap).sum()) for gap in gaps), default=2)


def is_slope(table: Table, column: Column, curve: Column, order: Sequence[int]) -> bool:
    """Whether `column` is the density of the cumulative `curve`, over d or ln d, on any scale."""
    order = [row for row in order if table.sizes.cells[row].middle > 0]
    sizes = np.array([table.sizes.cells[row].scaled for row in order])
    if len(order) < 5 or not np.all(np.diff(sizes) > 0):
        return False
    values, below = _numbers(column, order), _numbers(curve, order)
    slopes, steps = [], [np.abs(np.diff(below))]
    for axis in (sizes, np.log(sizes)):
        slopes += [steps[0] / np.diff(axis), np.abs(np.gradient(below, axis))]
    missed = _missed(values, slopes)
    # On an even grid a second sample's percentages resemble the slope too, but no better than
    # they resemble the curve's plain steps.
    closes = whole_of(float(values.sum()))
    return missed <= _SLOPE_MISSED and (not closes or 2 * missed < _missed(values, steps))


def weighs_as(counted: Array, weighed: Array, sizes: Array) -> bool:
    """Whether two cumulative curves are one dust, the first by number and the second by mass."""
    masses = np.cumsum(np.diff(counted, prepend=0) * sizes**3)
    if not masses[-1] > 0 or np.abs(counted - weighed).max() < 10 * _MISSED:
        return False
    return bool(np.abs(masses / masses[-1] - weighed).max() < _MISSED)
