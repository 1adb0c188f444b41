"""`ciclone check`: the study, with the case's log read and, on request, written."""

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


def signature_in(context: Context, *, wanted: bool) -> Values:
    """A name or a remark that would go nowhere is refused rather than lost."""
    typed = {field.key: vars(context.options)[field.key] for field in DATED_SIGNATURE.fields}
    signature = clean_section(DATED_SIGNATURE, typed)
    if signature and not wanted:
        raise InputError("nothing_to_sign", field=flag_of(next(iter(signature))))
    with in_field("--time"):
        return checks.with_time(signature)


def run(parser: Parser, context: Context) -> None:
    study_command.add_flags(parser)
    parser.add_switch("--log")
    add_signature(parser)
    options = context.read(parser)
    signature = signature_in(context, wanted=options.log)
    answered, file = study_command.answer_for(study_named(parser.name), context)
    result = cast(Result[CheckWithTrend], answered)
    if signature:
        result["results"]["signature"] = signature
    if options.log:
        book, numbers = needed_book(file), result["results"]
        doubt = doubt_before_logging(numbers)
        if doubt and not options.yes and context.refuses(say("log.record_anyway", doubt=doubt)):
            raise CicloneError("not_recorded")
        context.complain(written_words(checks.record(book, numbers, signature), signature))
        numbers["trend"] = asking.drift_of(result["case"], file)
    study_command.save_as_asked(result, file, context, signature)
    study_command.emit_result(result, context)
