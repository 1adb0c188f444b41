"""The public library. These names keep working in every later release; no others are promised.

Everything is SI. Any number may be an array, all of them broadcast together, and each design gets
one answer. docs/library.md has examples.
"""

import math
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.messages import speaking
from ciclone_tui.base.notices import notices_of
from ciclone_tui.base.units import ATMOSPHERE, from_si
from ciclone_tui.case.gas_and_dust import gas_of
from ciclone_tui.case.model_inputs import checked_cyclone, read_in_si, require_positive
from ciclone_tui.files import preferences, stored
from ciclone_tui.files.databank import Databank
from ciclone_tui.files.lookup import path_named
from ciclone_tui.models.arrangement import size_at
from ciclone_tui.models.columns import designs_shape, with_size_axis
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Feed, Gas, Geometry, Options, Real
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies import calc
from ciclone_tui.studies.registry import as_json, ask, checked_case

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
    "overall_efficiency",
    "pressure_drop",
    "pressure_drop_warnings",
    "standard_geometry",
]

EFFICIENCY_METHODS = tuple(EFFICIENCY)
PRESSURE_DROP_METHODS = tuple(PRESSURE_DROP)

_Method = TypeVar("_Method", bound=Method)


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
        rules = method.rules(cyclone)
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
        path = path_named(os.fspath(path_or_name), _databank())
        return stored.case_in(stored.load(path))


def _as_in_a_file(value: Any) -> Any:
    """NumPy's numbers and arrays, and tuples, as the numbers and lists that a file holds."""
    if isinstance(value, Mapping):
        return {key: _as_in_a_file(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_in_a_file(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def calculate(case: Mapping[str, Any]) -> dict[str, Any]:
    """Every method's figures for a cyclone case, as `ciclone calc --format json` gives them."""
    with _for_a_programmer():
        if not isinstance(case, Mapping):
            raise ValueError("calculate takes a case, such as load_case gives")
        return as_json(ask(calc.STUDY, checked_case(_as_in_a_file(case)), {}, _databank()))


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
        return gas_of({"operation": operation})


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
