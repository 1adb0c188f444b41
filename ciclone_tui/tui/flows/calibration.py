"""Every change of a calibration passes through here, and is asked with No as the default."""

from pathlib import Path

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import Cancelled
from ciclone_tui.base.messages import say
from ciclone_tui.files.shift.calibrations import keep, lost, on_disk, save_case, table_of
from ciclone_tui.files.shift.logbook import Written
from ciclone_tui.reports.plant.shift_log import replacing_question
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.asking import agrees, stem_of
from ciclone_tui.tui.windows.dialogs import Message


async def announce(desk: Desk, written: Written) -> None:
    """A path does not fit the hint line, so a log that went elsewhere gets a window, once."""
    desk.news = say("log.written", number=written.number, file=written.path.name)
    if written.elsewhere and written.path not in desk.session.logs_named:
        desk.session.logs_named.add(written.path)
        await desk.show(Message(say("log.title"), str(written)))


async def may_change(desk: Desk, before: Document, after: Document) -> bool:
    """Whether the case may go from `before` to `after`: it loses nothing, or the user says so."""
    session, old = desk.session, table_of(before)
    if not (at_stake := lost(old, table_of(after))):
        return True
    if not await agrees(desk, replacing_question(at_stake)):
        return False
    session.calibrations_given_up.append(old)
    # What is on disk is logged when its file is replaced. This one would never get there.
    if before == session.case and session.case_unsaved:
        path = session.case_file.path if session.case_file else None
        if not path or lost(old, on_disk(path)):
            await announce(desk, keep(old, path or session.folder / f"{stem_of(desk)}.dad"))
    return True


async def write_case(desk: Desk, case: Document, path: Path, *, agreed: bool = False) -> None:
    """Raises Cancelled if the file holds a calibration that the user will not give up.

    `agreed` says that the user has just consented to replace what the file holds.
    """
    session, origin = desk.session, desk.session.case_origin
    origin = origin.overruling() if origin and agreed else origin
    at_stake = lost(on_disk(path), table_of(case))
    for table in session.calibrations_given_up:
        at_stake = lost(at_stake, table)
    if at_stake and not await agrees(desk, replacing_question(at_stake, path.name)):
        raise Cancelled
    file, kept = save_case(case, path, origin)
    session.open_case(case, file)
    if kept:
        await announce(desk, kept)
