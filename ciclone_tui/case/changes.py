"""A case under other conditions: another flow, state of the gas or loading."""

from collections.abc import Mapping
from typing import Any, cast

from ciclone_tui.base.case_fields import OPERATION, PRESSURE_KEYS
from ciclone_tui.base.case_types import Document, OperationTable
from ciclone_tui.base.fields import without
from ciclone_tui.base.notices import Notice, Rule, notice, rule
from ciclone_tui.base.units import to_figures, to_si
from ciclone_tui.case.cyclone import duty_of
from ciclone_tui.case.gas_and_dust import GAS_PROPERTIES, composition_of, pressure_of
from ciclone_tui.models import gas as gases
from ciclone_tui.models.cyclone import Real

# A smaller change of temperature, pressure or flow, as a share, leaves a typed value good.
_LEAST_CHANGE = 0.02
STATE_KEYS = ("temperature_c", *PRESSURE_KEYS, "altitude_m")


def with_operation(document: Document, values: Mapping[str, Any]) -> Document:
    """The case with these values of `[operation]`, which may be columns. Each takes the place of
    any other way of stating the same thing; one that is None changes nothing.

    A typed density or viscosity belongs to the case's own state, so it is carried along: the
    density as an ideal gas's, the viscosity as that of the case's gas, or else of air.
    """
    old = document["operation"]
    given = {key: value for key, value in values.items() if value is not None}
    dropped = [rival for key in given for rival in OPERATION.rivals(key)]
    dropped += ["altitude_m"] if "pressure_kpa" in given else []
    if given.get("gas", old.get("gas")) != old.get("gas"):
        dropped += [*GAS_PROPERTIES, *OPERATION.left_without_use("gas", given["gas"])]
    kept = without(old, dropped)
    new = kept | cast(OperationTable, given)
    carried = kept.keys() - given.keys() if given.keys() & set(STATE_KEYS) else set()
    before, after = (to_si(state["temperature_c"], "°C") for state in (old, new))
    if "gas_density_kg_m3" in carried:
        compression = before / after * pressure_of(new) / pressure_of(old)
        new["gas_density_kg_m3"] = cast(float, old["gas_density_kg_m3"] * compression)
    if "gas_viscosity_cp" in carried:
        composition = composition_of(document)
        thickening = gases.viscosity(composition, after) / gases.viscosity(composition, before)
        new["gas_viscosity_cp"] = cast(float, old["gas_viscosity_cp"] * thickening)
    return document | {"operation": new}


def with_flow(document: Document, flow_m3_h: Real) -> Document:
    """The case at this actual flow, however it stated its own. The solids stay as they were
    stated: a loading is held, and so is a rate in kg/h."""
    return with_operation(document, {"flow_m3_h": flow_m3_h})


def state_rules(document: Document, moved: Any = True) -> list[Rule]:
    """To be shown wherever `with_operation` has `moved` this case."""
    typed = document["operation"].keys() & set(GAS_PROPERTIES)
    return [rule("gas_carried", moved)] if typed else []


def _stale_gas(before: Document, after: Document) -> list[Notice]:
    """A warning if the temperature or pressure was changed and a typed gas property was not."""
    old, new = before.get("operation", {}), after.get("operation", {})
    if not any(key in old and old.get(key) == new.get(key) for key in GAS_PROPERTIES):
        return []
    heating = to_si(new["temperature_c"], "°C") / to_si(old["temperature_c"], "°C")
    compression = float(pressure_of(new) / pressure_of(old))
    moved = max(abs(heating - 1), abs(compression - 1)) > _LEAST_CHANGE
    return [notice("gas_left_behind")] if moved else []


def carried_loss(before: Document, after: Document) -> float | None:
    """The other loss is stated at the case's flow. If the flow has changed and that loss has not,
    this is what the same filter would lose at the new flow."""
    loss = before.get("fan", {}).get("other_loss_pa")
    if not loss or loss != after.get("fan", {}).get("other_loss_pa"):
        return None
    ratio = float(duty_of(after).flow / duty_of(before).flow)
    return to_figures(loss * ratio**2, 4) if abs(ratio - 1) > _LEAST_CHANGE else None


def stale_warnings(before: Document, after: Document, *, of_line: bool = True) -> list[Notice]:
    """Of each typed value that a change has left behind."""
    loss = of_line and carried_loss(before, after)
    stale_loss = [notice("loss_left_behind", pa=loss)] if loss else []
    return [*_stale_gas(before, after), *stale_loss]
