"""What a case describes, and what a databank run measured, in a sentence or two."""

from collections.abc import Iterator
from typing import cast

from ciclone_tui.base.case_types import Document, OperationTable, RunDocument
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import amount, between, flow_with_unit, pascals, percent
from ciclone_tui.case.equipment import Findings
from ciclone_tui.case.size_table import size_table
from ciclone_tui.reports.sections.inputs import feed_in_words
from ciclone_tui.reports.sections.measurements import measured_sentence
from ciclone_tui.reports.toolkit.blocks import Blocks, Paragraph
from ciclone_tui.studies.databank.runs import grade_points, pressure_points
from ciclone_tui.studies.registry import equipment_of


def listed(items: list[str]) -> str:
    """As "a, b and c"."""
    return say("needs.and").join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _cyclones(document: Document) -> Iterator[str]:
    for stage in filter(None, [document.get("geometry"), *document.get("stages", [])]):
        units, diameter = stage.get("units", 1), stage["body_diameter_m"]
        key = "described.cyclones" if units > 1 else "described.cyclone"
        yield say(key, units=units, diameter=diameter)


def equipment_in_words(document: Document, designed: int = 0) -> str:
    """The stage `designed`, counted from one, is named as a design."""
    box = [say("described.chamber", **document["chamber"])] if "chamber" in document else []
    stages = list(_cyclones(document))
    if designed:
        stages[designed - 1 : designed] = [say("described.design", stage=designed)]
    return say("described.then").join([*box, *stages])


def _sentences(document: Document, findings: Findings) -> Iterator[str]:
    kind = equipment_of(document).name
    derived = cast(OperationTable, findings.derived.get("operation", {}))
    operation = derived | document.get("operation", {})
    if kind not in ("cyclone", "chamber"):
        yield say("described.other", equipment=kind)
        return
    worded = flow_with_unit(operation["flow_m3_h"], operation.get("flow_nm3_h"))
    flow = {"flow": worded, "temperature": operation["temperature_c"]}
    if equipment := equipment_in_words(document):
        yield say("described.duty", **flow, equipment=equipment)
    else:
        yield say("described.duty_alone", **flow)
    if "inlet_velocity_m_s" in operation:
        yield say("described.velocity", velocity=amount(operation["inlet_velocity_m_s"]))
    if loading := operation.get("solids_loading_g_m3"):
        yield say("described.loading", loading=float(loading))
    if particles := size_table(document):
        yield say("described.feed", feed=feed_in_words(by_key(particles)))


def case_sentences(document: Document, findings: Findings) -> Blocks:
    measured = measured_sentence(document, findings.derived)
    verdict = [] if findings.warnings else [say("described.sound")]
    yield Paragraph(" ".join([*_sentences(document, findings), *measured, *verdict]))


def _measurements(run: RunDocument) -> Iterator[str]:
    measured = run.get("measured", {})
    if points := sorted(grade_points(measured)):
        (finest, first), (coarsest, last) = points[0], points[-1]
        ends = {"first": percent(first), "last": percent(last)}
        yield say("described.grade", count=len(points), finest=finest, coarsest=coarsest, **ends)
    if "overall_pct" in measured:
        yield say("described.overall", overall=percent(measured["overall_pct"]))
    if points := sorted(pressure_points(measured)):
        (slowest, least), (fastest, most) = points[0], points[-1]
        if points[1:]:
            spans = between((least, most), pascals), between((slowest, fastest), amount)
            yield say("described.drops", count=len(points), pa=spans[0], velocity=spans[1])
        else:
            yield say("described.drop", pa=pascals(most), velocity=amount(fastest))


def run_sentences(run: RunDocument, findings: Findings) -> Blocks:
    source = run["source"]
    measured = list(_measurements(run)) or [say("described.nothing_measured")]
    trust = [say("described.doubts")] if source.get("doubts") else []
    trust += [] if source.get("scored", True) else [say("described.unscored")]
    yield Paragraph(" ".join([*measured, *trust]))
    yield Paragraph(" ".join(_sentences(run, findings)))
