"""What a name given in place of a file stands for."""

import os
from pathlib import Path

from ciclone_tui.files.databank import Databank
from ciclone_tui.files.stored import EXAMPLES


def path_named(name: str, databank: Databank) -> Path:
    """The file at this path; failing that, the shipped example or databank entry so named."""
    if os.path.lexists(name):
        return Path(name)
    examples = {path.stem: path for path in EXAMPLES.glob("*.dad")}
    return examples.get(name) or databank.paths().get(name, Path(name))
