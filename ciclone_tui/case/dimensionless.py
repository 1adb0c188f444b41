"""A case's dimensionless numbers, the saltation warning that one of them gives, and fan power."""

from collections.abc import Iterator
from typing import TypedDict

from ciclone_tui.base.case_fields import OPTIONS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.notices import Notice, Rule, notices_of, rule
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import at_stage
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.saltation import REENTRAINMENT_RATIO, saltation_ratio


class CaseNumbers(TypedDict):
    """Those of the first cyclone stage."""

    reynolds: float
    density_ratio: float
    saltation_ratio: float
    warnings: list[Notice]


def saltation_rules(plant: Arrangement) -> Iterator[Rule]:
    for index in range(len(plant.stages)):
        ratio, limit = saltation_ratio(plant.unit(index)), REENTRAINMENT_RATIO
        yield from at_stage(
            plant, index, [rule("saltation", ratio >= limit, ratio=ratio, limit=limit)]
        )


def case_numbers(plant: Arrangement) -> CaseNumbers:
    first = plant.unit()
    return {
        "reynolds": float(first.reynolds),
        "density_ratio": float(first.gas.density / first.dust.density),
        "saltation_ratio": float(saltation_ratio(first)),
        "warnings": notices_of(saltation_rules(plant)),
    }


def fan_kw(document: Document, plant: Arrangement, pa: float) -> float:
    percent = OPTIONS.with_defaults(document.get("options", {}))["fan_efficiency_pct"]
    return from_si(float(plant.flow) * pa / to_si(percent, "%"), "kW")
