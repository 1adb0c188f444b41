"""The report of `field`: the vortex, how far to trust it, its picture, and the dust."""

from collections.abc import Iterator, Mapping, Sequence
from typing import cast

import numpy as np

from ciclone_tui.base import rounding
from ciclone_tui.base.chosen_units import shown
from ciclone_tui.base.messages import number, say
from ciclone_tui.base.rounding import amount
from ciclone_tui.case.figures import PASCALS, Figure
from ciclone_tui.reports.analysis.field import score
from ciclone_tui.reports.analysis.field.picture import draw_field
from ciclone_tui.reports.analysis.field.sampling import Sampler, with_line_at
from ciclone_tui.reports.sections.figure_bars import figure_blocks
from ciclone_tui.reports.sections.main_figures import MainFigure
from ciclone_tui.reports.toolkit.blocks import Blocks, ByMedium, Heading, Paragraph, Table
from ciclone_tui.reports.toolkit.layout import WIDTH
from ciclone_tui.reports.toolkit.plot import draw
from ciclone_tui.reports.toolkit.view import FieldMap, Plot, QuadMesh, Series, View, columns_as_rows
from ciclone_tui.studies.field.answer import FlowField, Vortex
from ciclone_tui.studies.field.subject import FieldQuestion
from ciclone_tui.studies.study import Result

_PICTURE_ROWS = 43
_PROFILE_POINTS = 6
# The rows of the profile's table, and how each is rounded.
_PROFILED = {
    "swirl_m_s": rounding.decimals(1),
    "clean_swirl_m_s": rounding.decimals(1),
    "axial_m_s": rounding.decimals(1),
    "pressure_pa": rounding.pascals,
    "temperature_c": rounding.decimals(1),
    "humidity_kg_kg": rounding.decimals(4),
}
_MAIN = {
    "flow.swirl": Figure("peak_swirl_m_s", "m/s", amount),
    "figure.pa": PASCALS._replace(key="pressure_drop_pa"),
    "flow.cut": Figure("cut_diameter_um", "µm", rounding.size),
}
# Braking that would not show in a terminal's plot is not drawn.
_VISIBLE_BRAKING = 0.95


def _columns(field: FlowField) -> dict[str, Sequence[float]]:
    """Every quantity at the nodes, by its key."""
    clouds = {
        f"concentration_ratio_{cloud['diameter_um']:g}_um": cloud["concentration_ratio"]
        for cloud in field["clouds"]
    }
    return {**cast(Mapping[str, Sequence[float]], field["nodes"]), **clouds}


def _outline(field: FlowField, depth: float | None = None) -> FieldMap:
    """The field with nothing yet to colour it by."""
    nodes, kind = field["nodes"], "dryer" if "dryer_outlet" in field else "cyclone"
    return FieldMap(
        layout=field["layout"],
        radius=nodes["radius_m"],
        depth=nodes["depth_m"],
        stream=nodes["stream_function"],
        inlet_height=float(field["inlet_height_m"]),
        line_depth=field["peak_depth_m"] if depth is None else depth,
        caveat=say(f"flow.caveat_{kind}", **field["known_error"]),
        curves={},
        draw=draw_field,
    )


def _of_stage(field: FlowField, text: str) -> str:
    return say("flow.of_stage", stage=field["stage"], text=text) if "stage" in field else text


def _caught(pct: float) -> str:
    """The share caught, with few digits: the model cannot defend more near 100 %."""
    return number(pct, 1) if pct < 99 else ">99"


def _maps(field: FlowField, depth: float | None) -> Iterator[Plot]:
    nodes, outline = field["nodes"], _outline(field, depth)

    def plot(title: str, unit: str, curves: dict[str, list[float]], signed: bool = False) -> Plot:
        coloured = outline._replace(curves=curves, signed=signed)
        bare = Plot(_of_stage(field, title), say("flow.radius"), unit, [], field=coloured)
        return with_line_at(bare, outline.line_depth)

    swirls = {"": nodes["swirl_m_s"]}
    clean = field.get("clean_gas")
    if clean and field["peak_swirl_ratio"] < _VISIBLE_BRAKING * clean["peak_swirl_ratio"]:
        swirls = {say("flow.loaded"): swirls[""], say("flow.clean"): nodes["clean_swirl_m_s"]}
    yield plot(say("flow.swirl"), "m/s", swirls)
    yield plot(say("flow.axial"), say("flow.axial_unit"), {"": nodes["axial_m_s"]}, signed=True)
    pressures = {"": shown(nodes["pressure_pa"], "Pa")}
    yield plot(say("flow.pressure"), say("flow.pressure_unit"), pressures)
    if "dryer_outlet" in field:
        yield plot(say("field.air_temperature_c"), "°C", {"": nodes["temperature_c"]})
        yield plot(say("field.humidity_kg_kg"), "kg/kg", {"": nodes["humidity_kg_kg"]})
    for cloud in field["clouds"]:
        title = say("flow.cloud", size=cloud["diameter_um"], caught=_caught(cloud["caught_pct"]))
        yield plot(title, say("flow.cloud_unit"), {"": cloud["concentration_ratio"]})


def _vortex_words(vortex: Vortex) -> dict[str, str]:
    return {
        "swirl": amount(vortex["peak_swirl_m_s"]),
        "ratio": number(vortex["peak_swirl_ratio"], 2),
        "radius": amount(vortex["peak_radius_m"]),
        "pa": rounding.pascals(vortex["pressure_drop_pa"]),
        "heads": amount(vortex["velocity_heads"]),
    }


def _summary(result: Result[FlowField]) -> Blocks:
    field = result["results"]
    sentences = [say("flow.answer", depth=amount(field["peak_depth_m"]), **_vortex_words(field))]
    if clean := field.get("clean_gas"):
        braking = 100 * (1 - field["peak_swirl_ratio"] / clean["peak_swirl_ratio"])
        loading = amount(field["loading_kg_kg"])
        sentences += [say("flow.braking", loading=loading, pct=braking, **_vortex_words(clean))]
    if outlet := field.get("dryer_outlet"):
        sentences += [say("flow.dried", **outlet)]
    yield Paragraph(_of_stage(field, sentences[0]))
    if sentences[1:]:
        yield Paragraph(" ".join(sentences[1:]))
    yield Paragraph(say("flow.trust", **field["known_error"]))
    if outlet:
        yield Paragraph(say("flow.trust_dryer", **field["known_error"]))


def _glance(result: Result[FlowField]) -> Blocks:
    figures = (MainFigure("", f, result["results"], say(label)) for label, f in _MAIN.items())
    return figure_blocks([item for item in figures if item.value])


def _grade(field: FlowField) -> Blocks:
    if field["grade_pct"]:
        yield Heading(say("flow.grade"))
        sizes = [say("flow.diameter"), *map(rounding.size, field["diameter_um"][::2])]
        caught = [say("flow.caught"), *map(_caught, field["grade_pct"][::2])]
        yield Table(sizes, [caught])
    for cloud in field["clouds"]:
        seconds, caught_pct = (amount(cloud["time_airborne_s"]), _caught(cloud["caught_pct"]))
        size = cloud["diameter_um"]
        yield Paragraph(say("flow.airborne", size=size, pct=caught_pct, seconds=seconds))


def _profile(field: FlowField, outline: FieldMap) -> Blocks:
    sampler, columns = Sampler(outline), _columns(field)
    depth = outline.line_depth
    wall = sampler.across(sampler.radius, depth)[-1]
    radii = np.linspace(0, wall, _PROFILE_POINTS)
    keys = [key for key in _PROFILED if key in columns]
    rows = [
        [say(f"flow_column.{key}"), *map(_PROFILED[key], values[0])]
        for key in keys
        for values in [sampler.raster(sampler.checked(columns[key]), radii, np.array([depth]))]
    ]
    yield Heading(say("flow.profile_at", depth=amount(depth)))
    yield Table([say("flow.radius"), *map(amount, radii.tolist())], rows)


def _body(result: Result[FlowField]) -> Blocks:
    field = result["results"]
    swirl = next(_maps(field, cast(FieldQuestion, result["question"]).get("depth_m")))
    assert swirl.field
    # The console's few glyphs all have lookalikes in ASCII, so any printer can take them.
    uncaptioned = swirl._replace(field=swirl.field._replace(caveat=""))
    picture = draw(uncaptioned, WIDTH, _PICTURE_ROWS, "console")
    # A PDF has the figures instead.
    yield ByMedium([Heading(say("flow.section")), *picture])
    yield from _profile(field, swirl.field)
    yield from _grade(field)


def _plots(result: Result[FlowField]) -> list[Plot]:
    field = result["results"]
    plots = list(_maps(field, cast(FieldQuestion, result["question"]).get("depth_m")))
    if field["grade_pct"]:
        curve = Series(say("flow.clean"), field["diameter_um"], field["grade_pct"])
        labels = say("flow.grade"), say("flow.diameter"), say("flow.caught")
        plots.append(Plot(*labels, [curve], log_x=True, y_range=(0, 100)))
    return plots


def _mesh(result: Result[FlowField]) -> QuadMesh:
    """Half of the section, upright in the plane y = 0, so that it can be turned about z."""
    field = result["results"]
    sampler, nodes = Sampler(_outline(field)), field["nodes"]
    values = {key: sampler.checked(column) for key, column in _columns(field).items()}
    radius, depth = values.pop("radius_m"), values.pop("depth_m")
    velocity = np.column_stack([nodes["radial_m_s"], nodes["swirl_m_s"], nodes["axial_m_s"]])
    points = np.column_stack([radius, 0 * radius, 0 - depth])
    around = sampler.layout.corners()[[0, 2, 3, 1]].T
    return QuadMesh(points, around, {"velocity_m_s": velocity, **values})


VIEW = View(
    _body,
    lambda result: columns_as_rows(_columns(result["results"])),
    _plots,
    summary=_summary,
    glance=_glance,
    mesh=_mesh,
    instead=lambda result: score.VIEW if "silva" in result["results"] else None,
)
