"""A form's page of fields, which edits `values` in place.

A value keeps its type until it is edited, and is text from then on.
"""

import copy
import re
from collections.abc import Callable, Sequence
from typing import Any

from ciclone_tui.base.documents import field_for
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.messages import decimal_mark, say
from ciclone_tui.base.text import shorten
from ciclone_tui.tui.canvas import Canvas, Remembered
from ciclone_tui.tui.windows.editor import Editor
from ciclone_tui.tui.windows.legend import COLUMNS as DRAWING_COLUMNS
from ciclone_tui.tui.windows.legend import paint_to_scale
from ciclone_tui.tui.windows.type_ahead import TypeAhead, other_names
from ciclone_tui.tui.windows.window import Key, following

FORWARD, BACKWARD = ("enter", "tab", "down"), ("shift+tab", "up")
NUMBER_COLUMNS = 18
# Choosing one of these hands the listed fields over to it.
_FILLS = {
    "family": list(DIMENSIONS.values())[1:],
    "gas": ["gas_density_kg_m3", "gas_viscosity_cp"],
}
_SEPARATORS = {"numbers": "; ", "texts": " | "}


def is_blank(value: Any) -> bool:
    return value is None or value == [] or (isinstance(value, str) and not value.strip())


def keep_or_erase(field: Field, value: str) -> Field:
    """A hidden value as a choice: yes keeps it, and no leaves it blank."""
    return field._replace(
        kind="choice",
        choices=(value, ""),
        default="",
        choice_name=lambda choice: say("choice.yes" if choice else "choice.no"),
    )


def _text(field: Field, value: Any) -> str:
    if field.kind in ("choice", "choices", "flag"):
        return "" if is_blank(value) and value not in field.choices else field.show(value)
    if isinstance(value, list):
        return _SEPARATORS[field.kind].join(map(field.for_typing, value))
    return field.for_typing(value)


def _value(field: Field, text: str) -> Any:
    if field.kind not in _SEPARATORS:
        return field.from_typing(text.strip())
    parts = re.split(r"[;|\s]+" if field.kind == "numbers" else r"\|", text)
    return [field.from_typing(part.strip()) for part in parts if part.strip()]


class FieldsPage:
    def __init__(
        self, path: str, section: Section, fields: Sequence[Field], values: Values
    ) -> None:
        self.path, self.section, self.values = path, section, values
        self.fields = list(fields)
        # What the table holds as soon as anything is typed in it.
        self.starts_with: Callable[[], Values] = dict
        self.first, self._key_in_focus = 0, fields[0].key
        # What each field pushed out, to be put back if it is emptied again.
        self.displaced: dict[str, Values] = {}
        self._drawing = Remembered()
        self.focus(0)

    @property
    def fields(self) -> list[Field]:
        """Those shown: the ones that have a use, and any other that still holds a value."""
        kept = {*self.values, self._key_in_focus}
        return [f for f in self._all_fields if f.has_use(self.values) or f.key in kept]

    @fields.setter
    def fields(self, fields: list[Field]) -> None:
        self._all_fields = fields

    @property
    def cursor(self) -> int:
        """Counted among the fields shown, which a choice may change under it."""
        return self.fields.index(self.field)

    @property
    def empty(self) -> bool:
        return all(is_blank(self.values.get(field.key)) for field in self.fields)

    def focus(self, index: int) -> None:
        self.field: Field = self.fields[index % len(self.fields)]
        self._key_in_focus = self.field.key
        self.editor = Editor(_text(self.field, self.values.get(self.field.key)))
        self.word: TypeAhead | None = None
        self._before_word: tuple[Values, dict[str, Values]] = ({}, {})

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
            self._displace(key, self.section.left_without_use(key, None))
            if self.values == self.starts_with():
                self.values.clear()
            return
        self.values.update((self.values or self.starts_with()) | {key: value})
        unused, aside = self.section.left_without_use(key, value), self.displaced.get(key, {})
        for other in [k for k in aside if self.section[k].only_with and k not in unused]:
            self.values.setdefault(other, aside.pop(other))
        self._displace(key, [*self.section.rivals(key), *_FILLS.get(key, ()), *unused])

    def _displace(self, key: str, others: Sequence[str]) -> None:
        for other in self.values.keys() & others:
            self.displaced.setdefault(key, {})[other] = self.values.pop(other)

    def options(self) -> list[Any]:
        """What a choice or a flag can be, in the order that the arrows go through."""
        field = self.field
        blank = [None] if field.default is None and field.kind != "flag" else []
        return [*blank, *((False, True) if field.kind == "flag" else field.choices)]

    def _chosen(self) -> int:
        now, options = self.values.get(self.field.key, self.field.default), self.options()
        return options.index(now) if now in options else 0

    def _names(self, option: Any) -> list[str]:
        others = other_names(self.field, option) if isinstance(option, str) else []
        return [_text(self.field, option), *others]

    def _type_choice(self, key: Key) -> bool:
        """Letters that fit no choice leave the page as it was before the first of them."""
        word = self.word or TypeAhead(list(map(self._names, self.options())), self._chosen())
        if not word.takes(key):
            self.word = None
            return False
        if not self.word:
            self._before_word = copy.deepcopy((self.values, self.displaced))
        # Yes and no differ in their first letter, so there each letter stands alone.
        self.word = word if self.field.kind == "choice" else None
        word.press(key)
        before, self.displaced = copy.deepcopy(self._before_word)
        self.values.clear()
        self.values.update(before)
        if word.found is not None:
            self.set(self.options()[word.found])
        return True

    def lists(self, key: Key) -> bool:
        """Whether the key asks for the list of choices."""
        return key.name == "space" and not (self.word and self.word.takes(key))

    def press(self, key: Key) -> int:
        """Returns 1 or -1 where the cursor runs off that end of the page, else 0."""
        if key.name in FORWARD + BACKWARD:
            step = 1 if key.name in FORWARD else -1
            if not 0 <= self.cursor + step < len(self.fields):
                return step
            self.focus(self.cursor + step)
        elif self.field.kind in ("choice", "choices", "flag"):
            if self.field.kind != "choices" and self._type_choice(key):
                return 0
            if key.name in ("backspace", "delete", "ctrl+u"):
                self.set(None)
            elif self.field.kind != "choices" and key.name in ("left", "right", "space"):
                options, step = self.options(), -1 if key.name == "left" else 1
                self.set(options[(self._chosen() + step) % len(options)])
        else:
            before = self.editor.text
            if self.editor.press(key) and self.editor.text != before:
                self.set(_value(self.field, self.editor.text))
        return 0

    def _implied(self, field: Field, derived: Values) -> str:
        if field.key in derived:
            value = derived[field.key]
            return f"= {field.rounded(value) if isinstance(value, float) else field.show(value)}"
        if field.kind == "flag":
            return field.show(bool(field.default))
        return "" if field.default is None else field.show(field.default)

    def _paint_value(
        self, box: Canvas, field: Field, implied: str, *, focused: bool, shaded: bool
    ) -> None:
        text = _text(field, self.values.get(field.key))
        if field.kind in ("choice", "choices", "flag") and focused:
            inner = shorten(text or implied or "-", box.columns - 2).center(box.columns - 2)
            box.put(0, 0, f"[{inner}]" if field.kind == "choices" else f"◄{inner}►", "chosen")
        elif focused:
            self.editor.paint(box, implied)
        else:
            role = "error" if self.fault(field) else "field" if text else "implied"
            role += " shaded" * (shaded and role != "error")
            box.fill(role)
            box.put(0, 0, shorten(text or implied, box.columns), role)

    def _sizes(self, derived: Values) -> Values:
        """The dimensions that can be read so far."""
        sizes = {key: derived.get(key) for key in (*DIMENSIONS.values(), "inlet")}
        for key in sizes.keys() & self.values.keys():
            field = self.section[key]
            sizes[key] = None if self.fault(field) else field.read(self.values[key], decimal_mark())
        return sizes

    def paint(self, canvas: Canvas, derived: Values) -> None:
        derived = derived if self.values else derived | self.starts_with()
        if "family" in self.section and "body_diameter_m" in self.section:
            beside = canvas.part(canvas.columns - DRAWING_COLUMNS - 1, 0, DRAWING_COLUMNS)
            self._drawing.paint(beside, paint_to_scale, self._sizes(derived), self.field.key)
            canvas = canvas.part(0, 0, canvas.columns - DRAWING_COLUMNS - 2)
        self.first = following(self.first, self.cursor, canvas.rows)
        left = max(len(field.label) for field in self.fields) + 4
        names = (f.show(choice) for f in self.fields if f.kind == "choice" for choice in f.choices)
        narrow = max([NUMBER_COLUMNS, *(len(name) + 2 for name in names)])
        notes = left + narrow + max(len(field.shown_unit) for field in self.fields) + 3
        for y, field in enumerate(self.fields[self.first : self.first + canvas.rows]):
            focused, value = field is self.field, self.values.get(field.key)
            sign = "►" if focused else "!" if self.fault(field) else " "
            canvas.put(0, y, f"{sign} {field.label}", "key" if focused else "text")
            wide = field.kind in ("text", "texts", "choices", *["numbers"] * (not field.unit))
            columns = canvas.columns - left - 1 if wide else narrow
            implied = self._implied(field, derived)
            self._paint_value(
                canvas.part(left, y, columns, 1), field, implied, focused=focused, shaded=y % 2 == 1
            )
            # A value typed with its own unit must not seem to be in the field's.
            if not re.search(r"[^\d\s.,;eE+-]", _text(field, value)):
                canvas.put(left + columns + 1, y, field.shown_unit, "dim")
            note = say("form.derived" if field.key in derived else "form.default")
            if implied and is_blank(value) and not wide and notes + len(note) <= canvas.columns:
                canvas.put(notes, y, note, "dim")
        canvas.scroll_bar(self.first, canvas.rows, len(self.fields))
