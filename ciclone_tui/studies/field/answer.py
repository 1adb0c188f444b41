"""What the study answers. Depths count down from the roof, and axial velocity is positive up."""

from typing import NotRequired, TypedDict

from ciclone_tui.studies.dryer.answer import OutletErrors, Streams
from ciclone_tui.studies.study import Answer


class Nodes(TypedDict):
    """The field itself: one value for each node, row by row from the top and from the axis."""

    radius_m: list[float]
    depth_m: list[float]
    # 0 on the axis and the lower wall, 1 on the roof and the outlet tube. Its contours are the
    # streamlines, and the difference between two is the share of the gas that flows between them.
    stream_function: list[float]
    swirl_m_s: list[float]
    axial_m_s: list[float]
    radial_m_s: list[float]
    pressure_pa: list[float]  # above the inlet's
    clean_swirl_m_s: NotRequired[list[float]]
    temperature_c: NotRequired[list[float]]
    humidity_kg_kg: NotRequired[list[float]]


class Cloud(TypedDict):
    """One size of dust, in clean gas."""

    diameter_um: float
    caught_pct: float
    time_airborne_s: float
    concentration_ratio: list[float]  # at each node, to the inlet's


class Vortex(TypedDict):
    velocity_heads: float
    pressure_drop_pa: float
    # At `peak_depth_m`. The ratio is to the inlet velocity.
    peak_swirl_ratio: float
    peak_swirl_m_s: float
    peak_radius_m: float


class KnownError(OutletErrors):
    swirl_low_pct: float


class FlowField(Answer, Vortex):
    converged: bool
    stage: NotRequired[int]  # counted from one, in a case that has several
    inlet_velocity_m_s: float
    inlet_height_m: float
    reynolds: float
    loading_kg_kg: float
    peak_depth_m: float
    # The same figures without the solids, if there are any.
    clean_gas: NotRequired[Vortex]
    # These three and the clouds are for clean gas, and need the dust's density.
    cut_diameter_um: float | None
    diameter_um: list[float]
    grade_pct: list[float]
    clouds: list[Cloud]
    dryer_outlet: NotRequired[Streams[float]]
    known_error: KnownError
    # The fields of `models.field.mesh.Layout`, which say how the nodes join.
    layout: dict[str, int]
    nodes: Nodes


class ProbePoint(TypedDict):
    port: int
    radius_m: float
    swirl_m_s: float
    measured_swirl_m_s: float
    axial_m_s: float
    measured_axial_m_s: float


class VelocityScore(TypedDict):
    points: list[ProbePoint]
    swirl_low_pct: float
    axial_mae_m_s: float
    # Of the loaded swirl over the clean: with `coarse_solids`, the `loading_factor`, or `none`.
    braking_mae: dict[str, float]
    braking_points: int


class SourceScore(TypedDict):
    source: str
    grade_rmse_points: float | None
    pressure_error_pct: float | None


class DatabankScore(TypedDict):
    """Each source weighs the same."""

    runs: int
    grade_rmse_points: float | None
    pressure_error_pct: float | None
    sources: list[SourceScore]


class Score(Answer, DatabankScore):
    """Its own databank figures are of the runs whose dimensions were all published."""

    converged: bool
    silva: VelocityScore
    # With the heat lost `upstream` of the inlet, as the study has it, or through the `wall`.
    drying: dict[str, OutletErrors]
    # The runs that have an assumed dimension.
    assumed: DatabankScore
