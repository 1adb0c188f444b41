"""A case's `[[measurements]]`: each is kept as it was made, and fitted whenever it is needed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple, cast

import numpy as np

from ciclone_tui.base.case_fields import DUST_READINGS, MEASUREMENTS
from ciclone_tui.base.case_types import CalibrationTable, Document, MeasurementTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.calibration import OWN, Calibration
from ciclone_tui.case.gas_and_dust import GAS_PROPERTIES, gas_properties
from ciclone_tui.case.shapes import is_same_size, scale_from, shape_of, stages_in
from ciclone_tui.case.stack import own_gas
from ciclone_tui.models.arrangement import Arrangement, Stage
from ciclone_tui.models.cyclone import Dust, Feed, Gas, Geometry
from ciclone_tui.models.emission import MOST_OXYGEN, actual_per_reference
from ciclone_tui.models.evidence import DUST_ERROR, GAUGE_ERROR
from ciclone_tui.models.measured import Measured, Reading, dust_measured, gauge_measured
from ciclone_tui.models.registry import RECOMMENDED
from ciclone_tui.models.separation import Tuning

GAUGE = "pressure_drop_pa"
# What becomes of a measurement. With the others it is kept, but shapes no figure.
IN_FORCE = ("in_force", "carried")
_LAPSED = ("other_cyclone", "other_series", "other_factor")
_NEEDED = {"flow_m3_h", "temperature_c", "pressure_kpa", *GAS_PROPERTIES, "dimensions_m"}
# Our judgement: only a slip of units or a broken cyclone is this many times from the model.
_MOST_BELIEVED = 10
_FITTED: dict[str, "Verdicts"] = {}


def reading_key(table: MeasurementTable) -> str:
    return next(key for key in (*DUST_READINGS, GAUGE) if key in table)


def quantity_of(table: MeasurementTable) -> str:
    return "pressure_drop" if GAUGE in table else "efficiency"


def factor_key(table: MeasurementTable) -> str:
    """The key of `[calibration]` that a fit to this reading stores."""
    if GAUGE in table:
        return "pressure_drop_factor"
    return "attrition_s2_m3" if table.get("attrition") else "cut_size_factor"


def _chamber_sides(plant: Arrangement) -> list[float]:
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
        known |= {"chamber_m": _chamber_sides(plant)} if plant.chamber else {}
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


def _smaller(stage: Stage, scale: float) -> Stage:
    geometry = Geometry(*(length / scale for length in vars(stage.geometry).values()))
    return Stage(geometry, stage.units, stage.inlet.scaled(1 / scale))


def _plant_then(table: MeasurementTable, now: Arrangement, scale: float | None) -> Arrangement:
    """The equipment that was measured, under the conditions of that day."""
    gas = Gas(
        to_si(table["temperature_c"], "°C"),
        table["gas_density_kg_m3"],
        to_si(table["gas_viscosity_cp"], "cP"),
        to_si(table["pressure_kpa"], "kPa"),
    )
    density, percents = table.get("particle_density_kg_m3", 0), np.array(table.get("mass_pct", []))
    feed = None
    if density > gas.density and percents.sum():
        feed = Feed(to_si(np.array(table["diameter_um"]), "µm"), percents / percents.sum())
    loading = to_si(table.get("solids_loading_g_m3", 0), "g/m³")
    stages = tuple(_smaller(stage, scale or 1) for stage in now.stages[: stages_in(table)])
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


class FittedMeasurements(NamedTuple):
    """What the case's measurements come to, on its present equipment."""

    dust: Measured | None = None
    gauge: Measured | None = None
    # For each, one of the choices of the output `state`.
    states: Sequence[str] = ()


def _scale_or_lapse(
    table: MeasurementTable, document: Document, plant: Arrangement
) -> float | str | None:
    """The size now over the size measured, None if they are the same; or why it has lapsed."""
    count, box = stages_in(table), table.get("chamber_m")
    scale = scale_from(plant.stages, table)
    sides = np.divide(_chamber_sides(plant), scale or 1)
    if scale is None or (box and not (len(sides) == len(box) and np.allclose(sides, box, 1e-3))):
        return "other_series" if count > 1 or box else "other_cyclone"
    stored = by_key(document.get("calibration", {}))
    tied = "stored_factor" in table and stored.get("dimensions_m") == table["dimensions_m"]
    if tied and stored.get(factor_key(table)) != table["stored_factor"]:
        return "other_factor"
    return None if is_same_size(plant.stages, table) else scale


def _tuning_of_curve(calibration: Calibration, stages: int, scale: float | None) -> Tuning:
    """The stored factors, if they were fitted to a grade curve of the equipment measured."""
    own = calibration["cut_size_basis"] == OWN and calibration["efficiency_method"] == RECOMMENDED
    of_a_curve = calibration["cut_size_runs"] or calibration["slope_factor"]
    same_size = np.isclose(calibration["scale"] or 1, scale or 1)
    if own and of_a_curve and calibration["stages"] == stages and same_size:
        return Tuning(calibration["cut_size_factor"] or 1.0, calibration["slope_factor"] or 1.0)
    return Tuning()


def _fit_all(
    document: Document, plant: Arrangement, calibration: Calibration
) -> FittedMeasurements:
    tables = dict(enumerate(document["measurements"], start=1))
    states, held, found = dict[int, str](), {}, list[Measured | None]()
    for number, table in tables.items():
        # Until the case is checked, one that was typed into its file lacks its conditions.
        whole = table.keys() >= _NEEDED
        scale = _scale_or_lapse(table, document, plant) if whole else "superseded"
        states[number] = scale if isinstance(scale, str) else "superseded"
        if not isinstance(scale, str):
            held[number] = (not scale, stages_in(table), scale)
    for of_gauge in (False, True):
        own = {n: held[n] for n in held if (GAUGE in tables[n]) == of_gauge}
        if not own:
            found.append(None)
            continue
        # Those of this very size, and of the most stages, say the most.
        best = max(reversed(own.values()), key=lambda item: item[:2])
        _, stages, scale = best
        numbers = [number for number in own if own[number] == best]
        states |= dict.fromkeys(numbers, IN_FORCE[bool(scale)])
        readings = [reading_of(tables[n], plant, n, f"measurements.{n}.", scale) for n in numbers]
        start = _tuning_of_curve(calibration, stages, scale)
        measured = gauge_measured(readings) if of_gauge else dust_measured(readings, start)
        found.append(measured._replace(scale=scale))
    return FittedMeasurements(found[0], found[1], list(states.values()))


def fitted_measurements(
    document: Document, plant: Arrangement, calibration: Calibration
) -> FittedMeasurements:
    """Cached, since a sweep or a form asks again and again and a fit takes milliseconds."""
    if not (plant.stages and "measurements" in document):
        return FittedMeasurements()
    parts = ("measurements", "calibration", "geometry", "stages", "chamber", "options")
    key = repr([plant.dust.phase, *map(by_key(document).get, parts)])
    if (fits := _FITTED.get(key)) is None:
        if len(_FITTED) > 32:
            _FITTED.clear()
        fits = _FITTED[key] = _fit_all(document, plant, calibration)
    return fits


def with_measurements(calibration: Calibration, fits: FittedMeasurements) -> Calibration:
    """Measurements outrank the stored factors of their quantity."""
    dust, gauge, _ = fits
    if dust:
        calibration = {**calibration, "dust": dust}
    if dust and dust.fitted:
        calibration["efficiency_method"], calibration["cut_size_basis"] = RECOMMENDED, OWN
        calibration["cut_size_factor"] = dust.fitted[-1].factor
        calibration["attrition_s2_m3"] = max(item.attrition for item in dust.fitted) or None
    if gauge:
        calibration = {**calibration, "gauge": gauge}
        calibration["pressure_drop_method"], calibration["pressure_drop_basis"] = RECOMMENDED, OWN
        calibration["pressure_drop_factor"] = gauge.evidence[-1].factor
    return calibration


def measurement_rules(document: Document, fits: FittedMeasurements) -> Iterator[Rule]:
    """A lapse gets no warning once a later measurement of that quantity is in force."""
    kinds = map(quantity_of, document.get("measurements", []))
    each = list(zip(kinds, fits.states, strict=False))
    lapsed = {
        number: state
        for number, (kind, state) in enumerate(each, start=1)
        if state in _LAPSED and not any(k == kind and s in IN_FORCE for k, s in each[number:])
    }
    for reason in dict.fromkeys(lapsed.values()):
        numbers = [number for number in lapsed if lapsed[number] == reason]
        yield rule("measurement_lapsed", numbers=numbers, reason=reason)
    for measured in filter(None, fits[:2]):
        if measured.at_odds:
            yield rule("measurements_at_odds", numbers=list(measured.at_odds))
        far = (e for e in measured.fitted if not 1 / _MOST_BELIEVED < e.factor < _MOST_BELIEVED)
        if numbers := [number for item in far for number in item.numbers]:
            yield rule("measurement_suspect", numbers=numbers, times=_MOST_BELIEVED)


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
