"""Any study as a subcommand: its question's fields are the flags."""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from ciclone_tui import asking
from ciclone_tui.base.case_fields import GEOMETRY
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.cli.parser import Parser
from ciclone_tui.files import stored
from ciclone_tui.files.lookup import Places
from ciclone_tui.files.terminal import has_many_colours
from ciclone_tui.reports.report import result_plots, result_report, view_of
from ciclone_tui.reports.toolkit.view import Plot
from ciclone_tui.studies.registry import as_json, checked_case, study_named
from ciclone_tui.studies.study import Answer, AnyResult, Study

_PLOT_SIZE = (80, 22)


def plot_lines(plots: Sequence[Plot], context: Context) -> list[str]:
    from ciclone_tui.reports.toolkit.plot import draw

    plain = not sys.stdout.isatty() or "NO_COLOR" in os.environ or context.charset == "ascii"
    # A pipe may end at a printer, whose font has no braille.
    charset = context.charset if sys.stdout.isatty() or context.charset == "ascii" else "console"
    lines = []
    for plot in plots:
        lines += ["", *draw(plot, *_PLOT_SIZE, charset, not plain, has_many_colours())]
        lines += [say("plot.more", count=len(plot.more))] if plot.more else []
    return lines


def emit_result(result: AnyResult, form: str, context: Context, *, plots: bool = False) -> None:
    context.emit(
        form,
        text=lambda: (
            result_report(result, context.full)
            + (plot_lines(result_plots(result, context.full), context) if plots else [])
        ),
        data=lambda: as_json(result),
        rows=lambda: view_of(result).rows(result),
    )


def parser_for(command: str, study: Study[Answer]) -> Parser:
    parser = Parser(command)
    if study.case != "none":
        parser.add_case(optional=study.case != "required")
    for key in study.keys_of_cases:
        parser.add_argument(key, nargs="+", metavar="CASE", help=say("cli.cases"))
        parser.add_settings()
    parser.add_fields(study.question, but=study.keys_of_cases)
    parser.add_format()
    parser.add_argument("--save", type=Path, metavar="FILE", help=say("cli.save"))
    parser.add_argument("--output", type=Path, metavar="FILE", help=say("cli.study_output"))
    parser.add_argument("--plot", action="store_true", help=say("cli.plot"))
    if study.adopts == "run":
        parser.add_argument("--store", type=Path, metavar="RUN.bdd", help=say("cli.store_run"))
    elif study.adopt:
        parser.add_argument("--store", type=Path, metavar="FILE", help=say("cli.store"))
        parser.add_argument("--choose", metavar="N", help=say("cli.choose"))
        parser.add_argument("--yes", action="store_true", help=say("cli.yes"))
    return parser


def _chosen_case(study: Study[Answer], result: AnyResult, choose: str) -> Document:
    choices = len(view_of(result).choices(result)) - 1
    if choices < 1 or not study.adopt:
        raise InputError("nothing_to_store", field="--store")
    with in_field("--choose"):
        chosen = Field("choose", "", 1, choices, kind="integer").read(choose)
    return checked_case(study.adopt(result, chosen - 1))


def _note_idle_flags(result: AnyResult, options: Namespace, context: Context) -> None:
    study, numbers, note = (
        study_named(result["study"]),
        by_key(result["results"]),
        context.note_idle,
    )
    context.note_report_flags(options)
    if options.plot and options.format == "text" and not result_plots(result):
        note(options, "no_plot", "plot")
    if not getattr(options, "store", None):
        note(options, "needs_store", "choose", *["yes"] * (not getattr(options, "log", False)))
    if by_key(result["question"]).get(study.caseless_flag):
        note(options, "scoring", "set", "fit", "size_um", "depth_m")
    if options.format == "csv" and not (options.output or options.save):
        note(options, "not_in_csv", "working")
    if study.name == "calc" and not numbers["efficiency"]:
        note(options, "no_efficiency", "sizes_um")
    if study.name == "sweep" and numbers["variable"] not in GEOMETRY:
        note(options, "not_a_dimension", "stage")
    if study.name == "fit":
        used = {(fit["quantity"], fit["method"]) for fit in numbers["fits"]}
        asked = (
            (key, by_key(result["question"]).get(key)) for key in ("efficiency", "pressure_drop")
        )
        note(options, "not_fitted", *(key for key, method in asked if (key, method) not in used))


def save_as_asked(
    result: AnyResult,
    options: Namespace,
    origin: stored.Stored | None,
    context: Context,
    signature: Values | None = None,
) -> None:
    study, store = study_named(result["study"]), getattr(options, "store", None)
    _note_idle_flags(result, options, context)
    if not (options.output or options.save or store):
        return
    from ciclone_tui.cli import saving
    from ciclone_tui.reports.handouts import result_handout

    if options.output:
        handout = result_handout(result, result_report(result, context.full), context.full)
        saving.write_handout(handout._replace(charset=context.charset), options.output)
    if options.save:
        saving.save("result", dict(result), options.save, origin, context)
    if store and study.adopt and study.adopts == "run":
        saving.save_run(study.adopt(result, 0), store, context)
    elif store:
        case = _chosen_case(study, result, options.choose or "1")
        saving.save_case(case, store, origin, context, agreed=options.yes, signature=signature)


def answer_for(
    study: Study[Answer], parser: Parser, options: Namespace, context: Context
) -> tuple[AnyResult, stored.Stored | None]:
    """The result, and the file that the case came from."""
    question = parser.values(options) | {key: vars(options)[key] for key in study.keys_of_cases}
    name, settings = getattr(options, "case", None), getattr(options, "set", ())
    file = asking.default_file(study) if name is None else context.load(name)
    case, places = stored.case_in(file) if file else Document(), Places(context.databank)
    with parser.naming_flags():
        return asking.answer(study, case, question, places, file=file, settings=settings), file


def run(command: str, arguments: Sequence[str], context: Context) -> None:
    study = study_named(command.rpartition(" ")[2])
    parser = parser_for(command, study)
    options = parser.parse_args(arguments)
    result, file = answer_for(study, parser, options, context)
    save_as_asked(result, options, file, context)
    if "files" in result:
        # The doubts on how its files were read.
        context.warn_beside_csv(options.format, result["results"]["warnings"])
    emit_result(result, options.format, context, plots=options.plot)
