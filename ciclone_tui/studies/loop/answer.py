"""What `loop` answers: a steady state or, with `--score`, the model's errors on Pécora's tests."""

from typing import Literal, NotRequired, TypedDict, final

from ciclone_tui.models.loop.circuit import Loss, Part
from ciclone_tui.studies.study import Answer

RegionName = Literal["dense", "transition", "dilute"]
VariantName = Literal["unfitted", "fitted", "extended", "baseline"]


class Region(TypedDict):
    length_m: float
    porosity: float | None
    mass_kg: float


class Porosities(TypedDict):
    height_m: list[float]
    porosity: list[float]


class Pressures(TypedDict):
    height_m: list[float]
    pressure_pa: list[float]  # above that at the riser's top


class Profile(Porosities, Pressures):
    pass


class SteadyState(TypedDict):
    riser_pa: float
    standpipe_pa: float
    standpipe_level_m: float
    minimum_fluidization_m_s: float
    terminal_velocity_m_s: float
    regions: dict[RegionName, Region]
    losses_pa: dict[Loss, float]
    masses_kg: dict[Part | Literal["dead"], float]
    dust_outlet_loss_pa: dict[str, float]  # by correlation
    profile: Profile


class RiserDrops(TypedDict):
    """Between two taps, in each measured run."""

    measured_pa: list[float]
    predicted_pa: list[float]
    error_pct: float
    without_steady_state: int


class Readings(TypedDict, total=False):
    porosity: Porosities
    porosity_mae: float
    riser_taps: Pressures
    return_taps: Pressures
    riser: RiserDrops


class Fit(TypedDict):
    dead_inventory_kg: float
    fitted_to: Literal["riser_pa", "porosity"]
    readings: int
    left_out_error_pct: float | None


class Fitted(TypedDict, total=False):
    fit: Fit


class KnownError(TypedDict):
    tests: int
    fitted_pct: float
    unfitted_pct: float
    straight_line_pct: float


@final
class Prediction(Answer, Fitted, SteadyState):
    readings: Readings
    known_error: KnownError


class Variant(TypedDict):
    riser_error_pct: float
    riser_mae_pa: float
    porosity_mae: float
    predicted_pa: list[float]
    # The baseline has no physics, and so neither of these.
    dead_inventory_kg: NotRequired[float]
    without_steady_state: NotRequired[int]


@final
class Score(Answer):
    riser_error_pct: float
    valve_error_pct: float
    dust_outlet_error_pct: float
    profiles: int
    measured_pa: list[float]
    variants: dict[VariantName, Variant]


LoopAnswer = Prediction | Score
