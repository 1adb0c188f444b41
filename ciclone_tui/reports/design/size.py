"""The report of `size`: the first design, then all of them; or what stands in the way."""

from collections.abc import Iterator
from typing import cast

from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.case.figures import PASCALS
from ciclone_tui.reports.design import designs as shared
from ciclone_tui.reports.sections.stack import limit_verdict
from ciclone_tui.reports.toolkit.blocks import Blocks, Footnotes, Heading, Paragraph
from ciclone_tui.reports.toolkit.view import Plot, Series
from ciclone_tui.studies.design.answers import Design, SizeAnswer
from ciclone_tui.studies.design.brief import TARGET_KEYS
from ciclone_tui.studies.size import QUESTION, SizeQuestion
from ciclone_tui.studies.study import Result


def _next_stage(result: Result[SizeAnswer]) -> int:
    case = result["case"]
    return max(("geometry" in case) + len(case.get("stages", [])), result["results"]["stage"]) + 1


def _obstacle(result: Result[SizeAnswer]) -> Blocks:
    numbers = result["results"]
    asked = by_key(result["question"]) | numbers.get("targets", {})
    asked |= {"max_pa": numbers["max_pa"]} if "max_pa" in numbers else {}
    causes = shared.limit_names(QUESTION, asked, numbers["binding"])
    yield from shared.obstacle(result, QUESTION, causes)
    if cast(SizeQuestion, result["question"]).get("margin") == "band":
        yield Paragraph(say("size.judged_on_band"))
    yield Paragraph(say("size.try_optimum"))
    if all(miss["key"] in TARGET_KEYS for miss in numbers["nearest"]["misses"]):
        yield Paragraph(say("size.way_out", stage=_next_stage(result)))


def _trust(result: Result[SizeAnswer]) -> Iterator[str]:
    """Sentences on how surely the first design meets its targets."""
    targets, first = result["results"].get("targets", {}), result["results"]["designs"][0]
    for key in targets.keys() - result["question"].keys():
        yield say("size.limit_is_target", limit=targets[key])
    if targets and cast(SizeQuestion, result["question"]).get("margin") == "band":
        yield say("size.on_band")
    if first.get("methods_asked"):
        yield say("size.agreement", agree=first["methods_agreeing"], methods=first["methods_asked"])


def _steel(result: Result[SizeAnswer], design: Design) -> Blocks:
    """The design's steel, which a result of an older release lacks."""
    if "steel_area_m2" in design:
        area, mass = (figure.with_unit(figure.of(design)) for figure in shared.STEEL)
        thickness = float(QUESTION.with_defaults(result["question"])["thickness_mm"])
        words = "plates.steel_partial" if design["steel_missing"] else "plates.steel"
        yield Paragraph(say(words, area=area, mass=mass, thickness=thickness))


def _summary(result: Result[SizeAnswer]) -> Blocks:
    if not (designs := result["results"]["designs"]):
        yield from _obstacle(result)
        yield from shared.fan(result["results"])
        return
    stage, outline = result["results"]["stage"], shared.outline(designs[0])
    yield Paragraph(
        say("size.first_behind" if stage > 1 else "size.first", outline=outline, stage=stage)
    )
    yield from limit_verdict(designs[0])
    if sentences := " ".join(_trust(result)):
        yield Paragraph(sentences)
    yield from shared.fan(result["results"])
    yield from _steel(result, designs[0])


def _rule(result: Result[SizeAnswer]) -> Iterator[str]:
    """Sentences on how the designs were chosen and ranked."""
    if usual := result["results"].get("practical_velocity_m_s"):
        yield say("size.practical_first", low=usual[0], high=usual[1])
    if not all(design.get("practical", True) for design in result["results"]["designs"]):
        yield say("size.nearest_to_practice")
    if not shared.targets_of(result):
        yield say("size.rule_without_target")
        return
    yield say("size.rule")
    if cast(SizeQuestion, result["question"]).get("margin") != "band":
        yield say("size.no_margin")
    if "methods_asked" in result["results"]["designs"][0]:
        yield say("size.votes")


def _listing(
    result: Result[SizeAnswer], designs: shared.Labelled, notes: Footnotes | None
) -> Blocks:
    yield Heading(say("size.designs"))
    yield from shared.overview(result, designs, notes)
    yield Paragraph(" ".join(_rule(result)))
    yield from shared.scope(result)
    yield Paragraph(say("size.next_stage", stage=_next_stage(result)))


def _plots(result: Result[SizeAnswer]) -> list[Plot]:
    designs = result["results"]["designs"]
    figure = PASCALS if shared.targets_of(result) else shared.goal_of(result)
    series = [
        Series(say(f"choice.{name}"), [d["units"] for d in own], [*map(figure.of, own)], "points")
        for name in FAMILIES
        if (own := [design for design in designs if design["family"] == name])
    ]
    y_label = shared.axis_name(result, figure)
    counts = [design["units"] for design in designs] or [1]
    # Wide enough that the ticks fall on whole numbers.
    span = (0, max(max(counts) + 1, 8))
    plot = Plot(say("size.designs"), say("field.units"), y_label, series, x_range=span)
    return [plot.in_shown_units(y=figure.unit)]


VIEW = shared.design_view(lambda numbers: numbers["designs"], _summary, _listing, _plots)
