"""Shepherd and Lapple (1940): measured on cyclones like Lapple's, with a plain tangential inlet."""

from ciclone_tui.models.cyclone import Cyclone, Real
from ciclone_tui.models.method import PressureDropMethod
from ciclone_tui.models.validity import DILUTE, TURBULENT, USUAL_VELOCITY, Range
from ciclone_tui.models.working import noted


def loss(cyclone: Cyclone) -> Real:
    """ΔH = 16·ab/De² (3.21)."""
    heads = 16 * cyclone.geometry.inlet_area / cyclone.geometry.De**2
    return noted("ΔH = 16·a·b/De²", heads)


METHOD = PressureDropMethod(
    id="shepherd-lapple",
    name="Shepherd-Lapple",
    reference="Shepherd & Lapple (1940)",
    loss=loss,
    ranges=(
        Range("inlet_width_ratio", 1 / 12, 1 / 4, published=True),
        Range("inlet_height_ratio", 1 / 4, 1 / 2, published=True),
        Range("outlet_ratio", 1 / 4, 1 / 2, published=True),
        TURBULENT,
        USUAL_VELOCITY,
        DILUTE,
    ),
)
