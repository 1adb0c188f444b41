"""One design, rated as `calc` rates the case that adopts it."""

import numpy as np

from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.notices import distinct, notice, notices_of
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.saltation import saltation_ratio
from ciclone_tui.studies.case.cyclone import Case, case_of, case_warnings
from ciclone_tui.studies.case.dimensionless import fan_kw, saltation_rules
from ciclone_tui.studies.case.rating import (
    band_of,
    rate_efficiency,
    rate_pressure_drop,
    separation_of,
)
from ciclone_tui.studies.design.brief import Brief, with_design
from ciclone_tui.studies.design.margins import margin, measures
from ciclone_tui.studies.study import Numbers, Request


def described(row: Array) -> Numbers:
    sizes = dict(zip(DIMENSIONS.values(), row[:8].tolist(), strict=True))
    return {"units": int(row[8]), "geometry": sizes}


def row_of(design: Numbers) -> Array:
    return np.array([*design["geometry"].values(), design["units"]], dtype=float)


def case_for(brief: Brief, design: Numbers) -> Case:
    return case_of(with_design(brief.document, brief.index + 1, design))


def collection(brief: Brief, case: Case) -> Numbers:
    numbers: Numbers = dict(rate_efficiency(case, brief.efficiency))
    if brief.at_size_um:
        curves = [separation_of(case, brief.efficiency), *band_of(case, brief.efficiency)]
        numbers["at_size_pct"], *ends = (
            100 * np.asarray(curve.grade(1e-6 * brief.at_size_um)).item() for curve in curves
        )
        if ends:
            numbers["band"]["at_size_pct"] = ends
    return numbers


def rated(brief: Brief, row: Array) -> Numbers:
    """Velocity and saltation ratio are the designed stage's; all else is the whole plant's."""
    design = described(row)
    document = with_design(brief.document, brief.index + 1, design)
    case = case_of(document)
    caught, drop = collection(brief, case), rate_pressure_drop(case, brief.pressure_drop)
    unit = case.plant.unit(brief.index)
    band = caught.pop("band", {}) | drop.get("band", {})
    warnings = [
        *case_warnings(document, case.plant),
        *notices_of(saltation_rules(case.plant)),
        *caught.pop("warnings"),
        *drop["warnings"],
    ]
    return {
        **design,
        **caught,
        "pa": drop["pa"],
        "fan_kw": fan_kw(document, case.plant, drop["pa"]),
        "inlet_velocity_m_s": unit.velocity,
        "saltation_ratio": saltation_ratio(unit),
        **({"band": band} if band else {}),
        "warnings": distinct(warnings),
    }


def worth(brief: Brief, design: Numbers) -> float:
    """Rises as a rated design collects better. A curve wholly above a half has no cut size."""
    figure = float(design[brief.goal] or 0)
    return -figure if brief.goal == "cut_diameter_um" else figure


def require_methods(brief: Brief, row: Array) -> None:
    """Says why a method cannot rate this design, if it cannot."""
    case, field = case_for(brief, described(row)), "efficiency"
    try:
        rate_efficiency(case, brief.efficiency)
        field = "pressure_drop"
        rate_pressure_drop(case, brief.pressure_drop)
    except NotApplicable as obstacle:
        raise InputError(obstacle.code, field=field, **obstacle.parameters) from None


def misses(brief: Brief, design: Numbers) -> list[Numbers]:
    """Each target and limit that a rated design fails, with the figure that it has instead."""
    case = case_for(brief, design)
    unit = case.plant.unit(brief.index)
    figures: Numbers = measures(brief, unit) | {
        "max_pa": design["pa"],
        "target_pct": design.get("at_size_pct", design["overall_pct"]),
        "target_emission_g_m3": design["emission_g_m3"],
        "target_cut_um": design["cut_diameter_um"] or np.nan,
    }
    asked = brief.targets | brief.limits
    # A curve that is above a half at every size has no cut size, and needs none.
    uncut = "target_cut_um" in asked and design["cut_diameter_um"] is None
    if uncut and separation_of(case, brief.efficiency).grade(1e-6 * asked["target_cut_um"]) >= 0.5:
        del asked["target_cut_um"]
    return [
        {"key": key, "asked": asked[key], "value": float(figures[key])}
        for key in asked
        if not margin(key, asked[key], figures[key]) >= 0
    ]


def context(brief: Brief, request: Request) -> Numbers:
    """What a report needs to say which question the designs answer."""
    warnings = [notice("calibration_left_out")] if "calibration" in request.document else []
    for present in brief.plant.stages[brief.index : brief.index + 1]:
        if present.inlet.kind != brief.inlet.kind:
            warnings.append(notice("inlet_replaced", inlet=present.inlet.kind))
    return {
        "efficiency_method": brief.efficiency.id,
        "pressure_drop_method": brief.pressure_drop.id,
        "flow_m3_h": 3600 * brief.plant.flow,
        "stage": brief.index + 1,
        "warnings": warnings,
    }
