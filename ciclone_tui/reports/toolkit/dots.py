"""Lines drawn on a few cells of text: in braille dots, or else in whole characters."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from ciclone_tui.base.text import width

Point = tuple[float, float]
# Pieces of text, each with the role that gives it its colour on screen.
Row = list[tuple[str, str]]

# The bit of each braille dot, by row and column.
_BITS = ((0, 3), (1, 4), (2, 5), (6, 7))
_BLANK = 0x2800


def length(row: Row) -> int:
    return sum(width(text) for text, _ in row)


def _stroke(across: float, down: float) -> str:
    if abs(down) < 0.25 * abs(across):
        return "─"
    return "│" if abs(across) < 0.05 * abs(down) else "\\" if across * down > 0 else "/"


def cells_between(
    one: Sequence[Point], other: Sequence[Point], columns: int, rows: int
) -> set[tuple[int, int]]:
    """Those that a band touches, so that its curve is always in it. Its edges have the same x."""
    cells = set()
    slices = sorted((x, y, v) for (x, y), (_, v) in zip(one, other, strict=False))
    for left, right in pairwise([*slices, *slices[-1:]]):
        for column in range(max(int(left[0] // 1), 0), min(int(right[0] // 1) + 1, columns)):
            share = min(max((column + 0.5 - left[0]) / (right[0] - left[0] or 1), 0), 1)
            ends = zip(left[1:], right[1:], strict=True)
            top, foot = sorted(int((start + (end - start) * share) // 1) for start, end in ends)
            cells |= {(column, row) for row in range(max(top, 0), min(foot + 1, rows))}
    return cells


class Dots:
    """Points are counted in cells from the top left corner. What falls outside is left out."""

    def __init__(self, columns: int, rows: int, fine: bool) -> None:
        self.columns, self.rows, self.fine = columns, rows, fine
        self._cells: dict[tuple[int, int], tuple[str, str]] = {}

    def write(self, x: float, y: float, text: str, role: str) -> None:
        for offset, glyph in enumerate(text):
            self._cells[int(x // 1) + offset, int(y // 1)] = glyph, role

    def dot(self, x: float, y: float, role: str, glyph: str) -> None:
        """`glyph` stands for it where there is no braille."""
        old = self._cells.get((int(x // 1), int(y // 1)), (" ", role))[0]
        if self.fine:
            bits = max(ord(old) - _BLANK, 0) | 1 << _BITS[int(y * 4 // 1) % 4][int(x * 2 // 1) % 2]
            glyph = chr(_BLANK + bits)
        elif {old, glyph} in ({"─", "│"}, {"┼", "│"}, {"┼", "─"}):
            glyph = "┼"
        self.write(x, y, glyph, role)

    def line(
        self, points: Sequence[Point], role: str, glyph: str = "", dotted: bool = False
    ) -> None:
        """Without a `glyph`, each stretch takes the character of its slope."""
        per_column, per_row = (2, 4) if self.fine else (1, 1)
        for (x0, y0), (x1, y1) in pairwise(points):
            across = abs(x1 * per_column // 1 - x0 * per_column // 1)
            steps = int(min(max(across, abs(y1 * per_row // 1 - y0 * per_row // 1), 1), 999))
            mark = glyph or _stroke(x1 - x0, y1 - y0)
            for n in range(steps + 1):
                x, y = x0 + (x1 - x0) * n / steps, y0 + (y1 - y0) * n / steps
                if not (dotted and self.fine and x % 1 >= 0.5):
                    self.dot(x, y, role, mark)

    def shade(self, cells: Iterable[tuple[int, int]], glyph: str) -> None:
        """Behind what is already drawn."""
        for cell in cells:
            old, role = self._cells.get(cell, ("", ""))
            self._cells[cell] = (old, f"{role} banded") if old else (glyph, "band")

    def text(self) -> list[Row]:
        def joined(cells: Iterable[tuple[str, str]]) -> Row:
            runs = groupby(cells, key=lambda cell: cell[1])
            return [("".join(glyph for glyph, _ in run), role) for role, run in runs]

        return [
            joined(self._cells.get((x, y), (" ", "text")) for x in range(self.columns))
            for y in range(self.rows)
        ]
