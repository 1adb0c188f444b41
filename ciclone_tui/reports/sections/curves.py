"""The two plots of 1994: efficiency against size and pressure drop against velocity, each with
the measured points of a databank run on top."""

from collections.abc import Mapping, Sequence
from typing import Any

from ciclone_tui.base.fields import by_key
from ciclone_tui.base.messages import number, say
from ciclone_tui.case.figures import PASCALS
from ciclone_tui.case.ratings import DropCurve, DropRating, EfficiencyRating, answered
from ciclone_tui.models.registry import RECOMMENDED, method_title
from ciclone_tui.reports.sections.leaders import best_first
from ciclone_tui.reports.sections.measurements import measured_points, naming_measured
from ciclone_tui.reports.sections.run_errors import run_doubts
from ciclone_tui.reports.toolkit.view import Plot, Series, band_series, grade_plot, point_series
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.databank.runs import grade_points, pressure_points
from ciclone_tui.studies.study import OwnCurve, Result

# Recommended and the three best are as many curves as a terminal can tell apart.
_FEW = 4


def first_and_more(
    group: str, curves: Mapping[str, list[Series]]
) -> tuple[list[Series], list[Series]]:
    """Of the methods' curves, those to draw at first and those that wait to be asked for."""
    if len(curves) <= _FEW + 1:
        return [series for own in curves.values() for series in own], []
    ranked = [curves[name] for name in best_first(group, curves)]
    return [s for own in ranked[:_FEW] for s in own], [s for own in ranked[_FEW:] for s in own]


def _grade_curves(sizes: Sequence[float], name: str, item: EfficiencyRating) -> list[Series]:
    band = band_series(sizes, item.get("band", {}).get("curve_pct", []))
    return [Series(method_title(name), sizes, item["curve_pct"]), *band]


def _drop_curves(velocity: float, name: str, item: DropRating) -> list[Series]:
    curve = item.get("curve") or DropCurve(velocity_m_s=[velocity], pa=[item["pa"]])
    # Unless a gauge was read, the band's ends are fixed factors on the pressure drop.
    factors = [end / item["pa"] for end in PASCALS.band_of(item) if end]
    edges = curve.get("band") or [[factor * pa for pa in curve["pa"]] for factor in factors]
    along = curve["velocity_m_s"]
    return [Series(method_title(name), along, curve["pa"]), *band_series(along, edges)]


def _efficiency_plot(numbers: CalcAnswer, run: Mapping[str, Any]) -> Plot:
    methods, measured = answered(numbers["efficiency"]), run.get("measured", {})
    # Measurements a little outside 0-100 % are drawn on the frame rather than lost.
    trusted, doubtful = (
        [(d, min(max(value, 0), 100)) for d, value in grade_points(measured, trusted=trusted)]
        for trusted in (True, False)
    )
    along = numbers.get("curve_diameter_um", [])
    curves = {name: _grade_curves(along, name, item) for name, item in methods.items()}
    series, more = first_and_more("efficiency", curves)
    series += [
        *point_series(run.get("name", ""), trusted),
        *point_series(say("plot.doubtful"), doubtful, "doubtful"),
    ]
    return grade_plot(say("plot.efficiency"), series)._replace(more=more)


def _pressure_drop_plot(numbers: CalcAnswer, run: Mapping[str, Any], own: list[Series]) -> Plot:
    methods, velocity = answered(numbers["pressure_drop"]), numbers["inlet_velocity_m_s"]
    curves = {name: _drop_curves(velocity, name, item) for name, item in methods.items()}
    series, more = first_and_more("pressure_drop", curves)
    series += own + point_series(run.get("name", ""), pressure_points(run.get("measured", {})))
    labels = say("plot.pressure_drop"), say("plot.velocity"), PASCALS.shown_unit
    return Plot(*labels, series, from_zero=True, more=more)


def _with_own_curve(plot: Plot, result: Result[CalcAnswer], curve: OwnCurve) -> Plot:
    """The prediction; and before the run's points, the same model's curve where they were taken."""
    run, size = result["run"], result["derived"]["geometry"] | by_key(result["case"]["geometry"])
    diameters = (number(table["body_diameter_m"]) for table in (size, by_key(run)))
    here, there = (f"D = {diameter} m".replace(" ", "\N{NO-BREAK SPACE}") for diameter in diameters)
    if here == there:
        here, there = say("plot.this_case"), say("plot.that_run")
    method, model = method_title(curve["method"]), "fitted" if curve["fitted"] else "modelled"
    words = {
        method: say("plot.predicted", method=method, where=here),
        run["name"]: say("plot.measured", run=run["name"], where=there),
    }
    own = Series(say(f"plot.{model}", where=there), curve["x"], curve["y"])
    series = [item._replace(label=words.get(item.label, item.label)) for item in plot.series]
    points = [item for item in series if item.style in ("points", "doubtful")]
    curves = series[: len(series) - len(points)]
    # The other methods know nothing of the fit, so they wait to be asked for.
    first = curve["fitted"] and plot.series[0].label == method
    shown = 1 + sum(item.style == "band" for item in curves[1:3]) if first else len(curves)
    return plot._replace(series=[*curves[:shown], own, *points], more=[*curves[shown:], *plot.more])


def _with_run_named(plot: Plot, result: Result[CalcAnswer], group: str) -> Plot:
    """A plot goes without the report's warnings, so it says itself if the points are foreign."""
    doubts, curve = run_doubts(result), result.get("run", {}).get("curves", {}).get(group)
    if curve:
        plot = _with_own_curve(plot, result, curve)
    foreign = doubts and any(series.style in ("points", "doubtful") for series in plot.series)
    if foreign and not (curve and curve["fitted"]):
        plot = plot.noting(say(f"plot.{doubts[0]['code']}"))
    return plot.with_more(0)


def method_plots(result: Result[CalcAnswer]) -> list[Plot]:
    numbers, run = result["results"], result.get("run", {})
    plots = []
    if answered(numbers["efficiency"]):
        plot = _efficiency_plot(numbers, run)
        plot = naming_measured(plot, result) if RECOMMENDED in numbers["efficiency"] else plot
        plots.append(_with_run_named(plot, result, "efficiency"))
    if answered(numbers["pressure_drop"]):
        own = measured_points(result, "inlet_velocity_m_s", PASCALS)
        plot = _with_run_named(_pressure_drop_plot(numbers, run, own), result, "pressure_drop")
        plots.append(plot.in_shown_units(y="Pa"))
    return plots
