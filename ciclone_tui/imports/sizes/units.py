"""The unit of a table's sizes, sieve numbers included, and how it turns into micrometres."""

import math
from collections.abc import Sequence

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import convert
from ciclone_tui.imports.sizes.cells import Cell
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.words import UNITS, senses

_MICROMETRES = {unit: convert(1, unit, "µm") for unit in ("um", "mm", "nm", "cm", "m", "in")}

# Each opening in µm, with its number in the US series (ASTM E11) and in Tyler's.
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
# fmt: on
# Sieves named in inches have these openings in µm (ASTM E11), not their names' exact lengths.
_INCH_SIEVES = {0.25: 6300, 0.3125: 8000, 0.375: 9500, 0.5: 12_500, 0.75: 19_000, 1: 25_000}
MESHES = {
    "astm": {number: opening for opening, number, _ in _SIEVES},
    "tyler": {number: opening for opening, _, number in _SIEVES},
    "bs": {number: sieve[0] for number, sieve in zip(_BRITISH, _SIEVES, strict=False)},
}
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
    if cell.unit == "in" and value in _INCH_SIEVES:
        return _INCH_SIEVES[value]
    return micrometres(value, cell.unit if cell.unit in _MICROMETRES else unit)


def _mesh_series(table: Table, numbers: Sequence[float], doubts: list[Notice]) -> str:
    """By the header, or else the words near it, or else any on the sheet, or else the numbers."""
    anywhere = table.sheet.said & {"tyler", "bs"}
    for said in (senses(table.sizes.title), senses(table.caption), anywhere):
        if len(named := said & MESHES.keys()) == 1:
            return next(iter(named))
        if "other_series" in said and not named:
            raise InputError("psd_other_series")
    series = min(MESHES, key=lambda name: sum(n not in MESHES[name] for n in numbers))
    openings = [[meshes.get(n) for n in numbers] for meshes in (MESHES["astm"], MESHES["tyler"])]
    if openings[0] != openings[1] and None not in openings[0] + openings[1]:
        doubts.append(notice("psd_mesh_series"))
    return series


def unit_of(table: Table, doubts: list[Notice], *, airborne: bool) -> str:
    """`airborne` says that an aerosol instrument counted the particles."""
    cells = [cell for cell in table.sizes.cells if cell.kind != "pan"]
    cells = [cell for cell in cells if cell.unit != "in"] or cells
    said = senses(table.sizes.title) | senses(table.ends.title if table.ends else "")
    written = [cell.unit for cell in cells if cell.unit]
    numbers = [abs(n) for cell in cells for n in (cell.value, cell.end) if n]
    if len(named := said & UNITS) == 1 and "mesh" not in written:
        return next(iter(named))
    if "mesh" in written or ("mesh" in said and not written):
        return _mesh_series(table, numbers, doubts)
    if written and (len(set(written)) == 1 or len(written) == len(cells)):
        return written[0]
    largest = max(numbers, default=0)
    mentioned = UNITS & senses(table.caption) or UNITS & table.sheet.said
    sieved = "sieve" in said | senses(table.caption) or len(cells) < len(table.sizes.cells)
    if mentioned == {"um"} and largest >= 100 and not sieved and not airborne:
        return "um"
    # No sieve is finer than 20 µm, and no dust that a cyclone sees is all below 0.3 µm.
    unit = "mm" if largest < (20 if sieved else 0.3) else "um"
    # Nothing of 100 µm stays in the air to be counted.
    unit = "nm" if airborne and largest > 100 else unit
    if "sieve" in said and not set(numbers) <= set(MESHES["astm"].values()):
        series = sorted(MESHES, key=lambda name: name not in table.sheet.said)
        unit = next((name for name in series if set(numbers) <= MESHES[name].keys()), unit)
    if len(in_caption := UNITS & senses(table.caption)) == 1:
        unit = next(iter(in_caption))
    doubts.append(notice("psd_unit_assumed", unit=unit))
    return unit
