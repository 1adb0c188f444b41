"""One design, rated as `calc` rates the case that adopts it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import cast

import numpy as np

from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import DIMENSIONS, FAMILIES
from ciclone_tui.base.notices import Notice, distinct, notice, notices_of
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import (
    Case,
    case_of,
    case_warnings,
    diplegs_of,
    duty_case_of,
    saltation_rules,
)
from ciclone_tui.case.figures import AT_SIZE, PASCALS
from ciclone_tui.case.installation import fan_kw
from ciclone_tui.case.performance import band_of, rate_efficiency, rate_pressure_drop, separation_of
from ciclone_tui.case.tuned_methods import finer_dust_rule
from ciclone_tui.case.wear import outlet_velocity
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.evidence import DUST_ERROR
from ciclone_tui.models.registry import EFFICIENCY, RECOMMENDED
from ciclone_tui.models.saltation import saltation_ratio
from ciclone_tui.studies.check import unused_healthy
from ciclone_tui.studies.design.answers import Caught, Context, Design, Miss, Outline
from ciclone_tui.studies.design.brief import Brief, with_design
from ciclone_tui.studies.design.margins import limited_figures, margin, separation_for_targets
from ciclone_tui.studies.study import Request

_LEARNT = ("calibration", "measurements")


def outline_of(row: Array) -> Outline:
    sizes = dict(zip(DIMENSIONS.values(), row[:8].tolist(), strict=True))
    return {"units": int(row[8]), "geometry": sizes}


def row_of(design: Outline) -> Array:
    return np.array([*design["geometry"].values(), design["units"]], dtype=float)


def case_for(brief: Brief, design: Outline) -> Case:
    return case_of(with_design(brief.document, brief.index + 1, design))


def collection_figures(brief: Brief, case: Case) -> Caught:
    caught = cast(Caught, rate_efficiency(case, brief.efficiency))
    if brief.at_size_um:
        size = to_si(brief.at_size_um, "µm")
        curves = [separation_of(case, brief.efficiency), *band_of(case, brief.efficiency)]
        caught["at_size_pct"], *ends = (
            from_si(np.asarray(curve.grade(size)).item(), "%") for curve in curves
        )
        if ends:
            caught["band"][AT_SIZE.key] = ends
    return caught


def rated_design(brief: Brief, row: Array) -> Design:
    outline = outline_of(row)
    document = with_design(brief.document, brief.index + 1, outline)
    case = case_of(document)
    caught, drop = collection_figures(brief, case), rate_pressure_drop(case, brief.pressure_drop)
    unit = case.plant.unit(brief.index)
    impractical = brief.practice.warnings(float(unit.velocity))
    warnings = [
        *impractical,
        *case_warnings(document, case.plant),
        *notices_of(saltation_rules(case.plant)),
        *caught["warnings"],
        *drop["warnings"],
    ]
    own: Design = {
        "units": outline["units"],
        "geometry": outline["geometry"],
        "pa": drop["pa"],
        "fan_kw": fan_kw(document, case.plant, drop["pa"]),
        "inlet_velocity_m_s": float(unit.velocity),
        "outlet_velocity_m_s": float(outlet_velocity(unit)),
        "saltation_ratio": float(saltation_ratio(unit)),
        "practical": not impractical,
        "warnings": distinct(warnings),
    }
    if "max_height_m" in brief.limits:
        # Even where only the body is limited: the tube too must go under the ceiling.
        own["height_with_outlet_m"] = float(unit.geometry.H + unit.geometry.De)
    design = cast(Design, {**caught, **own})
    if ends := PASCALS.band_of(drop):
        design.setdefault("band", {})[PASCALS.key] = list(ends)
    return design


def collection_score(brief: Brief, design: Design) -> float:
    """Higher for a design that collects better. One that catches over half of every size has no
    cut size, which counts as zero: the best."""
    value = brief.goal.of(design) or 0
    return value if brief.goal.rises else -value


def require_methods(brief: Brief, row: Array) -> None:
    """Says why a method cannot rate this design, if it cannot."""
    case, field = case_for(brief, outline_of(row)), "efficiency"
    try:
        rate_efficiency(case, brief.efficiency)
        field = "pressure_drop"
        rate_pressure_drop(case, brief.pressure_drop)
    except NotApplicable as obstacle:
        raise InputError(obstacle.code, field=field, **obstacle.parameters) from None


def _figure_for_target(brief: Brief, target: str, design: Design) -> float | None:
    """The design's figure for a target: the estimate, or its band's poor end."""
    figure = brief.figure_of(target)
    return figure.band_of(design)[0 if figure.rises else 1] if brief.on_band else figure.of(design)


def missed_demands(brief: Brief, design: Design) -> list[Miss]:
    """Each target and limit that a rated design fails, with the figure that it has instead."""
    case = case_for(brief, design)
    found = {key: _figure_for_target(brief, key, design) for key in brief.targets}
    found |= {k: float(v) for k, v in limited_figures(brief, case.plant.unit(brief.index)).items()}
    found["max_pa"] = design["pa"]
    asked = brief.targets | brief.limits
    # A curve that is above a half at every size has no cut size, and needs none.
    uncut = "target_cut_um" in asked and found["target_cut_um"] is None
    if uncut:
        size = to_si(asked["target_cut_um"], "µm")
        if separation_for_targets(brief, case).vortex_grade(size) >= 0.5:
            del asked["target_cut_um"]
    return [
        {"key": key, "asked": asked[key], "value": value}
        for key in asked
        if (value := found[key]) is None or not margin(key, asked[key], value) >= 0
    ]


def passing_designs(
    brief: Brief, rows: Iterable[Array], pulse: Callable[[], None] = lambda: None
) -> Iterator[Design]:
    """A search rates in bulk; what is listed has passed again alone, as `calc` rates it."""
    for row in rows:
        pulse()
        with suppress(NotApplicable):
            if not missed_demands(brief, design := rated_design(brief, row)):
                yield design


def nearest_design(brief: Brief, row: Array) -> Design:
    """With what it misses, for when nothing is feasible; or why a method cannot rate it."""
    require_methods(brief, row)
    design = rated_design(brief, row)
    return {**design, "misses": missed_demands(brief, design)}


def family_of(row: Array) -> str:
    return min(FAMILIES, key=lambda name: float(np.abs(row[:8] / row[0] - FAMILIES[name]).max()))


def with_family(design: Design) -> Design:
    return {"family": family_of(row_of(design)), **design}


def _worse_than_predicted(measured: Case, plain: Case) -> Iterator[Notice]:
    """A design is rated as `plain` is, so it may seem to cure what is only our error."""
    if "dust" in measured.calibration and plain.plant.dust.feed:
        then, now = (separation_of(c, EFFICIENCY[RECOMMENDED]).escape for c in (measured, plain))
        if then > (1 + DUST_ERROR) * now > 0:
            yield notice("designs_flattered", ratio=float(then / now))


def design_context(brief: Brief, request: Request[object]) -> Context:
    """What a report needs to say which question the designs answer."""
    kept = (request.document.get(key) == brief.document.get(key) for key in _LEARNT)
    warnings = [] if all(kept) else [notice("calibration_left_out")]
    if warnings:
        present = duty_case_of(request.document)
        warnings += notices_of([finer_dust_rule(present.calibration)])
        warnings += _worse_than_predicted(present, brief.duty)
        warnings += unused_healthy(present) if brief.index else ()
    for stage in brief.plant.stages[brief.index : brief.index + 1]:
        if stage.inlet.kind != brief.inlet.kind:
            warnings.append(notice("inlet_replaced", inlet=stage.inlet.kind))
    if brief.index in diplegs_of(brief.document):
        warnings.append(notice("dipleg_left_out"))
    if not brief.fan and "flow_m3_h" in brief.document.get("fan", {}):
        warnings.append(notice("fan_not_a_limit"))
    context: Context = {
        "efficiency_method": brief.efficiency.id,
        "pressure_drop_method": brief.pressure_drop.id,
        "flow_m3_h": from_si(float(brief.plant.flow), "m³/h"),
        "stage": brief.index + 1,
        "warnings": warnings,
    }
    if brief.fan:
        context["fan_static_pa"], context["fan_spare_pa"] = brief.fan
    return context
