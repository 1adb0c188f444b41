"""Sheets whose sizes do not stand beside their values, laid out again so that they do."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from ciclone_tui.imports.sizes.cells import BLANK, Cell, out_of_order
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.words import UNITS, names_sizes, plain, senses

_ROWS_SEARCHED, _HEADER_ROWS, _FEWEST_CLASSES = 300, 6, 4
_NUMBERED = re.compile(r"(\D*?)(\d{1,3})(\D*)")


def _rises(cells: Sequence[Cell]) -> bool:
    return all(0 <= a.value < b.value for a, b in pairwise(cells))


def _filled(cells: Sequence[Cell]) -> list[Cell]:
    return list(takewhile(lambda cell: cell.kind == "number", cells))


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
    rows = sheet.rows[:above]
    for places in _series([row[0] for row in rows]):
        yield rows[places[0]][0].text, _filled([rows[place][1] for place in places])
    yield from ((row[0].text, _filled(row[1:])) for row in rows)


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


def _records(sheet: Sheet, top: int, first: int, start: int) -> list[Sheet]:
    """A sheet for each line, where a line holds a whole table as size, value, size, value."""
    titles = [cell.text for cell in sheet.rows[top][start:]]
    step = len(set(titles) - {""})
    lines = [n for n in range(first, len(sheet.rows)) if sheet.rows[n][start].kind == "number"]
    sizes = _filled(sheet.rows[first][start:])[::step]
    # Pieces of one table, side by side, also rise down each column.
    pieces = lines[1:] and _rises([sheet.rows[line][start] for line in lines])
    grouped = 2 <= step <= 4 and all(titles[:step]) and len(sizes) >= 2 * _FEWEST_CLASSES
    if pieces or not grouped or not _rises(sizes):
        return []
    records = []
    for line in lines:
        row = sheet.rows[line]
        facts = [[(top, place), (line, place)] for place in range(start)]
        groups = [(top, start), *((line, at) for at in range(start, sheet.width, step))]
        table = [[(n, at + place) for place in range(step)] for n, at in groups]
        names = [cell.text for cell in row[:start] if cell.kind == "text"][-1:]
        name = " ".join(filter(None, (sheet.name, *names))) or str(line + 1)
        records.append(replace(sheet.rearranged([*facts, [], *table]), title=name))
    return records


def _unwrapped(sheet: Sheet, top: int, first: int, start: int) -> list[Sheet]:
    """The sheet again, if it is one long table printed in pieces side by side."""
    header, rows = sheet.rows[top], sheet.rows
    places = [n for n, cell in enumerate(header) if cell == header[start]]
    start = places[0]
    below = takewhile(lambda n: rows[n][start].kind != "text", range(first, len(rows)))
    sized = [n for n in below if rows[n][start].sizelike and sheet.numbers[n] > 1]
    sizes = [rows[n][place] for place in places for n in sized if rows[n][place].sizelike]
    if not 1 < len(sized) < len(sizes) or out_of_order(sizes) is not None:
        return []
    # A piece may start before its sizes, with the rows' numbers.
    step = places[1] - start
    lead = sum(header[n] == header[n + step] != BLANK for n in range(start)[-step + 1 :])
    kept = [n for n in range(sheet.width) if not places[1] <= n + lead < places[-1] + step]
    lines = [[(row, n) for n in kept] for row in range(len(rows))]
    lines[sized[-1] + 1 : sized[-1] + 1] = (
        [*[(row, sheet.width)] * (start - lead), *((row, at - lead + n) for n in range(step))]
        for at in places[1:]
        for row in range(first, sized[-1] + 1)
    )
    return [sheet.rearranged(lines).upright]


def _headers(sheet: Sheet) -> Iterator[tuple[int, int, int]]:
    """The row of each header of sizes, the row of its first size, and its column."""
    for top, header in enumerate(sheet.rows[:_ROWS_SEARCHED]):
        below = range(top + 1, len(sheet.rows))[:_HEADER_ROWS]
        for start, title in enumerate(header[:_ROWS_SEARCHED]):
            sized = [row for row in below if sheet.rows[row][start].sizelike]
            if title.kind == "text" and sized and names_sizes(title.text):
                yield top, sized[0], start


def reshaped(sheet: Sheet) -> list[Sheet]:
    sheet = with_channels_sized(sheet)
    for view in (sheet, sheet.flipped):
        for header in _headers(view):
            if found := _records(view, *header) or _unwrapped(view, *header):
                return found
    return [sheet]
