"""What the readers of every kind of workbook share."""

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError

Rows = list[list[str | float]]
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def refuse_cells_over_limit(cells: int) -> None:
    if cells > limits.IMPORT_CELLS:
        raise InputError("psd_too_many_cells", limit=limits.IMPORT_CELLS)
