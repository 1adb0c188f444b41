"""Settles what one sample's sizes and values mean, and makes its classes."""

from collections.abc import Mapping, Sequence

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.sizes import checks
from ciclone_tui.imports.sizes.basis import (
    Basis,
    basis_of,
    by_weight_above,
    is_aerodynamic,
    may_be_counts,
)
from ciclone_tui.imports.sizes.classes import Entry, cumulative, entries_of, per_class, size_meaning
from ciclone_tui.imports.sizes.densities import from_density, point_meaning
from ciclone_tui.imports.sizes.reading import Reading, curve_of, listed, reading_of
from ciclone_tui.imports.sizes.samples import Sample
from ciclone_tui.imports.sizes.stated import stated_sizes
from ciclone_tui.imports.sizes.units import unit_of
from ciclone_tui.imports.sizes.values import CUMULATIVE, DENSITIES, whole_of
from ciclone_tui.imports.sizes.words import senses
from ciclone_tui.models.size_distribution import Classes

MARKS = {"point": ".", "comma": ","}
# With fewer classes, as from sieves, the table says too little of the curve to cut any up.
_DETAILED = 40
# Shares of the mass above a curve's last size, and a narrow class's ratio. Our judgement.
_MUCH, _MUCH_IF_NARROW, _NARROW = 0.25, 0.1, 1.5
_CERTIFICATE_CLASSES = 10


def _detected(sample: Sample, basis: Basis, largest_um: float) -> tuple[str, bool]:
    """What the values are, and whether that is sure."""
    name, fits, sure = sample.meaning
    if name in DENSITIES or (basis.density and not sample.meaning.proven):
        return (name, sure) if name in DENSITIES else (basis.density, True)
    if name in CUMULATIVE:
        return name, sure
    if basis.weight == "number" or may_be_counts(sample, largest_um):
        return "number", basis.weight == "number"
    return ("amounts", True) if not fits and by_weight_above(sample) else (name, sure)


def _value_meaning(
    sample: Sample, basis: Basis, entries: Sequence[Entry], given: Values, doubts: list[Notice]
) -> str:
    total = sum(cell.value for cell in sample.column.cells)
    if not total:
        raise InputError("psd_no_values")
    meaning, sure = _detected(sample, basis, entries[-1].low)
    if "values" in given:
        if meaning != given["values"] and meaning in ("number", *DENSITIES) and sure:
            doubts.append(notice("psd_file_says", said=meaning, values_are=given["values"]))
        meaning = given["values"]
    elif basis.weight == "surface":
        raise InputError("psd_by_surface")
    elif not sure:
        doubts.append(notice("psd_values_assumed", values_are=meaning, total=total))
    if meaning == "per-class":
        if not (whole := whole_of(total)):
            raise InputError("psd_not_100", total=total)
        if abs(total / whole - 1) > 1e-3:
            doubts.append(notice("rescaled", total_pct=100 * total / whole))
    return meaning


def _stated(sample: Sample, samples: Sequence[Sample], unit: str) -> Mapping[int, float]:
    """Nothing where the sheet has several tables, since a figure could be any one's."""
    tables = [other.table for other in samples if other.table.sheet is sample.table.sheet]
    if any(table.rows != sample.table.rows for table in tables):
        return {}
    return stated_sizes(sample, unit, len(tables) == 1)


def _stops_short(classes: Classes) -> bool:
    """Whether too much lies above the last size for one class, or for one as narrow as the last."""
    narrow = len(classes.mass) > 1 and classes.lower[-1] < _NARROW * classes.lower[-2]
    return bool(classes.fractions[-1] > (_MUCH_IF_NARROW if narrow else _MUCH))


def _within_limit(changed: Classes, classes: Classes) -> Classes:
    return changed if len(changed.mass) <= limits.SIZE_CLASSES else classes


def interpreted(sample: Sample, samples: Sequence[Sample], given: Values) -> Reading:
    table, basis, doubts = sample.table, basis_of(sample), list(checks.check_cells(sample))
    if len(table.rows) > limits.SIZE_CLASSES:
        raise InputError("psd_too_many_classes", limit=limits.SIZE_CLASSES)
    airborne = basis.weight == "number" and bool(basis.density or sample.meaning.name in DENSITIES)
    unit = given.get("unit") or unit_of(table, doubts, airborne=airborne)
    entries, stated = entries_of(sample, unit), _stated(sample, samples, unit)
    meaning = _value_meaning(sample, basis, entries, given, doubts)
    doubts += checks.check_extent(sample, meaning)
    if meaning in CUMULATIVE:
        doubts += checks.check_scale(sample)
        centred = "centres" in senses(table.sizes.title) and not table.ends
        sizes = given.get("sizes", "centres" if centred else "edges")
        sizes = sizes if sizes == "centres" else "edges"
        classes = cumulative(sample, entries, meaning, sizes, counted=basis.weight == "number")
    elif meaning in DENSITIES:
        sizes = given.get("sizes") or point_meaning(sample, entries)
        classes = from_density(sample, entries, meaning, sizes)
        doubts += [] if basis.stated else [notice("psd_mass_assumed")]
    else:
        sizes = given.get("sizes") or size_meaning(sample, entries, stated, doubts)
        classes = per_class(sample, entries, sizes)
    if meaning == "number" or (meaning in CUMULATIVE + DENSITIES and basis.weight == "number"):
        classes, stated = classes.by_mass(), {}
        doubts.append(notice("psd_by_number"))
    # A certificate's few classes say less than its median does.
    if sizes == "edges" and 50 in stated and len(classes.mass) <= _CERTIFICATE_CLASSES:
        classes = classes.through(stated[50], 0.5)
    known = _within_limit(classes.refined(), classes) if len(classes.mass) >= _DETAILED else classes
    short = meaning in CUMULATIVE and _stops_short(known)
    finer = _within_limit(known.extended(), known) if short else known
    doubts += checks.check_result(classes, finer, stated)
    diameter = given.get("diameter") or ("aerodynamic" if is_aerodynamic(sample) else "physical")
    chosen = {
        "sample": given.get("sample", 1),
        "unit": unit,
        "sizes": sizes,
        "values": meaning,
        "layout": "rows" if table.turned else "columns",
        "size_column": table.place + 1,
        "value_column": sample.column.place + 1,
        "decimal": next((name for name in MARKS if MARKS[name] == table.sheet.mark), None),
        "diameter": diameter,
    }
    titles = (table.sizes.title, sample.column.title)
    return reading_of(finer, chosen)._replace(
        classes=listed(classes), curve=curve_of(known), warnings=doubts, titles=titles
    )
