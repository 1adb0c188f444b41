"""The flow inside a cyclone or a dryer. It explains; the recommended methods predict better."""

from collections.abc import Iterator, Sequence

import numpy as np

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import from_si, to_figures, to_si
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.field import dust
from ciclone_tui.models.field.conditions import conditions_of, without_dust
from ciclone_tui.models.field.pressure import static_pressure, velocity_heads
from ciclone_tui.models.field.solver import Flow, Tick
from ciclone_tui.studies.dryer.study import drying_warnings, streams_of
from ciclone_tui.studies.field.answer import Cloud, FlowField, Nodes, Score, Vortex
from ciclone_tui.studies.field.score import KNOWN_ERROR, score
from ciclone_tui.studies.field.solving import dried, solved, ticks_of
from ciclone_tui.studies.field.subject import FieldQuestion, Subject, subject_of
from ciclone_tui.studies.study import Request, Study

# Where the peak swirl is quoted, in body diameters below the roof.
_PEAK_DEPTH = 0.75
# Times the cut size: the points of the grade curve, and the sizes drawn unless one is chosen.
_CURVE_SIZES = 2 ** np.linspace(-3, 3, 13)
_DRAWN_SIZES = (0.5, 1, 2)
# The span of the databank, and the most solids in Silva's tests.
_TESTED_REYNOLDS, _TESTED_LOADING = 5e5, 0.43

QUESTION = Section[FieldQuestion](
    "question",
    (
        Field("size_um", "µm", 0.01, 1e4, worded_as="field_size"),
        Field("depth_m", "m", 0, 1e5, worded_as="field_depth"),
        Field("stage", "", 1, 100, kind="integer", worded_as="field_stage"),
        Field("solids_time_s", "s", 0.01, 3600, worded_as="field_solids_time"),
        Field("solids_size_um", "µm", 1, 1e5, thousands=True, worded_as="field_solids_size"),
        Field("score", kind="flag", worded_as="field_score"),
    ),
)


def _rounded_list(values: Real, figures: int = 4) -> list[float]:
    """A result holds some 15,000 of these, so digits that mean nothing are dropped."""
    return [to_figures(value, figures) + 0.0 for value in np.ravel(values).tolist()]


def _peak_depth(flow: Flow) -> float:
    height = float(flow.mesh.shape.H)
    return _PEAK_DEPTH if height > _PEAK_DEPTH else height / 2


def _vortex(flow: Flow, cyclone: Cyclone) -> Vortex:
    heads, (swirl, radius) = velocity_heads(flow), flow.peak_swirl(_peak_depth(flow))
    return Vortex(
        velocity_heads=heads,
        pressure_drop_pa=float(heads * cyclone.velocity_head),
        peak_swirl_ratio=swirl,
        peak_swirl_m_s=float(swirl * cyclone.velocity),
        peak_radius_m=float(radius * cyclone.geometry.D),
    )


def _nodes(flow: Flow, cyclone: Cyclone) -> Nodes:
    body, velocity = cyclone.geometry.D, cyclone.velocity
    outwards, downwards = flow.velocities()
    return Nodes(
        radius_m=_rounded_list(body * flow.mesh.r, 6),
        depth_m=_rounded_list(body * flow.mesh.z, 6),
        stream_function=_rounded_list(np.round(-flow.stream / flow.equations.throughput, 6)),
        swirl_m_s=_rounded_list(velocity * flow.swirl),
        axial_m_s=_rounded_list(-velocity * downwards),
        radial_m_s=_rounded_list(velocity * outwards),
        pressure_pa=_rounded_list(2 * cyclone.velocity_head * static_pressure(flow)),
    )


def _cloud(flow: Flow, cyclone: Cyclone, size_um: float) -> Cloud:
    cloud = dust.cloud_of(flow, dust.Particle.in_cyclone(cyclone, to_si(size_um, "µm")))
    return Cloud(
        diameter_um=size_um,
        caught_pct=from_si(float(np.clip(cloud.caught, 0, 1)), "%"),
        time_airborne_s=float(cloud.time_airborne * cyclone.geometry.D / cyclone.velocity),
        concentration_ratio=_rounded_list(np.round(np.maximum(cloud.concentration, 0), 6)),
    )


def _grade(flow: Flow, cyclone: Cyclone, sizes_um: Sequence[float], tick: Tick) -> Iterator[float]:
    for size in sizes_um:
        tick()
        yield from_si(dust.grade_efficiency(flow, cyclone, to_si(size, "µm")), "%")


def _add_dust(
    found: FlowField, flow: Flow, cyclone: Cyclone, chosen_um: float | None, tick: Tick
) -> None:
    drawn = [chosen_um] if chosen_um else []
    if cut := dust.cut_diameter(flow, cyclone):
        cut_um = found["cut_diameter_um"] = from_si(cut, "µm")
        found["diameter_um"] = _rounded_list(cut_um * _CURVE_SIZES, 3)
        found["grade_pct"] = list(_grade(flow, cyclone, found["diameter_um"], tick))
        drawn = drawn or [to_figures(times * cut_um, 2) for times in _DRAWN_SIZES]
    found["clouds"] = [_cloud(flow, cyclone, size) for size in drawn]


def _warnings(subject: Subject) -> Iterator[Notice]:
    conditions = subject.conditions
    yield from subject.warnings
    if conditions.reynolds > _TESTED_REYNOLDS:
        yield notice("field_reynolds", reynolds=to_figures(conditions.reynolds, 2))
    if conditions.loading > _TESTED_LOADING:
        yield notice("field_loading", loading=conditions.loading, most=_TESTED_LOADING)
    if (kind := subject.cyclone.entry.kind) in ("half-volute", "round"):
        yield notice("field_inlet_untested", inlet=kind)
    if not np.isfinite(subject.cyclone.dust.density):
        yield notice("field_no_dust")


def _field(request: Request[FieldQuestion]) -> FlowField:
    question, tick = request.question, ticks_of(request.progress)
    subject = subject_of(request.document, question)
    cyclone, g = subject.cyclone, subject.cyclone.geometry
    dusty = np.isfinite(cyclone.dust.density)
    if (question["depth_m"] or 0) > g.H:
        raise InputError("field_below_floor", field="depth_m", height=float(g.H))
    if question["size_um"] and not dusty:
        raise InputError("needs_dust_density", field="size_um")

    clean = solved(conditions_of(without_dust(cyclone)), tick)
    flow = solved(subject.conditions, tick, clean) if cyclone.dust.loading else clean
    vortex = _vortex(flow, cyclone)
    found = FlowField(
        converged=True,
        velocity_heads=vortex["velocity_heads"],
        pressure_drop_pa=vortex["pressure_drop_pa"],
        peak_swirl_ratio=vortex["peak_swirl_ratio"],
        peak_swirl_m_s=vortex["peak_swirl_m_s"],
        peak_radius_m=vortex["peak_radius_m"],
        peak_depth_m=float(_peak_depth(flow) * g.D),
        inlet_velocity_m_s=float(cyclone.velocity),
        inlet_height_m=float(g.a),
        reynolds=subject.conditions.reynolds,
        loading_kg_kg=subject.conditions.loading,
        cut_diameter_um=None,
        diameter_um=[],
        grade_pct=[],
        known_error=KNOWN_ERROR,
        warnings=list(_warnings(subject)),
        layout=flow.mesh.layout._asdict(),
        nodes=_nodes(flow, cyclone),
        clouds=[],
    )
    if "stages" in request.document:
        found["stage"] = question["stage"] or 1
    if flow is not clean:
        found["clean_gas"] = _vortex(clean, cyclone)
        found["nodes"]["clean_swirl_m_s"] = _rounded_list(cyclone.velocity * clean.swirl)
    if dusty:
        _add_dust(found, clean, cyclone, question["size_um"], tick)
    if subject.dryer:
        drying, dryer = dried(subject.dryer, flow, tick), subject.dryer.dryer
        celsius = from_si(drying.states.air_temperature, "°C")
        found["nodes"]["temperature_c"] = _rounded_list(celsius, 5)
        found["nodes"]["humidity_kg_kg"] = _rounded_list(drying.states.humidity, 5)
        found["dryer_outlet"] = streams_of(drying.outlet, float)
        found["warnings"] += drying_warnings(dryer, drying.outlet, drying.states)
    return found


def answer(request: Request[FieldQuestion]) -> FlowField | Score:
    if request.question["score"]:
        return score(request.databank, request.progress)
    return _field(request)


STUDY = Study("field", QUESTION, answer, case="example", caseless_flag="score", also_for=("dryer",))
