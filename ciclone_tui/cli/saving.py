"""Files that a flag names. They are replaced without asking, so slips are refused first."""

import shlex
from pathlib import Path
from typing import Any

from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Document
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.files import disk, guard, stored
from ciclone_tui.files.databank import Databank, refuse_shipped
from ciclone_tui.files.endings import refuse_other_format
from ciclone_tui.files.streams import STANDARD
from ciclone_tui.reports.export.handout import Handout
from ciclone_tui.reports.export.writers import content_for
from ciclone_tui.studies.databank.runs import checked_run


def _refuse_slips(kind: stored.FileKind, path: Path) -> None:
    refuse_shipped(path)
    stored.refuse_other_kind(kind, path)
    refuse_other_format(path, stored.ENDINGS[kind])


def save(
    kind: stored.FileKind, content: dict[str, Any], path: Path, origin: stored.Stored | None = None
) -> None:
    _refuse_slips(kind, path)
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


def save_case(
    case: Document,
    path: Path,
    origin: stored.Stored | None,
    context: Context,
    *,
    agreed: bool = False,
) -> None:
    """For a case whose calibration may differ from the one in the file. Someone at a terminal is
    asked; a script goes on, and is told where the old calibration now is."""
    from ciclone_tui.files.shift import calibrations
    from ciclone_tui.reports.plant.shift_log import calibration_words, replacing_question

    _refuse_slips("case", path)
    at_stake = calibrations.lost(calibrations.on_disk(path), calibrations.table_of(case))
    if at_stake and not agreed and context.refuses(replacing_question(at_stake, path.name)):
        raise CicloneError("calibration_kept", file=path)
    if kept := calibrations.save_case(case, path, origin)[1]:
        words = {"what": calibration_words(at_stake), "case": shlex.quote(str(path))}
        if kept.elsewhere:
            context.complain(str(kept))
        context.complain(say("log.kept", number=kept.number, file=kept.path.name, **words))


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
