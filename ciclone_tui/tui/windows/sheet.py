"""A file as a grid, with the cells of its reading picked out, and keys to mark others."""

from collections.abc import Callable, Sequence
from typing import Literal

from ciclone_tui.base.fields import Values
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten
from ciclone_tui.imports.sizes.cells import out_of_order
from ciclone_tui.imports.sizes.reading import Marks
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.tables.grid import Spot, address, letters, padded, range_name
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.viewers import line_roles
from ciclone_tui.tui.windows.window import Key, Window, following

Action = Literal["accept", "next_reading", "last_reading", "marked", "turned", "correct"]

_MARGIN, _NARROWEST, _WIDEST = 6, 12, 22
_STEPS = {"up": (-1, 0), "down": (1, 0), "left": (0, -1), "right": (0, 1)}
# The brackets tell the two apart on a terminal without colours.
_LOOKS = {"size_cells": ("[", "]", "field"), "value_cells": ("{", "}", "good")}


class SheetWindow(Window[Action]):
    """Answers `marked` when the user has changed `ranges`, which are keyed like the choices, and
    `turned` when they are those of another sheet."""

    modal = False
    lingers = True

    def __init__(
        self, title: str, sheets: Sequence[Sheet], preview: Callable[[Values], list[str]] | None
    ) -> None:
        """`preview` gives the lines for ranges that are still being marked."""
        self.title, self.sheets, self.preview = title, sheets, preview
        self.sheet = sheets[0]
        self.cursor: Spot = (0, 0)
        self.first: Spot = (0, 0)
        self.page: Spot = (10, 6)
        self.marks = Marks()
        self.ranges: Values = {}
        self.lines: list[str] = []
        self.has_reading = self.has_rivals = False
        # By sheet: what was marked there when the user left it.
        self._left: dict[str, Values] = {}
        # The range that is being marked, and the cell at which it began.
        self._marking: tuple[str, Spot] | None = None
        self._spots: dict[str, set[Spot]] = {}
        self._lines_before: list[str] = []
        self.hint = say("hint.sheet")

    def show(self, marks: Marks, ranges: Values, lines: list[str], *, follow: bool) -> None:
        """`follow` takes the cursor to the reading's first size."""
        self.marks, self.ranges, self.lines = marks, ranges, lines
        self._spots = {"size_cells": set(marks.sizes), "value_cells": set(marks.values)}
        if follow and marks.sizes:
            self.sheet = next((s for s in self.sheets if s.name == marks.sheet), self.sheet)
            row, column = self.cursor = marks.sizes[0]
            low, high = sorted((column, (marks.values or marks.sizes)[0][1]))
            self.first = (max(row - 3, 0), min(low, max(low - 2, high - self.page[1] + 1, 0)))

    @property
    def _last(self) -> Spot:
        rows = self.sheet.rows
        return max(len(rows) - 1, 0), max(len(rows[0]) - 1, 0) if rows else 0

    def _is_number(self, spot: Spot) -> bool:
        inside = all(0 <= n <= last for n, last in zip(spot, self._last, strict=True))
        return (
            inside and self._text(spot) != "" and self.sheet.rows[spot[0]][spot[1]].kind != "text"
        )

    def _text(self, spot: Spot) -> str:
        row = self.sheet.rows[spot[0]] if spot[0] < len(self.sheet.rows) else ()
        return row[spot[1]].text if spot[1] < len(row) else ""

    def keys(self) -> Sequence[tuple[str, str]]:
        if self._marking:
            return [(say("keys.arrows"), "extend"), ("Enter", "accept"), ("Esc", "cancel")]
        named = ["mark_sizes", "mark_values", *["next_sheet"] * (len(self.sheets) > 1), "correct"]
        return [
            *[("Enter", "accept_sizes")] * self.has_reading,
            *[("Tab", "next_reading")] * self.has_rivals,
            *((say(f"letter.{name}").upper(), name) for name in named),
            ("Esc", "back"),
        ]

    def _kind_at(self, spot: Spot) -> str:
        """The range that the cell is in, if any."""
        key, start = self._marking or ("", self.cursor)
        ends = zip(spot, start, self.cursor, strict=True)
        if key and all(min(a, b) <= n <= max(a, b) for n, a, b in ends):
            return key
        here = self.sheet.name == self.marks.sheet
        return next(
            (k for k, spots in self._spots.items() if here and k != key and spot in spots), ""
        )

    def paint(self, canvas: Canvas) -> None:
        x = 1
        if len(self.sheets) > 1:
            number, name = self.sheets.index(self.sheet) + 1, shorten(self.sheet.name, 24)
            x = canvas.put(
                x,
                0,
                say("sheet.tab", name=name, number=number, count=len(self.sheets)) + "   ",
                "title",
            )
        canvas.spans(
            x, 0, [(f"{address(self.cursor)}: ", "dim"), (self._text(self.cursor), "text")]
        )
        grid = canvas.part(0, 2, rows=max(canvas.rows - len(self.lines) - 3, 1))
        room = grid.columns - _MARGIN
        width = min(max(room // (self._last[1] + 1), _NARROWEST), _WIDEST)
        self.page = (grid.rows, max(room // width, 1))
        top, left = self.first = (
            following(self.first[0], self.cursor[0], self.page[0]),
            following(self.first[1], self.cursor[1], self.page[1]),
        )
        rows = range(top, self._last[0] + 1)[: self.page[0]]
        for y, row in enumerate(rows):
            grid.put(0, y, f"{row + 1:>{_MARGIN - 1}}", "dim")
        for index, column in enumerate(range(left, self._last[1] + 1)[: self.page[1]]):
            x = _MARGIN + index * width
            canvas.put(x + 1, 1, letters(column), "dim")
            for y, row in enumerate(rows):
                before, after, role = _LOOKS.get(self._kind_at((row, column)), (" ", " ", "text"))
                if (row, column) == self.cursor:
                    before, role = "►", "chosen"
                grid.put(x, y, before + padded(self._text((row, column)), width - 2) + after, role)
        grid.scroll_bar(top, self.page[0], self._last[0] + 1)
        canvas.put(0, grid.rows + 2, "─" * canvas.columns, "frame")
        for y, (line, role) in enumerate(zip(self.lines, line_roles(self.lines), strict=True)):
            canvas.put(1, grid.rows + 3 + y, line, "chosen" if line.startswith("►") else role)

    def _end_of_list(self, start: Spot, step: Spot) -> Spot:
        while self._is_number(after := (start[0] + step[0], start[1] + step[1])):
            start = after
        # A word beyond the last size may be the pan. Whoever reads the cells tells it from a total.
        beside = (after[0] + step[1], after[1] + step[0])
        return after if self._text(after) and self._is_number(beside) else start

    def _whole_list(self, key: str, start: Spot) -> list[Spot]:
        """What one marked cell stands for: the cells beside the sizes, or the list from it on."""
        sizes = self.marks.sizes if self.sheet.name == self.marks.sheet else ()
        if key == "value_cells" and sizes and self.marks.size_cells:
            (top, left), (bottom, right) = min(sizes), max(sizes)
            if bottom - top >= right - left and top - 1 <= start[0] <= top:
                return [(top, start[1]), (bottom, start[1])]
            if bottom - top < right - left and left - 1 <= start[1] <= left:
                return [(start[0], left), (start[0], right)]
        ends = [self._end_of_list(start, step) for step in ((1, 0), (0, 1))]
        # Sizes run in order, which tells their list from the row or column that crosses it.
        return [start, max(ends, key=lambda end: (self._in_order(start, end), sum(end)))]

    def _in_order(self, start: Spot, end: Spot) -> bool:
        rows = self.sheet.rows[start[0] : end[0] + 1]
        cells = [cell for row in rows for cell in row[start[1] : end[1] + 1] if cell.sizelike]
        return len(cells) > 2 and out_of_order(cells) is None

    def _ranges_with(self, key: str, spots: Sequence[Spot]) -> Values:
        same = self.ranges.get("sheet", "") == self.sheet.name
        kept = self.ranges if same else {"sheet": self.sheet.name}
        if key == "value_cells" and self.sheet.name == self.marks.sheet:
            kept = {"size_cells": self.marks.size_cells} | kept
        return kept | {key: range_name(spots)}

    def _move(self, key: Key) -> bool:
        row, column = self.cursor
        steps = _STEPS | {"pageup": (-self.page[0], 0), "pagedown": (self.page[0], 0)}
        steps |= {"ctrl+p": steps["pageup"], "ctrl+n": steps["pagedown"]}
        steps |= {"<": (0, -self.page[1]), ">": (0, self.page[1])}
        steps |= {"home": (-row, -column), "end": (self._last[0], 0)}
        if not (step := steps.get(key.name, steps.get(key.text))):
            return False
        row, column = (
            max(min(n + by, last), 0)
            for n, by, last in zip(self.cursor, step, self._last, strict=True)
        )
        self.cursor = (row, column)
        if self._marking:
            name, start = self._marking
            if key.name == "end":
                self.cursor = self._whole_list(name, start)[-1]
            if self.preview:
                self.lines = self.preview(self._ranges_with(name, [start, self.cursor]))
        return True

    def press(self, key: Key) -> bool:
        if self._move(key):
            return True
        ranges = {say("letter.mark_sizes"): "size_cells", say("letter.mark_values"): "value_cells"}
        if self._marking:
            name, start = self._marking
            if key.name == "escape":
                self.lines, self._marking, self.hint = self._lines_before, None, say("hint.sheet")
            elif key.name == "enter" or key.letter in ranges:
                spots = (
                    self._whole_list(name, start) if start == self.cursor else [start, self.cursor]
                )
                self.ranges, self.cursor = self._ranges_with(name, spots), start
                self._marking, self.hint = None, say("hint.sheet")
                self.close("marked")
            return True
        actions: dict[str, Action] = {"enter": "accept", say("letter.correct"): "correct"}
        actions |= {"tab": "next_reading", "shift+tab": "last_reading"} if self.has_rivals else {}
        if key.letter in ranges:
            self._marking, self._lines_before = (ranges[key.letter], self.cursor), self.lines
            self.hint = say("hint.marking")
        elif key.letter == say("letter.next_sheet") and self.sheets[1:]:
            self._left[self.sheet.name] = self.ranges
            self.sheet = self.sheets[(self.sheets.index(self.sheet) + 1) % len(self.sheets)]
            self.ranges = self._left.get(self.sheet.name, {}) | {"sheet": self.sheet.name}
            self.cursor = self.first = (0, 0)
            self.close("turned")
        elif action := actions.get(key.letter or key.name):
            self.close(action)
        else:
            return False
        return True
