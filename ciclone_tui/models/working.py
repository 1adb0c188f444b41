"""The working of a calculation, as the code that makes it notes each step.

A step is written in one of three ways:

    "D"                              a given value
    "Ns = (h + (H − h)/2)/a"         a closed form; in pieces, "1 if x ≤ 0; x if x < 4; 4"
    "d50: η = 0.5"                   found by iteration, so that the condition holds

A symbol stands for the last step that gave it. In a bare condition, such as the one above, it
stands for the next, if there is one. "x = y" only lends y another name.
The words for a symbol are the message `symbol.<symbol>`.
"""

import operator
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, NotRequired, TypedDict, TypeVar

import numpy as np

from ciclone_tui.models.reals import Real

_Value = TypeVar("_Value", bound=Real)

# Any name but a function's or π.
SYMBOL = r"(?<![\w.])(?![Σπ])[A-Za-zΑ-ω][A-Za-z0-9Α-ω]*+[₀-₉]*(?!\()"
_STEP = r"(\w+)(?:( =|:) (.*))?"
_COMPARISONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Note(NamedTuple):
    text: str
    # None where it only opens a part.
    value: Any = None
    unit: str = ""


_notes: ContextVar[list[Note] | None] = ContextVar("notes", default=None)


def noted(step: str, value: _Value, unit: str = "") -> _Value:
    """`value`, which is also written down if the working was asked for."""
    if (notes := _notes.get()) is not None:
        notes.append(Note(step, value, unit))
    return value


def part(name: str) -> None:
    """The steps that follow go under the message `working_part.<name>`."""
    if (notes := _notes.get()) is not None:
        notes.append(Note(name))


def polynomial(coefficients: Sequence[float], x: str) -> str:
    """As a step writes it. The highest power comes first.

    >>> polynomial((2, -3, 0.5), "x")
    '2·x^2 − 3·x + 0.5'
    """
    powers = [f"·{x}^{n}" for n in range(len(coefficients) - 1, 1, -1)] + [f"·{x}", ""]
    terms = (f"{c:.9g}{power}" for c, power in zip(coefficients, powers, strict=True))
    return " + ".join(terms).replace("+ -", "− ").replace("-", "−")


def is_noting() -> bool:
    """For a step whose text, or whose value, would cost something to make."""
    return _notes.get() is not None


@contextmanager
def noting() -> Iterator[list[Note]]:
    notes: list[Note] = []
    before = _notes.set(notes)
    try:
        with np.errstate(all="ignore"):
            yield notes
    finally:
        _notes.reset(before)


class WorkedStep(TypedDict):
    """One step, as the JSON holds it."""

    symbol: str
    # What gives the value, in earlier symbols; empty for a given one.
    equation: str
    value: float
    unit: str
    part: str
    # Where `equation` is instead the condition that an iteration met.
    iterated: NotRequired[bool]
    # Where it differs by particle size: every size's. `value` is that of the size worked in full.
    values: NotRequired[list[float]]
    # Where the equation comes in pieces: each that was used, and its condition, if it has one.
    pieces: NotRequired[list[list[str]]]
    # In a series: from one, with the chamber; zero for the whole.
    stage: NotRequired[int]


class _Trail:
    """Follows results back through the notes, so that trial passes and asides are left out."""

    def __init__(self, notes: list[Note], size: int) -> None:
        self.size, self.steps, self.kept = size, list[WorkedStep](), dict[int, WorkedStep]()
        self.notes, heading = list[Note](), ""
        for note in notes:
            if note.value is None:
                heading = note.text
                continue
            found = re.fullmatch(_STEP, note.text)
            assert found, note.text
            symbol, sign, equation = found.groups("")
            step = WorkedStep(
                symbol=symbol, equation=equation, value=0, unit=note.unit, part=heading
            )
            self.steps.append(step | {"iterated": True} if sign == ":" else step)
            self.notes.append(note)

    def place_of(self, symbol: str, used_at: int, *, ahead: bool = False) -> int:
        later = range(used_at, len(self.steps) if ahead else 0)
        places = [*later, *reversed(range(used_at))]
        place = next(n for n in places if self.steps[n]["symbol"] == symbol)
        equation = self.steps[place]["equation"]
        # Another name, a bound that does not bite or a factor of one makes no step of its own.
        if re.fullmatch(SYMBOL, equation):
            return self.place_of(equation, place)
        if re.match(rf"(min|max|\()*{symbol}[,/]", equation):
            before = self.place_of(symbol, place)
            if np.array_equal(self.notes[before].value, self.notes[place].value):
                return before
        return place

    def _pieces(self, place: int) -> tuple[list[list[str]], int]:
        """Those in use, and which of them serves the size that is worked."""
        pieces = [list(p.partition(" if ")[::2]) for p in self.steps[place]["equation"].split("; ")]
        chosen = np.array(len(pieces) - 1)
        for index, (_, condition) in reversed(list(enumerate(pieces[:-1]))):
            left, sign, right = condition.split()
            sides = (
                self.notes[self.place_of(x, place)].value if re.fullmatch(SYMBOL, x) else float(x)
                for x in (left, right)
            )
            chosen = np.where(_COMPARISONS[sign](*sides), index, chosen)
        used = sorted(set(chosen.flat))
        return [pieces[n] for n in used], used.index(chosen.flat[self.size if chosen.ndim else 0])

    def keep(self, place: int) -> int:
        """Keeps a step and those that it rests on. Its symbols become their places, as `{3}`."""
        if place in self.kept:
            return place
        step, values = self.steps[place].copy(), np.asarray(self.notes[place].value, dtype=float)
        self.kept[place], (pieces, worked) = step, self._pieces(place)

        def placed(symbol: re.Match[str]) -> str:
            ahead = "iterated" in step and (symbol[0] == step["symbol"] or "(" not in symbol.string)
            return f"{{{self.keep(self.place_of(symbol[0], place, ahead=ahead))}}}"

        pieces = [[re.sub(SYMBOL, placed, text) for text in piece] for piece in pieces]
        step["equation"] = pieces[worked][0]
        step["value"] = float(values[self.size] if values.ndim else values)
        if pieces[0][1]:
            step["pieces"] = pieces
        if values.ndim:
            step["values"] = values.tolist()
        return place


def steps_to(results: list[str], notes: list[Note], size: int = 0) -> list[WorkedStep]:
    """The steps that lead to these symbols. `size` is the index of the one worked in full.

    A step that comes again is given once; a symbol that takes a new meaning gets a subscript.
    """
    trail = _Trail(notes, size)
    for symbol in results:
        trail.keep(trail.place_of(symbol, len(trail.steps)))
    names, meanings = [""] * len(trail.steps), dict[str, list[Any]]()
    steps = []
    for place, step in sorted(trail.kept.items()):
        known = meanings.setdefault(step["symbol"], [])
        meaning = (step["equation"].format(*names), step["value"], step.get("values"))
        if meaning not in known:
            known.append(meaning)
            steps.append(step)
        count = known.index(meaning) + 1
        step["symbol"] += str(count).translate(_SUBSCRIPTS) * (count > 1)
        names[place] = step["symbol"]
    for step in steps:
        step["equation"] = step["equation"].format(*names)
        for piece in step.get("pieces", ()):
            piece[:] = [text.format(*names) for text in piece]
    return steps
