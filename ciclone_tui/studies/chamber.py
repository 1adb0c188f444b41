"""The settling chamber: rates the case's box, or sizes one for a target."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Final, NotRequired, TypedDict, cast

import numpy as np

from ciclone_tui.base.case_fields import CHAMBER, FLOW_KEYS, FLUE_GAS, HEAD, OPERATION, PARTICLES
from ciclone_tui.base.case_types import ChamberTable, Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, by_key, without
from ciclone_tui.base.notices import Rule, notice, notices_of, rule
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.case import gas_and_dust
from ciclone_tui.case.cyclone import Case, chamber_rules, duty_case_of, duty_of
from ciclone_tui.case.equipment import Equipment, Findings
from ciclone_tui.case.performance import collection_of
from ciclone_tui.case.ratings import Collection
from ciclone_tui.case.size_table import size_table
from ciclone_tui.models import settling
from ciclone_tui.models.arrangement import Arrangement, size_at
from ciclone_tui.models.cyclone import Array, Feed, Gas, Real
from ciclone_tui.models.separation import Separation, step_of
from ciclone_tui.models.settling import Chamber, stokes_velocity, terminal_velocity
from ciclone_tui.studies.study import Answer, Request, Result, Study

DragLaw = Callable[[Real, Real, Gas], Real]

SIDES: Final = ("length_m", "width_m", "height_m")
_SIZES_WITHOUT_FEED_UM = (1, 5, 10, 20, 30, 50, 80, 100, 150, 200, 300)
_VELOCITY_WITHOUT_BOX = 0.5
# The stored curves run from this share of the cut size to this multiple of it.
_CURVE = np.geomspace(0.1, 10, 61)

# A chamber has no inlet, so the flow must be given as such.
_OPERATION = Section(
    OPERATION.name,
    tuple(
        field._replace(required=True) if field.key in ("flow_m3_h", "dust") else field
        for field in OPERATION.fields
        if field.key != "inlet_velocity_m_s"
    ),
    required=True,
    alternatives=(FLOW_KEYS[1:], *OPERATION.alternatives[1:]),
    outputs=OPERATION.outputs,
)
SECTIONS = (HEAD, _OPERATION, CHAMBER, PARTICLES, FLUE_GAS)


class ChamberQuestion(TypedDict):
    target_pct: float | None
    target_size_um: float | None
    gas_velocity_m_s: float | None
    width_ratio: float | None
    sizes_um: list[float] | None


QUESTION = Section[ChamberQuestion](
    "question",
    (
        Field("target_pct", "%", 0.01, 100, worded_as="chamber_target"),
        Field("target_size_um", "µm", 1e-3, 1e5, usual=(5, 5000), worded_as="chamber_size"),
        Field("gas_velocity_m_s", "m/s", 1e-3, 100, worded_as="chamber_velocity"),
        Field("width_ratio", "", 0.01, 100, worded_as="chamber_width_ratio"),
        Field("sizes_um", "µm", 1e-9, 1e6, kind="numbers"),
    ),
)


class Design(ChamberTable):
    stokes_length_m: float


class BoxRating(Collection):
    grade_pct: list[float]
    curve_pct: list[float]
    # The same by Stokes's law.
    stokes: NotRequired["BoxRating"]


class ChamberAnswer(Answer):
    designs: list[Design]
    chamber: ChamberTable
    gas_velocity_m_s: float
    # By flow pattern.
    efficiency: dict[str, BoxRating]
    diameter_um: list[float]
    terminal_velocity_m_s: list[float]
    stokes_velocity_m_s: list[float]
    stokes_limit_um: float | None
    curve_diameter_um: list[float]


def _examine(document: Document) -> Findings:
    plant = duty_of(document)
    operation = gas_and_dust.derived_operation(document, plant.gas, plant.dust, plant.flow)
    rules = [*gas_and_dust.gas_and_dust_rules(document, plant.gas), *chamber_rules(plant)]
    return Findings({"operation": by_key(operation)}, notices_of(rules))


def _target(plant: Arrangement, question: ChamberQuestion) -> tuple[Feed, float]:
    """What is to be collected, and what share of it."""
    percent, size = question["target_pct"], question["target_size_um"]
    if size:
        return Feed(np.array([to_si(size, "µm")]), np.ones(1)), to_si(percent or 100, "%")
    if not percent:
        code = "chamber_needs_target" if plant.chamber else "chamber_needs_box"
        raise InputError(code, field="target_size_um", keys=["target_pct"])
    if plant.dust.feed is None:
        raise InputError("chamber_needs_feed", field="target_size_um")
    return plant.dust.feed, to_si(percent, "%")


def _cross_section(plant: Arrangement, question: ChamberQuestion) -> tuple[float, float]:
    """Width and height. What the question leaves open stays as in the case's box."""
    velocity, ratio = _VELOCITY_WITHOUT_BOX, 1.0
    if box := plant.chamber:
        velocity, ratio = float(box.velocity(plant.flow)), float(box.width / box.height)
    area = plant.flow / (question["gas_velocity_m_s"] or velocity)
    ratio = question["width_ratio"] or ratio
    return math.sqrt(area * ratio), math.sqrt(area / ratio)


def _rounded_up(metres: float) -> float:
    """To three figures, and upward, so that the box as printed still meets its target."""
    step = 10.0 ** (math.floor(math.log10(metres)) - 2)
    return to_figures(math.ceil(metres / step - 1e-9) * step, 3)


def _designs(plant: Arrangement, question: ChamberQuestion) -> Iterator[Design]:
    feed, share = _target(plant, question)
    width, height = map(_rounded_up, _cross_section(plant, question))
    for mixing in CHAMBER["mixing"].choices if share < 1 else ("plug",):
        box = Chamber(1.0, width, height, mixing == "mixed")
        length, by_stokes = (
            box.length_to_collect(
                share, feed, law(feed.diameters, plant.dust.density, plant.gas), plant.flow
            )
            for law in (terminal_velocity, stokes_velocity)
        )
        design = _box_of(replace(box, length=_rounded_up(length)))
        for key in SIDES:
            if not CHAMBER[key].low <= design[key] <= CHAMBER[key].high:
                raise InputError("chamber_unbuildable", side=key, metres=design[key])
        yield {**design, "stokes_length_m": _rounded_up(by_stokes)}


def _box_of(box: Chamber) -> ChamberTable:
    return {
        "length_m": float(box.length),
        "width_m": float(box.width),
        "height_m": float(box.height),
        "mixing": "mixed" if box.mixed else "plug",
    }


def _rating(case: Case, box: Chamber, law: DragLaw, sizes: Array, curve: Array) -> BoxRating:
    """The sizes are in metres."""
    plant = case.plant

    def grade(diameter: Real) -> Array:
        return np.asarray(box.grade(law(diameter, plant.dust.density, plant.gas), plant.flow))

    rating = cast(BoxRating, collection_of(case, Separation([step_of(None, grade, plant.dust)])))
    rating["grade_pct"] = from_si(grade(sizes), "%").tolist()
    rating["curve_pct"] = from_si(grade(curve), "%").round(3).tolist()
    return rating


def _rules(plant: Arrangement, box: Chamber, sizes_um: Array) -> Iterator[Rule]:
    yield from chamber_rules(replace(plant, chamber=box))
    reynolds, limit = box.reynolds(plant.flow, plant.gas), settling.LAMINAR_REYNOLDS
    turbulent = not box.mixed and reynolds > limit
    yield rule("chamber_turbulent", turbulent, reynolds=reynolds, limit=limit)
    yield rule("chamber_short", box.length < box.height)
    largest = sizes_um.max()
    reynolds = settling.particle_reynolds(to_si(largest, "µm"), plant.dust.density, plant.gas)
    yield rule("drag_crisis", reynolds > settling.DRAG_CRISIS_REYNOLDS, diameter_um=largest)


def _rate(case: Case, box: Chamber, sizes_um: Array) -> ChamberAnswer:
    plant, sizes = case.plant, to_si(sizes_um, "µm")
    particle = (plant.dust.density, plant.gas)
    cut = size_at(lambda d: box.grade(terminal_velocity(d, *particle), plant.flow))
    curve_um = [to_figures(d, 5) for d in np.nan_to_num(from_si(cut, "µm"), nan=100) * _CURVE]
    curve, efficiency = to_si(np.array(curve_um), "µm"), {}
    for mixing in CHAMBER["mixing"].choices:
        each = replace(box, mixed=mixing == "mixed")
        efficiency[mixing] = _rating(case, each, terminal_velocity, sizes, curve)
        efficiency[mixing]["stokes"] = _rating(case, each, stokes_velocity, sizes, curve)
    stokes_limit = size_at(
        lambda d: settling.particle_reynolds(d, *particle), settling.STOKES_REYNOLDS
    )
    return {
        "designs": [],
        "chamber": _box_of(box),
        "gas_velocity_m_s": float(box.velocity(plant.flow)),
        "efficiency": efficiency,
        "diameter_um": sizes_um.tolist(),
        "terminal_velocity_m_s": np.asarray(terminal_velocity(sizes, *particle)).tolist(),
        "stokes_velocity_m_s": np.asarray(stokes_velocity(sizes, *particle)).tolist(),
        "stokes_limit_um": from_si(float(stokes_limit), "µm"),
        "curve_diameter_um": curve_um,
        "warnings": notices_of(_rules(plant, box, sizes_um)),
    }


def answer(request: Request[ChamberQuestion]) -> ChamberAnswer:
    case, question = duty_case_of(request.document), request.question
    sizes = size_table(request.document).get("diameter_um") or _SIZES_WITHOUT_FEED_UM
    if (wanted := question["target_size_um"]) and wanted not in sizes:
        sizes = sorted([*sizes, wanted])

    box, designs, warnings = case.plant.chamber, [], []
    if box is None or any((question | {"sizes_um": None}).values()):
        designs = list(_designs(case.plant, question))
        # The case's own flow pattern comes first, and is the one rated.
        if box and not box.mixed:
            designs.reverse()
        length, width, height = (designs[0][key] for key in SIDES)
        box = Chamber(length, width, height, designs[0]["mixing"] == "mixed")
        if CHAMBER["length_m"].usual and length > CHAMBER["length_m"].usual[1]:
            warnings.append(notice("chamber_long", length_m=length))
    rated = _rate(case, box, np.array(question["sizes_um"] or sizes, dtype=float))
    return {**rated, "designs": designs, "warnings": warnings + rated["warnings"]}


def adopt(result: Result[ChamberAnswer], index: int) -> Document:
    box: ChamberTable = without(result["results"]["designs"][index], ["stokes_length_m"])
    return {**result["case"], "chamber": box}


EQUIPMENT = Equipment("chamber", SECTIONS, _examine, example="settling-chamber")
STUDY = Study("chamber", QUESTION, answer, equipment="chamber", case="example", adopt=adopt)
