"""The field table of a cyclone dryer, and the way from its case to its model."""

from collections.abc import Mapping
from typing import TypedDict, cast

from ciclone_tui.base.case_fields import GEOMETRY, HEAD
from ciclone_tui.base.case_types import BodyTable, GeometryTable, Head
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, Section, by_key
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.case.equipment import Findings
from ciclone_tui.case.geometry import geometry_of
from ciclone_tui.models.cyclone import Geometry
from ciclone_tui.models.dryer import humid_air
from ciclone_tui.models.dryer.balances import Dryer, Duct, Particle, State
from ciclone_tui.models.gas import boiling_point
from ciclone_tui.studies.databank import rigs

# One layer of touching spheres fills 0.605 of its thickness.
_FULL_LAYER = 0.6

AIR = Section(
    "air",
    (
        Field("air_flow_kg_s", "kg/s", 1e-5, 1000, required=True),
        Field("air_temperature_c", "°C", 1, 800, required=True),
        Field("humidity_kg_kg", "kg/kg", 0, 1, required=True),
        Field("pressure_kpa", "kPa", 10, 1000, required=True, worded_as="dryer_pressure"),
        Field("ambient_temperature_c", "°C", -50, 100, required=True),
    ),
    required=True,
)

SOLIDS = Section(
    "solids",
    (
        Field("solids_flow_kg_s", "kg/s", 1e-7, 1000, required=True),
        Field("solids_temperature_c", "°C", 1, 800, required=True),
        Field("moisture_kg_kg", "kg/kg", 0, 20, required=True, usual=(0, 6)),
        rigs.PARTICLE_DIAMETER,
        Field("dry_density_kg_m3", "kg/m³", 30, 25_000, required=True, thousands=True),
        Field("heat_capacity_j_kg_k", "J/kg·K", 100, 10_000, required=True, thousands=True),
    ),
    required=True,
)

DUCT = Section(
    "duct",
    (
        Field("duct_width_m", "m", 0.002, 10, required=True),
        Field("duct_start_height_m", "m", 0.002, 10, required=True),
        Field("duct_end_height_m", "m", 0.002, 10, required=True),
        Field("straight_length_m", "m", 0, 200, required=True),
        Field("diffuser_length_m", "m", 0.001, 200, required=True),
    ),
    required=True,
)

CYCLONE = Section(
    "drying_cyclone",
    (
        Field("residence_time_s", "s", 0.01, 3600, required=True),
        Field("wall_area_m2", "m²", 1e-3, 1e4, required=True),
        Field("heat_loss_w_k", "W/K", 0, 1e6, default=0, thousands=True),
    ),
    required=True,
)

# Only the flow field needs it. The duct's end is the inlet.
BODY = Section(
    "dryer_body",
    (
        *(
            GEOMETRY[key]._replace(required=True)
            for symbol, key in DIMENSIONS.items()
            if symbol not in ("a", "b")
        ),
        Field(
            "inlet",
            kind="choice",
            choices=("tangential", "volute"),
            default="volute",
            worded_as="dryer_inlet",
        ),
    ),
)

READINGS = Section(
    "readings",
    (
        Field("outlet_moisture_kg_kg", "kg/kg", 0, 20),
        Field("outlet_humidity_kg_kg", "kg/kg", 0, 20),
        Field("outlet_air_temperature_c", "°C", -50, 800),
        Field("outlet_solids_temperature_c", "°C", -50, 800),
        rigs.CONDITIONS_MARK,
    ),
)

SECTIONS = (HEAD, AIR, SOLIDS, DUCT, CYCLONE, READINGS, BODY)


class AirTable(TypedDict, total=False):
    air_flow_kg_s: float
    air_temperature_c: float
    humidity_kg_kg: float
    pressure_kpa: float
    ambient_temperature_c: float


class SolidsTable(TypedDict, total=False):
    solids_flow_kg_s: float
    solids_temperature_c: float
    moisture_kg_kg: float
    particle_diameter_um: float
    dry_density_kg_m3: float
    heat_capacity_j_kg_k: float


class DuctTable(TypedDict, total=False):
    duct_width_m: float
    duct_start_height_m: float
    duct_end_height_m: float
    straight_length_m: float
    diffuser_length_m: float


class CycloneTable(TypedDict, total=False):
    residence_time_s: float
    wall_area_m2: float
    heat_loss_w_k: float


class DryerReadings(TypedDict, total=False):
    outlet_moisture_kg_kg: float
    outlet_humidity_kg_kg: float
    outlet_air_temperature_c: float
    outlet_solids_temperature_c: float
    conditions_mark: str


class DryerDocument(Head, total=False):
    air: AirTable
    solids: SolidsTable
    duct: DuctTable
    drying_cyclone: CycloneTable
    readings: DryerReadings
    dryer_body: BodyTable


class Settings(AirTable, SolidsTable, DuctTable, CycloneTable):
    """Every input by its key, defaults filled in."""


def settings(document: DryerDocument) -> Settings:
    values: Settings = {}
    for section in (AIR, SOLIDS, DUCT, CYCLONE):
        values |= section.with_defaults(by_key(document)[section.name])
    return values


def dryer_of(v: Settings) -> Dryer:
    return Dryer(
        air_flow=v["air_flow_kg_s"] / (1 + v["humidity_kg_kg"]),
        solids_flow=v["solids_flow_kg_s"],
        pressure=to_si(v["pressure_kpa"], "kPa"),
        feed=State(
            to_si(v["air_temperature_c"], "°C"),
            to_si(v["solids_temperature_c"], "°C"),
            v["humidity_kg_kg"],
            v["moisture_kg_kg"],
        ),
        particle=Particle(
            to_si(v["particle_diameter_um"], "µm"),
            v["dry_density_kg_m3"],
            v["heat_capacity_j_kg_k"],
        ),
        duct=Duct(*(by_key(v)[field.key] for field in DUCT.fields)),
        residence_time=v["residence_time_s"],
        wall_area=v["wall_area_m2"],
        conductance=v["heat_loss_w_k"],
        ambient_temperature=to_si(v["ambient_temperature_c"], "°C"),
    )


def geometry_with(dryer: Dryer, body: Mapping[str, object]) -> Geometry:
    """The cyclone that has these dimensions, and the duct's end for its inlet."""
    inlet = {DIMENSIONS["a"]: dryer.duct.end_height, DIMENSIONS["b"]: dryer.duct.width}
    try:
        return geometry_of(cast(GeometryTable, {**body, **inlet}), BODY.name)
    except InputError as error:
        if str(error.field).removeprefix(f"{BODY.name}.") in inlet:
            raise InputError("field_duct_too_large", field=BODY.name) from None
        raise


def conditions_mark(document: DryerDocument) -> str:
    """Of the two streams. The assumptions about the rig may change under its readings."""
    values = by_key(settings(document))
    return checksum_of(values[field.key] for field in (*AIR.fields, *SOLIDS.fields[:4]))


def readings_of(document: DryerDocument) -> DryerReadings:
    return cast(DryerReadings, rigs.readings_of(document, conditions_mark(document)))


def examine(document: DryerDocument) -> Findings:
    dryer = dryer_of(settings(document))
    if "dryer_body" in document:
        geometry_with(dryer, document["dryer_body"])
    feed = dryer.feed
    most = float(humid_air.saturation_humidity(feed.air_temperature, dryer.pressure))
    if feed.humidity > most:
        raise InputError("dryer_beyond_saturation", field="air.humidity_kg_kg", most=most)
    boiling = float(boiling_point(dryer.pressure))
    if feed.moisture and feed.solids_temperature >= boiling:
        where = "solids.solids_temperature_c"
        raise InputError("dryer_feed_boils", field=where, boiling=from_si(boiling, "°C"))
    if dryer.feed_velocity * dryer.duct.area(0) >= dryer.air_volume_flow(feed):
        raise InputError("dryer_overloaded", field="solids.solids_flow_kg_s")
    if dryer.crowding > _FULL_LAYER:
        least = dryer.wall_area * dryer.crowding / _FULL_LAYER
        raise InputError("dryer_wall_full", field="drying_cyclone.wall_area_m2", least=least)
    return Findings({}, list(rigs.reading_warnings(document, conditions_mark(document))))
