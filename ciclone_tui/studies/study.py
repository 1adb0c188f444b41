"""The shapes that every kind of equipment and every question share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol

from ciclone_tui.base.fields import Document, Section, Values
from ciclone_tui.base.notices import Notice

# An answer: JSON's types only, with None where there is no number. Units are in the keys.
Numbers = dict[str, Any]
# What a .res holds: study, version, date, case, derived, question, results, and perhaps run.
Result = dict[str, Any]


class Findings(NamedTuple):
    """What follows from a sound case: the values it implies, by table path, and its warnings."""

    derived: dict[str, Values]
    warnings: list[Notice]


@dataclass(frozen=True)
class Equipment:
    """A kind of case. Its name is the message `equipment.<name>`."""

    name: str
    sections: tuple[Section, ...]
    # Checks what no single field can; raises InputError.
    examine: Callable[[Document], Findings]
    # The shipped case that a new one starts from.
    example: str


class Run(NamedTuple):
    """A databank entry."""

    name: str
    document: Document
    shipped: bool = False


class Measurements(Protocol):
    """The databank, as studies see it."""

    def runs(self, progress: "Progress") -> Sequence[Run]: ...

    def skipped(self) -> list[Notice]:
        """A warning for each entry that `runs` could not read."""

    def table(self, name: str) -> list[dict[str, str]]:
        """The rows of `databank/rigs/<name>.csv`."""


# Called with the share of the work done. It raises Cancelled when the user gives up.
Progress = Callable[[float], None]


class Request(NamedTuple):
    document: Document  # the checked case; empty if the study was asked without one
    question: Values  # every key of the study's question, defaults filled in
    databank: Measurements
    progress: Progress
    known_decimal: str = "."  # the decimal mark of any number that the question holds as text


@dataclass(frozen=True)
class Study:
    """A question. Its fields become a form in the app and flags on the command line."""

    name: str
    question: Section
    answer: Callable[[Request], Numbers]
    equipment: str = "cyclone"
    # Without a case, "example" takes the equipment's shipped one.
    case: Literal["required", "optional", "example", "none"] = "required"
    # The case, changed to take up choice number `index` (from zero) of a result.
    adopt: Callable[[Result, int], Document] | None = None
    # A flag of the question that, when set, asks about the databank and not about the case.
    caseless_flag: str = ""
