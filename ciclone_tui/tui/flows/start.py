"""Starting, with any draft that a lost session left, and leaving."""

from pathlib import Path
from typing import Any

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.messages import say
from ciclone_tui.files import drafts, stored
from ciclone_tui.studies.registry import checked_case
from ciclone_tui.studies.study import as_result
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, results, runs, studies
from ciclone_tui.tui.flows.asking import agrees
from ciclone_tui.tui.windows.dialogs import Message


async def _resume(desk: Desk, content: dict[str, Any]) -> None:
    session, values, origin = desk.session, content["values"], None
    if "path" in content:
        kind: stored.FileKind = "run" if content["kind"] == "run" else "case"
        origin = stored.Stored(kind, {}, Path(content["path"]), bytes.fromhex(content["original"]))
    if content["kind"] == "run":
        await runs.edit_document(desk, values, origin, unsaved=True)
    elif content["kind"] == "form":
        await cases.edit_and_save(desk, values, origin, unsaved=True)
    else:
        session.case = checked_case(values) if values else None
        session.case_file, session.case_unsaved = origin, content["unsaved"]
        desk.news = say("news.recovered")
        if "study" in content:
            await studies.study(desk, content["study"], content["question"])


async def _recover(desk: Desk) -> bool:
    """Offers each draft, newest first, until one is taken up."""
    for draft in drafts.orphans():
        try:
            content = draft.read()
        except CicloneError:
            # Damaged, or a later release's: it is left as it is.
            draft.release()
            continue
        name = (
            Path(content.get("path", "")).name
            or content["values"].get("title")
            or say("status.new")
        )
        text = say(
            "dialog.draft", name=name, date=draft.saved_at.strftime(say("report.date_format"))
        )
        answer = await desk.show(
            Message(say("dialog.draft_title"), text, ("recover", "discard", "later"))
        )
        if answer == "recover":
            # It becomes this session's own draft, so it is never only in memory.
            setattr(desk.session, "run_draft" if content["kind"] == "run" else "case_draft", draft)
            await _resume(desk, content)
            return True
        # A menu's letter typed out of habit must not be enough to lose it.
        if answer == "discard" and await agrees(desk, say("dialog.discard_draft")):
            draft.discard()
        else:
            draft.release()
    return False


async def start(desk: Desk, path: Path | None) -> None:
    await _recover(desk)
    if path and not desk.session.case:
        file = await desk.work(lambda _: stored.load(path))
        if file.kind == "result":
            await results.view(desk, as_result(file.content), file=path)
        else:
            cases.take(desk, file)


async def leave(desk: Desk) -> None:
    session = desk.session
    unsaved_result = session.result and not session.result_file
    if not session.case_unsaved and not unsaved_result:
        if not await agrees(desk, say("dialog.quit"), ("yes", "no")):
            return
    elif not await cases.may_drop(desk):
        return
    if unsaved_result:
        question = Message(
            say("dialog.quit"), say("dialog.unsaved_result"), ("save", "quit", "cancel")
        )
        answer = await desk.show(question)
        if answer != "quit" and not (answer == "save" and await results.save(desk)):
            return
    session.case_draft.discard()
    desk.app.exit()
