"""Which quantity a column's header names, in which unit; and which headers nearly name one."""

import difflib
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import texts_of
from ciclone_tui.base.quantities import Reference, reference_in
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import standard
from ciclone_tui.imports.readings.units import (
    MASS_FLOW,
    NORMAL_FLOW,
    NORMAL_LOADING,
    PRESSURE,
    field_taking,
    fits,
    looks_like_unit,
    unit_in,
    usual_reference,
)
from ciclone_tui.studies.batch.rating import READINGS

# Besides each key and its label in both languages.
_NAMES = {
    "temperature_c": "temp, temperatur, gas temperature, inlet temperature, temperatura do gas, "
    "temperatura de entrada",
    "inlet_velocity_m_s": "velocity, velocidade, velocidad, vel, geschwindigkeit",
    "flow_m3_h": "flow, flow rate, flowrate, gas flow, air flow, airflow, volume flow, "
    "volumetric flow, vazao, vazao de gas, vazao de ar, caudal, debit, volumenstrom, durchfluss",
    "pressure_kpa": "pressure, press, pressao, presion, druck",
    "gas_viscosity_cp": "viscosity, viscosidade",
    "solids_loading_g_m3": "loading, dust loading, dust load, dust concentration, carga de po, "
    "concentracao de po",
    "pressure_drop_pa": "pressure drop, queda de pressao, perda de carga, measured pressure drop, "
    "differential pressure, diff pressure, diff press, diff pres, pressure loss, dp, delta p, "
    "deltap, δp, pressao diferencial, cyclone dp, cyclone pressure drop, caida de presion, "
    "presion diferencial, druckverlust, differenzdruck",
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
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*(?:\(\w+\))?)[)\]]\s*")
_SUGGESTIVE = re.compile(
    r"\btemp(\b|er)|veloc|vazao|flow|press|dens|visco|loading|carga|concentra|solid|poeira"
    r"|\b(dp|δp|ar|air|gas|dust|[as]?cfm|(bar|psi|kpa)[ag]|[ns]?m3)\b"
    # An instrument's tag.
    r"|\b(t|f|p|pd)(i|t|ic|it) ?\d"
)
# Words that leave the quantity as it is: where and how it was logged, and by which instrument.
_INLET = re.compile(r"\b((de|na|at) )?(cyclone )?(inlet|entrada)( do ciclone)?\b")
_GAS = re.compile(r"\b((de|do|del) )?(roh)?gas\b")
_SUFFIXES = "avg|ave|average|mean|med|medi[ao]|smp|inst|pv|val|value|valor"
_LOGGED = re.compile(rf"\b({_SUFFIXES}|((do|de|no) )?c[iy]clone|\d*[a-z]{{0,4}} ?\d+)\b")
# Words that give a pressure's zero, or a flow's state.
_GAUGE = re.compile(r"\b(gauge|gage|manom\w*|rel|relativ[ae]?|efec?tiva|ue?ber)\b")
_ABSOLUTE = re.compile(r"\b(abs|absolut[ae]?)\b")
_STANDARD = re.compile(r"\b(standard|padrao|estandar|(at )?stp)\b|^std\b")
_NORMAL = re.compile(r"\b(norm|normal\w*|(at |nas )?c?ntp)\b|(?<=m3 h )(i )?n$")
_AFTER_UNIT = re.compile(
    r"(?i)(?:(?<=/h|m[3³])|(?<=/h[)\]]|m[3³][)\]])),? (stp|c?ntp|i\. ?n\.?)(?=[)\]]?$)"
)
_DATUM_AFTER = re.compile(r"(?i)([)\]]) ?[(\[]?(g|gauge)[)\]]?$")
# A second pair of brackets, as in `Flow (m³/h) (set point)`.
_NOTE = re.compile(r"[)\]] ?[(\[]([^()\[\]]*)[)\]]$")
# German writes `Gas Temperatur` as one word.
_COMPOUND = re.compile(r"(?<=gas|orm|ber|tiv|lut)(?=temp|volumen|druck)")
# In a longer name: words that tie it to our gas, and words that make it another quantity.
_OURS = re.compile(r"\b(gas|gases|inlet|entrada|c[iy]clon(e|\b)\d*|duct|duto|flue)\b")
_OUTLET = re.compile(r"\b(outlet|out|exit|stack|saida|salida|chamine)\b")
_OTHERS = re.compile(
    r"\b(ambiente?|water|agua|oil|oleo|steam|vapor|fuel|natural|burner|cooling|purge|bearing|motor"
    r"|mancal|wall|parede|panel|filter|filtro|fan|dry|seco|normal|dew|sp|set ?point|alarm|limit"
    r"|m(ax|in)(im\w+)?|std|sd|tot|total|drop|room|weather|outside|extern[ao]"
    r"|atmos\w+|barom\w+|diff\w*|rise)\b"
)
# The first half of a name whose header takes two lines.
_QUALIFIER = re.compile(r"normal|standard|gauge|differential|ambient|outlet|exit|stack|saida")
_LONGEST = 160


class Heading(NamedTuple):
    field: Field
    # As written; empty where neither the header nor the key in it gives one.
    unit: str
    # The name says neither which side of the cyclone this dust is on, nor that it is a loading.
    vague: bool = False
    # Only a part of the name is known, so a column with a plainer name comes first.
    guessed: bool = False
    # The rest of it is a tag, such as `FT-101` or `Line 2`.
    tagged: bool = False
    gauge: bool = False
    reference: Reference | None = None
    # `inlet` or `outlet`, for one of the two draughts whose difference is the pressure drop.
    side: str = ""


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", text[:_LONGEST]).replace("∆", "δ")
    return " ".join(re.findall(r"[^\W_]+", _COMPOUND.sub(" ", unaccented(spaced))))


@cache
def _known() -> dict[str, str]:
    """Each plain name with its key."""
    known = {name: key for key, names in _NAMES.items() for name in names.split(", ")}
    for field in READINGS.fields:
        known |= dict.fromkeys(map(plain, texts_of(f"field.{field.name}")), field.key)
    return known


@cache
def _keys() -> dict[str, str]:
    return {plain(field.key).replace(" ", ""): field.key for field in READINGS.fields}


def with_unit(title: str, unit: str) -> str:
    heading = heading_of(title)
    repeated = heading and heading.unit and heading.unit == unit_in(unit)
    return f"{title} ({unit})" if unit.strip("-") and not repeated else title


def completed(title: str, above: str) -> str:
    """With what the line above adds: `Normal` over `Flow`, or a unit that the title lacks."""
    heading, unit = heading_of(title), unit_in(above)
    if heading and not heading.unit and fits(unit, field_taking(heading.field, unit)):
        return f"{title} ({unit})"
    return f"{above} {title}" if _QUALIFIER.fullmatch(plain(above)) else title


def _without(name: str, *patterns: re.Pattern[str]) -> str:
    for pattern in patterns:
        name = " ".join(pattern.sub("", name).split())
    return name


def _key_named(name: str) -> str | None:
    names = (name, _without(name, _INLET), _without(name, _INLET, _GAS))
    return next(filter(None, map(_known().get, names)), None)


def splits(title: str) -> Iterator[tuple[str, str]]:
    """The ways to take a header as a name and a unit."""
    title = title[:_LONGEST].replace("Â", "")
    if found := _BRACKETED.fullmatch(title):
        if not looks_like_unit(found[2]):
            # A note, such as a logger's serial number, after a name that has its unit.
            yield from (split for split in splits(found[1]) if unit_in(split[1]))
        yield found[1], unit_in(found[2]) or found[2]
    yield title, ""
    for gap in re.finditer(r"[\s_,./-]+(?:(?:em|in) )?", title):
        if unit := unit_in(title[gap.end() :]):
            yield title[: gap.start()], unit


def _stateless(title: str) -> str:
    """Without the state of a flow that follows its unit, as in `m³/h CNTP` or `m³/h @ 20 °C`."""
    return _AFTER_UNIT.sub("", reference_in(title)[0])


def _named(name: str, unit: str) -> Heading | None:
    if (key := _keys().get(name.replace(" ", ""))) and (not unit or READINGS[key].unit):
        unit = unit or READINGS[key].unit
        return Heading(field_taking(READINGS[key], unit), unit)
    if (symbol := _without(name, _INLET)) in _SYMBOLS:
        field = field_taking(READINGS[_SYMBOLS[symbol]], unit)
        return Heading(field, unit, vague=name in ("dust", "po")) if fits(unit, field) else None
    if (key := _key_named(name)) and (not unit or READINGS[key].unit):
        if key == "flow_m3_h" and fits(unit, MASS_FLOW) and re.search(r"\b(air|ar\b|gas)", name):
            return Heading(MASS_FLOW, unit)
        return Heading(field_taking(READINGS[key], unit) if unit else READINGS[key], unit)
    return None


def _within(name: str, unit: str, *, tied: bool) -> Heading | None:
    """A known name amid other words, as in `North Works Dryer Gas Flow Rate (m³/h)`."""
    inside = (known for known in _known() if f" {known} " in f" {name} ")
    for known in sorted(inside, key=len, reverse=True):
        field = field_taking(READINGS[_known()[known]], unit)
        if fits(unit, field):
            ours = (tied or _OURS.search(name)) and not _OTHERS.search(name.replace(known, ""))
            return Heading(field, unit, guessed=True) if ours else None
    return None


def qualified(heading: Heading, title: str) -> Heading:
    """With what the title says of a pressure's zero or of the state of a volume of gas."""
    words, reference = plain(title), heading.reference or reference_in(title)[1]
    if heading.field == PRESSURE:
        return heading._replace(gauge=heading.gauge or bool(_GAUGE.search(words)))
    if heading.field.key in (NORMAL_LOADING.key, "solids_loading_g_m3"):
        state = reference or (usual_reference("Sm³/h") if _STANDARD.search(words) else None)
        if state or _NORMAL.search(words):
            return heading._replace(field=NORMAL_LOADING, reference=state)
    if heading.field.key.startswith("flow") and (reference or _STANDARD.search(words)):
        unit = standard(heading.unit or "m³/h")
        return heading._replace(field=NORMAL_FLOW, unit=unit, reference=reference)
    if heading.field.key.startswith("flow") and _NORMAL.search(words):
        return heading._replace(field=NORMAL_FLOW)
    return heading


@lru_cache(maxsize=4096)
def heading_of(title: str, *, tied: bool = False) -> Heading | None:
    """`tied` says that something other than its own words ties a long name to our gas."""
    title = re.sub(rf"(?i)[_. ]({_SUFFIXES})\.?$", "", title[:_LONGEST].removeprefix("operation."))
    title = _DATUM_AFTER.sub(r" \2\1", title)
    note = _NOTE.search(title)
    if _OUTLET.search(plain(title)) or (note and _OTHERS.search(_without(plain(note[1]), _NORMAL))):
        return None
    ways = [(plain(name), unit) for name, unit in splits(_stateless(title))]
    found = next(filter(None, (_named(*way) for way in ways)), None)
    for name, unit in ways:
        bare = _without(name, _GAUGE, _ABSOLUTE, _STANDARD, _NORMAL)
        # `(1)` after a name numbers the channel.
        unit = "" if unit.isdigit() else unit
        found = found if found and not found.unit.isdigit() else _named(bare, unit)
        # What is left of a tag such as `P-101` or `Flow m3` is not a whole name.
        if not found and (short := _without(bare, _LOGGED)) not in _SYMBOLS:
            logged = _named(short, unit) if unit or not re.search(r"m3|ft3|h2o", bare) else None
            found = logged and logged._replace(guessed=bool(re.search(r"\d", bare)), tagged=True)
    found = found or next(filter(None, (_within(*way, tied=tied) for way in ways)), None)
    return found and qualified(found, title)


def misspelling_of(title: str) -> str | None:
    """The key that a header not understood was probably meant to be."""
    if _OUTLET.search(plain(title)) or _OTHERS.search(plain(title).replace("drop", "")):
        return None
    names = {plain(field.key): field.key for field in READINGS.fields} | _known()
    long = [name for name in names if len(name) >= 5]
    for name, _ in splits(title):
        if close := difflib.get_close_matches(plain(name), long, n=1, cutoff=0.8):
            return names[close[0]]
    return None


def looks_like_input(title: str) -> bool:
    """Whether a user might believe that this column was used."""
    keys = {field.key for section in CYCLONE_SECTIONS[1:] for field in section.fields}
    fitting = any(
        plain(name) in _SYMBOLS
        or any(fits(unit, field) for field in (*READINGS.fields, Field("", "kg/h")))
        for name, unit in splits(title)
    )
    return fitting or title.lower() in keys or bool(_SUGGESTIVE.search(plain(title)))
