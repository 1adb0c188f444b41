"""What all windows share: a frame with a title above and keys below, and a way to answer."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import shorten, unaccented, width
from ciclone_tui.tui.canvas import Canvas
from ciclone_tui.tui.commands import Command
from ciclone_tui.tui.rater import Rater
from ciclone_tui.tui.session import Session

Answer = TypeVar("Answer")
# The name of a letter that came so soon after Esc that the two may be a split Alt+letter.
MAYBE_ALT = "maybe_alt"
# These end a form, and do in other windows what would save or accept there.
ACCEPT = ("f2", "ctrl+s")


class Key(NamedTuple):
    """Textual's name for a key, and the text that it types. A paste is the key `paste`."""

    name: str
    text: str = ""

    @property
    def letter(self) -> str:
        return unaccented(self.text) if self.name != "paste" and self.text.isalnum() else ""


def moved(position: int, key: Key, page: int, last: int) -> int | None:
    """Where a key takes a cursor in 0..last, or None if it is no such key."""
    steps = {"up": -1, "down": 1, "pageup": -page, "pagedown": page, "home": -last, "end": last}
    steps |= {"ctrl+p": -page, "ctrl+n": page}
    return max(min(position + steps[key.name], last), 0) if key.name in steps else None


def following(first: int, cursor: int, shown: int) -> int:
    """The first row to show, scrolled just enough to keep the cursor in view."""
    return max(min(first, cursor), cursor - shown + 1, 0)


class Holder(Protocol):
    """What a window may ask of the desk that it is on."""

    session: Session
    rater: Rater
    menu: int
    news: str

    def command(self, command: Command) -> None: ...
    def open(self, window: "Window[Any]", then: Callable[[Any], object]) -> None: ...
    def open_menu(self, index: int) -> None: ...


class Window(Generic[Answer]):
    title = ""
    hint = ""
    # Under a modal window the menus are out of reach.
    modal = True
    takes_text = False
    # Once answered, it stays in view behind the dialogs that follow.
    lingers = False
    # It closed without an answer only to let other windows work, and will be shown again.
    paused = False
    # Only the home screen follows it, so Esc can hide it and leave the closing to the next key.
    closes_late = False
    # Menus and dialogs are light panels; the rest share the desk's colour.
    light = False
    _unframed = ""
    desk: Holder
    close: Callable[[Answer | None], None]

    @property
    def asks_on_escape(self) -> bool:
        """Whether Esc would only open a question, rather than close it."""
        return False

    def size(self, space: Canvas) -> tuple[int, int] | None:
        """Columns and rows, frame included; None for the whole space."""
        return None

    def place(self, space: Canvas, columns: int, rows: int) -> tuple[int, int]:
        return (space.columns - columns) // 2, (space.rows - rows) // 2

    def keys(self) -> Sequence[tuple[str, str]]:
        """Each key, and the name of the message `keys.<name>` that says what it does."""
        return ()

    def paint(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def press(self, key: Key) -> bool:
        """Whether the window took the key. Esc, if not taken, closes it."""
        return False

    def hint_in(self, columns: int) -> str:
        """The keys that the frame had no room for, then as many of the hint's clauses as fit."""
        if not self._unframed:
            return self.hint
        whole = f"{self._unframed} │ {self.hint}" if self.hint else self._unframed
        return whole if width(whole) <= columns else whole.partition("; ")[0]

    def paint_framed(self, space: Canvas, *, on_top: bool) -> None:
        columns, rows = self.size(space) or (space.columns, space.rows)
        columns, rows = min(columns, space.columns), min(rows, space.rows)
        left, top = self.place(space, columns, rows)
        space.part(left + columns, top + 1, 2, rows).fill("shadow")
        space.part(left + 2, top + rows, columns, 1).fill("shadow")
        box = space.part(left, top, columns, rows)
        ground, frame, strong, key_role = (
            ("panel", "panel", "panel", "panel_key")
            if self.light
            else ("text", "frame", "title", "key")
        )
        box.fill(ground)
        box.frame(frame, double=on_top and bool(self.title))
        if self.title:
            box.centre(0, f" {shorten(self.title, columns - 6)} ", strong)
        x, unframed = 1, []
        for key, name in self.keys() if on_top else ():
            words = f" {say(f'keys.{name}')} "
            if x + width(key) + width(words) + 1 < columns:
                x = box.spans(x, rows - 1, [(f" {key}", key_role), (words, ground)])
            else:
                unframed.append(f"{key}{words}")
        self._unframed = " ".join(unframed)
        self.paint(box.part(1, 1, columns - 2, rows - 2))
