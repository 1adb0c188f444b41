"""What terminals send for each key, and where an escape sequence ends (ECMA-48)."""

import re

from ciclone_tui.tui.windows.window import Key

ESC = "\x1b"
PASTE_START, PASTE_END = "[200~", f"{ESC}[201~"

# These describe what follows the ESC. A sequence that names no key is still read to its end.
_STRING = r"[\]P_^][\d>!+=$G][^\x00-\x1f]*"
WHOLE = re.compile(
    r"\[\[[A-E]"  # the Linux console's F1 to F5
    r"|\[M[ -#@-C`a][^\x00-\x1f]{2}"  # a mouse report, which another program left on
    r"|\[\d+\$(?!y)"  # rxvt's shifted keys
    r"|\[(?!\[)[ -?]*[@-~]"
    r"|O[\d;]*[@-~]"
    rf"|{_STRING}\x07"
    r"|\\"  # the other ending of a string
)
BEGUN = re.compile(rf"\[\[|\[[ -?]*|O[\d;]*|{_STRING}|[\]P_^]")

_ARROWS = {"A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end"}
_EDITING = ("home", "insert", "delete", "end", "pageup", "pagedown", "home", "end")


def _function_keys(shape: str, marks: str | tuple[int, ...], first: int = 1) -> dict[str, str]:
    return {shape.format(mark): f"f{number}" for number, mark in enumerate(marks, start=first)}


# PuTTY's "SCO" keyboard.
SCO = _function_keys("[{}", "MNOPQRSTUVWX") | {"[G": "pagedown", "[L": "insert"}
# From any other terminal these say that its window gained or lost the focus.
SCO_OR_FOCUS = {"[I": "pageup", "[O": SCO.pop("[O")}


def key_names(term: str) -> dict[str, str]:
    """The key for each sequence. Keys held with Shift, Alt or Ctrl do nothing, and are left out."""
    names = {
        **{lead + mark: name for mark, name in _ARROWS.items() for lead in "[O"},
        **{f"[{number}~": name for number, name in enumerate(_EDITING, start=1)},
        **_function_keys("[{}~", (11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24)),
        # F1 to F4 nearly everywhere; the rest is PuTTY's "VT100+".
        **_function_keys("O{}", "PQRSTUVWXYZ["),
        **_function_keys("[[{}", "ABCDE"),
        **SCO,
        "[Z": "shift+tab",
        "OM": "enter",
    }
    if term.startswith("vt"):
        names |= _function_keys("O{}", "tuvlwx", first=5)
    if term.startswith("linux"):
        # There it is the keypad's 5.
        del names["[G"]
    return names


_CONTROLS = {"\r": "enter", "\t": "tab", "\x7f": "backspace", "\b": "backspace"}


def key_for(character: str) -> Key:
    if character.isprintable():
        return Key("space" if character == " " else character, character)
    if character in _CONTROLS:
        return Key(_CONTROLS[character])
    return Key(f"ctrl+{chr(ord(character) + 64).lower()}" if character < " " else "unknown")
