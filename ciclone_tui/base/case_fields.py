"""The field table of a cyclone case."""

import re
from dataclasses import replace
from itertools import product

from ciclone_tui.base import limits
from ciclone_tui.base.case_types import (
    BedTable,
    CalibrationTable,
    ChamberTable,
    DuctTable,
    FanTable,
    FlueGasTable,
    GeometryTable,
    MeasurementTable,
    OperationTable,
    OptionsTable,
    StackTable,
)
from ciclone_tui.base.documents import TYPED_AS
from ciclone_tui.base.families import DIMENSIONS, FAMILIES
from ciclone_tui.base.fields import Field, OnlyWith, Section
from ciclone_tui.base.messages import field_as_named, say
from ciclone_tui.base.text import printable
from ciclone_tui.base.units import ABSOLUTE, DRY, GAUGE

GASES = ("air", "n2", "o2", "co2", "steam", "flue")

# Typical particle densities in kg/m³, for when none was measured. Porous dusts vary widely.
DUST_DENSITIES = {
    "fcc-catalyst": 1500,
    "sand": 2600,
    "limestone": 2700,
    "cement": 3150,
    "fly-ash": 2200,
    "coal": 1400,
    "flour": 1450,
    "oil-mist": 860,
    "wood": 600,
}
COMBUSTIBLE_DUSTS = ("coal", "flour", "oil-mist", "wood")
_TURNS = {f"geometric{ending}": "geometric" for ending in ("a", "as", "o")}
_DUST_ALIASES = dict.fromkeys(("sawdust", "serragem", "madeira"), "wood")

PHASES = ("solid", "liquid")
FLOW_KEYS = ("inlet_velocity_m_s", "flow_m3_h", "flow_nm3_h", "flow_kg_h", "dry_flow_nm3_h")
LOADING_KEYS = (
    "solids_loading_g_m3",
    "solids_loading_g_nm3",
    "solids_kg_h",
    "solids_kg_kg",
    "dry_loading_g_nm3",
)
PRESSURE_KEYS = ("pressure_kpa", "gauge_pressure_kpa")

# Steam and flue gas state their water in their own ways.
_DRY_GAS = OnlyWith("gas", (None, "air", "n2", "o2", "co2"))
_OF_PLANT = (
    Field("flow_kg_h", "kg/h", 1e-6, thousands=True),
    Field("dry_flow_nm3_h", "Nm³/h", 1e-6, thousands=True, datum=DRY),
    Field("gauge_pressure_kpa", "kPa", -110, 1e7, usual=(-70, 10_000), datum=GAUGE),
    Field("altitude_m", "m", -500, 6000, thousands=True),
    Field(
        "humidity_kg_kg",
        "kg/kg",
        0,
        10,
        usual=(0, 1),
        worded_as="humidity_ratio",
        only_with=_DRY_GAS,
    ),
    Field("solids_kg_h", "kg/h", 0, thousands=True),
    Field("solids_kg_kg", "kg/kg", 0, 1000),
    Field("dry_loading_g_nm3", "g/Nm³", 0, 1e6, thousands=True, datum=DRY),
    # Our judgement: a plant that runs all year, but for its stops.
    Field(
        "hours_per_year",
        "",
        1e-3,
        366 * 24,
        default=8000,
        thousands=True,
        worded_as="running_hours",
    ),
)

HEAD = Section("", tuple(Field(key, kind="text") for key in ("title", "client", "equipment")))

OPERATION = Section[OperationTable](
    "operation",
    (
        Field("temperature_c", "°C", -200, 3000, required=True, usual=(-60, 1200)),
        Field("inlet_velocity_m_s", "m/s", 1e-3, 1e4, required=True, usual=(0.5, 100)),
        Field("flow_m3_h", "m³/h", 1e-6, thousands=True),
        Field("flow_nm3_h", "Nm³/h", 1e-6, thousands=True),
        Field("gas", kind="choice", choices=GASES),
        Field(
            "pressure_kpa", "kPa", 0.01, 1e7, default=101.325, usual=(30, 10_000), datum=ABSOLUTE
        ),
        Field("gas_density_kg_m3", "kg/m³", 1e-5, 1e5, usual=(0.03, 100)),
        Field("gas_viscosity_cp", "cP", 1e-7, 1e3, usual=(0.005, 0.1)),
        Field("dust", kind="choice", choices=tuple(DUST_DENSITIES), aliases=_DUST_ALIASES),
        Field(
            "particle_density_kg_m3",
            "kg/m³",
            1e-3,
            1e6,
            usual=(100, 23_000),
            thousands=True,
            refines="dust",
        ),
        Field("solids_loading_g_m3", "g/m³", 0, 1e6, default=0, thousands=True),
        Field("solids_loading_g_nm3", "g/Nm³", 0, 1e6, thousands=True),
        Field("phase", kind="choice", choices=PHASES, worded_as="dust_phase"),
        *(field._replace(page="plant") for field in _OF_PLANT),
        TYPED_AS,
    ),
    required=True,
    alternatives=(FLOW_KEYS, ("dust", "particle_density_kg_m3"), LOADING_KEYS, PRESSURE_KEYS),
    outputs=(Field("dew_point_c", "°C"), Field("dew_margin_k", "K")),
)

FLUE_GAS = Section[FlueGasTable](
    "flue_gas",
    (
        Field("co2_pct", "%", 0, 100, default=13),
        Field("h2o_pct", "%", 0, 100, default=11),
        Field("o2_pct", "%", 0, 100, default=3),
        Field("o2_dry_pct", "%", 0, 100),
    ),
    alternatives=(("o2_pct", "o2_dry_pct"),),
)

STACK = Section[StackTable](
    "stack",
    (
        Field("limit_mg_nm3", "mg/Nm³", 1e-6, 1e9, usual=(1, 100_000), thousands=True, datum=DRY),
        Field("reference_o2_pct", "%", 0, 20),
        Field("dry_o2_pct", "%", 0, 100),
        Field("water_pct", "%", 0, 99),
        TYPED_AS,
    ),
)

VOLUTES = ("volute", "half-volute")
# These take the height a and the width b. The others have dimensions of their own.
RECTANGULAR_INLETS = ("tangential", *VOLUTES)
_WITH_RECTANGLE = OnlyWith("inlet", (None, *RECTANGULAR_INLETS))
_WITH_VANES = OnlyWith("inlet", ("axial",))

INLET_FIELDS = (
    Field(
        "inlet",
        kind="choice",
        choices=(*RECTANGULAR_INLETS, "round", "axial"),
        worded_as="stage_inlet",
        inherited_from="options",
    ),
    Field("wrap_deg", "°", 1, 360, usual=(45, 360), only_with=OnlyWith("inlet", VOLUTES)),
    Field("inlet_diameter_m", "m", 1e-5, 1e5, only_with=OnlyWith("inlet", ("round",))),
    Field("hub_diameter_m", "m", 1e-5, 1e5, only_with=_WITH_VANES),
    Field("vanes", "", 1, 200, kind="integer", only_with=_WITH_VANES),
    Field("vane_angle_deg", "°", 1, 80, only_with=_WITH_VANES),
    Field("vane_thickness_mm", "mm", 0, 1000, default=0, only_with=_WITH_VANES),
    Field(
        "vane_shape",
        kind="choice",
        choices=("straight", "curved", "twisted"),
        default="straight",
        only_with=_WITH_VANES,
    ),
)

_WITH_DIPLEG = OnlyWith("dipleg_diameter_m")
_DIPLEG = (
    Field("dipleg_diameter_m", "m", 1e-3, 1e5, usual=(0.01, 3)),
    Field("dipleg_length_m", "m", 1e-3, 1e5, usual=(0.1, 60), only_with=_WITH_DIPLEG),
    Field("dipleg_submergence_m", "m", 0, 1e5, usual=(0, 20), only_with=_WITH_DIPLEG),
    Field("dipleg_valve_pa", "Pa", 0, 1e6, thousands=True, only_with=_WITH_DIPLEG),
)
DIPLEG_KEYS = tuple(field.key for field in _DIPLEG)

BED = Section[BedTable](
    "bed",
    (
        Field("bed_density_kg_m3", "kg/m³", 1e-3, 1e5, usual=(50, 5000), thousands=True),
        Field("dipleg_density_kg_m3", "kg/m³", 1e-3, 1e5, usual=(50, 5000), thousands=True),
        Field("dipleg_margin_m", "m", 0, 100, default=1),
    ),
)

# A duty that is yet to be sized has a flow and no geometry.
GEOMETRY = Section[GeometryTable](
    "geometry",
    (
        Field("family", kind="choice", choices=tuple(FAMILIES)),
        Field("body_diameter_m", "m", 1e-4, 1e5, required=True, usual=(0.005, 12)),
        *(
            Field(key, "m", 1e-5, 1e5, only_with=_WITH_RECTANGLE if symbol in ("a", "b") else None)
            for symbol, key in list(DIMENSIONS.items())[1:]
        ),
        Field("units", "", 1, 100_000, kind="integer", default=1, carried=True),
        *INLET_FIELDS,
        *_DIPLEG,
    ),
    outputs=(
        Field("inlet_area_m2", "m²"),
        Field("natural_length_m", "m"),
        Field("length_below_outlet_m", "m"),
    ),
)
STAGES = replace(GEOMETRY, name="stages", repeated=True)

CHAMBER = Section[ChamberTable](
    "chamber",
    (
        Field("length_m", "m", 1e-3, 1e5, required=True, usual=(0.05, 100)),
        Field("width_m", "m", 1e-3, 1e5, required=True, usual=(0.05, 50)),
        Field("height_m", "m", 1e-3, 1e5, required=True, usual=(0.05, 50)),
        Field("mixing", kind="choice", choices=("mixed", "plug"), default="mixed"),
    ),
)

DUCTS = Section[DuctTable](
    "ducts",
    (
        Field(
            "diameter_m",
            "m",
            1e-3,
            1e4,
            required=True,
            usual=(0.01, 8),
            worded_as="duct_diameter_m",
        ),
        Field("length_m", "m", 0, 1e5, required=True, usual=(0, 500), worded_as="duct_length_m"),
        Field("bends", "", 0, 1000, kind="integer", default=0),
        Field("loss_coefficient", "", 0, 1e4, default=0),
        Field("roughness_mm", "mm", 0, 100, default=0.15),
        Field("clean_gas", kind="flag"),
    ),
    repeated=True,
    most=limits.DUCTS,
)

FAN_CURVE = Section[FanTable](
    "fan",
    (
        Field("flow_m3_h", "m³/h", 0, kind="numbers", thousands=True, worded_as="fan_flow_m3_h"),
        Field("static_pa", "Pa", 0, 1e6, kind="numbers", thousands=True),
        Field("curve_density_kg_m3", "kg/m³", 1e-3, 1e3, default=1.2, usual=(0.2, 2)),
        Field("speed_pct", "%", 5, 300, default=100, usual=(20, 150)),
        Field("other_loss_pa", "Pa", 0, 1e6, thousands=True),
    ),
    tables=(("flow_m3_h", "static_pa"),),
)

_SIZE_COLUMNS = ("diameter_um", "mass_pct")
_LAW = (
    Field("median_um", "µm", 0.01, 1e4, worded_as="law_median"),
    Field("gsd", "", 1.01, 10, worded_as="law_gsd"),
    Field("d63_um", "µm", 0.01, 1e4, worded_as="law_d63"),
    Field("exponent", "", 0.3, 20, worded_as="law_exponent"),
    Field(
        "diameter",
        kind="choice",
        choices=("physical", "aerodynamic"),
        worded_as="law_diameter",
        choice_name=lambda kind: say(f"law_diameter.{kind}"),
    ),
)

PARTICLES = Section(
    "particles",
    (
        Field("diameter_um", "µm", 1e-9, 1e6, kind="numbers"),
        Field("mass_pct", "%", 0, 102, kind="numbers"),
        *(field._replace(page="law") for field in _LAW),
    ),
    # A table, a log-normal law or a Rosin-Rammler one.
    alternatives=(
        *product(_SIZE_COLUMNS, (field.key for field in _LAW)),
        *product(("median_um", "gsd"), ("d63_um", "exponent")),
    ),
    tables=(_SIZE_COLUMNS,),
)

OPTIONS = Section[OptionsTable](
    "options",
    (
        Field("inlet", kind="choice", choices=RECTANGULAR_INLETS, default="tangential"),
        Field("barth_factor", "", 1e-3, 1e3, default=1),
        Field("zenz_factor", "", 1, 2, kind="integer", default=1),
        Field("area_ratio", "", 0, 1, default=1),
        Field("li_wang_reentrainment", "", 0, 1, default=0),
        Field("mothes_friction", "", 1e-5, 1, default=0.007),
        Field("mothes_diffusivity_m2_s", "m²/s", 1e-7, 100),
        Field("lapple_turns", "", 0.01, 1e3, default=5, choices=("geometric",), aliases=_TURNS),
        Field("muschelknautz_slope", "", 2, 7, default=5),
        Field("wall_roughness_mm", "mm", 0, 50, default=0.046),
        Field("bulk_density_kg_m3", "kg/m³", 1e-3, 1e6, thousands=True),
        Field("fan_efficiency_pct", "%", 5, 100, default=70),
    ),
)

# Text, because the list of methods would load NumPy. Only our own method's id needs translating.
_METHOD = Field(
    "",
    kind="text",
    default="recommended",
    choice_name=lambda name: (
        say("method.recommended") if name == "recommended" else printable(name)
    ),
)
# What a factor was fitted on. Release 1.0 stored none, so a factor without one keeps its meaning.
_BASIS = Field(
    "",
    kind="choice",
    choices=("this-cyclone", "other-cyclones"),
    worded_as="factor_basis",
    hidden=True,
)

CALIBRATION = Section[CalibrationTable](
    "calibration",
    (
        _METHOD._replace(key="efficiency_method"),
        Field("cut_size_factor", "", 1e-3, 1e3),
        Field("slope_factor", "", 0.05, 20),
        Field("cut_size_runs", kind="text"),
        _BASIS._replace(key="cut_size_basis"),
        Field("attrition_s2_m3", "s²/m³", 0, 1e9),
        _METHOD._replace(key="pressure_drop_method"),
        Field("pressure_drop_factor", "", 1e-3, 1e3),
        _BASIS._replace(key="pressure_drop_basis"),
        Field("refit_cut_factor", "", 1e-3, 1e3),
        _BASIS._replace(key="refit_cut_basis"),
        Field("pressure_drop_runs", kind="text"),
        Field("healthy_pa", "Pa", 1e-6, 1e7, thousands=True),
        Field("healthy_velocity_m_s", "m/s", 1e-3, 1e4),
        Field("healthy_gas_density_kg_m3", "kg/m³", 1e-5, 1e5),
        Field("healthy_loading_g_m3", "g/m³", 0, 1e9, thousands=True),
        Field("dimensions_m", "m", 1e-9, 1e9, kind="numbers", hidden=True),
        Field("layout_mark", kind="text", hidden=True),
        Field("geometry_mark", kind="text", hidden=True, erasable=True),
    ),
)

DUST_READINGS = ("emission_mg_nm3", "emission_kg_h", "overall_pct", "loss_t_day")
MEASUREMENT_STATES = (
    *("in_force", "carried", "superseded"),
    *("other_cyclone", "other_series", "other_factor"),
)
_CONDITIONS = (
    *("flow_m3_h", "temperature_c", "pressure_kpa", "gas_density_kg_m3", "gas_viscosity_cp"),
    *("particle_density_kg_m3", "solids_loading_g_m3"),
)

# One reading each, with the conditions, the dust and the equipment of that day.
MEASUREMENTS = Section[MeasurementTable](
    "measurements",
    (
        Field(
            "emission_mg_nm3",
            "mg/Nm³",
            1e-6,
            1e9,
            required=True,
            thousands=True,
            worded_as="read_at_stack",
        ),
        Field("at_o2_pct", "%", 0, 21),
        Field("emission_kg_h", "kg/h", 1e-9, 1e9, thousands=True, worded_as="read_emission"),
        Field("overall_pct", "%", 0, 100, usual=(5, 100), worded_as="read_overall"),
        Field("loss_t_day", "t/d", 1e-9, 1e6, worded_as="read_loss"),
        Field(
            "pressure_drop_pa",
            "Pa",
            1e-6,
            1e7,
            usual=(20, 50_000),
            thousands=True,
            worded_as="read_drop",
        ),
        Field("date", kind="text", worded_as="read_date"),
        Field("error_pct", "%", 0.1, 100, usual=(1, 100), worded_as="read_error"),
        Field("loading_measured", kind="flag"),
        Field("attrition", kind="flag", worded_as="read_attrition"),
        *(OPERATION[key]._replace(default=None, usual=None, required=False) for key in _CONDITIONS),
        STACK["dry_o2_pct"],
        STACK["water_pct"],
        *(PARTICLES[key]._replace(hidden=True) for key in ("diameter_um", "mass_pct")),
        CALIBRATION["dimensions_m"],
        CALIBRATION["layout_mark"],
        CALIBRATION["dimensions_m"]._replace(key="chamber_m", worded_as="dimensions_m"),
        # Where a fit stored a factor with it. It lapses if that factor is changed.
        Field("stored_factor", "", 0, worded_as="cut_size_factor", hidden=True),
    ),
    repeated=True,
    most=limits.MEASUREMENTS,
    alternatives=((*DUST_READINGS, "pressure_drop_pa"),),
    tables=(("diameter_um", "mass_pct"),),
    outputs=(Field("state", kind="choice", choices=MEASUREMENT_STATES, worded_as="read_state"),),
)

# What the columns of the plant's files of readings hold, each as `HEADER=KEY`.
CARRY = Field("carry_min", "", 0, 10_080)
_MAPPED = Field(
    "mapped",
    kind="texts",
    choice_name=lambda text: re.sub(r"(?<==)\w+", lambda k: field_as_named(k[0]), printable(text)),
)
COLUMNS = Section("columns", (_MAPPED, CARRY))

CYCLONE_SECTIONS = (
    HEAD,
    OPERATION,
    GEOMETRY,
    PARTICLES,
    OPTIONS,
    STAGES,
    CHAMBER,
    FLUE_GAS,
    STACK,
    BED,
    DUCTS,
    FAN_CURVE,
    CALIBRATION,
    COLUMNS,
    MEASUREMENTS,
)


def stated_density(operation: OperationTable) -> float | None:
    """Of the particles, as typed, or as the kind of dust implies. None if nothing tells."""
    implied = DUST_DENSITIES.get(operation.get("dust", ""))
    return operation.get("particle_density_kg_m3", implied)


def stated_phase(operation: OperationTable) -> str | None:
    """As typed, or as the kind of dust implies. None if nothing tells."""
    implied = {None: None, "oil-mist": "liquid"}.get(operation.get("dust"), "solid")
    return operation.get("phase", implied)
