"""From a case's `[geometry]` or one of its `[[stages]]` to a cyclone that could be built."""

from collections.abc import Iterator

from ciclone_tui.base.errors import InputError
from ciclone_tui.base.families import DIMENSIONS, family_dimensions
from ciclone_tui.base.fields import Values
from ciclone_tui.base.notices import Rule, rule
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
    for need in g.requirements():
        if not need.holds:
            words: Values = {"rule": need.rule, need.bound_name: float(need.bound)}
            raise InputError(need.code, field=f"{path}.{DIMENSIONS[need.symbol]}", **words)
    return g


def off_family(values: Values) -> Iterator[Rule]:
    if "family" in values:
        standard = family_dimensions(values["family"], values["body_diameter_m"])
        symbols = [
            symbol
            for symbol, key in DIMENSIONS.items()
            if abs(values.get(key, standard[key]) / standard[key] - 1) > 0.01
        ]
        yield rule("family_overridden", bool(symbols), symbols=symbols)


def oddities(g: Geometry) -> Iterator[Rule]:
    """Shapes that exist, in the databank too, but that no method was made for."""
    slack = 1.005
    yield rule("outlet_above_inlet", g.S * slack < g.a)
    yield rule("outlet_in_cone", g.h * slack < g.S)
    yield rule("inlet_hits_outlet", g.b > (g.D - g.De) / 2 * slack)
    yield rule("inlet_in_cone", g.a > g.h * slack)
