"""The models' numbers: a `Real` is one design's, or a column of them."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]
Real: TypeAlias = float | np.ndarray[Any, np.dtype[Any]]


# NumPy's `where`, `clip` and `polyval` give the same, but spend longer on their arguments than one
# design needs for its arithmetic.


def either(condition: Any, then: Real, otherwise: Real) -> Real:
    """Under a single condition, the one that is left out has no say in the shape."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    chosen: Real = np.asarray(then if condition else otherwise)[()]
    return chosen


def within(value: Real, low: Real, high: Real) -> Real:
    bounded: Real = np.minimum(np.maximum(value, low), high)
    return bounded


def polynomial_at(coefficients: Iterable[float], x: Real) -> Real:
    """The highest power comes first."""
    total: Real = 0.0
    for coefficient in coefficients:
        total = total * x + coefficient
    return total
