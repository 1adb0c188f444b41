"""The one reader and the one atomic writer, with the system's failures put into our words."""

import codecs
import errno
import os
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import TextIO

from ciclone_tui.base import limits
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.files import guard
from ciclone_tui.files.streams import STANDARD, is_text, write_all

_CAUSES = {
    errno.ENOENT: "not_found",
    errno.ENOTDIR: "not_found",
    errno.EISDIR: "is_a_folder",
    errno.EACCES: "no_permission",
    errno.EPERM: "no_permission",
    errno.EROFS: "no_permission",
    errno.ENOSPC: "disk_full",
    errno.EDQUOT: "disk_full",
    errno.EFBIG: "disk_full",
    errno.ENAMETOOLONG: "bad_file_name",
    errno.EBADF: "closed",
}
# On a CIFS share another terminal's lock denies us the file, for as long as its write takes.
_PAUSES_S = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 2)


def cause_of(error: OSError | ValueError) -> str:
    """The name of the message `cause.<name>`. A ValueError is a NUL in the path."""
    return _CAUSES.get(error.errno or 0, "other") if isinstance(error, OSError) else "bad_file_name"


def read_bytes(path: Path, limit: int = limits.OWN_FILE_BYTES) -> bytes:
    """An input of the command at work. `-` is standard input."""
    guard.note_input(path)
    return _read(path, limit)


def patiently(path: Path, read: Callable[[], bytes]) -> bytes:
    """Tries `read` again while a file that we have the right to read is denied to us."""
    for pause in _PAUSES_S:
        try:
            return read()
        except PermissionError as error:
            if error.errno != errno.EACCES or not (path.is_file() and os.access(path, os.R_OK)):
                raise
            time.sleep(pause)
    return read()


def _read(path: Path, limit: int) -> bytes:
    too_big = InputError("file_too_big", file=path, megabytes=limit // limits.MEGABYTE)

    def read() -> bytes:
        with nullcontext(sys.stdin.buffer) if path == STANDARD else path.open("rb") as file:
            if path != STANDARD and os.fstat(file.fileno()).st_size > limit:
                raise too_big
            return file.read(limit + 1)

    try:
        data = patiently(path, read)
    except (OSError, ValueError) as error:
        raise InputError("cannot_read", file=path, cause=cause_of(error)) from None
    if len(data) > limit:
        raise too_big
    return data


def decode(data: bytes) -> str:
    """Text as editors and spreadsheets save it: UTF-8, UTF-16 or Windows-1252, any line end."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", errors="replace")
    elif data[1:40:2].count(0) > 15 or data[0:40:2].count(0) > 15:
        text = data.decode("utf-16-le" if data[0] else "utf-16-be", errors="replace")
    elif data.startswith(codecs.BOM_UTF8):
        # A character that a kill cut in two must not garble all the others.
        text = data.decode("utf-8-sig", errors="replace")
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = data.decode("cp1252", errors="replace")
    # DOS ended files with Ctrl+Z, and some instruments with NUL.
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x00\x1a")


def content_of(path: Path) -> bytes | None:
    """What a regular file holds now, or None if there is none to read."""
    if path != STANDARD and os.path.isfile(path):  # noqa: PTH113 - never raises
        with suppress(InputError):
            return _read(path, limits.RESULT_FILE_BYTES)
    return None


def working_folder() -> Path | None:
    """None if it has been deleted."""
    with suppress(OSError):
        return Path.cwd()
    return None


def real_path(path: Path) -> Path:
    """Where `path` leads. If the working folder is gone, or the name is unfit, it is left as is."""
    with suppress(OSError, ValueError):
        return Path(os.path.realpath(path))
    return path


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise CicloneError("cannot_write", file=path, cause=cause_of(error)) from None


def make_folder(folder: Path) -> None:
    with _writing(folder):
        folder.mkdir(parents=True, exist_ok=True)


def send(stream: TextIO, data: bytes) -> None:
    """Writes all of `data` to standard output or standard error."""
    try:
        write_all(stream, data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise CicloneError("output_cut_short", cause=cause_of(error)) from None


def write_atomically(
    path: Path, data: bytes, *, update: bool = False, last_check: Callable[[], None] = lambda: None
) -> None:
    """After any failure, even a kill, `path` holds all of its old content or all of the new.

    `-` is standard output. A command may replace a file that it read only as an `update` of it.
    `last_check` may stop it by raising, when only the renaming is left to do.
    """
    write_together({path: data}, update=update, last_check=last_check)


def write_together(
    files: Mapping[Path, bytes],
    *,
    update: bool = False,
    last_check: Callable[[], None] = lambda: None,
) -> None:
    """Files that belong together: if one cannot be written, all stay as they were."""
    # Most commands write no file, and start sooner without it.
    from ciclone_tui.files.replacing import Replacement

    for path in files:
        guard.refuse_clash(path, update=update)
    regular = {path: data for path, data in files.items() if not _is_stream(path)}
    for path in files.keys() - regular.keys():
        _write_in_place(path, files[path])
    with Replacement() as replacement:
        for path, data in regular.items():
            with _writing(path):
                replacement.prepare(real_path(path), data, undoable=len(regular) > 1)
        last_check()
        for path in regular:
            with _writing(path):
                replacement.put(real_path(path))
    for path in files:
        guard.note_output(path)


def _is_stream(path: Path) -> bool:
    """Standard output, a device or a pipe, which is written to and never replaced."""
    with _writing(path):
        return path == STANDARD or (path.exists() and not path.is_file())


def _write_in_place(path: Path, data: bytes) -> None:
    if path != STANDARD:
        with _writing(path):
            path.write_bytes(data)
    elif sys.stdout.isatty() and not is_text(data):
        raise InputError("binary_on_screen", file=path)
    else:
        send(sys.stdout, data)
