"""Alternativas: several cases side by side, each rated as the quick check rates it."""

import math
from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import Any, NotRequired, TypedDict, cast

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import (
    CALIBRATION,
    COLUMNS,
    CYCLONE_SECTIONS,
    MEASUREMENTS,
    OPERATION,
    OPTIONS,
    PARTICLES,
)
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.chosen_units import preferred
from ciclone_tui.base.documents import field_path, tables_of
from ciclone_tui.base.errors import InputError, in_file
from ciclone_tui.base.fields import Field, OnlyWith, Section, Values, by_key
from ciclone_tui.base.notices import Notice, distinct, notice
from ciclone_tui.base.rounding import amount
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case.changes import with_flow, with_operation
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.figures import COLLECTION, FAN, FLOW, LINE_POWER, PASCALS, Figure, Holder
from ciclone_tui.case.installation import fan_kw
from ciclone_tui.case.performance import CURVE_UM, rate_efficiency
from ciclone_tui.case.ratings import EfficiencyRating
from ciclone_tui.case.size_table import size_table
from ciclone_tui.case.tuned_methods import FACTOR_CODES
from ciclone_tui.models.registry import EFFICIENCY
from ciclone_tui.studies import check, system
from ciclone_tui.studies.registry import ask, examine, require_equipment
from ciclone_tui.studies.study import Answer, Measurements, OpenedFile, Request, Result, Study

# The cases go by letters, since the designs among them already have numbers.
LETTERS = ascii_uppercase[: limits.ALTERNATIVES]

ENERGY = Figure("energy_kwh_per_year", "kWh", amount)
COST = Figure("energy_cost_per_year", "", amount)
PURCHASE = Figure("purchase_price", "", amount)
TOTAL = Figure("total_cost_per_year", "", amount)
FIGURES = (*COLLECTION, PASCALS, FAN, ENERGY, COST)
# Only where the question gives prices.
PRICED = (PURCHASE, TOTAL)
# Only for a case that runs on its own fan.
ON_FAN = (FLOW, LINE_POWER)

_DUTY = (
    "operation.flow_m3_h",
    "operation.particle_density_kg_m3",
    "operation.solids_loading_g_m3",
    "particles",
)
_SAME_DUTY = 0.01
# Our judgement: a fan that gives less than this share of a case's flow does not do its duty.
_LEAST_FLOW = 0.9
# Our judgement of how long a cyclone is written off over.
_YEARS = 10
_PRICED = OnlyWith("purchase_prices")


class AlternativesQuestion(TypedDict):
    cases: list[str]
    hours_per_year: float | None
    price_per_kwh: float
    names: list[str] | None
    purchase_prices: list[float] | None
    years: float
    interest_pct: float


QUESTION = Section[AlternativesQuestion](
    "question",
    (
        Field("cases", kind="texts", required=True, worded_as="alternative_cases"),
        Field("hours_per_year", "", 1e-3, 366 * 24, thousands=True),
        Field("price_per_kwh", "", 0, 1e6, default=0.1),
        Field("names", kind="texts", worded_as="alternative_names"),
        Field("purchase_prices", "", 0, 1e12, kind="numbers", thousands=True),
        Field("years", "", 1, 100, default=_YEARS, only_with=_PRICED, worded_as="write_off_years"),
        Field("interest_pct", "%", 0, 100, default=0, only_with=_PRICED),
    ),
)


class Alternative(EfficiencyRating, total=False):
    title: str
    # As the question gave it.
    name: str
    file: str
    efficiency_method: str
    pressure_drop_method: str
    # Whether a factor or a healthy reading of its own shaped the figures.
    calibrated: bool
    pa: float
    # Whether `pa` is the stored healthy reading, whose band is the gauge's normal range.
    from_healthy: bool
    fan_kw: float
    energy_kwh_per_year: float
    energy_cost_per_year: float
    flow_m3_h: float
    line_kw: float
    purchase_price: float
    # The energy, and the purchase price spread over the years.
    total_cost_per_year: float
    # By figure: its value less the first case's, and whether their two bands overlap.
    difference: dict[str, float]
    bands_overlap: dict[str, bool]


class DifferingInput(TypedDict):
    # As `--set` takes it; or `particles`, for the whole size table.
    key: str
    # For each case: as typed, or else derived, or else the default. None where it has no use.
    values: list[Any]
    # Whether it differs only because another input does.
    derived: bool


class AlternativesAnswer(Answer):
    hours_per_year: float
    price_per_kwh: float
    # The preference when it was asked, so that a stored result keeps its meaning.
    currency: NotRequired[str]
    # There if every case runs on its own fan. The energy is then the whole line's.
    whole_line: NotRequired[bool]
    cases: list[Alternative]
    differing_inputs: list[DifferingInput]
    curve_diameter_um: list[float]


def _running_costs(
    document: Document, pa: float, question: AlternativesQuestion
) -> dict[str, float]:
    power = fan_kw(document, case_of(document).plant, pa)
    energy = power * (question["hours_per_year"] or 0)
    cost = energy * question["price_per_kwh"]
    return {PASCALS.key: pa, FAN.key: power, ENERGY.key: energy, COST.key: cost}


def _curve(document: Document, method: str) -> list[float]:
    return rate_efficiency(case_of(document), EFFICIENCY[method], CURVE_UM[:1])["curve_pct"]


def _alternative_of(
    file: OpenedFile, checked: Result[check.CheckAnswer], question: AlternativesQuestion
) -> Alternative:
    document, numbers, reading = checked["case"], checked["results"], checked["results"]["reading"]
    ((collecting, efficiency),) = numbers["efficiency"].items()
    ((losing, drop),) = numbers["pressure_drop"].items()
    healthy = reading["expected_pa"]
    costs = _running_costs(document, healthy or drop["pa"], question)
    band: Values = dict(efficiency.get("band", {}))
    if ends := reading["normal_pa"] if healthy else PASCALS.band_of(drop):
        # Each of these is in proportion to the pressure drop.
        shares = [end / costs[PASCALS.key] for end in ends if end is not None]
        band |= {key: [value * share for share in shares] for key, value in costs.items()}
    warnings = distinct([*numbers["warnings"], *efficiency.get("warnings", []), *drop["warnings"]])
    rated = {
        "title": document.get("title") or file["name"],
        "file": file["name"],
        "efficiency_method": collecting,
        "pressure_drop_method": losing,
        "calibrated": bool(healthy) or any(item["code"] in FACTOR_CODES for item in warnings),
        **dict.fromkeys(figure.key for figure in COLLECTION),
        **efficiency,
        **costs,
        "from_healthy": bool(healthy),
        "band": band,
        "curve_pct": [] if "error" in efficiency else _curve(document, collecting),
        "warnings": [*file["warnings"], *warnings],
    }
    return cast(Alternative, rated)


def _as_it_runs(
    file: OpenedFile, document: Document, question: AlternativesQuestion, databank: Measurements
) -> Alternative:
    """At the flow that its fan gives, if it has one and that can be told."""
    has_fan = "flow_m3_h" in document.get("fan", {})
    line = ask(system.STUDY, document, {}, databank)["results"] if has_fan else None
    running = line.get("operating") if line else None
    moved = with_flow(document, running["flow_m3_h"]) if running else document
    case = _alternative_of(file, ask(check.STUDY, moved, {}, databank), question)
    if line:
        case["warnings"] += [w for w in line["warnings"] if w["code"] in system.LINE_CODES]
    if line and running:
        case["flow_m3_h"], case["line_kw"] = running["flow_m3_h"], running["line_kw"]
        case["band"]["flow_m3_h"] = running["band"].get("flow_m3_h", [])
        if (share := running["flow_m3_h"] / line["duty"]["flow_m3_h"]) < _LEAST_FLOW:
            case["warnings"].append(notice("fan_falls_short", share=from_si(share, "%")))
    return case


def _charge_whole_line(case: Alternative, question: AlternativesQuestion) -> None:
    hours, values = question["hours_per_year"] or 0, by_key(case)
    for key, rate in ((ENERGY.key, hours), (COST.key, hours * question["price_per_kwh"])):
        values[key] = rate * case["line_kw"]
        values["band"].pop(key, None)


def _add_price(case: Alternative, price: float, question: AlternativesQuestion) -> None:
    """The price counts as equal yearly payments: i / (1 - (1 + i)^-n) of it, at the interest i."""
    rate, years = to_si(question["interest_pct"], "%"), question["years"]
    payment = price * (rate / -math.expm1(-years * math.log1p(rate)) if rate else 1 / years)
    case["purchase_price"] = price
    case["total_cost_per_year"] = case["energy_cost_per_year"] + payment
    by_key(case)["band"][TOTAL.key] = [
        end + payment for end in COST.band_of(case) if end is not None
    ]


def _add_differences(first: Holder, other: Alternative) -> None:
    other["difference"], other["bands_overlap"] = {}, {}
    for figure in (*FIGURES, *PRICED, *ON_FAN):
        before, after = figure.of(first), figure.of(other)
        if before is None or after is None:
            continue
        other["difference"][figure.key] = after - before
        ends = [end for case in (first, other) for end in figure.band_of(case) if end is not None]
        if len(ends) == 4:
            other["bands_overlap"][figure.key] = max(ends[::2]) <= min(ends[1::2])


def _inputs(document: Document, derived: dict[str, Values]) -> Iterator[tuple[str, Any, bool]]:
    """Each input in force: its path, its value, and whether that was derived."""
    for path, section, values in tables_of(document, CYCLONE_SECTIONS):
        if section is PARTICLES:
            yield path, size_table(document) or None, False
            continue
        in_force = values or section in (OPTIONS, CALIBRATION)
        in_force = in_force or (path == "flue_gas" and document["operation"].get("gas") == "flue")
        implied = derived.get(path, {})
        for field in (
            section.fields if path and in_force and section not in (COLUMNS, MEASUREMENTS) else ()
        ):
            default = field.default if field.has_use(values) else None
            value = values.get(field.key, implied.get(field.key, default))
            if not field.hidden:
                is_derived = field.key not in values and field.key in implied
                yield field_path(path, field.key), value, is_derived


def _differing_inputs(documents: Sequence[Document]) -> Iterator[DifferingInput]:
    cases = [
        {key: (value, derived) for key, value, derived in _inputs(case, examine(case).derived)}
        for case in documents
    ]
    sections = [section.name for section in CYCLONE_SECTIONS]
    keys = dict.fromkeys(key for case in cases for key in case)
    for key in sorted(keys, key=lambda key: sections.index(key.partition(".")[0])):
        values, derived = zip(*(case.get(key, (None, True)) for case in cases), strict=True)
        plain = [to_figures(v, 6) if isinstance(v, float) and np.isfinite(v) else v for v in values]
        if any(value != plain[0] for value in plain):
            yield {"key": key, "values": plain, "derived": all(derived)}


def _is_of_the_duty(item: DifferingInput) -> bool:
    """Whether the cases are given different work. Rounding a design changes none of it."""
    values = item["values"]
    if item["key"] not in _DUTY:
        return False
    numbers = all(isinstance(value, int | float) for value in values)
    return not numbers or max(values) > (1 + _SAME_DUTY) * min(values)


def _doubts(cases: Sequence[Alternative], differing: Sequence[DifferingInput]) -> Iterator[Notice]:
    letters = [LETTERS[n] for n, case in enumerate(cases) if case["calibrated"]]
    methods = {(case["efficiency_method"], case["pressure_drop_method"]) for case in cases}
    if 0 < len(letters) < len(cases):
        yield notice("alternatives_calibrated", cases=letters)
    elif len(methods) > 1:
        yield notice("alternatives_methods")
    if keys := [item["key"].rpartition(".")[2] for item in differing if _is_of_the_duty(item)]:
        yield notice("alternatives_duties", inputs=keys)
    if any(item["key"] == "stack.reference_o2_pct" for item in differing):
        yield notice("alternatives_oxygen")
    on_fan = [LETTERS[n] for n, case in enumerate(cases) if FLOW.key in case]
    if 0 < len(on_fan) < len(cases):
        yield notice("alternatives_some_fans", cases=on_fan)
    if not differing:
        yield notice("alternatives_alike")


def answer(request: Request[AlternativesQuestion]) -> AlternativesAnswer:
    files, question = request.files["cases"], request.question
    if not 2 <= len(files) <= limits.ALTERNATIVES:
        raise InputError("alternatives_count", field="cases", count=len(files))
    names, prices = question["names"] or [], question["purchase_prices"] or []
    for key, count in (("names", len(names)), ("purchase_prices", len(prices))):
        if count not in (0, len(files)):
            raise InputError(f"{key}_count", field=key, count=count, cases=len(files))
    # One year for every case's energy and loss: the question's, or else the first case's.
    usual = OPERATION.with_defaults(files[0]["content"].get("operation", {}))["hours_per_year"]
    question = question | {"hours_per_year": question["hours_per_year"] or usual}
    if not prices and (question["years"] != _YEARS or question["interest_pct"]):
        raise InputError("missing", field="purchase_prices")
    documents, cases = [], list[Alternative]()
    for file in files:
        request.progress(len(cases) / len(files))
        with in_file(file["name"]):
            require_equipment(file["content"], "cyclone")
            document = with_operation(
                file["content"], {"hours_per_year": question["hours_per_year"]}
            )
            documents.append(document)
            cases.append(_as_it_runs(file, document, question, request.databank))
    whole_line = all(FLOW.key in case for case in cases)
    for case in cases if whole_line else ():
        _charge_whole_line(case, question)
    for case, name in zip(cases, names, strict=False):
        case["name"] = name
    for case, price in zip(cases, prices, strict=False):
        _add_price(case, price, question)
    for case in cases[1:]:
        _add_differences(cases[0], case)
    differing = list(_differing_inputs(documents))
    if any(FLOW.key in case for case in cases):
        # It is the velocity at the case's own flow, and the fan gives another.
        differing = [d for d in differing if not (d["derived"] and "inlet_velocity" in d["key"])]
    numbers: AlternativesAnswer = {
        "hours_per_year": question["hours_per_year"] or usual,
        "price_per_kwh": question["price_per_kwh"],
        "cases": cases,
        "differing_inputs": differing,
        "curve_diameter_um": CURVE_UM.tolist(),
        "warnings": list(_doubts(cases, differing)),
    }
    if whole_line:
        numbers["whole_line"] = True
    if currency := preferred("currency"):
        numbers["currency"] = currency
    return numbers


def adopt(result: Result[AlternativesAnswer], index: int) -> Document:
    return result["files"]["cases"][index]["content"]


STUDY = Study("alternatives", QUESTION, answer, case="none", adopt=adopt, files={"cases": "case"})
