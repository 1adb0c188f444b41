"""Files that a flag names. They are replaced without asking, so slips are refused first."""

from pathlib import Path
from typing import Any

from ciclone_tui.base.errors import InputError
from ciclone_tui.files import guard, stored
from ciclone_tui.files.databank import refuse_shipped


def save(
    kind: stored.FileKind, content: dict[str, Any], path: Path, origin: stored.Stored | None = None
) -> None:
    refuse_shipped(path)
    stored.refuse_other_kind(kind, path)
    stored.save(kind, content, path, origin)


def refuse_output(output: Path, *inputs: Path | None, ending: str = ".csv") -> None:
    """Refuses a slip of `--output` before any work. `inputs` are those not yet read."""
    refuse_shipped(output)
    if output.suffix.lower() in (*stored.ENDINGS.values(), ".xlsx"):
        raise InputError("wrong_ending", file=output, ending=ending)
    guard.refuse_clash(output, *inputs)
