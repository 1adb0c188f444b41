"""Adds to the end of a file that several terminals share."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


def lock(file: BinaryIO, *, wait: bool, byte: int = 0) -> None:
    """Until the file is closed, or OSError. Windows locks only that `byte`."""
    if sys.platform == "win32":
        import msvcrt

        file.seek(byte)
        msvcrt.locking(file.fileno(), msvcrt.LK_LOCK if wait else msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))


def may_append(path: Path) -> bool:
    """Whether the file, or else its folder, is writable. An administrator heeds the mode too."""
    target = path if os.path.exists(path) else path.parent  # noqa: PTH110 - never raises
    with suppress(OSError):
        return bool(target.stat().st_mode & 0o222) and os.access(target, os.W_OK)
    return False


def _opened(path: Path) -> BinaryIO:
    """Locked. A file that the writer before us removed is opened afresh."""
    while True:
        file = path.open("a+b", buffering=0)
        # Where the disk has no locks, one write still lands whole.
        with suppress(OSError):
            # Windows stops readers at a locked byte, so this one is far beyond the end.
            lock(file, wait=True, byte=2**30)
        with suppress(FileNotFoundError):
            # Some shares count no links, and others keep no inode numbers.
            status = os.fstat(file.fileno())
            if status.st_nlink or os.path.samestat(status, path.stat()):
                return file
        file.close()


@contextmanager
def appended(path: Path, addition: Callable[[bytes], bytes]) -> Iterator[None]:
    """`addition` is given what the file holds, while no other writer can change that.

    If the write fails, or the block does, the file is put back as it was.
    """
    with _opened(path) as file:
        file.seek(0)
        before = file.read()
        added = addition(before)
        try:
            written = 0
            while written < len(added):
                written += file.write(added[written:])
            os.fsync(file.fileno())
            yield
        except BaseException:
            with suppress(OSError):
                # Where the disk has no locks, another's line may already follow ours.
                if os.fstat(file.fileno()).st_size <= len(before) + len(added):
                    file.truncate(len(before))
                    if not before:
                        path.unlink()
            raise
