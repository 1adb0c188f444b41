"""The real program in a pseudo-terminal, with an emulator to read its screen."""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import sys
import termios
import time
from itertools import pairwise

import pyte

KEYS = {
    "enter": b"\r",
    "escape": b"\x1b",
    "tab": b"\t",
    "space": b" ",
    "up": b"\x1b[A",
    "down": b"\x1b[B",
    "right": b"\x1b[C",
    "left": b"\x1b[D",
    "pagedown": b"\x1b[6~",
    "f1": b"\x1bOP",
    "f2": b"\x1bOQ",
    "f4": b"\x1bOS",
    "f10": b"\x1b[21~",
}
CICLONE = (sys.executable, "-m", "ciclone_tui")
# Only so that a hung program fails a test; nothing is judged by how long it takes.
PATIENCE_S = 60


def _take_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


class Terminal:
    def __init__(self, *arguments, size=(80, 24), command=CICLONE, cwd=None, **environment):
        self.screen = pyte.Screen(*size)
        self.stream = pyte.ByteStream(self.screen)
        self.output = b""
        self.master, slave = pty.openpty()
        self.resize(*size)
        inherited = {k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            [*command, *map(str, arguments)],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            cwd=cwd,
            env=inherited | environment,
            start_new_session=True,
            preexec_fn=_take_terminal,
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        if self.master is not None:
            os.close(self.master)

    @property
    def text(self):
        return "\n".join(self.screen.display)

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def receive(self, timeout):
        """What the program wrote within `timeout`, not yet given to the emulator."""
        try:
            ready = select.select([self.master], [], [], timeout)[0]
            return os.read(self.master, 1 << 16) if ready else b""
        except OSError:
            return b""

    def read(self, timeout):
        data = self.receive(timeout)
        self.output += data
        self.stream.feed(data)
        return len(data)

    def settle(self, quiet=0.3):
        """Reads until the program is silent; returns the number of bytes."""
        return sum(iter(lambda: self.read(quiet), 0))

    def wait_until(self, condition, awaited="it"):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            alive = self.process.poll() is None
            assert self.read(0.05) or alive, f"ended without {awaited}:\n{self.text}"
            assert time.monotonic() < deadline, f"waited in vain for {awaited}:\n{self.text}"

    def wait_for(self, text):
        self.wait_until(lambda: text in self.text, repr(text))

    def wait_until_gone(self, text):
        self.wait_until(lambda: text not in self.text, f"the end of {text!r}")

    def pause(self, seconds):
        until = time.monotonic() + seconds
        while (left := until - time.monotonic()) > 0:
            self.read(left)

    def send(self, *keys):
        """Each is a key's name, text to type, or raw bytes."""
        for before, key in pairwise([None, *keys]):
            if before == "escape":
                # A letter sent right after it would be Alt+letter.
                self.settle()
            os.write(self.master, key if isinstance(key, bytes) else KEYS.get(key, key.encode()))

    def trickle(self, first, *rest, delay=0.15):
        """Sends bytes as a slow link splits them."""
        self.send(first)
        for piece in rest:
            self.pause(delay)
            self.send(piece)

    def is_stopped(self):
        return bool(os.waitid(os.P_PID, self.process.pid, os.WSTOPPED | os.WNOHANG))

    def hang_up(self):
        os.close(self.master)
        self.master = None
        return self.process.wait(PATIENCE_S)

    def signal(self, number):
        self.process.send_signal(signal.Signals(number))
        return self.exit_status()

    def exit_status(self):
        deadline = time.monotonic() + PATIENCE_S
        while self.process.poll() is None and time.monotonic() < deadline:
            self.read(0.05)
        return self.process.returncode
