"""The Textual app: feeds keys to the desk, and sends the terminal only the rows that changed."""

import asyncio
import os
import signal
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from rich.control import Control
from rich.segment import Segment
from textual import events
from textual.app import App, ComposeResult
from textual.geometry import Offset, Region
from textual.strip import Strip
from textual.widget import Widget

from ciclone_tui.tui.canvas import Canvas, Cell
from ciclone_tui.tui.desk import Desk
from ciclone_tui.tui.drivers import Continued, Pressed, driver_class
from ciclone_tui.tui.palette import Look, style_of
from ciclone_tui.tui.session import Session
from ciclone_tui.tui.windows.window import Key


class DeskView(Widget):
    DEFAULT_CSS = "DeskView { width: 100%; height: 100%; }"

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        self.grid: list[list[Cell]] = []
        self.look: Look = desk.session.look
        self._cursor_shown: bool | None = False

    def _place_cursor(self, canvas: Canvas) -> None:
        """The terminal's own cursor stands where one types, as screen readers expect."""
        if self.app.is_headless or not self.app._driver:
            return
        place = canvas.take_cursor()
        # Textual moves it there after each update.
        self.app.cursor_position = Offset(*place or (0, 0))
        if place:
            self.app._driver.write(Control.move_to(*place).segment.text)
        if self._cursor_shown != bool(place):
            self._cursor_shown = bool(place)
            self.app._driver.write(Control.show_cursor(bool(place)).segment.text)

    def redraw(self) -> None:
        """Sends everything again."""
        self.grid, self._cursor_shown = [], None
        self.repaint()

    def repaint(self) -> None:
        columns, rows = self.size
        canvas = Canvas.blank(columns, rows, self.desk.session.charset)
        self.desk.paint(canvas)
        self._place_cursor(canvas)
        old, self.grid = self.grid, canvas.grid
        if self.look != self.desk.session.look or list(map(len, old)) != [columns] * rows:
            self.look = self.desk.session.look
            self.refresh()
            return
        for y, (before, after) in enumerate(zip(old, self.grid, strict=True)):
            if before != after:
                # Textual sends a row from its first column, wherever the change begins.
                end = next(x for x in range(columns, 0, -1) if before[x - 1] != after[x - 1])
                self.refresh(Region(0, y, end, 1))

    def on_resize(self) -> None:
        self.repaint()

    def render_line(self, y: int) -> Strip:
        if len(self.grid) != self.size.height:
            self.repaint()
        return Strip(
            Segment("".join(glyph for glyph, _ in cells), style_of(role, self.look))
            for role, cells in groupby(self.grid[y], key=itemgetter(1))
        )


class CicloneApp(App[None]):
    ENABLE_COMMAND_PALETTE = False

    def __init__(self, session: Session, file: Path | None = None, splash: bool = False) -> None:
        super().__init__(driver_class(), ansi_color=True)
        self.desk = Desk(session, self, splash)
        self.view = DeskView(self.desk)
        self._file = file

    def compose(self) -> ComposeResult:
        yield self.view

    def on_mount(self) -> None:
        if not self.is_headless and os.name != "nt":
            # A dropped link ends the process without any of Textual's own clean-up.
            for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGINT):
                asyncio.get_running_loop().add_signal_handler(number, self._stop_at_once, number)
        self.call_after_refresh(self.desk.begin, self._file)

    def _stop_at_once(self, number: int) -> None:
        self.desk.session.release_drafts()
        if number == signal.SIGHUP:
            os._exit(128 + number)
        self.exit(return_code=128 + number)

    def on_unmount(self) -> None:
        self.desk.stop()

    def repaint(self) -> None:
        self.view.repaint()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, Pressed):
            self.desk.feed(event.key)
        elif isinstance(event, Continued):
            self.view.redraw()
        # Textual's own events come from its test pilot.
        elif isinstance(event, events.Key):
            typed = event.is_printable and not event.key.startswith("alt+")
            self.desk.feed(Key(event.key, event.character or "" if typed else ""))
        elif isinstance(event, events.Paste):
            self.desk.feed(Key("paste", event.text))
        else:
            await super().on_event(event)
