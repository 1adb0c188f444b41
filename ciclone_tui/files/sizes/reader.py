"""Reads a size distribution from a file, from pasted text, or from the parameters of a law."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.text import printable
from ciclone_tui.base.units import to_figures
from ciclone_tui.files import disk
from ciclone_tui.files.sizes import checks
from ciclone_tui.files.sizes.classes import (
    LARGEST_UM,
    SIZE_MEANINGS,
    SMALLEST_UM,
    cumulative,
    entries_of,
    per_class,
    size_meaning,
)
from ciclone_tui.files.sizes.samples import Sample, find_samples, has_pan, name_of, rising_order
from ciclone_tui.files.sizes.sheets import Sheet, sheets_of
from ciclone_tui.files.sizes.stated import stated_sizes
from ciclone_tui.files.sizes.units import SIZE_UNITS, unit_of
from ciclone_tui.files.sizes.values import CUMULATIVE, MEANINGS, meaning_of, said_of, whole_of
from ciclone_tui.files.sizes.words import senses
from ciclone_tui.models.size_distribution import Classes, log_normal, rosin_rammler

MARKS = {"point": ".", "comma": ","}
# With fewer classes, as from sieves, the table says too little of the curve to cut any up.
_DETAILED = 40
_PERCENTILES = (0.1, 0.5, 0.9)


def _choice(key: str, choices: Sequence[str], **aliases: str) -> Field:
    return Field(
        key,
        kind="choice",
        choices=tuple(choices),
        aliases=aliases,
        choice_name=lambda choice: say(f"psd_choice.{choice}"),
        worded_as=f"psd_{key}",
    )


def _count(key: str, low: int, high: int, default: int | None = None) -> Field:
    return Field(key, "", low, high, kind="integer", default=default, worded_as=f"psd_{key}")


CHOICES = Section(
    "psd_choices",
    (
        _count("sample", 1, limits.IMPORT_CELLS),
        _choice("unit", SIZE_UNITS, μm="um"),
        _choice("sizes", SIZE_MEANINGS, centers="centres"),
        _choice("values", MEANINGS),
        _choice("layout", ("columns", "rows")),
        _count("size_column", 1, limits.IMPORT_CELLS),
        _count("value_column", 1, limits.IMPORT_CELLS),
        _choice("decimal", tuple(MARKS), **{".": "point", ",": "comma"}),
    ),
)

PARAMETRIC = Section(
    "psd_law",
    (
        Field("median_um", "µm", 0.01, 1e4, worded_as="psd_median_um"),
        Field("gsd", "", 1.01, 10, worded_as="psd_gsd"),
        Field("d63_um", "µm", 0.01, 1e4, worded_as="psd_d63_um"),
        Field("exponent", "", 0.3, 20, worded_as="psd_exponent"),
        _count("classes", 10, limits.SIZE_CLASSES, default=60),
    ),
    alternatives=(("median_um", "d63_um"), ("gsd", "exponent")),
)
_LAWS = {("median_um", "gsd"): log_normal, ("d63_um", "exponent"): rosin_rammler}


class Reading(NamedTuple):
    diameter_um: list[float]
    mass_pct: list[float]
    d10_um: float
    d50_um: float
    d90_um: float
    samples: list[str]
    # Keyed like CHOICES; for a law, like PARAMETRIC.
    chosen: Values
    warnings: list[Notice]
    # The cumulative curve: sizes in µm, and the percentage below each.
    curve: tuple[list[float], list[float]]
    # The headers of the sizes and of the values.
    titles: tuple[str, str] = ("", "")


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


def _reading(classes: Classes, percentile: Callable[[float], float], **rest: Any) -> Reading:
    sizes, below = classes.passing()
    d10, d50, d90 = (to_figures(percentile(share), 5) for share in _PERCENTILES)
    curve = (sizes.tolist(), (100 * below).tolist())
    return Reading(*_table_of(classes), d10, d50, d90, curve=curve, **rest)


# The app reads again at each key; only the last steps depend on most choices.
@lru_cache(maxsize=2)
def _sheets(source: bytes | str, mark: str | None) -> list[Sheet]:
    return sheets_of(source, mark)


@lru_cache(maxsize=4)
def _samples(
    source: bytes | str, mark: str | None, turned: bool | None, place: int | None
) -> tuple[list[Sample], list[str]]:
    samples = find_samples(_sheets(source, mark), turned, place)
    several = len({sample.table for sample in samples}) > 1
    names = (printable(name_of(sample, several)) for sample in samples)
    return samples, [name or str(number) for number, name in enumerate(names, start=1)]


def _find(source: bytes | str, given: Values) -> tuple[Sample, list[Sample], list[str]]:
    mark, index = MARKS.get(given.get("decimal", "")), given.get("sample", 1) - 1
    turned = given["layout"] == "rows" if "layout" in given else None
    place = given["size_column"] - 1 if "size_column" in given else None
    samples, names = _samples(source, mark, None, None)
    # Choices that only confirm what was found must not renumber the samples.
    found = samples[index].table if index < len(samples) else None
    if not found or turned not in (None, found.turned) or place not in (None, found.place):
        samples, names = _samples(source, mark, turned, place)
    if not samples:
        raise InputError("psd_no_table")
    if index >= len(samples):
        raise InputError("psd_no_sample", field="sample", count=len(samples))
    sample = samples[index]
    table, wanted = sample.table, given.get("value_column", sample.column.place + 1) - 1
    if len(table.rows) > limits.SIZE_CLASSES:
        raise InputError("psd_too_many_classes", limit=limits.SIZE_CLASSES)
    if wanted != sample.column.place:
        if wanted >= len(table.grid[0]) or wanted == table.place:
            raise InputError("psd_no_values", field="value_column")
        column = table.column(wanted)
        meaning = meaning_of(table, column, rising_order(table), has_pan(table))
        sample = Sample(table, column, meaning)
    return sample, samples, names


def _counted(sample: Sample) -> bool:
    """Whether the values count particles, by their header or else by a line of the file."""
    said = said_of(sample.column)
    if "number" in said or said & {"mass", "grams"}:
        return "number" in said
    table = sample.table
    lines = table.grid[: table.rows[0]][-200:]
    texts = (" ".join(row[n].text for n in range(len(row))[:3]) for row in lines)
    own = (f"{row[0].text} {row[sample.column.place].text}" for row in lines)
    return any("by_number" in senses(text) for text in (own if table.turned else texts))


def _value_meaning(sample: Sample, given: Values, doubts: list[Notice]) -> str:
    meaning: str = given.get("values", sample.meaning.name)
    total = sum(cell.value for cell in sample.column.cells)
    if not total:
        raise InputError("psd_no_values")
    if "values" not in given:
        if _counted(sample) and meaning not in CUMULATIVE:
            return "number"
        if not sample.meaning.sure:
            doubts.append(notice("psd_values_assumed", values_are=meaning, total=total))
    if meaning == "per-class":
        if not (whole := whole_of(total)):
            raise InputError("psd_not_100", total=total)
        if abs(total / whole - 1) > 1e-3:
            doubts.append(notice("rescaled", total_pct=100 * total / whole))
    return meaning


def _read(source: bytes | str, choices: Values) -> Reading:
    given = clean_section(CHOICES, choices)
    sample, samples, names = _find(source, given)
    table, doubts = sample.table, list(checks.check_cells(sample))
    if len(samples) > 1 and not given.keys() & {"sample", "value_column"}:
        doubts.append(notice("psd_several_samples", count=len(samples), name=names[0]))
    unit = given.get("unit") or unit_of(table, doubts)
    entries = entries_of(sample, unit)
    stated = stated_sizes(sample, unit, sum(s.table.sheet is table.sheet for s in samples) == 1)
    if sum(s.table.sheet is table.sheet and s.table.rows != table.rows for s in samples):
        stated = {}
    meaning = _value_meaning(sample, given, doubts)
    doubts += checks.check_extent(sample, meaning)
    if meaning in CUMULATIVE:
        doubts += checks.check_scale(sample)
        centred = "centres" in senses(table.sizes.title) and not table.ends
        sizes = given.get("sizes", "centres" if centred else "edges")
        sizes = sizes if sizes == "centres" else "edges"
        classes = cumulative(sample, entries, meaning, sizes)
    else:
        sizes = given.get("sizes") or size_meaning(sample, entries, stated, doubts)
        classes = per_class(sample, entries, sizes)
    if meaning == "number" or (meaning in CUMULATIVE and _counted(sample)):
        classes, stated = classes.by_mass(), {}
        doubts.append(notice("psd_by_number"))
    finer = classes.refined() if len(classes.mass) >= _DETAILED else classes
    finer = finer if len(finer.mass) <= limits.SIZE_CLASSES else classes
    doubts += checks.check_result(classes, finer, stated)
    chosen = {
        "sample": given.get("sample", 1),
        "unit": unit,
        "sizes": sizes,
        "values": meaning,
        "layout": "rows" if table.turned else "columns",
        "size_column": table.place + 1,
        "value_column": sample.column.place + 1,
        "decimal": next((name for name in MARKS if MARKS[name] == table.sheet.mark), None),
    }
    titles = (table.sizes.title, sample.column.title)
    return _reading(
        finer, finer.percentile, samples=names[:], chosen=chosen, warnings=doubts, titles=titles
    )


def read_file(path: Path, choices: Values) -> Reading:
    """`choices` are as typed, keyed like CHOICES; what is blank or absent is detected."""
    choices = clean_section(CHOICES, choices)
    with in_file(path):
        return _read(disk.read_bytes(path, limits.IMPORT_FILE_BYTES), choices)


def read_text(text: str, choices: Values) -> Reading:
    if len(text) > limits.IMPORT_FILE_BYTES:
        raise InputError("file_too_big", megabytes=limits.IMPORT_FILE_BYTES // limits.MEGABYTE)
    return _read(text, choices)


def from_parameters(values: Values) -> Reading:
    """A log-normal or Rosin-Rammler dust, by whichever pair of PARAMETRIC is given."""
    given = {"classes": PARAMETRIC["classes"].default} | clean_section(PARAMETRIC, values)
    keys = next((keys for keys in _LAWS if given.keys() & set(keys)), None)
    if keys is None:
        raise InputError("missing_one_of", field="median_um", keys=["d63_um"])
    for key in keys:
        if key not in given:
            raise InputError("missing", field=key)
    law = _LAWS[keys](*(given[key] for key in keys))
    classes = law.classes(given["classes"])
    sizes = _table_of(classes)[0]
    if sizes[0] < SMALLEST_UM or sizes[-1] > LARGEST_UM:
        raise InputError("psd_too_wide", field=keys[1])
    return _reading(classes, law.percentile, samples=[], chosen=given, warnings=[])
