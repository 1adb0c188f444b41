"""Reads a quantity as people type it: a decimal comma or point, and an optional unit."""

import math
import re

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.units import TWO_WAYS, convert, convertible, kindred_units, value_of

_QUANTITY = re.compile(r"([-+]?[0-9.,]+(?:[eE][-+]?[0-9]+)?)\s*([^0-9.,\s].*)?")


def split_quantity(text: str, *, known_decimal: str | None = None) -> tuple[float, str]:
    """The number in `text` and the unit after it, if any.

    A lone comma or point is the decimal mark. Where thousands are to be expected, pass the mark
    that is surely decimal: `1.500` written with the other one is then refused as ambiguous.
    """
    shown = text.strip()[:40]
    found = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if not found:
        raise InputError("not_a_number", text=shown)
    digits = found[1]
    doubtful = known_decimal and TWO_WAYS.fullmatch(digits)
    if doubtful and doubtful[1] != known_decimal:
        whole, decimal = (
            digits.replace(doubtful[1], ""),
            digits.replace(doubtful[1], known_decimal or ""),
        )
        raise InputError("ambiguous_number", text=digits, whole=whole, decimal=decimal)
    try:
        value = value_of(digits)
    except ValueError:
        raise InputError("not_a_number", text=shown) from None
    if not math.isfinite(value):
        raise InputError("not_finite")
    return value, (found[2] or "").strip()


def convert_typed(value: float, symbol: str, target: str) -> float:
    """`convert`, for a unit that the user typed, or left out."""
    if symbol and not convertible(symbol, target):
        known = [unit.symbol for unit in kindred_units(target)] or [target]
        raise InputError("unknown_unit" if target else "no_unit", unit=symbol[:40], known=known)
    return convert(value, symbol or target, target)
