"""Opens the files that a study's question names, since a study reads none itself."""

import math
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import cast

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.files import stored
from ciclone_tui.files.databank import assumptions_in
from ciclone_tui.files.lookup import Places, path_named
from ciclone_tui.files.preferences import typed_path
from ciclone_tui.studies.registry import require_equipment
from ciclone_tui.studies.study import Answer, Files, OpenedFile, Study, how_to_read

_RUN_ENDING = stored.ENDINGS["run"]


def _case(name: str, equipment: str, places: Places) -> OpenedFile:
    if name in places.held:
        return {"name": name, "content": places.held[name], "warnings": []}
    file = stored.load(path_named(name, places.databank, places.folder))
    case = stored.case_in(file)
    with in_file(file.path):
        require_equipment(case, equipment)
    return {"name": name, "content": case, "warnings": assumptions_in(file)}


def _runs(names: Sequence[str], places: Places) -> Iterator[OpenedFile]:
    """Those that are files outside the databank; the study finds the others there."""
    entries = places.databank.paths()
    for name in dict.fromkeys(part.strip() for text in names for part in (text, *text.split(","))):
        path = places.folder / typed_path(name.removesuffix(_RUN_ENDING) + _RUN_ENDING)
        if name not in entries and os.path.isfile(path):  # noqa: PTH113
            yield {"name": name, "content": places.databank.read(path).document, "warnings": []}


def _choices(words: Sequence[str]) -> Values:
    choices = {}
    for word in " ".join(words).split():
        key, equals, value = word.partition("=")
        if not equals:
            raise InputError("bad_reading_choice", text=word[:60])
        choices[key.lstrip("-").replace("-", "_")] = value
    return choices


def _sizes(key: str, question: Values, case: Document, places: Places) -> OpenedFile:
    """The classes as the file has them, in physical diameters, and the table that a case takes."""
    from ciclone_tui.imports.sizes.reader import CHOICES, read_file
    from ciclone_tui.imports.sizes.reading import dust_density, particles_of, physical_share

    name, how = question[key], how_to_read(key)
    try:
        choices = clean_section(CHOICES, _choices(question.get(how, ())))
        reading = read_file(places.folder / typed_path(name), choices)
    except InputError as error:
        # The reader's advice names the flags of `psd`, which here are written another way.
        if not error.file or error.code.startswith("psd_"):
            raise InputError("reading_choice", field=how, reason=str(error)) from None
        raise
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
    return {"name": name, "content": content, "warnings": []}


def open_named(study: Study[Answer], question: Values, case: Document, places: Places) -> Files:
    """`question` is as typed. `case` is the one that it is about, or empty."""
    files: Files = {}
    for key, kind in study.files.items():
        if not question.get(key):
            continue
        if kind == "sizes":
            files[key] = [_sizes(key, question, case, places)]
        elif kind == "curve":
            files[key] = [_curve(question[key], places)]
        elif kind == "case":
            files[key] = [_case(name, study.equipment, places) for name in question[key]]
        elif runs := list(_runs(question[key], places)):
            files[key] = runs
    return files
