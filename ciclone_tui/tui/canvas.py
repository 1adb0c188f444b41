"""A grid of characters that windows paint on. Whatever is put here is only ever text."""

import unicodedata
from collections.abc import Callable, Iterable

from ciclone_tui.base.text import Charset, in_charset, printable, width

# A glyph and its role in the palette. The second half of a wide glyph is empty.
Cell = tuple[str, str]
Span = tuple[str, str]


def _cells(text: str, role: str) -> list[Cell]:
    if width(text) == len(text):
        return [(glyph, role) for glyph in text]
    halves = ([glyph, ""][: width(glyph)] for glyph in unicodedata.normalize("NFC", text))
    return [(half, role) for glyph in halves for half in glyph]


class Canvas:
    """A rectangle of the grid, with its own origin. Nothing is drawn outside it."""

    def __init__(
        self, grid: list[list[Cell]], charset: Charset, left: int, top: int, columns: int, rows: int
    ) -> None:
        self.grid, self.charset = grid, charset
        self.left, self.top = left, top
        self.columns, self.rows = columns, rows

    @classmethod
    def blank(cls, columns: int, rows: int, charset: Charset) -> "Canvas":
        return cls([[(" ", "text")] * columns for _ in range(rows)], charset, 0, 0, columns, rows)

    def part(
        self, left: int, top: int, columns: int | None = None, rows: int | None = None
    ) -> "Canvas":
        room = max(self.columns - left, 0), max(self.rows - top, 0)
        size = (
            room[0] if columns is None else min(columns, room[0]),
            room[1] if rows is None else min(rows, room[1]),
        )
        return Canvas(self.grid, self.charset, self.left + left, self.top + top, *size)

    def put(self, x: int, y: int, text: str, role: str = "text") -> int:
        """Writes `text`, and returns the column after it."""
        if not (0 <= y < self.rows and 0 <= x < self.columns and text):
            return x
        cells = _cells(in_charset(printable(text[: 4 * self.columns]), self.charset), role)
        fitted, row, start = cells[: self.columns - x], self.grid[self.top + y], self.left + x
        end = start + len(fitted)
        # No half of a wide glyph may be left on its own.
        if cells[len(fitted) :] and not cells[len(fitted)][0]:
            fitted[-1] = (" ", role)
        if not row[start][0]:
            row[start - 1] = (" ", row[start - 1][1])
        if end < len(row) and not row[end][0]:
            row[end] = (" ", row[end][1])
        row[start:end] = fitted
        return x + len(fitted)

    def put_lines(self, x: int, top: int, lines: Iterable[str], role: str) -> None:
        for y, line in enumerate(lines, start=top):
            self.put(x, y, line, role)

    def spans(self, x: int, y: int, spans: Iterable[Span]) -> int:
        for text, role in spans:
            x = self.put(x, y, text, role)
        return x

    def lines(self, rows: Iterable[Iterable[Span]]) -> None:
        for y, spans in enumerate(rows):
            self.spans(0, y, spans)

    def centre(self, y: int, text: str, role: str = "text") -> None:
        self.put(max((self.columns - width(text)) // 2, 0), y, text, role)

    def fill(self, role: str) -> None:
        for y in range(self.rows):
            self.put(0, y, " " * self.columns, role)

    def fade(self) -> None:
        """Leaves the text, in one dim colour."""
        for row in self.grid[self.top : self.top + self.rows]:
            row[:] = [(glyph, "faded") for glyph, _ in row]

    def take_cursor(self) -> tuple[int, int] | None:
        """Rubs out the painted cursor, and says where it was."""
        for y, row in enumerate(self.grid):
            for x, (glyph, role) in enumerate(row):
                if role == "cursor":
                    row[x] = (glyph, "chosen")
                    return x, y
        return None

    def frame(self, role: str, *, double: bool = False) -> None:
        across, down, *corners = list("═║╔╗╚╝" if double else "─│┌┐└┘")
        rule = across * (self.columns - 2)
        self.put(0, 0, corners[0] + rule + corners[1], role)
        self.put(0, self.rows - 1, corners[2] + rule + corners[3], role)
        for y in range(1, self.rows - 1):
            self.put(0, y, down, role)
            self.put(self.columns - 1, y, down, role)

    def scroll_bar(self, first: int, shown: int, total: int) -> None:
        """On the frame to the right, if there is more than is shown."""
        if total > shown:
            edge = Canvas(self.grid, self.charset, self.left + self.columns, self.top, 1, self.rows)
            thumb = max(self.rows * shown // total, 1)
            start = round((self.rows - thumb) * first / (total - shown))
            for y in range(self.rows):
                edge.put(0, y, "█" if start <= y < start + thumb else "░", "frame")


class Remembered:
    """A picture that is slow to paint, and is painted again only when what it shows changes."""

    def __init__(self) -> None:
        self._shows: object = None
        self._grid: list[list[Cell]] = []

    def paint(self, canvas: Canvas, painter: Callable[..., None], *shown: object) -> None:
        size = canvas.columns, canvas.rows, canvas.charset
        if self._shows != (size, shown):
            painter(picture := Canvas.blank(*size), *shown)
            self._shows, self._grid = (size, shown), picture.grid
        for row, cells in zip(canvas.grid[canvas.top :], self._grid, strict=False):
            row[canvas.left : canvas.left + canvas.columns] = cells


def with_hot_letter(label: str, role: str, key_role: str) -> list[Span]:
    """`Ler &Dados` with its D picked out."""
    before, _, rest = label.partition("&")
    return [(before, role), (rest[:1], key_role), (rest[1:], role)]


def hot_letter(label: str) -> str:
    return label.partition("&")[2][:1].lower()
