"""A method as a case's calibration leaves it, and the warnings that say so."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.case import upgrades
from ciclone_tui.case.calibration import OWN, Calibration, Quantity, extent_of
from ciclone_tui.case.wear import outlet_velocity
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.efficiency import recommended as grade
from ciclone_tui.models.measured import Measured, gauge_factor_at, nearest, tuning_at
from ciclone_tui.models.method import EfficiencyMethod, Method, PressureDropMethod
from ciclone_tui.models.registry import RECOMMENDED
from ciclone_tui.models.remembering import remembered
from ciclone_tui.models.scores import FITTED
from ciclone_tui.models.separation import Tuning
from ciclone_tui.models.working import noted, part

# Our judgement, as a distance between conditions: up to twice or half the measured flow.
_NEAR = 0.7
# One of these warnings goes with every figure that a fitted factor shaped.
FACTOR_CODES = ("calibrated", "factor_carried", "borrowed_factor")


def _factor_in_force(calibration: Calibration, method: Method) -> str | None:
    """How the keys of the factor that applies to `method` begin. A factor holds only for the method
    that it was fitted to, and one fitted to this cyclone wins over a refit of the databank."""
    if isinstance(method, PressureDropMethod):
        names = ["pressure_drop"] * (calibration["pressure_drop_method"] == method.id)
    else:
        names = ["cut_size"] * (calibration["efficiency_method"] == method.id)
        names += ["refit_cut"] * (method.id == RECOMMENDED)
    return next((name for name in names if calibration.get(f"{name}_factor")), None)


def _attrition(calibration: Calibration, method: Method) -> float:
    fitted = isinstance(method, EfficiencyMethod) and calibration["efficiency_method"] == method.id
    return float(calibration["attrition_s2_m3"] or 0) if fitted else 0.0


@lru_cache(maxsize=16)
def _as_calibrated(cyclone: Cyclone, scale: float) -> Cyclone:
    """The cyclone at the size that was calibrated, with the same velocity, gas and dust."""
    geometry = cyclone.geometry.smaller(scale)
    part("scale")
    noted("Fe", scale)
    geometry.note("Fe")
    then = replace(cyclone, geometry=geometry, inlet=cyclone.entry.scaled(1 / scale))
    noted("Q = v·a·b", then.flow, "m³/s")
    noted("ve = 4·Q/(π·De²)", outlet_velocity(then), "m/s")
    return then


def _measured(calibration: Calibration, method: Method) -> Measured | None:
    """The measurements that shape this method, if any do."""
    measured = calibration.get(_quantity(method))
    return measured if measured and measured.fitted and method.id == RECOMMENDED else None


def _quantity(method: Method) -> Quantity:
    return "gauge" if isinstance(method, PressureDropMethod) else "dust"


def near_measured(calibration: Calibration, method: Method, plant: Arrangement) -> tuple[int, Any]:
    """How many stages were measured, and whether at conditions near these."""
    if not (measured := _measured(calibration, method)) or measured.scale:
        return 0, False
    return measured.stages, nearest(measured.fitted, plant)[0] <= _NEAR


@remembered(lambda calibration, plain, plant: (id(calibration), plain, plant))
def tuned_efficiency(
    calibration: Calibration, plain: EfficiencyMethod, plant: Arrangement
) -> tuple[EfficiencyMethod, Tuning]:
    method, name, tuning = plain, _factor_in_force(calibration, plain), Tuning()
    if not (name or _attrition(calibration, plain)):
        return plain, tuning
    old = upgrades.is_of_1_0(calibration, method, name)
    stages, scale = extent_of(calibration, "dust")
    if name == "cut_size":
        tuning = Tuning(calibration["cut_size_factor"] or 1.0, calibration["slope_factor"] or 1.0)
    elif name:
        shipped = upgrades.CUT_FACTOR_OF_1_0 if old else grade.SHIPPED.cut_factor
        tuning = Tuning((calibration["refit_cut_factor"] or shipped) / shipped)
    tuning = tuning._replace(attrition=_attrition(calibration, method))
    if measured := _measured(calibration, method):
        tuning = tuning_at(measured, plant)._replace(measured=not scale)
    if old:
        method = replace(upgrades.EFFICIENCY_OF_1_0, band=method.band)
    if scale and name == "cut_size":
        # The same shape keeps its Stokes number at each efficiency, so sizes go as √D.
        curve = method.curve

        def scaled(cyclone: Cyclone, diameter: Real) -> Real:
            then = _as_calibrated(cyclone, scale)
            size = noted("d = d/√(Fe)", diameter / scale**0.5, "m")
            part("method")
            return curve(then, size)

        method = replace(method, curve=scaled, cut=None, overall=None)
    own = calibration["cut_size_basis"] == OWN and name == "cut_size"
    if method.band and (own or _attrition(calibration, plain)) and not scale:
        sloped = measured.slope_factor != 1 if measured else calibration["slope_factor"]
        method = replace(
            method, band=method.band.calibrated(upgrades.BAND_SHARES_OF_1_1[bool(sloped)])
        )
    return method, tuning._replace(stages=stages, behind=plain)


def tuned_pressure_drop(
    calibration: Calibration, plain: PressureDropMethod, plant: Arrangement
) -> PressureDropMethod:
    if not (name := _factor_in_force(calibration, plain)):
        return plain
    method = (
        upgrades.PRESSURE_DROP_OF_1_0 if upgrades.is_of_1_0(calibration, plain, name) else plain
    )
    stages, scale = extent_of(calibration, "gauge")
    factor: Real = noted("Fp", calibration["pressure_drop_factor"] or 1.0)
    ends = FITTED["pressure_drop"]["calibrated_band"]
    if measured := _measured(calibration, plain):
        factor, ends = gauge_factor_at(measured, plant)
    own = calibration["pressure_drop_basis"] == OWN and not scale

    def is_behind(cyclone: Cyclone) -> bool:
        return bool(stages and cyclone.stage >= stages)

    def loss(cyclone: Cyclone) -> Real:
        if is_behind(cyclone):
            return plain.loss(cyclone)
        # The same shape keeps its loss in velocity heads.
        then = _as_calibrated(cyclone, scale) if scale else cyclone
        part("method")
        heads = method.loss(then)
        part("calibration")
        return noted("ΔH = Fp·ΔH", factor * heads)

    def band(cyclone: Cyclone) -> Sequence[Real]:
        usual = (plain if is_behind(cyclone) else method).band
        assert usual
        return ends if own and not is_behind(cyclone) else usual(cyclone)

    return replace(method, loss=loss, band=method.band and band)


def finer_dust_rule(calibration: Calibration) -> Rule:
    """For equipment that was not measured: whether what was fell short of the method's band."""
    measured = calibration.get("dust")
    factor = min((item.factor for item in measured.fitted), default=1) if measured else 1
    coarsest = FITTED["efficiency"]["bands"]["cut"][1]
    return rule("dust_maybe_finer", factor > coarsest, factor=factor)


def tuning_rules(calibration: Calibration, method: Method, plant: Arrangement) -> Iterator[Rule]:
    name, worn = _factor_in_force(calibration, method), bool(_attrition(calibration, method))
    stages, scale = extent_of(calibration, _quantity(method))
    if name:
        stored = by_key(calibration)
        factor, runs = float(stored[f"{name}_factor"]), stored.get(f"{name}_runs")
        words: Values = {"parameter": f"{name}_factor", "factor": factor}
        if measured := _measured(calibration, method):
            words["factor"] = (tuning_at if name == "cut_size" else gauge_factor_at)(
                measured, plant
            )[0]
        if name == "refit_cut":
            yield rule("refitted", factor=factor, shipped=grade.SHIPPED.cut_factor)
        elif runs and stored[f"{name}_basis"] != OWN:
            yield rule("borrowed_factor", **words, runs=runs)
        elif scale:
            yield rule("factor_carried", **words)
        else:
            yield rule("calibrated", **words)
        yield rule("calibrated_by_1_0", upgrades.is_of_1_0(calibration, method, name))
    if (name or worn) and stages and stages < len(plant.stages):
        yield rule("stage_unmeasured", first=stages + 1)
        yield rule("worn_fines_pass", worn)
        if isinstance(method, EfficiencyMethod):
            yield finer_dust_rule(calibration)
    if measured := _measured(calibration, method):
        yield rule("efficiency_on_a_guess", all(item.on_a_guess for item in measured.fitted))
    yield rule("attrition_included", worn)
