"""The CASE argument and its `--set` changes, for every subcommand that takes one."""

from argparse import Namespace

from ciclone_tui.base.documents import with_value
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Document
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.files import stored
from ciclone_tui.studies.registry import checked_case, equipment_of


def add_case(parser: Parser, *, optional: bool = False) -> None:
    parser.add_argument(
        "case", nargs="?" if optional else None, metavar="CASE", help=say("cli.case")
    )
    parser.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help=say("cli.set")
    )


def open_file(name: str, context: Context) -> stored.Stored:
    return stored.load(context.path_of(name))


def with_settings(document: Document, options: Namespace) -> Document:
    with in_file("--set"):
        for setting in options.set:
            name, equals, value = setting.partition("=")
            if not equals:
                raise InputError("bad_setting", text=setting[:60])
            listed = value.strip().startswith("[")
            raw = value.strip("[] ").split(",") if listed else value
            document = with_value(document, equipment_of(document).sections, name, raw)
        return checked_case(document) if options.set else document
