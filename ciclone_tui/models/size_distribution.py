"""Size classes between edges, their percentiles, and the usual laws. Any one unit of length."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ciclone_tui.models.cyclone import Array, Feed

# The mass that a law leaves beyond each end; it joins the end classes.
_TAIL = 1e-5
# One size stands badly for a class wider than this ratio, if it holds more than this share.
_WIDEST, _NEGLIGIBLE = 1.25, 5e-4
# The ratio of its pieces, and how far under its upper edge a class from zero is followed.
_PIECE, _DEEPEST = 1.15, 100
# Edges closer than this ratio say little of a curve's trend, and none is followed further.
_BASELINE, _FARTHEST = 1.5, 20

if TYPE_CHECKING:
    from statistics import NormalDist


def _normal(mean: float = 0, deviation: float = 1) -> "NormalDist":
    # Slow to import, and a table of sizes does without it.
    from statistics import NormalDist

    return NormalDist(mean, deviation)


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

    def _cuts(self, index: int, below: Array) -> tuple[Array, Array] | None:
        """Edges inside a wide class and the fraction below each, by the log-normal through its
        own two edges; for a class from zero, through those of the next."""
        low, high = self.lower[index], self.upper[index]
        guide = index if low else index + 1
        if guide == len(self.mass) or np.isinf(self.upper[guide]) or high <= _WIDEST * low:
            return None
        shares, sizes = below[guide : guide + 2], np.log([self.lower[guide], self.upper[guide]])
        if not 1e-9 < shares[0] < shares[1] < 1 - 1e-9 or sizes[0] == sizes[1]:
            return None
        first, second = map(_normal().inv_cdf, shares)
        slope = (second - first) / (sizes[1] - sizes[0])
        if not low:
            low = high * max(
                math.exp((_normal().inv_cdf(_NEGLIGIBLE / 2) - first) / slope), 1 / _DEEPEST
            )
        steps = math.ceil(math.log(high / low, _PIECE))
        edges = np.geomspace(low, high, steps + 1)[int(self.lower[index] > 0) : -1]
        return edges, np.array(
            [_normal().cdf(first + slope * (math.log(d) - sizes[0])) for d in edges]
        )

    def refined(self) -> "Classes":
        """With wide classes cut up. Classes of equal width are very wide in ratio at the fine end,
        which is where a cyclone's curve is steep."""
        fractions = self.fractions
        below = np.concatenate([[0], np.cumsum(fractions)])
        parts: list[tuple[float, float, float]] = []
        for index, (low, high, share) in enumerate(
            zip(self.lower, self.upper, fractions, strict=True)
        ):
            if cuts := share > _NEGLIGIBLE and self._cuts(index, below):
                shares = np.diff([below[index], *cuts[1], below[index + 1]]).clip(0)
                parts += zip([low, *cuts[0]], [*cuts[0], high], shares, strict=True)
            else:
                parts.append((low, high, share))
        return self if len(parts) == len(fractions) else Classes(*np.array(parts).T)

    def through(self, size: float, share: float) -> "Classes":
        """With a class cut in two so that `share` is below `size`, if that fits the others."""
        index, fractions = self.holding(share), self.fractions
        finer = share - fractions[:index].sum()
        if not (self.lower[index] < size < self.upper[index] and 0 < finer < fractions[index]):
            return self
        fractions[index] -= finer
        return Classes(
            np.insert(self.lower, index + 1, size),
            np.insert(self.upper, index, size),
            np.insert(fractions, index, finer),
        )

    def extended(self) -> "Classes":
        """With an open top class shared out along a log-normal: the one through the last edge
        and another far enough below it to show the curve's trend."""
        sizes, below = self.passing()
        inner = np.flatnonzero((below > 1e-9) & (below < below[-1:] - 1e-9))
        if not np.isinf(self.upper[-1]) or not inner.size or below[-1] > 1 - 1e-9:
            return self
        far = inner[sizes[inner] * _BASELINE <= sizes[-1]]
        ends = (far[-1] if far.size else inner[0], -1)
        law = through_percentiles({float(below[n]): float(sizes[n]) for n in ends})
        top = min(law.percentile(1 - (1 - below[-1]) * _NEGLIGIBLE), _FARTHEST * sizes[-1])
        edges = np.geomspace(sizes[-1], top, math.ceil(math.log(top / sizes[-1], _WIDEST)) + 1)
        added = (edges[:-1], edges[1:], np.diff([*map(law.passing, edges[:-1]), 1]))
        kept = (self.lower[:-1], self.upper[:-1], self.fractions[:-1])
        return Classes(*map(np.concatenate, zip(kept, added, strict=True)))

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

    def classes(self, count: int, finest: float = 0, coarsest: float = math.inf) -> Classes:
        """`count` classes of equal ratio, which go no further than the two sizes."""
        ends = max(self.percentile(_TAIL), finest), min(self.percentile(1 - _TAIL), coarsest)
        edges = np.geomspace(*ends, count + 1)
        passing = [0, *map(self.passing, edges[1:-1].tolist()), 1]
        return Classes(edges[:-1], edges[1:], np.diff(passing))


def log_normal(median: float, spread: float) -> Law:
    """ln d is normal. `spread` is the geometric standard deviation, D84/D50.

    >>> round(log_normal(10, 2).percentile(0.8413), 2)
    20.0
    """
    normal = _normal(math.log(median), math.log(spread))
    return Law(lambda size: normal.cdf(math.log(size)), lambda p: math.exp(normal.inv_cdf(p)))


def _extrapolated(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear interpolation, with the first and last segments extended beyond the points."""
    n = min(max(sum(known <= x for known in xs), 1), len(xs) - 1)
    return ys[n - 1] + (x - xs[n - 1]) * (ys[n] - ys[n - 1]) / (xs[n] - xs[n - 1])


def through_percentiles(sizes: Mapping[float, float]) -> Law:
    """A log-normal between each two of the sizes, which are keyed by the fraction below them.

    >>> round(through_percentiles({0.1: 2, 0.5: 10, 0.9: 30}).passing(30), 3)
    0.9
    """
    scores = [_normal().inv_cdf(share) for share in sorted(sizes)]
    logs = [math.log(sizes[share]) for share in sorted(sizes)]
    return Law(
        lambda size: _normal().cdf(_extrapolated(math.log(size), logs, scores)),
        # The cap only keeps an absurdly wide law from overflowing.
        lambda share: math.exp(min(_extrapolated(_normal().inv_cdf(share), scores, logs), 100)),
    )


def rosin_rammler(size: float, exponent: float) -> Law:
    """The fraction below d is 1 − exp(−(d/size)^exponent).

    >>> round(rosin_rammler(30, 1.2).passing(30), 3)
    0.632
    """
    return Law(
        lambda d: -math.expm1(-((d / size) ** exponent)),
        lambda p: size * math.pow(-math.log1p(-p), 1 / exponent),
    )
