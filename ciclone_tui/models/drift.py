"""A straight line through scattered readings, how sure its slope is, and steps back to zero."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ciclone_tui.models.cyclone import Array

# The normal deviate of a two-sided 99 % interval. Someone looks at the trend every day, and at
# 95 % would be sent to a sound cyclone too often.
_DEVIATE = 2.576
# A step is judged on this many points before it, and as many after it as there are, two at least.
_WINDOW = 3
_STEP_IN_SCATTERS = 4.5
# For a normal distribution, the standard deviation over the median absolute deviation.
_SIGMA_PER_MAD = 1.4826


class Line(NamedTuple):
    slope: float
    # Its value at the last point.
    level: float
    # The 99 % interval of the slope.
    low: float
    high: float

    @property
    def is_distinct(self) -> bool:
        return self.low > 0 or self.high < 0


def period_starts(times: NDArray[np.int64], period: int) -> NDArray[np.intp]:
    """Where each period that has any of these sorted times begins among them."""
    return np.flatnonzero(np.diff(times // period, prepend=times[:1] // period - 1))


def medians(values: Array, starts: NDArray[np.intp]) -> Array:
    return np.array([np.median(part, axis=0) for part in np.split(values, starts[1:])])


def _persistence(residuals: Array) -> float:
    """The correlation of each residual's rank with the next one's; zero if that is negative.

    A fitted line hides about (2 + 4r)/n of it, so that much is added where any is seen.
    """
    count = len(residuals)
    ranks = np.argsort(np.argsort(residuals)) - (count - 1) / 2
    seen = float(ranks[1:] @ ranks[:-1] / (ranks @ ranks))
    return min(seen + (2 + 4 * seen) / count, 0.95) if seen > 0 else 0


def _reach_by_scatter(x: Array, levels: Array) -> float:
    """Half of a slope's 99 % interval by Student's t, from the scatter of the line's `levels`."""
    from scipy.special import stdtrit

    return float(stdtrit(len(x) - 2, 0.995) * levels.std(ddof=2) / x.std() / len(x) ** 0.5)


def robust_line(x: Array, y: Array) -> Line:
    """The median of the slopes between all pairs of points (Theil, 1950), with Sen's (1968)
    interval. One mistyped reading hardly moves it. `x` must rise.

    Residuals that follow one another, with correlation r, hold less news than independent ones,
    so the variance of Kendall's score, n(n − 1)(2n + 5)/18, is raised by (1 + r)/(1 − r).
    With few points that leaves no slope outside the interval, and one dip would hide any rise.
    The size of the scatter then bounds the interval too.

    >>> robust_line(np.arange(7.0), np.array([0, 2, 4, 60, 8, 10, 12]))[:2]
    (2.0, 12.0)
    """
    count = len(x)
    first, second = np.triu_indices(count, 1)
    slopes = np.sort((y[second] - y[first]) / (x[second] - x[first]))
    slope = float(np.median(slopes))
    levels = y - slope * (x - x[-1])
    r = _persistence(levels)
    widening = ((1 + r) / (1 - r)) ** 0.5
    deviation = (count * (count - 1) * (2 * count + 5) / 18) ** 0.5 * widening
    outside = max(int((len(slopes) - _DEVIATE * deviation) / 2), 0)
    reach = np.inf if outside else _reach_by_scatter(x, levels) * widening
    low, high = max(slopes[outside], slope - reach), min(slopes[~outside], slope + reach)
    return Line(slope, float(np.median(levels)), float(low), float(high))


def steps_to_zero(y: Array, least: float, within: float) -> list[int]:
    """The places where `y` drops towards zero at once, by more than `least` and than its scatter
    explains, and stays `within` that distance of zero."""
    if len(y) < _WINDOW + 2:
        return []
    changes = np.diff(y)
    usual = float(np.median(changes))
    scatter = _SIGMA_PER_MAD * float(np.median(np.abs(changes - usual))) / 2**0.5
    least, found = max(least, _STEP_IN_SCATTERS * scatter), list[int]()
    # The median of the window that starts at each point; the last window is one short.
    levels = [*np.median(sliding_window_view(y, _WINDOW), axis=1), np.median(y[1 - _WINDOW :])]
    for at in range(_WINDOW, len(y) - 1):
        before, after = levels[at - _WINDOW], levels[at]
        side = np.sign(before)
        # The drift that goes on all the time is no step.
        drop = side * (before - after) - max(-side * usual * _WINDOW, 0)
        sudden = np.argmax(-side * changes[at - 2 : at + 1]) == 1
        stays = side * (y[at - 2 : at].mean() - y[at + 1]) > least / 2 and abs(after) <= within
        if drop > least and abs(after) < abs(before) and sudden and stays:
            found.append(at)
    return found
