"""Settles what one sample's sizes and values mean, and makes its classes."""

import math
from collections.abc import Sequence

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.sizes import checks
from ciclone_tui.imports.sizes.classes import (
    Entries,
    cumulative,
    entries_of,
    from_density,
    per_class,
    point_meaning,
    size_meaning,
)
from ciclone_tui.imports.sizes.percentiles import stated_sizes
from ciclone_tui.imports.sizes.reading import Reading, reading_of
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.units import MESHES, micrometres, sieve_unit
from ciclone_tui.imports.sizes.values import (
    CUMULATIVE,
    DENSITIES,
    Basis,
    Sample,
    basis_of,
    diameter_of,
    meaning_in_context,
    whole_of,
)
from ciclone_tui.imports.sizes.words import FINE_UNITS, UNITS, senses
from ciclone_tui.imports.tables.cells import hidden_rows
from ciclone_tui.models.size_distribution import Classes

MARKS = {"point": ".", "comma": ","}
# With fewer classes, as from sieves, the table says too little of the curve to cut any up.
_DETAILED = 40
# Shares of the mass above a curve's last size, and a narrow class's ratio. Our judgement.
_MUCH, _MUCH_IF_NARROW, _NARROW = 0.25, 0.1, 1.5
_CERTIFICATE_CLASSES = 10
# A stated median within this ratio of ours shows the unit, since units are 1000 apart.
_SAME_UNIT = 3


def _mesh_series(table: Table, numbers: set[float], doubts: list[Notice]) -> str:
    """By the header, or else the words near it, or else any on the sheet, or else the numbers."""
    anywhere = table.sheet.said & {"tyler", "bs"}
    for said in (table.sizes.said, senses(table.caption), anywhere):
        if len(named := said & MESHES.keys()) == 1:
            return min(named)
        if "other_series" in said and not named:
            raise InputError("psd_other_series")
    openings = [[MESHES[name].get(n) for n in numbers] for name in ("astm", "tyler")]
    if openings[0] != openings[1] and None not in openings[0] + openings[1]:
        doubts.append(notice("psd_mesh_series"))
    return min(MESHES, key=lambda name: len(numbers - MESHES[name].keys()))


def _unit_of(table: Table, doubts: list[Notice], *, airborne: bool) -> str:
    """`airborne` says that an aerosol instrument counted the particles."""
    cells = [cell for cell in table.sizes.cells if cell.kind != "pan"]
    cells = [cell for cell in cells if cell.unit != "in"] or cells
    said = table.sizes.said | senses(table.ends.title if table.ends else "")
    written = [cell.unit for cell in cells if cell.unit]
    numbers = {abs(n) for cell in cells for n in (cell.value, cell.end) if n}
    if len(named := said & UNITS) == 1 and "mesh" not in written:
        return min(named)
    if "mesh" in written or (table.by_mesh and not written):
        return _mesh_series(table, numbers, doubts)
    if written:
        return written[0]
    caption, largest = senses(table.caption), max(numbers, default=0)
    near, sieved = caption & FINE_UNITS, "sieve" in said | caption or table.has_pan
    if (near or UNITS & table.sheet.said) == {"um"} and largest >= 100 and not (sieved or airborne):
        return "um"
    sieved = sieved or (sieve_unit(numbers) == "mm" and min(numbers) < 0.2 and not airborne)
    numbered = "sieve" in said and not numbers <= set(MESHES["astm"].values())
    series = sorted(MESHES, key=lambda name: name not in table.sheet.said)
    signs = (
        (len(near) == 1, min(near, default="")),
        *((numbered and numbers <= MESHES[name].keys(), name) for name in series),
        # Nothing of 100 µm stays in the air to be counted.
        (airborne and largest > 100, "nm"),
        (largest < 0.001, "m"),
        # No sieve is finer than 20 µm, and no dust that a cyclone sees is all below 0.3 µm.
        (largest < (20 if sieved else 0.3), "mm"),
    )
    unit = next((name for shown, name in signs if shown), "um")
    # On a stack of sieves, standard openings prove their unit.
    if sieve_unit(numbers) != unit or not (table.has_pan or said & {"sieve", "retained"}):
        doubts.append(notice("psd_unit_assumed", unit=unit))
    return unit


def _value_meaning(entries: Entries, basis: Basis, given: Values, doubts: list[Notice]) -> str:
    sample = entries.sample
    if (total := sum(sample.column.values)) <= 0:
        raise InputError("psd_no_values")
    meaning, sure = meaning_in_context(sample, basis, entries.low[-1])
    if "values" in given:
        if meaning != given["values"] and meaning in ("number", *DENSITIES) and sure:
            doubts.append(notice("psd_file_says", said=meaning, values_are=given["values"]))
        meaning = given["values"]
    elif basis.weight == "surface":
        raise InputError("psd_by_surface")
    elif given.get("basis") == "mass" and meaning in ("number", "per-class"):
        meaning = "per-class" if sample.meaning.fits else "amounts"
    elif not sure:
        doubts.append(notice("psd_values_assumed", values_are=meaning, total=total))
    if meaning == "per-class":
        if not (whole := whole_of(total)):
            raise InputError("psd_not_100", total=total)
        if abs(total / whole - 1) > 1e-3:
            doubts.append(notice("rescaled", total_pct=100 * total / whole))
    return meaning


def _detailed(classes: Classes, is_curve: bool) -> tuple[Classes, Classes]:
    """With its wide classes cut up; and then with what lies above a short curve shared out."""
    known = classes.refined() if len(classes.mass) >= _DETAILED else classes
    known = known if len(known.mass) <= limits.SIZE_CLASSES else classes
    narrow = known.lower[-1] < _NARROW * known.lower[-2:][0]
    short = is_curve and known.fractions[-1] > (_MUCH_IF_NARROW if narrow else _MUCH)
    finer = known.extended() if short else known
    return known, finer if len(finer.mass) <= limits.SIZE_CLASSES else known


def interpreted(sample: Sample, samples: Sequence[Sample], given: Values) -> Reading:
    """Reads one of the file's `samples`, as the user has chosen and otherwise as it seems."""
    table, basis, doubts = sample.table, basis_of(sample), list(checks.check_cells(sample))
    if len(table.rows) > limits.SIZE_CLASSES:
        raise InputError("psd_too_many_classes", limit=limits.SIZE_CLASSES)
    if "basis" in given:
        basis = basis._replace(weight=given["basis"], guessed=False)
    density = bool(basis.density or sample.is_density)
    unit = given.get("unit") or _unit_of(
        table, doubts, airborne=density and basis.weight == "number"
    )
    entries, written = entries_of(sample, unit, density=density), stated_sizes(sample, samples)
    stated = {
        percent: micrometres(size, own or unit)
        for percent, (size, own) in written.items()
        if (own or unit) not in MESHES
    }
    meaning = _value_meaning(entries, basis, given, doubts)
    doubts += checks.check_extent(sample, meaning, samples)
    if meaning in CUMULATIVE:
        doubts += checks.check_scale(sample)
        centred = "centres" in table.sizes.said and not table.ends
        sizes = given.get("sizes", "centres" if centred else "edges")
        sizes = sizes if sizes == "centres" else "edges"
        classes = cumulative(entries, meaning, sizes, counted=basis.weight == "number")
    elif meaning in DENSITIES:
        sizes = given.get("sizes") or point_meaning(entries)
        classes = from_density(entries, meaning, sizes)
    else:
        sizes = given.get("sizes") or size_meaning(entries, stated, doubts)
        classes = per_class(entries, sizes)
    # Compared as the file has it, since a counter states its median by number.
    ratio = stated[50] / classes.percentile(0.5) if 50 in stated else 0
    if ratio and written[50][1] and notice("psd_unit_assumed", unit=unit) in doubts:
        for other in ("um", "mm", "nm") if unit not in MESHES else ():
            left = ratio * micrometres(1, unit) / micrometres(1, other)
            if abs(math.log(left)) < math.log(_SAME_UNIT):
                return interpreted(sample, samples, given | {"unit": other})
    convertible = meaning in CUMULATIVE + DENSITIES or "basis" in given
    if meaning == "number" or (convertible and basis.weight == "number"):
        classes, stated = classes.by_mass(), {}
        guessed = basis.guessed and "values" not in given
        doubts.append(notice("psd_number_assumed" if guessed else "psd_by_number"))
    elif basis.guessed:
        doubts.append(notice("psd_mass_assumed"))
    # A certificate's few classes say less than its median does.
    if sizes == "edges" and 50 in stated and len(classes.mass) <= _CERTIFICATE_CLASSES:
        classes = classes.through(stated[50], 0.5)
    known, finer = _detailed(classes, meaning in CUMULATIVE)
    doubts += checks.check_result(classes, finer, stated)
    doubts += hidden_rows(table.sheet.raw, {row for row, _ in table.spots(sample.column)})
    titles = (table.sizes.title, sample.column.title)
    chosen = {
        "sample": given.get("sample", 1),
        "unit": unit,
        "sizes": sizes,
        "values": meaning,
        "layout": "rows" if table.turned else "columns",
        "size_column": table.place + 1,
        "value_column": sample.column.place + 1,
        "decimal": next((name for name in MARKS if MARKS[name] == table.sheet.mark), None),
        "diameter": diameter_of(table.sheet, titles, [*entries.low], given, doubts),
    }
    return reading_of(finer, given | chosen, known, classes)._replace(
        warnings=doubts, titles=titles, marks=sample.marks, stated_ratio=ratio
    )
