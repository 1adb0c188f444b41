"""What the readers of every kind of workbook share."""

from collections.abc import Container, Sequence
from typing import NamedTuple

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice

Rows = list[list[str | float]]
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Merge(NamedTuple):
    top: int
    bottom: int
    column: int


class Worksheet(Rows):
    """A sheet's rows, with what a reader of its cells alone would miss. Places count from zero."""

    hidden: Sequence[int] = ()
    merged: Sequence[Merge] = ()


def hidden_rows(rows: Rows, read: Container[int]) -> list[Notice]:
    """A warning, if any of the rows that were `read` is hidden or filtered out."""
    hidden = rows.hidden if isinstance(rows, Worksheet) else ()
    lines = [row + 1 for row in hidden if row in read and any(cell != "" for cell in rows[row])]
    return [notice("hidden_rows", count=len(lines), first=lines[0])] if lines else []


def refuse_cells_over_limit(cells: int) -> None:
    if cells > limits.IMPORT_CELLS:
        raise InputError("psd_too_many_cells", limit=limits.IMPORT_CELLS)
