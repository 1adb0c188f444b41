"""The few bytes that turn the screen that a terminal shows into the next one."""

from functools import cache

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS
from rich.style import Style

from ciclone_tui.tui.canvas import Cell
from ciclone_tui.tui.palette import Look, style_of

# The codes of the attributes and the background, and those of the text's own colour.
_Pen = tuple[str, str]


@cache
def _pen(role: str, look: Look, colours: str | None) -> _Pen:
    def codes(part: Style) -> str:
        system = COLOR_SYSTEMS.get(colours or "", ColorSystem.STANDARD)
        return part.render(" ", color_system=system).partition("m")[0][2:]

    style = style_of(role, look)
    ground = style.without_color + Style(bgcolor=style.bgcolor)
    return codes(ground), codes(Style(color=style.color)) or "39"


@cache
def _shows_blank(role: str, look: Look) -> object:
    """Equal for roles whose blanks look alike."""
    style = style_of(role, look)
    return role if style.underline or style.reverse else style.bgcolor


def changed_cells(
    old: list[list[Cell]], new: list[list[Cell]], look: Look, colours: str | None
) -> str:
    """`colours` is Rich's name for the colours that the terminal has."""
    sent, held = [], ""
    for y, (before, after) in enumerate(zip(old, new, strict=True)):
        if before == after:
            continue
        at = -1
        for x, (was, (glyph, role)) in enumerate(zip(before, after, strict=True)):
            if was == (glyph, role) or not glyph:
                continue
            blank = _shows_blank(role, look) if glyph == " " else False
            if glyph == " " == was[0] and blank == _shows_blank(was[1], look):
                continue
            if at != x:
                sent.append(f"\x1b[{y + 1};{x + 1}H" if at < 0 else f"\x1b[{x - at}C")
            if role != held and not (held and blank == _shows_blank(held, look)):
                ground, ink = _pen(role, look, colours)
                same = held and _pen(held, look, colours)[0] == ground
                sent.append(f"\x1b[{ink if same else ';'.join(filter(None, ('0', ground, ink)))}m")
                held = role
            sent.append(glyph)
            at = x + (2 if after[x + 1 : x + 2] == [("", role)] else 1)
    return "".join([*sent, "\x1b[0m"]) if sent else ""
