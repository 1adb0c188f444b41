"""The public library. These names keep working in every later release; no others are promised.

Everything is SI. Any number may be an array, all of them broadcast together, and each design gets
one answer. docs/library.md has examples.
"""

import copy
import math
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from ciclone_tui import asking
from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.case_types import Document, OperationTable, ParticlesTable
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.fields import Section, by_key
from ciclone_tui.base.messages import speaking
from ciclone_tui.base.notices import Rule, describe, notices_of
from ciclone_tui.base.units import ATMOSPHERE, from_si, to_si
from ciclone_tui.case.gas_and_dust import feed_of, gas_of
from ciclone_tui.case.model_inputs import checked_cyclone, read_in_si, require_positive
from ciclone_tui.files import preferences, stored
from ciclone_tui.files.databank import Databank
from ciclone_tui.files.lookup import Places, path_named
from ciclone_tui.models.arrangement import size_at
from ciclone_tui.models.columns import designs_shape, with_size_axis
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Feed, Gas, Geometry, Options, Real
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.registry import STUDIES, as_json, checked_case, plain, study_named

__all__ = [
    "EFFICIENCY_METHODS",
    "PRESSURE_DROP_METHODS",
    "Cyclone",
    "Dust",
    "Feed",
    "Gas",
    "Geometry",
    "Inlet",
    "NotApplicable",
    "Options",
    "calculate",
    "cut_size",
    "efficiency_warnings",
    "gas",
    "grade_efficiency",
    "load_case",
    "log_normal_feed",
    "overall_efficiency",
    "pressure_drop",
    "pressure_drop_warnings",
    "read_feed",
    "run",
    "standard_geometry",
]

EFFICIENCY_METHODS = tuple(EFFICIENCY)
PRESSURE_DROP_METHODS = tuple(PRESSURE_DROP)

_Method = TypeVar("_Method", bound=Method)
_Case = Mapping[str, Any] | str | os.PathLike[str]

# A case is a plain dict, with no room for the run that it was taken from. So `load_case` notes
# each run here, by its title, and a case of that title is answered as that run's file would be.
_LOADED_RUNS: dict[str, stored.Stored] = {}


@contextmanager
def _for_a_programmer() -> Iterator[None]:
    """Our errors leave in English, and bad input as a ValueError."""
    with speaking("en"):
        try:
            yield
        except InputError as error:
            raise ValueError(str(error)) from None
        except NotApplicable as obstacle:
            obstacle.language = "en"
            raise


def _named(methods: Mapping[str, _Method], name: str) -> _Method:
    for method in methods.values():
        if name in (method.id, *method.aliases):
            return method
    raise ValueError(f"unknown method {name!r}; use one of {', '.join(methods)}")


def _temperature_slips(gas: Gas) -> list[Rule]:
    celsius = from_si(np.asarray(gas.temperature, dtype=float), "°C")
    return list(OPERATION["temperature_c"].slip_rules(celsius))


def _warn_of_celsius(gas: Gas, stacklevel: int) -> None:
    """A gas at 150 K is likelier one at 150 °C."""
    kelvin, usual = np.ravel(gas.temperature), OPERATION["temperature_c"].usual or ()
    for odd in kelvin[kelvin < to_si(min(usual), "°C")][:1]:
        text = (
            f"a gas at {odd:g} K is at {from_si(odd, '°C'):g} °C, which is unusual. "
            f"The library takes SI: {odd:g} °C is {to_si(odd, '°C'):g} K"
        )
        warnings.warn(text, stacklevel=stacklevel + 1)


def _warn_of_a_density_to_a_class(dust: Dust) -> None:
    """As many densities as classes could mean one density to a class, or one to a design."""
    classes = np.shape(dust.feed.diameters)[-1:] if dust.feed else ()
    if classes > (1,) and np.shape(dust.density)[-1:] == classes:
        text = (
            f"{classes[0]} densities with a feed of {classes[0]} classes are rated as "
            f"{classes[0]} designs. To say so, give them the shape ({classes[0]}, 1). For one "
            "density to a class, use grade_efficiency(cyclone, feed.diameters) @ feed.fractions"
        )
        warnings.warn(text, stacklevel=3)


def _shape_of(cyclone: Cyclone) -> tuple[int, ...]:
    """That of the designs. A feed with a row of fractions for each design is a column of them."""
    shape, feed = designs_shape(cyclone), cyclone.dust.feed
    if feed is None or feed.fractions.ndim == 1:
        return shape
    rows = feed.fractions.shape[:-1]
    return np.broadcast_shapes(shape, rows if shape[-1:] > (1,) else (*rows, 1))


def _for_each_design(cyclone: Cyclone, rate: Callable[[Cyclone], Real]) -> Array:
    """The models keep the last axis for particle size. Designs that use it are given one more."""
    with _for_a_programmer():
        cyclone = checked_cyclone(cyclone)
        _warn_of_celsius(cyclone.gas, stacklevel=3)
        shape = _shape_of(cyclone)
        if shape[-1:] > (1,):
            return np.broadcast_to(rate(with_size_axis(cyclone)), (*shape, 1))[..., 0].copy()
        answer: Array = rate(cyclone) * np.ones(shape if math.prod(shape) > 1 else ())
        return answer


def _warnings(cyclone: Cyclone, method: Method) -> list[Any]:
    with _for_a_programmer():
        cyclone = checked_cyclone(cyclone)
        shape = _shape_of(cyclone)
        if shape[-1:] > (1,):
            cyclone, shape = with_size_axis(cyclone), (*shape, 1)
        rules = [*_temperature_slips(cyclone.gas), *method.rules(cyclone)]
    if math.prod(shape) == 1:
        return notices_of(rules)

    def own(row: int, value: Any) -> Any:
        return np.broadcast_to(value, shape).item(row) if hasattr(value, "shape") else value

    return [
        [item.notice_by(partial(own, row)) for item in rules if own(row, item.applies)]
        for row in range(math.prod(shape))
    ]


def load_case(path_or_name: str | os.PathLike[str]) -> dict[str, Any]:
    """The checked case in a file of ours, or in the shipped example or databank run so named.

    It holds the file's tables under their keys, in the keys' units, and may be changed.
    """
    with _for_a_programmer():
        case, file = _opened(path_or_name)
    _LOADED_RUNS.pop(_title_of(case), None)
    if file and file.kind == "run":
        _LOADED_RUNS[_title_of(case)] = copy.deepcopy(file)
    return by_key(case)


def _title_of(case: Mapping[str, Any]) -> str:
    return str(case.get("title") or case.get("geometry"))


def _opened(given: _Case) -> tuple[Document, stored.Stored | None]:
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
    with _for_a_programmer():
        held: dict[str, Document] = {}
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
        if name == "trend":
            document = asking.with_settings(document, settings)
            return _trend(document, question, places, file)
        result = asking.answer(asked, document, question, places, file=file, settings=settings)
        return as_json(asking.with_recent_trend(result, file))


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


def _trend(
    case: Document, question: dict[str, Any], places: Places, file: stored.Stored | None
) -> dict[str, Any]:
    """Its JSON has every reading, where its result keeps only medians."""
    from ciclone_tui.studies.trend.study import points, study_of

    history = asking.history_of(case, file, question)
    result = asking.answer(study_of(history), case, {}, places, file=file)
    return as_json(result) | {"readings": plain(list(points(history.seconds, history.readings)))}


def _names_of(cases: Any, held: dict[str, Document]) -> list[str]:
    """A case that is in no file goes into `held`, under its place in the list."""
    if not isinstance(cases, list | tuple):
        raise ValueError("this study takes a list of cases")
    names = []
    for place, case in enumerate(cases, start=1):
        names.append(f"#{place}" if isinstance(case, Mapping) else os.fspath(case))
        if isinstance(case, Mapping):
            held[names[-1]] = _opened(case)[0]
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

    with _for_a_programmer():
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

    with _for_a_programmer():
        metres = read_in_si(PARAMETRIC["median_um"], median, "median")
        law = {"median_um": from_si(metres, "µm"), "gsd": gsd}
        return _feed(particles_of(from_parameters(_as_in_a_file(law)), None))


def _feed(particles: dict[str, Any]) -> Feed:
    feed = feed_of({"particles": cast(ParticlesTable, particles)})
    assert feed
    return feed


def _databank() -> Databank:
    return Databank(preferences.databank_folder(preferences.load()))


def gas(name: str, temperature: ArrayLike, pressure: ArrayLike = ATMOSPHERE) -> Gas:
    """One of a case's gases, at a temperature (K) and an absolute pressure (Pa)."""
    with _for_a_programmer():
        kelvin = read_in_si(OPERATION["temperature_c"], temperature, "temperature")
        pascals = read_in_si(OPERATION["pressure_kpa"], pressure, "pressure")
        operation = {
            "gas": read_in_si(OPERATION["gas"], name, "name"),
            "temperature_c": from_si(kelvin, "°C"),
            "pressure_kpa": from_si(pascals, "kPa"),
        }
        found = gas_of({"operation": cast(OperationTable, operation)})
    _warn_of_celsius(found, stacklevel=2)
    return found


def standard_geometry(family: str, diameter: ArrayLike) -> Geometry:
    """A standard family's cyclone of this body diameter (m)."""
    if family not in FAMILIES:
        raise ValueError(f"unknown family {family!r}; use one of {', '.join(FAMILIES)}")
    return Geometry(*(ratio * np.asarray(diameter, dtype=float) for ratio in FAMILIES[family]))


def grade_efficiency(cyclone: Cyclone, diameter: ArrayLike, method: str = RECOMMENDED) -> Array:
    """The fraction collected of particles of each diameter (m).

    Designs and diameters broadcast together. Where they cannot, the sizes become a last axis.
    """
    sizes, chosen = np.asarray(diameter, dtype=float), _named(EFFICIENCY, method)
    require_positive("diameter", sizes)
    with _for_a_programmer():
        cyclone = checked_cyclone(cyclone)
        _warn_of_celsius(cyclone.gas, stacklevel=2)
        shape = _shape_of(cyclone)
        if shape[-1:] <= (1,):
            return chosen.grade(cyclone, sizes) * np.ones(shape)
        designs, ones = with_size_axis(cyclone), np.ones((*shape, 1))
        if sizes.shape[-1:] in ((), (1,), shape[-1:]):
            return (chosen.grade(designs, sizes[..., None]) * ones)[..., 0]
        return chosen.grade(designs, sizes) * ones


def cut_size(cyclone: Cyclone, method: str = RECOMMENDED) -> Array:
    """The diameter (m) of which half is collected; NaN where the curve never crosses a half."""
    chosen = _named(EFFICIENCY, method)
    return _for_each_design(cyclone, lambda designs: size_at(partial(chosen.vortex_grade, designs)))


def overall_efficiency(cyclone: Cyclone, method: str = RECOMMENDED) -> Real:
    """The fraction collected of the dust's feed."""
    chosen = _named(EFFICIENCY, method)
    _warn_of_a_density_to_a_class(cyclone.dust)

    def rate(designs: Cyclone) -> Real:
        if (feed := designs.dust.feed) is None:
            raise NotApplicable("needs_feed")
        classes = chosen.grade(designs, feed.diameters)
        return chosen.overall(designs) if chosen.overall else feed.average(classes)

    return _for_each_design(cyclone, rate)


def pressure_drop(cyclone: Cyclone, method: str = RECOMMENDED) -> Array:
    """In Pa."""
    chosen = _named(PRESSURE_DROP, method)
    return _for_each_design(cyclone, lambda designs: chosen.heads(designs) * designs.velocity_head)


def efficiency_warnings(cyclone: Cyclone, method: str = RECOMMENDED) -> list[Any]:
    """Where a design leaves the method's range, as in the JSON; for several, a list for each."""
    return _warnings(cyclone, _named(EFFICIENCY, method))


def pressure_drop_warnings(cyclone: Cyclone, method: str = RECOMMENDED) -> list[Any]:
    """Where a design leaves the method's range, as in the JSON; for several, a list for each."""
    return _warnings(cyclone, _named(PRESSURE_DROP, method))
