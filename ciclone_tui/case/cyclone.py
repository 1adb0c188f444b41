"""The cyclone as a kind of equipment: from a checked case to what the models take."""

import pickle
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ciclone_tui.base.case_fields import CHAMBER, CYCLONE_SECTIONS, OPTIONS
from ciclone_tui.base.case_types import Document, GeometryTable
from ciclone_tui.base.documents import slip_rules
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import by_key
from ciclone_tui.base.notices import Notice, Rule, notices_of, rule
from ciclone_tui.base.units import to_si
from ciclone_tui.case import gas_and_dust
from ciclone_tui.case.calibration import (
    Calibration,
    calibration_of,
    calibration_rules,
    is_of_this_equipment,
)
from ciclone_tui.case.dipleg_inputs import derived_bed, dipleg_of
from ciclone_tui.case.equipment import Equipment, Findings
from ciclone_tui.case.geometry import (
    derived_geometry,
    odd_shape_rules,
    off_family_rules,
    stage_tables,
    stages_of,
)
from ciclone_tui.case.inlets import inlet_rules
from ciclone_tui.case.installation import ducts_of, fan_of
from ciclone_tui.case.measurement_fits import (
    FittedMeasurements,
    fitted_measurements,
    measurement_rules,
    other_than_measured_rules,
    with_measurements,
)
from ciclone_tui.case.measurements import with_every_condition
from ciclone_tui.case.stack import Stack, derived_stack, stack_of, stack_rules
from ciclone_tui.case.upgrades import upgraded
from ciclone_tui.case.wear import WEAR_CODES, is_catalyst, wear_rules
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.columns import designs_shape
from ciclone_tui.models.cyclone import Options
from ciclone_tui.models.dipleg import Dipleg
from ciclone_tui.models.method import EfficiencyMethod, PressureDropMethod
from ciclone_tui.models.registry import EFFICIENCY, PRESSURE_DROP
from ciclone_tui.models.remembering import remembered
from ciclone_tui.models.saltation import REENTRAINMENT_RATIO, saltation_ratio
from ciclone_tui.models.settling import MOST_VELOCITY, Chamber

# Above about a third of the speed of sound no method's incompressible gas holds.
COMPRESSIBLE_VELOCITY = 100
LEAST_VELOCITY = 0.5


class Case(NamedTuple):
    plant: Arrangement
    calibration: Calibration
    stack: Stack = Stack()

    @property
    def efficiency_method(self) -> EfficiencyMethod:
        """The one that was calibrated, or else the recommended one."""
        return EFFICIENCY[self.calibration["efficiency_method"]]

    @property
    def pressure_drop_method(self) -> PressureDropMethod:
        return PRESSURE_DROP[self.calibration["pressure_drop_method"]]

    @property
    @remembered(lambda case: case.plant)
    def is_single(self) -> bool:
        """Whether it is one design, and not a column of them."""
        feed = self.plant.dust.feed
        return not (designs_shape(self.plant) or (feed and feed.diameters.ndim > 1))


# The keys of `[options]` whose attribute in `Options` drops the unit.
OPTION_NAMES = {
    "mothes_diffusivity_m2_s": "mothes_diffusivity",
    "wall_roughness_mm": "wall_roughness",
    "bulk_density_kg_m3": "bulk_density",
}


def options_of(document: Document) -> Options:
    given = OPTIONS.with_defaults(document.get("options", {}))
    del given["fan_efficiency_pct"]
    given["wall_roughness_mm"] = to_si(given["wall_roughness_mm"], "mm")
    return Options(**{OPTION_NAMES.get(key, key): value for key, value in by_key(given).items()})


def chamber_of(document: Document) -> Chamber | None:
    if "chamber" not in document:
        return None
    box = CHAMBER.with_defaults(document["chamber"])
    return Chamber(box["length_m"], box["width_m"], box["height_m"], box["mixing"] == "mixed")


def duty_of(document: Document) -> Arrangement:
    """The arrangement that a case describes. It has no stages if the case gives only a flow."""
    stages = stages_of(document)
    if "stages" in document and not stages:
        raise InputError("missing", field="geometry.body_diameter_m")
    gas = gas_and_dust.gas_of(document)
    area = stages[0].units * stages[0].geometry.inlet_area if stages else None
    flow = gas_and_dust.flow_of(document, gas, area)
    dust = gas_and_dust.dust_of(document, gas, flow)
    return Arrangement(flow, gas, dust, stages, chamber_of(document), options_of(document))


def _calibration_and_fits(
    document: Document, plant: Arrangement
) -> tuple[Calibration, FittedMeasurements]:
    stored = calibration_of(document)
    fits = fitted_measurements(document, plant, stored)
    return with_measurements(stored, fits), fits


# A case is examined, rated and reported in turn, each time from its document.
@remembered(pickle.dumps)
def duty_case_of(document: Document) -> Case:
    """As `case_of`, for a case that may have no cyclone."""
    plant = duty_of(document)
    return Case(plant, _calibration_and_fits(document, plant)[0], stack_of(document))


def case_of(document: Document) -> Case:
    if "geometry" not in document:
        raise InputError("no_geometry")
    return duty_case_of(document)


def diplegs_of(document: Document) -> dict[int, Dipleg]:
    """By the index of each stage that has one."""
    tables = enumerate(stage_tables(document).items() if "geometry" in document else [])
    return {index: leg for index, table in tables if (leg := dipleg_of(document, *table))}


def at_stage(plant: Arrangement, index: int, rules: Iterable[Rule]) -> Iterator[Rule]:
    """Warnings about one cyclone stage, which say which if there are several."""
    if len(plant.stages) == 1:
        return iter(rules)
    return (item._replace(parameters=item.parameters | {"stage": index + 1}) for item in rules)


def saltation_rules(plant: Arrangement) -> Iterator[Rule]:
    for index, unit in enumerate(plant.units):
        ratio, limit = saltation_ratio(unit), REENTRAINMENT_RATIO
        sweeps_the_wall = rule("saltation", ratio >= limit, ratio=ratio, limit=limit)
        yield from at_stage(plant, index, [sweeps_the_wall])


def chamber_rules(plant: Arrangement) -> Iterator[Rule]:
    if plant.chamber:
        velocity = plant.chamber.velocity(plant.flow)
        too_fast = velocity > MOST_VELOCITY
        yield rule("chamber_too_fast", too_fast, velocity_m_s=velocity, limit=MOST_VELOCITY)


# The warnings about a stage's shape and speed. A design has its own, for every stage.
STAGE_CODES = (
    *WEAR_CODES,
    "family_overridden",
    "outlet_above_inlet",
    "outlet_in_cone",
    "inlet_hits_outlet",
    "inlet_in_cone",
    "slot_ignored",
    "inlet_wide",
    "vane_loss_omitted",
    "vane_angle_unusual",
    "shared_hopper",
    "one_unit_assumed",
    "compressible",
    "too_slow",
)


def _stage_rules(table: GeometryTable, plant: Arrangement, index: int) -> Iterator[Rule]:
    stage, velocity = plant.stages[index], plant.unit(index).velocity
    yield from off_family_rules(table)
    yield from odd_shape_rules(stage.geometry, stage.inlet)
    yield from inlet_rules(table, stage)
    if index and "units" not in table:
        before = plant.stages[index - 1].units
        yield rule("one_unit_assumed", before > 1, units=before)
    yield rule("compressible", velocity > COMPRESSIBLE_VELOCITY, velocity_m_s=velocity)
    yield rule("too_slow", velocity < LEAST_VELOCITY, velocity_m_s=velocity)


def _heavy_dust_rules(document: Document, plant: Arrangement, worn: float | None) -> Iterator[Rule]:
    if not plant.stages:
        return
    if "area_ratio" not in document.get("options", {}):
        yield rule("area_ratio_assumed", plant.unit().loading_ratio > 1)
    if is_catalyst(document):
        yield rule("attrition_left_out", (not worn) & (plant.dust.loading > 0))


def case_rules(document: Document, plant: Arrangement) -> Iterator[Rule]:
    """The warnings that need no method. The values of `[operation]` may be columns."""
    calibration, fits = _calibration_and_fits(document, plant)
    # A measurement includes what the methods leave out, so its stages need no such warning.
    left_out = {"shared_hopper": fits.dust, "vane_loss_omitted": fits.gauge}
    settled = {code: item.stages for code, item in left_out.items() if item and not item.scale}
    yield from slip_rules(document, CYCLONE_SECTIONS)
    yield from gas_and_dust.gas_and_dust_rules(document, plant.gas)
    yield from chamber_rules(plant)
    yield from stack_rules(document, plant, measured=bool(fits.dust))
    for index, table in enumerate(stage_tables(document).values() if plant.stages else []):
        rules = _stage_rules(table, plant, index)
        yield from at_stage(plant, index, (r for r in rules if index >= settled.get(r.code, 0)))
        yield from at_stage(plant, index, wear_rules(document, plant, index))
    yield from calibration_rules(document, plant, calibration)
    yield from measurement_rules(document, fits)
    yield from other_than_measured_rules(document, plant, fits)
    yield from _heavy_dust_rules(document, plant, calibration["attrition_s2_m3"])


def case_warnings(document: Document, plant: Arrangement) -> list[Notice]:
    return notices_of(case_rules(document, plant))


def _examine(document: Document) -> Findings:
    plant = duty_case_of(document).plant
    # These two refuse what is impossible.
    ducts_of(document)
    fan_of(document, plant.gas)
    operation = gas_and_dust.derived_operation(document, plant.gas, plant.dust, plant.flow)
    derived = {"operation": by_key(operation)}
    if diplegs_of(document):
        derived["bed"] = by_key(derived_bed(document))
    if "stack" in document:
        derived["stack"] = by_key(derived_stack(document))
    if plant.stages:
        if "inlet_velocity_m_s" not in document["operation"]:
            operation["inlet_velocity_m_s"] = float(plant.unit().velocity)
        for (path, values), stage in zip(stage_tables(document).items(), plant.stages, strict=True):
            derived[path] = derived_geometry(values, stage)
    if "measurements" in document:
        for number, state in enumerate(_calibration_and_fits(document, plant)[1].states, start=1):
            derived[f"measurements.{number}"] = {"state": state}
    return Findings(derived, case_warnings(document, plant))


def _upgraded(document: Document) -> Document:
    if "calibration" not in document and "measurements" not in document:
        return document
    plant = duty_of(document)
    document = upgraded(document, plant, same_equipment=is_of_this_equipment(document))
    return with_every_condition(document, plant)


EQUIPMENT = Equipment("cyclone", CYCLONE_SECTIONS, _examine, "stairmand", _upgraded)
