"""One case rated at many plant readings, a chunk of rows at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple, TypedDict, cast

import numpy as np

from ciclone_tui.base.case_fields import OPERATION, stated_density
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Section, Values
from ciclone_tui.base.notices import Notice, distinct, notice
from ciclone_tui.case import gas_and_dust, performance
from ciclone_tui.case.cyclone import Case, case_of
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.case.size_table import size_table
from ciclone_tui.models.columns import by_halves
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies import check
from ciclone_tui.studies.batch.row_warnings import (
    MEASURED,
    reading_rules,
    shared_warnings,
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


# A method's part in the answer, from a case of columns and its readings.
_Part = Callable[[Case, Values], performance.Rated]


def at_reading(document: Document, values: Values) -> Document:
    """The case with these values, which may be arrays, in place of its own."""
    if "particles" in document:
        # A row's density must not change the sizes of an aerodynamic law.
        document = document | {"particles": size_table(document)}
    return gas_and_dust.with_operation(
        document, {k: v for k, v in values.items() if k in OPERATION}
    )


def kind_of(row: Row) -> tuple[Any, ...]:
    """Rows of one kind can be stacked."""
    return (*row.values, row.values.get("gas", ""), row.values.get("dust", ""))


def stacked(rows: Sequence[Row]) -> Values:
    return {
        key: value
        if isinstance(value, str)
        else np.array([row.values[key] for row in rows], dtype=float)[:, None]
        for key, value in rows[0].values.items()
    }


def _listed(value: Any, count: int) -> list[Any]:
    column = np.broadcast_to(value, (count, 1)).ravel()
    if column.dtype.kind == "f" and not np.isfinite(column).all():
        column = np.where(np.isfinite(column), column, np.array(None))
    listed: list[Any] = column.tolist()
    return listed


def _by_row(rated: performance.Rated, count: int) -> list[Values]:
    ends = {
        key + suffix: end
        for key, both in rated.band.items()
        for suffix, end in zip(ENDS, both, strict=True)
    }
    figures = (rated.figures | ends).items()
    columns = {key: _listed(value, count) for key, value in figures if value is not None}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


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

    def _answers(
        self, method: Method, part: _Part, rows: Sequence[Row]
    ) -> Iterator[tuple[Values, list[Notice]]]:
        """Each row's figures and warnings by one method."""

        def rate(some: Sequence[Row]) -> performance.Rated:
            values = stacked(some)
            return part(case_of(at_reading(self.document, values)), values)

        # The readings change no dimension.
        for some, rated in by_halves(rate, rows, (*performance.OF_THE_CASE, "needs_cone")):
            if isinstance(rated, NotApplicable):
                why = notice("method_inapplicable", method=method.title, cause=rated.code)
                yield from [({}, [why])] * len(some)
            else:
                warnings = shared_warnings(rated.rules, len(some))
                yield from zip(_by_row(rated, len(some)), warnings, strict=True)

    def _impossible(self, rows: Sequence[Row]) -> list[InputError | None]:
        """What no single cell shows: a dust lighter than its gas, or a value the case lacks."""
        today = at_reading(self.document, stacked(rows))
        try:
            case_of(today)
        except InputError as error:
            code, where = error.code, error.field
            if code != "gas_denser":
                return [
                    InputError(code, field=where, line=r.line, **error.parameters) for r in rows
                ]
            dust = stated_density(today["operation"])
            densities = (
                _listed(value, len(rows)) for value in (dust, gas_and_dust.gas_of(today).density)
            )
            return [
                InputError(code, field=where, line=row.line, gas=gas) if solid <= gas else None
                for row, solid, gas in zip(rows, *densities, strict=True)
            ]
        return [None] * len(rows)

    def _alike(self, rows: Sequence[Row]) -> Iterator[Rated]:
        faults = list(zip(rows, self._impossible(rows), strict=True))
        yield from (Rated(row, {}, (), error) for row, error in faults if error)
        if not (rows := [row for row, error in faults if not error]):
            return
        values = stacked(rows)
        today = at_reading(self.document, values)
        rules = list(reading_rules(self.document, today, case_of(today), values))
        answers = zip(
            rows,
            shared_warnings(rules, len(rows)),
            list(self._answers(self.efficiency, self._collection, rows)),
            list(self._answers(self.pressure_drop, self._loss, rows)),
            strict=True,
        )
        joined: dict[tuple[int, ...], list[Notice]] = {}
        for row, of_case, (caught, first), (drop, second) in answers:
            key = (id(of_case), id(first), id(second))
            if key not in joined:
                joined[key] = distinct([*of_case, *first, *second])
            shared = joined[key]
            yield Rated(row, caught | drop, [*row.warnings, *shared] if row.warnings else shared)

    def _chunk(self, rows: Sequence[Row]) -> list[Rated]:
        rated = [Rated(row, {}, (), row.error) for row in rows if row.error]
        groups = defaultdict(list)
        for row in rows:
            if not row.error:
                groups[kind_of(row)].append(row)
        with np.errstate(all="ignore"):
            for alike in groups.values():
                rated += self._alike(alike)
        return sorted(rated, key=lambda item: item.row.line)

    def rate(self, rows: Iterable[Row]) -> Iterator[list[Rated]]:
        """One answer for each row, in their order."""
        classes = len(size_table(self.document).get("diameter_um", [0]))
        size, remaining = min(_CHUNK_ROWS, _CHUNK_CELLS // classes), iter(rows)
        while chunk := list(islice(remaining, size)):
            yield self._chunk(chunk)
