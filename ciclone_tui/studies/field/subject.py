"""The one cyclone whose field is asked for: a stage of a cyclone case, or a dryer's."""

from collections.abc import Iterator
from typing import NamedTuple, TypedDict, cast

import numpy as np

from ciclone_tui.base.case_types import Document
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.base.units import from_si, to_si
from ciclone_tui.case.cyclone import COMPRESSIBLE_VELOCITY, case_of
from ciclone_tui.models.cyclone import Cyclone, Geometry
from ciclone_tui.models.dryer.balances import Dryer
from ciclone_tui.models.field.conditions import Conditions, conditions_of, with_coarse_solids
from ciclone_tui.models.inlet import Inlet
from ciclone_tui.models.registry import EFFICIENCY, RECOMMENDED
from ciclone_tui.models.separation import separate
from ciclone_tui.studies.dryer import case as dryer_case
from ciclone_tui.studies.dryer.case import DryerDocument
from ciclone_tui.studies.dryer.score import RIG
from ciclone_tui.studies.field.solving import (
    SILVA_CYCLONE,
    SILVA_INLET,
    DryerInlet,
    dryer_inlet,
    losing_heat_upstream,
)

# Our judgement of where solids stop sliding as beads do; Silva's measured 1434 µm.
_COARSE_UM = 200


class FieldQuestion(TypedDict):
    size_um: float | None
    depth_m: float | None
    stage: int | None
    solids_time_s: float | None
    solids_size_um: float | None
    score: bool | None


class Subject(NamedTuple):
    cyclone: Cyclone
    conditions: Conditions
    warnings: list[Notice]
    dryer: DryerInlet | None = None


def _stage(document: Document, number: int) -> Cyclone:
    """With the dust that the stages before it let through, by the recommended method."""
    plant = case_of(document).plant
    if number > len(plant.stages):
        raise InputError("field_no_such_stage", field="stage", stages=len(plant.stages))
    if (number > 1 or plant.chamber) and plant.dust.feed and np.isfinite(plant.dust.density):
        return separate(plant, EFFICIENCY[RECOMMENDED]).cyclones[number - 1]
    return plant.unit(number - 1)


def _with_solids_on_cone(cyclone: Cyclone, time_s: float, size_um: float | None) -> Subject:
    g, dust, where = cyclone.geometry, cyclone.dust, "solids_time_s"
    if g.h >= g.H or g.Db >= g.D:
        raise InputError("field_needs_cone", field=where)
    if not (dust.loading and np.isfinite(dust.density)):
        raise InputError("field_needs_solids", field=where)
    if not size_um:
        if not dust.feed:
            raise InputError("missing", field="solids_size_um")
        size_um = from_si(float(dust.feed.percentile(0.5)), "µm")
    conditions = with_coarse_solids(cyclone, to_si(size_um, "µm"), time_s)
    fine = [notice("field_not_coarse", diameter_um=size_um)] if size_um < _COARSE_UM else []
    return Subject(cyclone, conditions, fine)


def _of_cyclone(document: Document, question: FieldQuestion) -> Subject:
    cyclone = _stage(document, question["stage"] or 1)
    if question["solids_time_s"]:
        return _with_solids_on_cone(cyclone, question["solids_time_s"], question["solids_size_um"])
    if question["solids_size_um"]:
        raise InputError("missing", field="solids_time_s")
    return Subject(cyclone, conditions_of(cyclone), [])


def _dryer_geometry(document: DryerDocument, dryer: Dryer) -> Geometry:
    """The case's own body, or else Silva's, scaled to the case's wall area."""
    scale = (dryer.wall_area / RIG["wall_area_m2"]) ** 0.5
    hers = {key: float(scale * getattr(SILVA_CYCLONE, name)) for name, key in DIMENSIONS.items()}
    return dryer_case.geometry_with(dryer, hers | document.get("dryer_body", {}))


def _dryer_warnings(document: DryerDocument, cyclone: Cyclone) -> Iterator[Notice]:
    if not document.get("dryer_body"):
        yield notice("field_body_assumed", diameter_m=float(cyclone.geometry.D))
    if cyclone.velocity > COMPRESSIBLE_VELOCITY:
        yield notice("compressible", velocity_m_s=float(cyclone.velocity))


def _of_dryer(document: DryerDocument, question: FieldQuestion) -> Subject:
    for key in ("stage", "solids_time_s", "solids_size_um"):
        if question[key]:
            raise InputError("field_not_for_dryer", field=key)
    dryer = dryer_case.dryer_of(dryer_case.settings(document))
    kind = document.get("dryer_body", {}).get("inlet", SILVA_INLET.kind)
    geometry = _dryer_geometry(document, dryer)
    inlet = dryer_inlet(losing_heat_upstream(dryer), geometry, Inlet(kind))
    warnings = list(_dryer_warnings(document, inlet.cyclone))
    return Subject(inlet.cyclone, conditions_of(inlet.cyclone), warnings, inlet)


def subject_of(document: Document, question: FieldQuestion) -> Subject:
    if document.get("equipment") == "dryer":
        return _of_dryer(cast(DryerDocument, document), question)
    return _of_cyclone(document, question)
