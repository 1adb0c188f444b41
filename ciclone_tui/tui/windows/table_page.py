"""A form's page that is a table of numbers. A cell is a number until edited, then text."""

import re
from collections.abc import Sequence
from typing import Any

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import decimal_mark, number, say
from ciclone_tui.base.text import shorten
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.editor import Editor
from ciclone_tui.tui.windows.fields_page import NUMBER_COLUMNS, is_blank
from ciclone_tui.tui.windows.window import Key, following


def _pasted_rows(text: str, across: int) -> list[list[str]]:
    """The rows of a spreadsheet's copy, if each has one cell for each column."""
    lines = filter(None, map(str.strip, text.splitlines()[: limits.SIZE_CLASSES + 1]))
    rows = [
        re.split(r"\s*[\t;]\s*" if re.search("[\t;]", line) else r"\s+", line) for line in lines
    ]
    return rows if all(len(row) == across for row in rows) else []


class TablePage:
    """There is always one empty row at the end, to type into."""

    def __init__(self, path: str, section: Section, keys: Sequence[str], values: Values) -> None:
        self.path, self.values = path, values
        self.fields = [section[key] for key in keys]
        self.columns: list[list[Any]] = [values.setdefault(key, []) for key in keys]
        self.first = 0
        self.focus(0)

    @property
    def field(self) -> Field:
        return self.fields[self.column]

    @property
    def empty(self) -> bool:
        return all(is_blank(cell) for column in self.columns for cell in column)

    @property
    def _length(self) -> int:
        return len(self.columns[0])

    def _cell(self, row: int, column: int) -> Any:
        return self.columns[column][row] if row < self._length else ""

    def focus(self, index: int) -> None:
        """Cells are counted along the rows; -1 is the start of the empty row."""
        self.row, self.column = (self._length, 0) if index < 0 else divmod(index, len(self.fields))
        self.editor = Editor(self.field.for_typing(self._cell(self.row, self.column)))

    def focus_on(self, error: InputError, key: str) -> bool:
        keys = [field.key for field in self.fields]
        if key in keys and "row" in error.parameters:
            self.focus((error.parameters["row"] - 1) * len(keys) + keys.index(key))
        return key in keys

    def replace(self, columns: Sequence[Sequence[Any]]) -> None:
        for old, new in zip(self.columns, columns, strict=True):
            old[:] = new
        self.focus(0)

    def drop_empty_rows(self) -> None:
        rows = [row for row in zip(*self.columns, strict=True) if not all(map(is_blank, row))]
        if len(rows) < self._length:
            self.replace([[row[n] for row in rows] for n in range(len(self.fields))])

    def _number(self, row: int, column: int) -> float | None:
        try:
            return self.fields[column].read_number(self._cell(row, column), decimal_mark())
        except InputError:
            return None

    def press(self, key: Key) -> int:
        across = len(self.fields)
        here = self.row * across + self.column
        steps = {"enter": 1, "tab": 1, "shift+tab": -1, "down": across, "up": -across}
        if key.name in steps:
            there = here + steps[key.name]
            if there < 0 or (self.row == self._length and there > here):
                return 1 if there > here else -1
            self.focus(there)
        elif key.name in ("left", "right") and (self.editor.selected or not self.editor.text):
            self.focus(
                self.row * across + (self.column + (1 if key.name == "right" else -1)) % across
            )
        elif key.name in ("home", "end") and (self.editor.selected or not self.editor.text):
            self.focus(0 if key.name == "home" else -1)
        elif key.name == "ctrl+d":
            for column in self.columns:
                del column[self.row : self.row + 1]
            self.focus(here)
        elif key.name in ("ctrl+o", "insert"):
            for column in self.columns:
                column.insert(self.row, "")
            self.focus(here)
        elif key.name == "paste" and (rows := _pasted_rows(key.text, across)):
            end = self.row + len(rows)
            for n, (field, column) in enumerate(zip(self.fields, self.columns, strict=True)):
                column[self.row : end] = [field.from_typing(row[n]) for row in rows]
            self.focus(end * across)
        elif self.row < limits.SIZE_CLASSES and self.editor.press(key):
            if self.row == self._length and self.editor.text:
                for column in self.columns:
                    column.append("")
            if self.row < self._length:
                self.columns[self.column][self.row] = self.field.from_typing(self.editor.text)
        return 0

    def paint(self, canvas: Canvas, derived: Values) -> None:
        summed = self.fields[-1].key == "mass_pct"
        step = max(NUMBER_COLUMNS, *(len(f.label) + len(f.shown_unit) + 3 for f in self.fields)) + 2
        step = min(step, (canvas.columns - 8) // len(self.fields))
        for n, field in enumerate(self.fields):
            canvas.put(8 + n * step, 0, shorten(field.title, step - 1), "heading")
        rows = canvas.part(0, 1, rows=canvas.rows - 1 - summed)
        self.first = following(self.first, self.row, rows.rows)
        shown = range(self.first, min(self.first + rows.rows, self._length + 1))
        for y, row in enumerate(shown):
            rows.put(
                0,
                y,
                f"{'►' if row == self.row else ' '} {row + 1:>4}",
                "key" if row == self.row else "dim",
            )
            for n in range(len(self.fields)):
                box, cell = rows.part(8 + n * step, y, step - 2, 1), self._cell(row, n)
                if (row, n) == (self.row, self.column):
                    self.editor.paint(box)
                    continue
                role = "field" if is_blank(cell) or self._number(row, n) is not None else "error"
                role += " shaded" * (role == "field" and row % 2)
                text = self.fields[n].for_typing(cell)
                box.put(0, 0, shorten(text, box.columns).ljust(box.columns), role)
        if summed:
            self._paint_totals(canvas, 8 + len(self.fields) * step, shown)
        rows.scroll_bar(self.first, rows.rows, self._length + 1)

    def _paint_totals(self, canvas: Canvas, x: int, shown: range) -> None:
        canvas.put(x, 0, say("form.running_total"), "heading")
        total = 0.0
        for row in range(self._length):
            total += self._number(row, -1) or 0
            if row in shown:
                canvas.put(x, row - shown.start + 1, number(total, 2).rjust(9), "dim")
        role = "good" if abs(total - 100) <= 0.1 else "warning"
        canvas.put(
            x - 8, canvas.rows - 1, f" {say('form.total', total=number(total, 2).rjust(9))} ", role
        )
