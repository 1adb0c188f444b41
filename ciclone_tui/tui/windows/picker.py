"""Lists to choose from: one that filters as you type, and one to tick several."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten, unaccented, width
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.editor import Editor
from ciclone_tui.tui.windows.type_ahead import TypeAhead
from ciclone_tui.tui.windows.window import ACCEPT, Key, Window, following, moved

Value = TypeVar("Value")


@dataclass
class Item(Generic[Value]):
    value: Value
    text: str
    hint: str = ""
    # It may be typed by these too.
    other_names: Sequence[str] = ()
    # Neighbours that share this stand under it as a heading.
    group: str = ""


def _closeness(item: Item[Value], typed: str) -> tuple[bool, ...]:
    """Sorts the best match first. It begins with True if a typed word is nowhere in the item."""
    text, *names = map(unaccented, (item.text, *item.other_names))
    whole = " ".join([text, *names, unaccented(item.hint)])
    return (
        not all(word in whole for word in typed.split()),
        not text.startswith((typed, typed.replace(" ", "-"))),
        not any(name.startswith(typed) for name in names),
        bool(names) and f" {typed}" not in text,
    )


class Picker(Window[list[Value]]):
    """Answers with the item under the cursor or, where `ticked` is given, with those ticked."""

    modal = False

    def __init__(
        self,
        title: str,
        items: Sequence[Item[Value]],
        *,
        header: str = "",
        note: str = "",
        filtered: bool = False,
        ticked: Sequence[Value] | None = None,
        at: Value | None = None,
        typed: Callable[[str], Value | None] = lambda _: None,
    ) -> None:
        """`typed` gives the value that the filter's text itself stands for, such as a path."""
        self.title, self.items, self.header, self.note = title, items, header, note
        self.filter = Editor() if filtered else None
        self.takes_text = filtered
        self.ticked = None if ticked is None else list(ticked)
        self.typed = typed
        self.shown = list(items)
        self.cursor = next((n for n, item in enumerate(items) if item.value == at), 0)
        self.first, self.page = 0, 10
        self.word: TypeAhead | None = None

    def refilter(self) -> None:
        """Keeps the items that hold every typed word; the closest matches come first."""
        text = unaccented(self.filter.text.strip()) if self.filter else ""
        self.shown = list(self.items)
        if text:
            ranks = [(_closeness(item, text), n) for n, item in enumerate(self.items)]
            self.shown = [self.items[n] for rank, n in sorted(ranks) if not rank[0]]
        self.cursor = max(min(self.cursor, len(self.shown) - 1), 0)

    def size(self, space: Canvas) -> tuple[int, int] | None:
        if self.filter:
            return None
        texts = (self.header, self.title, *(item.text for item in self.items))
        columns = max(map(width, texts)) + (6 if self.ticked is None else 10)
        return max(columns, 48), len(self.items) + bool(self.header) + 2

    def keys(self) -> Sequence[tuple[str, str]]:
        ticking = [] if self.ticked is None else [(say("keys.space"), "tick")]
        return [("Enter", "choose"), *ticking, ("Esc", "back")]

    def _lines(self) -> list[int | str]:
        """The places of the items shown, with the heading of each group before its first."""
        lines: list[int | str] = []
        for n, item in enumerate(self.shown):
            new = item.group and (n == 0 or item.group != self.shown[n - 1].group)
            lines += [item.group, n] if new else [n]
        return lines

    def paint(self, canvas: Canvas) -> None:
        top, indent = 0, 2 if self.ticked is None else 6
        if self.filter:
            x = canvas.put(1, 0, f"{say('picker.filter')}: ", "dim")
            count = say("picker.count", shown=len(self.shown), total=len(self.items))
            self.filter.paint(canvas.part(x, 0, 44, 1))
            canvas.put(canvas.columns - len(count) - 1, 0, count, "dim")
            canvas.put(1, canvas.rows - 1, shorten(self.note, canvas.columns - 2), "dim")
            top = 1
        if self.header:
            canvas.put(indent, top, self.header, "heading")
            top += 1
        rows = canvas.part(0, top, rows=canvas.rows - top - bool(self.filter))
        lines = self._lines()
        at = lines.index(self.cursor) if self.shown else 0
        self.first = following(following(self.first, at - 1, rows.rows), at, rows.rows)
        self.page = rows.rows
        for y, entry in enumerate(lines[self.first : self.first + rows.rows]):
            if isinstance(entry, str):
                rows.put(0, y, f"── {shorten(entry, 70)} ".ljust(rows.columns, "─"), "dim")
                continue
            item, chosen = self.shown[entry], entry == self.cursor
            box = "" if self.ticked is None else "[x] " if item.value in self.ticked else "[ ] "
            line = ("► " if chosen else "  ") + box + shorten(item.text, rows.columns - indent)
            rows.put(0, y, line.ljust(rows.columns), "chosen" if chosen else "text")
        if not self.shown:
            rows.put(2, 0, say("picker.nothing"), "warning")
        rows.scroll_bar(self.first, rows.rows, len(lines))
        self.hint = self.shown[self.cursor].hint if self.shown else ""
        self.hint = (self.word and self.word.complaint) or self.hint

    def _answer(self) -> list[Value]:
        if self.ticked:
            return [item.value for item in self.items if item.value in self.ticked]
        if self.filter and (value := self.typed(self.filter.text.strip())) is not None:
            return [value]
        return [item.value for item in self.shown[self.cursor : self.cursor + 1]]

    def _type(self, key: Key) -> bool:
        word = self.word or TypeAhead([[i.text, *i.other_names] for i in self.shown], self.cursor)
        ticks = key.name == "space" and self.ticked is not None
        self.word = word if word.takes(key) and not ticks else None
        if self.word:
            word.press(key)
            self.cursor = word.start if word.found is None else word.found
        return bool(self.word)

    def press(self, key: Key) -> bool:
        if not self.filter and self._type(key):
            return True
        if (position := moved(self.cursor, key, self.page, len(self.shown) - 1)) is not None:
            self.cursor = position
        elif key.name in ("enter", *ACCEPT):
            if answer := self._answer():
                self.close(answer)
        elif key.name == "space" and self.ticked is not None and self.shown:
            value = self.shown[self.cursor].value
            (self.ticked.remove if value in self.ticked else self.ticked.append)(value)
        elif self.filter and self.filter.press(key):
            self.cursor = 0
            self.refilter()
        else:
            return False
        return True
