"""Measures an XLSX or ODS file, rewrites its error cells as text, and finds its hidden rows."""

import io
import re
import zipfile

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.tables.cells import Merge, refuse_cells_over_limit

# A row, or a cell that holds something.
_ELEMENT = re.compile(rb"<(?:\w{1,20}:)?(row|c)(\s[^<>]{0,500})?(?<!/)>")
_PLACE = re.compile(rb"""\br\s*=\s*["']([A-Za-z]{0,9})(\d{1,12})""")
_STRINGS = re.compile(rb"""uniqueCount\s*=\s*["'](\d{1,30})""")
_ERROR = re.compile(rb"""(<(?:\w{1,20}:)?c\s[^<>]{0,500}?\bt\s*=\s*["'])e(?=["'])""")
# A formula that a script wrote, and that no spreadsheet has yet worked out.
_UNCALCULATED = re.compile(rb'<c (r="\w+")(?: s="\d+")?><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')
_HIDDEN = re.compile(rb"""\bhidden\s*=\s*["'](?:1|true)""")
_TAG = re.compile(rb"<(?:\w{1,20}:)?(sheet|Relationship)\s([^<>]{0,2000})>")
_ATTRIBUTE = re.compile(rb"""(\w{1,30})\s*=\s*["']([^"']*)""")

_ODS_HIDDEN = re.compile(rb"""table:visibility\s*=\s*["'](?:collapse|filter)""")
_ODS_SPAN = re.compile(rb"""table:number-rows-spanned\s*=\s*["'](\d{1,9})""")
_ODS_ELEMENT = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEATS = re.compile(rb"""table:number-\w+-repeated\s*=\s*["'](\d{1,30})["']""")
_ODS_SPACES = re.compile(rb"""text:c\s*=\s*["'](\d{1,30})""")
_ODS_ERROR = re.compile(
    rb"<table:table-cell\s([^<>]*)(?<!/)>(?=\s*<text:p>(?:#[A-Z/0.]{3,9}[!?]?|Err:\d+)</text:p>)"
)


def _xlsx_area(xml: bytes) -> int:
    """Rows times columns: one far cell makes the library build the whole rectangle."""
    strings = _STRINGS.search(xml[:2000])
    refuse_cells_over_limit(int(strings[1]) if strings else 0)
    row = column = rows = columns = 0
    for count, element in enumerate(_ELEMENT.finditer(xml)):
        place = _PLACE.search(element[2] or b"")
        if element[1] == b"row":
            row, column = int(place[2]) if place else row + 1, 0
            continue
        column += 1
        if place:
            letters = enumerate(reversed(place[1].upper()))
            row, column = int(place[2]), sum((code - 64) * 26**power for power, code in letters)
        rows, columns = max(rows, row), max(columns, column)
        refuse_cells_over_limit(max(rows * columns, count // 2))
    return rows * columns


def _ods_area(xml: bytes) -> int:
    """Here one element may stand for any number of rows, cells or spaces."""
    refuse_cells_over_limit(sum(map(int, _ODS_SPACES.findall(xml))))
    before = row = column = rows = columns = 0
    for count, element in enumerate(_ODS_ELEMENT.finditer(xml)):
        repeats = _ODS_REPEATS.search(element[2])
        times = int(repeats[1]) if repeats else 1
        if element[1] == b"table":
            before, row, rows, columns = before + rows * columns, 0, 0, 0
        elif element[1] == b"table-row":
            row, column = row + times, 0
        else:
            column += times
            if b"value" in element[2] or b"formula" in element[2]:
                rows, columns = row, max(columns, column)
        refuse_cells_over_limit(max(before + rows * columns, count // 2))
    return before + rows * columns


def _xlsx_errors_as_text(xml: bytes) -> bytes:
    return _UNCALCULATED.sub(rb'<c \1 t="str"><v>=\2</v></c>', _ERROR.sub(rb"\1str", xml))


def _ods_errors_as_text(xml: bytes) -> bytes:
    def as_text(cell: re.Match[bytes]) -> bytes:
        repeats = _ODS_REPEATS.search(cell[1])
        kept = repeats[0] if repeats else b""
        return b'<table:table-cell office:value-type="string" %s>' % kept

    return _ODS_ERROR.sub(as_text, xml)


def _xlsx_hidden(xml: bytes) -> list[int]:
    hidden, row = [], 0
    for element in _ELEMENT.finditer(xml) if _HIDDEN.search(xml) else ():
        if element[1] == b"row":
            row = int(place[2]) if (place := _PLACE.search(element[2] or b"")) else row + 1
            hidden += [row - 1] if _HIDDEN.search(element[2] or b"") else []
    return hidden


def _ods_marks(xml: bytes) -> tuple[list[list[int]], list[list[Merge]]]:
    hidden, merged, row, column = list[list[int]](), list[list[Merge]](), 0, 0
    for element in _ODS_ELEMENT.finditer(xml):
        times = int(repeats[1]) if (repeats := _ODS_REPEATS.search(element[2])) else 1
        if element[1] == b"table" or not hidden:
            hidden.append([])
            merged.append([])
            row = 0
        elif element[1] == b"table-row":
            # A long run of rows alike is empty, and its first stands for it.
            hidden[-1] += [row] if _ODS_HIDDEN.search(element[2]) else []
            row, column = row + times, 0
        else:
            if span := _ODS_SPAN.search(element[2]):
                merged[-1].append(Merge(row - 1, row - 2 + int(span[1]), column))
            column += times
    return hidden, merged


def marks_in(data: bytes) -> tuple[list[list[int]], list[list[Merge]]]:
    """Each sheet's hidden rows; and for ODS, where the library tells none, its merged cells."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    if "content.xml" in parts:
        return _ods_marks(parts["content.xml"])
    listed = parts["xl/workbook.xml"] + parts.get("xl/_rels/workbook.xml.rels", b"")
    tags = [(tag[1], dict(_ATTRIBUTE.findall(tag[2]))) for tag in _TAG.finditer(listed)]
    targets = {each.get(b"Id"): each.get(b"Target", b"").decode() for _, each in tags}
    names = (targets.get(each.get(b"id"), "") for kind, each in tags if kind == b"sheet")
    paths = ("xl/" + name.removeprefix("/").removeprefix("xl/") for name in names)
    return [_xlsx_hidden(parts.get(path, b"")) for path in paths], []


def with_errors_as_text(data: bytes) -> bytes:
    """The same workbook; or an InputError if it is beyond the limits."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_XLSX_BYTES:
            megabytes = limits.UNPACKED_XLSX_BYTES // limits.MEGABYTE
            raise InputError("psd_unpacks_too_big", megabytes=megabytes)
        names = archive.namelist()
        if "xl/workbook.xml" not in names and "content.xml" not in names:
            raise InputError("psd_other_format")
        cells, rewritten = 0, io.BytesIO()
        with zipfile.ZipFile(rewritten, "w") as copy:
            for name in dict.fromkeys(names):
                with archive.open(name) as file:
                    # No further than the declared size: a part that lies then fails its checksum.
                    xml = file.read(archive.getinfo(name).file_size + 1)
                ods = name == "content.xml"
                cells += _ods_area(xml) if ods else _xlsx_area(xml)
                refuse_cells_over_limit(cells)
                copy.writestr(name, _ods_errors_as_text(xml) if ods else _xlsx_errors_as_text(xml))
    return rewritten.getvalue()
