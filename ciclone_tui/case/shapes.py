"""The shape of the equipment that was calibrated or measured, and the scale from it to another."""

from collections.abc import Sequence

import numpy as np

from ciclone_tui.base.case_types import CalibrationTable, MeasurementTable
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.models.arrangement import Stage

# Our judgement: proportions this close are one shape.
SAME_SHAPE = 0.02
# The keys of `[calibration]` that another size of the same shape keeps.
CARRIED_FACTORS = ("cut_size_factor", "pressure_drop_factor", "refit_cut_factor", "attrition_s2_m3")


def has_factors(table: CalibrationTable) -> bool:
    return any(key in table for key in CARRIED_FACTORS)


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


def stages_in(table: CalibrationTable | MeasurementTable) -> int:
    """How many stages it was made on, from the first; zero if it does not say."""
    return len(table.get("dimensions_m") or []) // len(DIMENSIONS)


def scale_from(stages: Sequence[Stage], table: CalibrationTable | MeasurementTable) -> float | None:
    """The size of the first stages over the size that `table` is of; None for another shape."""
    stages = stages[: stages_in(table)]
    now, then = np.array(lengths_of(stages)), np.array(table.get("dimensions_m", []))
    if not stages or now.shape != then.shape or table.get("layout_mark") != _layout_mark(stages):
        return None
    ratios = now / then
    return float(ratios[0]) if np.abs(ratios / ratios[0] - 1).max() <= SAME_SHAPE else None


def is_same_size(stages: Sequence[Stage], table: CalibrationTable | MeasurementTable) -> bool:
    """For stages of the table's own shape."""
    return np.allclose(lengths_of(stages[: stages_in(table)]), table["dimensions_m"] or [], 1e-4)
