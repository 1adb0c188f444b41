"""The public library. These names keep working in every later release; no others are promised.

Everything is SI. Any number may be an array, all of them broadcast together, and each design gets
one answer. docs/library.md has examples.
"""

from ciclone_tui.api.arrays import (
    EFFICIENCY_METHODS,
    PRESSURE_DROP_METHODS,
    cut_size,
    efficiency_warnings,
    gas,
    grade_efficiency,
    overall_efficiency,
    pressure_drop,
    pressure_drop_warnings,
    standard_geometry,
)
from ciclone_tui.api.studies import calculate, load_case, log_normal_feed, read_feed, run
from ciclone_tui.base.errors import NotApplicable
from ciclone_tui.models.cyclone import Cyclone, Dust, Feed, Gas, Geometry, Options
from ciclone_tui.models.inlet import Inlet

__all__ = [
    "EFFICIENCY_METHODS",
    "PRESSURE_DROP_METHODS",
    "Cyclone",
    "Dust",
    "Feed",
    "Gas",
    "Geometry",
    "Inlet",
    "NotApplicable",
    "Options",
    "calculate",
    "cut_size",
    "efficiency_warnings",
    "gas",
    "grade_efficiency",
    "load_case",
    "log_normal_feed",
    "overall_efficiency",
    "pressure_drop",
    "pressure_drop_warnings",
    "read_feed",
    "run",
    "standard_geometry",
]
