"""Reads a size distribution from a file or from pasted text."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path

from ciclone_tui.base import limits
from ciclone_tui.base.documents import clean_section, in_field
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, distinct, notice
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.base.units import to_figures
from ciclone_tui.files import disk
from ciclone_tui.imports.sizes.certificate import CERTIFICATE, as_table
from ciclone_tui.imports.sizes.classes import SIZE_MEANINGS
from ciclone_tui.imports.sizes.finding import find_samples, name_of
from ciclone_tui.imports.sizes.interpreting import MARKS, interpreted
from ciclone_tui.imports.sizes.laws import PARAMETRIC, from_parameters, from_percentiles
from ciclone_tui.imports.sizes.left_out import LeftOut, left_out, sheets_left_out
from ciclone_tui.imports.sizes.percentiles import Percentiles, instead_of_a_table, sizes_of
from ciclone_tui.imports.sizes.reading import Reading
from ciclone_tui.imports.sizes.reshaping import records_of, with_channels_sized
from ciclone_tui.imports.sizes.samples import Sample, has_pan, rising_order
from ciclone_tui.imports.sizes.sheets import Sheet, sheets_of
from ciclone_tui.imports.sizes.units import SIZE_UNITS
from ciclone_tui.imports.sizes.values import MEANINGS, meaning_of

__all__ = ["CHOICES", "MARKS", "PARAMETRIC", "Reading", "from_parameters", "read_file", "read_text"]

# So many samples get their D50 worked out, and so many names fit in a warning.
_SAMPLES_COMPARED, _NAMES_IN_WARNING = 40, 6


def _choice(key: str, choices: Sequence[str], **aliases: str) -> Field:
    return Field(
        key,
        kind="choice",
        choices=tuple(choices),
        aliases=aliases,
        choice_name=lambda choice: say(f"psd_choice.{choice}"),
        worded_as=f"psd_{key}",
    )


def _count(key: str, low: int, high: int) -> Field:
    return Field(key, "", low, high, kind="integer", worded_as=f"psd_{key}")


CHOICES = Section(
    "psd_choices",
    (
        _count("sample", 1, limits.IMPORT_CELLS),
        _choice("unit", SIZE_UNITS, μm="um"),
        _choice("sizes", SIZE_MEANINGS, centers="centres"),
        _choice("values", MEANINGS),
        _choice("diameter", ("physical", "aerodynamic")),
        _choice("layout", ("columns", "rows")),
        _count("size_column", 1, limits.IMPORT_CELLS),
        _count("value_column", 1, limits.IMPORT_CELLS),
        _choice("decimal", tuple(MARKS), **{".": "point", ",": "comma"}),
    ),
)


# The app reads again at each key; only the last steps depend on most choices.
@lru_cache(maxsize=2)
def _sheets(source: bytes | str, mark: str | None) -> list[Sheet]:
    sheets = map(with_channels_sized, sheets_of(source, mark))
    return [record for sheet in sheets for record in records_of(sheet)]


@lru_cache(maxsize=4)
def _samples(
    source: bytes | str, mark: str | None, turned: bool | None, place: int | None
) -> tuple[list[Sample], list[str]]:
    samples = find_samples(_sheets(source, mark), turned, place)
    several = len({sample.table for sample in samples}) > 1
    names = (printable(name_of(sample, several)) for sample in samples)
    return samples, [name or str(number) for number, name in enumerate(names, start=1)]


def _found(source: bytes | str, given: Values) -> tuple[list[Sample], list[str]]:
    mark, index = MARKS.get(given.get("decimal", "")), given.get("sample", 1) - 1
    turned = given["layout"] == "rows" if "layout" in given else None
    place = given["size_column"] - 1 if "size_column" in given else None
    samples, names = _samples(source, mark, None, None)
    # Choices that only confirm what was found must not renumber the samples.
    found = samples[index].table if index < len(samples) else None
    if not found or turned not in (None, found.turned) or place not in (None, found.place):
        return _samples(source, mark, turned, place)
    return samples, names


def _in_column(sample: Sample, wanted: int) -> Sample:
    table = sample.table
    if wanted == sample.column.place:
        return sample
    if wanted >= len(table.grid[0]) or wanted == table.place:
        raise InputError("psd_no_values", field="value_column")
    column = table.column(wanted)
    return Sample(table, column, meaning_of(table, column, rising_order(table), has_pan(table)))


def _index_in(names: Sequence[str], given: Values) -> int:
    index: int = given.get("sample", 1) - 1
    if index >= len(names):
        raise InputError("psd_no_sample", field="sample", count=len(names))
    return index


def _among(
    reading: Reading,
    names: list[str],
    read: Callable[[int], Reading],
    unread: Sequence[LeftOut],
    given: Values,
) -> Reading:
    """With the file's other samples, which `read` gives by their index, and what is `unread`."""

    def median(index: int) -> float | None:
        try:
            return to_figures(read(index).d50_um, 3)
        except InputError:
            return None

    compared = range(min(len(names), _SAMPLES_COMPARED))
    medians = list(map(median, compared)) if len(names) > 1 else []
    doubts: list[Notice] = []
    if medians and not given.keys() & {"sample", "value_column"}:
        first = enumerate(medians[:_NAMES_IN_WARNING])
        shown = {f"{n + 1} ({shorten(names[n], 24)})": size for n, size in first}
        doubts.append(notice("psd_several_samples", count=len(names), name=names[0], d50_um=shown))
    for kind in dict.fromkeys(item.kind for item in unread):
        doubtful = [item.name for item in unread if item.doubtful and item.kind == kind]
        if doubtful and (kind == "sheet" or "value_column" not in given):
            doubts.append(notice("psd_left_out", kind=kind, names=doubtful[:_NAMES_IN_WARNING]))
    doubts += [*reading.warnings, *[notice("psd_aerodynamic")] * reading.aerodynamic]
    return reading._replace(
        samples=names[:], medians_um=medians, left_out=unread, warnings=distinct(doubts)
    )


def _read_percentiles(found: Sequence[Percentiles], sheets: list[Sheet], given: Values) -> Reading:
    def read(index: int) -> Reading:
        doubts: list[Notice] = []
        sizes = sizes_of(found[index], given.get("unit"), doubts)
        diameter = "aerodynamic" if "aerodynamic" in found[index].sheet.said else "physical"
        chosen = {"sample": index + 1, "diameter": given.get("diameter", diameter)}
        reading = from_percentiles(sizes, chosen)
        return reading._replace(warnings=[*doubts, *reading.warnings])

    names = [printable(each.name) or str(number) for number, each in enumerate(found, start=1)]
    unread = list(sheets_left_out(sheets, [each.sheet for each in found]))
    return _among(read(_index_in(names, given)), names, read, unread, given)


def _read(source: bytes | str, choices: Values) -> Reading:
    given = clean_section(CHOICES, choices)
    sheets = _sheets(source, MARKS.get(given.get("decimal", "")))
    samples, names = _found(source, given)
    of_a_table = given.keys() & {"size_column", "value_column", "values", "layout"}
    if not of_a_table and (found := instead_of_a_table(sheets, samples)):
        return _read_percentiles(found, sheets, given)
    if not samples:
        raise InputError("psd_no_table")
    sample = samples[_index_in(names, given)]
    sample = _in_column(sample, given.get("value_column", sample.column.place + 1) - 1)
    return _among(
        interpreted(sample, samples, given),
        names,
        lambda index: interpreted(samples[index], samples, given),
        left_out(sheets, samples, sample),
        given,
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


def from_certificate(values: Values) -> Reading:
    """`values` are as typed, keyed like CERTIFICATE."""
    text = clean_section(CERTIFICATE, values)["certificate"]
    with in_field("certificate"):
        if as_table(text) == text:
            raise InputError("psd_not_a_certificate")
        return _read(text, {})
