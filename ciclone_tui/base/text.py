"""Makes any text safe to show, and fits it to what a terminal or printer can draw."""

import re
import unicodedata
from functools import cache
from typing import Literal

Charset = Literal["unicode", "console", "ascii"]

# Controls, direction overrides, line separators and the stand-ins for undecodable bytes.
_UNSAFE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"

_LOOKALIKES = {
    glyph: plain
    for glyphs, plain in {
        "─━–—−▔▁╌": "-",
        "═": "=",
        "│┃║▏▕▎▊▌▐╎": "|",
        "┌┐└┘├┤┬┴┼╔╗╚╝╟╢╭╮╰╯": "+",
        "█▇▆▅▄▃▂▀▉▋▍▓■": "#",
        "▒·": ".",
        "░": ":",
        "…": "~",
        "►▶→»": ">",
        "◄◀←«": "<",
        "▲↑": "^",
        "▼↓": "v",
        "●•": "*",
        "°º": "o",
        "×": "x",
        "µμ": "u",
        "Δ": "d",
        "“”": '"',
        "‘’": "'",
    }.items()
    for glyph in glyphs
}

# What both the kernel's built-in font and the usual Latin console fonts hold.
_CONSOLE_GLYPHS = frozenset("─│┌┐└┘├┤┬┴┼═║╔╗╚╝█░▒↑↓←→" + bytes(range(160, 256)).decode("latin-1"))


def printable(text: str) -> str:
    """One line of text that cannot move the cursor or start an escape sequence."""
    if text.isprintable():
        return text
    return re.sub(_UNSAFE, lambda found: " " if found[0] in "\t\n\r" else "?", text)


@cache
def _glyph_width(glyph: str) -> int:
    if unicodedata.category(glyph) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(glyph) in "WF" else 1


def width(text: str) -> int:
    """The terminal columns that `text` takes."""
    return len(text) if text.isascii() else sum(map(_glyph_width, text))


def shorten(text: str, columns: int) -> str:
    """`text` in at most `columns`, cut in the middle so that a file keeps its ending."""
    if width(text) <= columns:
        return text
    keep = max(columns - 1, 0)
    while True:
        short = text[: keep - keep // 2] + "…" + text[len(text) - keep // 2 :]
        if width(short) <= columns or not keep:
            return short
        keep -= 1


def unaccented(text: str) -> str:
    """Lower case without accents, for matching what people type."""
    return "".join(filter(_glyph_width, unicodedata.normalize("NFKD", text))).casefold()


@cache
def _plain_glyph(glyph: str, charset: Charset) -> str:
    if glyph.isascii() or (charset == "console" and glyph in _CONSOLE_GLYPHS):
        return glyph
    if glyph in _LOOKALIKES:
        return _LOOKALIKES[glyph]
    letter = unicodedata.normalize("NFKD", glyph)[0]
    return (letter if letter.isascii() else "?") * _glyph_width(glyph)


def in_charset(text: str, charset: Charset) -> str:
    """`text` with the glyphs that `charset` lacks replaced, column for column."""
    if charset == "unicode" or text.isascii():
        return text
    return "".join(_plain_glyph(glyph, charset) for glyph in text)
