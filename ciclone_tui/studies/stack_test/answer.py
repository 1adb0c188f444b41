"""What a stack test answers. Every list has one value for each size class."""

from ciclone_tui.base.case_types import ParticlesTable
from ciclone_tui.case.ratings import EfficiencyRating
from ciclone_tui.studies.study import Answer

STREAMS = ("feed", "catch", "emission")


class StackTestAnswer(Answer):
    overall_pct: float
    # Where that came from: `given`, `concentrations` or `three_files`.
    overall_from: str
    overall_from_three_pct: float | None
    # The two streams that the curve was worked out from.
    worked_from: list[str]
    diameter_um: list[float]
    lower_um: list[float]
    # None for a class with no upper end.
    upper_um: list[float | None]
    # A stream that has no file follows from the balance.
    feed_pct: list[float]
    catch_pct: list[float]
    emission_pct: list[float]
    grade_pct: list[float | None]
    # Why a class is unresolved: `outside`, `scarce` or `open`. Empty where it is resolved.
    flags: list[list[str]]
    # The centres of the first and last class that a calibration uses; empty if there is none.
    trusted_um: list[float]
    cut_diameter_um: float | None
    # The feed as a case's size table, as fine as the files have it.
    particles: ParticlesTable
    # What the case's own method expects of that feed, at `diameter_um`.
    method: str
    predicted: EfficiencyRating
