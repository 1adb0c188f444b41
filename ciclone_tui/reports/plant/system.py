"""The report of `system`: the flow that the fan will give, and where its pressure goes."""

from collections.abc import Iterator

from ciclone_tui.base.case_fields import OPTIONS
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.notices import Notice, codes_of
from ciclone_tui.base.rounding import pascals
from ciclone_tui.case.figures import COLLECTION, FLOW, INLET_VELOCITY, LINE_POWER, PASCALS, VELOCITY
from ciclone_tui.models.registry import method_title
from ciclone_tui.reports.sections.figure_bars import figure_blocks
from ciclone_tui.reports.sections.leaders import banded, catch_and_loss
from ciclone_tui.reports.sections.main_figures import MainFigure, collection_and_drop
from ciclone_tui.reports.sections.page_one import Basis, case_basis
from ciclone_tui.reports.sections.rating_tables import titled
from ciclone_tui.reports.sections.stack import limit_verdict
from ciclone_tui.reports.toolkit.blocks import Blocks, Heading, Paragraph, Table
from ciclone_tui.reports.toolkit.view import Plot, Rows, Series, View, band_series, point_series
from ciclone_tui.studies.study import Result
from ciclone_tui.studies.system import LinePoint, SystemAnswer

STATIC = PASCALS._replace(key="static_pa")


def _points(numbers: SystemAnswer) -> dict[str, LinePoint]:
    """The one that the answer is about comes first."""
    running = numbers.get("operating")
    return ({"operating": running} if running else {}) | {"duty": numbers["duty"]}


def _summary(result: Result[SystemAnswer]) -> Blocks:
    numbers, duty = result["results"], result["results"]["duty"]
    flow = FLOW.with_unit(duty["flow_m3_h"])
    needs = say("system.needs", flow=flow, static=banded(STATIC, duty))
    if running := numbers.get("operating"):
        share = 100 * running["flow_m3_h"] / duty["flow_m3_h"]
        yield Paragraph(say("system.runs", at=banded(FLOW, running), share=share, flow=flow))
    else:
        yield Paragraph(f"{say('system.no_point')} {needs}" if "crossing" in numbers else needs)
    yield from limit_verdict(running or duty)
    yield from catch_and_loss(result, running or duty)
    sentences = [needs] if running else []
    if speed := numbers.get("speed_for_duty_pct"):
        sentences.append(say("system.speed", speed=speed))
    if running and None in FLOW.band_of(running):
        sentences.append(say("system.band_off_curve"))
    source = "banded" if STATIC.band_of(duty) else "unbanded"
    method = method_title(numbers["pressure_drop_method"])
    sentences.append(
        say(f"system.{'healthy' if numbers['from_healthy'] else source}", method=method)
    )
    yield Paragraph(" ".join(sentences))


def _glance(result: Result[SystemAnswer]) -> Blocks:
    point = next(iter(_points(result["results"]).values()))
    line = {"flow": FLOW, "static": STATIC, "line_power": LINE_POWER}
    figures = [MainFigure(name, figure, point) for name, figure in line.items()]
    # The case's own flow is no result.
    figures = figures if result["results"].get("operating") else figures[1:]
    return figure_blocks([*figures, *collection_and_drop(result, point, {})])


def _losses(point: LinePoint) -> Iterator[tuple[str, float | None, float]]:
    """Each part of the line, with its velocity and its loss."""
    yield say("system.cyclones"), point["inlet_velocity_m_s"], point["cyclones_pa"]
    for position, duct in enumerate(point["ducts"], start=1):
        yield say("section.ducts", number=position), duct["velocity_m_s"], duct["pa"]
    if point["other_pa"]:
        yield say("system.other"), None, point["other_pa"]
    yield say("system.total"), None, point["static_pa"]


def _body(result: Result[SystemAnswer]) -> Blocks:
    points = _points(result["results"]).values()
    first = next(iter(points))
    flows = [f"ΔP ({PASCALS.shown_unit})\n{FLOW.with_unit(p['flow_m3_h'])}" for p in points]
    header = ["", VELOCITY.header, flows[0], "%", *flows[1:]]
    rows = []
    for (label, velocity, pa), *more in zip(*map(_losses, points), strict=True):
        share = number(100 * pa / first["static_pa"], 0)
        others = (pascals(other[-1]) for other in more)
        rows.append([label, INLET_VELOCITY.show(velocity), pascals(pa), share, *others])
    yield Heading(say("system.where"))
    yield Table(header, rows)
    efficiency = OPTIONS.with_defaults(result["case"].get("options", {}))["fan_efficiency_pct"]
    yield ""
    yield Paragraph(say("system.method", efficiency=efficiency))


def _rows(result: Result[SystemAnswer]) -> Rows:
    keys = [FLOW.key, STATIC.key, "cyclones_pa", "other_pa", LINE_POWER.key]
    keys += [figure.key for figure in COLLECTION]
    yield ["point", *keys, "ducts_pa", "flow_m3_h_low", "flow_m3_h_high", "warnings"]
    for name, point in _points(result["results"]).items():
        ducts, ends = sum(duct["pa"] for duct in point["ducts"]), FLOW.band_of(point)
        is_beside = name == "duty" and result["results"].get("operating")
        codes = codes_of((point if is_beside else result["results"])["warnings"])
        yield [name, *map(point.get, keys), ducts, *(ends or (None, None)), codes]


def _plots(result: Result[SystemAnswer]) -> list[Plot]:
    curves, points = result["results"]["curves"], _points(result["results"])
    flows, fan = curves["flow_m3_h"], curves.get("fan_pa")
    series = [Series(say("system.line"), flows, curves["needed_pa"])]
    series += band_series(flows, curves["band_pa"])
    series += [Series(say("section.fan"), flows, fan)] if fan else []
    for name, point in points.items():
        series += point_series(say(f"system.{name}"), [(point["flow_m3_h"], point["static_pa"])])
    heights = (0, 1.1 * max(*fan, points["duty"]["static_pa"])) if fan else None
    up = f"{say('main_figure.static')} ({STATIC.shown_unit})"
    plot = Plot(say("system.plot"), titled(FLOW), up, series, y_range=heights)
    return [plot.in_shown_units(FLOW.unit, STATIC.unit)]


def _basis(result: Result[SystemAnswer]) -> Basis:
    return case_basis(result["case"], result["derived"], predicted=True)


def _warnings(result: Result[SystemAnswer]) -> Iterator[Notice]:
    """The report advises a speed for the case's flow, so it says if dust would settle there."""
    numbers = result["results"]
    if numbers.get("operating") and "duct_slow" not in (w["code"] for w in numbers["warnings"]):
        at = say("sweep.at", at=FLOW.with_unit(numbers["duty"]["flow_m3_h"]))
        for item in numbers["duty"]["warnings"]:
            if item["code"] == "duct_slow":
                yield {**item, "among": at}


VIEW = View(
    _body, _rows, _plots, summary=_summary, glance=_glance, basis=_basis, warnings=_warnings
)
