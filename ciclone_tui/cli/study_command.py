"""Any study as a subcommand: its question's fields are the flags."""

import os
import sys
from collections.abc import Sequence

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


def emit_result(result: AnyResult, context: Context) -> None:
    plots = getattr(context.options, "plot", False)
    context.emit(
        text=lambda: (
            result_report(result, context.full)
            + (plot_lines(result_plots(result, context.full), context) if plots else [])
        ),
        data=lambda: as_json(result),
        rows=lambda: view_of(result).rows(result),
    )


def add_flags(parser: Parser) -> None:
    study = study_named(parser.name)
    if study.case != "none":
        parser.add_case(optional=study.case != "required")
    for key in study.keys_of_cases:
        parser.add_argument(key, nargs="+", metavar="CASE", help=say("cli.cases"))
        parser.add_settings()
    parser.add_fields(study.question, but=study.keys_of_cases)
    parser.add_format()
    parser.add_file("--save", "save")
    parser.add_file("--output", "study_output")
    parser.add_switch("--plot")
    if study.adopts == "run":
        parser.add_file("--store", "store_run", "RUN.bdd")
    elif study.adopt:
        parser.add_file("--store", "store")
        parser.add_argument("--choose", metavar="N", help=say("cli.choose"))
        parser.add_switch("--yes")


def _chosen_case(study: Study[Answer], result: AnyResult, choose: str) -> Document:
    choices = len(view_of(result).choices(result)) - 1
    if choices < 1 or not study.adopt:
        raise InputError("nothing_to_store", field="--store")
    with in_field("--choose"):
        chosen = Field("choose", "", 1, choices, kind="integer").read(choose)
    return checked_case(study.adopt(result, chosen - 1))


def _note_idle_flags(result: AnyResult, context: Context) -> None:
    study, numbers = study_named(result["study"]), by_key(result["results"])
    options, note = context.options, context.note_idle
    context.note_report_flags()
    if options.plot and options.format == "text" and not result_plots(result):
        note("no_plot", "plot")
    if not getattr(options, "store", None):
        note("needs_store", "choose", *["yes"] * (not getattr(options, "log", False)))
    if by_key(result["question"]).get(study.caseless_flag):
        note("scoring", "set", "fit", "size_um", "depth_m")
    if options.format == "csv" and not (options.output or options.save):
        note("not_in_csv", "working")
    if study.name == "calc" and not numbers["efficiency"]:
        note("no_efficiency", "sizes_um")
    if study.name == "sweep" and numbers["variable"] not in GEOMETRY:
        note("not_a_dimension", "stage")
    if study.name == "fit":
        used = {(fit["quantity"], fit["method"]) for fit in numbers["fits"]}
        asked = (
            (key, by_key(result["question"]).get(key)) for key in ("efficiency", "pressure_drop")
        )
        note("not_fitted", *(key for key, method in asked if (key, method) not in used))


def save_as_asked(
    result: AnyResult,
    origin: stored.Stored | None,
    context: Context,
    signature: Values | None = None,
) -> None:
    options = context.options
    study, store = study_named(result["study"]), getattr(options, "store", None)
    _note_idle_flags(result, context)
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


def answer_for(study: Study[Answer], context: Context) -> tuple[AnyResult, stored.Stored | None]:
    """The result, and the file that the case came from."""
    options = context.options
    question = context.typed | {key: vars(options)[key] for key in study.keys_of_cases}
    name, settings = getattr(options, "case", None), getattr(options, "set", ())
    file = asking.default_file(study) if name is None else context.load(name)
    case, places = stored.case_in(file) if file else Document(), Places(context.databank)
    return asking.answer(study, case, question, places, file=file, settings=settings), file


def run(parser: Parser, context: Context) -> None:
    add_flags(parser)
    context.read(parser)
    result, file = answer_for(study_named(parser.name), context)
    save_as_asked(result, file, context)
    if "files" in result:
        # The doubts on how its files were read.
        context.warn_beside_csv(result["results"]["warnings"])
    emit_result(result, context)
