"""Sensibilidade: each input moved down and up alone, and ranked by its effect."""

from collections.abc import Iterator
from typing import TypedDict, cast

from ciclone_tui.base.case_fields import CYCLONE_SECTIONS, DIPLEG_KEYS
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.documents import tables_of
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Field, Section, Values
from ciclone_tui.base.notices import notice
from ciclone_tui.base.units import to_si
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.figures import AT_STACK, CUT, EMISSION, OVERALL, PASCALS, Figure, Holder
from ciclone_tui.case.performance import collection_of, rate_efficiency, separation_of
from ciclone_tui.case.ratings import or_error
from ciclone_tui.case.size_table import median_of
from ciclone_tui.studies.stepping import Input, inputs_of
from ciclone_tui.studies.study import Answer, Request, Study
from ciclone_tui.studies.system import cyclones_loss

FIGURES = (EMISSION, AT_STACK, OVERALL, CUT, PASCALS)
MEDIAN = Field("median_um", "µm", worded_as="dust_median")
# The tables whose inputs are moved: those of the duty, and those that a tape would settle.
OF_DUTY, OF_EQUIPMENT = ("operation", "particles", "flue_gas"), ("geometry", "stages", "chamber")
# A share of a temperature near 0 °C would be no change, so it is taken of at least this many °C.
LEAST_DEGREES = 50
# A reading that no curve was fitted to says nothing of other conditions.
_UNFITTED = ("reading_out_of_reach", "reading_stands_alone")


class SensitivityQuestion(TypedDict):
    change_pct: float


QUESTION = Section[SensitivityQuestion](
    "question", (Field("change_pct", "%", 0.1, 90, default=20),)
)


class Moved(TypedDict):
    """It also has each of FIGURES under its key. Every pair is [input lowered, input raised], with
    None where that case is impossible."""

    # As `--set` takes it.
    key: str
    table: str
    value: float
    values: list[float]


class SensitivityAnswer(Answer):
    change_pct: float
    efficiency_method: str
    calibrated: bool
    # The figure that `inputs` is ranked by: the emission, or the nearest that the case can tell.
    ranked_by: str
    # The case as it is: its figures, with their `band`.
    base: Values
    inputs: list[Moved]
    # The strongest input of the duty; None if none has an effect.
    measure_first: str | None


def swing(figure: Figure, base: Holder, moved: Holder) -> float:
    """From the least to the greatest of the figure's three values."""
    values = [value for value in (figure.of(base), *moved[figure.key]) if value is not None]
    return max(values, default=0) - min(values, default=0)


def _inputs(document: Document, tables: tuple[str, ...]) -> Iterator[Input]:
    """What was typed, and the dust's density and median however they were given."""
    typed = {path: values for path, _, values in tables_of(document, CYCLONE_SECTIONS)}
    if "particles" in document:
        yield Input("particles", MEDIAN.key, median_of(document), MEDIAN)
    for item in inputs_of(document):
        given = item.key in typed[item.path] or item.key == "particle_density_kg_m3"
        apart = item.key in (MEDIAN.key, "d63_um", *DIPLEG_KEYS)
        if given and not apart and item.path.partition(".")[0] in tables:
            yield item


def _ends(item: Input, share: float) -> list[float]:
    size = abs(item.value)
    step = share * (max(size, LEAST_DEGREES) if item.field.unit == "°C" else size)
    step = round(step) if item.field.kind == "integer" else step
    return [item.value - step, item.value + step]


def _figures(document: Document, item: Input, value: float, *, collects: bool) -> Holder:
    try:
        case = case_of(item.put(document, item.field.read_number(value)))
        method = case.efficiency_method
        caught = collection_of(case, separation_of(case, method)) if collects else {}
        return {**caught, PASCALS.key: PASCALS.of(cyclones_loss(case).row())}
    except (InputError, NotApplicable):
        return {}


def answer(request: Request[SensitivityQuestion]) -> SensitivityAnswer:
    document, share = request.document, to_si(request.question["change_pct"], "%")
    case = case_of(document)
    method = case.efficiency_method
    caught, drop = or_error(lambda: rate_efficiency(case, method)), cyclones_loss(case).row()
    warnings = [*caught.get("warnings", []), *drop["warnings"]]
    base: Values = {**caught, PASCALS.key: PASCALS.of(drop)}
    base["band"] = {**caught.get("band", {}), **drop.get("band", {})}
    base.pop("warnings", None)
    unfitted = any(item["code"] in _UNFITTED for item in warnings)
    known = [f for f in FIGURES if f.of(base) is not None and not (unfitted and f.needs)]
    # Another dimension would lapse a calibration, and its bar would show that instead.
    calibrated = bool(document.keys() & {"calibration", "measurements"})
    items, inputs = list(_inputs(document, OF_DUTY + OF_EQUIPMENT * (not calibrated))), []
    for done, item in enumerate(items):
        request.progress(done / len(items))
        values = _ends(item, share)
        ends = [_figures(document, item, value, collects="error" not in caught) for value in values]
        key = f"{item.path}.{item.key}" if item.path.startswith(OF_EQUIPMENT[1:]) else item.key
        moved: Values = {"key": key, "table": item.path, "value": item.value, "values": values}
        moved |= {f.key: [f.of(end) if f in known else None for end in ends] for f in FIGURES}
        if any(end != base[f.key] for f in known for end in moved[f.key]):
            inputs.append(cast(Moved, moved))
    inputs.sort(key=lambda moved: [swing(figure, base, moved) for figure in known], reverse=True)
    strong = (m["key"] for m in inputs if m["table"] in OF_DUTY and swing(known[0], base, m))
    if known[0] is not EMISSION:
        warnings.append(notice("ranked_without_emission", figure=known[0].key))
    return {
        "change_pct": request.question["change_pct"],
        "efficiency_method": method.id,
        "calibrated": calibrated,
        "ranked_by": known[0].key,
        "base": base,
        "inputs": inputs,
        "measure_first": next(strong, None),
        "warnings": warnings,
    }


STUDY = Study("sensitivity", QUESTION, answer)
