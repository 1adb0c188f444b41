"""Reads a vendor's grade curve: a column of sizes, and one of efficiencies."""

import re
from collections.abc import Sequence
from pathlib import Path
from unicodedata import normalize

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.text import unaccented
from ciclone_tui.files import disk
from ciclone_tui.imports.numerals import marks_shown, prevailing_mark, tidy, to_float
from ciclone_tui.imports.sizes.text_rows import rows_of
from ciclone_tui.imports.tables.source import content_of

_UNIT_AFTER = re.compile(r"(?<=\d)\s*(%|[µμu]m)$")
_EFFICIENCY = re.compile("efic|effic|colet|collect|grade|rendim")
# A range, or an open end, says nothing exact of any one size.
_INEXACT = re.compile(r"[<>≤≥]=?\s*[\d.,]+|[\d.,]+\s*(-|a|to)\s*[\d.,]+")


def _curve_in(rows: Sequence[Sequence[str | float]]) -> tuple[list[float], list[float]]:
    cells = [
        [_UNIT_AFTER.sub("", tidy(normalize("NFKC", str(cell)))) for cell in row] for row in rows
    ]
    mark = prevailing_mark(marks_shown(cell for row in cells for cell in row if cell[:1].isdigit()))
    numbered = [
        {at: value for at, cell in enumerate(row) if (value := to_float(cell, mark)) is not None}
        for row in cells
    ]
    lines = [line for line, numbers in enumerate(numbered) if len(numbers) > 1]
    if len(lines) < 2:
        raise InputError("curve_not_found")
    header = [unaccented(cell) for cell in next(filter(any, cells[: lines[0]][::-1]), [])]
    columns = list(numbered[lines[0]])
    named = [at for at in columns if at < len(header) and _EFFICIENCY.search(header[at])]
    if len(columns) > 2 and (len(named) != 1 or named == columns[:1]):
        raise InputError("curve_columns", line=lines[0] + 1)
    grade = named[0] if len(named) == 1 else columns[1]
    size = next(at for at in columns if at != grade)
    for line, row in enumerate(cells):
        # A row beside the table that has one of its two numbers is a damaged row of it.
        beside = line in (lines[0] - 1, lines[-1] + 1) and {size, grade} & numbered[line].keys()
        inside = beside or (lines[0] <= line <= lines[-1] and any(row))
        broken = inside and not {size, grade} <= numbered[line].keys()
        if broken or (numbered[line] and any(map(_INEXACT.fullmatch, row))):
            raise InputError("curve_row", line=line + 1)
    in_mm = size < len(header) and re.search(r"\bmm\b", header[size])
    sizes = [numbered[line][size] * (1000 if in_mm else 1) for line in lines]
    return sizes, [numbered[line][grade] for line in lines]


def read_curve(path: Path) -> tuple[list[float], list[float]]:
    """Sizes in µm, and efficiencies as they are written. A workbook's first sheet is read."""
    with in_file(path):
        content = content_of(disk.read_bytes(path, limits.OWN_FILE_BYTES))
        rows = rows_of(content) if isinstance(content, str) else next(iter(content.values()), [])
        return _curve_in(rows)
