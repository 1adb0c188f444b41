"""The handout of a case, a run, a result or a file."""

from collections.abc import Sequence
from functools import partial
from typing import cast

from ciclone_tui.base.case_types import Document, RunDocument
from ciclone_tui.base.errors import in_file
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.report import (
    case_report,
    reading_stored_result,
    result_plots,
    run_report,
    view_of,
)
from ciclone_tui.reports.sections.elevation import cyclone_sketches
from ciclone_tui.reports.toolkit.blocks import Block
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.studies.study import AnyResult, as_result


def case_handout(document: Document, report: Sequence[Block]) -> Handout:
    """For a report on a case or a databank run."""
    return Handout(report, (), cyclone_sketches(document), document.get("title", ""))


def document_handout(document: Document) -> Handout:
    """A case or a databank run, with its own report at both lengths."""
    run = cast(RunDocument, document)
    report = run_report if "source" in run else case_report
    return case_handout(document, ()).of_both_lengths(partial(report, run))


def result_handout(result: AnyResult, report: Sequence[Block], full: bool = False) -> Handout:
    view, case = view_of(result), result["case"]
    sketches = view.sketches(result) if view.sketches else cyclone_sketches(case)
    rows, cutting = partial(view.rows, result), view.cutting(result) if view.cutting else None
    plots, mesh = result_plots(result, full), view.mesh(result) if view.mesh else None
    return Handout(report, plots, sketches, case.get("title", ""), rows, cutting, mesh)


def file_handout(file: Stored, report: Sequence[Block], full: bool = False) -> Handout:
    if file.kind != "result":
        return case_handout(file.document, report)
    with in_file(file.path), reading_stored_result():
        return result_handout(as_result(file.content), report, full)
