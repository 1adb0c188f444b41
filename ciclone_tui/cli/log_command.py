"""`ciclone log`: lists a case's log, or adds a table, a strike, a cleaning or a restoration."""

from ciclone_tui import asking
from ciclone_tui.base.documents import clean_section, in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.cli import saving
from ciclone_tui.cli.check_command import add_signature, signature_in
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.readings_file import (
    DATED_TABLE,
    add_columns,
    note_no_table,
    remember_columns,
    table_in,
)
from ciclone_tui.files import stored
from ciclone_tui.files.shift.calibrations import calibration_in, with_restored_calibration
from ciclone_tui.files.shift.entries import COLUMNS
from ciclone_tui.files.shift.logbook import Logbook, merged_entries, needed_book
from ciclone_tui.imports.readings.times import DATE_ORDER
from ciclone_tui.reports.plant.shift_log import (
    calibration_words,
    imported_words,
    record_of,
    report,
    written_words,
)
from ciclone_tui.reports.sections.warnings import warning_blocks
from ciclone_tui.reports.toolkit.blocks import Paragraph


def _add_flags(parser: Parser) -> None:
    parser.add_argument("case", metavar="CASE", help=say("cli.case"))
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--strike", metavar="N", help=say("cli.strike"))
    action.add_argument("--restore", metavar="N", help=say("cli.restore"))
    action.add_argument("--cleaned", action="store_true", help=say("cli.cleaned"))
    action.add_argument("--import", dest="readings", metavar="FILE", help=say("cli.import"))
    parser.add_fields(DATED_TABLE)
    add_columns(parser)
    parser.add_switch("--yes")
    add_signature(parser)
    parser.add_format()


def _list(book: Logbook, title: str, order: str | None, context: Context) -> None:
    logs = book.files(order)
    entries, files = merged_entries(logs), [str(log_file.path) for log_file in logs]
    records, warnings = list(map(record_of, entries)), [w for each in logs for w in each.warnings]
    context.emit(
        text=lambda: report(title, files, entries, warnings, context.full),
        data=lambda: {"files": files, "entries": records, "warnings": warnings},
        rows=lambda: [[*COLUMNS, "struck"], *(list(record.values()) for record in records)],
    )


def _import(file: stored.Stored, how: Values, signature: Values, context: Context) -> None:
    if context.options.time:
        raise InputError("table_has_times", field="--time")
    case = asking.with_settings(stored.case_in(file), context.options.set)
    done = asking.add_to_log(case, file, how | table_in(context), signature)
    words = imported_words(done.written, done.known)
    counts = {"added": len(done.written.numbers), "already_logged": done.known}
    context.emit(
        text=lambda: [Paragraph(words), *warning_blocks(done.warnings)],
        data=lambda: counts | {"entries": done.written.numbers, "warnings": done.warnings},
        rows=lambda: [list(counts), list(counts.values())],
    )
    context.warn_beside_csv(done.warnings)
    remember_columns(file, context)


def _note_idle_flags(context: Context) -> None:
    options = context.options
    context.note_report_flags()
    if not options.readings:
        note_no_table(context)
    if options.restore is None:
        context.note_idle("nothing_asked", "yes")
    if options.cleaned or options.strike is not None or options.restore is not None:
        context.note_idle("one_length", "full", *["format"] * (options.format != "text"))


def run(parser: Parser, context: Context) -> None:
    _add_flags(parser)
    options = context.read(parser)
    adds = options.cleaned or options.readings or options.strike is not None
    signature = signature_in(context, wanted=adds)
    how = clean_section(DATED_TABLE, context.typed)
    file = context.load(options.case)
    book = needed_book(file)
    _note_idle_flags(context)
    if options.readings:
        _import(file, how, signature, context)
    elif options.cleaned:
        context.write([written_words(book.add("cleaned", signature), signature)])
    elif options.strike is not None:
        with in_field("--strike"):
            context.write([str(book.strike(book.entry(options.strike), signature))])
    elif options.restore is not None:
        with in_field("--restore"):
            entry = book.entry(options.restore)
            case = with_restored_calibration(file.require("case").document, entry)
        saving.save_case(case, file.path, file, context, agreed=options.yes)
        context.write([say("log.restored", what=calibration_words(calibration_in(entry)))])
    else:
        _list(book, file.content.get("title", ""), how.get(DATE_ORDER.key), context)
