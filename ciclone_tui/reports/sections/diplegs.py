"""The velocities that wear each stage, and its dipleg."""

from collections.abc import Iterator

from ciclone_tui.base.case_fields import BED
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.case.figures import INLET_VELOCITY, OF_DIPLEG, OUTLET_VELOCITY, Holder
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.sections.rating_tables import figure_table
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.study import AnyResult

DIPLEG_COLUMNS = ("stage", *(figure.key for figure in OF_DIPLEG), "flooded")


def _flooded(leg: Holder) -> str:
    return {True: say("choice.yes"), False: say("choice.no"), None: "-"}[leg["flooded"]]


def dipleg_section(numbers: CalcAnswer) -> Blocks:
    if not (legs := numbers.get("diplegs")):
        return
    yield Heading(say("dipleg.title"))
    named = ((say("column.cyclone", number=leg["stage"]), leg) for leg in legs)
    yield figure_table(say("column.stage"), named, OF_DIPLEG, {say("column.flooded"): _flooded})
    yield Paragraph(say("dipleg.key", method=method_title(legs[0]["pressure_drop_method"])))
    if any(leg["flux_kg_m2_s"] is None for leg in legs):
        yield Paragraph(say("dipleg.no_flux"))


def densities_assumed(result: AnyResult) -> Blocks:
    """What the legs' levels rest on, and which of it the user did not type."""
    typed = by_key(result["case"].get("bed", {}))
    known = by_key(BED.with_defaults(result["derived"].get("bed", {}) | typed))
    if known["dipleg_density_kg_m3"]:
        values = [
            say(
                "dipleg.typed" if f.key in typed else "dipleg.assumed",
                name=f.label.lower(),
                value=f"{f.rounded(known[f.key])} {f.unit}",
            )
            for f in BED.fields
            if known[f.key] is not None
        ]
        yield Paragraph(say("dipleg.rests_on", values=values))


def wear_section(numbers: CalcAnswer) -> Blocks:
    """Each stage's velocities, which an older result lacks, and then its dipleg."""
    stages = numbers.get("stages", [])
    yield from [""] * bool(stages)
    for stage in stages:
        inlet, outlet = (f.with_unit(f.of(stage)) for f in (INLET_VELOCITY, OUTLET_VELOCITY))
        text = say("dipleg.velocities", inlet=inlet, outlet=outlet)
        numbered = say("report.at_stage", stage=stage["stage"], text=text)
        yield Paragraph(numbered if stages[1:] else text)
    yield from dipleg_section(numbers)


def dipleg_cells(numbers: CalcAnswer) -> Iterator[dict[str, object]]:
    """For CSV: a row for each leg, with its own stage's velocities."""
    for leg in numbers.get("diplegs", []):
        stage = numbers["stages"][leg["stage"] - 1]
        named = {"quantity": "dipleg", "method": leg["pressure_drop_method"]}
        yield {**leg, **stage, **named, "velocity_m_s": stage["inlet_velocity_m_s"]}
