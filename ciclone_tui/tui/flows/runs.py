"""The Banco de Dados menu."""

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import describe
from ciclone_tui.base.run_fields import RUN_SECTIONS
from ciclone_tui.case.calibration import uncalibrated
from ciclone_tui.files.databank import assumptions_in
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.handouts import document_handout
from ciclone_tui.studies.databank.runs import as_case, examine_run
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, studies
from ciclone_tui.tui.flows.printing import print_report, view_report
from ciclone_tui.tui.flows.prompts import agrees, choose
from ciclone_tui.tui.flows.run_prompts import run_picker, save_run
from ciclone_tui.tui.session import draft_of
from ciclone_tui.tui.windows.case_form import CaseForm


async def _pick(desk: Desk, action: str) -> Stored:
    title = f"{say('status.run')}: {say(f'item.{action}').replace('&', '')}"
    return desk.session.databank.open(await choose(desk, run_picker(desk, title)))


async def _offer_comparison(desk: Desk) -> None:
    """A new run is made to be held against the methods."""
    entry = desk.session.run
    if not entry or not entry.document.get("measured"):
        return
    question = say("dialog.compare_run", name=entry.path.stem)
    if await agrees(desk, question, ("yes", "no")) and await cases.may_drop(desk):
        cases.load_from(desk, entry)
        await studies.study(desk, "compare")


async def edit_document(
    desk: Desk, document: Document, origin: Stored | None, *, unsaved: bool = False
) -> None:
    draft = desk.session.run_draft
    form = CaseForm(say("report.run"), RUN_SECTIONS, document, examine_run)
    form.keep_draft(lambda typed: draft.keep(draft_of("run", typed, origin)), unsaved=unsaved)
    # An entry lives only on disk, so until it is saved the form comes back.
    while (run := await cases.fill(desk, form)) and not await save_run(desk, run, origin):
        pass
    draft.discard()
    if run and not origin:
        await _offer_comparison(desk)


async def create(desk: Desk) -> None:
    case = desk.session.case or {}
    start = cases.NEW_CASE
    if "geometry" in case and await agrees(desk, say("dialog.run_from_case"), ("yes", "no")):
        start = uncalibrated(case)
    await edit_document(desk, start, None)


async def edit(desk: Desk) -> None:
    entry = await _pick(desk, "edit_run")
    await edit_document(desk, entry.document, entry)


async def show(desk: Desk) -> None:
    entry = await _pick(desk, "show_run")
    await view_report(desk, entry.path.name, document_handout(entry.document), entry.path.stem)


async def print_run(desk: Desk) -> None:
    entry = await _pick(desk, "print_run")
    await print_report(desk, document_handout(entry.document), entry.path.stem)


async def open_run(desk: Desk) -> None:
    entry = desk.session.run = await _pick(desk, "open_run")
    doubts = map(describe, assumptions_in(entry))
    question = " ".join([*doubts, say("dialog.run_as_case", name=entry.path.stem)])
    if await agrees(desk, question, ("yes", "no")) and await cases.may_drop(desk):
        desk.session.open_case(as_case(entry.document), entry)
    desk.news = say("news.run_loaded")


async def reset(desk: Desk) -> None:
    desk.news = say("news.run_reset" if desk.session.run else "news.no_run")
    desk.session.run = None
