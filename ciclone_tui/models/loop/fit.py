"""Fits the dead inventory: the solids that were charged but take no part in the balances."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.loop.circuit import Loop

CANDIDATES = 1001
_LEVELS = 801


def levels(runs: Loop, inventories: Array) -> Array:
    """The bed level for each run (a row) and each of its inventories.

    The inventory is explicit in the level, so one table a run replaces thousands of roots.
    """
    # Closest at the foot, where the surface is in a tall riser.
    shares = np.linspace(0, 1, _LEVELS) ** 2
    table = runs.empty_level + (runs.riser.height - runs.empty_level) * shares
    rows = np.broadcast_arrays(np.atleast_2d(runs.inventory(table)), table)
    return np.array([np.interp(*row) for row in zip(inventories, *rows, strict=True)])


class Choice(NamedTuple):
    """Positions among the candidates."""

    best: int
    # For each run, the best for all the others.
    left_out: NDArray[np.intp]


def choose(errors: Array) -> Choice:
    """The least absolute error, given each run's (a row) with each candidate (a column)."""
    sizes = np.abs(errors)
    total = sizes.sum(axis=0)
    return Choice(int(total.argmin()), (total - sizes).argmin(axis=1))
