"""Files that a flag names. They are replaced without asking, so slips are refused first."""

from pathlib import Path
from typing import Any

from ciclone_tui.base.errors import InputError
from ciclone_tui.files import disk, guard, stored
from ciclone_tui.files.databank import refuse_shipped
from ciclone_tui.files.endings import refuse_other_format
from ciclone_tui.reports.export.handout import Handout
from ciclone_tui.reports.export.writers import content_for


def save(
    kind: stored.FileKind, content: dict[str, Any], path: Path, origin: stored.Stored | None = None
) -> None:
    refuse_shipped(path)
    stored.refuse_other_kind(kind, path)
    refuse_other_format(path, stored.ENDINGS[kind])
    stored.save(kind, content, path, origin)


def refuse_output(output: Path, *inputs: Path | None, ending: str = ".csv") -> None:
    """Refuses a slip of `--output` before any work. `inputs` are those not yet read."""
    refuse_shipped(output)
    if output.suffix.lower() in (*stored.ENDINGS.values(), ".xlsx"):
        raise InputError("wrong_ending", file=output, ending=ending)
    guard.refuse_clash(output, *inputs)


def hand_out(handout: Handout, output: Path) -> None:
    """Writes the kind of file that the ending of `--output` asks for."""
    refuse_shipped(output)
    disk.write_atomically(output, content_for(output, handout))
