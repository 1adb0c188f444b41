"""Planificação: the flat patterns of one cyclone, with the steel's area and mass."""

from collections.abc import Sequence
from typing import NamedTuple, NotRequired, TypedDict

from ciclone_tui.base import limits
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.case.wear import WEAR_CODES
from ciclone_tui.models import plates
from ciclone_tui.models.cyclone import Geometry
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.models.plates import STEEL_DENSITY, Plate
from ciclone_tui.studies.study import Answer, Request, Study

THICKNESS = Field("thickness_mm", "mm", 0.1, 200, required=True, usual=(0.4, 50))


class PlatesQuestion(TypedDict):
    thickness_mm: float
    stage: int
    inlet_length_mm: float | None
    outlet_length_mm: float | None
    plate_density_kg_m3: float


QUESTION = Section[PlatesQuestion](
    "question",
    (
        THICKNESS,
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


def _part(plate: Plate, kg_per_m2: float) -> Part:
    area = plate.copies * plate.area
    part = Part(
        name=plate.name,
        copies=plate.copies,
        area_m2=area,
        mass_kg=area * kg_per_m2,
        sizes=plate.sizes,
        outlines=[
            Outline(
                x_m=[c.x for c in line], y_m=[c.y for c in line], turn_rad=[c.turn for c in line]
            )
            for line in plate.outlines
        ],
    )
    if plate.offsets:
        part["offsets"] = plate.offsets
    return part


def _answer(request: Request[PlatesQuestion]) -> Plates:
    asked, plant = request.question, case_of(request.document).plant
    if asked["stage"] > len(plant.stages):
        raise InputError("stl_no_stage", field="stage", count=len(plant.stages))
    stage, t = plant.stages[asked["stage"] - 1], to_si(asked["thickness_mm"], "mm")
    g = stage.geometry
    # The tube's wall grows outward, into the ring where the gas swirls.
    ring = float(g.diameter_at(g.S) - g.De) / 2
    if t > ring / 2:
        raise InputError("plate_too_thick", field="thickness_mm", limit=from_si(ring / 2, "mm"))
    flat = unfold(
        g, stage.inlet, asked["thickness_mm"], (asked["inlet_length_mm"], asked["outlet_length_mm"])
    )
    parts = [_part(plate, t * asked["plate_density_kg_m3"]) for plate in flat.plates]
    cone: dict[str, float | None] = dict.fromkeys(("outer_radius_m", "inner_radius_m", "angle_deg"))
    cone |= next((part["sizes"] for part in parts if part["name"] == "cone"), {})
    return Plates(
        stage=asked["stage"],
        units=int(stage.units),
        area_m2=flat.area,
        mass_kg=sum(part["mass_kg"] for part in parts),
        inlet_length_m=flat.inlet_length,
        outlet_length_m=flat.outlet_length,
        cone=cone,
        parts=parts,
        missing=flat.missing,
        warnings=[flat.lacking] if flat.lacking else [],
    )


# How the cyclone will perform has no bearing on how its plates are cut.
_OF_THE_DUTY = (
    *WEAR_CODES,
    "attrition_left_out",
    "area_ratio_assumed",
    "shared_hopper",
    "calibration_scaled",
    "calibration_stale",
    "healthy_not_scaled",
    "scaled_at_low_reynolds",
)

STUDY = Study("plates", QUESTION, _answer, ignores=_OF_THE_DUTY)
