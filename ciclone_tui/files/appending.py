"""Adds to the end of a file that several terminals share."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO


def _lock(file: BinaryIO) -> None:
    """Until the file is closed. Where the disk has no locks, one write still lands whole."""
    with suppress(OSError):
        if sys.platform == "win32":
            import msvcrt

            # Windows stops readers at a locked byte, so this one is far beyond the end.
            file.seek(2**30)
            msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX)


def may_append(path: Path) -> bool:
    """Whether the file, or else its folder, is writable. An administrator heeds the mode too."""
    target = path if os.path.exists(path) else path.parent  # noqa: PTH110 - never raises
    with suppress(OSError):
        return bool(target.stat().st_mode & 0o222) and os.access(target, os.W_OK)
    return False


def append(path: Path, addition: Callable[[bytes], bytes]) -> None:
    """`addition` is given what the file holds, while no other writer can change that."""
    with path.open("a+b") as file:
        _lock(file)
        file.seek(0)
        file.write(addition(file.read()))
        file.flush()
        os.fsync(file.fileno())
