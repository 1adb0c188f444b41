"""Readings with their times, each beside the healthy reading carried to its conditions."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.units import from_si
from ciclone_tui.case.cyclone import LEAST_VELOCITY, case_of
from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies import check
from ciclone_tui.studies.batch.rating import Row, at_reading, kind_of, stacked
from ciclone_tui.studies.batch.row_warnings import MEASURED

Seconds = NDArray[np.int64]
# Someone logged it; a new healthy reading was stored; or the readings fell back to normal at once.
Evidence = Literal["cleaned", "healthy", "step"]

_CHUNK_ROWS = 5000
_STOPPED = 2


class History(NamedTuple):
    # Since 1970, by the plant's clock, the oldest first.
    seconds: Seconds = np.zeros(0, np.int64)
    # A row for each reading, as `gauge_beside_expected` gives them.
    readings: Array = np.zeros((0, 3))
    cleanings: Sequence[tuple[int, Evidence]] = ()
    # The files that it was read from.
    sources: Sequence[str] = ()
    warnings: Sequence[Notice] = ()

    @property
    def deviation_pct(self) -> Array:
        return from_si(self.readings[:, 0] / self.readings[:, 1] - 1, "%")

    @property
    def stretched(self) -> NDArray[np.bool_]:
        return self.readings[:, 2] > 0

    def running(self) -> "History":
        """Without the readings at which the flow was too small to make a vortex."""
        kept = self.readings[:, 2] != _STOPPED
        return self._replace(seconds=self.seconds[kept], readings=self.readings[kept])


def _compare_stacked(document: Document, rows: Sequence[Row]) -> Array:
    values = stacked(rows)
    case = case_of(at_reading(document, values))
    expected = check.healthy_pa(case, case.pressure_drop_method)
    stretched = sum(rule.applies for rule in check.stretch_rules(case))
    flow = np.where(case.plant.unit().velocity < LEAST_VELOCITY, _STOPPED, stretched)
    columns = values[MEASURED.key], np.nan if expected is None else expected, flow
    return np.hstack(np.broadcast_arrays(*columns))


def by_kind(figures: Callable[[Sequence[Row]], Array], rows: Iterable[Row], width: int) -> Array:
    """A row of `width` figures for each row, worked out for many alike at once."""
    parts, remaining = [np.zeros((0, width))], iter(rows)
    while chunk := list(islice(remaining, _CHUNK_ROWS)):
        groups, part = defaultdict(list), np.empty((len(chunk), width))
        for index, row in enumerate(chunk):
            groups[kind_of(row)].append(index)
        with np.errstate(all="ignore"):
            for places in groups.values():
                part[places] = figures([chunk[index] for index in places])
        parts.append(part)
    return np.vstack(parts)


def gauge_beside_expected(document: Document, rows: Iterable[Row]) -> Array:
    """For each row: the gauge's reading, the expected one (NaN without a healthy reading), and
    1 if the velocity was too far from the healthy reading's, or _STOPPED. No row is held for long.
    """
    return by_kind(partial(_compare_stacked, document), rows, 3)
