"""Asks which run of the databank, and under what name to save one."""

import asyncio
from pathlib import Path

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import printable
from ciclone_tui.files.databank import Databank
from ciclone_tui.files.stored import Stored
from ciclone_tui.reports.databank.run_list import run_header, run_hint, run_line, source_name
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.studies.study import Run
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.prompts import agrees, may_replace, show_error
from ciclone_tui.tui.windows.dialogs import Prompt
from ciclone_tui.tui.windows.picker import Item, Picker

# The list opens with this many entries read; the rest are read behind it, this many at a time.
_BATCH = 60


def _describe(databank: Databank, entries: list[tuple[Item[str], Path]], columns: int) -> None:
    for item, path in entries:
        try:
            document = databank.read(path).document
        except InputError as error:
            item.text, item.hint = f"{item.value}  ! {say('databank.unreadable')}", error.reason
        else:
            run = Run(item.value, document, databank.is_shipped(path))
            item.text, item.hint = run_line(run, columns), run_hint(run)
            item.group = printable(source_name(run.document["source"]["reference"]))


def run_picker(desk: Desk, title: str, ticked: list[str] | None = None) -> Picker[str]:
    databank, loaded = desk.session.databank, desk.session.run
    entries = [(Item(name, name), path) for name, path in databank.paths().items()]
    # The list opens on the runs of 1994, with the user's own above and the later compilation below.
    shipped = [item.value for item, path in entries if databank.is_shipped(path)]
    places = {name: 1 + name.startswith("compiled-") for name in shipped}
    entries.sort(key=lambda entry: places.get(entry[0].value, 0))
    columns = WIDTH if ticked is None else WIDTH - len("[x] ")
    _describe(databank, entries[:_BATCH], columns)
    picker = Picker(
        title,
        [item for item, _ in entries],
        header=run_header(columns),
        note=say("databank.note"),
        filtered=True,
        ticked=ticked,
        at=loaded.path.stem if loaded else min(places, key=places.__getitem__, default=None),
    )

    async def read_the_rest() -> None:
        for start in range(_BATCH, len(entries), _BATCH):
            await asyncio.to_thread(_describe, databank, entries[start : start + _BATCH], columns)
            if picker not in desk.windows:
                return
            picker.refilter()
            desk.app.repaint()

    desk.app.run_worker(read_the_rest(), group="databank", exclusive=True)
    return picker


async def save_run(desk: Desk, run: Document, origin: Stored | None, offered: str = "") -> bool:
    databank = desk.session.databank
    name: str | None = origin.path.stem if origin else offered
    shipped = bool(origin and databank.is_shipped(origin.path))
    text = say("dialog.run_copy" if shipped else "dialog.run_name", folder=databank.folder)
    while name := await desk.show(Prompt(say("dialog.save_run"), text, name or "")):
        try:
            path = databank.path_for(name)
            taken = databank.paths().get(path.stem)
            hides = taken and databank.is_shipped(taken) and not (origin and origin.path == taken)
            if hides and not await agrees(desk, say("dialog.hides_run", name=path.stem)):
                continue
            if await may_replace(desk, path, origin):
                desk.session.run = databank.save(name, run, origin and origin.overruling())
                desk.news = say("news.saved", file=path)
                return True
        except CicloneError as error:
            await show_error(desk, error)
    return False
