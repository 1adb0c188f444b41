"""What is always on screen: the menu bar, the status area and the hint line."""

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten, width
from ciclone_tui.reports.toolkit.layout import wrapped
from ciclone_tui.tui.canvas import Canvas, with_hot_letter
from ciclone_tui.tui.commands import MENUS
from ciclone_tui.tui.session import Session

# A few rows fewer than 24 still work, as under tmux's own status line.
LEAST_COLUMNS, LEAST_ROWS = 80, 22


def fits(canvas: Canvas) -> bool:
    return canvas.columns >= LEAST_COLUMNS and canvas.rows >= LEAST_ROWS


def paint_too_small(canvas: Canvas) -> None:
    words = say("screen.too_small", columns=canvas.columns, rows=canvas.rows)
    canvas.put_lines(0, 0, wrapped(words, columns=canvas.columns), "warning")


def menu_column(index: int) -> int:
    # Each label loses its & and gains a blank on either side.
    return sum(len(menu.label) + 1 for menu in MENUS[:index])


def paint_bar(canvas: Canvas, chosen: int | None) -> None:
    canvas.part(0, 0, rows=1).fill("panel")
    for index, menu in enumerate(MENUS):
        roles = ("chosen", "chosen_key") if index == chosen else ("panel", "panel_key")
        canvas.spans(menu_column(index), 0, with_hot_letter(f" {menu.label} ", *roles))
    words = f" {say('keys.help')} "
    canvas.spans(canvas.columns - len(words) - 2, 0, [("F1", "panel_key"), (words, "panel")])


def _status_fields(session: Session, columns: int) -> list[tuple[str, str]]:
    """Labels and names. To fit, the first label gives way, then the longest name."""
    names = session.file_names()
    whole = [shorten(name, columns) for name in names.values()]
    labels, shown = [f" {say(f'status.{kind}')}: " for kind in names], list(whole)

    def too_wide() -> bool:
        return width("".join(labels + shown)) + len(labels) - 1 > columns

    if too_wide():
        labels[0] = f" {say('status.run_short')}: "
    while too_wide():
        longest = max(range(len(shown)), key=lambda n: width(shown[n]))
        shown[longest] = shorten(whole[longest], width(shown[longest]) - 1)
    return list(zip(labels, shown, strict=True))


def paint_status(canvas: Canvas, session: Session) -> None:
    row = canvas.part(0, canvas.rows - 2, rows=1)
    row.fill("status")
    x = 0
    for label, name in _status_fields(session, canvas.columns):
        x = row.spans(x, 0, [(label, "status"), (name, "status_name")]) + 1


def paint_hint(canvas: Canvas, hint: str) -> None:
    row = canvas.part(0, canvas.rows - 1)
    row.fill("panel")
    row.put(1, 0, shorten(hint, canvas.columns - 2), "panel")
