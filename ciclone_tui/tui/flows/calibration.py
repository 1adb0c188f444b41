"""Every change of a calibration passes through here, and is asked with No as the default."""

from pathlib import Path

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import Cancelled, InputError
from ciclone_tui.base.messages import say
from ciclone_tui.files.shift.calibrations import (
    calibration_of,
    calibration_on_disk,
    log_replaced,
    lost_by_saving,
    measurements_in,
    replaced_values,
    save_case,
    values_to_log,
)
from ciclone_tui.files.shift.logbook import Written
from ciclone_tui.reports.plant.shift_log import replacing_question
from ciclone_tui.studies.registry import checked_case
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.prompts import agrees, show_error, stem_of
from ciclone_tui.tui.windows.dialogs import Message


async def announce(desk: Desk, written: Written) -> None:
    """A path does not fit the hint line, so a log that went elsewhere gets a window, once."""
    desk.news = say("log.written", number=written.number, file=written.path.name)
    if written.elsewhere and written.path not in desk.session.logs_named:
        desk.session.logs_named.add(written.path)
        await desk.show(Message(say("log.title"), str(written)))


async def may_change(desk: Desk, before: Document, after: Document) -> bool:
    """Whether the case may go from `before` to `after`: it loses nothing, or the user says so."""
    session, old = desk.session, calibration_of(before)
    if not (at_stake := replaced_values(old, calibration_of(after))):
        return True
    if not await agrees(desk, replacing_question(at_stake)):
        return False
    session.calibrations_given_up.append(old)
    # What is on disk is logged when its file is replaced. This one would never get there.
    if before == session.case and session.case_unsaved:
        path = session.case_file.path if session.case_file else None
        if not path or replaced_values(old, calibration_on_disk(path)):
            await announce(
                desk,
                log_replaced(
                    values_to_log(old, calibration_of(after)),
                    path or session.folder / f"{stem_of(desk)}.dad",
                ),
            )
    return True


async def confirmed_edit(desk: Desk, before: Document, after: Document) -> Document | None:
    """The edited case, once the user has said what a new loading, dust or gas means for its
    measurements, and has agreed to what it loses. None to go on editing."""
    if not await may_change(desk, before, after):
        return None
    if "measurements" not in after:
        return after
    from ciclone_tui.studies.corrections import CORRECTIONS

    buttons = ("corrects", "new_condition", "cancel")
    try:
        for flag, correction in CORRECTIONS.items():
            if not correction.may_be(before, after):
                continue
            answer = await desk.show(Message(say("study.calibrate"), say(f"why.{flag}"), buttons))
            if answer == "corrects":
                after = correction.made(after)
                desk.session.calibrations_given_up.append(measurements_in(calibration_of(before)))
            elif answer != "new_condition":
                return None
        return checked_case(after)
    except InputError as error:
        await show_error(desk, InputError("loading_under_measured", reason=error.reason))
        return None


async def write_case(desk: Desk, case: Document, path: Path, *, agreed: bool = False) -> None:
    """Raises Cancelled if the file holds a calibration that the user will not give up.

    `agreed` says that the user has just consented to replace what the file holds.
    """
    session, origin = desk.session, desk.session.case_origin
    origin = origin.overruling() if origin and agreed else origin
    at_stake = lost_by_saving(case, path)
    for table in session.calibrations_given_up:
        at_stake = replaced_values(at_stake, table)
    if at_stake and not await agrees(desk, replacing_question(at_stake, path.name)):
        raise Cancelled
    file, kept = save_case(case, path, origin, session.healthy_signature)
    session.open_case(case, file)
    if kept:
        await announce(desk, kept)
