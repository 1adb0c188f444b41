"""What `databank fit` answers."""

from typing import NotRequired, TypedDict, final

from ciclone_tui.base.case_types import MeasurementTable
from ciclone_tui.base.notices import Notice
from ciclone_tui.case.ratings import Group
from ciclone_tui.studies.study import Answer


class Readings(TypedDict, total=False):
    """Efficiencies against size, one overall efficiency, or pressure drops against velocity."""

    diameter_um: list[float]
    measured_pct: list[float]
    before_pct: list[float]
    after_pct: list[float]
    velocity_m_s: list[float]
    measured_pa: list[float]
    before_pa: list[float]
    after_pa: list[float]


class FittedRun(Readings):
    name: str | None  # None for the readings on the case itself
    error_before_pct: float
    error_after_pct: float
    # The keys of the dimensions that were assumed. A result stored by release 1.0 lacks it.
    assumed: NotRequired[list[str]]


class Change(TypedDict):
    before: float | str | None
    after: float
    # Of `after`. A result stored before release 1.2 lacks it, and so does a value on a bound.
    standard_error: NotRequired[float]


@final
class Fit(TypedDict):
    quantity: Group
    method: str
    parameters: dict[str, Change]
    error_before_pct: float
    error_after_pct: float
    runs: list[FittedRun]
    storable: bool
    warnings: list[Notice]
    # Whether the readings are of the case's own cyclone. A result stored by release 1.0 lacks it.
    basis: NotRequired[str]
    # The overall efficiencies of runs of the case's own cyclone, to be stored with the factor.
    measurements: NotRequired[list[MeasurementTable]]
    # Only for a lone run, and without measurements.
    curve: NotRequired[Readings]


@final
class FailedFit(TypedDict):
    """The method could rate none of the runs."""

    quantity: Group
    method: str
    error: str
    storable: bool


class FitAnswer(Answer):
    fits: list[Fit | FailedFit]
