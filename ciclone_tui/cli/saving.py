"""Files that a flag names. They are replaced without asking, so slips are refused first."""

import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.cli.context import Context
from ciclone_tui.files import disk, guard, stored
from ciclone_tui.files.databank import refuse_shipped
from ciclone_tui.files.endings import ending_of, names_another_format
from ciclone_tui.files.streams import STANDARD
from ciclone_tui.reports.export.writers import WRITERS, content_for, endings_for
from ciclone_tui.reports.toolkit.handout import Handout
from ciclone_tui.studies.databank.runs import checked_run


def _refuse_slips(kind: stored.FileKind, path: Path) -> None:
    refuse_shipped(path)
    stored.refuse_other_kind(kind, path)


def note_ending(path: Path, content: str, context: Context) -> None:
    """For a file just written. `content` is the usual ending of what it holds."""
    if names_another_format(path, content):
        context.complain(say("saving.misnamed", file=path, content=content))


def write_noting_ending(path: Path, data: bytes, content: str, context: Context) -> None:
    disk.write_atomically(path, data)
    note_ending(path, content, context)


def save(
    kind: stored.FileKind,
    content: Mapping[str, Any],
    path: Path,
    origin: stored.Stored | None,
    context: Context,
) -> None:
    _refuse_slips(kind, path)
    stored.save(kind, content, path, origin)
    note_ending(path, stored.ENDINGS[kind], context)


def save_run(run: Document, path: Path, context: Context) -> None:
    """A bare name goes into the databank, where every list finds it."""
    run, databank = checked_run(run), context.databank
    if path.suffix or len(path.parts) != 1 or path == STANDARD:
        save("run", run, path, None, context)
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
    signature: Values | None = None,
) -> None:
    """For a case whose calibration may differ from the one in the file. Someone at a terminal is
    asked; a script goes on, and is told where the old calibration now is."""
    from ciclone_tui.files.shift import calibrations
    from ciclone_tui.reports.plant.shift_log import calibration_words, replacing_question

    _refuse_slips("case", path)
    at_stake = calibrations.lost_by_saving(case, path)
    if at_stake and not agreed and context.refuses(replacing_question(at_stake, path.name)):
        raise CicloneError("calibration_kept", file=path)
    if kept := calibrations.save_case(case, path, origin, signature)[1]:
        words = {"what": calibration_words(at_stake), "case": shlex.quote(str(path))}
        if kept.elsewhere:
            context.complain(str(kept))
        context.complain(say("log.kept", number=kept.number, file=kept.path.name, **words))
    note_ending(path, stored.ENDINGS["case"], context)


def refuse_output(output: Path, *inputs: Path | None, ending: str = ".csv") -> None:
    """Refuses a slip of `--output` before any work. `inputs` are those not yet read."""
    refuse_shipped(output)
    if output.suffix.lower() in (*stored.ENDINGS.values(), ".xlsx"):
        raise InputError("wrong_ending", file=output, ending=ending)
    guard.refuse_clash(output, *inputs)


def write_handout(handout: Handout, output: Path) -> None:
    """Writes the kind of file that the ending of `--output` asks for."""
    refuse_shipped(output)
    text = handout.report and not names_another_format(output, ".txt")
    disk.write_atomically(
        output, content_as_named(handout, output)[0] if text else content_for(output, handout)
    )


def content_as_named(handout: Handout, output: Path, plain: str = ".txt") -> tuple[bytes, str]:
    """The kind of file that the ending asks for, or failing that the kind `plain`; and which."""
    ending = ending_of(output)
    kind = ending if ending != ".txt" and ending in endings_for(handout) else plain
    return WRITERS[kind].write(handout), kind
