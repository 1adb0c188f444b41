"""The opening screen, and what lies under the windows: the loaded case, or how to get one."""

from ciclone_tui import __version__
from ciclone_tui.base.messages import language, say
from ciclone_tui.reports.sections import drawing
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.session import Session
from ciclone_tui.tui.windows.legend import paint_drawing
from ciclone_tui.tui.windows.viewers import fitted, line_roles
from ciclone_tui.tui.windows.window import Key, Window

_NAME = """\
 ██████  ██   ██████  ██        ██████   ███   ██  ███████
██       ██  ██       ██       ██    ██  ████  ██  ██     
██       ██  ██       ██       ██    ██  ██ ██ ██  █████  
██       ██  ██       ██       ██    ██  ██  ████  ██     
 ██████  ██   ██████  ███████   ██████   ██   ███  ███████"""  # noqa: W291


class Splash(Window[None]):
    def paint(self, canvas: Canvas) -> None:
        canvas.frame("frame", double=True)
        top = (canvas.rows - 17) // 2
        for y, line in enumerate(_NAME.splitlines(), start=top):
            canvas.centre(y, line, "heading")
        canvas.centre(top + 7, say("splash.purpose"), "title")
        canvas.centre(top + 8, f"CICLONE {__version__}", "text")
        for y, line in enumerate(say("splash.credit").splitlines(), start=top + 11):
            canvas.centre(y, line, "dim")
        canvas.centre(top + 16, say("splash.press"), "key")

    def press(self, key: Key) -> bool:
        self.close(None)
        return True


def _paint_tips(canvas: Canvas, topic: str) -> None:
    """Each line of the message is keys, a colon, and what they do."""
    tips = [line.partition(": ") for line in say(f"home.{topic}").splitlines()]
    column = max(len(keys) for keys, _, _ in tips) + 2
    for y, (keys, _, effect) in enumerate(tips):
        canvas.put(0, y, keys, "key")
        canvas.put(column, y, effect)


def _summary(session: Session) -> list[str]:
    from ciclone_tui.reports.sections.case_overview import case_summary

    if session.case and session.summary[0] != (session.case, language()):
        session.summary = (session.case, language()), case_summary(session.case)
    return session.summary[1]


def paint_home(space: Canvas, session: Session) -> None:
    if not session.case:
        block = space.part((space.columns - WIDTH) // 2, (space.rows - drawing.ROWS) // 2)
        paint_drawing(block.part(1, 0))
        block.put(drawing.COLUMNS + 5, 2, say("home.empty"), "title")
        _paint_tips(block.part(drawing.COLUMNS + 5, 4), "start")
        return
    is_cyclone = session.case.get("equipment", "cyclone") == "cyclone"
    beside = drawing.COLUMNS + 4 if is_cyclone and space.columns >= WIDTH + 32 else 0
    block = space.part((space.columns - WIDTH - beside) // 2, 1)
    lines = fitted(_summary(session), block.rows - 2, say("home.more"))
    for y, (line, role) in enumerate(zip(lines, line_roles(lines), strict=True)):
        block.put(0, y, line, role if y else "title")
    if beside:
        paint_drawing(block.part(WIDTH + 4, 1))
    x = 0
    tips = "next" if "geometry" in session.case else "next_duty"
    for line in say(f"home.{tips if is_cyclone else 'next_other'}").splitlines():
        keys, _, effect = line.partition(": ")
        x = block.spans(x, block.rows - 1, [(keys, "key"), (f" {effect}   ", "dim")])
