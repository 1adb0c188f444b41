"""Opens and saves the three kinds of file: a case, a result and a databank entry."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal, NamedTuple, cast

from ciclone_tui.base import limits
from ciclone_tui.base.case_types import Document, RunDocument
from ciclone_tui.base.errors import CicloneError, InputError, in_file
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import say
from ciclone_tui.files import disk, guard, toml_reader

FileKind = Literal["case", "result", "run"]
ENDINGS: dict[FileKind, str] = {"case": ".dad", "result": ".res", "run": ".bdd"}
EXAMPLES = Path(__file__).parents[1] / "examples"

_RESULT_PARTS = {
    "study": str,
    "version": str,
    "date": str,
    "case": dict,
    "derived": dict,
    "question": dict,
    "results": dict,
}


class Stored(NamedTuple):
    kind: FileKind
    content: dict[str, Any]
    path: Path
    # As read or written: the source of the comments, and the proof of a change by someone else.
    data: bytes
    # Such a change, once the user has agreed to lose it.
    overruled: bytes | None = None

    @property
    def document(self) -> RunDocument:
        """The content of a case or a run."""
        return cast(RunDocument, self.content)

    def require(self, kind: FileKind) -> "Stored":
        if self.kind != kind:
            raise InputError("wrong_file", file=self.path, given=self.kind, needed=kind)
        return self

    def changed_on_disk(self) -> bool:
        return disk.content_of(self.path) not in (self.data, self.overruled, None)

    def overruling(self) -> "Stored":
        """An origin that lets a save replace what the file holds now, but no later change."""
        return self._replace(overruled=disk.content_of(self.path))

    def refuse_if_changed(self) -> None:
        if self.changed_on_disk():
            raise CicloneError("changed_meanwhile", file=self.path)


def _checked(kind: FileKind, raw: dict[str, Any]) -> dict[str, Any]:
    # These bring NumPy, which must not delay the first frame.
    from ciclone_tui.studies import registry
    from ciclone_tui.studies.databank import runs

    if kind == "case":
        return by_key(registry.checked_case(raw))
    if kind == "run":
        return by_key(runs.checked_run(raw))
    for part, expected in _RESULT_PARTS.items():
        if not isinstance(raw.get(part), expected):
            raise InputError("damaged_result", field=part)
    if raw["study"] not in tuple(registry.STUDIES):
        raise InputError("unknown_study", field="study", study=raw["study"][:40])
    result: dict[str, Any] = registry.plain(raw)
    return result


def _kind_of(path: Path, raw: Mapping[str, Any]) -> FileKind:
    """By content first, since files get renamed."""
    if "study" in raw:
        return "result"
    if "source" in raw or "measured" in raw:
        return "run"
    return next((kind for kind in ENDINGS if ENDINGS[kind] == path.suffix.lower()), "case")


def _parsed(text: str, size: int) -> dict[str, Any]:
    limit = limits.RESULT_FILE_BYTES if toml_reader.holds_result(text) else limits.OWN_FILE_BYTES
    if size > limit:
        raise InputError("file_too_big", megabytes=limit // limits.MEGABYTE)
    return toml_reader.parse(text)


def load(path: Path) -> Stored:
    return opened(path, disk.read_bytes(path, limits.RESULT_FILE_BYTES))


def opened(path: Path, data: bytes) -> Stored:
    text = disk.decode(data)
    with in_file(path):
        try:
            raw = _titled(path, _parsed(text, len(data)))
            kind = _kind_of(path, raw)
            return Stored(kind, _checked(kind, raw), path, data)
        except InputError as error:
            error.line = error.line or toml_reader.line_of(text, error.field or "")
            raise


def load_example(name: str) -> Stored:
    return load(EXAMPLES / f"{name}.dad")


def _titled(path: Path, raw: dict[str, Any]) -> dict[str, Any]:
    """An example takes its title in the reader's language."""
    with suppress(KeyError):
        return raw | {"title": say(f"example.{path.stem}")} if path.parent == EXAMPLES else raw
    return raw


def title_of(path: Path) -> str:
    raw = toml_reader.parse(disk.decode(disk.read_bytes(path)))
    return str(_titled(path, raw).get("title", ""))


def case_in(file: Stored) -> Document:
    """The case that any of our files holds."""
    from ciclone_tui.studies import registry
    from ciclone_tui.studies.databank import runs

    with in_file(file.path):
        if file.kind == "result" and not file.content["case"]:
            if isinstance(names := file.content["question"].get("cases"), list):
                raise InputError("result_of_cases", names=list(map(str, names)))
            raise InputError("result_without_case", study=file.content["study"])
        if file.kind == "result":
            return registry.checked_case(file.content["case"])
        return runs.as_case(file.document) if file.kind == "run" else file.document


def save(
    kind: FileKind,
    content: Mapping[str, Any],
    path: Path,
    origin: Stored | None = None,
    first: Callable[[], object] | None = None,
) -> Stored:
    """Writes `content`, with the comments of the file `origin` that it was read from.

    Every write-back comes through here, and none replaces an edit made since `origin` was read.
    `first` is done once nothing stands in the way of writing.
    """
    from ciclone_tui.files import toml_writer

    toml_reader.refuse_newer(disk.decode(disk.content_of(path) or b""), path)
    origin = origin if origin and origin.kind == kind else None
    commented = disk.decode(origin.data) if origin and kind != "result" else ""
    text = toml_writer.dumps(content, commented)
    data = text.encode()
    try:
        _parsed(text, len(data))
    except InputError as error:
        raise InputError("would_not_open", file=path, reason=error.reason) from None
    # Only the file that it came from may be both read and replaced.
    update = origin is not None and disk.real_path(origin.path) == disk.real_path(path)
    check = origin.refuse_if_changed if origin and update else lambda: None
    if first:
        guard.refuse_clash(path, update=update)
        check()
        first()
    disk.write_atomically(path, data, update=update, last_check=check)
    return Stored(kind, by_key(content), path, data)


def refuse_other_kind(kind: FileKind | None, path: Path) -> None:
    """Stops a slip such as `--save plant.dad` from replacing a case with a result."""
    other = next((k for k in ENDINGS if k != kind and ENDINGS[k] == path.suffix.lower()), None)
    if other:
        raise InputError("wrong_ending", file=path, ending=ENDINGS[kind] if kind else ".txt")
