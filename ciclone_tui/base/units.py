"""The one table of units: how each is spelt, and how a number goes from one to another."""

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, SupportsFloat, TypeVar

from ciclone_tui.base.text import unaccented

# A float or a NumPy array.
_Number = TypeVar("_Number", bound=SupportsFloat)

ZERO_CELSIUS = 273.15
ATMOSPHERE = 101_325.0
MM_WATER = 9.80665
GRAIN_PER_CUBIC_FOOT = 2.288e-3
GAUGE, ABSOLUTE, DRY = "(g)", "(a)", "(dry)"


class Unit(NamedTuple):
    symbol: str
    dimension: str
    factor: float
    offset: float = 0.0
    # If the symbol says so: what a pressure is counted from, or that a volume is of DRY gas.
    datum: str = ""
    # The temperature taken for a volume whose symbol leaves it in doubt, in °C.
    assumed_c: float | None = None


_FACTORS: dict[str, dict[str, float]] = {
    "length": {"m": 1, "mm": 1e-3, "cm": 1e-2, "µm": 1e-6, "in": 0.0254, "ft": 0.3048, "nm": 1e-9},
    "area": {"m²": 1, "cm²": 1e-4, "mm²": 1e-6},
    "volume": {"m³": 1, "cm³": 1e-6, "mm³": 1e-9},
    "angle": {"°": math.pi / 180, "rad": 1},
    "velocity": {"m/s": 1, "cm/s": 0.01, "ft/s": 0.3048, "ft/min": 0.3048 / 60, "km/h": 1 / 3.6},
    "flow": {
        "m³/s": 1,
        "m³/h": 1 / 3600,
        "m³/min": 1 / 60,
        "L/s": 1e-3,
        "L/min": 1e-3 / 60,
        "cfm": 0.3048**3 / 60,
        "ft³/h": 0.3048**3 / 3600,
        "ft³/s": 0.3048**3,
        "L/h": 1e-3 / 3600,
    },
    "normal flow": {"Nm³/s": 1, "Nm³/h": 1 / 3600, "Nm³/min": 1 / 60, "kNm³/h": 1 / 3.6},
    "pressure": {
        "Pa": 1,
        "kPa": 1e3,
        "bar": 1e5,
        "MPa": 1e6,
        "mbar": 100,
        "atm": ATMOSPHERE,
        "psi": 6894.757,
        "kgf/cm²": 1e4 * MM_WATER,
        "mmH2O": MM_WATER,
        "cmH2O": 10 * MM_WATER,
        "inH2O": 25.4 * MM_WATER,
        "mmHg": 133.3224,
        "hPa": 100,
        "daPa": 10,
        "inHg": 25.4 * 133.3224,
        "mH2O": 1000 * MM_WATER,
    },
    "density": {
        "kg/m³": 1,
        "g/cm³": 1e3,
        "g/m³": 1e-3,
        "mg/m³": 1e-6,
        "lb/ft³": 16.01846,
        "gr/ft³": GRAIN_PER_CUBIC_FOOT,
    },
    "normal density": {"kg/Nm³": 1, "g/Nm³": 1e-3, "mg/Nm³": 1e-6},
    "viscosity": {
        **{"Pa·s": 1, "cP": 1e-3, "P": 0.1, "mPa·s": 1e-3, "µPa·s": 1e-6, "kg/(m·h)": 1 / 3600},
        **{"lb/(ft·s)": 0.45359237 / 0.3048, "lb/(ft·h)": 0.45359237 / 0.3048 / 3600},
    },
    "mass": {"kg": 1, "g": 1e-3, "t": 1e3},
    "mass flow": {
        "kg/s": 1,
        "kg/h": 1 / 3600,
        "g/s": 1e-3,
        "t/h": 1 / 3.6,
        "t/d": 1 / 86.4,
        "lb/h": 0.45359237 / 3600,
        "kg/min": 1 / 60,
        "lb/min": 0.45359237 / 60,
        "g/h": 1e-3 / 3600,
        "kg/d": 1 / 86400,
    },
    "mass ratio": {"kg/kg": 1, "g/kg": 1e-3, "lb/lb": 1},
    "power": {"W": 1, "kW": 1e3},
    "time": {"s": 1, "min": 60},
    "share": {"%": 0.01},
}
# Each standard flow, its plain unit and its usual state in °C: ISO 13443's, or 60 °F in the US.
STANDARD_FLOWS = {
    **{f"Sm³/{time}": (f"m³/{time}", 15.0) for time in ("h", "min", "s")},
    "scfm": ("cfm", 140 / 9),
    "scfh": ("ft³/h", 140 / 9),
}
STANDARD_LOADINGS = {
    "gr/scf": ("gr/ft³", 140 / 9),
    **{f"{mass}/Sm³": (f"{mass}/m³", 15.0) for mass in ("g", "mg")},
}
# The dry standard foot is at 68 °F, as in the US rules for stacks (40 CFR 60).
_OTHER_STANDARDS = {"dscfm": ("cfm", 20.0), "gr/dscf": ("gr/ft³", 20.0), **STANDARD_LOADINGS}


def at_reference(unit: Unit, celsius: float, pascals: float = ATMOSPHERE) -> Unit:
    """The normal unit that a plain flow or concentration is, when its volume is at this state."""
    normal = ZERO_CELSIUS / (ZERO_CELSIUS + celsius) * pascals / ATMOSPHERE
    factor = unit.factor * normal if unit.dimension == "flow" else unit.factor / normal
    return Unit(unit.symbol, f"normal {unit.dimension}", factor)


def _standard(symbol: str, plain: str, celsius: float) -> Unit:
    kind = "flow" if plain in _FACTORS["flow"] else "density"
    unit = at_reference(Unit(symbol, kind, _FACTORS[kind][plain]), celsius)
    return unit._replace(datum=DRY if "dscf" in symbol else "", assumed_c=celsius)


_ALL_UNITS = [
    *(Unit(symbol, kind, factor) for kind in _FACTORS for symbol, factor in _FACTORS[kind].items()),
    *(_standard(symbol, *state) for symbol, state in STANDARD_FLOWS.items()),
    *(_standard(symbol, *state) for symbol, state in _OTHER_STANDARDS.items()),
    Unit("°C", "temperature", 1, ZERO_CELSIUS),
    Unit("K", "temperature", 1),
    Unit("°F", "temperature", 5 / 9, ZERO_CELSIUS - 160 / 9),
]
_OTHER_SPELLINGS = {
    **dict.fromkeys(("mmca", "mmwc", "mmwg", "mmws", "mmce"), "mmh2o"),
    **dict.fromkeys(("inwc", "inwg", '"wc', '"h2o', "polh2o"), "inh2o"),
    **dict.fromkeys(("acfm", "ft3/min", "aft3/min"), "cfm"),
    **dict.fromkeys(("cfh", "acfh"), "ft3/h"),
    **dict.fromkeys(("degree", "degrees", "grau", "graus", "o"), "deg"),
    **{"am3/h": "m3/h", "am3/s": "m3/s", "am3/min": "m3/min", "fpm": "ft/min"},
    **{"pol": "in", '"': "in", "oc": "c", "t/day": "t/d", "t/dia": "t/d", "micron": "um"},
    **{"degc": "c", "celsius": "c", "degf": "f", "fahrenheit": "f", "kelvin": "k"},
    **{"kg/cm2": "kgf/cm2", "mca": "mh2o", "mwc": "mh2o", "kg/day": "kg/d", "kg/dia": "kg/d"},
    **{"kg/ms": "pas", "ns/m2": "pas", "poise": "p", "centipoise": "cp"},
}
_DATUM = r"(.+?)[,(-]*(?:(g|gauge|man(?:ometric[ao]s?)?|rel|u)|(a|abs(?:olut[aeo]s?)?)|d)\)?"


def _spelling(symbol: str) -> str:
    # Alone, the degree sign is a unit. Before a letter it may be left out.
    plain = "deg" if symbol == "°" else re.sub(r"[\s.·*^°]", "", unaccented(symbol))
    # The N may follow the volume, and German plants write a B before an actual one.
    plain = re.sub(r"^m3(n|\(n\))", "nm3", plain.replace("μ", "u")).replace("bm3", "m3")
    plain = re.sub("/(se[cg]|second)$", "/s", re.sub("/(hr|hour|hora)$", "/h", plain))
    # Textbooks punctuate a viscosity in every way: kg/(m·s), kg/m-s, lbm/ft/hr.
    plain = re.sub(r"^(kg|lb)m?/\(?(m|ft)[-/]?(s|h)(?:ec|r)?\)?$", r"\1/\2\3", plain)
    return _OTHER_SPELLINGS.get(plain, plain)


@cache
def _by_spelling() -> dict[str, Unit]:
    return {_spelling(unit.symbol): unit for unit in _ALL_UNITS}


# Our own spellings need no table of everyone else's.
_BY_SYMBOL = {unit.symbol: unit for unit in _ALL_UNITS}
_BY_SYMBOL["mmca"] = _BY_SYMBOL["mmH2O"]

_GROUPED = {
    ".": r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?",
    ",": r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?",
}
# One mark that could be decimal or could part thousands.
TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")


def to_figures(value: float, figures: int) -> float:
    """Rounded to so many significant figures."""
    return float(f"{value:.{figures}g}")


def find_unit(symbol: str) -> Unit | None:
    if symbol in _BY_SYMBOL:
        return _BY_SYMBOL[symbol]
    units, plain = _by_spelling(), _spelling(symbol)
    if unit := units.get(plain):
        return unit
    if plain.startswith("s") and (unit := units.get(_spelling(re.sub("^s(td)?", "", plain)))):
        return _known(standard(unit.symbol)) if standard(unit.symbol) != unit.symbol else None
    found = re.fullmatch(_DATUM, plain)
    if found and (unit := units.get(_spelling(found[1]))) and unit.dimension == "pressure":
        datum = GAUGE if found[2] else ABSOLUTE if found[3] else ""
        return unit._replace(symbol=unit.symbol + datum, datum=datum)
    return None


def _known(symbol: str) -> Unit:
    if not (unit := find_unit(symbol)):
        raise KeyError(symbol)
    return unit


def standard(symbol: str) -> str:
    """The same unit of flow, at the standard state."""
    return next((key for key, (plain, _) in STANDARD_FLOWS.items() if plain == symbol), symbol)


def kindred_units(symbol: str) -> Iterator[Unit]:
    """The units that convert to `symbol`, the commonest first."""
    own = find_unit(symbol)
    return (
        unit for unit in _ALL_UNITS if own and unit.dimension == own.dimension and not unit.datum
    )


def to_si(value: _Number, unit: str) -> _Number:
    """A number or an array, from a key's unit to the models'. Shares become fractions.

    >>> to_si(305, "mm"), to_si(20, "°C"), to_si(50, "%")
    (0.305, 293.15, 0.5)
    """
    times, over, offset = _ratio_to_si(unit)
    scaled: _Number = value * times / over
    return scaled + offset if offset else scaled


def from_si(value: _Number, unit: str) -> _Number:
    """The reverse of `to_si`."""
    times, over, offset = _ratio_to_si(unit)
    converted: _Number = (value - offset if offset else value) * over / times
    return converted


@cache
def _ratio_to_si(symbol: str) -> tuple[Any, Any, Any]:
    """Dividing by 1000 is exact where multiplying by 0.001 is not."""
    if not symbol:
        return 1, 1, 0
    unit = _known(symbol)
    whole = round(1 / unit.factor)
    if math.isclose(whole * unit.factor, 1):
        return 1, whole, unit.offset
    return unit.factor, 1, unit.offset


def convertible(symbol: str, target: str) -> bool:
    """A unit that names its datum is not, since the target names none."""
    return _spelling(symbol) == _spelling(target) or find_unit(symbol) in list(
        kindred_units(target)
    )


def convert(value: float, symbol: str, target: str) -> float:
    """`value`, given in `symbol`, in the unit `target`."""
    if _spelling(symbol) == _spelling(target):
        return value
    return from_unit(value, _known(symbol), target)


def from_unit(value: float, given: Unit, target: str) -> float:
    wanted = _known(target)
    exact = (value * given.factor + given.offset - wanted.offset) / wanted.factor
    # Twelve figures, so that 305 mm is stored as 0.305 and not 0.30500000000000005.
    return to_figures(exact, 12)


def value_of(digits: str, mark: str | None = None) -> float:
    """A lone mark is decimal, unless `mark` is the other one and thousands would fit.

    Raises ValueError for marks that fit neither way.
    """
    several = digits.count(".") + digits.count(",") > 1
    for decimal, grouped in _GROUPED.items():
        if (several or decimal == mark) and re.fullmatch(grouped, digits):
            digits = digits.replace("," if decimal == "." else ".", "")
            break
    return float(digits.replace(",", "."))
