"""Cases, studies and size distributions, as the command line has them."""

import copy
import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, cast

from ciclone_tui import asking
from ciclone_tui.api.errors import for_a_programmer
from ciclone_tui.base.case_types import Document, ParticlesTable
from ciclone_tui.base.fields import Section, by_key
from ciclone_tui.base.notices import describe
from ciclone_tui.base.units import from_si
from ciclone_tui.case.gas_and_dust import feed_of
from ciclone_tui.case.model_inputs import read_in_si, require_positive
from ciclone_tui.files import preferences, stored
from ciclone_tui.files.databank import Databank
from ciclone_tui.files.lookup import Places, path_named
from ciclone_tui.models.cyclone import Feed
from ciclone_tui.studies.registry import STUDIES, as_json, checked_case, plain, study_named

_Case = Mapping[str, Any] | str | os.PathLike[str]
_Opened = tuple[Document, stored.Stored | None]

# A case is a plain dict, with no room for the run that it was taken from. So `load_case` notes
# each run here, by its title, and a case of that title is answered as that run's file would be.
_LOADED_RUNS: dict[str, stored.Stored] = {}


def load_case(path_or_name: str | os.PathLike[str]) -> dict[str, Any]:
    """The checked case in a file of ours, or in the shipped example or databank run so named.

    It holds the file's tables under their keys, in the keys' units, and may be changed.
    """
    with for_a_programmer():
        case, file = _opened(path_or_name)
    _LOADED_RUNS.pop(_title_of(case), None)
    if file and file.kind == "run":
        _LOADED_RUNS[_title_of(case)] = copy.deepcopy(file)
    return by_key(case)


def _title_of(case: Mapping[str, Any]) -> str:
    return str(case.get("title") or case.get("geometry"))


def _opened(given: _Case) -> _Opened:
    """The checked case, and the file that it came from."""
    if isinstance(given, Mapping):
        case = checked_case(_as_in_a_file(given))
        return case, _LOADED_RUNS.get(_title_of(case))
    if not isinstance(given, str | os.PathLike):
        raise ValueError("a case is a dict such as load_case gives, a path, or an example's name")
    file = stored.load(path_named(os.fspath(given), _databank()))
    return stored.case_in(file), file


def _as_in_a_file(value: Any) -> Any:
    """NumPy's numbers and arrays, and tuples, as the numbers and lists that a file holds."""
    if isinstance(value, Mapping):
        return {key: _as_in_a_file(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_in_a_file(item) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.tolist() if hasattr(value, "tolist") else value


def calculate(case: Mapping[str, Any]) -> dict[str, Any]:
    """Every method's figures for a cyclone case, as `ciclone calc --format json` gives them."""
    if not isinstance(case, Mapping):
        raise ValueError("calculate takes a case, such as load_case gives")
    return run("calc", case)


def run(study: str, case: Any = None, **question: Any) -> dict[str, Any]:
    """What `ciclone STUDY CASE --format json` gives. The keywords are its flags, with underscores.

    A case is a dict, a path or the name of an example. `alternatives` takes a list of them.
    """
    name = study.removeprefix("databank ").replace("_", "-")
    if name not in STUDIES:
        raise ValueError(f"unknown study {study!r}; use one of {', '.join(STUDIES)}")
    asked = study_named(name)
    question = _as_flags(asked.question, question)
    settings = _as_settings(question.pop("set", None))
    with for_a_programmer():
        held: dict[str, _Opened] = {}
        for key in asked.keys_of_cases:
            question[key], case = _names_of(question.get(key, case), held), None
        if case is None and asked.case == "required":
            raise ValueError(f"{name} needs a case")
        if case is not None and asked.case == "none":
            raise ValueError(f"{name} takes no case")
        if case is None:
            file = asking.default_file(asked)
            document = file.document if file else Document()
        else:
            document, file = _opened(case)
        places = Places(_databank(), held=held)
        if asked.log != "history":
            result = asking.answer(asked, document, question, places, file=file, settings=settings)
            return as_json(result)
        from ciclone_tui.studies.trend.study import points

        # The JSON has every reading, where the result keeps only medians.
        document = asking.with_settings(document, settings)
        history = asking.history_of(document, file, question)
        result = asking.answer(asked, document, {}, places, file=file, history=history)
        every = plain(list(points(history.seconds, history.readings)))
        return as_json(result) | {"readings": every}


def _as_settings(given: Any) -> list[str]:
    """As `--set` takes them. A value of None removes its key."""
    if isinstance(given, Mapping):
        return [f"{key}={'' if value is None else value}" for key, value in given.items()]
    if given is None:
        return []
    settings = (
        list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    )
    if not all(isinstance(item, str) for item in settings):
        raise ValueError('set: give a dict, such as {"temperature_c": 180}')
    return settings


def _as_flags(fields: Section, keywords: Mapping[str, Any]) -> dict[str, Any]:
    """`from_` stands for `from`, and a number will do where a flag takes text."""
    flags = {key.rstrip("_"): _as_in_a_file(value) for key, value in keywords.items()}
    for field in fields.fields:
        value = flags.get(field.key)
        if field.kind == "text" and isinstance(value, int | float):
            flags[field.key] = str(value)
        elif field.kind == "texts" and isinstance(value, list):
            flags[field.key] = [item if isinstance(item, Mapping) else str(item) for item in value]
    return flags


def _names_of(cases: Any, held: dict[str, _Opened]) -> list[str]:
    """A case that is in no file goes into `held`, under its place in the list."""
    if not isinstance(cases, list | tuple):
        raise ValueError("this study takes a list of cases")
    names = []
    for place, case in enumerate(cases, start=1):
        names.append(f"#{place}" if isinstance(case, Mapping) else os.fspath(case))
        if isinstance(case, Mapping):
            held[names[-1]] = _opened(case)
    return names


def read_feed(
    path: str | os.PathLike[str], *, density: float | None = None, **choices: Any
) -> Feed:
    """The size distribution in a text file or a workbook, as `ciclone psd` reads it.

    The keywords are that command's flags. Aerodynamic sizes need the particles' density (kg/m³).
    Each doubt about the reading is a Python warning.
    """
    from ciclone_tui.imports.sizes.reader import read_file
    from ciclone_tui.imports.sizes.reading import particles_of

    with for_a_programmer():
        reading = read_file(Path(path), choices)
        if density is not None:
            require_positive("density", density)
        elif reading.aerodynamic:
            raise ValueError(f"{path}: its sizes are aerodynamic; give density, in kg/m³")
        for doubt in reading.warnings:
            warnings.warn(f"{path}: {describe(doubt)}", stacklevel=2)
        return _feed(particles_of(reading, density))


def log_normal_feed(median: float, gsd: float) -> Feed:
    """A log-normal dust, by its mass median diameter (m) and geometric standard deviation."""
    from ciclone_tui.imports.sizes.reader import PARAMETRIC, from_parameters
    from ciclone_tui.imports.sizes.reading import particles_of

    with for_a_programmer():
        metres = read_in_si(PARAMETRIC["median_um"], median, "median")
        law = {"median_um": from_si(metres, "µm"), "gsd": gsd}
        return _feed(particles_of(from_parameters(_as_in_a_file(law)), None))


def _feed(particles: dict[str, Any]) -> Feed:
    feed = feed_of({"particles": cast(ParticlesTable, particles)})
    assert feed
    return feed


def _databank() -> Databank:
    return Databank(preferences.databank_folder(preferences.load()))
