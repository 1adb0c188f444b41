"""Which standard cyclones, and how many, meet a duty's targets within its limits."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from ciclone_tui.base.case_types import Document, GeometryTable
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import notice
from ciclone_tui.base.units import to_figures, to_si
from ciclone_tui.case.cyclone import STAGE_CODES
from ciclone_tui.case.geometry import geometry_of
from ciclone_tui.case.installation import fan_of, left_by_fan
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.plates import STEEL_DENSITY
from ciclone_tui.studies.design import brief as fields
from ciclone_tui.studies.design import families as search
from ciclone_tui.studies.design.answers import Design, SizeAnswer
from ciclone_tui.studies.design.brief import Brief, DesignQuestion, brief_of, with_design
from ciclone_tui.studies.design.margins import separation_for_targets, target_margin
from ciclone_tui.studies.design.other_methods import with_agreeing_methods
from ciclone_tui.studies.design.scaling import Spans
from ciclone_tui.studies.design.verdict import (
    collection_score,
    design_context,
    missed_demands,
    rated_design,
    require_methods,
)
from ciclone_tui.studies.plates import THICKNESS, unfold
from ciclone_tui.studies.study import Progress, Request, Result, Study


class SizeQuestion(DesignQuestion):
    target_pct: float | None
    target_emission_g_m3: float | None
    target_mg_nm3: float | None
    target_cut_um: float | None
    margin: str
    fan: bool | None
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
        Field("margin", kind="choice", choices=("none", "band"), default="none"),
        fields.MAX_PA,
        Field("fan", kind="flag", worded_as="fan_limit"),
        Field("max_units", "", 1, fields.MOST_UNITS, kind="integer", default=100),
        fields.MAX_HEIGHT,
        Field("family", kind="choices", choices=tuple(FAMILIES), worded_as="families"),
        fields.DIAMETER,
        fields.UNITS,
        fields.STAGE,
        EFFICIENCY_METHOD,
        PRESSURE_DROP_METHOD,
        *fields.OTHER_LIMITS,
        THICKNESS._replace(required=False, default=3, worded_as="size_thickness_mm"),
    ),
    alternatives=(("max_units", "units"),),
)


def _family_of(row: Array) -> str:
    return min(FAMILIES, key=lambda name: float(np.abs(row[:8] / row[0] - FAMILIES[name]).max()))


def _check(brief: Brief, question: SizeQuestion) -> None:
    if brief.at_size_um and brief.targets and "target_pct" not in brief.targets:
        raise InputError("missing", field="target_pct")
    defaults = QUESTION.with_defaults({})
    bounded = any(
        question.get(key) != defaults.get(key)
        for key in (*brief.limits, "fan", "diameter_m", "units")
    )
    if not brief.targets and not bounded:
        raise InputError("missing_one_of", field="target_pct", keys=fields.TARGET_KEYS[1:])
    if brief.on_band and not brief.targets:
        raise InputError("margin_needs_target", field="margin")
    if brief.on_band and not brief.efficiency.band:
        raise InputError("margin_needs_band", field="margin", method=brief.efficiency.title)


def _with_the_limit(brief: Brief) -> Brief:
    """Where nothing else was aimed at, the case's emission limit is the target."""
    limit, dust = brief.duty.stack.limit_mg_nm3, brief.plant.dust
    if limit and dust.feed and dust.loading and not (brief.targets or brief.at_size_um):
        return replace(brief, targets={"target_mg_nm3": float(limit)})
    return brief


def _in_practice(brief: Brief) -> Brief:
    """With the velocities narrowed to those that plants keep to. None may be left."""
    usual, limits = brief.practice, brief.limits
    velocities = {
        "min_velocity_m_s": max(limits["min_velocity_m_s"], usual.slowest_inlet),
        "max_velocity_m_s": min(limits["max_velocity_m_s"], usual.fastest_inlet),
    }
    return replace(brief, limits=limits | velocities)


def _rated(brief: Brief, row: Array) -> Design:
    return {"family": _family_of(row), **rated_design(brief, row)}


def _rechecked_designs(
    brief: Brief, rows: Iterable[Array], progress: Callable[[], None]
) -> list[Design]:
    """The search rates in bulk; what is listed has passed again alone, as `calc` rates it."""
    designs = []
    for row in rows:
        progress()
        with suppress(NotApplicable):
            design = _rated(brief, row)
            designs += [] if missed_demands(brief, design) else [design]
    return designs


def _designs(spans: Spans, progress: Progress) -> list[Design]:
    """Those at a practical velocity, then the rest; each by fewest units, then by cost."""
    brief = spans.brief
    progress(0)
    usual = search.feasible_designs(replace(spans, brief=_in_practice(brief)))
    designs = _rechecked_designs(brief, usual, partial(progress, 0.4))
    others = list(search.feasible_designs(spans))
    if designs:
        # Beside practical designs, one of each family is enough to show what slower gas saves.
        others = list({_family_of(row): row for row in reversed(others)}.values())
    new = (row for row in others if not (usual == row).all(axis=1).any())
    designs += _rechecked_designs(brief, new, partial(progress, 0.8))

    def rank(design: Design) -> tuple[bool, int, float]:
        cost = design["pa"] if brief.targets else -collection_score(brief, design)
        return not design["practical"], design["units"], cost

    return sorted(
        with_agreeing_methods(brief, designs) if designs and brief.targets else designs, key=rank
    )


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
    require_methods(brief, row)
    design = _rated(brief, row)
    design["misses"] = missed_demands(brief, design)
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


def answer(request: Request[SizeQuestion]) -> SizeAnswer:
    question = request.question
    brief = _with_the_limit(brief_of(request, on_band=question["margin"] == "band"))
    _check(brief, question)
    if fan := left_by_fan(brief.document, brief.plant) if question["fan"] else None:
        most = min(to_figures(fan[1], 4), brief.limits.get("max_pa", np.inf))
        brief = replace(brief, limits=brief.limits | {"max_pa": most})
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
    if fan:
        numbers["fan_static_pa"], numbers["fan_spare_pa"] = fan
        numbers["max_pa"] = brief.limits["max_pa"]
    elif fan_of(brief.document, brief.plant.gas):
        numbers["warnings"].append(notice("fan_not_a_limit"))
    if not designs:
        numbers["binding"], numbers["nearest"] = _nearest(spans, question, counts)
    return numbers


def adopt(result: Result[SizeAnswer], index: int) -> Document:
    numbers = result["results"]
    return with_design(result["case"], numbers["stage"], numbers["designs"][index])


STUDY = Study("size", QUESTION, answer, adopt=adopt, adopts="design", ignores=STAGE_CODES)
