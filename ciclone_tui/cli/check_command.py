"""`ciclone check`: the study, with the case's log read and, on request, written."""

from argparse import Namespace
from collections.abc import Sequence
from typing import cast

from ciclone_tui import asking
from ciclone_tui.base.documents import clean_section, in_field
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.cli import study_command
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser, flag_of
from ciclone_tui.files.shift.logbook import DATED_SIGNATURE, needed_book
from ciclone_tui.imports import logged_checks as checks
from ciclone_tui.reports.plant.shift_log import doubt_before_logging, written_words
from ciclone_tui.studies.registry import study_named
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trend.study import CheckWithTrend


def add_signature(parser: Parser) -> None:
    for field in DATED_SIGNATURE.fields:
        parser.add_argument(flag_of(field.key), metavar="TEXT", help=field.help)


def signature_in(options: Namespace, *, wanted: bool) -> Values:
    """A name or a remark that would go nowhere is refused rather than lost."""
    typed = {field.key: vars(options)[field.key] for field in DATED_SIGNATURE.fields}
    signature = clean_section(DATED_SIGNATURE, typed)
    if signature and not wanted:
        raise InputError("nothing_to_sign", field=flag_of(next(iter(signature))))
    with in_field("--time"):
        return checks.with_time(signature)


def run(command: str, arguments: Sequence[str], context: Context) -> None:
    study = study_named(command)
    parser = study_command.parser_for(command, study)
    parser.add_argument("--log", action="store_true", help=say("cli.log"))
    add_signature(parser)
    options = parser.parse_args(arguments)
    signature = signature_in(options, wanted=options.log)
    answered, file = study_command.answer_for(study, parser, options, context)
    result = cast(Result[CheckWithTrend], answered)
    if options.log:
        book, numbers = needed_book(file), result["results"]
        doubt = doubt_before_logging(numbers)
        if doubt and not options.yes and context.refuses(say("log.record_anyway", doubt=doubt)):
            raise CicloneError("not_recorded")
        with parser.naming_flags():
            context.complain(written_words(checks.record(book, numbers, signature), signature))
        numbers["trend"] = asking.drift_of(result["case"], file)
    study_command.save_as_asked(result, options, file, context, signature)
    study_command.emit_result(result, options.format, context, plots=options.plot)
