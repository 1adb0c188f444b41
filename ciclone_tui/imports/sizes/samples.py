"""Tells a table's samples from its other columns."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, permutations

import numpy as np

from ciclone_tui.imports.sizes.derived import is_slope, likely_tared, net_weights, tared, weighs_as
from ciclone_tui.imports.sizes.tables import Column, Table
from ciclone_tui.imports.sizes.values import (
    CUMULATIVE,
    DENSITIES,
    Meaning,
    Sample,
    meaning_of,
    said_of,
    whole_of_curve,
)
from ciclone_tui.imports.sizes.words import OF_VALUES, plain

# Of the whole mass: two columns closer than this are one sample, given in two ways.
_SAME = 0.011
# The columns of one sample are neighbours, or come in the same order for each sample.
_NEIGHBOURS = 12
# Among more samples than this, one may resemble another's counts by chance.
_FEW = 4
# A word and a number or letter, such as `Spec 1` or `Area B`. Q0 to Q3 are kinds of distribution.
_A_NAME = re.compile(r"(?!q[0-3]$)[a-z]+(?:[ .#-]*\d+[a-z]?|[ -][a-z])")


def _below(sample: Sample, order: Sequence[int]) -> dict[str, list[float]]:
    """The share of the mass below each size, for each edge that the sizes may be."""
    values = [sample.column.cells[index].value for index in order]
    if sample.meaning.name in CUMULATIVE:
        whole = max(*values, whole_of_curve(sample.column))
        passing = sample.meaning.name == "passing"
        return {"": [value / whole if passing else 1 - value / whole for value in values]}
    total = sum(values) or 1
    running = [value / total for value in accumulate(values)]
    return {"upper": running, "lower": [0, *running[:-1]]}


def _merged(kept: Sample, other: Sample, order: Sequence[int]) -> Sample | None:
    """One sample for two columns that give the same distribution in different ways."""
    if not all(s.meaning.fits and s.meaning.name not in DENSITIES for s in (kept, other)):
        return None
    if kept.meaning.name in CUMULATIVE and other.meaning.name not in CUMULATIVE:
        kept, other = other, kept
    filled = [n for n, row in enumerate(order) if other.column.cells[row].kind == "number"]
    theirs = _below(other, order)
    gaps = {
        edge: max(abs(mine[n] - curve[n]) for n in filled)
        for edge, mine in _below(kept, order).items()
        if (curve := theirs.get(edge, theirs.get("")))
    }
    edge = min(gaps, key=gaps.__getitem__)
    if gaps[edge] > _SAME:
        return None
    shown = edge if "" in theirs else kept.edge
    sided = said_of(other.column) & {"passing", "retained", "oversize"}
    summed = not sided if "" in theirs else kept.summed
    return kept._replace(edge=shown, summed=summed, meaning=kept.meaning._replace(sure=True))


def _is_total(sample: Sample) -> bool:
    label = sample.column.title or sample.table.grid[0][sample.column.place].text
    return plain(label) in ("total", "sum", "soma") and len(sample.table.values) > 1


def _header_senses(sample: Sample) -> frozenset[str]:
    """Under a mere name, numbers that make a distribution are one, whatever the name suggests."""
    named = _A_NAME.fullmatch(plain(sample.column.title)) and sample.meaning.name != "amounts"
    said = said_of(sample.column)
    return said - {"aside", "limit"} if named and sample.meaning.fits else said


def _by_headers(found: list[Sample]) -> list[Sample]:
    found = [s for s in found if not _header_senses(s) & {"aside", "grade"} and not _is_total(s)]
    for second_best in ("number", "limit"):
        found = [s for s in found if second_best not in _header_senses(s)] or found
    found = [s for s in found if s.meaning.name not in DENSITIES] or found
    if any(_header_senses(s) & OF_VALUES for s in found):
        found = [s for s in found if _header_senses(s) & OF_VALUES or s.meaning.proven]
    # Beside what each sieve retained, other weights are those of the sieve.
    if any({"grams", "retained"} <= _header_senses(s) for s in found):
        found = [s for s in found if _header_senses(s) & OF_VALUES - {"mass"} != {"grams"}]
    return found


def _slopes(found: Sequence[Sample], order: Sequence[int]) -> set[int]:
    """The places of densities that stand beside their cumulative curves."""
    places = set()
    for index, sample in enumerate(found):
        if sample.meaning.name in CUMULATIVE:
            continue
        for curve in found[max(index - 3, 0) : index + 4]:
            sloped = curve.meaning.name in CUMULATIVE and not _merged(curve, sample, order)
            if sloped and is_slope(sample.table, sample.column, curve.column, order):
                places.add(sample.column.place)
    return places


def _each_once(found: Sequence[Sample], order: Sequence[int]) -> list[Sample]:
    samples: list[Sample] = []
    ways: list[tuple[str, frozenset[str]]] = []
    for sample in found:
        if sample.column.between:
            sample = sample._replace(edge="lower" if order[0] < order[-1] else "upper")
        way = (sample.meaning.name, said_of(sample.column) & OF_VALUES)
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
    curves = {s.column.place: np.array(next(iter(_below(s, order).values()))) for s in sound}
    return {a for a, b in permutations(curves, 2) if weighs_as(curves[a], curves[b], sizes)}


def _is_unexplained(sample: Sample) -> bool:
    """Whether it has a sample's numbers, and no header that says what else it is."""
    other = said_of(sample.column) & {"aside", "grade", "number", "limit", "grams", "total"}
    return sample.meaning.fits and not other and sample.meaning.name not in DENSITIES


@lru_cache(maxsize=64)
def sorted_columns(table: Table) -> tuple[list[Sample], list[tuple[Column, bool]]]:
    """The samples; and the other columns of numbers, each with whether it might be one after all.

    A faulty column stays among the samples, so that the next never takes its number.
    """
    order = table.order
    every = {c.place: Sample(table, c, meaning_of(table, c)) for c in table.values}
    # Percentages that add up, and curves, are never weights with a tare.
    weights = {n for n, s in every.items() if s.meaning.name == "amounts" or not s.meaning.proven}
    tares = tared(table.values) & weights
    weighed = all(s.meaning.name == "amounts" or not s.meaning.fits for s in every.values())
    if weighed and not tares and (nets := net_weights(table, table.values)):
        return [Sample(table, net, Meaning("amounts")) for net in nets], []
    if tares:
        # What stands beside a tare is a weight, even if no header says so.
        unfit = (place for place in weights if not every[place].meaning.fits)
        every |= {n: every[n]._replace(meaning=Meaning("amounts", sure=False)) for n in unfit}
    explained = tares | _slopes(list(every.values()), order)
    kept = _by_headers([sample for n, sample in every.items() if n not in explained])
    guessed = likely_tared([sample.column for sample in kept]) & weights
    places = {sample.column.place for sample in kept} - guessed
    counts = _counted_twins([every[place] for place in sorted(places)])
    places, guessed = places - counts, guessed | counts
    others = [
        (sample.column, n in guessed or (n not in explained and _is_unexplained(sample)))
        for n, sample in every.items()
        if n not in places and any(cell.text for cell in sample.column.cells)
    ]
    return _each_once([every[place] for place in sorted(places)], order), others
