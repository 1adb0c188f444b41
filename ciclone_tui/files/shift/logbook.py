"""A case's log: beside the case or, where that cannot be written, in the user's data folder."""

import heapq
import os
import stat
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import Field, Section, Values, by_key
from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.files import appending, disk, guard
from ciclone_tui.files.databank import is_read_only
from ciclone_tui.files.preferences import data_folder
from ciclone_tui.files.shift.entries import Entry, Event, with_strikes
from ciclone_tui.files.shift.log_csv import addition, lines_in, parse_log
from ciclone_tui.files.shift.spreadsheets import Usual
from ciclone_tui.files.stored import Stored, case_in
from ciclone_tui.files.streams import STANDARD
from ciclone_tui.studies.registry import examine

SIGNATURE = Section(
    "signature",
    (Field("name", kind="text", worded_as="operator"), Field("remark", kind="text")),
)
TIME = Field("time", kind="text", worded_as="log_time")
DATED_SIGNATURE = Section(SIGNATURE.name, (*SIGNATURE.fields, TIME))
# What belongs to one reading alone. A name passes on to the next.
NOTE_KEYS = ("remark", TIME.key)
ENDING = ".log.csv"
# Entries in the user's own file are numbered apart, since others cannot see them.
_OWN_PREFIX = "U"


# Gives the new entries. Its argument reads those already there, while the file is locked.
Additions = Callable[[Callable[[], list[Entry]]], Sequence[Mapping[str, Any]]]


class Written(NamedTuple):
    # Empty if there was nothing to add.
    numbers: Sequence[str]
    path: Path
    elsewhere: bool

    @property
    def number(self) -> str:
        return self.numbers[-1]

    def __str__(self) -> str:
        if not self.numbers:
            return say("log.already_written")
        key = "log.written_elsewhere" if self.elsewhere else "log.written"
        return say(key, number=self.number, file=self.path if self.elsewhere else self.path.name)


class LogFile(NamedTuple):
    path: Path
    entries: list[Entry]
    warnings: list[Notice]


class Logbook:
    def __init__(self, case: Path, usual: Usual = dict) -> None:
        self.case = case = disk.real_path(case)
        self.beside = case.with_name(case.stem + ENDING)
        place = zlib.crc32(os.fsencode(self.beside))
        self.own = data_folder() / "logs" / f"{case.stem}-{place:08x}{ENDING}"
        self._usual = usual
        # What a file holds while we have it locked.
        self._locked: dict[Path, bytes] = {}

    def files(self, order: str | None = None) -> list[LogFile]:
        """The files that the log has. A strike in either counts in both.

        `order` is that of day and month, if the user has said it.
        """
        found = []
        for path in filter(os.path.isfile, (self.beside, self.own)):
            if (data := self._locked.get(path)) is None:
                data = disk.read_bytes(path, limits.READINGS_FILE_BYTES)
            if log := parse_log(lines := lines_in(data)):
                found.append(LogFile(path, *log.read(self._usual, order)))
            elif any(map(str.strip, lines[:-1])):
                raise InputError("not_a_log", file=path)
        marked = iter(with_strikes([entry for file in found for entry in file.entries]))
        return [file._replace(entries=[next(marked) for _ in file.entries]) for file in found]

    def entries(self) -> list[Entry]:
        return merged_entries(self.files())

    def entry(self, number: str) -> Entry:
        found = [entry for entry in self.entries() if entry.number == number.strip().upper()]
        if not found:
            raise InputError("no_such_entry", number=number[:20])
        return found[-1]

    @contextmanager
    def _adding_to(self, path: Path, additions: Additions) -> Iterator[Written]:
        own, numbers, new = path == self.own, list[str](), not path.exists()

        def adding(data: bytes) -> bytes:
            now = datetime.now().isoformat(" ", "seconds")
            self._locked = {path: data}
            try:
                entries = [{"time": now, **cells} for cells in additions(self.entries)]
            finally:
                self._locked = {}
            with in_file(path):
                numbers[:], added = addition(data, entries, _OWN_PREFIX * own)
            return added if entries else b""

        with appending.appended(path, adding):
            if new and not own:
                # Whoever may change the case may write in its log.
                with suppress(OSError):
                    shared = self.case.stat().st_mode & 0o066
                    path.chmod(stat.S_IMODE(path.stat().st_mode) | shared)
            yield Written(numbers, path, own)
        guard.note_output(path)

    @contextmanager
    def adding(self, additions: Additions) -> Iterator[Written]:
        """Adds entries, all or none. They are taken back if the block fails."""
        path, written = self.beside, None
        with ExitStack() as stack:
            try:
                if not is_read_only(self.case) and appending.may_append(path):
                    # On Windows, Excel bars others from a file that it has open.
                    with suppress(PermissionError):
                        written = stack.enter_context(self._adding_to(path, additions))
                if not written:
                    path = self.own
                    disk.make_folder(path.parent)
                    written = stack.enter_context(self._adding_to(path, additions))
            except (OSError, ValueError) as error:
                raise CicloneError("cannot_write", file=path, cause=disk.cause_of(error)) from None
            yield written

    def add(self, event: Event, cells: Mapping[str, Any]) -> Written:
        with self.adding(lambda _: [{**cells, "event": event}]) as written:
            return written

    def strike(self, entry: Entry, signature: Values) -> Written:
        if entry.struck:
            raise InputError("already_struck", number=entry.number)
        return self.add("struck", {"refers_to": entry.number, **signature})


def merged_entries(files: Sequence[LogFile]) -> list[Entry]:
    """The entries in the order in which they were written."""
    return list(heapq.merge(*(s.entries for s in files), key=lambda entry: entry.cells["time"]))


def _usual_values(file: Stored) -> dict[str, float]:
    """The case's own, by the log's columns. Other equipment has none."""
    found: Values = {}
    with suppress(CicloneError, KeyError):
        case = case_in(file)
        found = by_key(case["operation"]) | examine(case).derived["operation"]
        found["temperature_c"] = max(found["temperature_c"], 10)
        found["expected_pa"] = case["calibration"]["healthy_pa"]
    return {key: value for key, value in found.items() if isinstance(value, int | float)}


def book_of(file: Stored | None) -> Logbook | None:
    """None for a case that has no file, or that came through a pipe."""
    if not file or file.path == STANDARD or not file.path.is_file():
        return None
    return Logbook(file.path, lambda: _usual_values(file))


def needed_book(file: Stored | None) -> Logbook:
    if not (book := book_of(file)):
        raise InputError("log_needs_file")
    return book
