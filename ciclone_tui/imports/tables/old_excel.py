"""Measures an XLS file and finds its error cells and hidden rows, by [MS-CFB] and [MS-XLS]."""

import struct
from collections.abc import Iterator, Sequence

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.tables.cells import Scan, refuse_cells_over_limit

_LAST_SECTOR, _SMALL_SECTOR, _SMALL_STREAM = 0xFFFFFFFA, 64, 4096
_END, _PASSWORD, _SHEET, _DIMENSIONS = 0x0A, 0x2F, 0x85, 0x200
_FORMULA, _NUMBERS, _FLAG_OR_ERROR = 0x06, 0xBD, 0x205
_ROW, _HIDDEN = 0x208, 0x20
_CELLS = (_FORMULA, _NUMBERS, _FLAG_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
# The rows and columns of the largest sheet that the format allows.
_WHOLE_SHEET = 65_536 * 256


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))


def _chain(sectors: bytes, size: int, following: Sequence[int], sector: int) -> bytes:
    parts: dict[int, bytes] = {}
    while sector <= _LAST_SECTOR:
        if sector in parts or sector * size >= len(sectors):
            raise ValueError("a chain of sectors that loops or leaves the file")
        parts[sector] = sectors[sector * size : (sector + 1) * size]
        sector = following[sector]
    return b"".join(parts.values())


def _book(data: bytes) -> bytes:
    """The workbook's stream, out of the small file system that an XLS file is."""
    size = {9: 512, 12: 4096}[data[30]]
    tables, directory, _, _, small_table, small_tables, more = struct.unpack_from("<7I", data, 44)
    sectors, places = data[size:], _numbers(data[76:512])
    while more <= _LAST_SECTOR and len(places) * size < len(data):
        *listed, more = _numbers(sectors[more * size : (more + 1) * size])
        places += listed
    if more <= _LAST_SECTOR or max(tables, small_tables) * size > len(data):
        raise ValueError("more sectors than the file holds")
    following = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in places[:tables]))
    entries = _chain(sectors, size, following, directory)
    streams = {
        name.decode("utf-16-le", "replace").partition("\0")[0]: (start, length)
        for name, start, length in struct.iter_unpack("<64s52xII4x", entries)
    }
    if not (found := streams.get("Workbook") or streams.get("Book")):
        raise InputError("psd_other_format")
    if found[1] < _SMALL_STREAM:
        small = _chain(sectors, size, following, next(iter(streams.values()))[0])
        following = _numbers(_chain(sectors, size, following, small_table))
        sectors, size = small, _SMALL_SECTOR
    book = _chain(sectors, size, following, found[0])
    if len(book) < found[1]:
        raise ValueError("a stream shorter than it claims")
    return book


def _records(book: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while (head := struct.unpack_from("<HH", book, at))[0] != _END:
        at += 4 + head[1]
        yield head[0], book[at - head[1] : at]


def _error_in(kind: int, body: bytes) -> int | None:
    if kind == _FLAG_OR_ERROR and body[7]:
        return body[6]
    return body[8] if kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff" else None


def scan(data: bytes) -> list[Scan]:
    """One for each sheet; or an InputError beyond the limits."""
    book, starts = _book(data), []
    for kind, body in _records(book, 0):
        if kind == _PASSWORD:
            raise InputError("psd_other_format")
        starts += _numbers(body[:4]) if kind == _SHEET else []
    sheets, before, records = [Scan() for _ in starts], 0, 0
    for sheet, start in zip(sheets, starts, strict=True):
        for kind, body in _records(book, start):
            refuse_cells_over_limit((records := records + 1) // 2)
            if kind == _DIMENSIONS and len(body) == 14:
                top, bottom, left, right = struct.unpack_from("<IIHH", body)
                if top > bottom or left > right or (bottom - top) * (right - left) > _WHOLE_SHEET:
                    raise ValueError("a sheet larger than the format allows")
            elif kind == _ROW and len(body) > 12 and body[12] & _HIDDEN:
                sheet.hidden += struct.unpack_from("<H", body)
            elif kind in _CELLS:
                row, column = struct.unpack_from("<HH", body)
                last = struct.unpack("<H", body[-2:])[0] if kind == _NUMBERS else column
                sheet.reach(row + 1, last + 1, before)
                if (code := _error_in(kind, body)) is not None:
                    sheet.errors[row, column] = _ERRORS.get(code, "#N/A")
        before += sheet.rows * sheet.columns
    return sheets
