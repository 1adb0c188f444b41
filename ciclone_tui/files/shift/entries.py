"""The lines of a log: a CSV that only grows, and that still reads after Excel has saved it."""

import codecs
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple, get_args

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import language, speaking
from ciclone_tui.files import disk
from ciclone_tui.files.csv_export import csv_text
from ciclone_tui.files.lines import split

Event = Literal["check", "struck", "cleaned", "healthy", "replaced", "restored"]

READING_COLUMNS = (
    "flow_m3_h",
    "temperature_c",
    "pressure_kpa",
    "solids_loading_g_m3",
    "pressure_drop_pa",
)
NUMBER_COLUMNS = (*READING_COLUMNS, "expected_pa", "deviation_pct")
# Every number comes before the verdict, so a line that reaches it has lost no digit.
COLUMNS = (
    *("time", "entry", "event", "refers_to"),
    *NUMBER_COLUMNS,
    *("verdict", "name", "remark", "calibration"),
)
_LANGUAGE_OF = {";": "pt", ",": "en"}


class Entry(NamedTuple):
    cells: Mapping[str, str]
    # Its place among the file's lines, from zero.
    at: int
    struck: bool = False

    @property
    def number(self) -> str:
        return self.cells["entry"]

    @property
    def event(self) -> str:
        return self.cells["event"]

    def value(self, column: str) -> float | None:
        try:
            value = float(self.cells[column].replace(",", "."))
        except ValueError:
            return None
        return value if math.isfinite(value) else None


class Page(NamedTuple):
    """One file of a log."""

    separator: str
    titles: Sequence[str]
    entries: list[Entry]
    # The numbers of the lines that were cut short.
    torn: list[int]

    @property
    def decimal_mark(self) -> str:
        return "," if self.separator == ";" else "."


def _typed(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking text for a formula."""
    cell = cell.strip()
    return cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell


def page_of(lines: Sequence[str]) -> Page | None:
    """None if these lines are some other table."""
    headers = ((each, split(lines[0], each)) for each in _LANGUAGE_OF)
    separator, titles = next((h for h in headers if set(COLUMNS) <= set(h[1])), ("", []))
    if not titles:
        return None
    page = Page(separator, titles, [], [])
    for index, line in enumerate(lines[1:], start=1):
        if line.strip(" \t;,\x00") and line != lines[0]:
            cells = dict(zip(titles, map(_typed, split(line, separator)), strict=False))
            if "verdict" in cells and cells.get("event") in get_args(Event):
                page.entries.append(Entry(dict.fromkeys(COLUMNS, "") | cells, index))
            else:
                page.torn.append(index + 1)
    return page


def with_strikes(entries: Iterable[Entry], others: Iterable[Entry] = ()) -> list[Entry]:
    """Marks the entries that were struck out, here or among `others`. A strike that is itself
    struck out gives its entry back."""
    entries, struck = list(entries), set[str]()
    for entry in reversed([*others, *entries]):
        if entry.event == "struck" and entry.number not in struck:
            struck.add(entry.cells["refers_to"])
    return [entry._replace(struck=entry.number in struck) for entry in entries]


def standing_checks(entries: Iterable[Entry]) -> Iterator[Entry]:
    return (entry for entry in entries if entry.event == "check" and not entry.struck)


def _encoding_of(data: bytes) -> str:
    if data.startswith(codecs.BOM_UTF16_LE):
        return "utf-16-le"
    # Excel's plain CSV has no byte-order mark, and is in Windows-1252.
    marked = data.startswith(codecs.BOM_UTF8)
    return "utf-8" if marked or (not data.isascii() and b"\xc3" in data) else "cp1252"


def addition(data: bytes, cells: Mapping[str, Any], prefix: str) -> tuple[str, bytes]:
    """The next entry's number, and the bytes that add it to a file which holds `data`.

    A new log suits the Excel of the current language; an old one goes on as it began.
    """
    lines = disk.decode(data).split("\n")
    if page := page_of(lines):
        spoken, titles, start = _LANGUAGE_OF[page.separator], page.titles, ""
    elif not lines[1:] and ";".join(COLUMNS).startswith(lines[0].replace(",", ";")):
        # The file is new, or was killed within its header.
        spoken = "en" if "," in lines[0] else "pt" if ";" in lines[0] else language()
        with speaking(spoken):
            titles, start = COLUMNS, "\ufeff" * (not data) + csv_text([COLUMNS])[len(lines[0]) :]
    else:
        raise InputError("not_a_log")
    if page and lines[-1]:
        start = '"' * (lines[-1].count('"') % 2) + "\r\n"
    taken = (entry.number.removeprefix(prefix) for entry in (page.entries if page else ()))
    number = f"{prefix}{max(map(int, filter(str.isdecimal, taken)), default=0) + 1}"
    with speaking(spoken):
        line = csv_text([[number if title == "entry" else cells.get(title) for title in titles]])
    return number, (start + line).encode(_encoding_of(data) if data else "utf-8", "replace")
