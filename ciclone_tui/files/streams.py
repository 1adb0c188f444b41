"""Standard input and output, for which `-` stands wherever a command takes a file's name."""

import os
import sys
from pathlib import Path
from typing import TextIO

STANDARD = Path("-")


def reopen_closed() -> None:
    """Python leaves None for a stream that was closed at the start.

    Input is then empty and complaints are dropped. Output is opened for reading, so that
    writing to it fails as it should.
    """
    for name, access, mode in (
        ("stdin", os.O_RDONLY, "r"),
        ("stdout", os.O_RDONLY, "w"),
        ("stderr", os.O_WRONLY, "w"),
    ):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, access), mode))


def write_all(stream: TextIO, data: bytes) -> None:
    """Writes every byte or raises OSError.

    One write may take only a part, as on a disk that is nearly full. Python's buffer is passed
    by, or it would try its remains again on the way out and report that in its own words.
    """
    stream.flush()
    raw = getattr(stream.buffer, "raw", stream.buffer)
    rest = memoryview(data)
    while rest:
        written = raw.write(rest)
        if written is None:
            # Another program left the pipe in non-blocking mode, and it is full.
            import select

            select.select([], [raw], [])
        else:
            rest = rest[written:]


def is_text(data: bytes) -> bool:
    try:
        return "\0" not in data.decode()
    except UnicodeDecodeError:
        return False
