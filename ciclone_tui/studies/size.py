"""Which standard cyclones, and how many, meet a duty's targets within its limits."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import cast

import numpy as np

from ciclone_tui.base.case_types import Document, GeometryTable
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.fields import Field, Section, Values, by_key
from ciclone_tui.base.notices import notice
from ciclone_tui.base.units import to_figures, to_si
from ciclone_tui.case.cyclone import STAGE_CODES
from ciclone_tui.case.geometry import geometry_of
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.plates import STEEL_DENSITY
from ciclone_tui.studies.design import brief as fields
from ciclone_tui.studies.design import families as search
from ciclone_tui.studies.design.answers import Design, SizeAnswer
from ciclone_tui.studies.design.brief import Brief, DesignQuestion, brief_of, with_design
from ciclone_tui.studies.design.families import Spans
from ciclone_tui.studies.design.margins import separation_for_targets, target_margin
from ciclone_tui.studies.design.other_methods import with_agreeing_methods
from ciclone_tui.studies.design.verdict import (
    collection_score,
    design_context,
    family_of,
    nearest_design,
    passing_designs,
    with_family,
)
from ciclone_tui.studies.plates import THICKNESS, unfold
from ciclone_tui.studies.study import Progress, Request, Result, Study


class SizeQuestion(DesignQuestion):
    target_pct: float | None
    target_emission_g_m3: float | None
    target_mg_nm3: float | None
    target_cut_um: float | None
    best_cut: bool | None
    margin: str
    max_units: int
    family: list[str] | None
    thickness_mm: float


QUESTION = Section[SizeQuestion](
    "question",
    (
        Field("target_pct", "%", 1e-3, 100, usual=(5, 100)),
        fields.AT_SIZE,
        Field("target_emission_g_m3", "g/m³", 1e-9, 1e6),
        Field("target_mg_nm3", "mg/Nm³", 1e-6, 1e9, thousands=True),
        Field("target_cut_um", "µm", 1e-2, 1e4),
        Field("best_cut", kind="flag"),
        Field("margin", kind="choice", choices=("none", "band"), default="none"),
        fields.MAX_PA,
        fields.FAN,
        Field("max_units", "", 1, fields.MOST_UNITS, kind="integer", default=100),
        *fields.HEIGHT_LIMIT,
        Field("family", kind="choices", choices=tuple(FAMILIES), worded_as="families"),
        fields.DIAMETER,
        fields.UNITS,
        fields.STAGE,
        EFFICIENCY_METHOD,
        PRESSURE_DROP_METHOD,
        *fields.OTHER_LIMITS,
        THICKNESS._replace(required=False, default=3, worded_as="size_thickness_mm"),
    ),
    alternatives=(("max_units", "units"), *fields.VELOCITY_RIVALS),
)
# Two designs of a family are twins if D differs by less than this share, and the number of units
# by less than twice that. Our judgement: it is a tenth of the velocity.
_TWINS = 0.05


def _check(brief: Brief, question: SizeQuestion) -> None:
    if brief.at_size_um and brief.targets and "target_pct" not in brief.targets:
        raise InputError("missing", field="target_pct")
    defaults = QUESTION.with_defaults({})
    bounded = any(
        question.get(key) != defaults.get(key)
        for key in (*brief.limits, "fan", "diameter_m", "units", "best_cut")
    )
    if not brief.targets and not bounded:
        if not brief.plant.dust.feed:
            raise InputError("no_target_no_feed", field="target_cut_um")
        raise InputError("missing_one_of", field="target_pct", keys=fields.TARGET_KEYS[1:])
    if brief.on_band and not brief.targets:
        raise InputError("margin_needs_target", field="margin")
    if brief.on_band and not brief.efficiency.band:
        raise InputError("margin_needs_band", field="margin", method=brief.efficiency.title)


def _with_the_limit(brief: Brief) -> Brief:
    """Where the question has no target, the case's emission limit is the target."""
    limit, dust = brief.duty.stack.limit_mg_nm3, brief.plant.dust
    if (
        limit
        and dust.feed
        and dust.loading
        and not (brief.targets or brief.at_size_um or brief.for_cut)
    ):
        return replace(brief, targets={"target_mg_nm3": float(limit)})
    return brief


def _impractical_rows(spans: Spans, practical: Sequence[Design]) -> Array:
    """Where a family and its units cannot be practical, the design that comes nearest."""
    rows = search.feasible_designs(spans)
    if practical:
        # Beside practical designs, one of each family is enough to show what slower gas saves.
        rows = np.array([*{family_of(row): row for row in rows[::-1]}.values()]).reshape(-1, 9)
    served = {(design["family"], design["units"]) for design in practical}
    if moved := [n for n, row in enumerate(rows) if (family_of(row), row[8]) not in served]:
        families = [*map(family_of, rows[moved])]
        rows[moved] = search.nearest_to_practice(spans.brief, rows[moved], families)
    return rows


def _are_twins(one: Design, other: Design) -> bool:
    sizes = one["geometry"]["body_diameter_m"], other["geometry"]["body_diameter_m"]
    alike = math.isclose(one["units"], other["units"], rel_tol=2 * _TWINS)
    return one["family"] == other["family"] and alike and math.isclose(*sizes, rel_tol=_TWINS)


def _designs(spans: Spans, progress: Progress) -> list[Design]:
    """Those at a practical velocity, then the rest; each by fewest units, then by nearness to such
    a velocity, then by cost."""
    brief, (slowest, fastest, _) = spans.brief, spans.brief.practice
    progress(0)
    fixed = "velocity_m_s" in brief.limits
    narrowed = brief if fixed else search.within_velocities(brief, slowest, fastest)
    usual = search.feasible_designs(replace(spans, brief=narrowed))
    designs = [*map(with_family, passing_designs(brief, usual, lambda: progress(0.4)))]
    if not fixed:
        others = _impractical_rows(spans, designs)
        new = (row for row in others if not (usual == row).all(axis=1).any())
        designs += map(with_family, passing_designs(brief, new, lambda: progress(0.8)))

    def rank(design: Design) -> tuple[bool, int, float, float]:
        velocity = brief.limits.get("velocity_m_s", design["inlet_velocity_m_s"])
        away = round(max(slowest - velocity, velocity - fastest, 0), 1)
        cost = design["pa"] if brief.targets else -collection_score(brief, design)
        return not design["practical"], design["units"], away, cost

    listed: list[Design] = []
    for design in sorted(designs, key=rank):
        listed += [] if any(_are_twins(design, other) for other in listed) else [design]
    return with_agreeing_methods(brief, listed) if listed and brief.targets else listed


def _binding_limits(
    brief: Brief, row: Array, question: SizeQuestion, counts: Sequence[int]
) -> list[str]:
    """The keys of the limits that keep the best design from meeting its targets."""
    keys = search.limits_ahead(brief, row, counts)
    if brief.diameter:
        keys.append("diameter_m")
    if question["units"]:
        keys.append("units")
    elif row[8] > 0.8 * counts[-1] and not brief.diameter:
        keys.append("max_units")
    return keys


def _nearest(
    spans: Spans, question: SizeQuestion, counts: Sequence[int]
) -> tuple[list[str], Design]:
    """What binds, and the design that comes nearest."""
    brief, within = spans.brief, search.best_within_limits(spans)
    row = search.least_outside_limits(spans) if within is None else within
    design = with_family(nearest_design(brief, row))
    missed = [miss["key"] for miss in design["misses"]]
    if within is None:
        return [key for key in missed if key in brief.limits] or missed, design
    return _binding_limits(brief, row, question, counts) or missed, design


def _add_steel(brief: Brief, design: Design, question: SizeQuestion) -> None:
    flat = unfold(
        geometry_of(cast(GeometryTable, design["geometry"])), brief.inlet, question["thickness_mm"]
    )
    design["steel_area_m2"] = area = design["units"] * flat.area
    design["steel_mass_kg"] = area * to_si(question["thickness_mm"], "mm") * STEEL_DENSITY
    design["steel_missing"] = flat.missing


def _already_meets_targets(brief: Brief) -> bool:
    """Whether a stage is being added to equipment that meets the targets as it is."""
    plant = brief.plant
    if brief.targets and brief.index == len(plant.stages) and (plant.stages or plant.chamber):
        with suppress(NotApplicable):
            return bool(target_margin(brief, separation_for_targets(brief, brief.duty))[0] >= 0)
    return False


def _brief(request: Request[SizeQuestion]) -> Brief:
    if not request.question["best_cut"]:
        return brief_of(request, on_band=request.question["margin"] == "band")
    aimless = cast(SizeQuestion, by_key(request.question) | dict.fromkeys(fields.TARGET_KEYS))
    return replace(brief_of(request._replace(question=aimless)), for_cut=True)


def _for_optimum(brief: Brief, question: SizeQuestion, nearest: Design) -> Values:
    """What both studies ask. `optimum` chooses neither the units nor the pressure drop."""
    asked = {
        key: value
        for key, value in by_key(question).items()
        if key in DesignQuestion.__annotations__ and value != QUESTION[key].default
    }
    most = {} if "max_pa" in brief.limits else {"max_pa": to_figures(2 * nearest["pa"], 2)}
    return asked | most | {"units": nearest["units"]}


def answer(request: Request[SizeQuestion]) -> SizeAnswer:
    question = request.question
    brief = _with_the_limit(_brief(request))
    _check(brief, question)
    counts = [question["units"]] if question["units"] else range(1, question["max_units"] + 1)
    spans = search.spans_of(brief, question["family"] or list(FAMILIES), counts)
    designs, usual = _designs(spans, request.progress), brief.practice
    for design in designs:
        _add_steel(brief, design, question)
    found = {
        "designs": designs,
        "targets": brief.targets,
        "practical_velocity_m_s": [usual.slowest_inlet, usual.fastest_inlet],
        **design_context(brief, request),
    }
    numbers = cast(SizeAnswer, found)
    if _already_meets_targets(brief):
        numbers["warnings"].append(notice("stage_needless"))
    if brief.for_cut and any(map(by_key(question).get, fields.TARGET_KEYS)):
        numbers["warnings"].append(notice("targets_set_aside"))
    if brief.fan:
        numbers["max_pa"] = brief.limits["max_pa"]
    if not designs:
        numbers["binding"], numbers["nearest"] = _nearest(spans, question, counts)
        numbers["optimum_question"] = _for_optimum(brief, question, numbers["nearest"])
    return numbers


def adopt(result: Result[SizeAnswer], index: int) -> Document:
    numbers = result["results"]
    return with_design(result["case"], numbers["stage"], numbers["designs"][index])


def _offer(case: Document, asked: Values) -> str:
    """Without the dust's sizes, only a cut size or the efficiency at one size can be aimed at."""
    of_all_dust = asked.keys() & {*fields.TARGET_KEYS} - {"target_cut_um"}
    if asked.get("at_size_um"):
        of_all_dust -= {"target_pct"}
    stuck = "particles" not in case and (of_all_dust or not asked)
    return "best_cut" if stuck and not asked.get("best_cut") else ""


STUDY = Study(
    "size",
    QUESTION,
    answer,
    adopt=adopt,
    adopts="design",
    ignores=STAGE_CODES,
    offer=_offer,
    uses_line=True,
)
