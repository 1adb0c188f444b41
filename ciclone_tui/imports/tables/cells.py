"""What the readers of every kind of workbook share."""

from collections.abc import Container
from dataclasses import dataclass, field

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice

Rows = list[list[str | float]]
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass
class Scan:
    """What we find in a sheet that the library would miss. Places count from zero."""

    rows: int = 0
    columns: int = 0
    hidden: list[int] = field(default_factory=list)
    # Each merged cell's top row, bottom row and column.
    merged: list[tuple[int, int, int]] = field(default_factory=list)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)

    def reach(self, rows: int, columns: int, before: int) -> None:
        """One far cell makes the library build the whole rectangle. Earlier sheets count too."""
        self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)
        refuse_cells_over_limit(before + self.rows * self.columns)


class Worksheet(Rows):
    scan = Scan()


def hidden_rows(rows: Rows, read: Container[int]) -> list[Notice]:
    """A warning, if any of the rows that were `read` is hidden or filtered out."""
    hidden = rows.scan.hidden if isinstance(rows, Worksheet) else ()
    lines = [n + 1 for n in hidden if n in read and n < len(rows) and set(rows[n]) - {""}]
    return [notice("hidden_rows", count=len(lines), first=lines[0])] if lines else []


def refuse_cells_over_limit(cells: int) -> None:
    if cells > limits.IMPORT_CELLS:
        raise InputError("psd_too_many_cells", limit=limits.IMPORT_CELLS)
