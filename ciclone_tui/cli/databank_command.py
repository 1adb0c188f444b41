"""`databank list` and `databank show`. Its other actions are studies."""

from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.file_commands import emit_file
from ciclone_tui.cli.parser import Parser
from ciclone_tui.reports.databank.run_list import run_list_report, summary_of, summary_rows
from ciclone_tui.studies.registry import DATABANK_STUDIES


def usage(parser: Parser, context: Context) -> None:
    """No action that we know was named, so this can only help or complain."""
    parser.commands = ("list", "show", *DATABANK_STUDIES)
    parser.add_argument("action", choices=parser.commands)
    parser.parse_args(parser.arguments[:1])


def list_runs(parser: Parser, context: Context) -> None:
    parser.add_format()
    context.read(parser)
    databank = context.databank
    context.note_idle("one_length", "full")
    runs = databank.runs()
    for fault in databank.faults.values():
        context.complain(say("databank.skipped", fault=fault))
    entries = [summary_of(run) for run in runs]
    context.emit(
        text=lambda: run_list_report(runs),
        data=lambda: entries,
        rows=lambda: summary_rows(entries),
    )


def show(parser: Parser, context: Context) -> None:
    parser.add_format()
    parser.add_argument("name", metavar="NAME", help=say("cli.run_name"))
    emit_file(context.databank.open(context.read(parser).name), context)
