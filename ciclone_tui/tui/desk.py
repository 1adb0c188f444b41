"""The stack of windows, and the one flow (a menu item at work) that is showing them.

Keys wait in a queue while a flow is between two windows, so that what is typed ahead on a slow
link reaches the window that it was meant for.
"""

import asyncio
import threading
from collections import deque
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, Protocol, TypeVar

from ciclone_tui.base.errors import Cancelled, CicloneError
from ciclone_tui.base.messages import say
from ciclone_tui.files.lookup import name_of
from ciclone_tui.studies.study import Progress
from ciclone_tui.tui import chrome
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.commands import HOME_KEYS, HOTKEYS, MENUS, Command, menu_with_letter
from ciclone_tui.tui.keyboard import ESCAPE, MAYBE_ESCAPE, NOT_ESCAPE
from ciclone_tui.tui.rater import Rater
from ciclone_tui.tui.session import Session
from ciclone_tui.tui.windows.dialogs import Message, Working
from ciclone_tui.tui.windows.home import Home, Splash
from ciclone_tui.tui.windows.menu import DropDown
from ciclone_tui.tui.windows.window import Key, Window

Answer = TypeVar("Answer")

# Work that ends sooner shows no progress window.
_PATIENCE_S = 0.25
FIRST_FLOW = "start:start"


class GaveUp(Exception):
    """The user left a window whose answer the flow cannot do without. Unless a window that led
    there is to come back, the flow just ends."""


def flow_named(name: str) -> Callable[..., Awaitable[object]]:
    """`module:function` in `flows/`, imported only now so that the first frame comes sooner."""
    module, _, function = name.partition(":")
    home = import_module(f"{__package__}.flows.{module}")
    flow: Callable[..., Awaitable[object]] = getattr(home, function)
    return flow


class Host(Protocol):
    """What the desk needs of the Textual app."""

    def repaint(self) -> None: ...
    def exit(self) -> None: ...
    def run_worker(self, work: Any, *, group: str = ..., exclusive: bool) -> object: ...


class Desk:
    def __init__(self, session: Session, app: Host, splash: bool) -> None:
        self.session, self.app = session, app
        self.rater = Rater(
            session, partial(app.run_worker, group="rater", exclusive=False), self._rated
        )
        self._home = Home(session, self.rater)
        self.windows: list[Window[Any]] = []
        self._behind: list[Window[Any]] = []
        self.menu = 0
        # Shown in the hint line until the next key.
        self.news = ""
        # A form has stepped aside for other windows; a menu would drop what it holds.
        self.form_waiting = False
        self._keys: deque[Key] = deque()
        self._busy = True
        self._fits = True
        self._flow: object = None
        self._cancel: threading.Event | None = None
        # What was done about an ESC that may yet prove to be the start of another key.
        self._seems_closed: Window[Any] | None = None
        self._escape_held = False
        self._asked: Literal["early", "for_good"] | None = None
        self._splash = Splash() if splash else None

    @property
    def idle(self) -> bool:
        return not self._busy

    def _rated(self) -> None:
        """Between two windows of a flow the screen stays as it is."""
        if self.idle:
            self.app.repaint()

    def begin(self, file: Path | None) -> None:
        """Called after the first frame, which must not wait for NumPy or plotext."""

        async def start() -> None:
            first_flow = await asyncio.to_thread(flow_named, FIRST_FLOW)
            threading.Thread(target=import_module, args=["plotext"]).start()
            if self._splash:
                await self.show(self._splash)
                self._splash = None
            await first_flow(self, file)

        self.run(start)

    def stop(self) -> None:
        if self._cancel:
            self._cancel.set()
        self.session.release_drafts()

    def run(self, flow: Callable[[], Awaitable[object]]) -> None:
        """Starts a flow, in place of any other."""

        async def guarded() -> None:
            try:
                await flow()
            except CicloneError as error:
                await self.show(self.problem(error))
            except Cancelled:
                self.news = say("news.cancelled")
            except GaveUp:
                pass
            if self._flow is guarded:
                self._behind = []
                self._resume()

        self.windows, self._behind = [], []
        self._busy, self._flow = True, guarded
        self.app.run_worker(guarded(), exclusive=True)

    def command(self, command: Command) -> None:
        flow = flow_named(command.flow)
        self.run(lambda: flow(self, *command.arguments))

    def open(self, window: Window[Answer], then: Callable[[Answer | None], object]) -> None:
        """Puts a window on top; `then` gets its answer, or None for Esc."""

        def closed(answer: Answer | None) -> None:
            self.windows.remove(window)
            then(answer)

        window.desk, window.close = self, closed
        self.windows.append(window)

    def problem(self, error: CicloneError, buttons: Sequence[str] = ("ok",)) -> Message:
        # A field may be one of a run or of a design that is in no file.
        if self.session.case_file and not error.field:
            error.about_case_in(name_of(self.session.case_file))
        return Message(say("dialog.problem"), str(error.seen_from(self.session.folder)), buttons)

    async def show(self, window: Window[Answer]) -> Answer | None:
        answered: asyncio.Future[Answer | None] = asyncio.get_running_loop().create_future()

        def then(answer: Answer | None) -> None:
            self._busy = True
            if window.lingers:
                self._behind = [window] if answer is not None or window.paused else []
            answered.set_result(answer)

        if window.lingers:
            self._behind, window.paused = [], False
        self.open(window, then)
        self._resume()
        return await answered

    async def ask(self, window: Window[Answer]) -> Answer:
        """`show`, with GaveUp for Esc."""
        if (answer := await self.show(window)) is None:
            raise GaveUp
        return answer

    async def work(self, task: Callable[[Progress], Answer]) -> Answer:
        """Runs `task` off this thread, showing its progress. Esc raises Cancelled."""
        window, cancel = Working(), threading.Event()

        def progress(share: float) -> None:
            window.share = share
            if cancel.is_set():
                raise Cancelled

        running = asyncio.ensure_future(asyncio.to_thread(task, progress))
        # A cancelled task is left to end by itself; nobody will read its error.
        running.add_done_callback(lambda done: done.cancelled() or done.exception())
        while not (await asyncio.wait([running], timeout=_PATIENCE_S))[0]:
            if window not in self.windows:
                self.open(window, lambda _: None)
                self._cancel = cancel
                # An Esc pressed before the window came was meant for this work too.
                if ESCAPE in self._keys:
                    self._deliver(ESCAPE)
            if cancel.is_set():
                break
            self.app.repaint()
        self._cancel = None
        if window in self.windows:
            window.close(None)
        if cancel.is_set():
            raise Cancelled
        return running.result()

    def feed(self, key: Key) -> None:
        asked, self._asked = self._asked, None
        seemed_closed, self._seems_closed = self._seems_closed, None
        held, self._escape_held = self._escape_held, False
        if held and key != NOT_ESCAPE:
            self._deliver(ESCAPE)
            seemed_closed = None
        if key == ESCAPE and seemed_closed and seemed_closed.closes_late:
            self._seems_closed, self._escape_held = seemed_closed, True
        elif key == MAYBE_ESCAPE:
            self._show_escape()
        elif key == ESCAPE and asked == "early":
            self._asked = "for_good"
        elif key != NOT_ESCAPE:
            self._deliver(key)
        elif asked:
            # Esc withdraws the question that it opened.
            self._deliver(ESCAPE)
        elif seemed_closed:
            self.app.repaint()

    def _show_escape(self) -> None:
        """Answers a likely Esc at once, but only in ways that can be taken back."""
        top = self.windows[-1] if self.windows else None
        if self.idle and self._fits and (not top or top.asks_on_escape):
            self._deliver(ESCAPE)
            self._asked = "early"
        elif top:
            self._seems_closed = top
            self.app.repaint()

    def _deliver(self, key: Key) -> None:
        if self._cancel and key.name in ("escape", "ctrl+c"):
            self._keys.clear()
            self._cancel.set()
        elif self._fits:
            self._keys.append(key)
            if not self._busy:
                self._resume()

    def _resume(self) -> None:
        self._busy = False
        while self._keys and not self._busy:
            self.news = ""
            try:
                self._press(self._keys.popleft())
            except CicloneError as error:
                self.open(self.problem(error), lambda _: None)
        if not self._busy:
            self.app.repaint()

    def _close_menus(self) -> None:
        while self.windows and isinstance(self.windows[-1], DropDown):
            self.windows.pop()

    def open_menu(self, index: int) -> None:
        self._close_menus()
        self.menu = index % len(MENUS)
        place = (chrome.menu_column(self.menu), 0)
        self.open(DropDown(MENUS[self.menu].items, place), lambda _: None)

    def _press(self, key: Key) -> None:
        top = self.windows[-1] if self.windows else None
        if key.name in ("ctrl+c", "ctrl+q"):
            key = ESCAPE
        if key.name == "f1" or (key.text == "?" and not (top and top.takes_text)):
            from ciclone_tui.tui.windows.help import KeysHelp

            if not isinstance(top, KeysHelp | Splash):
                self.open(KeysHelp(), lambda _: None)
                return
            key = ESCAPE
        if top and top.press(key):
            return
        if top and key.name == "escape":
            top.close(None)
        elif not self.form_waiting and not any(window.modal for window in self.windows):
            self._press_at_bar(key, covered=bool(top))

    def _press_at_bar(self, key: Key, *, covered: bool) -> None:
        letter = key.letter or key.name.removeprefix("alt+").removeprefix("shift+")
        if (index := menu_with_letter(letter)) is not None:
            self.open_menu(index)
        elif (command := HOTKEYS.get(key.letter or key.name)) or (
            not covered and (command := HOME_KEYS.get(key.letter or key.text))
        ):
            self.command(command)
        elif key.text == "/":
            from ciclone_tui.tui.windows.finder import finder

            self._close_menus()
            self.open(finder(), lambda chosen: self.command(chosen[0]) if chosen else None)
        elif key.name == "f10" or (not covered and key.name in ("enter", "down", "space")):
            self.open_menu(self.menu)
        elif not covered and key.name in ("left", "right", "tab", "shift+tab"):
            self.menu = (self.menu + (1 if key.name in ("right", "tab") else -1)) % len(MENUS)

    def paint(self, canvas: Canvas) -> None:
        self.rater.clear_requests()
        self._fits = chrome.fits(canvas)
        if not self._fits:
            chrome.paint_too_small(canvas)
            return
        if self._splash and self._splash is not self._seems_closed:
            self._splash.paint(canvas)
            return
        space = canvas.part(0, 1, rows=canvas.rows - 3)
        shown = [window for window in self.windows if window is not self._seems_closed]
        stack = [*self._behind, *shown]
        top = shown[-1] if shown else None
        covering = [n for n, window in enumerate(stack) if window.size(space) is None]
        if not covering:
            self._home.paint(space)
        for window in stack[max(covering, default=0) :]:
            if isinstance(window, DropDown) and not window.nested:
                # Moving along the bar uncovers what is behind; in one colour that is cheap.
                space.fade()
            window.paint_framed(space, on_top=window is top)
            if window is not top:
                space.take_cursor()
        chrome.paint_bar(canvas, self.menu if not top or isinstance(top, DropDown) else None)
        chrome.paint_status(canvas, self.session)
        hint = top.hint_in(canvas.columns - 2) if top else MENUS[self.menu].hint
        chrome.paint_hint(canvas, self.news or hint)
