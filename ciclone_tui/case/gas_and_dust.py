"""From a case's `[operation]` and `[particles]` to the gas, the dust and the flow, in SI."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from ciclone_tui.base.case_fields import (
    COMBUSTIBLE_DUSTS,
    FLOW_KEYS,
    FLUE_GAS,
    OPERATION,
    PRESSURE_KEYS,
    stated_density,
    stated_phase,
)
from ciclone_tui.base.case_types import Document, OperationTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values, without
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.size_table import size_table
from ciclone_tui.models import gas as gases
from ciclone_tui.models.cyclone import Dust, Feed, Gas, Real
from ciclone_tui.models.working import noted

# Percentage points by which the classes may miss 100 %: silently, and at all.
_ROUNDING, MOST_MISSING = 0.1, 2
_MOST_DEPARTURE = 0.02
# As a natural logarithm: about 20 %.
_MOST_CONTRADICTION = 0.2
GAS_PROPERTIES = ("gas_density_kg_m3", "gas_viscosity_cp")
# Our judgement: an unlagged wall or hopper may well be this much colder than the gas, in K.
_LEAST_DEW_MARGIN = 20


def atmosphere_of(operation: OperationTable) -> Real:
    return gases.standard_atmosphere(operation.get("altitude_m", 0))


def pressure_of(operation: OperationTable) -> Real:
    """Absolute, in Pa. Left out, it is the atmosphere's."""
    if "pressure_kpa" in operation:
        return to_si(operation["pressure_kpa"], "kPa")
    pressure = atmosphere_of(operation) + to_si(operation.get("gauge_pressure_kpa", 0), "kPa")
    if np.any(pressure <= 0):
        most = from_si(float(np.min(atmosphere_of(operation))), "kPa")
        raise InputError("below_vacuum", field="operation.gauge_pressure_kpa", most=most)
    return pressure


def states_pressure(operation: OperationTable) -> bool:
    return bool(operation.keys() & {*PRESSURE_KEYS, "altitude_m"})


def composition_of(document: Document) -> gases.Composition:
    """A gas that has no name is taken as air."""
    operation = document["operation"]
    name = operation.get("gas", "air")
    if np.count_nonzero(humidity := operation.get("humidity_kg_kg", 0)):
        if not OPERATION["humidity_kg_kg"].has_use(operation):
            raise InputError("water_twice", field="operation.humidity_kg_kg")
        return gases.with_humidity(name, humidity)
    if name != "flue":
        return {name: 1}
    given = FLUE_GAS.with_defaults(document.get("flue_gas", {}))
    if given["o2_dry_pct"] is not None:
        given["o2_pct"] = given["o2_dry_pct"] * (1 - to_si(given["h2o_pct"], "%"))
    shares = {"co2": given["co2_pct"], "steam": given["h2o_pct"], "o2": given["o2_pct"]}
    if np.count_nonzero(sum(shares.values()) > 100):
        raise InputError("over_100", field="flue_gas.co2_pct", total=sum(shares.values()))
    shares["n2"] = 100 - sum(shares.values())
    return {species: share / 100 for species, share in shares.items()}


def water_of(document: Document) -> float:
    """Its mole fraction. The stack's comes first, as it does for the emission."""
    if (typed := document.get("stack", {}).get("water_pct")) is not None:
        return to_si(typed, "%")
    return composition_of(document).get("steam", 0)


def _actual_per_dry(document: Document, gas: Gas, key: str) -> Real:
    """Actual m³ in one normal m³ of dry gas."""
    if np.count_nonzero((water := water_of(document)) >= 1):
        raise InputError("all_steam", field=f"operation.{key}")
    return gases.actual_per_normal(gas.temperature, gas.pressure) / (1 - noted("yw", water))


def _dew_point(document: Document, gas: Gas) -> dict[str, Real]:
    """Of the water, with the gas's margin to it; empty for a dry gas."""
    if not np.count_nonzero(water := water_of(document)):
        return {}
    dew = gases.boiling_point(water * gas.pressure)
    return {"dew_point_c": from_si(dew, "°C"), "dew_margin_k": gas.temperature - dew}


def gas_of(document: Document) -> Gas:
    """A density or viscosity that was typed wins over the one derived from `gas`."""
    operation = document["operation"]
    temperature = to_si(operation["temperature_c"], "°C")
    values: Values = {}
    noted("T", temperature, "K")
    pressure = noted("P", pressure_of(operation), "Pa")
    if "gas" in operation:
        composition = composition_of(document)
        values["gas_density_kg_m3"] = gases.density(composition, temperature, pressure)
        values["gas_viscosity_cp"] = from_si(gases.viscosity(composition, temperature), "cP")
    values |= operation
    for key in GAS_PROPERTIES:
        if key not in values:
            raise InputError("missing_one_of", field=f"operation.{key}", keys=["gas"])
    if "gas_density_kg_m3" in operation:
        noted("ρg", values["gas_density_kg_m3"], "kg/m³")
    viscosity = noted("μ", to_si(values["gas_viscosity_cp"], "cP"), "Pa s")
    return Gas(temperature, values["gas_density_kg_m3"], viscosity, pressure)


def gas_properties(gas: Gas) -> Values:
    """As the keys of `[operation]` give them."""
    return {"gas_density_kg_m3": gas.density, "gas_viscosity_cp": from_si(gas.viscosity, "cP")}


def feed_of(document: Document) -> Feed | None:
    if not (particles := size_table(document)):
        return None
    percents = np.array(particles["mass_pct"], dtype=float)
    total = percents.sum(axis=-1, keepdims=True)
    if abs(total.item(0) - 100) > MOST_MISSING:
        raise InputError("not_100", field="particles.mass_pct", total=total.item(0))
    return Feed(to_si(np.array(particles["diameter_um"]), "µm"), percents / total)


def _loading_of(document: Document, gas: Gas, flow: Real) -> Real:
    """In kg per actual m³. A normal m³, or a kg, is of the gas as it is, water and all."""
    operation = document["operation"]
    if "solids_loading_g_nm3" in operation:
        expansion = gases.actual_per_normal(gas.temperature, gas.pressure)
        normal = noted("cn", to_si(operation["solids_loading_g_nm3"], "g/Nm³"), "kg/Nm³")
        return noted("c = cn·273.15/T·P/101325", normal / expansion, "kg/m³")
    if "dry_loading_g_nm3" in operation:
        expansion = _actual_per_dry(document, gas, "dry_loading_g_nm3")
        normal = noted("cn", to_si(operation["dry_loading_g_nm3"], "g/Nm³"), "kg/Nm³")
        return noted("c = cn·273.15/T·P/101325·(1 − yw)", normal / expansion, "kg/m³")
    if "solids_kg_h" in operation:
        solids = noted("ms", to_si(operation["solids_kg_h"], "kg/h"), "kg/s")
        return noted("c = ms/Qt", solids / flow, "kg/m³")
    if "solids_kg_kg" in operation:
        return noted("c = θ·ρg", noted("θ", operation["solids_kg_kg"]) * gas.density, "kg/m³")
    return noted("c", to_si(operation.get("solids_loading_g_m3", 0), "g/m³"), "kg/m³")


def require_density(dust: Dust) -> None:
    """For a study that cannot answer for clean gas alone."""
    if not np.isfinite(dust.density):
        raise InputError("missing_one_of", field="operation.particle_density_kg_m3", keys=["dust"])


def dust_of(document: Document, gas: Gas, flow: Real) -> Dust:
    operation, where = document["operation"], "operation.particle_density_kg_m3"
    feed, loading = feed_of(document), _loading_of(document, gas, flow)
    density = stated_density(operation)
    if density is None:
        if feed or np.any(loading):
            raise InputError("missing_one_of", field=where, keys=["dust"])
        return Dust(np.nan)
    if np.any(density <= gas.density):
        raise InputError("gas_denser", field=where, gas=float(np.max(gas.density)))
    return Dust(density, loading, feed, stated_phase(operation) or "solid")


def flow_of(document: Document, gas: Gas, inlet_area: Real | None) -> Real:
    """The actual flow in m³/s. `inlet_area` is that of all the first stage's units."""
    operation = document["operation"]
    if "flow_m3_h" in operation:
        flow: Real = noted("Qt", to_si(operation["flow_m3_h"], "m³/h"), "m³/s")
    elif "flow_nm3_h" in operation:
        expansion = gases.actual_per_normal(gas.temperature, pressure_of(operation))
        normal = noted("Qn", to_si(operation["flow_nm3_h"], "Nm³/h"), "Nm³/s")
        flow = noted("Qt = Qn·T/273.15·101325/P", normal * expansion, "m³/s")
    elif "dry_flow_nm3_h" in operation:
        expansion = _actual_per_dry(document, gas, "dry_flow_nm3_h")
        normal = noted("Qn", to_si(operation["dry_flow_nm3_h"], "Nm³/h"), "Nm³/s")
        flow = noted("Qt = Qn·T/273.15·101325/P/(1 − yw)", normal * expansion, "m³/s")
    elif "flow_kg_h" in operation:
        mass = noted("mg", to_si(operation["flow_kg_h"], "kg/h"), "kg/s")
        flow = noted("Qt = mg/ρg", mass / gas.density, "m³/s")
    elif inlet_area is None:
        raise InputError("missing", field="geometry.body_diameter_m")
    else:
        flow = noted("Qt", operation["inlet_velocity_m_s"] * inlet_area, "m³/s")
    return flow


def derived_operation(document: Document, gas: Gas, dust: Dust, flow: Real) -> OperationTable:
    """The values of `[operation]` that follow from those that were typed."""
    operation = document["operation"]
    values: Values = {
        "flow_m3_h": from_si(flow, "m³/h"),
        **gas_properties(gas),
        "particle_density_kg_m3": dust.density,
        **{key: np.round(value, 1) for key, value in _dew_point(document, gas).items()},
    }
    if states_pressure(operation):
        values["pressure_kpa"] = from_si(gas.pressure, "kPa")
    if dust.loading:
        values["solids_loading_g_m3"] = from_si(dust.loading, "g/m³")
    # With a typed density and no pressure, the normal flow would be a guess.
    if "gas_density_kg_m3" not in operation or states_pressure(operation):
        expansion = gases.actual_per_normal(gas.temperature, pressure_of(operation))
        values["flow_nm3_h"] = from_si(flow / expansion, "Nm³/h")
    known = {k: float(v) for k, v in values.items() if k not in operation and np.isfinite(v)}
    return cast(OperationTable, known)


def _against_named_gas(document: Document) -> Iterator[Rule]:
    """Each typed property that is far from the named gas's."""
    operation = document["operation"]
    if typed := [key for key in GAS_PROPERTIES if key in operation]:
        named = gas_properties(gas_of(document | {"operation": without(operation, typed)}))
        for key in typed:
            value = np.asarray(operation.get(key), dtype=float)
            far = np.abs(np.log(value / named[key])) > _MOST_CONTRADICTION
            yield rule("gas_contradicted", far, field=key, typed=value, derived=named[key])


def _room_air_elsewhere(gas: Gas, temperature_c: Real) -> Rule:
    """The commonest slip: the temperature of a copied case was changed, and nothing else."""
    room = (np.abs(gas.density - 1.2) < 0.05) & (np.abs(gas.viscosity - 1.82e-5) < 6e-7)
    elsewhere = np.abs(np.log(gas.temperature / 293)) > _MOST_CONTRADICTION / 2
    return rule("room_air", room & elsewhere, temperature_c=np.asarray(temperature_c, dtype=float))


def gas_and_dust_rules(document: Document, gas: Gas) -> Iterator[Rule]:
    operation = document["operation"]
    if "gas" in operation:
        yield from _against_named_gas(document)
        yield from _named_gas_rules(document, gas)
    else:
        yield _room_air_elsewhere(gas, operation["temperature_c"])
        if not states_pressure(operation):
            normal = [key for key in operation if "nm3" in key]
            yield rule("pressure_assumed", any(key in FLOW_KEYS for key in normal))
            yield rule("loading_pressure_assumed", any(key not in FLOW_KEYS for key in normal))
    yield rule("altitude_unused", "altitude_m" in operation and "pressure_kpa" in operation)
    yield from _water_rules(document, gas)
    yield rule(
        "combustible", operation.get("dust") in COMBUSTIBLE_DUSTS, dust=operation.get("dust")
    )
    if particles := size_table(document):
        total = np.cumsum(particles["mass_pct"], axis=-1, dtype=float)[..., -1:]
        largest = np.max(particles["diameter_um"], axis=-1, keepdims=True)
        yield rule("rescaled", abs(total - 100) > _ROUNDING, total_pct=total)
        yield rule("sizes_tiny", largest < 0.3, largest_um=largest)


def _water_rules(document: Document, gas: Gas) -> Iterator[Rule]:
    if dew := _dew_point(document, gas):
        condenses = gases.condenses({"steam": water_of(document)}, gas.temperature, gas.pressure)
        yield rule("gas_condenses", condenses)
        near = np.logical_not(condenses) & (dew["dew_margin_k"] < _LEAST_DEW_MARGIN)
        yield rule("near_dew_point", near, **dew, least_k=_LEAST_DEW_MARGIN)
    elif "water_pct" not in document.get("stack", {}):
        dry = [key for key in document["operation"] if key.startswith("dry_")]
        yield rule("water_unknown", bool(dry) and "humidity_kg_kg" not in document["operation"])


def _named_gas_rules(document: Document, gas: Gas) -> Iterator[Rule]:
    operation = document["operation"]
    state = (composition_of(document), gas.temperature, pressure_of(operation))
    if "gas_density_kg_m3" not in operation:
        departure = np.abs(gases.departure_from_ideal(*state))
        percent = from_si(departure, "%")
        yield rule("not_ideal_gas", departure > _MOST_DEPARTURE, departure_pct=percent)
    if "gas_viscosity_cp" not in operation:
        coldest, *_, hottest = gases.TABULATED_K
        outside = (gas.temperature < coldest) | (gas.temperature > hottest)
        yield rule("viscosity_untabulated", outside)
