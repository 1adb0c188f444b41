"""Each plate as a dimensioned drawing, and as outlines for a cutter."""

from collections.abc import Iterator, Sequence
from typing import cast

from ciclone_tui.base.messages import number, say
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.models.plates import Corner, outline_points
from ciclone_tui.reports.sections.elevation import cyclone_sketches
from ciclone_tui.reports.sections.warnings import worded_warnings
from ciclone_tui.reports.toolkit.sketch import (
    Cut,
    Cutting,
    Dimension,
    Label,
    Point,
    Sketch,
    Stroke,
    across,
    along,
    bounds,
    millimetres,
    upright,
)
from ciclone_tui.studies.plates import Outline, Part, Plates, PlatesQuestion
from ciclone_tui.studies.study import Result

# On paper, in millimetres: a small plate need not fill half a page.
_TALLEST = 62


def name_of(part: Part) -> str:
    words = [say(f"plate.{part['name']}")]
    words += [say("plates.course", number=part["course"])] if "course" in part else []
    return ", ".join(words + [say("plates.with_opening")] * ("opening_start_m" in part["sizes"]))


def _outlines(lines: Sequence[Outline]) -> list[list[Corner]]:
    """In millimetres."""
    return [
        [
            Corner(from_si(x, "mm"), from_si(y, "mm"), turn)
            for x, y, turn in zip(line["x_m"], line["y_m"], line["turn_rad"], strict=True)
        ]
        for line in lines
    ]


def blank_of(part: Part) -> tuple[float, float]:
    """The rectangle that it is cut from, in metres."""
    (left, bottom), (right, top) = bounds(outline_points(_outlines(part["outlines"])[0]))
    return to_si(right - left, "mm"), to_si(top - bottom, "mm")


def _sector(edge: list[Point], step: float) -> Iterator[Dimension]:
    right, crown, left, inner_left, _, inner_right = edge
    yield across(left, right, crown[1] + step)
    yield across(inner_left, inner_right, min(y for _, y in edge) - 1.5 * step)
    yield along(right, inner_right, step)


def _dimensions(part: Part, lines: list[list[Point]], step: float) -> Iterator[Dimension]:
    """Of the plate without its allowance."""
    sizes = part["sizes"]
    net = _outlines(part["marks"] if sizes.keys() & {"seam_m", "lap_m"} else part["outlines"])[0]
    edge = [corner[:2] for corner in net]
    (left, bottom), (right, top) = bounds(outline_points(net))
    if "slant_m" in sizes:
        yield from _sector(edge, step)
    elif "hole_diameter_m" in sizes:
        yield across((left, 0), (right, 0), top + step, "Ø")
        (near, _), (far, _) = bounds(lines[1])
        yield across((near, 0), (far, 0), 0, "Ø")
    elif "axial_length_m" in sizes:
        yield from (along(edge[n + 1], edge[n], step) for n in range(3))
        yield along(edge[0], edge[-1], step)
    else:
        yield across(edge[0], edge[1], bottom - 1.5 * step)
        yield upright(edge[0], edge[-1], left - step)
    if "opening_length_m" in sizes:
        (start, low), (end, high) = bounds(lines[1] if lines[1:] else edge[3:-1])
        yield across((left, top), (start, top), top + step)
        yield across((start, high), (end, high), top + step)
        yield upright((end, low), (end, high), end + 1.5 * step)
    elif "long_side_m" in sizes:
        yield across(edge[3], edge[2], top + step)
    elif part["name"] == "inlet_pipe":
        yield upright((right / 2, bottom), (right / 2, top), right / 2)


def _labels(part: Part, edge: list[Point], step: float) -> list[Label]:
    """The radii whose centres lie off the sheet."""
    sizes = {key: millimetres(from_si(size, "mm")) for key, size in part["sizes"].items()}
    if "slant_m" in sizes:
        slant = from_si(part["sizes"]["slant_m"], "mm")
        texts = [
            f"R {sizes['outer_radius_m']}",
            f"{number(part['sizes']['angle_deg'], 2)}°",
            f"R {sizes['inner_radius_m']}",
        ]
        depths = (0.12, 0.5, 0.88)
        return [Label(text, (0, -slant * depth)) for text, depth in zip(texts, depths, strict=True)]
    if "radius_m" in sizes:
        x, y = edge[len(edge) // 3]
        return [Label(f"R {sizes['radius_m']}", (x + 2 * step, y - step))]
    return []


def _sketch(part: Part, note: str) -> Sketch:
    lines = [outline_points(outline) for outline in _outlines(part["outlines"])]
    (left, bottom), (right, top) = bounds(lines[0])
    step = max((right - left) / 28, (top - bottom) / 11)
    strokes = [Stroke(line, fill="hole" if n else "solid") for n, line in enumerate(lines)]
    for mark in _outlines(part.get("marks", [])):
        strokes.append(Stroke(outline_points(mark), "hidden" if mark[2:] else "mark"))
    title = f"{name_of(part)} ({part['copies']} ×)"
    dimensions, labels = list(_dimensions(part, lines, step)), _labels(part, lines[0], step)
    tallest = _TALLEST * (1.4 if part["sizes"].keys() & {"slant_m", "axial_length_m"} else 1)
    if part["name"].startswith("inlet_") and "offsets" not in part:
        tallest /= 2
    return Sketch(title, strokes, dimensions, labels, note, tallest)


def _plate_note(result: Result[Plates]) -> str:
    asked = cast(PlatesQuestion, result["question"])
    words = "plates.plate_with_seam" if (seam := asked.get("seam_mm")) else "plates.plate"
    return say(words, thickness=float(asked["thickness_mm"]), seam=seam)


def _warnings(result: Result[Plates]) -> list[str]:
    """A drawing must say them, since it leaves the report behind."""
    return [
        *(item.text for item in worded_warnings(result["results"]["warnings"])),
        say("plates.seal"),
    ]


def sketches(result: Result[Plates]) -> list[Sketch]:
    whole = cyclone_sketches(result["case"])[result["results"]["stage"] - 1]
    return [
        whole._replace(note=" ".join([whole.note, *_warnings(result)]).strip()),
        *(_sketch(part, _plate_note(result)) for part in result["results"]["parts"]),
    ]


def cutting(result: Result[Plates]) -> Cutting:
    cuts = [
        Cut(name_of(part), _outlines(part["outlines"]), _outlines(part.get("marks", [])))
        for part in result["results"]["parts"]
        for _ in range(part["copies"])
    ]
    return Cutting(cuts, [_plate_note(result), *_warnings(result)])
