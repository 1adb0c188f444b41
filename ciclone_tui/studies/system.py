"""Dutos e Ventilador: what the fan must deliver, and the flow at which a given fan will run."""

from collections.abc import Iterator
from typing import Literal, NotRequired, TypedDict, cast

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import Section
from ciclone_tui.base.notices import Notice, Rule, notice, notices_of, rule
from ciclone_tui.base.units import from_si
from ciclone_tui.case.changes import with_flow
from ciclone_tui.case.cyclone import Case, case_of, case_warnings
from ciclone_tui.case.diplegs import diplegs_in
from ciclone_tui.case.figures import PASCALS
from ciclone_tui.case.installation import ducts_of, fan_kw, fan_of, line_losses
from ciclone_tui.case.method_fields import PRESSURE_DROP_METHOD
from ciclone_tui.case.performance import Rated, pressure_drop_figures, rate_efficiency
from ciclone_tui.case.ratings import EfficiencyRating, or_error
from ciclone_tui.case.wear import practice_of
from ciclone_tui.models.columns import by_halves
from ciclone_tui.models.cyclone import Array, Real
from ciclone_tui.models.installation import Fan, crossings
from ciclone_tui.models.registry import PRESSURE_DROP
from ciclone_tui.studies.check import EXTRAPOLATION, TOLERANCE, healthy_pa, stretch_rules
from ciclone_tui.studies.study import Answer, Request, Study

# Our judgement: beyond these the dust's friction, and the gas's expansion, begin to count.
_MOST_LOADING_RATIO, _MOST_OF_ABSOLUTE = 0.1, 0.1
# The warnings that are about the line and the fan, and not about the cyclones.
LINE_CODES = (
    *("fan_several", "fan_unstable", "fan_below_curve", "fan_beyond_curve"),
    *("no_ducts", "duct_slow", "duct_dust_left_out", "line_compresses"),
)


class SystemQuestion(TypedDict):
    pressure_drop: str | None


QUESTION = Section[SystemQuestion](
    "question", (PRESSURE_DROP_METHOD._replace(default=None, worded_as="system_method"),)
)


class DuctFlow(TypedDict):
    velocity_m_s: float
    pa: float


class LinePoint(EfficiencyRating, total=False):
    """The whole line at one flow, and the collection there."""

    flow_m3_h: float
    inlet_velocity_m_s: float
    static_pa: float
    cyclones_pa: float
    ducts: list[DuctFlow]
    other_pa: float
    # It has no band: its main doubt is the fan's efficiency.
    line_kw: float


class Curves(TypedDict):
    flow_m3_h: list[float]
    needed_pa: list[float]
    # The two ends of the band of `needed_pa`, if the method has one.
    band_pa: list[list[float]]
    fan_pa: NotRequired[list[float]]


Crossing = Literal["one", "several", "unstable", "below_curve", "beyond_curve"]


class SystemAnswer(Answer):
    efficiency_method: str
    pressure_drop_method: str
    # Whether the cyclones' loss is the stored healthy reading, carried to each flow.
    from_healthy: bool
    duty: LinePoint
    curves: Curves
    # The rest is there with a fan's curve. `operating` is None unless the crossing is `one`.
    crossing: NotRequired[Crossing]
    crossings_m3_h: NotRequired[list[float]]
    operating: NotRequired[LinePoint | None]
    # The speed at which the fan would give the case's flow; None if that is off its curve.
    speed_for_duty_pct: NotRequired[float | None]


def cyclones_loss(case: Case, method_id: str | None = None) -> Rated:
    """By the method named; or else as the quick check expects it, from any healthy reading."""
    method = PRESSURE_DROP[method_id or case.calibration["pressure_drop_method"]]
    rated = pressure_drop_figures(case, method)
    if method_id or (pa := healthy_pa(case, method)) is None:
        return rated
    rules = [*(item for item in rated.rules if item.code != EXTRAPOLATION), *stretch_rules(case)]
    band: list[Real | None] = [pa * (1 - TOLERANCE), pa * (1 + TOLERANCE)]
    return Rated({PASCALS.key: pa}, {PASCALS.key: band}, rules)


def _needed(document: Document, flows: Array, method_id: str | None) -> Array:
    """The static pressure at each flow, and below it the two ends of its band. NaN where the
    method has no answer, or no band."""

    def rate(some: Array) -> Array:
        moved = with_flow(document, from_si(some[:, None], "m³/h"))
        loss = cyclones_loss(case_of(moved), method_id)
        rows = (loss.figures[PASCALS.key], *loss.band.get(PASCALS.key, (np.nan, np.nan)))
        return np.hstack(np.broadcast_arrays(*cast(list[Array], rows)))

    parts = [
        found if isinstance(found, np.ndarray) else np.full((len(some), 3), np.nan)
        for some, found in by_halves(rate, flows)
    ]
    return np.asarray(
        np.vstack(parts).T + sum(line_losses(document, case_of(document).plant, flows))
    )


def _crossing(flows: Array, excess: Array) -> tuple[Crossing, list[float]]:
    """`excess` is what the fan gives beyond what the line needs."""
    found, ahead = crossings(flows, excess), (excess[np.isfinite(excess)][:1] > 0).any()
    if len(found) == 1:
        return "one" if ahead else "unstable", found
    return "several" if found else "beyond_curve" if ahead else "below_curve", found


def _line_rules(document: Document, case: Case, point: LinePoint) -> Iterator[Rule]:
    plant, least = case.plant, practice_of(document, 0).slowest_inlet
    ratio, share = plant.unit().loading_ratio, point["static_pa"] / plant.gas.pressure
    if point["ducts"]:
        yield rule("duct_dust_left_out", ratio > _MOST_LOADING_RATIO, ratio=ratio)
    yield rule("line_compresses", share > _MOST_OF_ABSOLUTE, share=from_si(share, "%"))
    dusty = np.isfinite(plant.dust.density) and plant.dust.phase == "solid"
    for number, duct in enumerate(point["ducts"], start=1):
        slow = duct["velocity_m_s"] < least and not document["ducts"][number - 1].get("clean_gas")
        words = {"duct": number, "velocity_m_s": duct["velocity_m_s"], "low": least}
        yield rule("duct_slow", dusty and slow, **words)


def _point(document: Document, moved: Document, method_id: str | None) -> LinePoint:
    """`moved` is the case at the flow in question."""
    case = case_of(moved)
    plant, method = case.plant, case.efficiency_method
    *ducts, other = map(float, line_losses(document, case_of(document).plant, plant.flow))
    loss, line = cast(dict[str, float], cyclones_loss(case, method_id).row()), sum(ducts) + other
    point = cast(LinePoint, or_error(lambda: rate_efficiency(case, method)))
    point["flow_m3_h"] = from_si(float(plant.flow), "m³/h")
    point["inlet_velocity_m_s"] = float(plant.unit().velocity)
    point["cyclones_pa"], point["static_pa"] = loss["pa"], loss["pa"] + line
    point["other_pa"], point["line_kw"] = other, fan_kw(document, plant, point["static_pa"])
    point["ducts"] = [
        {"velocity_m_s": float(duct.velocity(plant.flow)), "pa": pa}
        for duct, pa in zip(ducts_of(document), ducts, strict=True)
    ]
    band = point.setdefault("band", {})
    if ends := cast(list[float], PASCALS.band_of(loss)):
        band["static_pa"] = [end + line for end in ends]
    point["warnings"] = [
        *notices_of(_line_rules(document, case, point)),
        *case_warnings(moved, plant),
        *notices_of(diplegs_in(moved, case).rules()),
        *point.get("warnings", []),
        *cast(list[Notice], loss["warnings"]),
    ]
    return point


def _operating(
    document: Document, fan: Fan, flow: float, needed: Array, method_id: str | None
) -> LinePoint:
    """The point at `flow`. Its bands are where the fan meets each end of the line's band."""
    point = _point(document, with_flow(document, from_si(flow, "m³/h")), method_id)
    if "static_pa" in (band := point["band"]):
        flows = fan.samples()
        slow, fast = (crossings(flows, fan.pressure(flows) - end) for end in needed[:0:-1])
        ends = np.array([min(slow, default=np.nan), max(fast, default=np.nan)])
        band["flow_m3_h"] = from_si(ends, "m³/h").tolist()
        band["static_pa"] = np.sort(fan.pressure(ends)).tolist()
    return point


def _speed_ratio(fan: Fan, flow: float, pa: float) -> float | None:
    """Each point of the curve gives `flow` at one speed; at which does it give `pa` as well?"""
    ratios = flow / fan.samples()
    return min(crossings(ratios, ratios**2 * fan.pressure(fan.samples()) - pa), default=None)


def answer(request: Request[SystemQuestion]) -> SystemAnswer:
    document, method_id = request.document, request.question["pressure_drop"]
    case = case_of(document)
    fan, duty = fan_of(document, case.plant.gas), _point(document, document, method_id)
    flows = fan.samples() if fan else np.linspace(0.05, 1.5, 30) * case.plant.flow
    needed = _needed(document, flows, method_id)
    method = PRESSURE_DROP[method_id or case.calibration["pressure_drop_method"]]
    numbers: SystemAnswer = {
        "efficiency_method": case.calibration["efficiency_method"],
        "pressure_drop_method": method.id,
        "from_healthy": not method_id and healthy_pa(case, method) is not None,
        "duty": duty,
        "curves": {
            "flow_m3_h": from_si(flows, "m³/h").tolist(),
            "needed_pa": needed[0].tolist(),
            "band_pa": needed[1:].tolist() if "static_pa" in duty["band"] else [],
        },
        "warnings": [notice("no_ducts")] * (not duty["ducts"]),
    }
    if fan:
        crossing, found = _crossing(flows, fan.pressure(flows) - needed[0])
        numbers["curves"]["fan_pa"] = fan.pressure(flows).tolist()
        numbers["crossing"], numbers["operating"] = crossing, None
        numbers["crossings_m3_h"] = [from_si(flow, "m³/h") for flow in found]
        ratio = _speed_ratio(fan, float(case.plant.flow), duty["static_pa"])
        numbers["speed_for_duty_pct"] = ratio and ratio * document["fan"].get("speed_pct", 100)
        if crossing == "one":
            numbers["operating"] = _operating(document, fan, found[0], needed, method_id)
        else:
            first, last = from_si(fan.flows[[0, -1]], "m³/h").tolist()
            words = {"first": first, "last": last, "flows": numbers["crossings_m3_h"]}
            numbers["warnings"].append(notice(f"fan_{crossing}", **words))
    numbers["warnings"] += [*(numbers.get("operating") or duty)["warnings"], notice("hopper_leaks")]
    return numbers


STUDY = Study("system", QUESTION, answer, moves_case=True, uses_line=True)
