"""Printing: a preview, then the spooler or a file."""

from collections.abc import Sequence

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import Charset
from ciclone_tui.files import disk
from ciclone_tui.files.printer import spool
from ciclone_tui.reports.layout import WIDTH
from ciclone_tui.reports.report import on_paper
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.asking import save_as, tell
from ciclone_tui.tui.windows.viewers import ReportViewer


def paper_charset(desk: Desk) -> Charset:
    plain = desk.session.preference("print_ascii") or desk.session.charset == "ascii"
    return "ascii" if plain else "unicode"


async def print_report(desk: Desk, lines: Sequence[str], stem: str) -> None:
    text = on_paper(list(lines), paper_charset(desk), desk.session.preference("page_lines"))
    shown = text.replace("\f", "░" * WIDTH + "\n").splitlines()
    preview = ReportViewer(say("dialog.preview"), shown, {"enter": "send", "to_file": "to_file"})
    choice = await desk.show(preview)
    if choice == "send":
        try:
            await desk.work(lambda _: spool(text, desk.session.preference("printer")))
            desk.news = say("print.sent")
        except CicloneError as error:
            choice = await tell(desk, error, ("to_file", "cancel"))
    if choice == "to_file":
        title = say("dialog.save_report")
        await save_as(
            desk, title, f"{stem}.txt", lambda to: disk.write_atomically(to, text.encode())
        )


async def view_report(desk: Desk, title: str, lines: Sequence[str], stem: str) -> None:
    viewer = ReportViewer(title, lines, {"print": "print"})
    while await desk.show(viewer):
        await print_report(desk, lines, stem)
