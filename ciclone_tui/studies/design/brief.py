"""What the designer asked for: the duty, the stage to design, the targets and the limits."""

from dataclasses import dataclass, replace
from typing import TypedDict, cast

import numpy as np

from ciclone_tui.base import limits
from ciclone_tui.base.case_fields import RECTANGULAR_INLETS
from ciclone_tui.base.case_types import Document, GeometryTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import Field, OnlyWith, by_key
from ciclone_tui.base.units import from_si, to_figures
from ciclone_tui.case import figures
from ciclone_tui.case.changes import with_flow
from ciclone_tui.case.cyclone import Case, duty_case_of, duty_of
from ciclone_tui.case.figures import Figure
from ciclone_tui.case.gas_and_dust import require_density
from ciclone_tui.case.inlets import INLET_NAMES
from ciclone_tui.case.installation import left_by_fan
from ciclone_tui.case.measurements import before_stage
from ciclone_tui.case.wear import Practice, practice_of
from ciclone_tui.models.arrangement import Arrangement, Stage
from ciclone_tui.models.cyclone import Array, Geometry
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.validity import USUAL_VELOCITY
from ciclone_tui.studies.design.answers import Outline
from ciclone_tui.studies.study import Request

# The body diameters that a search may choose, in metres.
SMALLEST, LARGEST = 0.005, 12
MOST_UNITS = 2_000

MAX_PA = Field("max_pa", "Pa", 1e-3, 1e7, thousands=True, usual=(20, 50_000))
FAN = Field("fan", kind="flag", worded_as="fan_limit")
AT_SIZE = Field("at_size_um", "µm", 1e-3, 1e5)
STAGE = Field("stage", "", 1, limits.STAGES, kind="integer", default=1, worded_as="design_stage")
UNITS = Field("units", "", 1, MOST_UNITS, kind="integer", worded_as="fixed_units")
DIAMETER = Field("diameter_m", "m", SMALLEST, LARGEST, worded_as="fixed_diameter_m")
HEIGHT_LIMIT = (
    Field("max_height_m", "m", 1e-3, 1e4),
    Field(
        "height_of",
        kind="choice",
        choices=("body", "with-outlet"),
        default="body",
        only_with=OnlyWith("max_height_m"),
    ),
)
OTHER_LIMITS = (
    Field("max_diameter_m", "m", 1e-3, 1e4),
    Field("min_velocity_m_s", "m/s", 0.1, 100, default=USUAL_VELOCITY.low),
    Field("max_velocity_m_s", "m/s", 0.1, 100, default=USUAL_VELOCITY.high),
    Field("velocity_m_s", "m/s", 0.1, 100, worded_as="fixed_velocity_m_s"),
    Field("max_saltation", "", 0.01, 100),
    *(
        Field(f"printer_{side}_mm", "mm", 1, 1e5, thousands=True)
        for side in ("width", "depth", "height")
    ),
)
VELOCITY_RIVALS = (("velocity_m_s", "min_velocity_m_s"), ("velocity_m_s", "max_velocity_m_s"))
_LIMIT_KEYS = tuple(field.key for field in (MAX_PA, HEIGHT_LIMIT[0], *OTHER_LIMITS))
# Each target's key in the question, and the figure that it bounds.
TARGETS = {
    "target_pct": figures.OVERALL,
    "target_emission_g_m3": figures.OUTLET_DUST,
    "target_mg_nm3": figures.AT_STACK,
    "target_cut_um": figures.CUT,
}
TARGET_KEYS = tuple(TARGETS)


class DesignQuestion(TypedDict):
    """What every question for a design holds."""

    at_size_um: float | None
    max_pa: float | None
    fan: bool | None
    max_height_m: float | None
    height_of: str
    diameter_m: float | None
    units: int | None
    stage: int
    efficiency: str
    pressure_drop: str
    max_diameter_m: float | None
    min_velocity_m_s: float
    max_velocity_m_s: float
    velocity_m_s: float | None
    max_saltation: float | None
    printer_width_mm: float | None
    printer_depth_mm: float | None
    printer_height_mm: float | None


@dataclass(frozen=True, eq=False)
class Brief:
    document: Document  # the case by its flow, calibrated only as far as the earlier stages
    duty: Case  # as it stands, before any design
    index: int  # of the stage to design; one past the last adds a stage
    efficiency: EfficiencyMethod
    pressure_drop: PressureDropMethod
    targets: dict[str, float]
    limits: dict[str, float]
    at_size_um: float | None
    diameter: float | None  # where it is fixed
    # Whether the targets must hold at the band's poor edge.
    on_band: bool = False
    # The quantities whose ranges of validity a search for proportions does not keep to.
    waived: tuple[str, ...] = ()
    # Whether the height that is limited takes in the outlet tube, which rises De above the roof.
    with_outlet: bool = False
    # Whether the cut size is the goal, even if the dust's sizes are known.
    for_cut: bool = False
    # Where the fan is a limit: what it gives, and what the line leaves of that.
    fan: tuple[float, float] | None = None

    @property
    def is_sized(self) -> bool:
        """Whether a shape and a number of units leave no choice of D."""
        return bool(self.diameter) or "velocity_m_s" in self.limits

    @property
    def inlet(self) -> Inlet:
        """That of every design: the stage's own if it is rectangular, else the case's usual one."""
        present = self.plant.stages[self.index : self.index + 1]
        kept = (stage.inlet for stage in present if stage.inlet.kind in RECTANGULAR_INLETS)
        return next(kept, Inlet(self.plant.options.inlet))

    @property
    def plant(self) -> Arrangement:
        return self.duty.plant

    @property
    def practice(self) -> Practice:
        return practice_of(self.document, self.index)

    def figure_of(self, target: str) -> Figure:
        return figures.AT_SIZE if target == "target_pct" and self.at_size_um else TARGETS[target]

    def case_with(self, designs: Array) -> Case:
        """The case with each design in place. A row holds the eight dimensions and the units."""
        *sizes, units = designs.T[:, :, None]
        stages = list(self.plant.stages)
        stages[self.index : self.index + 1] = [Stage(Geometry(*sizes), units, self.inlet)]
        return self.duty._replace(plant=replace(self.plant, stages=tuple(stages)))

    @property
    def goal(self) -> Figure:
        """The figure that says how well a design collects, where no target does."""
        if self.for_cut:
            return figures.CUT
        if self.at_size_um:
            return figures.AT_SIZE
        return figures.OVERALL if self.plant.dust.feed else figures.CUT


def _as_duty(document: Document, stage: int) -> Document:
    """An inlet velocity belongs to the old geometry, as does a calibration that takes in the stage
    to design. The flow stays, and so does what was learnt of the stages before it."""
    duty = before_stage(document, stage - 1)
    if "inlet_velocity_m_s" not in document["operation"]:
        return duty
    return with_flow(duty, to_figures(from_si(float(duty_of(document).flow), "m³/h"), 10))


def with_design(document: Document, stage: int, design: Outline) -> Document:
    """The case with `design` as its cyclone stage number `stage`."""
    duty = _as_duty(document, stage)
    tables = [duty["geometry"], *duty.get("stages", [])] if "geometry" in duty else []
    # After a battery, a stage that states no units draws a warning.
    units = {"units": design["units"]} if design["units"] > 1 or stage > 1 else {}
    old = tables[stage - 1] if stage <= len(tables) else {}
    kept = INLET_NAMES if old.get("inlet") in (None, *RECTANGULAR_INLETS) else ()
    inlet = {key: old.get(key) for key in kept if key in old}
    tables[stage - 1 : stage] = [cast(GeometryTable, design["geometry"] | units | inlet)]
    duty["geometry"] = tables[0]
    return duty | {"stages": tables[1:]} if tables[1:] else duty


def _check(brief: Brief, question: DesignQuestion) -> None:
    dust, stages = brief.plant.dust, len(brief.plant.stages)
    if brief.index > stages:
        raise InputError("no_such_stage", field="stage", stages=stages, most=stages + 1)
    require_density(dust)
    if question["min_velocity_m_s"] > question["max_velocity_m_s"]:
        most = float(question["max_velocity_m_s"])
        raise InputError("velocities_crossed", field="min_velocity_m_s", most=most)
    if brief.targets.get("target_pct") == 100:
        raise InputError("target_is_everything", field="target_pct")
    if "target_pct" in brief.targets and not (dust.feed or brief.at_size_um):
        raise InputError("target_needs_feed", field="target_pct")
    for key in brief.targets:
        if "loading" in TARGETS[key].needs and not (dust.feed and dust.loading):
            raise InputError("target_needs_loading", field=key)
    if "target_mg_nm3" in brief.targets and np.isnan(brief.duty.stack.water):
        raise InputError("no_dry_gas", field="stack.water_pct")


def brief_of(request: Request[DesignQuestion], on_band: bool = False) -> Brief:
    question, document = request.question, _as_duty(request.document, request.question["stage"])

    def given(keys: tuple[str, ...]) -> dict[str, float]:
        return {key: float(by_key(question)[key]) for key in keys if question.get(key) is not None}

    bounds = given(_LIMIT_KEYS)
    if bounds["min_velocity_m_s"] == bounds["max_velocity_m_s"]:
        bounds.setdefault("velocity_m_s", bounds["min_velocity_m_s"])
    if "velocity_m_s" in bounds:
        bounds |= {"min_velocity_m_s": 1e-9, "max_velocity_m_s": 1e9}
    duty = duty_case_of(document)
    if fan := left_by_fan(document, duty.plant) if question["fan"] else None:
        bounds["max_pa"] = min(to_figures(fan[1], 4), bounds.get("max_pa", np.inf))
    brief = Brief(
        document=document,
        duty=duty,
        fan=fan,
        index=question["stage"] - 1,
        efficiency=EFFICIENCY[question["efficiency"]],
        pressure_drop=PRESSURE_DROP[question["pressure_drop"]],
        targets=given(TARGET_KEYS),
        limits=bounds,
        at_size_um=question["at_size_um"],
        diameter=question["diameter_m"],
        on_band=on_band,
        with_outlet=question["height_of"] == "with-outlet",
    )
    _check(brief, question)
    return brief
