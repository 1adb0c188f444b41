"""`stl`: a case's cyclone as a solid to print, or as its fluid volume."""

from pathlib import Path

from ciclone_tui import asking
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.saving import note_ending
from ciclone_tui.files.databank import assumptions_in
from ciclone_tui.reports.export import stl
from ciclone_tui.reports.export.stl_report import data, report, rows


def run(parser: Parser, context: Context) -> None:
    parser.add_case()
    parser.add_argument(
        "--output", type=Path, required=True, metavar="FILE", help=say("cli.stl_output")
    )
    parser.add_fields(stl.STL)
    parser.add_format()
    options = context.read(parser)
    context.note_idle("one_length", "full")
    file, document = context.case()
    with asking.naming_case(file):
        export = stl.build(document, context.typed, options.output)
    export.warnings.extend(assumptions_in(file))
    stl.write(export)
    for path in export.files:
        note_ending(path, ".stl", context)
    context.emit(
        text=lambda: report(export),
        data=lambda: data(export),
        rows=lambda: rows(export),
    )
