"""Whole reports, which stand alone: title, answer, warnings, tables and inputs.

Each has two lengths. The short one is the default; the full one has every figure and input.
"""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain

from ciclone_tui.base.case_types import Document, RunDocument
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.base.run_fields import RUN_SECTIONS
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.databank.run_list import source_name
from ciclone_tui.reports.sections.case_sentences import case_sentences, run_sentences
from ciclone_tui.reports.sections.inputs import (
    Part,
    dense_inputs,
    full_inputs,
    parts_of,
    roomy_inputs,
    words_in,
)
from ciclone_tui.reports.sections.page_one import closing, masthead, opening, page_one
from ciclone_tui.reports.sections.warnings import MOST_WARNINGS, naming_assumed
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    Blocks,
    ByMedium,
    Masthead,
    PageBreak,
    Paragraph,
)
from ciclone_tui.reports.toolkit.layout import SHORT_LINES, height, text_lines
from ciclone_tui.reports.toolkit.view import Plot, View
from ciclone_tui.studies.databank.entries import in_language
from ciclone_tui.studies.databank.runs import examine_run
from ciclone_tui.studies.registry import STUDIES, equipment_of, examine, home_of, study_named
from ciclone_tui.studies.study import Answer, AnyResult, as_result

# In the report of a case or a run, its own tables are what was asked for.
_MOST_TYPED_ROWS = 30


def view_of(result: AnyResult) -> View[Answer]:
    name = result["study"]
    view: View[Answer] = home_of(f"ciclone_tui.reports.{STUDIES[name]}", name, "view").VIEW
    return view.instead(result) or view


@contextmanager
def reading_stored_result(stored: bool = True) -> Iterator[None]:
    """A stored result is shown as it is, so one edited by hand may lack what its report needs."""
    try:
        yield
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        if not stored:
            raise
        missing = error.args[0] if isinstance(error, KeyError) else "results"
        raise InputError("damaged_result", field=str(missing)[:60]) from error


def _short_report(
    blocks: list[Block], extras: Iterable[Iterable[Block]], roomy: Blocks, dense: Iterable[Block]
) -> list[Block]:
    """After `blocks`, the extras that fit, and the inputs in the roomier form that fits."""
    inputs, lines, room = list(roomy), text_lines(dense), SHORT_LINES - height(*blocks, closing())
    for extra in map(list, extras):
        if (taken := height(*extra)) + len(lines) <= room:
            blocks, room = [*blocks, *extra], room - taken
    if height(*inputs) <= room:
        return [*blocks, *inputs, closing()]
    if len(lines) > room:
        lines = [*lines[: max(room - 1, 0)], say("report.more_inputs")]
    # A PDF has no lines to save.
    return [*blocks, ByMedium(lines, inputs), closing()]


def _inputs_of(result: AnyResult, only: Collection[str] | None) -> Iterator[Part]:
    question, case = study_named(result["study"]).for_case(result["case"]).question, result["case"]
    if result["question"] or any(field.default for field in question.fields):
        yield Part(say("section.question"), question, by_key(result["question"]), {})
    if case:
        sections = [s for s in equipment_of(case).sections if only is None or s.name in only]
        yield from parts_of(case, sections, result["derived"])


def _masthead_of(result: AnyResult) -> Masthead:
    """A study of several cases takes the title that they share, and the first client named."""
    keys = study_named(result["study"]).keys_of_cases
    cases = [file["content"] for key in keys for file in result["files"][key]] or [result["case"]]
    titles = {case.get("title", "") for case in cases}
    client = next(filter(None, (case.get("client") for case in cases)), "")
    subject, title = say(f"study.{result['study']}"), "" if len(titles) > 1 else titles.pop()
    return masthead(subject, title, result["version"], result["date"], client)


def result_report(result: AnyResult, full: bool = False) -> list[Block]:
    view = view_of(result)
    page, head = page_one(result, view), _masthead_of(result)
    parts, others = list(_inputs_of(result, view.sections)), page.other_warnings()
    if (void := view.void(result)) and not full:
        front = [head, *page.blocks(where="section"), *others]
        return _short_report(front, (), roomy_inputs(parts), dense_inputs(parts))
    body = list(view.details(result) if full and view.details else view.body(result))
    if void and body:
        body = ["", Paragraph(say("page.no_method_below"), "!! "), *body]
    if view.most_lines and not full:
        reports = ([head, *page.blocks(most), *body, closing()] for most in (3, 2))
        least = [head, *page.blocks(1), *body, closing()]
        return next((blocks for blocks in reports if height(*blocks) <= view.most_lines), least)
    front = [head, *page.blocks(where="section"), PageBreak()]
    if full:
        return [*front, *others, *body, *full_inputs(parts)]
    used = words_in([result["question"], result["results"]])
    dense, extras = list(dense_inputs(parts, used)), [*map(list, view.extras(result))]
    # The other warnings give way to the inputs and to the first extra, unless one is grave.
    kept = [] if any(w.grave for w in page.warnings[MOST_WARNINGS:]) else [dense, *extras[:1]]
    if height(*front, *others, *body, *chain(*kept), "", closing()) <= SHORT_LINES:
        front += others
    else:
        front = [head, ByMedium(page.blocks(), [*front[1:], *others])]
    return _short_report([*front, *body], extras, roomy_inputs(parts, used), dense)


def _document_report(
    head: Masthead, summary: Blocks, warnings: list[Notice], parts: list[Part], full: bool
) -> list[Block]:
    front = [head, *opening(summary, warnings, full)]
    if full:
        return [*front, *full_inputs(parts)]
    return _short_report(front, (), roomy_inputs(parts, most=_MOST_TYPED_ROWS), dense_inputs(parts))


def case_report(document: Document, full: bool = False) -> list[Block]:
    equipment, findings = equipment_of(document), examine(document)
    head = masthead(say("report.case", equipment=equipment.name), document.get("title", ""))
    parts = list(parts_of(document, equipment.sections, findings.derived))
    return _document_report(
        head, case_sentences(document, findings), findings.warnings, parts, full
    )


def run_report(document: RunDocument, full: bool = False) -> list[Block]:
    findings, shown = examine_run(document), in_language(document)
    shown["source"]["reference"] = source_name(shown["source"]["reference"])
    sections = [s for s in RUN_SECTIONS if s.name != "options" or "options" in document]
    head = masthead(say("report.run"), document.get("title", ""))
    parts = list(parts_of(shown, sections, findings.derived))
    return _document_report(head, run_sentences(document, findings), findings.warnings, parts, full)


def file_report(file: Stored, full: bool = False) -> list[Block]:
    if file.kind != "result":
        return (run_report if file.kind == "run" else case_report)(file.document, full)
    with in_file(file.path), reading_stored_result():
        return result_report(as_result(file.content), full)


def result_plots(result: AnyResult, full: bool = False) -> list[Plot]:
    view, warnings = view_of(result), result["results"]["warnings"]
    plots = view.plots(result)
    if view.void(result):
        plots = [plot.noting(say("page.no_method_in_plot")) for plot in plots]
    plots = [plot.with_more() for plot in plots] if full else plots
    return [naming_assumed(plot, warnings) for plot in plots if plot.series]
