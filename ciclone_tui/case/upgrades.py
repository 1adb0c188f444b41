"""All that gives a case stored by an earlier release the meaning that it had then."""

from dataclasses import replace
from functools import lru_cache

from ciclone_tui.base.case_fields import GEOMETRY
from ciclone_tui.base.case_types import CalibrationTable, Document, GeometryTable
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.units import from_si, to_figures
from ciclone_tui.case.checksum import checksum_of
from ciclone_tui.case.inlets import INLET_NAMES, inlet_defaults, inlet_of
from ciclone_tui.case.shapes import has_factors, lengths_of, shape_of
from ciclone_tui.models.arrangement import Arrangement
from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.efficiency import recommended as grade
from ciclone_tui.models.efficiency.blend import blend_of
from ciclone_tui.models.method import Method
from ciclone_tui.models.pressure_drop import recommended as drop
from ciclone_tui.models.registry import RECOMMENDED
from ciclone_tui.models.working import noted

# A factor that release 1.0 stored multiplies that release's estimate, which must therefore never
# change. Its curve has no tail, loading, slip or inlet, and its loss is that of clean gas.
CUT_FACTOR_OF_1_0 = 0.84922


def _curve_of_1_0(cyclone: Cyclone, diameter: Real) -> Real:
    blend, size = blend_of(cyclone), diameter / noted("F0", CUT_FACTOR_OF_1_0)
    return noted("η = ηb", blend.grade(noted("d = d/F0", size, "m")))


EFFICIENCY_OF_1_0 = replace(
    grade.METHOD,
    curve=_curve_of_1_0,
    cut=None,
    carried=None,
    tells_apart=(),
    cautions=lambda _: (),
)
PRESSURE_DROP_OF_1_0 = replace(
    drop.METHOD,
    loss=drop.clean_loss,
    band=drop.SHIPPED_BANDS.for_body,
    cautions=lambda _: (),
    tells_apart=(),
)
# How much of a curve's band is left once its cut size is fitted, and once its slope is too. These
# are the ratios of the errors in release 1.1, whose stored calibrations must keep their bands.
BAND_SHARES_OF_1_1 = (15.092 / 16.917, 11.369 / 16.917)


def is_of_1_0(calibration: CalibrationTable, method: Method, factor: str | None) -> bool:
    """Whether `<factor>_factor` was fitted to release 1.0's own estimate. Later releases store
    its basis with it, and no published method has changed."""
    return bool(method.id == RECOMMENDED and factor and not calibration.get(f"{factor}_basis"))


def inlet_mark(values: GeometryTable, path: str, usual: str) -> list[float | str | None]:
    """What an inlet adds to a geometry's checksum. Release 1.0 added nothing, so the inlets
    that it could store must add nothing still."""
    inlet = inlet_of(values, path, usual)
    inherited = not values.keys() & INLET_NAMES.keys()
    if inlet.kind == usual == "tangential" or (usual == "volute" and inherited):
        return []
    described = GEOMETRY.with_defaults(inlet_defaults(inlet) | values)
    return [by_key(described)[key] for key in INLET_NAMES]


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


def upgraded(document: Document, plant: Arrangement, *, same_equipment: bool) -> Document:
    """The case with what release 1.0 left out of its calibration, taken from the case as it is
    opened: the shape that was calibrated, and the loading of the healthy reading."""
    stored, added = document.get("calibration", {}), CalibrationTable()
    if not plant.stages:
        return document
    mark, density = stored.get("geometry_mark"), stored.get("healthy_gas_density_kg_m3")
    if mark and has_factors(stored) and "dimensions_m" not in stored:
        stages = tuple((*lengths_of([stage]), float(stage.units)) for stage in plant.stages)
        if scale := 1 if same_equipment else _scale_of_mark(mark, stages):
            added |= shape_of(plant.stages, scale)
    if density and "healthy_loading_g_m3" not in stored:
        # The same dust for each kg of gas, so that the case's own conditions read as they did.
        loading = float(plant.unit().loading_ratio) * density
        added["healthy_loading_g_m3"] = to_figures(from_si(loading, "g/m³"), 6)
    return document | {"calibration": stored | added} if added else document


def upgraded_draft(draft: Document, written: Values, opened: Document) -> Document:
    """A draft that left its file's calibration as `written` takes the one that the file has once
    `opened`. Upgrading the edited draft itself would give other values, and look like a change."""
    if draft.get("calibration") and draft["calibration"] == written.get("calibration"):
        return draft | {"calibration": opened["calibration"]}
    return draft
