"""The settling chamber: rates the case's box, or sizes one for a target."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ciclone_tui.base.case_fields import CHAMBER, FLUE_GAS, HEAD, OPERATION, PARTICLES
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Document, Field, Section, Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import to_figures
from ciclone_tui.models import settling
from ciclone_tui.models.arrangement import Arrangement, size_at
from ciclone_tui.models.cyclone import Array, Feed, Gas, Real
from ciclone_tui.models.settling import Chamber, stokes_velocity, terminal_velocity
from ciclone_tui.studies.case import gas_and_dust
from ciclone_tui.studies.case.cyclone import chamber_warnings, duty_of
from ciclone_tui.studies.study import Equipment, Findings, Numbers, Request, Result, Study

DragLaw = Callable[[Real, Real, Gas], Real]

SIDES = ("length_m", "width_m", "height_m")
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
    alternatives=(("flow_m3_h", "flow_nm3_h"), ("dust", "particle_density_kg_m3")),
)
SECTIONS = (HEAD, _OPERATION, CHAMBER, PARTICLES, FLUE_GAS)

QUESTION = Section(
    "question",
    (
        Field("target_pct", "%", 0.01, 100, worded_as="chamber_target"),
        Field("target_size_um", "µm", 1e-3, 1e5, usual=(5, 5000), worded_as="chamber_size"),
        Field("gas_velocity_m_s", "m/s", 1e-3, 100, worded_as="chamber_velocity"),
        Field("width_ratio", "", 0.01, 100, worded_as="chamber_width_ratio"),
        Field("sizes_um", "µm", 1e-9, 1e6, kind="numbers"),
    ),
)


def _examine(document: Document) -> Findings:
    plant = duty_of(document)
    operation = gas_and_dust.derived_operation(document, plant.gas, plant.dust, plant.flow)
    warnings = [*gas_and_dust.stream_warnings(document, plant.gas), *chamber_warnings(plant)]
    return Findings({"operation": operation}, warnings)


def _target(plant: Arrangement, question: Values) -> tuple[Feed, float]:
    """What is to be collected, and what share of it."""
    percent, size = question["target_pct"], question["target_size_um"]
    if size:
        return Feed(np.array([size * 1e-6]), np.ones(1)), (percent or 100) / 100
    if not percent:
        code = "chamber_needs_target" if plant.chamber else "chamber_needs_box"
        raise InputError(code, field="target_size_um", keys=["target_pct"])
    if plant.dust.feed is None:
        raise InputError("chamber_needs_feed", field="target_size_um")
    return plant.dust.feed, percent / 100


def _cross_section(plant: Arrangement, question: Values) -> tuple[float, float]:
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


def _designs(plant: Arrangement, question: Values) -> Iterator[Numbers]:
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
        sides = dict(zip(SIDES, (_rounded_up(length), width, height), strict=True))
        for key, metres in sides.items():
            if not CHAMBER[key].low <= metres <= CHAMBER[key].high:
                raise InputError("chamber_unbuildable", side=key, metres=metres)
        yield {"mixing": mixing, **sides, "stokes_length_m": _rounded_up(by_stokes)}


def _rating(plant: Arrangement, box: Chamber, law: DragLaw, sizes: Array, curve: Array) -> Numbers:
    dust = plant.dust

    def grade(diameter: Real) -> Real:
        return box.grade(law(diameter, dust.density, plant.gas), plant.flow)

    overall = min(dust.feed.average(grade(dust.feed.diameters)), 1.0) if dust.feed else None
    escaping = dust.loading * (1 - overall) if overall is not None and dust.loading else None
    return {
        "overall_pct": None if overall is None else 100 * overall,
        "cut_diameter_um": 1e6 * size_at(grade),
        "emission_g_m3": None if escaping is None else 1000 * escaping,
        "emission_kg_h": None if escaping is None else 3600 * escaping * plant.flow,
        "grade_pct": 100 * grade(1e-6 * sizes),
        "curve_pct": np.round(100 * grade(1e-6 * curve), 3),
    }


def _rate(plant: Arrangement, box: Chamber, sizes: Array) -> Numbers:
    particle = (plant.dust.density, plant.gas)
    cut = size_at(lambda d: box.grade(terminal_velocity(d, *particle), plant.flow))
    curve = np.array([to_figures(d, 5) for d in np.nan_to_num(1e6 * cut, nan=100) * _CURVE])
    efficiency = {}
    for mixing in CHAMBER["mixing"].choices:
        each = replace(box, mixed=mixing == "mixed")
        efficiency[mixing] = _rating(plant, each, terminal_velocity, sizes, curve)
        efficiency[mixing]["stokes"] = _rating(plant, each, stokes_velocity, sizes, curve)
    stokes_limit = size_at(
        lambda d: settling.particle_reynolds(d, *particle), settling.STOKES_REYNOLDS
    )
    return {
        "chamber": dict(zip(SIDES, (box.length, box.width, box.height), strict=True))
        | {"mixing": "mixed" if box.mixed else "plug"},
        "gas_velocity_m_s": box.velocity(plant.flow),
        "efficiency": efficiency,
        "diameter_um": sizes,
        "terminal_velocity_m_s": terminal_velocity(1e-6 * sizes, *particle),
        "stokes_velocity_m_s": stokes_velocity(1e-6 * sizes, *particle),
        "stokes_limit_um": 1e6 * stokes_limit,
        "curve_diameter_um": curve,
    }


def _warnings(plant: Arrangement, box: Chamber, sizes: Array) -> Iterator[Notice]:
    yield from chamber_warnings(replace(plant, chamber=box))
    reynolds = float(box.reynolds(plant.flow, plant.gas))
    if not box.mixed and reynolds > settling.LAMINAR_REYNOLDS:
        yield notice("chamber_turbulent", reynolds=reynolds, limit=settling.LAMINAR_REYNOLDS)
    if box.length < box.height:
        yield notice("chamber_short")
    largest = settling.particle_reynolds(1e-6 * sizes.max(), plant.dust.density, plant.gas)
    if largest > settling.DRAG_CRISIS_REYNOLDS:
        yield notice("drag_crisis", diameter_um=float(sizes.max()))


def answer(request: Request) -> Numbers:
    plant, question = duty_of(request.document), request.question
    sizes = request.document.get("particles", {}).get("diameter_um") or _SIZES_WITHOUT_FEED_UM
    if (wanted := question["target_size_um"]) and wanted not in sizes:
        sizes = sorted([*sizes, wanted])
    sizes = np.array(question["sizes_um"] or sizes, dtype=float)
    box, designs, warnings = plant.chamber, [], []
    if box is None or any(question[key] for key in question if key != "sizes_um"):
        designs = list(_designs(plant, question))
        # The case's own flow pattern comes first, and is the one rated.
        if box and not box.mixed:
            designs.reverse()
        length, width, height = (designs[0][key] for key in SIDES)
        box = Chamber(length, width, height, designs[0]["mixing"] == "mixed")
        if CHAMBER["length_m"].usual and length > CHAMBER["length_m"].usual[1]:
            warnings.append(notice("chamber_long", length_m=length))
    warnings += _warnings(plant, box, sizes)
    return {"designs": designs, **_rate(plant, box, sizes), "warnings": warnings}


def adopt(result: Result[Numbers], index: int) -> Document:
    design = result["results"]["designs"][index]
    return {**result["case"], "chamber": {key: design[key] for key in (*SIDES, "mixing")}}


EQUIPMENT = Equipment("chamber", SECTIONS, _examine, example="settling-chamber")
STUDY = Study("chamber", QUESTION, answer, equipment="chamber", case="example", adopt=adopt)
