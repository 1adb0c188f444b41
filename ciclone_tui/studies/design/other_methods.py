"""What the methods that did not choose a design make of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.case.cyclone import Case
from ciclone_tui.case.figures import PASCALS, Figure, Holder
from ciclone_tui.case.performance import rate_pressure_drop
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.method import EfficiencyMethod, Method
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies.design.answers import Design, Opinion, Opinions
from ciclone_tui.studies.design.brief import Brief
from ciclone_tui.studies.design.margins import UNRATED, target_margins
from ciclone_tui.studies.design.verdict import case_for, collection_figures, row_of

# More pressure drop than this, over the best family's, is a price that the winner hides.
_DEARER = 1.1
# These share one curve, and so one vote.
_VARIANTS = {"zenz-approximate": "zenz", "zenz-adapted": "zenz"}


def _independent_methods(methods: Mapping[str, Method], own: str) -> list[str]:
    """The methods that give a second opinion: the verified ones, apart from the search's own and
    the recommended one, which is a blend of the others."""
    silent = (_VARIANTS.get(own, own), RECOMMENDED, *_VARIANTS)
    return [name for name, method in methods.items() if name not in silent and method.verified]


def with_agreeing_methods(brief: Brief, designs: Sequence[Design]) -> list[Design]:
    """Each design with how many other methods find, by their own estimate, that it meets the
    targets."""
    rows = np.array([row_of(design) for design in designs])
    found = np.array(
        [
            target_margins(replace(brief, efficiency=EFFICIENCY[name], on_band=False), rows)
            for name in _independent_methods(EFFICIENCY, brief.efficiency.id)
        ]
    )
    counts = zip(designs, (found >= 0).sum(axis=0), (found > UNRATED).sum(axis=0), strict=True)
    return [
        {**design, "methods_agreeing": int(agreeing), "methods_asked": int(asked)}
        for design, agreeing, asked in counts
    ]


def figures_by_method(brief: Brief, designs: Sequence[Design]) -> Opinions:
    """Every method's figure for each of `designs`."""
    cases = [case_for(brief, design) for design in designs]

    def opinion(figure: Figure, rate: Callable[[Case], Holder]) -> Opinion:
        try:
            ratings = [rate(case) for case in cases]
        except NotApplicable as obstacle:
            return {"error": obstacle.code}
        values = [figure.of(rating) for rating in ratings]
        return cast(Opinion, {figure.key: values, "warnings": ratings[0]["warnings"]})

    def by(method: EfficiencyMethod) -> Brief:
        return replace(brief, efficiency=replace(method, band=None))

    return {
        "efficiency": {
            name: opinion(brief.goal, partial(collection_figures, by(method)))
            for name, method in EFFICIENCY.items()
        },
        "pressure_drop": {
            name: opinion(PASCALS, partial(rate_pressure_drop, method=method))
            for name, method in PRESSURE_DROP.items()
        },
    }


def _figures_by(opinions: Mapping[str, Opinion], voters: Sequence[str], figure: Figure) -> Array:
    """The winner's and the family's figures, by each of `voters` that has both."""
    found = [opinions[name].get(figure.key, [None, None]) for name in voters]
    pairs = np.array(found, dtype=float).reshape(-1, 2)
    return np.asarray(pairs[np.isfinite(pairs).all(axis=1)].T)


def agreement(brief: Brief, opinions: Opinions) -> Notice:
    """How many other methods find the winner better than the family, and at what price."""
    better, caught = np.greater if brief.goal.rises else np.less, opinions["efficiency"]
    ahead = better(
        *_figures_by(caught, _independent_methods(EFFICIENCY, brief.efficiency.id), brief.goal)
    )
    voters = _independent_methods(PRESSURE_DROP, brief.pressure_drop.id)
    drops = _figures_by(opinions["pressure_drop"], voters, PASCALS)
    price = float(np.median(drops[0] / drops[1]))
    trusted = better(*_figures_by(caught, [RECOMMENDED], brief.goal)).any()
    supported = 2 * ahead.sum() > len(ahead) and price <= _DEARER and trusted
    code = "winner_supported" if supported else "winner_disputed"
    return notice(code, agree=int(ahead.sum()), methods=len(ahead), pa_ratio=price)
