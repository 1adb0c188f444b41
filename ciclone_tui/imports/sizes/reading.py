"""A size distribution as it was read, and its way into a case."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.case_fields import DUST_DENSITIES, OPERATION, PARTICLES
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import decimal_mark
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.units import to_figures
from ciclone_tui.imports.tables.grid import Spot
from ciclone_tui.models.size_distribution import Classes, Law

_PERCENTILES = (0.1, 0.5, 0.9)
# In kg/m³: an aerodynamic diameter is that of a sphere of this density which settles as fast.
_UNIT_DENSITY = 1000


class LeftOut(NamedTuple):
    # `sheet`, `column`, `row` or `lines`.
    kind: str
    name: str
    # Whether it could be a sample for all that we know, and so deserves a warning.
    doubtful: bool


class Marks(NamedTuple):
    """The cells that a reading takes, and their names where two ranges can name them."""

    sheet: str = ""
    sizes: tuple[Spot, ...] = ()
    values: tuple[Spot, ...] = ()
    size_cells: str = ""
    value_cells: str = ""

    @property
    def choices(self) -> Values:
        return {key: text for key, text in self._asdict().items() if text and isinstance(text, str)}


class Rival(NamedTuple):
    """Another reading that could be right."""

    # What is in doubt: `table`, `sample`, or the choice that settles it, such as `unit`.
    doubt: str
    # All the choices that give this reading.
    choices: Values
    d50_um: float
    # The sample's name or the values' header, where another table is meant.
    name: str = ""


class Reading(NamedTuple):
    diameter_um: list[float]
    mass_pct: list[float]
    d10_um: float
    d50_um: float
    d90_um: float
    # The cumulative curve, as far as it is known: sizes in µm, and the percentage below each.
    curve: tuple[list[float], list[float]]
    # Keyed like CHOICES; for a law, like PARAMETRIC.
    chosen: Values
    # As the file has them, with none cut up or added: the edges in µm, and the mass on any scale.
    classes: list[tuple[float, ...]]
    samples: Sequence[str] = ()
    warnings: Sequence[Notice] = ()
    # The headers of the sizes and of the values.
    titles: tuple[str, str] = ("", "")
    # The D50 of each of the first samples; None for one that cannot be read.
    medians_um: Sequence[float | None] = ()
    left_out: Sequence[LeftOut] = ()
    marks: Marks = Marks()
    rivals: Sequence[Rival] = ()
    # The median that the file states, over that of this reading; zero if it states none.
    stated_ratio: float = 0

    @property
    def aerodynamic(self) -> bool:
        return self.chosen.get("diameter") == "aerodynamic"


def _table_of(classes: Classes) -> tuple[list[float], list[float]]:
    """Rounded so that an export reads back as it is. Sizes as given keep their digits."""
    percents = 100 * classes.fractions
    exact = np.array([to_figures(percent, 7) for percent in percents])
    percents = exact if abs(exact.sum() - 100) < 1e-9 and classes.pointwise else percents.round(4)
    percents[percents.argmax()] += 100 - percents.sum()
    kept = percents > 0
    for figures in (7,) if classes.pointwise else (4, 7):
        sizes = [to_figures(size, figures) for size in classes.diameters[kept]]
        if len(set(sizes)) == len(sizes):
            break
    return sizes, [to_figures(percent, 7) for percent in percents[kept]]


def reading_of(
    classes: Classes, chosen: Values, known: Classes, written: Classes, law: Law | None = None
) -> Reading:
    """A case takes the `classes`. They extend the `known`, which cut up the `written`."""
    d10, d50, d90 = (to_figures((law or classes).percentile(share), 5) for share in _PERCENTILES)
    sizes, below = known.passing()
    curve, listed = (sizes.tolist(), (100 * below).tolist()), np.transpose(written).tolist()
    return Reading(*_table_of(classes), d10, d50, d90, curve, chosen, [*map(tuple, listed)])


def dust_density(case: Document) -> float | None:
    """In kg/m³. The case may be unfinished, with its values still as they were typed."""
    operation, key = case.get("operation", {}), "particle_density_kg_m3"
    if not operation.get(key):
        return DUST_DENSITIES.get(operation.get("dust", ""))
    try:
        return OPERATION[key].read_number(operation.get(key), decimal_mark())
    except InputError:
        return None


def aerodynamic_share(density: float) -> float:
    """A sphere's diameter over its aerodynamic one, by Stokes's law."""
    return math.sqrt(_UNIT_DENSITY / density)


def physical_share(reading: Reading, density: float | None) -> float:
    """What the reading's sizes are multiplied by to give those that the models take."""
    if not reading.aerodynamic:
        return 1
    if not density:
        raise InputError("psd_needs_density", field="operation.particle_density_kg_m3")
    return aerodynamic_share(density)


def particles_of(reading: Reading, density: float | None) -> Values:
    """A case's size table, in physical diameters."""
    sizes, share = reading.diameter_um, physical_share(reading, density)
    if reading.aerodynamic:
        sizes = [to_figures(size * share, 5) for size in sizes]
    return dict(zip(PARTICLES.tables[0], (sizes, reading.mass_pct), strict=True))
