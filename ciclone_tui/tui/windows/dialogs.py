"""Small windows that tell, ask, or show that work is going on."""

from collections.abc import Sequence

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import width
from ciclone_tui.reports.toolkit.layout import wrapped
from ciclone_tui.tui.canvas import Canvas, hot_letter, with_hot_letter
from ciclone_tui.tui.windows.editor import Editor
from ciclone_tui.tui.windows.window import ACCEPT, MAYBE_ALT, Key, Window

_TEXT_COLUMNS = 68
_MOST_LINES = 13


def _wrapped(text: str) -> list[str]:
    lines = list(wrapped(text, columns=_TEXT_COLUMNS))
    # Both ends matter: the file comes first, and the mend last.
    return lines if len(lines) <= _MOST_LINES else [*lines[:4], "…", *lines[5 - _MOST_LINES :]]


class Message(Window[str]):
    """Answers with the name of a button, whose words are the message `button.<name>`."""

    light = True

    def __init__(self, title: str, text: str, buttons: Sequence[str] = ("ok",)) -> None:
        self.title, self.hint = title, say("hint.buttons")
        self.lines = _wrapped(text)
        self.labels = {name: say(f"button.{name}") for name in buttons}
        self.chosen = 0

    @property
    def _buttons_width(self) -> int:
        return sum(len(label) + 5 for label in self.labels.values()) - 2

    def size(self, space: Canvas) -> tuple[int, int]:
        widest = max(*map(width, self.lines), self._buttons_width, len(self.title) + 2)
        return widest + 6, len(self.lines) + 5

    def paint(self, canvas: Canvas) -> None:
        canvas.put_lines(2, 1, self.lines, "panel")
        x = (canvas.columns - self._buttons_width) // 2
        for index, label in enumerate(self.labels.values()):
            if index == self.chosen:
                spans = with_hot_letter(f"► {label} ◄", "chosen", "chosen_key")
            else:
                spans = with_hot_letter(f"[ {label} ]", "panel", "panel_key")
            x = canvas.spans(x, canvas.rows - 1, spans) + 2

    def press(self, key: Key) -> bool:
        names = list(self.labels)
        steps = {"left": -1, "up": -1, "shift+tab": -1, "right": 1, "down": 1, "tab": 1}
        if key.name in steps:
            self.chosen = (self.chosen + steps[key.name]) % len(names)
        elif key.name in ("enter", "space"):
            self.close(names[self.chosen])
        elif name := next((n for n in names if hot_letter(self.labels[n]) == key.letter), None):
            # Only this button loses what was typed. Esc and a letter must still leave the program.
            if key.name == MAYBE_ALT and name == "discard":
                self.chosen, self.hint = names.index(name), say("hint.confirm_button")
            else:
                self.close(name)
        else:
            return False
        return True


class Prompt(Window[str]):
    """Asks for one line, such as a file's name."""

    light = True
    takes_text = True

    def __init__(self, title: str, text: str, offered: str, hint: str = "") -> None:
        self.title, self.hint = title, hint
        self.lines = _wrapped(text)
        self.editor = Editor(offered)

    def size(self, space: Canvas) -> tuple[int, int]:
        return _TEXT_COLUMNS + 6, len(self.lines) + 5

    def keys(self) -> Sequence[tuple[str, str]]:
        return [("Enter", "save"), ("Esc", "cancel")]

    def paint(self, canvas: Canvas) -> None:
        canvas.put_lines(2, 1, self.lines, "panel")
        self.editor.paint(canvas.part(2, len(self.lines) + 1, _TEXT_COLUMNS, 1))

    def press(self, key: Key) -> bool:
        if key.name in ("enter", *ACCEPT) and self.editor.text.strip():
            self.close(self.editor.text.strip())
            return True
        return self.editor.press(key)


class Working(Window[None]):
    light = True

    def __init__(self) -> None:
        self.title = say("dialog.working")
        self.share = 0.0

    def size(self, space: Canvas) -> tuple[int, int]:
        return 52, 5

    def keys(self) -> Sequence[tuple[str, str]]:
        return [("Esc", "cancel")]

    def paint(self, canvas: Canvas) -> None:
        done = round(40 * self.share)
        canvas.put(2, 1, f"{'█' * done}{'░' * (40 - done)} {100 * self.share:3.0f} %", "panel")
