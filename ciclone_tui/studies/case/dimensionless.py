"""A case's dimensionless numbers, the saltation warning that one of them gives, and fan power."""

import numpy as np

from ciclone_tui.base.case_fields import OPTIONS
from ciclone_tui.base.fields import Document
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.saltation import REENTRAINMENT_RATIO, saltation_ratio
from ciclone_tui.studies.case.cyclone import at_stage
from ciclone_tui.studies.study import Numbers


def saltation_warnings(plant: Arrangement) -> list[Notice]:
    ratios = [float(saltation_ratio(plant.unit(index))) for index in range(len(plant.stages))]
    return [
        at_stage(plant, index, notice("saltation", ratio=ratio, limit=REENTRAINMENT_RATIO))
        for index, ratio in enumerate(ratios)
        if ratio >= REENTRAINMENT_RATIO
    ]


def case_numbers(plant: Arrangement) -> Numbers:
    """Those of the first cyclone stage."""
    first = plant.unit()
    return {
        "reynolds": first.reynolds,
        "density_ratio": first.gas.density / first.dust.density,
        "saltation_ratio": saltation_ratio(first),
    }


def cut_numbers(plant: Arrangement, cut_um: Real) -> Numbers:
    """Stk50 and d50/D, on the first cyclone stage's diameter and velocity."""
    first, cut = plant.unit(), 1e-6 * np.asarray(cut_um)
    return {"stokes_50": first.stokes(cut), "cut_over_diameter": cut / first.geometry.D}


def fan_kw(document: Document, plant: Arrangement, pa: Real) -> Real:
    efficiency_pct: float = OPTIONS.with_defaults(document.get("options", {}))["fan_efficiency_pct"]
    return plant.flow * pa / (10 * efficiency_pct)
