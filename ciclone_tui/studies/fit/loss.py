"""Calibrates to a measured loss of solids, through the fines that are worn off in the cyclones."""

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Values
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.calibration import OWN, Calibration
from ciclone_tui.case.cyclone import Case
from ciclone_tui.case.performance import separation_of
from ciclone_tui.models.loading import worn_fines
from ciclone_tui.models.measured import MOST_SEPARATION
from ciclone_tui.models.method import EfficiencyMethod
from ciclone_tui.studies.fit.search import (
    ATTRITION,
    CUT,
    Problem,
    Target,
    best_values,
    held_for,
    predict,
    tuned,
)
from ciclone_tui.studies.study import Progress


def loss_target(case: Case, loss_t_day: float) -> Target:
    """The loss as an overall efficiency."""
    if case.plant.dust.feed is None or not case.plant.dust.loading:
        raise InputError("loss_needs_feed", field="loss_t_day")
    entering = float(case.plant.dust.loading * case.plant.flow)
    if (loss := to_si(loss_t_day, "t/d")) >= entering:
        raise InputError("loss_over_feed", field="loss_t_day", most=from_si(entering, "t/d"))
    return Target(None, "", None, case, "overall", np.array([]), np.array([1 - loss / entering]))


def drops_cut_factor(calibration: Calibration, method: str) -> bool:
    """Whether a new loss does away with the stored factor: it is another method's, or it was
    fitted to an earlier loss and to no curve."""
    of_a_loss = calibration["attrition_s2_m3"] is not None and calibration["cut_size_basis"] == OWN
    of_a_curve = calibration["cut_size_runs"] or calibration["slope_factor"]
    return bool(calibration["efficiency_method"] != method or (of_a_loss and not of_a_curve))


def fitted_to_loss(
    target: Target, method: EfficiencyMethod, progress: Progress
) -> tuple[Problem, dict[str, float]]:
    """The attrition constant; and a cut-size factor, if separation alone would lose too much."""
    held: Values = {"efficiency_method": method.id, ATTRITION: None}
    if drops_cut_factor(target.case.calibration, method.id):
        held |= held_for(CUT, method.id) | {CUT: None}
    escape, values = 1 - target.measured[0], {}
    if 1 - predict(target, method, held)[0] > MOST_SEPARATION * escape:
        held |= held_for(CUT, method.id)
        explained = target._replace(measured=np.array([1 - MOST_SEPARATION * escape]))
        values = best_values(Problem(method, [CUT], [explained], held), progress)
    separation = separation_of(tuned(target.case, held | values), method)
    unexplained = max(escape - (1 - predict(target, method, held | values)[0]), 0)
    worn = sum(map(worn_fines, separation.cyclones)) / target.case.plant.dust.loading
    values[ATTRITION] = to_figures(float(unexplained / worn), 5)
    return Problem(method, list(values), [target], held), values
