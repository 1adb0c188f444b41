"""Cálculo > Minha Planta: a file of readings, rated row by row."""

from itertools import chain

from ciclone_tui import asking
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.imports.sizes.reader import CHOICES
from ciclone_tui.imports.tables.source import WORKBOOK_ENDINGS
from ciclone_tui.reports.handouts import case_handout
from ciclone_tui.reports.plant.batch.records import Records
from ciclone_tui.reports.plant.batch.view import Tally, report
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.studies.batch.rating import QUESTION, Batch, Chunk
from ciclone_tui.studies.study import Progress
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases
from ciclone_tui.tui.flows.columns import chosen_log, confirm_columns
from ciclone_tui.tui.flows.printing import view_report
from ciclone_tui.tui.flows.prompts import fill_and_do, pick_file, section_form

_ENDINGS = (".csv", ".txt", ".tsv", ".dat", ".log", *WORKBOOK_ENDINGS)
_BATCH = Section("question", (*QUESTION.fields, CHOICES["decimal"]))


async def case_and_file(desk: Desk) -> tuple[Document, Values]:
    """The loaded cyclone, and the name of a table whose columns the user has confirmed."""
    case = await cases.needed_cyclone(desk)
    path = await pick_file(desk, say("dialog.open_readings"), _ENDINGS)
    log = await chosen_log(desk, case, path)
    case = await confirm_columns(desk, case, path, log)
    return case, {"readings": path, "sheet": next(iter(log.sheets), None)}


def _handout(batch: Batch, readings: Readings, progress: Progress) -> Handout:
    tally, chunks, records = Tally(), list[Chunk](), Records(readings)
    for chunk in batch.rate(readings.rows()):
        tally.add(chunk)
        chunks.append(chunk)
        progress(chunk.rows[-1].line / readings.last_line)
    rated = list(chain(*chunks))
    handout = case_handout(batch.document, ()).of_both_lengths(
        lambda full: list(report(batch, readings, rated, tally, full))
    )
    return handout._replace(rows=lambda: [records.header, *chain(*map(records.rows, chunks))])


async def batch(desk: Desk) -> None:
    case, table = await case_and_file(desk)
    path = table["readings"]

    def work(question: Values, progress: Progress) -> Handout:
        return _handout(*asking.batch_of(case, desk.session.case_file, question | table), progress)

    title = f"{say('batch.title')}: {path.name}"
    if handout := await fill_and_do(desk, section_form(title, _BATCH, {}), work):
        await view_report(desk, title, handout, f"{path.stem}-{say('dialog.rated_suffix')}")
