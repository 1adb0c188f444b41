"""Which way each warning's figure is worse, so that one about many points quotes the worst."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar, cast

from ciclone_tui.base.notices import Notice, parameters_of
from ciclone_tui.base.seriousness import seriousness

Where = TypeVar("Where")
_Measure = Callable[[Mapping[str, Any]], Any]


def _high(key: str) -> _Measure:
    return lambda values: values[key]


def _low(key: str) -> _Measure:
    return lambda values: -values[key]


def _apart(one: Any, other: Any) -> Any:
    """Grows with the ratio of the two, whichever is the larger."""
    return abs(one - other) / (abs(one) + abs(other))


def _outside(key: str) -> _Measure:
    return lambda values: _apart(values[key] ** 2, values["low"] * values["high"])


_BY_CODES: dict[str, _Measure] = {
    "compressible chamber_too_fast inlet_wears outlet_wears": _high("velocity_m_s"),
    "too_slow inlet_slow duct_slow": _low("velocity_m_s"),
    "saltation inlet_wide duct_dust_left_out": _high("ratio"),
    "dipleg_floods dipleg_may_flood": lambda values: values["least_m"] - values["length_m"],
    "dipleg_flux cone_flux": _high("flux"),
    "emission_beyond_data loading_credits_fines finest_class_decides": _high("share_pct"),
    "loading_untested loading_extreme": _high("theta"),
    "beyond_stokes chamber_turbulent": _high("reynolds"),
    "scaled_at_low_reynolds": _low("reynolds"),
    "below_range above_range": lambda values: _apart(values["value"], values["limit"]),
    "unusual_value": _outside("value"),
    "vane_angle_unusual": _outside("angle"),
    "gas_contradicted": lambda values: _apart(values["typed"], values["derived"]),
    "calibration_scaled": lambda values: _apart(values["scale"], 1),
    "dust_maybe_finer": _high("factor"),
    "room_air": lambda values: abs(values["temperature_c"] - 20),
    "near_dew_point": _low("dew_margin_k"),
    "not_ideal_gas": lambda values: abs(values["departure_pct"]),
    "sizes_tiny": _low("largest_um"),
    "drag_crisis": _low("diameter_um"),
    "chamber_lowers_total": _high("without_pct"),
    "loading_limit": _high("dropped_pct"),
    "fines_credited": _high("floor_pct"),
    "shared_hopper one_unit_assumed": _high("units"),
    "line_compresses": _high("share"),
    "loop_gas_expands": lambda values: abs(values["change_pct"]),
    "dryer_settles": lambda values: values["terminal"] - values["velocity"],
}
# From a warning's parameters, which may be columns, a number that is higher where it is worse.
BADNESS = {code: measure for codes, measure in _BY_CODES.items() for code in codes.split()}


def _rank(item: Notice) -> tuple[int, float]:
    measure = BADNESS.get(item["code"])
    return -seriousness(item), measure(parameters_of(item)) if measure else 0


def worst_of(found: Iterable[tuple[Where, Notice]]) -> tuple[Where, Notice]:
    """Of warnings of one kind, the worst and where it is; the first, if none is worse. One that
    lists quantities lists those of them all."""
    found = list(found)
    where, item = max(found, key=lambda pair: _rank(pair[1]))
    if names := [name for _, each in found for name in parameters_of(each).get("quantities", ())]:
        item = cast(Notice, {**item, "quantities": list(dict.fromkeys(names))})
    return where, item


def kind_of(item: Notice) -> tuple[object, ...]:
    """A warning without its figures or its list of quantities."""
    words = (value for value in item.values() if isinstance(value, str))
    return (item.get("stage"), *words)


def by_kind(found: Iterable[tuple[Where, Notice]]) -> list[list[tuple[Where, Notice]]]:
    kinds: dict[object, list[tuple[Where, Notice]]] = {}
    for where, item in found:
        kinds.setdefault(kind_of(item), []).append((where, item))
    return list(kinds.values())
