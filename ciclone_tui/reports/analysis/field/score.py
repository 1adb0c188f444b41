"""The report of `field --score`."""

from ciclone_tui.base.messages import number, say
from ciclone_tui.reports.databank.run_list import short_source
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Pairs, Paragraph, Table
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.field.answer import DatabankScore, Score
from ciclone_tui.studies.study import Result


def _velocities(score: Score) -> Blocks:
    silva = score["silva"]
    yield Heading(say("flow_score.velocities"))
    keys = ("port", "radius", "swirl", "measured", "axial", "measured")
    lines = [
        [
            str(point["port"]),
            number(point["radius_m"], 3),
            number(point["swirl_m_s"], 1),
            number(point["measured_swirl_m_s"], 1),
            number(point["axial_m_s"], 1),
            number(point["measured_axial_m_s"], 1),
        ]
        for point in silva["points"]
    ]
    yield Table([say(f"flow_score.{key}") for key in keys], lines, left=())
    yield Paragraph(say("flow_score.rig"))
    yield Heading(say("flow_score.braking"))
    yield Paragraph(say("flow_score.braking_error", points=silva["braking_points"]))
    errors = silva["braking_mae"].items()
    yield Pairs((say(f"flow_score.{name}"), number(error, 3)) for name, error in errors)


def _drying(score: Score) -> Blocks:
    yield Heading(say("flow_score.drying"))
    header = ["", say("dryer_score.moisture_mae"), say("dryer_score.air_temperature_mae_k")]
    lines = [
        [
            say(f"flow_score.{name}"),
            number(item["moisture_mae"], 3),
            number(item["air_temperature_mae_k"], 1),
        ]
        for name, item in score["drying"].items()
    ]
    yield Table(header, lines)


def _databank(title: str, score: DatabankScore) -> Blocks:
    if not score["runs"]:
        return
    yield Heading(say(f"flow_score.{title}", runs=score["runs"]))
    header = [say(f"flow_score.{key}") for key in ("source", "grade", "pressure")]
    named = [(short_source(item["source"]), item) for item in score["sources"]]
    lines = [
        [name, number(item["grade_rmse_points"], 1), number(item["pressure_error_pct"], 0)]
        for name, item in [*named, (say("flow_score.mean"), score)]
    ]
    yield Table(header, lines)


def _summary(result: Result[Score]) -> Blocks:
    score = result["results"]
    yield Paragraph(
        say(
            "flow_score.answer",
            low=score["silva"]["swirl_low_pct"],
            axial=score["silva"]["axial_mae_m_s"],
            grade=score["grade_rmse_points"],
            pressure=score["pressure_error_pct"],
        )
    )


def _body(result: Result[Score]) -> Blocks:
    score = result["results"]
    yield from _velocities(score)
    yield from _drying(score)
    yield from _databank("complete", score)
    yield from _databank("assumed", score["assumed"])
    yield ""
    yield Paragraph(say("flow_score.not_held_out"))


def _rows(result: Result[Score]) -> Rows:
    score = result["results"]
    silva = score["silva"]
    yield ["measurements", "error", "value"]
    yield ["silva", "swirl_low_pct", silva["swirl_low_pct"]]
    yield ["silva", "axial_mae_m_s", silva["axial_mae_m_s"]]
    for name, error in silva["braking_mae"].items():
        yield ["silva", f"braking_mae_{name}", error]
    for name, item in score["drying"].items():
        yield from (["silva", f"{key}_{name}", error] for key, error in item.items())
    for prefix, group in (("", score), ("assumed_", score["assumed"])):
        sources = [(item["source"], item) for item in group["sources"]]
        for name, part in [*sources, ("databank", group)]:
            yield [name, f"{prefix}grade_rmse_points", part["grade_rmse_points"]]
            yield [name, f"{prefix}pressure_error_pct", part["pressure_error_pct"]]


def _plots(result: Result[Score]) -> list[Plot]:
    score = result["results"]
    swirl, axial = [], []
    for port in sorted({point["port"] for point in score["silva"]["points"]}):
        points = [point for point in score["silva"]["points"] if point["port"] == port]
        radii = [point["radius_m"] for point in points]
        model, measured = (say(f"flow_score.{key}_at", port=port) for key in ("model", "measured"))
        swirl += [
            Series(model, radii, [point["swirl_m_s"] for point in points]),
            Series(measured, radii, [point["measured_swirl_m_s"] for point in points], "points"),
        ]
        axial += [
            Series(model, radii, [point["axial_m_s"] for point in points]),
            Series(measured, radii, [point["measured_axial_m_s"] for point in points], "points"),
        ]
    return [
        Plot(say("flow.swirl"), say("flow.radius"), "m/s", swirl),
        Plot(say("flow.axial"), say("flow.radius"), say("flow.axial_unit"), axial),
    ]


VIEW = View(_body, _rows, _plots, summary=_summary)
