"""Calibrar: adds what the plant measured to its case, lists the measurements, or removes some."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import NotRequired, TypedDict, cast

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import (
    DUST_READINGS,
    FLOW_KEYS,
    LOADING_KEYS,
    MEASUREMENTS,
    OPERATION,
    PRESSURE_KEYS,
)
from ciclone_tui.base.case_types import Document, MeasurementTable
from ciclone_tui.base.dates import typed_time
from ciclone_tui.base.documents import TYPED_AS, in_field
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values, by_key, without
from ciclone_tui.base.notices import Notice, notice, parameters_of
from ciclone_tui.base.units import from_si
from ciclone_tui.case.calibration import OWN
from ciclone_tui.case.cyclone import Case, case_of, case_warnings
from ciclone_tui.case.measurements import (
    GAUGE,
    reading_key,
    reading_of,
    with_conditions,
    without_measurements,
)
from ciclone_tui.case.performance import rate_efficiency, rate_pressure_drop
from ciclone_tui.case.ratings import Group, Ratings, or_error
from ciclone_tui.case.stack import assumes_oxygen
from ciclone_tui.case.wear import is_catalyst
from ciclone_tui.models.emission import MOST_OXYGEN
from ciclone_tui.models.evidence import ALIKE, distance
from ciclone_tui.models.measured import conditions_of
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP, RECOMMENDED
from ciclone_tui.studies import sweep
from ciclone_tui.studies.batch.rating import at_reading
from ciclone_tui.studies.check import CheckQuestion
from ciclone_tui.studies.corrections import CORRECTIONS
from ciclone_tui.studies.fit.answer import Change, Fit, FitAnswer
from ciclone_tui.studies.fit.outcome import is_suspect
from ciclone_tui.studies.registry import checked_case, examine
from ciclone_tui.studies.study import Request, Result, Study

CONDITIONS = (*FLOW_KEYS, "temperature_c", *PRESSURE_KEYS, *LOADING_KEYS)


def _asked(*keys: str) -> Iterator[Field]:
    return (MEASUREMENTS[key]._replace(required=False) for key in keys)


_OF_A_READING = (
    *_asked("emission_mg_nm3", "at_o2_pct", *DUST_READINGS[1:], GAUGE, "date", "error_pct"),
    *(OPERATION[key]._replace(required=False, default=None) for key in CONDITIONS),
    *_asked("loading_measured", "attrition"),
)


class CalibrateQuestion(CheckQuestion):
    emission_mg_nm3: float | None
    at_o2_pct: float | None
    emission_kg_h: float | None
    overall_pct: float | None
    loss_t_day: float | None
    date: str | None
    error_pct: float | None
    pressure_kpa: float | None
    solids_loading_g_m3: float | None
    solids_loading_g_nm3: float | None
    loading_measured: bool | None
    attrition: bool | None
    remove: list[float] | None
    correct_loading: bool | None
    correct_dust: bool | None
    correct_gas: bool | None
    solids_kg_h: float | None
    solids_kg_kg: float | None
    dry_loading_g_nm3: float | None
    gauge_pressure_kpa: float | None


QUESTION = Section[CalibrateQuestion](
    "question",
    (
        *_OF_A_READING,
        Field("remove", "", 1, limits.MEASUREMENTS, kind="numbers", worded_as="read_remove"),
        Field("correct_loading", kind="flag"),
        Field("correct_dust", kind="flag"),
        Field("correct_gas", kind="flag"),
        TYPED_AS,
    ),
    alternatives=(DUST_READINGS, FLOW_KEYS, LOADING_KEYS, PRESSURE_KEYS),
)


class Listed(MeasurementTable):
    number: int
    state: str


class Entered(TypedDict):
    """A new measurement, and what was and is predicted of it, in its own unit."""

    number: int
    before: float | None
    after: float | None
    # Whether it was made under other conditions than the case's; and the verdict under those.
    elsewhere: bool
    limit_verdict: str | None


class CalibrateAnswer(FitAnswer, Ratings):
    """The ratings are of the changed case, at its own conditions."""

    date: str
    measurements: list[Listed]
    entered: list[Entered]
    removed: list[MeasurementTable]
    # Whether there is anything to store.
    changed: bool
    # The changed case over a range of flows that holds the measured ones, for the plot.
    along_flow: NotRequired[sweep.SweepAnswer]


def _that_day(document: Document, question: Mapping[str, object]) -> Document:
    given = {key: question.get(key) for key in CONDITIONS if question.get(key) is not None}
    return at_reading(document, given)


def _check(document: Document, question: CalibrateQuestion) -> None:
    oxygen, reference = question.get("at_o2_pct"), document.get("stack", {}).get("reference_o2_pct")
    if question.get("emission_mg_nm3") is None:
        if oxygen is not None:
            raise InputError("needs_reading", field="at_o2_pct", key="read_at_stack")
        return
    if not case_of(document).stack.water < 1:
        raise InputError("no_dry_gas", field="emission_mg_nm3")
    if reference is not None and oxygen is None:
        raise InputError("oxygen_needed", field="at_o2_pct", reference=reference)
    if reference is not None and (oxygen or 0) > (most := from_si(MOST_OXYGEN, "%")):
        raise InputError("oxygen_too_high", field="at_o2_pct", most=most)


def new_measurements(document: Document, question: CalibrateQuestion) -> list[MeasurementTable]:
    """Those that the question gives, each with its conditions; or an InputError."""
    that_day, tables = _that_day(document, question), []
    _check(that_day, question)
    plant = case_of(that_day).plant
    keys = [key for key in (*DUST_READINGS, GAUGE) if question.get(key) is not None]
    for key in keys:
        # Beside a reading of the dust, the error is that reading's.
        error = question.get("error_pct") if key == keys[0] else None
        given = {key: question.get(key), "date": question["date"], "error_pct": error}
        if key != GAUGE:
            wears = question.get("attrition")
            given["attrition"] = (is_catalyst(document) if wears is None else wears) or None
            given["loading_measured"] = question.get("loading_measured") or None
            given["at_o2_pct"] = question.get("at_o2_pct")
        table = cast(
            MeasurementTable, {k: value for k, value in given.items() if value is not None}
        )
        tables.append(with_conditions(table, that_day, plant))
        reading_of(tables[-1], plant, 0, "")
    return tables


def _removed(document: Document, question: CalibrateQuestion) -> list[int]:
    count = len(document.get("measurements", []))
    for number in question.get("remove") or ():
        if number not in range(1, count + 1):
            raise InputError("no_such_measurement", field="remove", number=number, count=count)
    return sorted(set(map(int, question.get("remove") or ())))


def _with_tested_oxygen(document: Document, question: CalibrateQuestion) -> Document:
    """An oxygen that is not the reference was measured, and so outranks the gas's default."""
    oxygen = question.get("at_o2_pct")
    if oxygen and assumes_oxygen(document) and oxygen != document["stack"]["reference_o2_pct"]:
        return document | {"flue_gas": document.get("flue_gas", {}) | {"o2_dry_pct": oxygen}}
    return document


def changed_case(document: Document, question: CalibrateQuestion) -> Document:
    document = _with_tested_oxygen(
        without_measurements(document, _removed(document, question)), question
    )
    for flag, correction in CORRECTIONS.items():
        if question.get(flag) and "measurements" in document:
            document = correction.made(document)
    tables = [*document.get("measurements", []), *new_measurements(document, question)]
    return checked_case(document | {"measurements": tables})


def _ratings(case: Case) -> Ratings:
    efficiency = or_error(lambda: rate_efficiency(case, EFFICIENCY[RECOMMENDED]))
    drop = or_error(lambda: rate_pressure_drop(case, PRESSURE_DROP[RECOMMENDED]))
    return {"efficiency": {RECOMMENDED: efficiency}, "pressure_drop": {RECOMMENDED: drop}}


def _parameters(case: Case, rating: Values, group: Group) -> dict[str, float]:
    """The factors in force at the case's conditions."""
    factors = (parameters_of(item) for item in rating["warnings"] if item["code"] == "calibrated")
    found = {words["parameter"]: words["factor"] for words in factors}
    if group == "efficiency" and (attrition := case.calibration["attrition_s2_m3"]):
        found["attrition_s2_m3"] = attrition
    return found


def _fit(table: MeasurementTable, number: int, usual: Case, *cases: Case) -> tuple[Fit, Entered]:
    """In the form of `databank fit`. `cases` are at its conditions, before and after."""
    key, reading = reading_key(table), reading_of(table, cases[1].plant, number, "")
    group: Group = "pressure_drop" if key == GAUGE else "efficiency"
    ratings = [by_key(by_key(_ratings(case))[group][RECOMMENDED]) for case in cases]
    old, new = (_parameters(c, r, group) for c, r in zip(cases, ratings, strict=True))
    run: Values = {"name": None, "assumed": []}
    if key == GAUGE:
        unit, measured, run["velocity_m_s"] = "pa", reading.value, [cases[1].plant.unit().velocity]
        predicted = own = [rating["pa"] for rating in ratings]
    else:
        unit, measured = "pct", from_si(1 - reading.value, "%")
        predicted = own = [rating["overall_pct"] for rating in ratings]
        if key != "overall_pct":
            per_outlet = by_key(table)[key] / from_si(reading.outlet, "g/m³")
            own = [(outlet := r["emission_g_m3"]) and outlet * per_outlet for r in ratings]
    run[f"measured_{unit}"], errors = [measured], {}
    for when, value in zip(("before", "after"), predicted, strict=True):
        run[f"{when}_{unit}"] = [value]
        points = value and abs(value - measured)
        errors[f"error_{when}_pct"] = 100 * points / measured if key == GAUGE else points
    fit = {
        "quantity": group,
        "method": RECOMMENDED,
        "parameters": {
            name: Change(before=old.get(name, float(name.endswith("factor"))), after=value)
            for name, value in new.items()
        },
        **errors,
        "runs": [run | errors],
        "basis": OWN,
        "storable": True,
        "warnings": [
            notice("suspect_factor", parameter=name, value=value)
            for name, value in new.items()
            if is_suspect(name, value)
        ],
    }
    return cast(Fit, fit), {
        "number": number,
        "before": own[0],
        "after": own[1],
        "elsewhere": bool(
            distance(conditions_of(usual.plant), conditions_of(reading.plant)) > ALIKE
        ),
        "limit_verdict": ratings[1].get("limit_verdict"),
    }


def _doubts(tables: list[MeasurementTable], entered: list[Entered]) -> Iterator[Notice]:
    for table in (tables[item["number"] - 1] for item in entered):
        if tables.count(table) > 1:
            yield notice("measurement_repeated", number=tables.index(table) + 1)
        if "dry_o2_pct" not in table and table.get("at_o2_pct", 21) <= from_si(MOST_OXYGEN, "%"):
            yield notice("oxygen_not_corrected")


def _along_flow(request: Request[CalibrateQuestion], document: Document) -> sweep.SweepAnswer:
    flows = [table["flow_m3_h"] for table in document.get("measurements", [])]
    flows.append(from_si(float(case_of(document).plant.flow), "m³/h"))
    field = OPERATION["flow_m3_h"]
    least, most = max(0.6 * min(flows), field.low), min(1.3 * max(flows), field.high)
    ends = {"from": f"{least:.2e} m³/h", "to": f"{most:.2e} m³/h"}
    methods = {"efficiency": [RECOMMENDED], "pressure_drop": [RECOMMENDED]}
    asked = sweep.QUESTION.with_defaults({"vary": "flow_m3_h", "points": 15, **ends, **methods})
    return sweep.answer(Request(document, asked, request.databank, request.progress))


def _without_lists(table: MeasurementTable) -> MeasurementTable:
    return without(table, [field.key for field in MEASUREMENTS.fields if field.kind == "numbers"])


def answer(request: Request[CalibrateQuestion]) -> CalibrateAnswer:
    before, question = request.document, request.question.copy()
    with in_field("date"):
        day = typed_time(question["date"]).date() if question["date"] else date.today()
    question["date"] = str(day)
    case_of(before)
    count = sum(question.get(key) is not None for key in (*DUST_READINGS, GAUGE))
    described = any(request.question.get(field.key) is not None for field in _OF_A_READING)
    if not count and (described or "measurements" not in before) and not question["remove"]:
        raise InputError("nothing_measured", field="emission_mg_nm3")
    after = changed_case(before, question)
    case, tables, derived = case_of(after), after.get("measurements", []), examine(after).derived
    cases = [case_of(_that_day(document, question)) for document in (before, after)]
    numbered = list(enumerate(tables, start=1))
    fitted = [
        _fit(table, number, case, *cases) for number, table in numbered[len(tables) - count :]
    ]
    entered = [item for _, item in fitted]
    taken = assumes_oxygen(before) and not assumes_oxygen(after)
    doubts = [*[notice("oxygen_taken")] * taken, *_doubts(tables, entered)]
    return {
        "fits": [fit for fit, _ in fitted],
        "date": str(day),
        "entered": entered,
        "removed": [
            _without_lists(before["measurements"][n - 1]) for n in _removed(before, question)
        ],
        "changed": after != before,
        "along_flow": _along_flow(request, after),
        "measurements": [
            {
                "number": number,
                **_without_lists(table),
                "state": derived[f"measurements.{number}"]["state"],
            }
            for number, table in numbered
        ],
        **_ratings(case),
        "warnings": [*doubts, *case_warnings(after, case.plant)],
    }


def adopt(result: Result[CalibrateAnswer], _: int) -> Document:
    return changed_case(
        result["case"],
        cast(CalibrateQuestion, result["question"]) | {"date": result["results"]["date"]},
    )


STUDY = Study("calibrate", QUESTION, answer, adopt=adopt, moves_case=True)
