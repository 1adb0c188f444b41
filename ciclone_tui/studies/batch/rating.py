"""One case rated at many plant readings, a chunk of rows at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ciclone_tui.base.case_fields import DUST_DENSITIES, OPERATION
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Document, Section, Values
from ciclone_tui.base.notices import Notice, distinct, notice
from ciclone_tui.base.units import ZERO_CELSIUS
from ciclone_tui.models.gas import actual_per_normal
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies import check
from ciclone_tui.studies.batch.row_warnings import (
    MEASURED,
    NORMAL_LOADING,
    case_notices,
    case_triggers,
    method_triggers,
)
from ciclone_tui.studies.case import gas_and_dust
from ciclone_tui.studies.case.cyclone import Case, case_of
from ciclone_tui.studies.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.studies.case.rating import (
    band_of,
    headline,
    headline_band,
    loaded_cyclones,
    method_warnings,
    separation_of,
    total_pa,
)

# Left out, the methods are the quick check's: those that the case was calibrated with.
QUESTION = Section(
    "question",
    (EFFICIENCY_METHOD._replace(default=None), PRESSURE_DROP_METHOD._replace(default=None)),
)
READINGS = Section(
    "operation",
    (*OPERATION.fields, NORMAL_LOADING, MEASURED),
    alternatives=(*OPERATION.alternatives, ("solids_loading_g_m3", NORMAL_LOADING.key)),
)

FIGURES = ("overall_pct", "cut_diameter_um", "emission_g_m3", "emission_kg_h", "pa")
BANDS = tuple(f"{key}_{end}" for key in FIGURES for end in ("low", "high"))
CHECKS = ("expected_pa", "verdict")

# Small enough for the arrays to stay in the processor's cache.
_CHUNK_ROWS, _CHUNK_CELLS = 2000, 100_000
# These hold for every row or for none, so no search for the row at fault is needed.
_OF_THE_CASE = ("needs_feed", "needs_dust_density", "needs_cone")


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
    # Keyed by FIGURES, BANDS and CHECKS; what cannot be told is absent or None.
    figures: Values
    # Rows with the same codes share one list, whose parameters are those of the first such row.
    warnings: Sequence[Notice]
    error: InputError | None = None


# From a case of arrays and its readings: figures, and the conditions that decide its warnings.
_Part = Callable[[Case, Values], tuple[Values, list[Any]]]


def at_reading(document: Document, values: Values) -> Document:
    """The case with these values, which may be arrays, in place of its own."""
    moved = gas_and_dust.at_state(document, values.get("temperature_c"), values.get("pressure_kpa"))
    operation = moved["operation"]
    dropped = [rival for key in values for rival in READINGS.rivals(key)]
    if values.get("gas", operation.get("gas")) != operation.get("gas"):
        # A typed density and viscosity are another gas's.
        dropped += gas_and_dust.GAS_PROPERTIES
    kept = {key: value for key, value in operation.items() if key not in dropped}
    if NORMAL_LOADING.key in values:
        state = OPERATION.with_defaults(operation)
        kelvin, pascals = state["temperature_c"] + ZERO_CELSIUS, 1000 * state["pressure_kpa"]
        expansion = actual_per_normal(kelvin, pascals)
        kept["solids_loading_g_m3"] = values[NORMAL_LOADING.key] / expansion
    return moved | {"operation": kept | {k: v for k, v in values.items() if k in OPERATION}}


def _stacked(rows: Sequence[Row]) -> Values:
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


class Batch:
    def __init__(self, document: Document, question: Values) -> None:
        calibration = case_of(document).calibration
        self.document = document
        self.efficiency = EFFICIENCY[question.get("efficiency") or calibration["efficiency_method"]]
        self.pressure_drop = PRESSURE_DROP[
            question.get("pressure_drop") or calibration["pressure_drop_method"]
        ]
        self._notices: dict[tuple[Any, ...], list[Notice]] = {}

    def _collection(self, case: Case, _: Values) -> tuple[Values, list[Any]]:
        separation = separation_of(case, self.efficiency)
        figures = headline(case.plant, separation)
        if ends := band_of(case, self.efficiency):
            for key, (low, high) in headline_band(case.plant, ends).items():
                figures |= {f"{key}_low": low, f"{key}_high": high}
        # As for a single case: with no dust loading there is no emission to tell.
        for key in figures:
            if key.startswith("emission") and figures[key] is not None:
                figures[key] = np.where(case.plant.dust.loading > 0, figures[key], np.nan)
        return figures, list(method_triggers(self.efficiency, separation.cyclones))

    def _loss(self, case: Case, values: Values) -> tuple[Values, list[Any]]:
        method = self.pressure_drop
        figures: Values = {"pa": total_pa(case, method)}
        if method.band:
            figures["pa_low"], figures["pa_high"] = (end * figures["pa"] for end in method.band)
        if MEASURED.key in values:
            figures["expected_pa"] = check.healthy_pa(case, method)
            figures["verdict"] = check.verdict(case, method, values[MEASURED.key])
        return figures, list(method_triggers(method, loaded_cyclones(case, method)))

    def _answers(self, part: _Part, rows: Sequence[Row]) -> list[tuple[Values, bytes | str]]:
        """Each row's figures, with its triggers packed; or else the code of what stops the method.

        A method refuses a whole array for one row, which is then found by halving.
        """
        values, count = _stacked(rows), len(rows)
        try:
            figures, triggers = part(case_of(at_reading(self.document, values)), values)
        except NotApplicable as obstacle:
            if count == 1 or obstacle.code in _OF_THE_CASE:
                return [({}, obstacle.code)] * count
            half = count // 2
            return self._answers(part, rows[:half]) + self._answers(part, rows[half:])
        columns = {
            key: _listed(value, count) for key, value in figures.items() if value is not None
        }
        table = [
            dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
        ]
        marks = np.hstack([np.broadcast_to(item, (count, 1)) for item in (0, *triggers)])
        return list(zip(table or [{}] * count, map(bytes, marks.astype(np.uint8)), strict=True))

    def _conditions(self, case: Case, values: Values) -> tuple[Values, list[Any]]:
        today = at_reading(self.document, values)
        return {}, list(case_triggers(self.document, today, case, values))

    def _warnings(self, row: Row, marks: Sequence[bytes | str]) -> list[Notice]:
        """Worded by the code that rates a single case, once for all rows with these triggers."""
        today = at_reading(self.document, row.values)
        case = case_of(today)
        warnings = case_notices(self.document, today, case, row.values)
        for method, mark in zip((self.efficiency, self.pressure_drop), marks[1:], strict=True):
            if isinstance(mark, str):
                warnings.append(notice("method_inapplicable", method=method.title, cause=mark))
            elif method is self.efficiency:
                cyclones = separation_of(case, self.efficiency).cyclones
                warnings += method_warnings(case, method, cyclones)
            else:
                warnings += method_warnings(case, method, loaded_cyclones(case, self.pressure_drop))
        return distinct(warnings)

    def _impossible(self, rows: Sequence[Row]) -> list[InputError | None]:
        """What no single cell shows: a dust lighter than its gas, or a value the case lacks."""
        today = at_reading(self.document, _stacked(rows))
        try:
            case_of(today)
        except InputError as error:
            code, where = error.code, error.field
            if code != "gas_denser":
                return [
                    InputError(code, field=where, line=r.line, **error.parameters) for r in rows
                ]
            operation = today["operation"]
            dust = operation.get(
                "particle_density_kg_m3", DUST_DENSITIES.get(operation.get("dust"))
            )
            densities = (
                _listed(value, len(rows)) for value in (dust, gas_and_dust.gas_of(today).density)
            )
            return [
                InputError(code, field=where, line=row.line, gas=gas) if solid <= gas else None
                for row, solid, gas in zip(rows, *densities, strict=True)
            ]
        return [None] * len(rows)

    def _alike(self, rows: Sequence[Row], kind: tuple[str, ...]) -> Iterator[Rated]:
        faults = list(zip(rows, self._impossible(rows), strict=True))
        yield from (Rated(row, {}, (), error) for row, error in faults if error)
        if not (rows := [row for row, error in faults if not error]):
            return
        parts = (self._conditions, self._collection, self._loss)
        answers = (self._answers(part, rows) for part in parts)
        for row, (_, state), (caught, first), (lost, second) in zip(rows, *answers, strict=True):
            key = (kind, state, first, second)
            if key not in self._notices:
                self._notices[key] = self._warnings(row, key[1:])
            shared = self._notices[key]
            yield Rated(row, caught | lost, [*row.warnings, *shared] if row.warnings else shared)

    def _chunk(self, rows: Sequence[Row]) -> list[Rated]:
        rated = [Rated(row, {}, (), row.error) for row in rows if row.error]
        groups = defaultdict(list)
        for row in rows:
            if not row.error:
                values = row.values
                groups[*values, values.get("gas", ""), values.get("dust", "")].append(row)
        with np.errstate(all="ignore"):
            for kind, alike in groups.items():
                rated += self._alike(alike, kind)
        return sorted(rated, key=lambda item: item.row.line)

    def rate(self, rows: Iterable[Row]) -> Iterator[list[Rated]]:
        """One answer for each row, in their order."""
        classes = len(self.document.get("particles", {}).get("diameter_um", [0]))
        size, remaining = min(_CHUNK_ROWS, _CHUNK_CELLS // classes), iter(rows)
        while chunk := list(islice(remaining, size)):
            yield self._chunk(chunk)
