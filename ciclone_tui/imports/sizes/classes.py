"""Turns one sample into size classes, deciding what its sizes stand for."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.sizes.cells import Cell, as_open
from ciclone_tui.imports.sizes.checks import AGREEMENT, disagreement, fault
from ciclone_tui.imports.sizes.units import LARGEST_UM, MESHES, SMALLEST_UM, cell_micrometres
from ciclone_tui.imports.sizes.values import ROUNDING, Sample, said_of, whole_of, whole_of_curve
from ciclone_tui.imports.sizes.words import plain, senses
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.size_distribution import Classes, from_passing, over_edges, under_edges

SIZE_MEANINGS = ("centres", "upper", "lower", "edges")
# A label such as `<0.063` under the sieve of 0.062 differs only by its rounding.
_SAME_SIZE = 0.06


class Entry(NamedTuple):
    """A row, in µm. A bare size has both ends equal."""

    low: float
    high: float
    cell: Cell
    row: int


def _span(cell: Cell, other: Cell | None, unit: str) -> tuple[float, float]:
    if cell.kind == "pan" or (unit in MESHES and not cell.value):
        return 0, 0
    size, end = (cell_micrometres(n, cell, unit) for n in (cell.value, cell.end))
    if cell.kind in ("below", "above"):
        return (0, size) if cell.kind == "below" else (size, math.inf)
    if other is not None:
        end = cell_micrometres(other.value, other, unit) if other.kind == "number" else -1
    return min(size, end), max(size, end)


def entries_of(sample: Sample, unit: str) -> list[Entry]:
    table, entries = sample.table, []
    ranged = table.nested or any(cell.kind == "range" for cell in table.sizes.cells)
    last = len(table.rows) - 1
    for row, cell in enumerate(table.sizes.cells):
        other = table.ends.cells[row] if table.ends else None
        if unit != "phi" and (ranged or row == last or cell.text[0] == "+"):
            cell = as_open(cell)
        try:
            low, high = _span(cell, other, unit)
        except InputError as error:
            error.line = table.spot(table.rows[row], table.place)[0] + 1
            raise
        if other is not None and other.kind != "number" and row in (0, last):
            # An edge left empty at the table's end: the class is open on that side.
            coarsest = cell.value == max(size.value for size in table.sizes.cells)
            low, high = (high, math.inf) if coarsest else (0, high)
        # Instruments close their last class with a size such as 1,000,000.
        high = math.inf if low < LARGEST_UM < high else high
        if not all(n in (0, math.inf) or SMALLEST_UM <= n <= LARGEST_UM for n in (low, high)):
            raise fault(sample, row, "psd_size_out_of_bounds")
        entries.append(Entry(low, high, sample.column.cells[row], row))
    entries.sort(key=lambda entry: entry[:2])
    first, edge = entries[0], entries[min(1, last)].low
    if not first.low and math.isclose(first.high, edge, rel_tol=_SAME_SIZE):
        entries[0] = first._replace(high=edge)
    for before, entry in pairwise(entries):
        if before[:2] == entry[:2]:
            raise fault(sample, entry.row, "psd_repeated_size")
    return entries


def _refuse(faulty: NDArray[np.bool_], sample: Sample, entries: Sequence[Entry], code: str) -> None:
    if faulty.any():
        raise fault(sample, entries[min(int(faulty.argmax()), len(entries) - 1)].row, code)


def _checked(sample: Sample, entries: Sequence[Entry], classes: Classes) -> Classes:
    """Without classes that have no width and no mass; or an error if any overlap."""
    void = (classes.upper == 0) | np.isinf(classes.lower)
    clash = np.append(False, classes.lower[1:] < classes.upper[:-1] * 0.999)
    everything = (classes.lower == 0) & np.isinf(classes.upper)
    _refuse(
        clash | everything | (classes.lower > classes.upper) | (void & (classes.mass > 0)),
        sample,
        entries,
        "psd_overlap",
    )
    return Classes(*(part[~void] for part in classes))


def cumulative(
    sample: Sample, entries: Sequence[Entry], meaning: str, sizes_are: str, *, counted: bool
) -> Classes:
    passing = meaning == "passing"
    entries = [entry for entry in entries if entry.cell.kind == "number"]
    values, said = np.array([entry.cell.value for entry in entries]), said_of(sample.column)
    whole = whole_of_curve(sample.column)
    counts = counted and whole == 100 and not whole_of(values.max())
    if ("grams" in said or counts) and "percent" not in said:
        # What a counter misses below its first size has next to no mass; what a sieve misses has.
        if passing or (entries[0].low and not (counts and values.max() > 100)):
            raise InputError("psd_no_total")
        whole = values.max()
    # Each value is the share below its row's upper edge, or else above its lower one.
    under = np.full(len(entries), passing)
    if sample.table.nested == meaning:
        # `>80` after `<40` and `<80` holds the rest, unless it closes the curve at 100 %.
        rest = [entry.high == math.inf if passing else not entry.low for entry in entries]
        under ^= np.array(rest) & (values < whole * (1 - ROUNDING))
    below = np.where(under, values / whole, 1 - values / whole)
    steady = np.clip(np.maximum.accumulate(below), 0, 1)
    for index in np.flatnonzero(np.abs(steady - below) > ROUNDING).tolist():
        raise fault(sample, entries[index].row, "psd_not_cumulative", entries[index].cell)
    if sizes_are == "centres":
        mass = np.diff(steady, prepend=0) if passing else np.diff(steady, append=1)
        if not whole_of(100 * mass.sum()):
            raise InputError("psd_not_100", total=100 * float(mass.sum()))
        sizes = np.array([entry.low for entry in entries])
        return _checked(sample, entries, Classes(sizes, sizes, mass))
    edges = np.where(under, [entry.high for entry in entries], [entry.low for entry in entries])
    at_odds = (under[1:] != under[:-1]) & (edges[1:] == edges[:-1]) & (np.diff(steady) > 0.011)
    _refuse(np.append(False, at_odds), sample, entries, "psd_rest_differs")
    inner = (edges > 0) & np.isfinite(edges)
    _refuse(np.append(False, edges[1:] < edges[:-1]), sample, entries, "psd_overlap")
    # A pan's row may repeat the finest sieve's edge.
    inner &= np.append(edges[:-1] != edges[1:], True)
    if not inner.any():
        raise InputError("psd_no_table")
    classes = from_passing(edges[inner], steady[inner])
    if passing and entries[0].low < entries[0].high:
        classes.lower[0] = entries[0].low
    if not passing and entries[-1].low < entries[-1].high:
        classes.upper[-1] = entries[-1].high
    return _checked(sample, entries, classes)


def per_class(sample: Sample, entries: Sequence[Entry], sizes_are: str) -> Classes:
    low, high = (np.array([entry[end] for entry in entries], dtype=float) for end in (0, 1))
    mass = np.array([entry.cell.value for entry in entries])
    if sizes_are == "upper":
        classes = under_edges(high, mass)
    elif sizes_are == "lower":
        classes = over_edges(low, mass)
    elif sizes_are == "edges":
        if len(entries) > 1 and not high[0]:
            high[0] = low[1]
        _refuse(low == high, sample, entries, "psd_needs_edges")
        classes = Classes(low, high, mass)
    else:
        _refuse((low != high) | ((low == 0) & (mass > 0)), sample, entries, "psd_needs_centres")
        classes = Classes(low, high, mass)
    if sizes_are in ("upper", "lower"):
        # A bare size may not stand for a class that the file spells out, such as `<63`.
        moved = ((low > 0) & (low < high) & (classes.lower != low)) | (
            (low < high) & (high < np.inf) & (classes.upper != high)
        )
        if not (low < high).all():
            _refuse(moved & (mass > 0), sample, entries, "psd_overlap")
        _refuse((classes.lower == classes.upper) & (mass > 0), sample, entries, "psd_overlap")
    return _checked(sample, entries, classes)


def _declared_meaning(sample: Sample, entries: Sequence[Entry]) -> str:
    """What the cells and headers say that the sizes are, if they do."""
    said, first = senses(sample.table.sizes.title), entries[0]
    if any(0 < entry.low < entry.high < math.inf for entry in entries):
        return "edges"
    if sum(entry.low == 0 < entry.high for entry in entries) > 1:
        return "upper"
    if sum(entry.high == math.inf for entry in entries) > 1:
        return "lower"
    if all(entry.low < entry.high for entry in entries):
        return "edges"
    # An open class that repeats its neighbour's size shows which edge that size is.
    if len(entries) > 1 and first.low == 0 < first.high == entries[1].low:
        return "lower"
    if len(entries) > 1 and entries[-1].high == math.inf and entries[-1].low == entries[-2].high:
        return "upper"
    if first.high == 0 and first.cell.value:
        return "lower"
    if len(named := said & {"centres", "upper", "lower"}) == 1:
        return next(iter(named))
    if sample.edge and not (sample.summed and all(0 < e.low == e.high for e in entries)):
        return sample.edge
    if (
        "sieve" in said
        or "retained" in said_of(sample.column)
        or sample.table.sizes.cells[first.row].kind == "pan"
    ):
        return "lower"
    # The keys of a case's own table, as we export it.
    own = plain(sample.table.sizes.title).removeprefix("aerodynamic ")
    titles = (own, plain(sample.column.title))
    return "centres" if titles == ("diameter um", "mass pct") else ""


def size_meaning(
    sample: Sample, entries: Sequence[Entry], stated: Mapping[int, float], doubts: list[Notice]
) -> str:
    if declared := _declared_meaning(sample, entries):
        return declared
    if entries[0].low < entries[0].high or entries[-1].low < entries[-1].high:
        way = "upper" if entries[0].low < entries[0].high else "lower"
        doubts.append(notice("psd_edges_assumed", sizes_are=way))
        return way
    ways = {way: per_class(sample, entries, way) for way in ("centres", "upper", "lower")}
    if stated:
        gaps = {way: max(disagreement(ways[way], stated).values()) for way in ways}
        best, second, _ = sorted(gaps, key=gaps.__getitem__)
        if gaps[best] <= AGREEMENT and gaps[second] > 2 * gaps[best]:
            return best
    # One more size than values: the sizes are edges, and the empty cell shows which.
    blank = [index for index, entry in enumerate(entries) if entry.cell.kind == "blank"]
    way = "upper" if blank == [0] else "lower" if blank == [len(entries) - 1] else "centres"
    if way == "centres" and not entries[0].high:
        way = "upper"
    way = sample.edge or way
    medians = {f"{name}_um": classes.percentile(0.5) for name, classes in ways.items()}
    doubts.append(notice("psd_sizes_assumed", sizes_are=way, **medians))
    return way


def point_meaning(sample: Sample, entries: Sequence[Entry]) -> str:
    """A density is a value at a size, unless the table gives each class its edges."""
    if any(0 < entry.low < entry.high < math.inf for entry in entries):
        return "edges"
    named = senses(sample.table.sizes.title) & {"upper", "lower"}
    return min(named) if len(named) == 1 else "centres"


def _centres(entries: Sequence[Entry]) -> Array:
    """An open class at either end, such as `<0.523`, mirrors its neighbour about its edge."""
    sizes = np.array([entry.low or entry.high for entry in entries])
    for end, inner in ((0, 1), (-1, -2)):
        if entries[end].low < entries[end].high:
            sizes[end] = sizes[end] ** 2 / sizes[inner]
    return sizes


def from_density(sample: Sample, entries: Sequence[Entry], meaning: str, sizes_are: str) -> Classes:
    """Each value times its class's width: in ln d for `log-density`, and in d for `density`."""
    entries = [entry for entry in entries if entry.high or sizes_are != "centres"]
    if len(entries) < 3:
        raise InputError("psd_no_table")
    scale = np.log if meaning == "log-density" else np.asarray
    if sizes_are == "centres":
        sizes = _centres(entries)
        classes = Classes(sizes, sizes, np.array([entry.cell.value for entry in entries]))
        widths = np.gradient(scale(sizes))
    else:
        classes = per_class(sample, entries, sizes_are)
        with np.errstate(divide="ignore"):
            widths = scale(classes.upper) - scale(classes.lower)
        # An open class has no width of its own, and takes its neighbour's.
        closed = np.flatnonzero(np.isfinite(widths))
        widths = np.interp(np.arange(len(widths)), closed, widths[closed]) if closed.size else 0
    if np.min(widths) <= 0 or not classes.mass.any():
        raise InputError("psd_no_table")
    return classes._replace(mass=classes.mass * widths)
