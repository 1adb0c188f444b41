"""Finds the parameters of one method that best match some measurements, and how well the
measurements pin them down."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple, cast

import numpy as np

from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.base.fields import Values
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.calibration import BORROWED, OWN, Calibration
from ciclone_tui.case.cyclone import OPTION_NAMES, Case
from ciclone_tui.case.performance import separation_of
from ciclone_tui.models.cyclone import Array
from ciclone_tui.models.evidence import DUST_ERROR, GAUGE_ERROR
from ciclone_tui.models.loading import worn_fines
from ciclone_tui.models.measured import MOST_SEPARATION
from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod
from ciclone_tui.studies.databank.profiles import FACTOR_LIMITS
from ciclone_tui.studies.databank.trials import Points, weights
from ciclone_tui.studies.study import Progress, Run

# No measurement is taken to be better than this, however well it can be matched.
_LEAST_POINTS = 0.01
_LEAST_SHARE_OF_LOSS = 0.2
_LEAST_RELATIVE = 0.02
# A parameter is not identifiable if its standard error passes a factor of two.
_MOST_UNCERTAINTY = np.log(2)
_MOST_EVALUATIONS = 400


class Parameter(NamedTuple):
    """Where a parameter is sought. `method` is None for a factor, which suits any method."""

    method: str | None
    low: float
    high: float
    # What the method feels is 1 − α, so that is what is searched on a logarithmic scale.
    complement: bool = False

    def value(self, coordinate: float) -> float:
        value = -np.expm1(coordinate) if self.complement else np.exp(coordinate)
        return float(np.clip(value, self.low, self.high)) + 0.0

    def coordinate(self, value: float) -> float:
        return float(np.log1p(-value) if self.complement else np.log(value))

    @property
    def span(self) -> list[float]:
        return sorted(map(self.coordinate, (self.low, self.high)))


CUT, SLOPE, ATTRITION = "cut_size_factor", "slope_factor", "attrition_s2_m3"
DROP, REFIT = "pressure_drop_factor", "refit_cut_factor"
# Each factor, and the key of `[calibration]` that names the method it was fitted to.
METHOD_KEYS = {CUT: "efficiency_method", DROP: "pressure_drop_method"}

PARAMETERS = {
    "cut_size_factor": Parameter(None, 0.1, 10),
    "slope_factor": Parameter(None, 0.2, 5),
    "pressure_drop_factor": Parameter(None, 0.1, 10),
    "barth_factor": Parameter("barth", 0.01, 100),
    "li_wang_reentrainment": Parameter("li-wang", 0, 0.9999, complement=True),
    "mothes_friction": Parameter("mothes-loeffler", 1e-4, 0.2),
    "mothes_diffusivity_m2_s": Parameter("mothes-loeffler", 1e-5, 10),
    "lapple_turns": Parameter("lapple", 0.1, 100),
    "refit_cut_factor": Parameter("recommended", FACTOR_LIMITS[0], FACTOR_LIMITS[1]),
}


@dataclass(frozen=True, eq=False)
class Target(Points):
    """Points to be matched, and the case that they were measured on."""

    case: Case
    run: Run | None = None  # None for the user's own, on the case in hand

    @property
    def name(self) -> str | None:
        return self.run.name if self.run else None

    @property
    def least_noise(self) -> Array:
        """In the units of the residuals. Near 100 % an overall figure comes from the dust that
        escapes, and so is known to far better than a point."""
        if self.kind == "overall":
            return np.clip(_LEAST_SHARE_OF_LOSS * (1 - self.measured), 1e-5, _LEAST_POINTS)
        least = _LEAST_RELATIVE if self.kind == "pressure" else _LEAST_POINTS
        return np.full(len(self.measured), least)


def held_for(factor: str, method: str, basis: str | None = BORROWED) -> Values:
    """What else `[calibration]` holds once `factor` has been fitted anew to `method`."""
    held: Values = {factor.replace("_factor", "_basis"): basis}
    if factor in METHOD_KEYS:
        held[METHOD_KEYS[factor]] = method
    # Both were fitted along with the cut size that is now replaced.
    return held | {SLOPE: None, ATTRITION: None} if factor == CUT else held


def tuned(case: Case, values: Values) -> Case:
    """The case with these keys of `[options]` and `[calibration]` changed."""
    calibration = {key: values[key] for key in values if key in case.calibration}
    options = {OPTION_NAMES.get(k, k): values[k] for k in values if k not in calibration}
    plant = replace(case.plant, options=replace(case.plant.options, **options))
    return case._replace(
        plant=plant, calibration=cast(Calibration, {**case.calibration, **calibration})
    )


def predict(target: Target, method: EfficiencyMethod | PressureDropMethod, values: Values) -> Array:
    return target.predicted(tuned(target.case, values), method)


@dataclass(frozen=True)
class Problem:
    method: EfficiencyMethod | PressureDropMethod
    keys: Sequence[str]
    targets: Sequence[Target]
    # What else is set while these keys vary.
    held: Values
    # Called for each prediction, so that a fit to thousands of runs can be cancelled.
    pulse: Callable[[], None] = lambda: None

    def predictions(self, values: Values) -> list[Array]:
        predictions = []
        for target in self.targets:
            self.pulse()
            predictions.append(predict(target, self.method, self.held | values))
        return predictions

    def score(self, predictions: Sequence[Array]) -> float:
        """As the ranking scores: by run or geometry, then by source, then over sources."""
        errors = [t.error(p) for t, p in zip(self.targets, predictions, strict=True)]
        return float(np.average(errors, weights=weights(self.targets)))

    def values_at(self, point: Sequence[float] | Array) -> dict[str, float]:
        return {key: PARAMETERS[key].value(x) for key, x in zip(self.keys, point, strict=True)}


def _objective(problem: Problem, tick: Callable[[], None]) -> Callable[[Array], float]:
    def objective(point: Array) -> float:
        tick()
        try:
            return problem.score(problem.predictions(problem.values_at(point)))
        except NotApplicable:
            return 1e300

    return objective


def best_values(problem: Problem, progress: Progress) -> dict[str, float]:
    """A coarse grid finds the valley, since curves far off are all equally wrong; a simplex
    then finds its floor, which for a mean of absolute errors is a corner."""
    from scipy.optimize import minimize

    spans = [PARAMETERS[key].span for key in problem.keys]
    steps = (33, 11, 5)[len(spans) - 1]
    grid = np.array(list(product(*(np.linspace(low, high, steps) for low, high in spans))))
    calls = iter(np.arange(1e4) / (len(grid) + _MOST_EVALUATIONS))
    objective = _objective(problem, lambda: progress(min(float(next(calls)), 1)))
    start = min(grid, key=objective)
    low, high = np.array(spans).T
    # Towards the middle and less than a grid step long, so that no corner lands on a bound.
    reach = np.where(start < (low + high) / 2, 0.4, -0.4) * (high - low) / (steps - 1)

    def folded(point: Array) -> Array:
        # Mirrored at the bounds: a clipped simplex collapses against them.
        inside: Array = high - np.abs(high - low - np.abs(point - low))
        return inside

    def anywhere(point: Array) -> float:
        return objective(folded(point))

    simplex = np.vstack([start, start + np.diag(reach)])
    options: Any = {"initial_simplex": simplex, "xatol": 1e-6, "maxfev": _MOST_EVALUATIONS}
    found = minimize(anywhere, start, method="Nelder-Mead", options=options)
    return {key: to_figures(x, 5) for key, x in problem.values_at(folded(found.x)).items()}


def on_bound(key: str, value: float) -> bool:
    parameter = PARAMETERS[key]
    return min(abs(parameter.coordinate(value) - end) for end in parameter.span) < 1e-3


def _linearised(problem: Problem, values: dict[str, float]) -> tuple[Array, Array]:
    """The residuals, and their slopes by each key's coordinate. A pressure's are relative."""
    targets = problem.targets
    scale = np.hstack([t.measured if t.kind == "pressure" else t.measured**0 for t in targets])
    here = np.hstack(problem.predictions(values))
    point = np.array([PARAMETERS[key].coordinate(values[key]) for key in problem.keys])
    inward = [
        np.sign(np.mean(PARAMETERS[key].span) - x) or 1
        for key, x in zip(problem.keys, point, strict=True)
    ]
    slopes = [
        (np.hstack(problem.predictions(problem.values_at(point + step))) - here) / scale / 1e-4
        for step in 1e-4 * np.diag(inward)
    ]
    return (here - np.hstack([t.measured for t in targets])) / scale, np.array(slopes).T


def standard_errors(problem: Problem, values: dict[str, float]) -> dict[str, float]:
    """Linearised, from the readings' scatter about the fit; or, with no reading to spare, from a
    measurement's usual error. The points of one source err together, so with several sources, or
    failing that several runs, the scatter between those counts if it is larger."""
    residuals, slopes = _linearised(problem, values)
    targets, spare = problem.targets, len(residuals) - len(problem.keys)
    if spare > 0:
        scatter = np.sqrt(residuals @ residuals / spare)
        noise = np.maximum(np.hstack([target.least_noise for target in targets]), scatter)
    else:
        escapes = [(target.kind == "pressure", 1 - target.measured) for target in targets]
        noise = np.hstack([np.where(gauge, GAUGE_ERROR, DUST_ERROR * e) for gauge, e in escapes])
    influence = np.linalg.pinv(slopes)
    variance = influence**2 @ noise**2
    sources = [target.source for target in targets]
    owners = np.repeat(
        sources if len(set(sources)) > 1 else np.arange(len(targets)),
        [len(target.measured) for target in targets],
    )
    pulls = np.array([influence @ (residuals * (owners == one)) for one in np.unique(owners)])
    if len(pulls) > 1:
        variance = np.maximum(variance, len(pulls) * pulls.var(axis=0, ddof=1))
    return {
        key: to_figures(float(np.exp(PARAMETERS[key].coordinate(values[key])) * error), 3)
        for key, error in zip(problem.keys, np.sqrt(variance), strict=True)
    }


def unidentifiable(problem: Problem, values: dict[str, float]) -> list[str]:
    """The keys that these measurements leave open."""
    residuals, slopes = _linearised(problem, values)
    least = np.hstack([target.least_noise for target in problem.targets])
    jacobian = slopes / np.maximum(least, np.sqrt(np.mean(residuals**2)))[:, None]
    uncertainties = []
    for index, column in enumerate(jacobian.T):
        # What only this parameter can do: the part of its effect that the others cannot mimic.
        others = np.delete(jacobian, index, axis=1)
        own = column - others @ np.linalg.lstsq(others, column)[0] if others.size else column
        uncertainties.append(1 / max(float(np.linalg.norm(own)), 1e-300))
    return [k for k, u in zip(problem.keys, uncertainties, strict=True) if u > _MOST_UNCERTAINTY]


def drops_cut_factor(calibration: Calibration, method: str) -> bool:
    """Whether a new loss does away with the stored factor: it is another method's, or it was
    fitted to an earlier loss and to no curve."""
    of_a_loss = calibration["attrition_s2_m3"] is not None and calibration["cut_size_basis"] == OWN
    of_a_curve = calibration["cut_size_runs"] or calibration["slope_factor"]
    return bool(calibration["efficiency_method"] != method or (of_a_loss and not of_a_curve))


def fitted_to_loss(
    target: Target, method: EfficiencyMethod, progress: Progress
) -> tuple[Problem, dict[str, float]]:
    """The attrition constant that gives a measured loss; and a cut-size factor, if separation
    alone would lose too much."""
    held: Values = {"efficiency_method": method.id, ATTRITION: None}
    if drops_cut_factor(target.case.calibration, method.id):
        held |= held_for(CUT, method.id) | {CUT: None}
    escape, values = 1 - target.measured[0], {}
    if 1 - predict(target, method, held)[0] > MOST_SEPARATION * escape:
        held |= held_for(CUT, method.id)
        explained = replace(target, measured=np.array([1 - MOST_SEPARATION * escape]))
        values = best_values(Problem(method, [CUT], [explained], held), progress)
    separation = separation_of(tuned(target.case, held | values), method)
    unexplained = max(escape - (1 - predict(target, method, held | values)[0]), 0)
    worn = sum(map(worn_fines, separation.cyclones)) / target.case.plant.dust.loading
    values[ATTRITION] = to_figures(float(unexplained / worn), 5)
    return Problem(method, list(values), [target], held), values
