"""Warnings: a code with parameters, stored as it is and put into words only when shown."""

from collections.abc import Iterable
from typing import Any

from ciclone_tui.base.messages import say
from ciclone_tui.base.text import printable

Notice = dict[str, Any]


def notice(code: str, /, **parameters: Any) -> Notice:
    """A warning whose words are the message `notice.<code>`."""
    return {"code": code, **parameters}


def distinct(notices: Iterable[Notice]) -> list[Notice]:
    return list({repr(item): item for item in notices}.values())


def codes_of(notices: Iterable[Notice]) -> str:
    """For one cell of a CSV."""
    return " ".join(item["code"] for item in notices)


def describe(item: Notice) -> str:
    try:
        words = say(f"notice.{item['code']}", **item)
    except KeyError:
        # A result saved by a later release may hold a warning that this one cannot word.
        return printable(", ".join(f"{key} = {value}" for key, value in item.items()))
    return say("report.at_stage", stage=item["stage"], text=words) if "stage" in item else words
