"""The units of plant instruments: gauge pressures, and volumes at a normal or standard state."""

import re
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import (
    ATMOSPHERE,
    convert,
    convertible,
    find_unit,
    from_si,
    kindred_units,
    to_si,
)
from ciclone_tui.models.gas import actual_per_normal
from ciclone_tui.studies.batch.rating import READINGS

NORMAL, GAUGE, ABSOLUTE = "Nm³", "(g)", "(a)"
PRESSURE, NORMAL_FLOW = READINGS["pressure_kpa"], READINGS["flow_nm3_h"]


class Reference(NamedTuple):
    """The state at which a volume of gas is given."""

    temperature_c: float
    pressure_kpa: float = from_si(ATMOSPHERE, "kPa")


# Each standard flow, with its plain unit and the usual state: ISO 13443's, or 60 °F in the US.
_STANDARD = {
    **{f"Sm³/{time}": (f"m³/{time}", Reference(15)) for time in ("h", "min", "s")},
    "scfm": ("cfm", Reference(convert(60, "°F", "°C"))),
    "scfh": ("ft³/h", Reference(convert(60, "°F", "°C"))),
}
_OTHER_UNITS = {"degc": "°C", "degf": "°F", "celsius": "°C", "kelvin": "K", "fahrenheit": "°F"}
_DATUM = re.compile(r"(.+?)[ ,(-]*(?:(g|gauge|man|rel|u)|(a|abs)|d)\.?\)?")
_FOREIGN_UNITS = r"\w*(m3|ft3)/\w+|\w*cf[mh]|(kg|t|lb)/\w+|normal|gauge"
_STATE = re.compile(
    r"(?i)[ ,;(]*(?:@|\b(?:at|a|bei|ref\.?) )? ?(?<![\w.,-])(\d{1,3}(?:[.,]\d+)?) ?(?:[°º]|deg ?)?"
    r"([CFK])\b(?:\W{1,3}(?:and |e )?(\d{1,6}(?:[.,]\d+)?) ?(k?Pa|hPa|m?bar|atm|psi)a?\b)?"
)


def _symbol(spelling: str) -> str:
    plain = unaccented(spelling).strip()
    if unit := find_unit(_OTHER_UNITS.get(plain.replace(" ", ""), spelling)):
        return unit.symbol
    # The N may follow the volume, and German plants write a B before an actual one.
    if unit := find_unit(re.sub(r"^m3 ?(n|\(n\))", "nm3", plain).replace("bm3", "m3")):
        return unit.symbol
    if unit := find_unit(re.sub("/ ?nm", "/m", plain)):
        return unit.symbol.replace("/m³", f"/{NORMAL}") if "/m³" in unit.symbol else ""
    if plain.startswith("s") and (unit := find_unit(re.sub(r"^s(td)?", "", plain))):
        return standard(unit.symbol) if standard(unit.symbol) in _STANDARD else ""
    if (found := _DATUM.fullmatch(plain)) and found[1] != "p" and convertible(found[1], "Pa"):
        return _symbol(found[1]) + (GAUGE if found[2] else ABSOLUTE if found[3] else "")
    return ""


def unit_in(text: str) -> str:
    """The symbol of the unit that `text` is, even as keys spell it (`m3_h`); else empty."""
    text = text[:40].strip(" ()[]").replace("_", " ")
    joined = re.sub(r"(?<=3)(?=h|s|min)", "/", text)
    spellings = dict.fromkeys((text, text.replace(" ", "/"), text.replace("-", "/"), joined))
    return next(filter(None, map(_symbol, spellings)), "")


def looks_like_unit(text: str) -> bool:
    """Also one that we cannot convert, which must not pass for no unit."""
    return bool(unit_in(text) or re.fullmatch(_FOREIGN_UNITS, unaccented(text[:40])))


def standard(unit: str) -> str:
    """The same unit of flow, at the standard state."""
    return next((symbol for symbol, (plain, _) in _STANDARD.items() if plain == unit), unit)


def units_for(field: Field) -> list[str]:
    """Every unit that a column of this quantity may have."""
    own = [unit.symbol for unit in kindred_units(field.unit)] or [field.unit]
    return [*own, *_STANDARD] if field == NORMAL_FLOW else own


def usual_reference(unit: str) -> Reference | None:
    return _STANDARD[unit][1] if unit in _STANDARD else None


def reference_in(title: str) -> tuple[str, Reference | None]:
    """The header without a state such as `@ 20 °C, 1 atm`, and that state."""
    if not (found := _STATE.search(title)):
        return title, None
    state = [convert(float(found[1].replace(",", ".")), found[2], "°C")]
    state += [convert(float(found[3].replace(",", ".")), found[4], "kPa")] if found[3] else []
    reference = Reference(*state)
    # No standard lies outside these, so any other number belongs to the name.
    if not (-1 < reference.temperature_c < 30 and 90 < reference.pressure_kpa < 110):
        return title, None
    rest = title[found.end() :]
    return title[: found.start()] + (rest.lstrip(" )") if "(" in found[0] else rest), reference


def _plain_unit(unit: str, field: Field) -> tuple[str, str]:
    """The units to convert between. For a normal quantity, every volume is a normal one."""
    unit = unit.removesuffix(GAUGE).removesuffix(ABSOLUTE) if field.unit.endswith("Pa") else unit
    if NORMAL not in field.unit or convertible(unit, field.unit):
        return unit, field.unit
    plain = _STANDARD[unit][0] if unit in _STANDARD else unit.replace(NORMAL, "m³")
    return plain, field.unit.replace(NORMAL, "m³")


def fits(unit: str, field: Field) -> bool:
    return bool(unit and field.unit) and convertible(*_plain_unit(unit, field))


def field_taking(field: Field, unit: str) -> Field:
    """A quantity is normal if either its name or its unit says so."""
    normal = NORMAL in unit + field.unit or unit in _STANDARD
    kin = (READINGS[key] for key in (field.key, *READINGS.rivals(field.key)))
    return next((f for f in kin if (NORMAL in f.unit) == normal and fits(unit, f)), field)


def _advised(field: Field) -> list[str]:
    """Advice must not turn a normal flow into an actual one, nor a gauge pressure into absolute."""
    if field.key.startswith("flow"):
        return [*units_for(READINGS["flow_m3_h"]), *units_for(NORMAL_FLOW)]
    return [*units_for(field), *(f"{unit}{GAUGE}" for unit in ("kPa", "bar") if field == PRESSURE)]


def scale(
    unit: str, field: Field, *, gauge: bool, reference: Reference | None
) -> tuple[float, float]:
    """The factor and the offset that take a reading to the field's own unit and datum."""
    units = _plain_unit(unit, field)
    if unit and field.unit and not fits(unit, field):
        raise InputError("unknown_unit", unit=unit[:40], known=_advised(field))
    offset = convert(0, *units)
    factor = (convert(1e6, *units) - offset) / 1e6
    if field == PRESSURE and (gauge or unit.endswith(GAUGE)):
        offset += from_si(ATMOSPHERE, field.unit)
    if field == NORMAL_FLOW and (state := reference or usual_reference(unit)):
        kelvin, pascals = to_si(state.temperature_c, "°C"), to_si(state.pressure_kpa, "kPa")
        factor /= float(actual_per_normal(kelvin, pascals))
    return factor, offset
