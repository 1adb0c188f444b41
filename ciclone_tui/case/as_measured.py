"""What a rating takes straight from the measurements, and which one it still lacks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si
from ciclone_tui.case.calibration import OWN
from ciclone_tui.case.cyclone import Case
from ciclone_tui.case.figures import (
    AT_STACK,
    CATCH,
    DAILY,
    EMISSION,
    OUTLET_DUST,
    OVERALL,
    PM2_5,
    PM10,
    YEARLY,
    Figure,
)
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.evidence import ALIKE, ANOTHER_DAY, T_80
from ciclone_tui.models.measured import as_read, nearest
from ciclone_tui.models.separation import Separation

Figures = dict[str, Real | None]


def from_readings(
    case: Case, separation: Separation, figures: Figures, band: dict[str, list[Real | None]]
) -> list[Rule]:
    """Puts in `figures` and `band` the readings that no model could be fitted to, for want of a
    feed or a loading or of a curve that gives them. They still hold at their own conditions."""
    measured = case.calibration.get("dust")
    if not measured or not (read := as_read(measured, case.plant)):
        return []
    (outlets, escapes), last = read, separation.steps[-1]
    ends = [Separation([last._replace(leaving=replace(last.leaving, loading=x))]) for x in outlets]

    def put(figure: Figure, values: Sequence[Real | None], here: Any) -> None:
        middle, high, low = (from_si(np.asarray(value), figure.unit) for value in values)
        pairs = zip((middle, low, high), (figures[figure.key], *band[figure.key]), strict=True)
        merged = [np.where(here, new, np.nan if old is None else old) for new, old in pairs]
        figures[figure.key], band[figure.key] = merged[0], [*merged[1:]]

    for figure in (OUTLET_DUST, EMISSION, DAILY, YEARLY, AT_STACK):
        put(figure, [figure.value(case, end) for end in ends], np.isfinite(outlets[0]))
    fed = np.where(case.plant.dust.loading > 0, case.plant.dust.loading, np.nan)
    caught = [(fed - outlets[end]) * case.plant.flow for end in (0, 2, 1)]
    put(CATCH, caught, np.isfinite(outlets[0]))
    for figure in (PM10, PM2_5):
        put(figure, [np.nan] * 3, np.isfinite(outlets[0]))
    put(OVERALL, [1 - escapes[end] for end in (0, 2, 1)], np.isfinite(escapes[0]))
    numbers = [n for item in measured.evidence if np.isnan(item.factor) for n in item.numbers]
    complete = case.plant.dust.feed is not None and np.all(case.plant.dust.loading)
    return [rule("reading_out_of_reach" if complete else "reading_stands_alone", numbers=numbers)]


def what_would_decide(case: Case, at_stack: Real | None) -> Figures:
    """Which test would settle the verdict on the limit, as the name of a message `decider.<name>`.
    Empty for a case that has yet to be measured."""
    calibration, limit = case.calibration, case.stack.limit_mg_nm3
    if not (measured := calibration.get("dust")):
        fitted = calibration["cut_size_basis"] == OWN or calibration["attrition_s2_m3"]
        return {"limit_decider": np.array("enter_again")} if fitted else {}
    if measured.scale or measured.stages < len(case.plant.stages):
        return {"limit_decider": np.array("as_built")}
    # However many are made, the scatter from day to day remains.
    gap = np.nan if at_stack is None or limit is None else np.abs(np.log(at_stack / limit))
    here = np.select([np.isnan(gap), gap > T_80 * ANOTHER_DAY], ["first", "repeat"], "too_close")
    away = nearest(measured.evidence, case.plant)[0]
    return {"limit_decider": np.where(away <= ALIKE, here, "these_conditions")}
