"""From a case's `[geometry]` or one of its `[[stages]]` to a cyclone that could be built."""

from collections.abc import Iterator

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS, family_dimensions
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Notice, notice
from ciclone_tui.models.cyclone import Geometry


def dimensions_of(values: Values, path: str) -> dict[str, float]:
    """The eight dimensions by key. One that was typed wins over the family's."""
    family = values.get("family")
    known = (family_dimensions(family, values["body_diameter_m"]) if family else {}) | values
    for key in DIMENSIONS.values():
        if key not in known:
            raise InputError("missing_one_of", field=f"{path}.{key}", keys=["family"])
    return {key: known[key] for key in DIMENSIONS.values()}


def geometry_of(values: Values, path: str = "geometry") -> Geometry:
    g = Geometry(*dimensions_of(values, path).values())
    for symbol, rule, holds, bound in g.rules():
        if not holds:
            where = f"{path}.{DIMENSIONS[symbol]}"
            raise InputError("impossible_geometry", field=where, rule=rule, bound=float(bound))
    if not g.outlet_clears_cone:
        cone = float(g.diameter_at(g.S))
        raise InputError("outlet_meets_cone", field=f"{path}.outlet_depth_m", cone=cone)
    return g


def off_family(values: Values) -> Iterator[Notice]:
    if "family" in values:
        standard = family_dimensions(values["family"], values["body_diameter_m"])
        symbols = [
            symbol
            for symbol, key in DIMENSIONS.items()
            if abs(values.get(key, standard[key]) / standard[key] - 1) > 0.01
        ]
        if symbols:
            yield notice("family_overridden", symbols=symbols)


def oddities(g: Geometry) -> Iterator[Notice]:
    """Shapes that exist, in the databank too, but that no method was made for."""
    slack = 1.005
    if g.S * slack < g.a:
        yield notice("outlet_above_inlet")
    if g.h * slack < g.S:
        yield notice("outlet_in_cone")
    if g.b > (g.D - g.De) / 2 * slack:
        yield notice("inlet_hits_outlet")
    if g.a > g.h * slack:
        yield notice("inlet_in_cone")
