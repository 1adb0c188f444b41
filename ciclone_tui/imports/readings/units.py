"""The units of plant instruments, and which of a quantity's fields each belongs to."""

import re

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.quantities import Reference, restated
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import DRY, GAUGE, find_unit, from_unit, kindred_units
from ciclone_tui.studies.batch.rating import READINGS

NORMAL = "Nm³"
FLOW, NORMAL_FLOW, MASS_FLOW = (READINGS[f"flow_{unit}"] for unit in ("m3_h", "nm3_h", "kg_h"))
PRESSURE, NORMAL_LOADING = READINGS["pressure_kpa"], READINGS["solids_loading_g_nm3"]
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
    return [unit.symbol for unit in kindred_units(field.unit)]


def fits(unit: str, field: Field) -> bool:
    """For a normal quantity, every volume is a normal one."""
    given, wanted = find_unit(unit), find_unit(field.unit)
    if not given or not wanted or given.datum == DRY:
        return False
    return wanted.dimension in (given.dimension, f"normal {given.dimension}")


def field_taking(field: Field, unit: str) -> Field:
    """The field or a rival of it. A quantity is normal if either its name or its unit says so."""
    # A mass flow must be named as the gas's or the dust's: a bare `Flow (t/h)` may be steam.
    rivals = (READINGS[key] for key in READINGS.rivals(field.key) if not READINGS[key].page)
    kin = (field,) if NORMAL in field.unit else (field, *rivals)
    return next((each for each in kin if fits(unit, each)), field)


def scale(symbol: str, field: Field, reference: Reference | None = None) -> tuple[float, float]:
    """The factor and the offset that take a reading to the field's own unit and state."""
    if not (unit := find_unit(symbol) if fits(symbol, field) else None):
        if field == FLOW and fits(symbol, MASS_FLOW):
            raise InputError("mass_flow_of_what")
        # Advice must not turn a normal flow into an actual one, nor a gauge pressure into absolute.
        kin = (FLOW, NORMAL_FLOW) if field.key.startswith("flow") else (field,)
        gauges = [f"{each}{GAUGE}" for each in ("kPa", "bar") if field == PRESSURE]
        known = [name for each in kin for name in units_for(each)] + gauges
        raise InputError("unknown_unit", unit=symbol[:40], known=known)
    unit = restated(unit, reference) if reference else unit
    offset = from_unit(0, unit, field.unit)
    return (from_unit(1e6, unit, field.unit) - offset) / 1e6, offset
