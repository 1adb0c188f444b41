"""The report of the quick check. Its answer is short enough to stand under the three fields."""

from collections.abc import Iterator, Sequence

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import Notice, describe, distinct
from ciclone_tui.base.rounding import amount, between, pascals, percent, size
from ciclone_tui.base.units import MM_WATER
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.calc import references, why_not
from ciclone_tui.reports.layout import Footnotes, Lines, heading, pairs, paragraph
from ciclone_tui.reports.report import warning_lines
from ciclone_tui.reports.view import Rows, View
from ciclone_tui.studies.study import Numbers, Result

_SLIPS = ("unit_slip", "compressible", "too_slow")
_FIGURES = (
    ("overall_pct", "%", percent),
    ("emission_kg_h", "kg/h", amount),
    ("emission_g_m3", "g/m³", amount),
    ("cut_diameter_um", "µm", size),
)


def _only(methods: Numbers) -> Numbers:
    item: Numbers = next(iter(methods.values()))
    return item


def _pressure(pa: float) -> str:
    return f"{pascals(pa)} Pa ({number(pa / MM_WATER, 1)} mmH2O)"


def _expected(numbers: Numbers) -> Iterator[tuple[str, str]]:
    efficiency, drop = _only(numbers["efficiency"]), _only(numbers["pressure_drop"])
    reading = numbers["reading"]
    if reading["expected_pa"]:
        band = say("check.normal", span=between(reading["normal_pa"], pascals))
    else:
        band = (
            say("check.band", span=between(drop["band"]["pa"], pascals)) if "band" in drop else ""
        )
    yield say("check.pa"), f"{_pressure(reading['expected_pa'] or drop['pa']):<24} {band}"
    if "error" in efficiency:
        yield say("check.overall_pct"), why_not(efficiency["error"])
        return
    for key, unit, rounded in _FIGURES:
        if efficiency[key] is not None:
            ends = efficiency.get("band", {}).get(key)
            band = say("check.band", span=between(ends, rounded)) if ends else ""
            yield say(f"check.{key}"), f"{rounded(efficiency[key]) + ' ' + unit:<24} {band}"
        elif key in ("overall_pct", "emission_kg_h"):
            yield say(f"check.{key}"), say(f"check.no_{key}")


def doubt_on_input(numbers: Numbers) -> Notice | None:
    """A warning that makes a slip likelier than a fault, so that no cause should be named."""
    doubts = (w for w in numbers["warnings"] if w["code"] in _SLIPS)
    return next(doubts, None)


def verdict_lines(numbers: Numbers) -> Lines:
    reading = numbers["reading"]
    if reading["verdict"] is None:
        yield from paragraph(say("check.no_reading"))
        return
    deviation = reading["deviation_pct"]
    words = {"reading": _pressure(reading["pa"]), "deviation": abs(deviation or 0)}
    verdict = say(f"verdict.{reading['verdict']}", **words)
    if doubt := doubt_on_input(numbers):
        yield from paragraph(say("verdict.doubted", doubt=describe(doubt)))
        yield from paragraph(say("verdict.if_right", verdict=verdict))
        return
    yield from paragraph(verdict)
    if reading["verdict"] != "normal":
        yield from paragraph(say(f"causes.{reading['verdict']}"))


def answer_lines(numbers: Numbers) -> Lines:
    state = {key: numbers[key] for key in ("inlet_velocity_m_s", "flow_m3_h", "temperature_c")}
    yield from paragraph(say("check.expected", **state))
    yield from pairs(_expected(numbers))
    yield ""
    yield from verdict_lines(numbers)


def method_warnings(numbers: Numbers, before: Sequence[Notice] = ()) -> list[Notice]:
    methods = (*numbers["efficiency"].values(), *numbers["pressure_drop"].values())
    return distinct([*before, *(item for method in methods for item in method.get("warnings", []))])


def _body(result: Result[Numbers], _: Footnotes) -> Lines:
    numbers = result["results"]
    names = dict.fromkeys(map(method_title, (*numbers["efficiency"], *numbers["pressure_drop"])))
    yield from heading(" + ".join(names))
    yield from answer_lines(numbers)
    yield from warning_lines(method_warnings(numbers))
    yield from references(numbers)


def _rows(result: Result[Numbers]) -> Rows:
    numbers = result["results"]
    efficiency, reading = _only(numbers["efficiency"]), numbers["reading"]
    cells = {
        **{key: numbers[key] for key in ("inlet_velocity_m_s", "flow_m3_h", "temperature_c")},
        **{key: efficiency.get(key) for key, _, _ in _FIGURES},
        "pa": reading["expected_pa"] or _only(numbers["pressure_drop"])["pa"],
        "measured_pa": reading["pa"],
        "verdict": reading["verdict"],
    }
    return [list(cells), list(cells.values())]


def _choices(result: Result[Numbers]) -> list[str]:
    reading = result["results"]["reading"]
    if not reading["pa"]:
        return []
    shown, abnormal = _pressure(reading["pa"]), reading["verdict"] in ("high", "low")
    return [
        say("check.store_header"),
        say("check.not_healthy", reading=shown) if abnormal else shown,
    ]


VIEW = View(_body, _rows, choices=_choices)
