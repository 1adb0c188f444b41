"""Starting and leaving the app, and recovering a draft or discarded work."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.messages import say
from ciclone_tui.files import disk, drafts, stored, toml_reader
from ciclone_tui.studies.registry import checked_case
from ciclone_tui.studies.study import as_result
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import cases, results, runs, studies
from ciclone_tui.tui.flows.prompts import agrees
from ciclone_tui.tui.windows.dialogs import Message
from ciclone_tui.tui.windows.picker import Item, Picker


async def _resume(desk: Desk, content: dict[str, Any]) -> None:
    from ciclone_tui.case.upgrades import upgraded_draft

    session, values, origin = desk.session, content["values"], None
    if "path" in content:
        kind: stored.FileKind = "run" if content["kind"] == "run" else "case"
        origin = stored.Stored(kind, {}, Path(content["path"]), bytes.fromhex(content["original"]))
        with suppress(CicloneError):
            written = toml_reader.parse(disk.decode(origin.data))
            opened = stored.opened(origin.path, origin.data).document
            values = upgraded_draft(values, written, opened)
    if content["kind"] == "run":
        await runs.edit_document(desk, values, origin, unsaved=True)
    elif content["kind"] == "form":
        await cases.edit_and_save(desk, values, origin, unsaved=True)
    else:
        session.case = checked_case(values) if values else None
        session.case_file, session.case_unsaved = origin, content["unsaved"]
        desk.news = say("news.recovered")
        session.keep_case(**{key: content[key] for key in ("study", "question") if key in content})
        if "study" in content:
            await studies.study(desk, content["study"], content["question"])


def _name_of(content: dict[str, Any]) -> str:
    name = Path(content.get("path", "")).name or content["values"].get("title")
    return str(name or say("status.new"))


async def _recover(desk: Desk) -> bool:
    """Offers each draft, newest first, until one is taken up."""
    for draft in drafts.orphans():
        try:
            content = draft.read()
        except CicloneError:
            # Damaged, or a later release's: it is left as it is.
            draft.release()
            continue
        date = draft.saved_at.strftime(say("report.date_format"))
        text = say("dialog.draft", name=_name_of(content), date=date)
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
            draft.set_aside()
            draft.discard()
        else:
            draft.release()
    return False


def _described(content: dict[str, Any]) -> str:
    kind = "status.run" if content["kind"] == "run" else "status.case"
    what = say(f"study.{content['study']}" if "study" in content else kind)
    return f"{_name_of(content)} ({what})"


async def recover_discarded(desk: Desk) -> None:
    items = [
        Item(content, f"{at.strftime(say('report.date_format'))}  {_described(content)}")
        for at, content in drafts.discarded()
    ]
    if not items:
        desk.news = say("news.nothing_discarded")
    elif chosen := await desk.show(Picker(say("dialog.discarded"), items)):
        content = chosen[0]
        # Neither a run nor a question about the loaded case takes that case's place.
        if "study" in content and content["values"] == (desk.session.case or {}):
            await studies.study(desk, content["study"], content["question"])
        elif content["kind"] == "run" or await cases.may_drop(desk):
            await _resume(desk, content)


async def start(desk: Desk, path: Path | None) -> None:
    await _recover(desk)
    if path and not desk.session.case:
        file = await desk.work(lambda _: stored.load(path))
        if file.kind == "result":
            await studies.show_result(desk, as_result(file.content), "text", path)
        else:
            cases.load_from(desk, file)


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
