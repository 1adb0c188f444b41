"""The report of the quick check: the verdict first, on one page that has room to sign."""

from collections.abc import Iterator, Mapping
from typing import Final

from ciclone_tui.base.case_fields import FLOW_KEYS
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe, distinct, notice, parameters_of
from ciclone_tui.base.rounding import between, flow_with_unit
from ciclone_tui.base.seriousness import no_method_holds, worst_first
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.case.figures import (
    AT_STACK,
    DAILY,
    EMISSION,
    OUTLET_DUST,
    OVERALL,
    PASCALS,
    Figure,
    collection_figures,
    pressure_figures,
    with_later_keys,
)
from ciclone_tui.case.ratings import AnyRating, Rating, by_group
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.plant import trend
from ciclone_tui.reports.sections.page_one import Basis, measured_basis
from ciclone_tui.reports.sections.rating_tables import references, why_not
from ciclone_tui.reports.sections.stack import limit_verdict, stack_by_method, stack_gas
from ciclone_tui.reports.sections.warnings import merge_extrapolations, warning_blocks
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Pairs, Paragraph
from ciclone_tui.reports.toolkit.date_axis import date_words
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.view import Rows, View, records
from ciclone_tui.studies.check import EXTRAPOLATION, CheckAnswer
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trend.study import CheckWithTrend

_MOST_LINES = 35
_COLOURS: dict[str | None, str] = {"normal": "meets", "high": "exceeds", "low": "exceeds"}
_SLIPS = ("mark_slip", "unit_slip", "compressible", "too_slow")
_DAILY_FIGURES = [OVERALL, EMISSION, AT_STACK]
_OF_TODAY: Final = ("inlet_velocity_m_s", "flow_m3_h", "temperature_c")
_ALL_FIGURES = collection_figures(OVERALL, EMISSION, OUTLET_DUST)


def _sole_rating(methods: Mapping[str, AnyRating]) -> AnyRating:
    return next(iter(methods.values()))


def _pressure(pa: float | None) -> str:
    first, *others = (figure.with_unit(pa) for figure in pressure_figures())
    return " ".join([first, *(f"({other})" for other in others)])


def _band(figure: Figure, rating: Rating) -> str:
    ends = figure.band_of(rating)
    return say("check.band", span=between(ends, figure.show)) if any(ends) else ""


def _expected(numbers: CheckAnswer, figures: list[Figure]) -> Iterator[tuple[str, str]]:
    efficiency, drop = _sole_rating(numbers["efficiency"]), _sole_rating(numbers["pressure_drop"])
    reading, band = numbers["reading"], _band(PASCALS, drop)
    if reading["expected_pa"]:
        band = say("check.normal", span=between(reading["normal_pa"], PASCALS.show))
    yield PASCALS.label, f"{_pressure(reading['expected_pa'] or drop['pa']):<24} {band}"
    if "error" in efficiency:
        yield OVERALL.label, why_not(efficiency["error"])
        return
    if notice("attrition_included") in efficiency["warnings"]:
        # The loss was calibrated in tonnes a day.
        figures = [DAILY if figure is EMISSION else figure for figure in figures]
    for figure in figures:
        if (value := figure.of(efficiency)) is not None:
            yield figure.label, f"{figure.with_unit(value):<24} {_band(figure, efficiency)}"
        elif figure in (OVERALL, EMISSION):
            given = ["loading"] if numbers.get("solids_loading_g_m3") else []
            lacking = (need for need in figure.needs if need not in given)
            needs = say("needs.and").join(say(f"needs.{need}") for need in lacking)
            yield figure.label, say("check.needs", needs=needs)


def _expected_for(numbers: CheckAnswer) -> Paragraph:
    flow = flow_with_unit(numbers["flow_m3_h"], numbers.get("flow_nm3_h"))
    today = say("check.today", **{key: numbers[key] for key in _OF_TODAY}, flow=flow)
    return Paragraph(say("check.expected", today=today))


def doubt_on_input(numbers: CheckAnswer) -> Notice | None:
    """A warning that makes a slip likelier than a fault, so that no cause should be named."""
    doubts = (
        w
        for w in worst_first(numbers["warnings"])
        if w["code"] in _SLIPS or parameters_of(w).get("field") in FLOW_KEYS
    )
    return next(doubts, None) if numbers["reading"]["verdict"] else None


def reading_verdict(numbers: CheckAnswer) -> Iterator[Paragraph]:
    reading = numbers["reading"]
    if reading["verdict"] is None:
        yield Paragraph(say("check.no_reading"))
        return
    off = reading["deviation_pct"] or 0
    words = {"reading": _pressure(reading["pa"]), "side": "below" if off < 0 else "above"}
    verdict = say(f"verdict.{reading['verdict']}", deviation=abs(off), **words)
    if doubt := doubt_on_input(numbers):
        yield Paragraph(say("verdict.doubted", doubt=describe(doubt)))
        verdict = say("verdict.if_right", verdict=verdict)
    yield Paragraph(verdict)


def _causes(numbers: CheckAnswer) -> Blocks:
    verdict, drop = numbers["reading"]["verdict"], _sole_rating(numbers["pressure_drop"])
    if verdict in (None, "normal") or doubt_on_input(numbers):
        return
    if verdict == "uncalibrated" and any(item["code"] == "calibrated" for item in drop["warnings"]):
        # Nobody said that the cyclone was sound when it was measured, so this is no verdict.
        off = 100 * ((numbers["reading"]["pa"] or 0) / drop["pa"] - 1)
        yield Paragraph(say("causes.measured", off=abs(off), side="below" if off < 0 else "above"))
    else:
        yield Paragraph(say(f"causes.{verdict}"))


def _method_warnings(numbers: CheckAnswer) -> tuple[list[Notice], list[Notice]]:
    """The methods' warnings to raise, and those to mention only: beside its own healthy reading,
    a plant would get the same extrapolation every day."""
    methods = [item for group in by_group(numbers).values() for item in group.values()]
    found = distinct(item for method in methods for item in method.get("warnings", []))
    daily = [w for w in found if w["code"] == EXTRAPOLATION and numbers["reading"]["expected_pa"]]
    return [item for item in found if item not in daily], daily


def _figures(numbers: CheckAnswer, figures: list[Figure]) -> Blocks:
    yield Pairs(_expected(numbers, figures))
    yield from limit_verdict(_sole_rating(numbers["efficiency"]))


def _untested(numbers: CheckAnswer) -> Blocks:
    if _method_warnings(numbers)[1] and OVERALL.of(_sole_rating(numbers["efficiency"])):
        yield Paragraph(say("check.untested"))


def on_form(numbers: CheckWithTrend) -> Blocks:
    """What stands under the form's fields."""
    yield from reading_verdict(numbers)
    yield from _causes(numbers)
    yield from trend.latest_readings(numbers["trend"])
    if not no_method_holds(numbers["warnings"]):
        yield _expected_for(numbers)
        yield from _figures(numbers, _DAILY_FIGURES[:2])
        yield from _untested(numbers)
    warnings = [*numbers["warnings"], *merge_extrapolations(_method_warnings(numbers)[0])]
    yield from warning_blocks(item for item in warnings if item != doubt_on_input(numbers))


def _summary(result: Result[CheckWithTrend]) -> Blocks:
    numbers = result["results"]
    colour = "" if doubt_on_input(numbers) else _COLOURS.get(numbers["reading"]["verdict"], "")
    yield Paragraph("\n".join(block.text for block in reading_verdict(numbers)), verdict=colour)
    if time := numbers.get("signature", {}).get("time"):
        yield Paragraph(say("check.read_at", time=date_words(time, "moment")))
    yield from _causes(numbers)
    yield from _untested(numbers)


def _glance(result: Result[CheckWithTrend]) -> Blocks:
    yield from ("", _expected_for(result["results"]))
    yield from _figures(result["results"], _DAILY_FIGURES)


def _basis(result: Result[CheckWithTrend]) -> Basis:
    """Today's gas stands over the figures, so the case's own would mislead."""
    if "stack" in result["case"]:
        yield "mg/Nm³", stack_gas(result["case"])
    yield from measured_basis(result["case"], result["derived"], predicted=False)


def _recent(numbers: CheckWithTrend) -> Blocks:
    if recent := numbers.get("trend"):
        yield Heading(say("study.trend"))
        yield from trend.latest_readings(recent)
        if recent["count"] and recent["outlook"] != "uncalibrated":
            yield from trend.drift_summary(recent)


def _to_sign(typed: Mapping[str, str]) -> Blocks:
    half, filled = WIDTH // 2, printable(typed.get("name", ""))
    name, signature, action = say("check.to_sign").split("|")
    name = " ".join(filter(None, (name, shorten(filled, half - len(name) - 3))))
    yield ""
    if "remark" in typed:
        yield from (Paragraph(say("check.remark", text=typed["remark"])), "")
    yield Paragraph(f"{name} ".ljust(half - 1, "_") + f" {signature} ".ljust(half + 1, "_"))
    yield ""
    yield Paragraph(f"{action} ".ljust(WIDTH, "_"))


def _body(result: Result[CheckWithTrend]) -> Blocks:
    yield from _recent(result["results"])
    yield from _to_sign(result["results"].get("signature", {}))


def _details(result: Result[CheckWithTrend]) -> Blocks:
    numbers = result["results"]
    names = dict.fromkeys(map(method_title, (*numbers["efficiency"], *numbers["pressure_drop"])))
    yield Heading(f"{say('check.expected_today')}: {' + '.join(names)}")
    yield from _figures(numbers, _ALL_FIGURES)
    for warning in _method_warnings(numbers)[1]:
        yield Paragraph(say("check.of_collection", warning=describe(warning)))
    yield from _recent(numbers)
    yield from stack_by_method(result["case"], numbers["efficiency"])
    yield from references(numbers)


def _rows(result: Result[CheckWithTrend]) -> Rows:
    numbers = result["results"]
    efficiency, reading = _sole_rating(numbers["efficiency"]), numbers["reading"]
    released = ("overall_pct", "emission_kg_h", "emission_g_m3", "cut_diameter_um")
    keys = with_later_keys([*_OF_TODAY, *released, "pa", "measured_pa", "verdict"])
    cells = {
        **efficiency,
        **{key: numbers[key] for key in _OF_TODAY},
        "pa": reading["expected_pa"] or _sole_rating(numbers["pressure_drop"])["pa"],
        "measured_pa": reading["pa"],
        "verdict": reading["verdict"],
    }
    return records(keys, [cells])


def _choices(result: Result[CheckWithTrend]) -> list[str]:
    reading = result["results"]["reading"]
    if not reading["pa"]:
        return []
    worded, abnormal = _pressure(reading["pa"]), reading["verdict"] in ("high", "low")
    return [
        say("check.store_header"),
        say("check.not_healthy", reading=worded) if abnormal else worded,
    ]


VIEW = View(
    _body,
    _rows,
    choices=_choices,
    summary=_summary,
    glance=_glance,
    basis=_basis,
    details=_details,
    warnings=lambda result: merge_extrapolations(_method_warnings(result["results"])[0]),
    most_lines=_MOST_LINES,
)
