"""All that can be saved of one answer, whatever the kind of file."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ciclone_tui.base.errors import in_file
from ciclone_tui.base.fields import Document
from ciclone_tui.base.text import Charset
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.export.vtk import QuadMesh
from ciclone_tui.reports.report import (
    case_report,
    reading_stored_result,
    result_plots,
    run_report,
    view_of,
)
from ciclone_tui.reports.sections.elevation import cyclone_sketches
from ciclone_tui.reports.toolkit.sketch import Cutting, Sketch
from ciclone_tui.reports.toolkit.view import Plot, Rows
from ciclone_tui.studies.study import AnyResult, as_result


class Handout(NamedTuple):
    # The report. Without one, a PDF holds the figures alone.
    lines: Sequence[str] = ()
    plots: Sequence[Plot] = ()
    sketches: Sequence[Sketch] = ()
    # Whose figures they are, for a picture that leaves the report behind.
    caption: str = ""
    rows: Callable[[], Rows] | None = None
    cutting: Cutting | None = None
    mesh: QuadMesh | None = None
    # How plain text is printed.
    charset: Charset = "unicode"
    page_lines: int | None = None
    # In the app, the same report at its other length, which one key shows.
    other_lines: Sequence[str] = ()
    full: bool = False

    def of_both_lengths(self, report: Callable[[bool], Sequence[str]]) -> "Handout":
        """`report` is told whether to be full. The short one comes first."""
        return self._replace(lines=report(False), other_lines=report(True))

    def switched(self) -> "Handout":
        return self._replace(lines=self.other_lines, other_lines=self.lines, full=not self.full)

    @property
    def figures(self) -> Sequence[Plot | Sketch]:
        """What a picture shows."""
        return self.plots or self.sketches


def case_handout(document: Document, lines: Sequence[str]) -> Handout:
    """For a report on a case or a databank run."""
    return Handout(lines, (), cyclone_sketches(document), document.get("title", ""))


def document_handout(document: Document) -> Handout:
    """A case or a databank run, with its own report at both lengths."""
    report = run_report if "source" in document else case_report
    return case_handout(document, ()).of_both_lengths(partial(report, document))


def result_handout(result: AnyResult, lines: Sequence[str], full: bool = False) -> Handout:
    view, case = view_of(result), result["case"]
    sketches = view.sketches(result) if view.sketches else cyclone_sketches(case)
    rows, cutting = partial(view.rows, result), view.cutting(result) if view.cutting else None
    plots, mesh = result_plots(result, full), view.mesh(result) if view.mesh else None
    return Handout(lines, plots, sketches, case.get("title", ""), rows, cutting, mesh)


def file_handout(file: Stored, lines: Sequence[str], full: bool = False) -> Handout:
    if file.kind != "result":
        return case_handout(file.content, lines)
    with in_file(file.path), reading_stored_result():
        return result_handout(as_result(file.content), lines, full)
