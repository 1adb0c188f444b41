"""A grade curve from measured size distributions, by a mass balance on each size class.

With the overall efficiency E, a class's shares f, s and e of the feed, the catch and the emission
obey f = E·s + (1 − E)·e. All are fractions; sizes are in any one unit of length.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.size_distribution import Classes

# Sizes this close are one size, rounded in two ways.
_SAME_SIZE = 1.01
_NOTHING = 1e-9


class Passing(NamedTuple):
    """A cumulative curve: the fraction of the mass below each of the rising sizes."""

    sizes: Array
    below: Array

    @property
    def known(self) -> tuple[float, float]:
        """The sizes that it tells of. It goes on for ever from an end that is at none or all."""
        return (
            self.sizes[0] if self.below[0] > _NOTHING else 0,
            self.sizes[-1] if self.below[-1] < 1 - _NOTHING else np.inf,
        )

    def at(self, sizes: Array) -> Array:
        """Between its own sizes, by a monotone cubic in ln d (Fritsch and Butland 1984)."""
        wanted, own = np.log(sizes.clip(self.sizes[0], self.sizes[-1])), np.log(self.sizes)
        nearest = np.abs(wanted[:, None] - own).argmin(axis=1)
        if np.all(np.abs(wanted - own[nearest]) <= np.log(_SAME_SIZE)):
            return np.asarray(self.below[nearest])
        from scipy.interpolate import PchipInterpolator

        return np.asarray(PchipInterpolator(own, self.below)(wanted))


def passing_of(classes: Classes) -> Passing:
    """Where only the classes' centres are known, their edges lie halfway between, in ln d."""
    if not classes.pointwise:
        sizes, below = classes.passing()
    elif len(classes.mass) > 1:
        middles = np.sqrt(classes.lower[:-1] * classes.lower[1:])
        ends = classes.lower[[0, -1]] ** 2 / middles[[0, -1]]
        sizes = np.concatenate([ends[:1], middles, ends[1:]])
        below = np.concatenate([[0], np.cumsum(classes.fractions)])
    else:
        sizes, below = classes.lower, np.array([0.5])
    sizes, first = np.unique(sizes, return_index=True)
    return Passing(sizes, below[first])


def common_edges(curves: Sequence[Passing]) -> Array:
    """Edges over the sizes that every curve tells of, nowhere finer than the coarsest grid.

    >>> fine = Passing(np.array([1, 2, 3, 4, 6, 8.0]), np.array([0.1, 0.2, 0.4, 0.6, 0.9, 1]))
    >>> coarse = Passing(np.array([2, 4, 8, 16.0]), np.array([0.1, 0.3, 0.5, 0.9]))
    >>> common_edges([fine, coarse]).tolist()
    [2.0, 4.0, 8.0, 16.0]
    """
    if not all(curve.sizes.size for curve in curves):
        return np.array([])
    lows, highs = zip(*(curve.known for curve in curves), strict=True)
    edge, edges = max(*lows, min(curve.sizes[0] for curve in curves)), []
    while edge <= min(highs) * _SAME_SIZE:
        edges.append(edge)
        beyond = edge * _SAME_SIZE
        ahead = [curve.sizes for curve in curves if curve.sizes[-1] > beyond]
        if not ahead:
            break
        begun = [sizes[sizes > beyond][0] for sizes in ahead if sizes[0] <= beyond]
        edge = max(begun) if begun else min(sizes[0] for sizes in ahead)
        # The last class that all know of is kept, though it is narrower than the coarsest grid.
        edge = min(edge, min(highs)) if min(highs) > beyond else edge
    return np.array(edges)


def shares_between(curve: Passing, edges: Array) -> Array:
    """The fraction below the first edge, between each two, and above the last."""
    shares = np.diff(np.concatenate([[0], curve.at(edges), [1]]))
    return np.where(shares > _NOTHING, shares, 0)


def balanced_feed(catch: Array, emission: Array, overall: float) -> Array:
    return overall * catch + (1 - overall) * emission


def grade_of(
    overall: float, feed: Array | None, catch: Array | None, emission: Array | None
) -> Array:
    """From catch and emission if both are given, which alone keeps it within 0 to 1. It is not
    clipped, and is NaN for a class that the feed lacks.

    >>> grade_of(0.8, np.array([0.1, 0.9]), None, np.array([0.4, 0.6])).round(3).tolist()
    [0.2, 0.867]
    """
    if catch is not None and emission is not None:
        feed = balanced_feed(catch, emission, overall)
    assert feed is not None
    feed = np.where(feed > 0, feed, np.nan)
    if catch is not None:
        return overall * catch / feed
    assert emission is not None
    return 1 - (1 - overall) * emission / feed


def overall_from_three(feed: Array, catch: Array, emission: Array) -> float:
    """The E that closes the balance best, by least squares: Σ(f − e)(s − e)/Σ(s − e)²."""
    apart = catch - emission
    return float((feed - emission) @ apart / (apart @ apart))


def distance(one: Array, other: Array) -> float:
    """The share of the mass that must change class to make one distribution the other."""
    return float(np.abs(one - other).sum() / 2)
