"""Warnings: a code with parameters, stored as it is and put into words only when shown."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple, NotRequired, TypedDict, cast

from ciclone_tui.base.chosen_units import shown, shown_unit
from ciclone_tui.base.messages import say
from ciclone_tui.base.text import printable


class Notice(TypedDict):
    """Its other keys are the parameters of its message; `parameters_of` reads them."""

    code: str
    # In a series, the cyclone that it is about, counted from one.
    stage: NotRequired[int]
    # Set by a report, in words: the rows or points that it is about.
    among: NotRequired[str]


def notice(code: str, /, **parameters: Any) -> Notice:
    """A warning whose words are the message `notice.<code>`."""
    return cast(Notice, {"code": code, **parameters})


def parameters_of(item: Notice) -> dict[str, Any]:
    return {key: value for key, value in item.items() if key != "code"}


def in_row(row: int, value: Any) -> Any:
    """One design's share of a value that may be a column of designs, as a plain Python value."""
    return value.item(row if value.size > 1 else 0) if hasattr(value, "size") else value


class Rule(NamedTuple):
    """A warning with its condition, for one design or for a column of designs alike."""

    code: str
    # Zero or false where it does not apply. Designs whose warnings would differ in more than a
    # figure get different numbers, so that a batch does not word one for the other.
    applies: Any
    # Each is a value, a column of values, or a function that picks from columns with `own`.
    parameters: dict[str, Any]

    def notice_by(self, own: Callable[[Any], Any]) -> Notice:
        """One design's warning. `own` picks that design's share of a value."""
        values = self.parameters.items()
        return notice(self.code, **{k: v(own) if callable(v) else own(v) for k, v in values})


def rule(code: str, applies: Any = True, /, **parameters: Any) -> Rule:
    return Rule(code, applies, parameters)


def notices_of(rules: Iterable[Rule], row: int = 0) -> list[Notice]:
    """The warnings of a single design, or of the one in `row`."""
    return [item.notice_by(partial(in_row, row)) for item in rules if in_row(row, item.applies)]


def distinct(notices: Iterable[Notice]) -> list[Notice]:
    return list({repr(item): item for item in notices}.values())


def codes_of(notices: Iterable[Notice]) -> str:
    """For one cell of a CSV."""
    return " ".join(dict.fromkeys(item["code"] for item in notices))


def _words(item: Notice) -> str:
    """Pressures are given in the unit that the user reads."""
    values = parameters_of(item)
    values |= {
        k: say("units.mmH2O") for k in ("likely_unit", "typed_unit") if values.get(k) == "mmH2O"
    }
    if shown_unit("Pa") == "Pa" or "Pa" not in (values.get("unit"), values.get("likely_unit")):
        return say(f"notice.{item['code']}", **values)
    for key in values.keys() & {"value", "likely_value", "low", "high"}:
        values[key] = shown(values[key], values["unit"])
    values["unit"] = shown_unit(values["unit"])
    return say("units.slip" if item["code"] == "unit_slip" else f"notice.{item['code']}", **values)


def describe(item: Notice) -> str:
    try:
        words = _words(item)
    except KeyError:
        # A result saved by a later release may hold a warning that this one cannot word.
        return printable(", ".join(f"{key} = {value}" for key, value in item.items()))
    if "stage" in item:
        words = say("report.at_stage", stage=item["stage"], text=words)
    return f"{printable(item['among'])}: {words}" if "among" in item else words
