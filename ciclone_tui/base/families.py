"""The standard cyclone proportions, as tabulated by Pais (2022, Table 2) after Pinho (2005)."""

from collections.abc import Mapping
from functools import lru_cache

from ciclone_tui.base.units import to_figures

DIMENSIONS = {
    "D": "body_diameter_m",
    "De": "outlet_diameter_m",
    "a": "inlet_height_m",
    "b": "inlet_width_m",
    "S": "outlet_depth_m",
    "h": "cylinder_height_m",
    "H": "total_height_m",
    "Db": "dust_outlet_diameter_m",
}

# Each dimension over D, in the order above.
FAMILIES = {
    "stairmand": (1, 0.5, 0.5, 0.2, 0.5, 1.5, 4, 0.375),
    "swift-high-efficiency": (1, 0.4, 0.44, 0.21, 0.5, 1.4, 3.9, 0.4),
    "lapple": (1, 0.5, 0.5, 0.25, 0.625, 2, 4, 0.25),
    "swift-general": (1, 0.5, 0.5, 0.25, 0.6, 1.75, 3.75, 0.4),
    "peterson-whitby": (1, 0.5, 0.583, 0.208, 0.583, 1.333, 3.17, 0.5),
}


@lru_cache(maxsize=16)
def family_dimensions(family: str, diameter: float) -> Mapping[str, float]:
    """The eight dimensions of a family's cyclone, by their keys. Callers must not change them."""
    ratios = zip(DIMENSIONS.values(), FAMILIES[family], strict=True)
    return {key: to_figures(ratio * diameter, 12) for key, ratio in ratios}


def family_like(sizes: Mapping[str, float]) -> str | None:
    """The family whose proportions these dimensions have, within 2 %."""
    for family in FAMILIES:
        standard = family_dimensions(family, sizes["body_diameter_m"])
        if all(abs(sizes.get(key, 0) / size - 1) <= 0.02 for key, size in standard.items()):
            return family
    return None
