"""The labelled drawing of a cyclone. It is a scheme, not to scale."""

from typing import NamedTuple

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
