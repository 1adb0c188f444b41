"""One case rated at many plant readings, a chunk of rows at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from operator import itemgetter
from typing import Any, NamedTuple, TypedDict, cast

import numpy as np
from numpy.typing import NDArray

from ciclone_tui.base.case_fields import OPERATION, stated_density
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.case import gas_and_dust, performance
from ciclone_tui.case.changes import with_operation
from ciclone_tui.case.cyclone import Case, case_of
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.case.size_table import size_table
from ciclone_tui.models.columns import by_halves, plain_values
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies import check
from ciclone_tui.studies.batch.row_warnings import (
    MEASURED,
    Shared,
    one_after_another,
    reading_rules,
    shared_warnings,
    together,
)


class BatchQuestion(TypedDict, total=False):
    efficiency: str
    pressure_drop: str


# Left out, the methods are the quick check's: those that the case was calibrated with.
QUESTION = Section[BatchQuestion](
    "question",
    (EFFICIENCY_METHOD._replace(default=None), PRESSURE_DROP_METHOD._replace(default=None)),
)
# Of the rarer fields, those that a plant logs. A gauge pressure is read as an absolute one.
_BY_MASS = ("flow_kg_h", "solids_kg_h", "solids_kg_kg")
_LOGGED = [f for f in OPERATION.fields if f.key in _BY_MASS or not (f.page or f.hidden)]
READINGS = Section(
    "operation",
    (*_LOGGED, MEASURED),
    alternatives=tuple(
        tuple(f.key for f in _LOGGED if f.key in keys) for keys in OPERATION.alternatives
    ),
)

ENDS = ("_low", "_high")
CHECKS = ("expected_pa", "verdict")

# Small enough for the arrays to stay in the processor's cache.
_CHUNK_ROWS, _CHUNK_CELLS = 2000, 100_000


class Row(NamedTuple):
    line: int
    # Keyed like READINGS, in the keys' units.
    values: Values
    # The columns that pass through.
    texts: Sequence[str] = ()
    error: InputError | None = None
    warnings: Sequence[Notice] = ()


class Rated(NamedTuple):
    row: Row
    # The figures, their bands' ENDS and the CHECKS. What cannot be told is absent or None.
    figures: Values
    # Rows with the same codes share one list, whose parameters are those of the first such row.
    warnings: Sequence[Notice]
    error: InputError | None = None


# The places of some rows in their chunk.
Places = NDArray[np.intp]
# A method's part in the answer, from a case of columns and its readings.
_Part = Callable[[Case, Values], performance.Rated]


def at_reading(document: Document, values: Values) -> Document:
    """The case with these values, which may be arrays, in place of its own."""
    if "particles" in document:
        # A row's density must not change the sizes of an aerodynamic law.
        document = document | {"particles": size_table(document)}
    return with_operation(document, {k: v for k, v in values.items() if k in OPERATION})


def kind_of(row: Row) -> tuple[Any, ...]:
    """Rows of one kind can be stacked."""
    return (*row.values, row.values.get("gas", ""), row.values.get("dust", ""))


def stacked(rows: Sequence[Row]) -> Values:
    each = [row.values for row in rows]
    return {
        key: v if isinstance(v, str) else np.fromiter(map(itemgetter(key), each), float)[:, None]
        for key, v in each[0].items()
    }


def _at(values: Values, places: Places) -> Values:
    return {key: v if isinstance(v, str) else v[places] for key, v in values.items()}


class Chunk:
    """The answers to some rows, held as columns. Iterating gives them row by row."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self.errors = [row.error for row in rows]
        self.warnings = Shared([[]], np.zeros(len(rows), np.intp))
        # Keyed like a `Rated`'s. What cannot be told is NaN, or in a column of words None.
        self.figures: dict[str, NDArray[Any]] = {}

    def put(self, places: Places, rated: performance.Rated) -> None:
        ends = {
            key + suffix: end
            for key, both in rated.band.items()
            for suffix, end in zip(ENDS, both, strict=True)
        }
        for key, value in (rated.figures | ends).items():
            if value is not None:
                column = np.ravel(value)
                if numeric := column.dtype.kind == "f":
                    column = np.where(np.isfinite(column), column, np.nan)
                if key not in self.figures:
                    self.figures[key] = np.full(len(self.rows), np.nan if numeric else None)
                self.figures[key][places] = column

    def warn(self, places: Places, found: Shared) -> None:
        """A row's own warnings, from its reading, come first."""
        lists, kinds = self.warnings
        kinds[places] = found.kinds + len(lists)
        lists += found.lists
        for place in (place for place in places.tolist() if self.rows[place].warnings):
            lists.append([*self.rows[place].warnings, *self.warnings.of(place)])
            kinds[place] = len(lists) - 1

    def __iter__(self) -> Iterator[Rated]:
        columns = map(plain_values, self.figures.values())
        shared = map(self.warnings.of, range(len(self.rows)))
        for row, warnings, error, *figures in zip(
            self.rows, shared, self.errors, *columns, strict=True
        ):
            yield Rated(row, dict(zip(self.figures, figures, strict=True)), warnings, error)


class Batch:
    def __init__(self, document: Document, question: Mapping[str, object]) -> None:
        asked = cast(BatchQuestion, question)
        calibration = case_of(document).calibration
        self.document = document
        self.efficiency = EFFICIENCY[asked.get("efficiency") or calibration["efficiency_method"]]
        self.pressure_drop = PRESSURE_DROP[
            asked.get("pressure_drop") or calibration["pressure_drop_method"]
        ]

    def _collection(self, case: Case, _: Values) -> performance.Rated:
        return performance.efficiency_figures(case, self.efficiency)

    def _loss(self, case: Case, values: Values) -> performance.Rated:
        rated = performance.pressure_drop_figures(case, self.pressure_drop)
        if MEASURED.key in values:
            rated.figures["expected_pa"] = check.healthy_pa(case, self.pressure_drop)
            rated.figures["verdict"] = check.verdict(case, self.pressure_drop, values[MEASURED.key])
        return rated

    def _answer(
        self, method: Method, part: _Part, values: Values, chunk: Chunk, places: Places
    ) -> Iterator[Shared]:
        """Puts one method's figures in the chunk, and gives the warnings of each run of rows."""

        def rate(some: Places) -> performance.Rated:
            own = _at(values, some)
            return part(case_of(at_reading(self.document, own)), own)

        # The readings change no dimension.
        of_every_row = (*performance.OF_THE_CASE, "needs_cone")
        for some, rated in by_halves(rate, np.arange(len(places)), of_every_row):
            if isinstance(rated, NotApplicable):
                why = notice("method_inapplicable", method=method.title, cause=rated.code)
                yield Shared([[why]], np.zeros(len(some), np.intp))
            else:
                chunk.put(places[some], rated)
                yield shared_warnings(rated.rules, len(some))

    def _impossible(self, today: Document, rows: Sequence[Row]) -> list[InputError | None]:
        """What no single cell shows: a dust lighter than its gas, or a value the case lacks."""
        try:
            case_of(today)
        except InputError as error:
            code, where = error.code, error.field
            if code != "gas_denser":
                return [
                    InputError(code, field=where, line=r.line, **error.parameters) for r in rows
                ]
            both = stated_density(today["operation"]), gas_and_dust.gas_of(today).density
            densities = (np.resize(np.asarray(value), len(rows)).tolist() for value in both)
            return [
                InputError(code, field=where, line=row.line, gas=gas) if solid <= gas else None
                for row, solid, gas in zip(rows, *densities, strict=True)
            ]
        return []

    def _rate_alike(self, chunk: Chunk, alike: list[int]) -> None:
        rows = [chunk.rows[place] for place in alike]
        values, places = stacked(rows), np.array(alike)
        today = at_reading(self.document, values)
        if any(errors := self._impossible(today, rows)):
            for place, error in zip(alike, errors, strict=True):
                chunk.errors[place] = error
            if possible := [place for place in alike if not chunk.errors[place]]:
                self._rate_alike(chunk, possible)
            return
        of_case = reading_rules(self.document, today, case_of(today), values)
        caught = self._answer(self.efficiency, self._collection, values, chunk, places)
        lost = self._answer(self.pressure_drop, self._loss, values, chunk, places)
        of_methods = map(one_after_another, (caught, lost))
        chunk.warn(places, together(shared_warnings(of_case, len(rows)), *of_methods))

    def _chunk(self, rows: Sequence[Row]) -> Chunk:
        chunk, groups = Chunk(rows), defaultdict(list)
        for place, row in enumerate(rows):
            if not row.error:
                groups[kind_of(row)].append(place)
        with np.errstate(all="ignore"):
            for alike in groups.values():
                self._rate_alike(chunk, alike)
        return chunk

    def rate(self, rows: Iterable[Row]) -> Iterator[Chunk]:
        """One answer for each row, in their order."""
        classes = len(size_table(self.document).get("diameter_um", [0]))
        size, remaining = min(_CHUNK_ROWS, _CHUNK_CELLS // classes), iter(rows)
        while chunk := list(islice(remaining, size)):
            yield self._chunk(chunk)
