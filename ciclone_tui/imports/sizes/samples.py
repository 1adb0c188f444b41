"""Tells a table's samples from its other columns, by their headers and by their arithmetic."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from ciclone_tui.imports.sizes.tables import Column, Table
from ciclone_tui.imports.sizes.values import Meaning, Sample, meaning_of, whole_of
from ciclone_tui.imports.sizes.words import OF_VALUES, SIDES, plain, senses
from ciclone_tui.models.cyclone import Array

# Related columns stand this close together, which also keeps the cost linear.
_NEAR, _ROWS_SEARCHED = 12, 60
# Among more columns than this, one may resemble another by chance.
_FEW = 6
# No sheet of weighings is larger.
_MOST_COLUMNS, _MOST_SIEVES = 200, 60
_EXPLAINED = {"aside", "grade", "number", "limit", "total"}
# Sieves and dishes weigh within the first ratio of each other; a dust's classes do not.
# Weights all within the second are more like sieves than like the dust on them.
_FLAT, ALIKE = 0.4, 0.6
# Of the whole: how far rounding may take one column from another that says the same; and how far
# a density may miss the slope of its curve, or an empty sieve its tare.
_SAME, _ROUGHLY = 0.011, 0.05
# A word and a number or letter, such as `Spec 1` or `Area B`. Q0 to Q3 are kinds of distribution.
_A_NAME = re.compile(r"(?!q[0-3]$)[a-z]+(?:[ .#-]*\d+[a-z]?|[ -][a-z])")


def _numbers(sample: Sample) -> Array:
    """From fine to coarse."""
    return np.array(sample.column.values)[sample.table.order]


def _below(sample: Sample) -> dict[str, Array]:
    """The share of the mass below each size, for each edge that the sizes may be."""
    values = _numbers(sample)
    if sample.is_curve:
        whole = max(*values, sample.whole)
        below = values / whole if sample.meaning.name == "passing" else 1 - values / whole
        return {"upper": below, "lower": below}
    running = np.cumsum(values) / (values.sum() or 1)
    return {"upper": running, "lower": np.append(0, running[:-1])}


def _evenness(values: Array) -> float:
    return float(values.min() / values.max()) if values.min() > 0 else 0


def _weighed(*samples: Sample) -> Array:
    """The rows that all of them fill. An empty sieve is often not weighed, and is written as 0."""
    cells = zip(*(sample.column.cells for sample in samples), strict=True)
    rows = [[c.value for c in row] for row in cells if all(c.kind == "number" for c in row)]
    return np.array([row for row in rows if row[0]]).reshape(-1, len(samples)).T


def _tared(gross: Sample, part: Sample, near: Sequence[Sample]) -> list[Sample]:
    """The gross weights, and any tares among `near`, that prove `part` to be the dust itself."""
    total, net = _weighed(gross, part)
    if len(net) < 3 or not np.ptp(net):
        return []
    rounding = 1.5 * 10.0 ** -max(len(f"{n:.10g}".partition(".")[2]) for n in total)
    # One dish for all the classes.
    if (total - net).min() > 0 and np.ptp(total - net) <= min(rounding, 0.1 * np.ptp(net)):
        return [gross]
    # Percentages stand for the net weights on another scale, and a curve for their running sum.
    spread = np.ptp(total)
    dish = total - net * (total[net.argmax()] - total[net.argmin()]) / np.ptp(net)
    # The same weight on each row is that of the sample, beside its percentages.
    varies = spread or (gross.meaning.fits and part.meaning.name != "amounts")
    if len(net) > 4 and varies and np.ptp(dish) <= _SAME * spread:
        restates = not gross.is_curve if part.is_curve else dish.min() > _ROUGHLY * spread
        return [gross] if restates else []
    # Of two columns that add up to a third, the tare is the more even.
    for tare in near if _evenness(total - net) > max(_FLAT, _evenness(net)) else ():
        gaps = [1, -1, -1] @ _weighed(gross, part, tare)
        if len(gaps) > 2 and abs(gaps).max() < rounding:
            return [gross, tare]
    return []


def _outweighs(gross: Sample, part: Sample) -> bool:
    """Whether it is heavier than an uneven column by much the same in each row."""
    total, net = _weighed(gross, part)
    return _is_weight(gross) and len(net) > 3 and _evenness(total - net) > _FLAT >= _evenness(net)


def _net_weights(found: Sequence[Sample]) -> list[Sample]:
    """Where no net weights are listed: each of the other columns, less the one that holds tares."""
    weights = _weighed(*found)
    weights = weights[:, weights.all(axis=0)]
    tares, tare = weights[index := weights.sum(axis=1).argmin()], found[index].column
    # Two samples may differ like this too, so tares that no header names must be more alike.
    alike = len(tares) > 3 and _evenness(tares) > (_FLAT if "aside" in tare.said else ALIKE)
    if not alike or "percent" in tare.said:
        return []
    for net in (dusts := np.delete(weights, index, axis=0) - tares):
        # Next to nothing is left of the same sieves, weighed empty for another sample.
        empty = net.max() < _ROUGHLY * dusts.max()
        if empty or net.min() <= -_ROUGHLY * net.max() or _evenness(net) > _FLAT:
            return []
    table = found[0].table
    gross = [s.column._replace(tare=tare.place) for s in found if s.column is not tare]
    nets = [each._replace(cells=[table.value(row, each) for row in table.rows]) for each in gross]
    return [Sample(table, net, Meaning("amounts")) for net in nets]


def _missed(values: Array, shapes: Sequence[Array]) -> float:
    """How little `values` differ from any of the shapes, which may lack the first or last row."""
    pairs = [(mine, its) for its in shapes for mine in (values[: len(its)], values[-len(its) :])]
    gaps = (a / a.sum() - b / b.sum() for a, b in pairs if a.sum() > 0 < b.sum())
    return min((float(np.abs(gap).sum()) for gap in gaps), default=2)


def _is_slope(sample: Sample, curve: Sample) -> bool:
    """Whether it is the density of the cumulative `curve`, over d or ln d, on any scale."""
    sizes = sample.table.middles
    if sample.is_curve or not curve.is_curve or _merged(curve, sample):
        return False
    values, below, sizes = (each[sizes > 0] for each in (_numbers(sample), _numbers(curve), sizes))
    if len(sizes) < 5 or not np.all(np.diff(sizes) > 0):
        return False
    slopes, steps = [], np.abs(np.diff(below))
    for axis in (sizes, np.log(sizes)):
        slopes += [steps / np.diff(axis), np.abs(np.gradient(below, axis))]
    # On an even grid a second sample's percentages resemble the slope too, but no better than
    # they resemble the curve's plain steps.
    closer = _missed(values, [steps]) / 2 if whole_of(float(values.sum())) else 1
    return _missed(values, slopes) < min(_ROUGHLY, closer)


def _counts(sample: Sample, other: Sample) -> bool:
    """Whether it counts the particles which the other column weighs."""
    counted, weighed = _below(sample)["upper"], _below(other)["upper"]
    masses = np.cumsum(np.diff(counted, prepend=0) * sample.table.middles**3)
    differs = len(masses) > 4 and masses[-1] > 0 and np.abs(counted - weighed).max() > 10 * _SAME
    # Cubing the sizes magnifies the rounding of the coarse counts.
    return bool(differs and np.abs(masses / masses[-1] - weighed).max() < 2 * _SAME)


def _merged(kept: Sample, other: Sample) -> Sample | None:
    """One sample for two columns that give the same distribution in different ways."""
    if not all(s.meaning.fits and not s.is_density for s in (kept, other)):
        return None
    if kept.is_curve and not other.is_curve:
        kept, other = other, kept
    filled = [other.column.cells[row].kind == "number" for row in other.table.order]
    mine, its = _below(kept), _below(other)
    gap, edge = min((np.abs(mine[edge] - its[edge])[filled].max(), edge) for edge in mine)
    if other.is_curve:
        kept = kept._replace(edge=edge, summed=not other.column.said & SIDES)
    return kept._replace(meaning=kept.meaning._replace(sure=True)) if gap <= _SAME else None


def _each_once(found: Sequence[Sample]) -> list[Sample]:
    samples: list[Sample] = []
    ways: list[tuple[str, frozenset[str]]] = []
    for sample in found:
        way = (sample.meaning.name, sample.column.said & OF_VALUES)
        for index in range(len(samples))[-_NEAR:]:
            if ways[index] != way and (merged := _merged(samples[index], sample)):
                samples[index] = merged
                break
        else:
            samples.append(sample)
            ways.append(way)
    return samples


def _said(sample: Sample) -> frozenset[str]:
    """Under a mere name, numbers that make a distribution are one, whatever the name suggests."""
    title, said = sample.column.title, sample.column.said
    if plain(title or sample.table.grid[0][sample.column.place].text) in ("total", "sum", "soma"):
        return said | {"aside"} if sample.table.values[1:] else said
    named = sample.meaning.fits and _A_NAME.fullmatch(plain(title))
    return said - {"aside", "limit"} if named else said


def _by_headers(found: list[Sample]) -> list[Sample]:
    found = [s for s in found if not _said(s) & {"aside", "grade"}]
    for second_best in ("number", "limit"):
        found = [s for s in found if second_best not in _said(s)] or found
    found = [s for s in found if not s.is_density] or found
    if any(_said(s) & OF_VALUES for s in found):
        found = [s for s in found if _said(s) & OF_VALUES or s.meaning.proven]
    # Beside what each sieve retained, other weights are those of the sieve.
    if any({"grams", "retained"} <= _said(s) for s in found):
        found = [s for s in found if _said(s) & OF_VALUES - {"mass"} != {"grams"}]
    return found


def _neighbours(found: list[Sample], reach: int) -> Iterator[tuple[Sample, Sample, list[Sample]]]:
    """Each column, with each one near it, and with all those."""
    for index, sample in enumerate(found):
        near = found[max(index - reach, 0) : index] + found[index + 1 : index + 1 + reach]
        yield from ((sample, other, near) for other in near)


def _is_weight(sample: Sample) -> bool:
    """Percentages that add up, and curves, are never weights with a tare."""
    return sample.meaning.name == "amounts" or not sample.meaning.proven


def _without_tares(found: list[Sample]) -> list[Sample]:
    """What proves other columns to be gross weights or tares is a weight, whatever its header."""
    tares, nets = set[int](), set[int]()
    for gross, part, near in _neighbours(found, _FEW):
        if proved := _tared(gross, part, near):
            tares |= {sample.column.place for sample in filter(_is_weight, proved)}
            nets |= set() if part.meaning.fits else {part.column.place}
    weighed = all(s.meaning.name == "amounts" or not s.meaning.fits for s in found)
    if weighed and not tares and 1 < len(found) <= _FEW and (dusts := _net_weights(found)):
        return dusts
    # Each sample may have a column of tares of its own, before or after its gross weights.
    pairs = [found[n : n + 2] for n in range(0, len(found), 2)]
    paired = len(found) % 2 == 0 and any(s.column.said & {"grams", "mass", "aside"} for s in found)
    if weighed and paired and pairs[1:] and all(each := [*map(_net_weights, pairs)]):
        return [sample for (sample,) in each]
    amounts = Meaning("amounts", sure=False)
    kept = (sample for sample in found if sample.column.place not in tares)
    return [s._replace(meaning=amounts) if s.column.place in nets else s for s in kept]


@lru_cache(maxsize=64)
def sorted_columns(table: Table) -> tuple[list[Sample], list[tuple[Column, bool]]]:
    """The samples; and the other columns of numbers, each with whether it might be one after all.

    A faulty column stays among the samples, so that the next never takes its number.
    """
    found = [Sample(table, c, meaning_of(table, c), table.edge * c.between) for c in table.values]
    if len(found) < _MOST_COLUMNS and len(table.rows) < _MOST_SIEVES:
        found = _without_tares(found)
    if any(sample.column.tare is not None for sample in found):
        return found, []
    slopes = {a.column.place for a, b, _ in _neighbours(found, _FEW // 2) if _is_slope(a, b)}
    found = [sample for sample in found if sample.column.place not in slopes]
    kept = _by_headers(found)
    pairs = _neighbours(kept if len(kept) <= _FEW else [], _FEW)
    guessed = {a.column.place for a, b, _ in pairs if _outweighs(a, b) or _counts(a, b)}
    kept = [sample for sample in kept if sample.column.place not in guessed]
    # These have a sample's numbers, and no header that says what else they are.
    sound = (s.column for s in found if s.meaning.fits and not s.is_density)
    doubtful = guessed | {column.place for column in sound if not column.said & _EXPLAINED}
    places = {sample.column.place for sample in kept}
    others = (c for c in table.values if c.place not in places and c.cells_of("number"))
    return _each_once(kept), [(column, column.place in doubtful) for column in others]


def name_of(sample: Sample, several_tables: bool) -> str:
    table, place, name = sample.table, sample.column.place, sample.column.title
    grid, before = table.grid, table.grid[: table.rows[0]]
    if table.turned or not name:
        rows = (grid[row] for row in table.outside(_ROWS_SEARCHED))
        named = [
            row for row in rows if "name" in senses(row[0].text) | senses(row[table.place].text)
        ]
        # `dN/dlogDp` on every record names none of them.
        if senses(name) & {"per_log", "per_size"}:
            name = " ".join(row[place].text for row in before[:-1][:3])
        top = (
            grid[0][place].text if before and (table.turned or not grid[0][place].numerals) else ""
        )
        name = named[0][place].text if named else name or top
    # Where samples are listed one under another, each row starts with the name.
    first, last = (grid[table.rows[end]][0] for end in (0, -1))
    group = first.text if first == last and first.kind == "text" else ""
    # Where each has a table of its own, the name is a line above the header.
    if several_tables and not table.turned and senses(name) & OF_VALUES:
        above = [row[table.place] for row in grid[: min(table.header_rows, default=0)][-1:]]
        group = group or "".join(cell.text for cell in above if not cell.sizelike)
    return " / ".join(filter(None, (table.sheet.title * several_tables, group, name)))
