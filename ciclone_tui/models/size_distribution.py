"""Size classes between edges, their percentiles, and the two usual laws. Any one unit of length."""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Feed

# The mass that a law leaves beyond each end; it joins the end classes.
_TAIL = 1e-5


class Classes(NamedTuple):
    """In rising order. The first may start at zero and the last end at infinity.

    Where only representative sizes are known, `lower` and `upper` are both those sizes.
    """

    lower: Array
    upper: Array
    mass: Array

    @property
    def fractions(self) -> Array:
        fractions: Array = self.mass / self.mass.sum()
        return fractions

    @property
    def pointwise(self) -> bool:
        return bool(np.all(self.lower == self.upper))

    def _closed_upper(self) -> Array:
        """An open top class is given the ratio of the class below it, at most two."""
        below = self.lower[-2] if len(self.lower) > 1 else 0
        ratio = min(self.lower[-1] / below, 2) if below else 2
        return np.where(np.isinf(self.upper), self.lower * ratio, self.upper)

    @property
    def diameters(self) -> Array:
        """The geometric mean of the edges; half the upper one for a class that starts at zero.

        >>> Classes(np.array([0, 2, 8]), np.array([2, 8, np.inf]), np.ones(3)).diameters.round(2)
        array([ 1.  ,  4.  , 11.31])
        """
        upper = self._closed_upper()
        return np.where(self.lower > 0, np.sqrt(self.lower * upper), upper / 2)

    def holding(self, share: float) -> int:
        """The class in which the mass below reaches `share`."""
        return int(np.searchsorted(np.cumsum(self.fractions), share - 1e-12))

    def percentile(self, share: float) -> float:
        """The size with `share` of the mass below it: in ln d, or in d for a class from zero."""
        if self.pointwise:
            return float(Feed(self.lower, self.fractions).percentile(share))
        index, fractions = self.holding(share), self.fractions
        into = (share - fractions[:index].sum()) / fractions[index]
        low, high = self.lower[index], self._closed_upper()[index]
        return float(low * (high / low) ** into if low else high * into)

    def passing(self) -> tuple[Array, Array]:
        """The curve that `percentile` follows: sizes, and the fraction below each."""
        below = np.cumsum(self.fractions)
        if self.pointwise:
            return self.lower, below - self.fractions / 2
        sizes = np.concatenate([self.lower[:1], self.upper])
        known = (sizes > 0) & np.isfinite(sizes)
        return sizes[known], np.concatenate([[0], below])[known]

    def by_mass(self) -> "Classes":
        """Counts of particles as masses, for one shape and density at every size."""
        return self._replace(mass=self.mass * self.diameters**3)


def under_edges(edges: Array, mass: Array) -> Classes:
    """Each mass lies between its edge and the one before it; the first starts at zero."""
    return Classes(np.concatenate([[0], edges[:-1]]), edges, mass)


def over_edges(edges: Array, mass: Array) -> Classes:
    """Each mass lies between its edge and the next, as on sieves; the last has no end."""
    return Classes(edges, np.concatenate([edges[1:], [np.inf]]), mass)


def from_passing(edges: Array, passing: Array) -> Classes:
    """From the fraction below each edge. What is beyond either end makes an open class."""
    mass = np.diff(np.concatenate([[0], passing, [1]]))
    return over_edges(np.concatenate([[0], edges]), np.maximum(mass, 0))


class Law(NamedTuple):
    """A distribution by mass: the fraction below a size, and its inverse."""

    passing: Callable[[float], float]
    percentile: Callable[[float], float]

    def classes(self, count: int) -> Classes:
        """`count` classes of equal ratio."""
        edges = np.geomspace(self.percentile(_TAIL), self.percentile(1 - _TAIL), count + 1)
        passing = [0, *map(self.passing, edges[1:-1]), 1]
        return Classes(edges[:-1], edges[1:], np.diff(passing))


def log_normal(median: float, spread: float) -> Law:
    """ln d is normal. `spread` is the geometric standard deviation, D84/D50.

    >>> round(log_normal(10, 2).percentile(0.8413), 2)
    20.0
    """
    normal = NormalDist(math.log(median), math.log(spread))
    return Law(lambda size: normal.cdf(math.log(size)), lambda p: math.exp(normal.inv_cdf(p)))


def rosin_rammler(size: float, exponent: float) -> Law:
    """The fraction below d is 1 − exp(−(d/size)^exponent).

    >>> round(rosin_rammler(30, 1.2).passing(30), 3)
    0.632
    """
    return Law(
        lambda d: -math.expm1(-((d / size) ** exponent)),
        lambda p: size * math.pow(-math.log1p(-p), 1 / exponent),
    )
