"""The report of `plates`: what to cut, then the dimensions that mark out each plate by hand."""

from typing import cast

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount
from ciclone_tui.base.units import from_si
from ciclone_tui.reports.design.plates.patterns import blank_of, cutting, name_of, sketches
from ciclone_tui.reports.sections.case_sentences import equipment_in_words
from ciclone_tui.reports.sections.page_one import Basis
from ciclone_tui.reports.toolkit.blocks import (
    Block,
    Blocks,
    ByMedium,
    Heading,
    Pairs,
    Paragraph,
    Table,
    table_by_columns,
)
from ciclone_tui.reports.toolkit.layout import height
from ciclone_tui.reports.toolkit.view import Rows, View
from ciclone_tui.studies.plates import Part, Plates, PlatesQuestion
from ciclone_tui.studies.study import Result

# What is said under a plate's dimensions, by a size that only that kind of plate has.
_HOW_TO_MARK = (
    "opening_height_m",
    "slant_m",
    "below_roof_m",
    "long_side_m",
    "axial_length_m",
    "gap_m",
)
_MOST_LINES = 80
_FOR_THE_BUILDER = ("too_slow_to_build", "too_fast_to_build", "combustible", "saltation")


def _mm(metres: float) -> str:
    return number(from_si(metres, "mm"), 1)


def _with_unit(key: str, size: float) -> str:
    return f"{number(size, 2)}°" if key == "angle_deg" else f"{_mm(size)} mm"


def _summary(result: Result[Plates]) -> Blocks:
    answer, stages = result["results"], 1 + len(result["case"].get("stages", []))
    sentences = [
        say(
            "plates.summary_partial" if answer["missing"] else "plates.summary",
            count=sum(part["copies"] for part in answer["parts"]),
            thickness=float(cast(PlatesQuestion, result["question"])["thickness_mm"]),
            area=amount(answer["area_m2"]),
            mass=amount(answer["mass_kg"]),
        )
    ]
    if (units := answer["units"]) > 1:
        area, mass = amount(units * answer["area_m2"]), amount(units * answer["mass_kg"])
        sentences.append(say("plates.units", units=units, area=area, mass=mass))
    if stages > 1:
        sentences.append(say("plates.stage", stage=answer["stage"], stages=stages))
    yield Paragraph(" ".join(sentences))
    asked = cast(PlatesQuestion, result["question"])
    if divided := {say(f"plate.{name}"): n for name, n in answer.get("divided", {}).items()}:
        width, length = asked["sheet_width_mm"], asked["sheet_length_mm"]
        yield Paragraph(say("plates.divided", width=width, length=length, plates=divided))
    seam = say(
        "plates.seam" if asked.get("seam_mm") else "plates.no_seam", seam=asked.get("seam_mm")
    )
    yield Paragraph(f"{say('plates.trust')} {seam}")
    inlet = from_si(answer["inlet_length_m"], "mm")
    outlet = from_si(answer["outlet_length_m"], "mm")
    ducts = "plates.outlet_duct" if answer["missing"] else "plates.ducts"
    yield Paragraph(say(ducts, inlet=inlet, outlet=outlet))
    yield Paragraph(say("plates.seal"))


def _cutting_list(result: Result[Plates]) -> Blocks:
    rows = [
        [
            name_of(part),
            str(part["copies"]),
            " × ".join(map(_mm, blank_of(part))),
            amount(part["area_m2"]),
            amount(part["mass_kg"]),
        ]
        for part in result["results"]["parts"]
    ]
    header = [say(f"plates.{name}") for name in ("part", "copies", "blank", "area", "mass")]
    yield Table(header, rows)


def _basis(result: Result[Plates]) -> Basis:
    yield say("page.equipment"), equipment_in_words(result["case"])


def _marking_out(part: Part) -> Blocks:
    sizes = part["sizes"]
    yield Heading(name_of(part))
    yield Pairs((say(f"plate_size.{key}"), _with_unit(key, sizes[key])) for key in sizes)
    for key in _HOW_TO_MARK:
        if key in sizes:
            yield Paragraph(say(f"plate_marking.{key}"))
    if offsets := part.get("offsets"):
        yield Paragraph(say(f"plate_points.{'cone' if 'slant_m' in sizes else part['name']}"))
        columns = ((say(f"plate_offset.{key}"), map(_mm, offsets[key])) for key in offsets)
        yield from table_by_columns(columns)


def _details(result: Result[Plates]) -> Blocks:
    for part in result["results"]["parts"]:
        yield from _marking_out(part)


def _body(result: Result[Plates]) -> list[Block]:
    """A PDF has room for any number of pieces."""
    blocks = list(_details(result))
    short = ByMedium(["", Paragraph(say("plates.marking_in_full"))], blocks)
    return blocks if height(*blocks) <= _MOST_LINES else [short]


def _rows(result: Result[Plates]) -> Rows:
    yield ["part", "copies", "key", "value", "piece"]
    for piece, part in enumerate(result["results"]["parts"], start=1):
        figures = part["sizes"] | {"area_m2": part["area_m2"], "mass_kg": part["mass_kg"]}
        yield from ([part["name"], part["copies"], *item, piece] for item in figures.items())
    yield from ([name, 0, "missing", None, None] for name in result["results"]["missing"])


VIEW = View(
    _body,
    _rows,
    sketches=sketches,
    cutting=cutting,
    summary=_summary,
    glance=_cutting_list,
    basis=_basis,
    details=_details,
    decisive=lambda _: _FOR_THE_BUILDER,
    sections=("geometry", "stages"),
    void=lambda _: False,
)
