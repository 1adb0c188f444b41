"""The units of sizes, the standard sieves, and how each turns into micrometres."""

import math
from collections.abc import Collection

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.units import convert
from ciclone_tui.imports.sizes.cells import Cell

SMALLEST_UM, LARGEST_UM = 1e-6, 5e5
_MICROMETRES = {unit: convert(1, unit, "µm") for unit in ("um", "mm", "nm", "cm", "m", "in")}

# Each opening in µm, with its number in the US series (ASTM E11) and in Tyler's.
# The US numbers are checked against `fluids`. For Tyler's and the British we have no source.
# fmt: off
_SIEVES = (
    (5600, 3.5, 3.5), (4750, 4, 4), (4000, 5, 5), (3350, 6, 6), (2800, 7, 7), (2360, 8, 8),
    (2000, 10, 9), (1700, 12, 10), (1400, 14, 12), (1180, 16, 14), (1000, 18, 16), (850, 20, 20),
    (710, 25, 24), (600, 30, 28), (500, 35, 32), (425, 40, 35), (355, 45, 42), (300, 50, 48),
    (250, 60, 60), (212, 70, 65), (180, 80, 80), (150, 100, 100), (125, 120, 115), (106, 140, 150),
    (90, 170, 170), (75, 200, 200), (63, 230, 250), (53, 270, 270), (45, 325, 325), (38, 400, 400),
    (32, 450, 450), (25, 500, 500), (20, 635, 635),
)
# BS 410's numbers for the same openings, from the first. It has none for the last two.
_BRITISH = (
    3, 3.5, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 22, 25, 30, 36, 44, 52, 60, 72, 85, 100, 120, 150,
    170, 200, 240, 300, 350, 400, 440,
)
# The openings of ISO 3310-1 that the US series lacks, up to 10 mm.
_ISO = (
    36, 40, 50, 56, 71, 80, 100, 112, 140, 160, 200, 224, 280, 315, 400, 450, 560, 630, 800, 900,
    1120, 1250, 1600, 1800, 2240, 2500, 3150, 3550, 4500, 5000, 6300, 7100, 8000, 9000, 10_000,
)
# fmt: on
# Sieves named in inches have these openings in µm (ASTM E11), not their names' exact lengths.
INCH_SIEVES = {0.25: 6300, 0.3125: 8000, 0.375: 9500, 0.5: 12_500, 0.75: 19_000, 1: 25_000}
MESHES = {
    "astm": {number: opening for opening, number, _ in _SIEVES},
    "tyler": {number: opening for opening, _, number in _SIEVES},
    "bs": {number: sieve[0] for number, sieve in zip(_BRITISH, _SIEVES, strict=False)},
}
OPENINGS = frozenset((*MESHES["astm"].values(), *_ISO))
SIZE_UNITS = (*_MICROMETRES, "phi", *MESHES)


def micrometres(value: float, unit: str) -> float:
    if unit in MESHES:
        if value not in MESHES[unit]:
            raise InputError("psd_unknown_mesh", number=value, series=unit)
        return MESHES[unit][value]
    if unit == "phi":
        return 1000 * math.exp2(-max(value, -99))
    return value * _MICROMETRES[unit]


def cell_micrometres(value: float, cell: Cell, unit: str) -> float:
    """Sieve sheets go from `3/8"` to `1.18 mm` to `600 µm` in one column."""
    if cell.unit == "in" and value in INCH_SIEVES:
        return INCH_SIEVES[value]
    return micrometres(value, cell.unit if cell.unit in _MICROMETRES else unit)


def sieve_unit(sizes: Collection[float]) -> str:
    """The unit, `um` or `mm`, in which these are openings of standard sieves; or empty."""
    for unit in ("um", "mm") if len(sizes) <= len(OPENINGS) else ():
        standard = sum(round(micrometres(size, unit), 3) in OPENINGS for size in sizes)
        # A stack may have a few sieves of an older series.
        if standard >= max(4, 0.75 * len(sizes)):
            return unit
    return ""
