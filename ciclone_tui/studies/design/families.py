"""The search across the standard families and the numbers of units, for the diameters that serve.

Diameters are whole steps of a fixed list, so that no design is rounded after it was tested.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.families import FAMILIES
from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies.design.brief import LARGEST, SMALLEST, Brief
from ciclone_tui.studies.design.margins import (
    EASED_BY_SIZE,
    UNRATED,
    as_drawn,
    at_fixed_size,
    least_margin,
    limit_margins,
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
# Beyond the fewest units that serve, only these counts are offered.
_ROUND_COUNTS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 150, 200, 300, 500, 1000)
_COUNTS_LISTED = 3
_NEAR_THE_MOST = 16
# D moves in steps, so near a limit a count may fail although a smaller one serves. Hence every
# count below the first that serves is tried, or this many spread out, and then the nearest.
_COUNTS_AT_ONCE = 100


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


def spans_of(brief: Brief, families: Sequence[str], counts: Sequence[int]) -> Spans:
    shapes = np.repeat([FAMILIES[name] for name in families], len(counts), axis=0)
    return Spans.whole(brief, shapes, np.tile(np.array(counts, dtype=float), len(families)))


def _by_family(spans: Spans) -> list[Steps]:
    """The rows of each family that has any."""
    changes = np.flatnonzero(np.any(np.diff(spans.shapes, axis=0), axis=1)) + 1
    return [rows for rows in np.split(np.arange(len(spans.units)), changes) if len(rows)]


def _first_rows(spans: Spans) -> Steps:
    """The rows to try first: round counts, and each family's least and greatest. With D fixed
    only a few counts may serve, so all are tried."""
    chosen = np.isin(spans.units, _ROUND_COUNTS) | bool(spans.brief.diameter)
    for rows in _by_family(spans):
        chosen[rows[[0, -1]]] = True
    return np.flatnonzero(chosen)


def _diameter_steps(spans: Spans) -> Steps:
    """For each row, the index of its body diameter; −1 where none meets the brief."""
    spans, steps = within_pressure_drop(spans), np.full(len(spans.units), -1)
    left = spans[spans.open]
    steps[spans.open] = last_on_target(left) if spans.brief.targets else most_efficient(left)[0]
    return steps


def _rows_with_fewer_units(
    rows: Steps, steps: Steps, tried: NDArray[np.bool_], *, spread: bool
) -> Steps:
    """One family's untried rows that have fewer units than its best design so far."""
    served = steps[rows] >= 0
    fewer = rows[: np.argmax(served)] if served.any() else rows
    left = fewer[~tried[fewer]]
    return left[:: 1 + len(left) // _COUNTS_AT_ONCE] if spread else left[-_COUNTS_AT_ONCE:]


def feasible_designs(spans: Spans) -> Array:
    """For each family, the design with the fewest units, and the next round counts."""
    spans = within_plain_limits(spans)
    spans = spans[spans.open]
    steps, tried = np.full(len(spans.units), -1), np.zeros(len(spans.units), dtype=bool)
    rungs = _first_rows(spans)
    steps[rungs], tried[rungs] = _diameter_steps(spans[rungs]), True
    for spread in (True, False):
        left = (
            _rows_with_fewer_units(rows, steps, tried, spread=spread) for rows in _by_family(spans)
        )
        pending = np.concatenate([rungs[:0], *left])
        steps[pending], tried[pending] = _diameter_steps(spans[pending]), True
    listed = []
    for rows in _by_family(spans):
        served = rows[steps[rows] >= 0].tolist()
        more = [row for row in served[1:] if row in rungs]
        listed += [*served[:1], *more][:_COUNTS_LISTED]
    chosen = np.array(listed, dtype=np.int64)
    return spans[chosen].designs(steps[chosen])


def within_velocities(brief: Brief, slowest: float, fastest: float) -> Brief:
    """With its velocities narrowed to these. None may be left."""
    velocities = {
        "min_velocity_m_s": max(brief.limits["min_velocity_m_s"], slowest),
        "max_velocity_m_s": min(brief.limits["max_velocity_m_s"], fastest),
    }
    return replace(brief, limits=brief.limits | velocities)


def nearest_to_practice(brief: Brief, designs: Array, families: Sequence[str]) -> Array:
    """Feasible designs that no size makes practical, each at the size that comes nearest."""
    usual, shapes = brief.practice, np.array([FAMILIES[name] for name in families])
    nearest = designs.copy()
    for slowest, fastest in ((usual.fastest_inlet, np.inf), (0, usual.slowest_inlet)):
        spans = Spans.whole(within_velocities(brief, slowest, fastest), shapes, designs[:, 8])
        spans = within_pressure_drop(within_plain_limits(spans))
        if len(rows := np.flatnonzero(spans.open)):
            steps = last_on_target(spans[rows], smallest=not slowest)
            nearest[rows[steps >= 0]] = spans[rows[steps >= 0]].designs(steps[steps >= 0])
    return nearest


def best_within_limits(spans: Spans) -> Array | None:
    """The design that comes nearest to the targets without breaking a limit."""
    spans = within_plain_limits(spans)
    spans = spans[spans.open]
    # The best is seldom far from the most units, but the steps of D decide just where.
    last = [rows[-_NEAR_THE_MOST:] for rows in _by_family(spans)]
    spans = within_pressure_drop(spans[np.unique(np.concatenate([_first_rows(spans), *last]))])
    spans = spans[spans.open]
    steps, found = most_efficient(spans)
    if not np.any(steps >= 0):
        return None
    best = np.argmax(found, keepdims=True)
    return np.asarray(spans[best].designs(steps[best])[0])


def at_allowed_velocities(spans: Spans) -> Spans:
    """The spans at the allowed velocities; all of them, if none can have such a velocity."""
    velocities = {key: value for key, value in spans.brief.limits.items() if "velocity" in key}
    found = within_plain_limits(replace(spans, brief=replace(spans.brief, limits=velocities)))
    return replace(found[found.open], brief=spans.brief) if found.open.any() else spans


def least_outside_limits(spans: Spans) -> Array:
    """Where the limits clash: the design that breaks them least, at an allowed velocity if
    there is one, and of those the nearest to the targets."""
    brief, spans = spans.brief, at_allowed_velocities(spans)
    spans = spans[_first_rows(spans)]
    # The loss grows so fast that the best compromise is the smallest body that it allows.
    edge = within_pressure_drop(spans)
    edge = edge[edge.open]
    designs = np.vstack([spans.designs(spans.samples(12)), edge.designs(edge.low)])
    excess = sum(np.maximum(-found, 0) for found in limit_margins(brief, designs).values())
    # Within a per cent of the least, rounding alone tells designs apart.
    close = designs[excess <= np.min(excess) + 0.01]
    return np.asarray(close[np.argmax(np.minimum(target_margins(brief, close), 0))])


def limits_ahead(brief: Brief, design: Array, counts: Sequence[int]) -> list[str]:
    """The limits that a design would break if it were made to collect more: by a smaller
    body, or by fewer units where the body is fixed."""
    better = design.copy()
    if brief.diameter:
        better[8] -= design[8] > counts[0]
    else:
        better[:8] *= 0.985
    margins = limit_margins(brief, better[None])
    return [key for key, found in margins.items() if UNRATED < found[0] < 0]
