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
from ciclone_tui.reports.sections.inputs import Part, full_lines, parts_of
from ciclone_tui.reports.sections.short_inputs import dense_lines, roomy_lines, words_in
from ciclone_tui.reports.toolkit.blocks import Masthead, blocks_of, standing_for
from ciclone_tui.reports.toolkit.layout import SHORT_LINES, Footnotes, Lines, paragraph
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


def masthead(subject: str, title: str = "", version: str = __version__, date: str = "") -> Lines:
    moment = datetime.fromisoformat(date) if date else datetime.now()
    stamp = moment.strftime(say("report.date_format"))
    lines = [*paragraph(f"CICLONE {version} - {subject} - {stamp}")]
    lines += paragraph(title) if title else ()
    return standing_for(lines, Masthead(subject, title, version, stamp))


def _worded(warnings: Iterable[Notice]) -> dict[str, Seriousness]:
    """The worst first. What several stages share is said once."""
    alike: dict[str, list[Notice]] = {}
    for item in worst_first(distinct(warnings)):
        alike.setdefault(describe(of_no_stage(item)), []).append(item)
    worded = {}
    for text, items in alike.items():
        stages = sorted({item["stage"] for item in items if "stage" in item})
        merged = say("report.at_stages", stages=stages, text=text)
        worded[merged if stages[1:] else describe(items[0])] = seriousness(items[0])
    return worded


def warning_lines(warnings: Iterable[Notice], most: int | None = None) -> Lines:
    """The most serious first. Beyond `most`, all but the grave ones are only counted."""
    worded = _worded(warnings)
    grave = sum(level <= Seriousness.GRAVE for level in worded.values())
    shown = len(worded) if most is None or len(worded) <= most + 1 else max(most, grave)
    return _first_of(list(worded), shown)


def _first_of(worded: Sequence[str], shown: int) -> Lines:
    for text in worded[:shown]:
        yield from paragraph(text, "! ")
    if shown < len(worded):
        yield from paragraph(say("report.more_warnings", count=len(worded) - shown), "! ")


def opening(
    summary: Iterable[str],
    warnings: Iterable[Notice],
    full: bool,
    glance: Sequence[str] = (),
    most: int = _MOST_WARNINGS,
) -> Lines:
    """How every report begins, under its title: the answer, then the warnings."""
    if summary := list(summary):
        yield from ("", *summary)
    warnings = list(warnings)
    if glance:
        yield from warning_lines(w for w in warnings if seriousness(w) == Seriousness.MISTAKE)
        yield from glance
        warnings = [w for w in warnings if seriousness(w) != Seriousness.MISTAKE]
    yield from warning_lines(warnings, None if full else most)


def closing() -> Lines:
    """How a short report ends. A PDF leaves it out: its reader has no key to press."""
    return standing_for(["", *paragraph(say("report.more"))])


def _short_report(
    lines: list[str], extras: Iterable[Iterable[str]], roomy: Iterable[str], dense: Iterable[str]
) -> list[str]:
    """After `lines`, the extras that fit, and the inputs in the roomier form that fits."""
    roomy, dense, end = list(roomy), list(dense), list(closing())
    for extra in map(list, extras):
        if len(lines) + len(extra) + len(dense) + len(end) <= SHORT_LINES:
            lines = [*lines, *extra]
    if len(lines) + len(roomy) + len(end) <= SHORT_LINES:
        return [*lines, *roomy, *end]
    if len(dense) > (room := SHORT_LINES - len(lines) - len(end)):
        dense = [*dense[: max(room - 1, 0)], say("report.more_inputs")]
    # A PDF has no lines to save.
    return [*lines, *standing_for(dense, *blocks_of(roomy)), *end]


def _inputs_of(result: AnyResult) -> Iterator[Part]:
    question, case = study_named(result["study"]).question, result["case"]
    if result["question"] or any(field.default for field in question.fields):
        yield Part(say("section.question"), question, result["question"], {})
    if case:
        yield from parts_of(case, equipment_of(case).sections, result["derived"])


def result_report(result: AnyResult, full: bool = False) -> list[str]:
    view, warnings = view_of(result), result["results"]["warnings"]
    subject, title = say(f"study.{result['study']}"), result["case"].get("title", "")
    stated = [*warnings, *view.warnings(result)]
    notes, parts = Footnotes(warnings), list(_inputs_of(result))
    head = list(masthead(subject, title, result["version"], result["date"]))
    summary, glance = list(view.summary(result)), list(view.glance(result))
    body = [*(view.details if full and view.details else view.body)(result, notes), *notes.lines()]
    if full:
        return [*head, *opening(summary, stated, full, glance), *body, *full_lines(parts)]
    # Where a report has inputs, one line is kept to say that they did not fit.
    room = (view.most_lines or SHORT_LINES - 1) - len(list(closing()))
    for most in range(_MOST_WARNINGS, -1, -1):
        lines = [*head, *opening(summary, stated, full, glance, most), *body]
        if len(lines) <= room:
            break
    if view.most_lines:
        # One page has no room even for every grave warning. The worst stays, the rest are counted.
        worded = list(_worded(stated))
        for most in range(len(worded) - 1, 0, -1):
            if len(lines) > room:
                lines = [*head, "", *summary, *glance, *_first_of(worded, most), *body]
        return [*lines, *closing()]
    used = words_in([result["question"], result["results"]])
    inputs = roomy_lines(parts, used), dense_lines(parts, used)
    return _short_report(lines, view.extras(result), *inputs)


def _document_report(lines: list[str], parts: list[Part], full: bool) -> list[str]:
    if full:
        return [*lines, *full_lines(parts)]
    return _short_report(lines, (), roomy_lines(parts, most=_MOST_TYPED_ROWS), dense_lines(parts))


def case_report(document: Document, full: bool = False) -> list[str]:
    equipment, findings = equipment_of(document), examine(document)
    lines = [
        *masthead(say("report.case", equipment=equipment.name), document.get("title", "")),
        *opening(case_sentences(document, findings), findings.warnings, full),
    ]
    parts = parts_of(document, equipment.sections, findings.derived)
    return _document_report(lines, list(parts), full)


def run_report(document: Document, full: bool = False) -> list[str]:
    findings = examine_run(document)
    sections = [s for s in RUN_SECTIONS if s.name != "options" or "options" in document]
    lines = [
        *masthead(say("report.run"), document.get("title", "")),
        *opening(run_sentences(document, findings), findings.warnings, full),
    ]
    parts = parts_of(in_language(document), sections, findings.derived)
    return _document_report(lines, list(parts), full)


def file_report(file: Stored, full: bool = False) -> list[str]:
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


def on_paper(lines: list[str], charset: Charset, page_lines: int | None) -> str:
    """The text for a printer or a file; with `page_lines`, in numbered pages with form feeds."""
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
