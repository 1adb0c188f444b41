"""The report of `quote`: what the claim becomes at this duty, and whether to believe it."""

from typing import cast

from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import codes_of
from ciclone_tui.base.rounding import between, flow_with_unit, pascals, size, span
from ciclone_tui.base.text import printable, shorten
from ciclone_tui.case.figures import (
    AT_STACK,
    COLLECTION,
    CUT,
    EMISSION,
    OVERALL,
    PASCALS,
    Figure,
    with_values,
)
from ciclone_tui.reports.sections.leaders import operation_of
from ciclone_tui.reports.sections.rating_tables import titled, with_band
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph, Table
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, grade_plot, records
from ciclone_tui.studies.quote import QuoteAnswer, QuoteQuestion, Yardstick
from ciclone_tui.studies.study import Result


def _range_of(figure: Figure, numbers: QuoteAnswer) -> list[float]:
    """At the two ends of the band of the equipment upstream, if there is any."""
    return sorted(filter(None, map(figure.of, numbers.get("by_upstream", []))))


def _decision(numbers: QuoteAnswer) -> str:
    if "claim_meets_limit" in numbers:
        words = {"limit": numbers["limit_mg_nm3"], "value": AT_STACK.show(AT_STACK.of(numbers))}
        ends = _range_of(AT_STACK, numbers)
        if ends and ends[0] < numbers["limit_mg_nm3"] < ends[-1]:
            return say("quote.cannot_tell", **words, span=between(ends, AT_STACK.show))
        return say("quote.meets" if numbers["claim_meets_limit"] else "quote.exceeds", **words)
    words = {"cut": size(CUT.of(numbers)), "pa": pascals(numbers["pa"])}
    if (overall := OVERALL.of(numbers)) is None:
        return say("quote.cuts", **words)
    return say("quote.collects", **words, overall=OVERALL.show(overall))


def _yardstick_name(ours: Yardstick) -> str:
    if "family" not in ours:
        return say("quote.own_geometry")
    words = {"units": ours["units"], "diameter": number(1000 * ours["body_diameter_m"], 0)}
    return say("quote.standard", family=ours["family"], **words)


def _summary(result: Result[QuoteAnswer]) -> Blocks:
    numbers = result["results"]
    yield Paragraph(f"{_decision(numbers)} {say('plausibility.' + numbers['plausibility'])}")
    if (upstream := numbers.get("upstream_pa")) is not None:
        total = pascals(upstream + numbers["pa"])
        yield Paragraph(say("quote.behind", upstream=pascals(upstream), total=total))
    yield Paragraph(say("quote.a_claim"))


def _figures(result: Result[QuoteAnswer]) -> Blocks:
    numbers, duty = result["results"], operation_of(result)
    question = cast(QuoteQuestion, result["question"])
    rows = [
        [titled(CUT), size(numbers["stated"]["cut_diameter_um"]), size(CUT.of(numbers))],
        [titled(PASCALS), pascals(question["at_pa"]), pascals(numbers["pa"])],
    ]
    for figure in with_values([OVERALL, EMISSION, AT_STACK], [numbers]):
        band = span(_range_of(figure, numbers), figure.show) if "by_upstream" in numbers else ""
        value = figure.show(figure.of(numbers)) + (f" ({band})" if band else "")
        rows.append([titled(figure), "-", value])
    flows = (question["at_flow_m3_h"], duty["flow_m3_h"])
    rows.append([say("field.flow_m3_h"), *(flow_with_unit(flow, None) for flow in flows)])
    for key, unit in (("temperature_c", "°C"), ("particle_density_kg_m3", "kg/m³")):
        stated = by_key(question)[f"at_{key.removeprefix('particle_')}"]
        rows.append([f"{say(f'field.{key}')} ({unit})", number(stated), number(duty[key])])
    yield ""
    vendor = shorten(printable(question.get("vendor") or ""), 22)
    claimed = "\n".join(filter(None, [say("quote.as_stated"), vendor]))
    yield Table(["", claimed, say("quote.at_duty")], rows)


def _body(result: Result[QuoteAnswer]) -> Blocks:
    numbers = result["results"]
    yield Heading(say("quote.belief"))
    ours = filter(None, (numbers.get("by_geometry"), numbers.get("by_families")))
    rows = [[say("quote.claim"), size(CUT.of(numbers)), "", pascals(numbers["pa"]), ""]]
    rows += [[_yardstick_name(o), *with_band(CUT, o), *with_band(PASCALS, o)] for o in ours]
    yield Table(["", CUT.header, say("plot.band"), PASCALS.header, say("plot.band")], rows)
    if standard := numbers.get("by_families"):
        if standard["verdict"] != numbers["plausibility"]:
            yield Paragraph(say("quote.geometry_used"))
        yield Paragraph(say(f"quote.families_{standard['verdict']}", units=standard["units"]))
    if needed := numbers.get("needed_cut_um"):
        yield Heading(say("quote.meaning"))
        stated = size(needed / numbers["size_ratio"])
        yield Paragraph(say("quote.needed", cut=size(needed), stated=stated))
    if safe := numbers.get("safe_cut_um"):
        stated = size(safe / numbers["size_ratio"])
        yield Paragraph(say("quote.safe", cut=size(safe), stated=stated))


def _rows(result: Result[QuoteAnswer]) -> Rows:
    numbers = result["results"]
    keys = [*(figure.key for figure in COLLECTION), "pa", "plausibility", "claim_meets_limit"]
    return records([*keys, "warnings"], [{**numbers, "warnings": codes_of(numbers["warnings"])}])


def _plots(result: Result[QuoteAnswer]) -> list[Plot]:
    numbers, stated = result["results"], result["results"]["stated"]
    series = [
        Series(say("quote.at_duty"), numbers["curve_diameter_um"], numbers["curve_pct"]),
        Series(say("quote.as_stated"), stated["diameter_um"], stated["grade_pct"], "points"),
    ]
    return [grade_plot(say("quote.plot"), series)]


VIEW = View(_body, _rows, _plots, summary=_summary, glance=_figures)
