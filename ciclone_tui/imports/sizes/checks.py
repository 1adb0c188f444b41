"""What must hold of a sample before its numbers are believed, and what is worth a doubt."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.numerals import marks_shown, prevailing_mark
from ciclone_tui.imports.sizes.cells import Cell, out_of_order
from ciclone_tui.imports.sizes.samples import ALIKE
from ciclone_tui.imports.sizes.values import DENSITIES, MOST_MISSING, ROUNDING, Sample, whole_of
from ciclone_tui.imports.sizes.words import senses
from ciclone_tui.models.size_distribution import Classes

# Instruments interpolate in their own ways, which moves a percentile by up to about this.
AGREEMENT = 0.03
_OPEN_SHARE, _IN_A_DISH, _WIDE = 0.01, 0.1, 1.3
_USUAL_MEDIAN_UM = (0.3, 5000)


def check_cells(sample: Sample) -> Iterator[Notice]:
    table = sample.table
    lowest = -ROUNDING * sample.whole * sample.is_curve
    for index, cell in enumerate(sample.column.cells):
        if cell.kind not in ("number", "blank"):
            code = "psd_error_cell" if cell.is_error else "not_a_number"
            raise sample.fault(index, code, in_value=True)
        if not lowest <= cell.value < 1e30:
            raise sample.fault(index, "psd_bad_value", in_value=True)
    if len({cell.unit for cell in sample.column.cells} - {""}) > 1:
        raise InputError("psd_mixed_units")
    if table.header_rows and not table.turned and not table.marked:
        _check_width(sample)
    if sample.column.tare is not None:
        yield notice("psd_tare_taken", gross=sample.column.place + 1, tare=sample.column.tare + 1)
    yield from (notice(f"psd_{sense}") for sense in sorted(table.sizes.said & {"radius", "scaled"}))
    yield from (notice("psd_pan_assumed", text=word[:40]) for word in table.pans.values())
    if cell_in_doubt := _mark_in_doubt(sample):
        yield notice("psd_mark_assumed", text=cell_in_doubt.text, value=cell_in_doubt.value)


def _mark_in_doubt(sample: Sample) -> Cell | None:
    """A cell such as `1.500` whose decimal mark nothing proves."""
    values, of_sheet = sample.column.cells, sample.table.sheet.mark
    # Percentages that add up prove their own mark.
    closes = whole_of(sum(sample.column.values))
    proved = {mark for mark in ".," if closes and any(mark in cell.text for cell in values)}
    for cells in (sample.table.sizes.cells, values):
        # A column may go against the rest of the file.
        own = prevailing_mark(marks_shown(numeral for cell in cells for numeral in cell.numerals))
        own = own or (min(proved) if len(proved) == 1 else None)
        cell = next((cell for cell in cells if cell.two_ways), None)
        # With no mark for the sheet, the cell's own was taken as decimal.
        if cell and not (own in (None, of_sheet) if of_sheet else own and own in cell.text):
            return cell
    return None


def check_scale(sample: Sample) -> Iterator[Notice]:
    """A curve under a header of % that never passes 1."""
    column = sample.column
    if sample.whole == 1 and "percent" in column.said:
        yield notice("psd_fractions_assumed")
    elif sample.whole == 100 and all(cell.value < 1 for cell in column.cells):
        yield notice("psd_small_percents")


def _check_width(sample: Sample) -> None:
    """Decimal commas between commas split each number in two, and outgrow the header."""
    table = sample.table
    header = [table.grid[row] for row in table.header_rows]
    width = 1 + max(n for cells in header for n, cell in enumerate(cells) if cell.text)
    whole = all(cell.value.is_integer() for cell in (*table.sizes.cells, *sample.column.cells))
    for index, row in enumerate(table.rows):
        if whole and width > 1 and any(cell.text.isdigit() for cell in table.grid[row][width:][:1]):
            raise sample.fault(index, "psd_split_numbers")


def _neighbours(sample: Sample) -> Iterator[int]:
    """The nearest row with numbers at each end of the table, short of its header."""
    table = sample.table
    values = sample.column.values
    # What comes after an empty line is no part of a table that has its pan, or both its ends.
    reach = 1 if table.has_pan or (min(values), max(values)) == (0, 100) else 3
    above = [] if table.header_rows else range(table.rows[0] - 1, -1, -1)[:reach]
    for rows in (above, range(table.rows[-1] + 1, len(table.grid))[:reach]):
        for row in rows:
            cells = table.grid[row]
            if table.sheet.numbers[row] or cells[table.place].is_error:
                yield row
                break
            # Beyond a header, the numbers are another table's.
            if sum(bool(cell.text) for cell in cells) > 1:
                break


def check_extent(sample: Sample, meaning: str, samples: Sequence[Sample]) -> Iterator[Notice]:
    """Percentages that add up prove the table whole. Other values need a look at its borders."""
    table, total = sample.table, sum(sample.column.values)
    whole = whole_of(total) if meaning == "per-class" else None
    if (index := out_of_order(table.sizes.cells)) is not None:
        if not (whole or table.marked) or any(cell.two_ways for cell in table.sizes.cells):
            raise sample.fault(index, "psd_out_of_order")
        yield notice("psd_sorted", text=table.sizes.cells[index].text)
    if sample.column.spots or (whole and abs(total / whole - 1) < 1e-3):
        return
    # Tables may follow one another with nothing between them.
    others = (s.table for s in samples if s.table.sheet is table.sheet)
    ends = {other.rows[end] for other in others if other.place == table.place for end in (0, -1)}
    for row in (row for row in _neighbours(sample) if table.marked or row not in ends):
        label, cell = table.grid[row][table.place], table.value(row, sample.column)
        said = senses(" ".join(c.text for c in table.grid[row][: table.place + 1][-3:]))
        same = abs(cell.value - total) <= MOST_MISSING * total
        amid = 0 < row < len(table.grid) - 1
        amid = amid and all(table.grid[row + n][table.place].sizelike for n in (-1, 1))
        # A row of errors between two sizes was one of the table's own.
        valued = cell.kind == "number" or (label.is_error and amid)
        if not valued or "statistic" in said:
            continue
        # `Event 1` is a word, where `l80` is a slip.
        worded = label.text[:2].isalpha() or (label.text and not any(map(str.isdigit, label.text)))
        # A certificate lists other properties around its curve, and a density has no pan.
        if worded and not amid and meaning in (table.nested, *DENSITIES):
            continue
        # With no pan in the table, a number with no label might be the pan's.
        if "total" in said or (same and not label.text and (whole or table.has_pan)):
            if meaning == "amounts" and not same:
                yield notice("psd_total_differs", stated=cell.value, total=total)
        elif not amid and (worded or (table.turned and not table.marked)):
            yield notice("psd_row_left_out", text=label.text[:40], value=cell.value)
        elif not table.marked:
            raise label.fault("psd_bad_size", table.sheet.spot(row, table.place))
    if meaning == "amounts":
        yield from _check_weights(sample)


def _check_weights(sample: Sample) -> Iterator[Notice]:
    table = sample.table
    weights = [value for value in sample.column.values if value]
    # A word of a dish or a tare makes less alike weights suspect, if they are the only ones.
    alike = _IN_A_DISH if len(table.values) == 1 and "vessel" in table.sheet.said else ALIKE
    if len(weights) > 4 and min(weights) > alike * max(weights):
        yield notice("psd_maybe_gross")
    if sample.column.cells_of("blank"):
        yield notice("psd_blank_as_zero")
    sieved = (table.sizes.said | sample.column.said) & {"sieve", "retained"}
    plain = all(cell.kind == "number" and cell.value > 0 for cell in table.sizes.cells)
    if sieved and plain and not table.ends:
        yield notice("psd_no_pan")


def disagreement(classes: Classes, stated: Mapping[int, float]) -> dict[int, float]:
    return {
        percent: abs(float(np.log(classes.percentile(percent / 100) / size)))
        for percent, size in stated.items()
    }


def check_result(classes: Classes, finer: Classes, stated: Mapping[int, float]) -> Iterator[Notice]:
    """`finer` is `classes` with the wide ones cut up."""
    # Inside a wide class the table says too little to contradict a stated percentile.
    holding = {percent: finer.holding(percent / 100) for percent in stated}
    spans = {percent: (finer.lower[n], finer.upper[n]) for percent, n in holding.items()}
    wide = [p for p, (low, high) in spans.items() if low < stated[p] < high > _WIDE * low]
    gaps = disagreement(finer, {p: size for p, size in stated.items() if p not in wide})
    if gaps and gaps[worst := max(gaps, key=gaps.__getitem__)] > AGREEMENT:
        found = finer.percentile(worst / 100)
        yield notice("psd_differs", percent=worst, stated_um=stated[worst], found_um=found)
    shares, sizes = classes.fractions, classes.diameters
    fine = "psd_open_spread" if finer.upper[0] < classes.upper[0] else "psd_open_fine"
    coarse = "psd_open_extended" if finer.lower[-1] > classes.lower[-1] else "psd_open_coarse"
    for index, is_open, code, edge in (
        (0, classes.lower[0] == 0, fine, classes.upper),
        (-1, np.isinf(classes.upper[-1]), coarse, classes.lower),
    ):
        if is_open and shares[index] >= _OPEN_SHARE:
            share, size = 100 * float(shares[index]), float(sizes[index])
            yield notice(code, mass_pct=share, edge_um=float(edge[index]), diameter_um=size)
    known = classes.passing()[1]
    beyond = [p for p in (10, 50, 90) if not known[0] - 1e-9 <= p / 100 <= known[-1] + 1e-9]
    if beyond:
        yield notice("psd_beyond_table", sizes=[f"D{percent}" for percent in beyond])
    if not _USUAL_MEDIAN_UM[0] <= (median := classes.percentile(0.5)) <= _USUAL_MEDIAN_UM[1]:
        yield notice("psd_unusual_median", d50_um=median)
