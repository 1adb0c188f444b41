"""Whole reports, which stand alone: title, version, date, warnings, answer and inputs."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime

from ciclone_tui import __version__
from ciclone_tui.base.case_fields import RUN_SECTIONS
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice, describe, parameters_of
from ciclone_tui.base.text import Charset, in_charset
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.blocks import Masthead, standing_for
from ciclone_tui.reports.inputs import document_lines, section_lines
from ciclone_tui.reports.layout import Footnotes, Lines, paragraph
from ciclone_tui.reports.view import Plot, View
from ciclone_tui.studies.registry import equipment_of, examine, home_of, study_named
from ciclone_tui.studies.study import Answer, AnyResult, as_result
from ciclone_tui.studies.trust.entries import in_language
from ciclone_tui.studies.trust.runs import examine_run


def view_of(result: AnyResult) -> View[Answer]:
    view: View[Answer] = home_of("ciclone_tui.reports", result["study"], "view").VIEW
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


def warning_lines(warnings: Iterable[Notice]) -> Lines:
    for item in warnings:
        yield from paragraph(describe(item), "! ")


def result_report(result: AnyResult) -> list[str]:
    case, warnings = result["case"], result["results"]["warnings"]
    subject = say(f"study.{result['study']}")
    notes = Footnotes(warnings)
    lines = [
        *masthead(subject, case.get("title", ""), result["version"], result["date"]),
        *warning_lines(warnings),
        *view_of(result).body(result, notes),
        *notes.lines(),
    ]
    question = study_named(result["study"]).question
    if result["question"] or any(field.default for field in question.fields):
        lines += section_lines(say("section.question"), question, result["question"], {})
    if case:
        lines += document_lines(case, equipment_of(case).sections, result["derived"])
    return lines


def case_report(document: Document) -> list[str]:
    equipment, findings = equipment_of(document), examine(document)
    subject = say("report.case", equipment=equipment.name)
    return [
        *masthead(subject, document.get("title", "")),
        *warning_lines(findings.warnings),
        *document_lines(document, equipment.sections, findings.derived),
    ]


def run_report(document: Document) -> list[str]:
    findings = examine_run(document)
    sections = [s for s in RUN_SECTIONS if s.name != "options" or "options" in document]
    return [
        *masthead(say("report.run"), document.get("title", "")),
        *warning_lines(findings.warnings),
        *document_lines(in_language(document), sections, findings.derived),
    ]


def file_report(file: Stored) -> list[str]:
    if file.kind != "result":
        return (run_report if file.kind == "run" else case_report)(file.content)
    with in_file(file.path), reading_stored_result():
        return result_report(as_result(file.content))


def naming_assumed(plot: Plot, warnings: Iterable[Notice]) -> Plot:
    """A plot goes without the report's warnings, so its title names what was assumed."""
    assumed = (parameters_of(item) for item in warnings if item["code"] == "assumed_in_runs")
    if symbols := list(dict.fromkeys(symbol for item in assumed for symbol in item["symbols"])):
        words = say("databank.assumed_symbols", symbols=symbols)
        return plot._replace(title=f"{plot.title} ({words})")
    return plot


def result_plots(result: AnyResult) -> list[Plot]:
    plots, warnings = view_of(result).plots(result), result["results"]["warnings"]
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
