"""From a case's `[operation]` and `[particles]` to the gas, the dust and the flow, in SI."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ciclone_tui.base.case_fields import DUST_DENSITIES, FLUE_GAS, OPERATION
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import ZERO_CELSIUS
from ciclone_tui.models import gas as gases
from ciclone_tui.models.cyclone import Dust, Feed, Gas, Real

# Percentage points by which the classes may miss 100 %: silently, and at all.
_ROUNDING, _MOST_MISSING = 0.1, 2
_MOST_DEPARTURE = 0.02
# As a natural logarithm: about 20 %.
_MOST_CONTRADICTION = 0.2
GAS_PROPERTIES = ("gas_density_kg_m3", "gas_viscosity_cp")


def _pressure(operation: Mapping[str, Any]) -> Real:
    pressure: Real = 1000 * operation.get("pressure_kpa", OPERATION["pressure_kpa"].default)
    return pressure


def _composition(document: Document) -> gases.Composition:
    name = document["operation"]["gas"]
    if name != "flue":
        return {name: 1}
    given = FLUE_GAS.with_defaults(document.get("flue_gas", {}))
    shares = {"co2": given["co2_pct"], "steam": given["h2o_pct"], "o2": given["o2_pct"]}
    if sum(shares.values()) > 100:
        raise InputError("over_100", field="flue_gas.co2_pct", total=sum(shares.values()))
    shares["n2"] = 100 - sum(shares.values())
    return {species: share / 100 for species, share in shares.items()}


def gas_of(document: Document) -> Gas:
    """A density or viscosity that was typed wins over the one derived from `gas`."""
    operation = document["operation"]
    temperature = operation["temperature_c"] + ZERO_CELSIUS
    values = {}
    if "gas" in operation:
        composition = _composition(document)
        values["gas_density_kg_m3"] = gases.density(composition, temperature, _pressure(operation))
        values["gas_viscosity_cp"] = 1000 * gases.viscosity(composition, temperature)
    values |= operation
    for key in GAS_PROPERTIES:
        if key not in values:
            raise InputError("missing_one_of", field=f"operation.{key}", keys=["gas"])
    return Gas(temperature, values["gas_density_kg_m3"], values["gas_viscosity_cp"] / 1000)


def at_state(
    document: Document, temperature_c: Real | None = None, pressure_kpa: Real | None = None
) -> Document:
    """The case at another temperature or pressure.

    A typed density or viscosity belongs to the case's own state, so it is carried along: the
    density as an ideal gas's, the viscosity as that of the case's gas, or else of air.
    """
    old = document["operation"]
    given = {"temperature_c": temperature_c, "pressure_kpa": pressure_kpa}
    new = old | {key: value for key, value in given.items() if value is not None}
    before, after = (state["temperature_c"] + ZERO_CELSIUS for state in (old, new))
    if "gas_density_kg_m3" in old:
        compression = before / after * _pressure(new) / _pressure(old)
        new["gas_density_kg_m3"] = old["gas_density_kg_m3"] * compression
    if "gas_viscosity_cp" in old:
        composition = _composition(document) if "gas" in old else {"air": 1}
        thickening = gases.viscosity(composition, after) / gases.viscosity(composition, before)
        new["gas_viscosity_cp"] = old["gas_viscosity_cp"] * thickening
    return document | {"operation": new}


def state_warnings(document: Document) -> list[Notice]:
    """To be shown wherever `at_state` was used on this case."""
    typed = document["operation"].keys() & set(GAS_PROPERTIES)
    return [notice("gas_carried")] if typed else []


def left_behind(before: Document, after: Document) -> list[Notice]:
    """A warning if the temperature or pressure was changed and a typed gas property was not."""
    old, new = before.get("operation", {}), after.get("operation", {})
    if not any(key in old and old[key] == new.get(key) for key in GAS_PROPERTIES):
        return []
    heating = (new["temperature_c"] + ZERO_CELSIUS) / (old["temperature_c"] + ZERO_CELSIUS)
    moved = max(abs(heating - 1), abs(float(_pressure(new) / _pressure(old)) - 1)) > _MOST_DEPARTURE
    return [notice("gas_left_behind")] if moved else []


def feed_of(document: Document) -> Feed | None:
    particles = document.get("particles")
    if not particles:
        return None
    percents = np.array(particles["mass_pct"], dtype=float)
    if abs(percents.sum() - 100) > _MOST_MISSING:
        raise InputError("not_100", field="particles.mass_pct", total=float(percents.sum()))
    return Feed(np.array(particles["diameter_um"]) * 1e-6, percents / percents.sum())


def dust_of(document: Document, gas: Gas) -> Dust:
    operation, where = document["operation"], "operation.particle_density_kg_m3"
    feed, loading = feed_of(document), operation.get("solids_loading_g_m3", 0) / 1000
    density = operation.get("particle_density_kg_m3", DUST_DENSITIES.get(operation.get("dust")))
    if density is None:
        if feed or np.any(loading):
            raise InputError("missing_one_of", field=where, keys=["dust"])
        return Dust(np.nan)
    if np.any(density <= gas.density):
        raise InputError("gas_denser", field=where, gas=float(np.max(gas.density)))
    return Dust(density, loading, feed)


def flow_of(document: Document, gas: Gas, inlet_area: Real | None) -> Real:
    """The actual flow in m³/s. `inlet_area` is that of all the first stage's units."""
    operation = document["operation"]
    if "flow_m3_h" in operation:
        flow: Real = operation["flow_m3_h"] / 3600
    elif "flow_nm3_h" in operation:
        expansion = gases.actual_per_normal(gas.temperature, _pressure(operation))
        flow = operation["flow_nm3_h"] / 3600 * expansion
    elif inlet_area is None:
        raise InputError("missing", field="geometry.body_diameter_m")
    else:
        flow = operation["inlet_velocity_m_s"] * inlet_area
    return flow


def derived_operation(document: Document, gas: Gas, dust: Dust, flow: Real) -> Values:
    """The values of `[operation]` that follow from those that were typed."""
    operation = document["operation"]
    values: Values = {
        "flow_m3_h": flow * 3600,
        "gas_density_kg_m3": gas.density,
        "gas_viscosity_cp": gas.viscosity * 1000,
        "particle_density_kg_m3": dust.density,
    }
    # With a typed density and no pressure, the normal flow would be a guess.
    if "gas_density_kg_m3" not in operation or "pressure_kpa" in operation:
        expansion = gases.actual_per_normal(gas.temperature, _pressure(operation))
        values["flow_nm3_h"] = flow * 3600 / expansion
    return {
        key: float(value)
        for key, value in values.items()
        if key not in operation and np.isfinite(value)
    }


def _against_named_gas(document: Document) -> Iterator[tuple[str, Any, Real]]:
    """Each typed property, whether it is far from the named gas's, and the named gas's."""
    operation = document["operation"]
    if "gas" in operation:
        named = gas_of(
            document | {"operation": {k: operation[k] for k in operation.keys() - GAS_PROPERTIES}}
        )
        for key, derived in zip(
            GAS_PROPERTIES, (named.density, 1000 * named.viscosity), strict=True
        ):
            if key in operation:
                yield key, np.abs(np.log(operation[key] / derived)) > _MOST_CONTRADICTION, derived


def _is_room_air_elsewhere(document: Document, gas: Gas) -> Any:
    """The commonest slip: the temperature of a copied case was changed, and nothing else."""
    room = (np.abs(gas.density - 1.2) < 0.05) & (np.abs(gas.viscosity - 1.82e-5) < 6e-7)
    elsewhere = np.abs(np.log(gas.temperature / 293)) > _MOST_CONTRADICTION / 2
    return room & elsewhere & ("gas" not in document["operation"])


def stream_warnings(document: Document, gas: Gas) -> Iterator[Notice]:
    operation = document["operation"]
    for key, contradicts, derived in _against_named_gas(document):
        if contradicts:
            yield notice(
                "gas_contradicted", field=key, typed=float(operation[key]), derived=float(derived)
            )
    if _is_room_air_elsewhere(document, gas):
        yield notice("room_air", temperature_c=float(operation["temperature_c"]))
    if "gas" in operation:
        yield from _gas_warnings(document, gas)
    elif "flow_nm3_h" in operation and "pressure_kpa" not in operation:
        yield notice("pressure_assumed")
    if particles := document.get("particles"):
        total = float(sum(particles["mass_pct"]))
        if abs(total - 100) > _ROUNDING:
            yield notice("rescaled", total_pct=total)
        if max(particles["diameter_um"]) < 0.3:
            yield notice("sizes_tiny", largest_um=max(particles["diameter_um"]))


def gas_triggers(document: Document, gas: Gas) -> Iterator[Any]:
    """For arrays of states: the conditions that decide which of the warnings below each gets."""
    yield from (contradicts for _, contradicts, _ in _against_named_gas(document))
    yield _is_room_air_elsewhere(document, gas)
    if "gas" in document["operation"]:
        state = (_composition(document), gas.temperature, _pressure(document["operation"]))
        yield gases.condenses(*state)
        yield np.abs(gases.departure_from_ideal(*state)) > _MOST_DEPARTURE
        yield np.clip(gas.temperature, gases.TABULATED_K[0], gases.TABULATED_K[-1]) != state[1]


def _gas_warnings(document: Document, gas: Gas) -> Iterator[Notice]:
    operation = document["operation"]
    state = (_composition(document), gas.temperature, _pressure(operation))
    if gases.condenses(*state):
        yield notice("gas_condenses")
    departure = abs(float(gases.departure_from_ideal(*state)))
    if departure > _MOST_DEPARTURE and "gas_density_kg_m3" not in operation:
        yield notice("not_ideal_gas", departure_pct=100 * departure)
    tabulated = gases.TABULATED_K[0] <= gas.temperature <= gases.TABULATED_K[-1]
    if not tabulated and "gas_viscosity_cp" not in operation:
        yield notice("viscosity_untabulated")
