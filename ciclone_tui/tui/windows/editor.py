"""Editing one line of text. It opens selected, so typing replaces it and an arrow keeps it."""

from ciclone_tui.base import limits
from ciclone_tui.base.text import printable, width
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.windows.window import Key


class Editor:
    def __init__(self, text: str = "") -> None:
        self.text, self.cursor, self.selected = text, len(text), bool(text)

    def _replace(self, start: int, end: int, text: str = "") -> None:
        start, end = (0, len(self.text)) if self.selected else (max(start, 0), end)
        self.text = (self.text[:start] + text + self.text[end:])[: limits.TEXT_CHARACTERS]
        self.cursor = min(start + len(text), len(self.text))

    def press(self, key: Key) -> bool:
        at, end = self.cursor, len(self.text)
        places = {
            "left": at - 1,
            "right": at + 1,
            "home": 0,
            "ctrl+a": 0,
            "end": end,
            "ctrl+e": end,
        }
        cuts = {"backspace": (at - 1, at), "delete": (at, at + 1), "ctrl+u": (0, end)}
        if key.name in places:
            self.cursor = max(min(places[key.name], end), 0)
        elif key.name in cuts:
            self._replace(*cuts[key.name])
        elif key.text:
            self._replace(at, at, printable(key.text.strip() if key.name == "paste" else key.text))
        else:
            return False
        self.selected = False
        return True

    def paint(self, canvas: Canvas, implied: str = "") -> None:
        """`implied` stands in the empty field, after the cursor."""
        canvas.fill("chosen")
        first = max(self.cursor - canvas.columns + 1, 0)
        while width(self.text[first : self.cursor]) >= canvas.columns:
            first += 1
        x = canvas.put(
            0, 0, self.text[first : self.cursor], "selected" if self.selected else "chosen"
        )
        rest = self.text[self.cursor :] if self.text else f" {implied}"
        canvas.spans(x, 0, [(rest[:1] or " ", "cursor"), (rest[1:], "chosen")])
