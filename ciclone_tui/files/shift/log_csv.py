"""One file of a log: a CSV that only grows, and that still reads after a spreadsheet saved it."""

import codecs
import csv
import io
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, get_args

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.messages import language
from ciclone_tui.base.notices import notice
from ciclone_tui.files import disk
from ciclone_tui.files.csv_export import as_text
from ciclone_tui.files.lines import is_empty, record_at, split
from ciclone_tui.files.shift.entries import COLUMNS, Entry, Event
from ciclone_tui.files.shift.spreadsheets import Mended, Usual, mark_shown, mended, safe_numeral

_SEPARATORS = ";,\t|"
_EVENTS = get_args(Event)
_VERDICTS = ("normal", "high", "low", "uncalibrated")
# Written in place of the verdict of a line that a kill cut short, so that it never passes as whole.
_CUT = "cut"
_CUT_VERDICTS = {_CUT} | {word[:end] for word in _VERDICTS for end in range(1, len(word))}
# A character that the file's encoding lacks is written as in HTML.
_ESCAPED = re.compile(r"&#(\d{1,7});")
_NUMBERED = re.compile(r"(U?)0*(\d{1,3}(?:[., ]\d{3})+|\d+)(?:[.,]0{1,2})?")


class LogCsv(NamedTuple):
    separator: str
    titles: Sequence[str]
    # A spreadsheet that cut the lines at another separator than ours saved them with that one.
    outer_separator: str
    # In the order of their numbers, with their cells as they are written.
    entries: list[Entry]
    # The numbers of the lines that were cut short.
    torn: list[int]

    @property
    def decimal_mark(self) -> str:
        shown = (mark_shown(entry.cells) for entry in self.entries)
        return next(filter(None, shown), "," if self.separator == ";" else ".")

    def read(self, usual: Usual = dict, order: str | None = None) -> Mended:
        entries, warnings = mended(self.entries, self.decimal_mark, usual, order)
        torn = [notice("log_torn", lines=self.torn[:10])] if self.torn else []
        return Mended(entries, [*warnings, *torn])


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _encoding_of(data: bytes) -> str:
    """Excel's plain CSV has no byte-order mark, and is in Windows-1252."""
    if data.startswith(codecs.BOM_UTF16_BE) or data[0:40:2].count(0) > 15:
        return "utf-16-be"
    if data.startswith(codecs.BOM_UTF16_LE) or data[1:40:2].count(0) > 15:
        return "utf-16-le"
    if not data or data.startswith(codecs.BOM_UTF8):
        return "utf-8"
    return "utf-8" if _is_utf8(data) and not data.isascii() else "cp1252"


def lines_in(data: bytes) -> list[str]:
    """Each line is decoded alone, since a log of release 1.1 may mix UTF-8 and Windows-1252."""
    if _encoding_of(data) != "cp1252":
        return disk.decode(data).split("\n")
    return [disk.decode(line) for line in re.split(rb"\r\n|\r|\n", data)]


def _unwrapped(line: str, outer: str) -> str:
    """The line as it was before a spreadsheet cut it at `outer`, and quoted and padded it."""
    with suppress(csv.Error):
        line = outer.join(next(csv.reader([line], delimiter=outer, strict=True)))
    return line.rstrip(outer)


def _header(line: str) -> LogCsv | None:
    for separator in _SEPARATORS if "refers" in line[:2000].lower() else ():
        for outer in ("", *_SEPARATORS.replace(separator, "")):
            names = split(_unwrapped(line, outer) if outer else line, separator)
            titles = ["_".join(name.strip("\ufeff\" '").lower().split()) for name in names]
            if set(COLUMNS) <= set(titles):
                return LogCsv(separator, titles, outer, [], [])
    return None


def _typed(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking text for a formula."""

    def character(found: re.Match[str]) -> str:
        code = int(found[1])
        return chr(code) if code <= sys.maxunicode and not 0xD800 <= code < 0xE000 else found[0]

    cell = cell.strip()
    cell = cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell
    return _ESCAPED.sub(character, cell) if "&#" in cell else cell


def _entry_number(cell: str) -> str:
    """Without the decimals, exponent or thousands mark that a cell's format may give it."""
    if re.fullmatch(r"\d[.,]\d+[Ee]\+?0\d", cell):
        return f"{float(cell.replace(',', '.')):.0f}"
    found = _NUMBERED.fullmatch(cell.upper())
    return found[1] + re.sub("[., ]", "", found[2]) if found else cell


def _cells(line: str, log: LogCsv) -> dict[str, str]:
    """Empty if the line names no event."""
    others = _SEPARATORS.replace(log.separator, "")
    for outer in (log.outer_separator, *others):
        parts = split(_unwrapped(line, outer) if outer else line, log.separator)
        cells = dict(zip(log.titles, map(_typed, parts), strict=False))
        if (event := cells.get("event", "").lower()) in _EVENTS:
            numbers = {key: _entry_number(cells.get(key, "")) for key in ("entry", "refers_to")}
            return cells | numbers | {"event": event}
    return {}


def _is_whole(cells: Mapping[str, str], *, ended: bool) -> bool:
    """`ended` says that a line end follows. Excel may leave out a line's last empty cells."""
    verdict = cells.get("verdict", "").lower()
    if not cells or verdict in _CUT_VERDICTS:
        return False
    if cells["event"] == "check":
        return verdict in _VERDICTS or "calibration" in cells
    if cells["event"] in ("healthy", "replaced"):
        return "}" in cells.get("calibration", "")
    return ended or "verdict" in cells


def _records(lines: Sequence[str], log: LogCsv) -> Iterator[tuple[int, str, bool]]:
    """Each record's place, its text, and whether it is ended. A remark may run over lines."""
    at = 0
    while at < len(lines):
        text, taken = record_at(lines, at, log.separator)
        if any(_cells(line, log) for line in lines[at + 1 : at + taken]):
            text, taken = lines[at], 1
        yield at, text, at + taken < len(lines)
        at += taken


def parse_log(lines: Sequence[str]) -> LogCsv | None:
    """None if these lines are some other table. A sort may have moved the header anywhere."""
    header_at, log = next(
        ((n, p) for n, line in enumerate(lines) if (p := _header(line))), (0, None)
    )
    if not log:
        return None
    seen = set()
    for at, text, ended in _records(lines, log):
        cells = _cells(text, log)
        if _is_whole(cells, ended=ended):
            # A row that was pasted twice is one entry.
            if text not in seen or not cells["entry"]:
                cells["verdict"] = cells.get("verdict", "").lower()
                log.entries.append(Entry(dict.fromkeys(COLUMNS, "") | cells, at))
            seen.add(text)
        elif (cells or at > header_at) and not is_empty(text) and not _header(text):
            log.torn.append(at + 1)
    log.entries.sort(key=lambda entry: entry.serial)
    return log


def _cell(value: Any, mark: str, encoding: str) -> str:
    if isinstance(value, float):
        return safe_numeral(value).replace(".", mark)
    text = as_text(value).replace("&#", "&#38;#")
    data = text.encode(encoding, "xmlcharrefreplace")
    if encoding == "cp1252" and _is_utf8(data):
        # These bytes would be read back as something else.
        data = text.encode("ascii", "xmlcharrefreplace")
    return data.decode(encoding)


def _start(data: bytes) -> tuple[LogCsv, str]:
    """The parsed file, and what must be written before a line can follow."""
    lines = lines_in(data)
    last = lines[-1]
    if log := parse_log(lines):
        end = '"' * (last.count('"') % 2)
        missing = log.titles.index("verdict") + 1 - len(split(last + end, log.separator))
        if len(lines) in log.torn and missing > 0:
            end += log.separator * missing + _CUT
        return log, end + "\r\n" * bool(last)
    # A power cut may leave NULs in place of a new file's text, and no header can follow those.
    other = any(map(str.strip, lines[:-1])) or b"\0" in data
    if other or not ";".join(COLUMNS).startswith(last.replace(",", ";")):
        raise InputError("not_a_log")
    # The file is new, or was killed within its header.
    separator = "," if "," in last or (";" not in last and language() == "en") else ";"
    header = "\ufeff" * (not data) + separator.join(COLUMNS)[len(last) :] + "\r\n"
    return LogCsv(separator, COLUMNS, "", [], []), header


def addition(
    data: bytes, entries: Sequence[Mapping[str, Any]], prefix: str
) -> tuple[list[str], bytes]:
    """The numbers of these new entries, and the bytes that add them to a file which holds `data`.

    A new log suits the Excel of the current language; an old one goes on as it is.
    """
    log, start = _start(data)
    last = max((e.serial for e in log.entries if e.serial < 1e15), default=0)
    numbers = [f"{prefix}{int(last) + step}" for step in range(1, len(entries) + 1)]
    encoding, mark, text = _encoding_of(data), log.decimal_mark, io.StringIO()
    csv.writer(text, delimiter=log.separator).writerows(
        [number if t == "entry" else _cell(cells.get(t), mark, encoding) for t in log.titles]
        for number, cells in zip(numbers, entries, strict=True)
    )
    return numbers, (start + text.getvalue()).encode(encoding)
