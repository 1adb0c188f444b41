"""Hands a report to the system's spooler."""

import shlex
import subprocess
import sys

from ciclone_tui.base.errors import CicloneError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.text import Charset

_PATIENCE_S = 20


def paper_charset(preferences: Values, terminal: Charset) -> Charset:
    return "ascii" if preferences.get("print_ascii") or terminal == "ascii" else "unicode"


def spool(text: str, command: str) -> None:
    """Runs `command` without a shell. The report goes to its standard input, so nothing from a
    case can become an argument."""
    try:
        # Windows splits a command line by its own rules, in which a backslash is only a letter.
        words = command if sys.platform == "win32" else shlex.split(command) or [""]
        done = subprocess.run(words, input=text.encode(), capture_output=True, timeout=_PATIENCE_S)
    except (OSError, ValueError):
        raise CicloneError("no_printer", command=command) from None
    except subprocess.TimeoutExpired:
        raise CicloneError("printer_silent", command=command, seconds=_PATIENCE_S) from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip()[:200] or str(done.returncode)
        raise CicloneError("printer_refused", command=command, said=said)
