"""The units of pressure drop and flow that the user reads and types in.

Files, JSON, CSV and flags keep the units of their keys, so only what is put into words changes.
"""

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from ciclone_tui.base.units import from_si, to_si

_Value = TypeVar("_Value")

PRESSURES = ("Pa", "mmca", "mmH2O", "mbar", "kPa", "inH2O", "cmH2O", "psi")
NORMAL_FLOW = "Nm³/h"
FLOWS = ("m³/h", NORMAL_FLOW, "m³/min", "m³/s", "L/s", "cfm")
# Each preference, and the unit that it stands in for.
PREFERRED = {"pressure_unit": "Pa", "flow_unit": "m³/h"}

_chosen: dict[str, str] = {}
_preferences: Mapping[str, Any] = {}
_for_typing = False


def choose_units(preferences: Mapping[str, Any], *, typing: bool = False) -> None:
    """`typing` is for the app, where a number typed without a unit is in the chosen one."""
    global _chosen, _preferences, _for_typing
    _preferences, _for_typing = dict(preferences), typing
    _chosen = {unit: preferences[key] for key, unit in PREFERRED.items() if key in preferences}


def preferred(key: Literal["author", "currency"]) -> str:
    """A preference that reports print; blank if it is not set."""
    return str(_preferences.get(key, ""))


def chosen_for(unit: str) -> str | None:
    return _chosen.get(unit)


def shown_unit(unit: str) -> str:
    """A normal flow cannot stand in for an actual one, except where the gas's state is known."""
    chosen = _chosen.get(unit, unit)
    return unit if chosen == NORMAL_FLOW else chosen


def typed_unit(unit: str) -> str:
    return shown_unit(unit) if _for_typing else unit


def shown(value: _Value, unit: str) -> _Value:
    """A number, an array or a list, from `unit` to the one shown for it. The rest is left alone."""
    if (target := shown_unit(unit)) == unit or value is None or isinstance(value, str):
        return value
    if isinstance(value, list | tuple):
        return cast(_Value, type(value)(shown(item, unit) for item in value))
    return cast(_Value, from_si(to_si(cast(float, value), unit), target))
