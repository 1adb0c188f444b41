"""The keys of a case, for mypy. A test holds each class to its table of fields.

At run time these are plain dicts, with only the keys that were given. In a batch, a number of
`[operation]` may be a column of them.
"""

from typing import TypedDict


class GasState(TypedDict, total=False):
    temperature_c: float
    pressure_kpa: float
    gas_density_kg_m3: float
    gas_viscosity_cp: float


class GasTable(GasState, total=False):
    gas: str
    gauge_pressure_kpa: float
    altitude_m: float


class OperationTable(GasTable, total=False):
    inlet_velocity_m_s: float
    flow_m3_h: float
    flow_nm3_h: float
    dust: str
    particle_density_kg_m3: float
    solids_loading_g_m3: float
    solids_loading_g_nm3: float
    phase: str
    flow_kg_h: float
    dry_flow_nm3_h: float
    humidity_kg_kg: float
    solids_kg_h: float
    solids_kg_kg: float
    dry_loading_g_nm3: float
    hours_per_year: float
    typed_as: list[str]


class FlueGasTable(TypedDict, total=False):
    co2_pct: float
    h2o_pct: float
    o2_pct: float
    o2_dry_pct: float


class StackTable(TypedDict, total=False):
    limit_mg_nm3: float
    reference_o2_pct: float
    dry_o2_pct: float
    water_pct: float
    typed_as: list[str]


class BedTable(TypedDict, total=False):
    bed_density_kg_m3: float
    dipleg_density_kg_m3: float
    dipleg_margin_m: float


class BodyTable(TypedDict, total=False):
    """A cyclone without the sizes of its inlet, as a dryer has it."""

    body_diameter_m: float
    outlet_diameter_m: float
    outlet_depth_m: float
    cylinder_height_m: float
    total_height_m: float
    dust_outlet_diameter_m: float
    inlet: str


class GeometryTable(BodyTable, total=False):
    family: str
    inlet_height_m: float
    inlet_width_m: float
    units: int
    wrap_deg: float
    inlet_diameter_m: float
    hub_diameter_m: float
    vanes: int
    vane_angle_deg: float
    vane_thickness_mm: float
    vane_shape: str
    dipleg_diameter_m: float
    dipleg_length_m: float
    dipleg_submergence_m: float
    dipleg_valve_pa: float


class ChamberTable(TypedDict, total=False):
    length_m: float
    width_m: float
    height_m: float
    mixing: str


class DuctTable(TypedDict, total=False):
    diameter_m: float
    length_m: float
    bends: int
    loss_coefficient: float
    roughness_mm: float
    clean_gas: bool


class FanTable(TypedDict, total=False):
    flow_m3_h: list[float]
    static_pa: list[float]
    curve_density_kg_m3: float
    speed_pct: float
    other_loss_pa: float


class ParticlesTable(TypedDict, total=False):
    diameter_um: list[float]
    mass_pct: list[float]
    median_um: float
    gsd: float
    d63_um: float
    exponent: float
    diameter: str


class OptionsTable(TypedDict, total=False):
    inlet: str
    barth_factor: float
    zenz_factor: int
    area_ratio: float
    li_wang_reentrainment: float
    mothes_friction: float
    mothes_diffusivity_m2_s: float
    lapple_turns: float | str
    muschelknautz_slope: float
    wall_roughness_mm: float
    bulk_density_kg_m3: float
    fan_efficiency_pct: float


class CalibrationTable(TypedDict, total=False):
    """A key that is None is not in force."""

    efficiency_method: str
    cut_size_factor: float | None
    slope_factor: float | None
    cut_size_runs: str | None
    cut_size_basis: str | None
    attrition_s2_m3: float | None
    pressure_drop_method: str
    pressure_drop_factor: float | None
    pressure_drop_basis: str | None
    refit_cut_factor: float | None
    refit_cut_basis: str | None
    pressure_drop_runs: str | None
    healthy_pa: float | None
    healthy_velocity_m_s: float | None
    healthy_gas_density_kg_m3: float | None
    healthy_loading_g_m3: float | None
    dimensions_m: list[float] | None
    layout_mark: str | None
    geometry_mark: str | None


class MeasurementTable(GasState, total=False):
    emission_mg_nm3: float
    at_o2_pct: float
    emission_kg_h: float
    overall_pct: float
    loss_t_day: float
    pressure_drop_pa: float
    date: str
    error_pct: float
    loading_measured: bool
    attrition: bool
    flow_m3_h: float
    particle_density_kg_m3: float
    solids_loading_g_m3: float
    dry_o2_pct: float
    water_pct: float
    diameter_um: list[float]
    mass_pct: list[float]
    dimensions_m: list[float]
    layout_mark: str
    chamber_m: list[float]
    stored_factor: float


class ColumnsTable(TypedDict, total=False):
    mapped: list[str]
    carry_min: float


class SourceTable(TypedDict, total=False):
    reference: str
    material: str
    phase: str
    particle_kind: str
    assumed: list[str]
    notes: str
    doubts: list[str]
    cyclone: str
    scored: bool
    material_en: str
    notes_en: str
    doubts_en: list[str]


class MeasuredTable(TypedDict, total=False):
    diameter_um: list[float]
    efficiency_pct: list[float]
    velocity_m_s: list[float]
    pressure_drop_pa: list[float]
    trusted_um: list[float]
    overall_pct: float


class Head(TypedDict, total=False):
    title: str
    client: str
    equipment: str


class Document(Head, total=False):
    """A cyclone's case, or a chamber's, which has fewer tables. The front ends carry a loop's or a
    dryer's under this name too; the code that reads those has types of its own."""

    operation: OperationTable
    geometry: GeometryTable
    particles: ParticlesTable
    options: OptionsTable
    stages: list[GeometryTable]
    chamber: ChamberTable
    flue_gas: FlueGasTable
    stack: StackTable
    bed: BedTable
    ducts: list[DuctTable]
    fan: FanTable
    calibration: CalibrationTable
    columns: ColumnsTable
    measurements: list[MeasurementTable]


class RunDocument(Document, total=False):
    """A databank run: a case, with what was measured on it."""

    source: SourceTable
    measured: MeasuredTable
