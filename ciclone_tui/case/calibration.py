"""A case's `[calibration]`: which equipment it belongs to, and how far it carries to another."""

from collections.abc import Iterator
from typing import Literal, NotRequired, cast

import numpy as np

from ciclone_tui.base.case_fields import CALIBRATION
from ciclone_tui.base.case_types import CalibrationTable, Document
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.case.geometry import dimensions_of, stage_tables, stages_of, usual_inlet
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.case.shapes import (
    CARRIED_FACTORS,
    SAME_SHAPE,
    has_factors,
    is_same_size,
    scale_from,
    shape_of,
    stages_in,
)
from ciclone_tui.case.upgrades import inlet_mark
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.measured import Measured

# What a factor was fitted on.
OWN, BORROWED = "this-cyclone", "other-cyclones"
# Below this Reynolds number the same shape no longer keeps its Stokes and Euler numbers.
_LEAST_REYNOLDS = 90_000


class Calibration(CalibrationTable):
    """As `calibration_of` gives it."""

    # The factors hold for this many stages, from the first; None if the table does not say.
    stages: int | None
    # The size now over the size that was calibrated.
    scale: float | None
    # The case's measurements of each quantity, where any is in force.
    dust: NotRequired[Measured]
    gauge: NotRequired[Measured]


Quantity = Literal["dust", "gauge"]


def geometry_mark(document: Document) -> str:
    """A checksum of the dimensions and inlets, so that a calibration cannot outlive them."""
    sizes = [
        value
        for path, values in stage_tables(document).items()
        for value in (
            *dimensions_of(values, path).values(),
            values.get("units", 1),
            *inlet_mark(values, path, usual_inlet(document)),
        )
    ]
    # A column of designs is no one cyclone.
    return "" if np.ndarray in map(type, sizes) else checksum_of(sizes, figures=4)


def is_of_this_equipment(document: Document) -> bool:
    mark = document.get("calibration", {}).get("geometry_mark")
    return not mark or "geometry" not in document or mark == geometry_mark(document)


def _stages_and_scale(document: Document) -> tuple[int | None, float | None] | None:
    """How many stages the factors hold for, where that is known, and the scale, if they are of
    another size. None if they have lapsed."""
    stored, later = document.get("calibration", {}), document.get("stages", [])
    if is_of_this_equipment(document):
        return (stages_in(stored) or None if "geometry_mark" in stored else None), None
    if not has_factors(stored):
        return None
    for count in range(len(later)):
        if stored["geometry_mark"] == geometry_mark(document | {"stages": later[:count]}):
            return count + 1, None
    stages, count = stages_of(document), stages_in(stored)
    if (scale := scale_from(stages, stored)) is None:
        return None
    return count, None if count < len(stages) and is_same_size(stages, stored) else scale


def is_of_every_stage(document: Document) -> bool:
    """Whether the stored factors were fitted to the whole of the present equipment."""
    count = stages_in(document.get("calibration", {}))
    return is_of_this_equipment(document) and not 0 < count <= len(document.get("stages", []))


def calibration_of(document: Document) -> Calibration:
    """Every key of `[calibration]`, with the stages that it holds for and its scale.

    The same shape at another size, or with more stages behind it, keeps its factors, but not its
    healthy reading, which belongs to one gauge. Any other change leaves every key at its default.
    """
    given, reach = Values(document.get("calibration", {})), _stages_and_scale(document)
    if not is_of_this_equipment(document):
        given = {key: given[key] for key in given if reach and not key.startswith("healthy")}
    methods = {"efficiency_method": EFFICIENCY_METHOD, "pressure_drop_method": PRESSURE_DROP_METHOD}
    for key in methods.keys() & given.keys():
        with in_field(f"calibration.{key}"):
            given[key] = methods[key].read(given[key])
    stages, scale = reach or (None, None)
    return cast(Calibration, {**CALIBRATION.with_defaults(given), "stages": stages, "scale": scale})


def calibration_rules(
    document: Document, plant: Arrangement, calibration: Calibration
) -> Iterator[Rule]:
    stored, own = document.get("calibration", {}), is_of_this_equipment(document)
    # A healthy reading may lapse alone, beside measurements that still hold.
    measured = ("dust" in calibration or "gauge" in calibration) and not has_factors(stored)
    if not (own or calibration["stages"] or measured):
        yield rule("calibration_stale")
    elif not own:
        yield rule("healthy_not_scaled", "healthy_pa" in stored)
    scales = (extent_of(calibration, quantity)[1] for quantity in factors_of(calibration))
    for scale in dict.fromkeys(filter(None, scales)):
        yield rule("calibration_scaled", scale=scale)
        reynolds = plant.unit().reynolds * min(1 / scale, 1)
        too_low = (reynolds < _LEAST_REYNOLDS) & (abs(scale - 1) > SAME_SHAPE)
        yield rule("scaled_at_low_reynolds", too_low, reynolds=reynolds, limit=_LEAST_REYNOLDS)


def factors_of(calibration: Calibration) -> list[Quantity]:
    """The quantities that it has a factor for."""
    held = [key for key in CARRIED_FACTORS if calibration.get(key) is not None]
    return ["gauge" if key == "pressure_drop_factor" else "dust" for key in held]


def extent_of(calibration: Calibration, quantity: Quantity) -> tuple[int | None, float | None]:
    """The stages that a quantity's factor holds for, and its scale."""
    measured = calibration.get(quantity)
    if measured and measured.fitted:
        return measured.stages, measured.scale
    return calibration["stages"], calibration["scale"]


def uncalibrated(document: Document) -> Document:
    bare = document.copy()
    bare.pop("calibration", None)
    bare.pop("measurements", None)
    return bare


def calibrated(document: Document, values: CalibrationTable) -> Document:
    """The case with these calibration values, tied to its present geometry. Factors of the first
    stages alone outlast a new healthy reading, but not a new factor."""
    kept = Values(document.get("calibration", {}))
    stages, scale = _stages_and_scale(document) or (0, None)
    if not is_of_every_stage(document):
        factors = stages and not scale and not has_factors(values)
        healthy = is_of_this_equipment(document)
        kept = {k: v for k, v in kept.items() if (healthy if k.startswith("healthy") else factors)}
    table = cast(
        CalibrationTable, {k: v for k, v in (kept | by_key(values)).items() if v is not None}
    )
    if has_factors(table):
        table |= shape_of(stages_of(document)[: None if has_factors(values) else stages])
    return document | {"calibration": table | {"geometry_mark": geometry_mark(document)}}
