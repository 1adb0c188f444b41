"""Turns one sample into size classes, deciding what its sizes stand for."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.sizes.cells import as_open
from ciclone_tui.imports.sizes.checks import AGREEMENT, disagreement
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.units import LARGEST_UM, MESHES, SMALLEST_UM, cell_micrometres
from ciclone_tui.imports.sizes.values import ROUNDING, Sample, whole_of
from ciclone_tui.imports.sizes.words import plain
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.size_distribution import Classes, from_passing, over_edges, under_edges

SIZE_MEANINGS = ("centres", "upper", "lower", "edges")
# A label such as `<0.04` under the sieve of 0.037 is rounded, within these ratios.
_LEAST, _MOST = 0.94, 1.12


class Entries(NamedTuple):
    """A sample's rows, with the two ends of each in µm. A bare size has both ends equal."""

    sample: Sample
    rows: NDArray[np.intp]
    low: Array
    high: Array

    @property
    def values(self) -> Array:
        return np.array(self.sample.column.values)[self.rows]

    @property
    def filled(self) -> NDArray[np.bool_]:
        return np.array([self.sample.column.cells[row].kind == "number" for row in self.rows])

    @property
    def has_edges(self) -> bool:
        """Whether any row gives both edges of a closed class."""
        return bool(np.any((self.low > 0) & (self.low < self.high) & np.isfinite(self.high)))

    def at(self, chosen: NDArray[np.intp | np.bool_]) -> "Entries":
        return Entries(self.sample, self.rows[chosen], self.low[chosen], self.high[chosen])

    def refuse(self, faulty: NDArray[np.bool_], code: str, *, in_value: bool = False) -> None:
        if faulty.any():
            row = self.rows[min(int(faulty.argmax()), len(self.rows) - 1)]
            raise self.sample.fault(int(row), code, in_value=in_value)

    def checked(self, classes: Classes) -> Classes:
        """Without classes that have no width and no mass; or an error if any overlap."""
        lower, upper, mass = classes
        void = (upper == 0) | np.isinf(lower)
        clash = np.append(False, lower[1:] < upper[:-1] * 0.999)
        everything = (lower == 0) & np.isinf(upper)
        self.refuse(clash | everything | (lower > upper) | (void & (mass > 0)), "psd_overlap")
        return Classes(*(part[~void] for part in classes))


def _span(table: Table, row: int, unit: str) -> tuple[float, float]:
    cell, last = table.sizes.cells[row], len(table.rows) - 1
    if unit != "phi" and (table.ranged or row == last or cell.text[0] == "+"):
        cell = as_open(cell)
    if cell.kind == "pan" or (unit in MESHES and not cell.value):
        return 0, 0
    size = cell_micrometres(cell.value, cell, unit)
    if cell.kind in ("below", "above"):
        return (0, size) if cell.kind == "below" else (size, math.inf)
    other = table.ends.cells[row] if table.ends else cell._replace(kind="number")
    if other.kind != "number" and row in (0, last):
        # An edge left empty at the table's end: the class is open on that side.
        return (size, math.inf) if cell.value == max(table.sizes.values) else (0, size)
    end = cell_micrometres(other.end, other, unit) if other.kind == "number" else -1
    return min(size, end), max(size, end)


def entries_of(sample: Sample, unit: str, *, density: bool) -> Entries:
    """From fine to coarse."""
    table, spans = sample.table, []
    for row, (line, _) in enumerate(table.spots(table.sizes)):
        try:
            spans.append(_span(table, row, unit))
        except InputError as error:
            error.line = line + 1
            raise
    low, high = ends = np.array(spans, dtype=float).T
    # Instruments close their last class with a size such as 1,000,000.
    high[(low < LARGEST_UM) & (high > LARGEST_UM)] = math.inf
    entries = Entries(sample, np.arange(len(spans)), low, high)
    sound = (ends == 0) | (ends == math.inf) | ((ends >= SMALLEST_UM) & (ends <= LARGEST_UM))
    entries.refuse(~sound.all(axis=0), "psd_size_out_of_bounds")
    *_, low, high = entries = entries.at(np.lexsort((high, low)))
    # An instrument's `<0.523` is the edge of a channel whose centre is as close as that.
    edge = low[:2][-1]
    if not low[0] and not density and _LEAST * edge <= high[0] <= _MOST * edge:
        high[0] = edge
    repeated = (low[1:] == low[:-1]) & (high[1:] == high[:-1])
    entries.refuse(np.append(False, repeated), "psd_repeated_size")
    return entries


def cumulative(entries: Entries, meaning: str, sizes_are: str, *, counted: bool) -> Classes:
    sample, _, low, high = entries = entries.at(entries.filled)
    passing, values, said = meaning == "passing", entries.values, sample.column.said
    whole = sample.whole
    counts = counted and whole == 100 and not whole_of(values.max())
    if ("grams" in said or counts) and "percent" not in said:
        # What a counter misses below its first size has next to no mass; what a sieve misses has.
        if passing or (low[0] and not (counts and values.max() > 100)):
            raise InputError("psd_no_total")
        whole = values.max()
    # Each value is the share below its row's upper edge, or else above its lower one.
    under = np.full(len(values), passing)
    if sample.table.nested == meaning:
        # `>80` after `<40` and `<80` holds the rest, unless it closes the curve at 100 %.
        under ^= (np.isinf(high) if passing else low == 0) & (values < whole * (1 - ROUNDING))
    below = np.where(under, values / whole, 1 - values / whole)
    steady = np.clip(np.maximum.accumulate(below), 0, 1)
    entries.refuse(np.abs(steady - below) > ROUNDING, "psd_not_cumulative", in_value=True)
    if sizes_are == "centres":
        mass = np.diff(steady, prepend=0) if passing else np.diff(steady, append=1)
        if not whole_of(100 * mass.sum()):
            raise InputError("psd_not_100", total=100 * float(mass.sum()))
        return entries.checked(Classes(low, low, mass))
    edges = np.where(under, high, low)
    at_odds = (under[1:] != under[:-1]) & (edges[1:] == edges[:-1]) & (np.diff(steady) > 0.011)
    entries.refuse(np.append(False, at_odds), "psd_rest_differs")
    entries.refuse(np.append(False, edges[1:] < edges[:-1]), "psd_overlap")
    # A pan's row may repeat the finest sieve's edge.
    inner = (edges > 0) & np.isfinite(edges) & np.append(edges[:-1] != edges[1:], True)
    if not inner.any():
        raise InputError("psd_no_table")
    classes = from_passing(edges[inner], steady[inner])
    if passing and low[0] < high[0]:
        classes.lower[0] = low[0]
    if not passing and low[-1] < high[-1]:
        classes.upper[-1] = high[-1]
    return entries.checked(classes)


def per_class(entries: Entries, sizes_are: str) -> Classes:
    low, high, mass = entries.low, entries.high.copy(), entries.values
    if sizes_are == "edges":
        # The pan ends where the next class starts.
        high[0] = high[0] or low[:2][-1]
        entries.refuse(low == high, "psd_needs_edges")
        return entries.checked(Classes(low, high, mass))
    if sizes_are == "centres":
        entries.refuse((low != high) | ((low == 0) & (mass > 0)), "psd_needs_centres")
        return entries.checked(Classes(low, high, mass))
    classes = under_edges(high, mass) if sizes_are == "upper" else over_edges(low, mass)
    # A bare size may not stand for a class that the file spells out, such as `<63`.
    moved = ((low > 0) & (classes.lower != low)) | (np.isfinite(high) & (classes.upper != high))
    if not (low < high).all():
        entries.refuse(moved & (low < high) & (mass > 0), "psd_overlap")
    entries.refuse((classes.lower == classes.upper) & (mass > 0), "psd_overlap")
    return entries.checked(classes)


def _declared_meaning(entries: Entries) -> str:
    """What the cells and headers say that the sizes are, if they do. The first sign holds."""
    sample, rows, low, high = entries
    sizes, bare = sample.table.sizes, np.all((low > 0) & (low == high))
    named = sizes.said & {"centres", "upper", "lower"}
    titles = plain(sizes.title).removeprefix("aerodynamic "), plain(sample.column.title)
    signs = (
        (entries.has_edges, "edges"),
        (np.sum((low == 0) & (high > 0)) > 1, "upper"),
        (np.isinf(high).sum() > 1, "lower"),
        (np.all(low < high), "edges"),
        # An open class that repeats its neighbour's size shows which edge that size is.
        (low[0] == 0 < high[0] == low[:2][-1], "lower"),
        (np.isinf(high[-1]) and low[-1] == high[-2:][0], "upper"),
        (high[0] == 0 and entries.values[0], "lower"),
        (len(named) == 1, min(named, default="")),
        (sample.edge and not (sample.summed and bare), sample.edge),
        ("sieve" in sizes.said or "retained" in sample.column.said, "lower"),
        (sizes.cells[rows[0]].kind == "pan", "lower"),
        # The keys of a case's own table, as we export it.
        (titles == ("diameter um", "mass pct"), "centres"),
    )
    return next((meaning for shown, meaning in signs if shown), "")


def size_meaning(entries: Entries, stated: Mapping[int, float], doubts: list[Notice]) -> str:
    if declared := _declared_meaning(entries):
        return declared
    if (spelt_out := entries.low < entries.high)[[0, -1]].any():
        way = "upper" if spelt_out[0] else "lower"
        doubts.append(notice("psd_edges_assumed", sizes_are=way))
        return way
    ways = {way: per_class(entries, way) for way in ("centres", "upper", "lower")}
    nearest = ""
    if stated:
        gaps = {way: max(disagreement(ways[way], stated).values()) for way in ways}
        best, second, _ = sorted(gaps, key=gaps.__getitem__)
        nearest = best if gaps[second] > 2 * gaps[best] else ""
        if nearest and gaps[best] <= AGREEMENT:
            return best
    # One more size than values: the sizes are edges, and the empty cell shows which.
    blank = np.flatnonzero(~entries.filled).tolist()
    shown = "upper" if blank == [0] else "lower" if blank == [len(entries.rows) - 1] else ""
    way = entries.sample.edge or shown or nearest or ("centres" if entries.high[0] else "upper")
    medians = {f"{name}_um": classes.percentile(0.5) for name, classes in ways.items()}
    doubts.append(notice("psd_sizes_assumed", sizes_are=way, **medians))
    return way


def point_meaning(entries: Entries) -> str:
    """A density is a value at a size, unless the table gives each class its edges."""
    named = entries.sample.table.sizes.said & {"upper", "lower"}
    return "edges" if entries.has_edges else min(named) if len(named) == 1 else "centres"


def from_density(entries: Entries, meaning: str, sizes_are: str) -> Classes:
    """Each value times its class's width: in ln d for `log-density`, and in d for `density`."""
    *_, low, high = entries = entries.at(entries.high > 0) if sizes_are == "centres" else entries
    if len(low) < 3:
        raise InputError("psd_no_table")
    scale = np.log if meaning == "log-density" else np.asarray
    if sizes_are == "centres":
        sizes = np.where(low > 0, low, high)
        # An open class at either end, such as `<0.523`, mirrors its neighbour about its edge.
        for end, inner in ((0, 1), (-1, -2)):
            sizes[end] *= sizes[end] / sizes[inner] if low[end] < high[end] else 1
        classes, widths = Classes(sizes, sizes, entries.values), np.gradient(scale(sizes))
    else:
        classes = per_class(entries, sizes_are)
        with np.errstate(divide="ignore"):
            widths = scale(classes.upper) - scale(classes.lower)
        # An open class has no width of its own, and takes its neighbour's.
        closed = np.flatnonzero(np.isfinite(widths))
        widths = np.interp(np.arange(len(widths)), closed, widths[closed]) if closed.size else 0
    if np.min(widths) <= 0 or not classes.mass.any():
        raise InputError("psd_no_table")
    return classes._replace(mass=classes.mass * widths)
