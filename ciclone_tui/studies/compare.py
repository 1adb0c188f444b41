"""Every method on one case, each beside its error on the databank."""

import math
from typing import Any, TypedDict

from ciclone_tui.base.fields import Section
from ciclone_tui.base.notices import Notice, notices_of
from ciclone_tui.base.units import to_si
from ciclone_tui.case.cyclone import case_of, saltation_rules
from ciclone_tui.case.installation import fan_kw
from ciclone_tui.case.ratings import Collection, EfficiencyRating
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.saltation import saltation_ratio
from ciclone_tui.models.scores import efficiency_error, pressure_drop_error
from ciclone_tui.studies import calc
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.study import Request, Study


class CaseNumbers(TypedDict):
    """Those of the first cyclone stage."""

    reynolds: float
    density_ratio: float
    saltation_ratio: float
    warnings: list[Notice]


class CompareAnswer(CalcAnswer):
    dimensionless: CaseNumbers


def _case_numbers(plant: Arrangement) -> CaseNumbers:
    first = plant.unit()
    return {
        "reynolds": float(first.reynolds),
        "density_ratio": float(first.gas.density / first.dust.density),
        "saltation_ratio": float(saltation_ratio(first)),
        "warnings": notices_of(saltation_rules(plant)),
    }


def _first_cut(item: EfficiencyRating) -> float:
    """In metres. Dimensionless numbers describe one cyclone, not a series."""
    cyclones = (stage for stage in item.get("stages", []) if stage["equipment"] != "chamber")
    first: Collection = next(cyclones, None) or item
    return to_si(first["cut_diameter_um"] or math.nan, "µm")


def answer(request: Request[Any]) -> CompareAnswer:
    document, plant = request.document, case_of(request.document).plant
    everything = calc.QUESTION.with_defaults({"velocities": calc.velocities_around(document)})
    numbers, first = calc.answer(request._replace(question=everything)), plant.unit()
    # The mean velocity over the body's section, as a share of the inlet's.
    slower = float(first.geometry.inlet_area / (math.pi / 4 * first.geometry.D**2))
    for name, item in numbers["efficiency"].items():
        item["databank_rmse_pct"] = efficiency_error(name)
        if "error" not in item:
            item["stokes_50"] = stokes = float(first.stokes(_first_cut(item)))
            item["body_stokes_50"] = stokes * slower
            item["cut_over_diameter"] = float(_first_cut(item) / first.geometry.D)
    for name, drop in numbers["pressure_drop"].items():
        drop["databank_error_pct"] = pressure_drop_error(name)
        if "error" not in drop:
            first_pa = drop["stages"][0]["pa"] if "stages" in drop else drop["pa"]
            drop["euler"] = float(first_pa / first.velocity_head)
            drop["body_euler"] = drop["euler"] / slower**2
            drop["fan_kw"] = fan_kw(document, plant, drop["pa"])
    # The velocity range was not the user's choice, so calc's warning about it is left out.
    warnings = [item for item in numbers["warnings"] if item["code"] != "velocities_unusual"]
    return {**numbers, "dimensionless": _case_numbers(plant), "warnings": warnings}


STUDY = Study("compare", Section("question", ()), answer)
