"""The look of each role on screen, for each kind of terminal."""

import os
from functools import cache
from typing import Literal

from rich.style import Style

from ciclone_tui.files.terminal import has_many_colours

Look = Literal["rich", "basic", "terminal", "mono"]

# Menus use the eight basic colours, whose codes are a third as long on a slow link.
_BLUE, _GREY, _FIELD = "on color(17)", "on white", "on color(24)"
_CHOSEN, _SHADED = "black on color(44)", "on color(25)"

# For 256 colours, for 8, in the terminal's own colours, and with none.
_STYLES: dict[str, tuple[str, ...]] = {
    "text": (f"color(253) {_BLUE}", "white on blue", "", ""),
    "dim": (f"color(110) {_BLUE}", "cyan on blue", "dim", ""),
    "faded": (f"cyan {_BLUE}", "cyan on blue", "dim", ""),
    "frame": (f"color(38) {_BLUE}", "cyan on blue", "cyan", ""),
    "title": (f"bold color(231) {_BLUE}", "bold white on blue", "bold", "bold"),
    "heading": (f"bold color(87) {_BLUE}", "bold cyan on blue", "bold cyan", "bold"),
    "key": (f"bold color(227) {_BLUE}", "bold yellow on blue", "bold yellow", "bold"),
    "warning": (f"color(222) {_BLUE}", "bold yellow on blue", "yellow", ""),
    "good": ("bold color(231) on color(28)", "black on green", "bold green", "bold"),
    "error": ("bold color(231) on color(124)", "bold white on red", "bold red", "bold"),
    "field": (f"color(231) {_FIELD}", "bold white on black", "underline", "underline"),
    "implied": (f"color(117) {_FIELD}", "cyan on black", "dim underline", "underline"),
    # Every other field, so that a column of them does not run together.
    "field shaded": (
        f"color(231) {_SHADED}",
        "bold underline white on black",
        "underline",
        "underline",
    ),
    "implied shaded": (
        f"color(117) {_SHADED}",
        "underline cyan on black",
        "dim underline",
        "underline",
    ),
    # With 256 colours its glyph is lost in its ground, which leaves an even tint.
    "band": ("color(19) on color(19)", "cyan on blue", "dim", ""),
    "chosen": (_CHOSEN, "black on cyan", "reverse", "reverse"),
    "chosen_key": (f"bold underline {_CHOSEN}", "bold white on cyan", *["reverse underline"] * 2),
    "selected": ("color(16) on color(195)", "black on white", "bold reverse", "bold reverse"),
    "cursor": ("color(16) on color(227)", "black on yellow", "bold underline", "bold underline"),
    "panel": (f"black {_GREY}", "black on white", "", ""),
    "panel_key": (f"red {_GREY}", "red on white", "bold underline", "bold underline"),
    "shadow": ("on black", "on black", "", ""),
    "status": ("color(152) on color(236)", "cyan on black", "", ""),
    "status_name": ("bold color(231) on color(236)", "bold white on black", "bold", "bold"),
}
# Stand-ins for the sixteen ANSI colours, several of which are lost on blue.
_ON_BLUE = (16, 209, 150, 214, 75, 183, 73, 252, 245, 203, 83, 227, 111, 213, 87, 231)
_LOOKS: tuple[Look, ...] = ("rich", "basic", "terminal", "mono")


def look_for(theme: str) -> Look:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM", "").startswith("vt"):
        return "mono"
    if theme == "terminal":
        return "terminal"
    return "rich" if has_many_colours() else "basic"


@cache
def style_of(role: str, look: Look) -> Style:
    """A role is one of the table's, or `curve N` for a plot's ANSI colour N, or a picture's own
    colours in Rich's words: `paint color(N) on color(M)`. Any may end in `banded`, for what lies
    on a plot's band."""
    if role.endswith(" banded"):
        ground = Style(bgcolor=style_of("band", look).bgcolor)
        return style_of(role.removesuffix(" banded"), look) + ground
    if role.startswith("paint "):
        return style_of("text", look) + Style.parse(role.removeprefix("paint "))
    if not role.startswith("curve "):
        return Style.parse(_STYLES[role][_LOOKS.index(look)] or "none")
    colour = int(role.removeprefix("curve "))
    if look == "rich":
        colour = _ON_BLUE[colour]
    if look == "mono" or (look == "terminal" and colour == 15):
        return Style(bold=True)
    return style_of("text", look) + Style(color=f"color({colour})")
