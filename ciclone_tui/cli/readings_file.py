"""A file of readings and its `--column` and `--sheet`, for every subcommand that takes one."""

from ciclone_tui.base.case_fields import CARRY
from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.cli.saving import save
from ciclone_tui.files import stored
from ciclone_tui.imports.readings import mapping
from ciclone_tui.imports.readings.times import DATE_ORDER
from ciclone_tui.imports.sizes.reader import CHOICES

DATED_TABLE = Section("question", (DATE_ORDER, CHOICES["decimal"]))


def add_columns(parser: Parser) -> None:
    parser.add_argument(
        "--column", action="append", default=[], metavar="HEADER=KEY", help=say("cli.column")
    )
    # It is a key of the case, so the flag is only a plainer way to set that.
    parser.add_argument(
        "--carry-min",
        dest="set",
        action="append",
        default=[],
        type=f"{CARRY.key}={{}}".format,
        metavar="N",
        help=CARRY.help,
    )
    parser.add_argument("--sheet", metavar="NAME", help=say("cli.sheet"))


def table_in(context: Context) -> Values:
    return {key: vars(context.options)[key] for key in ("readings", "column", "sheet")}


def note_no_table(context: Context) -> None:
    options = context.options
    options.carry_min = any(setting.startswith(f"{CARRY.key}=") for setting in options.set)
    context.note_idle("needs_table", "column", "sheet", "decimal", "carry_min")


def remember_columns(case: stored.Stored, context: Context) -> None:
    """Call it once the readings have been used. A case that cannot be written costs no result."""
    document = stored.case_in(case)
    changed = mapping.remembering(document, mapping.parsed(context.options.column))
    if mapping.remembered(changed) == mapping.remembered(document):
        return
    kept = case.kind == "case" and case.path.is_file()
    try:
        if kept:
            save("case", changed, case.path, case, context)
    except CicloneError:
        kept = False
    context.complain(say("batch.remembered" if kept else "batch.not_remembered"))
