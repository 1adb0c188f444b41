"""The field table of a circulating fluidized bed."""

from typing import TypedDict

from ciclone_tui.base.case_fields import FLUE_GAS, HEAD, OPERATION, PRESSURE_KEYS
from ciclone_tui.base.case_types import FlueGasTable, GasTable, Head
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.models.loop.return_leg import DUST_OUTLET_LOSSES
from ciclone_tui.studies.databank.rigs import CONDITIONS_MARK, PARTICLE_DIAMETER

_GAS_KEYS = (
    "temperature_c",
    "gas",
    "pressure_kpa",
    "gas_density_kg_m3",
    "gas_viscosity_cp",
    "gauge_pressure_kpa",
    "altitude_m",
)

LOOP_OPERATION = Section(
    "operation",
    (
        Field("inventory_kg", "kg", 1e-3, 1e7, required=True, thousands=True),
        Field("solids_flux_kg_m2_s", "kg/m²s", 1e-3, 1e4, required=True),
        Field("primary_velocity_m_s", "m/s", 1e-3, 100, required=True),
        Field("total_velocity_m_s", "m/s", 1e-3, 100),
        *(OPERATION[key] for key in _GAS_KEYS),
    ),
    required=True,
    alternatives=(PRESSURE_KEYS,),
)

SOLIDS = Section(
    "solids",
    (
        PARTICLE_DIAMETER,
        OPERATION["particle_density_kg_m3"]._replace(required=True),
        Field("sphericity", "", 0.6, 1, required=True),
        Field("loose_porosity", "", 0.3, 0.8, default=0.45),
    ),
    required=True,
)

RISER = Section(
    "riser",
    (
        Field("riser_diameter_m", "m", 0.005, 1000, required=True, usual=(0.02, 20)),
        Field("riser_height_m", "m", 0.1, 1000, required=True, usual=(0.5, 70)),
        Field("secondary_air_height_m", "m", 1e-3, 1000),
        Field("return_height_m", "m", 0, 1000, required=True),
    ),
    required=True,
)

RETURN_LEG = Section(
    "return_leg",
    (
        Field(
            "dust_outlet_loss", kind="choice", choices=tuple(DUST_OUTLET_LOSSES), default="pecora"
        ),
        Field("cyclone_inlet_area_m2", "m²", 1e-6, 1000, required=True),
        Field("cyclone_volume_m3", "m³", 0, 1e4, default=0),
        Field("standpipe_diameter_m", "m", 0.002, 1000, required=True, usual=(0.01, 5)),
        Field("standpipe_length_m", "m", 0.01, 1000),
        Field("valve_height_m", "m", 0, 1000, required=True),
        Field("valve_coefficient_pa_m2_s_kg", "Pa·m²s/kg", 0, 1e5, default=116.521),
    ),
    required=True,
)

CALIBRATION = Section(
    "calibration",
    (
        Field("dead_inventory_kg", "kg", 0, 1e7, default=0, thousands=True),
        Field("decay_per_m", "1/m", 0.05, 50, default=4),
        Field("dilute_factor", "", 0.1, 100, default=1),
        Field("bend_factor", "", 0, 1000, default=0),
        Field("fixed_loss_pa", "Pa", 0, 1e6, default=0, thousands=True),
        Field("rig_mark", kind="text", hidden=True),
    ),
)

READINGS = Section(
    "readings",
    (
        Field("tap_height_m", "m", 0, 1000, kind="numbers"),
        Field("tap_pressure_pa", "Pa", -1e8, 1e8, kind="numbers", thousands=True),
        Field("return_tap_height_m", "m", -100, 1000, kind="numbers"),
        Field("return_tap_pressure_pa", "Pa", -1e8, 1e8, kind="numbers", thousands=True),
        Field("porosity_height_m", "m", 0, 1000, kind="numbers"),
        # One derived from two noisy pressures may pass 1.
        Field("porosity", "", 0.2, 1.05, kind="numbers"),
        CONDITIONS_MARK,
    ),
    tables=(
        ("tap_height_m", "tap_pressure_pa"),
        ("return_tap_height_m", "return_tap_pressure_pa"),
        ("porosity_height_m", "porosity"),
    ),
)

_RUN_COLUMNS = (
    Field("run_inventory_kg", "kg", 1e-3, 1e7, kind="numbers", thousands=True),
    Field("run_flux_kg_m2_s", "kg/m²s", 1e-3, 1e4, kind="numbers"),
    Field("run_primary_m_s", "m/s", 1e-3, 100, kind="numbers"),
    Field("run_total_m_s", "m/s", 1e-3, 100, kind="numbers"),
    Field("run_riser_pa", "Pa", 0.1, 1e8, kind="numbers", thousands=True),
)
# Other operating points of the same rig, gas and solids.
RUNS = Section(
    "other_runs",
    (Field("lowest_tap_m", "m", 0, 1000), Field("highest_tap_m", "m", 1e-3, 1000), *_RUN_COLUMNS),
    tables=(tuple(field.key for field in _RUN_COLUMNS),),
)

SECTIONS = (HEAD, LOOP_OPERATION, SOLIDS, RISER, RETURN_LEG, CALIBRATION, READINGS, RUNS, FLUE_GAS)


class LoopOperation(GasTable, total=False):
    inventory_kg: float
    solids_flux_kg_m2_s: float
    primary_velocity_m_s: float
    total_velocity_m_s: float


class SolidsTable(TypedDict, total=False):
    particle_diameter_um: float
    particle_density_kg_m3: float
    sphericity: float
    loose_porosity: float


class RiserTable(TypedDict, total=False):
    riser_diameter_m: float
    riser_height_m: float
    secondary_air_height_m: float
    return_height_m: float


class ReturnLegTable(TypedDict, total=False):
    dust_outlet_loss: str
    cyclone_inlet_area_m2: float
    cyclone_volume_m3: float
    standpipe_diameter_m: float
    standpipe_length_m: float
    valve_height_m: float
    valve_coefficient_pa_m2_s_kg: float


class LoopCalibration(TypedDict, total=False):
    dead_inventory_kg: float
    decay_per_m: float
    dilute_factor: float
    bend_factor: float
    fixed_loss_pa: float
    rig_mark: str


class LoopReadings(TypedDict, total=False):
    tap_height_m: list[float]
    tap_pressure_pa: list[float]
    return_tap_height_m: list[float]
    return_tap_pressure_pa: list[float]
    porosity_height_m: list[float]
    porosity: list[float]
    conditions_mark: str


class OtherRunsTable(TypedDict, total=False):
    lowest_tap_m: float
    highest_tap_m: float
    run_inventory_kg: list[float]
    run_flux_kg_m2_s: list[float]
    run_primary_m_s: list[float]
    run_total_m_s: list[float]
    run_riser_pa: list[float]


class LoopDocument(Head, total=False):
    operation: LoopOperation
    solids: SolidsTable
    riser: RiserTable
    return_leg: ReturnLegTable
    calibration: LoopCalibration
    readings: LoopReadings
    other_runs: OtherRunsTable
    flue_gas: FlueGasTable


class Settings(LoopOperation, SolidsTable, RiserTable, ReturnLegTable, LoopCalibration):
    """Every input by its key, defaults filled in."""
