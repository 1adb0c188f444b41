"""Replaces files all or nothing: each is written beside its place, and then renamed."""

import errno
import os
import re
import signal
import stat
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

# A temporary file is named after the machine and the process that are writing it.
_TEMPORARY = re.compile(r"\.ciclone-(?:(?P<machine>\w+)-(?P<process>\d{1,9})-)?[0-9a-f]+\.tmp")
_MACHINE = "" if sys.platform == "win32" else f"{zlib.crc32(os.fsencode(os.uname().nodename)):x}"
# No save takes this long, so an older temporary file is abandoned, whoever wrote it.
_ABANDONED_AFTER_S = 3600
# The answers of a share that gives every file the same rights.
_CHMOD_REFUSED = (errno.EOPNOTSUPP, errno.ENOTSUP, errno.ENOSYS, errno.EPERM, errno.EACCES)


def _has_ended(process: int) -> bool:
    try:
        os.kill(process, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def _is_abandoned(entry: os.DirEntry[str]) -> bool:
    if not (named := _TEMPORARY.fullmatch(entry.name)):
        return False
    old = time.time() - entry.stat().st_mtime > _ABANDONED_AFTER_S
    return old or (named["machine"] == _MACHINE and _has_ended(int(named["process"])))


def _sweep(folder: Path) -> None:
    """Removes the temporary files that killed saves left."""
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            with suppress(OSError):
                if _is_abandoned(entry):
                    Path(entry).unlink()


def _keep_access(target: Path, temporary: Path) -> None:
    """The owner, the group and their rights stay, as far as this user may set them."""
    old = target.stat()
    if sys.platform != "win32":
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(temporary, owner, group)
    try:
        temporary.chmod(stat.S_IMODE(old.st_mode))
    except OSError as error:
        if error.errno not in _CHMOD_REFUSED:
            raise
    if sys.platform == "linux":
        with suppress(OSError):
            access_list = "system.posix_acl_access"
            os.setxattr(temporary, access_list, os.getxattr(target, access_list))


@contextmanager
def _signals_held() -> Iterator[None]:
    """Ctrl+C or a dropped link waits until the files are in order."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(
        signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
    )
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Replacement(ExitStack):
    """`prepare` each file, then `put` each in its place. A failure puts the old ones back."""

    def __init__(self) -> None:
        super().__init__()
        self.enter_context(_signals_held())
        self._new: dict[Path, Path] = {}
        self._old: dict[Path, Path] = {}
        self._placed: list[Path] = []

    def _beside(self, target: Path, data: bytes) -> Path:
        writer = f"{_MACHINE}-{os.getpid()}-" if _MACHINE else ""
        temporary = target.with_name(f".ciclone-{writer}{os.urandom(6).hex()}.tmp")
        self.callback(_remove, temporary)
        # Where chmod is refused, a private file must still not become public.
        mode = target.stat().st_mode & 0o777 if target.exists() else 0o666
        with open(temporary, "xb", opener=partial(os.open, mode=mode)) as file:
            if target.exists():
                _keep_access(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        return temporary

    def prepare(self, target: Path, data: bytes, *, undoable: bool) -> None:
        if target.exists():
            # Renaming would get round a file that its owner has made read-only.
            if not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            if undoable:
                self._old[target] = self._beside(target, target.read_bytes())
        _sweep(target.parent)
        self._new[target] = self._beside(target, data)

    def put(self, target: Path) -> None:
        try:
            self._new[target].replace(target)
        except OSError:
            self._undo()
            raise
        self._placed.append(target)

    def _undo(self) -> None:
        for target in self._placed:
            with suppress(OSError):
                if target in self._old:
                    self._old[target].replace(target)
                else:
                    target.unlink()


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
