"""Unsaved work, kept on disk as it is typed, so that not even a kill loses it.

Each draft has a lock file that its program holds while it runs. A draft whose lock is free has
lost its program, and is offered back. What the user discards is set aside in another folder, so
that it can be had back.
"""

import os
import threading
import zlib
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import IO, Any

from ciclone_tui.base import limits
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.files import appending, disk, toml_reader
from ciclone_tui.files.preferences import data_folder

_KINDS = ("form", "run", "case")
_DISCARDED_KEPT = 10


def _folder() -> Path:
    return data_folder() / "drafts"


def _discarded_folder() -> Path:
    return data_folder() / "discarded"


def _read(path: Path) -> dict[str, Any]:
    # It holds a copy of its file, and so may be larger than any case.
    content = toml_reader.parse(disk.decode(disk.read_bytes(path, limits.RESULT_FILE_BYTES)))
    if content.get("kind") not in _KINDS or not isinstance(content.get("values"), dict):
        raise InputError("missing", file=path, field="kind")
    return content


def _saved_at(path: Path) -> datetime:
    return datetime.fromtimestamp(path.stat().st_mtime)


def _newest_first(folder: Path) -> list[Path]:
    try:
        return sorted(folder.glob("*.toml"), key=os.path.getmtime, reverse=True)
    except OSError:
        return []


def _lock(path: Path) -> IO[bytes]:
    """Raises OSError if another program holds it. The system frees it however we end."""
    file = path.with_suffix(".lock").open("ab")
    try:
        appending.lock(file, wait=False)
    except OSError:
        file.close()
        raise
    return file


class Draft:
    """One piece of work. Writing happens on a thread, and only the latest content is written."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path or _folder() / f"{os.getpid()}-{os.urandom(4).hex()}.toml"
        self._held = _lock(path) if path else None
        self._pending: dict[str, Any] | None = None
        self._guard = threading.Lock()
        self._writing = threading.Lock()
        self.failed = False

    def keep(self, content: dict[str, Any]) -> None:
        with self._guard:
            waiting, self._pending = self._pending, content
        if waiting is None:
            threading.Thread(target=self.flush).start()

    def flush(self) -> None:
        from ciclone_tui.files import toml_writer

        with self._writing:
            with self._guard:
                content, self._pending = self._pending, None
            if content is None:
                return
            try:
                disk.make_folder(self._path.parent)
                self._held = self._held or _lock(self._path)
                disk.write_atomically(self._path, toml_writer.dumps(content).encode())
                self.failed = False
            except (CicloneError, OSError):
                self.failed = True

    def read(self) -> dict[str, Any]:
        """`kind` is `form` or `run` for a form's text, or `case` for an unsaved case."""
        return _read(self._path)

    @property
    def saved_at(self) -> datetime:
        return _saved_at(self._path)

    def set_aside(self) -> bool:
        """Copies it among the discarded work. False if there is nothing, or no room for it."""
        self.flush()
        if not (data := disk.content_of(self._path)):
            return False
        folder = _discarded_folder()
        try:
            disk.make_folder(folder)
            # The same work, discarded again, takes no second place.
            disk.write_atomically(folder / f"{zlib.crc32(data):08x}.toml", data)
            for old in _newest_first(folder)[_DISCARDED_KEPT:]:
                old.unlink(missing_ok=True)
        except (CicloneError, OSError):
            return False
        return True

    def release(self) -> None:
        """Leaves the draft on disk for a later start."""
        self.flush()
        if self._held:
            self._held.close()
            self._held = None

    def discard(self) -> None:
        with self._writing, self._guard:
            self._pending, self.failed = None, False
            if self._held:
                with suppress(OSError):
                    self._path.unlink(missing_ok=True)
                self._held.close()
                self._held = None
                with suppress(OSError):
                    self._path.with_suffix(".lock").unlink()


def orphans() -> Iterator[Draft]:
    """The drafts that no running program holds, newest first. Each is ours once yielded."""
    for path in _newest_first(_folder()):
        try:
            yield Draft(path)
        except OSError:
            continue


def discarded() -> Iterator[tuple[datetime, dict[str, Any]]]:
    """When each piece of work was discarded, and its draft's content; newest first."""
    for path in _newest_first(_discarded_folder()):
        with suppress(CicloneError, OSError):
            yield _saved_at(path), _read(path)
