"""Ranges of validity as data, and the warnings for leaving them."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.reals import either

# In the units that the message `quantity.<name>` states.
QUANTITIES: dict[str, Callable[[Cyclone], Real]] = {
    "body_diameter": lambda c: c.geometry.D,
    "outlet_ratio": lambda c: c.geometry.De / c.geometry.D,
    "inlet_height_ratio": lambda c: c.geometry.a / c.geometry.D,
    "inlet_width_ratio": lambda c: c.geometry.b / c.geometry.D,
    "height_ratio": lambda c: c.geometry.H / c.geometry.D,
    "cone_ratio": lambda c: (c.geometry.H - c.geometry.h) / c.geometry.D,
    "dust_outlet_ratio": lambda c: c.geometry.Db / c.geometry.D,
    "outlet_depth_ratio": lambda c: c.geometry.S / c.geometry.H,
    "inlet_area_ratio": lambda c: c.geometry.inlet_area / c.geometry.D**2,
    "velocity": lambda c: c.velocity,
    "loading": lambda c: from_si(c.dust.loading, "g/m³"),
    "temperature": lambda c: c.gas.temperature,
    "reynolds": lambda c: c.reynolds,
    "mothes_friction": lambda c: c.options.mothes_friction,
}

# Dimensions rounded to the millimetre must not fall off the edge of a range.
_SLACK = 1.01


class Range(NamedTuple):
    """Where a method can be believed. `published` is false where the range is our judgement."""

    quantity: str
    low: float = 0.0
    high: float | None = None
    published: bool = False

    def holds(self, cyclone: Cyclone) -> Real:
        """Whether each design is inside the range."""
        value = QUANTITIES[self.quantity](cyclone)
        return (value >= self.low / _SLACK) & (value <= (self.high or np.inf) * _SLACK)


def violations(ranges: Iterable[Range], cyclone: Cyclone) -> Iterator[Rule]:
    """One warning for each range that a design leaves."""
    for limit in ranges:
        value, outside = QUANTITIES[limit.quantity](cyclone), np.logical_not(limit.holds(cyclone))
        found = {"quantity": limit.quantity, "value": np.asarray(value, dtype=float)}
        yield rule("below_range", outside & (value < limit.low), **found, limit=limit.low)
        yield rule("above_range", outside & (value >= limit.low), **found, limit=limit.high)


def extrapolation(ranges: Iterable[Range], cyclone: Cyclone) -> Iterator[Rule]:
    """One warning for all the ranges that a design leaves, since a plant leaves several."""
    beyond = {limit.quantity: either(limit.holds(cyclone), 0, 1) for limit in ranges}
    which = sum(outside * 2**place for place, outside in enumerate(beyond.values()))
    yield rule("extrapolation", which, quantities=lambda own: [q for q in beyond if own(beyond[q])])


# Most authors state no range. These are ours; docs/methods.md gives the reasons.
TURBULENT = Range("reynolds", 2e4)
DILUTE = Range("loading", high=10)
USUAL_VELOCITY = Range("velocity", 5, 30)
USUAL_PROPORTIONS = (
    Range("outlet_ratio", 0.3, 0.65),
    Range("inlet_area_ratio", 0.06, 0.16),
    Range("height_ratio", 2.5, 5.5),
)
ORDINARY_CYCLONE = (TURBULENT, USUAL_VELOCITY, *USUAL_PROPORTIONS)
