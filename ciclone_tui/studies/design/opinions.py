"""What the methods that did not choose a design make of it."""

from dataclasses import replace
from functools import partial

import numpy as np

from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.design.brief import Brief
from ciclone_tui.studies.design.verdict import case_for, collection
from ciclone_tui.studies.rating import or_error, rate_pressure_drop
from ciclone_tui.studies.study import Numbers

# More pressure drop than this, over the best family's, is a price that the winner hides.
_DEARER = 1.1


def opinions_of(brief: Brief, designs: list[Numbers]) -> Numbers:
    """Every method's figure for each of `designs`."""
    cases = [case_for(brief, design) for design in designs]

    def collected(name: str) -> Numbers:
        other = replace(brief, efficiency=replace(EFFICIENCY[name], band=None))
        figures = [collection(other, case) for case in cases]
        return {brief.goal: [f[brief.goal] for f in figures], "warnings": figures[0]["warnings"]}

    def lost(name: str) -> Numbers:
        figures = [rate_pressure_drop(case, PRESSURE_DROP[name]) for case in cases]
        return {"pa": [f["pa"] for f in figures], "warnings": figures[0]["warnings"]}

    return {
        "efficiency": {name: or_error(partial(collected, name)) for name in EFFICIENCY},
        "pressure_drop": {name: or_error(partial(lost, name)) for name in PRESSURE_DROP},
    }


def agreement(brief: Brief, opinions: Numbers) -> Notice:
    """How many other methods find the winner better than the family, and at what price.
    Unverified methods have no vote, nor the recommended ones, which are made of the others."""

    def pairs(group: str, key: str, own: str) -> Array:
        methods = EFFICIENCY if group == "efficiency" else PRESSURE_DROP
        found = [
            item[key]
            for name, item in opinions[group].items()
            if key in item and name not in (own, RECOMMENDED) and methods[name].verified
        ]
        figures = np.array(found, dtype=float).reshape(-1, 2)
        return np.asarray(figures[np.isfinite(figures).all(axis=1)].T)

    winner, family = pairs("efficiency", brief.goal, brief.efficiency.id)
    agree = int(np.sum(winner < family if brief.goal == "cut_diameter_um" else winner > family))
    price = float(np.median(np.divide(*pairs("pressure_drop", "pa", brief.pressure_drop.id))))
    doubtful = 2 * agree <= len(winner) or price > _DEARER
    code = "winner_disputed" if doubtful else "winner_supported"
    return notice(code, agree=agree, methods=len(winner), pa_ratio=price)
