"""Size classes from a density, such as an aerosol instrument's dN/dlogDp."""

import math
from collections.abc import Sequence

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.classes import Entry, per_class
from ciclone_tui.imports.sizes.samples import Sample
from ciclone_tui.imports.sizes.words import senses
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.size_distribution import Classes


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
