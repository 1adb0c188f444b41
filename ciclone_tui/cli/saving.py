"""Files that a flag names. They are replaced without asking, so slips are refused first."""

from pathlib import Path
from typing import Any

from ciclone_tui.base.errors import InputError
from ciclone_tui.files import disk, guard, stored
from ciclone_tui.files.databank import Databank, refuse_shipped
from ciclone_tui.files.endings import refuse_other_format
from ciclone_tui.files.streams import STANDARD
from ciclone_tui.reports.export.handout import Handout
from ciclone_tui.reports.export.writers import content_for
from ciclone_tui.studies.trust.runs import checked_run


def save(
    kind: stored.FileKind, content: dict[str, Any], path: Path, origin: stored.Stored | None = None
) -> None:
    refuse_shipped(path)
    stored.refuse_other_kind(kind, path)
    refuse_other_format(path, stored.ENDINGS[kind])
    stored.save(kind, content, path, origin)


def save_run(run: dict[str, Any], path: Path, databank: Databank) -> None:
    """A bare name goes into the databank, where every list finds it."""
    run = checked_run(run)
    if path.suffix or len(path.parts) != 1 or path == STANDARD:
        save("run", run, path)
    elif (taken := databank.paths().get(path.name)) and databank.is_shipped(taken):
        raise InputError("hides_shipped_run", field="--store", name=path.name)
    else:
        databank.save(path.name, run)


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
