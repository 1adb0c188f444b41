"""The units of plant instruments: gauge pressures, and volumes at a normal or standard state."""

import re

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.quantities import Reference
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import (
    ABSOLUTE,
    ATMOSPHERE,
    GAUGE,
    STANDARD_FLOWS,
    STANDARD_LOADINGS,
    convert,
    convertible,
    find_unit,
    from_si,
    kindred_units,
    to_si,
)
from ciclone_tui.models.gas import actual_per_normal
from ciclone_tui.studies.batch.rating import READINGS

NORMAL = "Nm³"
PRESSURE, NORMAL_FLOW = READINGS["pressure_kpa"], READINGS["flow_nm3_h"]
NORMAL_LOADING, MASS_FLOW = READINGS["solids_loading_g_nm3"], READINGS["flow_kg_h"]


_FOREIGN_UNITS = r"\w*(m3|ft3)/\w+|\w*cf[mh]|(kg|t|lb)/\w+|normal|gauge"


def unit_in(text: str) -> str:
    """The symbol of the unit that `text` is, even as keys spell it (`m3_h`); else empty."""
    text = text[:40].strip(" ()[]").replace("_", " ")
    joined = re.sub(r"(?<=3)(?=h|s|min)", "/", text)
    spellings = dict.fromkeys((text, text.replace(" ", "/"), text.replace("-", "/"), joined))
    return next((unit.symbol for unit in map(find_unit, spellings) if unit), "")


def looks_like_unit(text: str) -> bool:
    """Also one that we cannot convert, which must not pass for no unit."""
    return bool(unit_in(text) or re.fullmatch(_FOREIGN_UNITS, unaccented(text[:40])))


def units_for(field: Field) -> list[str]:
    """Every unit that a column of this quantity may have."""
    return [unit.symbol for unit in kindred_units(field.unit)] or [field.unit]


_STANDARD = STANDARD_FLOWS | STANDARD_LOADINGS


def usual_reference(unit: str) -> Reference | None:
    return Reference(_STANDARD[unit][1]) if unit in _STANDARD else None


def _plain_unit(unit: str, field: Field) -> tuple[str, str]:
    """The units to convert between. For a normal quantity, every volume is a normal one."""
    unit = unit.removesuffix(GAUGE).removesuffix(ABSOLUTE) if field.unit.endswith("Pa") else unit
    if NORMAL not in field.unit or (convertible(unit, field.unit) and unit not in _STANDARD):
        return unit, field.unit
    plain = _STANDARD[unit][0] if unit in _STANDARD else unit.replace(NORMAL, "m³")
    return plain, field.unit.replace(NORMAL, "m³")


def fits(unit: str, field: Field) -> bool:
    return bool(unit and field.unit) and convertible(*_plain_unit(unit, field))


def field_taking(field: Field, unit: str) -> Field:
    """A quantity is normal if either its name or its unit says so."""
    normal = NORMAL in unit + field.unit or unit in _STANDARD
    # A mass flow must be named as the gas's or the dust's: a bare `Flow (t/h)` may be steam.
    rivals = (READINGS[key] for key in READINGS.rivals(field.key))
    kin = (field, *(rival for rival in rivals if not rival.page))
    return next((f for f in kin if (NORMAL in f.unit) == normal and fits(unit, f)), field)


def _advised(field: Field) -> list[str]:
    """Advice must not turn a normal flow into an actual one, nor a gauge pressure into absolute."""
    if field.key.startswith("flow"):
        return [*units_for(READINGS["flow_m3_h"]), *units_for(NORMAL_FLOW)]
    return [*units_for(field), *(f"{unit}{GAUGE}" for unit in ("kPa", "bar") if field == PRESSURE)]


def scale(
    unit: str,
    field: Field,
    *,
    gauge: bool,
    reference: Reference | None,
    atmosphere: float = ATMOSPHERE,
) -> tuple[float, float]:
    """The factor and the offset that take a reading to the field's own unit and datum."""
    units = _plain_unit(unit or field.unit, field)
    if unit and field.unit and not fits(unit, field):
        if field.key == "flow_m3_h" and fits(unit, MASS_FLOW):
            raise InputError("mass_flow_of_what")
        raise InputError("unknown_unit", unit=unit[:40], known=_advised(field))
    offset = convert(0, *units)
    factor = (convert(1e6, *units) - offset) / 1e6
    if field == PRESSURE and (gauge or unit.endswith(GAUGE)):
        offset += from_si(atmosphere, field.unit)
    if NORMAL in field.unit and (state := reference or usual_reference(unit)):
        kelvin, pascals = to_si(state.temperature_c, "°C"), to_si(state.pressure_kpa, "kPa")
        factor *= float(actual_per_normal(kelvin, pascals)) ** (-1 if field == NORMAL_FLOW else 1)
    return factor, offset
