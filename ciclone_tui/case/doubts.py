"""Warnings about a method's answer as a whole, which no single stage shows."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import Case
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.models.scores import FITTED
from ciclone_tui.models.separation import Separation

# These three are our judgement. A band whose ends are this many times apart tells nothing.
_USELESS_BAND = 1000
# No real cyclone loses less than this share of its dust.
_LEAST_ESCAPE = 1e-8
# Where less than this share reaches the vortex, the finest dust is credited too.
LEAST_CARRIED = 0.7


def is_too_wide(ends: Sequence[Separation]) -> Any:
    """Whether the band of the emission spans three decades."""
    poor, good = [end.overall for end in ends] or (None, None)
    return poor is not None and good is not None and 1 - poor > _USELESS_BAND * (1 - good)


def tail_rules(
    case: Case, method: EfficiencyMethod, separation: Separation, cut_um: Real | None
) -> Iterator[Rule]:
    """Whether most of the emission is coarser than any dust of the databank, for its cut size."""
    escaped, measured = separation.leaving.feed, case.calibration.get("dust")
    if method.band and escaped and cut_um is not None and case.plant.dust.phase == "solid":
        coarsest = FITTED["efficiency"]["coarsest_in_cut_sizes"] * cut_um
        share = escaped.average(escaped.diameters > to_si(coarsest, "µm"))
        share = share * separation.passed / np.maximum(separation.escape, 1e-300)
        known = measured is not None and measured.stages == len(case.plant.stages)
        words = {"share_pct": from_si(share, "%"), "diameter_um": coarsest}
        yield rule("emission_beyond_data", (share > 0.5) & (not known), **words)


def answer_rules(
    plant: Arrangement,
    method: EfficiencyMethod,
    separation: Separation,
    separate: Callable[[Arrangement], Separation],
) -> Iterator[Rule]:
    overall, escaped = separation.overall, separation.leaving.feed
    if overall is None or escaped is None:
        return
    yield rule("nothing_escapes", 1 - overall < _LEAST_ESCAPE)
    if plant.chamber and (alone := separate(replace(plant, chamber=None)).overall) is not None:
        worse = 1 - overall > 1.01 * (1 - alone) + _LEAST_ESCAPE
        yield rule("chamber_lowers_total", worse, without_pct=from_si(alone, "%"))
    if method.carried:
        carried = math.prod(map(method.carried, separation.cyclones))
        yield rule(
            "loading_credits_fines",
            (carried < LEAST_CARRIED) & (separation.worn == 0),
            share_pct=from_si(1 - carried, "%"),
        )
    if method.band and escaped.diameters.shape[-1] > 1:
        finest = escaped.diameters.min(axis=-1, keepdims=True)
        # Worn fines are part of the emission, and of no class.
        sorted_out = separation.steps[-1].leaving.loading
        of_classes = sorted_out / np.maximum(sorted_out + separation.worn, 1e-300)
        share = escaped.average(escaped.diameters == finest) * of_classes
        words = {"share_pct": from_si(share, "%"), "diameter_um": from_si(finest, "µm")}
        yield rule("finest_class_decides", (share > 0.5) & (plant.dust.loading > 0), **words)
