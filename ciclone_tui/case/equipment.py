"""What every kind of equipment declares about its cases."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.notices import Notice


class Findings(NamedTuple):
    """What follows from a sound case: the values it implies, by table path, and its warnings."""

    derived: dict[str, Values]
    warnings: list[Notice]


class Equipment(NamedTuple):
    """A kind of case. Its name is the message `equipment.<name>`."""

    name: str
    sections: tuple[Section, ...]
    # Checks what no single field can, in a case of its own kind; raises InputError.
    examine: Callable[[Any], Findings]
    # The shipped case that a new one starts from.
    example: str
    # Adds to a sound case what an earlier release left implicit in its file.
    upgraded: Callable[[Document], Document] = lambda document: document
