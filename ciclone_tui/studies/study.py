"""The shapes that every study shares."""

from collections.abc import Callable, Mapping, Sequence
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    Literal,
    NamedTuple,
    NotRequired,
    Protocol,
    TypedDict,
    TypeVar,
    cast,
)

from ciclone_tui.base.case_types import Document, MeasuredTable, RunDocument
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.notices import Notice

if TYPE_CHECKING:
    from typing_extensions import ReadOnly


class Answer(TypedDict):
    """What every study answers. Each extends it with JSON's types only, and with None where there
    is no number. Units are in the keys."""

    warnings: list[Notice]


Answered = TypeVar("Answered", bound=Answer)
# The TypedDict of a study's question.
Asked = TypeVar("Asked", covariant=True)


class OwnCurve(TypedDict):
    """One method on a run's own cyclone and conditions, with the case's calibration."""

    method: str
    # Sizes in µm and efficiencies in %, or velocities in m/s and pressure drops in Pa.
    x: list[float]
    y: list[float]
    # Whether that calibration was fitted to this run.
    fitted: bool


class ShownRun(TypedDict):
    """A databank run whose measurements are shown beside a result."""

    name: str
    measured: MeasuredTable
    # Where the run is of the case's shape, at another size or under other conditions: its body's
    # diameter, and the model's curve there for `efficiency` and `pressure_drop`.
    body_diameter_m: NotRequired[float]
    curves: NotRequired[dict[str, OwnCurve]]


class OpenedFile(TypedDict):
    """A file that a question names, as a front end opened it for the study."""

    # As it was typed.
    name: str
    # A checked case, a checked run, or a size distribution as `imports/named_files.py` gives it.
    content: Document
    warnings: list[Notice]


# By the key of the question that names them.
Files = dict[str, list[OpenedFile]]


def how_to_read(key: str) -> str:
    """The key of a question that holds the choices for reading the size file that `key` names."""
    return f"{key}_as"


class Question(TypedDict):
    """What was asked of any study, without the defaults. Cast it to that study's own type."""


class Result(TypedDict, Generic[Answered]):
    """What a .res holds."""

    study: str
    version: str
    date: str
    case: Document
    derived: dict[str, Values]
    question: Question
    # Read-only, so that one study's result can stand where any will do.
    results: "ReadOnly[Answered]"
    run: NotRequired[ShownRun]
    # With these it stands alone, whatever becomes of the files that its question names.
    files: NotRequired[Files]


# The result of any study, for code that serves them all.
AnyResult = Result[Answer]


def as_result(stored: dict[str, Any]) -> AnyResult:
    """The content of a .res, whose parts were checked when it was opened."""
    return cast(AnyResult, stored)


class Run(NamedTuple):
    """A databank entry."""

    name: str
    document: RunDocument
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


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + (end - start) * share)


class Request(NamedTuple, Generic[Asked]):
    document: Document  # the checked case; empty if the study was asked without one
    question: Asked  # every key of the study's question, defaults filled in
    databank: Measurements
    progress: Progress
    known_decimal: str = "."  # the decimal mark of any number that the question holds as text
    files: Mapping[str, list[OpenedFile]] = {}
    history: Any = None  # the trend's History, for a study that asks for it by `log`
    case_warnings: Sequence[Notice] = ()


class Study(NamedTuple, Generic[Answered]):
    """A question. Its fields become a form in the app and flags on the command line."""

    name: str
    question: Section
    answer: Callable[[Request[Any]], Answered]
    equipment: str = "cyclone"
    # Without a case, "example" takes the equipment's shipped one.
    case: Literal["required", "optional", "example", "none"] = "required"
    # The case, changed to take up choice number `index` (from zero) of a result.
    adopt: Callable[[Result[Answered], int], Document] | None = None
    # What `adopt` gives: the case, the case with a new design, or a databank run.
    adopts: Literal["case", "design", "run"] = "case"
    # The keys of the question that name files, each with what its files hold.
    files: Mapping[str, Literal["case", "run", "sizes", "curve"]] = {}
    # What it takes from the case's log: the `history` of the gauge, which a plant's table may give
    # instead; or the `drift`, which joins its answer as `trend`.
    log: Literal["", "history", "drift"] = ""
    # A flag of the question that, when set, asks about the databank and not about the case.
    caseless_flag: str = ""
    # Further kinds of equipment that it may be asked about.
    also_for: tuple[str, ...] = ()
    # Gives the study that stands in for it there, where those need a question of their own.
    for_equipment: Callable[[str], "Study[Any]"] | None = None
    # The codes of the case's warnings that do not bear on the answer.
    ignores: tuple[str, ...] = ()
    # Whether it rates the case at other conditions, and gives the case's warnings at those.
    moves_case: bool = False
    # Whether the case's ducts and fan may bear on its answer.
    uses_line: bool = False
    # For a question that the case cannot answer: a flag of it that asks the next best one, if any.
    offer: Callable[[Document, Values], str] = lambda *_: ""

    def for_case(self, case: Document) -> "Study[Answered]":
        kind = case.get("equipment", "").strip().lower()
        return self.for_equipment(kind) if self.for_equipment and kind in self.also_for else self

    @property
    def keys_of_cases(self) -> list[str]:
        """The keys of its question that name cases, which are given without a flag."""
        return [key for key, kind in self.files.items() if kind == "case"]
