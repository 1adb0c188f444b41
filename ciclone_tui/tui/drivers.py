"""Textual's terminal drivers, with our keyboard. They use its private names, so it is pinned."""

import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import suppress

from textual import events
from textual.driver import Driver

from ciclone_tui.tui.keyboard import Decoder, Keyboard
from ciclone_tui.tui.windows.window import Key

# Textual asks for the Kitty key protocol, focus reports and two mode reports. We read none of
# them, and old terminals print the requests as text.
_UNWANTED = re.compile(r"\x1b\[(?:[<>]\d*u|\?1004h|\?\d+\$p)")
# Rich ends each colour with one sequence and starts the next with another, perhaps after a move
# to the next row. Joining the two saves a tenth of the bytes on a slow link.
_RESET_THEN_STYLE = re.compile(r"\x1b\[0m(?:\n(\x1b\[\d+;\d+H))?\x1b\[(?=[\d;]+m)")
_ALTERNATE_SCREEN = "\x1b[?1049h"
# Another program may have left the keypad sending sequences instead of digits.
_NUMERIC_KEYPAD = "\x1b>"


class Pressed(events.Event):
    def __init__(self, key: Key) -> None:
        super().__init__()
        self.key = key


class Continued(events.Event):
    """The process was stopped, and the shell may have written on the screen meanwhile."""


def _wanted(data: str) -> str:
    if data == _ALTERNATE_SCREEN:
        return data + _NUMERIC_KEYPAD
    return "" if _UNWANTED.fullmatch(data) else _RESET_THEN_STYLE.sub("\\1\x1b[0;", data)


class KeyParser:
    """Takes the place of Textual's parser, which types out any sequence that it does not know."""

    def __init__(self, debug: bool = False) -> None:
        self._keyboard = Keyboard(os.environ.get("TERM", ""))

    def feed(self, text: str) -> Iterator[Pressed]:
        return map(Pressed, self._keyboard.read(text, time.monotonic()))

    def tick(self) -> Iterator[Pressed]:
        return self.feed("")


def windows_driver() -> type[Driver]:
    from textual.drivers import windows_driver

    class WindowsDriver(windows_driver.WindowsDriver):
        def write(self, data: str) -> None:
            super().write(_wanted(data))

    vars(vars(windows_driver)["win32"])["XTermParser"] = KeyParser
    return WindowsDriver


def posix_driver() -> type[Driver]:
    import select
    import termios

    from textual.drivers.linux_driver import LinuxDriver
    from textual.geometry import Size

    class PosixDriver(LinuxDriver):
        def write(self, data: str) -> None:
            super().write(_wanted(data))

        def run_input_thread(self) -> None:
            decoder, parser = Decoder(), KeyParser()
            while not self.exit_event.is_set():
                ready = select.select([self.fileno], [], [], 0.1)[0]
                data = os.read(self.fileno, 4096) if ready else b""
                for event in parser.feed(decoder.decode(data, time.monotonic())):
                    self.process_message(event)

        def _get_terminal_size(self) -> tuple[int, int]:
            """COLUMNS and LINES go stale, and count only where a serial line reports no size."""
            with suppress(OSError):
                if all(size := os.get_terminal_size(self.fileno)):
                    return size.columns, size.lines
            return super()._get_terminal_size()

        def start_application_mode(self) -> None:
            super().start_application_mode()  # type: ignore[no-untyped-call]
            self._our_settings = termios.tcgetattr(self.fileno)

        def _sigcont_application(self, *_: object) -> None:
            self._loop.call_soon_threadsafe(self._take_terminal_back)

        def _take_terminal_back(self) -> None:
            if self._must_signal_resume:
                self.resume_application_mode()
            else:
                # SIGSTOP gave no chance to stop the driver, so it must not be started twice.
                with suppress(termios.error):
                    termios.tcsetattr(self.fileno, termios.TCSANOW, self._our_settings)
                self.write(_ALTERNATE_SCREEN)
                self._enable_bracketed_paste()
                self._disable_line_wrap()
                size = Size(*self._get_terminal_size())
                self.send_message(events.Resize(size, size))
            self.send_message(Continued())

    return PosixDriver


def driver_class() -> type[Driver]:
    return windows_driver() if sys.platform == "win32" else posix_driver()
