"""Choosing by typing: the letters add up to the start of a name, or of a word in it.

They add up until another key is pressed. No timer ends a word, since a slow line has pauses of
its own.
"""

import re
from collections.abc import Sequence

from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import say, texts_of
from ciclone_tui.base.text import shorten, unaccented
from ciclone_tui.tui.windows.window import Key


def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", " ", unaccented(text)).strip()


def other_names(field: Field, choice: str) -> list[str]:
    """What a file calls it, and its words in every language."""
    aliases = [alias for alias, meant in (field.aliases or {}).items() if meant == choice]
    return [choice, *aliases, *([] if field.choice_name else texts_of(f"choice.{choice}"))]


class TypeAhead:
    def __init__(self, choices: Sequence[Sequence[str]], start: int) -> None:
        """Each choice is the name that is shown, then any others. `start` is the present one."""
        self._choices = [list(map(_plain, names)) for names in choices]
        self.start = start
        self.text = ""

    def _match(self, text: str) -> int | None:
        typed, count = _plain(text) + " " * text.endswith(" "), len(self._choices)
        if len(set(typed)) == 1:
            # One letter, pressed again and again, goes through the names that begin with it.
            order = [(self.start + step) % count for step in range(1, count + 1)]
            if found := [n for n in order if self._choices[n][0].startswith(typed[0])]:
                return found[(len(typed) - 1) % len(found)]
        ranked = [
            (typed not in names, not names[0].startswith(typed), n != self.start, n)
            for n, names in enumerate(self._choices)
            # A name that is not on screen counts only once there is a word to go by.
            if any(f" {typed}" in f" {name}" for name in names[: None if typed[1:] else 1])
        ]
        return min(ranked)[-1] if typed and ranked else None

    @property
    def found(self) -> int | None:
        return self._match(self.text)

    @property
    def complaint(self) -> str:
        unmatched = self.text and self.found is None
        return say("form.no_such_choice", text=shorten(self.text, 14)) if unmatched else ""

    def takes(self, key: Key) -> bool:
        """Space is a letter only in the middle of a name."""
        if key.name == "space":
            return bool(self.text.strip()) and self._match(f"{self.text} ") is not None
        return bool(self.text and (key.text or key.name == "backspace")) or bool(_plain(key.text))

    def press(self, key: Key) -> None:
        self.text = self.text + key.text if key.text else self.text[:-1]
