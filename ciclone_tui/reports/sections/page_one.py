"""Page one of a report: the decision, the results, their basis, one plot and three warnings."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from ciclone_tui import __version__
from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.chosen_units import preferred
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe
from ciclone_tui.base.seriousness import Seriousness, seriousness
from ciclone_tui.base.text import printable
from ciclone_tui.case.figures import PASCALS
from ciclone_tui.case.size_table import size_table
from ciclone_tui.reports.sections.case_sentences import equipment_in_words
from ciclone_tui.reports.sections.inputs import (
    labelled_values,
    parts_of,
    percentiles_of,
    rounded_with_unit,
)
from ciclone_tui.reports.sections.measurements import what_was_measured
from ciclone_tui.reports.sections.stack import stack_gas
from ciclone_tui.reports.sections.warnings import (
    MOST_WARNINGS,
    WordedWarning,
    first_warnings,
    worded_warnings,
)
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    ByMedium,
    FirstPlot,
    Heading,
    Masthead,
    Pairs,
    Paragraph,
)
from ciclone_tui.reports.toolkit.layout import as_shown, height
from ciclone_tui.reports.toolkit.view import View
from ciclone_tui.studies.registry import STUDIES, equipment_of
from ciclone_tui.studies.study import Answered, Result

Basis = Iterator[tuple[str, str]]

# The rows of a report that a terminal of 24 lines shows.
_SCREEN_ROWS = 19
# With fewer, the percentiles of the classes' middles differ from those of the laboratory's curve.
_MANY_CLASSES = 20
_OF_DUST = ("dust", "particle_", "solids_", "dry_loading", "phase")
# The groups of studies that bring measurements of their own.
_OF_MEASUREMENTS = ("plant", "databank")
# The basis gives these even where they were derived, and leaves the rest to the inputs.
_ALWAYS = ("flow_m3_h", "particle_density_kg_m3", "dew_point_c", "dew_margin_k")


def _rows(*blocks: Block) -> int:
    return height(*as_shown(blocks, on_screen=True))


def _with_grave_pointer(decision: Block) -> Block:
    """Says that there is a grave warning, since on paper it is at the foot of the page."""
    if isinstance(decision, ByMedium):
        text, pdf = (
            [*map(_with_grave_pointer, blocks)] for blocks in (decision.text, decision.pdf)
        )
        return decision._replace(text=text, pdf=pdf)
    if isinstance(decision, Paragraph):
        return decision._replace(text=f"{decision.text} {say('page.see_grave')}")
    return decision


class PageOne(NamedTuple):
    # The decision comes first, and then the sentences that follow the results.
    summary: Sequence[Block]
    warnings: Sequence[WordedWarning]
    results: Sequence[Block] = ()
    basis: Sequence[tuple[str, str]] = ()
    # Whether the first warning says that the figures do not answer the question that was meant.
    mistaken: bool = False
    plotted: bool = True

    def blocks(self, most: int = MOST_WARNINGS, where: str = "full_report") -> list[Block]:
        """A screen is shorter than a page, so there the warnings follow the results at once."""
        decision, sentences = ["", *self.summary[:1]], self.summary[1:]
        if any(w.grave for w in self.warnings[self.mistaken :]):
            decision[-1] = _with_grave_pointer(decision[-1])
        warnings = list(first_warnings(self.warnings, most, where))
        basis: list[Block] = ["", Pairs(self.basis), ""] if self.basis else []
        answer, grave = [*decision, *self.results], sum(w.grave for w in self.warnings[:most])
        if not self.results:
            answer, sentences = [*answer, *sentences], []
        screen = [*answer, *warnings]
        # Results that fill the screen come after the grave warnings, and a count of the others.
        if _rows(*answer[1:], *warnings[: max(grave, 1)]) > _SCREEN_ROWS:
            hidden = self.warnings if _rows(*answer[1:]) > _SCREEN_ROWS else self.warnings[:grave]
            above = first_warnings(hidden, grave, "below")
            screen = [*decision, *above, *answer[2:], *warnings[grave:]]
        titled: list[Block] = [Heading(say("page.basis")), Pairs(self.basis)] if self.basis else []
        top, foot = warnings[: self.mistaken], warnings[self.mistaken :]
        text = [*top, *answer, *sentences, *basis[: None if foot else 2], *foot]
        plot = [FirstPlot()] * self.plotted
        pdf: list[Block] = [*top, *answer, *sentences, *titled, *plot, *foot]
        return [ByMedium(text, pdf, [*screen, *sentences, *basis[:2]])]

    def other_warnings(self, most: int = MOST_WARNINGS) -> list[Block]:
        rest = [item.block for item in self.warnings[most:]]
        return [Heading(say("page.other_warnings")), *rest] if rest else []


def masthead(
    subject: str, title: str = "", version: str = __version__, date: str = "", client: str = ""
) -> Masthead:
    moment = datetime.fromisoformat(date) if date else datetime.now()
    named = {"client": client, "author": preferred("author")}
    parties = [(say(f"page.{role}"), printable(name)) for role, name in named.items() if name]
    stamp = moment.strftime(say("report.date_format"))
    return Masthead(subject, printable(title), version, stamp, parties)


def opening(summary: Iterable[Block], warnings: Iterable[Notice], full: bool) -> list[Block]:
    """Page one of a report that is no study's. A full one goes on with the other warnings."""
    page = PageOne(list(summary), worded_warnings(warnings))
    return [*page.blocks(where="section"), *page.other_warnings()] if full else page.blocks()


def closing() -> Block:
    """How a short report ends. A PDF leaves it out: its reader has no key to press."""
    return ByMedium(["", Paragraph(say("report.more"))])


def _values(operation: Values, derived: Values, *, of_dust: bool) -> Iterator[str]:
    known = {key: derived[key] for key in _ALWAYS if key in derived} | operation
    for field in (*OPERATION.fields, *OPERATION.outputs):
        if field.key in known and not field.hidden and field.key.startswith(_OF_DUST) == of_dust:
            value = rounded_with_unit(field, known[field.key])
            yield value if field.choices else f"{field.label[0].lower()}{field.label[1:]} {value}"


def _measured(case: Document, derived: Mapping[str, Values]) -> Iterator[str]:
    yield from what_was_measured(case, derived)
    calibration = by_key(case.get("calibration", {}))
    stored = [table.get("stored_factor") for table in case.get("measurements", [])]
    calibration = {key: value for key, value in calibration.items() if value not in stored}
    if "healthy_pa" in calibration:
        yield say("page.healthy", reading=PASCALS.with_unit(calibration["healthy_pa"]))
    if any(key.endswith("_factor") or key.startswith("attrition") for key in calibration):
        yield say("page.calibrated")


def _row(name: str, words: Iterable[str]) -> Basis:
    if text := "; ".join(words):
        yield say(f"page.{name}"), text


def duty_basis(case: Document, derived: Mapping[str, Values]) -> Basis:
    """The gas, the dust and the terms of the limit."""
    operation = by_key(case["operation"]), derived.get("operation", {})
    dust = list(_values(*operation, of_dust=True))
    if "particles" in case:
        count = len((table := size_table(case))["diameter_um"])
        words = "page.few_sizes" if count < _MANY_CLASSES else "page.sizes"
        dust.append(say(words, count=count, **percentiles_of(by_key(table))))
    yield from _row("gas", _values(*operation, of_dust=False))
    yield from _row("dust", dust)
    if "stack" in case:
        yield "mg/Nm³", stack_gas(case)


def measured_basis(case: Document, derived: Mapping[str, Values], *, predicted: bool) -> Basis:
    """What the case holds of its plant. A report that only `predicted` says so if it is nothing."""
    return _row("measured", list(_measured(case, derived)) or [say("page.unmeasured")] * predicted)


def case_basis(case: Document, derived: Mapping[str, Values], *, predicted: bool) -> Basis:
    equipment = equipment_of(case)
    if equipment.name in ("cyclone", "chamber"):
        yield from _row("equipment", [equipment_in_words(case)])
        yield from duty_basis(case, derived)
        yield from measured_basis(case, derived, predicted=predicted)
        return
    for part in list(parts_of(case, equipment.sections, {}))[:2]:
        yield part.title, "; ".join(map(" = ".join, labelled_values(part)))


def _is_mistake(warning: Notice) -> bool:
    return seriousness(warning) == Seriousness.MISTAKE


def page_one(result: Result[Answered], view: View[Answered]) -> PageOne:
    case, warnings = result["case"], [*result["results"]["warnings"], *view.warnings(result)]
    if view.void(result):
        # The other warnings are about figures that are not given.
        mistakes = worded_warnings(filter(_is_mistake, warnings))
        refusal = Paragraph(say("page.no_method"), verdict="exceeds")
        return PageOne([refusal], mistakes, plotted=False)
    predicted = STUDIES[result["study"]] not in _OF_MEASUREMENTS and "run" not in result
    usual = case_basis(case, result["derived"], predicted=predicted) if case else ()
    summary, basis = list(view.summary(result)), list(view.basis(result) if view.basis else usual)
    stated = " ".join(block.text for block in summary if isinstance(block, Paragraph))
    warnings = [item for item in warnings if describe(item) not in stated]
    worded = worded_warnings(warnings, view.decisive(result))
    return PageOne(
        summary, worded, list(view.glance(result)), basis, any(map(_is_mistake, warnings))
    )
