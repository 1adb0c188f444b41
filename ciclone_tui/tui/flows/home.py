"""The home screen's own keys: the case's inputs, E se, and the help."""

from ciclone_tui.base.messages import say
from ciclone_tui.reports.sections.case_overview import case_overview
from ciclone_tui.reports.toolkit.blocks import Block
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows import calibration, cases
from ciclone_tui.tui.snapshot import snapshot_of
from ciclone_tui.tui.windows.help import KeysHelp
from ciclone_tui.tui.windows.viewers import ReportViewer
from ciclone_tui.tui.windows.what_if import WhatIf


async def inputs(desk: Desk) -> None:
    session = desk.session
    case = await cases.needed_case(desk)
    now = desk.rater.snapshot(case) or await desk.work(
        lambda progress: snapshot_of(case, session.case_file, session.databank, progress)
    )
    lines: list[Block] = [*case_overview(case), "", *(item.block for item in now.warnings)]
    await desk.show(ReportViewer(say("home.inputs"), lines, {"inputs": "answer"}))


async def keys(desk: Desk) -> None:
    await desk.show(KeysHelp())


async def what_if(desk: Desk) -> None:
    case = await cases.needed_case(desk)
    window = WhatIf(case)
    while (changed := await desk.show(window)) and changed != case:
        if settled := await calibration.confirmed_edit(desk, case, changed):
            desk.session.change_case(settled)
            desk.news = say("news.not_saved")
            return
