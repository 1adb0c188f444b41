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
from ciclone_tui.studies.batch.rating import READINGS

# Besides each key and its label in both languages.
_NAMES = {
    "temperature_c": "temp, gas temperature, inlet temperature, temperatura do gas, "
    "temperatura de entrada",
    "inlet_velocity_m_s": "velocity, velocidade, vel",
    "flow_m3_h": "flow, flow rate, flowrate, gas flow, vazao, vazao de gas",
    "flow_nm3_h": "normal flow rate, flow normal",
    "pressure_kpa": "pressure, pressao",
    "gas_viscosity_cp": "viscosity, viscosidade",
    "solids_loading_g_m3": "loading, dust loading, dust load, dust concentration, carga de po, "
    "concentracao de po",
    "pressure_drop_pa": "pressure drop, queda de pressao, perda de carga, measured pressure drop, "
    "differential pressure, pressao diferencial, dp, delta p, δp, cyclone dp, "
    "cyclone pressure drop",
}
# These could be anything, so they count only with a unit that fits.
_SYMBOLS = {
    "t": "temperature_c",
    "v": "inlet_velocity_m_s",
    "q": "flow_m3_h",
    "p": "pressure_kpa",
    "carga": "solids_loading_g_m3",
    "dust": "solids_loading_g_m3",
    "po": "solids_loading_g_m3",
    "measured": "pressure_drop_pa",
}
_OTHER_UNITS = {"degc": "°C", "degf": "°F", "celsius": "°C", "kelvin": "K"}
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*")
_SUGGESTIVE = re.compile(
    r"\btemp(\b|er)|veloc|vazao|flow|press|dens|visco|loading|carga|concentra|solid|poeira"
    r"|\b(dp|δp|ar|air|gas|dust|[as]?cfm|(bar|psi|kpa)[ag]|[ns]?m3)\b"
    # An instrument's tag.
    r"|\b(t|f|p|pd)(i|t|ic|it) ?\d"
)
# Words that leave the quantity as it is, and words that make it another place's.
_INLET = re.compile(r"\b((de|na|at) )?(cyclone )?(inlet|entrada)( do ciclone)?\b")
_GAS = re.compile(r"\b((de|do) )?gas\b")
_OUTLET = re.compile(r"\b(outlet|out|exit|stack|saida|chamine)\b")
# The first half of a name whose header takes two lines.
_QUALIFIER = re.compile(r"normal|standard|gauge|differential|ambient|outlet|exit|stack|saida")
_NORMAL = "Nm³"
_FOREIGN_UNITS = r"\w*m3/\w+|[as]cfm|(bar|psi|kpa|kgf/cm2) ?\(?[ag]|normal|gauge"
_LONGEST = 80


class Heading(NamedTuple):
    field: Field
    # As written; empty where neither the header nor the key in it gives one.
    unit: str
    # The name says neither which side of the cyclone this dust is on, nor that it is a loading.
    vague: bool = False


def _plain(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", text[:_LONGEST]).replace("∆", "δ")
    return " ".join(re.findall(r"[^\W_]+", unaccented(spaced)))


@cache
def _known() -> dict[str, str]:
    """Each plain name with its key."""
    known = {name: key for key, names in _NAMES.items() for name in names.split(", ")}
    for field in READINGS.fields:
        known |= dict.fromkeys(map(_plain, texts_of(f"field.{field.name}")), field.key)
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
        if unit := find_unit(re.sub("(?i)/ ?nm", "/m", spelling)):
            return unit.symbol.replace("/m³", f"/{_NORMAL}") if "/m³" in unit.symbol else ""
    return ""


def looks_like_unit(text: str) -> bool:
    """Also one that we cannot convert, which must not pass for no unit."""
    return bool(unit_in(text) or re.fullmatch(_FOREIGN_UNITS, unaccented(text)))


def with_unit(title: str, unit: str) -> str:
    heading = heading_of(title)
    repeated = heading and heading.unit and heading.unit == unit_in(unit)
    return f"{title} ({unit})" if unit.strip("-") and not repeated else title


def conversion(unit: str, field: Field) -> tuple[str, str]:
    """The units to convert between. For a normal quantity, every volume is a normal one."""
    if _NORMAL in field.unit:
        return unit.replace(_NORMAL, "m³"), field.unit.replace(_NORMAL, "m³")
    return unit, field.unit


def _fits(unit: str, field: Field) -> bool:
    return bool(unit and field.unit) and convertible(*conversion(unit, field))


def field_taking(field: Field, unit: str) -> Field:
    """A quantity is normal if either its name or its unit says so."""
    normal = _NORMAL in unit + field.unit
    kin = (READINGS[key] for key in (field.key, *READINGS.rivals(field.key)))
    return next((f for f in kin if (_NORMAL in f.unit) == normal and _fits(unit, f)), field)


def completed(title: str, above: str) -> str:
    """With what the line above adds: `Normal` over `Flow`, or a unit that the title lacks."""
    heading, unit = heading_of(title), unit_in(above)
    if heading and not heading.unit and _fits(unit, field_taking(heading.field, unit)):
        return f"{title} ({unit})"
    return f"{above} {title}" if _QUALIFIER.fullmatch(_plain(above)) else title


def _key_named(plain: str) -> str | None:
    at_inlet = _INLET.sub("", plain)
    names = (" ".join(name.split()) for name in (plain, at_inlet, _GAS.sub("", at_inlet)))
    return next(filter(None, map(_known().get, names)), None)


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
        if (symbol := _INLET.sub("", plain).strip()) in _SYMBOLS:
            field = field_taking(READINGS[_SYMBOLS[symbol]], unit)
            if _fits(unit, field):
                return Heading(field, unit, vague=plain in ("dust", "po"))
        elif (key := _key_named(plain)) and (not unit or READINGS[key].unit):
            return Heading(field_taking(READINGS[key], unit) if unit else READINGS[key], unit)
    return None


def misspelling_of(title: str) -> str | None:
    """The key that a header not understood was probably meant to be."""
    if _OUTLET.search(_plain(title)):
        return None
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
    units = [field.unit for field in READINGS.fields if field.unit] + ["kg/h"]
    fitting = any(
        _plain(name) in _SYMBOLS or (unit and any(convertible(unit, own) for own in units))
        for name, unit in _splits(title)
    )
    return fitting or title.lower() in keys or bool(_SUGGESTIVE.search(_plain(title)))
