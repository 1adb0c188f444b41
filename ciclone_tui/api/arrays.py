"""The models on arrays: each design gets one answer, in SI."""

import math
import warnings
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from ciclone_tui.api.errors import for_a_programmer
from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.case_types import OperationTable
from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.notices import Rule, notices_of
from ciclone_tui.base.units import ATMOSPHERE, from_si, to_si
from ciclone_tui.case.gas_and_dust import gas_of
from ciclone_tui.case.model_inputs import checked_cyclone, read_in_si, require_positive
from ciclone_tui.models.arrangement import size_at
from ciclone_tui.models.columns import designs_shape, with_size_axis
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Gas, Geometry, Real
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED

EFFICIENCY_METHODS = tuple(EFFICIENCY)
PRESSURE_DROP_METHODS = tuple(PRESSURE_DROP)

_Method = TypeVar("_Method", bound=Method)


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
    with for_a_programmer():
        cyclone = checked_cyclone(cyclone)
        _warn_of_celsius(cyclone.gas, stacklevel=3)
        shape = _shape_of(cyclone)
        if shape[-1:] > (1,):
            return np.broadcast_to(rate(with_size_axis(cyclone)), (*shape, 1))[..., 0].copy()
        answer: Array = rate(cyclone) * np.ones(shape if math.prod(shape) > 1 else ())
        return answer


def _warnings(cyclone: Cyclone, method: Method) -> list[Any]:
    with for_a_programmer():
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


def gas(name: str, temperature: ArrayLike, pressure: ArrayLike = ATMOSPHERE) -> Gas:
    """One of a case's gases, at a temperature (K) and an absolute pressure (Pa)."""
    with for_a_programmer():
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
    with for_a_programmer():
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
