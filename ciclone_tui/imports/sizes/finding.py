"""Picks the tables that hold distributions, and names the samples in them."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ciclone_tui.imports.sizes.samples import Sample, has_pan, rising_order, sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Table, candidates, unwrapped
from ciclone_tui.imports.sizes.values import CUMULATIVE, DENSITIES, MOST_MISSING, said_of, whole_of
from ciclone_tui.imports.sizes.words import OF_VALUES, names_sizes, senses

# Only so many stretches without a header of sizes are tried, which keeps the cost linear.
_TRIED = 8


def _worth(table: Table, samples: Sequence[Sample]) -> float:
    fitting = [sample.meaning for sample in samples if sample.meaning.fits]
    sure = any(meaning.sure for meaning in fitting)
    return table.promise + 2 * bool(fitting) + 2 * sure + bool(table.ends) - 0.2 * table.turned


def _one_class(table: Table) -> bool:
    """A single size makes a table only where the file has no other numbers."""
    return len(table.numbers) < 20 and sum(table.numbers) == table.numbers[table.rows[0]]


def _chosen(tables: list[Table], forced: bool) -> Iterator[list[Sample]]:
    tables = [t for t in tables if len(t.rows) > 1 or _one_class(t)]
    headed = [t for t in tables if names_sizes(t.sizes.title) and t.promise > 0]
    # Across a long table, faulty or not, a few numbers may add up to 100 by chance.
    longest = max((len(t.rows) for t in tables if t.promise > 1), default=0)
    # Nor may a table with no header stand in for a longer one that is named as sizes.
    named = max((len(t.rows) for t in headed if len(t.rows) > 2 and t.values), default=0)
    others = (t for t in tables if len(t.rows) > max(min(4, longest - 2), named and named + 1))
    likely = heapq.nlargest(_TRIED, others, key=lambda table: table.promise)
    tried = [(table, sorted_columns(table)[0]) for table in dict.fromkeys(headed + likely)]
    tried = [(t, found) for t, found in tried if found and (forced or _worth(t, found) > 0)]
    tried.sort(key=lambda item: (-_worth(*item), item[0].place))
    taken: set[tuple[int, int]] = set()
    for table, samples in tried:
        best = tried[0][0]
        cells = {(row, c.place) for row in table.rows for c in (table.sizes, *table.values)}
        akin = table.sizes.title == best.sizes.title and (
            table.sizes.title or table.place == best.place
        )
        sound = names_sizes(table.sizes.title) and any(s.meaning.proven for s in samples)
        further = table.turned == best.turned and len(table.rows) > 2 and (akin or sound)
        # A density at the classes' centres, beside the curve at their edges, is the same sample.
        sloped = [found[0].meaning.name in DENSITIES for found in (samples, tried[0][1])]
        retold = sloped == [True, False] and bool(set(table.rows) & set(best.rows))
        if table is best or (further and not retold and not cells & taken):
            taken |= cells
            yield samples


def _completes(sample: Sample, value: float) -> bool:
    """Whether a value beyond the finest sieve is what the sample lacks, and not its total."""
    total = sum(cell.value for cell in sample.column.cells)
    said = said_of(sample.column) | senses(sample.table.sizes.title or sample.table.caption)
    if sample.meaning.name in CUMULATIVE and sample.meaning.sure:
        return "sieve" in said and value == (0 if sample.meaning.name == "passing" else 100)
    if (whole := whole_of(total + value)) and "grams" not in said:
        return abs(total + value - whole) < abs(total - whole)
    weighed = "percent" not in said and said & {"sieve", "retained", "grams"}
    return bool(weighed) and abs(value - total) > MOST_MISSING * total and value < 3 * total


def _unnamed_pan(sample: Sample) -> tuple[int, int] | None:
    """The row and column of a word in the pan's place, whatever the language."""
    table = sample.table
    finest, last = rising_order(table)[0], len(table.rows) - 1
    if has_pan(table) or table.nested or table.ends or finest not in (0, last) or last < 2:
        return None
    row = table.rows[finest] + (1 if finest else -1)
    if not 0 <= row < len(table.grid) or row in table.header_rows:
        return None
    cells, value = table.grid[row], table.value(row, sample.column)
    near = (table.place + n for n in (0, -1, -2, 1) if 0 <= table.place + n < len(cells))
    taken = {column.place for column in table.values}
    place = next((n for n in near if cells[n].text and n not in taken), table.place)
    label = cells[place].text
    word = label[:1].isalpha() and not any(map(str.isdigit, label))
    # Beside the column of openings, `< 63` is a name too, and may be in another unit.
    word = word or (place != table.place and cells[place].kind == "below")
    if not word or senses(label) & {"total", "statistic", "loss", "aside"}:
        return None
    fits = value.kind == "number" and table.sizes.cells[finest].value
    return (row, place) if fits and _completes(sample, value.value) else None


def _with_pans(sheet: Sheet, chosen: Sequence[Sequence[Sample]]) -> Sheet | None:
    pans = [(found[0].table.turned, _unnamed_pan(found[0])) for found in chosen]
    places = [place[::-1] if turned else place for turned, place in pans if place]
    rows = [list(row) for row in sheet.rows] if places else []
    for row, column in places:
        rows[row][column] = rows[row][column]._replace(kind="pan")
    return replace(sheet, rows=rows) if places else None


def _tables_in(sheet: Sheet, turned: bool | None, place: int | None) -> list[list[Sample]]:
    ways = (False, True) if turned is None else (turned,)
    tables = [table for way in ways for table in candidates(sheet, way, place)]
    if whole := unwrapped(tables):
        tables = list(candidates(whole, False, place))
    return list(_chosen(tables, forced=place is not None))


def find_samples(sheets: Sequence[Sheet], turned: bool | None, place: int | None) -> list[Sample]:
    """Every sample in the file, in its order."""
    by_sheet = []
    for sheet in sheets:
        chosen = _tables_in(sheet, turned, place)
        if chosen and (with_pans := _with_pans(chosen[0][0].table.sheet, chosen)):
            chosen = _tables_in(with_pans, turned, place)
        if chosen:
            worth = _worth(chosen[0][0].table, chosen[0])
            chosen.sort(key=lambda found: (found[0].table.rows[0], found[0].table.place))
            by_sheet.append((worth, [sample for found in chosen for sample in found]))
    best = max((worth for worth, _ in by_sheet), default=0)
    # A sheet of notes may hold a few numbers in order, too.
    return [
        sample
        for worth, found in by_sheet
        if worth >= min(best - 2, 5) or (len(found[0].table.rows) > 4 and found[0].meaning.proven)
        for sample in found
    ]


def name_of(sample: Sample, several_tables: bool) -> str:
    table, place = sample.table, sample.column.place
    name, grid = sample.column.title, table.grid
    if table.turned or not name:
        outside = [*range(min(table.rows[0], 60)), *range(table.rows[-1] + 1, len(grid))[:60]]
        labels = (0, table.place) if table.turned else (0,)
        labelled = (row for row in outside for n in labels if "name" in senses(grid[row][n].text))
        named = next((grid[row][place].text for row in labelled), "")
        # `dN/dlogDp` on every record names none of them.
        if table.turned and senses(name) & {"per_log", "per_size"}:
            name = " ".join(grid[row][place].text for row in range(min(table.rows[0] - 1, 3)))
        name = named or name or (grid[0][place].text if table.rows[0] else "")
    # Where samples are listed one under another, each row starts with the name.
    first, last = (grid[row][0] for row in (table.rows[0], table.rows[-1]))
    group = first.text if table.place and first == last and first.kind == "text" else ""
    # Where each has a table of its own, the name is a line above the header.
    if table.header_rows and not table.turned and senses(name) & OF_VALUES and several_tables:
        above = grid[max(table.header_rows[-1] - 1, 0)][table.place]
        group = group or (above.text if table.header_rows[-1] and not above.sizelike else "")
    return " / ".join(filter(None, (table.sheet.name if several_tables else "", group, name)))
