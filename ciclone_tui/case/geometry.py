"""From a case's `[geometry]` or one of its `[[stages]]` to a cyclone that could be built."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from ciclone_tui.base.case_fields import GEOMETRY
from ciclone_tui.base.case_types import Document, GeometryTable
from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS
from ciclone_tui.base.fields import Values, by_key
from ciclone_tui.base.notices import Rule, rule
from ciclone_tui.case.inlets import (
    SLOT_KEYS,
    dimension_of,
    inlet_defaults,
    inlet_of,
    standard_dimension,
)
from ciclone_tui.models.arrangement import Stage
from ciclone_tui.models.cyclone import Geometry, Real
from ciclone_tui.models.inlet import SLOT, Inlet
from ciclone_tui.models.vortex import unbounded_length

# The key to mend, by a requirement's symbol.
_KEYS = DIMENSIONS | {"Dp": "inlet_diameter_m", "Dh": "hub_diameter_m", "t": "vane_thickness_mm"}


def dimensions_of(values: GeometryTable, path: str) -> dict[str, float]:
    """The eight dimensions by key. A pipe or vanes give their own a and b."""
    own = inlet_of(values, path) if "inlet" in values else SLOT
    if slot := own.equivalent_slot(values["body_diameter_m"]):
        values = values | cast(GeometryTable, dict(zip(SLOT_KEYS, slot, strict=True)))
    return {key: dimension_of(values, path, key) for key in DIMENSIONS.values()}


def stage_of(values: GeometryTable, path: str, usual_inlet: str = SLOT.kind) -> Stage:
    g = Geometry(*dimensions_of(values, path).values())
    inlet = inlet_of(values, path, usual_inlet)
    for need in g.requirements(inlet):
        if need.holds is not np.True_ and not np.all(need.holds):
            words: Values = {"rule": need.rule, need.bound_name: float(np.min(need.bound))}
            raise InputError(need.code, field=f"{path}.{_KEYS[need.symbol]}", **words)
    return Stage(g, values.get("units", 1), inlet)


def geometry_of(values: GeometryTable, path: str = "geometry") -> Geometry:
    return stage_of(values, path).geometry


def stage_tables(document: Document) -> dict[str, GeometryTable]:
    """Each stage's table by its path, in the order that the gas meets them."""
    later = enumerate(document.get("stages", []), start=1)
    return {"geometry": document["geometry"]} | {f"stages.{n}": values for n, values in later}


def usual_inlet(document: Document) -> str:
    """The kind of inlet of every stage that names none."""
    return document.get("options", {}).get("inlet", SLOT.kind)


def stages_of(document: Document) -> tuple[Stage, ...]:
    tables = stage_tables(document) if "geometry" in document else {}
    return tuple(stage_of(tables[path], path, usual_inlet(document)) for path in tables)


def derived_geometry(values: GeometryTable, stage: Stage) -> Values:
    """What follows from a stage's table. The kind of inlet is there even if it was typed."""
    g = stage.geometry
    sizes = {key: float(getattr(g, symbol)) for symbol, key in DIMENSIONS.items()}
    implied = sizes | by_key(inlet_defaults(stage.inlet))
    return {key: implied[key] for key in implied if key not in values} | {
        "inlet": stage.inlet.kind,
        "inlet_area_m2": float(g.inlet_area),
        "natural_length_m": float(unbounded_length(g)),
        "length_below_outlet_m": float(g.H - g.S),
    }


def off_family_rules(values: GeometryTable) -> Iterator[Rule]:
    if "family" in values:
        off = {
            symbol: abs(by_key(values)[key] / standard_dimension(values, key) - 1) > 0.01
            for symbol, key in DIMENSIONS.items()
            if key in values and GEOMETRY[key].has_use(values)
        }
        yield rule(
            "family_overridden",
            sum(off.values()),
            symbols=lambda own: [symbol for symbol in off if own(off[symbol])],
        )


def odd_shape_rules(g: Geometry, inlet: Inlet = SLOT) -> Iterator[Rule]:
    """Shapes that exist, in the databank too, but that no method was made for."""
    slack = 1.005
    if inlet.kind == "axial":
        # Vanes fill the ring round the outlet tube, and open no hole in the wall.
        height: Real = 0.0
        reach: Real = 0.0
    elif inlet.kind == "round":
        height = reach = inlet.given("diameter")
    else:
        height, reach = g.a, g.b * (1 - inlet.share_outside)
    yield rule("outlet_above_inlet", g.S * slack < height)
    yield rule("outlet_in_cone", g.h * slack < g.S)
    yield rule("inlet_hits_outlet", reach > (g.D - g.De) / 2 * slack)
    yield rule("inlet_in_cone", height > g.h * slack)
