"""The same equipment at another size, which is how a calibrated model becomes a plant."""

from typing import cast

from ciclone_tui.base.case_fields import CHAMBER, FLOW_KEYS, GEOMETRY, OPERATION
from ciclone_tui.base.case_types import Document
from ciclone_tui.base.fields import Field, Keyed, Section
from ciclone_tui.base.units import to_figures
from ciclone_tui.case.cyclone import case_of
from ciclone_tui.studies.registry import require_equipment

SCALE = Field("scale", "", 1e-3, 1e3, required=True, worded_as="scale_factor")

# The vessel that a dipleg hangs in sets these, whatever the cyclone's size.
_HEIGHTS = ("dipleg_length_m", "dipleg_submergence_m")
_FLOWS = [key for key in FLOW_KEYS if OPERATION[key].unit != "m/s"] + ["solids_kg_h"]


def _times(table: Keyed, keys: list[str], factor: float) -> Keyed:
    scaled = {key: to_figures(table[key] * factor, 12) for key in keys if key in table}
    return cast(Keyed, {**table, **scaled})


def _lengths(section: Section) -> list[str]:
    return [f.key for f in section.fields if f.unit in ("m", "mm") and f.key not in _HEIGHTS]


def rescaled(document: Document, factor: float) -> Document:
    """An unchecked copy with every dimension times `factor`, at the same inlet velocity."""
    require_equipment(document, "cyclone")
    case_of(document)
    changed = document | {
        "operation": _times(document["operation"], _FLOWS, factor**2),
        "geometry": _times(document["geometry"], _lengths(GEOMETRY), factor),
    }
    if "stages" in document:
        changed["stages"] = [_times(s, _lengths(GEOMETRY), factor) for s in document["stages"]]
    if "chamber" in document:
        changed["chamber"] = _times(document["chamber"], _lengths(CHAMBER), factor)
    return changed
