"""Making, changing, opening and saving the case."""

import copy
from contextlib import suppress
from functools import partial
from typing import cast

from ciclone_tui.base.case_fields import PARTICLES
from ciclone_tui.base.case_types import Document, ParticlesTable, RunDocument
from ciclone_tui.base.errors import Cancelled, CicloneError, InputError
from ciclone_tui.base.fields import Section, Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.case.changes import stale_warnings
from ciclone_tui.case.equipment import Findings
from ciclone_tui.files import stored
from ciclone_tui.reports.handouts import document_handout
from ciclone_tui.studies.registry import checked_case, equipment_of, examine, require_equipment
from ciclone_tui.studies.rescaling import SCALE, rescaled
from ciclone_tui.studies.study import Progress
from ciclone_tui.tui.desk import Desk, GaveUp
from ciclone_tui.tui.flows import calibration
from ciclone_tui.tui.flows.printing import print_report, view_report
from ciclone_tui.tui.flows.prompts import (
    fill_and_do,
    name_for,
    pick_file,
    save_as,
    section_form,
    show_error,
    stem_of,
)
from ciclone_tui.tui.flows.reading_sizes import read_for
from ciclone_tui.tui.session import draft_of
from ciclone_tui.tui.windows.case_form import CaseForm
from ciclone_tui.tui.windows.dialogs import Message
from ciclone_tui.tui.windows.legend import Legend

NEW_CASE: Document = {"operation": {"gas": "air"}}


def loaded_case(desk: Desk) -> Document:
    if not desk.session.case:
        raise CicloneError("no_case")
    return desk.session.case


async def save(desk: Desk, suffix: str = "") -> bool:
    """With a word for `suffix`, a new name is offered rather than the case's own."""
    case, path = loaded_case(desk), desk.session.case_path
    offered = name_for(desk, path) if path and not suffix else stem_of(desk, suffix)
    offered = offered if offered.lower().endswith(".dad") else f"{offered}.dad"
    title, origin = say("dialog.save_case"), desk.session.case_origin
    write = partial(calibration.write_case, desk, case, agreed=True)
    return await save_as(desk, title, offered, write, origin)


async def may_drop(desk: Desk) -> bool:
    """Whether the loaded case may be let go: it is saved, or the user says so."""
    if not desk.session.case_unsaved:
        return True
    question = Message(
        say("dialog.confirm"), say("dialog.unsaved_case"), ("save", "discard", "cancel")
    )
    answer = await desk.show(question)
    if answer == "discard":
        desk.session.case_draft.set_aside()
    return answer == "discard" or (answer == "save" and await save(desk))


async def fill(desk: Desk, form: CaseForm) -> RunDocument | None:
    """Shows the form, stepping aside when it asks for its size table to be read."""
    while (document := await desk.show(form)) is None and form.wants:
        desk.form_waiting = True
        # Whatever stops the import, the form must come back with what was typed.
        try:
            with suppress(GaveUp):
                form.fill_sizes(await read_for(desk, cast(Document, form.document), form.pasted))
        except CicloneError as error:
            await show_error(desk, error)
        except Cancelled:
            desk.news = say("news.cancelled")
        desk.form_waiting = False
    return cast(RunDocument | None, document)


async def edit_document(
    desk: Desk,
    document: Document,
    file: stored.Stored | None,
    *,
    unsaved: bool = False,
    page: str = "",
) -> bool:
    """Makes `document`, as the user leaves it, the case. `file` is where it came from, and
    `page` the table that the form opens at."""
    session, equipment = desk.session, equipment_of(document)
    title = say("dialog.case", equipment=equipment.name)
    loaded = document if document is session.case else {}

    def examine_change(changed: Document) -> Findings:
        derived, warnings = equipment.examine(changed)
        return Findings(derived, [*stale_warnings(loaded, changed), *warnings])

    form = CaseForm(title, equipment.sections, document, examine_change)
    if page:
        form.turn([each.path for each in form.pages].index(page))
    origin = file if file and file.kind == "case" else None
    draft = session.case_draft
    form.keep_draft(lambda typed: draft.keep(draft_of("form", typed, origin)), unsaved=unsaved)
    edited: Document | None
    while edited := await fill(desk, form):
        if edited := await calibration.confirmed_edit(desk, loaded, edited):
            break
    if edited is None or (edited == session.case and file is session.case_file):
        session.keep_case()
    elif file and edited == file.content:
        session.open_case(edited, file)
    else:
        session.case_file = file
        session.change_case(edited)
    return edited is not None


async def edit_and_save(
    desk: Desk, document: Document, file: stored.Stored | None, *, unsaved: bool = False
) -> None:
    if await edit_document(desk, document, file, unsaved=unsaved) and desk.session.case_unsaved:
        await offer_to_save(desk)


async def offer_to_save(desk: Desk, suffix: str = "") -> None:
    if not await save(desk, suffix):
        desk.news = say("news.not_saved")


async def create(desk: Desk) -> None:
    if await may_drop(desk):
        await edit_and_save(desk, NEW_CASE, None)


def load_from(desk: Desk, file: stored.Stored) -> None:
    desk.session.open_case(stored.case_in(file), file)
    if file.kind == "run":
        desk.session.run = file


async def open_file(desk: Desk) -> None:
    path = await pick_file(desk, say("dialog.open_case"), (".dad", ".bdd"))
    if await may_drop(desk):
        load_from(desk, await desk.work(lambda _: stored.load(path)))


async def needed_case(desk: Desk) -> Document:
    """The loaded case; with none, the one that the user then opens."""
    if not desk.session.case:
        desk.news = say("news.open_first")
        await open_file(desk)
    return loaded_case(desk)


async def needed_cyclone(desk: Desk) -> Document:
    require_equipment(case := await needed_case(desk), "cyclone")
    return case


async def edit(desk: Desk) -> None:
    case = await needed_case(desk)
    await edit_and_save(desk, case, desk.session.case_file)


async def import_sizes(desk: Desk) -> None:
    session = desk.session
    document = copy.deepcopy(session.case or NEW_CASE)
    equipment = equipment_of(document)
    if PARTICLES.name not in (section.name for section in equipment.sections):
        raise InputError("wrong_equipment", given=equipment.name, needed="cyclone")
    table = await read_for(desk, document)
    document = document | {"particles": cast(ParticlesTable, table)}
    try:
        document = checked_case(document)
    except InputError:
        # There is no case yet, or it lacks what a dust needs: the form asks for the rest.
        await edit_and_save(desk, document, session.case_file, unsaved=True)
        return
    if settled := await calibration.confirmed_edit(desk, session.case or {}, document):
        session.change_case(settled)
        await offer_to_save(desk)


async def rescale(desk: Desk) -> None:
    case = await needed_cyclone(desk)

    def work(values: Values, _: Progress) -> Document:
        return checked_case(rescaled(case, SCALE.read(values.get(SCALE.key, 1))))

    form = section_form(say("dialog.rescale"), Section("question", (SCALE,), required=True), {})
    if changed := await fill_and_do(desk, form, work):
        desk.session.change_case(changed)
        # A new name is offered, so that the cyclone that was measured keeps its file.
        await offer_to_save(desk, say("dialog.rescale_suffix"))


async def show(desk: Desk) -> None:
    case = await needed_case(desk)
    await view_report(desk, say("status.case"), document_handout(case), stem_of(desk))


async def print_case(desk: Desk) -> None:
    case = await needed_case(desk)
    await print_report(desk, document_handout(case), stem_of(desk))


async def legend(desk: Desk) -> None:
    case = desk.session.case or {}
    sizes = (
        by_key(case["geometry"]) | examine(case).derived["geometry"] if "geometry" in case else {}
    )
    await desk.show(Legend(sizes))
