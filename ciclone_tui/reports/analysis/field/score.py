"""The report of `field --score`."""

from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import decimals
from ciclone_tui.reports.databank.run_list import short_source
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Pairs, Paragraph, keyed_table
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View
from ciclone_tui.studies.field.answer import DatabankScore, Score
from ciclone_tui.studies.study import Result

_SPEEDS = ("swirl_m_s", "measured_swirl_m_s", "axial_m_s", "measured_axial_m_s")
_POINT = {"radius_m": decimals(3), **dict.fromkeys(_SPEEDS, decimals(1))}
_DRYING = {"moisture_mae": decimals(3), "air_temperature_mae_k": decimals(1)}
_ON_RUNS = {"grade_rmse_points": decimals(1), "pressure_error_pct": decimals(0)}


def _velocities(score: Score) -> Blocks:
    silva = score["silva"]
    yield Heading(say("flow_score.velocities"))
    points = ((str(point["port"]), point) for point in silva["points"])
    yield keyed_table("flow_score", say("flow_score.port"), points, _POINT)
    yield Paragraph(say("flow_score.rig"))
    yield Heading(say("flow_score.braking"))
    yield Paragraph(say("flow_score.braking_error", points=silva["braking_points"]))
    errors = silva["braking_mae"].items()
    yield Pairs((say(f"flow_score.{name}"), number(error, 3)) for name, error in errors)


def _drying(score: Score) -> Blocks:
    yield Heading(say("flow_score.drying"))
    named = ((say(f"flow_score.{name}"), item) for name, item in score["drying"].items())
    yield keyed_table("dryer_score", "", named, _DRYING)


def _databank(title: str, score: DatabankScore) -> Blocks:
    if not score["runs"]:
        return
    yield Heading(say(f"flow_score.{title}", runs=score["runs"]))
    named = [(short_source(item["source"]), item) for item in score["sources"]]
    rows = [*named, (say("flow_score.mean"), score)]
    yield keyed_table("flow_score", say("flow_score.source"), rows, _ON_RUNS)


def _summary(result: Result[Score]) -> Blocks:
    score, silva = result["results"], result["results"]["silva"]
    speeds = {"low": silva["swirl_low_pct"], "axial": silva["axial_mae_m_s"]}
    errors = {"grade": score["grade_rmse_points"], "pressure": score["pressure_error_pct"]}
    yield Paragraph(say("flow_score.answer", **speeds, **errors))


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


def _profiles(score: Score, key: str) -> list[Series]:
    """At each port, the model's velocity and then the measured one."""
    series = []
    for port in sorted({point["port"] for point in score["silva"]["points"]}):
        points = [by_key(point) for point in score["silva"]["points"] if point["port"] == port]
        radii, model, read = ([p[k] for p in points] for k in ("radius_m", key, f"measured_{key}"))
        series.append(Series(say("flow_score.model_at", port=port), radii, model))
        series.append(Series(say("flow_score.measured_at", port=port), radii, read, "points"))
    return series


def _plots(result: Result[Score]) -> list[Plot]:
    score, radius = result["results"], say("flow.radius")
    return [
        Plot(say("flow.swirl"), radius, "m/s", _profiles(score, "swirl_m_s")),
        Plot(say("flow.axial"), radius, say("flow.axial_unit"), _profiles(score, "axial_m_s")),
    ]


VIEW = View(_body, _rows, _plots, summary=_summary)
