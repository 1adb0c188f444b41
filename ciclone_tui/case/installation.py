"""A case's `[[ducts]]` and `[fan]`: one line and one fan, all at the case's gas density."""

import numpy as np

from ciclone_tui.base.case_fields import DUCTS, FAN_CURVE, OPTIONS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Gas, Real
from ciclone_tui.models.installation import Duct, Fan, crossings


def ducts_of(document: Document) -> list[Duct]:
    ducts = []
    for number, table in enumerate(map(DUCTS.with_defaults, document.get("ducts", [])), start=1):
        diameter, roughness = table["diameter_m"], to_si(table["roughness_mm"], "mm")
        if 2 * roughness >= diameter:
            raise InputError("duct_too_rough", field=f"ducts.{number}.roughness_mm")
        fittings = table["bends"], table["loss_coefficient"]
        ducts.append(Duct(diameter, table["length_m"], *fittings, roughness))
    return ducts


def fan_of(document: Document, gas: Gas) -> Fan | None:
    """At its own speed and in this gas. None if the case has no curve."""
    table = FAN_CURVE.with_defaults(document.get("fan", {}))
    if not table["flow_m3_h"]:
        return None
    points = sorted(zip(table["flow_m3_h"], table["static_pa"], strict=True))
    flows, pressures = np.array(points, dtype=float).T
    if len(flows) < 2 or not np.diff(flows).all():
        raise InputError("fan_points", field="fan.flow_m3_h")
    if pressures[-1] >= pressures.max():
        raise InputError("fan_never_falls", field="fan.static_pa")
    thinning = float(gas.density / table["curve_density_kg_m3"])
    return Fan(to_si(flows, "m³/h"), pressures).at(to_si(table["speed_pct"], "%"), thinning)


def line_losses(document: Document, plant: Arrangement, flow: Real) -> list[Real]:
    """At `flow`, each duct's loss and then the other loss, which is stated at the plant's flow."""
    other = document.get("fan", {}).get("other_loss_pa", 0) * (flow / plant.flow) ** 2
    return [*(duct.loss(flow, plant.gas) for duct in ducts_of(document)), other]


def left_by_fan(document: Document, plant: Arrangement) -> tuple[float, float]:
    """The fan's pressure at the plant's flow, and what the line leaves of it for the cyclones."""
    if not (fan := fan_of(document, plant.gas)):
        raise InputError("no_fan_curve", field="fan")
    given, line = float(fan.pressure(plant.flow)), sum(line_losses(document, plant, plant.flow))
    if np.isnan(given):
        raise InputError("flow_off_fan_curve", field="fan")
    if given <= line:
        flows = fan.samples()
        spare = fan.pressure(flows) - sum(line_losses(document, plant, flows))
        most = [from_si(flow, "m³/h") for flow in crossings(flows, spare) if flow <= plant.flow]
        code = "fan_leaves_nothing_above" if most else "fan_leaves_nothing"
        raise InputError(
            code, field="fan", given=given, taken=float(line), most=max(most, default=0)
        )
    return given, given - float(line)


def fan_kw(document: Document, plant: Arrangement, pa: float) -> float:
    """The power that drives the plant's flow against `pa`."""
    percent = OPTIONS.with_defaults(document.get("options", {}))["fan_efficiency_pct"]
    return from_si(float(plant.flow) * pa / to_si(percent, "%"), "kW")
