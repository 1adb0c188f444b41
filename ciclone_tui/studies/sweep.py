"""Efficiency and pressure drop while one input is varied and the others are held."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple, NotRequired, TypedDict

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import (
    CHAMBER,
    CYCLONE_SECTIONS,
    DIPLEG_KEYS,
    FLOW_KEYS,
    FLUE_GAS,
    GEOMETRY,
    HEAD,
    OPERATION,
    OPTIONS,
    PARTICLES,
    STACK,
)
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import clean_document, field_for, in_field, locate, with_value
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notice, notices_by_row, notices_of
from ciclone_tui.base.units import from_si
from ciclone_tui.case.changes import STATE_KEYS, state_rules, with_operation
from ciclone_tui.case.cyclone import Case, case_of, case_rules, case_warnings, diplegs_of
from ciclone_tui.case.diplegs import DiplegRating, diplegs_in
from ciclone_tui.case.measurements import before_stage
from ciclone_tui.case.method_fields import EFFICIENCY_METHODS, PRESSURE_DROP_METHODS
from ciclone_tui.case.performance import (
    OF_THE_CASE,
    Rated,
    efficiency_figures,
    pressure_drop_figures,
)
from ciclone_tui.case.ratings import Group, Rating
from ciclone_tui.case.size_table import median_of, with_sizes_scaled
from ciclone_tui.case.wear import WEAR_CODES, outlet_velocity
from ciclone_tui.models.columns import by_halves, stacked
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.studies.calc import StageVelocities, stage_velocities
from ciclone_tui.studies.registry import Plain, examine, plain
from ciclone_tui.studies.rig_sweep import RIGS, rig_sweep
from ciclone_tui.studies.study import Answer, Progress, Request, Study
from ciclone_tui.studies.sweep_range import (
    RangeQuestion,
    present_value,
    range_fields,
    values_of,
    variables_of,
)

_VARIED = (OPERATION, GEOMETRY, PARTICLES, OPTIONS, CHAMBER, FLUE_GAS, STACK)
VARIABLES = variables_of(_VARIED, but=DIPLEG_KEYS)
FEW_POINTS, _MANY_POINTS, _AS_TODAY = 3, 50, 1e-4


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
    methods: dict[Group, list[str]]
    points: list[Point]
    # The case as it stands, for a sweep of few points to be held against.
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


def _present_value(document: Document, name: str) -> float:
    if name == "median_um":
        return median_of(document)
    plant = case_of(document).plant
    by_mass = {
        "flow_kg_h": from_si(plant.flow * plant.gas.density, "kg/h"),
        "solids_kg_h": from_si(plant.flow * plant.dust.loading, "kg/h"),
        "solids_kg_kg": plant.dust.loading / plant.gas.density,
    }
    return present_value(document, name) or float(by_mass.get(name, 0))


def _point(document: Document, name: str, value: float) -> tuple[Point, Case | None]:
    """The point without its ratings, and its case if that is possible."""
    try:
        if name in STATE_KEYS:
            varied = with_operation(document, {name: value})
        elif name == "median_um":
            varied = with_sizes_scaled(document, value / median_of(document))
        else:
            # The other tables are clean already.
            own = HEAD, (section := locate(document, CYCLONE_SECTIONS, name)[1])
            table = {section.name: document.get(section.name, {})}
            varied = document | clean_document(with_value(table, own, name, value), own)
        case = case_of(varied)
    except InputError as error:
        return {"value": value, "error": notice(error.code, **error.parameters)}, None
    legs = diplegs_in(varied, case)
    point: Point = {
        "value": value,
        "inlet_velocity_m_s": float(case.plant.unit().velocity),
        "stages": [stage_velocities(case, index) for index in range(len(case.plant.stages))],
        "diplegs": legs.ratings(),
        "efficiency": {},
        "pressure_drop": {},
        "warnings": [*case_warnings(varied, case.plant), *notices_of(legs.rules())],
    }
    return point, case


class _Tried(NamedTuple):
    """The points without their ratings."""

    points: list[Point]
    # The case of some of the possible points, as a column; and the runs that can be rated so.
    cases_in: Callable[[range], Case]
    spans: list[range]


def _along_flows(document: Document, name: str, values: list[float]) -> _Tried:
    """A flow changes nothing else in a case, so all the points are one column."""
    flows, rows = np.array(values)[:, None], range(len(values))
    varied = with_operation(document, {name: flows})
    cases_in = cache(lambda rows: case_of(with_operation(document, {name: flows[rows]})))
    plant = cases_in(rows).plant
    speeds = [np.hstack([unit.velocity, outlet_velocity(unit)]).tolist() for unit in plant.units]
    points: list[Point] = [
        {
            "value": values[row],
            "inlet_velocity_m_s": speeds[0][row][0],
            "stages": [
                {"stage": n, "inlet_velocity_m_s": own[row][0], "outlet_velocity_m_s": own[row][1]}
                for n, own in enumerate(speeds, start=1)
            ],
            "diplegs": [],
            "efficiency": {},
            "pressure_drop": {},
            "warnings": warnings,
        }
        for row, warnings in enumerate(notices_by_row(case_rules(varied, plant), len(rows)))
    ]
    return _Tried(points, cases_in, [rows])


def _tried(document: Document, name: str, values: list[float], progress: Progress) -> _Tried:
    if name in FLOW_KEYS and len(values) > _MANY_POINTS and not diplegs_of(document):
        with suppress(InputError):
            return _along_flows(document, name, values)
    tried = []
    for value in values:
        # So that it can be cancelled.
        progress(0)
        tried.append(_point(document, name, value))
    cases = [case for _, case in tried if case]
    # A calibration is carried to one size, or fitted with one set of options, at a time; and
    # designs that are rated together share one feed.
    feeds = filter(None, (case.plant.dust.feed for case in cases))
    varies = len({(feed.diameters.tobytes(), feed.fractions.tobytes()) for feed in feeds}) > 1
    varies |= any(case.calibration != cases[0].calibration for case in cases)
    rows = range(len(cases))
    return _Tried(
        [point for point, _ in tried],
        cache(lambda rows: stacked([cases[row] for row in rows])),
        [rows[row : row + 1] for row in rows] if varies else [rows],
    )


def _lapses(warnings: Iterable[Notice]) -> list[Notice]:
    return [
        item for item in warnings if item["code"] in ("calibration_stale", "measurement_lapsed")
    ]


def _ratings(
    group: Group, name: str, cases_in: Callable[[range], Case], span: range
) -> Iterator[Rating]:
    """One method's rating of each case in `span`, worked out on arrays."""

    def rate(rows: range) -> Rated:
        if group == "efficiency":
            return efficiency_figures(cases_in(rows), EFFICIENCY[name])
        return pressure_drop_figures(cases_in(rows), PRESSURE_DROP[name])

    for rows, rated in by_halves(rate, span, OF_THE_CASE):
        if isinstance(rated, Rated):
            yield from rated.rows(len(rows))
        else:
            yield from (Rating(error=rated.code) for _ in rows)


def _figures(point: Point) -> list[str]:
    items = (*point.get("efficiency", {}).values(), *point.get("pressure_drop", {}).values())
    return [repr({**item, "warnings": None}) for item in items]


def answer(request: Request[SweepQuestion]) -> SweepAnswer:
    document, question = request.document, _in_units_of_its_ends(request.question)
    calibration = case_of(document).calibration
    methods: dict[Group, list[str]] = {
        "efficiency": question["efficiency"] or [calibration["efficiency_method"]],
        "pressure_drop": question["pressure_drop"] or [calibration["pressure_drop_method"]],
    }
    name = _name(document, question)
    warnings = notices_of(state_rules(document, name in STATE_KEYS))
    field, present = VARIABLES[question["vary"]], _present_value(document, name)
    values, doubts = values_of(field, present, question, request.known_decimal)
    count, warnings = len(values), [*warnings, *doubts]
    if present and count <= FEW_POINTS:
        # Someone who types today's value rounds it.
        values.append(next((v for v in values if abs(v / present - 1) < _AS_TODAY), present))
    tried = _tried(document, name, values, request.progress)
    before = _lapses(examine(document).warnings)
    if any(_lapses(point["warnings"]) != before for point in tried.points if "error" not in point):
        # A calibration that held at only some points would put a step in the curve.
        document = before_stage(document, (question["stage"] or 1) - 1 if "." in name else 0)
        warnings.append(notice("swept_uncalibrated"))
        tried = _tried(document, name, values, request.progress)
    points: list[Point] = plain(tried.points)
    possible = [point for point in points if "error" not in point]
    asked = [(group, method) for group in methods for method in methods[group] if possible]
    for done, (group, method) in enumerate(asked):
        request.progress(done / len(asked))
        ratings = (r for span in tried.spans for r in _ratings(group, method, tried.cases_in, span))
        for point, rating in zip(possible, ratings, strict=True):
            if rating.get("warnings"):
                rating["warnings"] = plain(rating["warnings"])
            point[group][method] = rating
    if all(_figures(point) == _figures(points[0]) for point in points) and "error" not in points[0]:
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
