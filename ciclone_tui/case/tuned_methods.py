"""A method as a case's calibration leaves it, and the warnings that say so."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.models.cyclone import Cyclone, Geometry, Real
from ciclone_tui.models.efficiency import recommended as grade
from ciclone_tui.models.method import EfficiencyMethod, Method, PressureDropMethod
from ciclone_tui.models.pressure_drop import recommended as drop
from ciclone_tui.models.registry import RECOMMENDED
from ciclone_tui.models.scores import FITTED
from ciclone_tui.models.separation import Tuning

OWN = "this-cyclone"
# One of these warnings goes with every figure that a fitted factor shaped.
FACTOR_CODES = ("calibrated", "factor_carried", "borrowed_factor")


def _factor_in_force(calibration: Values, method: Method) -> str | None:
    """How the keys of the factor that applies to `method` begin. A factor holds only for the method
    that it was fitted to, and one fitted to this cyclone wins over a refit of the databank."""
    if isinstance(method, PressureDropMethod):
        names = ["pressure_drop"] * (calibration["pressure_drop_method"] == method.id)
    else:
        names = ["cut_size"] * (calibration["efficiency_method"] == method.id)
        names += ["refit_cut"] * (method.id == RECOMMENDED)
    return next((name for name in names if calibration[f"{name}_factor"]), None)


def _is_from_1_0(calibration: Values, method: Method) -> bool:
    """Later releases store what each factor was fitted on. Only our own estimate has changed."""
    name = _factor_in_force(calibration, method)
    return bool(method.id == RECOMMENDED and name and not calibration[f"{name}_basis"])


def _attrition(calibration: Values, method: Method) -> float:
    fitted = isinstance(method, EfficiencyMethod) and calibration["efficiency_method"] == method.id
    return float(calibration["attrition_s2_m3"] or 0) if fitted else 0.0


@lru_cache(maxsize=16)
def _as_calibrated(cyclone: Cyclone, scale: float) -> Cyclone:
    """The cyclone at the size that was calibrated, with the same velocity, gas and dust."""
    geometry = Geometry(*(length / scale for length in vars(cyclone.geometry).values()))
    return replace(cyclone, geometry=geometry, inlet=cyclone.entry.scaled(1 / scale))


def tuned_efficiency(
    calibration: Values, method: EfficiencyMethod
) -> tuple[EfficiencyMethod, Tuning]:
    name, tuning = _factor_in_force(calibration, method), Tuning()
    old, scale = _is_from_1_0(calibration, method), calibration["scale"]
    if name == "cut_size":
        tuning = Tuning(calibration["cut_size_factor"], calibration["slope_factor"] or 1.0)
    elif name:
        shipped = grade.CUT_FACTOR_OF_1_0 if old else grade.SHIPPED.cut_factor
        tuning = Tuning(calibration["refit_cut_factor"] / shipped)
    tuning = tuning._replace(attrition=_attrition(calibration, method))
    if old:
        method = replace(grade.AS_IN_1_0, band=method.band)
    if scale and name == "cut_size":
        # The same shape keeps its Stokes number at each efficiency, so sizes go as √D.
        curve = method.curve

        def scaled(cyclone: Cyclone, diameter: Real) -> Real:
            return curve(_as_calibrated(cyclone, scale), diameter / scale**0.5)

        method = replace(method, curve=scaled, overall=None)
    measured = tuning.attrition or (name == "cut_size" and calibration["cut_size_basis"] == OWN)
    if method.band and measured and not scale:
        errors = FITTED["efficiency"]["calibrated"]
        after = errors["cut_and_slope" if calibration["slope_factor"] else "cut"]
        method = replace(method, band=method.band.calibrated(after / errors["uncalibrated"]))
    return method, tuning


def tuned_pressure_drop(calibration: Values, method: PressureDropMethod) -> PressureDropMethod:
    if not _factor_in_force(calibration, method):
        return method
    method = drop.AS_IN_1_0 if _is_from_1_0(calibration, method) else method
    factor, scale, loss = calibration["pressure_drop_factor"], calibration["scale"], method.loss
    if method.band and calibration["pressure_drop_basis"] == OWN and not scale:
        method = replace(method, band=lambda _: FITTED["pressure_drop"]["calibrated_band"])
    # The same shape keeps its loss in velocity heads.
    return replace(method, loss=lambda c: factor * loss(_as_calibrated(c, scale) if scale else c))


def tuning_rules(calibration: Values, method: Method) -> Iterator[Rule]:
    if name := _factor_in_force(calibration, method):
        factor, runs = float(calibration[f"{name}_factor"]), calibration.get(f"{name}_runs")
        words = {"parameter": f"{name}_factor", "factor": factor}
        if name == "refit_cut":
            yield rule("refitted", factor=factor, shipped=grade.SHIPPED.cut_factor)
        elif runs and calibration[f"{name}_basis"] != OWN:
            yield rule("borrowed_factor", **words, runs=runs)
        elif calibration["scale"]:
            yield rule("factor_carried", **words)
        else:
            yield rule("calibrated", **words)
        yield rule("calibrated_by_1_0", _is_from_1_0(calibration, method))
    yield rule("attrition_included", bool(_attrition(calibration, method)))
