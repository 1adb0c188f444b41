"""The Textual app: feeds keys to the desk, and sends the terminal only the cells that changed."""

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
from textual.geometry import Offset
from textual.strip import Strip
from textual.widget import Widget

from ciclone_tui.tui.canvas import Canvas, Cell
from ciclone_tui.tui.changes import changed_cells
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

    def _send(self, changes: str, cursor: tuple[int, int] | None) -> None:
        """The terminal's own cursor stands where one types, as screen readers expect."""
        # Textual moves it there after an update of its own.
        before, self.app.cursor_position = self.app.cursor_position, Offset(*cursor or (0, 0))
        if cursor and (changes or cursor != before):
            changes += Control.move_to(*cursor).segment.text
        if self._cursor_shown != bool(cursor):
            self._cursor_shown = bool(cursor)
            changes += Control.show_cursor(bool(cursor)).segment.text
        if changes and self.app._driver and not self.app.is_headless:
            self.app._driver.write(changes)
            self.app._driver.flush()

    def redraw(self) -> None:
        """Sends everything again."""
        self.grid, self._cursor_shown = [], None
        self.repaint()

    def repaint(self) -> None:
        columns, rows = self.size
        canvas = Canvas.blank(columns, rows, self.desk.session.charset)
        self.desk.paint(canvas)
        cursor = canvas.take_cursor()
        old, self.grid, changes = self.grid, canvas.grid, ""
        if self.look != self.desk.session.look or list(map(len, old)) != [columns] * rows:
            self.look = self.desk.session.look
            self.refresh()
        else:
            # Textual would send each row from its first column, and only at its next frame.
            changes = changed_cells(old, self.grid, self.look, self.app.console.color_system)
            self._styles_cache.clear()
        self._send(changes, cursor)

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
