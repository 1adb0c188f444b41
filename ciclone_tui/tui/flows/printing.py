"""Printing, by a preview and then the spooler or a file; and exporting as PDF or pictures."""

from pathlib import Path

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.messages import say
from ciclone_tui.files import disk
from ciclone_tui.files.printer import paper_charset, spool
from ciclone_tui.reports.export.writers import content_for, endings_for
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.reports.toolkit.layout import WIDTH, on_paper
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.flows.prompts import save_as, show_error
from ciclone_tui.tui.windows.viewers import ReportViewer

LENGTHS = ("details", "brief")


def _as_printed(desk: Desk, handout: Handout) -> Handout:
    session = desk.session
    charset = paper_charset(session.preferences, session.charset)
    return handout._replace(charset=charset, page_lines=session.preference("page_lines"))


async def save_handout(desk: Desk, title: str, handout: Handout, offered: str) -> None:
    """The ending that the user types chooses the kind of file."""

    async def write(path: Path) -> None:
        disk.write_atomically(path, await desk.work(lambda _: content_for(path, handout)))

    await save_as(desk, title, offered, write, endings=endings_for(handout))


async def export_report(desk: Desk, handout: Handout, stem: str) -> None:
    """Offers a PDF; or, where there are plates, the file for the cutter."""
    ending = ".dxf" if handout.cutting else ".pdf"
    await save_handout(desk, say("keys.export"), _as_printed(desk, handout), stem + ending)


async def save_figures(desk: Desk, handout: Handout, stem: str) -> None:
    alone = handout._replace(report=(), rows=None)
    await save_handout(desk, say("dialog.save_figure"), alone, f"{stem}.png")


def length_key(handout: Handout) -> dict[str, str]:
    """The action that goes between a report's two lengths, if it has two."""
    if not handout.other_report:
        return {}
    return {"details": "brief" if handout.full else "details"}


def _on_paper(handout: Handout) -> str:
    return on_paper(handout.report, handout.charset, handout.page_lines)


def _preview(handout: Handout) -> ReportViewer:
    shown = _on_paper(handout).replace("\f", "░" * WIDTH + "\n").splitlines()
    actions = {"enter": "send", "to_file": "to_file"} | length_key(handout)
    return ReportViewer(say("dialog.preview"), shown, actions)


async def print_report(desk: Desk, handout: Handout, stem: str) -> None:
    handout = _as_printed(desk, handout)
    while (choice := await desk.show(_preview(handout))) in LENGTHS:
        handout = handout.switched()
    text = _on_paper(handout)
    if choice == "send":
        try:
            await desk.work(lambda _: spool(text, desk.session.preference("printer")))
            desk.news = say("print.sent")
        except CicloneError as error:
            choice = await show_error(desk, error, ("to_file", "cancel"))
    if choice == "to_file":
        await save_handout(desk, say("dialog.save_report"), handout, f"{stem}.txt")


async def view_report(desk: Desk, title: str, handout: Handout, stem: str) -> None:
    def viewer_of(shown: Handout) -> ReportViewer:
        actions = length_key(shown) | {"print": "print", "export": "export"}
        return ReportViewer(title, shown.report, actions)

    viewer = viewer_of(handout)
    while choice := await desk.show(viewer):
        if choice in LENGTHS:
            viewer = viewer_of(handout := handout.switched())
        else:
            await (print_report if choice == "print" else export_report)(desk, handout, stem)
