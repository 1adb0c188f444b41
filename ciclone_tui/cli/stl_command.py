"""`stl`: a case's cyclone as a solid to print, or as its fluid volume."""

from collections.abc import Sequence
from pathlib import Path

from ciclone_tui import asking
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.saving import note_ending
from ciclone_tui.files import stored
from ciclone_tui.files.databank import assumptions_in
from ciclone_tui.reports.export import stl
from ciclone_tui.reports.export.stl_report import data, report, rows


def run(command: str, arguments: Sequence[str], context: Context) -> None:
    parser = Parser(command)
    parser.add_case()
    parser.add_argument(
        "--output", type=Path, required=True, metavar="FILE", help=say("cli.stl_output")
    )
    parser.add_fields(stl.STL)
    parser.add_format()
    options = parser.parse_args(arguments)
    context.note_idle(options, "one_length", "full")
    file = context.load(options.case)
    document = asking.with_settings(stored.case_in(file), options.set)
    with parser.naming_flags(), asking.naming_case(file):
        export = stl.build(document, parser.values(options), options.output)
    export.warnings.extend(assumptions_in(file))
    stl.write(export)
    for path in export.files:
        note_ending(path, ".stl", context)
    context.emit(
        options.format,
        text=lambda: report(export),
        data=lambda: data(export),
        rows=lambda: rows(export),
    )
