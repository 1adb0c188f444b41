"""Puts codes and numbers into words, in Portuguese or English.

Each file in `catalogues/` holds `key = ["português", "English"]`. In a template, `{x}` is a
number to four figures or safe text, `{x:1}` a number with one decimal, and `{x:@field}` the
message `field.<x>`.
"""

import math
import string
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from ciclone_tui.base.text import printable

LANGUAGES = ("pt", "en")
_FOLDER = Path(__file__).with_name("catalogues")
# Searched before the others, so that an ordinary start parses only what it shows.
_SEARCHED_FIRST = ("menus", "case", "calc")

_language = LANGUAGES[0]


def set_language(code: str) -> None:
    global _language
    _language = code


def language() -> str:
    return _language


def decimal_mark() -> str:
    return "," if _language == "pt" else "."


@cache
def _catalogue(name: str) -> dict[str, list[str]]:
    groups = tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    return {f"{group}.{key}": texts for group in groups for key, texts in groups[group].items()}


def catalogues() -> Iterator[dict[str, list[str]]]:
    yield from map(_catalogue, _SEARCHED_FIRST)
    others = sorted({path.stem for path in _FOLDER.glob("*.toml")} - set(_SEARCHED_FIRST))
    yield from map(_catalogue, others)


@cache
def _texts(key: str) -> list[str]:
    for catalogue in catalogues():
        if key in catalogue:
            return catalogue[key]
    raise KeyError(key)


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


class _Formatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, list | tuple):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        if format_spec.startswith("@"):
            return say(f"{format_spec[1:]}.{value}")
        if isinstance(value, float) or value is None or format_spec:
            return number(value, int(format_spec) if format_spec else None)
        return printable(str(value))


def say(key: str, /, **parameters: Any) -> str:
    """The message `key` in the current language."""
    template = _texts(key)[LANGUAGES.index(_language)]
    return _Formatter().vformat(template, (), parameters) if "{" in template else template
