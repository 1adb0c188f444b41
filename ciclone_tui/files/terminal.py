"""What the terminal can draw, as far as the environment tells."""

import os
import sys

from ciclone_tui.base.text import Charset


def terminal_charset() -> Charset:
    """Python turns the C locale into UTF-8 by itself, so the variables are read here."""
    on_screen = sys.stdout.isatty() or sys.stderr.isatty()
    term = os.environ.get("TERM", "") if sys.stdout.isatty() else ""
    coerced = sys.flags.utf8_mode and os.environ.get("LC_CTYPE") == "C.UTF-8"
    names = ("LC_ALL", "LANG") if coerced else ("LC_ALL", "LC_CTYPE", "LANG")
    locale = next(filter(None, map(os.environ.get, names)), "")
    # A scheduled job has no locale, and its files should keep their accents.
    unstated = not locale and (os.name == "nt" or not on_screen)
    unicode = unstated or "utf8" in locale.lower().replace("-", "")
    if term.startswith("vt") or not unicode:
        return "ascii"
    return "console" if term.startswith("linux") else "unicode"


def has_many_colours() -> bool:
    """Whether the terminal says that it has 256 colours or more."""
    return bool(
        "256" in os.environ.get("TERM", "") or os.environ.get("COLORTERM") or os.name == "nt"
    )
