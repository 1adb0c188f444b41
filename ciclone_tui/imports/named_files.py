"""Opens the files that a study's question names, since a study reads none itself."""

import math
import os
import re
import shlex
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.base.text import printable
from ciclone_tui.files import stored
from ciclone_tui.files.databank import assumptions_in
from ciclone_tui.files.lookup import Places, path_named
from ciclone_tui.files.preferences import typed_path
from ciclone_tui.studies.registry import require_equipment
from ciclone_tui.studies.study import Answer, Files, OpenedFile, Study, how_to_read

if TYPE_CHECKING:
    from ciclone_tui.imports.sizes.reading import Reading

# A size file that has been read: its name, its bytes, and the choices that it was read with.
_Read = tuple[str, bytes, Values]
_RUN_ENDING = stored.ENDINGS["run"]


def _case(name: str, equipment: str, places: Places) -> OpenedFile:
    if name in places.held:
        case, file = places.held[name]
    else:
        file = stored.load(path_named(name, places.databank, places.folder))
        case = stored.case_in(file)
        with in_file(name):
            require_equipment(case, equipment)
    return {"name": name, "content": case, "warnings": assumptions_in(file)}


def _runs(names: Sequence[str], places: Places) -> Iterator[OpenedFile]:
    """Those that are files outside the databank; the study finds the others there."""
    entries = places.databank.paths()
    for name in dict.fromkeys(part.strip() for text in names for part in (text, *text.split(","))):
        path = places.folder / typed_path(name.removesuffix(_RUN_ENDING) + _RUN_ENDING)
        if name not in entries and os.path.isfile(path):  # noqa: PTH113
            yield {"name": name, "content": places.databank.read(path).document, "warnings": []}


def choices_in(words: Sequence[str]) -> Values:
    """The reading choices in words such as `sample=2 sheet=Lot 7`."""
    choices = {}
    for word in filter(None, re.split(r"\s+(?=[\w-]+=)", " ".join(words).strip())):
        key, equals, value = word.partition("=")
        if not equals:
            raise InputError("bad_reading_choice", text=word[:60])
        choices[key.lstrip("-").replace("-", "_")] = value.strip("\"'")
    return choices


def choice_words(choices: Values) -> str:
    return " ".join(f"{key}={value}" for key, value in choices.items())


def _reading(name: str, source: bytes, choices: Values, earlier: list[_Read]) -> "Reading":
    """With no choices of its own, a file is offered those of an earlier one of its layout."""
    from ciclone_tui.imports.sizes.offers import carried_over
    from ciclone_tui.imports.sizes.reader import read_text

    for other, its_source, chosen in reversed(earlier) if not choices else ():
        if carried := carried_over(its_source, chosen, source):
            alike = read_text(source, carried)
            try:
                own = read_text(source, {})
            except InputError:
                offer = notice("psd_read_as_earlier", earlier=other, d50_um=alike.d50_um)
                return alike._replace(warnings=[offer, *alike.warnings])
            offer = notice("psd_same_layout", earlier=other, d50_um=alike.d50_um)
            differs = (own.d50_um, own.aerodynamic) != (alike.d50_um, alike.aerodynamic)
            return own._replace(warnings=[*[offer] * differs, *own.warnings])
    earlier.append((name, source, choices))
    return read_text(source, choices)


def _sizes(
    key: str, question: Values, case: Document, places: Places, earlier: list[_Read]
) -> OpenedFile:
    """The classes as the file has them, in physical diameters, and the table that a case takes."""
    from ciclone_tui.imports.sizes.offers import refusal_view
    from ciclone_tui.imports.sizes.reader import CHOICES, source_of
    from ciclone_tui.imports.sizes.reading import dust_density, particles_of, physical_share

    name, how = question[key], how_to_read(key)
    source = source_of(path := places.folder / typed_path(name))
    try:
        choices = clean_section(CHOICES, choices_in(question.get(how, ())))
        with in_file(path):
            reading = _reading(path.name, source, choices, earlier)
    except InputError as error:
        # The reader's advice names the flags of `psd`, which here are written another way.
        reworded = not error.file or error.code.startswith("psd_")
        refusal = InputError("reading_choice", field=how, reason=str(error)) if reworded else error
        if error.file:
            flag = "--" + how.replace("_", "-")
            refusal.details = refusal_view(
                source,
                choices,
                error,
                lambda cells: printable(shlex.join([flag, choice_words(cells)])),
            )
        raise refusal from None
    density = dust_density(case)
    particles, scale = particles_of(reading, density), physical_share(reading, density)
    lower, upper, mass = zip(*reading.classes, strict=True)
    content = {
        "lower_um": [scale * edge for edge in lower],
        "upper_um": [scale * edge if math.isfinite(edge) else None for edge in upper],
        "mass_pct": list(mass),
        "d50_um": scale * reading.d50_um,
        "particles": particles,
        "read_as": {key: value for key, value in reading.chosen.items() if value is not None},
        "sample": reading.samples[reading.chosen["sample"] - 1] if reading.samples[1:] else "",
    }
    warnings: list[Notice] = [{**item, "among": Path(name).name} for item in reading.warnings]
    if any(seriousness(item) <= Seriousness.DOUBT for item in warnings):
        warnings.append(notice("how_to_read"))
    return {"name": name, "content": cast(Document, content), "warnings": warnings}


def _curve(name: str, places: Places) -> OpenedFile:
    from ciclone_tui.imports.grade_curve import read_curve

    sizes, percents = read_curve(places.folder / typed_path(name))
    content = {"diameter_um": sizes, "efficiency_pct": percents}
    return {"name": name, "content": cast(Document, content), "warnings": []}


def open_named(study: Study[Answer], question: Values, case: Document, places: Places) -> Files:
    """`question` is as typed. `case` is the one that it is about, or empty."""
    files: Files = {}
    earlier: list[_Read] = []
    for key, kind in study.files.items():
        if not question.get(key):
            continue
        if kind == "sizes":
            files[key] = [_sizes(key, question, case, places, earlier)]
        elif kind == "curve":
            files[key] = [_curve(question[key], places)]
        elif kind == "case":
            files[key] = [_case(name, study.equipment, places) for name in question[key]]
        elif runs := list(_runs(question[key], places)):
            files[key] = runs
    return files
