"""How each kind of figure is rounded, so that no report shows more digits than it can defend."""

import math
from collections.abc import Callable, Sequence

from ciclone_tui.base.chosen_units import NORMAL_FLOW, chosen_for, shown, shown_unit
from ciclone_tui.base.messages import number, say

Rounding = Callable[[float | None], str]
_MOST_DECIMALS = 5


def percent(value: float | None) -> str:
    """Near 100 % what matters is the loss, so it gains digits and never rounds up to all."""
    if value is None or value < 99:
        return number(value, 1)
    if value < 99.9:
        return number(value, 2)
    if value > 100 - 10**-_MOST_DECIMALS:
        return ">" + number(100 - 10**-_MOST_DECIMALS, _MOST_DECIMALS)
    # Two figures of the loss.
    return number(value, min(1 - math.floor(math.log10(100 - value)), _MOST_DECIMALS))


def size(value: float | None) -> str:
    if value is None or not 0.1 <= value < 100:
        return amount(value)
    return number(value, 2 if value < 10 else 1)


def amount(value: float | None) -> str:
    return number(value, figures=3)


def pascals(value: float | None) -> str:
    """In the unit that the user reads, which a message names as `$Pa`."""
    return pressure(shown(value, "Pa"))


def pressure(value: float | None) -> str:
    """One that is already in that unit."""
    whole_from = 10 if shown_unit("Pa") == "Pa" else 100
    return number(value, 0) if value is not None and abs(value) >= whole_from else amount(value)


def flow_with_unit(actual_m3_h: float | None, normal_nm3_h: float | None) -> str:
    """In the user's unit. One who reads Nm³/h gets the actual flow only if the other is unknown."""
    if normal_nm3_h is not None and chosen_for("m³/h") == NORMAL_FLOW:
        return f"{number(normal_nm3_h)} {NORMAL_FLOW}"
    return f"{number(shown(actual_m3_h, 'm³/h'))} {shown_unit('m³/h')}"


def decimals(places: int) -> Rounding:
    return lambda value: number(value, places)


def between(ends: Sequence[float | None], rounded: Rounding) -> str:
    return say("report.between", low=rounded(ends[0]), high=rounded(ends[1]))


def span(ends: Sequence[float | None], rounded: Rounding) -> str:
    """`between`, for a table's narrow column. An end that has no value is left open."""
    if not any(ends):
        return ""
    low, high = ("?" if end is None else rounded(end) for end in ends)
    return f"{low}-{'100' if high.startswith('>') else high}"
