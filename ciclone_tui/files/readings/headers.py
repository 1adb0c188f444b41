"""Which quantity a column's header names, in which unit; and which headers nearly name one."""

import difflib
import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import texts_of
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import convertible, find_unit
from ciclone_tui.studies.batch import READINGS

# Besides each key and its label in both languages.
_NAMES = {
    "temperature_c": "temp, gas temperature, inlet temperature, temperatura do gas, "
    "temperatura de entrada",
    "inlet_velocity_m_s": "velocity, velocidade, vel",
    "flow_m3_h": "flow, flow rate, gas flow, vazao, vazao de gas",
    "pressure_kpa": "pressure, pressao",
    "gas_viscosity_cp": "viscosity, viscosidade",
    "solids_loading_g_m3": "loading, dust loading, carga de po",
    "pressure_drop_pa": "pressure drop, queda de pressao, perda de carga, measured pressure drop, "
    "differential pressure, pressao diferencial, dp, delta p, δp",
}
# These could be anything, so they count only with a unit that fits.
_SYMBOLS = {
    "t": "temperature_c",
    "v": "inlet_velocity_m_s",
    "q": "flow_m3_h",
    "p": "pressure_kpa",
    "carga": "solids_loading_g_m3",
    "dust": "solids_loading_g_m3",
    "measured": "pressure_drop_pa",
}
_OTHER_UNITS = {"degc": "°C", "degf": "°F", "celsius": "°C", "kelvin": "K"}
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*")
_SUGGESTIVE = re.compile(r"\btemp(\b|er)|veloc|vazao|flow|press|dens|visco|loading|carga|\bdp\b")
_LONGEST = 80


class Heading(NamedTuple):
    field: Field
    # As written; empty where neither the header nor the key in it gives one.
    unit: str


def _plain(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", text[:_LONGEST]).replace("∆", "δ")
    return " ".join(re.findall(r"[^\W_]+", unaccented(spaced)))


def wordings(message: str) -> list[str]:
    """A message in every language."""
    return texts_of(message)


@cache
def _known() -> dict[str, str]:
    """Each plain name with its key."""
    known = {name: key for key, names in _NAMES.items() for name in names.split(", ")}
    for field in READINGS.fields:
        known |= dict.fromkeys(map(_plain, wordings(f"field.{field.name}")), field.key)
    return known


@cache
def _keys() -> dict[str, str]:
    return {_plain(field.key).replace(" ", ""): field.key for field in READINGS.fields}


def unit_in(text: str) -> str:
    """The symbol of the unit that `text` is, even as keys spell it (`m3_h`); else empty."""
    text = text.strip(" ()[]").replace("_", " ")
    for spelling in (text, text.replace(" ", "/"), text.replace("-", "/")):
        unit = find_unit(_OTHER_UNITS.get(spelling.lower().replace(" ", ""), spelling))
        if unit:
            return unit.symbol
    return ""


def field_taking(field: Field, unit: str) -> Field:
    """A flow column in Nm³/h holds normal flows."""
    kin = (READINGS[key] for key in (field.key, *READINGS.rivals(field.key)))
    return next((other for other in kin if other.unit and convertible(unit, other.unit)), field)


def _splits(title: str) -> Iterator[tuple[str, str]]:
    """The ways to take a header as a name and a unit."""
    if found := _BRACKETED.fullmatch(title):
        yield found[1], unit_in(found[2]) or found[2]
    yield title, ""
    for gap in re.finditer(r"[\s_,/-]+(?:(?:em|in) )?", title):
        if unit := unit_in(title[gap.end() :]):
            yield title[: gap.start()], unit


def heading_of(title: str) -> Heading | None:
    title = title[:_LONGEST].replace("Â", "").removeprefix("operation.")
    for name, unit in _splits(title):
        plain = _plain(name)
        if (key := _keys().get(plain.replace(" ", ""))) and (not unit or READINGS[key].unit):
            unit = unit or READINGS[key].unit
            return Heading(field_taking(READINGS[key], unit), unit)
        if plain in _SYMBOLS:
            field = field_taking(READINGS[_SYMBOLS[plain]], unit)
            if unit and convertible(unit, field.unit):
                return Heading(field, unit)
        elif (key := _known().get(plain)) and (not unit or READINGS[key].unit):
            return Heading(field_taking(READINGS[key], unit) if unit else READINGS[key], unit)
    return None


def misspelling_of(title: str) -> str | None:
    """The key that a header not understood was probably meant to be."""
    names = {_plain(field.key): field.key for field in READINGS.fields} | _known()
    long = [name for name in names if len(name) >= 5 and name not in _SYMBOLS]
    for name, _ in _splits(title[:_LONGEST]):
        if close := difflib.get_close_matches(_plain(name), long, n=1, cutoff=0.8):
            return names[close[0]]
    return None


def looks_like_input(title: str) -> bool:
    """Whether a user might believe that this column was used."""
    title = title[:_LONGEST]
    keys = {field.key for section in CYCLONE_SECTIONS[1:] for field in section.fields}
    units = [field.unit for field in READINGS.fields if field.unit]
    fitting = any(convertible(unit, own) for _, unit in _splits(title) if unit for own in units)
    return fitting or title.lower() in keys or bool(_SUGGESTIVE.search(_plain(title)))
