"""A vendor's claim, carried to the case's duty and held against the limit and against our model.

It stays a claim: it has no band, narrows none, and is stored in no case and no databank.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple, NotRequired, TypedDict, cast

import numpy as np

from ciclone_tui.base.case_fields import OPERATION
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.families import FAMILIES
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notice, notices_of
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.calibration import OWN, calibration_of
from ciclone_tui.case.cyclone import STAGE_CODES, Case, duty_case_of
from ciclone_tui.case.figures import AT_STACK, CUT, PASCALS
from ciclone_tui.case.gas_and_dust import require_density
from ciclone_tui.case.performance import (
    CURVE_UM,
    band_of,
    collection_of,
    efficiency_figures,
    pressure_drop_figures,
    separation_of,
    total_pa,
)
from ciclone_tui.case.ratings import Collection
from ciclone_tui.case.tuned_methods import finer_dust_rule
from ciclone_tui.models import gas as gases
from ciclone_tui.models.arrangement import Stage, size_at
from ciclone_tui.models.cyclone import Array, Gas, Geometry, Real
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.models.separation import Separation, step_of
from ciclone_tui.models.similarity import Conditions, curve_through, loss_ratio, size_ratio
from ciclone_tui.studies.check import unused_healthy
from ciclone_tui.studies.study import Answer, Request, Study

# The numbers of cyclones in parallel that are tried, where the quote does not say.
_COUNTS = (1, 2, 4, 8, 16, 32, 64, 128, 256)
# Our judgement: beyond this ratio of flows the vendor should quote again.
_MOST_FLOW_RATIO = 1.5
# Our judgement: with a loss beyond this share of its pressure, the gas has no one density.
_MOST_OF_ABSOLUTE = 0.1


QUESTION = Section(
    "question",
    (
        Field("cut_um", "µm", 1e-2, 1e4, usual=(0.3, 200), worded_as="quoted_cut_um"),
        Field("curve", kind="text", worded_as="quoted_curve"),
        Field("at_pa", "Pa", 1e-3, 1e7, required=True, thousands=True, usual=(100, 20_000)),
        Field("at_flow_m3_h", "m³/h", 1e-6, required=True, thousands=True),
        OPERATION["temperature_c"]._replace(key="at_temperature_c"),
        OPERATION["particle_density_kg_m3"]._replace(key="at_density_kg_m3", required=True),
        OPERATION["pressure_kpa"]._replace(key="at_pressure_kpa"),
        Field("units", "", 1, 2000, kind="integer", worded_as="quoted_units"),
        Field("behind", kind="flag", worded_as="quoted_behind"),
        Field("vendor", kind="text"),
        Field("curve_um", "µm", 1e-3, 1e5, kind="numbers"),
        Field("curve_pct", "%", 0, 100, kind="numbers"),
    ),
    alternatives=(("cut_um", "curve", "curve_um"),),
    tables=(("curve_um", "curve_pct"),),
)


class QuoteQuestion(TypedDict):
    cut_um: float | None
    curve: str | None
    at_pa: float
    at_flow_m3_h: float
    at_temperature_c: float
    at_density_kg_m3: float
    at_pressure_kpa: float
    units: int | None
    behind: bool | None
    vendor: str | None
    curve_um: list[float] | None
    curve_pct: list[float] | None


Plausibility = Literal["plausible", "optimistic", "modest", "needs_battery", "unknown"]


class Yardstick(TypedDict):
    """What our own model gives, for the case's cyclone or for the best standard one."""

    verdict: Plausibility
    cut_diameter_um: float | None
    pa: float | None
    band: dict[str, list[float | None]]
    family: NotRequired[str]
    units: NotRequired[int]
    body_diameter_m: NotRequired[float]


class Stated(TypedDict):
    cut_diameter_um: float | None
    diameter_um: list[float]
    grade_pct: list[float]


class QuoteAnswer(Answer, Collection):
    """The cut size and the loss are the quoted equipment's. The rest is the whole plant's."""

    pa: float
    stated: Stated
    curve_diameter_um: list[float]
    curve_pct: list[float]
    size_ratio: float
    plausibility: Plausibility
    by_geometry: NotRequired[Yardstick]
    by_families: NotRequired[Yardstick]
    # Behind the case's equipment: its loss, and the figures at the two ends of its band.
    upstream_pa: NotRequired[float]
    by_upstream: NotRequired[list[Collection]]
    limit_mg_nm3: NotRequired[float]
    claim_meets_limit: NotRequired[bool]
    # The coarsest cut, with the curve's shape held, that would meet the limit.
    needed_cut_um: NotRequired[float | None]
    # The same, at the poor end of the band of the equipment before it.
    safe_cut_um: NotRequired[float | None]


class _Curve(NamedTuple):
    sizes: Array  # m
    grades: Array

    def grade(self, diameter: Real) -> Real:
        return curve_through(self.sizes, self.grades, diameter)

    def coarser(self, ratio: Real) -> Callable[[Real], Real]:
        return lambda diameter: self.grade(diameter / ratio)


def _checked_curve(sizes_um: Sequence[float], percents: Sequence[float], field: str) -> _Curve:
    sizes, grades = np.array(sorted(zip(sizes_um, percents, strict=True)), dtype=float).T
    if sizes[0] <= 0 or np.any(np.diff(sizes) == 0):
        raise InputError("curve_sizes", field=field)
    if grades.min() < 0 or grades.max() > 100:
        raise InputError("curve_not_percent", field=field)
    if grades[-1] <= grades[0] and len(grades) > 1:
        raise InputError("curve_falls", field=field)
    return _Curve(to_si(sizes, "µm"), grades if grades.max() <= 1 else to_si(grades, "%"))


def _stated_curve(question: QuoteQuestion, request: Request[QuoteQuestion]) -> _Curve:
    if question["cut_um"]:
        return _checked_curve([question["cut_um"]], [50], "cut_um")
    if question["curve_um"] and question["curve_pct"]:
        return _checked_curve(question["curve_um"], question["curve_pct"], "curve_pct")
    for file in request.files.get("curve", ()):
        points = cast(dict[str, list[float]], file["content"])
        return _checked_curve(points["diameter_um"], points["efficiency_pct"], "curve")
    raise InputError("missing_one_of", field="cut_um", keys=["curve"])


def _stated_conditions(question: QuoteQuestion) -> Conditions:
    temperature = to_si(question["at_temperature_c"], "°C")
    pressure, air = to_si(question["at_pressure_kpa"], "kPa"), {"air": 1}
    density = gases.density(air, temperature, pressure)
    if question["at_density_kg_m3"] <= density:
        raise InputError("gas_denser", field="at_density_kg_m3", gas=float(density))
    gas = Gas(temperature, density, gases.viscosity(air, temperature), pressure)
    return Conditions(to_si(question["at_flow_m3_h"], "m³/h"), gas, question["at_density_kg_m3"])


def _against(claim: float, band: Sequence[float | None]) -> Plausibility:
    """For a figure of which less is better."""
    low, high = band or (None, None)
    if low is None or high is None:
        return "unknown"
    return "optimistic" if claim < low else "modest" if claim > high else "plausible"


def _rated(case: Case, row: int = 0) -> Yardstick:
    cut = efficiency_figures(case, EFFICIENCY[RECOMMENDED]).row(row)
    drop = pressure_drop_figures(case, PRESSURE_DROP[RECOMMENDED]).row(row)
    band = {CUT.key: list(CUT.band_of(cut)), PASCALS.key: list(PASCALS.band_of(drop))}
    return {
        "verdict": "unknown",
        "cut_diameter_um": CUT.of(cut),
        "pa": PASCALS.of(drop),
        "band": band,
    }


def _by_geometry(case: Case, cut_um: float, pa: float) -> Yardstick:
    ours = _rated(case)
    verdicts = [_against(cut_um, ours["band"][CUT.key]), _against(pa, ours["band"][PASCALS.key])]
    ours["verdict"] = "optimistic" if "optimistic" in verdicts else verdicts[0]
    return ours


def _may_be_quoted(case: Case, units: int | None) -> bool:
    """A cyclone that was measured is the one to be replaced, and says nothing of the claim."""
    bases = (case.calibration["cut_size_basis"], case.calibration["pressure_drop_basis"])
    return OWN not in bases and units in (None, case.plant.stages[0].units)


def _standard_cyclones(duty: Case, counts: Sequence[int], pa: float) -> Case:
    """Every family at every count, each of the size that loses `pa`."""
    shapes = np.tile(list(FAMILIES.values()), (len(counts), 1)).T[:, :, None]
    units = np.repeat(counts, len(FAMILIES))[:, None].astype(float)
    diameter = np.sqrt(duty.plant.flow / units)
    # The loss goes nearly as 1/D⁴, so each pass gains a figure or two.
    for _ in range(6):
        stage = Stage(Geometry(*(shapes * diameter)), units)
        case = duty._replace(plant=replace(duty.plant, stages=(stage,), chamber=None))
        diameter = diameter * (total_pa(case, PRESSURE_DROP[RECOMMENDED]) / pa) ** 0.25
    return case


def _by_families(duty: Case, units: int | None, cut_um: float, pa: float) -> Yardstick:
    """The best family at the stated number of units, or else at the fewest that reach the cut."""
    counts = [units] if units else _COUNTS
    case = _standard_cyclones(duty, counts, pa)
    cuts = efficiency_figures(case, EFFICIENCY[RECOMMENDED])
    by_count = np.asarray(cuts.figures[CUT.key]).reshape(len(counts), -1)
    rows = np.argmin(by_count, axis=1) + len(FAMILIES) * np.arange(len(counts))
    verdicts = [_against(cut_um, CUT.band_of(cuts.row(row))) for row in rows]
    place = next((n for n, verdict in enumerate(verdicts) if verdict != "optimistic"), -1)
    row = int(rows[place])
    return _rated(case, row) | {
        "verdict": "needs_battery" if place > 0 else verdicts[place],
        "family": list(FAMILIES)[row % len(FAMILIES)],
        "units": counts[place],
        "body_diameter_m": float(np.ravel(case.plant.stages[0].geometry.D)[row]),
    }


def _doubts(
    question: QuoteQuestion, curve: _Curve, ratio: float, flows: float, quoted: Separation
) -> Iterator[Notice]:
    if question["cut_um"]:
        yield notice("quote_shape_assumed")
    elif (feed := quoted.leaving.feed) is not None:
        sizes = feed.diameters / ratio
        share = feed.fractions @ ((sizes < curve.sizes[0]) | (sizes > curve.sizes[-1]))
        if share > 0.5:
            yield notice("quote_beyond_curve", share=from_si(float(share), "%"))
    if max(flows, 1 / flows) > _MOST_FLOW_RATIO:
        yield notice("quote_other_flow", ratio=flows)
    if np.any(quoted.worn):
        yield notice("quote_worn_fines")
    if curve.grades[-1] == 1 and np.any(quoted.leaving.loading):
        yield notice("quote_all_collected", size=from_si(curve.sizes[curve.grades == 1][0], "µm"))


def _upstream(case: Case, behind: bool) -> list[Separation]:
    """What the dust has been through before the quoted equipment; then the ends of its band."""
    if not behind:
        return [Separation([step_of(None, np.zeros_like, case.plant.dust)])]
    if not (case.plant.stages or case.plant.chamber):
        raise InputError("nothing_upstream", field="behind")
    method = EFFICIENCY[RECOMMENDED]
    return [separation_of(case, method), *band_of(case, method)[::-1]]


def _followed_by(upstream: Separation, grade: Callable[[Real], Real]) -> Separation:
    return upstream._replace(
        steps=[*upstream.steps, step_of(None, grade, upstream.steps[-1].leaving)]
    )


def _coarsest_cut(
    case: Case, curve: _Curve, cut: float, limit: float, upstream: Separation
) -> float | None:
    """What the stated `cut` may grow to, with its curve, before the emission passes the limit."""
    ratios = np.logspace(-2, 2, 401)
    emissions = AT_STACK.rated(case, _followed_by(upstream, curve.coarser(ratios[:, None])))
    rising = np.ravel(cast(Array, emissions))
    return cut * float(np.interp(limit, rising, ratios)) if rising[0] < limit < rising[-1] else None


def answer(request: Request[QuoteQuestion]) -> QuoteAnswer:
    question, case = request.question, duty_case_of(request.document)
    curve = _stated_curve(question, request)
    stated = _stated_conditions(question)
    plant = case.plant
    require_density(plant.dust)
    actual = Conditions(plant.flow, plant.gas, plant.dust.density)
    ratio, flows = float(size_ratio(stated, actual)), float(actual.flow / stated.flow)
    pa, grade = float(question["at_pa"] * loss_ratio(stated, actual)), curve.coarser(ratio)
    stated_cut = from_si(float(size_at(curve.grade, single=True)), "µm")
    upstream, *ends = _upstream(case, bool(question["behind"]))
    whole, cut = _followed_by(upstream, grade), ratio * stated_cut
    numbers: QuoteAnswer = {
        "pa": pa,
        "stated": {
            "cut_diameter_um": stated_cut,
            "diameter_um": from_si(curve.sizes, "µm").tolist(),
            "grade_pct": from_si(curve.grades, "%").tolist(),
        },
        "size_ratio": ratio,
        "curve_diameter_um": CURVE_UM.tolist(),
        "curve_pct": np.round(from_si(grade(to_si(CURVE_UM, "µm")), "%"), 3).tolist(),
        "plausibility": "unknown",
        "warnings": list(_doubts(question, curve, ratio, flows, whole)),
    }
    numbers.update(cast(QuoteAnswer, collection_of(case, whole) | {"cut_diameter_um": cut}))
    numbers["warnings"] += notices_of([finer_dust_rule(case.calibration)])
    if question["behind"]:
        numbers["upstream_pa"] = float(total_pa(case, PRESSURE_DROP[RECOMMENDED]))
        numbers["warnings"] += unused_healthy(case)
        numbers["by_upstream"] = [collection_of(case, _followed_by(end, grade)) for end in ends]
    if case.stack.limit_mg_nm3 and (emission := AT_STACK.of(numbers)) is not None:
        numbers["limit_mg_nm3"] = limit = float(case.stack.limit_mg_nm3)
        numbers["claim_meets_limit"] = emission <= limit
        needed = partial(_coarsest_cut, case, curve, stated_cut, limit)
        numbers["needed_cut_um"] = needed(upstream)
        if ends:
            numbers["safe_cut_um"] = needed(ends[-1])
    if (share := float(pa / plant.gas.pressure)) > _MOST_OF_ABSOLUTE:
        numbers["warnings"].append(notice("quote_loss_too_high", share=from_si(share, "%")))
    if np.isfinite(cut) and share < 1:
        duty = Case(replace(plant, dust=upstream.leaving), calibration_of({}), case.stack)
        with suppress(NotApplicable):
            numbers["by_families"] = _by_families(duty, question["units"], cut, pa)
            numbers["plausibility"] = numbers["by_families"]["verdict"]
        if plant.stages and not question["behind"]:
            with suppress(NotApplicable):
                numbers["by_geometry"] = _by_geometry(case, cut, pa)
                if _may_be_quoted(case, question["units"]):
                    numbers["plausibility"] = numbers["by_geometry"]["verdict"]
    return numbers


STUDY = Study("quote", QUESTION, answer, files={"curve": "curve"}, ignores=STAGE_CODES)
