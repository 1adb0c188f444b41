"""What one method says of one case, as the JSON holds it.

Only the figures that code names are listed here; the others are read through their `Figure`. A
method that cannot apply has `error` and nothing else.
"""

from collections.abc import Callable, Mapping
from typing import Literal, NotRequired, TypedDict, TypeVar, cast

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.notices import Notice
from ciclone_tui.models.working import WorkedStep


class Collection(TypedDict, total=False):
    """The figures of `COLLECTION`."""

    overall_pct: float | None
    cut_diameter_um: float | None
    emission_g_m3: float | None
    emission_kg_h: float | None
    emission_t_day: float | None
    emission_mg_nm3: float | None
    pm10_kg_h: float | None
    pm2_5_kg_h: float | None
    catch_kg_h: float | None
    emission_t_year: float | None


class Distributions(TypedDict, total=False):
    caught_pct: list[float]
    escaped_pct: list[float]


class StageCollection(Collection, Distributions, total=False):
    equipment: str
    loading_g_m3: float


class Band(TypedDict, total=False):
    """The two ends of an 80 % band, the lower first, under each figure's key."""

    pa: list[float]
    flow_m3_h: list[float]
    static_pa: list[float]
    grade_pct: list[list[float]]
    curve_pct: list[list[float]]


class Rating(TypedDict, total=False):
    band: Band
    warnings: list[Notice]
    error: str
    # Only where it was asked for.
    working: list[WorkedStep]


class EfficiencyRating(Rating, Collection, Distributions, total=False):
    aerodynamic_cut_um: float | None
    diameter_um: list[float]
    grade_pct: list[float]
    curve_pct: list[float]
    stages: list[StageCollection]
    # These are there where the case has a limit: `meets`, `exceeds` or `cannot_tell`.
    limit_mg_nm3: float
    limit_verdict: str
    # For a calibrated case: what would settle a `cannot_tell`, as `what_would_decide` names it.
    limit_decider: str
    # These are added by `compare`.
    databank_rmse_pct: float | None
    stokes_50: float | None
    body_stokes_50: float | None
    cut_over_diameter: float | None


class StageDrop(TypedDict):
    velocity_m_s: float
    pa: float


class DropCurve(TypedDict):
    velocity_m_s: list[float]
    pa: list[float]
    # Where a gauge was read: the band's two edges, which narrow towards the reading.
    band: NotRequired[list[list[float]]]


class DropRating(Rating, total=False):
    velocity_heads: float
    pa: float
    stages: list[StageDrop]
    curve: DropCurve
    # These are added by `compare`.
    databank_error_pct: float | None
    euler: float
    body_euler: float
    fan_kw: float


class Ratings(TypedDict):
    """By the method's id."""

    efficiency: dict[str, EfficiencyRating]
    pressure_drop: dict[str, DropRating]


Group = Literal["efficiency", "pressure_drop"]
AnyRating = TypeVar("AnyRating", bound=Rating)

# Beside a databank run, each group's ratings gain this key: points of efficiency, and % of the
# pressure drop.
RUN_ERRORS = {"efficiency": "run_rmse_pct", "pressure_drop": "run_error_pct"}


def by_group(ratings: Ratings) -> dict[str, Mapping[str, Rating]]:
    return {"efficiency": ratings["efficiency"], "pressure_drop": ratings["pressure_drop"]}


def answered(methods: Mapping[str, AnyRating]) -> dict[str, AnyRating]:
    return {name: item for name, item in methods.items() if "error" not in item}


def or_error(rate: Callable[[], AnyRating]) -> AnyRating:
    """A method that cannot apply says why, and the others still answer."""
    try:
        return rate()
    except NotApplicable as obstacle:
        return cast(AnyRating, {"error": obstacle.code})
