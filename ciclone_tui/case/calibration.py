"""A case's `[calibration]`: which equipment it belongs to, and how far it carries to another."""

from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np

from ciclone_tui.base.case_fields import CALIBRATION
from ciclone_tui.base.case_types import CalibrationTable, Document
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.case.geometry import geometry_mark, stages_of
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.models.arrangement import Arrangement, Stage

# Our judgement: proportions this close are one shape.
_SAME_SHAPE = 0.02
# Below this Reynolds number the same shape no longer keeps its Stokes and Euler numbers.
_LEAST_REYNOLDS = 90_000
_CARRIED = ("cut_size_factor", "pressure_drop_factor", "refit_cut_factor", "attrition_s2_m3")


class Calibration(CalibrationTable):
    """As `calibration_of` gives it."""

    scale: float | None


def has_factors(table: CalibrationTable) -> bool:
    """Whether it holds any that another size of the same shape keeps."""
    return any(key in table for key in _CARRIED)


def lengths_of(stages: Sequence[Stage]) -> list[float]:
    return [float(length) for stage in stages for length in vars(stage.geometry).values()]


def _layout_mark(stages: Sequence[Stage]) -> str:
    """A checksum of all that is no length, and so must stay as it is at another size."""
    parts: list[float | str] = []
    for _, units, inlet in stages:
        numbers = (units, inlet.wrapped, inlet.vanes or 0, inlet.vane_angle or 0)
        parts += [inlet.kind, inlet.vane_shape, *map(float, numbers)]
    return checksum_of(parts, figures=4)


def shape_of(stages: Sequence[Stage], scale: float = 1) -> CalibrationTable:
    lengths = [to_figures(length / scale, 6) for length in lengths_of(stages)]
    return {"dimensions_m": lengths, "layout_mark": _layout_mark(stages)}


def is_of_this_equipment(document: Document) -> bool:
    mark = document.get("calibration", {}).get("geometry_mark")
    return not mark or "geometry" not in document or mark == geometry_mark(document)


def _scale(document: Document) -> float | None:
    """The equipment's size over the size that was calibrated; None if it is another shape."""
    stored, stages = document["calibration"], stages_of(document)
    now, then = np.array(lengths_of(stages)), np.array(stored.get("dimensions_m", []))
    if now.shape != then.shape or stored.get("layout_mark") != _layout_mark(stages):
        return None
    ratios = now / then
    alike = np.abs(ratios / ratios[0] - 1).max() <= _SAME_SHAPE
    return float(ratios[0]) if alike and has_factors(stored) else None


def calibration_of(document: Document) -> Calibration:
    """Every key of `[calibration]`, and `scale`: the size now over the size that was calibrated.

    The same shape at another size keeps its factors, but not its healthy reading, which belongs
    to one gauge on one cyclone. Any other change leaves every key at its default.
    """
    given, scale = Values(document.get("calibration", {})), None
    if not is_of_this_equipment(document):
        scale = _scale(document)
        given = {key: given[key] for key in given if scale and not key.startswith("healthy")}
    methods = {"efficiency_method": EFFICIENCY_METHOD, "pressure_drop_method": PRESSURE_DROP_METHOD}
    for key in methods.keys() & given.keys():
        with in_field(f"calibration.{key}"):
            given[key] = methods[key].read(given[key])
    return {**CALIBRATION.with_defaults(given), "scale": scale}


def calibration_rules(document: Document, plant: Arrangement) -> Iterator[Rule]:
    if is_of_this_equipment(document):
        return
    if (scale := _scale(document)) is None:
        yield rule("calibration_stale")
        return
    yield rule("calibration_scaled", scale=scale)
    yield rule("healthy_not_scaled", "healthy_pa" in document["calibration"])
    reynolds = plant.unit().reynolds * min(1 / scale, 1)
    too_low = (reynolds < _LEAST_REYNOLDS) & (abs(scale - 1) > _SAME_SHAPE)
    yield rule("scaled_at_low_reynolds", too_low, reynolds=reynolds, limit=_LEAST_REYNOLDS)


def uncalibrated(document: Document) -> Document:
    bare = document.copy()
    bare.pop("calibration", None)
    return bare


def calibrated(document: Document, values: CalibrationTable) -> Document:
    """The case with these calibration values, tied to its present geometry."""
    kept = document.get("calibration", {}) if is_of_this_equipment(document) else {}
    table = cast(CalibrationTable, {k: v for k, v in (kept | values).items() if v is not None})
    if has_factors(table):
        table |= shape_of(stages_of(document))
    return document | {"calibration": table | {"geometry_mark": geometry_mark(document)}}
