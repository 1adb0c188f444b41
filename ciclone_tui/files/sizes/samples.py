"""Picks the tables that hold distributions, and lists the samples in them."""

import heapq
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ciclone_tui.files.sizes.cells import Cell, as_open
from ciclone_tui.files.sizes.sheets import Sheet
from ciclone_tui.files.sizes.tables import Column, Table, candidates, unwrapped
from ciclone_tui.files.sizes.values import CUMULATIVE, Meaning, meaning_of, said_of, whole_of_curve
from ciclone_tui.files.sizes.words import OF_VALUES, UNITS, names_sizes, plain, senses

# Only so many stretches without a header of sizes are tried, which keeps the cost linear.
_TRIED = 8
# Of the whole mass: two columns closer than this are one sample, told in two ways.
_SAME = 0.011


class Sample(NamedTuple):
    table: Table
    column: Column
    meaning: Meaning
    # "upper" or "lower", where a cumulative column beside it shows which edge the sizes are.
    edge: str = ""


def _rank(cell: Cell, backwards: bool) -> tuple[float, float]:
    size = cell.scaled
    if cell.kind == "pan" or (cell.kind == "number" and not cell.value and backwards):
        return (-float("inf"), 0)
    side = {"below": -1, "above": 1}.get(cell.kind, 0)
    return (-size if backwards else size, side)


def rising_order(table: Table) -> list[int]:
    """Sieve numbers and phi fall as the size grows."""
    said, cells = senses(table.sizes.title), table.sizes.cells
    meshes = ("mesh" in said and not said & UNITS) or any(cell.unit == "mesh" for cell in cells)
    if "phi" in said:
        return sorted(range(len(cells)), key=lambda n: (cells[n].kind != "pan", -cells[n].value))
    if table.nested or any(cell.kind == "range" for cell in cells):
        cells = [as_open(cell) for cell in cells]
    return sorted(range(len(cells)), key=lambda index: _rank(cells[index], meshes))


def has_pan(table: Table) -> bool:
    kinds = [cell.kind for cell in table.sizes.cells]
    return "pan" in kinds or (kinds.count("below") == 1 and "number" in kinds)


def _below(sample: Sample, order: Sequence[int]) -> dict[str, list[float]]:
    """The share of the mass below each size, for each edge that the sizes may be."""
    values = [sample.column.cells[index].value for index in order]
    if sample.meaning.name in CUMULATIVE:
        whole = max(*values, whole_of_curve(sample.column))
        passing = sample.meaning.name == "passing"
        return {"": [value / whole if passing else 1 - value / whole for value in values]}
    total = sum(values) or 1
    running = [value / total for value in accumulate(values)]
    return {"upper": running, "lower": [0, *running[:-1]]}


def _merged(kept: Sample, other: Sample, order: Sequence[int]) -> Sample | None:
    """One sample for two columns that tell the same thing in different ways."""
    if not (kept.meaning.fits and other.meaning.fits):
        return None
    if kept.meaning.name in CUMULATIVE and other.meaning.name not in CUMULATIVE:
        kept, other = other, kept
    told = [n for n, row in enumerate(order) if other.column.cells[row].kind == "number"]
    theirs = _below(other, order)
    gaps = {
        edge: max(abs(mine[n] - curve[n]) for n in told)
        for edge, mine in _below(kept, order).items()
        if (curve := theirs.get(edge, theirs.get("")))
    }
    edge = min(gaps, key=gaps.__getitem__)
    if gaps[edge] > _SAME:
        return None
    shown = edge if "" in theirs else kept.edge
    return kept._replace(edge=shown, meaning=kept.meaning._replace(sure=True))


def _is_total(sample: Sample) -> bool:
    label = sample.column.title or sample.table.grid[0][sample.column.place].text
    return plain(label) in ("total", "sum", "soma") and len(sample.table.values) > 1


def samples_in(table: Table) -> list[Sample]:
    """A faulty column stays in the list, so that the next sample never takes its number."""
    order, pan = rising_order(table), has_pan(table)
    found = [
        Sample(table, column, meaning_of(table, column, order, pan)) for column in table.values
    ]
    found = [s for s in found if "aside" not in said_of(s.column) and not _is_total(s)]
    for second_best in ("number", "limit"):
        found = [s for s in found if second_best not in said_of(s.column)] or found
    if any(said_of(s.column) & OF_VALUES for s in found):
        found = [s for s in found if said_of(s.column) & OF_VALUES or s.meaning.proven]
    # Beside what each sieve retained, other weights are those of the sieve.
    if any({"grams", "retained"} <= said_of(s.column) for s in found):
        found = [s for s in found if said_of(s.column) & OF_VALUES - {"mass"} != {"grams"}]
    samples: list[Sample] = []
    ways: list[tuple[str, frozenset[str]]] = []
    for sample in found:
        if sample.column.between:
            sample = sample._replace(edge="lower" if order[0] < order[-1] else "upper")
        way = (sample.meaning.name, said_of(sample.column) & OF_VALUES)
        # The columns of one sample are neighbours, or come in the same order for each sample.
        for index in range(max(len(samples) - 12, 0), len(samples)):
            if ways[index] != way and (merged := _merged(samples[index], sample, order)):
                samples[index] = merged
                break
        else:
            samples.append(sample)
            ways.append(way)
    return samples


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
    tried = [(table, samples_in(table)) for table in dict.fromkeys(headed + likely)]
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
        if table is best or (further and not cells & taken):
            taken |= cells
            yield samples


def find_samples(sheets: Sequence[Sheet], turned: bool | None, place: int | None) -> list[Sample]:
    """Every sample in the file, in its order."""
    by_sheet = []
    for sheet in sheets:
        ways = (False, True) if turned is None else (turned,)
        tables = [table for way in ways for table in candidates(sheet, way, place)]
        if whole := unwrapped(tables):
            tables = list(candidates(whole, False, place))
        if chosen := list(_chosen(tables, forced=place is not None)):
            worth = _worth(chosen[0][0].table, chosen[0])
            chosen.sort(key=lambda found: (found[0].table.rows[0], found[0].table.place))
            by_sheet.append((worth, [sample for found in chosen for sample in found]))
    best = max((worth for worth, _ in by_sheet), default=0)
    # A sheet of notes may hold a few numbers in order, too.
    return [sample for worth, found in by_sheet if worth >= min(best - 2, 5) for sample in found]


def name_of(sample: Sample, several_tables: bool) -> str:
    table, place = sample.table, sample.column.place
    name, grid = sample.column.title, table.grid
    if table.turned or not name:
        outside = [*range(min(table.rows[0], 60)), *range(table.rows[-1] + 1, len(grid))[:60]]
        labelled = (row for row in outside if "name" in senses(grid[row][0].text))
        named = next((grid[row][place].text for row in labelled), "")
        name = named or name or (grid[0][place].text if table.rows[0] else "")
    # Where samples are listed one under another, each row starts with the name.
    first, last = (grid[row][0] for row in (table.rows[0], table.rows[-1]))
    group = first.text if table.place and first == last and first.kind == "text" else ""
    # Where each has a table of its own, the name is a line above the header.
    if table.header_rows and not table.turned and senses(name) & OF_VALUES and several_tables:
        above = grid[max(table.header_rows[-1] - 1, 0)][table.place]
        group = group or (above.text if table.header_rows[-1] and not above.sizelike else "")
    return " / ".join(filter(None, (table.sheet.name if several_tables else "", group, name)))
