"""Puts codes and numbers into words, in Portuguese or English.

Each file in `catalogues/` holds `key = ["português", "English"]`, one to a line. In a template,
`{x}` is a number to four figures or safe text, `{x:1}` a number with one decimal, and `{x:@field}`
the message `field.<x>`. `$Pa` and `$m³/h` are the units that the user reads in place of those, and
`{x:Pa}` is a number of pascals in that unit.

Flags and keys are for the command line. Elsewhere, brackets that hold a flag are left out,
`<<this|that>>` reads "that" (or nothing, without the bar), and `{x:key}` is the field's label.
"""

import json
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

from ciclone_tui.base.chosen_units import PREFERRED, shown, shown_unit
from ciclone_tui.base.text import printable

LANGUAGES = ("pt", "en")
CATALOGUES = Path(__file__).with_name("catalogues")

_language = LANGUAGES[0]
_spoken: ContextVar[str] = ContextVar("spoken", default="")
_flags_hidden = False
# Each field's name in the catalogues, by `section.key` and by its bare key. Sections fill it.
FIELD_NAMES: dict[str, str] = {}


def set_language(code: str) -> None:
    global _language
    _language = code


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Words messages in this language for a moment, in this thread alone."""
    before = _spoken.set(code)
    try:
        yield
    finally:
        _spoken.reset(before)


@contextmanager
def hiding_flags(hidden: bool = True) -> Iterator[None]:
    """For the app and for paper: in every thread, messages name no flag and no key."""
    global _flags_hidden
    before, _flags_hidden = _flags_hidden, hidden
    try:
        yield
    finally:
        _flags_hidden = before


def field_as_named(path: str) -> str:
    """A key or a path such as `stages.1.units`; where flags are hidden, as the form names it."""
    if not _flags_hidden:
        return path
    *tables, key = path.split(".")
    name = FIELD_NAMES.get(".".join([*tables[:1], key]), key)
    with suppress(KeyError):
        label = " ".join(say(f"field.{name}").split())
        if not tables or not tables[-1].isdecimal():
            return label
        # The first stage is the geometry, so the list begins at the second.
        place = int(tables[-1]) + (tables[0] == "stages")
        return f"{say(f'section.{tables[0]}', number=place)}, {label}"
    return "" if path.startswith("--") else path


def language() -> str:
    return _spoken.get() or _language


def decimal_mark() -> str:
    return "," if language() == "pt" else "."


@cache
def _groups() -> dict[str, bytes]:
    """Each group's lines, unparsed: parsing them all would take longer than a calculation."""
    groups: dict[str, bytes] = {}
    for path in (path for path in CATALOGUES.iterdir() if path.suffix == ".toml"):
        for part in (b"\n" + path.read_bytes()).split(b"\n[")[1:]:
            header, _, lines = part.partition(b"]")
            groups[header.decode()] = groups.get(header.decode(), b"") + lines + b"\n"
    return groups


@cache
def texts_of(key: str) -> list[str]:
    """A message in every language. Its list is spelt alike in JSON, which is quicker to read."""
    group, _, name = key.partition(".")
    lines, lead = _groups()[group], f"\n{name} = ".encode(errors="replace")
    if (start := lines.find(lead)) < 0:
        raise KeyError(key)
    line = lines[start + len(lead) : lines.find(b"\n", start + 1)]
    texts: list[str] = json.loads(line.decode())
    return texts


def number(value: float | None, decimals: int | None = None, *, figures: int = 4) -> str:
    """`value` with the language's decimal mark and no thousands mark; a dash for none."""
    if value is None:
        return "-"
    if decimals is not None and abs(value) < 1e9:
        text = f"{value:z.{decimals}f}"
    elif value and 1e-4 <= abs(value) < 1e9:
        places = figures - 1 - math.floor(math.log10(abs(value)))
        text = f"{value:.{places}f}".rstrip("0").rstrip(".") if places > 0 else f"{value:.0f}"
    else:
        text = f"{value:z.{figures}g}"
    return text.replace(".", decimal_mark())


class _Worded:
    """A parameter, as a template's field spells it."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __format__(self, spec: str) -> str:
        value = self.value
        if isinstance(value, list | tuple):
            return ", ".join(format(_Worded(item), spec) for item in value)
        if isinstance(value, dict):
            return "; ".join(f"{printable(key)}: {_Worded(value[key]):{spec}}" for key in value)
        if spec == "key":
            return printable(field_as_named(value))
        if spec.startswith("@"):
            return say(f"{spec[1:]}.{value}")
        if spec in PREFERRED.values():
            return number(shown(value, spec))
        if isinstance(value, float) or value is None or spec:
            return number(value, int(spec) if spec else None)
        return printable(str(value))


def say(key: str, /, **parameters: Any) -> str:
    """The message `key` in the current language."""
    template = texts_of(key)[LANGUAGES.index(language())]
    if "<<" in template:
        template = re.sub(r"<<(.*?)(?:\|(.*?))?>>", r"\2" if _flags_hidden else r"\1", template)
    if _flags_hidden and "--" in template:
        template = re.sub(r" \([^()]*--[^()]*\)", "", template)
    if "$" in template:
        template = re.sub(r"\$(Pa|\w+/\w+)", lambda unit: shown_unit(unit[1]), template)
    worded = {name: _Worded(value) for name, value in parameters.items()}
    return template.format_map(worded) if "{" in template else template
