"""What a field is, and how one value is read. Forms, files, flags and reports all use these."""

import math
import re
import unicodedata
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, TypeVar, cast

from ciclone_tui.base import limits
from ciclone_tui.base.chosen_units import shown, shown_unit, typed_unit
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import FIELD_NAMES, decimal_mark, number, say
from ciclone_tui.base.notices import Notice, Rule, notices_of, rule
from ciclone_tui.base.quantities import convert_typed, split_quantity
from ciclone_tui.base.text import printable, unaccented
from ciclone_tui.base.units import ABSOLUTE, convert, from_si, kindred_units, to_figures, to_si

Kind = Literal["number", "integer", "choice", "flag", "text", "numbers", "choices", "texts"]
# For code that walks the tables of fields. Code that names a key takes a TypedDict instead.
Values = dict[str, Any]
Keyed = TypeVar("Keyed", bound=Mapping[str, Any])
# The TypedDict of a section's keys. A default needs typing_extensions, which is slow to import.
if TYPE_CHECKING:
    import typing_extensions

    Keys = typing_extensions.TypeVar("Keys", default=Any, covariant=True)
else:
    Keys = TypeVar("Keys")

_BARE_NUMBER = r"\s*[-+−]?[\d.,]+([eE][-+]?\d+)?\s*"
_YES = ("true", "yes", "sim", "1")
_NO = ("false", "no", "nao", "0")


class OnlyWith(NamedTuple):
    """A field has a use only while `key`, in its own table, is one of `choices`; None is blank.
    Without choices, any value of `key` will do."""

    key: str
    choices: tuple[str | None, ...] = ()


class Field(NamedTuple):
    """One input. Its words are the messages `field.<name>` and `help.<name>`."""

    key: str
    unit: str = ""
    low: float = 1e-9
    high: float = 1e9
    kind: Kind = "number"
    default: Any = None
    required: bool = False
    # Outside this range the value is accepted with a warning, as a likely slip of units.
    usual: tuple[float, float] | None = None
    # For a number, the words it takes as well.
    choices: tuple[str, ...] = ()
    aliases: Mapping[str, str] | None = None
    # Gives a choice's name on screen. Without it, the name is the message `choice.<value>`.
    choice_name: Callable[[str], str] | None = None
    # Values in the thousands are ordinary here, so `1.500` may be ambiguous.
    thousands: bool = False
    # Where one key needs other words in another table.
    worded_as: str = ""
    only_with: OnlyWith | None = None
    # The section whose value of this key holds for every table that gives none.
    inherited_from: str = ""
    # In a form, a new table of a repeated section starts with the value of the one before.
    carried: bool = False
    # The program writes it, as it does a checksum, so no form or report shows its value.
    hidden: bool = False
    # Erasing this hidden value means something, so a form offers to keep it: yes or no.
    erasable: bool = False
    # What its unit is counted on, where a typed unit may say so: GAUGE, ABSOLUTE or DRY.
    datum: str = ""
    # Few cases need it, so a case's form has it on a page of this name. Other forms show it only
    # once it holds a value, which a rival field takes on its behalf.
    page: str = ""
    # A rival that it may stand beside, because that one says more than this value.
    refines: str = ""

    @property
    def name(self) -> str:
        return self.worded_as or self.key

    @property
    def label(self) -> str:
        return say(f"field.{self.name}")

    @property
    def help(self) -> str:
        return say(f"help.{self.name}")

    def has_use(self, values: Mapping[str, Any]) -> bool:
        """Whether the field means anything in a table with these values."""
        if not self.only_with:
            return True
        key, choices = self.only_with
        return values.get(key) in choices if choices else values.get(key) is not None

    def require_use(self, values: Mapping[str, Any], path: str) -> None:
        if self.only_with and not self.has_use(values):
            key, choices = self.only_with
            raise InputError("only_with", field=path, key=key, choices=[*filter(None, choices)])

    @property
    def shown_unit(self) -> str:
        return shown_unit(self.unit)

    @property
    def title(self) -> str:
        """The label with the unit, as over a column."""
        return f"{self.label} ({self.shown_unit})" if self.unit else self.label

    def from_typing(self, text: str) -> str:
        """In the app a bare number is in the user's unit, so it is kept with that unit."""
        unit = typed_unit(self.unit)
        return f"{text} {unit}" if unit != self.unit and re.fullmatch(_BARE_NUMBER, text) else text

    def for_typing(self, value: Any) -> str:
        """The reverse, for a value that is a number until it is edited."""
        if (unit := typed_unit(self.unit)) == self.unit or value is None:
            return as_typed(value)
        if not isinstance(value, str):
            return as_typed(to_figures(shown(value, self.unit), 6))
        bare = re.fullmatch(_BARE_NUMBER, value)
        return f"{value} {self.unit}" if bare else value.removesuffix(f" {unit}")

    def _in_typed_unit(self) -> "Field":
        if (unit := typed_unit(self.unit)) == self.unit:
            return self
        low, high = shown([self.low, self.high], self.unit)
        return self._replace(unit=unit, low=low, high=high, usual=shown(self.usual, self.unit))

    def read(self, raw: Any, known_decimal: str = ".") -> Any:
        """The value that `raw` stands for, from a file, a flag or a form; or an InputError."""
        if self.kind in ("numbers", "choices", "texts"):
            return self._read_list(raw, known_decimal)
        if self.kind == "flag":
            return _read_flag(raw)
        if self.kind == "text":
            return _read_text(raw)
        if self.kind == "choice" or (isinstance(raw, str) and self.choice_for(raw)):
            return self._read_choice(raw)
        return self.read_number(raw, known_decimal)

    def read_number(self, raw: Any, known_decimal: str = ".") -> float:
        if isinstance(raw, str):
            value, unit = split_quantity(
                raw, known_decimal=known_decimal if self.thousands else None
            )
            raw = convert_typed(value, unit, self.unit, self.datum)
        if isinstance(raw, bool) or not isinstance(raw, int | float):
            raise InputError("not_a_number", text=str(raw)[:40])
        if isinstance(raw, float) and not math.isfinite(raw):
            raise InputError("not_finite")
        if raw <= 0 < self.low:
            raise InputError("not_absolute" if self.datum == ABSOLUTE else "not_positive")
        if not self.low <= raw <= self.high:
            typed = self._in_typed_unit()
            bounds = f"{number(typed.low)} .. {number(typed.high)} {typed.unit}"
            raise InputError("out_of_bounds", bounds=bounds.strip())
        if self.kind == "integer" and raw != int(raw):
            raise InputError("not_whole")
        return int(raw) if raw == int(raw) else raw

    def choice_for(self, text: str) -> str | None:
        spellings = {**{choice: choice for choice in self.choices}, **(self.aliases or {})}
        typed = unaccented(text.strip())
        return next((spellings[word] for word in spellings if word.lower() == typed), None)

    def _read_choice(self, raw: Any) -> str:
        choice = self.choice_for(str(raw))
        if choice is None:
            raise InputError("unknown_choice", text=str(raw)[:40], known=self.choices)
        return choice

    def _read_list(self, raw: Any, known_decimal: str) -> list[Any]:
        if isinstance(raw, str) and self.kind != "numbers":
            raw = raw.split(",") if self.kind == "choices" else [raw]
        if not isinstance(raw, list | tuple):
            raise InputError("not_a_list")
        if len(raw) > limits.SIZE_CLASSES:
            raise InputError("too_many", limit=limits.SIZE_CLASSES)
        if self.kind == "texts":
            return [_read_text(item) for item in raw]
        if self.kind == "choices":
            everything = "all" in raw
            return list(dict.fromkeys(map(self._read_choice, self.choices if everything else raw)))
        values = []
        for row, item in enumerate(raw, start=1):
            try:
                values.append(self.read_number(item, known_decimal))
            except InputError as error:
                raise InputError("in_row", row=row, reason=error.reason) from None
        return values

    def show(self, value: Any) -> str:
        """`value` as a report prints it, without the unit."""
        if isinstance(value, list):
            return "; ".join(map(self.show, value))
        if isinstance(value, bool):
            return say("choice.yes" if value else "choice.no")
        if self.choice_name and isinstance(value, str):
            return self.choice_name(value)
        if value in self.choices:
            return say(f"choice.{value}")
        return printable(value) if isinstance(value, str) else self.rounded(value, 6)

    def rounded(self, value: float | None, figures: int = 4) -> str:
        """In `shown_unit`."""
        return number(shown(value, self.unit), figures=figures)

    def slip_rules(self, value: Any) -> Iterator[Rule]:
        """A warning where a value, or a column of them, is unusual. It names the first unit that
        would make the value usual."""
        if not self.usual or isinstance(value, str):
            return
        if (as_read := self._in_typed_unit()) is not self:
            yield from as_read.slip_rules(shown(value, self.unit))
            return
        low, high = self.usual
        unexplained = (value < low) | (value > high)
        if unexplained is False:
            return
        typed = {"field": self.name, "value": value, "unit": self.unit}

        def meant_in(unit: str) -> Callable[[Callable[[Any], float]], float]:
            return lambda own: convert(own(value), unit, self.unit)

        # An odd velocity is likelier a flow than a velocity in some rare unit.
        for unit, *_ in kindred_units(self.unit) if self.unit != "m/s" else ():
            meant = from_si(to_si(value, unit), self.unit)
            fits = unexplained & (low <= meant) & (meant <= high)
            yield rule("unit_slip", fits, **typed, likely_unit=unit, likely_value=meant_in(unit))
            unexplained = unexplained ^ fits
        yield rule("unusual_value", unexplained, **typed, low=low, high=high)

    def slip(self, value: Any) -> list[Notice]:
        return notices_of(self.slip_rules(value))


@dataclass(frozen=True, eq=False, repr=False)
class Section(Generic[Keys]):
    """A table of a file and a page of a form. Its title is the message `section.<name>`."""

    name: str
    fields: tuple[Field, ...]
    required: bool = False
    # Written `[[name]]`, any number of times.
    repeated: bool = False
    most: int = limits.STAGES - 1
    # Ways to say one thing: at most one key of each group may be given.
    alternatives: tuple[tuple[str, ...], ...] = ()
    # Lists that are the columns of one table, and so equally long.
    tables: tuple[tuple[str, ...], ...] = ()
    # Values that are only ever derived, which reports show after the fields.
    outputs: tuple[Field, ...] = ()

    def __post_init__(self) -> None:
        for field in self.fields:
            FIELD_NAMES[f"{self.name}.{field.key}"] = field.name
            if not field.worded_as or field.key not in FIELD_NAMES:
                FIELD_NAMES[field.key] = field.name

    @cached_property
    def by_key(self) -> dict[str, Field]:
        return {field.key: field for field in self.fields}

    def __getitem__(self, key: str) -> Field:
        return self.by_key[key]

    def __contains__(self, key: str) -> bool:
        return key in self.by_key

    def rivals(self, key: str) -> list[str]:
        """The keys that giving `key` rules out."""
        others = (k for group in self.alternatives if key in group for k in group if k != key)
        return [other for other in others if key not in self or other != self[key].refines]

    def left_without_use(self, key: str, choice: str | None) -> list[str]:
        """The keys that mean nothing once `key` is `choice`."""
        bound = (field for field in self.fields if field.only_with and field.only_with.key == key)
        return [field.key for field in bound if not field.has_use({key: choice})]

    def with_defaults(self, values: Mapping[str, Any]) -> Keys:
        """Every key of the section: its value, else its default, else None."""
        return cast(
            Keys, {field.key: values.get(field.key, field.default) for field in self.fields}
        )


def by_key(table: Mapping[str, object]) -> Values:
    """The same dict without its type, for keys that are computed and so cannot be checked."""
    return cast(Values, table)


def without(table: Keyed, keys: Container[str]) -> Keyed:
    return cast(Keyed, {key: value for key, value in table.items() if key not in keys})


def as_typed(value: Any) -> str:
    """A stored value as the text of a form's field, losing no digit."""
    if value is None or isinstance(value, str):
        return value or ""
    return repr(value).removesuffix(".0").replace(".", decimal_mark())


def _read_flag(raw: Any) -> bool:
    word = unaccented(str(raw).strip())
    if word not in _YES + _NO:
        raise InputError("unknown_choice", text=word[:40], known=["true", "false"])
    return word in _YES


def _read_text(raw: Any) -> str:
    if not isinstance(raw, str):
        raise InputError("not_text")
    if len(raw) > limits.TEXT_CHARACTERS:
        raise InputError("too_long", limit=limits.TEXT_CHARACTERS)
    return unicodedata.normalize("NFC", raw)
