"""Planificação: the flat patterns of one cyclone, with the steel's area and mass."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, NotRequired, TypedDict

from ciclone_tui.base import limits
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError, NotApplicable
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notice, notices_of
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import case_of, saltation_rules
from ciclone_tui.case.performance import rate_efficiency
from ciclone_tui.case.wear import practice_of
from ciclone_tui.models import plates
from ciclone_tui.models.arrangement import Stage
from ciclone_tui.models.cyclone import Geometry
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.models.plates import STEEL_DENSITY, Plate
from ciclone_tui.models.registry import EFFICIENCY, RECOMMENDED
from ciclone_tui.models.sheets import MOST_PIECES, Stock, pieces_of
from ciclone_tui.models.solid import outlet_gap
from ciclone_tui.studies.study import Answer, Request, Study

THICKNESS = Field("thickness_mm", "mm", 0.1, 200, required=True, usual=(0.4, 50))
# The steepest wall of a transition whose length is left to us. Our judgement.
_TRANSITION_SLOPE = math.radians(15)


class PlatesQuestion(TypedDict):
    thickness_mm: float
    sheet_width_mm: float | None
    sheet_length_mm: float | None
    seam_mm: float
    duct_diameter_mm: float | None
    transition_length_mm: float | None
    stage: int
    inlet_length_mm: float | None
    outlet_length_mm: float | None
    plate_density_kg_m3: float


QUESTION = Section[PlatesQuestion](
    "question",
    (
        THICKNESS,
        Field("sheet_width_mm", "mm", 100, 1e5, thousands=True),
        Field("sheet_length_mm", "mm", 100, 1e5, thousands=True),
        Field("seam_mm", "mm", 0, 200, default=0),
        Field("duct_diameter_mm", "mm", 1, 1e5, thousands=True),
        Field("transition_length_mm", "mm", 1, 1e5, thousands=True),
        Field("stage", "", 1, limits.STAGES, kind="integer", default=1, worded_as="stl_stage"),
        Field("inlet_length_mm", "mm", 1, 1e5, thousands=True, worded_as="stl_inlet_length_mm"),
        Field("outlet_length_mm", "mm", 0, 1e5, thousands=True, worded_as="plates_outlet_mm"),
        Field("plate_density_kg_m3", "kg/m³", 100, 25e3, default=STEEL_DENSITY, thousands=True),
    ),
)


class Outline(TypedDict):
    """A closed line. From each corner an arc of `turn_rad`, anticlockwise, leads to the next."""

    x_m: list[float]
    y_m: list[float]
    turn_rad: list[float]


class Part(TypedDict):
    """A plate. Its area and mass are of all its copies."""

    name: str
    copies: int
    area_m2: float
    mass_kg: float
    sizes: dict[str, float]
    offsets: NotRequired[dict[str, list[float]]]
    outlines: list[Outline]
    # Lines to scribe: the outline without its allowance, if it has one; then any bends.
    marks: NotRequired[list[Outline]]
    course: NotRequired[int]


class Plates(Answer):
    """The area and the mass are of one cyclone."""

    stage: int
    units: int
    area_m2: float
    mass_kg: float
    inlet_length_m: float
    outlet_length_m: float
    # The cone's sizes. Its radii and angle are None where it is no sector.
    cone: dict[str, float | None]
    parts: list[Part]
    missing: list[str]
    # Into how many pieces a plate was divided to fit the sheet, by its name.
    divided: NotRequired[dict[str, int]]


class Unfolded(NamedTuple):
    plates: list[Plate]
    # Why the inlet is not among them.
    lacking: Notice | None
    inlet_length: float
    outlet_length: float

    @property
    def area(self) -> float:
        return sum(plate.copies * plate.area for plate in self.plates)

    @property
    def missing(self) -> list[str]:
        return ["inlet"] if self.lacking else []


def unfold(
    g: Geometry, inlet: Inlet, thickness_mm: float, ducts_mm: Sequence[float | None] = (None, None)
) -> Unfolded:
    """`ducts_mm` are the lengths of the inlet and outlet ducts, where they were chosen."""
    t = to_si(thickness_mm, "mm")
    beyond, above = (
        float(usual) if given is None else to_si(given, "mm")
        for given, usual in zip(ducts_mm, (g.D / 2, g.De), strict=True)
    )
    barrel, duct, lacking = plates.barrel(g, t), list[Plate](), None
    bore = float(inlet.given("diameter")) if inlet.kind == "round" else 0
    if inlet.kind == "axial":
        lacking = notice("vanes_not_unfolded")
    elif inlet.is_volute:
        lacking = notice("inlet_not_unfolded", inlet=inlet.kind)
    elif (bore + 2 * t if bore else g.a + t) > g.h:
        lacking = notice("inlet_on_cone_not_unfolded")
    elif bore:
        barrel, *duct = plates.pipe_inlet(g, t, beyond, bore)
    else:
        barrel, *duct = plates.slot_inlet(g, t, beyond)
    # A roof would close the ring through which the gas reaches the vanes.
    roof = None if inlet.kind == "axial" else plates.roof(g, t)
    body = (barrel, plates.cone(g, t), roof, plates.outlet_tube(g, t, above))
    return Unfolded([*filter(None, body), *duct], lacking, beyond, above)


def _outline(line: plates.Outline) -> Outline:
    return Outline(
        x_m=[c.x for c in line], y_m=[c.y for c in line], turn_rad=[c.turn for c in line]
    )


def _part(plate: Plate, kg_per_m2: float) -> Part:
    area = plate.copies * plate.area
    part = Part(
        name=plate.name,
        copies=plate.copies,
        area_m2=area,
        mass_kg=area * kg_per_m2,
        sizes=plate.sizes,
        outlines=[*map(_outline, plate.outlines)],
    )
    if plate.offsets:
        part["offsets"] = plate.offsets
    if plate.marks:
        part["marks"] = [*map(_outline, plate.marks)]
    if plate.course:
        part["course"] = plate.course
    return part


def _transition(stage: Stage, asked: PlatesQuestion) -> list[Plate]:
    if not (diameter := asked["duct_diameter_mm"]):
        if asked["transition_length_mm"]:
            raise InputError("missing", field="duct_diameter_mm")
        return []
    if stage.inlet.kind in ("round", "axial"):
        raise InputError("no_mouth_to_join", field="duct_diameter_mm", inlet=stage.inlet.kind)
    g, bore = stage.geometry, to_si(diameter, "mm")
    flare = max(abs(float(side) - bore) for side in (g.a, g.b)) / 2
    usual = math.ceil(from_si(max(flare / math.tan(_TRANSITION_SLOPE), bore), "mm"))
    length = to_si(asked["transition_length_mm"] or usual, "mm")
    return [plates.transition(g, to_si(asked["thickness_mm"], "mm"), bore, length)]


def _stock(asked: PlatesQuestion, g: Geometry, area: float) -> Stock:
    width, length = asked["sheet_width_mm"], asked["sheet_length_mm"]
    if bool(width) != bool(length):
        raise InputError("missing", field="sheet_length_mm" if width else "sheet_width_mm")
    stock = Stock(
        *(to_si(v, "mm") for v in (width or math.inf, length or math.inf, asked["seam_mm"]))
    )
    if area > MOST_PIECES * stock.width * stock.length:
        raise InputError("sheet_too_small", field="sheet_width_mm", most=MOST_PIECES)
    if stock.seam > (most := float(min(g.De, g.Db, stock.width, stock.length)) / 4):
        raise InputError("seam_too_wide", field="seam_mm", limit=from_si(most, "mm"))
    return stock


def _design_warnings(document: Document, index: int) -> Iterator[Notice]:
    """What `size` says of a design, beside the case's own warnings."""
    case = case_of(document)
    velocity = float(case.plant.unit(index).velocity)
    found = [*practice_of(document, index).warnings(velocity)]
    found += notices_of(saltation_rules(case.plant))
    with suppress(NotApplicable):
        rated = rate_efficiency(case, EFFICIENCY[RECOMMENDED])
        found += [item for item in rated["warnings"] if item["code"] == "extrapolation"]
    return (item for item in found if item.get("stage", index + 1) == index + 1)


def _answer(request: Request[PlatesQuestion]) -> Plates:
    asked, plant = request.question, case_of(request.document).plant
    if asked["stage"] > len(plant.stages):
        raise InputError("stl_no_stage", field="stage", count=len(plant.stages))
    stage, t = plant.stages[asked["stage"] - 1], to_si(asked["thickness_mm"], "mm")
    g = stage.geometry
    # The tube's wall grows outward, into the ring where the gas swirls.
    if t > (ring := outlet_gap(g)) / 2:
        raise InputError("plate_too_thick", field="thickness_mm", limit=from_si(ring / 2, "mm"))
    flat = unfold(
        g, stage.inlet, asked["thickness_mm"], (asked["inlet_length_mm"], asked["outlet_length_mm"])
    )
    stock, whole = _stock(asked, g, flat.area), [*flat.plates, *_transition(stage, asked)]
    cut = {plate.name: pieces_of(plate, stock) for plate in whole}
    counts = {p.name: sum(piece.copies for piece in cut[p.name]) // p.copies for p in whole}
    parts = [_part(p, t * asked["plate_density_kg_m3"]) for some in cut.values() for p in some]
    warnings = [flat.lacking] if flat.lacking else []
    if too_big := [name for name in cut if not all(map(stock.holds, cut[name]))]:
        warnings.append(notice("plate_too_big", plates=too_big))
    warnings += _design_warnings(request.document, asked["stage"] - 1)
    cone: dict[str, float | None] = dict.fromkeys(("outer_radius_m", "inner_radius_m", "angle_deg"))
    cone |= next((plate.sizes for plate in whole if plate.name == "cone"), {})
    return Plates(
        stage=asked["stage"],
        units=int(stage.units),
        area_m2=sum(part["area_m2"] for part in parts),
        mass_kg=sum(part["mass_kg"] for part in parts),
        inlet_length_m=flat.inlet_length,
        outlet_length_m=flat.outlet_length,
        cone=cone,
        parts=parts,
        missing=flat.missing,
        divided={name: count for name, count in counts.items() if count > 1},
        warnings=warnings,
    )


# These are about how a figure was reached, and plates give none.
_OF_THE_DUTY = (
    "attrition_left_out",
    "area_ratio_assumed",
    "calibration_scaled",
    "calibration_stale",
    "healthy_not_scaled",
    "scaled_at_low_reynolds",
)

STUDY = Study("plates", QUESTION, _answer, ignores=_OF_THE_DUTY)
