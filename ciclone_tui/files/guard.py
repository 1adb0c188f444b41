"""Stops a command's output from replacing its input, or another of its outputs.

`disk` reports every file that it reads or writes, so no command has to list its inputs. The app
needs no guard, because it asks before it replaces a file.
"""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.files.streams import STANDARD

# A file's device and number, which no link or other spelling of its name changes; or `-`.
_Identity = tuple[int, int] | Path


class _Used(NamedTuple):
    inputs: set[_Identity]
    outputs: set[_Identity]


_used: ContextVar[_Used] = ContextVar("used")


@contextmanager
def one_command() -> Iterator[None]:
    token = _used.set(_Used(set(), set()))
    try:
        yield
    finally:
        _used.reset(token)


def _so_far() -> _Used:
    return _used.get(_Used(set(), set()))


def _identity(file: Path | int) -> set[_Identity]:
    """Empty unless it is a regular file, since nothing else is ever replaced."""
    with suppress(OSError, ValueError):
        found = os.stat(file)  # noqa: PTH116 - takes a descriptor too
        if stat.S_ISREG(found.st_mode) and found.st_ino:
            return {(found.st_dev, found.st_ino)}
    return set()


def _as_output(path: Path) -> set[_Identity]:
    return {STANDARD} if path == STANDARD else _identity(path)


def note_input(path: Path) -> None:
    inputs = _so_far().inputs
    if path != STANDARD:
        inputs |= _identity(path)
        return
    if STANDARD in inputs:
        raise InputError("standard_input_twice", file=path)
    inputs.add(STANDARD)
    # The shell may have put a file there.
    with suppress(OSError, ValueError):
        inputs |= _identity(sys.stdin.fileno())


def note_output(path: Path) -> None:
    _so_far().outputs.update(_as_output(path))


def standard_output_taken() -> bool:
    return STANDARD in _so_far().outputs


def refuse_clash(output: Path, *unread: Path | None, update: bool = False) -> None:
    """`unread` are inputs still to be read. An `update` is meant to replace the file it read."""
    used, target = _so_far(), _as_output(output)
    if target & used.outputs:
        raise InputError("output_twice", file=output)
    inputs = used.inputs.union(*(_identity(path) for path in unread if path))
    if not update and target & (inputs - {STANDARD}):
        raise InputError("output_is_input", file=output)
