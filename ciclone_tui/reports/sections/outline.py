"""Cyclones from the side and to scale, in a few cells of text."""

from collections.abc import Mapping, Sequence

from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Values
from ciclone_tui.reports.toolkit.dots import Dots, Point, Row

Sizes = Mapping[str, float]
# A terminal's cell is about twice as high as it is wide.
_CELL_ASPECT = 2
# The columns that an arrow takes beside the drawing, and those between two stages.
_MARGIN = 3


def sizes_in(values: Values) -> Sizes | None:
    """The dimensions by symbol, if the table holds all eight."""
    sizes = {symbol: values.get(key, 0) for symbol, key in DIMENSIONS.items()}
    if not all(isinstance(size, int | float) and size > 0 for size in sizes.values()):
        return None
    # Vanes open no hole in the wall.
    return sizes | {"a": 0, "b": 0} if values.get("inlet") == "axial" else sizes


def _arrow(dots: Dots, symbol: str, start: Point, end: Point) -> None:
    (x0, y0), (x1, y1) = (map(int, point) for point in (start, end))
    if y0 == y1 and x0 != x1:
        text = f"←{symbol:─^{max(x1 - x0 - 1, 0)}}→"
        dots.write((x0 + x1 + 1 - len(text)) // 2, y0, text, "chosen")
        return
    for y in range(y0, y1 + 1):
        dots.write(x0, y, "↑" if y == y0 else "↓" if y == y1 else "│", "chosen")
    dots.write(x0 - 1, (y0 + y1) // 2, symbol, "chosen")


def _draw(dots: Dots, sizes: Sizes, axis: float, scale: float, marked: str) -> None:
    """`axis` is a column, and `scale` is in columns to the metre."""
    D, De, a, b, S, h, H, Db = (sizes[symbol] for symbol in DIMENSIONS)
    top = 1.0

    def at(x: float, depth: float) -> Point:
        return axis + x * scale, top + depth * scale / _CELL_ASPECT

    def line(role: str, *points: Point) -> None:
        dots.line([at(*point) for point in points], role)

    if a:
        line("frame", (D / 2 - b, 0), (D / 2 - b, a), (D / 2, a))
    for side in (-0.5, 0.5):
        line("title", (side * Db, H), (side * D, h), (side * D, 0), (side * De, 0))
        dots.line([(at(side * De, 0)[0], top - 1), at(side * De, S)], "title")
    upright = {"a": a, "S": S, "h": h, "H": H}
    across = {"D": (-D, D, at(0, h)[1]), "De": (-De, De, 0), "b": (D - 2 * b, D, 0)}
    across["Db"] = (-Db, Db, at(0, H)[1] + 1)
    if marked in upright:
        x = at(-D / 2, 0)[0] - 2
        _arrow(dots, marked, (x, top), (x, at(0, upright[marked])[1]))
    elif marked in across:
        left, right, y = across[marked]
        start = at(left / 2, 0)[0]
        _arrow(dots, marked, (start, y), (max(at(right / 2, 0)[0], start + 1), y))


def outline_rows(
    stages: Sequence[Sizes], columns: int, rows: int, fine: bool, marked: str = ""
) -> list[Row]:
    """Side by side, at one scale. `marked` leaves room for an arrow, and names its dimension."""
    dots = Dots(columns, rows, fine)
    gaps = _MARGIN * (len(stages) - 1 + 2 * bool(marked))
    wide, high = sum(sizes["D"] for sizes in stages), max(sizes["H"] for sizes in stages)
    deep = rows - (2.1 if marked else 1.1)
    scale = min((columns - gaps - 1.1) / wide, deep * _CELL_ASPECT / high)
    left = (columns - wide * scale - _MARGIN * (len(stages) - 1)) / 2
    for sizes in stages:
        # An axis in the middle of a dot, or of a cell, keeps the two sides alike.
        axis = int(left + sizes["D"] * scale / 2) + (0.25 if fine else 0.5)
        _draw(dots, sizes, axis, scale, marked)
        left += sizes["D"] * scale + _MARGIN
    return dots.text()
