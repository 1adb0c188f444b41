"""The two plots of 1994: efficiency against size and pressure drop against velocity, each with
the measured points of a databank run on top."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

from ciclone_tui.base.messages import say
from ciclone_tui.base.notices import Notice
from ciclone_tui.case.figures import PASCALS
from ciclone_tui.case.ratings import DropCurve, DropRating, EfficiencyRating, answered
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports.sections.measurements import measured_points, naming_measured
from ciclone_tui.reports.sections.run_errors import run_doubts
from ciclone_tui.reports.sections.summary import best_first
from ciclone_tui.reports.toolkit.view import Plot, Series
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.databank.runs import grade_points, pressure_points
from ciclone_tui.studies.study import Result

# Recommended and the three best are as many curves as a terminal can tell apart.
_FEW = 4


def _points(
    label: str, points: Sequence[tuple[float, float]], style: Literal["points", "doubtful"]
) -> list[Series]:
    return [Series(label, [x for x, _ in points], [y for _, y in points], style)] if points else []


def few_first(group: str, curves: Mapping[str, list[Series]]) -> tuple[list[Series], list[Series]]:
    """Of the methods' curves, those to draw at first and those that wait to be asked for."""
    if len(curves) <= _FEW + 1:
        return [series for own in curves.values() for series in own], []
    ranked = [curves[name] for name in best_first(group, curves)]
    return [s for own in ranked[:_FEW] for s in own], [s for own in ranked[_FEW:] for s in own]


def _with_band(
    name: str, x: Sequence[float], y: Sequence[float], edges: Iterable[Sequence[float]]
) -> list[Series]:
    labelled = zip((say("plot.band"), ""), edges, strict=False)
    return [Series(method_title(name), x, y), *(Series(n, x, edge, "band") for n, edge in labelled)]


def _grade_curves(sizes: Sequence[float], name: str, item: EfficiencyRating) -> list[Series]:
    return _with_band(name, sizes, item["curve_pct"], item.get("band", {}).get("curve_pct", []))


def _drop_curves(velocity: float, name: str, item: DropRating) -> list[Series]:
    curve = item.get("curve") or DropCurve(velocity_m_s=[velocity], pa=[item["pa"]])
    # Unless a gauge was read, the band's ends are fixed factors on the pressure drop.
    factors = [end / item["pa"] for end in PASCALS.band_of(item) if end]
    edges = curve.get("band") or [[factor * pa for pa in curve["pa"]] for factor in factors]
    return _with_band(name, curve["velocity_m_s"], curve["pa"], edges)


def efficiency_plot(numbers: CalcAnswer, run: Mapping[str, Any]) -> Plot:
    methods, measured = answered(numbers["efficiency"]), run.get("measured", {})
    # Measurements a little outside 0-100 % are drawn on the frame rather than lost.
    trusted, doubtful = (
        [(d, min(max(value, 0), 100)) for d, value in grade_points(measured, trusted=trusted)]
        for trusted in (True, False)
    )
    along = numbers.get("curve_diameter_um", [])
    curves = {name: _grade_curves(along, name, item) for name, item in methods.items()}
    series, more = few_first("efficiency", curves)
    series += [
        *_points(run.get("name", ""), trusted, "points"),
        *_points(say("plot.doubtful"), doubtful, "doubtful"),
    ]
    cuts = [item["cut_diameter_um"] for item in methods.values() if item["cut_diameter_um"]]
    sizes = [size for size, _ in trusted + doubtful]
    shown = [*(cut * reach for cut in cuts for reach in (0.25, 6)), *sizes] or [0.1, 100]
    window = (max(min(shown) / 1.1, 0.01), min(max(shown) * 1.1, 1000))
    labels = say("plot.efficiency"), say("plot.size"), say("plot.percent_collected")
    return Plot(*labels, series, log_x=True, x_range=window, y_range=(0, 100), more=more)


def pressure_drop_plot(numbers: CalcAnswer, run: Mapping[str, Any], own: list[Series]) -> Plot:
    methods, velocity = answered(numbers["pressure_drop"]), numbers["inlet_velocity_m_s"]
    curves = {name: _drop_curves(velocity, name, item) for name, item in methods.items()}
    series, more = few_first("pressure_drop", curves)
    series += own + _points(run.get("name", ""), pressure_points(run.get("measured", {})), "points")
    highest = max((pa for item in series + more for pa in item.y if pa), default=1)
    labels = say("plot.pressure_drop"), say("plot.velocity"), PASCALS.shown_unit
    return Plot(*labels, series, y_range=(0, highest), more=more).in_shown_units(y="Pa")


def _saying_whose(plot: Plot, doubts: Sequence[Notice]) -> Plot:
    """A plot goes without the report's warnings, so its title says if the points are foreign."""
    if doubts and any(series.style in ("points", "doubtful") for series in plot.series):
        whose = say(f"plot.{doubts[0]['code']}")
        return plot._replace(title=f"{plot.title} ({whose})")
    return plot


def method_plots(result: Result[CalcAnswer]) -> list[Plot]:
    numbers, run = result["results"], result.get("run", {})
    plots = []
    if answered(numbers["efficiency"]):
        plot = efficiency_plot(numbers, run)
        plots.append(
            naming_measured(plot, result) if RECOMMENDED in numbers["efficiency"] else plot
        )
    if answered(numbers["pressure_drop"]):
        own = measured_points(result, "inlet_velocity_m_s", PASCALS)
        plots.append(pressure_drop_plot(numbers, run, own))
    return [_saying_whose(plot, run_doubts(result)) for plot in plots]
