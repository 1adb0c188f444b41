"""The D10, D50 and D90 that a file itself states, which settle what its sizes mean."""

import re
from collections.abc import Iterator

from ciclone_tui.files.sizes.cells import Cell, read_cell
from ciclone_tui.files.sizes.samples import Sample
from ciclone_tui.files.sizes.units import MESHES, micrometres
from ciclone_tui.files.sizes.words import UNITS, plain, senses

_LABEL = re.compile(
    r"[# ]*(?:(?:d ?[xv]?|x) ?[(\[]? ?(?:v, ?)?(?:([159])0|0[.,]([159])0?)(?![\d.,]) ?%? ?[)\]]?"
    r"|x \[\w+\] at q3 = ([159])0[.,]?0* ?%|(?:median(?: size| diameter)?|mediana))"
    r" ?(?:[(\[]?(?:um|mm|nm|microns?)[)\]]?)? ?(?:[:=] ?(.*))?"
)
_ROWS_SEARCHED = 300


def _labelled(sample: Sample, alone: bool) -> Iterator[tuple[int, str, Cell]]:
    table, place = sample.table, sample.column.place
    grid, first, last = table.grid, table.rows[0], table.rows[-1]
    outside = [*range(first)[-_ROWS_SEARCHED:], *range(last + 1, len(grid))[:_ROWS_SEARCHED]]
    for row in outside:
        for at, cell in enumerate(grid[row][:20]):
            if cell.kind != "text" or not (found := _LABEL.fullmatch(plain(cell.text))):
                continue
            # With several samples, only a figure in the sample's own column is surely its own.
            near = [grid[row][place]] if at <= table.place < place else []
            if alone:
                beneath = [grid[row + 1][at]] if row + 1 in outside else []
                inside = [read_cell(found[4], table.sheet.mark)] if found[4] else []
                near = inside + list(grid[row][at + 1 : at + 2]) + near + beneath
            if value := next((c for c in near if c.kind == "number" and c.value > 0), None):
                yield 10 * int(found[1] or found[2] or found[3] or 5), cell.text, value


def stated_sizes(sample: Sample, unit: str, alone: bool) -> dict[int, float]:
    """In µm, by percentile. `alone` says that the sheet has one sample and one table."""
    stated: dict[int, float] = {}
    for percent, label, cell in _labelled(sample, alone):
        own = next(iter(UNITS & (senses(label) | {cell.unit})), unit)
        if own not in MESHES:
            stated.setdefault(percent, micrometres(cell.value, own))
    return stated
