"""The D10, D50 and D90 that a file states: beside a table, which they check, or in place of one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.imports.sizes.cells import Cell, out_of_order, read_cell
from ciclone_tui.imports.sizes.laws import from_percentiles
from ciclone_tui.imports.sizes.reading import Marks, Reading
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.units import MESHES, micrometres
from ciclone_tui.imports.sizes.values import Sample, diameter_of
from ciclone_tui.imports.sizes.words import (
    FINE_UNITS,
    UNITS,
    names_sizes,
    percentile_in,
    plain,
    senses,
)
from ciclone_tui.imports.tables.grid import Spot

_ROWS_SEARCHED = 300
_LOOSE = re.compile(r"(?:p|(?=\d+ ?%))([1-9]\d?) ?%? ?(?:[(\[]\w+[)\]])?")
_INLINE = re.compile(
    r"(?i)\b([dx]v? ?\(?(?:v, ?)?(?:0[.,])?\d\d?\b\)?) ?[:=]? ?(\d[\d.,]*(?<![.,]) ?(?:[µμunm]m)?)"
)


def stated_sizes(sample: Sample, samples: Sequence[Sample]) -> dict[int, tuple[float, str]]:
    """Each size and its unit, if any, by percentile."""
    table, place, grid = sample.table, sample.column.place, sample.table.grid
    fellows = [other.table for other in samples if other.table.sheet.title == table.sheet.title]
    # Where the sheet has several tables, a figure could be any one's.
    if any(other.rows[0] != table.rows[0] for other in fellows):
        return {}
    outside, stated = table.outside(_ROWS_SEARCHED), dict[int, tuple[float, str]]()
    for row, at in product(outside, range(table.sheet.width)[:20]):
        label = grid[row][at]
        # A certificate calls its median the average size, in any words.
        average = table.nested and {"size", "centres"} <= senses(label.text)
        percent, inside = percentile_in(label) or (50 if average else 0, "")
        if percent not in (10, 50, 90):
            continue
        # With several samples, only a figure in the sample's own column is surely its own.
        near = [grid[row][place]] if at <= table.place < place else []
        if len(fellows) == 1:
            beneath = [grid[row + 1][at]] if row + 1 in outside else []
            after = [read_cell(inside, table.sheet.mark), *grid[row][at + 1 : at + 2]]
            near = after + near + beneath
        if cell := next((c for c in near if c.kind == "number" and c.value > 0), None):
            unit = min(UNITS & (senses(label.text) | {cell.unit}), default="")
            stated.setdefault(percent, (cell.value, unit))
    return stated


class Percentiles(NamedTuple):
    name: str
    sheet: Sheet
    # By percentage: the label, and the size as written.
    sizes: dict[int, tuple[str, Cell]]
    spots: Sequence[Spot]


def _loose_labels(header: Sequence[Cell], below: Sequence[Cell]) -> dict[int, int]:
    """`10%` and `P10` may be values or samples' names. Labels rise, as do the sizes under them."""
    labels = {
        place: int(found[1])
        for place, cell in enumerate(header[:_ROWS_SEARCHED])
        if (found := _LOOSE.fullmatch(plain(cell.text)))
    }
    percents, sizes = list(labels.values()), [below[place] for place in labels]
    if 50 not in percents or sum(percents) == 100:
        return {}
    rising = all(a < b for a, b in pairwise(percents)) and out_of_order(sizes) is None
    beside = zip(header[: min(labels)], below, strict=False)
    has_sizes = any(names_sizes(title.text) and cell.sizelike for title, cell in beside)
    return labels if rising and all(cell.sizelike for cell in sizes) and not has_sizes else {}


def _by_label(sheet: Sheet) -> Iterator[Percentiles]:
    """Labels along a row, and a sample in each row below it."""
    grid = sheet.rows
    for top, header in enumerate(grid[:_ROWS_SEARCHED]):
        labels = {n: found[0] for n, cell in enumerate(header) if (found := percentile_in(cell))}
        if not labels and not sheet.turned and top + 1 < len(grid):
            labels = _loose_labels(header, grid[top + 1])
        if len(set(labels.values())) < 2:
            continue
        for index, row in enumerate(grid[top + 1 :], start=top + 1):
            cells = [row[place] for place in labels]
            if any(map(percentile_in, cells)):
                break
            if any(cell.kind == "number" for cell in cells):
                texts = (cell.text for cell in row[: min(labels)] if cell.kind != "blank")
                # With two labels for one percentile, such as Median and D50, the last holds.
                sizes = {percent: (header[n].text, row[n]) for n, percent in labels.items()}
                spots = [sheet.spot(index, n) for n in labels]
                yield Percentiles(" ".join(texts)[:60], sheet, sizes, spots)


def _within_lines(sheet: Sheet) -> Iterator[Percentiles]:
    found = defaultdict(list)
    for line, row in enumerate(sheet.rows[:_ROWS_SEARCHED]):
        for label, size in _INLINE.findall(" ".join(cell.text for cell in row[:40])):
            if named := percentile_in(Cell("text", label)):
                found[named[0]].append((line, label, read_cell(size, sheet.mark)))
    if len(found) > 1 and len(set(map(len, found.values()))) == 1:
        for each in zip(*found.values(), strict=True):
            sizes = {percent: item[1:] for percent, item in zip(found, each, strict=True)}
            yield Percentiles("", sheet, sizes, [(item[0], 0) for item in each])


def find_percentiles(sheets: Sequence[Sheet]) -> list[Percentiles]:
    found: list[Percentiles] = []
    for sheet in sheets:
        found += [*_by_label(sheet), *_by_label(sheet.flipped)] or _within_lines(sheet)
    return found


def read_percentiles(found: Percentiles, given: Values) -> Reading:
    sizes, unit, doubts = {}, given.get("unit"), list[Notice]()
    words = (senses(c.text) for row in found.sheet.upright.rows[:20] for c in row[:20])
    of_sizes = {each for said in words if "size" in said for each in said & UNITS}
    for percent, (label, cell) in sorted(found.sizes.items()):
        if cell.kind == "blank":
            continue
        if cell.kind != "number":
            raise InputError("not_a_number", line=found.spots[0][0] + 1, text=cell.text[:40])
        beside = UNITS & (senses(label) | {cell.unit}) or of_sizes
        written = beside or FINE_UNITS & found.sheet.said
        own = unit or (min(written) if len(written) == 1 else "um")
        # Elsewhere on the sheet, any unit but µm may be that of a depth or a wavelength.
        if not unit and (len(written) != 1 or not (beside or own == "um")):
            doubts.append(notice("psd_unit_assumed", unit=own))
        sizes[percent / 100] = micrometres(cell.value, own) if own not in MESHES else 0
    if len(sizes) < 2 or not all(0 < a < b for a, b in pairwise(sizes.values())):
        raise InputError("psd_percentiles_order", line=found.spots[0][0] + 1)
    unproved = [cell for _, cell in found.sizes.values() if cell.two_ways and not found.sheet.mark]
    doubts += [notice("psd_mark_assumed", text=c.text, value=c.value) for c in unproved[:1]]
    diameter = diameter_of(found.sheet, ("", ""), list(sizes.values()), given, doubts)
    reading = from_percentiles(sizes, {"sample": given["sample"], "diameter": diameter})
    marks = Marks(found.sheet.name, tuple(found.spots))
    return reading._replace(warnings=[*doubts, *reading.warnings], marks=marks)
