"""A drop-down menu, or a submenu beside one."""

from collections.abc import Sequence

from ciclone_tui.tui.canvas import Canvas, hot_letter, with_hot_letter
from ciclone_tui.tui.commands import Command, key_name
from ciclone_tui.tui.windows.window import Key, Window


def _aside(item: Command) -> str:
    return "►" if item.items else "".join(map(key_name, item.hotkeys[:1]))


class DropDown(Window[None]):
    modal = False
    light = True

    def __init__(
        self, items: Sequence[Command | None], corner: tuple[int, int], nested: bool = False
    ) -> None:
        self.items, self.corner, self.nested = items, corner, nested
        self.commands = [item for item in items if item]
        self.columns = max(len(item.label) + len(_aside(item)) for item in self.commands) + 7
        self._choose(self.commands[0])

    def _choose(self, item: Command) -> None:
        self.chosen, self.hint = item, item.hint

    def size(self, space: Canvas) -> tuple[int, int]:
        return self.columns, len(self.items) + 2

    def place(self, space: Canvas, columns: int, rows: int) -> tuple[int, int]:
        return min(self.corner[0], space.columns - columns), self.corner[1]

    def paint(self, canvas: Canvas) -> None:
        for y, item in enumerate(self.items):
            if item is None:
                canvas.put(0, y, "─" * canvas.columns, "panel")
                continue
            chosen = item is self.chosen
            roles = ("chosen", "chosen_key") if chosen else ("panel", "panel_key")
            canvas.part(0, y, rows=1).fill(roles[0])
            canvas.spans(0, y, with_hot_letter(("► " if chosen else "  ") + item.label, *roles))
            aside = _aside(item)
            canvas.put(canvas.columns - len(aside) - 1, y, aside, roles[0])

    def _enter(self) -> None:
        if not self.chosen.items:
            self.desk.command(self.chosen)
            return
        corner = (self.corner[0] + self.columns - 1, self.items.index(self.chosen))
        self.desk.open(DropDown(self.chosen.items, corner, nested=True), lambda _: None)

    def press(self, key: Key) -> bool:
        at = self.commands.index(self.chosen)
        moves = {"up": at - 1, "down": at + 1, "home": 0, "end": -1}
        if key.name in moves:
            self._choose(self.commands[moves[key.name] % len(self.commands)])
        elif key.name in ("enter", "space") or (key.name == "right" and self.chosen.items):
            self._enter()
        elif key.name == "f10" or (key.name == "left" and self.nested):
            self.close(None)
        elif key.name in ("left", "right"):
            self.desk.open_menu(self.desk.menu + (1 if key.name == "right" else -1))
        elif item := next((c for c in self.commands if hot_letter(c.label) == key.letter), None):
            self._choose(item)
            self._enter()
        else:
            # A letter of no item does nothing, rather than something unforeseen.
            return bool(key.letter)
        return True
