"""The field table of a databank run: a case, with its source and what was measured on it."""

from dataclasses import replace

from ciclone_tui.base.case_fields import (
    BED,
    COLUMNS,
    CYCLONE_SECTIONS,
    DUCTS,
    FAN_CURVE,
    FLOW_KEYS,
    GEOMETRY,
    HEAD,
    MEASUREMENTS,
    OPERATION,
    PHASES,
    STACK,
)
from ciclone_tui.base.case_types import SourceTable
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Field, Section
from ciclone_tui.base.messages import say

# What a run's particles may be, each with the phase that it implies, if any.
PARTICLE_PHASES = {
    "mineral-dust": "solid",
    "other-dust": "solid",
    "light-aerosol": None,
    "droplets": "liquid",
}

SOURCE = Section[SourceTable](
    "source",
    (
        Field("reference", kind="text", required=True),
        Field("material", kind="text"),
        Field("phase", kind="choice", choices=PHASES),
        Field("particle_kind", kind="choice", choices=tuple(PARTICLE_PHASES)),
        Field(
            "assumed",
            kind="choices",
            choices=tuple(DIMENSIONS.values()),
            choice_name=lambda key: " ".join(say(f"field.{key}").split()),
        ),
        Field("notes", kind="text"),
        Field("doubts", kind="texts"),
        # Tells apart the cyclones of one source whose recorded dimensions are the same.
        Field("cyclone", kind="text", worded_as="source_cyclone", hidden=True),
        Field("scored", kind="flag", default=True),
        Field("material_en", kind="text"),
        Field("notes_en", kind="text"),
        Field("doubts_en", kind="texts"),
    ),
    required=True,
)

MEASURED = Section(
    "measured",
    (
        Field("diameter_um", "µm", 1e-9, 1e6, kind="numbers"),
        # Measurements are kept as printed, and some fall outside 0-100 %.
        Field("efficiency_pct", "%", -1000, 1000, kind="numbers"),
        Field("velocity_m_s", "m/s", 1e-3, 1e4, kind="numbers"),
        Field("pressure_drop_pa", "Pa", 1e-6, 1e7, kind="numbers", thousands=True),
        Field("trusted_um", "µm", 1e-9, 1e6, kind="numbers"),
        Field("overall_pct", "%", 0, 100),
    ),
    tables=(("diameter_um", "efficiency_pct"), ("velocity_m_s", "pressure_drop_pa")),
)

# A run of pressure readings alone has their velocities and none of its own.
_RUN_OPERATION = replace(
    OPERATION,
    fields=tuple(f._replace(required=False) if f.key in FLOW_KEYS else f for f in OPERATION.fields),
)
_RUN_GEOMETRY = replace(GEOMETRY, required=True)
_RUN_EXTRAS = tuple(
    each
    for each in CYCLONE_SECTIONS[3:]
    if each not in (STACK, BED, DUCTS, FAN_CURVE, COLUMNS, MEASUREMENTS)
)

RUN_SECTIONS = (HEAD, SOURCE, _RUN_OPERATION, _RUN_GEOMETRY, MEASURED, *_RUN_EXTRAS)
