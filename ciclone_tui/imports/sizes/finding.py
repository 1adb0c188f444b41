"""Picks the tables that hold distributions, by what can be proved of each."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ciclone_tui.base.errors import InputError
from ciclone_tui.imports.sizes.cells import CLASS_KINDS, out_of_order
from ciclone_tui.imports.sizes.interpreting import interpreted
from ciclone_tui.imports.sizes.percentiles import Percentiles, find_percentiles, stated_sizes
from ciclone_tui.imports.sizes.reshaping import reshaped
from ciclone_tui.imports.sizes.samples import sorted_columns
from ciclone_tui.imports.sizes.sheets import Sheet
from ciclone_tui.imports.sizes.stretches import stretches
from ciclone_tui.imports.sizes.tables import Table
from ciclone_tui.imports.sizes.units import sieve_unit
from ciclone_tui.imports.sizes.values import MOST_MISSING, Sample, whole_of
from ciclone_tui.imports.sizes.words import OF_VALUES, UNITS, are_percents, percentile_in, senses

# Only so many stretches without a header of sizes are tried, which keeps the cost linear.
_TRIED, _WIDEST_HEADER = 8, 200
# How far a stated median may be from a reading that it confirms, whichever edge the sizes are;
# and how far rounding may move the ratio between an instrument's channels. Our judgement.
_CONFIRMS, _EVEN = 0.15, 0.06
_NO_PAN = {"total", "statistic", "loss", "aside", "m", "cm"}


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
        """Whether nothing says that these are sizes, and they are not plainly the sheet's table."""
        table = self.table
        others = sum(table.sheet.numbers) > len(table.rows) * (1 + min(len(self.samples), 3))
        others = others or (table.place > 0 and not table.ordered)
        proved, named, _, series, _ = self.evidence
        return others and not (proved or named or series)

    @property
    def is_rival(self) -> bool:
        """Any two numbers make a curve, and so does a count of the rows."""
        long = self.evidence.named or len(self.table.rows) > 2
        return self.evidence.closes and long and not _is_index(self.table)

    @property
    def lists_percentiles(self) -> bool:
        cells = self.samples[0].column.cells
        return are_percents(cells) and out_of_order(cells) is None


class Found(NamedTuple):
    # Those that hold the file's samples, in its order; and their runners-up.
    tables: list[Candidate]
    runners_up: list[Candidate]
    samples: list[Sample]
    percentiles: list[Percentiles]


def _is_index(table: Table) -> bool:
    return len(table.rows) > 2 and table.sizes.counts_rows and not table.sizes.said & UNITS


def _is_series(table: Table) -> bool:
    return table.ordered and bool(sieve_unit(table.positive_sizes)) and not _is_index(table)


def _is_channels(table: Table) -> bool:
    """Whether the sizes grow by an even ratio, as an instrument's channels do."""
    # So may one class over a series of samples, but that has other numbers before it.
    if table.place and all(table.grid[row][table.place - 1].sizelike for row in table.rows):
        return False
    ratios = [after / before for before, after in pairwise(table.positive_sizes)]
    return len(ratios) > 6 and max(ratios) / min(ratios) < 1 + _EVEN < max(ratios[0], 1 / ratios[0])


def _is_named(table: Table) -> bool:
    # A bare `<5` may be the limit of another property.
    written = any(cell.unit or cell.kind == "range" for cell in table.sizes.cells)
    # A line of numbers that goes on with `Mean (µm)` is the header of its records.
    after = [senses(row[table.place].text) for row in table.grid[table.rows[-1] + 1 :][:1]]
    written |= table.turned and any("statistic" in said and said & UNITS for said in after)
    stack = table.sizes.cells[-1].kind == "pan" and table.ordered
    edges = len(table.rows) > 3 and bool(table.ends or stack)
    return (table.headed or written or edges or _is_channels(table)) and not _is_index(table)


def _cannot_be_sizes(table: Table) -> bool:
    cells, said = table.sizes.cells, table.sizes.said
    bare = all(cell.kind == "number" and not cell.unit for cell in cells)
    # A row of classes over columns of counts is the sizes; no column of that table is.
    rows = [table.grid[row] for row in (*table.header_rows[:1], *table.rows)]
    ranged = [row for row in rows if row[table.place].kind in CLASS_KINDS]
    # Where each row has its own D10 and D50, or its own mean and mode, each is a sample.
    header = [table.grid[n][:_WIDEST_HEADER] for n in table.header_rows or range(table.top)[-1:]]
    filled = [cell for cells in header for n, cell in enumerate(cells) if rows[-1][n].sizelike]
    percents = {found[0] for found in map(percentile_in, filled) if found}
    return bool(
        (bare and said & OF_VALUES and not table.headed and not table.ends)
        or (len(ranged) == 1 and sum(cell.kind in CLASS_KINDS for cell in ranged[0]) > 2)
        or len(set(cells)) < 0.8 * len(cells)
        or (50 in percents and len(percents) > 1)
        or ("statistic" in said and any("summary" in senses(cell.text) for cell in filled))
    )


def _completes(sample: Sample, value: float) -> bool:
    """Whether a value beyond the finest sieve is what the sample lacks, and not its total."""
    total, said = sum(sample.column.values), sample.column.said | sample.table.sizes.said
    if (whole := whole_of(total + value)) and "grams" not in said:
        return abs(total + value - whole) < abs(total - whole)
    sieves = not sample.meaning.fits and sieve_unit(sample.table.sizes.values)
    weighed = "percent" not in said and (sieves or said & {"sieve", "retained", "grams"})
    return bool(weighed) and abs(value - total) > MOST_MISSING * total and value < 3 * total


def _with_pan(table: Table) -> Table:
    """With one more row, if a word in the pan's place has its mass, whatever the language."""
    finest, sample = table.order[0], sorted_columns(table)[0][0]
    row = table.rows[finest] + (1 if finest else -1)
    closed = table.has_pan or table.ends or sample.is_curve or not table.sizes.cells[finest].value
    if closed or not 0 <= row < len(table.grid) or row in table.header_rows:
        return table
    cells, value = table.grid[row], table.value(row, sample.column)
    near = (table.place + n for n in (0, -1, -2, 1) if 0 <= table.place + n < len(cells))
    taken = {column.place for column in table.values}
    label = cells[next((n for n in near if cells[n].text and n not in taken), table.place)]
    word = label.text[:1].isalpha() and not any(map(str.isdigit, label.text))
    # Beside the column of openings, `< 63` is a name too.
    named = (word or label.kind == "below") and not senses(label.text) & _NO_PAN
    if not named or value.kind != "number" or not _completes(sample, value.value):
        return table
    whole = replace(
        table, rows=sorted([*table.rows, row]), top=min(table.top, row), pans={row: label.text}
    )
    return whole if sorted_columns(whole)[0] else table


def _candidate(table: Table) -> Candidate:
    samples = sorted_columns(table)[0]
    fitting = [sample for sample in samples if sample.meaning.fits]
    confirmed = False
    if 50 in stated_sizes(sample := (fitting or samples)[0], samples):
        with suppress(InputError):
            confirmed = abs(interpreted(sample, samples, {}).stated_ratio - 1) < _CONFIRMS
    named, series = _is_named(table), _is_series(table)
    # Under a row of sizes, `Mean (µm)` and a range of depths are figures of each sample.
    depths = table.ends and table.top and not (table.turned or table.header_rows)
    if (depths or "statistic" in table.sizes.said) and not fitting:
        named = named and table.sheet.numbers[table.top - 1] <= 3
    proven = sum(sample.meaning.proven for sample in samples)
    # Among many columns that no header explains, one may close by chance.
    closes = bool(proven) if named else 2 * proven >= len(samples)
    proved = confirmed or (closes and (named or series))
    return Candidate(table, samples, Evidence(proved, named, closes, series, bool(fitting)))


def _worth_trying(tables: Sequence[Table]) -> list[Table]:
    headed = [t for t in tables if t.headed and not _cannot_be_sizes(t)]
    # Across a longer table, faulty or not, a few numbers may add up to 100 by chance.
    longest = max((len(table.rows) for table in tables), default=0)
    shortest = max([min(3, longest - 2), *(len(t.rows) for t in headed if not _is_index(t))])
    others = [
        t for t in tables if len(t.rows) > (2 if _is_named(t) or t.follows_titles else shortest)
    ]
    likely = sorted(others, key=lambda t: (_is_named(t), _is_series(t), len(t.rows)))[-_TRIED:]
    # Sizes come before their values, so the first stretches are tried as well as the likeliest.
    firsts = [t for way in (False, True) for t in [t for t in others if t.turned == way][:_TRIED]]
    return list(dict.fromkeys(headed + likely + firsts))


def _ranked(sheet: Sheet, turned: bool | None, place: int | None) -> list[Candidate]:
    """The best first: by evidence, then by being much the longest, then by plainness."""
    views = (view for view in (sheet, sheet.flipped) if turned in (None, view.turned))
    tables = _worth_trying([table for view in views for table in stretches(view, place)])
    tables = [table for table in tables if place is not None or not _cannot_be_sizes(table)]
    found = [_candidate(_with_pan(table)) for table in tables if sorted_columns(table)[0]]
    found.sort(key=lambda each: len(each.table.rows))
    most = {each.evidence[:2]: len(each.table.rows) for each in found}

    def rank(each: Candidate) -> tuple[tuple[int, ...], ...]:
        table, samples, evidence = each
        length, said, sized = len(table.rows), table.sizes.said, not _is_index(table)
        if any(strong := evidence[:2]):
            weak: tuple[int, ...] = (2 * length > most[strong], _is_channels(table), evidence.fits)
        else:
            # Against a count of the rows, any rising sizes would pass for a curve.
            proven = sum(sample.meaning.proven for sample in samples)
            weak = (evidence.fits and sized, *evidence[2:], length > 2, proven)
        # Of the columns that give one table's sizes: openings before meshes, and edges first.
        plain = (sized, table.ordered, not table.by_mesh, bool(table.ends), bool(said & UNITS))
        named = (not said & {"centres", "phi", "in"}, table.headed)
        return strong, weak, plain, named, (length, not table.turned, -table.place)

    found.sort(key=rank, reverse=True)
    return found[:1] + [each for each in found[1:] if not _repeats_the_best(each, found[0])]


def _repeats_the_best(other: Candidate, best: Candidate) -> bool:
    """Whether it gives the same sample again: as a density beside the curve, or as percentiles."""
    rows, its = set(best.table.rows), set(other.table.rows)
    sloped = other.samples[0].is_density and not best.samples[0].is_density
    return (sloped and bool(rows & its)) or (other.lists_percentiles and 2 * len(its) <= len(rows))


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


@lru_cache(maxsize=6)
def search(sheets: tuple[Sheet, ...], turned: bool | None, place: int | None) -> Found:
    """`turned` and `place` are the layout and the column of sizes, if the user chose them."""
    records = [record for sheet in sheets for record in reshaped(sheet)]
    by_sheet = [ranked for sheet in records if (ranked := _ranked(sheet, turned, place))]
    best = max((ranked[0].evidence for ranked in by_sheet), default=Evidence(*[False] * 5))
    tables: list[Candidate] = []
    for ranked in by_sheet:
        # A sheet of notes may hold a few numbers in order, too.
        if ranked[0].evidence.named or ranked[0].evidence == best:
            tables += sorted(_taken(ranked), key=lambda it: (it.table.rows[0], it.table.place))
    # Nothing rivals a proved table but another; any that closes rivals one that is not.
    others = (it for ranked in by_sheet for it in ranked if it not in tables and it.is_rival)
    close = [it for it in others if it.evidence.proved >= best.proved]
    samples = [sample for each in tables for sample in each.samples]
    return Found(tables, close, samples, find_percentiles(records))
