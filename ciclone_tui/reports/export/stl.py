"""Exports one cyclone of a case as STL: in millimetres to print, or in metres for CFD."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

import numpy as np

from ciclone_tui import __version__
from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import GEOMETRY
from ciclone_tui.base.case_types import Document, GeometryTable
from ciclone_tui.base.documents import clean_section
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section, Values, by_key
from ciclone_tui.base.notices import Notice, notice, notices_of
from ciclone_tui.case.geometry import dimensions_of, odd_shape_rules, stage_tables, usual_inlet
from ciclone_tui.files import disk, stored
from ciclone_tui.files.databank import refuse_shipped
from ciclone_tui.files.streams import STANDARD
from ciclone_tui.models.cyclone import Geometry
from ciclone_tui.models.inlet import SLOT
from ciclone_tui.models.solid import (
    USUAL_WALL_MM,
    Build,
    Shape,
    fits_upright,
    lowest_point,
    outlet_gap,
    usual_joint_mm,
)
from ciclone_tui.reports.export.stl_mesh import mesh_of, stl_bytes
from ciclone_tui.studies.registry import require_equipment

# Millimetres: two lines of a usual nozzle, and the shortest joint that Pais (2022) could print.
_LEAST_WALL, _LEAST_JOINT = 0.8, 1.5
# Shares of the ring around the gas outlet that its wall may take: unremarked, and at all.
_SLIM_TUBE, _THICKEST_TUBE = 0.25, 0.5
PRINTER_KEYS = ("printer_width_mm", "printer_depth_mm", "printer_height_mm")


class StlQuestion(TypedDict):
    cfd: bool
    parts: bool
    one_body: bool
    stage: int
    wall_mm: float
    outlet_wall_mm: float | None
    clearance_mm: float
    joint_mm: float | None
    inlet_length_mm: float | None
    outlet_length_mm: float | None
    dust_length_mm: float | None
    printer_width_mm: float
    printer_depth_mm: float
    printer_height_mm: float


STL = Section[StlQuestion](
    "stl",
    tuple(
        field._replace(worded_as=f"stl_{field.key}")
        for field in (
            Field("cfd", kind="flag", default=False),
            Field("parts", kind="flag", default=False),
            Field("one_body", kind="flag", default=False),
            Field("stage", "", 1, limits.STAGES, kind="integer", default=1),
            Field("wall_mm", "mm", 0.01, 1000, default=USUAL_WALL_MM),
            Field("outlet_wall_mm", "mm", 0.01, 1000),
            Field("clearance_mm", "mm", 0, 10, default=0.2),
            Field("joint_mm", "mm", 0.1, 1e4),
            Field("inlet_length_mm", "mm", 0.1, 1e6, thousands=True),
            Field("outlet_length_mm", "mm", 0.1, 1e6, thousands=True),
            Field("dust_length_mm", "mm", 0, 1e6, thousands=True),
            Field(PRINTER_KEYS[0], "mm", 1, 1e5, default=220, thousands=True),
            Field(PRINTER_KEYS[1], "mm", 1, 1e5, default=220, thousands=True),
            Field(PRINTER_KEYS[2], "mm", 1, 1e5, default=250, thousands=True),
        )
    ),
)


class Piece(NamedTuple):
    """One solid. Its name is the message `solid.<name>`; its figures are in the export's unit."""

    name: str
    path: Path
    size: tuple[float, ...]  # along x, y and z
    volume: float
    fits: bool | None  # the printer; None for CFD


class Export(NamedTuple):
    title: str
    unit: str  # "mm" or "m"
    files: dict[Path, bytes]
    solids: list[Piece]
    warnings: list[Notice]
    # Every key of STL, with the values that were used.
    settings: Values
    # The stage's eight dimensions, in metres, by their keys.
    dimensions: dict[str, float]


def _stage(document: Document, stage: int) -> tuple[str, GeometryTable]:
    require_equipment(document, "cyclone")
    if "geometry" not in document:
        raise InputError("no_geometry")
    tables = list(stage_tables(document).items())
    if stage > len(tables):
        raise InputError("stl_no_stage", field="stage", count=len(tables))
    path, table = tables[stage - 1]
    if (inlet := table.get("inlet", usual_inlet(document))) != SLOT.kind:
        named_in = path if "inlet" in table else "options"
        raise InputError("stl_inlet", field=f"{named_in}.inlet", inlet=inlet)
    return path, table


def _build_of(g: Geometry, asked: StlQuestion) -> Build:
    """What was asked, with the blanks filled from the geometry (mm)."""
    wall, dust_length = asked["wall_mm"], asked["dust_length_mm"]
    if asked["parts"] and asked["cfd"]:
        raise InputError("stl_fluid_in_parts", field="cfd")
    if asked["parts"] and asked["clearance_mm"] > wall / 2:
        raise InputError("stl_loose", field="clearance_mm", limit=wall / 2)
    clearance = asked["clearance_mm"]
    joint = asked["joint_mm"] or round(float(usual_joint_mm(g.D)))
    if dust_length is None:
        dust_length = float(g.Db) if asked["parts"] else 0
    if asked["parts"] and dust_length:
        # Its lower end must clear its own socket to be a spigot, so that extensions stack.
        dust_length = max(dust_length, 3 * wall + clearance + joint)
    lengths = (
        wall,
        min(asked["outlet_wall_mm"] or wall, _THICKEST_TUBE * outlet_gap(g)),
        clearance,
        joint,
        asked["inlet_length_mm"] or g.D / 2,
        asked["outlet_length_mm"] or g.De,
        dust_length,
    )
    return Build(*map(float, lengths))


def _case_warnings(document: Document, table: GeometryTable) -> Iterator[Notice]:
    yield from GEOMETRY["body_diameter_m"].slip(table["body_diameter_m"])
    if table.get("units", 1) > 1:
        yield notice("stl_one_unit", units=table["units"])
    if "stages" in document:
        yield notice("stl_one_stage", stages=len(document["stages"]) + 1)
    if "chamber" in document:
        yield notice("stl_no_chamber")


def _shape_warnings(shape: Shape, asked: StlQuestion) -> Iterator[Notice]:
    g, b = shape.g, shape.build
    yield from (item for item in notices_of(odd_shape_rules(g)) if item["code"] != "inlet_in_cone")
    if g.a > g.h:
        yield notice("stl_inlet_step")
    wanted, gap = asked["outlet_wall_mm"] or b.wall, outlet_gap(g)
    if b.outlet_wall < wanted:
        yield notice("stl_tube_thinned", asked_mm=wanted, wall_mm=b.outlet_wall, gap_mm=gap)
    elif b.outlet_wall > _SLIM_TUBE * gap:
        yield notice("stl_tube_thick", share_pct=100 * b.outlet_wall / gap)
    if not asked["cfd"] and (thinnest := min(b.wall, b.outlet_wall)) < _LEAST_WALL:
        yield notice("stl_wall_thin", wall_mm=thinnest, limit=_LEAST_WALL)
    if asked["parts"] and b.joint < _LEAST_JOINT:
        yield notice("stl_joint_short", limit=_LEAST_JOINT)
    if asked["parts"] and not asked["one_body"] and shape.cone_joint() is None:
        yield notice("stl_no_cone")


def _check_output(output: Path) -> None:
    if not output.name or os.path.isdir(output):  # noqa: PTH112 - never raises
        raise InputError("cannot_write", file=output, cause="is_a_folder")
    if "\0" in str(output):
        raise InputError("cannot_write", file=output, cause="bad_file_name")
    if output.suffix.lower() in stored.ENDINGS.values():
        raise InputError("wrong_ending", file=output, ending=".stl")
    refuse_shipped(output)


def _part_path(output: Path, part: str) -> Path:
    if output == STANDARD:
        raise InputError("parts_need_names", field="--output")
    stem = output.stem if output.suffix.lower() == ".stl" else output.name
    return output.with_name(f"{stem}-{part}.stl")


def build(document: Document, values: Mapping[str, Any], output: Path) -> Export:
    """The files for a checked case and these values of STL. Nothing is written yet."""
    asked = STL.with_defaults(clean_section(STL, values))
    asked["parts"] = asked["parts"] or asked["one_body"]
    _check_output(output)
    path, table = _stage(document, asked["stage"])
    dimensions = dimensions_of(table, path)
    g = Geometry(*(round(1000 * metres, 9) for metres in dimensions.values()))
    shape = Shape(g, _build_of(g, asked))
    if asked["parts"]:
        solids = shape.parts(one_body=asked["one_body"])
    else:
        solids = {"fluid": shape.fluid()} if asked["cfd"] else {"whole": shape.whole()}
    unit, scale = ("m", 1e-3) if asked["cfd"] else ("mm", 1.0)
    room, floor = tuple(by_key(asked)[key] for key in PRINTER_KEYS), lowest_point(solids.values())
    files, pieces = {}, []
    for name, solid in solids.items():
        mesh = mesh_of(solid, floor, scale)
        file = _part_path(output, name) if asked["parts"] else output
        files[file] = stl_bytes(mesh, f"CICLONE {__version__}: {name}, in {unit}")
        fits = None if asked["cfd"] else fits_upright(mesh.points, room)
        size = tuple(np.ptp(mesh.points, axis=0).tolist())
        pieces.append(Piece(name, file, size, mesh.volume, fits))
    warnings = [*_case_warnings(document, table), *_shape_warnings(shape, asked)]
    if too_big := [piece.name for piece in pieces if piece.fits is False]:
        warnings.insert(0, notice("stl_too_big", solids=too_big))
    used = asked | {f"{name}_mm": length for name, length in shape.build._asdict().items()}
    return Export(document.get("title", ""), unit, files, pieces, warnings, used, dimensions)


def write(export: Export) -> None:
    disk.write_together(export.files)
