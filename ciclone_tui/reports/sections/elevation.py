"""Each cyclone of a case drawn to scale, from the side and from above, with its dimensions."""

import math
from typing import NamedTuple

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.units import from_si
from ciclone_tui.case.geometry import stage_of, stage_tables, usual_inlet
from ciclone_tui.models.arrangement import Stage
from ciclone_tui.models.cyclone import Real
from ciclone_tui.reports.toolkit.sketch import (
    Dimension,
    Label,
    Point,
    Sketch,
    Stroke,
    across,
    box,
    circle,
    upright,
)


def _mm(metres: Real) -> float:
    return from_si(float(metres), "mm")


class _Views(NamedTuple):
    """The barrel's radius, the plan's centre, and the gap between dimension lines."""

    radius: float
    centre: Point
    step: float


class _Entry(NamedTuple):
    """What an inlet adds to the drawing."""

    strokes: list[Stroke]
    dimensions: list[Dimension]
    note: str = ""


def _vanes(stage: Stage, views: _Views) -> _Entry:
    """From above: the hub, and where each vane starts."""
    (R, (x, y), step), inlet = views, stage.inlet
    hub, count = _mm(inlet.given("hub_diameter")) / 2, int(inlet.given("vanes"))
    spokes = (
        Stroke([(x + r * math.cos(angle), y + r * math.sin(angle)) for r in (hub, R)], "mark")
        for angle in (math.tau * (vane + 0.5) / count for vane in range(count))
    )
    ring = [Stroke(circle((x, y), R), fill="hole"), Stroke(circle((x, y), hub), fill="solid")]
    return _Entry(
        [*ring, *spokes],
        [across((x - hub, y), (x + hub, y), y - R - 2 * step, "Dh Ø")],
        say("sketch.vanes", count=count, angle=math.degrees(inlet.given("vane_angle"))),
    )


def _duct(stage: Stage, views: _Views) -> _Entry:
    """A slot, a pipe or a volute. From above, the duct's outer wall winds in to the barrel."""
    (R, (x, y), step), inlet = views, stage.inlet
    pipe = inlet.kind == "round"
    sizes = [inlet.given("diameter")] * 2 if pipe else [stage.geometry.a, stage.geometry.b]
    a, b = map(_mm, sizes)
    outer, wrap = R + inlet.share_outside * b, float(inlet.wrapped)
    ends = (x + outer - b, y - R - step), (x + outer, y - R - step)
    winding = ((outer - (outer - R) * n / 90, wrap * n / 90) for n in range(91))
    wall = [(x + r * math.cos(angle), y + r * math.sin(angle)) for r, angle in winding]
    inner_end = (x + outer - b, y)
    mouth = circle((R - b / 2, -a / 2), a / 2) if pipe else box(outer - b, -a, outer, 0)
    strokes = [
        Stroke(mouth, fill="hole"),
        Stroke([inner_end, *ends, *wall], fill="solid"),
        Stroke(circle((x, y), R), fill="solid"),
    ]
    dimensions = [
        upright((outer, -a), (outer, 0), outer + 1.2 * step, "Dp Ø" if pipe else "a"),
        across(*ends, y - R - 2 * step, "Dp Ø" if pipe else "b"),
    ]
    note = say("sketch.volute", wrap=math.degrees(wrap)) if inlet.is_volute else ""
    return _Entry(strokes, dimensions, note)


def _cyclone(title: str, stage: Stage) -> Sketch:
    D, De, a, b, S, h, H, Db = map(_mm, vars(stage.geometry).values())
    R, step = D / 2, max(H, 2.5 * D) / 19
    # The case does not say how far the ducts run on, so their lengths are not dimensioned.
    top, reach = 0.8 * step, R + stage.inlet.share_outside * b + step / 3
    x, y = 2 * reach + 6 * step, -H / 2
    entry = (_vanes if stage.inlet.kind == "axial" else _duct)(stage, _Views(R, (x, y), step))
    body = [(-R, 0), (R, 0), (R, -h), (Db / 2, -H), (-Db / 2, -H), (-R, -h), (-R, 0)]
    strokes = [
        Stroke(body, fill="solid"),
        Stroke([(-R, -h), (R, -h)], "mark"),
        *entry.strokes,
        Stroke(box(-De / 2, 0, De / 2, top), fill="solid"),
        Stroke(box(-De / 2, -S, De / 2, 0), "hidden"),
        Stroke([(0, top + step / 3), (0, -H - step / 3)], "axis"),
        Stroke(circle((x, y), De / 2), fill="hole"),
        Stroke(circle((x, y), Db / 2), "hidden"),
        Stroke([(x - reach, y), (x + reach, y)], "axis"),
        Stroke([(x, y - reach), (x, y + reach)], "axis"),
    ]
    dimensions = [
        across((-De / 2, top), (De / 2, top), top + 0.6 * step, "De Ø"),
        across((-R, -h), (R, -h), -max(h, 1.15 * S, 1.15 * a), "D Ø"),
        across((-Db / 2, -H), (Db / 2, -H), -H - 1.1 * step, "Db Ø"),
        upright((-De / 2, -S), (-R, 0), -R - step, "S"),
        upright((-R, -h), (-R, 0), -R - 2 * step, "h"),
        upright((-Db / 2, -H), (-R, 0), -R - 3 * step, "H"),
        *entry.dimensions,
    ]
    labels = [
        Label(say("sketch.elevation"), (0, -H - 2 * step)),
        Label(say("sketch.plan"), (x, y - R - 3 * step)),
    ]
    note = f"{say('sketch.inside', units=stage.units)} {entry.note}"
    return Sketch(title, strokes, dimensions, labels, note)


def cyclone_sketches(document: Document, title: str = "") -> list[Sketch]:
    """One for each stage; none for a case that has no cyclone. `title` says whose they are."""
    tables = stage_tables(document) if "geometry" in document else {}
    sketches = []
    for stage, (path, values) in enumerate(tables.items(), start=1):
        name = say("sketch.stage", number=stage) if len(tables) > 1 else say("sketch.cyclone")
        named = f"{title}: {name}" if title else name
        sketches.append(_cyclone(named, stage_of(values, path, usual_inlet(document))))
    return sketches
