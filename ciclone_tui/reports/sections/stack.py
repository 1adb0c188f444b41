"""Emissions as a permit states them, and the verdict on the case's limit."""

from collections.abc import Iterable, Mapping

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.rounding import between
from ciclone_tui.case.figures import (
    AT_STACK,
    LIMIT,
    LIMIT_VERDICT,
    PM2_5,
    PM10,
    Holder,
    stack_figures,
    with_values,
)
from ciclone_tui.models.evidence import ANOTHER_DAY, DUST_ERROR, T_80
from ciclone_tui.reports.sections.rating_tables import by_title, figure_table
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph


def stack_gas(case: Document) -> str:
    """The gas that a figure in mg/Nm³ refers to."""
    reference = case.get("stack", {}).get("reference_o2_pct")
    return say("stack.dry") if reference is None else say("stack.at_oxygen", oxygen=reference)


def verdict_word(rating: Holder) -> str:
    """For a table's cell; blank where the case has no limit."""
    return say(f"limit_verdict.{rating[LIMIT_VERDICT]}") if rating.get(LIMIT_VERDICT) else ""


def limit_verdict(rating: Holder) -> Blocks:
    """The verdict on the limit as a sentence; nothing where the case has no limit."""
    if not (verdict := rating.get(LIMIT_VERDICT)):
        return
    value, ends = AT_STACK.of(rating), AT_STACK.band_of(rating)
    words = {"limit": LIMIT.of(rating), "value": AT_STACK.show(value)}
    if value is None:
        text = say("limit.no_emission", **words)
    elif not ends or None in ends:
        text = say("limit.no_band", **words)
    else:
        text = say(f"limit.{verdict}", **words, span=between(ends, AT_STACK.show))
    if verdict == "cannot_tell":
        doubt = np.exp(T_80 * np.hypot(DUST_ERROR, ANOTHER_DAY))
        undecided = between([rating[LIMIT.key] * doubt**side for side in (-1, 1)], AT_STACK.show)
        default = "first" if rating.get("band") else "other_method"
        text += " " + say(f"decider.{rating.get('limit_decider') or default}", span=undecided)
    yield Paragraph(text, verdict=verdict)


def stack_table(
    case: Document, title: str, named: Iterable[tuple[str, Holder]], *, bands: bool = True
) -> Blocks:
    """A section with a row for each rating that has an emission. `title` heads their names."""
    named = [(name, rating) for name, rating in named if with_values(stack_figures(), [rating])]
    if not (ratings := [rating for _, rating in named]):
        return
    figures = with_values(stack_figures(), ratings)
    verdicts = {say("column.limit_verdict"): verdict_word} if verdict_word(ratings[0]) else {}
    yield Heading(say("stack.title"))
    yield figure_table(title, named, figures, verdicts, bands=bands)
    yield Paragraph(say("stack.basis", basis=stack_gas(case)))
    if blank := [figure.label for figure in (PM10, PM2_5) if figure not in figures]:
        yield Paragraph(say("stack.too_coarse", figures=say("needs.and").join(blank)))


def stack_by_method(case: Document, methods: Mapping[str, Holder]) -> Blocks:
    return stack_table(case, say("column.method"), by_title(methods))
