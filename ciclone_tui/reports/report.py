"""Whole reports, which stand alone: title, answer, warnings, tables and inputs.

Each has two lengths. The short one is the default; the full one has every figure and input.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime

from ciclone_tui import __version__
from ciclone_tui.base.case_fields import RUN_SECTIONS
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe, distinct
from ciclone_tui.base.seriousness import Seriousness, of_no_stage, seriousness, worst_first
from ciclone_tui.base.text import Charset, in_charset
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.sections.case_sentences import case_sentences, run_sentences
from ciclone_tui.reports.sections.inputs import (
    Part,
    dense_inputs,
    full_inputs,
    parts_of,
    roomy_inputs,
    words_in,
)
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    Blocks,
    ByMedium,
    Footnotes,
    Masthead,
    Paragraph,
)
from ciclone_tui.reports.toolkit.layout import SHORT_LINES, text_lines
from ciclone_tui.reports.toolkit.view import Plot, View
from ciclone_tui.studies.databank.entries import assumed_symbols, in_language
from ciclone_tui.studies.databank.runs import examine_run
from ciclone_tui.studies.registry import STUDIES, equipment_of, examine, home_of, study_named
from ciclone_tui.studies.study import Answer, AnyResult, as_result

_MOST_WARNINGS = 6
# In the report of a case or a run, its own tables are what was asked for.
_MOST_TYPED_ROWS = 30


def view_of(result: AnyResult) -> View[Answer]:
    name = result["study"]
    view: View[Answer] = home_of(f"ciclone_tui.reports.{STUDIES[name]}", name, "view").VIEW
    return view


@contextmanager
def reading_stored_result(stored: bool = True) -> Iterator[None]:
    """A stored result is shown as it is, so one edited by hand may lack what its report needs."""
    try:
        yield
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        if not stored:
            raise
        missing = error.args[0] if isinstance(error, KeyError) else "results"
        raise InputError("damaged_result", field=str(missing)[:60]) from error


def masthead(subject: str, title: str = "", version: str = __version__, date: str = "") -> Masthead:
    moment = datetime.fromisoformat(date) if date else datetime.now()
    return Masthead(subject, title, version, moment.strftime(say("report.date_format")))


def _in_words(warnings: Iterable[Notice]) -> dict[str, Seriousness]:
    """Each warning's words and seriousness, the worst first. Stages that share one are listed."""
    alike: dict[str, list[Notice]] = {}
    for item in worst_first(distinct(warnings)):
        alike.setdefault(describe(of_no_stage(item)), []).append(item)
    worded = {}
    for text, items in alike.items():
        stages = sorted({item["stage"] for item in items if "stage" in item})
        merged = say("report.at_stages", stages=stages, text=text)
        worded[merged if stages[1:] else describe(items[0])] = seriousness(items[0])
    return worded


def warning_blocks(warnings: Iterable[Notice], most: int | None = None) -> Blocks:
    """The most serious first. Beyond `most`, all but the grave ones are only counted."""
    worded = _in_words(warnings)
    grave = sum(level <= Seriousness.GRAVE for level in worded.values())
    shown = len(worded) if most is None or len(worded) <= most + 1 else max(most, grave)
    return _first_of(list(worded), shown)


def _first_of(worded: Sequence[str], shown: int) -> Blocks:
    for text in worded[:shown]:
        yield Paragraph(text, "! ")
    if shown < len(worded):
        yield Paragraph(say("report.more_warnings", count=len(worded) - shown), "! ")


def opening(
    summary: Iterable[Block],
    warnings: Iterable[Notice],
    full: bool,
    glance: Sequence[Block] = (),
    most: int = _MOST_WARNINGS,
) -> Blocks:
    """How every report begins, under its title: the answer, then the warnings."""
    if summary := list(summary):
        yield from ("", *summary)
    warnings = list(warnings)
    if glance:
        yield from warning_blocks(w for w in warnings if seriousness(w) == Seriousness.MISTAKE)
        yield from glance
        warnings = [w for w in warnings if seriousness(w) != Seriousness.MISTAKE]
    yield from warning_blocks(warnings, None if full else most)


def closing() -> Block:
    """How a short report ends. A PDF leaves it out: its reader has no key to press."""
    return ByMedium(["", Paragraph(say("report.more"))])


def _height(*blocks: Block) -> int:
    return len(text_lines(blocks))


def _short_report(
    blocks: list[Block], extras: Iterable[Iterable[Block]], roomy: Blocks, dense: Blocks
) -> list[Block]:
    """After `blocks`, the extras that fit, and the inputs in the roomier form that fits."""
    inputs, lines, room = list(roomy), text_lines(dense), SHORT_LINES - _height(*blocks, closing())
    for extra in map(list, extras):
        if (height := _height(*extra)) + _height(*lines) <= room:
            blocks, room = [*blocks, *extra], room - height
    if _height(*inputs) <= room:
        return [*blocks, *inputs, closing()]
    if len(lines) > room:
        lines = [*lines[: max(room - 1, 0)], say("report.more_inputs")]
    # A PDF has no lines to save.
    return [*blocks, ByMedium(lines, inputs), closing()]


def _inputs_of(result: AnyResult) -> Iterator[Part]:
    question, case = study_named(result["study"]).question, result["case"]
    if result["question"] or any(field.default for field in question.fields):
        yield Part(say("section.question"), question, result["question"], {})
    if case:
        yield from parts_of(case, equipment_of(case).sections, result["derived"])


def result_report(result: AnyResult, full: bool = False) -> list[Block]:
    view, warnings = view_of(result), result["results"]["warnings"]
    subject, title = say(f"study.{result['study']}"), result["case"].get("title", "")
    stated = [*warnings, *view.warnings(result)]
    notes, parts = Footnotes(warnings), list(_inputs_of(result))
    head = masthead(subject, title, result["version"], result["date"])
    summary, glance = list(view.summary(result)), list(view.glance(result))
    body = [
        *(view.details if full and view.details else view.body)(result, notes),
        *notes.unprinted(),
    ]
    if full:
        return [head, *opening(summary, stated, full, glance), *body, *full_inputs(parts)]
    # Where a report has inputs, one line is kept to say that they did not fit.
    room = (view.most_lines or SHORT_LINES - 1) - _height(closing())
    for most in range(_MOST_WARNINGS, -1, -1):
        blocks = [head, *opening(summary, stated, full, glance, most), *body]
        if _height(*blocks) <= room:
            break
    if view.most_lines:
        # One page has no room even for every grave warning. The worst stays, the rest are counted.
        worded = list(_in_words(stated))
        for most in range(len(worded) - 1, 0, -1):
            if _height(*blocks) > room:
                blocks = [head, "", *summary, *glance, *_first_of(worded, most), *body]
        return [*blocks, closing()]
    used = words_in([result["question"], result["results"]])
    inputs = roomy_inputs(parts, used), dense_inputs(parts, used)
    return _short_report(blocks, view.extras(result), *inputs)


def _document_report(blocks: list[Block], parts: list[Part], full: bool) -> list[Block]:
    if full:
        return [*blocks, *full_inputs(parts)]
    return _short_report(
        blocks, (), roomy_inputs(parts, most=_MOST_TYPED_ROWS), dense_inputs(parts)
    )


def case_report(document: Document, full: bool = False) -> list[Block]:
    equipment, findings = equipment_of(document), examine(document)
    blocks = [
        masthead(say("report.case", equipment=equipment.name), document.get("title", "")),
        *opening(case_sentences(document, findings), findings.warnings, full),
    ]
    parts = parts_of(document, equipment.sections, findings.derived)
    return _document_report(blocks, list(parts), full)


def run_report(document: Document, full: bool = False) -> list[Block]:
    findings = examine_run(document)
    sections = [s for s in RUN_SECTIONS if s.name != "options" or "options" in document]
    blocks = [
        masthead(say("report.run"), document.get("title", "")),
        *opening(run_sentences(document, findings), findings.warnings, full),
    ]
    parts = parts_of(in_language(document), sections, findings.derived)
    return _document_report(blocks, list(parts), full)


def file_report(file: Stored, full: bool = False) -> list[Block]:
    if file.kind != "result":
        return (run_report if file.kind == "run" else case_report)(file.content, full)
    with in_file(file.path), reading_stored_result():
        return result_report(as_result(file.content), full)


def naming_assumed(plot: Plot, warnings: Iterable[Notice]) -> Plot:
    """A plot goes without the report's warnings, so its title names what was assumed."""
    if symbols := assumed_symbols(warnings):
        words = say("databank.assumed_symbols", symbols=symbols)
        return plot._replace(title=f"{plot.title} ({words})")
    return plot


def result_plots(result: AnyResult, full: bool = False) -> list[Plot]:
    plots, warnings = view_of(result).plots(result), result["results"]["warnings"]
    plots = [plot.with_more() for plot in plots] if full else plots
    return [naming_assumed(plot, warnings) for plot in plots if plot.series]


def on_paper(report: Iterable[Block], charset: Charset, page_lines: int | None) -> str:
    """The text for a printer or a file; with `page_lines`, in numbered pages with form feeds."""
    lines = text_lines(report)
    if page_lines:
        room = page_lines - 2
        pages = [lines[start : start + room] for start in range(0, len(lines), room)]
        text = "".join(
            "\n".join([*page, "", say("report.page", page=number, pages=len(pages)), "\f"])
            for number, page in enumerate(pages, start=1)
        )
    else:
        text = "\n".join([*lines, ""])
    return in_charset(text, charset)
