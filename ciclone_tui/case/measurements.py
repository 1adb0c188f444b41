"""A case's `[[measurements]]`: each is kept with the conditions and equipment of its day."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import cast

import numpy as np

from ciclone_tui.base.case_fields import DUST_READINGS, MEASUREMENTS
from ciclone_tui.base.case_types import CalibrationTable, Document, MeasurementTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.gas_and_dust import gas_properties
from ciclone_tui.case.shapes import shape_of, stages_in
from ciclone_tui.case.stack import own_gas
from ciclone_tui.models.arrangement import Arrangement, Stage
from ciclone_tui.models.cyclone import Dust, Feed, Gas
from ciclone_tui.models.emission import MOST_OXYGEN, actual_per_reference
from ciclone_tui.models.evidence import DUST_ERROR, GAUGE_ERROR
from ciclone_tui.models.measured import Reading

GAUGE = "pressure_drop_pa"
# What becomes of a measurement. With the others it is kept, but shapes no figure.
IN_FORCE = ("in_force", "carried")


def reading_key(table: MeasurementTable) -> str:
    return next(key for key in (*DUST_READINGS, GAUGE) if key in table)


def quantity_of(table: MeasurementTable) -> str:
    return "pressure_drop" if GAUGE in table else "efficiency"


def factor_key(table: MeasurementTable) -> str:
    """The key of `[calibration]` that a fit to this reading stores."""
    if GAUGE in table:
        return "pressure_drop_factor"
    return "attrition_s2_m3" if table.get("attrition") else "cut_size_factor"


def chamber_sides(plant: Arrangement) -> list[float]:
    box = plant.chamber
    return [float(side) for side in (box.length, box.width, box.height)] if box else []


def with_conditions(
    table: MeasurementTable, document: Document, plant: Arrangement
) -> MeasurementTable:
    """The measurement, with the case's own conditions and equipment wherever it states none."""
    gas, dust = plant.gas, plant.dust
    numbers = {
        "flow_m3_h": from_si(plant.flow, "m³/h"),
        "temperature_c": from_si(gas.temperature, "°C"),
        "pressure_kpa": from_si(gas.pressure, "kPa"),
        **by_key(gas_properties(gas)),
        "particle_density_kg_m3": dust.density,
        "solids_loading_g_m3": from_si(dust.loading, "g/m³") or np.nan,
        **(own_gas(document) if "emission_mg_nm3" in table else {}),
    }
    known: Values = {k: to_figures(float(x), 9) for k, x in numbers.items() if np.isfinite(x)}
    if dust.feed and (GAUGE not in table or plant.stages[1:] or plant.chamber):
        for key, column in (
            ("diameter_um", from_si(dust.feed.diameters, "µm")),
            ("mass_pct", from_si(dust.feed.fractions, "%")),
        ):
            known[key] = [to_figures(value, 6) for value in column.tolist()]
    if "dimensions_m" not in table:
        known |= by_key(shape_of(plant.stages))
        known |= {"chamber_m": chamber_sides(plant)} if plant.chamber else {}
    whole = known | by_key(table)
    keys = (field.key for field in MEASUREMENTS.fields if field.key in whole)
    return cast(MeasurementTable, {key: whole[key] for key in keys})


def with_every_condition(document: Document, plant: Arrangement) -> Document:
    """The case with its own conditions in each measurement that lacks any: one typed into the file,
    or made before the loading or the feed was known. A later edit then leaves them alone."""
    if not (plant.stages and "measurements" in document):
        return document
    tables = [with_conditions(table, document, plant) for table in document["measurements"]]
    for number, table in enumerate(tables, start=1):
        reading_of(table, plant, number, f"measurements.{number}.")
    return document | {"measurements": tables}


def feed_of(table: MeasurementTable) -> Feed | None:
    percents = np.array(table.get("mass_pct", []))
    sizes = to_si(np.array(table.get("diameter_um", [])), "µm")
    return Feed(sizes, percents / percents.sum()) if percents.sum() else None


def _plant_then(table: MeasurementTable, now: Arrangement, scale: float | None) -> Arrangement:
    """The equipment that was measured, under the conditions of that day."""
    gas = Gas(
        to_si(table["temperature_c"], "°C"),
        table["gas_density_kg_m3"],
        to_si(table["gas_viscosity_cp"], "cP"),
        to_si(table["pressure_kpa"], "kPa"),
    )
    density = table.get("particle_density_kg_m3", 0)
    feed = feed_of(table) if density > gas.density else None
    loading = to_si(table.get("solids_loading_g_m3", 0), "g/m³")
    stages = tuple(
        Stage(geometry.smaller(scale or 1), units, inlet.scaled(1 / (scale or 1)))
        for geometry, units, inlet in now.stages[: stages_in(table)]
    )
    box = None
    if now.chamber and len(table.get("chamber_m", [])) == 3:
        length, width, height = table["chamber_m"]
        box = replace(now.chamber, length=length, width=width, height=height)
    return replace(
        now,
        flow=to_si(table["flow_m3_h"], "m³/h"),
        gas=gas,
        dust=Dust(density or np.nan, loading, feed, now.dust.phase),
        stages=stages,
        chamber=box,
    )


def _outlet_loading(table: MeasurementTable, plant: Arrangement) -> float:
    """The kg of dust in each m³ that left; NaN for an efficiency without a loading."""
    if "overall_pct" in table:
        return float((1 - to_si(table["overall_pct"], "%")) * plant.dust.loading or np.nan)
    if "emission_mg_nm3" not in table:
        key = reading_key(table)
        return float(to_si(by_key(table)[key], MEASUREMENTS[key].unit) / plant.flow)
    oxygen = [to_si(by_key(table).get(key, np.nan), "%") for key in ("dry_o2_pct", "at_o2_pct")]
    corrected = oxygen if all(share <= MOST_OXYGEN for share in oxygen) else []
    state = (plant.gas.temperature, plant.gas.pressure, to_si(table.get("water_pct", 0), "%"))
    stated = to_si(table["emission_mg_nm3"], "mg/Nm³")
    return float(stated / actual_per_reference(*state, *corrected))


def reading_of(
    table: MeasurementTable, now: Arrangement, number: int, path: str, scale: float | None = None
) -> Reading:
    """In SI; or an InputError, if it is impossible. `path` goes before the name of a field."""
    try:
        date.fromisoformat(table.get("date", "2000-01-01"))
    except ValueError:
        raise InputError("bad_day", field=f"{path}date", text=table["date"][:40]) from None
    plant, key = _plant_then(table, now, scale), reading_key(table)
    error = to_si(table.get("error_pct", 0), "%") or (GAUGE_ERROR if key == GAUGE else DUST_ERROR)
    if key == GAUGE:
        if table["pressure_drop_pa"] >= plant.gas.pressure:
            raise InputError("drop_over_pressure", field=path + key, kpa=table["pressure_kpa"])
        return Reading(number, plant, error, table["pressure_drop_pa"])
    outlet, inlet = _outlet_loading(table, plant), float(plant.dust.loading)
    escape = outlet / inlet if inlet else np.nan
    if key == "overall_pct":
        escape = 1 - to_si(table["overall_pct"], "%")
        if not 0 < escape < 1:
            raise InputError("efficiency_impossible", field=path + key)
    if escape >= 1:
        most = by_key(table)[key] / escape
        raise InputError(
            "more_out_than_in", field=path + key, most=most, unit=MEASUREMENTS[key].unit
        )
    on_a_guess = key != "overall_pct" and not table.get("loading_measured")
    return Reading(number, plant, error, escape, outlet, bool(table.get("attrition")), on_a_guess)


def without_measurements(document: Document, numbers: Sequence[int]) -> Document:
    """The case without these measurements, nor the factors that a fit stored with them."""
    tables, stored = document.get("measurements", []), Values(document.get("calibration", {}))
    for table in (tables[number - 1] for number in numbers):
        if stored.get(factor_key(table), np.nan) == table.get("stored_factor"):
            starts = (
                ("pressure_drop",) if GAUGE in table else ("efficiency", "cut_size", "attrition")
            )
            if stored.get("slope_factor") or stored.get("cut_size_runs"):
                starts = starts[-1:]
            stored = {key: value for key, value in stored.items() if not key.startswith(starts)}
    kept = [table for number, table in enumerate(tables, start=1) if number not in numbers]
    idle = stored.keys() <= {"dimensions_m", "layout_mark", "geometry_mark"}
    changed = by_key(document) | {"measurements": kept, "calibration": {} if idle else stored}
    return cast(Document, {name: part for name, part in changed.items() if part})


def before_stage(document: Document, index: int) -> Document:
    """The case with only what was learnt of the stages before `index`, counted from zero."""
    tables = enumerate(document.get("measurements", []), start=1)
    document = without_measurements(
        document, [n for n, table in tables if not 0 < stages_in(table) <= index]
    )
    stored = document.pop("calibration", {})
    if 0 < stages_in(stored) <= index:
        factors = {key: value for key, value in stored.items() if not key.startswith("healthy")}
        document["calibration"] = cast(CalibrationTable, factors)
    return document
