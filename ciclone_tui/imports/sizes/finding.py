"""Picks the tables that hold distributions, by what can be proved of each."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.interpreting import interpreted
from ciclone_tui.imports.sizes.percentiles import stated_sizes
from ciclone_tui.imports.sizes.reshaping import unwrapped
from ciclone_tui.imports.sizes.samples import sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.tables import Table, candidates, counts_rows, out_of_order
from ciclone_tui.imports.sizes.units import sieve_unit
from ciclone_tui.imports.sizes.values import MOST_MISSING, Sample, whole_of
from ciclone_tui.imports.sizes.words import OF_VALUES, UNITS, are_percents, percentile_in, senses

# Only so many stretches without a header of sizes are tried, which keeps the cost linear.
_TRIED, _WIDEST_HEADER = 8, 200
# How far a stated median may be from a reading that it confirms, whichever edge the sizes are;
# and how far rounding may move the ratio between an instrument's channels. Our judgement.
_CONFIRMS, _EVEN = 0.15, 0.06


class Evidence(NamedTuple):
    """What speaks for a table, the strongest first. Tables are compared in this order."""

    # It meets the median that the file states, or its sizes are plain and its values close.
    proved: bool
    # Its header or its cells say that they are sizes, or they are an instrument's channels.
    named: bool
    # Its values add up to 100, run up to 100, or are weighings.
    closes: bool
    # Its sizes are standard sieves.
    series: bool
    # Its values could at least be those of a distribution.
    fits: bool


class Candidate(NamedTuple):
    table: Table
    samples: list[Sample]
    evidence: Evidence

    @property
    def is_stray(self) -> bool:
        """Whether nothing says that these are sizes, and the sheet has other numbers too."""
        others = sum(self.table.numbers) > len(self.table.rows) * (1 + min(len(self.samples), 3))
        return others and not (self.evidence.named or self.evidence.series)

    @property
    def length(self) -> int:
        return len(self.table.rows)

    @property
    def lists_percentiles(self) -> bool:
        cells = self.samples[0].column.cells
        return are_percents(cells) and out_of_order(cells) is None


def _is_channels(table: Table) -> bool:
    """Whether the sizes grow by an even ratio, as an instrument's channels do."""
    # So may one class over a series of samples, but that has other numbers before it.
    if table.place and all(table.grid[row][table.place - 1].sizelike for row in table.rows):
        return False
    sizes = [size for size in table.sizes.values if size > 0]
    ratios = [after / before for before, after in pairwise(sizes)]
    return len(ratios) > 6 and max(ratios) / min(ratios) < 1 + _EVEN < max(ratios[0], 1 / ratios[0])


def _is_named(table: Table) -> bool:
    cells = table.sizes.cells
    # A bare `<5` may be the limit of another property.
    written = any(cell.unit or cell.kind == "range" for cell in cells)
    edges = len(cells) > 3 and bool(table.ends)
    return table.headed or written or edges or _is_channels(table)


def _follows_titles(table: Table) -> bool:
    """Whether only titles come before its cells, as in `Lot;Moisture;45;90;180`."""
    before = [row[table.place] for row in table.grid[: table.rows[0]]]
    return len(before) > 1 and all(cell.kind == "text" for cell in before)


def _is_series(table: Table) -> bool:
    sizes = [size for size in table.sizes.values if size > 0]
    return table.ordered and bool(sieve_unit(sizes)) and not _is_index(table)


def _lists_records(table: Table) -> bool:
    """Whether each row is a sample, with its own D10 and D50, or its own mean and mode."""
    header = table.grid[table.top - 1][:_WIDEST_HEADER] if table.top else ()
    filled = [cell for n, cell in enumerate(header) if table.grid[table.rows[-1]][n].sizelike]
    percents = {found[0] for found in map(percentile_in, filled) if found}
    summed_up = any("summary" in senses(c.text) for c in filled if c.text not in table.sizes.title)
    return (50 in percents and len(percents) > 1) or (summed_up and "statistic" in table.sizes.said)


def _cannot_be_sizes(table: Table) -> bool:
    cells, said = table.sizes.cells, table.sizes.said
    bare = all(cell.kind == "number" and not cell.unit for cell in cells)
    # A row of ranges over columns of counts is the sizes; no column of that table is.
    rows = [table.grid[row] for row in (*table.header_rows[:1], *table.rows)]
    ranged = [row for row in rows if row[table.place].kind == "range"]
    return bool(
        (bare and said & OF_VALUES and not table.headed and not table.ends)
        or (len(ranged) == 1 and sum(cell.kind == "range" for cell in ranged[0]) > 2)
        or len(set(cells)) < 0.8 * len(cells)
        or _lists_records(table)
    )


def _is_index(table: Table) -> bool:
    cells = table.sizes.cells
    return len(cells) > 2 and counts_rows(cells) and not table.sizes.said & UNITS


def _evidence(table: Table, samples: Sequence[Sample]) -> Evidence:
    fitting = [sample for sample in samples if sample.meaning.fits]
    confirmed = False
    if 50 in stated_sizes(sample := (fitting or samples)[0], len(samples) == 1):
        with suppress(InputError):
            confirmed = abs(interpreted(sample, samples, {}).stated_ratio - 1) < _CONFIRMS
    named, series = _is_named(table) and not _is_index(table), _is_series(table)
    # Beside a row of sizes, `Mean (µm)` heads a figure of each sample.
    if "statistic" in table.sizes.said and table.numbers[table.top - 1] > 3 and not fitting:
        named = False
    proven = sum(sample.meaning.proven for sample in samples)
    # Among many columns that no header explains, one may close by chance.
    closes = bool(proven) if named else 2 * proven >= len(samples)
    proved = confirmed or (closes and (named or series))
    return Evidence(proved, named, closes, series, bool(fitting))


def _plainness(table: Table) -> tuple[int, ...]:
    """Orders the columns that give one table's sizes: openings before meshes, edges first."""
    return (
        not _is_index(table),
        table.ordered,
        not table.by_mesh,
        bool(table.ends),
        bool(table.sizes.said & UNITS),
        not table.sizes.said & {"centres", "phi", "in"},
        table.headed,
        len(table.rows),
        not table.turned,
        -table.place,
    )


def _ranked(tables: Sequence[Table], forced: bool) -> list[Candidate]:
    """The best first: by evidence, then by being much the longest, then by plainness."""
    # A single size makes a table only where the file has no other numbers.
    tables = [t for t in tables if t.rows[1:] or sum(t.numbers[:20]) == t.numbers[t.rows[0]]]
    headed = [t for t in tables if t.headed and not _cannot_be_sizes(t)]
    # Across a longer table, faulty or not, a few numbers may add up to 100 by chance.
    longest = max((len(table.rows) for table in tables), default=0)
    shortest = max(
        [min(3, longest - 2), *(len(t.rows) for t in headed if t.rows[2:] and not _is_index(t))]
    )
    # Sizes come before their values, so the first stretches are tried as well as the likeliest.
    others = [
        table
        for table in sorted(tables, key=lambda table: table.place)[: _TRIED**2]
        if len(table.rows) > (2 if _is_named(table) or _follows_titles(table) else shortest)
    ]
    likely = sorted(others, key=lambda t: (_is_named(t), _is_series(t), len(t.rows)))[-_TRIED:]
    firsts = [t for way in (False, True) for t in [t for t in others if t.turned == way][:_TRIED]]
    found = [
        Candidate(table, samples, _evidence(table, samples))
        for table in dict.fromkeys(headed + likely + firsts)
        if (forced or not _cannot_be_sizes(table)) and (samples := sorted_columns(table)[0])
    ]
    most = {it.evidence[:2]: it.length for it in sorted(found, key=lambda it: it.length)}

    def rank(each: Candidate) -> tuple[int, ...]:
        table, samples, evidence = each
        if any(strong := evidence[:2]):
            long, even = 2 * len(table.rows) > most[strong], bool(table.ends) or _is_channels(table)
            return (*strong, long, even, evidence.fits, *_plainness(table))
        # Against a count of the rows, any rising sizes would pass for a curve.
        sound = evidence.fits and not _is_index(table)
        proven = sum(sample.meaning.proven for sample in samples)
        return (*strong, sound, *evidence[2:], proven, *_plainness(table))

    return sorted(found, key=rank, reverse=True)


def _repeats_the_best(other: Candidate, best: Candidate) -> bool:
    """Whether it gives the same sample again: as a density beside the curve, or as percentiles."""
    sloped = other.samples[0].is_density and not best.samples[0].is_density
    beside = sloped and bool(set(other.table.rows) & set(best.table.rows))
    return beside or (other.lists_percentiles and 2 * other.length <= best.length)


def _taken(ranked: Sequence[Candidate]) -> Iterator[Candidate]:
    """The best table, and the others that hold further samples."""
    cells_taken: set[tuple[int, int]] = set()
    for each in ranked:
        table, best = each.table, ranked[0].table
        title = table.sizes.title
        cells = {(row, c.place) for row in table.rows for c in (table.sizes, *table.values)}
        akin = title == best.sizes.title and (title or table.place == best.place)
        sound = table.headed and each.evidence.closes
        further = table.turned == best.turned and len(table.rows) > 2 and (akin or sound)
        if table is best or (further and not cells & cells_taken):
            cells_taken |= cells
            yield each


def _completes(sample: Sample, value: float) -> bool:
    """Whether a value beyond the finest sieve is what the sample lacks, and not its total."""
    total = sum(sample.column.values)
    said = sample.column.said | sample.table.sizes.said
    if (whole := whole_of(total + value)) and "grams" not in said:
        return abs(total + value - whole) < abs(total - whole)
    sieves = not sample.meaning.fits and sieve_unit(sample.table.sizes.values)
    weighed = "percent" not in said and (sieves or said & {"sieve", "retained", "grams"})
    return bool(weighed) and abs(value - total) > MOST_MISSING * total and value < 3 * total


def _unnamed_pan(sample: Sample) -> tuple[int, int] | None:
    """The row and column of a word in the pan's place, whatever the language."""
    table = sample.table
    finest = table.order[0]
    if table.has_pan or table.ends or (sample.meaning.proven and sample.is_curve):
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
    # Beside the column of openings, `< 63` is a name too.
    word = word or cells[place].kind == "below"
    if not word or senses(label) & {"total", "statistic", "loss", "aside"}:
        return None
    fits = value.kind == "number" and table.sizes.cells[finest].value
    return (row, place) if fits and _completes(sample, value.value) else None


def _ranked_in(sheet: Sheet, turned: bool | None, place: int | None) -> list[Candidate]:
    ways = (False, True) if turned is None else (turned,)
    tables = [table for way in ways for table in candidates(sheet, way, place)]
    if whole := unwrapped(tables):
        tables = list(candidates(whole, False, place))
    ranked = _ranked(tables, forced=place is not None)
    return ranked[:1] + [each for each in ranked[1:] if not _repeats_the_best(each, ranked[0])]


def find_tables(
    sheets: Sequence[Sheet], turned: bool | None, place: int | None
) -> tuple[list[Candidate], list[Candidate]]:
    """The tables that hold the file's samples, in its order; and their runners-up."""
    by_sheet = []
    for sheet in sheets:
        ranked = _ranked_in(sheet, turned, place)
        pans = [(each.table, _unnamed_pan(each.samples[0])) for each in _taken(ranked)]
        if spots := [at[::-1] if table.turned else at for table, at in pans if at]:
            own = ranked[0].table.sheet
            named = {(r, c): own.rows[r][c]._replace(kind="pan") for r, c in spots}
            ranked = _ranked_in(own.with_cells(named), turned, place)
        by_sheet += [ranked] if ranked else []
    best = max((ranked[0].evidence for ranked in by_sheet), default=Evidence(*[False] * 5))
    tables: list[Candidate] = []
    for ranked in by_sheet:
        evidence = ranked[0].evidence
        # A sheet of notes may hold a few numbers in order, too.
        if evidence.named or evidence == best:
            tables += sorted(_taken(ranked), key=lambda it: (it.table.rows[0], it.table.place))
    others = [each for ranked in by_sheet for each in ranked if each not in tables]
    # Nothing rivals a proved table but another; any that closes rivals one that is not.
    close = [it for it in others if it.evidence.closes and it.evidence.proved >= best.proved]
    return tables, [each for each in close if not _is_index(each.table)]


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
    sheet = table.sheet.record or table.sheet.name if several_tables else ""
    return " / ".join(filter(None, (sheet, group, name)))
