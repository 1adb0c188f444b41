"""`show`, `print` and `plot`, for any file of ours."""

from contextlib import suppress

from ciclone_tui import asking
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import Section
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.figure_flags import edited_plots
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.saving import (
    content_as_named,
    refuse_output,
    write_handout,
    write_noting_ending,
)
from ciclone_tui.cli.study_command import emit_result, plot_lines
from ciclone_tui.files import stored
from ciclone_tui.files.lookup import Places
from ciclone_tui.files.preferences import PREFERENCES
from ciclone_tui.files.printer import paper_charset, spool
from ciclone_tui.reports.export.writers import WRITERS
from ciclone_tui.reports.handouts import file_handout, result_handout
from ciclone_tui.reports.report import file_report, reading_stored_result, result_report
from ciclone_tui.reports.sections.inputs import document_rows
from ciclone_tui.reports.toolkit.editing import FIGURE
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.layout import on_paper
from ciclone_tui.studies.calc import velocities_around
from ciclone_tui.studies.databank.beside import beside_run
from ciclone_tui.studies.registry import equipment_of, study_named
from ciclone_tui.studies.study import AnyResult, as_result

_PRINTING = Section("", (PREFERENCES["printer"], PREFERENCES["page_lines"]))


def _add_file(parser: Parser) -> None:
    parser.add_argument("file", metavar="FILE", help=say("cli.any_file"))


def emit_file(file: stored.Stored, context: Context) -> None:
    context.note_report_flags()
    if file.kind == "result":
        with in_file(file.path), reading_stored_result():
            emit_result(as_result(file.content), context)
        return
    context.emit(
        text=lambda: file_report(file, context.full),
        data=lambda: file.content,
        rows=lambda: document_rows(file.content),
    )


def show(parser: Parser, context: Context) -> None:
    _add_file(parser)
    parser.add_format()
    emit_file(context.load(context.read(parser).file), context)


def _calculated(file: stored.Stored, context: Context) -> AnyResult:
    """A case or a run, by every method."""
    case = stored.case_in(file)
    kind = equipment_of(case).name
    question = {"velocities": velocities_around(case)} if kind == "cyclone" else {}
    study = study_named("calc" if kind == "cyclone" else kind)
    return asking.answer(study, case, question, Places(context.databank), file=file)


def _handout(file: stored.Stored, context: Context, *, answered: bool) -> Handout:
    if answered and file.kind == "case":
        # A duty with no cyclone has no answer.
        with suppress(InputError):
            result = _calculated(file, context)
            return result_handout(result, result_report(result, context.full), context.full)
    return file_handout(file, file_report(file, context.full), context.full)


def print_file(parser: Parser, context: Context) -> None:
    _add_file(parser)
    parser.add_file("--output", "study_output")
    parser.add_fields(_PRINTING)
    options = context.read(parser)
    file, output = context.load(options.file), options.output
    chosen = PREFERENCES.with_defaults(
        context.preferences | clean_section(_PRINTING, context.typed)
    )
    charset = paper_charset(chosen, context.charset)
    if not output:
        paper = on_paper(file_report(file, context.full), charset, chosen["page_lines"])
        try:
            spool(paper, chosen["printer"])
        except CicloneError as error:
            raise CicloneError("print_failed", reason=error.reason) from None
        context.write([say("print.sent")])
        return
    refuse_output(output, file.path, ending=".txt")
    # A PDF is for a reader, who wants the answer too.
    handout = _handout(file, context, answered=output.suffix.lower() == ".pdf")
    with in_file(file.path), reading_stored_result(file.kind == "result"):
        handout = handout._replace(charset=charset, page_lines=chosen["page_lines"])
        data, kind = content_as_named(handout, output)
    write_noting_ending(output, data, kind, context)
    context.write([say("print.saved", file=output)])
    context.note_idle("not_printed", "printer")
    if output.suffix.lower() in WRITERS.keys() - {".txt"}:
        context.note_idle("not_text", "page_lines")


def plot(parser: Parser, context: Context) -> None:
    """A result is plotted as stored; a case or a run is calculated first."""
    _add_file(parser)
    parser.add_argument("--run", metavar="NAME", help=say("cli.run"))
    parser.add_file("--output", "plot_output")
    parser.add_argument("--figure", metavar="N", help=say("cli.figure"))
    parser.add_fields(FIGURE)
    options = context.read(parser)
    file = context.load(options.file)
    result = as_result(file.content) if file.kind == "result" else _calculated(file, context)
    run = context.load(options.run).require("run") if options.run else None
    with in_file(file.path), reading_stored_result(file.kind == "result"):
        handout = result_handout(result, (), context.full)
        if run:
            beside = result_handout(
                beside_run(result, run.path.stem, run.document), (), context.full
            )
            if [each.series for each in beside.plots] != [each.series for each in handout.plots]:
                handout = beside
            elif result.get("run", {}).get("name") != run.path.stem:
                context.note_idle("no_points", "run")
    plots = edited_plots(handout.plots, context)
    handout = handout._replace(plots=plots, rows=None, cutting=None)
    with in_file(file.path), reading_stored_result(file.kind == "result"):
        if options.output and handout.figures:
            write_handout(handout, options.output)
            lines = [say("print.saved", file=options.output)]
        else:
            lines = plot_lines(handout.plots, context)[1:]
    if not lines:
        raise InputError("nothing_to_plot", file=file.path)
    context.write(lines)
