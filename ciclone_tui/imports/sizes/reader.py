"""Reads a size distribution from a file or from pasted text."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.documents import clean_section, in_field
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, distinct, notice
from ciclone_tui.base.text import printable, shorten, unaccented
from ciclone_tui.base.units import to_figures
from ciclone_tui.files import disk
from ciclone_tui.imports.sizes import rivals
from ciclone_tui.imports.sizes.basis import diameter_of
from ciclone_tui.imports.sizes.classes import SIZE_MEANINGS
from ciclone_tui.imports.sizes.finding import Candidate, find_tables, name_of
from ciclone_tui.imports.sizes.interpreting import MARKS, interpreted, marks_of
from ciclone_tui.imports.sizes.laws import PARAMETRIC, from_parameters, from_percentiles
from ciclone_tui.imports.sizes.left_out import cells_left_out, sheets_left_out
from ciclone_tui.imports.sizes.marking import marked_sample, sample_in
from ciclone_tui.imports.sizes.percentiles import Percentiles, find_percentiles, sizes_of
from ciclone_tui.imports.sizes.reading import Marks, Reading, Rival
from ciclone_tui.imports.sizes.reshaping import records_of, with_channels_sized
from ciclone_tui.imports.sizes.samples import sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet, sheets_of
from ciclone_tui.imports.sizes.text_rows import certificate_as_table
from ciclone_tui.imports.sizes.units import SIZE_UNITS
from ciclone_tui.imports.sizes.values import MEANINGS, Sample

__all__ = ["CHOICES", "MARKS", "PARAMETRIC", "Reading", "from_parameters", "read_file", "read_text"]

# A file's bytes, or pasted text.
Source = bytes | str
# The choices that say where the table is.
PLACING = frozenset(
    ("sample", "size_cells", "value_cells", "layout", "size_column", "value_column")
)
# So many samples get their D50 worked out, and so many names fit in a warning.
_SAMPLES_COMPARED, _NAMES_IN_WARNING = 40, 6
# A table with so many sizes says more than any percentiles.
_LONG_TABLE = 12


def _text(key: str, required: bool = False) -> Field:
    return Field(key, kind="text", required=required, worded_as=f"psd_{key}")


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
        _choice("values", (*MEANINGS, "percentiles")),
        _choice("basis", ("mass", "number"), volume="mass"),
        _choice("diameter", ("physical", "aerodynamic")),
        _choice("layout", ("columns", "rows")),
        _count("size_column", 1, limits.IMPORT_CELLS),
        _count("value_column", 1, limits.IMPORT_CELLS),
        _choice("decimal", tuple(MARKS), **{".": "point", ",": "comma"}),
        *map(_text, ("sheet", "size_cells", "value_cells")),
    ),
)
CERTIFICATE = Section("psd_certificate", (_text("certificate", required=True),), required=True)


class _Found(NamedTuple):
    tables: list[Candidate]
    runners_up: list[Candidate]
    samples: list[Sample]
    names: list[str]
    percentiles: list[Percentiles]


# The app reads again at each key; only the last steps depend on most choices.
_sheets = lru_cache(maxsize=3)(sheets_of)


def sheets_in(source: Source, given: Values) -> list[Sheet]:
    """The sheets as the file has them; only the one that is chosen, by name or number, if any."""
    sheets = _sheets(source, MARKS.get(given.get("decimal", "")))
    if not (wanted := unaccented(given.get("sheet", "")).strip()):
        return sheets
    found = [sheet for sheet in sheets if unaccented(sheet.name).strip() == wanted]
    if not (found := found or [s for n, s in enumerate(sheets, start=1) if str(n) == wanted]):
        raise InputError("psd_no_sheet", field="sheet", names=[s.name or "1" for s in sheets[:20]])
    return found[:1]


@lru_cache(maxsize=6)
def _search(sheets: tuple[Sheet, ...], turned: bool | None, place: int | None) -> _Found:
    records = [record for sheet in sheets for record in records_of(with_channels_sized(sheet))]
    tables, runners_up = find_tables(records, turned, place)
    samples = [sample for each in tables for sample in each.samples]
    names = [name_of(sample, len(tables) > 1) for sample in samples]
    return _Found(tables, runners_up, samples, names, find_percentiles(records))


def _found(source: Source, given: Values) -> _Found:
    sheets, index = tuple(sheets_in(source, given)), given.get("sample", 1) - 1
    turned = given["layout"] == "rows" if "layout" in given else None
    place = given["size_column"] - 1 if "size_column" in given else None
    found = _search(sheets, None, None)
    # Choices that only confirm what was found must not renumber the samples.
    table = found.samples[index].table if index < len(found.samples) else None
    if not table or turned not in (None, table.turned) or place not in (None, table.place):
        return _search(sheets, turned, place)
    return found


def _percentiles_win(found: _Found, given: Values) -> bool:
    """They do unless a table is more than the percentiles themselves, or than stray numbers."""
    if "values" in given or given.keys() & PLACING - {"sample"} or not found.percentiles:
        return given.get("values") == "percentiles"
    if not found.tables:
        return True
    table, samples, evidence = best = max(found.tables, key=lambda each: each.evidence)
    figures = {cell for each in found.percentiles for _, cell in each.sizes.values()}
    cells = [*table.sizes.cells, *samples[0].column.cells]
    if evidence.fits and len(table.rows) >= _LONG_TABLE:
        return False
    return (
        3 * sum(cell in figures for cell in cells) >= len(cells)
        or best.lists_percentiles
        or not any(evidence[:3])
    )


def _unplaced(source: Source, given: Values) -> list[Sample]:
    """The samples that are found with no word from the user of where they are."""
    return _found(source, {key: given[key] for key in given.keys() - PLACING}).samples


def sheet_of(source: Source, given: Values) -> Sheet:
    """The sheet that is chosen, or else that of the first table which is found."""
    sheets, names = sheets_in(source, given), [s.table.sheet.name for s in _unplaced(source, given)]
    if not any(sheet.rows for sheet in sheets):
        raise InputError("psd_no_table")
    return next(
        sheet for sheet in sheets if sheet.rows and sheet.name in (names[:1] or [sheet.name])
    )


def _marked(source: Source, given: Values) -> tuple[Sample, list[Sample]]:
    """The marked sample, and some others of its sheet."""
    sheet = sheet_of(source, given)
    found = [s for s in _unplaced(source, given) if s.table.sheet.name == sheet.name][
        :_SAMPLES_COMPARED
    ]
    own = marks_of(found[0]).size_cells if found else ""
    if not (sizes := given.get("size_cells", own).upper()):
        raise InputError("missing", field="size_cells")
    # Numbered channels have their sizes only in the table as it was found.
    sample = marked_sample(
        found[0].table.sheet if sizes == own else sheet, sizes, given.get("value_cells")
    )
    return sample, [s for s in found if not set(marks_of(s).values) & set(marks_of(sample).values)]


def _read_table(source: Source, given: Values, index: int) -> Reading:
    found = _found(source, given)
    sample = found.samples[index]
    table, wanted = sample.table, given.get("value_column", sample.column.place + 1) - 1
    if wanted >= len(table.grid[0]) or wanted == table.place:
        raise InputError("psd_no_values", field="value_column")
    if wanted != sample.column.place:
        sample = sample_in(table, table.column(wanted))
    try:
        return interpreted(sample, found.samples, given | {"sample": index + 1})
    except InputError as error:
        evidence = next(each.evidence for each in found.tables if each.table is table)
        # With nothing to say that this is the table, its faulty cell may be nobody's concern.
        others = sum(table.numbers) > sum(
            table.numbers[table.rows[0] - 1 : table.rows[-1] + 2] or table.numbers
        )
        if error.line and others and not any(evidence[:2]) and "size_column" not in given:
            raise InputError("psd_no_table") from None
        raise


def _read_percentiles(found: Percentiles, given: Values, index: int) -> Reading:
    doubts: list[Notice] = []
    sizes = sizes_of(found, given.get("unit"), doubts)
    diameter = diameter_of(found.sheet, "", list(sizes.values()), given, doubts)
    reading = from_percentiles(sizes, {"sample": index + 1, "diameter": diameter})
    marks = Marks(found.sheet.name, found.spots)
    return reading._replace(warnings=[*doubts, *reading.warnings], marks=marks)


def _samples(source: Source, given: Values) -> tuple[list[str], Callable[[int], Reading]]:
    """The names of the samples, and a function that reads one by its index."""
    if given.keys() & {"size_cells", "value_cells"}:
        sample, beside = _marked(source, given)
        return [sample.column.title], lambda _: interpreted(sample, [sample, *beside], given)
    found = _found(source, given)
    if _percentiles_win(found, given):
        each = found.percentiles
        return [one.name for one in each], lambda n: _read_percentiles(each[n], given, n)
    return found.names, partial(_read_table, source, given)


def read_alone(source: Source, given: Values) -> Reading:
    """The chosen sample, or else the first that can be read; with no word of the others."""
    names, read = _samples(source, given)
    if not names:
        raise InputError("psd_no_table")
    if "sample" in given and not given.keys() & {"size_cells", "value_cells"}:
        if given["sample"] > len(names):
            raise InputError("psd_no_sample", field="sample", count=len(names))
        return read(given["sample"] - 1)
    try:
        return read(0)
    except InputError:
        for index in range(1, len(names)) if "value_column" not in given else ():
            with suppress(InputError):
                reading = read(index)
                skipped = notice("psd_samples_skipped", count=index, sample=index + 1)
                return reading._replace(warnings=[skipped, *reading.warnings])
        raise


def _other_tables(source: Source, given: Values, reading: Reading) -> Iterator[Values]:
    """The choices that would read each table which was a close call."""
    found = _found(source, given)
    of_a_table = "layout" in reading.chosen
    for each in [*([] if of_a_table else found.tables), *found.runners_up][:_NAMES_IN_WARNING]:
        marks = marks_of(each.samples[0])
        # Another column of sizes for the same values, such as their centres, is no other table.
        same = set(marks.values) & set(reading.marks.values) and each.evidence.named
        if (
            marks.size_cells
            and any(each.evidence[:4])
            and not same
            and not set(marks.sizes) & set(reading.marks.sizes)
        ):
            yield given | marks.choices
    if of_a_table:
        sample = found.samples[reading.chosen["sample"] - 1]
        for column, doubtful in sorted_columns(sample.table)[1][:_NAMES_IN_WARNING]:
            if doubtful:
                yield given | {"sample": reading.chosen["sample"], "value_column": column.place + 1}
        if any(item["code"] == "psd_differs" for item in reading.warnings):
            yield given | {"values": "percentiles"}


def _with_other_samples(source: Source, given: Values, reading: Reading) -> Reading:
    names, read = _samples(source, given)
    names = [printable(name) or str(number) for number, name in enumerate(names, start=1)]
    own, medians = reading.chosen["sample"] - 1, list[float | None]()
    others: list[Rival] = []
    for index, name in enumerate(names[: own + _SAMPLES_COMPARED] if names[1:] else ()):
        medians.append(None)
        with suppress(InputError):
            median = read(index).d50_um
            medians[-1] = to_figures(median, 3)
            others += [Rival("sample", given | {"sample": index + 1}, median, name)] * (
                index != own
            )
    reading = reading._replace(samples=names, medians_um=medians)
    if not others or given.keys() & {"sample", "value_column"}:
        return reading
    first = list(enumerate(medians))[own:][:_NAMES_IN_WARNING]
    shown = {f"{n + 1} ({shorten(names[n], 24)})": size for n, size in first}
    doubt = notice("psd_several_samples", count=len(names), name=names[own], d50_um=shown)
    return reading._replace(warnings=[doubt, *reading.warnings], rivals=others)


def _with_what_is_unread(source: Source, given: Values, reading: Reading) -> Reading:
    found, of_a_table = _found(source, given), "layout" in reading.chosen
    tables = [each.table for each in found.tables]
    read = {each.sheet.name for each in (tables if of_a_table else found.percentiles)}
    unread = list(sheets_left_out(sheets_in(source, given), read))
    if of_a_table:
        unread += cells_left_out(found.samples[reading.chosen["sample"] - 1].table, tables)
    doubts, close = [], []
    if not given.keys() & PLACING - {"sample"} and given.get("values") != "percentiles":
        tries = _other_tables(source, given, reading)
        close = rivals.other_tables(tries, partial(read_alone, source), reading)
    for kind in dict.fromkeys(item.kind for item in unread):
        doubtful = [item.name for item in unread if item.doubtful and item.kind == kind]
        if doubtful and (kind == "sheet" or "value_column" not in given):
            doubts.append(notice("psd_left_out", kind=kind, names=doubtful[:_NAMES_IN_WARNING]))
    if close and not doubts:
        doubts.append(notice("psd_other_table", d50_um=[to_figures(r.d50_um, 3) for r in close]))
    return reading._replace(
        left_out=unread,
        warnings=[*doubts, *reading.warnings],
        rivals=[*close, *reading.rivals],
    )


def read_text(source: Source, choices: Values) -> Reading:
    """`choices` are as typed, keyed like CHOICES; what is blank or absent is detected."""
    given = clean_section(CHOICES, choices)
    if len(source) > limits.IMPORT_FILE_BYTES:
        raise InputError("file_too_big", megabytes=limits.IMPORT_FILE_BYTES // limits.MEGABYTE)
    reading = _with_other_samples(source, given, read_alone(source, given))
    if not given.keys() & {"size_cells", "value_cells"}:
        reading = _with_what_is_unread(source, given, reading)
    # A rival is of the same sample, though another choice might make an earlier one readable.
    own = given | ({"sample": reading.chosen["sample"]} if reading.chosen["sample"] > 1 else {})
    meanings = rivals.other_meanings(own, partial(read_alone, source), reading)
    return reading._replace(
        warnings=distinct(reading.warnings), rivals=[*reading.rivals, *meanings]
    )


def source_of(path: Path) -> bytes:
    with in_file(path):
        return disk.read_bytes(path, limits.IMPORT_FILE_BYTES)


def read_file(path: Path, choices: Values) -> Reading:
    choices = clean_section(CHOICES, choices)
    with in_file(path):
        return read_text(source_of(path), choices)


def likeliest_cells(source: Source, given: Values) -> Marks:
    """Those of the table that the choices lead to, though it may have been refused."""
    with suppress(InputError):
        if given.keys() & {"size_cells", "value_cells"}:
            return marks_of(_marked(source, given)[0])
        for sample in _found(source, given).samples[given.get("sample", 1) - 1 :]:
            return marks_of(sample)
    return Marks()


def from_certificate(values: Values) -> Reading:
    """`values` are as typed, keyed like CERTIFICATE."""
    text = clean_section(CERTIFICATE, values)["certificate"]
    with in_field("certificate"):
        if certificate_as_table(text) == text:
            raise InputError("psd_not_a_certificate")
        return read_text(text, {})
