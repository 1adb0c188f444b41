"""What a name given in place of a file stands for."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ciclone_tui.base.case_types import Document
from ciclone_tui.files.databank import Databank, is_read_only
from ciclone_tui.files.preferences import typed_path
from ciclone_tui.files.stored import EXAMPLES, Stored


class Places(NamedTuple):
    """Where a name is looked for."""

    databank: Databank
    folder: Path = Path()
    # Cases that are in no file, such as the designs that the app has just sized. Each is with the
    # file that it was taken from, if any.
    held: Mapping[str, tuple[Document, Stored | None]] = {}


def name_of(file: Stored) -> Path:
    """For a message. A shipped example or run goes by its name alone, as the user types it."""
    return Path(file.path.stem) if is_read_only(file.path) else file.path


def path_named(name: str, databank: Databank, folder: Path = Path()) -> Path:
    """The file at this path; failing that, the shipped example or databank entry so named."""
    if os.path.lexists(path := folder / typed_path(name)):
        return path
    examples = {example.stem: example for example in EXAMPLES.glob("*.dad")}
    return examples.get(name) or databank.paths().get(name, path)
