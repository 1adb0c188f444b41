"""`show`, `print` and `plot`, for any file of ours."""

from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ciclone_tui import asking
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import Charset
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.figure_flags import edited_plots
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.saving import content_as_named, note_ending, refuse_output, write_handout
from ciclone_tui.cli.study_command import emit_result, plot_lines
from ciclone_tui.files import disk, stored
from ciclone_tui.files.lookup import Places
from ciclone_tui.files.preferences import PREFERENCES
from ciclone_tui.reports.export.writers import WRITERS
from ciclone_tui.reports.handouts import file_handout, result_handout
from ciclone_tui.reports.report import file_report, reading_stored_result, result_report
from ciclone_tui.reports.sections.inputs import document_rows
from ciclone_tui.reports.toolkit.editing import FIGURE
from ciclone_tui.reports.toolkit.layout import on_paper
from ciclone_tui.studies.calc import velocities_around
from ciclone_tui.studies.databank.beside import beside_run
from ciclone_tui.studies.registry import equipment_of, study_named
from ciclone_tui.studies.study import AnyResult, as_result

_PRINTING = Section("", (PREFERENCES["printer"], PREFERENCES["page_lines"]))


def show(file: stored.Stored, form: str, context: Context) -> None:
    if file.kind == "result":
        with in_file(file.path), reading_stored_result():
            emit_result(as_result(file.content), form, context)
        return
    context.emit(
        form,
        text=lambda: file_report(file, context.full),
        data=lambda: file.content,
        rows=lambda: document_rows(file.content),
    )


def _calculated(file: stored.Stored, context: Context) -> AnyResult:
    """A case or a run, by every method."""
    case = stored.case_in(file)
    kind = equipment_of(case).name
    question = {"velocities": velocities_around(case)} if kind == "cyclone" else {}
    study = study_named("calc" if kind == "cyclone" else kind)
    return asking.answer(study, case, question, Places(context.databank), file=file)


def _print(file: stored.Stored, output: Path | None, flags: Values, context: Context) -> None:
    from ciclone_tui.files.printer import spool

    chosen = PREFERENCES.with_defaults(context.preferences | flags)
    plain = chosen["print_ascii"] or context.charset == "ascii"
    charset: Charset = "ascii" if plain else "unicode"
    lines, page_lines = file_report(file, context.full), chosen["page_lines"]
    if output:
        refuse_output(output, file.path, ending=".txt")
        handout = file_handout(file, lines, context.full)
        if file.kind == "case" and output.suffix.lower() == ".pdf":
            # A PDF is for a reader, who wants the answer too. A duty with no cyclone has none.
            with suppress(InputError):
                result = _calculated(file, context)
                handout = result_handout(result, result_report(result, context.full), context.full)
        with in_file(file.path), reading_stored_result(file.kind == "result"):
            handout = handout._replace(charset=charset, page_lines=page_lines)
            data, kind = content_as_named(handout, output)
        disk.write_atomically(output, data)
        note_ending(output, kind, context)
    else:
        try:
            spool(on_paper(lines, charset, page_lines), chosen["printer"])
        except CicloneError as error:
            raise CicloneError("print_failed", reason=error.reason) from None
    context.write([say("print.saved", file=output) if output else say("print.sent")])


def _plot(file: stored.Stored, parser: Parser, options: Namespace, context: Context) -> None:
    """A result is plotted as stored; a case or a run is calculated first."""
    result = as_result(file.content) if file.kind == "result" else _calculated(file, context)
    run = context.load(options.run).require("run") if options.run else None
    with in_file(file.path), reading_stored_result(file.kind == "result"):
        handout = result_handout(result, (), context.full)
        if run:
            beside = result_handout(
                beside_run(result, run.path.stem, run.document), (), context.full
            )
            if [plot.series for plot in beside.plots] != [plot.series for plot in handout.plots]:
                handout = beside
            elif result.get("run", {}).get("name") != run.path.stem:
                context.note_idle(options, "no_points", "run")
    plots = edited_plots(handout.plots, parser, options, context)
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


def run(command: str, arguments: Sequence[str], context: Context) -> None:
    parser = Parser(command)
    parser.add_argument("file", metavar="FILE", help=say("cli.any_file"))
    if command == "show":
        parser.add_format()
    elif command == "print":
        parser.add_argument("--output", type=Path, metavar="FILE", help=say("cli.study_output"))
        parser.add_fields(_PRINTING)
    else:
        parser.add_argument("--run", metavar="NAME", help=say("cli.run"))
        parser.add_argument("--output", type=Path, metavar="FILE", help=say("cli.plot_output"))
        parser.add_argument("--figure", metavar="N", help=say("cli.figure"))
        parser.add_fields(FIGURE)
    options = parser.parse_args(arguments)
    file = context.load(options.file)
    if command == "show":
        context.note_report_flags(options)
        show(file, options.format, context)
    elif command == "print":
        with parser.naming_flags():
            flags = clean_section(_PRINTING, parser.values(options))
        _print(file, options.output, flags, context)
        if options.output:
            context.note_idle(options, "not_printed", "printer")
            if options.output.suffix.lower() in WRITERS.keys() - {".txt"}:
                context.note_idle(options, "not_text", "page_lines")
    else:
        _plot(file, parser, options, context)
