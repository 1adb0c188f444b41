"""The two plots of 1994: efficiency against size and pressure drop against velocity, each with
the measured points of a databank run on top."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, TypeVar

from ciclone_tui.base.messages import say
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.view import Plot, Series
from ciclone_tui.studies.calc import CalcAnswer
from ciclone_tui.studies.case.ratings import DropCurve, EfficiencyRating, answered
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.trust.runs import grade_points, pressure_points

_Calculated = TypeVar("_Calculated", bound=CalcAnswer)


def _points(
    label: str, points: Sequence[tuple[float, float]], style: Literal["points", "doubtful"]
) -> list[Series]:
    return [Series(label, [x for x, _ in points], [y for _, y in points], style)] if points else []


def _grade_curves(
    sizes: Sequence[float], methods: Mapping[str, EfficiencyRating]
) -> Iterator[Series]:
    for name, item in methods.items():
        yield Series(method_title(name), sizes, item["curve_pct"])
        for end, curve in enumerate(item["band"]["curve_pct"] if "band" in item else []):
            yield Series("" if end else say("plot.band"), sizes, curve, "band")


def efficiency_plot(numbers: CalcAnswer, run: Mapping[str, Any]) -> Plot:
    methods, measured = answered(numbers["efficiency"]), run.get("measured", {})
    # Measurements a little outside 0-100 % are drawn on the frame rather than lost.
    trusted, doubtful = (
        [(d, min(max(value, 0), 100)) for d, value in grade_points(measured, trusted=trusted)]
        for trusted in (True, False)
    )
    series = [
        *_grade_curves(numbers.get("curve_diameter_um", []), methods),
        *_points(run.get("name", ""), trusted, "points"),
        *_points(say("plot.doubtful"), doubtful, "doubtful"),
    ]
    cuts = [item["cut_diameter_um"] for item in methods.values() if item["cut_diameter_um"]]
    sizes = [size for size, _ in trusted + doubtful]
    shown = [*(cut * reach for cut in cuts for reach in (0.25, 6)), *sizes] or [0.1, 100]
    window = (max(min(shown) / 1.1, 0.01), min(max(shown) * 1.1, 1000))
    labels = say("plot.efficiency"), say("plot.size"), say("plot.percent_collected")
    return Plot(*labels, series, log_x=True, x_range=window, y_range=(0, 100))


def pressure_drop_plot(numbers: CalcAnswer, run: Mapping[str, Any]) -> Plot:
    series = []
    for name, item in answered(numbers["pressure_drop"]).items():
        alone: DropCurve = {"velocity_m_s": [numbers["inlet_velocity_m_s"]], "pa": [item["pa"]]}
        curve = item.get("curve", alone)
        series.append(Series(method_title(name), curve["velocity_m_s"], curve["pa"]))
    series += _points(run.get("name", ""), pressure_points(run.get("measured", {})), "points")
    highest = max((pa for item in series for pa in item.y if pa), default=1)
    labels = say("plot.pressure_drop"), say("plot.velocity"), "Pa"
    return Plot(*labels, series, y_range=(0, highest))


def method_plots(result: Result[_Calculated]) -> list[Plot]:
    numbers, run = result["results"], result.get("run", {})
    return [
        *([efficiency_plot(numbers, run)] if answered(numbers["efficiency"]) else []),
        *([pressure_drop_plot(numbers, run)] if answered(numbers["pressure_drop"]) else []),
    ]
