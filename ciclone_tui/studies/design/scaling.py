"""Scales given shapes: for each shape and number of units, the body diameters that serve.

Diameters are whole steps of a fixed list, so that no design is rounded after it was tested.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies.design.brief import LARGEST, SMALLEST, Brief
from ciclone_tui.studies.design.margins import (
    EASED_BY_SIZE,
    UNRATED,
    as_drawn,
    at_fixed_size,
    least_margin,
    plain_margins,
    pressure_margins,
    target_margins,
)

Steps: TypeAlias = NDArray[np.int64]
Test: TypeAlias = Callable[[Brief, Array], Array]

# Three figures, and never coarser than a millimetre.
_DIAMETERS = np.concatenate(
    [
        np.arange(round(SMALLEST * 1e5), 1000) / 1e5,
        np.arange(100, 1000) / 1e4,
        np.arange(100, LARGEST * 1000 + 1) / 1e3,
    ]
)
# Efficiency need not fall steadily as the body grows, so each span is sampled before it is split.
_SAMPLES = 6


@dataclass(frozen=True, eq=False)
class Spans:
    """Row by row: a shape, a number of units, and the steps of D from `low` to `high`."""

    brief: Brief
    shapes: Array
    units: Array
    low: Steps
    high: Steps

    @classmethod
    def whole(cls, brief: Brief, shapes: Array, units: Array) -> "Spans":
        low = np.zeros(len(units), dtype=np.int64)
        return cls(brief, shapes, units, low, low + (0 if brief.is_sized else len(_DIAMETERS) - 1))

    def __getitem__(self, rows: Steps | NDArray[np.bool_]) -> "Spans":
        parts = (self.shapes[rows], self.units[rows], self.low[rows], self.high[rows])
        return Spans(self.brief, *parts)

    @property
    def open(self) -> NDArray[np.bool_]:
        return self.low <= self.high

    def designs(self, steps: Steps) -> Array:
        """One design for each step, row after row. `steps` may have several columns."""
        each = steps.shape[1] if steps.ndim > 1 else 1
        shapes, units = np.repeat(self.shapes, each, axis=0), np.repeat(self.units, each)
        if self.brief.is_sized:
            return at_fixed_size(self.brief, shapes, units)
        return as_drawn(_DIAMETERS[steps.ravel()], shapes, units)

    def tested(self, test: Test, steps: Steps) -> Array:
        return test(self.brief, self.designs(steps)).reshape(steps.shape)

    def samples(self, count: int) -> Steps:
        """Steps across each span, evenly in ln D."""
        shares = np.linspace(0, 1, 1 if self.brief.is_sized else count)
        return _between(self.low[:, None], self.high[:, None], shares)


def _between(start: Steps, end: Steps, share: Array) -> Steps:
    diameter = _DIAMETERS[start] * (_DIAMETERS[end] / _DIAMETERS[start]) ** share
    return np.searchsorted(_DIAMETERS, diameter * (1 - 1e-9))


def _last_passing_step(spans: Spans, test: Test, steps: Steps, margins: Array) -> Steps:
    """The last step that passes, going from the first column of `steps` towards the second,
    which fails. Margins are nearly straight in ln D, so interpolation lands beside the edge;
    the midpoint is tried too, for when they are not."""
    steps, margins = steps.copy(), margins.copy()
    while len(rows := np.flatnonzero(np.abs(steps[:, 0] - steps[:, 1]) > 1)):
        (good, bad), (spare, lack) = steps[rows].T, margins[rows].T
        guess = _between(good, bad, spare / (spare - lack))
        away = np.abs(np.column_stack([guess - 1, guess, (good + bad) // 2]) - good[:, None])
        away = np.sort(np.clip(away, 1, np.abs(bad - good)[:, None] - 1), axis=1)
        tried = good[:, None] + np.sign(bad - good)[:, None] * away
        found = np.column_stack([spare, spans[rows].tested(test, tried), lack])
        ends = np.argmax(found < 0, axis=1)[:, None] + np.array([-1, 0])
        steps[rows] = np.take_along_axis(np.column_stack([good, tried, bad]), ends, axis=1)
        margins[rows] = np.take_along_axis(found, ends, axis=1)
    return steps[:, 0]


def _trimmed(spans: Spans, test: Test, *, small_end: bool) -> Spans:
    """Each span of diameters cut to the part that passes `test`; empty if none does."""
    rows = np.flatnonzero(spans.open)
    low, high = spans.low.copy(), spans.high.copy()
    steps = np.column_stack([high, low] if small_end else [low, high])[rows]
    margins = spans[rows].tested(test, steps)
    split = (margins[:, 0] >= 0) & (margins[:, 1] < 0)
    edges = _last_passing_step(spans[rows[split]], test, steps[split], margins[split])
    (low if small_end else high)[rows[split]] = edges
    high[rows[margins.max(axis=1) < 0]] = -1
    return replace(spans, low=low, high=high)


def _least_plain_margin(eased: bool, brief: Brief, designs: Array) -> Array:
    margins = plain_margins(brief, designs)
    return least_margin({key: margins[key] for key in margins if (key in EASED_BY_SIZE) == eased})


def within_plain_limits(spans: Spans) -> Spans:
    spans = _trimmed(spans, partial(_least_plain_margin, True), small_end=True)
    return _trimmed(spans, partial(_least_plain_margin, False), small_end=False)


def within_pressure_drop(spans: Spans) -> Spans:
    if "max_pa" not in spans.brief.limits:
        return spans
    return _trimmed(spans, pressure_margins, small_end=True)


def last_on_target(spans: Spans, *, smallest: bool = False) -> Steps:
    """The largest body of each open span that meets the targets, or the smallest; −1 where none
    does."""
    steps = spans.samples(_SAMPLES)[:, :: -1 if smallest else 1]
    found, last = spans.tested(target_margins, steps), steps.shape[1] - 1
    passing = last - np.argmax(found[:, ::-1] >= 0, axis=1)
    ends = np.column_stack([passing, np.minimum(passing + 1, last)])
    steps, found = np.take_along_axis(steps, ends, 1), np.take_along_axis(found, ends, 1)
    met = found[:, 0] >= 0
    chosen = np.full(len(met), -1)
    chosen[met] = _last_passing_step(spans[met], target_margins, steps[met], found[met])
    return chosen


def most_efficient(spans: Spans) -> tuple[Steps, Array]:
    """The best body of each open span, −1 where none can be rated, and its target margin."""
    steps = spans.samples(_SAMPLES)
    found = spans.tested(target_margins, steps)
    rows, best = np.arange(len(steps)), np.argmax(found, axis=1)
    return np.where(found[rows, best] > UNRATED, steps[rows, best], -1), found[rows, best]
