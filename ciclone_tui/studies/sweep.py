"""Efficiency and pressure drop while one input is varied and the others are held."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import NotRequired, TypedDict

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import (
    CHAMBER,
    DIPLEG_KEYS,
    FLUE_GAS,
    GEOMETRY,
    OPERATION,
    OPTIONS,
    PARTICLES,
    STACK,
)
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import field_for, in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notice, notices_of
from ciclone_tui.base.units import from_si
from ciclone_tui.case.changes import STATE_KEYS, state_rules
from ciclone_tui.case.cyclone import Case, case_of, case_rules, case_warnings, diplegs_of
from ciclone_tui.case.diplegs import DiplegRating, diplegs_in
from ciclone_tui.case.gas_and_dust import composition_of
from ciclone_tui.case.measurements import before_stage
from ciclone_tui.case.method_fields import EFFICIENCY_METHODS, PRESSURE_DROP_METHODS
from ciclone_tui.case.performance import (
    OF_THE_CASE,
    Rated,
    efficiency_figures,
    pressure_drop_figures,
)
from ciclone_tui.case.ratings import Group, Rating
from ciclone_tui.case.shapes import stages_in
from ciclone_tui.case.size_table import in_rows, size_table
from ciclone_tui.case.wear import WEAR_CODES
from ciclone_tui.models.columns import by_halves, notices_by_row
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies.calc import StageVelocities, stage_velocities
from ciclone_tui.studies.check import unused_healthy
from ciclone_tui.studies.registry import Plain, plain
from ciclone_tui.studies.rig_sweep import RIGS, rig_sweep
from ciclone_tui.studies.stepping import Input, input_named
from ciclone_tui.studies.study import Answer, Progress, Request, Study
from ciclone_tui.studies.sweep_range import (
    RangeQuestion,
    is_from_today,
    range_fields,
    values_of,
    variables_of,
)

_VARIED = (OPERATION, GEOMETRY, PARTICLES, OPTIONS, CHAMBER, FLUE_GAS, STACK)
VARIABLES = variables_of(_VARIED, but=DIPLEG_KEYS)
FEW_POINTS, _AS_TODAY = 3, 1e-4
# Some of the values that are tried.
Run = tuple[float, ...]
Methods = dict[Group, list[str]]


class SweepQuestion(RangeQuestion):
    stage: int | None
    efficiency: list[str] | None
    pressure_drop: list[str] | None


QUESTION = Section[SweepQuestion](
    "question",
    (
        *range_fields(_VARIED, "inlet_velocity_m_s", but=DIPLEG_KEYS),
        Field("stage", "", 1, limits.STAGES, kind="integer", worded_as="sweep_stage"),
        EFFICIENCY_METHODS,
        PRESSURE_DROP_METHODS,
    ),
)


class Point(TypedDict, total=False):
    """Where the case is impossible, it has only `value` and `error`."""

    value: float
    inlet_velocity_m_s: float
    stages: list[StageVelocities]
    diplegs: list[DiplegRating]
    efficiency: dict[str, Rating]
    pressure_drop: dict[str, Rating]
    warnings: list[Notice]
    error: Notice


class SweepAnswer(Answer):
    variable: str
    methods: Methods
    points: list[Point]
    # The case as it stands, to hold against a sweep of few points, or one counted from it.
    today: NotRequired[Point]


def _in_units_of_its_ends(question: SweepQuestion) -> SweepQuestion:
    """A flow from `1 t/h` to `2 t/h` is varied by mass, and a pressure in `barg` as gauge."""
    if question["vary"] not in OPERATION or not (question["from"] and question["to"]):
        return question
    with in_field("from"):
        first = field_for(OPERATION, question["vary"], question["from"])
    with in_field("to"):
        last = field_for(OPERATION, question["vary"], question["to"])
    return question | {"vary": first.key} if first == last else question


def _name(document: Document, question: SweepQuestion) -> str:
    key, later = question["vary"], (question["stage"] or 1) - 1
    if later > (most := len(document.get("stages", []))):
        raise InputError("out_of_bounds", field="stage", bounds=f"1 .. {most + 1}")
    if key in CHAMBER and "chamber" not in document:
        raise InputError("nothing_to_vary", field="vary")
    if key in PARTICLES and "particles" not in document:
        raise InputError("no_sizes_to_vary", field="vary")
    if key in PARTICLES and key not in ("median_um", *document["particles"]):
        raise InputError("no_such_law", field="vary")
    return f"stages.{later}.{key}" if later and key in GEOMETRY else key


def _input(document: Document, name: str) -> Input:
    item, plant = input_named(document, name), case_of(document).plant
    by_mass = {
        "flow_kg_h": from_si(plant.flow * plant.gas.density, "kg/h"),
        "solids_kg_h": from_si(plant.flow * plant.dust.loading, "kg/h"),
        "solids_kg_kg": plant.dust.loading / plant.gas.density,
    }
    if name == "o2_pct" and "o2_dry_pct" in document.get("flue_gas", {}):
        # The key's default is not today's value.
        return item._replace(value=from_si(float(composition_of(document).get("o2", 0)), "%"))
    return item._replace(value=item.value or float(by_mass.get(name, 0)))


def _stage_of(item: Input) -> int:
    return int(item.path.partition(".")[2] or 0)


def _moves_calibration(document: Document, item: Input) -> bool:
    """Whether the input is of the equipment that was calibrated, or of the model behind a fit."""
    measurements = document.get("measurements", [])
    if item.key not in GEOMETRY:
        return bool(measurements) and item.path in (CHAMBER.name, OPTIONS.name)
    tables = filter(None, [document.get("calibration"), *measurements])
    return any(not 0 < stages_in(table) <= _stage_of(item) for table in tables)


def _lapses(document: Document) -> list[Notice]:
    found = case_warnings(document, case_of(document).plant)
    return [item for item in found if item["code"] in ("calibration_stale", "measurement_lapsed")]


def _lapses_somewhere(document: Document, item: Input, values: Iterable[float]) -> bool:
    before = _lapses(document)
    for value in values:
        with suppress(InputError):
            if _lapses(item.put(document, value)) != before:
                return True
    return False


class _Sweep:
    """Rates a run of values as one case, which holds a column of them."""

    def __init__(self, document: Document, item: Input) -> None:
        self.document, self.item = document, item
        self.case_at = cache(self._case_at)
        self._sizes_at = cache(lambda value: size_table(item.put(document, value)))

    def _case_at(self, values: Run) -> tuple[Document, Case]:
        document, item = self.document, self.item
        if len(values) == 1:
            varied = item.put(document, values[0])
        elif item.path == PARTICLES.name:
            varied = document
        else:
            varied = item.put(document, np.array(values)[:, None])
        aerodynamic = document.get("particles", {}).get("diameter") == "aerodynamic"
        if item.path == PARTICLES.name or (aerodynamic and item.key == "particle_density_kg_m3"):
            varied = varied | {"particles": in_rows(list(map(self._sizes_at, values)))}
        # A dipleg may be wider than the body.
        diplegs_of(varied)
        return varied, case_of(varied)

    def _runs(self, values: Run) -> list[Run]:
        """Some values stand alone: today's has what was typed and stored with it, and zero or the
        whole may leave a gas without water or with nothing else."""
        alone = (self.item.value, 0, self.item.field.high)
        if _moves_calibration(self.document, self.item):
            return [(value,) for value in values]
        rest = tuple(value for value in values if value not in alone)
        return [*((value,) for value in values if value in alone), *filter(None, [rest])]

    def _ratings(self, values: Run, group: Group, name: str) -> Iterator[Rating]:
        def rate(some: Run) -> Rated:
            if group == "efficiency":
                return efficiency_figures(self.case_at(some)[1], EFFICIENCY[name])
            return pressure_drop_figures(self.case_at(some)[1], PRESSURE_DROP[name])

        for some, rated in by_halves(rate, values, OF_THE_CASE):
            if isinstance(rated, Rated):
                yield from rated.rows(len(some))
            else:
                yield from (Rating(error=rated.code) for _ in some)

    def _unrated(self, values: Run) -> list[Point]:
        varied, case = self.case_at(values)
        legs, count = diplegs_in(varied, case), len(values)
        warnings = notices_by_row([*case_rules(varied, case.plant), *legs.rules()], count)
        columns = values, stage_velocities(case, count), legs.ratings(count), warnings
        return [
            {
                "value": value,
                "inlet_velocity_m_s": stages[0]["inlet_velocity_m_s"],
                "stages": stages,
                "diplegs": diplegs,
                "efficiency": {},
                "pressure_drop": {},
                "warnings": own,
            }
            for value, stages, diplegs, own in zip(*columns, strict=True)
        ]

    def _errors(self, values: Run) -> Iterator[Point]:
        """The impossible points, found by halving."""
        try:
            self.case_at(values)
        except InputError as error:
            if half := len(values) // 2:
                yield from (*self._errors(values[:half]), *self._errors(values[half:]))
            else:
                yield {"value": values[0], "error": plain(notice(error.code, **error.parameters))}

    def points(self, values: list[float], methods: Methods, progress: Progress) -> list[Point]:
        asked = [(group, name) for group in methods for name in methods[group]]
        found: dict[float, Point] = {}
        for run in self._runs(tuple(dict.fromkeys(values))):
            found |= {point["value"]: point for point in self._errors(run)}
            if not (run := tuple(value for value in run if value not in found)):
                continue
            points = self._unrated(run)
            for done, (group, name) in enumerate(asked):
                progress((len(found) + len(run) * done / len(asked)) / len(values))
                for point, rating in zip(points, self._ratings(run, group, name), strict=True):
                    point[group][name] = rating
            found |= zip(run, points, strict=True)
        return [found[value] for value in values]


def _figures(point: Point) -> list[float]:
    ratings = (*point.get("efficiency", {}).values(), *point.get("pressure_drop", {}).values())
    return [x for rating in ratings for x in rating.values() if isinstance(x, int | float)]


def _are_alike(points: list[Point]) -> bool:
    """A point that was rated alone may differ from the others in its last digits."""
    first = _figures(points[0])
    return "error" not in points[0] and all(
        len(own) == len(first) and all(map(math.isclose, own, first))
        for own in map(_figures, points)
    )


def answer(request: Request[SweepQuestion]) -> SweepAnswer:
    document, question = request.document, _in_units_of_its_ends(request.question)
    calibration = case_of(document).calibration
    methods: Methods = {
        "efficiency": question["efficiency"] or [calibration["efficiency_method"]],
        "pressure_drop": question["pressure_drop"] or [calibration["pressure_drop_method"]],
    }
    item = _input(document, _name(document, question))
    warnings = notices_of(state_rules(document, item.key in STATE_KEYS))
    values, doubts = values_of(item.field, item.value, question, request.known_decimal)
    count, warnings = len(values), [*warnings, *doubts, *unused_healthy(case_of(document))]
    if (present := item.value) and (count <= FEW_POINTS or is_from_today(question)):
        # Someone who types today's value rounds it.
        values.append(next((v for v in values if abs(v / present - 1) < _AS_TODAY), present))
    if _moves_calibration(document, item) and _lapses_somewhere(document, item, values):
        # A calibration that held at only some points would put a step in the curve.
        document = before_stage(document, _stage_of(item))
        warnings.append(notice("swept_uncalibrated"))
    points = _Sweep(document, item).points(values, methods, request.progress)
    if _are_alike(points):
        warnings.append(notice("no_effect"))
    numbers: SweepAnswer = {
        "variable": question["vary"],
        "methods": methods,
        "points": Plain(points[:count]),
        "warnings": warnings,
    }
    if points[count:] and "error" not in points[count]:
        numbers["today"] = points[count]
    return numbers


# Each point has its own warnings on wear.
STUDY = Study("sweep", QUESTION, answer, also_for=RIGS, for_equipment=rig_sweep, ignores=WEAR_CODES)
