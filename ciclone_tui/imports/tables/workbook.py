"""The rows of each visible sheet of an XLSX, XLS or ODS file.

The library builds each sheet's whole rectangle, and gives an error such as `#REF!` as an empty
cell. So each file is first measured, and its error cells are found.
"""

import datetime
import io
import struct
import zipfile
import zlib
from collections.abc import Iterable

from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.base.extras import install_command
from ciclone_tui.imports.tables import old_excel, zipped
from ciclone_tui.imports.tables.cells import ZIP, Rows, Scan, Worksheet

_FIRST_DATE = datetime.date(1900, 1, 1)
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, OSError, EOFError, ValueError)


def _raw(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime.date) and not isinstance(value, datetime.datetime):
        # The end of a day, 24:00, is stored as Excel's first date.
        return "24:00:00" if value == _FIRST_DATE else str(value)
    # A time is stored as a fraction of a day, and may fall just short of its second.
    if isinstance(value, datetime.datetime):
        return str((value + datetime.timedelta(seconds=0.5)).replace(microsecond=0))
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _worksheet(cells: Iterable[Iterable[object]], scan: Scan) -> Worksheet:
    rows = Worksheet(list(map(_raw, row)) for row in cells)
    rows.scan = scan
    for (row, column), text in scan.errors.items():
        rows += ([] for _ in range(row + 1 - len(rows)))
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    return rows


def sheets_of(data: bytes) -> dict[str, Rows]:
    try:
        data, scans = zipped.scan(data) if data.startswith(ZIP) else (data, old_excel.scan(data))
    except (*_DAMAGE, RuntimeError, LookupError):
        raise InputError("psd_damaged_xlsx") from None
    try:
        import python_calamine as calamine
    except ImportError:
        raise CicloneError("needs_workbook_extra", command=install_command("xlsx")) from None
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets: dict[str, Rows] = {}
        for index, about in enumerate(book.sheets_metadata):
            visible = about.visible == calamine.SheetVisibleEnum.Visible
            if visible and about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                scan = scans[index] if index < len(scans) else Scan()
                # For ODS the library tells of no merged cells.
                ranges = sheet.merged_cell_ranges or ()
                scan.merged += [(top, bottom, left) for (top, left), (bottom, _) in ranges]
                sheets[about.name] = _worksheet(sheet.to_python(skip_empty_area=False), scan)
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # noqa: BLE001 - a panic in the library's Rust is no Exception
        raise InputError("psd_damaged_xlsx") from None
    return sheets
