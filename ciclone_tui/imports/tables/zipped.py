"""Measures an XLSX or ODS file, rewrites its error cells as text, and finds its hidden rows."""

import io
import re
import zipfile

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.tables.cells import Scan, refuse_cells_over_limit
from ciclone_tui.imports.tables.grid import column_number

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


def _xlsx_part(xml: bytes, before: int) -> Scan:
    strings = _STRINGS.search(xml[:2000])
    refuse_cells_over_limit(int(strings[1]) if strings else 0)
    sheet, row, column = Scan(), 0, 0
    for count, element in enumerate(_ELEMENT.finditer(xml)):
        place = _PLACE.search(element[2] or b"")
        if element[1] == b"row":
            row, column = int(place[2]) if place else row + 1, 0
            sheet.hidden += [row - 1] if _HIDDEN.search(element[2] or b"") else []
            continue
        column += 1
        if place:
            row, column = int(place[2]), column_number(place[1].decode().upper())
        refuse_cells_over_limit(count // 2)
        sheet.reach(row, column, before)
    return sheet


def _ods_sheets(xml: bytes) -> list[Scan]:
    """Here one element may stand for any number of rows, cells or spaces."""
    refuse_cells_over_limit(sum(map(int, _ODS_SPACES.findall(xml))))
    sheets, sheet, before, row, column = [], Scan(), 0, 0, 0
    for count, element in enumerate(_ODS_ELEMENT.finditer(xml)):
        refuse_cells_over_limit(count // 2)
        times = int(repeats[1]) if (repeats := _ODS_REPEATS.search(element[2])) else 1
        if element[1] == b"table":
            sheet, before, row = Scan(), before + sheet.rows * sheet.columns, 0
            sheets.append(sheet)
        elif element[1] == b"table-row":
            # A long run of rows alike is empty, and its first stands for it.
            sheet.hidden += [row] if _ODS_HIDDEN.search(element[2]) else []
            row, column = row + times, 0
        else:
            if span := _ODS_SPAN.search(element[2]):
                sheet.merged.append((row - 1, row - 2 + int(span[1]), column))
            column += times
            if b"value" in element[2] or b"formula" in element[2]:
                sheet.reach(row, column, before)
    return sheets


def _ods_error_as_text(cell: re.Match[bytes]) -> bytes:
    repeats = _ODS_REPEATS.search(cell[1])
    return b'<table:table-cell office:value-type="string" %s>' % (repeats[0] if repeats else b"")


def _xlsx_sheets(parts: dict[str, bytes]) -> list[Scan]:
    """Every part is measured, since the library may take any for a sheet."""
    scans, before = {}, 0
    for name, xml in parts.items():
        scans[name] = part = _xlsx_part(xml, before)
        before += part.rows * part.columns
    listed = parts["xl/workbook.xml"] + parts.get("xl/_rels/workbook.xml.rels", b"")
    tags = [(tag[1], dict(_ATTRIBUTE.findall(tag[2]))) for tag in _TAG.finditer(listed)]
    targets = {each.get(b"Id"): each.get(b"Target", b"").decode() for _, each in tags}
    names = (targets.get(each.get(b"id"), "") for kind, each in tags if kind == b"sheet")
    return [scans.get("xl/" + name.removeprefix("/").removeprefix("xl/"), Scan()) for name in names]


def scan(data: bytes) -> tuple[bytes, list[Scan]]:
    """The workbook with its errors as text, and its sheets; or an InputError beyond the limits."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_XLSX_BYTES:
            megabytes = limits.UNPACKED_XLSX_BYTES // limits.MEGABYTE
            raise InputError("psd_unpacks_too_big", megabytes=megabytes)
        if {"xl/workbook.xml", "content.xml"}.isdisjoint(archive.namelist()):
            raise InputError("psd_other_format")
        parts = {}
        for name in dict.fromkeys(archive.namelist()):
            with archive.open(name) as file:
                # No further than the declared size: a part that lies then fails its checksum.
                parts[name] = file.read(archive.getinfo(name).file_size + 1)
    # A file that claims to be both is measured as both.
    sheets = _xlsx_sheets(parts) if "xl/workbook.xml" in parts else []
    if content := parts.get("content.xml"):
        sheets = _ods_sheets(content)
        parts["content.xml"] = _ODS_ERROR.sub(_ods_error_as_text, content)
    with zipfile.ZipFile(rewritten := io.BytesIO(), "w") as copy:
        for name, xml in parts.items():
            texts = _UNCALCULATED.sub(rb'<c \1 t="str"><v>=\2</v></c>', _ERROR.sub(rb"\1str", xml))
            copy.writestr(name, texts)
    return rewritten.getvalue(), sheets
