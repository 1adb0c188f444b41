"""Sheets whose sizes do not stand beside their values, laid out again so that they do."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ciclone_tui.imports.sizes.cells import BLANK, Cell
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Table, out_of_order
from ciclone_tui.imports.sizes.words import UNITS, names_sizes, plain, senses

_ROWS_SEARCHED, _FEWEST_CLASSES = 300, 4
_NUMBERED = re.compile(r"(\D*?)(\d{1,3})(\D*)")


def _rises(cells: Sequence[Cell]) -> bool:
    numbers = all(cell.kind == "number" for cell in cells)
    return numbers and all(a.value < b.value for a, b in pairwise(cells))


def _filled(cells: Sequence[Cell]) -> Sequence[Cell]:
    """Up to the first that is no number."""
    return cells[: next((n for n, cell in enumerate(cells) if cell.kind != "number"), len(cells))]


def _series(cells: Sequence[Cell]) -> Iterator[list[int]]:
    """The places of labels that differ only by a number that counts up: `Bin 1`, `Bin 2`."""
    groups = defaultdict(list)
    for place, cell in enumerate(cells):
        if cell.kind == "text" and (found := _NUMBERED.fullmatch(plain(cell.text))):
            groups[found[1], found[3]].append((int(found[2]), place))
    for group in groups.values():
        counting = all(b[0] == a[0] + 1 for a, b in pairwise(group))
        if counting and len(group) >= _FEWEST_CLASSES:
            yield [place for _, place in group]


def _lists_of_sizes(sheet: Sheet, above: int) -> Iterator[tuple[str, Sequence[Cell]]]:
    """Each rising list before row `above`, with its label: one size to a line, or all on one."""
    rows = [row for row in sheet.rows[:above] if len(row) > 1]
    for places in _series([row[0] for row in rows]):
        yield rows[places[0]][0].text, [rows[place][1] for place in places]
    yield from ((row[0].text, _filled(row[1:])) for row in rows if row[0].kind == "text")


def _classes(label: str, sizes: Sequence[Cell], count: int) -> list[Cell]:
    said = senses(label)
    unit = next(iter(said & UNITS), "")
    sizes = [size._replace(unit=size.unit or unit) for size in sizes]
    ranges = [
        low._replace(kind="range", text=f"{low.text}-{high.text}", end=high.value)
        for low, high in pairwise(sizes)
    ]
    if len(ranges) == count:
        return ranges
    if "upper" in said:
        return [sizes[0]._replace(kind="below"), *ranges]
    return [*ranges, sizes[-1]._replace(kind="above")] if said & {"lower", "cut"} else sizes


def with_channels_sized(sheet: Sheet) -> Sheet:
    """Where a header only numbers its channels, the sizes that the lines above it give them."""
    for index, row in enumerate(sheet.rows[:_ROWS_SEARCHED]):
        for places in _series(row):
            lists = [
                (label, sizes)
                for label, sizes in _lists_of_sizes(sheet, index)
                if len(sizes) - len(places) in (0, 1)
                and _rises(sizes)
                and senses(label) & {"size", "cut", "um", "nm"}
            ]
            if lists:
                # Edges say more than centres do.
                lists.sort(key=lambda it: (-len(it[1]), "centres" in senses(it[0])))
                label, sizes = lists[0]
                cells = dict(zip(places, _classes(label, sizes, len(places)), strict=True))
                header = [cells.get(place, cell) for place, cell in enumerate(row)]
                # The list itself is now no table.
                above = [[BLANK if c in sizes else c for c in r] for r in sheet.rows[:index]]
                return replace(sheet, rows=[*above, header, *sheet.rows[index + 1 :]])
    return sheet


def _group_in(header: Sequence[Cell], row: Sequence[Cell]) -> tuple[int, int] | None:
    """Where the header's last few titles start to repeat along `row`, and how many they are."""
    titles = [cell.text for cell in header]
    for start, title in enumerate(titles[:_ROWS_SEARCHED]):
        if names_sizes(title):
            for period in (2, 3, 4):
                group, rest = titles[start : start + period], titles[start + period :]
                sizes = _filled(row[start:])[::period]
                named = all(group) and len(set(group)) == period and set(rest) <= {"", *group}
                if named and len(sizes) >= 2 * _FEWEST_CLASSES and _rises(sizes):
                    return start, period
    return None


def _record(sheet: Sheet, top: int, index: int, start: int, period: int) -> Sheet:
    header, row = sheet.rows[top], sheet.rows[index]
    facts = [[header[place], row[place]] for place in range(start) if row[place].text]
    groups = [row[at : at + period] for at in range(start, len(row), period)]
    rows = [*facts, [], header[start : start + period], *groups]
    names = [fact[1].text for fact in facts if fact[1].kind == "text"]
    starts = [(index, place - 1) for place in range(start) if row[place].text]
    starts += [(top, 0), (top, start), *((index, at) for at in range(start, len(row), period))]
    return Sheet(
        sheet.name,
        [[*cells, *[BLANK] * (period - len(cells))] for cells in rows],
        sheet.mark,
        starts,
        record=" ".join(filter(None, (sheet.name, *names[-1:]))) or str(index + 1),
    )


def records_of(sheet: Sheet) -> list[Sheet]:
    """A sheet for each line, where a line holds a whole table as size, value, size, value."""
    for top, (header, row) in enumerate(pairwise(sheet.rows[:_ROWS_SEARCHED])):
        if len(row) >= 4 * _FEWEST_CLASSES and (group := _group_in(header, row)):
            below = range(top + 1, len(sheet.rows))
            filled = [n for n in below if sheet.rows[n][group[0]].kind == "number"]
            # Pieces of one table, side by side, also rise down each column.
            firsts = [sheet.rows[n][group[0]] for n in filled]
            if len(firsts) < 2 or not _rises(firsts):
                return [_record(sheet, top, index, *group) for index in filled]
    return [sheet]


def unwrapped(tables: Sequence[Table]) -> Sheet | None:
    """The sheet again, if it is one long table printed in pieces side by side."""
    upright = [t for t in tables if not t.turned and len(t.rows) > 1 and t.headed]
    if not upright:
        return None
    first = max(upright, key=lambda table: (len(table.rows), -table.place))
    pieces = [t for t in upright if (t.sizes.title, t.top) == (first.sizes.title, first.top)]
    sizes = [cell for piece in pieces for cell in piece.sizes.cells]
    if len(pieces) < 2 or out_of_order(sizes) is not None:
        return None
    sheet, start, step = pieces[0].sheet, pieces[0].place, pieces[1].place - pieces[0].place
    moved = [(row, start) for row in range(pieces[0].top)]
    moved += [(row, piece.place) for piece in pieces for row in piece.rows]
    moved += [(row, start) for row in range(pieces[0].rows[-1] + 1, len(sheet.rows))]
    rows = [
        [*[BLANK] * start, *sheet.rows[row][at : at + step], *[BLANK] * step][: start + step]
        for row, at in moved
    ]
    return Sheet(sheet.name, rows, sheet.mark, [(row, at - start) for row, at in moved])
