"""Which quantity a column's header names, in which unit; and which headers nearly name one."""

import difflib
import re
from collections.abc import Iterator
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import texts_of
from ciclone_tui.base.quantities import Reference, reference_in
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import convert, standard
from ciclone_tui.imports.readings.units import (
    FLOW,
    MASS_FLOW,
    NORMAL_FLOW,
    NORMAL_LOADING,
    PRESSURE,
    field_taking,
    fits,
    looks_like_unit,
    unit_in,
)
from ciclone_tui.studies.batch.rating import READINGS
from ciclone_tui.studies.batch.row_warnings import MEASURED

# Besides each key and its label in both languages. The fields and names of release 1.0 come first,
# and that table never grows: what was learnt later must not capture a column that 1.0 copied.
_FIRST_NAMES = {
    "temperature_c": "temp, gas temperature, inlet temperature, temperatura do gas, "
    "temperatura de entrada",
    "inlet_velocity_m_s": "velocity, velocidade, vel",
    "flow_m3_h": "flow, flow rate, flowrate, gas flow, vazao, vazao de gas, normal flow rate, "
    "flow normal",
    "pressure_kpa": "pressure, pressao",
    "gas_viscosity_cp": "viscosity, viscosidade",
    "solids_loading_g_m3": "loading, dust loading, dust load, dust concentration, carga de po, "
    "concentracao de po",
    "pressure_drop_pa": "pressure drop, queda de pressao, perda de carga, measured pressure drop, "
    "differential pressure, pressao diferencial, dp, delta p, δp, cyclone dp, "
    "cyclone pressure drop",
    **dict.fromkeys(("gas", "gas_density_kg_m3", "dust", "particle_density_kg_m3"), ""),
    **dict.fromkeys(("flow_nm3_h", "solids_loading_g_nm3"), ""),
}
_LATER_NAMES = {
    "temperature_c": "temperatur",
    "inlet_velocity_m_s": "velocidad, geschwindigkeit",
    "flow_m3_h": "air flow, airflow, volume flow, volumetric flow, vazao de ar, caudal, debit, "
    "volumenstrom, durchfluss",
    "pressure_kpa": "press, presion, druck",
    "pressure_drop_pa": "diff pressure, diff press, diff pres, pressure loss, deltap, "
    "caida de presion, presion diferencial, druckverlust, differenzdruck",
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
_SUFFIXES = "avg|ave|average|mean|med|medi[ao]|smp|inst|pv|val|valuey?|valor"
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
# A plant's other flows of gas.
OTHER_STREAM = re.compile(
    r"\b(fuel|combustivel|queimador|firing|oven|coke|(glp|lpg|gn|ng|n2|o2|ch4|oil)\b|pilot|feedwater"
    r"|combustion air|ar de combus|primar|sec[ou]ndar|ter[ct]iar|recirc|by ?pass|quench|dilu[it]"
    r"|seal|selag|aera[ct]|dipleg)"
)
# The first half of a name whose header takes two lines.
_QUALIFIER = re.compile(
    r"normal|standard|gauge|differential|ambient|outlet|exit|stack|saida|(burner|queimador)( \d+)?"
)
# Columns that give the pressure drop without naming it: a manometer, or two draughts.
_MANOMETER = re.compile(
    r"(cyclone )?(manomet(ro|er)( em u)?|gauge|(δp|dp|queda de pressao|pressure drop) (lida|read))"
    r"( (do )?c[iy]clone| \d+)?"
)
_SIDES = {
    "inlet": re.compile(r"\b(inlet|in|upstream|before|entrada|ent|montante|antes|ein\w*|vor)\b"),
    "outlet": re.compile(
        r"\b(outlet|out|exit|downstream|after|saida|salida|jusante|depois|apos|aus\w*|nach)\b"
    ),
}
_DRAUGHT = re.compile(
    r"\b(draft|draught|suction|vacuum|tiragem|tiro|depress?(ao|ion)|succao|vacuo|press\w*|presion"
    r"|\w*druck|p)\b"
)
_CYCLONE = re.compile(r"\b(multi ?)?(c[iy]c(lone?)?|zyklon)s?(\b|(?=\d))")
# Words that name no other equipment: small ones, a pressure's kind, and an instrument's tag.
_NEUTRAL = re.compile(
    r"\b(d[eoa]|del|n[ao]|at|of|gas|gases|flue|duct|duto|static|estatica|abs\w*|gauge|manometrica"
    r"|pa|avg|pv|[a-z]{0,4} ?\d+[a-z]?)\b"
)
_OTHER_FLUID = re.compile(r"\b(water|agua|steam|vapor|oil|oleo|fan|ventilador|exaustor|sp|alarm)\b")
# A manometer in larger units than this, in Pa, shows a line's pressure.
_LARGEST_UNIT = 1000
_LONGEST, _STANDARD_C = 160, 15.0


class Claim(IntEnum):
    """Why a column is taken for a quantity. Of rivals, the first in this order has it."""

    USERS_WORD = 0
    FIRST_NAME = 1
    LATER_NAME = 2
    PART_OF_NAME = 3
    MANOMETER = 4
    DRAUGHT = 5


class Heading(NamedTuple):
    field: Field
    # As written; empty where neither the header nor the key in it gives one.
    unit: str
    claim: Claim = Claim.LATER_NAME
    # The name says neither which side of the cyclone this dust is on, nor that it is a loading.
    vague: bool = False
    # The rest of its name is a tag, such as `FT-101` or `Line 2`.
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
def _known(*, first: bool = False) -> dict[str, str]:
    """Each plain name with its key; or only those of release 1.0."""
    known: dict[str, str] = {}
    for key in _FIRST_NAMES if first else (field.key for field in READINGS.fields):
        names = [*texts_of(f"field.{READINGS[key].name}"), *_FIRST_NAMES.get(key, "").split(",")]
        names += [key] if first else _LATER_NAMES.get(key, "").split(",")
        known |= dict.fromkeys(filter(None, map(plain, names)), key)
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


def splits(title: str) -> Iterator[tuple[str, str]]:
    """The ways to take a header as a name and a unit."""
    title = title[:_LONGEST].replace("Â", "")
    if found := _BRACKETED.fullmatch(title):
        if not looks_like_unit(found[2]):
            # A note, such as a logger's serial number, after a name that has its unit.
            yield from (split for split in splits(found[1]) if unit_in(split[1]))
        # `(1)` after a name numbers the channel.
        yield found[1], "" if found[2].isdigit() else unit_in(found[2]) or found[2]
    yield title, ""
    for gap in re.finditer(r"[\s_,./-]+(?:(?:em|in) )?", title):
        if unit := unit_in(title[gap.end() :]):
            yield title[: gap.start()], unit


def _named(name: str, unit: str) -> Heading | None:
    if (key := _keys().get(name.replace(" ", ""))) and (not unit or READINGS[key].unit):
        unit = unit or READINGS[key].unit
        return Heading(field_taking(READINGS[key], unit), unit)
    if (symbol := _without(name, _INLET)) in _SYMBOLS:
        field = field_taking(READINGS[_SYMBOLS[symbol]], unit)
        return Heading(field, unit, vague=name in ("dust", "po")) if fits(unit, field) else None
    key = next(filter(None, map(_known().get, (name, symbol, _without(symbol, _GAS)))), None)
    if key and (not unit or READINGS[key].unit):
        by_mass = key == FLOW.key and fits(unit, MASS_FLOW) and re.search(r"\b(air|ar\b|gas)", name)
        return Heading(MASS_FLOW if by_mass else field_taking(READINGS[key], unit), unit)
    return None


def _within(name: str, unit: str, *, tied: bool) -> Heading | None:
    """A known name amid other words, as in `North Works Dryer Gas Flow Rate (m³/h)`."""
    inside = (known for known in _known() if f" {known} " in f" {name} ")
    for known in sorted(inside, key=len, reverse=True):
        field = field_taking(READINGS[_known()[known]], unit)
        if fits(unit, field):
            ours = (tied or _OURS.search(name)) and not _OTHERS.search(name.replace(known, ""))
            return Heading(field, unit, Claim.PART_OF_NAME) if ours else None
    return None


def qualified(heading: Heading, title: str) -> Heading:
    """With what the title says of a pressure's zero or of the state of a volume of gas."""
    words, reference = plain(title), heading.reference or reference_in(title)[1]
    if heading.field == PRESSURE:
        return heading._replace(gauge=heading.gauge or bool(_GAUGE.search(words)))
    if heading.field.key in (NORMAL_LOADING.key, "solids_loading_g_m3"):
        state = reference or (Reference(_STANDARD_C) if _STANDARD.search(words) else None)
        if state or _NORMAL.search(words):
            return heading._replace(field=NORMAL_LOADING, reference=state)
    elif heading.field in (FLOW, NORMAL_FLOW):
        if reference or _STANDARD.search(words):
            unit = standard(heading.unit or FLOW.unit)
            return heading._replace(field=NORMAL_FLOW, unit=unit, reference=reference)
        if _NORMAL.search(words):
            return heading._replace(field=NORMAL_FLOW)
    return heading


def _readings_of(title: str, *, tied: bool) -> Iterator[Heading | None]:
    """By the whole name; without its words of state; without its tag; and by a part of it."""
    stateless = _AFTER_UNIT.sub("", reference_in(title)[0])
    ways = [(plain(name), unit) for name, unit in splits(stateless)]
    yield from (_named(*way) for way in ways)
    for name, unit in ways:
        yield _named(bare := _without(name, _GAUGE, _ABSOLUTE, _STANDARD, _NORMAL), unit)
        # What is left of a tag such as `P-101` or `Flow m3` is not a whole name.
        short = _without(bare, _LOGGED)
        whole = short not in _SYMBOLS and (unit or not re.search(r"m3|ft3|h2o", bare))
        if whole and (found := _named(short, unit)):
            claim = Claim.PART_OF_NAME if re.search(r"\d", bare) else found.claim
            yield found._replace(claim=claim, tagged=True)
    yield from (_within(*way, tied=tied) for way in ways)


@lru_cache(maxsize=4096)
def heading_of(title: str, *, tied: bool = False) -> Heading | None:
    """`tied` says that something other than its own words ties a long name to our gas."""
    whole = title[:_LONGEST].removeprefix("operation.")
    title = _DATUM_AFTER.sub(r" \2\1", re.sub(rf"(?i)[_. ]({_SUFFIXES})\.?$", "", whole))
    note = _without(plain(" ".join(_NOTE.findall(title))), _NORMAL)
    if _OUTLET.search(plain(title)) or _OTHERS.search(note):
        return None
    if not (found := next(filter(None, _readings_of(title, tied=tied)), None)):
        return None
    names = {plain(name) for name, _ in splits(whole)}
    names |= {_without(name, _INLET, _GAS) for name in names}
    if OTHER_STREAM.search(note):
        found = found._replace(claim=Claim.PART_OF_NAME)
    elif found.field.key in _FIRST_NAMES and names & {*_known(first=True), *_SYMBOLS}:
        found = found._replace(claim=Claim.FIRST_NAME)
    return qualified(found, title)


def gauge_heading(title: str) -> Heading | None:
    """Of a manometer, or of the draught on one side of the cyclone."""
    ways = [way for way in splits(title) if not way[1] or fits(way[1], MEASURED)]
    name, unit = max(ways, key=lambda way: bool(way[1]))
    if _MANOMETER.fullmatch(name := plain(name)):
        small = convert(1, unit, "Pa") <= _LARGEST_UNIT if unit else name != "gauge"
        return Heading(MEASURED, unit, Claim.MANOMETER) if small else None
    sides = [side for side, words in _SIDES.items() if words.search(name)]
    if len(sides) != 1 or not (unit or _DRAUGHT.search(name)) or _OTHER_FLUID.search(name):
        return None
    ours = _CYCLONE.search(name) or not _without(name, _SIDES[sides[0]], _DRAUGHT, _NEUTRAL)
    return Heading(MEASURED, unit, Claim.DRAUGHT, side=sides[0]) if ours else None


def misspelling_of(title: str) -> str | None:
    """The key that a header not understood was probably meant to be. Only the first names count:
    `Truck` is no misspelling of `Druck`."""
    if _OUTLET.search(plain(title)) or _OTHERS.search(plain(title).replace("drop", "")):
        return None
    long = [name for name in _known(first=True) if len(name) >= 5]
    close = (difflib.get_close_matches(plain(name), long, 1, 0.8) for name, _ in splits(title))
    return next((_known(first=True)[names[0]] for names in close if names), None)


def looks_like_input(title: str) -> bool:
    """Whether a user might believe that this column was used."""
    keys = {f.key for section in CYCLONE_SECTIONS[1:] for f in section.fields if f.kind != "text"}
    fitting = any(
        plain(name) in _SYMBOLS or any(fits(unit, field) for field in READINGS.fields)
        for name, unit in splits(title)
    )
    return fitting or title.lower() in keys or bool(_SUGGESTIVE.search(plain(title)))
