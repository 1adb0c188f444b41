"""Reads a quantity as people type it: a decimal comma or point, and an optional unit."""

import math
import re
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import (
    ATMOSPHERE,
    DRY,
    TWO_WAYS,
    Unit,
    at_reference,
    convert,
    convertible,
    find_unit,
    from_si,
    from_unit,
    kindred_units,
    to_si,
    value_of,
)

_QUANTITY = r"([-+]?[0-9.,]+(?:[eE][-+]?[0-9]+)?)\s*([^0-9.,\s].*)?"
_STATE = (
    r"(?i)[ ,;(]*(?:@|\b(?:at|a|bei|ref\.?) )? ?(?<![\w.,-])(\d{1,3}(?:[.,]\d+)?) ?(?:[°º]|deg ?)?"
    r"([CFK])\b(?:\W{1,3}(?:and |e )?(\d{1,6}(?:[.,]\d+)?) ?(k?Pa|hPa|m?bar|atm|psi)a?\b)?"
)
# NTP and STP mean 0 °C to some and 20 °C to others, so the user is told which was taken.
_STATE_WORD = r"[ ,(]+(?:at |nas? )?(?:(cntp)|(ntp)|stp|std|standard|padrao)\b\)?"
_DRY_WORD = r"[ ,(]+(?:dry|sec[oa]s?|base seca|b\.?s\.?)(?!\w)\)?"


class Reference(NamedTuple):
    """The state at which a volume of gas is given."""

    temperature_c: float
    pressure_kpa: float = from_si(ATMOSPHERE, "kPa")


def reference_in(title: str) -> tuple[str, Reference | None]:
    """The header without a state such as `@ 20 °C, 1 atm`, and that state."""
    if not (found := re.search(_STATE, title)):
        return title, None
    state = [convert(float(found[1].replace(",", ".")), found[2], "°C")]
    state += [convert(float(found[3].replace(",", ".")), found[4], "kPa")] if found[3] else []
    reference = Reference(*state)
    # No standard lies outside these, so any other number belongs to the name.
    if not (-1 < reference.temperature_c < 30 and 90 < reference.pressure_kpa < 110):
        return title, None
    rest = title[found.end() :]
    return title[: found.start()] + (rest.lstrip(" )") if "(" in found[0] else rest), reference


def restated(unit: Unit, reference: Reference) -> Unit:
    """A flow or a concentration, with its volume at this state in place of any that it had."""
    kind = unit.dimension.removeprefix("normal ")
    own = at_reference(Unit("", kind, 1), unit.assumed_c or 0).factor
    state = reference.temperature_c, to_si(reference.pressure_kpa, "kPa")
    return at_reference(Unit(unit.symbol, kind, unit.factor / own), *state)


def typed_unit_of(symbol: str) -> Unit | None:
    """A unit, with any words after it that give its volume's state: `m³/h CNTP seco`.

    >>> round(typed_unit_of("m3/h @ 20 °C").factor * 3600, 4)
    0.9318
    """
    text, reference = reference_in(symbol[:80])
    text, dry = re.subn(_DRY_WORD, "", unaccented(text))
    word = re.search(_STATE_WORD, text)
    unit = find_unit(re.sub(_STATE_WORD, "", text))
    if not unit or not (reference or dry or word):
        return find_unit(symbol)
    kind, datum = unit.dimension.removeprefix("normal "), DRY if dry else unit.datum
    if kind not in ("flow", "density") or (kind == unit.dimension and not (reference or word)):
        return None
    if reference:
        unit = restated(unit._replace(symbol=symbol), reference)
    elif word and kind == unit.dimension:
        celsius = 0.0 if word[1] or word[2] else 15.0
        unit = at_reference(unit, celsius)._replace(assumed_c=None if word[1] else celsius)
    elif word and not word[1]:
        unit = unit._replace(assumed_c=unit.assumed_c or 0.0)
    return unit._replace(datum=datum)


def split_quantity(text: str, *, known_decimal: str | None = None) -> tuple[float, str]:
    """The number in `text` and the unit after it, if any.

    A lone comma or point is the decimal mark. Where thousands are to be expected, pass the mark
    that is surely decimal: `1.500` written with the other one is then refused as ambiguous.
    """
    shown = text.strip()[:40]
    found = re.fullmatch(_QUANTITY, text.strip().replace("−", "-"))
    if not found:
        raise InputError("not_a_number", text=shown)
    digits = found[1]
    doubtful = known_decimal and TWO_WAYS.fullmatch(digits)
    if doubtful and doubtful[1] != known_decimal:
        whole = digits.replace(doubtful[1], "")
        decimal = digits.replace(doubtful[1], known_decimal or "")
        raise InputError("ambiguous_number", text=digits, whole=whole, decimal=decimal)
    try:
        value = value_of(digits)
    except ValueError:
        raise InputError("not_a_number", text=shown) from None
    if not math.isfinite(value):
        raise InputError("not_finite")
    return value, (found[2] or "").strip()


def fits_unit(symbol: str, target: str, datum: str = "") -> bool:
    """Whether a typed unit converts to `target`, which is counted on this `datum`."""
    unit, wanted = typed_unit_of(symbol), find_unit(target)
    if unit and wanted:
        return unit.dimension == wanted.dimension and unit.datum in ("", datum)
    return convertible(symbol, target)


def convert_typed(value: float, symbol: str, target: str, datum: str = "") -> float:
    """`convert`, for a unit that the user typed, or left out."""
    if symbol and not fits_unit(symbol, target, datum):
        if re.match(r"(?i)([-–]|a |at[eé] |to ) ?\d", symbol):
            raise InputError("range_typed")
        known = [unit.symbol for unit in kindred_units(target)] or [target]
        raise InputError("unknown_unit" if target else "no_unit", unit=symbol[:40], known=known)
    unit = typed_unit_of(symbol)
    return from_unit(value, unit, target) if unit and unit != find_unit(target) else value
