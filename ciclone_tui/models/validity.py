"""Ranges of validity as data, and the warnings for leaving them."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.cyclone import Cyclone, Real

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
    "loading": lambda c: c.dust.loading * 1000,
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
        value = np.asarray(QUANTITIES[self.quantity](cyclone))
        return (value >= self.low / _SLACK) & (value <= (self.high or np.inf) * _SLACK)


def violations(ranges: Iterable[Range], cyclone: Cyclone) -> Iterator[Notice]:
    """One warning for each range that a single design leaves."""
    for limit in ranges:
        if not limit.holds(cyclone):
            value = float(QUANTITIES[limit.quantity](cyclone))
            below = value < limit.low
            yield notice(
                "below_range" if below else "above_range",
                quantity=limit.quantity,
                value=value,
                limit=limit.low if below else limit.high,
            )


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
