"""The measured runs: those shipped, which are read-only, and the user's own."""

import os
import re
from copy import deepcopy
from functools import cache
from pathlib import Path

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.files import disk, stored
from ciclone_tui.files.streams import STANDARD
from ciclone_tui.studies.databank.entries import assumption_warnings
from ciclone_tui.studies.study import Progress, Run

_PACKAGE = Path(__file__).parents[1]
# The wheel carries the databank inside the package; a checkout has it at the top.
_IN_WHEEL = _PACKAGE / "shipped_databank"
SHIPPED = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent / "databank"

_ENDING = stored.ENDINGS["run"]
_SAFE_NAME = r"\w[\w .+()-]{0,99}"


def _entries_in(folder: Path) -> dict[str, Path]:
    try:
        with os.scandir(folder) as listing:
            names = [item.name for item in listing if item.is_file()]
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (OSError, ValueError) as error:
        raise InputError("cannot_read", file=folder, cause=disk.cause_of(error)) from None
    return {
        name[: -len(_ENDING)]: folder / name for name in names if name.lower().endswith(_ENDING)
    }


def _natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())


# Checking the shipped runs takes a tenth of a second, and the app asks for them again and again.
_opened_once = cache(stored.opened)


class Databank:
    """A user's entry hides the shipped one of the same name, so that no run counts twice."""

    def __init__(self, folder: Path, shipped: Path = SHIPPED) -> None:
        self.folder = folder
        self.shipped = shipped
        self.faults: dict[str, InputError] = {}

    def paths(self) -> dict[str, Path]:
        """Every entry by name, without opening any."""
        found = _entries_in(self.shipped) | _entries_in(self.folder)
        return {name: found[name] for name in sorted(found, key=_natural_order)}

    def is_shipped(self, path: Path) -> bool:
        return path.parent == self.shipped

    def open(self, name: str) -> stored.Stored:
        paths = self.paths()
        path = paths.get(name) or paths.get(name.removesuffix(_ENDING))
        if path is None:
            raise InputError("unknown_run", name=name[:100])
        return self.read(path)

    def read(self, path: Path) -> stored.Stored:
        if not self.is_shipped(path):
            return stored.load(path).require("run")
        file = _opened_once(path, disk.read_bytes(path)).require("run")
        return file._replace(content=deepcopy(file.content))

    def runs(self, progress: Progress = lambda _: None) -> list[Run]:
        """The entries that open; the others are left in `faults`."""
        runs, faults, paths = [], {}, self.paths()
        for done, (name, path) in enumerate(paths.items()):
            progress(done / len(paths))
            try:
                runs.append(Run(name, self.read(path).document, self.is_shipped(path)))
            except InputError as error:
                faults[path.name] = error
        self.faults = faults
        return runs

    def skipped(self) -> list[Notice]:
        return [notice("entry_skipped", name=name) for name in self.faults]

    def table(self, name: str) -> list[dict[str, str]]:
        import csv

        text = disk.decode(disk.read_bytes(SHIPPED / "rigs" / f"{name}.csv"))
        return list(csv.DictReader(text.splitlines()))

    def path_for(self, name: str) -> Path:
        """Where the user's entry `name` goes: always directly inside their folder."""
        name = name.strip().removesuffix(_ENDING)
        if not re.fullmatch(_SAFE_NAME, name):
            raise InputError("bad_entry_name", field="name")
        path = self.folder / f"{name}{_ENDING}"
        if disk.real_path(path).parent != disk.real_path(self.folder):
            raise InputError("bad_entry_name", field="name")
        refuse_shipped(path)
        return path

    def save(self, name: str, run: Document, origin: stored.Stored | None = None) -> stored.Stored:
        path = self.path_for(name)
        disk.make_folder(self.folder)
        return stored.save("run", run, path, origin)


def assumptions_in(file: stored.Stored | None) -> list[Notice]:
    """What a case taken from `file` must say: the case alone does not know what was assumed."""
    runs = [Run(file.path.stem, file.document)] if file and file.kind == "run" else []
    return list(assumption_warnings(runs))


def is_read_only(path: Path) -> bool:
    """Whether `path` is among the shipped examples or databank entries."""
    shipped = map(disk.real_path, (SHIPPED, stored.EXAMPLES))
    return path != STANDARD and disk.real_path(path.parent) in shipped


def refuse_shipped(path: Path) -> None:
    if is_read_only(path):
        raise InputError("shipped_read_only", file=path)
