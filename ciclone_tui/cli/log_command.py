"""`ciclone log`: lists a case's log, or adds a strike, a cleaning or a restoration to it."""

from collections.abc import Sequence

from ciclone_tui.base.documents import in_field
from ciclone_tui.base.messages import say
from ciclone_tui.cli import saving
from ciclone_tui.cli.check_command import add_signature, signature_in
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.files import stored
from ciclone_tui.files.shift.calibrations import restoring, table_in
from ciclone_tui.files.shift.entries import COLUMNS
from ciclone_tui.files.shift.logbook import Logbook, needed_book
from ciclone_tui.reports.plant.shift_log import calibration_words, record_of, report


def _parser(command: str) -> Parser:
    parser = Parser(command)
    parser.add_argument("case", metavar="CASE", help=say("cli.case"))
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--strike", metavar="N", help=say("cli.strike"))
    action.add_argument("--restore", metavar="N", help=say("cli.restore"))
    action.add_argument("--cleaned", action="store_true", help=say("cli.cleaned"))
    parser.add_argument("--yes", action="store_true", help=say("cli.yes"))
    add_signature(parser)
    parser.add_format()
    return parser


def _list(book: Logbook, title: str, form: str, context: Context) -> None:
    entries, files = book.entries(), [str(sheet.path) for sheet in book.sheets()]
    records = list(map(record_of, entries))
    context.emit(
        form,
        text=lambda: report(title, files, entries, context.full),
        data=lambda: {"files": files, "entries": records},
        rows=lambda: [[*COLUMNS, "struck"], *(list(record.values()) for record in records)],
    )


def run(command: str, arguments: Sequence[str], context: Context) -> None:
    options = _parser(command).parse_args(arguments)
    signature = signature_in(options, wanted=options.cleaned or options.strike is not None)
    file = stored.load(context.path_of(options.case))
    book = needed_book(file)
    if options.cleaned:
        context.write([str(book.add("cleaned", signature))])
    elif options.strike is not None:
        with in_field("--strike"):
            context.write([str(book.strike(book.entry(options.strike), signature))])
    elif options.restore is not None:
        with in_field("--restore"):
            entry = book.entry(options.restore)
            case = restoring(file.require("case").content, entry)
        saving.save_case(case, file.path, file, context, agreed=options.yes)
        context.write([say("log.restored", what=calibration_words(table_in(entry)))])
    else:
        _list(book, file.content.get("title", ""), options.format, context)
