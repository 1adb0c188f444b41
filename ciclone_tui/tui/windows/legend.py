"""The labelled scheme of a cyclone, alone or beside the geometry form."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ciclone_tui.base.case_fields import GEOMETRY
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import number, say
from ciclone_tui.reports.sections.outline import outline_rows, sizes_in
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.window import Key, Window, moved

OUTLINE = (
    r"",
    r"          │     │",
    r"    ┌─────┤     ├┬────┐",
    r"    │     │     ││▒▒▒▒│",
    r"    │     │     │└────┤",
    r"    │     │     │     │",
    r"    │                 │",
    r"    │                 │",
    r"     \               /",
    r"      \             /",
    r"       \           /",
    r"        \         /",
    r"         │       │",
)
COLUMNS, ROWS = 26, 14


class Mark(NamedTuple):
    """A piece of a dimension's arrow, and where it goes on the outline."""

    column: int
    row: int
    text: str


def _upright(column: int, top: int, bottom: int, symbol: str) -> list[Mark]:
    glyphs = {top: "↑", (top + bottom) // 2: symbol, bottom: "↓"}
    return [Mark(column, row, glyphs.get(row, "│")) for row in range(top, bottom + 1)]


ARROWS = {
    "D": [Mark(5, 6, "←───────D───────→")],
    "De": [Mark(10, 0, "←─De──→")],
    "a": _upright(24, 2, 4, "a"),
    "b": [Mark(17, 1, "←─b──→")],
    "S": _upright(8, 3, 5, "S"),
    "h": _upright(2, 2, 7, "h"),
    "H": _upright(0, 2, 12, "H"),
    "Db": [Mark(9, 13, "←──Db───→")],
}


def paint_drawing(canvas: Canvas, marked_key: str = "") -> None:
    canvas.put_lines(0, 0, OUTLINE, "title")
    for symbol, marks in ARROWS.items():
        for mark in marks:
            canvas.put(*mark, "chosen" if DIMENSIONS[symbol] == marked_key else "dim")


def paint_to_scale(canvas: Canvas, values: Values, marked_key: str) -> None:
    """The scheme stands in for a cyclone whose dimensions are not all there yet."""
    if not (sizes := sizes_in(values)):
        paint_drawing(canvas, marked_key)
        return
    marked = next((symbol for symbol, key in DIMENSIONS.items() if key == marked_key), "none")
    fine = canvas.charset == "unicode"
    canvas.lines(outline_rows([sizes], canvas.columns, canvas.rows, fine, marked))


class Legend(Window[None]):
    modal = False

    def __init__(self, sizes: Mapping[str, float]) -> None:
        self.title, self.sizes = say("dialog.legend"), sizes
        self.fields = [GEOMETRY[key] for key in DIMENSIONS.values()]
        self.cursor = 0

    def size(self, space: Canvas) -> tuple[int, int]:
        return COLUMNS + 46, ROWS + 4

    def keys(self) -> Sequence[tuple[str, str]]:
        return [(say("keys.arrows"), "dimension"), ("Esc", "close")]

    def paint(self, canvas: Canvas) -> None:
        paint_drawing(canvas.part(2, 1), self.fields[self.cursor].key)
        side = canvas.part(COLUMNS + 5, 2)
        for y, field in enumerate(self.fields):
            value = f"{number(self.sizes[field.key])} m" if field.key in self.sizes else ""
            chosen = y == self.cursor
            line = f"{'►' if chosen else ' '} {field.label:<23}{value:>11} "
            side.put(0, y, line, "chosen" if chosen else "text")
        side.put_lines(2, len(self.fields) + 1, say("legend.flow").splitlines(), "dim")
        self.hint = self.fields[self.cursor].help

    def press(self, key: Key) -> bool:
        position = moved(self.cursor, key, 1, len(self.fields) - 1)
        self.cursor = self.cursor if position is None else position
        return position is not None
