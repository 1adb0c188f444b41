"""`databank list`, `show`, `rank` and `fit`."""

from collections.abc import Sequence

from ciclone_tui.base.messages import say
from ciclone_tui.cli import file_commands, study_command
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.reports.databank.run_list import run_list_report, summary_of, summary_rows
from ciclone_tui.studies.registry import DATABANK_STUDIES

_ACTIONS = ("list", "show", *DATABANK_STUDIES)


def _list(form: str, context: Context) -> None:
    databank = context.databank
    runs = databank.runs()
    for fault in databank.faults.values():
        context.complain(say("databank.skipped", fault=fault))
    entries = [summary_of(run) for run in runs]
    context.emit(
        form,
        text=lambda: run_list_report(runs),
        data=lambda: entries,
        rows=lambda: summary_rows(entries),
    )


def run(command: str, arguments: Sequence[str], context: Context) -> None:
    action = arguments[0] if arguments else ""
    if action not in _ACTIONS:
        parser = Parser(command, commands=_ACTIONS)
        parser.add_argument("action", choices=_ACTIONS)
        parser.parse_args(arguments[:1])
    if action in DATABANK_STUDIES:
        study_command.run(f"{command} {action}", arguments[1:], context)
        return
    parser = Parser(f"{command} {action}")
    parser.add_format()
    if action == "list":
        options = parser.parse_args(arguments[1:])
        context.note_idle(options, "one_length", "full")
        _list(options.format, context)
        return
    parser.add_argument("name", metavar="NAME", help=say("cli.run_name"))
    options = parser.parse_args(arguments[1:])
    context.note_report_flags(options)
    file_commands.show(context.databank.open(options.name), options.format, context)
