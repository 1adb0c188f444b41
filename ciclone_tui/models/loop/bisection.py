"""A root between two bounds, for whole arrays at once."""

from collections.abc import Callable

import numpy as np

from ciclone_tui.models.cyclone import Real


def bisect(rising: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """Where `rising` passes zero; the nearer bound if it never does."""
    for _ in range(60):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2
