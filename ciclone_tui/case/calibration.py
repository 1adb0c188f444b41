"""A case's `[calibration]`: which equipment it belongs to, and how far it carries to another."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from ciclone_tui.base.case_fields import CALIBRATION
from ciclone_tui.base.documents import in_field
from ciclone_tui.base.fields import Document, Values
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.base.units import from_si, to_figures
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.case.geometry import geometry_mark, stages_of
from ciclone_tui.case.method_fields import EFFICIENCY_METHOD, PRESSURE_DROP_METHOD
from ciclone_tui.models.arrangement import Arrangement, Stage

# Our judgement: proportions this close are one shape.
_SAME_SHAPE = 0.02
# Below this Reynolds number the same shape no longer keeps its Stokes and Euler numbers.
_LEAST_REYNOLDS = 90_000
_CARRIED = ("cut_size_factor", "pressure_drop_factor", "refit_cut_factor", "attrition_s2_m3")


def _lengths(stages: Sequence[Stage]) -> list[float]:
    return [float(length) for stage in stages for length in vars(stage.geometry).values()]


def _layout_mark(stages: Sequence[Stage]) -> str:
    """A checksum of all that is no length, and so must stay as it is at another size."""
    parts: list[float | str] = []
    for _, units, inlet in stages:
        numbers = (units, inlet.wrapped, inlet.vanes or 0, inlet.vane_angle or 0)
        parts += [inlet.kind, inlet.vane_shape, *map(float, numbers)]
    return checksum_of(parts, figures=4)


def _shape(stages: Sequence[Stage], scale: float = 1) -> Values:
    lengths = [to_figures(length / scale, 6) for length in _lengths(stages)]
    return {"dimensions_m": lengths, "layout_mark": _layout_mark(stages)}


def is_of_this_equipment(document: Document) -> bool:
    mark = document.get("calibration", {}).get("geometry_mark")
    return not mark or "geometry" not in document or mark == geometry_mark(document)


def _scale(document: Document) -> float | None:
    """The equipment's size over the size that was calibrated; None if it is another shape."""
    stored, stages = document["calibration"], stages_of(document)
    now, then = np.array(_lengths(stages)), np.array(stored.get("dimensions_m", []))
    if now.shape != then.shape or stored.get("layout_mark") != _layout_mark(stages):
        return None
    ratios = now / then
    alike = np.abs(ratios / ratios[0] - 1).max() <= _SAME_SHAPE
    return float(ratios[0]) if alike and stored.keys() & set(_CARRIED) else None


def calibration_of(document: Document) -> Values:
    """Every key of `[calibration]`, and `scale`: the size now over the size that was calibrated.

    The same shape at another size keeps its factors, but not its healthy reading, which belongs
    to one gauge on one cyclone. Any other change leaves every key at its default.
    """
    given, scale = dict(document.get("calibration", {})), None
    if not is_of_this_equipment(document):
        scale = _scale(document)
        given = {key: given[key] for key in given if scale and not key.startswith("healthy")}
    methods = {"efficiency_method": EFFICIENCY_METHOD, "pressure_drop_method": PRESSURE_DROP_METHOD}
    for key in methods.keys() & given.keys():
        with in_field(f"calibration.{key}"):
            given[key] = methods[key].read(given[key])
    return CALIBRATION.with_defaults(given) | {"scale": scale}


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
    return {name: table for name, table in document.items() if name != CALIBRATION.name}


def calibrated(document: Document, values: Values) -> Document:
    """The case with these calibration values, tied to its present geometry."""
    kept = document.get("calibration", {}) if is_of_this_equipment(document) else {}
    table = {key: value for key, value in (kept | values).items() if value is not None}
    if table.keys() & set(_CARRIED):
        table |= _shape(stages_of(document))
    return document | {"calibration": table | {"geometry_mark": geometry_mark(document)}}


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
    stored, added = document.get("calibration", {}), Values()
    if not plant.stages:
        return document
    if "geometry_mark" in stored and stored.keys() & set(_CARRIED) and "dimensions_m" not in stored:
        stages = tuple((*_lengths([stage]), float(stage.units)) for stage in plant.stages)
        own = is_of_this_equipment(document)
        if scale := 1 if own else _scale_of_mark(stored["geometry_mark"], stages):
            added |= _shape(plant.stages, scale)
    if "healthy_gas_density_kg_m3" in stored and "healthy_loading_g_m3" not in stored:
        # The same dust for each kg of gas, so that the case's own conditions read as they did.
        loading = float(plant.unit().loading_ratio) * stored["healthy_gas_density_kg_m3"]
        added["healthy_loading_g_m3"] = to_figures(from_si(loading, "g/m³"), 6)
    return document | {"calibration": stored | added} if added else document
