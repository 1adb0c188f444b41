"""From a stage's table to its inlet, and the warnings about that inlet."""

from collections.abc import Iterator
from typing import Any, cast

import numpy as np

from ciclone_tui.base.case_fields import INLET_FIELDS
from ciclone_tui.base.case_types import GeometryTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS, family_dimensions
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import to_si
from ciclone_tui.models.arrangement import Stage
from ciclone_tui.models.inlet import Inlet

# The attribute of `Inlet` that holds each key.
INLET_NAMES = {
    "inlet": "kind",
    "wrap_deg": "wrap",
    "inlet_diameter_m": "diameter",
    "hub_diameter_m": "hub_diameter",
    "vanes": "vanes",
    "vane_angle_deg": "vane_angle",
    "vane_thickness_mm": "vane_thickness",
    "vane_shape": "vane_shape",
}
SLOT_KEYS = (DIMENSIONS["a"], DIMENSIONS["b"])
_NEEDED = {"round": ("inlet_diameter_m",), "axial": ("vanes", "vane_angle_deg")}

# Degrees: the vanes that Muschelknautz (2019) describes.
_VANE_ANGLES = (15, 30)
# These two are our judgement.
_WIDEST_INLET = 0.3
_FEW_UNITS = 6


def standard_dimension(values: GeometryTable, key: str) -> Any:
    """What the stage's family gives, for one body or a column of them."""
    family, body = values["family"], values["body_diameter_m"]
    if np.ndim(body):
        return family_dimensions(family, 1)[key] * body
    return family_dimensions(family, body)[key]


def dimension_of(values: GeometryTable, path: str, key: str) -> float:
    """One dimension of a stage. One that was typed wins over the family's."""
    known = by_key(values)
    if key not in known and "family" not in known:
        raise InputError("missing_one_of", field=f"{path}.{key}", keys=["family"])
    size: float = known[key] * 1.0 if key in known else standard_dimension(values, key)
    return size


def inlet_of(values: GeometryTable, path: str, usual: str = "tangential") -> Inlet:
    """A stage's inlet. `usual` is the kind in `[options]`, for a stage that names none."""
    values = {"inlet": usual, **values}
    given: Values = {}
    for field in INLET_FIELDS:
        if field.key in values:
            field.require_use(values, f"{path}.{field.key}")
            value = by_key(values)[field.key]
            given[INLET_NAMES[field.key]] = to_si(value, field.unit) if field.unit else value
        elif field.key in _NEEDED.get(values["inlet"], ()):
            raise InputError("inlet_needs", field=f"{path}.{field.key}", inlet=values["inlet"])
    if values["inlet"] == "axial" and "hub_diameter" not in given:
        given["hub_diameter"] = dimension_of(values, path, DIMENSIONS["De"])
    return Inlet(**given)


def inlet_defaults(inlet: Inlet) -> GeometryTable:
    """What the inlet's blank fields were taken to be."""
    taken: GeometryTable = {"inlet": inlet.kind}
    if inlet.is_volute:
        taken["wrap_deg"] = cast(float, inlet.wrapped * (180 / np.pi))
    if inlet.kind == "axial":
        taken["hub_diameter_m"] = cast(float, inlet.hub_diameter)
    return taken


def inlet_rules(values: GeometryTable, stage: Stage) -> Iterator[Rule]:
    g, inlet = stage.geometry, stage.inlet
    for key, used in zip(SLOT_KEYS, (g.a, g.b), strict=True):
        ignored = abs(by_key(values).get(key, used) / used - 1) > 0.01
        yield rule("slot_ignored", ignored, field=key, inlet=inlet.kind, used=used)
    yield rule(
        "inlet_wide", g.b / g.D > _WIDEST_INLET * 1.005, ratio=g.b / g.D, limit=_WIDEST_INLET
    )
    if inlet.kind == "axial":
        yield rule("vane_loss_omitted")
        (low, high), angle = _VANE_ANGLES, values["vane_angle_deg"]
        unusual = (angle < low) | (angle > high)
        yield rule("vane_angle_unusual", unusual, angle=angle, low=low, high=high)
    yield rule("shared_hopper", stage.units > _FEW_UNITS, units=stage.units)
