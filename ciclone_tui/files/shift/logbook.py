"""A case's log: beside the case or, where that cannot be written, in the user's data folder."""

import heapq
import os
import stat
import zlib
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import say
from ciclone_tui.files import appending, disk, guard
from ciclone_tui.files.databank import is_read_only
from ciclone_tui.files.preferences import data_folder
from ciclone_tui.files.shift.entries import Entry, Event, Page, addition, page_of, with_strikes
from ciclone_tui.files.stored import Stored
from ciclone_tui.files.streams import STANDARD

SIGNATURE = Section(
    "signature",
    (Field("name", kind="text", worded_as="operator"), Field("remark", kind="text")),
)
ENDING = ".log.csv"
# Entries in the user's own file are numbered apart, since others cannot see them.
_OWN_PREFIX = "U"


class Written(NamedTuple):
    number: str
    path: Path
    elsewhere: bool

    def __str__(self) -> str:
        key = "log.written_elsewhere" if self.elsewhere else "log.written"
        return say(key, number=self.number, file=self.path if self.elsewhere else self.path.name)


class Sheet(NamedTuple):
    path: Path
    lines: list[str]
    page: Page


class Logbook:
    def __init__(self, case: Path) -> None:
        self.case = case = disk.real_path(case)
        self.beside = case.with_name(case.stem + ENDING)
        place = zlib.crc32(os.fsencode(self.beside))
        self.own = data_folder() / "logs" / f"{case.stem}-{place:08x}{ENDING}"

    def sheets(self) -> list[Sheet]:
        """The files that the log has. A strike in either counts in both."""
        found = []
        for path in filter(os.path.isfile, (self.beside, self.own)):
            lines = disk.decode(disk.read_bytes(path, limits.READINGS_FILE_BYTES)).split("\n")
            if page := page_of(lines):
                found.append(Sheet(path, lines, page))
            elif lines[1:]:
                raise InputError("not_a_log", file=path)
        everything = [entry for sheet in found for entry in sheet.page.entries]
        for sheet in found:
            sheet.page.entries[:] = with_strikes(sheet.page.entries, everything)
        return found

    def entries(self) -> list[Entry]:
        """In the order in which they were written."""
        pages = (sheet.page.entries for sheet in self.sheets())
        return list(heapq.merge(*pages, key=lambda entry: entry.cells["time"]))

    def entry(self, number: str) -> Entry:
        found = [entry for entry in self.entries() if entry.number == number.strip().upper()]
        if not found:
            raise InputError("no_such_entry", number=number[:20])
        return found[-1]

    def _add_to(self, path: Path, cells: Mapping[str, Any]) -> Written:
        own, number, new = path == self.own, "", not path.exists()

        def adding(data: bytes) -> bytes:
            nonlocal number
            now = datetime.now().isoformat(" ", "seconds")
            number, added = addition(data, {"time": now, **cells}, _OWN_PREFIX * own)
            return added

        with in_file(path):
            appending.append(path, adding)
        guard.note_output(path)
        if new and not own:
            # Whoever may change the case may write in its log.
            with suppress(OSError):
                shared = self.case.stat().st_mode & 0o066
                path.chmod(stat.S_IMODE(path.stat().st_mode) | shared)
        return Written(number, path, own)

    def add(self, event: Event, cells: Mapping[str, Any]) -> Written:
        cells, path = {**cells, "event": event}, self.beside
        try:
            if not is_read_only(self.case) and appending.may_append(path):
                # On Windows, Excel bars others from a file that it has open.
                with suppress(PermissionError):
                    return self._add_to(path, cells)
            path = self.own
            disk.make_folder(path.parent)
            return self._add_to(path, cells)
        except (OSError, ValueError) as error:
            raise CicloneError("cannot_write", file=path, cause=disk.cause_of(error)) from None

    def strike(self, entry: Entry, signature: Values) -> Written:
        if entry.struck:
            raise InputError("already_struck", number=entry.number)
        return self.add("struck", {"refers_to": entry.number, **signature})


def book_of(file: Stored | None) -> Logbook | None:
    """None for a case that has no file, or that came through a pipe."""
    return Logbook(file.path) if file and file.path != STANDARD and file.path.is_file() else None


def needed_book(file: Stored | None) -> Logbook:
    if not (book := book_of(file)):
        raise InputError("log_needs_file")
    return book
