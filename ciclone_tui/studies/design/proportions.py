"""The search for free proportions: differential evolution, one population per pressure drop.

The genes are the seven dimensions over D. D itself is no gene: each shape is scaled to the
smallest body that its pressure drop and the limits allow.
"""

from dataclasses import dataclass, replace

import numpy as np

from ciclone_tui.base.families import FAMILIES
from ciclone_tui.models.cyclone import Array, Feed
from ciclone_tui.models.validity import QUANTITIES
from ciclone_tui.studies.design.brief import LARGEST, SMALLEST, Brief
from ciclone_tui.studies.design.margins import (
    UNRATED,
    as_drawn,
    at_fixed_size,
    margin,
    plain_margins,
    pressure_drops_of,
    rounded_dimension,
    target_margins,
)
from ciclone_tui.studies.study import Progress

# Our judgement of what can be built, over D: a little beyond what the five families span.
BOUNDS = {
    "De": (0.3, 0.6),
    "a": (0.35, 0.75),
    "b": (0.15, 0.3),
    "S": (0.35, 1.0),
    "h": (1.0, 2.5),
    "H": (3.0, 5.0),
    "Db": (0.25, 0.5),
}
# Over D. It keeps the cone's wall within 15° of the vertical, so that dust slides.
LEAST_CONE = 1.5

_LOW, _HIGH = np.array(list(BOUNDS.values())).T
_MEMBERS, _GENERATIONS = 30, 50
_SEARCH_CLASSES = 16
# Each body is made this much larger than its limits need, to survive rounding.
_SPARE = 1.0004
# Less than a range's own slack, and enough for a rounded dimension that sits on its end.
_RANGE_SLACK = 0.003


def buildable(genes: Array) -> Array:
    """The shapes moved inside the bounds, with b ≤ (D − De)/2, a ≤ S, Db ≤ De and a steep cone."""
    outlet, a, b, depth, h, height, tip = np.clip(genes, _LOW, _HIGH).T
    b, depth = np.minimum(b, (1 - outlet) / 2), np.maximum(depth, a)
    h, tip = np.minimum(h, height - LEAST_CONE), np.minimum(tip, outlet)
    return np.column_stack([outlet, a, b, depth, h, height, tip])


def range_margins(brief: Brief, designs: Array) -> dict[tuple[str, bool], Array]:
    """For each end (quantity, whether the upper) of the two methods' ranges. Those that no
    design can change, such as the dust's loading, are left to the warnings."""
    unit = brief.case_with(designs).plant.unit(brief.index)
    margins: dict[tuple[str, bool], Array] = {}
    for limit in (*brief.efficiency.ranges, *brief.pressure_drop.ranges):
        value = QUANTITIES[limit.quantity](unit)
        if not np.ndim(value) or limit.quantity in brief.waived:
            continue
        for upper, end in ((False, limit.low), (True, limit.high)):
            if end:
                found = margin("", end, value) * (1 if upper else -1) + _RANGE_SLACK
                key = (limit.quantity, upper)
                margins[key] = np.minimum(found, margins.get(key, np.inf))
    return margins


def ranges_of_size_left(brief: Brief, standard: Array) -> tuple[str, ...]:
    """The ranges of size that all these standard designs leave. The duty sets a cyclone's size:
    to force it into such a range would only deform the shape."""
    margins = range_margins(brief, standard)
    left = {quantity for (quantity, _), found in margins.items() if np.all(found < 0)}
    return tuple(quantity for quantity in ("body_diameter", "reynolds") if quantity in left)


def _with_merged_classes(brief: Brief) -> Brief:
    """Neighbouring size classes merged: enough to rank shapes, and much quicker."""
    feed = brief.plant.dust.feed
    if feed is None or len(feed.diameters) <= _SEARCH_CLASSES:
        return brief
    # Finer classes where the dust escapes: the bins are even in the root of the mass below.
    order = np.argsort(feed.diameters)
    sizes, shares = np.log(feed.diameters[order]), feed.fractions[order]
    bins = (np.sqrt(np.cumsum(shares) - shares / 2) * _SEARCH_CLASSES).astype(int)
    mass, moment = np.bincount(bins, shares), np.bincount(bins, shares * sizes)
    merged = Feed(np.exp(moment[mass > 0] / mass[mass > 0]), mass[mass > 0].astype(float))
    plant = replace(brief.plant, dust=replace(brief.plant.dust, feed=merged))
    return replace(brief, duty=brief.duty._replace(plant=plant))


@dataclass(frozen=True, eq=False)
class _Problem:
    brief: Brief
    units: int
    allowed_pa: Array  # for each member
    other_pa: float  # roughly what the other stages lose

    def _bare_margins(self, designs: Array) -> Array:
        found = (plain_margins(self.brief, designs), range_margins(self.brief, designs))
        return np.array([*found[0].values(), *found[1].values()])

    def scaled(self, genes: Array, velocities: Array) -> Array:
        """Designs of these shapes, starting from a guess at the inlet velocity."""
        shapes = np.column_stack([np.ones(len(genes)), genes])
        units = np.full(len(genes), self.units)
        if self.brief.is_sized:
            return at_fixed_size(self.brief, shapes, units)
        area = self.brief.plant.flow / (self.units * velocities)
        guess = np.clip(np.sqrt(area / (genes[:, 1] * genes[:, 2])), SMALLEST, LARGEST)
        trial, larger = (np.column_stack([k * guess[:, None] * shapes, units]) for k in (1, 2))
        # A stage's loss falls nearly as D⁻⁴, and each other margin is straight in ln D.
        own = np.maximum(pressure_drops_of(self.brief, trial) - self.other_pa, 1e-9)
        growth = np.nan_to_num(np.log(own / np.maximum(self.allowed_pa - self.other_pa, 1e-9)) / 4)
        here = self._bare_margins(trial)
        slopes = (self._bare_margins(larger) - here) / np.log(2)
        needed = np.where(slopes > 0.01, -here / np.maximum(slopes, 0.01), -np.inf).max(axis=0)
        diameters = guess * np.exp(np.minimum(np.maximum(growth, needed), 20)) * _SPARE
        return as_drawn(rounded_dimension(np.clip(diameters, SMALLEST, LARGEST)), shapes, units)

    def scores(self, designs: Array) -> Array:
        """A design's margin on the targets; if it breaks a limit, lower by how far it does."""
        pressure = margin("max_pa", self.allowed_pa, pressure_drops_of(self.brief, designs))
        margins = np.vstack([np.nan_to_num(pressure, nan=UNRATED), self._bare_margins(designs)])
        excess = np.minimum(margins, 0).sum(axis=0)
        found = target_margins(self.brief, designs)
        return np.where(
            (excess < 0) | (found <= UNRATED), UNRATED + excess + np.minimum(found, 0), found
        )

    def velocities(self, designs: Array) -> Array:
        return np.ravel(self.brief.plant.flow / (self.units * designs[:, 2] * designs[:, 3]))


def _offspring(genes: Array, scores: Array, random: np.random.Generator) -> Array:
    """Each member moves towards one of its population's best, plus a difference of two others."""
    levels = len(genes) // _MEMBERS
    first = np.repeat(np.arange(levels) * _MEMBERS, _MEMBERS)
    order = np.argsort(-scores.reshape(levels, _MEMBERS), axis=1, kind="stable").ravel()
    # A few follow the next population's instead: the best shape changes slowly along the front.
    shift = random.choice([-_MEMBERS, 0, _MEMBERS], len(genes), p=[0.1, 0.8, 0.1])
    home = np.clip(first + shift, 0, first[-1])
    leader = genes[home + order[home + random.integers(_MEMBERS // 3, size=len(genes))]]
    one, other = genes[first + random.integers(_MEMBERS, size=(2, len(genes)))]
    step = random.uniform(0.5, 1, (len(genes), 1))
    moved = genes + step * (leader - genes + one - other)
    return buildable(np.where(random.random(genes.shape) < 0.9, moved, genes))


def best_shapes(
    brief: Brief, units: int, levels_pa: Array, other_pa: float, seed: int, progress: Progress
) -> tuple[Array, Array]:
    """The best design found at each pressure drop, and its score: above UNRATED if it is within
    every limit and range."""
    random = np.random.default_rng(seed)
    exact = _Problem(brief, units, np.repeat(levels_pa, _MEMBERS), other_pa)
    problem = replace(exact, brief=_with_merged_classes(brief))
    start = random.uniform(_LOW, _HIGH, (len(levels_pa), _MEMBERS, len(BOUNDS)))
    start[:, : len(FAMILIES)] = np.array(list(FAMILIES.values()))[:, 1:]
    genes = buildable(start.reshape(-1, len(BOUNDS)))
    designs = problem.scaled(genes, np.full(len(genes), 15.0))
    designs = problem.scaled(genes, problem.velocities(designs))
    scores = problem.scores(designs)
    for generation in range(_GENERATIONS):
        progress(0.8 * generation / _GENERATIONS)
        children = _offspring(genes, scores, random)
        built = problem.scaled(children, problem.velocities(designs))
        found = problem.scores(built)
        better = found >= scores
        for kept, new in ((genes, children), (designs, built), (scores, found)):
            kept[better] = new[better]
    if problem.brief is not brief:
        again = exact.scaled(genes, exact.velocities(designs))
        scores, found = exact.scores(designs), exact.scores(again)
        designs = np.where((found > scores)[:, None], again, designs)
        scores = np.maximum(found, scores)
    best = np.arange(len(levels_pa)) * _MEMBERS + scores.reshape(-1, _MEMBERS).argmax(axis=1)
    return designs[best], scores[best]
