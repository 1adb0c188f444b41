"""The public library. These names keep working in every later release; no others are promised.

Everything is SI. Any number may be an array, and all broadcast together; particle size is the
last axis, so give `n` designs the shape `(n, 1)`.
"""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.notices import Notice
from ciclone_tui.models.arrangement import size_at
from ciclone_tui.models.cyclone import Array, Cyclone, Dust, Feed, Gas, Geometry, Options, Real
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED

__all__ = [
    "EFFICIENCY_METHODS",
    "PRESSURE_DROP_METHODS",
    "Cyclone",
    "Dust",
    "Feed",
    "Gas",
    "Geometry",
    "NotApplicable",
    "Options",
    "cut_size",
    "efficiency_warnings",
    "grade_efficiency",
    "overall_efficiency",
    "pressure_drop",
    "pressure_drop_warnings",
    "standard_geometry",
]

EFFICIENCY_METHODS = tuple(EFFICIENCY)
PRESSURE_DROP_METHODS = tuple(PRESSURE_DROP)

_Method = TypeVar("_Method", bound=Method)


def _checked(methods: Mapping[str, _Method], name: str, cyclone: Cyclone) -> _Method:
    """The method so named, once the cyclone is known to be possible."""
    g, gas, dust = cyclone.geometry, cyclone.gas, cyclone.dust
    for key, value in (vars(g) | vars(gas) | {"velocity": cyclone.velocity}).items():
        if not np.all(np.isfinite(value) & (value > 0)):
            raise ValueError(f"{key} must be positive and finite")
    rules = {rule: holds for _, rule, holds, _ in g.rules()}
    rules["De < the cone at depth S"] = g.outlet_clears_cone
    rules["dust denser than the gas"] = np.logical_not(dust.density <= gas.density)
    rules["loading >= 0"] = dust.loading >= 0
    if dust.feed:
        rules["fractions that sum to 1"] = np.abs(dust.feed.average(1.0) - 1) < 1e-3
    for rule, holds in rules.items():
        if not np.all(holds):
            raise ValueError(f"impossible input: it needs {rule}")
    for method in methods.values():
        if name in (method.id, *method.aliases):
            return method
    raise ValueError(f"unknown method {name!r}; use one of {', '.join(methods)}")


def standard_geometry(family: str, diameter: ArrayLike) -> Geometry:
    """A standard family's cyclone of this body diameter (m)."""
    if family not in FAMILIES:
        raise ValueError(f"unknown family {family!r}; use one of {', '.join(FAMILIES)}")
    return Geometry(*(ratio * np.asarray(diameter, dtype=float) for ratio in FAMILIES[family]))


def grade_efficiency(cyclone: Cyclone, diameter: ArrayLike, method: str = RECOMMENDED) -> Array:
    """The fraction collected of particles of each diameter (m)."""
    sizes = np.asarray(diameter, dtype=float)
    if not np.all(np.isfinite(sizes) & (sizes > 0)):
        raise ValueError("diameter must be positive and finite")
    return _checked(EFFICIENCY, method, cyclone).grade(cyclone, sizes)


def cut_size(cyclone: Cyclone, method: str = RECOMMENDED) -> Array:
    """The diameter (m) of which half is collected; NaN where the curve never crosses a half."""
    chosen = _checked(EFFICIENCY, method, cyclone)
    return size_at(lambda sizes: chosen.grade(cyclone, sizes))


def overall_efficiency(cyclone: Cyclone, method: str = RECOMMENDED) -> Real:
    """The fraction collected of the dust's feed."""
    chosen, feed = _checked(EFFICIENCY, method, cyclone), cyclone.dust.feed
    if feed is None:
        raise NotApplicable("needs_feed")
    classes = chosen.grade(cyclone, feed.diameters)
    return chosen.overall(cyclone) if chosen.overall else feed.average(classes)


def pressure_drop(cyclone: Cyclone, method: str = RECOMMENDED) -> Array:
    """In Pa."""
    return _checked(PRESSURE_DROP, method, cyclone).heads(cyclone) * cyclone.velocity_head


def efficiency_warnings(cyclone: Cyclone, method: str = RECOMMENDED) -> list[Notice]:
    """For a single design: where it leaves the method's range, as in the JSON output."""
    return _checked(EFFICIENCY, method, cyclone).warnings(cyclone)


def pressure_drop_warnings(cyclone: Cyclone, method: str = RECOMMENDED) -> list[Notice]:
    """For a single design: where it leaves the method's range, as in the JSON output."""
    return _checked(PRESSURE_DROP, method, cyclone).warnings(cyclone)
