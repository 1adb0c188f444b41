"""The proportions that collect most for each pressure drop, and whether other methods agree."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import notice
from ciclone_tui.base.units import from_si
from ciclone_tui.case.cyclone import STAGE_CODES, case_of
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.case.performance import loaded_cyclones, total_pa
from ciclone_tui.models.arrangement import pressure_drops
from ciclone_tui.models.cyclone import Array
from ciclone_tui.studies.design import brief as fields
from ciclone_tui.studies.design import proportions
from ciclone_tui.studies.design.answers import Curve, Design, OptimumAnswer
from ciclone_tui.studies.design.brief import Brief, DesignQuestion, brief_of, with_design
from ciclone_tui.studies.design.families import at_allowed_velocities, best_within_limits, spans_of
from ciclone_tui.studies.design.margins import (
    EASED_BY_SIZE,
    UNRATED,
    as_drawn,
    limit_margins,
    pressure_drops_of,
    target_margins,
)
from ciclone_tui.studies.design.other_methods import agreement, figures_by_method
from ciclone_tui.studies.design.verdict import (
    case_for,
    collection_score,
    design_context,
    missed_demands,
    nearest_design,
    outline_of,
    passing_designs,
    require_methods,
    row_of,
    with_family,
)
from ciclone_tui.studies.study import Request, Result, Study

# The front's pressure drops, as multiples of what the winner's own stage may lose.
_LEVELS = 2.0 ** np.linspace(-2, 2, 9)
_WINNER = 4
_REFERENCE_VELOCITY = 15


class OptimumQuestion(DesignQuestion):
    seed: int


QUESTION = Section[OptimumQuestion](
    "question",
    (
        fields.MAX_PA._replace(worded_as="winner_pa"),
        fields.FAN,
        fields.AT_SIZE,
        fields.UNITS._replace(worded_as="optimum_units"),
        EFFICIENCY_METHOD,
        PRESSURE_DROP_METHOD,
        fields.STAGE,
        fields.DIAMETER,
        *fields.HEIGHT_LIMIT,
        *fields.OTHER_LIMITS,
        Field("seed", "", 1, 1e9, kind="integer", default=1, worded_as="optimum_seed"),
    ),
    alternatives=fields.VELOCITY_RIVALS,
)


def _reference(brief: Brief, units: int) -> Array:
    """A Stairmand cyclone at an ordinary velocity."""
    shape = np.array([FAMILIES["stairmand"]])
    area = brief.plant.flow / (units * _REFERENCE_VELOCITY * shape[:, 2] * shape[:, 3])
    diameter = np.clip([brief.diameter or np.sqrt(area[0])], fields.SMALLEST, fields.LARGEST)
    return np.asarray(as_drawn(diameter, shape, np.array([units]))[0])


def _pressure_drops(brief: Brief, row: Array) -> tuple[float, float]:
    """What the whole may lose, and what the other stages lose. Unless told, the first is what
    the case loses now; or, for a new stage, what it would with the design `row`."""
    method = brief.pressure_drop
    drops = pressure_drops(loaded_cyclones(case_for(brief, outline_of(row)), method), method)
    allowed = float(sum(drops))
    if brief.index < len(brief.plant.stages):
        with suppress(NotApplicable):
            allowed = float(total_pa(case_of(brief.document), method))
    return brief.limits.get("max_pa", allowed), float(sum(drops) - drops[brief.index])


def _front(brief: Brief, rows: Array) -> list[Design]:
    """The designs that no other beats on both counts, by rising pressure drop."""
    limits = {key: value for key, value in brief.limits.items() if key != "max_pa"}
    designs = passing_designs(replace(brief, limits=limits), rows)
    front: list[Design] = []
    for design in sorted(designs, key=lambda design: design["pa"]):
        if not front or collection_score(brief, design) > collection_score(brief, front[-1]):
            front.append(design)
    return front


def _families(brief: Brief, units: int) -> list[Design]:
    """The best of each family that keeps within the limits, the best first."""
    best = (best_within_limits(spans_of(brief, [name], [units])) for name in FAMILIES)
    kept = map(with_family, passing_designs(brief, (row for row in best if row is not None)))
    return sorted(kept, key=partial(collection_score, brief), reverse=True)


def _family_curves(brief: Brief, units: int) -> dict[str, Curve]:
    """Each family across the allowed velocities, whatever the other limits."""
    curves = {}
    for name in FAMILIES:
        spans = at_allowed_velocities(spans_of(brief, [name], [units]))
        designs = spans.designs(spans.samples(25))[::-1]
        found = target_margins(brief, designs)
        loss = np.where(found > UNRATED, np.exp(-np.maximum(found, -50)), np.nan)
        figure = from_si(1 - loss if brief.goal.rises else loss, brief.goal.unit)
        curves[name] = {
            "pa": pressure_drops_of(brief, designs).tolist(),
            brief.goal.key: figure.tolist(),
        }
    return curves


def _with_obstacle(numbers: OptimumAnswer, brief: Brief, row: Array) -> OptimumAnswer:
    """The limits and ranges that the nearest design breaks, and the limits that push it there."""
    nearest = nearest_design(brief, row)
    margins = limit_margins(brief, row[None])
    ranges = proportions.range_margins(brief, row[None])
    return {
        **numbers,
        "binding": [k for k in margins if margins[k][0] < (0.01 if k in EASED_BY_SIZE else 0)],
        "binding_ranges": [quantity for (quantity, _), found in ranges.items() if found[0] < 0],
        "nearest": nearest,
    }


def answer(request: Request[OptimumQuestion]) -> OptimumAnswer:
    question, brief = request.question, brief_of(request)
    # The stage's own units; a new stage starts with those of the one before.
    so_far = brief.plant.stages[: brief.index + 1]
    units = int(question["units"] or (so_far[-1].units if so_far else 1))
    reference = _reference(brief, units)
    require_methods(brief, reference)
    allowed, others = _pressure_drops(brief, reference)
    brief = replace(brief, limits=brief.limits | {"max_pa": allowed})
    families = _families(brief, units)
    standard = np.array([row_of(design) for design in families] or [reference])
    brief = replace(brief, waived=proportions.ranges_of_size_left(brief, standard))
    levels = allowed + max(allowed - others, 0) * (_LEVELS - 1)
    rows, scores = proportions.best_shapes(
        brief, units, levels, others, question["seed"], request.progress
    )
    front = _front(brief, rows[scores > UNRATED])
    within = [design for design in front if not missed_demands(brief, design)]
    numbers = cast(OptimumAnswer, design_context(brief, request))
    numbers["winner"], numbers["front"] = None, []
    numbers["max_pa"], numbers["bounds"] = allowed, proportions.BOUNDS
    if not within:
        return _with_obstacle(numbers, brief, rows[_WINNER])
    request.progress(0.9)
    opinions = figures_by_method(brief, [within[-1], *families[:1]])
    if brief.waived:
        numbers["warnings"].append(notice("size_outside_range", quantities=brief.waived))
    if families and collection_score(brief, families[0]) >= collection_score(brief, within[-1]):
        numbers["warnings"].append(notice("family_no_worse"))
    elif families:
        numbers["warnings"].append(agreement(brief, opinions))
    return {
        **numbers,
        "winner": within[-1],
        "front": front,
        "families": families,
        "family_curves": _family_curves(brief, units),
        "opinions": opinions,
    }


def choices_in(numbers: OptimumAnswer) -> list[Design]:
    """The winner, the rest of the front, then the families."""
    if not (winner := numbers["winner"]):
        return []
    rest = [design for design in numbers["front"] if design["geometry"] != winner["geometry"]]
    return [winner, *rest, *numbers["families"]]


def adopt(result: Result[OptimumAnswer], index: int) -> Document:
    numbers = result["results"]
    return with_design(result["case"], numbers["stage"], choices_in(numbers)[index])


STUDY = Study(
    "optimum", QUESTION, answer, adopt=adopt, adopts="design", ignores=STAGE_CODES, uses_line=True
)
