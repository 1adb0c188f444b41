"""From a stage's `dipleg_*` keys and the case's `[bed]` to a dipleg that could be built."""

import math

import numpy as np

from ciclone_tui.base.case_fields import BED, DIPLEG_KEYS, GEOMETRY
from ciclone_tui.base.case_types import BedTable, Document, GeometryTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.fields import by_key, without
from ciclone_tui.case.wear import is_catalyst
from ciclone_tui.models.dipleg import Dipleg

# One surveyed unit's bed and standpipe (Sadeghbeigi, Fluid Catalytic Cracking Handbook).
_OF_CATALYST: BedTable = {"bed_density_kg_m3": 400, "dipleg_density_kg_m3": 320}


def derived_bed(document: Document) -> BedTable:
    """The values of `[bed]` that follow from the kind of dust."""
    usual = _OF_CATALYST if is_catalyst(document) else {}
    return without(usual, document.get("bed", {}))


def dipleg_of(document: Document, path: str, table: GeometryTable) -> Dipleg | None:
    """The leg of the stage whose table is at `path`, if it has one."""
    if not table.keys() & set(DIPLEG_KEYS):
        return None
    given = GEOMETRY.with_defaults(table)
    diameter, length, depth, valve = (by_key(given)[key] for key in DIPLEG_KEYS)
    if diameter is None:
        raise InputError("missing", field=f"{path}.dipleg_diameter_m")
    if np.any(diameter > (body := given["body_diameter_m"])):
        raise InputError("dipleg_too_wide", field=f"{path}.dipleg_diameter_m", body=body)
    if length and (depth or 0) > length:
        raise InputError("dipleg_too_deep", field=f"{path}.dipleg_submergence_m", length=length)
    bed = BED.with_defaults(derived_bed(document) | document.get("bed", {}))
    return Dipleg(
        diameter,
        length or math.nan,
        depth or 0,
        valve or 0,
        bed["bed_density_kg_m3"] or math.nan,
        bed["dipleg_density_kg_m3"] or math.nan,
        bed["dipleg_margin_m"],
    )
