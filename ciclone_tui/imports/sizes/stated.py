"""The D10, D50 and D90 that a file itself states, which settle what its sizes mean."""

from collections.abc import Iterator

from ciclone_tui.imports.sizes.cells import Cell, read_cell
from ciclone_tui.imports.sizes.samples import Sample
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.units import MESHES, micrometres
from ciclone_tui.imports.sizes.words import UNITS, percentile_in, senses

_ROWS_SEARCHED = 300


def stated_percent(table: Table, label: Cell) -> tuple[int, str] | None:
    """Like `percentile_in`. A certificate calls its median the average size, in any words."""
    average = label.kind == "text" and table.nested and {"size", "centres"} <= senses(label.text)
    return percentile_in(label) or ((50, "") if average else None)


def _labelled(sample: Sample, alone: bool) -> Iterator[tuple[int, str, Cell]]:
    table, place = sample.table, sample.column.place
    grid, first, last = table.grid, table.rows[0], table.rows[-1]
    outside = [*range(first)[-_ROWS_SEARCHED:], *range(last + 1, len(grid))[:_ROWS_SEARCHED]]
    for row in outside:
        for at, cell in enumerate(grid[row][:20]):
            if not (found := stated_percent(table, cell)) or found[0] not in (10, 50, 90):
                continue
            # With several samples, only a figure in the sample's own column is surely its own.
            near = [grid[row][place]] if at <= table.place < place else []
            if alone:
                beneath = [grid[row + 1][at]] if row + 1 in outside else []
                inside = [read_cell(found[1], table.sheet.mark)] if found[1] else []
                near = inside + list(grid[row][at + 1 : at + 2]) + near + beneath
            if value := next((c for c in near if c.kind == "number" and c.value > 0), None):
                yield found[0], cell.text, value


def stated_sizes(sample: Sample, unit: str, alone: bool) -> dict[int, float]:
    """In µm, by percentile. `alone` says that the sheet has one sample and one table."""
    stated: dict[int, float] = {}
    for percent, label, cell in _labelled(sample, alone):
        own = next(iter(UNITS & (senses(label) | {cell.unit})), unit)
        if own not in MESHES:
            stated.setdefault(percent, micrometres(cell.value, own))
    return stated
