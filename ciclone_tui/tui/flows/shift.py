"""The operator's shift: the quick check and its log."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import cast

from ciclone_tui import asking
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import describe
from ciclone_tui.files.shift.calibrations import calibration_in, with_restored_calibration
from ciclone_tui.files.shift.entries import Entry
from ciclone_tui.files.shift.logbook import (
    DATED_SIGNATURE,
    SIGNATURE,
    TIME,
    Logbook,
    Written,
    book_of,
    merged_entries,
    needed_book,
)
from ciclone_tui.imports import logged_checks as checks
from ciclone_tui.reports.plant.shift_log import (
    calibration_words,
    doubt_before_logging,
    entry_line,
    imported_words,
    signature_of,
    written_words,
)
from ciclone_tui.studies import check as quick_check
from ciclone_tui.studies.registry import checked_case
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trend.study import CheckWithTrend
from ciclone_tui.tui.desk import Desk, GaveUp
from ciclone_tui.tui.flows import calibration, cases, naming_files, readings, studies
from ciclone_tui.tui.flows.prompts import agrees, choose, section_form, show_error
from ciclone_tui.tui.flows.trends import trend, work_with_dates
from ciclone_tui.tui.windows.check_form import CheckForm
from ciclone_tui.tui.windows.dialogs import Message
from ciclone_tui.tui.windows.picker import Item, Picker

# Our judgement. After this, a reading that came back could pass for a new one.
_KEPT_S = 60


async def _needed_book(desk: Desk) -> Logbook | None:
    """A log lies beside its case, so a new case is saved first."""
    if not book_of(desk.session.case_file):
        desk.news = say("log.save_first")
        await cases.save(desk)
    return book_of(desk.session.case_file)


async def _store_calibration(desk: Desk, case: Document, news: str, signature: Values) -> None:
    """Makes this the case, which differs only in its calibration, and saves it."""
    session = desk.session
    if not await calibration.may_change(desk, cases.loaded_case(desk), case):
        return
    # Saving at once would also save changes that the user has not chosen to.
    path = None if session.case_unsaved else session.case_path
    session.change_case(case)
    session.healthy_signature = signature
    if path and session.case_file and not session.case_file.changed_on_disk():
        try:
            await calibration.write_case(desk, case, path)
            desk.news = news
            return
        except CicloneError as error:
            await show_error(desk, error)
    await cases.offer_to_save(desk)


async def _announce(desk: Desk, written: Written, signature: Values) -> None:
    if written.numbers:
        await calibration.announce(desk, written)
    desk.news = written_words(written._replace(elsewhere=False), signature)


async def _record(desk: Desk, result: Result[CheckWithTrend], signature: Values) -> bool:
    doubt = doubt_before_logging(result["results"])
    if doubt and not await agrees(desk, say("log.record_anyway", doubt=doubt)):
        return False
    if book := await _needed_book(desk):
        await _announce(desk, checks.record(book, result["results"], signature), signature)
    return bool(book)


def _just_closed(desk: Desk) -> Values | None:
    """What a check held when Esc closed it a moment ago, perhaps as half of a split key."""
    closed, desk.session.closed_check = desk.session.closed_check, None
    if not closed:
        return None
    when, case, typed = closed
    return typed if case == desk.session.case and time.monotonic() - when < _KEPT_S else None


async def check(desk: Desk) -> None:
    session, recorded, doubted = desk.session, None, False
    typed = _just_closed(desk)
    # The last reading with a time or a remark: what was done with it, its question, and that note.
    noted: tuple[str, object, Values] | None = None
    while case := await cases.needed_cyclone(desk):
        drift = await desk.work(lambda _: asking.drift_of(case, session.case_file))
        ask = partial(naming_files.answer, session, quick_check.STUDY, case, drift=drift)
        form = CheckForm(case, typed, cast(Callable[[Values], Result[CheckWithTrend]], ask))
        if doubted:
            form.go_to_reading()
        await desk.show(form)
        result, doubted = form.result, False
        note = form.note
        if result and noted and noted[0] != form.wants and noted[1] == result["question"]:
            # One reading may be recorded, stored and printed, though its note has left the form.
            form.signature = noted[2] | form.signature
        if result and note and form.wants != "report":
            noted = form.wants, result["question"], form.note
        try:
            if form.wants in ("trend", "entries"):
                with suppress(GaveUp):
                    await (trend if form.wants == "trend" else log)(desk)
            elif not form.wants or not result:
                if not result or not recorded or recorded[0] != result["question"]:
                    session.closed_check = time.monotonic(), case, form.typed()
                return
            elif form.wants == "store":
                stored = checked_case(quick_check.adopt(result, 0))
                await _store_calibration(desk, stored, say("log.healthy_saved"), form.signature)
                form.forget_note()
            elif form.wants == "report":
                signed = result["results"] | {"signature": dict(form.signature)}
                await studies.present(desk, result | {"results": signed})
            elif recorded == (result["question"], form.signature.get("name")) and not note:
                desk.news = say("log.already_written")
            elif await _record(desk, result, form.signature):
                recorded = result["question"], form.signature.get("name")
                form.forget_note()
            else:
                doubted = True
        except CicloneError as error:
            await show_error(desk, error)
        typed = form.typed()


async def import_table(desk: Desk) -> None:
    case, table = await readings.case_and_file(desk)
    if await _needed_book(desk):
        add = partial(asking.add_to_log, case, desk.session.case_file)
        done = await work_with_dates(desk, lambda order, _: add(table | {"date_order": order}, {}))
        lines = [imported_words(done.written, done.known), *map(describe, done.warnings)]
        await desk.show(Message(say("log.title"), "\n".join(lines)))


async def _signature(desk: Desk, title: str, section: Section = SIGNATURE) -> Values:
    form = section_form(title, section, {})
    while True:
        try:
            with in_field(TIME.key):
                return checks.with_time((await desk.ask(form)).get(section.name, {}))
        except InputError as error:
            form.complain(error)


async def _act_on(desk: Desk, book: Logbook, entry: Entry) -> None:
    table = calibration_in(entry)
    buttons = ["back", *["strike"] * (not entry.struck), *["restore"] * bool(table)]
    text = f"{' '.join(entry_line(entry).split())}\n{signature_of(entry)}".strip()
    answer = await desk.show(Message(say("log.title"), text, buttons))
    if answer == "restore":
        news = say("log.restored", what=calibration_words(table))
        await _store_calibration(
            desk, with_restored_calibration(cases.loaded_case(desk), entry), news, {}
        )
    elif answer == "strike":
        signature = await _signature(desk, say("log.strike", number=entry.number))
        await calibration.announce(desk, book.strike(entry, signature))


async def log(desk: Desk) -> None:
    """The entries, newest first, to strike out or restore; and lines for a table or a cleaning."""
    while await cases.needed_case(desk):
        book = needed_book(desk.session.case_file)
        logs = book.files()
        entries = merged_entries(logs)[::-1]
        items: list[Item[Entry | str]] = [
            Item("import", say("log.import"), say("hint.import")),
            Item("cleaned", say("log.note_cleaning"), say("hint.cleaning")),
        ]
        items += [Item(e, entry_line(e), signature_of(e) or say("hint.entry")) for e in entries]
        note = "; ".join(str(log_file.path) for log_file in logs)
        picker = Picker(
            say("log.title"), items, note=note, filtered=True, at=next(iter(entries), None)
        )
        chosen = await choose(desk, picker)
        with suppress(GaveUp):
            if isinstance(chosen, Entry):
                await _act_on(desk, book, chosen)
            elif chosen == "import":
                await import_table(desk)
            else:
                signed = await _signature(desk, say("log.note_cleaning"), DATED_SIGNATURE)
                await _announce(desk, book.add("cleaned", signed), signed)
