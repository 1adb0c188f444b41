"""The CASE argument and its `--set` changes, for every subcommand that takes one."""

from argparse import Namespace

from ciclone_tui.base.documents import in_field, with_value
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Document, Values
from ciclone_tui.base.messages import say
from ciclone_tui.case.gas_and_dust import left_behind
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.files import stored
from ciclone_tui.studies.registry import checked_case, equipment_of
from ciclone_tui.studies.study import Answer, Files, Study


def add_case(parser: Parser, *, optional: bool = False) -> None:
    parser.add_argument(
        "case", nargs="?" if optional else None, metavar="CASE", help=say("cli.case")
    )
    add_settings(parser)


def add_settings(parser: Parser) -> None:
    parser.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help=say("cli.set")
    )


def open_file(name: str, context: Context) -> stored.Stored:
    return stored.load(context.path_of(name))


def _rescaled(document: Document, factor: str) -> Document:
    from ciclone_tui.studies.rescaling import SCALE, rescaled

    with in_field(SCALE.key):
        times = SCALE.read(factor)
    return rescaled(document, times)


def with_settings(document: Document, options: Namespace) -> Document:
    with in_file("--set"):
        for setting in options.set:
            name, equals, value = setting.partition("=")
            if not equals:
                raise InputError("bad_setting", text=setting[:60])
            if name.strip().lower() == "scale":
                document = _rescaled(checked_case(document), value)
                continue
            listed = value.strip().startswith("[")
            raw = value.strip("[] ").split(",") if listed else value
            document = with_value(document, equipment_of(document).sections, name, raw)
        return checked_case(document) if options.set else document


def keys_of_cases(study: Study[Answer]) -> list[str]:
    """The keys of its question that name cases, which are given without a flag."""
    return [key for key, kind in study.files.items() if kind == "case"]


def open_files(
    study: Study[Answer], question: Values, case: Document, options: Namespace, context: Context
) -> Files:
    """The files that the question names. `--set` changes every case among them."""
    from ciclone_tui.imports.named_files import Places, open_named

    files = open_named(study, question, case, Places(context.databank))
    for file in (file for key in keys_of_cases(study) for file in files[key] if options.set):
        try:
            before, file["content"] = file["content"], with_settings(file["content"], options)
        except InputError as error:
            error.file = f"{file['name']}: {error.file}"
            raise
        file["warnings"] += left_behind(before, file["content"])
    return files
