"""Each cyclone of a case drawn to scale, from the side and from above, with its dimensions."""

import math
from typing import Any

from ciclone_tui.base.fields import Document
from ciclone_tui.base.messages import say
from ciclone_tui.base.units import from_si
from ciclone_tui.models.arrangement import Stage
from ciclone_tui.models.cyclone import Real
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.reports.report import view_of
from ciclone_tui.reports.sketch import Label, Sketch, Stroke, across, box, circle, upright
from ciclone_tui.studies.case.cyclone import stage_tables, usual_inlet
from ciclone_tui.studies.case.geometry import stage_of
from ciclone_tui.studies.registry import study_named
from ciclone_tui.studies.study import Result


def _mm(metres: Real) -> float:
    return from_si(float(metres), "mm")


def _vanes(inlet: Inlet, centre: tuple[float, float], radius: float) -> list[Stroke]:
    """From above: the hub, and where each vane starts."""
    hub, count = _mm(inlet.given("hub_diameter")) / 2, int(inlet.given("vanes"))
    x, y = centre
    spokes = (
        Stroke([(x + r * math.cos(angle), y + r * math.sin(angle)) for r in (hub, radius)], "mark")
        for angle in (math.tau * (vane + 0.5) / count for vane in range(count))
    )
    return [Stroke(circle(centre, hub), fill="solid"), *spokes]


def _cyclone(title: str, stage: Stage) -> Sketch:
    D, De, a, b, S, h, H, Db = map(_mm, vars(stage.geometry).values())
    inlet = stage.inlet
    if inlet.kind == "round":
        a = b = _mm(inlet.given("diameter"))
    R, step = D / 2, max(H, 2.5 * D) / 19
    # The case does not say how far the ducts run on, so these two lengths are not dimensioned.
    top, mouth = 0.8 * step, R + step
    outer = R + inlet.share_outside * b
    body = [(-R, 0), (R, 0), (R, -h), (Db / 2, -H), (-Db / 2, -H), (-R, -h), (-R, 0)]
    x, y = outer + R + 7 * step, -H / 2
    if inlet.kind == "axial":
        a, hub = 0, R - b
        from_side, from_above = (
            [],
            [Stroke(circle((x, y), R), fill="hole"), *_vanes(inlet, (x, y), R)],
        )
        of_inlet = [across((x - hub, y), (x + hub, y), y - mouth - step, "Dh Ø")]
    else:
        pipe = inlet.kind == "round"
        opening = circle((R - b / 2, -a / 2), a / 2) if pipe else box(outer - b, -a, outer, 0)
        from_side = [Stroke(opening, fill="hole")]
        from_above = [
            Stroke(box(x + outer - b, y - mouth, x + outer, y), fill="solid"),
            Stroke(circle((x, y), R), fill="solid"),
            Stroke([(x + outer - b, y - mouth), (x + outer - b, y)], "hidden"),
        ]
        ends = (x + outer - b, y - mouth), (x + outer, y - mouth)
        of_inlet = [
            upright((outer, -a), (outer, 0), outer + 1.2 * step, "Dp Ø" if pipe else "a"),
            across(*ends, y - mouth - step, "Dp Ø" if pipe else "b"),
        ]
    strokes = [
        Stroke(body, fill="solid"),
        Stroke([(-R, -h), (R, -h)], "mark"),
        *from_side,
        Stroke(box(-De / 2, 0, De / 2, top), fill="solid"),
        Stroke(box(-De / 2, -S, De / 2, 0), "hidden"),
        Stroke([(0, top + step / 3), (0, -H - step / 3)], "axis"),
        *from_above,
        Stroke(circle((x, y), De / 2), fill="hole"),
        Stroke(circle((x, y), Db / 2), "hidden"),
        Stroke([(x - R - step / 3, y), (x + outer + step / 3, y)], "axis"),
        Stroke([(x, y - R - step / 3), (x, y + outer + step / 3)], "axis"),
    ]
    dimensions = [
        across((-De / 2, top), (De / 2, top), top + 0.6 * step, "De Ø"),
        across((-R, -h), (R, -h), -max(h, 1.15 * S, 1.15 * a), "D Ø"),
        across((-Db / 2, -H), (Db / 2, -H), -H - 1.1 * step, "Db Ø"),
        upright((-De / 2, -S), (-R, 0), -R - step, "S"),
        upright((-R, -h), (-R, 0), -R - 2 * step, "h"),
        upright((-Db / 2, -H), (-R, 0), -R - 3 * step, "H"),
        *of_inlet,
    ]
    labels = [
        Label(say("sketch.elevation"), (0, -H - 2 * step)),
        Label(say("sketch.plan"), (x, y - mouth - 2 * step)),
    ]
    note = say("sketch.inside", units=stage.units)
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


def design_sketches(result: Result[Any]) -> list[Sketch]:
    """For a study that proposes designs: the first of them, and not the case's own cyclone."""
    adopt = study_named(result["study"]).adopt
    if not adopt or not view_of(result).choices(result)[1:]:
        return []
    return cyclone_sketches(adopt(result, 0), say("sketch.design"))
