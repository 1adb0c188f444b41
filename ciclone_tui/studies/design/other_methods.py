"""What the methods that did not choose a design make of it."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.method import Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.case.rating import rate_pressure_drop
from ciclone_tui.studies.case.ratings import or_error
from ciclone_tui.studies.design.brief import Brief
from ciclone_tui.studies.design.verdict import case_for, collection
from ciclone_tui.studies.study import Numbers

# More pressure drop than this, over the best family's, is a price that the winner hides.
_DEARER = 1.1
# These share one curve, and so one vote.
_VARIANTS = {"zenz-approximate": "zenz", "zenz-adapted": "zenz"}


def figures_by_method(brief: Brief, designs: list[Numbers]) -> Numbers:
    """Every method's figure for each of `designs`."""
    cases = [case_for(brief, design) for design in designs]

    def collected(name: str) -> Any:
        other = replace(brief, efficiency=replace(EFFICIENCY[name], band=None))
        figures = [collection(other, case) for case in cases]
        return {brief.goal: [f[brief.goal] for f in figures], "warnings": figures[0]["warnings"]}

    def lost(name: str) -> Any:
        figures = [rate_pressure_drop(case, PRESSURE_DROP[name]) for case in cases]
        return {"pa": [f["pa"] for f in figures], "warnings": figures[0]["warnings"]}

    return {
        "efficiency": {name: or_error(partial(collected, name)) for name in EFFICIENCY},
        "pressure_drop": {name: or_error(partial(lost, name)) for name in PRESSURE_DROP},
    }


def _votes(methods: Mapping[str, Method], figures: Numbers, key: str, own: str) -> Array:
    """The winner's and the family's figures by each method that has a vote: not the search's
    own, nor the unverified, nor the recommended one, which is made of the others."""
    silent = (_VARIANTS.get(own, own), RECOMMENDED, *_VARIANTS)
    found = [
        item[key]
        for name, item in figures.items()
        if key in item and name not in silent and methods[name].verified
    ]
    pairs = np.array(found, dtype=float).reshape(-1, 2)
    return np.asarray(pairs[np.isfinite(pairs).all(axis=1)].T)


def agreement(brief: Brief, opinions: Numbers) -> Notice:
    """How many other methods find the winner better than the family, and at what price."""
    better = np.less if brief.goal == "cut_diameter_um" else np.greater
    ahead = better(*_votes(EFFICIENCY, opinions["efficiency"], brief.goal, brief.efficiency.id))
    drops = _votes(PRESSURE_DROP, opinions["pressure_drop"], "pa", brief.pressure_drop.id)
    price = float(np.median(drops[0] / drops[1]))
    trusted = opinions["efficiency"][RECOMMENDED].get(brief.goal)
    supported = 2 * ahead.sum() > len(ahead) and price <= _DEARER and trusted and better(*trusted)
    code = "winner_supported" if supported else "winner_disputed"
    return notice(code, agree=int(ahead.sum()), methods=len(ahead), pa_ratio=price)
