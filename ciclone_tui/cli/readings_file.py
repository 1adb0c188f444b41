"""A file of readings and its `--column` and `--sheet`, for every subcommand that takes one."""

from argparse import Namespace
from pathlib import Path

from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.saving import save
from ciclone_tui.files import stored
from ciclone_tui.imports.readings import mapping
from ciclone_tui.imports.readings.log import read_log
from ciclone_tui.imports.readings.reader import Readings


def add_columns(parser: Parser) -> None:
    parser.add_argument(
        "--column", action="append", default=[], metavar="HEADER=KEY", help=say("cli.column")
    )
    parser.add_argument("--sheet", metavar="NAME", help=say("cli.sheet"))


def open_readings(
    path: Path, case: stored.Stored, options: Namespace, mark: str | None = None
) -> Readings:
    """Read by the columns that the case remembers, and then by those of the flags."""
    with in_field("--column"):
        given = mapping.parsed(options.column)
    columns = mapping.remembered(mapping.remembering(stored.case_in(case), given))
    log = read_log(path, columns, options.sheet)
    titles = log.header.titles
    for name in given:
        if not any(mapping.is_named(title, name) for title in titles):
            shown = [title[:40] for title in titles[:20]]
            raise InputError("batch_no_such_column", field="--column", title=name, titles=shown)
    with in_file(path):
        return Readings(log, mark, columns)


def remember_columns(case: stored.Stored, options: Namespace, context: Context) -> None:
    """Call it once the readings have been used. A case that cannot be written costs no result."""
    document = stored.case_in(case)
    changed = mapping.remembering(document, mapping.parsed(options.column))
    if mapping.remembered(changed) == mapping.remembered(document):
        return
    kept = case.kind == "case" and case.path.is_file() and not case.changed_on_disk()
    try:
        if kept:
            save("case", changed, case.path, case)
    except CicloneError:
        kept = False
    context.complain(say("batch.remembered" if kept else "batch.not_remembered"))
