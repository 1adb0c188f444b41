"""The other readings that could be right, each with the choices that give it."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.imports.sizes.reading import Reading, Rival
from ciclone_tui.imports.sizes.units import MESHES

Read = Callable[[Values], Reading]

# For each warning that names a doubt: the choice that settles it, and the answers to try.
_DOUBTS = {
    "psd_mark_assumed": ("decimal", ("point", "comma")),
    "psd_unit_assumed": ("unit", ("um", "mm", "nm", "m", *MESHES)),
    "psd_mesh_series": ("unit", tuple(MESHES)),
    "psd_values_assumed": (
        "values",
        ("per-class", "passing", "retained", "amounts", "number", "log-density", "density"),
    ),
    "psd_mass_assumed": ("basis", ("number",)),
    "psd_number_assumed": ("basis", ("mass",)),
    "psd_sizes_assumed": ("sizes", ("centres", "upper", "lower")),
    "psd_edges_assumed": ("sizes", ("upper", "lower")),
    "psd_aerodynamic_assumed": ("diameter", ("physical",)),
    "psd_physical_assumed": ("diameter", ("aerodynamic",)),
}
# No one measures a dust whose median is outside these, in µm. Our judgement.
_MEDIANS_UM = (0.005, 20_000)
# Medians closer than this are one answer; for another table, closer than the second.
_SAME, _SAME_DUST = 0.002, 0.05


def _differing(
    doubt: str, tries: Iterable[Values], read: Read, reading: Reading, tolerance: float
) -> Iterator[Rival]:
    medians = [reading.d50_um] if doubt != "diameter" else []
    for choices in tries:
        with suppress(InputError):
            other = read(choices)
            new = not any(math.isclose(other.d50_um, n, rel_tol=tolerance) for n in medians)
            if new and (doubt == "table" or _MEDIANS_UM[0] < other.d50_um < _MEDIANS_UM[1]):
                medians.append(other.d50_um)
                yield Rival(doubt, choices, other.d50_um, other.titles[1] * (doubt == "table"))


def other_tables(tries: Iterable[Values], read: Read, reading: Reading) -> list[Rival]:
    return list(_differing("table", tries, read, reading, _SAME_DUST))


def other_meanings(given: Values, read: Read, reading: Reading) -> Iterator[Rival]:
    """For each doubt that the reading warns of, the answers that would move it."""
    codes = {item["code"] for item in reading.warnings}
    for key, answers in (doubt for code, doubt in _DOUBTS.items() if code in codes):
        # Only a header makes a density of the values, and none makes one a mass.
        dense = "density" in reading.chosen.get("values", "")
        tries = (
            given | {key: one} for one in answers if key != "values" or ("density" in one) == dense
        )
        yield from _differing(key, tries, read, reading, _SAME)
