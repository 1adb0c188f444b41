"""The report of the quick check. Its answer is short enough to stand under the three fields."""

from collections.abc import Iterator, Mapping, Sequence

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe, distinct
from ciclone_tui.base.rounding import between
from ciclone_tui.reports.calc import references, why_not
from ciclone_tui.reports.conclusion import gathered
from ciclone_tui.reports.layout import Footnotes, Lines, pairs, paragraph
from ciclone_tui.reports.stack import leading_limit_lines, stack_lines
from ciclone_tui.reports.view import Rows, View
from ciclone_tui.studies.case.figures import (
    EMISSION,
    OUTLET_DUST,
    OVERALL,
    PASCALS,
    WATER,
    Figure,
    collection_figures,
    with_later_keys,
)
from ciclone_tui.studies.case.ratings import AnyRating, Rating, by_group
from ciclone_tui.studies.check import CheckAnswer
from ciclone_tui.studies.study import Result

_SLIPS = ("unit_slip", "compressible", "too_slow")
_FIGURES = collection_figures(OVERALL, EMISSION, OUTLET_DUST)


def _only(methods: Mapping[str, AnyRating]) -> AnyRating:
    return next(iter(methods.values()))


def _pressure(pa: float | None) -> str:
    return f"{PASCALS.with_unit(pa)} ({WATER.with_unit(pa)})"


def _band(figure: Figure, rating: Rating) -> str:
    ends = figure.band_of(rating)
    return say("check.band", span=between(ends, figure.show)) if any(ends) else ""


def _expected(numbers: CheckAnswer) -> Iterator[tuple[str, str]]:
    efficiency, drop = _only(numbers["efficiency"]), _only(numbers["pressure_drop"])
    reading, band = numbers["reading"], _band(PASCALS, drop)
    if reading["expected_pa"]:
        band = say("check.normal", span=between(reading["normal_pa"], PASCALS.show))
    yield PASCALS.label, f"{_pressure(reading['expected_pa'] or drop['pa']):<24} {band}"
    if "error" in efficiency:
        yield OVERALL.label, why_not(efficiency["error"])
        return
    for figure in _FIGURES:
        if (value := figure.of(efficiency)) is not None:
            yield figure.label, f"{figure.with_unit(value):<24} {_band(figure, efficiency)}"
        elif figure in (OVERALL, EMISSION):
            needs = say("needs.and").join(say(f"needs.{need}") for need in figure.needs)
            yield figure.label, say("check.needs", needs=needs)


def _state(numbers: CheckAnswer) -> dict[str, float]:
    return {
        "inlet_velocity_m_s": numbers["inlet_velocity_m_s"],
        "flow_m3_h": numbers["flow_m3_h"],
        "temperature_c": numbers["temperature_c"],
    }


def doubt_on_input(numbers: CheckAnswer) -> Notice | None:
    """A warning that makes a slip likelier than a fault, so that no cause should be named."""
    doubts = (w for w in numbers["warnings"] if w["code"] in _SLIPS)
    return next(doubts, None)


def verdict_lines(numbers: CheckAnswer) -> Lines:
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


def _expected_lines(numbers: CheckAnswer) -> Lines:
    yield from paragraph(say("check.expected", **_state(numbers)))
    yield from pairs(_expected(numbers))
    yield from leading_limit_lines(numbers["efficiency"])


def answer_lines(numbers: CheckAnswer) -> Lines:
    yield from _expected_lines(numbers)
    yield ""
    yield from verdict_lines(numbers)


def method_warnings(numbers: CheckAnswer, before: Sequence[Notice] = ()) -> list[Notice]:
    methods = [item for group in by_group(numbers).values() for item in group.values()]
    return distinct([*before, *(item for method in methods for item in method.get("warnings", []))])


def _summary(result: Result[CheckAnswer]) -> Lines:
    """A reading's verdict comes before what was expected."""
    numbers = result["results"]
    parts = [verdict_lines(numbers), _expected_lines(numbers)]
    for part in parts if numbers["reading"]["verdict"] else parts[::-1]:
        yield from part


def _warnings(result: Result[CheckAnswer]) -> list[Notice]:
    return gathered(method_warnings(result["results"]))


def _body(result: Result[CheckAnswer], _: Footnotes) -> Lines:
    numbers = result["results"]
    yield from stack_lines(result["case"], numbers["efficiency"])
    yield from references(numbers)


def _rows(result: Result[CheckAnswer]) -> Rows:
    numbers = result["results"]
    efficiency, reading = _only(numbers["efficiency"]), numbers["reading"]
    released = ("overall_pct", "emission_kg_h", "emission_g_m3", "cut_diameter_um")
    keys = with_later_keys([*_state(numbers), *released, "pa", "measured_pa", "verdict"])
    cells = {
        **efficiency,
        **_state(numbers),
        "pa": reading["expected_pa"] or _only(numbers["pressure_drop"])["pa"],
        "measured_pa": reading["pa"],
        "verdict": reading["verdict"],
    }
    return [keys, [cells.get(key) for key in keys]]


def _choices(result: Result[CheckAnswer]) -> list[str]:
    reading = result["results"]["reading"]
    if not reading["pa"]:
        return []
    shown, abnormal = _pressure(reading["pa"]), reading["verdict"] in ("high", "low")
    return [
        say("check.store_header"),
        say("check.not_healthy", reading=shown) if abnormal else shown,
    ]


VIEW = View(_body, _rows, choices=_choices, summary=_summary, warnings=_warnings)
