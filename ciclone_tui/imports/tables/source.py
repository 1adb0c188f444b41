"""From a file's bytes to text, or to the sheets of a workbook."""

import re

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.files import disk
from ciclone_tui.imports.tables.cells import OLD_EXCEL, ZIP, Rows

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods")
# What a spreadsheet shows for a formula that failed, in any language.
ERROR_CELL = re.compile(r"#[A-ZÚ/0.]{3,9}[!?]|#(N/[AD](ISP)?|NV)\b|Err:\d+")


def _refuse_long_line(data: bytes, longest: int) -> None:
    """Looks in the bytes, a block at a time, since decoding a huge line is already slow."""
    for start in range(0, len(data) - longest, longest // 2):
        block = data[start : start + longest]
        # A logger may fill the unused end of its file with NUL.
        if b"\n" not in block and b"\r" not in block and block.strip(b"\x00"):
            line = data.count(b"\n", 0, start) + 1
            raise InputError("line_too_long", line=line, megabytes=longest // limits.MEGABYTE)


def content_of(data: bytes) -> str | dict[str, Rows]:
    """The text, or the rows of each visible sheet. The content decides, not the file's name."""
    if data.startswith((ZIP, OLD_EXCEL)):
        from ciclone_tui.imports.tables import workbook

        return workbook.sheets_of(data)
    if data.startswith(b"%PDF"):
        raise InputError("psd_other_format")
    _refuse_long_line(data, limits.LINE_BYTES)
    return disk.decode(data)
