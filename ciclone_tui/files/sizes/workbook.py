"""The rows of each visible sheet of an XLSX file, once its size is known to be harmless."""

import io
import re
import zipfile
import zlib

from ciclone_tui.base import limits
from ciclone_tui.base.errors import CicloneError, InputError

Rows = list[list[str | float]]

# A row, or a cell that holds something.
_ELEMENT = re.compile(rb"<(?:\w{1,20}:)?(row|c)(\s[^<>]{0,500})?(?<!/)>")
_PLACE = re.compile(rb"""\br\s*=\s*["']([A-Za-z]{0,9})(\d{1,12})""")
_STRINGS = re.compile(rb"""uniqueCount\s*=\s*["'](\d{1,30})""")


def _refuse_over(cells: int) -> None:
    if cells > limits.IMPORT_CELLS:
        raise InputError("psd_too_many_cells", limit=limits.IMPORT_CELLS)


def _area(xml: bytes) -> int:
    """Rows times columns: one far cell makes the library build the whole rectangle."""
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
        _refuse_over(max(rows * columns, count // 2))
    return rows * columns


def _check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.UNPACKED_XLSX_BYTES:
            megabytes = limits.UNPACKED_XLSX_BYTES // limits.MEGABYTE
            raise InputError("psd_unpacks_too_big", megabytes=megabytes)
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError("psd_other_format")
        cells = 0
        for part in parts:
            with archive.open(part) as file:
                # No further than the declared size: a part that lies then fails its checksum.
                xml = file.read(part.file_size + 1)
            strings = _STRINGS.search(xml[:2000])
            cells += _area(xml)
            _refuse_over(max(cells, int(strings[1]) if strings else 0))


def _raw(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value)


def sheets_of(data: bytes) -> dict[str, Rows]:
    try:
        _check_size(data)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError):
        raise InputError("psd_damaged_xlsx") from None
    try:
        import python_calamine as calamine
    except ImportError:
        raise CicloneError("psd_needs_xlsx") from None
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        return {
            sheet.name: [
                list(map(_raw, row))
                for row in book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            ]
            for sheet in book.sheets_metadata
            if sheet.visible == calamine.SheetVisibleEnum.Visible
            and sheet.typ == calamine.SheetTypeEnum.WorkSheet
        }
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # noqa: BLE001 - a panic in the library's Rust is no Exception
        raise InputError("psd_damaged_xlsx") from None
