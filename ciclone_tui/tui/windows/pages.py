"""The two kinds of page in a form: a list of fields, and a table of numbers.

Both edit `values` in place. A value keeps its type until it is edited, and is text from then on.
"""

import re
from collections.abc import Sequence
from typing import Any

from ciclone_tui.base import limits
from ciclone_tui.base.documents import field_for
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, Section, Values, as_typed
from ciclone_tui.base.messages import decimal_mark, number, say
from ciclone_tui.base.text import shorten, unaccented
from ciclone_tui.reports.drawing import COLUMNS as DRAWING_COLUMNS
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.editor import Editor
from ciclone_tui.tui.windows.legend import paint_drawing
from ciclone_tui.tui.windows.window import Key, following

FORWARD, BACKWARD = ("enter", "tab", "down"), ("shift+tab", "up")
_NUMBER_COLUMNS = 18
# Choosing one of these hands the listed fields over to it.
_FILLS = {
    "family": list(DIMENSIONS.values())[1:],
    "gas": ["gas_density_kg_m3", "gas_viscosity_cp"],
}
_SEPARATORS = {"numbers": "; ", "texts": " | "}


def is_blank(value: Any) -> bool:
    return value is None or value == [] or (isinstance(value, str) and not value.strip())


def _text(field: Field, value: Any) -> str:
    if field.kind in ("choice", "choices", "flag"):
        return "" if is_blank(value) else field.show(value)
    if isinstance(value, list):
        return _SEPARATORS[field.kind].join(map(as_typed, value))
    return as_typed(value)


def _value(field: Field, text: str) -> Any:
    if field.kind not in _SEPARATORS:
        return text.strip()
    parts = re.split(r"[;\s]+" if field.kind == "numbers" else r"\|", text)
    return [part.strip() for part in parts if part.strip()]


class FieldsPage:
    def __init__(
        self, path: str, section: Section, fields: Sequence[Field], values: Values
    ) -> None:
        self.path, self.section, self.fields, self.values = path, section, fields, values
        self.first = 0
        # What each field pushed out, to be put back if it is emptied again.
        self.displaced: dict[str, Values] = {}
        self.focus(0)

    @property
    def field(self) -> Field:
        return self.fields[self.cursor]

    @property
    def empty(self) -> bool:
        return all(is_blank(self.values.get(field.key)) for field in self.fields)

    def focus(self, index: int) -> None:
        self.cursor = index % len(self.fields)
        self.editor = Editor(_text(self.field, self.values.get(self.field.key)))

    def focus_on(self, error: InputError, key: str) -> bool:
        keys = [field.key for field in self.fields]
        if key in keys:
            self.focus(keys.index(key))
        return key in keys

    def fault(self, field: Field) -> InputError | None:
        value = self.values.get(field.key)
        try:
            if not is_blank(value):
                known = field_for(self.section, field.key, value) if field.unit else field
                known.read(value, decimal_mark())
        except InputError as error:
            return error
        return None

    def set(self, value: Any) -> None:
        key = self.field.key
        if is_blank(value):
            self.values.pop(key, None)
            for other, old in self.displaced.pop(key, {}).items():
                if not self.values.keys() & {other, *self.section.rivals(other)}:
                    self.values[other] = old
            return
        self.values[key] = value
        for other in self.values.keys() & {*self.section.rivals(key), *_FILLS.get(key, ())}:
            self.displaced.setdefault(key, {})[other] = self.values.pop(other)

    def options(self) -> list[Any]:
        """What a choice or a flag can be, in the order that the arrows go through."""
        field = self.field
        blank = [None] if field.default is None and field.kind != "flag" else []
        return [*blank, *((False, True) if field.kind == "flag" else field.choices)]

    def _press_choice(self, key: Key) -> bool:
        field, options = self.field, self.options()
        now = self.values.get(field.key, field.default)
        at = options.index(now) if now in options else 0
        if key.name in ("left", "right", "space"):
            self.set(options[(at + (-1 if key.name == "left" else 1)) % len(options)])
        elif key.letter:
            after = options[at + 1 :] + options[: at + 1]
            self.set(next((o for o in after if unaccented(_text(field, o))[:1] == key.letter), now))
        else:
            return False
        return True

    def press(self, key: Key) -> int:
        """Returns 1 or -1 where the cursor runs off that end of the page, else 0."""
        if key.name in FORWARD + BACKWARD:
            step = 1 if key.name in FORWARD else -1
            if not 0 <= self.cursor + step < len(self.fields):
                return step
            self.focus(self.cursor + step)
        elif self.field.kind in ("choice", "choices", "flag"):
            if key.name in ("backspace", "delete", "ctrl+u"):
                self.set(None)
            elif self.field.kind != "choices":
                self._press_choice(key)
        else:
            before = self.editor.text
            if self.editor.press(key) and self.editor.text != before:
                self.set(_value(self.field, self.editor.text))
        return 0

    def _implied(self, field: Field, derived: Values) -> str:
        if field.key in derived:
            value = derived[field.key]
            return f"= {number(value) if isinstance(value, float) else field.show(value)}"
        if field.kind == "flag":
            return field.show(bool(field.default))
        return "" if field.default is None else field.show(field.default)

    def _paint_value(self, box: Canvas, field: Field, implied: str, *, focused: bool) -> None:
        text = _text(field, self.values.get(field.key))
        if field.kind in ("choice", "choices", "flag") and focused:
            inner = shorten(text or implied or "-", box.columns - 2).center(box.columns - 2)
            box.put(0, 0, f"[{inner}]" if field.kind == "choices" else f"◄{inner}►", "chosen")
        elif focused:
            self.editor.paint(box, implied)
        else:
            role = "error" if self.fault(field) else "field" if text else "implied"
            box.fill(role)
            box.put(0, 0, shorten(text or implied, box.columns), role)

    def paint(self, canvas: Canvas, derived: Values) -> None:
        if "family" in self.section and "body_diameter_m" in self.section:
            paint_drawing(canvas.part(canvas.columns - DRAWING_COLUMNS - 1, 0), self.field.key)
            canvas = canvas.part(0, 0, canvas.columns - DRAWING_COLUMNS - 2)
        self.first = following(self.first, self.cursor, canvas.rows)
        left = max(len(field.label) for field in self.fields) + 4
        for y, field in enumerate(self.fields[self.first : self.first + canvas.rows]):
            focused = field is self.field
            sign = "►" if focused else "!" if self.fault(field) else " "
            canvas.put(0, y, f"{sign} {field.label}", "key" if focused else "text")
            names = [
                len(field.show(choice)) + 2 for choice in field.choices if field.kind == "choice"
            ]
            wide = field.kind in ("text", "texts", "choices")
            columns = canvas.columns - left - 1 if wide else max([_NUMBER_COLUMNS, *names])
            implied = self._implied(field, derived)
            self._paint_value(canvas.part(left, y, columns, 1), field, implied, focused=focused)
            # A value typed with its own unit must not seem to be in the field's.
            if not re.search(r"[^\d\s.,;eE+-]", _text(field, self.values.get(field.key))):
                canvas.put(left + columns + 1, y, field.unit, "dim")
            if implied and is_blank(self.values.get(field.key)) and not wide:
                note = say("form.derived" if field.key in derived else "form.default")
                if left + columns + 10 + len(note) <= canvas.columns:
                    canvas.put(left + columns + 10, y, note, "dim")
        canvas.scroll_bar(self.first, canvas.rows, len(self.fields))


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
        self.editor = Editor(as_typed(self._cell(self.row, self.column)))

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
        elif key.name in ("ctrl+d", "ctrl+o", "insert"):
            for column in self.columns:
                removing = key.name == "ctrl+d"
                column[self.row : self.row + removing] = [] if removing else [""]
            self.focus(here)
        elif self.row < limits.SIZE_CLASSES and self.editor.press(key):
            if self.row == self._length and self.editor.text:
                for column in self.columns:
                    column.append("")
            if self.row < self._length:
                self.columns[self.column][self.row] = self.editor.text
        return 0

    def paint(self, canvas: Canvas, derived: Values) -> None:
        summed = self.fields[-1].key == "mass_pct"
        step = max(_NUMBER_COLUMNS, *(len(f.label) + len(f.unit) + 3 for f in self.fields)) + 2
        step = min(step, (canvas.columns - 8) // len(self.fields))
        for n, field in enumerate(self.fields):
            title = f"{field.label} ({field.unit})" if field.unit else field.label
            canvas.put(8 + n * step, 0, shorten(title, step - 1), "heading")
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
                box.put(0, 0, shorten(as_typed(cell), box.columns).ljust(box.columns), role)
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
