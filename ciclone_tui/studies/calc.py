"""Efficiency and pressure drop by the chosen methods: the 1994 program's question."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NotRequired, TypedDict

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, distinct, notice, notices_of
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.cyclone import Case, case_of
from ciclone_tui.case.diplegs import DiplegRating, diplegs_in
from ciclone_tui.case.method_fields import EFFICIENCY_METHODS, PRESSURE_DROP_METHODS
from ciclone_tui.case.performance import CURVE_UM, rate_efficiency, rate_pressure_drop
from ciclone_tui.case.ratings import AnyRating, Ratings, answered, or_error
from ciclone_tui.case.size_table import size_table
from ciclone_tui.case.wear import outlet_velocity
from ciclone_tui.models.columns import by_row
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.validity import USUAL_VELOCITY
from ciclone_tui.studies.check import unused_healthy
from ciclone_tui.studies.study import Answer, Request, Study

_CURVE_SIZES_UM = [to_figures(size, 5) for size in CURVE_UM.tolist()]
_SIZES_WITHOUT_FEED_UM = (0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50)


class CalcQuestion(TypedDict):
    efficiency: list[str] | None
    pressure_drop: list[str] | None
    velocities: list[float] | None
    sizes_um: list[float] | None
    working: bool | None


QUESTION = Section[CalcQuestion](
    "question",
    (
        EFFICIENCY_METHODS,
        PRESSURE_DROP_METHODS,
        Field("velocities", "", 1e-3, 1e4, kind="numbers"),
        Field("sizes_um", "µm", 1e-9, 1e6, kind="numbers"),
        Field("working", kind="flag"),
    ),
)


def velocities_around(document: Document) -> list[float]:
    """A range to offer for the pressure-drop curve: the usual one, if it holds the case's."""
    velocity = float(case_of(document).plant.unit().velocity)
    if USUAL_VELOCITY.low <= velocity <= (USUAL_VELOCITY.high or 0):
        return [USUAL_VELOCITY.low, USUAL_VELOCITY.high or 0, 11]
    step = to_figures(min(max(velocity, 0.01), 1000) / 6, 1)
    return [step, to_figures(10 * step, 1), 10]


def _velocities(given: list[float] | None) -> Array | None:
    if given is None:
        return None
    if len(given) != 3 or given[0] >= given[1] or given[2] not in range(2, limits.POINTS + 1):
        raise InputError("bad_velocities", field="velocities", limit=limits.POINTS)
    return np.linspace(given[0], given[1], int(given[2]))


class StageVelocities(TypedDict):
    stage: int
    inlet_velocity_m_s: float
    outlet_velocity_m_s: float


class CalcAnswer(Answer, Ratings):
    # The first stage's, and then each cyclone stage's.
    inlet_velocity_m_s: float
    outlet_velocity_m_s: float
    stages: list[StageVelocities]
    diplegs: NotRequired[list[DiplegRating]]
    # The sizes of each rating's `curve_pct`.
    curve_diameter_um: NotRequired[list[float]]


def _with_shared(rate: Callable[[], AnyRating], shared: Sequence[Notice]) -> AnyRating:
    """A program that reads one method's figures must meet the case's warnings there too."""
    rating = or_error(rate)
    if "error" not in rating:
        rating["warnings"] = distinct([*shared, *rating["warnings"]])
    return rating


def stage_velocities(case: Case, count: int = 1) -> list[list[StageVelocities]]:
    """For each of `count` designs."""
    stages = [
        {"stage": n, "inlet_velocity_m_s": u.velocity, "outlet_velocity_m_s": outlet_velocity(u)}
        for n, u in enumerate(case.plant.units, start=1)
    ]
    return by_row(stages, count)


def _add_working(numbers: Ratings, document: Document, case: Case) -> None:
    from ciclone_tui.case.working import efficiency_working, pressure_drop_working

    for name, rating in answered(numbers["efficiency"]).items():
        rating["working"] = efficiency_working(document, case, EFFICIENCY[name], rating)
    for name, drop in answered(numbers["pressure_drop"]).items():
        drop["working"] = pressure_drop_working(document, case, PRESSURE_DROP[name], drop)


def answer(request: Request[CalcQuestion]) -> CalcAnswer:
    question, case = request.question, case_of(request.document)
    velocities = _velocities(question["velocities"])
    efficiency, pressure_drop = question["efficiency"] or [], question["pressure_drop"] or []
    if not efficiency and not pressure_drop:
        efficiency, pressure_drop = list(EFFICIENCY), list(PRESSURE_DROP)
    elif velocities is not None and not pressure_drop:
        pressure_drop = list(PRESSURE_DROP)
    feed_sizes = size_table(request.document).get("diameter_um")
    sizes = np.array(question["sizes_um"] or feed_sizes or _SIZES_WITHOUT_FEED_UM, dtype=float)
    shared = request.case_warnings
    stages = stage_velocities(case)[0]
    numbers: CalcAnswer = {
        "efficiency": {},
        "pressure_drop": {},
        "warnings": [],
        "inlet_velocity_m_s": stages[0]["inlet_velocity_m_s"],
        "outlet_velocity_m_s": stages[0]["outlet_velocity_m_s"],
        "stages": stages,
    }
    legs = diplegs_in(request.document, case, efficiency, pressure_drop)
    if legs.duties:
        numbers["diplegs"], numbers["warnings"] = legs.ratings()[0], notices_of(legs.rules())
    numbers["warnings"] += unused_healthy(case) if pressure_drop else ()
    for name in efficiency:
        request.progress(len(numbers["efficiency"]) / len(efficiency))
        rate = partial(rate_efficiency, case, EFFICIENCY[name], sizes)
        numbers["efficiency"][name] = _with_shared(rate, shared)
    for name in pressure_drop:
        drop = partial(rate_pressure_drop, case, PRESSURE_DROP[name], velocities)
        numbers["pressure_drop"][name] = _with_shared(drop, shared)
    if question["working"]:
        _add_working(numbers, request.document, case)
    if efficiency:
        numbers["curve_diameter_um"] = list(_CURVE_SIZES_UM)
    if velocities is not None and not np.all(
        USUAL_VELOCITY.holds(case.plant.at_velocity(velocities).unit())
    ):
        low, high = USUAL_VELOCITY.low, USUAL_VELOCITY.high
        numbers["warnings"].append(notice("velocities_unusual", low=low, high=high))
    return numbers


STUDY = Study("calc", QUESTION, answer)
