"""Number or mass, and aerodynamic or physical: what a header or the lines around a table say."""

from collections.abc import Sequence
from typing import NamedTuple

from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.sizes.sheets import Grid, Sheet
from ciclone_tui.imports.sizes.values import DENSITIES, Sample, said_of
from ciclone_tui.imports.sizes.words import senses

_LINES_SEARCHED = 200
# A header that says any of these explains its values; one with the second set, their weight too.
_EXPLAINED, _WEIGHED = {"percent", "share", "mass", "grams"}, {"mass", "grams", "volume"}
# No sieve or balance parts a dust as fine as this; an instrument that does so counts particles.
_FINEST_WEIGHED_UM, _MANY_COUNTS = 40, 1000
# No cascade impactor has more stages, or a coarser one. Our judgement.
_MOST_STAGES, _COARSEST_STAGE_UM = 16, 60


class Basis(NamedTuple):
    # `mass`, `number` or `surface`.
    weight: str
    # `log-density`, `density`, or empty.
    density: str
    # Whether the weight is our guess, where the other one would be no surprise.
    guessed: bool


def _said_in(rows: Grid) -> set[str]:
    found: set[str] = set()
    for row in rows:
        # `Mean by number, 0.8` gives a figure, and says nothing of the table.
        figure = len(row) > 1 and row[1].kind == "number"
        said = senses(" ".join(cell.text for cell in row[:8]))
        found |= said - {"by_number", "by_surface"} if figure else said
    return found


def _around(sample: Sample) -> set[str]:
    """What is said around the table, and beside the sample where each has a row."""
    table, place = sample.table, sample.column.place
    before, end = table.grid[: table.rows[0]][-_LINES_SEARCHED:], table.rows[-1] + 1
    said = _said_in(table.sheet.rows[: table.place][-_LINES_SEARCHED:] if table.turned else before)
    further = _said_in(table.sheet.notes[:_LINES_SEARCHED])
    if table.turned:
        labels = {0, table.place} - {place}
        said.update(*(senses(f"{row[n].text} {row[place].text}") for row in before for n in labels))
    elif max(table.numbers[end:], default=0) < 2:
        # Lines under the last table are about it; above another, they are that one's.
        further |= _said_in(table.grid[end : end + _LINES_SEARCHED])
    return said if "by_mass" in said | further else said | further


def basis_of(sample: Sample) -> Basis:
    said, around = said_of(sample.column), _around(sample)
    # Metadata may mention counts or a density beside values that plainly are percentages.
    shares = sample.meaning.proven and max(cell.value for cell in sample.column.cells) <= 100.5
    unexplained = not shares and not said & _EXPLAINED
    hints = around if unexplained else around & {"by_number", "by_surface"}
    if "number" in said or said & _WEIGHED:
        weight = "number" if "number" in said else "mass"
    elif "by_surface" in hints:
        weight = "surface"
    else:
        counts = "by_number" in hints or ("counted" in hints and "by_mass" not in hints)
        weight = "number" if counts else "mass"
    density = "log-density" * ("per_log" in hints) or "density" * ("per_size" in hints)
    stated = said & {"number", *_WEIGHED} or around & {"by_mass", "by_number", "by_surface"}
    suspect = density or sample.meaning.name in DENSITIES or "counted" in around
    return Basis(
        weight, density, bool(suspect and not stated and not (density and "number" in around))
    )


def may_be_counts(sample: Sample, largest_um: float) -> bool:
    """Many whole numbers, of fine sizes, under no header that says what they are."""
    values = [cell.value for cell in sample.column.cells]
    whole = all(value.is_integer() for value in values) and sum(values) > _MANY_COUNTS
    unsaid = not said_of(sample.column) & _EXPLAINED
    return whole and unsaid and not sample.meaning.fits and largest_um <= _FINEST_WEIGHED_UM


def by_weight_above(sample: Sample) -> bool:
    """Whether the lines above say that values with no header of their own are masses."""
    return not said_of(sample.column) & {"percent", "share"} and "by_mass" in _around(sample)


def diameter_of(
    sheet: Sheet, title: str, sizes_um: Sequence[float], given: Values, doubts: list[Notice]
) -> str:
    """`aerodynamic` or `physical`. Only the user or the sizes' own header can make it sure."""
    said, headed = sheet.said, senses(title) & {"aerodynamic", "physical"}
    if kind := given.get("diameter", min(headed, default="")):
        doubts += [notice("psd_aerodynamic")] * (kind == "aerodynamic")
        return str(kind)
    stages = len(sizes_um) <= _MOST_STAGES and max(sizes_um) <= _COARSEST_STAGE_UM
    if "aerodynamic" in said or (stages and ("impactor" in said or {"stage", "catch"} <= said)):
        doubts.append(notice("psd_aerodynamic_assumed"))
        return "aerodynamic"
    if "may_be_aerodynamic" in said or (stages and "stage" in said):
        doubts.append(notice("psd_physical_assumed"))
    return "physical"
