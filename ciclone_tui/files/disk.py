"""The one reader and the one atomic writer, with the system's failures put into our words."""

import codecs
import errno
import os
import stat
from contextlib import suppress
from pathlib import Path

from ciclone_tui.base import limits
from ciclone_tui.base.errors import CicloneError, InputError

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
}


def cause_of(error: OSError | ValueError) -> str:
    """The name of the message `cause.<name>`. A ValueError is a NUL in the path."""
    return _CAUSES.get(error.errno or 0, "other") if isinstance(error, OSError) else "bad_file_name"


def read_bytes(path: Path, limit: int = limits.OWN_FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            too_big = os.fstat(file.fileno()).st_size > limit
            data = b"" if too_big else file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError("cannot_read", file=path, cause=cause_of(error)) from None
    if too_big or len(data) > limit:
        raise InputError("file_too_big", file=path, megabytes=limit // limits.MEGABYTE)
    return data


def decode(data: bytes) -> str:
    """Text as editors and spreadsheets save it: UTF-8, UTF-16 or Windows-1252, any line end."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", errors="replace")
    elif data[1:40:2].count(0) > 15 or data[0:40:2].count(0) > 15:
        text = data.decode("utf-16-le" if data[0] else "utf-16-be", errors="replace")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = data.decode("cp1252", errors="replace")
    # DOS ended files with Ctrl+Z, and some instruments with NUL.
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x00\x1a")


def content_of(path: Path) -> bytes | None:
    """What a regular file holds now, or None if there is none to read."""
    with suppress(InputError):
        return read_bytes(path) if os.path.isfile(path) else None  # noqa: PTH113 - never raises
    return None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise CicloneError("cannot_write", file=folder, cause=cause_of(error)) from None


def write_atomically(path: Path, data: bytes) -> None:
    """After any failure, even a kill, `path` holds all of its old content or all of the new."""
    try:
        if path.exists() and not path.is_file():
            # A device or a pipe is written to, never replaced.
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        raise CicloneError("cannot_write", file=path, cause=cause_of(error)) from None


def _replace(target: Path, data: bytes) -> None:
    old = target.stat() if target.exists() else None
    # Renaming would get round a file that its owner has made read-only.
    if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    temporary = target.with_name(f".ciclone-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old:
            # In a shared folder the others must keep their access.
            with suppress(OSError, AttributeError):
                os.chown(temporary, -1, old.st_gid)
            temporary.chmod(stat.S_IMODE(old.st_mode))
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()
