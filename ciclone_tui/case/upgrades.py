"""All that gives a case stored by an earlier release the meaning that it had then."""

from functools import lru_cache

from ciclone_tui.base.case_types import CalibrationTable, Document
from ciclone_tui.base.units import from_si, to_figures
from ciclone_tui.case.calibration import has_factors, is_of_this_equipment, lengths_of, shape_of
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.models.arrangement import Arrangement


@lru_cache(maxsize=8)
def _scale_of_mark(mark: str, stages: tuple[tuple[float, ...], ...]) -> float | None:
    """Release 1.0 stored only a checksum of each stage's lengths and units. If the file was then
    scaled in an editor, the old size is found by trying every body diameter that one would draw."""
    millimetres = [*(tenths / 10 for tenths in range(50, 1000)), *range(100, 12_001)]
    for scale in (from_si(stages[0][0], "mm") / diameter for diameter in millimetres):
        then = [n for *lengths, units in stages for n in (*(x / scale for x in lengths), units)]
        if checksum_of(then, figures=4) == mark:
            return scale
    return None


def upgraded(document: Document, plant: Arrangement) -> Document:
    """The case with what release 1.0 left out of its calibration, taken from the case as it is
    opened: the shape that was calibrated, and the loading of the healthy reading."""
    stored, added = document.get("calibration", {}), CalibrationTable()
    if not plant.stages:
        return document
    if (
        (mark := stored.get("geometry_mark"))
        and has_factors(stored)
        and "dimensions_m" not in stored
    ):
        stages = tuple((*lengths_of([stage]), float(stage.units)) for stage in plant.stages)
        own = is_of_this_equipment(document)
        if scale := 1 if own else _scale_of_mark(mark, stages):
            added |= shape_of(plant.stages, scale)
    if (
        density := stored.get("healthy_gas_density_kg_m3")
    ) and "healthy_loading_g_m3" not in stored:
        # The same dust for each kg of gas, so that the case's own conditions read as they did.
        loading = float(plant.unit().loading_ratio) * density
        added["healthy_loading_g_m3"] = to_figures(from_si(loading, "g/m³"), 6)
    return document | {"calibration": stored | added} if added else document
