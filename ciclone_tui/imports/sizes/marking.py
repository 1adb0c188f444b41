"""The sample in the cells that the user marked, whatever surrounds them."""

from dataclasses import replace

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.cells import BLANK
from ciclone_tui.imports.sizes.samples import sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Column, Table
from ciclone_tui.imports.sizes.values import Sample, meaning_of
from ciclone_tui.imports.sizes.words import senses
from ciclone_tui.imports.tables.grid import read_range


def strip_of(sheet: Sheet, text: str, field: str) -> Table:
    """The marked column or row, without a header that was marked with it."""
    rows, columns = read_range(text, field)
    sheet = sheet.flipped if len(columns) > len(rows) else sheet
    grid, along, across = (
        (sheet.rows, columns, rows) if sheet.turned else (sheet.rows, rows, columns)
    )
    if along.start >= len(grid) or across.stop > sheet.width:
        raise InputError("psd_outside_sheet", field=field, text=text)
    if len(across) > (3 if field == "size_cells" else 1):
        raise InputError("psd_range_too_wide", field=field, text=text)
    place, along = across.start, range(along.start, min(along.stop, len(grid)))
    if len(along) > 2 * limits.SIZE_CLASSES:
        raise InputError("psd_too_many_classes", limit=limits.SIZE_CLASSES)
    top = next((row for row in along if grid[row][place].kind not in ("text", "blank")), None)
    if top is None:
        raise InputError("psd_no_numbers", field=field, text=text)
    # The header is above the whole list, though only a part of it may be marked.
    while top > 1 and all(grid[top - n][place].kind == "number" for n in (0, 1)):
        top -= 1
    return Table(sheet, place, along, top, True, across[-1] if across[1:] else None)


def _without_blanks(strip: Table) -> Table:
    cells = zip(strip.rows, strip.sizes.cells, strict=True)
    return replace(strip, rows=[row for row, cell in cells if cell.kind not in ("blank", "text")])


def _paired(sizes: Table, values: Table) -> tuple[Table, Table]:
    """Both strips, without the headers, totals and empty rows among them."""
    pairs = list(zip(sizes.sizes.cells, values.sizes.cells, strict=False))
    if len(sizes.rows) != len(values.rows) or not any(
        size.sizelike and value.kind == "number" for size, value in pairs
    ):
        return _without_blanks(sizes), _without_blanks(values)
    kept = [
        n
        for n, (size, value) in enumerate(pairs)
        if size.sizelike or size.is_error or value.kind == "number"
        if "total" not in senses(size.text)
    ]
    sizes, values = (replace(each, rows=[each.rows[n] for n in kept]) for each in (sizes, values))
    return sizes, values


def _with_pan(table: Table) -> Table:
    """A word or an empty cell beyond the finest size is the pan, or an impactor's filter."""
    cells = table.sizes.cells
    rising = [n for n in table.order if cells[n].sizelike]
    for index, (cell, spot) in enumerate(zip(cells, table.spots(table.sizes), strict=True)):
        beyond = index == (0 if rising and rising[0] < rising[-1] else len(cells) - 1)
        if not cell.sizelike and beyond and not cell.is_error and not cell.text[:1].isdigit():
            table = replace(table, pans={table.rows[index]: cell.text or "-"})
        elif not cell.sizelike:
            raise cell.fault("psd_bad_size", spot)
    return table


def sample_in(table: Table, column: Column) -> Sample:
    """The column as a sample, with what the columns beside it show of its edges."""
    found = sorted_columns(table)[0] if not column.spots else []
    own = next((sample for sample in found if sample.column.place == column.place), None)
    return own or Sample(table, column, meaning_of(table, column))


def marked_sample(sheet: Sheet, size_cells: str, value_cells: str | None) -> Sample:
    """With no values marked, the first that stand beside the sizes."""
    table = strip_of(sheet, size_cells, "size_cells")
    if not value_cells:
        if not (found := sorted_columns(_without_blanks(table))[0]):
            raise InputError("missing", field="value_cells")
        return found[0]
    table, values = _paired(table, strip_of(sheet, value_cells, "value_cells"))
    if (extra := len(table.rows) - len(values.rows)) not in (0, 1):
        raise InputError("psd_ranges_differ", sizes=len(table.rows), values=len(values.rows))
    table, spots = _with_pan(table), values.spots(values.sizes)
    if set(spots) & set(table.spots(table.sizes)):
        raise InputError("psd_ranges_overlap")
    if (table.turned, table.rows) == (values.turned, values.rows):
        return sample_in(table, table.column(values.place))
    cells = [*values.sizes.cells, *[BLANK] * extra]
    column = Column(values.place, values.sizes.title, cells, spots=[*spots, *[spots[-1]] * extra])
    # One more size than values: the sizes are the edges between which the values lie.
    return sample_in(table, column)._replace(edge=table.edge * extra)
