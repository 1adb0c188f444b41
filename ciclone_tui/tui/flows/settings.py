"""Arquivo > Preferências."""

import os

from ciclone_tui.base.chosen_units import choose_units
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import language, say, set_language
from ciclone_tui.case.equipment import Findings
from ciclone_tui.files import preferences
from ciclone_tui.files.preferences import PREFERENCES, typed_path
from ciclone_tui.files.terminal import terminal_charset
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.prompts import show_error
from ciclone_tui.tui.windows.form import Form


def _examine(document: Values) -> Findings:
    folder = document.get(PREFERENCES.name, {}).get("work_folder")
    if folder and not os.path.isdir(typed_path(folder)):  # noqa: PTH112
        raise InputError("not_a_folder", field="work_folder")
    return Findings({}, [])


async def edit_preferences(desk: Desk) -> None:
    session = desk.session
    before = session.preferences | {"language": language()}
    form = Form(say("section.preferences"), [PREFERENCES], {PREFERENCES.name: before}, _examine)
    if (document := await desk.show(form)) is None:
        return
    saved, after = session.preferences, document.get(PREFERENCES.name, {})
    session.preferences = after
    # What a flag set for this run stays, unless it was changed here.
    changed = {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}
    set_language(session.preference("language"))
    choose_units(after, typing=True)
    if "charset" in changed:
        chosen = session.preference("charset")
        session.charset = terminal_charset() if chosen == "auto" else chosen
    if "work_folder" in changed:
        session.folder = session.work_folder()
    if "databank_folder" in changed:
        session.databank.folder = preferences.databank_folder(after)
    try:
        preferences.save(after, saved)
        desk.news = say("news.preferences_saved")
    except CicloneError as error:
        await show_error(desk, error)
