"""The unit of a table's sizes, sieve numbers included, and how it turns into micrometres."""

import math
from collections.abc import Sequence

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files.sizes.cells import Cell
from ciclone_tui.files.sizes.tables import Table
from ciclone_tui.files.sizes.words import UNITS, senses

_MICROMETRES = {"um": 1, "mm": 1e3, "nm": 1e-3, "cm": 1e4, "m": 1e6, "in": 25_400}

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
# fmt: on
MESHES = {
    "astm": {number: opening for opening, number, _ in _SIEVES},
    "tyler": {number: opening for opening, _, number in _SIEVES},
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


def unit_of_cell(cell: Cell, unit: str) -> str:
    """Sieve sheets go from `1.18 mm` to `600 µm` in one column."""
    return cell.unit if cell.unit in _MICROMETRES else unit


def _mesh_series(said: frozenset[str], numbers: Sequence[float], doubts: list[Notice]) -> str:
    if len(named := said & MESHES.keys()) == 1:
        return next(iter(named))
    series = min(MESHES, key=lambda name: sum(n not in MESHES[name] for n in numbers))
    openings = [[meshes.get(n) for n in numbers] for meshes in MESHES.values()]
    if openings[0] != openings[1] and None not in openings[0] + openings[1]:
        doubts.append(notice("psd_mesh_series"))
    return series


def unit_of(table: Table, doubts: list[Notice]) -> str:
    cells = [cell for cell in table.sizes.cells if cell.kind != "pan"]
    said = senses(table.sizes.title) | senses(table.ends.title if table.ends else "")
    written = [cell.unit for cell in cells if cell.unit]
    numbers = [abs(n) for cell in cells for n in (cell.value, cell.end) if n]
    if len(named := said & UNITS) == 1 and "mesh" not in written:
        return next(iter(named))
    if "mesh" in written or ("mesh" in said and not written):
        return _mesh_series(said | senses(table.caption), numbers, doubts)
    if written and (len(set(written)) == 1 or len(written) == len(cells)):
        return written[0]
    largest = max(numbers, default=0)
    mentioned = UNITS.intersection(senses(table.caption)) or UNITS.intersection(
        sense for text in table.sheet.texts[:2000] for sense in senses(text)
    )
    sieved = "sieve" in said | senses(table.caption) or len(cells) < len(table.sizes.cells)
    if mentioned == {"um"} and largest >= 100 and not sieved:
        return "um"
    # No sieve is finer than 20 µm, and no dust that a cyclone sees is all below 0.3 µm.
    unit = "mm" if largest < (20 if sieved else 0.3) else "um"
    if "sieve" in said and not set(numbers) <= set(MESHES["astm"].values()):
        unit = next((name for name in MESHES if set(numbers) <= MESHES[name].keys()), unit)
    if len(in_caption := UNITS & senses(table.caption)) == 1:
        unit = next(iter(in_caption))
    doubts.append(notice("psd_unit_assumed", unit=unit))
    return unit
