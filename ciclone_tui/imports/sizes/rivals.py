"""What else could be meant: the numbers that were not read, and the rival readings."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import groupby

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.text import printable
from ciclone_tui.imports.sizes.reading import LeftOut, Reading, Rival
from ciclone_tui.imports.sizes.samples import sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.units import MESHES
from ciclone_tui.imports.sizes.values import CUMULATIVE, DENSITIES
from ciclone_tui.imports.sizes.words import are_percents

# Fewer numbers than this, or fewer rows of them, are a date, a lot or a note.
_FEWEST_NUMBERS, _FEWEST_ROWS = 2, 3
Read = Callable[[Values], Reading]

# For each warning that names a doubt: the choice that settles it, and the answers to try.
_DOUBTS: dict[str, tuple[str, tuple[str, ...]]] = {
    "psd_mark_assumed": ("decimal", ("point", "comma")),
    "psd_unit_assumed": ("unit", ("um", "mm", "nm", "m", *MESHES)),
    "psd_mesh_series": ("unit", tuple(MESHES)),
    "psd_values_assumed": ("values", ()),
    "psd_mass_assumed": ("basis", ("number",)),
    "psd_number_assumed": ("basis", ("mass",)),
    "psd_sizes_assumed": ("sizes", ("centres", "upper", "lower")),
    "psd_edges_assumed": ("sizes", ("upper", "lower")),
    "psd_aerodynamic_assumed": ("diameter", ("physical",)),
    "psd_physical_assumed": ("diameter", ("aerodynamic",)),
}
# The meanings of values that could be taken for one another.
_KINDRED = (("per-class", *CUMULATIVE), DENSITIES, ("amounts", "number", *CUMULATIVE))
# No one measures a dust whose median is outside these, in µm. Our judgement.
_MEDIANS_UM = (0.005, 100_000)
# Medians closer than this are one answer; for another table, closer than the second.
_SAME, _SAME_DUST = 0.002, 0.05


def _places(table: Table) -> list[int]:
    return [column.place for column in (table.sizes, *table.values, table.ends) if column]


def left_out(sheets: list[Sheet], table: Table | None, tables: list[Table]) -> Iterator[LeftOut]:
    """The unread `sheets`, the table's columns that are no samples, and the lines in no table."""
    for sheet in sheets:
        if numbers := sum(sheet.numbers):
            yield LeftOut("sheet", printable(sheet.name), numbers > _FEWEST_NUMBERS)
    if not table:
        return
    sheet = table.sheet.upright
    tables = [t for t in tables if t.sheet.title == sheet.title]
    taken = {place for other in tables for place in _places(other)}
    rest = (table.column(n) for n in range(table.sheet.width) if n not in taken)
    beside = [(c, False) for c in rest if c.cells_of("number") > 2]
    for column, doubtful in sorted(sorted_columns(table)[1] + beside, key=lambda it: it[0].place):
        title = f' "{printable(column.title[:30])}"' if column.title else ""
        yield LeftOut("row" if table.turned else "column", f"{column.place + 1}{title}", doubtful)
    taken = {
        n for t in tables for n in (_places(t) if t.turned else range(t.rows[0], t.rows[-1] + 1))
    }
    loose = [n >= _FEWEST_NUMBERS and row not in taken for row, n in enumerate(sheet.numbers)]
    for unread, group in groupby(range(len(loose)), loose.__getitem__):
        if unread and len(rows := list(group)) >= _FEWEST_ROWS:
            # Metadata has a label on each line; a table of sizes starts its lines with numbers.
            firsts = [next(cell for cell in sheet.rows[n] if cell.text) for n in rows]
            numbered = all(cell.sizelike for cell in firsts) and not are_percents(firsts)
            first, last = (sheet.spot(rows[end], 0)[0] + 1 for end in (0, -1))
            yield LeftOut("lines", f"{first}-{last}", numbered)


def differing(doubt: str, tries: Iterable[Values], read: Read, reading: Reading) -> Iterator[Rival]:
    tolerance = _SAME_DUST if doubt == "table" else _SAME
    medians = [reading.d50_um] if doubt != "diameter" else []
    for choices in tries:
        with suppress(InputError):
            other = read(choices)
            new = not any(math.isclose(other.d50_um, n, rel_tol=tolerance) for n in medians)
            if new and _MEDIANS_UM[0] < other.d50_um < _MEDIANS_UM[1]:
                medians.append(other.d50_um)
                yield Rival(doubt, choices, other.d50_um, other.titles[1] * (doubt == "table"))


def other_meanings(given: Values, read: Read, reading: Reading) -> Iterator[Rival]:
    """For each doubt that the reading warns of, the answers that would move it."""
    codes = {item["code"] for item in reading.warnings}
    for key, answers in (doubt for code, doubt in _DOUBTS.items() if code in codes):
        if key == "values":
            answers = tuple(one for kin in _KINDRED if reading.chosen[key] in kin for one in kin)
        tries = (given | {key: answer} for answer in answers)
        yield from differing(key, tries, read, reading)
