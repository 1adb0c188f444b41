"""The opening screen, and what lies under the windows: the case's answer, or how to get one."""

from ciclone_tui import __version__
from ciclone_tui.base.messages import say
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.tui.canvas import Canvas, Remembered
from ciclone_tui.tui.rater import Rater
from ciclone_tui.tui.session import Session
from ciclone_tui.tui.windows import legend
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


class Home:
    def __init__(self, session: Session, rater: Rater) -> None:
        self._session, self._rater, self._answer = session, rater, Remembered()

    def paint(self, space: Canvas) -> None:
        if not (case := self._session.case):
            block = space.part((space.columns - WIDTH) // 2, (space.rows - legend.ROWS) // 2)
            legend.paint_drawing(block.part(1, 0))
            block.put(legend.COLUMNS + 5, 2, say("home.empty"), "title")
            _paint_tips(block.part(legend.COLUMNS + 5, 4), "start")
            return
        from ciclone_tui.tui.windows.answer import paint_answer

        now = self._rater.snapshot(case)
        self._answer.paint(space.part(0, 0, rows=space.rows - 1), paint_answer, case, now)
        tips = "next" if "geometry" in case else "next_duty"
        tips = tips if case.get("equipment", "cyclone") == "cyclone" else "next_other"
        x = 2
        for line in say(f"home.{tips}").splitlines():
            keys, _, effect = line.partition(": ")
            x = space.spans(x, space.rows - 1, [(keys, "key"), (f" {effect}   ", "dim")])
