"""Reads the cells of one column of readings, quickly: a log has millions."""

import re
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field
from ciclone_tui.base.messages import texts_of
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.quantities import reference_in
from ciclone_tui.base.text import unaccented
from ciclone_tui.base.units import ABSOLUTE, ATMOSPHERE, GAUGE, find_unit, from_si, to_figures
from ciclone_tui.imports.numerals import NUMERAL, tidy, to_float, two_ways
from ciclone_tui.imports.readings.headers import Claim, Heading, plain
from ciclone_tui.imports.readings.units import (
    NORMAL_LOADING,
    PRESSURE,
    field_taking,
    scale,
    unit_in,
)
from ciclone_tui.imports.tables.source import ERROR_CELL
from ciclone_tui.studies.batch.rating import READINGS

_QUANTITY = re.compile(rf"([-+]?{NUMERAL})\s*([^\d.,\s].{{0,20}})?")
# Nearly every cell: one mark at most, and not the three decimals that could be thousands.
_SIMPLE = re.compile(r"-?[0-9]{1,15}(?:[.,](?:[0-9]{1,2}|[0-9]{4,17}))?")
# What loggers and controllers write for no reading: rows of nines, and the ends of their integers.
_NINES = {round(10**n - 10**-decimals, 3) for n in range(2, 10) for decimals in range(4)}
_MARKERS = frozenset(
    {-nines for nines in _NINES}
    | {nines for nines in _NINES if nines >= 999}
    | {6999, -6999, 7999, -7999, 32767, -32767, -32768, 65535, 3276.7, -3276.8, 6553.5}
)
_MULTIPLIER = re.compile(r"(?<![\w-])[x×*] ?10+\b")
# A marker counts as a reading if its column has others this near it, on both sides.
_NEAR = 1.1
# One side's pressure may be a draught or an absolute pressure.
_USUAL_SIDE_PA = (-5e4, 1e6)
_CELLS_TRIED = 300


def quantities_in(cells: Iterable[str]) -> list[tuple[str, str | None]]:
    """The numeral and the unit of each cell that has a number."""
    matches = (_QUANTITY.fullmatch(tidy(cell)) for cell in cells)
    return [(found[1], found[2]) for found in matches if found]


@lru_cache(maxsize=64)
def _choice(key: str, text: str) -> Any:
    """A gas or a dust by its id, or by its name in either language."""
    field = READINGS[key]
    names = {unaccented(word): id_ for id_ in field.choices for word in texts_of(f"choice.{id_}")}
    return field._replace(aliases=names).read(text) if text else None


class Column:
    def __init__(
        self, place: int, title: str, heading: Heading, atmosphere: float = ATMOSPHERE
    ) -> None:
        """A gauge pressure is counted from `atmosphere`, in Pa."""
        self.place, self.title, self.heading, self._atmosphere = place, title, heading, atmosphere
        self._mark: str | None = None
        self._borrowed = False
        self._seen: list[float] = []
        self._scale = lru_cache(maxsize=64)(self._scale_of)
        # Plants write `x1000` both for thousands and for thousandths.
        if multiplier := _MULTIPLIER.search(title):
            raise InputError("batch_scaled", text=multiplier[0])
        # A unit in the header that does not fit is refused at once.
        self._own = self._scale(heading.unit)

    def _scale_of(self, written: str) -> tuple[Field, float, float]:
        unit = unit_in(written) or written or self.heading.field.unit
        field = field_taking(self.heading.field, unit)
        factor, offset = scale(unit, field, self.heading.reference) if field.unit else (1, 0)
        if field == PRESSURE and (self.heading.gauge or unit.endswith(GAUGE)):
            offset += from_si(self._atmosphere, field.unit)
        if self.heading.side:
            field = field._replace(low=-field.high, usual=_USUAL_SIDE_PA)
        return field, factor, offset

    def expect(self, numerals: Iterable[str], mark: str | None, usual: str | None = None) -> None:
        """Learns from a sample where its readings lie. With no decimal `mark` of its own, it
        borrows the `usual` one of the other columns."""
        self._borrowed, self._mark = not mark, mark or usual
        values = {to_float(numeral, self._mark) for numeral in set(numerals)}
        self._seen = sorted(v for v in values if v is not None and v not in _MARKERS)

    def doubts(self, units: set[str], *, bare: bool) -> Iterator[Notice]:
        """`units` are those of the header and the cells; `bare` says that some cell has none."""
        heading, title = self.heading, self.title
        if heading.claim == Claim.PART_OF_NAME:
            yield notice("column_guessed", title=title, key=heading.field.key)
        if bare and not heading.unit and heading.field.unit:
            yield notice("column_unit", title=title, unit=heading.field.unit)
        if heading.field == PRESSURE:
            if heading.gauge or any(unit.endswith(GAUGE) for unit in units):
                yield notice("column_gauge", title=title)
            elif not re.search("abs|_kpa", title.lower()) and not heading.unit.endswith(ABSOLUTE):
                yield notice("column_absolute", title=title)
        if heading.vague:
            yield notice("column_inlet", title=title)
        if not heading.reference:
            if re.search(r"\bntp\b", plain(title)):
                yield notice("column_ntp", title=title)
            for unit in filter(None, map(find_unit, sorted(units))):
                if unit.assumed_c:
                    yield notice("column_standard", title=title, temperature_c=unit.assumed_c)
        elif heading.field == NORMAL_LOADING and not reference_in(title)[1]:
            yield notice("column_standard", title=title, temperature_c=heading.reference[0])

    def typical(self) -> float | None:
        """The median of the sample, in its key's unit."""
        _, factor, offset = self._own
        return self._seen[len(self._seen) // 2] * factor + offset if self._seen else None

    def _is_marker(self, value: float) -> bool:
        if not self._seen:
            # With nothing to compare it to, 999 is as likely a flow or a pressure.
            return not 0 < value < 1000
        low, high = sorted((value / _NEAR, value * _NEAR))
        below, at, above = (bisect(self._seen, edge) for edge in (low, value, high))
        return not below < at < above

    def _undecided(self, numeral: str, unit: str) -> float:
        """`1.500` in a column that shows no mark: settled if one reading is absurd, and otherwise
        by the other columns' mark."""
        field, factor, offset = self._scale(unit)
        whole = re.sub("[.,]", "", numeral)
        low, high = field.usual or (field.low, field.high)
        readings = (float(whole), float(numeral.replace(",", ".")))
        usual = [value for value in readings if low <= value * factor + offset <= high]
        if len(usual) == 1:
            return usual[0]
        if not self._mark:
            raise InputError("batch_ambiguous", text=numeral)
        return readings[self._mark in numeral]

    def read(self, cell: str) -> tuple[str, Any]:
        """The key that the cell belongs to, and its value; None for an empty cell."""
        field, factor, offset = self._own
        value: float | None = None
        if field.choices:
            return field.key, _choice(field.key, tidy(cell)[:80])
        if _SIMPLE.fullmatch(cell):
            value = float(cell.replace(",", "."))
        elif not (cell := tidy(cell)):
            return field.key, None
        elif found := _QUANTITY.fullmatch(cell):
            numeral, unit = found[1], found[2] or self.heading.unit
            doubtful = self._borrowed and two_ways(numeral)
            value = self._undecided(numeral, unit) if doubtful else to_float(numeral, self._mark)
            field, factor, offset = self._scale(unit)
        if value is None:
            raise InputError("not_a_number", text=cell[:40])
        if value in _MARKERS and self._is_marker(value):
            raise InputError("batch_marker", text=cell[:40])
        if factor != 1 or offset:
            value = to_figures(value * factor + offset, 10)
        return field.key, value if field.low <= value <= field.high else field.read_number(value)


def share_read(title: str, heading: Heading, cells: Sequence[str]) -> float:
    """How many of a column's values, out of one, could be this field's."""
    filled = [c for c in map(str.strip, cells) if c not in ("", title) and not ERROR_CELL.match(c)]
    filled = list(dict.fromkeys(filled)) if heading.field.choices else filled
    tried, count = filled[:: len(filled) // _CELLS_TRIED + 1], 0
    with suppress(InputError):
        column = Column(0, title, heading)
        for cell in tried:
            with suppress(InputError):
                column.read(cell)
                count += 1
    return count / max(len(tried), 1)
