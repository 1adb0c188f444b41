"""The rows of each visible sheet of an XLSX, XLS or ODS file.

The library builds each sheet's whole rectangle, and gives an error such as `#REF!` as an empty
cell. So each file is first measured, and its error cells are found.
"""

import datetime
import io
import struct
import zipfile
import zlib

from ciclone_tui.base.errors import CicloneError, InputError
from ciclone_tui.imports.tables import old_excel, zipped
from ciclone_tui.imports.tables.cells import ZIP, Rows

_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, OSError, EOFError, ValueError)


def _raw(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime.datetime):
        # A time is stored as a fraction of a day, and may fall just short of its second.
        return str((value + datetime.timedelta(seconds=0.5)).replace(microsecond=0))
    return str(value)


def _put(rows: Rows, error: old_excel.ErrorCell) -> None:
    _, row, column, text = error
    rows += ([] for _ in range(row + 1 - len(rows)))
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = text


def sheets_of(data: bytes) -> dict[str, Rows]:
    errors: list[old_excel.ErrorCell] = []
    try:
        if data.startswith(ZIP):
            data = zipped.with_errors_as_text(data)
        else:
            errors = old_excel.error_cells(data)
    except (*_DAMAGE, RuntimeError, LookupError):
        raise InputError("psd_damaged_xlsx") from None
    try:
        import python_calamine as calamine
    except ImportError:
        raise CicloneError("psd_needs_xlsx") from None
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {
            sheet.name: [
                list(map(_raw, row))
                for row in book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            ]
            for sheet in book.sheets_metadata
            if sheet.visible == calamine.SheetVisibleEnum.Visible
            and sheet.typ == calamine.SheetTypeEnum.WorkSheet
        }
        names = book.sheet_names
        for error in errors:
            if names[error.sheet] in sheets:
                _put(sheets[names[error.sheet]], error)
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # noqa: BLE001 - a panic in the library's Rust is no Exception
        raise InputError("psd_damaged_xlsx") from None
    return sheets
