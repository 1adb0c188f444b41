"""A batch's answers as flat records, for CSV and JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ciclone_tui.base.notices import Notice
from ciclone_tui.case.figures import with_later_keys
from ciclone_tui.files.csv_columns import Column
from ciclone_tui.imports.readings.reader import Readings
from ciclone_tui.models.columns import plain_values
from ciclone_tui.studies.batch.rating import CHECKS, ENDS, READINGS, Chunk
from ciclone_tui.studies.batch.row_warnings import MEASURED

_RELEASED = ("overall_pct", "cut_diameter_um", "emission_g_m3", "emission_kg_h", "pa")


class Records:
    """The columns: the line, those passed through, the readings as understood, the answers.

    Last comes whatever a column gives that an earlier release only passed through.
    """

    def __init__(self, readings: Readings) -> None:
        # A column of the file was left unused, or its unit assumed: every row depends on that.
        self._of_all = [item["code"] for item in readings.warnings]
        inputs = [key for key in readings.keys if key not in readings.later_keys]
        later = sorted(readings.later_keys - set(readings.other_titles))
        checked, checked_later = (CHECKS * (MEASURED.key in keys) for keys in (inputs, later))
        bands = [key + end for key in _RELEASED for end in ENDS]
        released = [*inputs, *_RELEASED, *checked, *bands, "warnings", "error"]
        self._own = own = [*with_later_keys(released, ("", *ENDS)), *later, *checked_later]
        names = dict.fromkeys(["line", *own])
        for position, title in enumerate(readings.other_titles, start=1):
            title = title or f"column_{position}"
            while title in names:
                title = f"{title}_{position}"
            names[title] = None
        self.header = ["line", *list(names)[len(own) + 1 :], *own]

    def _codes(self, warnings: Sequence[Notice]) -> str:
        return " ".join(dict.fromkeys([*self._of_all, *(item["code"] for item in warnings)]))

    def columns(self, chunk: Chunk) -> list[Column]:
        lines, values, texts, *_ = zip(*chunk.rows, strict=True)
        lists, kinds = chunk.warnings
        # The first list is that of the rows that could not be rated.
        codes = np.array(["", *map(self._codes, lists[1:])], object)
        errors = [error and error.code for error in chunk.errors]
        found: dict[str, Column] = {**chunk.figures, "warnings": codes[kinds], "error": errors}
        for key in (key for key in self._own if key in READINGS):
            kind = object if READINGS[key].choices else float
            found[key] = np.array([row.get(key) for row in values], kind)
        blank = np.full(len(lines), np.nan)
        own = (found.get(key, blank) for key in self._own)
        return [np.array(lines), *zip(*texts, strict=True), *own]

    def rows(self, chunk: Chunk) -> Iterator[Sequence[Any]]:
        columns = (plain_values(c) if isinstance(c, np.ndarray) else c for c in self.columns(chunk))
        return zip(*columns, strict=True)

    def objects(self, chunk: Chunk) -> Iterator[dict[str, Any]]:
        for row in self.rows(chunk):
            cells = dict(zip(self.header, row, strict=True))
            cells["warnings"] = [{"code": code} for code in cells["warnings"].split()]
            yield cells
