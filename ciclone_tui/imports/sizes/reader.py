"""Reads a size distribution from a file or from pasted text."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from pathlib import Path

from ciclone_tui.base import limits
from ciclone_tui.base.documents import clean_section, in_field
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import distinct, notice
from ciclone_tui.base.text import printable, shorten, unaccented
from ciclone_tui.base.units import to_figures
from ciclone_tui.files import disk
from ciclone_tui.imports.sizes.classes import SIZE_MEANINGS
from ciclone_tui.imports.sizes.finding import search
from ciclone_tui.imports.sizes.interpreting import MARKS, interpreted
from ciclone_tui.imports.sizes.laws import PARAMETRIC, from_parameters
from ciclone_tui.imports.sizes.marking import marked_sample, sample_in
from ciclone_tui.imports.sizes.percentiles import read_percentiles
from ciclone_tui.imports.sizes.reading import Reading, Rival
from ciclone_tui.imports.sizes.rivals import differing, left_out, other_meanings
from ciclone_tui.imports.sizes.samples import name_of, sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet, sheets_of
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.text_rows import certificate_as_table
from ciclone_tui.imports.sizes.units import SIZE_UNITS
from ciclone_tui.imports.sizes.values import MEANINGS, Sample

__all__ = ["CHOICES", "MARKS", "PARAMETRIC", "Reading", "from_parameters", "read_file", "read_text"]

# A file's bytes, or pasted text.
Source = bytes | str
# The choices that say where the table is.
PLACING = {"sample", "size_cells", "value_cells", "layout", "size_column", "value_column"}
# So many samples get their D50 worked out, and so many names fit in a warning.
_COMPARED, _NAMED = 40, 6


def _text(key: str, required: bool = False) -> Field:
    return Field(key, kind="text", required=required, worded_as=f"psd_{key}")


def _choice(key: str, choices: Sequence[str], names: str = "psd_choice", **aliases: str) -> Field:
    field = Field(key, kind="choice", choices=tuple(choices), aliases=aliases)
    return field._replace(worded_as=f"psd_{key}", choice_name=lambda it: say(f"{names}.{it}"))


def _count(key: str, low: int, high: int) -> Field:
    return Field(key, "", low, high, kind="integer", worded_as=f"psd_{key}")


CHOICES = Section(
    "psd_choices",
    (
        _count("sample", 1, limits.IMPORT_CELLS),
        _choice("unit", SIZE_UNITS, μm="um"),
        _choice("sizes", SIZE_MEANINGS, centers="centres"),
        _choice("values", (*MEANINGS, "percentiles")),
        _choice("basis", ("mass", "number"), "psd_basis", volume="mass"),
        _choice("diameter", ("physical", "aerodynamic")),
        _choice("layout", ("columns", "rows")),
        _count("size_column", 1, limits.IMPORT_CELLS),
        _count("value_column", 1, limits.IMPORT_CELLS),
        _choice("decimal", tuple(MARKS), **{".": "point", ",": "comma"}),
        *map(_text, ("sheet", "size_cells", "value_cells")),
    ),
)
CERTIFICATE = Section("psd_certificate", (_text("certificate", required=True),), required=True)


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


class Reader:
    """One file under one set of choices, which have been cleaned."""

    def __init__(self, source: Source, given: Values) -> None:
        self.source, self.given, self.index = source, given, given.get("sample", 1) - 1
        self.marked = bool(given.keys() & {"size_cells", "value_cells"})
        self.placed = bool(given.keys() & PLACING - {"sample"})
        self.sheets = tuple(sheets_in(source, given))
        self.found = search(self.sheets, None, None)
        turned = given["layout"] == "rows" if "layout" in given else None
        place = given["size_column"] - 1 if "size_column" in given else None
        # Choices that only confirm what was found must not renumber the samples.
        own = [sample.table for sample in self.found.samples[self.index :][:1]]
        if not any(turned in (None, t.turned) and place in (None, t.place) for t in own):
            self.found = self.found if self.marked else search(self.sheets, turned, place)

    @cached_property
    def sheet(self) -> Sheet:
        """The sheet that is chosen, or else that of the first table which is found."""
        name = self.found.samples[0].table.sheet.name if self.found.samples else None
        return next((s for s in self.sheets if s.rows and name in (None, s.name)), Sheet("", []))

    @cached_property
    def samples(self) -> list[Sample]:
        """Where cells are marked, their sample comes first, and then the others."""
        if not self.marked:
            return self.found.samples
        found = self.found.samples[:_COMPARED]
        own = found[0].marks.size_cells if found else ""
        if not (sizes := self.given.get("size_cells", own).upper()):
            raise InputError("missing", field="size_cells")
        # Numbered channels have their sizes only in the table as it was found.
        sheet = found[0].table.sheet.upright if sizes == own else self.sheet
        sample = marked_sample(sheet, sizes, self.given.get("value_cells"))
        cells = set(sample.marks.values)
        return [sample, *(other for other in found if cells.isdisjoint(other.marks.values))]

    @cached_property
    def by_percentiles(self) -> bool:
        """They are read unless a table has evidence, and is more than a list of percentiles."""
        if "values" in self.given or self.placed or not self.found.percentiles:
            return self.given.get("values") == "percentiles" and not self.marked
        if not self.found.tables:
            return True
        table, _, evidence = best = max(self.found.tables, key=lambda each: each.evidence)
        sound = table.headed or (evidence.fits and any(evidence[:3]) and table.ordered)
        return best.lists_percentiles or self._is_a_record(table) or not sound

    def _is_a_record(self, table: Table) -> bool:
        """Whether its sizes are only one of the lines that each state a sample's percentiles."""
        lines = {each.spots[0][0] for each in self.found.percentiles}
        return table.turned and len(lines) > 1 and table.place in lines

    @cached_property
    def names(self) -> list[str]:
        if self.by_percentiles:
            return [each.name for each in self.found.percentiles]
        several = len(self.found.tables) > 1
        return [name_of(sample, several) for sample in self.samples[: 1 if self.marked else None]]

    def read(self, index: int) -> Reading:
        given = self.given | {"sample": index + 1}
        if self.by_percentiles:
            return read_percentiles(self.found.percentiles[index], given)
        sample = self.samples[index]
        if "value_column" in given and not self.marked:
            table, wanted = sample.table, given["value_column"] - 1
            if wanted >= table.sheet.width or wanted == table.place:
                raise InputError("psd_no_values", field="value_column")
            sample = sample_in(table, table.column(wanted))
        return interpreted(sample, self.samples, given)

    def first(self) -> Reading:
        """The chosen sample, or else the first that can be read; with no word of the others."""
        if not (self.found.percentiles if self.by_percentiles else self.samples):
            raise InputError("psd_no_table")
        if self.marked:
            return self.read(0)
        if self.index >= len(self.names):
            raise InputError("psd_no_sample", field="sample", count=len(self.names))
        try:
            return self.read(self.index)
        except InputError:
            if self.given.keys() & PLACING:
                raise
            # With nothing to say that this is the table, its faults may be nobody's concern.
            if not self.by_percentiles and all(each.is_stray for each in self.found.tables):
                raise InputError("psd_no_table") from None
            for index in range(1, len(self.names)):
                with suppress(InputError):
                    reading = self.read(index)
                    skipped = notice("psd_samples_skipped", count=index, sample=index + 1)
                    return reading._replace(warnings=[skipped, *reading.warnings])
            raise

    def _other_tables(self, reading: Reading) -> Iterator[Values]:
        """The choices that would read each table which was a close call."""
        close = [*self.found.tables * self.by_percentiles, *self.found.runners_up]
        for each in (it for it in close[:_NAMED] if not self._is_a_record(it.table)):
            marks, own = each.samples[0].marks, reading.marks
            # Another column of sizes for the same values, such as their centres, is no other table.
            cells = set(marks.sizes + marks.values if each.evidence.named else marks.sizes)
            if any(each.evidence[:4]) and cells.isdisjoint(own.sizes + own.values):
                yield self.given | marks.choices
        if not self.by_percentiles:
            number = reading.chosen["sample"]
            for column, doubtful in sorted_columns(self.samples[number - 1].table)[1][:_NAMED]:
                if doubtful:
                    yield self.given | {"sample": number, "value_column": column.place + 1}
            if any(item["code"] == "psd_differs" for item in reading.warnings):
                yield self.given | {"values": "percentiles"}

    def _with_other_samples(self, reading: Reading) -> Reading:
        names = [printable(name) or str(number) for number, name in enumerate(self.names, start=1)]
        own, medians, others = reading.chosen["sample"] - 1, list[float | None](), []
        for index, name in enumerate(names[: own + _COMPARED] if names[1:] else ()):
            medians.append(None)
            with suppress(InputError):
                medians[-1] = to_figures(median := self.read(index).d50_um, 3)
                if index != own:
                    others.append(Rival("sample", self.given | {"sample": index + 1}, median, name))
        reading = reading._replace(samples=names, medians_um=medians)
        if not others or self.given.keys() & {"sample", "value_column"}:
            return reading
        first = list(enumerate(medians))[own:][:_NAMED]
        shown = {f"{n + 1} ({shorten(names[n], 24)})": size for n, size in first}
        doubt = notice("psd_several_samples", count=len(names), name=names[own], d50_um=shown)
        return reading._replace(warnings=[doubt, *reading.warnings], rivals=others)

    def whole(self) -> Reading:
        """The reading, with the file's other samples, what was not read, and the rivals."""
        reading, given = self._with_other_samples(self.first()), self.given
        number, doubts, close = reading.chosen["sample"], [], []
        tables = [each.table for each in self.found.tables]
        read = {it.sheet.name for it in (self.found.percentiles if self.by_percentiles else tables)}
        table = None if self.marked or self.by_percentiles else self.samples[number - 1].table
        others = [sheet for sheet in self.sheets if sheet.name not in read and not self.marked]
        unread = list(left_out(others, table, tables))
        for kind in dict.fromkeys(item.kind for item in unread):
            names = [item.name for item in unread if item.doubtful and item.kind == kind]
            if names and (kind == "sheet" or "value_column" not in given):
                doubts.append(notice("psd_left_out", kind=kind, names=names[:_NAMED]))

        def read_with(choices: Values) -> Reading:
            return Reader(self.source, {"sample": number} | choices).first()

        if not self.placed and given.get("values") != "percentiles":
            close = list(differing("table", self._other_tables(reading), read_with, reading))
        if close and not doubts:
            doubts = [notice("psd_other_table", d50_um=[to_figures(r.d50_um, 3) for r in close])]
        # A rival is of the same sample, though its choice might make an earlier one readable.
        given = given | {"sample": number} if number > 1 else given
        rivals = [*close, *reading.rivals, *other_meanings(given, read_with, reading)]
        warnings = distinct([*doubts, *reading.warnings])
        return reading._replace(left_out=unread, warnings=warnings, rivals=rivals)


def read_text(source: Source, choices: Values) -> Reading:
    """`choices` are as typed, keyed like CHOICES; what is blank or absent is detected."""
    if len(source) > limits.IMPORT_FILE_BYTES:
        raise InputError("file_too_big", megabytes=limits.IMPORT_FILE_BYTES // limits.MEGABYTE)
    return Reader(source, clean_section(CHOICES, choices)).whole()


def source_of(path: Path) -> bytes:
    with in_file(path):
        return disk.read_bytes(path, limits.IMPORT_FILE_BYTES)


def read_file(path: Path, choices: Values) -> Reading:
    choices = clean_section(CHOICES, choices)
    with in_file(path):
        return read_text(source_of(path), choices)


def from_certificate(values: Values) -> Reading:
    """`values` are as typed, keyed like CERTIFICATE."""
    text = clean_section(CERTIFICATE, values)["certificate"]
    with in_field("certificate"):
        if certificate_as_table(text) == text:
            raise InputError("psd_not_a_certificate")
        return read_text(text, {})
