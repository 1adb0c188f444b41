"""Tells a table's samples from its other columns, by their headers and by their arithmetic."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import permutations

import numpy as np

from ciclone_tui.imports.sizes.tables import Column, Table
from ciclone_tui.imports.sizes.values import Meaning, Sample, meaning_of, whole_of, whole_of_curve
from ciclone_tui.imports.sizes.words import OF_VALUES, SIDES, plain, senses
from ciclone_tui.models.cyclone import Array

# Related columns stand this close together, which also keeps the cost linear.
_NEAR = 6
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
# Of the whole mass: two columns closer than this are one sample, given in two ways.
_SAME = 0.011
# The columns of one sample are neighbours, or come in the same order for each sample.
_NEIGHBOURS = 12
# Among more samples than this, one may resemble another's counts by chance.
_FEW = 4
# A word and a number or letter, such as `Spec 1` or `Area B`. Q0 to Q3 are kinds of distribution.
_A_NAME = re.compile(r"(?!q[0-3]$)[a-z]+(?:[ .#-]*\d+[a-z]?|[ -][a-z])")


def _numbers(column: Column, order: Sequence[int]) -> Array:
    return np.array(column.values)[list(order)]


def _complete_rows(columns: Sequence[Column]) -> list[int]:
    filled = (column.cells for column in columns if any(cell.text for cell in column.cells))
    rows = enumerate(zip(*filled, strict=True))
    return [row for row, cells in rows if all(cell.kind == "number" for cell in cells)]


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


def _tared(columns: Sequence[Column]) -> set[int]:
    """The places of gross weights and tares that stand beside their net weights."""
    rows = _complete_rows(columns) if 1 < len(columns) < _MOST_COLUMNS else []
    if not 2 < len(rows) < _MOST_SIEVES:
        return set()
    weights, found = {column.place: _numbers(column, rows) for column in columns}, set[int]()
    for index, net in enumerate(columns):
        near = columns[max(index - _NEAR, 0) : index + _NEAR + 1]
        others = (column for column in near if column is not net)
        found |= {column.place for column in _tares_among([net, *others], weights)}
    return found


def _likely_tared(columns: Sequence[Column]) -> set[int]:
    """With no tare listed: a column that outweighs an uneven one by much the same in each row."""
    rows = _complete_rows(columns) if 1 < len(columns) <= _NEAR else []
    if len(rows) < 4:
        return set()
    pairs = permutations([(column.place, _numbers(column, rows)) for column in columns], 2)
    return {n for (n, gross), (_, net) in pairs if _is_flat(gross - net) and not _is_flat(net)}


def _net_weights(table: Table, columns: Sequence[Column]) -> list[Column]:
    """Where no net weights are listed: each of the other columns, less the one that holds tares."""
    rows = _complete_rows(columns) if 1 < len(columns) <= _NEAR else []
    rows = [row for row in rows if all(column.cells[row].value for column in columns)]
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


def _is_slope(table: Table, column: Column, curve: Column, order: Sequence[int]) -> bool:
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


def _below(sample: Sample, order: Sequence[int]) -> dict[str, Array]:
    """The share of the mass below each size, for each edge that the sizes may be."""
    values = _numbers(sample.column, order)
    if sample.is_curve:
        whole = max(*values, whole_of_curve(sample.column))
        return {"": values / whole if sample.meaning.name == "passing" else 1 - values / whole}
    running = np.cumsum(values) / (values.sum() or 1)
    return {"upper": running, "lower": np.append(0, running[:-1])}


def _merged(kept: Sample, other: Sample, order: Sequence[int]) -> Sample | None:
    """One sample for two columns that give the same distribution in different ways."""
    if not all(s.meaning.fits and not s.is_density for s in (kept, other)):
        return None
    if kept.is_curve and not other.is_curve:
        kept, other = other, kept
    filled = [n for n, row in enumerate(order) if other.column.cells[row].kind == "number"]
    theirs = _below(other, order)
    gaps = {
        edge: np.abs(mine - theirs["" if other.is_curve else edge])[filled].max()
        for edge, mine in _below(kept, order).items()
    }
    edge = min(gaps, key=gaps.__getitem__)
    if gaps[edge] > _SAME:
        return None
    shown = edge if other.is_curve else kept.edge
    sided = other.column.said & SIDES
    summed = not sided if other.is_curve else kept.summed
    return kept._replace(edge=shown, summed=summed, meaning=kept.meaning._replace(sure=True))


def _is_total(sample: Sample) -> bool:
    label = sample.column.title or sample.table.grid[0][sample.column.place].text
    return plain(label) in ("total", "sum", "soma") and len(sample.table.values) > 1


def _header_senses(sample: Sample) -> frozenset[str]:
    """Under a mere name, numbers that make a distribution are one, whatever the name suggests."""
    named = _A_NAME.fullmatch(plain(sample.column.title))
    said = sample.column.said
    return said - {"aside", "limit"} if named and sample.meaning.fits else said


def _by_headers(found: list[Sample]) -> list[Sample]:
    found = [s for s in found if not _header_senses(s) & {"aside", "grade"} and not _is_total(s)]
    for second_best in ("number", "limit"):
        found = [s for s in found if second_best not in _header_senses(s)] or found
    found = [s for s in found if not s.is_density] or found
    if any(_header_senses(s) & OF_VALUES for s in found):
        found = [s for s in found if _header_senses(s) & OF_VALUES or s.meaning.proven]
    # Beside what each sieve retained, other weights are those of the sieve.
    if any({"grams", "retained"} <= _header_senses(s) for s in found):
        found = [s for s in found if _header_senses(s) & OF_VALUES - {"mass"} != {"grams"}]
    return found


def _slopes(found: Sequence[Sample], order: Sequence[int]) -> set[int]:
    """The places of densities that stand beside their cumulative curves."""
    return {
        sample.column.place
        for index, sample in enumerate(found)
        for curve in found[max(index - 3, 0) : index + 4]
        if curve.is_curve and not sample.is_curve and not _merged(curve, sample, order)
        if _is_slope(sample.table, sample.column, curve.column, order)
    }


def _each_once(found: Sequence[Sample], order: Sequence[int]) -> list[Sample]:
    samples: list[Sample] = []
    ways: list[tuple[str, frozenset[str]]] = []
    for sample in found:
        if sample.column.between:
            sample = sample._replace(edge="lower" if order[0] < order[-1] else "upper")
        way = (sample.meaning.name, sample.column.said & OF_VALUES)
        for index in range(max(len(samples) - _NEIGHBOURS, 0), len(samples)):
            if ways[index] != way and (merged := _merged(samples[index], sample, order)):
                samples[index] = merged
                break
        else:
            samples.append(sample)
            ways.append(way)
    return samples


def _counted_twins(found: Sequence[Sample]) -> set[int]:
    """The places of columns that count the particles which another column weighs."""
    sound = [s for s in found if s.meaning.fits] if 1 < len(found) <= _FEW else []
    if not sound or len(order := sound[0].table.order) < 5:
        return set()
    table = sound[0].table
    edges = [column.cells for column in (table.sizes, table.ends) if column]
    sizes = np.mean([[cells[row].scaled for row in order] for cells in edges], axis=0)
    curves = {s.column.place: next(iter(_below(s, order).values())) for s in sound}
    twins = set()
    for (place, counted), (_, weighed) in permutations(curves.items(), 2):
        masses = np.cumsum(np.diff(counted, prepend=0) * sizes**3)
        differs = masses[-1] > 0 and np.abs(counted - weighed).max() >= 10 * _MISSED
        if differs and np.abs(masses / masses[-1] - weighed).max() < _MISSED:
            twins.add(place)
    return twins


def _is_unexplained(sample: Sample) -> bool:
    """Whether it has a sample's numbers, and no header that says what else it is."""
    other = sample.column.said & {"aside", "grade", "number", "limit", "grams", "total"}
    return sample.meaning.fits and not other and not sample.is_density


@lru_cache(maxsize=64)
def sorted_columns(table: Table) -> tuple[list[Sample], list[tuple[Column, bool]]]:
    """The samples; and the other columns of numbers, each with whether it might be one after all.

    A faulty column stays among the samples, so that the next never takes its number.
    """
    order = table.order
    every = {c.place: Sample(table, c, meaning_of(table, c)) for c in table.values}
    # Percentages that add up, and curves, are never weights with a tare.
    weights = {n for n, s in every.items() if s.meaning.name == "amounts" or not s.meaning.proven}
    tares = _tared(table.values) & weights
    weighed = all(s.meaning.name == "amounts" or not s.meaning.fits for s in every.values())
    if weighed and not tares and (nets := _net_weights(table, table.values)):
        return [Sample(table, net, Meaning("amounts")) for net in nets], []
    if tares:
        # What stands beside a tare is a weight, even if no header says so.
        unfit = (place for place in weights if not every[place].meaning.fits)
        every |= {n: every[n]._replace(meaning=Meaning("amounts", sure=False)) for n in unfit}
    explained = tares | _slopes(list(every.values()), order)
    kept = _by_headers([sample for n, sample in every.items() if n not in explained])
    guessed = _likely_tared([sample.column for sample in kept]) & weights
    places = {sample.column.place for sample in kept} - guessed
    counts = _counted_twins([every[place] for place in sorted(places)])
    places, guessed = places - counts, guessed | counts
    others = [
        (sample.column, n in guessed or (n not in explained and _is_unexplained(sample)))
        for n, sample in every.items()
        if n not in places and any(cell.text for cell in sample.column.cells)
    ]
    return _each_once([every[place] for place in sorted(places)], order), others
