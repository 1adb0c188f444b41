"""What `dryer` answers: its outlet or, with `--score`, the model's errors on Silva's tests."""

from typing import Generic, Literal, NotRequired, TypedDict, TypeVar, final

from ciclone_tui.studies.study import Answer

Quantity = Literal["moisture_kg_kg", "humidity_kg_kg", "air_temperature_c", "solids_temperature_c"]
VariantName = Literal["adiabatic", "preset", "fitted", "baseline"]

_Value = TypeVar("_Value")


class Streams(TypedDict, Generic[_Value]):
    """The air and the solids at one moment, or at each of many."""

    moisture_kg_kg: _Value
    humidity_kg_kg: _Value
    air_temperature_c: _Value
    solids_temperature_c: _Value


class DuctExit(Streams[float]):
    time_s: float
    particle_velocity_m_s: float


class Profile(Streams[list[float]]):
    time_s: list[float]


class Heat(TypedDict):
    evaporated_kg_h: float
    heat_loss_w: float
    thermal_efficiency_pct: float | None
    evaporation_efficiency_pct: float | None


class Fit(TypedDict):
    heat_loss_w_k: float


class Fitted(TypedDict, total=False):
    fit: Fit


class OutletErrors(TypedDict):
    moisture_mae: float
    air_temperature_mae_k: float


class Errors(OutletErrors):
    evaporation_error_pct: float


class KnownError(Errors):
    tests: int
    adiabatic_mae_k: float


@final
class Prediction(Answer, Fitted, Heat):
    outlet: Streams[float]
    duct_exit: DuctExit
    residuals: dict[Literal["water", "energy"], float]
    profile: Profile
    readings: dict[Quantity, float]
    known_error: KnownError


class Outlets(TypedDict):
    """One value for each test."""

    moisture_kg_kg: list[float]
    air_temperature_c: list[float]


class Variant(Errors, Outlets):
    # The rig's own, or one for each test when it is fitted to the others.
    heat_loss_w_k: NotRequired[float | list[float]]


@final
class Score(Answer, OutletErrors):
    measured: Outlets
    variants: dict[VariantName, Variant]


DryerAnswer = Prediction | Score
